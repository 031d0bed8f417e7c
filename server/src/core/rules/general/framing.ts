import { BLOCK_SIZE, concatBytes, EDID_HEADER, hex, MAX_BLOCKS, toHex } from '../../bytes';
import { checksumOf, sealBlock } from '../../checksums';
import type { Edid } from '../../edid';
import { declaredExtensions, EXTENSION_COUNT_OFFSET, overrideCountOffset } from '../../extension-count';
import { fieldsAt, type TreeNode } from '../../layout';
import { BASE, BASE_BLOCK } from '../../structures/base/base-block';
import { BLOCK_END } from '../../structures/block-fields';
import { EDID } from '../../structures/blocks';
import { plural } from '../../text';
import { patchFix } from '../fixes';
import type { Fix, Rule } from '../rule';

/** Linux repairs a header in memory if this many of its bytes are right (`edid_fixup`). */
const HEADER_BYTES_LINUX_NEEDS = 6;

/** The field that says how many extensions there are. */
function countField(edid: Edid): TreeNode {
  const override = overrideCountOffset(edid.bytes);
  return override ? fieldsAt(edid.root, override)[0] : edid.blocks[0].at(BASE.extensionCount);
}

function countFix(edid: Edid, count: number, safety: 'safe' | 'unsafe'): Fix {
  const { offset } = countField(edid);
  return patchFix(`Set the extension count to ${count}`, safety, (copy) => (copy[offset] = count));
}

function countRange(edid: Edid): { offset: number; length: number } {
  return { offset: overrideCountOffset(edid.bytes) ?? EXTENSION_COUNT_OFFSET, length: 1 };
}

export const FRAMING_RULES: readonly Rule[] = [
  {
    code: 'checksum',
    severity: 'error',
    title: 'The bytes of a block do not add up to 0',
    reason:
      'Drivers discard a block with a wrong checksum, and the whole EDID if it is the base block. After an edit the ' +
      'checksum only needs setting; in a dump read from hardware, another byte may be damaged.',
    fix: 'Sets the checksum (safe).',
    on: EDID,
    check(root, report) {
      for (const block of root.records) {
        if (block.length < BLOCK_SIZE) continue;
        const last = block.offset + BLOCK_SIZE - 1;
        const right = checksumOf(root.bytes, block.offset, last);
        if (root.bytes[last] === right) continue;
        const effect = block.offset ? 'drivers may discard this block' : 'drivers reject the whole EDID';
        report(
          block.at(BLOCK_END.checksum),
          `The checksum is ${hex(root.bytes[last])} but should be ${hex(right)}, so ${effect}. ` +
            'In a dump read from hardware, this may mean that another byte is damaged.',
          {
            range: { offset: last, length: 1 },
            fixes() {
              // A wrong DisplayID checksum is set first, which changes what the outer one must be.
              const sealed = new Uint8Array(root.bytes);
              sealBlock(sealed, block.offset);
              return [patchFix(`Set the checksum to ${hex(sealed[last])}`, 'safe', (copy) => copy.set(sealed))];
            },
          },
        );
      }
    },
  },
  {
    code: 'edid/header',
    severity: 'error',
    title: 'The EDID does not start with the fixed header',
    reason: 'Drivers know an EDID by its first eight bytes, 00 FF FF FF FF FF FF 00, and reject it without them.',
    fix: 'Restores the header (safe).',
    on: BASE_BLOCK,
    check(node, report) {
      const length = Math.min(node.length, EDID_HEADER.length);
      let wrong = 0;
      let first = 0;
      let last = 0;
      for (let at = 0; at < length; at++) {
        if (node.byte(at) === EDID_HEADER[at]) continue;
        if (!wrong++) first = at;
        last = at;
      }
      if (!wrong) return;
      const effect =
        EDID_HEADER.length - wrong >= HEADER_BYTES_LINUX_NEEDS
          ? 'Linux mends so small a fault as it reads, but other sources reject the EDID'
          : 'Drivers reject the EDID';
      report(
        node.at(BASE.header),
        `The header is ${toHex(node.slice.subarray(0, length), ' ')} but should be ${toHex(EDID_HEADER, ' ')}. ${effect}.`,
        {
          range: { offset: first, length: last + 1 - first },
          fixes: () => [patchFix('Restore the header', 'safe', (copy) => copy.set(EDID_HEADER.subarray(0, length)))],
        },
      );
    },
  },
  {
    code: 'edid/extension-count',
    severity: 'error',
    title: 'There are more extension blocks than the EDID declares',
    reason:
      'A source reads only as many blocks as are declared, and Linux rejects an override file whose length disagrees ' +
      "with the count. The count is byte 126, or the HDMI Forum's override where there is one.",
    fix: 'Raises the count, so that sources see the other blocks (unsafe), or removes the blocks (unsafe).',
    on: EDID,
    check(root, report, edid) {
      const present = Math.floor(root.length / BLOCK_SIZE) - 1;
      const declared = declaredExtensions(root.bytes);
      if (present <= declared) return;
      const kept = Math.max(declared, overrideCountOffset(root.bytes) ? 1 : 0);
      const removal: Fix = {
        title: `Remove the last ${plural(present - declared, 'block')}`,
        safe: false,
        apply: (copy) => copy.slice(0, (kept + 1) * BLOCK_SIZE),
      };
      report(
        countField(edid),
        `The EDID declares ${plural(declared, 'extension block')} but has ${present}. Sources never read the rest, ` +
          `and Linux rejects such a file as an override. The count should be ${present}.`,
        {
          range: countRange(edid),
          related: [{ node: edid.blocks[declared + 1], message: 'The first block past the count' }],
          fixes: () => [
            ...(present < MAX_BLOCKS ? [countFix(edid, present, 'unsafe')] : []),
            ...(kept === declared ? [removal] : []),
          ],
        },
      );
    },
  },
  {
    code: 'edid/missing-blocks',
    severity: 'error',
    title: 'The EDID declares extension blocks that are not there',
    reason:
      'Most often the dump was cut short, and what the missing blocks say (modes, audio, HDR) is lost. Linux rejects ' +
      'such a file as an override. Read the EDID again in full if you can.',
    fix: 'Lowers the count to the blocks that are there (unsafe).',
    on: EDID,
    check(root, report, edid) {
      const present = edid.blocks.length - 1;
      const declared = declaredExtensions(root.bytes);
      if (present >= declared || !declared) return;
      report(
        countField(edid),
        `The EDID declares ${plural(declared, 'extension block')} but has ${present || 'none'}, so Linux rejects it as ` +
          `an override. Read the display again in full, or set the count to ${present}.`,
        { range: countRange(edid), fixes: () => [countFix(edid, present, 'unsafe')] },
      );
    },
  },
  {
    code: 'edid/short-block',
    severity: 'error',
    title: 'The last block has fewer than 128 bytes',
    reason: 'Drivers take only whole blocks. Bytes were lost in copying, or stray ones follow the EDID.',
    fix: 'Fills a declared block with zeros, or removes bytes that follow the declared blocks (both unsafe).',
    on: EDID,
    check(root, report, edid) {
      const block = edid.blocks.at(-1);
      if (!block || block.length === BLOCK_SIZE) return;
      const index = edid.blocks.length - 1;
      const missing = BLOCK_SIZE - block.length;
      const stray = index > declaredExtensions(root.bytes);
      const fix: Fix = stray
        ? {
            title: `Remove the last ${plural(block.length, 'byte')}`,
            safe: false,
            apply: (copy) => copy.slice(0, block.offset),
          }
        : {
            title: `Fill the block with ${plural(missing, 'zero byte')}`,
            safe: false,
            apply: (copy) => concatBytes(copy, new Uint8Array(missing)),
          };
      report(
        block,
        stray
          ? `The last declared block is followed by ${plural(block.length, 'more byte')}. Drivers take only whole blocks of 128.`
          : `${index ? `Block ${index}` : 'The base block'} has ${block.length} of its 128 bytes, so drivers reject it. ` +
              `Look for the ${plural(missing, 'byte')} that went missing.`,
        { range: { offset: root.length - 1, length: 1 }, fixes: () => [fix] },
      );
    },
  },
];
