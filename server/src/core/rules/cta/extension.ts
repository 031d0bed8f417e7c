import { BLOCK_SIZE, hex, isFilledWith } from '../../bytes';
import type { Fix } from '../../finding';
import { fieldsAt, type RecordNode } from '../../layout';
import { BASE } from '../../structures/base/base-block';
import { PRODUCT_SERIAL } from '../../structures/base/text-descriptors';
import {
  CONTENT_END,
  CTA,
  CTA_BLOCK,
  CTA_FLAGS,
  DATA_BLOCKS_START,
  declaredSize,
  HDMI_BLOCK,
  paddingStart,
} from '../../structures/cta';
import { plural } from '../../text';
import { fillFix, patchFix } from '../fixes';
import type { Rule } from '../rule';
import { storeFix } from './fixes';
import { ctaView, findVic } from './view';

const VGA = { offset: 35, mask: 0x20 };
const OLD_TIMING_SIZE = 8;
const FLAGS_OFFSET = 3;

/** Where a walk over the data blocks ends, which should be at the offset byte. */
function endOfDataBlocks(block: RecordNode): number {
  let at = DATA_BLOCKS_START;
  while (at < block.stored(CTA.descriptorOffset)) at += declaredSize(block.byte(at));
  return at;
}

function revision3Fix(block: RecordNode): Fix[] {
  const [revision, offset] = [block.stored(CTA.revision), block.stored(CTA.descriptorOffset)];
  if (offset > DATA_BLOCKS_START && endOfDataBlocks(block) !== offset) return [];
  const readsTheSame = revision > 3 || (offset <= DATA_BLOCKS_START && (revision === 2 || !block.byte(FLAGS_OFFSET)));
  return storeFix('Set the revision to 3', readsTheSame ? 'safe' : 'unsafe', block, CTA.revision, 3);
}

export const EXTENSION_RULES: readonly Rule[] = [
  {
    code: 'cta/revision',
    severity: 'warning',
    effect: 'conformance',
    title: 'The CTA-861 block has a revision that must not be used',
    reason:
      'Revision 0 does not exist, 2 is withdrawn, and HDMI allows only 3. Sources may skip a block of another revision.',
    fix: 'Sets the revision to 3 (safe unless that makes sources read more of the block).',
    on: CTA_BLOCK,
    check(node, report, edid) {
      const revision = node.stored(CTA.revision);
      if (revision === 3 || !node.has(CTA.revision)) return;
      const why =
        { 0: 'does not exist', 2: 'is withdrawn' }[revision] ??
        (ctaView(edid).first(HDMI_BLOCK) && 'is not allowed on HDMI');
      if (!why) return;
      report(node.at(CTA.revision), `Revision ${revision} ${why}, so sources may skip this block. It should be 3.`, {
        fixes: () => revision3Fix(node),
      });
    },
  },
  {
    code: 'cta/future-revision',
    severity: 'info',
    effect: 'conformance',
    title: 'The CTA-861 block has a revision above 3',
    reason:
      'Every edition since CEA-861-B uses revision 3. The block is read as that, but a strict source may skip it.',
    fix: 'Sets the revision to 3 (safe).',
    on: CTA_BLOCK,
    check(node, report) {
      if (node.stored(CTA.revision) <= 3) return;
      report(
        node.at(CTA.revision),
        `No standard defines revision ${node.stored(CTA.revision)}, so a strict source may skip this block. The newest is 3.`,
        {
          fixes: () => revision3Fix(node),
        },
      );
    },
  },
  {
    code: 'cta/data-before-revision-3',
    severity: 'warning',
    effect: 'not-read',
    title: 'A CTA-861 block older than revision 3 has bytes before its descriptors',
    reason:
      'Data blocks exist only from revision 3. In an older block sources skip these bytes, and with them any audio and HDMI support.',
    fix: 'Sets the revision to 3, where the bytes read as whole data blocks (unsafe).',
    on: CTA_BLOCK,
    check(node, report) {
      const [revision, size] = [node.stored(CTA.revision), node.stored(CTA.descriptorOffset) - DATA_BLOCKS_START];
      if (revision < 1 || revision > 2 || size < OLD_TIMING_SIZE) return;
      report(
        node.at(CTA.descriptorOffset),
        `${size} bytes lie before the descriptors, but revision ${revision} has no data blocks, so sources skip them. Use revision 3, or an offset of 4.`,
        {
          related: [{ node: node.at(CTA.revision), message: 'The revision' }],
          fixes: () => revision3Fix(node),
        },
      );
    },
  },
  {
    code: 'cta/descriptor-offset',
    severity: 'error',
    effect: 'not-read',
    title: "The CTA-861 block's descriptor offset points outside its content",
    reason:
      'The offset is 0, or 4 to 127. With any other, Linux reads neither the data blocks nor the timings of the block.',
    fix: 'Sets the offset to 0, where the block holds nothing (safe).',
    on: CTA_BLOCK,
    check(node, report) {
      const offset = node.stored(CTA.descriptorOffset);
      if (offset === 0 || (offset >= DATA_BLOCKS_START && offset <= CONTENT_END)) return;
      report(
        node.at(CTA.descriptorOffset),
        `The descriptor offset is ${offset}, so drivers skip all that this block holds. It should be where the data blocks end, from 4 to 127, or 0 in an empty block.`,
        {
          fixes: () =>
            isFilledWith(node.slice.subarray(DATA_BLOCKS_START, CONTENT_END), 0)
              ? storeFix('Set the offset to 0', 'safe', node, CTA.descriptorOffset, 0)
              : [],
        },
      );
    },
  },
  {
    code: 'cta/padding',
    severity: 'warning',
    effect: 'conformance',
    title: 'The unused end of a CTA-861 block is not all zeros',
    reason:
      'What follows the last descriptor must be zeros. Other bytes are often a timing that did not fit, or one that a wrong offset hides.',
    fix: 'Fills the padding with zeros (safe).',
    on: CTA_BLOCK,
    check(node, report) {
      const start = paddingStart(node);
      if (start === undefined) return;
      let first = node.offset + start;
      let end = node.offset + Math.min(CONTENT_END, node.length);
      while (first < end && !node.bytes[first]) first++;
      while (end > first && !node.bytes[end - 1]) end--;
      if (first >= end || node.length < BLOCK_SIZE) return;
      const range = { offset: first, length: end - first };
      report(
        fieldsAt(node, first)[0],
        `The padding holds ${plural(range.length, 'byte')} of stray data, which no source should read. It should be all zeros.`,
        {
          range,
          fixes: () => [fillFix('Fill the padding with zeros', 'safe', range)],
        },
      );
    },
  },
  {
    code: 'cta/flags-differ',
    severity: 'warning',
    effect: 'conformance',
    title: 'Two CTA-861 blocks have different flags',
    reason:
      'Byte 3 (underscan, audio, YCbCr and the native count) must be the same in every block. Sources differ in which copy they believe.',
    fix: "Copies the first block's byte (unsafe).",
    on: CTA_BLOCK,
    check(node, report, edid) {
      const first = ctaView(edid).firstBlock;
      if (first === node || !first?.has(CTA_FLAGS.underscan) || !node.has(CTA_FLAGS.underscan)) return;
      const [mine, right] = [node.byte(FLAGS_OFFSET), first.byte(FLAGS_OFFSET)];
      if (mine === right) return;
      const differing =
        Object.values(CTA_FLAGS).find((flag) => node.stored(flag) !== first.stored(flag)) ?? CTA_FLAGS.underscan;
      report(
        node.at(differing),
        `The flags are ${hex(mine)} here but ${hex(right)} in the first CTA-861 block, and sources differ in which they believe. They should be the same.`,
        {
          related: [{ node: first.at(differing), message: "The first block's flags" }],
          fixes: () => [
            patchFix(`Set the flags to ${hex(right)}`, 'unsafe', (copy) => (copy[node.offset + FLAGS_OFFSET] = right)),
          ],
        },
      );
    },
  },
  {
    code: 'cta/no-vga-mode',
    severity: 'warning',
    effect: 'conformance',
    title: 'A CTA-861 display does not list 640×480 at 60 Hz',
    reason:
      'Every CTA-861 display must take this mode, and sources fall back on it. List it as an established timing or as VIC 1.',
    fix: 'Sets the established timing (unsafe).',
    on: CTA_BLOCK,
    check(node, report, edid) {
      const view = ctaView(edid);
      if (node !== view.firstBlock || edid.bytes[VGA.offset] & VGA.mask || findVic(view.svds, 1)) return;
      const flag = fieldsAt(edid.root, VGA.offset).find((field) => field.maskAt(VGA.offset) & VGA.mask);
      report(
        flag ?? node,
        '640×480 at 60 Hz is neither an established timing nor listed as VIC 1. CTA-861 requires one of the two.',
        {
          fixes: () => [
            patchFix(
              'List 640×480 at 60 Hz as an established timing',
              'unsafe',
              (copy) => (copy[VGA.offset] |= VGA.mask),
            ),
          ],
        },
      );
    },
  },
  {
    code: 'cta/two-serials',
    severity: 'info',
    effect: 'conformance',
    title: 'A CTA-861 display has both a serial number and a serial string',
    reason:
      'CTA-861 wants the number to be 0 where there is a string, so that all software names the unit in the same way.',
    fix: 'Sets the number to 0 (unsafe: systems may take it for a new display).',
    on: CTA_BLOCK,
    check(node, report, edid) {
      const [base] = edid.blocks;
      if (node !== ctaView(edid).firstBlock || !base.stored(BASE.serialNumber)) return;
      const text = edid.records.find((record) => record.type === PRODUCT_SERIAL);
      if (!text) return;
      report(
        base.at(BASE.serialNumber),
        'The display has a serial string as well as this number. CTA-861 wants the number to be 0 then.',
        {
          related: [{ node: text, message: 'The serial string' }],
          fixes: () => storeFix('Set the serial number to 0', 'unsafe', base, BASE.serialNumber, 0),
        },
      );
    },
  },
];
