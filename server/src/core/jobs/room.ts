import { BLOCK_SIZE, copyOf, sameBytes } from '../bytes';
import type { Edid } from '../edid';
import { isDataBlock, listIn } from '../edits/lists';
import { blockName, freeBytesOf, NoRoom } from '../edits/splice';
import { emptyCtaBlock } from '../edits/starters';
import { addMember, removeRecord, swapRecords } from '../edits/structure';
import { UserError } from '../errors';
import type { RecordNode } from '../layout';
import { linuxChanges } from '../linux/changes';
import { DETAILED_TIMING } from '../structures/base/detailed-timing';
import * as cta from '../structures/cta';
import type { Mode } from '../structures/facts';
import { FAMILY } from '../structures/lists';
import { BLOCK_MAP } from '../structures/vesa/block-map';
import { listed, plural } from '../text';
import { timingName } from '../timing/timing';
import type { JobDraft } from './job-draft';
import { placeInFreeRoom, sameTiming } from './places';

/** Sources look for these in the first CTA-861 block, or count them by their position. */
const STAYING_BLOCKS = [cta.EXTENSION_OVERRIDE_BLOCK, cta.VIDEO_BLOCK, cta.HDMI_BLOCK, ...cta.FORUM_BLOCKS];

export function ctaBlocks({ edid }: JobDraft): RecordNode[] {
  return edid.blocks.filter(({ type }) => type === cta.CTA_BLOCK);
}

/** The detailed timings of a block, but for the EDID's first. The last comes first, as it matters least. */
export function spareTimings({ facts }: JobDraft, block: RecordNode): Mode[] {
  const timings = facts.modes.filter(({ source }) => source.kind === 'record' && source.type === DETAILED_TIMING);
  return timings
    .slice(1)
    .filter(({ source }) => source.parent === block)
    .reverse();
}

function isReferredTo(draft: JobDraft, mode: Mode): boolean {
  const codes = [
    ...draft.all(cta.SVR).map((svr) => svr.byte(0)),
    ...draft.all(cta.NATIVE_RESOLUTION_BLOCK).map((block) => block.byte(2)),
  ];
  return mode.native === true || codes.some((code) => cta.referencedMode(code, draft.edid.root, draft.facts) === mode);
}

/** Televisions often spell out a mode that they also list by its code. Those 18 bytes say nothing new. */
export function dropRepeatedTiming(draft: JobDraft, block: RecordNode): boolean {
  const before = draft.linux;
  return spareTimings(draft, block).some((mode) => {
    const { source, timing } = mode;
    const twin = draft.facts.modes.find(
      (other) => other !== mode && other.ycbcr420 !== 'only' && sameTiming(other.timing, timing),
    );
    if (!twin || source.kind !== 'record' || isReferredTo(draft, mode)) return false;
    return draft.attempt(() => {
      draft.take(removeRecord(draft.edid, source));
      draft.note(
        `To make room, the detailed timing of ${timingName(timing)} went. That mode stays listed (${twin.label}).`,
      );
      return !linuxChanges(before, draft.linux);
    });
  });
}

function moveTimingOut(draft: JobDraft, block: RecordNode): boolean {
  const last = spareTimings(draft, block).at(0);
  if (last?.source.kind !== 'record') return false;
  const { source, timing } = last;
  if (!placeInFreeRoom(draft, { timing, descriptor: copyOf(source.slice), leaves: block.offset })) return false;
  const at = (offset: number): RecordNode[] => draft.all(DETAILED_TIMING).filter((record) => record.offset === offset);
  const copy = draft
    .all(DETAILED_TIMING)
    .findLast(({ offset, slice }) => offset !== source.offset && sameBytes(slice, source.slice));
  // Swapping first takes the references to the timing along.
  if (copy) draft.take(swapRecords(draft.edid, at(source.offset)[0], copy));
  draft.take(removeRecord(draft.edid, at(source.offset)[0]));
  draft.note(`To make room, ${timingName(timing)} is now listed in another block.`);
  return true;
}

function moveDataBlockOut(draft: JobDraft, block: RecordNode): boolean {
  const last = block.records.findLast((record) => isDataBlock(record) && !STAYING_BLOCKS.includes(record.type));
  const index = ctaBlocks(draft).findIndex(
    (other) => other !== block && (freeBytesOf(other) ?? 0) >= (last?.length ?? 0),
  );
  if (!last || index < 0) return false;
  draft.take(removeRecord(draft.edid, last));
  const list = listIn(ctaBlocks(draft)[index], FAMILY.ctaDataBlock);
  if (list) draft.take(addMember(draft.edid, list, last.slice));
  draft.note(`To make room, the ${last.name} is now in another CTA-861 block.`);
  return list !== undefined;
}

/** Frees bytes in a CTA-861 block, given by its place among those. The EDID keeps its size and says the same. */
export function freeBytes(draft: JobDraft, ordinal: number, needed: number): boolean {
  const block = (): RecordNode => ctaBlocks(draft)[ordinal];
  return draft.attempt(() => {
    while ((freeBytesOf(block()) ?? needed) < needed) {
      if (![dropRepeatedTiming, moveTimingOut, moveDataBlockOut].some((step) => step(draft, block()))) return false;
    }
    return true;
  });
}

/** HDMI's own count of the extension blocks, which leads the first CTA-861 block. */
export function addOverride(draft: JobDraft): void {
  const override = cta.newDataBlock(cta.EXTENSION_OVERRIDE_BLOCK);
  const list = freeBytes(draft, 0, override.length) && listIn(ctaBlocks(draft)[0], FAMILY.ctaDataBlock);
  if (!list) throw new NoRoom(lackOfRoom(ctaBlocks(draft)[0], override.length));
  draft.take(addMember(draft.edid, list, override, 0));
}

/** A block map pushes the HDMI block out of block 1, where simple sources look. The override can take its place. */
export function keepHdmiInBlock1(draft: JobDraft): boolean {
  return draft.attempt(() => {
    addOverride(draft);
    draft.take(removeRecord(draft.edid, draft.edid.blocks[1]));
    draft.note(
      `HDMI's extension override counts the blocks. A source from before HDMI 2.1 may read only the first ${2 * BLOCK_SIZE} bytes.`,
    );
  });
}

/** Adds an extension block, for a reason that the user is told. */
export function addBlock(draft: JobDraft, bytes: Uint8Array, why: string): void {
  const before = draft.edid;
  const blocks = listIn(before.root, FAMILY.block);
  if (!blocks) throw new UserError('its last block is cut short; complete or remove that first');
  const hdmi = before.blocks.at(1)?.find(cta.HDMI_BLOCK);
  // Only computers read DisplayID. They all follow a block map, and before HDMI 2 none knew the override.
  const prefersOverride = hdmi && (bytes[0] === cta.CTA_TAG || cta.FORUM_BLOCKS.some((type) => before.root.find(type)));
  draft.take(addMember(before, blocks, bytes));
  const gotMap = draft.edid.blocks.length > before.blocks.length + 1 && draft.edid.blocks[1].type === BLOCK_MAP;
  draft.grewAs ??= why;
  if (gotMap && !(prefersOverride && keepHdmiInBlock1(draft)))
    draft.note(
      `EDID 1.3 then needs a block map in block 1${hdmi ? ', so a source that reads only 256 bytes no longer finds the HDMI block' : ''}.`,
    );
}

/** Why the EDID grew, if it did. */
export function growthNotes(before: Edid, { edid, grewAs }: JobDraft): string[] {
  const [old, now] = [before.bytes.length, edid.bytes.length];
  if (now <= old || !grewAs) return [];
  return [`The EDID grew from ${old} to ${now} bytes, as ${grewAs}. An EEPROM must be that large to hold it.`];
}

export function lackOfRoom(block: RecordNode, needed: number): string {
  return `${blockName(block)} has ${plural(freeBytesOf(block) ?? 0, 'free byte')} and this needs ${needed}`;
}

/** Frees bytes in a CTA-861 block, if need be by moving some of its content to a new one. */
export function makeRoom(draft: JobDraft, ordinal: number, needed: number): void {
  if (freeBytes(draft, ordinal, needed)) return;
  const why = lackOfRoom(ctaBlocks(draft)[ordinal], needed);
  addBlock(draft, emptyCtaBlock(draft.edid), why);
  if (!freeBytes(draft, ordinal, needed)) throw new NoRoom(`${why}; remove something from it first`);
}

/** Sees to it that the base block has an unused descriptor, for `what`. */
export function makeBaseSlot(draft: JobDraft, what: string): void {
  const [base] = draft.edid.blocks;
  const list = listIn(base, FAMILY.descriptor);
  if (list?.members.some((member) => list.slots?.isUnused(member))) return;
  if ([dropRepeatedTiming, moveTimingOut].some((step) => draft.attempt(() => step(draft, base)))) return;
  const others = list?.members.slice(1).map(({ path }) => path) ?? [];
  throw new NoRoom(
    `the base block has no unused descriptor for ${what}; first remove one of ${listed(others, 'or')} (--remove)`,
  );
}
