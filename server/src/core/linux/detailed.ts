import type { NumberField, RecordNode } from '../layout';
import { TIMING } from '../structures/base/detailed-timing';
import type { DetailedFields } from '../structures/displayid/detailed-timings';
import type { Blanking, Timing } from '../timing/timing';
import { hasBit } from './bits';
import { linuxCvt } from './formulas';
import { QUIRK_CLOCK_KHZ, type Quirk } from './quirks';
import { byteAt, reason, type Reason } from './reason';
import { blanking, progressive } from './signal';
import { formatLike } from './tables';

const LEAST_SIDE = 64;
/** The one stereo bit that Linux looks at. */
const STEREO_BIT = 0x20;
/** Half the step of a detailed timing's clock. */
const CLOCK_SLACK_KHZ = 5;

/** The interlaced sizes whose height Linux knows to be a field's. */
export function isTelevisionField(width: number, lines: number): boolean {
  return width === 1920 ? lines === 540 : [720, 1440, 2880].includes(width) && [240, 288].includes(lines);
}

/** Why Linux makes no mode of an 18-byte timing. */
export function detailedTimingFault(node: RecordNode): Reason | undefined {
  const under = (least: number, ...fields: NumberField[]): NumberField | undefined =>
    fields.find((described) => node.stored(described) < least);
  const small = under(LEAST_SIDE, TIMING.hActive, TIMING.vActive);
  if (small) {
    return reason(
      'too-small',
      node.at(small),
      'Linux drops this timing, as it takes none under 64 pixels wide or high.',
    );
  }
  const pulseless = under(1, TIMING.hSync, TIMING.vSync);
  if (pulseless) {
    return reason('no-sync', node.at(pulseless), 'Linux drops this timing, as it takes none with a sync width of 0.');
  }
  if (!(node.byte(TIMING.stereo.start) & STEREO_BIT)) return undefined;
  const flags = node.field(TIMING.stereo) ?? byteAt(node.offset + TIMING.stereo.start);
  return reason('stereo', flags, 'Linux drops this timing, as it is marked as stereo.');
}

function asInterlaced(timing: Timing): Timing {
  if (isTelevisionField(timing.width, timing.height)) {
    return { ...timing, interlaced: true, height: timing.height * 2 };
  }
  // Any other is taken to count the lines of a frame already.
  const { front, sync, back } = timing.vertical;
  const vertical = { ...timing.vertical, front: front / 2, sync: sync / 2, back: back / 2 };
  return { ...timing, interlaced: true, wholeLineFields: true, vertical };
}

/** A timing that is a CTA-861 format but for the coarse step of its clock gets that format's clock. */
function withExactClock(timing: Timing): Timing {
  const isNear = (clockKHz: number): boolean => Math.abs(clockKHz - timing.clockKHz) <= CLOCK_SLACK_KHZ;
  return { ...timing, clockKHz: formatLike({ timing }, isNear)?.clocks.find(isNear) ?? timing.clockKHz };
}

/** What Linux makes of an 18-byte timing that has no fault. It ignores the borders and the kind of sync. */
export function linuxDetailedTiming(node: RecordNode, quirk: Quirk | undefined): Timing {
  const [width, height] = [node.stored(TIMING.hActive), node.stored(TIMING.vActive)];
  const special = quirk?.detailedTimings;
  if (special === 'reduced-blanking') return linuxCvt(width, height, 60, true);
  const axis = (
    frontField: NumberField,
    syncField: NumberField,
    totalField: NumberField,
    polarity: NumberField,
  ): Blanking => {
    const [front, sync, total] = [frontField, syncField, totalField].map((described) => node.stored(described));
    return blanking(front, Math.min(sync, total - front), total, special === 'positive-sync' || hasBit(node, polarity));
  };
  const timing = progressive(
    width,
    height,
    special === 'fixed-clock' ? QUIRK_CLOCK_KHZ : node.stored(TIMING.pixelClock) * 10,
    axis(TIMING.hFront, TIMING.hSync, TIMING.hBlank, TIMING.hSyncPolarity),
    axis(TIMING.vFront, TIMING.vSync, TIMING.vBlank, TIMING.vSyncPolarity),
  );
  return withExactClock(hasBit(node, TIMING.interlaced) ? asInterlaced(timing) : timing);
}

/** Linux takes every timing of DisplayID as progressive. */
export function linuxDisplayIdTiming(node: RecordNode, fields: DetailedFields): Timing {
  const figure = (key: keyof DetailedFields): number => node.number(fields[key]);
  return progressive(
    figure('hActive'),
    figure('vActive'),
    Math.round(figure('pixelClock') * 1000),
    blanking(figure('hFront'), figure('hSync'), figure('hBlank'), !!node.stored(fields.hSyncPolarity)),
    blanking(figure('vFront'), figure('vSync'), figure('vBlank'), !!node.stored(fields.vSyncPolarity)),
  );
}
