import { toHex } from '../../bytes';
import { CODE, CODES, CVT_CODE, CVT_CODES, isUsedCvtCode, ratesOfCode } from '../../structures/base/cvt-codes';
import { DATA_AT } from '../../structures/base/descriptor-header';
import {
  isUsedStandardTiming,
  MORE_STANDARD_TIMINGS,
  STANDARD_TIMING,
  UNUSED_STANDARD_BYTE,
} from '../../structures/base/standard-timing';
import { EDID } from '../../structures/blocks';
import type { RecordNode } from '../../layout';
import { fillFix } from '../fixes';
import type { Rule } from '../rule';
import { dummyFix, reportSpareBits, expectVersion1, setFieldsFix } from './support';

/** The first code of a descriptor must be in use; others may be all zeros. */
const isStatedCode = (node: RecordNode): boolean =>
  isUsedCvtCode(node) || (node.parent?.type === CVT_CODES && node.offset === node.parent.offset + DATA_AT + 1);

export const SHORT_TIMING_RULES: readonly Rule[] = [
  {
    code: 'standard-timing/unused-code',
    severity: 'warning',
    effect: 'conformance',
    title: 'An unused standard timing is not 01 01',
    reason: 'Only 01 01 marks an entry as unused. A source may read other filler as a tiny mode.',
    fix: 'Writes 01 01 (safe).',
    on: STANDARD_TIMING,
    check(node, report) {
      if (
        isUsedStandardTiming(node) ||
        (node.byte(0) === UNUSED_STANDARD_BYTE && node.byte(1) === UNUSED_STANDARD_BYTE)
      )
        return;
      report(
        node,
        `This entry holds ${toHex(node.slice, ' ')}, which a source may read as a tiny mode. An unused one should be 01 01.`,
        {
          fixes: () => [fillFix('Mark it as unused', 'safe', node, UNUSED_STANDARD_BYTE)],
        },
      );
    },
  },
  {
    code: 'standard-timing/odd-height',
    severity: 'info',
    effect: 'conformance',
    title: 'A standard timing has an odd number of lines',
    reason:
      'The height follows from the width and one of four ratios. An odd one means that the intended size, such as ' +
      '1360×768, cannot be stated this way, and sources round it differently.',
    fix: 'Removes the entry (unsafe).',
    on: EDID,
    check(_root, report, edid) {
      for (const { kind, timing, source } of edid.facts.computedModes) {
        if (kind !== 'standard' || timing.height % 2 === 0) continue;
        report(
          source,
          `This entry works out as ${timing.width}×${timing.height}, which is hardly the size that was meant. Use a detailed timing for that.`,
          {
            fixes: () => [fillFix('Remove the entry', 'unsafe', source, UNUSED_STANDARD_BYTE)],
          },
        );
      }
    },
  },
  {
    code: 'standard-timing/empty-descriptor',
    severity: 'info',
    effect: 'conformance',
    title: 'A descriptor of standard timings lists none',
    reason: 'A descriptor with nothing to say should be a dummy.',
    fix: 'Replaces it with a dummy (safe).',
    on: MORE_STANDARD_TIMINGS,
    check(node, report) {
      if (node.records.some(isUsedStandardTiming)) return;
      report(
        node,
        'All six standard timings of this descriptor are unused, so it only takes up room. It should be a dummy.',
        {
          fixes: () => [dummyFix(node, 'safe')],
        },
      );
    },
  },
  {
    code: 'cvt-code/version',
    severity: 'warning',
    effect: 'conformance',
    title: 'The descriptor of CVT codes is not version 1',
    reason: 'Only version 1 exists, and a source may skip any other.',
    fix: 'Sets the version to 1 (unsafe: the codes then count).',
    on: CVT_CODES,
    check: expectVersion1(CODES.version, 'sources may skip these CVT codes'),
  },
  {
    code: 'cvt-code/height',
    severity: 'warning',
    effect: 'conformance',
    title: 'The first byte of a CVT code is 0',
    reason: 'That value is reserved, so heights of 2, 514, 1026 and so on cannot be stated as a code.',
    on: CVT_CODE,
    check(node, report) {
      if (node.byte(0) || !isStatedCode(node)) return;
      report(
        node.at(CODE.height),
        'The first byte of this code is 0, which is reserved, so a source may skip it. State another height, or use a detailed timing.',
      );
    },
  },
  {
    code: 'cvt-code/reserved-bits',
    severity: 'warning',
    effect: 'conformance',
    title: 'Reserved bits of a CVT code are set',
    reason: 'The standard requires them to be 0.',
    fix: 'Clears them (safe).',
    on: CVT_CODE,
    check: (node, report) => reportSpareBits(node, report),
  },
  {
    code: 'cvt-code/no-rate',
    severity: 'warning',
    effect: 'modes',
    title: 'A CVT code supports no refresh rate',
    reason: 'A code with none of its five rate flags set gives no mode.',
    fix: 'Turns on its preferred rate (unsafe).',
    on: CVT_CODE,
    check(node, report) {
      if (ratesOfCode(node).length || !isStatedCode(node)) return;
      const flag = [CODE.at50Hz, CODE.at60Hz, CODE.at75Hz, CODE.at85Hz][node.stored(CODE.preferredRate)];
      report(
        node,
        'This code has no refresh rate turned on, so it gives no mode. At least its preferred rate should be.',
        {
          fixes: () =>
            isUsedCvtCode(node) ? [setFieldsFix(`Turn on ${flag.name}`, 'unsafe', node, [flag, true])] : [],
        },
      );
    },
  },
  {
    code: 'cvt-code/preferred-rate',
    severity: 'warning',
    effect: 'conformance',
    title: 'A CVT code prefers a rate that it does not support',
    reason: 'A source that starts with the preferred rate sends a mode that the display never listed.',
    fix: 'Offers each supported rate as the preferred one (unsafe).',
    on: CVT_CODE,
    check(node, report) {
      const rates = [...new Set(ratesOfCode(node).map(({ hz }) => hz))];
      const preferred = node.number(CODE.preferredRate);
      if (!rates.length || rates.some((hz) => hz === preferred)) return;
      report(
        node.at(CODE.preferredRate),
        `This code prefers ${preferred} Hz but does not support it, so a source may pick a mode that fails. Prefer a rate that is on.`,
        {
          fixes: () => rates.map((hz) => setFieldsFix(`Prefer ${hz} Hz`, 'unsafe', node, [CODE.preferredRate, hz])),
        },
      );
    },
  },
];
