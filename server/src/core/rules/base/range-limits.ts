import { hex, isFilledWith } from '../../bytes';
import type { Fix } from '../../finding';
import type { RecordNode } from '../../layout';
import { BASE, BASE_BLOCK } from '../../structures/base/base-block';
import { FEATURE_SUPPORT, FEATURES } from '../../structures/base/features';
import {
  LIMITS,
  NO_FORMULA,
  RANGE_LIMITS,
  rateField,
  readRange,
  SUPPORT,
  writeRangeLimits,
} from '../../structures/base/range-limits';
import { LINE_FEED, SPACE } from '../../structures/base/text-descriptors';
import { FEATURES_OFFSET, revisionOf } from '../../structures/base/version';
import { fillFix, patchFix } from '../fixes';
import type { Rule } from '../rule';
import { addLimitsFix, extremesOf } from './mode-range';
import { safetyOfClearing, setFieldsFix, thatFit } from './support';

export const FORMULA_AT = 11;
const END = 18;
const FORMULA_NAMES: Readonly<Partial<Record<number, string>>> = {
  [SUPPORT.gtf]: 'GTF',
  [SUPPORT.secondaryGtf]: 'a secondary GTF curve',
  [SUPPORT.cvt]: 'CVT',
};

export const supportOf = (node: RecordNode): number => node.stored(LIMITS.timingSupport);
const isContinuous = (node: RecordNode): boolean =>
  revisionOf(node.bytes) >= 4 && (node.bytes[FEATURES_OFFSET] & 1) === 1;
const featuresOf = (node: RecordNode): RecordNode => node.root.find(FEATURE_SUPPORT) ?? node;

/** Leaves the plain limits, in the one way that the revision has for that. */
export function plainLimitsFix(node: RecordNode): Fix {
  const support = revisionOf(node.bytes) >= 4 ? SUPPORT.limitsOnly : SUPPORT.gtf;
  return patchFix(`Set the timing support to "${LIMITS.timingSupport.codec.text(support)}"`, 'unsafe', (copy) => {
    node.field(LIMITS.timingSupport)?.writeStored(copy, support);
    copy.fill(SPACE, node.offset + FORMULA_AT, node.offset + END)[node.offset + FORMULA_AT] = LINE_FEED;
  });
}

export const RANGE_RULES: readonly Rule[] = [
  {
    code: 'range/missing',
    severity: 'warning',
    effect: 'conformance',
    title: 'The base block has no range limits',
    reason: 'EDID 1.3 always requires them. EDID 1.4 does when the display says that it takes continuous frequencies.',
    fix: 'Puts limits that just cover the listed modes in an unused descriptor, or clears the 1.4 flag (both unsafe).',
    on: BASE_BLOCK,
    check(node, report, edid) {
      const continuous = isContinuous(node);
      if ((revisionOf(node.bytes) !== 3 && !continuous) || node.records.some(({ type }) => type === RANGE_LIMITS))
        return;
      const features = featuresOf(node);
      const why = continuous
        ? 'A display that takes continuous frequencies must state them.'
        : 'EDID 1.3 requires them.';
      const place = continuous ? features.at(FEATURES.continuousFrequency) : node.at(BASE.revision);
      report(place, `There are no range limits, so sources keep to the listed modes. ${why}`, {
        fixes: () =>
          thatFit(
            node.bytes,
            addLimitsFix(edid),
            continuous &&
              setFieldsFix('Clear the continuous frequency flag', 'unsafe', features, [
                FEATURES.continuousFrequency,
                false,
              ]),
          ),
      });
    },
  },
  {
    code: 'range/formula-not-continuous',
    severity: 'warning',
    effect: 'conformance',
    title: 'The range limits name a formula, but the display takes only listed modes',
    reason:
      'In EDID 1.4, GTF or CVT support needs the continuous frequency flag. Without it, sources make up no modes.',
    fix: 'Says "range limits only", or sets the flag (both unsafe).',
    on: RANGE_LIMITS,
    check(node, report) {
      const formula = FORMULA_NAMES[supportOf(node)];
      if (!formula || revisionOf(node.bytes) < 4 || isContinuous(node)) return;
      const features = featuresOf(node);
      const message =
        `The range limits allow modes by ${formula}, but the continuous frequency flag is clear, so sources ignore that. ` +
        'Say "range limits only", or set the flag.';
      report(node.at(LIMITS.timingSupport), message, {
        related: [{ node: features.at(FEATURES.continuousFrequency), message: 'The flag' }],
        fixes: () => [
          plainLimitsFix(node),
          setFieldsFix('Set the continuous frequency flag', 'unsafe', features, [FEATURES.continuousFrequency, true]),
        ],
      });
    },
  },
  {
    code: 'range/gtf-deprecated',
    severity: 'info',
    effect: 'conformance',
    title: 'An EDID 1.4 relies on GTF',
    reason: 'GTF was made for CRTs, and EDID 1.4 deprecates it in favour of CVT or plain limits.',
    fix: 'Says "range limits only" (unsafe).',
    on: RANGE_LIMITS,
    check(node, report) {
      const support = supportOf(node);
      if (revisionOf(node.bytes) < 4 || (support !== SUPPORT.gtf && support !== SUPPORT.secondaryGtf)) return;
      report(
        node.at(LIMITS.timingSupport),
        'EDID 1.4 deprecates GTF, whose modes have the long blanking of a CRT. Use CVT, or "range limits only".',
        {
          fixes: () => [plainLimitsFix(node)],
        },
      );
    },
  },
  {
    code: 'range/needs-1-4',
    severity: 'warning',
    effect: 'conformance',
    title: 'The range limits use a timing support of EDID 1.4 in an earlier EDID',
    reason: '"Range limits only" and CVT came with EDID 1.4. Earlier revisions have only GTF.',
    fix: 'Says "default GTF" (unsafe).',
    on: RANGE_LIMITS,
    check(node, report) {
      const support = supportOf(node);
      const revision = revisionOf(node.bytes);
      if (revision >= 4 || (support !== SUPPORT.limitsOnly && support !== SUPPORT.cvt)) return;
      const name = LIMITS.timingSupport.codec.text(support);
      report(
        node.at(LIMITS.timingSupport),
        `EDID 1.${revision} does not have "${name}". Say "default GTF", or use EDID 1.4.`,
        {
          fixes: () => [plainLimitsFix(node)],
        },
      );
    },
  },
  {
    code: 'range/timing-support',
    severity: 'warning',
    effect: 'conformance',
    title: 'The timing support of the range limits has a reserved value',
    reason: 'Byte 10 of the descriptor must be 0, 1, 2 or 4. Often the ending of the descriptor starts one byte early.',
    fix: 'States plain limits (unsafe).',
    on: RANGE_LIMITS,
    check(node, report) {
      const support = supportOf(node);
      if (support <= SUPPORT.secondaryGtf || support === SUPPORT.cvt) return;
      report(
        node.at(LIMITS.timingSupport),
        `The timing support is ${hex(support)}, which names no formula. It should be 0, 1, 2 or 4.`,
        {
          fixes: () => [plainLimitsFix(node)],
        },
      );
    },
  },
  {
    code: 'range/order',
    severity: 'warning',
    effect: 'conformance',
    title: 'A minimum of the range limits is above its maximum',
    reason: 'No mode lies in such a range, so a source that honours it is left with none.',
    fix: 'Sets the range to that of the listed modes (unsafe).',
    on: RANGE_LIMITS,
    check(node, report, edid) {
      for (const pair of [0, 1] as const) {
        const [min, max] = readRange(node, pair);
        if (min <= max) continue;
        const [name, unit] = pair ? ['horizontal', 'kHz'] : ['vertical', 'Hz'];
        const message = `The ${name} range runs from ${min} down to ${max} ${unit}, so no mode fits it. The minimum should be the lower.`;
        report(node.at(rateField(node, pair ? 'minHorizontal' : 'minVertical')), message, {
          related: [{ node: node.at(rateField(node, pair ? 'maxHorizontal' : 'maxVertical')), message: 'The maximum' }],
          fixes() {
            const used = extremesOf(edid);
            const limits = pair ? { horizontalKHz: used?.horizontalKHz } : { verticalHz: used?.verticalHz };
            const fix = patchFix('Set the range to that of the listed modes', 'unsafe', (copy) =>
              writeRangeLimits(copy, node, limits),
            );
            return thatFit(node.bytes, used && fix);
          },
        });
      }
    },
  },
  {
    code: 'range/missing-clock',
    severity: 'warning',
    effect: 'conformance',
    title: 'The range limits of an EDID 1.4 state no pixel clock',
    reason: 'EDID 1.4 requires the maximum pixel clock. Without it a source may make up a mode that is too fast.',
    fix: 'States the clock of the fastest listed mode (unsafe).',
    on: RANGE_LIMITS,
    check(node, report, edid) {
      if (node.stored(LIMITS.maxClock) || revisionOf(node.bytes) < 4) return;
      report(node.at(LIMITS.maxClock), 'The maximum pixel clock is 0. EDID 1.4 requires it.', {
        fixes() {
          const maxClockMHz = extremesOf(edid)?.maxClockMHz;
          const fix = patchFix('State the clock of the fastest mode', 'unsafe', (copy) =>
            writeRangeLimits(copy, node, { maxClockMHz }),
          );
          return thatFit(node.bytes, !!maxClockMHz && fix);
        },
      });
    },
  },
  {
    code: 'range/ending',
    severity: 'warning',
    effect: 'conformance',
    title: 'The range limits do not end with a line feed and spaces',
    reason: 'Without a secondary curve or CVT data, the last seven bytes are 0A 20 20 20 20 20 20.',
    fix: 'Writes that ending (safe if the bytes are mere filler).',
    on: RANGE_LIMITS,
    check(node, report) {
      const support = supportOf(node);
      if (support === SUPPORT.secondaryGtf || support === SUPPORT.cvt) return;
      const expect = (at: number, length: number, value: number, message: string): void => {
        const range = { offset: node.offset + at, length };
        if (isFilledWith(node.bytes, value, range.offset, range.offset + length)) return;
        report(node.at(NO_FORMULA.ending), `${message}.`, {
          range,
          fixes: () => [
            fillFix(
              `Write ${length > 1 ? 'spaces' : 'a line feed'}`,
              safetyOfClearing(node.bytes, range),
              range,
              value,
            ),
          ],
        });
      };
      expect(FORMULA_AT, 1, LINE_FEED, 'With no formula data, a line feed (0x0A) should follow the timing support');
      expect(FORMULA_AT + 1, 6, SPACE, 'With no formula data, the last six bytes should be spaces (0x20)');
    },
  },
];
