import { BLOCK_SIZE } from '../../bytes';
import { bytesField, keyed, type Parts, type RecordNode } from '../../layout';
import { plural } from '../../text';
import { BLOCK_END, EXTENSION_START } from '../block-fields';
import { DATA_BLOCKS_KEY, FAMILY } from '../lists';
import { recordType } from '../record-type';
import { versionNibbles } from './codecs';
import { DATA_BLOCK_HEADER_SIZE, versionOfTag } from './data-block';
import { DISPLAYID_DATA_BLOCKS, OVERRUNNING_DATA_BLOCK } from './data-blocks';
import {
  dataBlocksEnd,
  isVersion2,
  MAX_SECTION_LENGTH,
  SECTION,
  SECTION_END,
  SECTION_START,
  sectionEnd,
  sectionFields,
} from './section';

/** Gives the offset after the last. A tag and a length of 0 start the filler. */
function addDataBlocks(add: Parts, node: RecordNode, end: number): number {
  let at = SECTION_START;
  while (at + DATA_BLOCK_HEADER_SIZE <= end && (node.byte(at) || node.byte(at + 2))) {
    const size = DATA_BLOCK_HEADER_SIZE + node.byte(at + 2);
    if (at + size > end) {
      add.record(OVERRUNNING_DATA_BLOCK, at, end - at);
      return end;
    }
    DISPLAYID_DATA_BLOCKS.place(add, node, at, size);
    at += size;
  }
  return at;
}

export const DISPLAYID_BLOCK = recordType({
  key: 'displayid',
  name: 'DisplayID extension',
  standard: 'DisplayID 2.0 §2',
  help: 'One DisplayID section: a header, data blocks and a checksum of its own.',
  tags: { tag: 0x70 },
  container: {
    start: SECTION_START,
    end: SECTION_START + MAX_SECTION_LENGTH,
    lists: [{ key: DATA_BLOCKS_KEY, family: DISPLAYID_DATA_BLOCKS, lengthKey: SECTION.length.key }],
  },
  lists(parent) {
    const otherVersion = isVersion2(parent) ? 1 : 2;
    const kinds = DISPLAYID_DATA_BLOCKS.kinds.filter(({ tags }) => versionOfTag(tags?.tag) !== otherVersion);
    return [
      {
        parent,
        family: FAMILY.displayIdDataBlock,
        kinds,
        members: parent.records,
        start: parent.offset + SECTION_START,
      },
    ];
  },
  contentEnd: dataBlocksEnd,
  fields: { ...EXTENSION_START, ...SECTION, ...BLOCK_END },
  layout(add, node) {
    const end = sectionEnd(node);
    add.fields(sectionFields(node));
    const used = addDataBlocks(add, node, end);
    if (used < end) {
      const notes = { role: 'padding', help: 'Unused bytes within the section, which should be 0.' } as const;
      add.field(keyed('filler', bytesField('Filler', used, end - used, undefined, notes)));
    }
    if (end >= node.length) return;
    add.fields(SECTION_END, end);
    add.padding(end + 1, BLOCK_SIZE - end - 2);
  },
  summary: (node) => `version ${versionNibbles.text(node.byte(1))}, ${plural(node.records.length, 'data block')}`,
});
