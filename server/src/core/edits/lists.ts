import { BLOCK_SIZE } from '../bytes';
import type { FieldNode, RecordNode } from '../layout';
import { CTA_DATA_BLOCKS } from '../structures/cta';
import { DISPLAYID_BLOCK } from '../structures/displayid/displayid-block';
import { entryList, type List } from '../structures/lists';
import { declarationOf } from '../structures/record-type';

export function isDataBlock({ type, parent }: RecordNode): boolean {
  return CTA_DATA_BLOCKS.has(type) || parent?.type === DISPLAYID_BLOCK;
}

/** A data block that is one run of like entries, with at most one field that counts them. */
function dataBlockLists(parent: RecordNode): List[] {
  const type = parent.records[0]?.type ?? declarationOf(parent).entry;
  if (!type?.repeats || parent.records.some((record) => record.type !== type)) return [];
  const counts = parent.children.filter(
    (child): child is FieldNode => child.kind === 'field' && child.role === 'count',
  );
  if (counts.length > 1) return [];
  return [entryList(parent, type, parent.offset + parent.length, counts[0] && { node: counts[0], of: 'members' })];
}

/** The lists directly inside a record. A block that is cut short has none. */
export function listsOf(parent: RecordNode): List[] {
  if (Math.ceil((parent.offset + parent.length) / BLOCK_SIZE) * BLOCK_SIZE > parent.bytes.length) return [];
  return declarationOf(parent).lists?.(parent) ?? (isDataBlock(parent) ? dataBlockLists(parent) : []);
}

/** The list that a record is a member of. */
export function listAround(record: RecordNode): List | undefined {
  return record.parent && listsOf(record.parent).find((list) => list.members.includes(record));
}

export function listIn(parent: RecordNode | undefined, family: string): List | undefined {
  return parent && listsOf(parent).find((list) => list.family === family);
}
