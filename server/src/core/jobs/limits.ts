import type { Edid } from '../edid';
import type { Field, RecordNode } from '../layout';
import { applyFix } from '../rules/side-effects';
import { highestRate, RANGE_LIMITS, writeRangeLimits } from '../structures/base/range-limits';
import { DYNAMIC_RANGE, DYNAMIC_RANGE_BLOCK, TIMING_RANGE } from '../structures/displayid/ranges';
import { roundedName, sentTiming } from '../linux/changes';
import { addLimitsFix } from '../rules/base/mode-range';
import { plainLimitsFix } from '../rules/base/range-limits';
import { FEATURE_SUPPORT, FEATURES } from '../structures/base/features';
import { revisionOf } from '../structures/base/version';
import { lineRateKHz, refreshHz, type Timing } from '../timing/timing';
import type { JobDraft } from './job-draft';
import { makeBaseSlot } from './room';

const HIGHEST_CLOCK_MHZ = 2550;
/** The clock's steps put 90 Hz at 90.001, which must not make a VRR range end at 91. */
const CLOCK_STEP_SLACK = 0.05;
const MOST_LINE_RATES_TRIED = 20;

export type Range = readonly [min: number, max: number];

export interface Limits {
  readonly verticalHz: Range;
  readonly horizontalKHz: Range;
  readonly maxClockMHz: number;
}

/** Sources compare rounded rates, so 60.02 Hz is within a limit of 60. */
function widened([min, max]: Range, value: number): Range {
  return [
    Math.round(value) < min ? Math.floor(value) : min,
    Math.round(value) > max ? Math.ceil(value - CLOCK_STEP_SLACK) : max,
  ];
}

function storeInBase(draft: JobDraft, source: RecordNode, old: Limits, next: Limits): void {
  const highest = highestRate(draft.edid.bytes);
  const changed = (key: 'verticalHz' | 'horizontalKHz'): Range | undefined => {
    const [min, max] = next[key];
    const unit = key === 'verticalHz' ? 'Hz' : 'kHz';
    if (max > highest)
      draft.note(`The range limits of this EDID version end at ${highest} ${unit}, below the ${max} needed.`);
    return min === old[key][0] && max === old[key][1] ? undefined : [Math.min(min, highest), Math.min(max, highest)];
  };
  const maxClockMHz = next.maxClockMHz === old.maxClockMHz ? undefined : Math.min(next.maxClockMHz, HIGHEST_CLOCK_MHZ);
  const limits = { verticalHz: changed('verticalHz'), horizontalKHz: changed('horizontalKHz'), maxClockMHz };
  draft.patch((copy) => writeRangeLimits(copy, source, limits));
}

function storeInDisplayId(draft: JobDraft, source: RecordNode, next: Limits): void {
  const rates: [Field, number][] = [
    [TIMING_RANGE.minVertical, next.verticalHz[0]],
    [TIMING_RANGE.maxVertical, next.verticalHz[1]],
    [TIMING_RANGE.minHorizontal, next.horizontalKHz[0]],
    [TIMING_RANGE.maxHorizontal, next.horizontalKHz[1]],
  ];
  for (const [described, rate] of rates) draft.set(source.field(described), Math.min(rate, 255));
  draft.set(source.field(TIMING_RANGE.maxClock), Math.ceil(next.maxClockMHz * 100 - 1e-6) / 100);
}

/** Passes every copy of the range limits through `change`. */
export function changeLimits(draft: JobDraft, change: (limits: Limits) => Limits): void {
  for (const old of draft.facts.rangeLimits) {
    if (old.source.type === RANGE_LIMITS) storeInBase(draft, old.source, old, change(old));
    else storeInDisplayId(draft, old.source, change(old));
  }
}

/** Many jobs move the range limits on the way to something else, and some more than once. */
export function limitsNotes(before: Edid, after: Edid): string[] {
  return after.facts.rangeLimits.flatMap(({ source: { path, summary } }) => {
    const old = before.facts.rangeLimits.find(({ source }) => source.path === path)?.source.summary;
    return old === summary ? [] : `The range limits (${path}) went from ${old ?? 'none'} to ${summary}.`;
  });
}

/** Where Linux takes a VRR range from the limits, a slower mode must not stretch it, nor undo a pinned line rate. */
export function widenLimits(draft: JobDraft, timing: Timing): void {
  const clockMHz = timing.clockKHz / 1000;
  const isVrrRange = draft.linux.vrrHz !== undefined;
  changeLimits(draft, ({ verticalHz, horizontalKHz, maxClockMHz }) => {
    const [rates, lineRates] = [widened(verticalHz, refreshHz(timing)), widened(horizontalKHz, lineRateKHz(timing))];
    const isPinned = isVrrRange && horizontalKHz[0] === horizontalKHz[1];
    return {
      verticalHz: isVrrRange ? [verticalHz[0], rates[1]] : rates,
      horizontalKHz: isPinned ? [lineRates[1], lineRates[1]] : lineRates,
      maxClockMHz: maxClockMHz && Math.max(maxClockMHz, clockMHz),
    };
  });
  for (const block of draft.all(DYNAMIC_RANGE_BLOCK)) {
    if (block.number(DYNAMIC_RANGE.maxClock) < clockMHz) draft.set(block.field(DYNAMIC_RANGE.maxClock), clockMHz);
  }
}

/** Where there are none, adds range limits that just hold the listed modes. */
export function provideLimits(draft: JobDraft): void {
  if (draft.all(RANGE_LIMITS).length) return;
  makeBaseSlot(draft, 'the range limits');
  const fix = addLimitsFix(draft.edid);
  if (fix) draft.take(applyFix(draft.edid.bytes, fix));
}

/** Takes the formula for further modes out of the range limits. */
export function makeLimitsPlain(draft: JobDraft): void {
  for (const limits of draft.all(RANGE_LIMITS)) draft.take(applyFix(draft.edid.bytes, plainLimitsFix(limits)));
}

/** The flag by which sources make up modes within the limits. Before EDID 1.4 it is named for GTF. */
export function setContinuous(draft: JobDraft, value: boolean): void {
  const features = draft.edid.root.find(FEATURE_SUPPORT);
  draft.set(features?.field(FEATURES.continuousFrequency) ?? features?.field(FEATURES.gtf), value);
}

/**
 * Keeps Linux from inferring unwanted modes from the range limits. VRR needs the flag for that, so there the limits
 * get a single line rate, as Adaptive-Sync displays state them.
 */
export function stopInferring(draft: JobDraft, isUnwanted: (timing: Timing) => boolean): void {
  const unwanted = (): Timing | undefined =>
    draft.linux.modes
      .filter(({ origin }) => origin === 'inferred')
      .map(sentTiming)
      .find(isUnwanted);
  const example = unwanted();
  if (!example) return;
  const why = `Sources would infer ${roundedName(example)} from the range limits`;
  const highest = Math.ceil(Math.max(...draft.facts.modes.map(({ timing }) => lineRateKHz(timing))));
  for (let kHz = highest; draft.linux.vrrHz && kHz < highest + MOST_LINE_RATES_TRIED; kHz++) {
    const isStopped = draft.attempt(() => {
      draft.note(`${why}, so those now have a single line rate.`);
      changeLimits(draft, (limits) => ({ ...limits, horizontalKHz: [kHz, kHz] }));
      return !unwanted();
    });
    if (isStopped) return;
  }
  setContinuous(draft, false);
  if (revisionOf(draft.edid.bytes) >= 4) makeLimitsPlain(draft);
  draft.note(`${why}, so the display now takes only the modes that it lists.`);
}
