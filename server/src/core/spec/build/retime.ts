import { UserError } from '../../errors';
import type { RecordNode, FieldNode, FieldValue } from '../../layout';
import {
  blankingTotal,
  horizontalTotal,
  refreshHz,
  verticalTotal,
  type Blanking,
  type Timing,
} from '../../timing/timing';
import { chooseTiming, EDID_LEAST_PORCH, splitBlanking } from '../choose-timing';
import { clamped } from '../figures';
import type { SpecAxis, SpecMode } from '../modes';
import { breaksLimit, timingReadings } from '../timing-readings';

/** The records of all kinds of detailed timing give their fields the same keys. */
export function timingField(record: RecordNode, key: string): FieldNode | undefined {
  return record.children.find((child): child is FieldNode => child.kind === 'field' && child.key === key);
}

function fieldValues({ width, height, clockKHz, horizontal, vertical }: Timing): Record<string, FieldValue> {
  const axis = (prefix: string, active: number, blanking: Blanking): Record<string, FieldValue> => ({
    [`${prefix}Active`]: active,
    [`${prefix}Blank`]: blankingTotal(blanking),
    [`${prefix}Front`]: blanking.front,
    [`${prefix}Sync`]: blanking.sync,
    [`${prefix}Border`]: blanking.border,
    [`${prefix}SyncPolarity`]: blanking.positiveSync ? 'positive' : 'negative',
  });
  return { pixelClock: clockKHz / 1000, ...axis('h', width, horizontal), ...axis('v', height, vertical) };
}

/** Writes just the fields in which two timings differ. Throws a UserError where one cannot hold its value. */
export function writeTiming(copy: Uint8Array, record: RecordNode, from: Timing, to: Timing): void {
  if (from.interlaced !== to.interlaced) throw new UserError('One timing is interlaced, and the other is not.');
  const before = fieldValues(from);
  for (const [key, value] of Object.entries(fieldValues(to))) {
    if (value !== before[key]) timingField(record, key)?.write(copy, value);
  }
}

export function withEdidClock(timing: Timing, clockKHz = timing.clockKHz): Timing {
  return { ...timing, clockKHz: Math.round(clockKHz / 10) * 10 };
}

/** The spec's typical timing, with the EDID's porches and polarities where the spec has none. */
export function typicalTiming(mode: SpecMode, like: Timing): Timing {
  return withEdidClock(chooseTiming(mode, like, EDID_LEAST_PORCH).timing);
}

/** A timing within the spec's limits that keeps as much of this one as it can, its frame rate above all. */
export function timingWithinLimits(mode: SpecMode, timing: Timing): Timing | undefined {
  const faultsOf = (candidate: Timing): ReturnType<typeof timingReadings> =>
    timingReadings(mode, candidate).filter(breaksLimit);
  const typical = typicalTiming(mode, timing);
  const mended = (axis: SpecAxis): Blanking => {
    const [own, faults] = [timing[axis.direction], faultsOf(timing).filter((reading) => reading.axis === axis)];
    if (!faults.length) return own;
    const isSplitAlone = faults.every(({ path }) => !/\.(total|blanking)$/.test(path));
    const resplit = isSplitAlone ? splitBlanking(axis, Math.round(blankingTotal(own) / axis.scale), own) : undefined;
    return resplit ?? typical[axis.direction];
  };
  const reblanked = { ...timing, horizontal: mended(mode.horizontal), vertical: mended(mode.vertical) };
  const rate = clamped(mode.figures.frame_rate_hz, refreshHz(timing));
  const { scale } = mode.horizontal;
  const clock = clamped(
    mode.figures.clock_mhz,
    (horizontalTotal(reblanked) * verticalTotal(reblanked) * rate) / 1e6 / scale,
  );
  const keepsRate = (candidate: Timing): boolean => Math.abs(refreshHz(candidate) - rate) <= 0.5;
  const reclocked = withEdidClock(reblanked, clock * scale * 1000);
  // A clock that had to rise still gives the rate if each line is longer.
  const blanking = Math.round((clock * 1e6) / rate / verticalTotal(reblanked) - timing.width / scale);
  const isLonger = blanking * scale > blankingTotal(reblanked.horizontal);
  const stretched = isLonger
    ? { ...reclocked, horizontal: splitBlanking(mode.horizontal, blanking, reblanked.horizontal) }
    : reclocked;
  const near = [reblanked, reclocked, stretched].filter(keepsRate);
  return [...near, typical].find((candidate) => !faultsOf(candidate).length);
}
