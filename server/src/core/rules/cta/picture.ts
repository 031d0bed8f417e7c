import { sameBytes } from '../../bytes';
import type { Edid } from '../../edid';
import type { RecordNode } from '../../layout';
import { SRGB_CHROMATICITY } from '../../structures/base/chromaticity';
import { FEATURES_OFFSET } from '../../structures/base/version';
import * as cta from '../../structures/cta';
import { patchFix } from '../fixes';
import type { Rule } from '../rule';
import { addDataBlockFix, flagFix, storeFix, storeFlagEverywhere } from './fixes';
import { ctaView } from './view';

const { CTA_FLAGS, OVERSCANNED, UNDERSCANNED } = cta;
const { selectableRgbRange, selectableYccRange, preferredScan, itScan, ceScan } = cta.VIDEO_CAPABILITY;
const SRGB_IS_DEFAULT = 0x04;

function isSrgb({ bytes }: Edid): boolean {
  const chromaticity = bytes.subarray(FEATURES_OFFSET + 1, FEATURES_OFFSET + 1 + SRGB_CHROMATICITY.length);
  return (bytes[FEATURES_OFFSET] & SRGB_IS_DEFAULT) !== 0 || sameBytes(chromaticity, SRGB_CHROMATICITY);
}

function takesYcbcr(block: RecordNode | undefined): boolean {
  return !!block && block.stored(CTA_FLAGS.ycbcr444) + block.stored(CTA_FLAGS.ycbcr422) > 0;
}

/** Selectable ranges, and the scan that the block's flags already state. */
function newCapabilityBlock(block: RecordNode): Uint8Array {
  const scan = block.stored(CTA_FLAGS.underscan) ? UNDERSCANNED : OVERSCANNED;
  return cta.newDataBlock(cta.VIDEO_CAPABILITY_BLOCK, [(takesYcbcr(block) ? 0xc0 : 0x40) | (scan << 2) | scan]);
}

export const PICTURE_RULES: readonly Rule[] = [
  {
    code: 'cta/no-video-capability',
    severity: 'warning',
    effect: 'colors',
    title: 'There is no video capability data block',
    reason:
      'Without it a source cannot tell the display whether RGB is full or limited range. Where the two guess differently, black is grey or shadows are lost.',
    fix: 'Adds one with selectable ranges (unsafe: the display must obey them).',
    on: cta.CTA_BLOCK,
    check(node, report, edid) {
      const view = ctaView(edid);
      if (node !== view.firstBlock || view.first(cta.VIDEO_CAPABILITY_BLOCK)) return;
      report(
        node.at(cta.CTA.descriptorOffset),
        'There is no video capability data block, so source and display must guess the RGB range, and black may look grey. CTA-861 wants one with the RGB range selectable.',
        {
          fixes: () => addDataBlockFix('Add a video capability data block', 'unsafe', edid, newCapabilityBlock(node)),
        },
      );
    },
  },
  {
    code: 'cta/rgb-range-fixed',
    severity: 'warning',
    effect: 'colors',
    title: 'The RGB quantization range is not selectable',
    reason:
      'CTA-861 requires it of new designs. Without it source and display guess the range, and black is grey or shadows are lost where they differ.',
    fix: 'Sets the flag (unsafe: the display must obey it).',
    on: cta.VIDEO_CAPABILITY_BLOCK,
    check(node, report) {
      if (node.value(selectableRgbRange) !== false) return;
      report(
        node.at(selectableRgbRange),
        'A source cannot say whether its RGB is full or limited range, so black may look grey. The range should be selectable.',
        {
          fixes: () => storeFix('Make the RGB range selectable', 'unsafe', node, selectableRgbRange, 1),
        },
      );
    },
  },
  {
    code: 'cta/ycbcr-range-fixed',
    severity: 'info',
    effect: 'conformance',
    title: 'The display takes YCbCr, but its quantization range is not selectable',
    reason: 'CTA-861 requires it of new designs. It matters less than for RGB, as nearly all YCbCr is limited range.',
    fix: 'Sets the flag (unsafe: the display must obey it).',
    on: cta.VIDEO_CAPABILITY_BLOCK,
    check(node, report, edid) {
      if (node.value(selectableYccRange) !== false || !takesYcbcr(ctaView(edid).firstBlock)) return;
      report(
        node.at(selectableYccRange),
        'A source cannot say that its YCbCr is full range, which few ever send. The range should be selectable.',
        {
          fixes: () => storeFix('Make the YCbCr range selectable', 'unsafe', node, selectableYccRange, 1),
        },
      );
    },
  },
  {
    code: 'cta/overscan-by-default',
    severity: 'info',
    effect: 'conformance',
    title: 'The display crops computer formats by default',
    reason:
      'Overscan hides the edges of a desktop, and some drivers shrink the picture to make up for it. Most displays do underscan, and only fail to say so.',
    fix: 'Sets the underscan flag (unsafe).',
    on: cta.CTA_BLOCK,
    check(node, report, edid) {
      if (node.value(CTA_FLAGS.underscan) !== false) return;
      report(
        node.at(CTA_FLAGS.underscan),
        'The display says that it crops the edges of computer formats. If it shows every pixel, this flag should be set.',
        {
          fixes: () => [flagFix('Set the underscan flag', edid, CTA_FLAGS.underscan, 1)],
        },
      );
    },
  },
  {
    code: 'cta/scan-conflict',
    severity: 'warning',
    effect: 'conformance',
    title: 'The underscan flag and the video capability block disagree',
    reason: 'Both say whether computer formats are cropped, and sources differ in which they believe.',
    fix: 'Makes either one agree with the other (unsafe).',
    on: cta.VIDEO_CAPABILITY_BLOCK,
    check(node, report, edid) {
      const block = ctaView(edid).firstBlock;
      if (node !== ctaView(edid).first(node.type)) return;
      const flagged = block?.stored(CTA_FLAGS.underscan) ?? 0;
      if (!block?.has(CTA_FLAGS.underscan) || node.stored(itScan) !== (flagged ? OVERSCANNED : UNDERSCANNED)) return;
      const [here, there] = flagged ? ['overscanned', 'underscanned'] : ['underscanned', 'overscanned'];
      report(
        node.at(itScan),
        `Computer formats are always ${here} here, but ${there} by the block's flags, and sources differ in which they believe. The two should agree.`,
        {
          related: [{ node: block.at(CTA_FLAGS.underscan), message: 'The underscan flag' }],
          fixes: () => [
            ...storeFix(`Say ${there} in both`, 'unsafe', node, itScan, flagged ? UNDERSCANNED : OVERSCANNED),
            flagFix(`Say ${here} in both`, edid, CTA_FLAGS.underscan, 1 - flagged),
          ],
        },
      );
    },
  },
  {
    code: 'cta/no-underscan',
    severity: 'info',
    effect: 'picture',
    title: 'The video capability block offers no underscan for computer formats',
    reason: 'A desktop needs every pixel shown, so computer formats should be underscanned, at least on request.',
    fix: 'Says that they are underscanned, here and in the flags (unsafe).',
    on: cta.VIDEO_CAPABILITY_BLOCK,
    check(node, report, edid) {
      const field = node.field(itScan);
      if (!field || field.stored >= UNDERSCANNED) return;
      const underscan = (copy: Uint8Array): void => {
        field.writeStored(copy, UNDERSCANNED);
        storeFlagEverywhere(copy, edid, CTA_FLAGS.underscan, 1);
      };
      report(
        field,
        `Computer formats are ${field.text}${field.stored ? ', so a desktop may lose its edges' : ''}. The display should offer underscan.`,
        {
          effect: field.stored ? undefined : 'conformance',
          fixes: () => [patchFix('Say that computer formats are underscanned', 'unsafe', underscan)],
        },
      );
    },
  },
  {
    code: 'cta/no-television-scan',
    severity: 'info',
    effect: 'conformance',
    title: 'The video capability block says that television formats are not supported',
    reason: 'A CTA-861 display takes television formats, so the field should say how it scans them.',
    fix: 'Says that they are underscanned, or overscanned (unsafe).',
    on: cta.VIDEO_CAPABILITY_BLOCK,
    check(node, report) {
      if (!node.has(ceScan) || node.stored(ceScan)) return;
      report(
        node.at(ceScan),
        'Television formats are marked as not supported, so sources cannot tell whether their edges are cropped. This should say how they are scanned.',
        {
          fixes: () => [
            ...storeFix('Say underscanned', 'unsafe', node, ceScan, UNDERSCANNED),
            ...storeFix('Say overscanned', 'unsafe', node, ceScan, OVERSCANNED),
          ],
        },
      );
    },
  },
  {
    code: 'cta/needless-preferred-scan',
    severity: 'info',
    effect: 'conformance',
    title: 'The scan of the preferred format repeats that of all other formats',
    reason: 'The field is for a preferred format that behaves differently, and should be 0 otherwise.',
    fix: 'Sets the field to 0 (safe).',
    on: cta.VIDEO_CAPABILITY_BLOCK,
    check(node, report) {
      const scan = node.stored(preferredScan);
      if (!scan || scan !== node.stored(itScan) || scan !== node.stored(ceScan)) return;
      report(
        node.at(preferredScan),
        'The preferred format is scanned like all others, so this field tells sources nothing. It should be 0 then.',
        {
          fixes: () => storeFix('Set the field to 0', 'safe', node, preferredScan, 0),
        },
      );
    },
  },
  {
    code: 'cta/no-colorimetry',
    severity: 'info',
    effect: 'conformance',
    title: 'A display that is not sRGB has no colorimetry data block',
    reason:
      "Without the block's sRGB flag, the display cannot know whether RGB is meant as sRGB or in its own primaries. Few sources say which.",
    fix: 'Adds one with the sRGB flag (unsafe: the display must obey it).',
    on: cta.CTA_BLOCK,
    check(node, report, edid) {
      const view = ctaView(edid);
      if (node !== view.firstBlock || view.first(cta.COLORIMETRY_BLOCK) || isSrgb(edid)) return;
      report(
        node.at(cta.CTA.descriptorOffset),
        'The display is not sRGB and has no colorimetry data block, so a source cannot say that it sends sRGB. Add one with the sRGB flag.',
        {
          fixes: () =>
            addDataBlockFix(
              'Add a colorimetry data block with sRGB',
              'unsafe',
              edid,
              cta.newDataBlock(cta.COLORIMETRY_BLOCK),
            ),
        },
      );
    },
  },
  {
    code: 'cta/no-srgb',
    severity: 'info',
    effect: 'conformance',
    title: 'A display that is not sRGB does not take sRGB as a colorimetry',
    reason:
      'Without the flag, the display cannot know whether RGB is meant as sRGB or in its own primaries. Few sources say which.',
    fix: 'Sets the flag (unsafe: the display must obey it).',
    on: cta.COLORIMETRY_BLOCK,
    check(node, report, edid) {
      const { srgb } = cta.COLORIMETRY;
      if (node.value(srgb) !== false || isSrgb(edid)) return;
      report(
        node.at(srgb),
        'The display is not sRGB, and a source cannot say that it sends sRGB. This flag should be set.',
        {
          fixes: () => storeFix('Set the sRGB flag', 'unsafe', node, srgb, 1),
        },
      );
    },
  },
];
