import { BLOCK_SIZE, concatBytes, copyOf, EDID_HEADER, hex, MAX_BLOCKS, toHex, type ByteRange } from '../../bytes';
import { checksumOf, sealBlock } from '../../checksums';
import { addsUp, damageAt, damageOf, idleTail, LARGEST_SLIP, slipOf } from '../../damage';
import type { Edid } from '../../edid';
import { declaredExtensions, EXTENSION_COUNT_OFFSET, overrideCountOffset } from '../../extension-count';
import { isError, type EdidFinding, type Fix } from '../../finding';
import { fieldsAt, type TreeNode } from '../../layout';
import { BASE, BASE_BLOCK } from '../../structures/base/base-block';
import { BLOCK_END } from '../../structures/block-fields';
import { EDID } from '../../structures/blocks';
import { plural } from '../../text';
import { patchFix } from '../fixes';
import type { Rule } from '../rule';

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

export const DAMAGED_READ = 'edid/damaged-read';
const SHORT_BLOCK = 'edid/short-block';

/** Holds back what the rules made of bytes that are damaged or not there. */
export function withoutConsequences<Found extends EdidFinding>(edid: Edid, findings: Found[]): Found[] {
  const damage = findings.some(({ code }) => code === DAMAGED_READ) ? damageOf(edid.bytes) : [];
  // Bytes lost within the last extension have moved the rest of it.
  const shortened = edid.blocks.length > 1 && slipOf(edid.bytes.length) < 0 ? [edid.blocks.length - 1] : [];
  if (!damage.length && !edid.absentBlocks.length && !shortened.length) return findings;
  const blockOf = ({ offset }: ByteRange): number => Math.floor(offset / BLOCK_SIZE);
  const unknown = [...edid.absentBlocks, ...damage.map(blockOf), ...shortened];
  const slip = Math.min(...damage.filter(({ kind }) => kind === 'slip').map(blockOf));
  const isKnown = (place: ByteRange): boolean => blockOf(place) < slip && !unknown.includes(blockOf(place));
  // Most rules weigh a block against the others, so only a block's own errors are sure.
  return findings.filter(
    (finding) =>
      finding.code === DAMAGED_READ ||
      finding.code === SHORT_BLOCK ||
      (isKnown(finding) &&
        finding.related.every(({ node }) => isKnown(node)) &&
        (isError(finding) || !unknown.includes(0))),
  );
}

export const FRAMING_RULES: readonly Rule[] = [
  {
    code: 'checksum',
    severity: 'error',
    effect: 'not-read',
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
        if (root.bytes[last] === right || damageAt(root.bytes, block.offset)) continue;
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
    code: DAMAGED_READ,
    severity: 'error',
    effect: 'not-read',
    title: 'A block was damaged in reading or copying',
    reason:
      'It does not add up, and ends in FF bytes, is out of place or is no extension. A good checksum would only hide ' +
      'that, so none is set, the block cannot be edited, and its other findings are held back. Read the display again.',
    fix: 'Sets the checksum all the same (unsafe). "edid fix" does so only with --rule and this very code.',
    on: EDID,
    check(root, report, edid) {
      for (const { kind, message, ...range } of damageOf(root.bytes)) {
        // Where the block before has the same damage, it has the same cause.
        const index = Math.floor(range.offset / BLOCK_SIZE);
        if (kind === 'header' || (index && damageAt(root.bytes, (index - 1) * BLOCK_SIZE)?.kind === kind)) continue;
        const block = edid.blocks[index];
        const seal = patchFix('Set the checksum all the same', 'unsafe', (copy) => sealBlock(copy, block.offset));
        const lost = kind === 'idle-tail' && block.records.find(({ offset, length }) => offset + length > range.offset);
        const where = lost ? ` The first part that is lost: ${lost.name}.` : '';
        report(lost || block, message + where, { range, fixes: () => (kind === 'slip' ? [] : [seal]) });
        // One slip moves all that follows.
        if (kind === 'slip') return;
      }
    },
  },
  {
    code: 'edid/header',
    severity: 'error',
    effect: 'not-read',
    title: 'The EDID does not start with the fixed header',
    reason: 'Drivers know an EDID by its first eight bytes, 00 FF FF FF FF FF FF 00, and reject it without them.',
    fix: 'Restores the header (safe, unless the block adds up neither before nor after).',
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
      const restore = (copy: Uint8Array): void => copy.set(EDID_HEADER.subarray(0, length));
      const restored = copyOf(node.slice);
      restore(restored);
      const isOnlyFault = addsUp(restored, 0) || addsUp(node.slice, 0);
      const sum = addsUp(restored, 0) ? ' With the header restored, the checksum is right.' : '';
      report(
        node.at(BASE.header),
        `The header is ${toHex(node.slice.subarray(0, length), ' ')} but should be ${toHex(EDID_HEADER, ' ')}. ${effect}.` +
          (isOnlyFault ? sum : ' The block would still not add up, so more bytes may be damaged.'),
        {
          range: { offset: first, length: last + 1 - first },
          fixes: () => [patchFix('Restore the header', isOnlyFault ? 'safe' : 'unsafe', restore)],
        },
      );
    },
  },
  {
    code: 'edid/extension-count',
    severity: 'error',
    effect: 'not-read',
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
    effect: 'not-read',
    title: 'The EDID declares extension blocks that are not there',
    reason:
      'Most often the dump was cut short, and what the missing blocks say (modes, audio, HDR) is lost. Linux rejects ' +
      'such a file as an override. Read the EDID again in full if you can.',
    fix: 'Lowers the count to the blocks that are there (unsafe).',
    on: EDID,
    check(root, report, edid) {
      const present = edid.blocks.length - 1;
      const declared = declaredExtensions(root.bytes);
      if (present >= declared || !declared || edid.absentBlocks.length || idleTail(root.bytes, 0)) return;
      report(
        countField(edid),
        `The EDID declares ${plural(declared, 'extension block')} but has ${present || 'none'}, so Linux rejects it as ` +
          `an override. Read the display again in full, or set the count to ${present}.`,
        { range: countRange(edid), fixes: () => [countFix(edid, present, 'unsafe')] },
      );
    },
  },
  {
    code: SHORT_BLOCK,
    severity: 'error',
    effect: 'not-read',
    title: 'The last block has fewer than 128 bytes',
    reason: 'Drivers take only whole blocks. Bytes were lost in copying, or stray ones follow the EDID.',
    fix: 'Fills a block that is cut short with zeros, or removes bytes that follow the declared blocks (both unsafe). A few lost bytes have no fix.',
    on: EDID,
    check(root, report, edid) {
      const block = edid.blocks.at(-1);
      if (!block || block.length === BLOCK_SIZE || damageOf(root.bytes).some(({ kind }) => kind === 'slip')) return;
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
        { range: { offset: root.length - 1, length: 1 }, fixes: () => (stray || missing > LARGEST_SLIP ? [fix] : []) },
      );
    },
  },
];
