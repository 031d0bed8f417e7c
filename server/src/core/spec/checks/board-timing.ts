import { frameTiming, type BoardFigure, type BoardTiming } from '../../board/model';
import type { Board } from '../../board/read';
import { limitChanges, retimeChanges } from '../../board/rewrite';
import { spanOfTokens } from '../../c/tokens';
import { ifPossible } from '../../errors';
import type { Span, TextFix } from '../../finding';
import { decimal } from '../../text';
import { blankingTotal, horizontalTotal, refreshHz, verticalTotal, type Timing } from '../../timing/timing';
import { timingWithinLimits } from '../build/retime';
import { chooseTiming } from '../choose-timing';
import { brokenLimit, hasLimits, withUnit } from '../figures';
import { PORCHES, specModes, type SpecMode } from '../modes';
import { porchesFor } from '../porches';
import { pairChange, specFix } from '../spec-edits';
import { breaksLimit, isOffTypical, modeOfTiming, timingReadings, type TimingReading } from '../timing-readings';
import { COLUMN_NAMES, type Context } from './context';
import { boundText, brokenReadings, columnFix, readingText } from './readings';

export interface BoardComparison extends Context {
  readonly board: Board;
  readonly timing: BoardTiming;
}

/** The board's typical figures, and the mode of the spec that they are held to. */
interface Pairing extends BoardComparison {
  readonly frame: Timing;
  readonly mode: SpecMode;
}

const porchIndex = ({ path }: TimingReading): number => PORCHES.findIndex((key) => path.endsWith(`.${key}`));

/** The figure of the file that a reading is of. A total, a blanking or a rate has none. */
function figureOf({ timing }: Pairing, reading: TimingReading): BoardFigure | undefined {
  if (!reading.axis) return reading.kind === 'clock' ? timing.clock : undefined;
  return porchIndex(reading) < 0 ? undefined : timing[reading.axis.direction].parts[porchIndex(reading) + 1];
}

function spanOf(pairing: Pairing, reading: TimingReading): Span {
  const { clock, ...axes } = pairing.timing;
  const axis = reading.axis && axes[reading.axis.direction];
  const ofAxis = axis && (axis.marks ?? axis.parts.slice(0, 2)).at(-1);
  return spanOfTokens([(figureOf(pairing, reading) ?? ofAxis ?? clock).span]);
}

function retimeFix({ board, timing }: BoardComparison, title: string, wanted: Timing | undefined): TextFix[] {
  return specFix(title, wanted && !wanted.interlaced ? retimeChanges(board, timing, wanted) : []);
}

/** The timing with one figure at another value, in the spec's units. */
function withValue({ frame, mode }: Pairing, reading: TimingReading, value: number): Timing | undefined {
  const { axis, kind } = reading;
  if (!axis) {
    const pixels = horizontalTotal(frame) * verticalTotal(frame);
    return { ...frame, clockKHz: kind === 'clock' ? value * mode.horizontal.scale * 1000 : (value * pixels) / 1000 };
  }
  const own = frame[axis.direction];
  const parts = [own.front, own.sync, own.back].map((size) => size / axis.scale);
  const sizes =
    porchIndex(reading) < 0
      ? porchesFor(axis, parts, blankingTotal(own) / axis.scale + value - reading.value)
      : parts.with(porchIndex(reading), value);
  const [front, sync, back] = sizes?.map((size) => size * axis.scale) ?? [];
  return sizes && { ...frame, [axis.direction]: { ...own, front, sync, back } };
}

function paceText(timing: Timing): string {
  return timing.clockKHz ? `, for ${decimal(refreshHz(timing), 2)} Hz` : '';
}

/** A clock of 0 is one that the board works out itself. */
function faultsOf({ mode }: Pairing, timing: Timing): TimingReading[] {
  return brokenReadings(mode, timing).filter(({ axis }) => axis ?? timing.clockKHz);
}

/** The one figure at its limit, unless that breaks another; and the whole timing within all limits. */
function limitFixes(pairing: Pairing, reading: TimingReading, limit: number): TextFix[] {
  const { frame, mode } = pairing;
  const others = faultsOf(pairing, frame).filter(({ path }) => path !== reading.path);
  const near = withValue(pairing, reading, limit);
  const isBetter = near && faultsOf(pairing, near).every(({ path }) => others.some((other) => other.path === path));
  const title = `Set the board's ${reading.name} to ${withUnit(limit, reading.unit)}${reading.kind === 'frame-rate' ? ', by its clock' : paceText(near ?? frame)}`;
  const alone = retimeFix(pairing, title, isBetter ? near : undefined);
  const within = frame.clockKHz ? ifPossible(() => timingWithinLimits(mode, frame)) : undefined;
  const whole = within
    ? retimeFix(
        pairing,
        `Bring the board's timing within the limits: ${decimal(within.clockKHz / 1000)} MHz${paceText(within)}`,
        within,
      )
    : [];
  return JSON.stringify(whole.at(0)?.changes) === JSON.stringify(alone.at(0)?.changes) ? alone : [...alone, ...whole];
}

function checkLimits(pairing: Pairing): void {
  const { spec, report, mode, frame } = pairing;
  for (const reading of faultsOf(pairing, frame)) {
    const limit = breaksLimit(reading) ?? 'min';
    const says = readingText(mode, reading);
    report(`spec/board-${reading.kind}`, reading.path, `The board has ${says}, ${boundText(reading, limit)}.`, {
      fixes: columnFix(spec, reading, limit),
      board: {
        span: spanOf(pairing, reading),
        says,
        fixes: () => limitFixes(pairing, reading, reading.figure?.[limit] ?? 0),
      },
    });
  }
}

/** A display controller may take any value of a range. */
function checkRange(pairing: Pairing, typical: TimingReading): void {
  const { spec, report, mode, board, timing } = pairing;
  const figure = figureOf(pairing, typical);
  if (figure?.cells.length !== 3 || breaksLimit(typical)) return;
  const scale = typical.axis?.scale ?? (mode.horizontal.scale * 1e6) / timing.clockUnitHz;
  for (const end of ['min', 'max'] as const) {
    const reading = { ...typical, value: figure[end] / scale };
    const limit = brokenLimit(reading.figure, reading.value, reading.slack);
    if (!limit) continue;
    const says = readingText(mode, reading);
    const bound = reading.figure?.[end] ?? typical.value;
    const title = `Set the board's ${COLUMN_NAMES[end]} ${reading.name} to ${withUnit(bound, reading.unit)}`;
    report(`spec/board-${reading.kind}`, reading.path, `The board allows ${says}, ${boundText(reading, limit)}.`, {
      fixes: columnFix(spec, reading, limit),
      board: {
        span: figure.cells[end === 'min' ? 0 : 2].span,
        says,
        fixes: () => specFix(title, limitChanges(board, timing, figure, end, Math.round(bound * scale))),
      },
    });
  }
}

function checkTypical(pairing: Pairing, reading: TimingReading): void {
  const { spec, panel, report, mode, frame } = pairing;
  const { figure, path, axis, unit } = reading;
  const isPorch = porchIndex(reading) >= 0;
  if (figure?.typ === undefined || hasLimits(figure) || (isPorch && panel.timing?.de_only)) return;
  // A sum differs where its parts do, and may differ where either of its rows has limits.
  const { total, blanking } = axis?.figures ?? {};
  const rows = [total, blanking, ...PORCHES.map((key) => axis?.figures[key])];
  const isSaid = rows.slice(2).every(Boolean) || (figure === total && blanking) || (total && hasLimits(total));
  if ((!isPorch && isSaid) || !isOffTypical(reading)) return;
  const says = readingText(mode, reading);
  const typical = (): Timing | undefined => ifPossible(() => chooseTiming(mode, frame).timing);
  report('spec/board-typical', path, `The board has ${says}, and the spec gives only ${withUnit(figure.typ, unit)}.`, {
    fixes: columnFix(spec, reading, 'typ'),
    board: {
      span: spanOf(pairing, reading),
      says,
      fixes: () => retimeFix(pairing, "Give the board the spec's typical timing", typical()),
    },
  });
}

export function checkBoardTiming(comparison: BoardComparison): void {
  const frame = frameTiming(comparison.timing);
  const pairing = { ...comparison, frame, mode: modeOfTiming(specModes(comparison.panel), frame) };
  checkLimits(pairing);
  for (const reading of timingReadings(pairing.mode, frame).filter(({ axis }) => axis ?? frame.clockKHz)) {
    checkRange(pairing, reading);
    checkTypical(pairing, reading);
  }
}

/** Whether the board's timing is of this panel at all. */
export function checkBoardResolution(comparison: BoardComparison): boolean {
  const { spec, panel, report, timing } = comparison;
  const frame = frameTiming(timing);
  const [width, height] = panel.display?.resolution ?? [frame.width, frame.height];
  const says = `${frame.width}×${frame.height}${timing.interlaced ? 'i' : ''}`;
  const stated = `${width}×${height}${panel.timing?.interlaced ? 'i' : ''}`;
  if (says === stated) return true;
  const isResized = width !== frame.width || height !== frame.height;
  const typical = (): Timing | undefined => ifPossible(() => chooseTiming(specModes(panel)[0], frame).timing);
  report('spec/board-resolution', 'display.resolution', `The board's timing is ${says}, but the spec says ${stated}.`, {
    fixes: specFix(
      `Set the spec's resolution to ${frame.width}×${frame.height}`,
      isResized ? pairChange(spec, 'display.resolution', [frame.width, frame.height]) : [],
    ),
    board: {
      span: timing[width === frame.width ? 'vertical' : 'horizontal'].parts[0].span,
      says,
      fixes: () =>
        timing.interlaced ? [] : retimeFix(comparison, `Give the board the spec's ${stated} timing`, typical()),
    },
  });
  return false;
}
