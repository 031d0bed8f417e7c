import type { Fix } from '../../finding';
import { detailedTimingFault } from '../../linux/detailed';
import { vrrFaults } from '../../linux/limits';
import { standardTimingFault } from '../../linux/standard';
import type { RecordNode } from '../../layout';
import { DETAILED_TIMING, isMode, TIMING } from '../../structures/base/detailed-timing';
import { FEATURE_SUPPORT, FEATURES } from '../../structures/base/features';
import {
  LIMITS,
  RANGE_LIMITS,
  SUPPORT,
  writeRangeLimits,
  readRange,
  highestRate,
} from '../../structures/base/range-limits';
import { isUsedStandardTiming, STANDARD_TIMING, UNUSED_STANDARD_BYTE } from '../../structures/base/standard-timing';
import { CTA_BLOCK, HDR_STATIC, HDR_STATIC_BLOCK } from '../../structures/cta';
import type { Facts, VrrRange } from '../../structures/facts';
import { listed } from '../../text';
import { plainLimitsFix } from '../base/range-limits';
import { setFieldsFix } from '../base/support';
import { ctaView } from '../cta/view';
import { fillFix, patchFix } from '../fixes';
import type { Rule } from '../rule';

/** The widest range that the display states apart from its range limits. */
export function statedVrrRange({ vrrRanges }: Facts): VrrRange | undefined {
  const whole = vrrRanges.filter(({ minHz, maxHz }) => minHz && maxHz > minHz);
  return whole.sort((a, b) => b.maxHz - b.minHz - (a.maxHz - a.minHz)).at(0);
}

/** Does all that it takes for Linux to read this range from the range limits of an EDID 1.4. */
export function vrrRangeFix(limits: RecordNode, [min, wanted]: readonly [number, number]): Fix {
  const max = Math.min(wanted, highestRate(limits.bytes));
  const flag = limits.root.find(FEATURE_SUPPORT)?.field(FEATURES.continuousFrequency);
  const hasFormula = limits.stored(LIMITS.timingSupport) !== SUPPORT.limitsOnly;
  const hasOtherRange = readRange(limits, 0).join() !== [min, max].join();
  const parts = [
    !flag?.stored && 'the continuous frequency flag',
    hasFormula && 'the timing support to "range limits only"',
    hasOtherRange && `the range limits to ${min}–${max} Hz`,
  ];
  return patchFix(`Set ${listed(parts.flatMap((part) => part || []))}`, 'unsafe', (copy) => {
    flag?.writeStored(copy, 1);
    if (hasFormula) plainLimitsFix(limits).apply(copy);
    if (hasOtherRange) writeRangeLimits(copy, limits, { verticalHz: [min, max] });
  });
}

export const LINUX_RULES: readonly Rule[] = [
  {
    code: 'linux/dropped-timing',
    severity: 'info',
    effect: 'modes',
    title: 'Linux drops a detailed timing',
    reason:
      'drm_mode_detailed() makes no mode of a timing that is under 64 pixels wide or high, has no sync pulse, or has bit 5 of its flags (stereo) set.',
    fix: 'Turns stereo off (unsafe).',
    on: DETAILED_TIMING,
    check(node, report) {
      const fault = isMode(node) && detailedTimingFault(node);
      if (!fault) return;
      const isStereo = fault.code === 'stereo';
      report(fault.node ?? node, fault.message + (isStereo ? ' Unless it is one, set stereo to "none".' : ''), {
        fixes: () => (isStereo ? [setFieldsFix('Turn stereo off', 'unsafe', node, [TIMING.stereo, 'none'])] : []),
      });
    },
  },
  {
    code: 'linux/dropped-standard-timing',
    severity: 'info',
    effect: 'conformance',
    title: 'Linux takes a standard timing of two spaces as unused',
    reason: 'bad_std_timing() skips 20 20, which is filler. Other sources read it as 504×315 at 92 Hz.',
    fix: 'Writes 01 01 (unsafe: sources other than Linux lose that mode).',
    on: STANDARD_TIMING,
    check(node, report) {
      if (!isUsedStandardTiming(node) || !standardTimingFault(node)) return;
      report(
        node,
        'Linux skips this entry of two spaces, but other sources make a mode of it. An unused entry should be 01 01.',
        {
          fixes: () => [fillFix('Mark it as unused', 'unsafe', node, UNUSED_STANDARD_BYTE)],
        },
      );
    },
  },
  {
    code: 'linux/vrr-range-ignored',
    severity: 'info',
    effect: 'vrr',
    title: 'Linux takes no variable refresh range from the range limits',
    reason:
      'For DisplayPort, drm_get_monitor_range() reads the range from the limits, but only in an EDID 1.4 with the ' +
      'continuous frequency flag whose timing support is "range limits only".',
    fix: 'Sets the flag and the timing support, and gives the limits the stated range (unsafe).',
    on: RANGE_LIMITS,
    check(node, report, { facts }) {
      const range = statedVrrRange(facts);
      if (!range || facts.identity?.connector !== 'DisplayPort') return;
      for (const fault of vrrFaults(node)) {
        report(
          fault.node ?? node,
          `The display has variable refresh, but ${fault.message} Some drivers then offer no VRR.`,
          {
            related: [{ node: range.source, message: 'The display states a variable refresh range here' }],
            fixes: () => [vrrRangeFix(node, [range.minHz, range.maxHz])],
          },
        );
      }
    },
  },
  {
    code: 'linux/hdr-only-in-displayid',
    severity: 'info',
    effect: 'hdr',
    title: 'HDR is stated only in DisplayID',
    reason:
      'Some compositors look for HDR in the CTA-861 extensions alone, and then offer none. `edid edit --copy-hdr` repeats it there.',
    on: HDR_STATIC_BLOCK,
    check(node, report, edid) {
      const isInCta = ({ type, parent }: RecordNode): boolean =>
        type === HDR_STATIC_BLOCK && parent?.type === CTA_BLOCK;
      if (!node.stored(HDR_STATIC.pq) || ctaView(edid).dataBlocks.some(isInCta)) return;
      report(
        node,
        'HDR is stated only inside DisplayID, where some compositors do not look, so they offer no HDR. The job "Copy HDR metadata" (--copy-hdr) repeats it in a CTA-861 block.',
      );
    },
  },
];
