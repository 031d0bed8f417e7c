import { BLOCK_SIZE } from '../../bytes';
import { byte, field, fieldSet, integer, type RecordNode } from '../../layout';
import { plural } from '../../text';
import { CVT_CODE } from '../base/cvt-codes';
import { DETAILED_TIMING } from '../base/detailed-timing';
import { STANDARD_TIMING } from '../base/standard-timing';
import { BLOCK_END, EXTENSION_START } from '../block-fields';
import { counted, entryList } from '../lists';
import { recordType } from '../record-type';

export const LISTS_START = 5;
const LISTS_END = BLOCK_SIZE - 1;

export const VTB = fieldSet({
  version: field('Version', byte(1), integer, { help: 'Always 1.' }),
  timingCount: field('Number of detailed timings', byte(2), integer, { role: 'count' }),
  cvtCodeCount: field('Number of CVT codes', byte(3), integer, { role: 'count' }),
  standardCount: field('Number of standard timings', byte(4), integer, { role: 'count' }),
});

/** The three lists, in the order in which they follow each other. */
export const VTB_LISTS = [
  { count: VTB.timingCount, type: DETAILED_TIMING, size: 18 },
  { count: VTB.cvtCodeCount, type: CVT_CODE, size: 3 },
  { count: VTB.standardCount, type: STANDARD_TIMING, size: 2 },
] as const;

/** Where the counts say that the lists end, which may be past the block. */
export function vtbListsEnd(node: RecordNode): number {
  return VTB_LISTS.reduce((end, { count, size }) => end + node.stored(count) * size, LISTS_START);
}

export const VTB_BLOCK = recordType({
  key: 'vtb',
  name: 'Video timing block',
  standard: 'VTB-EXT, release A',
  help: 'More modes, in the forms that the base block uses.',
  tags: { tag: 0x10 },
  lists(parent) {
    let start = parent.offset + LISTS_START;
    return VTB_LISTS.map(({ count, type, size }) => {
      const list = entryList(parent, type, start, counted(parent, count, 'members'));
      start += list.members.length * size;
      return list;
    });
  },
  contentEnd: vtbListsEnd,
  fields: { ...EXTENSION_START, ...VTB, ...BLOCK_END },
  layout(add, node) {
    let at = LISTS_START;
    for (const { count, type, size } of VTB_LISTS) {
      const end = at + node.stored(count) * size;
      at = add.records(type, at, size, Math.min(end, LISTS_END));
      if (at < end) return;
    }
    add.padding(at, LISTS_END - at);
  },
  summary: (node) => plural(node.records.length, 'entry', 'entries'),
});
