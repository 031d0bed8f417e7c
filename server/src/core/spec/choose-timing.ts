import { UserError } from '../errors';
import { decimal, listed } from '../text';
import { horizontalTotal, refreshHz, verticalTotal, type Blanking, type Timing } from '../timing/timing';
import { clamped, differsBy, typical } from './figures';
import type { Figure } from './format/shapes';
import { inFields, wholeFrames } from './interlace';
import { PORCHES, typicalClock, typicalTotal, type SpecAxis, type SpecMode } from './modes';

/** Front porch, sync and back porch where nothing says otherwise. */
const USUAL = { horizontal: [48, 32, 80], vertical: [3, 6, 21] };
const USUAL_RATE_HZ = 60;
/** A porch or sync of 0 breaks the EDID standard, and many display controllers. */
export const EDID_LEAST_PORCH = 1;
const LEAST_BLANKING = 3 * EDID_LEAST_PORCH;

export interface ChosenTiming {
  /** Of the whole panel. */
  readonly timing: Timing;
  /** What the spec does not state, and so was chosen. */
  readonly notes: readonly string[];
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function statedBlanking(axis: SpecAxis): number | undefined {
  const { figures, active = 0 } = axis;
  const total = typicalTotal(axis) ?? typical(figures.total);
  const porches = sum(PORCHES.map((key) => typical(figures[key]) ?? NaN));
  const blanking = total !== undefined ? total - active : (typical(figures.blanking) ?? porches);
  return Number.isNaN(blanking) ? undefined : Math.round(blanking);
}

function usualPorches(axis: SpecAxis, like?: Blanking): number[] {
  const usual = like ? [like.front, like.sync, like.back + 2 * like.border] : USUAL[axis.direction];
  return usual.map((size) => Math.max(1, Math.round(size / axis.scale)));
}

/** Moves the parts, within their limits where it can, until they add up. The back porch gives way first. */
function fitted(parts: readonly number[], limits: readonly (Figure | undefined)[], blanking: number): number[] {
  const result = [...parts];
  const unstatedFirst = [2, 0, 1].sort(
    (a, b) => Number(limits[a]?.typ !== undefined) - Number(limits[b]?.typ !== undefined),
  );
  for (const keepLimits of [true, false]) {
    for (const index of unstatedFirst) {
      const wanted = result[index] + blanking - sum(result);
      result[index] = Math.max(1, keepLimits ? clamped(limits[index], wanted) : wanted);
    }
  }
  return result;
}

/** Porches that the spec states in full stay as they are, unless one is under `least`. */
function porchesOf(axis: SpecAxis, blanking: number, like: Blanking | undefined, least: number): number[] {
  const limits = PORCHES.map((key) => axis.figures[key]);
  const stated = limits.map((figure) => figure?.typ ?? NaN);
  if (sum(stated) === blanking && Math.min(...stated) >= least) return stated;
  if (blanking < LEAST_BLANKING)
    throw new UserError(`${axis.path} leaves a blanking of ${blanking}, too short for two porches and a sync pulse.`);
  const usual = usualPorches(axis, like);
  const shrink = usual[0] + usual[1] < blanking * (like ? 1 : 0.6) ? 1 : blanking / sum(usual);
  const parts = limits.map((figure, index) => figure?.typ ?? clamped(figure, Math.floor(usual[index] * shrink)));
  return fitted(
    parts.map((part) => Math.max(1, part)),
    limits,
    blanking,
  );
}

/** Splits a blanking, in the spec's units, into the whole panel's porches. What the spec leaves open follows `like`. */
export function splitBlanking(axis: SpecAxis, blanking: number, like?: Blanking, least = EDID_LEAST_PORCH): Blanking {
  const [front, sync, back] = porchesOf(axis, blanking, like, least).map((part) => part * axis.scale);
  const { polarity } = axis.figures;
  return {
    front,
    sync,
    back,
    border: 0,
    positiveSync: polarity ? polarity === 'positive' : (like?.positiveSync ?? false),
  };
}

function splitNotes(axis: SpecAxis, { front, sync, back }: Blanking): string[] {
  const isAsStated = [front, sync, back].every(
    (size, index) => axis.figures[PORCHES[index]]?.typ === size / axis.scale,
  );
  const unit = axis.direction === 'horizontal' ? 'pixels' : 'lines';
  const split = `front porch ${front}, sync ${sync} and back porch ${back}`;
  return isAsStated
    ? []
    : [`Chose to split the ${axis.direction} blanking of ${front + sync + back} ${unit} into ${split}.`];
}

/** The keys without which a timing would be made up and not worked out. */
export function missingTimingKeys(mode: SpecMode): string[] {
  const missing = [mode.horizontal, mode.vertical]
    .filter((axis) => statedBlanking(axis) === undefined)
    .map((axis) => `${axis.path}.blanking`);
  const hasPace = mode.figures.clock_mhz ?? mode.figures.frame_rate_hz;
  return hasPace ? missing : [`${mode.path}.clock_mhz`, ...missing];
}

/** Both blankings, in the spec's units. An unstated one is what the clock and the frame rate leave, if they can say. */
function chooseBlankings(mode: SpecMode, like: Timing | undefined): [number, number] {
  const { horizontal, vertical } = mode;
  const usual = (axis: SpecAxis): number =>
    sum(
      usualPorches(axis, like?.[axis.direction]).map((size, index) =>
        Math.round(typical(axis.figures[PORCHES[index]]) ?? size),
      ),
    );
  const [width, height] = [horizontal.active ?? 0, vertical.active ?? 0];
  const clocksPerFrame =
    ((typical(mode.figures.clock_mhz) ?? NaN) * 1e6) / (typical(mode.figures.frame_rate_hz) ?? NaN);
  const left = (active: number, otherTotal: number): number | undefined => {
    const blanking = Math.round(clocksPerFrame / otherTotal - active);
    return blanking >= LEAST_BLANKING ? blanking : undefined;
  };
  const across = statedBlanking(horizontal);
  const down =
    statedBlanking(vertical) ?? (across === undefined ? undefined : left(height, width + across)) ?? usual(vertical);
  return [across ?? left(width, height + down) ?? usual(horizontal), down];
}

function chooseFrames(mode: SpecMode, like: Timing | undefined, leastPorch: number): ChosenTiming {
  const { horizontal, vertical, figures, path } = mode;
  const [across, down] = chooseBlankings(mode, like);
  const unclocked: Timing = {
    width: (horizontal.active ?? 0) * horizontal.scale,
    height: vertical.active ?? 0,
    interlaced: false,
    clockKHz: 0,
    horizontal: splitBlanking(horizontal, across, like?.horizontal, leastPorch),
    vertical: splitBlanking(vertical, down, like?.vertical, leastPorch),
    wholeLineFields: false,
  };
  const rate =
    typical(figures.frame_rate_hz) ?? (like ? refreshHz(like) : USUAL_RATE_HZ / (figures.interlaced ? 2 : 1));
  const clockForRate = (horizontalTotal(unclocked) * verticalTotal(unclocked) * rate) / horizontal.scale / 1e6;
  const clock = figures.clock_mhz?.typ ?? clamped(figures.clock_mhz, clockForRate);
  const timing = { ...unclocked, clockKHz: Math.max(1, Math.round(clock * horizontal.scale * 1000)) };

  const notes = [horizontal, vertical].flatMap((axis) => splitNotes(axis, timing[axis.direction]));
  const missing = missingTimingKeys(mode);
  if (missing.length) notes.unshift(`Chose what the spec lacks: ${listed(missing)}.`);
  const given = `${decimal(timing.clockKHz / 1000)} MHz, which gives ${decimal(refreshHz(timing), 2)} Hz`;
  if (figures.clock_mhz?.typ === undefined) notes.push(`${path} has no typical clock. Chose ${given}.`);
  else if (figures.frame_rate_hz && differsBy(clockForRate, typicalClock(mode) ?? clock, 0.02))
    notes.push(`Kept the typical clock of ${given} and not the stated ${decimal(rate, 2)} Hz.`);
  return { timing, notes };
}

/** A mode's typical timing. What the spec leaves open follows `like`, or else common practice. */
export function chooseTiming(mode: SpecMode, like?: Timing, leastPorch = 0): ChosenTiming {
  const frames = chooseFrames(mode, like && wholeFrames(like), leastPorch);
  if (!mode.figures.interlaced) return frames;
  const timing = inFields(frames.timing);
  if (timing.height % 2 || timing.vertical.back < 0)
    throw new UserError(`${mode.vertical.path} has too few lines, or an odd number of active ones, for two fields.`);
  const { front, sync } = wholeFrames(timing).vertical;
  const isRounded = front !== frames.timing.vertical.front || sync !== frames.timing.vertical.sync;
  const rounded = `Made the vertical front porch ${front} and the sync ${sync} lines, as two fields share each.`;
  return { timing, notes: isRounded ? [...frames.notes, rounded] : frames.notes };
}

/** For uses in which a polarity cannot be left out. */
export function polarityNotes({ horizontal, vertical }: SpecMode): string[] {
  const unstated = [horizontal, vertical].filter(({ figures }) => !figures.polarity).map(({ direction }) => direction);
  return unstated.length ? [`Chose negative ${listed(unstated)} sync.`] : [];
}
