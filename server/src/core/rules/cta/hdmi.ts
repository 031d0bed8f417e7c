import { BLOCK_SIZE, copyOf } from '../../bytes';
import type { Edid } from '../../edid';
import type { Fix } from '../../finding';
import { fieldsAt, type FieldNode, type RecordNode } from '../../layout';
import { BASE } from '../../structures/base/base-block';
import { revisionOf } from '../../structures/base/version';
import * as cta from '../../structures/cta';
import { plural } from '../../text';
import { hdmiVicToVic } from '../../timing/vic';
import { patchFix } from '../fixes';
import type { Rule } from '../rule';
import { appendEntryFix, leadFix, removalFix, rewriteFix, storeFix } from './fixes';
import { ctaView, findVic } from './view';

const { HDMI, HDMI_BLOCK, HDMI_VIDEO, LATENCY, INTERLACED_LATENCY } = cta;
const BLOCK_MAP_TAG = 0xf0;
const [WIDTH_CM, HEIGHT_CM] = [21, 22];
const SIZE_IN_CM = 2;
const [LONGEST_LATENCY, NO_SIGNAL] = [251, 255];
const MOST_AUDIO_LAG_MS = 20;

/** The progressive pair, and the interlaced one, as far as the block has them. */
function latencyPairs(node: RecordNode): (readonly [video: FieldNode, audio: FieldNode])[] {
  if (!node.stored(HDMI.hasLatency)) return [];
  return [Object.values(LATENCY), Object.values(INTERLACED_LATENCY)].flatMap((fields) => {
    const [video, audio] = fields.map((field) => node.field(field));
    return video && audio ? [[video, audio] as const] : [];
  });
}

function addVicFix(vic: number, edid: Edid): Fix[] {
  // At the very end, where it moves no position that a map or a 3D field counts.
  const block = ctaView(edid)
    .dataBlocks.filter(({ type }) => type === cta.VIDEO_BLOCK)
    .at(-1);
  return block
    ? appendEntryFix(`Add VIC ${vic} to the video data block`, 'unsafe', edid, block, Uint8Array.of(vic))
    : [];
}

export const HDMI_RULES: readonly Rule[] = [
  {
    code: 'hdmi/edid-version',
    severity: 'warning',
    effect: 'conformance',
    title: 'An HDMI display has an EDID other than version 1.3',
    reason:
      'HDMI requires 1.3, and compliance tests fail others, though most sources take 1.4. Changing the version changes the meaning of the input, feature and range bytes, so it needs a review of those.',
    on: HDMI_BLOCK,
    check(node, report, edid) {
      const revision = revisionOf(edid.bytes);
      if (revision === 3 || node !== ctaView(edid).first(HDMI_BLOCK)) return;
      report(
        edid.blocks[0].at(BASE.revision),
        `This is EDID 1.${revision}, but it has an HDMI data block. Sources take that, but HDMI requires version 1.3.`,
        {
          related: [{ node, message: 'The HDMI data block' }],
        },
      );
    },
  },
  {
    code: 'hdmi/first-extension',
    severity: 'warning',
    effect: 'sound',
    title: "An HDMI display's first extension is not a CTA-861 block",
    reason:
      'Many HDMI sources read only one extension, apart from a block map. They then find no HDMI data block, and send DVI with no audio.',
    fix: 'Moves the CTA-861 block to the front (unsafe: sources then read the blocks in another order).',
    on: HDMI_BLOCK,
    check(node, report, edid) {
      const view = ctaView(edid);
      const expected = edid.blocks[edid.bytes[BLOCK_SIZE] === BLOCK_MAP_TAG ? 2 : 1];
      const block = view.firstBlock;
      if (node !== view.first(HDMI_BLOCK) || !block || block === expected) return;
      report(
        block.children[0],
        'Another extension comes before this block, so sources that read only one miss HDMI and send no audio. The CTA-861 block should come first.',
        {
          related: [{ node: expected, message: 'The extension in its place' }],
          fixes: () => (expected === edid.blocks[1] ? leadFix('Make it the first extension', edid, block) : []),
        },
      );
    },
  },
  {
    code: 'hdmi/latency-value',
    severity: 'warning',
    effect: 'sound',
    title: 'An HDMI latency is above 500 ms',
    reason: 'The codes 252 to 254 are reserved. A source that believes them delays its sound by half a second.',
    fix: 'Sets the latency to unknown (unsafe).',
    on: HDMI_BLOCK,
    check(node, report) {
      for (const field of latencyPairs(node).flat()) {
        if (field.stored <= LONGEST_LATENCY || field.stored === NO_SIGNAL) continue;
        report(
          field,
          `${field.name} is ${field.text}, which would put sound and picture far apart. The most is 500 ms.`,
          {
            fixes: () => [patchFix('Set the latency to unknown', 'unsafe', (copy) => field.writeStored(copy, 0))],
          },
        );
      }
    },
  },
  {
    code: 'hdmi/latency-mismatch',
    severity: 'info',
    effect: 'conformance',
    title: 'The audio and video latencies differ',
    reason:
      'A display with no HDMI output should delay its sound to match its picture, and must not let it lag by over 20 ms. Only a repeater has cause to differ.',
    on: HDMI_BLOCK,
    check(node, report) {
      for (const [video, audio] of latencyPairs(node)) {
        if ([video, audio].some(({ stored }) => !stored || stored > LONGEST_LATENCY)) continue;
        const lag = 2 * (audio.stored - video.stored);
        if (!lag) continue;
        const effect =
          lag < 0
            ? 'comes before the picture'
            : lag > MOST_AUDIO_LAG_MS
              ? 'lags by more than HDMI allows'
              : 'lags a little';
        report(
          audio,
          `${audio.name} is ${audio.text} against ${video.text} for video, which says that the sound ${effect}. Unless this is a repeater, the two should be the same.`,
          {
            related: [{ node: video, message: video.name }],
          },
        );
      }
    },
  },
  {
    code: 'hdmi/latency-repeated',
    severity: 'info',
    effect: 'conformance',
    title: 'The interlaced latencies repeat the progressive ones',
    reason: 'Without the second pair, the first holds for all formats.',
    fix: 'Removes the second pair (safe).',
    on: HDMI_BLOCK,
    check(node, report, edid) {
      const pairs = latencyPairs(node);
      if (pairs.length < 2 || pairs[0].some((field, index) => field.stored !== pairs[1][index].stored)) return;
      const { start } = INTERLACED_LATENCY.interlacedVideoLatency;
      report(
        pairs[1][0],
        'The interlaced latencies are the same as the progressive ones, and only take room. One pair is enough.',
        {
          range: { offset: node.offset + start, length: 2 },
          fixes() {
            const cleared = copyOf(edid.bytes);
            node.field(HDMI.hasInterlacedLatency)?.writeStored(cleared, 0);
            return rewriteFix(
              'Remove the interlaced latencies',
              'safe',
              edid,
              node,
              cleared.subarray(node.offset, node.offset + start),
              node.slice.subarray(start + 2),
            );
          },
        },
      );
    },
  },
  {
    code: 'hdmi/size-unit',
    severity: 'warning',
    effect: 'scaling',
    title: 'The screen size is in units of 5 cm, though it would fit in centimetres',
    reason:
      'That unit is for screens over 255 cm. Sources that do not know it take the screen for a fifth of its size.',
    fix: 'Restates the size in centimetres (safe), or says that it is in centimetres already (unsafe).',
    on: HDMI_BLOCK,
    check(node, report, edid) {
      const unit = node.field(HDMI_VIDEO.imageSize);
      const sides = [edid.bytes[WIDTH_CM] * 5, edid.bytes[HEIGHT_CM] * 5];
      if (unit?.stored !== cta.SIZE_IN_5_CM || Math.max(...sides) >= 255) return;
      const restate = (copy: Uint8Array): void => {
        unit.writeStored(copy, SIZE_IN_CM);
        if (!sides.includes(0)) copy.set(sides, WIDTH_CM);
      };
      report(
        unit,
        `In units of 5 cm the screen is ${sides.join(' × ')} cm, and sources that do not know the unit take it for a fifth of that. Up to 255 cm it should be in centimetres.`,
        {
          related: [{ node: fieldsAt(edid.root, WIDTH_CM)[0], message: 'The screen size' }],
          fixes: () => [
            patchFix('Restate the size in centimetres', 'safe', restate),
            ...storeFix(
              'Say that the size is in centimetres already',
              'unsafe',
              node,
              HDMI_VIDEO.imageSize,
              SIZE_IN_CM,
            ),
          ],
        },
      );
    },
  },
  {
    code: 'hdmi/unknown-vic',
    severity: 'warning',
    effect: 'conformance',
    title: 'An HDMI VIC does not exist',
    reason: 'HDMI defines the codes 1 to 4. Sources ignore any other.',
    fix: 'Removes the entry (safe).',
    on: cta.HDMI_VIC,
    check(node, report, edid) {
      if (hdmiVicToVic(node.byte(0))) return;
      report(
        node.at(cta.HDMI_VIC_CODE.code),
        `There is no HDMI VIC ${node.byte(0)}, so sources ignore this entry. The codes run from 1 to 4.`,
        {
          fixes: () => removalFix('Remove the entry', 'safe', edid, node),
        },
      );
    },
  },
  {
    code: 'hdmi/vic-not-listed',
    severity: 'warning',
    effect: 'conformance',
    title: "An HDMI VIC's format is missing from the video data block",
    reason: 'A 4K format must be listed under its CTA-861 VIC too, or sources that read only those miss it.',
    fix: 'Adds the VIC (unsafe).',
    on: cta.HDMI_VIC,
    check(node, report, edid) {
      const vic = hdmiVicToVic(node.byte(0));
      if (!vic || findVic(ctaView(edid).svds, vic)) return;
      report(node, `HDMI VIC ${node.byte(0)} is VIC ${vic}, which no video data block lists. It should be in both.`, {
        fixes: () => addVicFix(vic, edid),
      });
    },
  },
  {
    code: 'hdmi/3d-index',
    severity: 'warning',
    effect: 'conformance',
    title: 'A 3D mask or entry points at a video descriptor that is not there',
    reason:
      'Most often descriptors were removed and the 3D fields were not renumbered, so the others may name the wrong formats too.',
    fix: 'Clears the bits, or removes the entry (safe).',
    on: [HDMI_BLOCK, cta.HDMI_3D_ENTRY],
    check(node, report, edid) {
      const isMask = node.type === HDMI_BLOCK;
      const field = node.field(isMask ? cta.HDMI_3D_MASK.mask3d : cta.ENTRY_3D.svdIndex);
      if (!field) return;
      const count = ctaView(edid).svds.length;
      const index = isMask ? 31 - Math.clz32(field.stored) : field.stored;
      if (index < count) return;
      const clear = (copy: Uint8Array): void => field.writeStored(copy, field.stored & ((1 << count) - 1));
      report(
        field,
        `3D is offered for svd[${index}], but the list has ${plural(count, 'entry', 'entries')}, so the format that was meant gets none. It should point at a descriptor.`,
        {
          fixes: () =>
            isMask
              ? [patchFix('Clear the bits past the last descriptor', 'safe', clear)]
              : removalFix('Remove the 3D entry', 'safe', edid, node),
        },
      );
    },
  },
];
