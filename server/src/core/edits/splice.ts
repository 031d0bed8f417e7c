import { BLOCK_SIZE, copyOf } from '../bytes';
import { innerChecksumOffset } from '../checksums';
import { UserError } from '../errors';
import { ancestorsOf, largestStored, type FieldNode, type RecordNode } from '../layout';
import { DESCRIPTOR_SIZE } from '../structures/base/version';
import { CTA, CTA_BLOCK, DATA_BLOCKS_START } from '../structures/cta';
import { DISPLAYID_BLOCK } from '../structures/displayid/displayid-block';
import { MAX_SECTION_LENGTH, SECTION, SECTION_START, sectionEnd } from '../structures/displayid/section';
import { declarationOf } from '../structures/record-type';
import { plural } from '../text';

/** Refuses an edit for want of space, so that a job can try another place. */
export class NoRoom extends UserError {}

/** Offsets in the EDID: where a block's content ends, and how far it could reach. */
interface Room {
  readonly used: number;
  readonly limit: number;
}

function roomOf(block: RecordNode): Room | undefined {
  const { contentEnd, container } = declarationOf(block);
  const [used, limit] = [contentEnd?.(block), container?.end ?? BLOCK_SIZE - 1];
  if (used === undefined || used > limit || block.length < BLOCK_SIZE) return undefined;
  return { used: block.offset + used, limit: block.offset + limit };
}

/** The zeros that follow a block's content. Padding that holds anything else may matter to someone, and is not taken. */
export function freeBytesOf(block: RecordNode): number | undefined {
  const room = roomOf(block);
  if (!room) return undefined;
  const checksum = innerChecksumOffset(block.bytes, block.offset);
  let end = room.used;
  while (end < room.limit && (block.bytes[end] === 0 || end === checksum)) end++;
  // In CTA-861, 18 zeros are all that keeps what follows from being read as a timing.
  return Math.max(0, end - room.used - (end < room.limit && block.type === CTA_BLOCK ? DESCRIPTOR_SIZE : 0));
}

export function blockOf(record: RecordNode): RecordNode {
  return ancestorsOf(record)[0] ?? record;
}

export function blockName(block: RecordNode): string {
  return `block ${block.offset / BLOCK_SIZE} (${block.name})`;
}

function lengthFieldOf(record: RecordNode): FieldNode | undefined {
  return record.children.find((child): child is FieldNode => child.kind === 'field' && child.role === 'length');
}

/** Moves a length or a count. */
export function adjust(copy: Uint8Array, node: FieldNode, by: number): void {
  if (!by || !node.field.place) return;
  // A CTA-861 block with no content may say 0 for 4.
  const stored = node.field === CTA.descriptorOffset ? Math.max(node.stored, DATA_BLOCKS_START) : node.stored;
  const largest = largestStored(node.field);
  if (stored + by > largest)
    throw new NoRoom(`${node.parent.path} is full: its ${node.name.toLowerCase()} ends at ${largest}`);
  node.writeStored(copy, stored + by);
}

/** How much a record can grow, by its own length field and by what its block has left. */
export function freeBytesIn(record: RecordNode): number | undefined {
  const block = blockOf(record);
  const free = freeBytesOf(block);
  const length = record === block ? undefined : lengthFieldOf(record);
  if (free === undefined || !length?.field.place) return record === block ? free : undefined;
  return Math.min(free, largestStored(length.field) - length.stored);
}

/** A section that ended with its last data block still does; one with filler takes from the filler first. */
function resizeSection(copy: Uint8Array, block: RecordNode, used: number, growth: number): void {
  const end = block.offset + sectionEnd(block);
  const isTight = end === used && block.stored(SECTION.length) < MAX_SECTION_LENGTH;
  const newEnd = isTight ? used + growth : Math.max(end, used + growth);
  if (newEnd === end) return;
  if (end >= used + growth) copy[end] = 0;
  block.field(SECTION.length)?.writeStored(copy, newEnd - block.offset - SECTION_START);
}

function requireRoom(block: RecordNode, growth: number): Room {
  const room = roomOf(block);
  if (!room) throw new UserError(`the lengths in ${blockName(block)} do not add up; mend those first`);
  const free = freeBytesOf(block) ?? 0;
  if (growth <= free) return room;
  const why = room.used + growth <= room.limit ? '; its padding holds data, which its quick fix can clear' : '';
  throw new NoRoom(`${blockName(block)} has ${plural(free, 'free byte')}, and this needs ${growth}${why}`);
}

/**
 * A copy of the EDID in which some bytes inside `parent` give way to others. What follows them in the
 * block moves, and the lengths of the records around them follow. A block's own counts are the caller's.
 */
export function splice(parent: RecordNode, offset: number, removed: number, inserted: Uint8Array): Uint8Array {
  const copy = copyOf(parent.bytes);
  const growth = inserted.length - removed;
  if (growth) {
    const block = blockOf(parent);
    const { used } = requireRoom(block, growth);
    copy.copyWithin(offset + inserted.length, offset + removed, used);
    if (growth < 0) copy.fill(0, used + growth, used);
    const around = parent === block ? [] : [...ancestorsOf(parent).slice(1), parent];
    if (block.type === DISPLAYID_BLOCK) resizeSection(copy, block, used, growth);
    else if (block.type === CTA_BLOCK && around.length) around.push(block);
    for (const record of around) {
      const length = lengthFieldOf(record);
      if (!length) throw new UserError(`${record.path} has a fixed size`);
      adjust(copy, length, growth);
    }
  }
  copy.set(inserted, offset);
  return copy;
}

/** A copy in which a data block has zeros added at its end until it is `length` bytes long. */
export function lengthened(record: RecordNode, length: number): Uint8Array {
  return splice(record, record.offset + record.length, 0, new Uint8Array(Math.max(0, length - record.length)));
}
