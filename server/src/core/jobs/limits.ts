import { sameBytes } from '../bytes';
import type { Field, RecordNode } from '../layout';
import { highestRate, RANGE_LIMITS, writeRangeLimits } from '../structures/base/range-limits';
import { DYNAMIC_RANGE, DYNAMIC_RANGE_BLOCK, TIMING_RANGE } from '../structures/displayid/ranges';
import type { Draft } from '../edits/draft';

const HIGHEST_CLOCK_MHZ = 2550;

type Range = readonly [min: number, max: number];

export interface Limits {
  readonly verticalHz: Range;
  readonly horizontalKHz: Range;
  readonly maxClockMHz: number;
}

/** Sources compare rounded rates, so 60.02 Hz is within a limit of 60. */
export function widened([min, max]: Range, value: number): Range {
  return [Math.round(value) < min ? Math.floor(value) : min, Math.round(value) > max ? Math.ceil(value) : max];
}

function storeInBase(draft: Draft, source: RecordNode, old: Limits, next: Limits): void {
  const highest = highestRate(draft.edid.bytes);
  const changed = (key: 'verticalHz' | 'horizontalKHz'): Range | undefined => {
    const [min, max] = next[key];
    if (max > highest) draft.note(`The range limits of this EDID version end at ${highest}, below the ${max} needed.`);
    return min === old[key][0] && max === old[key][1] ? undefined : [Math.min(min, highest), Math.min(max, highest)];
  };
  const maxClockMHz = next.maxClockMHz === old.maxClockMHz ? undefined : Math.min(next.maxClockMHz, HIGHEST_CLOCK_MHZ);
  const limits = { verticalHz: changed('verticalHz'), horizontalKHz: changed('horizontalKHz'), maxClockMHz };
  draft.patch((copy) => writeRangeLimits(copy, source, limits));
}

function storeInDisplayId(draft: Draft, source: RecordNode, next: Limits): void {
  const rates: [Field, number][] = [
    [TIMING_RANGE.minVertical, next.verticalHz[0]],
    [TIMING_RANGE.maxVertical, next.verticalHz[1]],
    [TIMING_RANGE.minHorizontal, next.horizontalKHz[0]],
    [TIMING_RANGE.maxHorizontal, next.horizontalKHz[1]],
  ];
  for (const [described, rate] of rates) draft.set(source.field(described), Math.min(rate, 255));
  draft.set(source.field(TIMING_RANGE.maxClock), Math.ceil(next.maxClockMHz * 100 - 1e-6) / 100);
}

/** Passes every copy of the range limits through `change`, and says what they became. */
export function changeLimits(draft: Draft, change: (limits: Limits) => Limits): void {
  for (const old of draft.facts.rangeLimits) {
    const before = draft.edid.bytes;
    const { source } = old;
    if (source.type === RANGE_LIMITS) storeInBase(draft, source, old, change(old));
    else storeInDisplayId(draft, source, change(old));
    if (sameBytes(before, draft.edid.bytes)) continue;
    const now = draft.edid.records.find((record) => record.offset === source.offset && record.type === source.type);
    draft.note(`The range limits (${source.path}) went from ${source.summary} to ${now?.summary}.`);
  }
}

export function raiseDynamicClock(draft: Draft, clockMHz: number): void {
  for (const block of draft.all(DYNAMIC_RANGE_BLOCK)) {
    if (block.number(DYNAMIC_RANGE.maxClock) < clockMHz) draft.set(block.field(DYNAMIC_RANGE.maxClock), clockMHz);
  }
}
