import { BLOCK_SIZE, blockAt, concatBytes, hex, MAX_BLOCKS, sameBytes } from '../../bytes';
import type { Edid } from '../../edid';
import { removeRecord } from '../../edits/structure';
import { declaredExtensions, EXTENSION_COUNT_OFFSET, overrideCountOffset } from '../../extension-count';
import type { Fix } from '../../finding';
import type { RecordNode } from '../../layout';
import { BASE, BASE_BLOCK } from '../../structures/base/base-block';
import { revisionOf } from '../../structures/base/version';
import { EXTENSION_START } from '../../structures/block-fields';
import { UNKNOWN_BLOCK } from '../../structures/blocks';
import { BLOCK_MAP, BLOCK_MAP_TAG, extensionTagText, MAP_ENTRIES } from '../../structures/vesa/block-map';
import { setFieldsFix, thatFit } from '../base/support';
import { patchFix } from '../fixes';
import type { Rule } from '../rule';

const EDID_2_TAG = 0x20;
const SECOND_MAP = 128;

const indexOf = (block: RecordNode): number => block.offset / BLOCK_SIZE;
const isMap = (edid: Edid, index: number): boolean => edid.blocks[index]?.type === BLOCK_MAP;
const tagsAfter = (edid: Edid, index: number): number[] =>
  edid.blocks.slice(index + 1, index + 1 + MAP_ENTRIES).map((block) => block.byte(0));

function removalFixes(edid: Edid, block: RecordNode): Fix[] {
  // Blocks that are declared but missing would be forgotten when the count is set.
  if (declaredExtensions(edid.bytes) >= edid.blocks.length) return [];
  return thatFit(edid.bytes, { title: 'Remove the block', safe: false, apply: () => removeRecord(edid, block) });
}

function insertMapFix(edid: Edid): Fix {
  return {
    title: 'Insert a block map',
    safe: false,
    apply(copy) {
      const map = new Uint8Array(BLOCK_SIZE);
      map.set([BLOCK_MAP_TAG, ...tagsAfter(edid, 0)]);
      copy[EXTENSION_COUNT_OFFSET]++;
      return concatBytes(copy.subarray(0, BLOCK_SIZE), map, copy.subarray(BLOCK_SIZE));
    },
  };
}

export const BLOCK_RULES: readonly Rule[] = [
  {
    code: 'edid/unknown-block',
    severity: 'warning',
    effect: 'conformance',
    title: 'An extension block has a tag that sources do not know',
    reason: "Sources skip it. It may be a manufacturer's own data, an empty part of the EEPROM or a failed read.",
    fix: 'Removes it (unsafe: its bytes are lost).',
    on: UNKNOWN_BLOCK,
    check(node, report, edid) {
      const tag = node.byte(0);
      if (tag === EDID_2_TAG) return;
      const message = sameBytes(blockAt(edid.bytes, node.offset), blockAt(edid.bytes, 0))
        ? `Block ${indexOf(node)} repeats the base block, and sources skip it. Either the read wrapped around and missed the real block, or the extension count is too high.`
        : `Block ${indexOf(node)} has the tag ${extensionTagText(tag)}, which sources skip. If it holds nothing that you need, remove it.`;
      report(node.at(EXTENSION_START.tag), message, { fixes: () => removalFixes(edid, node) });
    },
  },
  {
    code: 'edid/obsolete-block',
    severity: 'warning',
    effect: 'conformance',
    title: 'An extension block holds EDID 2.0',
    reason: 'EDID 2.0 was withdrawn, and no source reads it.',
    fix: 'Removes it (unsafe).',
    on: UNKNOWN_BLOCK,
    check(node, report, edid) {
      if (node.byte(0) !== EDID_2_TAG) return;
      report(
        node.at(EXTENSION_START.tag),
        'This block holds the withdrawn EDID 2.0, which no source reads. Remove it.',
        {
          fixes: () => removalFixes(edid, node),
        },
      );
    },
  },
  {
    code: 'edid/override-base-count',
    severity: 'warning',
    effect: 'not-read',
    title: "Byte 126 is not 1, though the HDMI Forum's override gives the count",
    reason:
      'With the override, byte 126 must be 1, so that older sources read just one extension and newer ones read all.',
    fix: 'Sets byte 126 to 1 (unsafe: older sources then see another number of blocks).',
    on: BASE_BLOCK,
    check(node, report) {
      const count = node.stored(BASE.extensionCount);
      if (count === 1 || overrideCountOffset(node.bytes) === undefined) return;
      report(
        node.at(BASE.extensionCount),
        `The extension count is ${count} although block 1 overrides it, so sources disagree on the length. It should be 1.`,
        {
          fixes: () => [setFieldsFix('Set the extension count to 1', 'unsafe', node, [BASE.extensionCount, 1])],
        },
      );
    },
  },
  {
    code: 'block-map/missing',
    severity: 'warning',
    effect: 'conformance',
    title: 'An EDID 1.3 with several extensions has no block map',
    reason:
      'EDID 1.3 requires a map in block 1 when it has more than one extension, and another in block 128 when it is that long.',
    fix: 'Inserts a map as block 1 (unsafe: sources that read only block 1 then miss what was there).',
    on: BASE_BLOCK,
    check(node, report, edid) {
      const count = Math.floor(edid.bytes.length / BLOCK_SIZE);
      if (count <= 2 || revisionOf(node.bytes) !== 3 || overrideCountOffset(node.bytes) !== undefined) return;
      for (const index of count > SECOND_MAP ? [1, SECOND_MAP] : [1]) {
        if (isMap(edid, index) || edid.absentBlocks.includes(index)) continue;
        const canInsert =
          count <= MAP_ENTRIES && declaredExtensions(node.bytes) === count - 1 && !edid.root.find(BLOCK_MAP);
        const message =
          `EDID 1.3 needs a block map in block ${index} for ${count - 1} extensions, though Linux reads them without. ` +
          "Add one, or use the HDMI Forum's count override.";
        report(node.at(BASE.extensionCount), message, { fixes: () => (canInsert ? [insertMapFix(edid)] : []) });
      }
    },
  },
  {
    code: 'block-map/position',
    severity: 'warning',
    effect: 'conformance',
    title: 'A block map is in the wrong place',
    reason: 'The first map must be block 1, and a second one block 128.',
    on: BLOCK_MAP,
    check(node, report, edid) {
      const index = indexOf(node);
      if (index === 1 || (index === SECOND_MAP && isMap(edid, 1))) return;
      report(
        node.at(EXTENSION_START.tag),
        `Sources do not look for this map in block ${index}. The first map belongs in block 1, and a second in block 128.`,
      );
    },
  },
  {
    code: 'block-map/too-many-blocks',
    severity: 'warning',
    effect: 'conformance',
    title: 'There are more blocks than two block maps can list',
    reason: 'The second map lists blocks 129 to 254, so an EDID with maps ends there.',
    on: BLOCK_MAP,
    check(node, report, edid) {
      if (indexOf(node) !== SECOND_MAP || edid.blocks.length < MAX_BLOCKS) return;
      report(
        edid.blocks[MAX_BLOCKS - 1],
        'No map lists block 255, so sources never find it. With block maps, an EDID has at most 255 blocks.',
      );
    },
  },
  {
    code: 'block-map/entries',
    severity: 'warning',
    effect: 'conformance',
    title: 'A block map does not match the blocks that follow it',
    reason:
      'It must list the tag of each following block in order, and then zeros. A source may fetch only the blocks whose tags it knows.',
    fix: 'Writes the map again from the blocks (safe).',
    on: BLOCK_MAP,
    check(node, report, edid) {
      const index = indexOf(node);
      if (index !== 1 && index !== SECOND_MAP) return;
      const tags = tagsAfter(edid, index);
      for (let entry = 0; entry < MAP_ENTRIES; entry++) {
        const [listed, actual] = [node.byte(1 + entry), tags[entry] ?? 0];
        if (listed === actual) continue;
        const block = edid.blocks.at(index + 1 + entry);
        const truth = block ? `its tag is ${extensionTagText(actual)}` : 'there is no such block';
        const rewrite = patchFix('Write the map again from the blocks', 'safe', (copy) => {
          copy.fill(0, node.offset + 1, node.offset + 1 + MAP_ENTRIES).set(tags, node.offset + 1);
        });
        // Blocks that are declared but missing from the dump may well be as the map says.
        const isComplete = declaredExtensions(node.bytes) < edid.blocks.length;
        return report(
          node.records[entry] ?? node,
          `The map gives block ${index + 1 + entry} the tag ${hex(listed)}, but ${truth}. A source may skip or misread blocks.`,
          {
            range: { offset: node.offset + 1 + entry, length: 1 },
            related: block && [{ node: block, message: 'The block' }],
            fixes: () => (isComplete ? [rewrite] : []),
          },
        );
      }
    },
  },
];
