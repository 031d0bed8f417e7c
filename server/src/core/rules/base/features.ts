import { hex } from '../../bytes';
import type { RecordNode } from '../../layout';
import { BASE, BASE_BLOCK } from '../../structures/base/base-block';
import { CHROMATICITY, SRGB_CHROMATICITY } from '../../structures/base/chromaticity';
import { DETAILED_TIMING, isMode } from '../../structures/base/detailed-timing';
import { FEATURE_SUPPORT, FEATURES, INPUT, isDigital, VIDEO_INPUT } from '../../structures/base/features';
import { DESCRIPTOR_OFFSETS, revisionOf } from '../../structures/base/version';
import { patchFix } from '../fixes';
import type { Rule } from '../rule';
import { descriptorsOf, sortFix } from './descriptors';
import { reportReservedValue, setFieldsFix } from './support';

const SRGB_GAMMA = 2.2;

function hasSrgbColors(colors: RecordNode): boolean {
  for (let at = 0; at < SRGB_CHROMATICITY.length; at++) if (colors.byte(at) !== SRGB_CHROMATICITY[at]) return false;
  return true;
}

const featuresOf = (node: RecordNode): RecordNode => node.root.find(FEATURE_SUPPORT) ?? node;
const startsWithTiming = ({ bytes }: RecordNode): boolean =>
  bytes[DESCRIPTOR_OFFSETS[0]] + bytes[DESCRIPTOR_OFFSETS[0] + 1] > 0;

export const FEATURE_RULES: readonly Rule[] = [
  {
    code: 'base/input-interface',
    severity: 'warning',
    effect: 'conformance',
    title: 'The digital input byte has a reserved value',
    reason:
      'EDID 1.4 defines interfaces 0 to 5. Earlier revisions have neither interface nor colour depth, and reserve those bits.',
    fix: 'Clears the bits (safe before EDID 1.4, else unsafe).',
    on: VIDEO_INPUT,
    check(node, report) {
      if (!isDigital(node.bytes)) return;
      const revision = revisionOf(node.bytes);
      if (revision >= 4)
        return reportReservedValue(node.stored(INPUT.interface) > 5 ? node.field(INPUT.interface) : undefined, report);
      const stray = node.byte(0) & (revision >= 2 ? 0x7e : 0x7f);
      if (!stray) return;
      const message =
        `EDID 1.${revision} reserves the bits ${hex(stray)} of the input byte, so a colour depth or interface there is ignored. ` +
        'Clear them, or use EDID 1.4.';
      report(node, message, {
        fixes: () => [patchFix('Clear the reserved bits', 'safe', (copy) => (copy[node.offset] &= ~stray))],
      });
    },
  },
  {
    code: 'base/color-depth',
    severity: 'warning',
    effect: 'conformance',
    title: 'The colour depth has the reserved value',
    reason: 'The field states 6 to 16 bits a colour, or nothing. With its last value, drivers have to guess.',
    fix: 'Sets it to "not stated" (unsafe).',
    on: VIDEO_INPUT,
    check(node, report) {
      if (node.stored(INPUT.bitsPerColor) === 7) reportReservedValue(node.field(INPUT.bitsPerColor), report);
    },
  },
  {
    code: 'base/srgb-mismatch',
    severity: 'warning',
    effect: 'conformance',
    title: "sRGB is the default, but the chromaticity is not sRGB's",
    reason: 'Colour management may trust either the flag or the coordinates, so colours differ between systems.',
    fix: "Clears the flag, or writes sRGB's coordinates (both unsafe).",
    on: CHROMATICITY,
    check(node, report) {
      const features = featuresOf(node);
      if (!features.stored(FEATURES.srgb) || hasSrgbColors(node)) return;
      const message =
        'The display says that it is sRGB, but states other colour coordinates. ' +
        'Clear the flag if the coordinates were measured.';
      report(features.at(FEATURES.srgb), message, {
        related: [{ node, message: 'The coordinates' }],
        fixes: () => [
          setFieldsFix('Clear the sRGB flag', 'unsafe', features, [FEATURES.srgb, false]),
          patchFix('Write the coordinates of sRGB', 'unsafe', (copy) => copy.set(SRGB_CHROMATICITY, node.offset)),
        ],
      });
    },
  },
  {
    code: 'base/srgb-not-flagged',
    severity: 'warning',
    effect: 'conformance',
    title: "The chromaticity is sRGB's, but the sRGB flag is clear",
    reason: 'The standard asks for the flag whenever the coordinates are exactly those of sRGB.',
    fix: 'Sets the flag (safe: the colours stated stay the same).',
    on: CHROMATICITY,
    check(node, report) {
      if (!hasSrgbColors(node)) return;
      const features = featuresOf(node);
      if (features.stored(FEATURES.srgb)) return;
      report(
        features.at(FEATURES.srgb),
        'The colour coordinates are those of sRGB, but the flag that says so is clear. Set it.',
        {
          related: [{ node, message: 'The coordinates' }],
          fixes: () => [setFieldsFix('Set the sRGB flag', 'safe', features, [FEATURES.srgb, true])],
        },
      );
    },
  },
  {
    code: 'base/srgb-gamma',
    severity: 'info',
    effect: 'conformance',
    title: 'sRGB is the default, but the gamma is not 2.2',
    reason: 'sRGB implies a gamma of 2.2, so one of the two is wrong.',
    fix: 'Sets the gamma to 2.2, or clears the flag (both unsafe).',
    on: BASE_BLOCK,
    check(node, report) {
      if (node.stored(BASE.gamma) === 120) return;
      const features = featuresOf(node);
      if (!features.stored(FEATURES.srgb)) return;
      report(
        node.at(BASE.gamma),
        `The display says that it is sRGB, but its gamma is ${node.field(BASE.gamma)?.text}. sRGB has 2.2.`,
        {
          related: [{ node: features.at(FEATURES.srgb), message: 'The sRGB flag' }],
          fixes: () => [
            setFieldsFix('Set the gamma to 2.2', 'unsafe', node, [BASE.gamma, SRGB_GAMMA]),
            setFieldsFix('Clear the sRGB flag', 'unsafe', features, [FEATURES.srgb, false]),
          ],
        },
      );
    },
  },
  {
    code: 'base/preferred-not-flagged',
    severity: 'warning',
    effect: 'picture',
    title: 'An EDID 1.3 does not mark its first timing as preferred',
    reason: 'EDID 1.3 requires the flag. Without it a source picks a mode by itself, and may miss the native one.',
    fix: 'Sets the flag (unsafe).',
    on: FEATURE_SUPPORT,
    check(node, report) {
      if (revisionOf(node.bytes) !== 3 || node.stored(FEATURES.preferredTiming)) return;
      report(
        node.at(FEATURES.preferredTiming),
        'No mode is marked as preferred, so a source may start in the wrong one. EDID 1.3 requires this flag.',
        {
          fixes: () =>
            startsWithTiming(node)
              ? [setFieldsFix('Mark the first timing as preferred', 'unsafe', node, [FEATURES.preferredTiming, true])]
              : [],
        },
      );
    },
  },
  {
    code: 'base/missing-preferred-timing',
    severity: 'warning',
    effect: 'picture',
    title: 'The first descriptor is not a timing',
    reason: 'The first descriptor must hold the preferred mode. Without it a source picks a mode by itself.',
    fix: 'Moves the timings to the front, where the block has any (unsafe).',
    on: BASE_BLOCK,
    check(node, report) {
      if (startsWithTiming(node) || (revisionOf(node.bytes) < 4 && !featuresOf(node).stored(FEATURES.preferredTiming)))
        return;
      const descriptors = descriptorsOf(node);
      report(
        descriptors[0],
        'The preferred mode belongs in the first descriptor, which holds no timing. A source may start in the wrong mode.',
        {
          fixes: () =>
            descriptors.some((other) => other.type === DETAILED_TIMING && isMode(other)) ? [sortFix(node)] : [],
        },
      );
    },
  },
];
