import { DETAILED_TIMING, isMode, TIMING } from '../../structures/base/detailed-timing';
import { FEATURE_SUPPORT, FEATURES, statedInput, VIDEO_INPUT } from '../../structures/base/features';
import { LIMITS, RANGE_LIMITS, SUPPORT } from '../../structures/base/range-limits';
import { STANDARD_TIMING, UNUSED_STANDARD_BYTE } from '../../structures/base/standard-timing';
import { SPACE } from '../../structures/base/text-descriptors';
import { plainLimitsFix } from '../base/range-limits';
import { setFieldsFix } from '../base/support';
import { fillFix } from '../fixes';
import type { Rule } from '../rule';

// What drivers/gpu/drm/drm_edid.c does; each rule names the function.

const LEAST_SIDE = 64;
/** The one stereo bit that Linux looks at. */
const STEREO_BIT = 0x20;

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
      if (!isMode(node)) return;
      const small =
        node.stored(TIMING.hActive) < LEAST_SIDE
          ? TIMING.hActive
          : node.stored(TIMING.vActive) < LEAST_SIDE && TIMING.vActive;
      const pulseless = !node.stored(TIMING.hSync) ? TIMING.hSync : !node.stored(TIMING.vSync) && TIMING.vSync;
      if (small) report(node.at(small), 'Linux drops this timing, as it takes none under 64 pixels wide or high.');
      else if (pulseless)
        report(node.at(pulseless), 'Linux drops this timing, as it takes none with a sync width of 0.');
      else if (node.byte(TIMING.stereo.start) & STEREO_BIT) {
        report(
          node.at(TIMING.stereo),
          'Linux drops this timing, as it is marked as stereo. Unless it is one, set stereo to "none".',
          {
            fixes: () => [setFieldsFix('Turn stereo off', 'unsafe', node, [TIMING.stereo, 'none'])],
          },
        );
      }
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
      if (node.byte(0) !== SPACE || node.byte(1) !== SPACE) return;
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
    fix: 'Sets the flag, or the timing support (unsafe).',
    on: RANGE_LIMITS,
    check(node, report, { facts, root }) {
      const range = facts.vrrRanges.find(({ minHz, maxHz }) => minHz && maxHz > minHz);
      if (!range) return;
      const [input, features] = [root.find(VIDEO_INPUT), root.find(FEATURE_SUPPORT)];
      if (!input || !features || statedInput(input).connector !== 'DisplayPort') return;
      const related = [{ node: range.source, message: 'The display states a variable refresh range here' }];
      const lead = 'The display has variable refresh, but Linux takes its range from the range limits only';
      if (!features.stored(FEATURES.continuousFrequency)) {
        report(
          features.at(FEATURES.continuousFrequency),
          `${lead} with this flag set. Some drivers then offer no VRR.`,
          {
            related,
            fixes: () => [
              setFieldsFix('Set the continuous frequency flag', 'unsafe', features, [
                FEATURES.continuousFrequency,
                true,
              ]),
            ],
          },
        );
      }
      if (node.stored(LIMITS.timingSupport) !== SUPPORT.limitsOnly) {
        report(
          node.at(LIMITS.timingSupport),
          `${lead} when they say "range limits only". Some drivers then offer no VRR.`,
          {
            related,
            fixes: () => [plainLimitsFix(node)],
          },
        );
      }
    },
  },
];
