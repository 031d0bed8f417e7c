import { BLOCK_SIZE, sameBytes } from '../../bytes';
import type { Edid } from '../../edid';
import type { Fix } from '../../finding';
import type { RecordNode } from '../../layout';
import * as cta from '../../structures/cta';
import { declarationOf, leastSizeOf } from '../../structures/record-type';
import { listed, plural } from '../../text';
import { patchFix } from '../fixes';
import type { Rule } from '../rule';
import { removalFix, rewriteFix, safeIf, storeFix, trimFix } from './fixes';
import { ctaView, isCut } from './view';

const { HEADER, CTA, FORUM_BLOCKS } = cta;
const { kinds: DATA_BLOCKS } = cta.CTA_DATA_BLOCKS;
const OTHER_VENDORS = [cta.OTHER_VENDOR_BLOCK, cta.OTHER_VENDOR_VIDEO_BLOCK, cta.OTHER_VENDOR_AUDIO_BLOCK];

/** An EDID may repeat in DisplayID what its CTA-861 blocks say, except for the HDMI Forum's capabilities. */
function earlierTwin(node: RecordNode, edid: Edid): RecordNode | undefined {
  const isTwin = (other: RecordNode): boolean =>
    FORUM_BLOCKS.includes(node.type)
      ? FORUM_BLOCKS.includes(other.type)
      : other.type === node.type && other.parent?.type === node.parent?.type;
  const first = ctaView(edid).dataBlocks.find(isTwin);
  return first === node ? undefined : first;
}

function overrunFixes(node: RecordNode): Fix[] {
  const shorten = storeFix(
    `Shorten the data block to ${plural(node.length - 1, 'byte')}`,
    'unsafe',
    node,
    HEADER.length,
    node.length - 1,
  );
  const { parent } = node;
  if (parent?.type !== cta.CTA_BLOCK) return shorten;
  const end = node.offset - parent.offset + cta.declaredSize(node.byte(0));
  if (end > cta.CONTENT_END) return shorten;
  return [...shorten, ...storeFix(`Move the descriptor offset to ${end}`, 'unsafe', parent, CTA.descriptorOffset, end)];
}

/** Zeros do for the last fields of a block that says something, but not for an entry or a whole payload. */
function shortBlockFixes(node: RecordNode, least: number, edid: Edid): Fix[] {
  const saysSomething = node.children.some((child) => child.kind === 'field' && !child.role);
  if (!saysSomething || declarationOf(node).leastSize) return removalFix('Remove the data block', 'unsafe', edid, node);
  const zeros = new Uint8Array(least - node.length);
  return rewriteFix(`Add ${plural(zeros.length, 'byte')} of 0`, 'unsafe', edid, node, node.slice, zeros);
}

export const DATA_BLOCK_RULES: readonly Rule[] = [
  {
    code: 'cta/data-block-overrun',
    severity: 'error',
    effect: 'not-read',
    title: 'A CTA-861 data block runs past the end of the data blocks',
    reason:
      'Either its length or the offset of what follows is wrong. Linux drops the data block, and other sources read bytes that are not its own.',
    fix: 'Shortens the data block, or moves the descriptor offset to its end (both unsafe).',
    on: DATA_BLOCKS,
    check(node, report, edid) {
      // The end of a block that is itself cut short has a finding of its own.
      if (!isCut(node) || node.offset + node.length === edid.bytes.length) return;
      const { parent } = node;
      const inCta = parent?.type === cta.CTA_BLOCK;
      const room = `only ${node.length - 1} fit before ${inCta ? 'the descriptors' : 'the end of its DisplayID container'}`;
      report(
        node.at(HEADER.length),
        `This data block claims ${plural(node.stored(HEADER.length), 'byte')} but ${room}, so drivers drop or misread it. The two should end at the same byte.`,
        {
          related: inCta ? [{ node: parent.at(CTA.descriptorOffset), message: 'Where the descriptors start' }] : [],
          fixes: () => overrunFixes(node),
        },
      );
    },
  },
  {
    code: 'cta/empty-data-block',
    severity: 'warning',
    effect: 'conformance',
    title: 'A video or audio data block lists nothing',
    reason: 'A list must have at least one entry. An empty one only takes room, and may trip a simple source.',
    fix: 'Removes the data block (safe).',
    on: [cta.VIDEO_BLOCK, cta.AUDIO_BLOCK, cta.YCBCR420_VIDEO_BLOCK],
    check(node, report, edid) {
      if (node.length > (node.type === cta.YCBCR420_VIDEO_BLOCK ? 2 : 1) || isCut(node)) return;
      report(node.at(HEADER.length), 'This data block lists no format. It should have an entry, or be left out.', {
        fixes: () => removalFix('Remove the empty data block', 'safe', edid, node),
      });
    },
  },
  {
    code: 'cta/data-block-short',
    severity: 'warning',
    effect: 'not-read',
    title: 'A CTA-861 data block is too short for its kind',
    reason:
      'Fields that the block must have are missing. Sources ignore the block, or take the next bytes for those fields.',
    fix: 'Fills it up with zeros where only its last fields are missing, and else removes it (unsafe).',
    on: DATA_BLOCKS.filter(({ sizes }) => !sizes),
    check(node, report, edid) {
      const least = leastSizeOf(node);
      if (node.length >= least || isCut(node)) return;
      const lacksId = OTHER_VENDORS.includes(node.type) || node.type === cta.UNKNOWN_DATA_BLOCK;
      report(
        node.at(HEADER.length),
        `This data block has a length of ${node.length - 1}, too short ${lacksId ? 'to say what it is' : 'for its fields'}, so sources ignore or misread it. It needs at least ${least - 1}.`,
        {
          effect: lacksId ? 'conformance' : undefined,
          fixes: () => shortBlockFixes(node, least, edid),
        },
      );
    },
  },
  {
    code: 'cta/data-block-length',
    severity: 'warning',
    effect: 'conformance',
    title: 'A CTA-861 data block has a length that its kind does not allow',
    reason:
      'A list must hold whole entries, and some blocks have a fixed size. Strict sources ignore the whole block otherwise.',
    fix: 'Removes the bytes after the last whole entry or field (safe).',
    on: DATA_BLOCKS.filter(({ sizes, wholeSize }) => sizes ?? wholeSize),
    check(node, report, edid) {
      const length = node.stored(HEADER.length);
      const { sizes, wholeSize } = declarationOf(node);
      const allowed = sizes?.(node).map((size) => size - 1);
      const problem = `This data block has a length of ${length}, which its kind does not allow.`;
      if (allowed) {
        if (!allowed.includes(length))
          report(node.at(HEADER.length), `${problem} It should be ${listed(allowed.map(String), 'or')}.`);
        return;
      }
      const size = wholeSize?.(node, length + 1) ?? Infinity;
      if (length < size) return;
      report(node.at(HEADER.length), `${problem} Its whole entries end after ${plural(size - 1, 'byte')}.`, {
        fixes: () =>
          trimFix(`Remove the last ${plural(length + 1 - size, 'byte')} of the data block`, 'safe', edid, node, size),
      });
    },
  },
  {
    code: 'cta/duplicate-data-block',
    severity: 'warning',
    effect: 'conformance',
    title: 'A data block that may occur once occurs again',
    reason: 'Some sources believe the first copy and some the last.',
    fix: 'Removes the repeat (safe where the copies are the same); otherwise either copy (unsafe).',
    on: DATA_BLOCKS.filter(({ single }) => single),
    check(node, report, edid) {
      const first = earlierTwin(node, edid);
      if (!first) return;
      const same = sameBytes(first.slice, node.slice);
      report(
        node,
        `The EDID already has this kind of data block (${first.name}), and sources differ in which copy they believe. There should be one.`,
        {
          related: [{ node: first, message: 'The first copy' }],
          fixes: () => [
            ...removalFix('Remove this copy', safeIf(same), edid, node),
            ...(same || first.offset === BLOCK_SIZE + cta.DATA_BLOCKS_START
              ? []
              : removalFix('Remove the first copy', 'unsafe', edid, first)),
          ],
        },
      );
    },
  },
  {
    code: 'cta/unknown-data-block',
    severity: 'info',
    effect: 'conformance',
    title: 'A CTA-861 data block has a reserved tag',
    reason:
      'Sources skip it. Zeros before the descriptors read as empty blocks of tag 0; other cases often mean that an earlier length is wrong.',
    fix: 'Removes a block that has no content (safe).',
    on: cta.UNKNOWN_DATA_BLOCK,
    check(node, report, edid) {
      const isExtended = node.stored(HEADER.tag) === cta.EXTENDED_TAG;
      if (isExtended && (node.length === 1 || cta.SET_ASIDE_TAGS[node.byte(1)])) return;
      const tag = node.at(isExtended ? cta.EXTENDED_HEADER.extendedTag : HEADER.tag);
      report(
        tag,
        `No standard defines this data block (${node.summary}), so sources skip it. Check the length of the one before it, or leave it out.`,
        {
          fixes: () => (node.byte(0) === 0 ? removalFix('Remove the empty data block', 'safe', edid, node) : []),
        },
      );
    },
  },
  {
    code: 'cta/vendor-id-reversed',
    severity: 'warning',
    effect: 'not-read',
    title: "A vendor data block has its vendor's id in the wrong byte order",
    reason:
      'CTA-861 stores the id lowest byte first. Sources do not recognize it the other way round, and skip the block.',
    fix: 'Reverses the three bytes (unsafe: sources then act on the block).',
    on: OTHER_VENDORS,
    check(node, report) {
      const id = cta.ouiFieldOf(node);
      if (!id || cta.ouiOwner(id.stored)) return;
      const [low, middle, high] = id.slice;
      const owner = cta.ouiOwner((low << 16) | (middle << 8) | high);
      if (!owner) return;
      report(
        id,
        `This is the id of ${owner} backwards, so sources skip the block. Its lowest byte should come first.`,
        {
          fixes: () => [
            patchFix('Reverse the vendor id', 'unsafe', (copy) => copy.set([high, middle, low], id.offset)),
          ],
        },
      );
    },
  },
  {
    code: 'cta/vendor-id-invalid',
    severity: 'info',
    effect: 'conformance',
    title: 'A vendor data block has zeros or letters in place of an IEEE id',
    reason: 'No source acts on such a block. Zeros are often an HDMI Forum block that the firmware has switched off.',
    fix: 'Removes a block whose id is zeros (safe).',
    on: OTHER_VENDORS,
    check(node, report, edid) {
      const id = cta.ouiFieldOf(node);
      if (id?.stored === 0) {
        report(
          id,
          'The vendor id is all zeros, so no source acts on this data block. Give it an IEEE id, or leave it out.',
          {
            fixes: () => removalFix('Remove the data block', 'safe', edid, node),
          },
        );
      } else if (id && /^[A-Z]{3}$/.test(String.fromCharCode(...id.slice))) {
        report(
          id,
          `The vendor id spells "${String.fromCharCode(...id.slice)}", which looks like a PNP id. Sources know vendor blocks only by an IEEE id.`,
        );
      }
    },
  },
];
