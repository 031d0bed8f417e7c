import { UserError } from '../errors';
import { decimal, listed } from '../text';
import { boardClocks, wantedRate, type BoardClock, type ClockRequest } from './clock-source';
import { brokenLimit, hasLimits, limitsText, typical } from './figures';
import type { Figure } from './format/shapes';
import { PORCHES, specModes, typicalRate, typicalTotal, type SpecAxis, type SpecMode } from './modes';
import { validPanel, type ParsedSpec } from './parse';
import { porchesFor } from './porches';

const MOST_CHOICES = 5;
const MOST_CLOCKS = 8;
/** A total without a maximum may grow by this much. */
const OPEN_GROWTH = 1.5;
const EXACT = 1e-6;
const CLOSE = 5e-4;
/** A choice is left out if its error is this much more than the best one's. */
const POOR_ERROR = 0.01;
/** Rates are compared with limits to the nearest hertz. */
export const RATE_SLACK_HZ = 0.5;

/** One direction of a choice, in the spec's units. */
export interface FittedAxis {
  readonly total: number;
  readonly blanking: number;
  /** Front porch, sync and back porch, where the spec states all three. Else the front porch, if it states that. */
  readonly porches?: readonly number[];
}

export interface ClockChoice extends BoardClock {
  readonly frameRateHz: number;
  /** From the wanted rate. */
  readonly errorPercent: number;
  readonly horizontal: FittedAxis;
  readonly vertical: FittedAxis;
}

export interface Refit {
  readonly wantedHz: number;
  /** The best first. There is at least one. */
  readonly choices: readonly ClockChoice[];
  readonly notes: readonly string[];
}

/** The totals that an axis may have. */
interface Room {
  readonly axis: SpecAxis;
  readonly usual: number;
  readonly least: number;
  readonly most: number;
  /** The typical porches, with 1 for each that is not stated. */
  readonly porches: readonly number[];
}

interface Candidate extends BoardClock {
  readonly across: number;
  readonly down: number;
  readonly rate: number;
  readonly error: number;
  /** From the typical timing. */
  readonly distance: number;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Nothing says that a panel takes less than the least that its figure states. One with only a minimum is open above. */
function reach(figure: Figure | undefined): [number, number] {
  if (!figure) return [1, Infinity];
  return [figure.min ?? figure.typ ?? 1, figure.max ?? (figure.min === undefined ? figure.typ : undefined) ?? Infinity];
}

/**
 * The least and the most of each part of the blanking. Where the spec lacks a porch, only the front porch moves: a panel
 * may place its picture by what is left.
 */
function partsOf({ figures }: SpecAxis, blanking: number, hasSumLimits: boolean): number[][] {
  const [front, ...others] = PORCHES.map((key) => figures[key]);
  // Where the sum has limits, a porch with only a typical value may move with it.
  const moving = (figure: Figure | undefined): number[] =>
    hasSumLimits && figure && !hasLimits(figure) ? [Math.min(1, figure.typ ?? 1), Infinity] : reach(figure);
  if (front && others.every(Boolean)) return [front, ...others].map(moving);
  if (front?.typ !== undefined) return [moving(front), [blanking - front.typ, blanking - front.typ]];
  return [front, ...others].map((figure) => reach(figure?.typ === undefined ? figure : { typ: figure.typ }));
}

function roomOf(axis: SpecAxis): Room {
  const { figures, path, active = 0 } = axis;
  const stated = PORCHES.map((key) => figures[key]);
  const porches = stated.map((figure) => Math.round(typical(figure) ?? 1));
  const blanking = typical(figures.blanking) ?? (stated.every(Boolean) ? sum(porches) : NaN);
  const usual = Math.round(typicalTotal(axis) ?? typical(figures.total) ?? active + blanking);
  if (Number.isNaN(usual)) throw new UserError(`There is no blanking to refit. State ${path}.total or its porches.`);
  const spare = usual - active - sum(stated.map((figure) => figure?.typ ?? 0));
  if (spare < 0 || (spare > 0 && stated.every((figure) => figure?.typ !== undefined)))
    throw new UserError(`The porches and sync of ${path} do not add up to its blanking. Mend that first.`);

  const sums = [
    { figure: figures.total, offset: 0 },
    { figure: figures.blanking, offset: active },
  ].filter(({ figure }) => figure && hasLimits(figure));
  const parts = partsOf(axis, usual - active, sums.length > 0);
  const isSplit = stated.every(Boolean) || figures.front_porch?.typ !== undefined;
  const mins = sums.flatMap(({ figure, offset }) => (figure?.min === undefined ? [] : figure.min + offset));
  const maxes = sums.flatMap(({ figure, offset }) => (figure?.max === undefined ? [] : figure.max + offset));
  const [low, high] = [0, 1].map((end) => active + sum(parts.map((part) => part[end])));
  const isBounded = sums.length ? mins.length > 0 : isSplit;
  const isOpen = sums.length > 0 || isSplit;
  const least = Math.ceil(Math.max(low, ...mins, isBounded ? 0 : usual));
  const most = Math.min(high, ...maxes, isOpen ? Infinity : usual);
  if (least > most) throw new UserError(`No blanking lies within all the limits of ${path}. Mend them first.`);
  return {
    axis,
    usual,
    least,
    most: Math.floor(most < Infinity ? most : Math.max(least, usual) * OPEN_GROWTH),
    porches,
  };
}

const within = ({ least, most }: Room, total: number): number => Math.min(most, Math.max(least, total));

/** For each number of lines, the line that comes nearest to the rate. */
function candidatesOf(clock: BoardClock, wanted: number, [across, down]: readonly Room[]): Candidate[] {
  const hertz = (clock.clockMHz * 1e6) / across.axis.scale;
  return Array.from({ length: down.most - down.least + 1 }, (_, step) => {
    const lines = down.least + step;
    const clocks = within(across, Math.round(hertz / wanted / lines));
    const rate = hertz / (clocks * lines);
    const distance = Math.hypot(clocks / across.usual - 1, lines / down.usual - 1);
    return { ...clock, across: clocks, down: lines, rate, error: Math.abs(rate / wanted - 1), distance };
  });
}

/** Errors within one `step` are equally good, and then the timing nearest to the typical one wins. */
const byError =
  (step: number) =>
  (a: Candidate, b: Candidate): number =>
    Math.floor(a.error / step) - Math.floor(b.error / step) || a.distance - b.distance;

/** The most exact one, and then close ones that stay nearer to the typical timing. */
function bestOf(candidates: Candidate[]): Candidate[] {
  const [exact, ...others] = candidates.sort(byError(EXACT));
  return [exact, ...others.sort(byError(CLOSE)).slice(0, MOST_CHOICES)];
}

/** The clocks within the spec's limits that are nearest to what the typical blanking needs. */
function usableClocks(mode: SpecMode, all: readonly BoardClock[], needed: number): BoardClock[] {
  const [limits = {}, scale] = [mode.figures.clock_mhz, mode.horizontal.scale];
  const nearest = all.toSorted(
    (a, b) => Math.abs(Math.log(a.clockMHz / needed)) - Math.abs(Math.log(b.clockMHz / needed)),
  );
  const usable = nearest.filter(({ clockMHz }) => !brokenLimit(limits, clockMHz / scale)).slice(0, MOST_CLOCKS);
  if (usable.length) return usable;
  const made = nearest
    .slice(0, 2)
    .map(({ clockMHz, divider }) => `${decimal(clockMHz)} MHz${divider ? ` (÷${divider})` : ''}`);
  const allowed = limitsText({ min: limits.min && limits.min * scale, max: limits.max && limits.max * scale }, 'MHz');
  throw new UserError(
    `The panel takes ${allowed}${scale > 1 ? ` on its ${scale} channels together` : ''}, and the nearest that the board makes ${made.length > 1 ? 'are' : 'is'} ${listed(made)}.`,
  );
}

function fitted({ axis, porches, usual }: Room, total: number): FittedAxis {
  const blanking = total - (axis.active ?? 0);
  if (PORCHES.every((key) => axis.figures[key]))
    return { total, blanking, porches: porchesFor(axis, porches, blanking) };
  const front = axis.figures.front_porch?.typ;
  return front === undefined ? { total, blanking } : { total, blanking, porches: [front + total - usual] };
}

function notesOf({ edidPath }: ParsedSpec, mode: SpecMode, rooms: readonly Room[]): string[] {
  const { clock_mhz: clock } = mode.figures;
  const { scale } = mode.horizontal;
  const fixed = rooms.filter(({ least, most }) => least === most).map(({ axis }) => axis.path);
  return [
    scale > 1 && `The clock is that of all ${scale} channels; the horizontal figures are those of one.`,
    !(clock && hasLimits(clock)) && 'timing.clock_mhz has no limits, so nothing says that the panel takes this clock.',
    fixed.length > 0 && `The limits leave no room in ${listed(fixed)}, so that blanking stays.`,
    edidPath !== undefined && "An export takes the linked EDID's timing, unless it is told to take the spec's.",
  ].filter((note) => note !== false);
}

/** The best blankings within a spec's limits for the clocks that a board can make. Throws a UserError where there is none. */
export function refitClock(spec: ParsedSpec, request: ClockRequest): Refit {
  const [mode] = specModes(validPanel(spec));
  const limits = mode.figures.frame_rate_hz;
  const wantedHz = wantedRate(request) ?? limits?.typ ?? Math.round(typicalRate(mode) ?? 0);
  if (!wantedHz) throw new UserError('The spec states no frame rate. Give the rate that you want.');
  if (limits && brokenLimit(limits, wantedHz, RATE_SLACK_HZ))
    throw new UserError(`The panel takes ${limitsText(limits, 'Hz')}, not ${decimal(wantedHz)} Hz.`);
  const rooms = [mode.horizontal, mode.vertical].map(roomOf);
  const needed = (rooms[0].usual * mode.horizontal.scale * rooms[1].usual * wantedHz) / 1e6;
  const byClock = usableClocks(mode, boardClocks(request), needed).map((clock) =>
    bestOf(candidatesOf(clock, wantedHz, rooms)),
  );
  const [nearest] = byClock.flat().sort(byError(EXACT));
  const good = byClock
    .map((all) => all.filter(({ rate }) => !brokenLimit(limits, rate, RATE_SLACK_HZ)))
    .map((all) => all.filter(({ error }) => error <= nearest.error + POOR_ERROR));
  // Each clock gets a turn before any gets a second.
  const turns = Array.from({ length: MOST_CHOICES }, (_, turn) =>
    good.flatMap((all) => all[turn] ?? []).sort(byError(EXACT)),
  );
  const best = turns.flat().slice(0, MOST_CHOICES).sort(byError(EXACT));
  if (!best.length) {
    const closest = `${decimal(nearest.rate, 2)} Hz at ${decimal(nearest.clockMHz)} MHz`;
    throw new UserError(
      `The panel takes ${limitsText(limits ?? {}, 'Hz')}, and the nearest within its blanking is ${closest}.`,
    );
  }
  const choices = best.map(({ clockMHz, divider, rate, across, down }) => ({
    clockMHz,
    divider,
    frameRateHz: rate,
    errorPercent: (rate / wantedHz - 1) * 100,
    horizontal: fitted(rooms[0], across),
    vertical: fitted(rooms[1], down),
  }));
  return { wantedHz, choices, notes: notesOf(spec, mode, rooms) };
}
