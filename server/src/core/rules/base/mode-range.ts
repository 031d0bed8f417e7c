import type { Edid } from '../../edid';
import type { Fix } from '../../finding';
import { RecordNode, type FieldNode } from '../../layout';
import { vrrFaults } from '../../linux/limits';
import { TAG_AT } from '../../structures/base/descriptor-header';
import { DUMMY_DESCRIPTOR, EMPTY_DESCRIPTOR } from '../../structures/base/descriptors';
import {
  highestRate,
  LIMITS,
  RANGE_LIMITS,
  RANGE_LIMITS_TAG,
  rateField,
  readRange,
  SUPPORT,
  writeRangeLimits,
  type NewRangeLimits,
} from '../../structures/base/range-limits';
import { LINE_FEED, SPACE } from '../../structures/base/text-descriptors';
import { revisionOf } from '../../structures/base/version';
import type { Mode } from '../../structures/facts';
import { decimal } from '../../text';
import { horizontalTotal, timingName, verticalTotal } from '../../timing/timing';
import { patchFix } from '../fixes';
import type { Report, Rule } from '../rule';
import { thatFit } from './support';

/** The lowest and the highest of one figure, with the modes that have them. */
class Span {
  low = Infinity;
  high = -Infinity;
  lowest: Mode | undefined = undefined;
  highest: Mode | undefined = undefined;

  add(value: number, mode: Mode): void {
    if (value < this.low) {
      this.low = value;
      this.lowest = mode;
    }
    if (value > this.high) {
      this.high = value;
      this.highest = mode;
    }
  }
}

/** It runs over every mode of every EDID, so it works out each total once and calls `add` only for a new extreme. */
function spansOf(edid: Edid): { vertical: Span; horizontal: Span; clock: Span } {
  const vertical = new Span();
  const horizontal = new Span();
  const clock = new Span();
  const { modes } = edid.facts;
  for (let index = 0; index < modes.length; index++) {
    const mode = modes[index];
    const { timing } = mode;
    const lineLength = horizontalTotal(timing);
    const refresh = (timing.clockKHz * 1000) / (lineLength * verticalTotal(timing));
    if (!(refresh > 0 && refresh < Infinity)) continue;
    // YCbCr 4:2:0 sends half the data of a line.
    const clockKHz = mode.ycbcr420 === 'only' ? timing.clockKHz / 2 : timing.clockKHz;
    const lineRate = lineLength > 0 ? clockKHz / lineLength : 0;
    const clockMHz = clockKHz / 1000;
    if (refresh < vertical.low || refresh > vertical.high) vertical.add(refresh, mode);
    if (lineRate < horizontal.low || lineRate > horizontal.high) horizontal.add(lineRate, mode);
    if (clockMHz < clock.low || clockMHz > clock.high) clock.add(clockMHz, mode);
  }
  return { vertical, horizontal, clock };
}

/** The limits that just cover every listed mode. */
export function extremesOf(edid: Edid): Required<NewRangeLimits> | undefined {
  const { vertical, horizontal, clock } = spansOf(edid);
  if (!clock.highest) return undefined;
  return {
    verticalHz: [vertical.low, vertical.high],
    horizontalKHz: [horizontal.low, horizontal.high],
    maxClockMHz: clock.high,
  };
}

/** Fills the last unused descriptor of the base block, which keeps the timings in front. */
export function addLimitsFix(edid: Edid): Fix | undefined {
  const [base] = edid.blocks;
  const slot = base.records.findLast(({ type }) => type === DUMMY_DESCRIPTOR || type === EMPTY_DESCRIPTOR);
  const limits = extremesOf(edid);
  if (!slot || !limits) return undefined;
  return patchFix('Add range limits that cover the listed modes', 'unsafe', (copy) => {
    const descriptor = copy.subarray(slot.offset, slot.offset + slot.length).fill(0);
    descriptor[TAG_AT] = RANGE_LIMITS_TAG;
    descriptor.fill(SPACE, 11).set([revisionOf(copy) >= 4 ? SUPPORT.limitsOnly : SUPPORT.gtf, LINE_FEED], 10);
    writeRangeLimits(copy, new RecordNode(RANGE_LIMITS, copy, slot.offset, slot.length, base), limits);
  });
}

/** Rates are stated in whole numbers, which makers round either way. */
const ROUNDING = 0.5;

function reportOutside(
  leaf: FieldNode | undefined,
  report: Report,
  mode: Mode | undefined,
  value: number,
  unit: string,
  wider: NewRangeLimits | undefined,
): void {
  if (!mode || !leaf) return;
  const node = leaf.parent;
  const message =
    `${timingName(mode.timing)} needs ${decimal(value, 1)} ${unit}, but the ${leaf.name.toLowerCase()} is ${leaf.text}. ` +
    `Linux offers the mode all the same, ${wider ? 'but the limits should cover it' : 'and VRR starts at this limit, so leave it'}.`;
  report(leaf, message, {
    related: [{ node: mode.source, message: mode.label }],
    fixes: () =>
      wider
        ? thatFit(
            node.bytes,
            patchFix('Widen the limit to cover the mode', 'unsafe', (copy) => writeRangeLimits(copy, node, wider)),
          )
        : [],
  });
}

/** Lowering such a minimum would have drivers run the panel slower than it says that it can go. */
function startsStatedVrr(node: RecordNode, { facts }: Edid): boolean {
  const [min] = readRange(node, 0);
  return facts.vrrRanges.some(({ minHz }) => minHz === min) && !vrrFaults(node).length;
}

function checkRates(node: RecordNode, report: Report, edid: Edid, pair: 0 | 1, span: Span): void {
  const { low, high, lowest, highest } = span;
  const [min, max] = readRange(node, pair);
  if (pair && min === max) return;
  const unit = pair ? 'kHz' : 'Hz';
  const limits = (range: [number, number]): NewRangeLimits => (pair ? { horizontalKHz: range } : { verticalHz: range });
  if (low + ROUNDING < min) {
    const leaf = node.field(rateField(node, pair ? 'minHorizontal' : 'minVertical'));
    reportOutside(
      leaf,
      report,
      lowest,
      low,
      unit,
      !pair && startsStatedVrr(node, edid) ? undefined : limits([low, max]),
    );
  }
  // Before 1.4 a rate ends at 255, so that value may stand for more.
  const top = highestRate(node.bytes);
  if (max && high >= (max === 255 && top === 255 ? 2 * max : max) + ROUNDING) {
    const leaf = node.field(rateField(node, pair ? 'maxHorizontal' : 'maxVertical'));
    const needed = top === 255 && high < 2 * top ? Math.min(high, top) : high;
    reportOutside(leaf, report, highest, high, unit, limits([min, needed]));
  }
}

export const MODE_RANGE_RULES: readonly Rule[] = [
  {
    code: 'range/mode-outside',
    severity: 'info',
    effect: 'conformance',
    title: 'A listed mode lies outside the range limits',
    reason:
      'The EDID contradicts itself, though Linux holds only the modes that it infers to the limits. Equal horizontal limits, as Adaptive-Sync displays state them, are not compared.',
    fix: 'Widens the limit to cover the mode (unsafe), unless the stated VRR range starts at it.',
    on: RANGE_LIMITS,
    check(node, report, edid) {
      const { vertical, horizontal, clock } = spansOf(edid);
      checkRates(node, report, edid, 0, vertical);
      checkRates(node, report, edid, 1, horizontal);
      const maxClock = node.number(LIMITS.maxClock);
      if (maxClock && clock.high > maxClock) {
        reportOutside(node.field(LIMITS.maxClock), report, clock.highest, clock.high, 'MHz', {
          maxClockMHz: clock.high,
        });
      }
    },
  },
];
