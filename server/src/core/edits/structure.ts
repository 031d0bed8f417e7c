import { copyOf } from '../bytes';
import type { Edid } from '../edid';
import { UserError } from '../errors';
import type { RecordNode } from '../layout';
import { DETAILED_TIMING } from '../structures/base/detailed-timing';
import { FAMILY, type List } from '../structures/lists';
import { declarationOf } from '../structures/record-type';
import { emptyBlockMap, needsMapForAnotherBlock, updateBlockCounts } from './block-counts';
import { isDataBlock, listAround, listsOf } from './lists';
import { rearrange, type Member } from './rearrange';
import { keepReferences } from './references';
import { NoRoom } from './splice';

// Each of these gives a copy of the EDID in which lengths, counts, maps and references have followed.
// The caller sets the checksums.

function withMembers(edid: Edid, list: List, members: readonly Member[]): Uint8Array {
  const bytes = copyOf(keepReferences(edid, rearrange(list, members)));
  updateBlockCounts(edid, bytes);
  return bytes;
}

function requireList(record: RecordNode, action: string): List {
  const list = listAround(record);
  if (list) return list;
  throw new UserError(`${record.path} cannot be ${action}: it has a fixed place, or its block is damaged`);
}

function isTiming(bytes: Uint8Array): boolean {
  return bytes[0] !== 0 || bytes[1] !== 0;
}

function afterLastTiming(members: readonly RecordNode[]): number {
  return members.findLastIndex((member) => member.type === DETAILED_TIMING) + 1;
}

/** A data block goes with its last entry. Timings close ranks, since they must come before other descriptors. */
export function removeRecord(edid: Edid, record: RecordNode): Uint8Array {
  const list = requireList(record, 'removed');
  const { members, slots, parent } = list;
  const rest: Member[] = members.filter((member) => member !== record);
  if (!rest.length && !list.count && list.family !== FAMILY.descriptor && isDataBlock(parent))
    return removeRecord(edid, parent);
  if (slots) {
    const at = record.type === DETAILED_TIMING ? afterLastTiming(members) - 1 : members.indexOf(record);
    rest.splice(at, 0, slots.blank);
  }
  return withMembers(edid, list, rest);
}

export function replaceRecord(edid: Edid, record: RecordNode, bytes: Uint8Array): Uint8Array {
  const list = requireList(record, 'replaced');
  return withMembers(
    edid,
    list,
    list.members.map((member) => (member === record ? { was: record, bytes } : member)),
  );
}

export function moveRecord(edid: Edid, record: RecordNode, to: number): Uint8Array {
  const list = requireList(record, 'moved');
  if (to < 0 || to >= list.members.length)
    throw new UserError(`${record.path} is already ${to < 0 ? 'first' : 'last'}`);
  return withMembers(edid, list, list.members.filter((member) => member !== record).toSpliced(to, 0, record));
}

/** Exchanges two records of one size, which may be in different blocks. */
export function swapRecords(edid: Edid, a: RecordNode, b: RecordNode): Uint8Array {
  const bytes = copyOf(edid.bytes);
  bytes.set(a.slice, b.offset);
  bytes.set(b.slice, a.offset);
  const follow = (offset: number): number => {
    if (offset >= a.offset && offset < a.offset + a.length) return offset - a.offset + b.offset;
    return offset >= b.offset && offset < b.offset + b.length ? offset - b.offset + a.offset : offset;
  };
  return keepReferences(edid, { bytes, follow });
}

/** Adds a member: by default at the end, in the first unused slot, or for a timing after the other timings. */
export function addMember(edid: Edid, list: List, bytes: Uint8Array, index?: number): Uint8Array {
  const { slots, family, parent } = list;
  const members: Member[] = [...list.members];
  if (declarationOf(parent).holdsOne) throw new NoRoom(`${parent.path} holds just one timing`);
  const unused = slots ? list.members.findIndex(slots.isUnused) : members.length;
  if (unused < 0) throw new NoRoom(`${parent.path} has no unused slot for it; remove something first`);
  const asTiming = family === FAMILY.descriptor && isTiming(bytes);
  const wanted = index ?? (asTiming ? afterLastTiming(list.members) : unused);
  if (slots) members.splice(unused, 1);
  members.splice(slots && wanted > unused ? wanted - 1 : wanted, 0, bytes);
  if (family === FAMILY.block && needsMapForAnotherBlock(edid)) members.unshift(emptyBlockMap());
  return withMembers(edid, list, members);
}

/** Inserts before `parent.records[index]`. Where two lists meet there, it goes into the earlier one. */
export function insertRecord(edid: Edid, parent: RecordNode, index: number, bytes: Uint8Array): Uint8Array {
  const lists = listsOf(parent);
  const previous = index > 0 ? parent.records.at(Math.min(index, parent.records.length) - 1) : undefined;
  const list = lists.find(({ members }) => previous && members.includes(previous)) ?? lists.at(0);
  if (!list) throw new UserError(`nothing can be added to ${parent.path}`);
  return addMember(edid, list, bytes, previous ? list.members.indexOf(previous) + 1 : 0);
}
