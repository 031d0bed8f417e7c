import { UserError } from '../errors';
import type { RecordNode } from '../layout';
import { DETAILED_TIMING, isMode, readDetailedTiming } from '../structures/base/detailed-timing';
import { CTA_BLOCK } from '../structures/cta';
import { timingName } from '../timing/timing';
import type { Draft } from '../edits/draft';
import { FAMILY, listIn, type List } from '../edits/lists';
import { blockName, freeBytesOf } from '../edits/splice';
import { emptyCtaBlock } from '../edits/starters';
import { addMember, removeRecord, swapRecords } from '../edits/structure';
import { placeTiming } from './place-timing';

function dataBlockLists({ edid }: Draft): List[] {
  return edid.blocks.flatMap((block) => (block.type === CTA_BLOCK && listIn(block, FAMILY.ctaDataBlock)) || []);
}

/** Adds a data block to the first CTA-861 block with room, or else to a new one. */
export function addCtaDataBlock(draft: Draft, bytes: Uint8Array): void {
  const withRoom = (): List | undefined =>
    dataBlockLists(draft).find(({ parent }) => (freeBytesOf(parent) ?? 0) >= bytes.length);
  const blocks = listIn(draft.edid.root, FAMILY.block);
  if (!withRoom() && blocks) {
    draft.take(addMember(draft.edid, blocks, emptyCtaBlock(draft.edid)));
    draft.note(`A CTA-861 block was added, so the EDID is now ${draft.edid.bytes.length} bytes.`);
  }
  const list = withRoom();
  if (!list) throw new UserError("the EDID's CTA-861 revision is older than 3, and holds no data blocks");
  draft.take(addMember(draft.edid, list, bytes));
}

/** Frees bytes in a full CTA-861 block by listing its last detailed timing elsewhere. */
export function makeRoom(draft: Draft, block: RecordNode, needed: number): void {
  const last = block.records.at(-1);
  if ((freeBytesOf(block) ?? needed) >= needed || last?.type !== DETAILED_TIMING || !isMode(last)) return;
  const timing = readDetailedTiming(last);
  const timingsIn = (): RecordNode[] => draft.all(DETAILED_TIMING);
  const before = timingsIn().length;
  const ctaIndex = draft.edid.blocks.filter(({ type }) => type === CTA_BLOCK).indexOf(block);
  const place = placeTiming(draft, { timing });
  const old = draft.edid.blocks.filter(({ type }) => type === CTA_BLOCK)[ctaIndex].records.at(-1);
  const twin = timingsIn().findLast(
    (other) => other.parent !== old?.parent && timingName(readDetailedTiming(other)) === timingName(timing),
  );
  if (!old) return;
  // Swapping first lets the timing keep its own bytes, and the references to it.
  if (twin && timingsIn().length > before) draft.take(swapRecords(draft.edid, old, twin));
  const leftover = draft.edid.records.find((record) => record.offset === old.offset && record.type === DETAILED_TIMING);
  if (leftover) draft.take(removeRecord(draft.edid, leftover));
  draft.note(`To make room in ${blockName(block)}, ${timingName(timing)} is now ${place}.`);
}
