import { BLOCK_SIZE } from '../../bytes';
import { bytesField, keyed, type Parts, type RecordNode } from '../../layout';
import { plural } from '../../text';
import { BLOCK_END, EXTENSION_START } from '../block-fields';
import { recordType } from '../record-type';
import { versionNibbles } from './codecs';
import { DATA_BLOCK_HEADER_SIZE } from './data-block';
import { dataBlockTypeAt, OVERRUNNING_DATA_BLOCK } from './data-blocks';
import { SECTION, SECTION_END, SECTION_START, sectionEnd, sectionFields } from './section';

/** Gives the offset after the last. A tag and a length of 0 start the filler. */
function addDataBlocks(add: Parts, node: RecordNode, end: number): number {
  let at = SECTION_START;
  while (at + DATA_BLOCK_HEADER_SIZE <= end && (node.byte(at) || node.byte(at + 2))) {
    const size = DATA_BLOCK_HEADER_SIZE + node.byte(at + 2);
    if (at + size > end) {
      add.record(OVERRUNNING_DATA_BLOCK, at, end - at);
      return end;
    }
    add.record(dataBlockTypeAt(node.bytes, node.offset + at), at, size);
    at += size;
  }
  return at;
}

export const DISPLAYID_BLOCK = recordType({
  key: 'displayid',
  name: 'DisplayID extension',
  standard: 'DisplayID 2.0 §2',
  help: 'One DisplayID section: a header, data blocks and a checksum of its own.',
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
