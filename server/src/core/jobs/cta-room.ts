import type { Edid } from '../edid';
import { listAround, listIn } from '../edits/lists';
import { blockOf, freeBytesOf, lengthened } from '../edits/splice';
import { emptyCtaBlock } from '../edits/starters';
import { addMember } from '../edits/structure';
import { UserError } from '../errors';
import { nodeAt, type Field, type FieldValue, type RecordNode, type RecordType } from '../layout';
import { roundedName } from '../linux/changes';
import * as cta from '../structures/cta';
import { FAMILY } from '../structures/lists';
import type { JobDraft } from './job-draft';
import { addBlock, ctaBlocks, makeRoom } from './room';

/** RGB in either range, and no edge cropped. */
const PLAIN_CAPABILITY = [0x4a];
const WITH_DATA_BLOCKS = 3;

/** CTA-861 asks every display that has one of its blocks for this mode. */
function listsVga({ facts }: Edid): boolean {
  return facts.modes.some(
    ({ kind, timing }) => (kind === 'established' || kind === 'vic') && roundedName(timing) === '640×480 at 60 Hz',
  );
}

export function setCtaFlag(draft: JobDraft, flag: Field, value: boolean): void {
  for (const block of ctaBlocks(draft)) draft.set(block.field(flag), value);
}

/** Refuses where Linux would not look at CTA-861 data blocks. */
export function requireCapabilitiesRead(draft: JobDraft): void {
  const fault = draft.linux.capabilityFaults.at(0);
  if (!fault) return;
  const cure =
    fault.code === 'analog-input'
      ? "Start from the EDID of the display's digital input"
      : 'Set base.revision to 3 first';
  throw new UserError(`it would have no effect. ${fault.message} ${cure}`);
}

/** Sees to it that there is a CTA-861 block that can hold data blocks, with what the standard then requires. */
export function provideCta(draft: JobDraft): void {
  if (ctaBlocks(draft).some((block) => block.stored(cta.CTA.revision) >= WITH_DATA_BLOCKS)) return;
  if (ctaBlocks(draft).some((block) => block.stored(cta.CTA.descriptorOffset) > cta.DATA_BLOCKS_START))
    throw new UserError('its CTA-861 block has data blocks but a revision before 3; set cta.revision to 3 first');

  if (!ctaBlocks(draft).length) addBlock(draft, emptyCtaBlock(draft.edid), 'this needs a CTA-861 block');
  for (const block of ctaBlocks(draft)) draft.set(block.field(cta.CTA.revision), WITH_DATA_BLOCKS);
  if (!draft.all(cta.VIDEO_CAPABILITY_BLOCK).length) {
    setCtaFlag(draft, cta.CTA_FLAGS.underscan, true);
    addCtaDataBlock(draft, cta.newDataBlock(cta.VIDEO_CAPABILITY_BLOCK, PLAIN_CAPABILITY));
  }
  const vga = nodeAt(draft.edid.root, 'base.established.mode640x480at60');
  if (listsVga(draft.edid) || vga?.kind !== 'field') return;
  draft.set(vga, true);
  draft.note('CTA-861 requires 640×480 at 60 Hz, so that is now listed.');
}

/** Adds a data block to the first CTA-861 block with room. One that must `follow` another goes right behind that. */
export function addCtaDataBlock(draft: JobDraft, bytes: Uint8Array, follow?: RecordType): void {
  provideCta(draft);
  const leader = (): RecordNode | undefined =>
    follow &&
    ctaBlocks(draft)
      .flatMap((block) => block.find(follow) ?? [])
      .at(0);
  const holds = (block: RecordNode): boolean => listIn(block, FAMILY.ctaDataBlock) !== undefined;
  const suits = (block: RecordNode): boolean =>
    follow ? block === leader()?.parent : holds(block) && (freeBytesOf(block) ?? 0) >= bytes.length;
  const ordinal = [suits, holds].map((test) => ctaBlocks(draft).findIndex(test)).find((index) => index >= 0) ?? 0;
  makeRoom(draft, ordinal, bytes.length);
  const list = listIn(ctaBlocks(draft)[ordinal], FAMILY.ctaDataBlock);
  if (!list || list.members.some((member) => member.length < cta.declaredSize(member.byte(0))))
    throw new UserError('the lengths in its CTA-861 block do not add up; mend those first');
  const after = leader();
  draft.take(
    addMember(
      draft.edid,
      list,
      bytes,
      after && listAround(after)?.parent === list.parent ? list.members.indexOf(after) + 1 : undefined,
    ),
  );
}

/** Makes sure that a data block can grow by so many bytes. It may move, so `find` looks it up. */
export function makeRoomIn(draft: JobDraft, find: () => RecordNode, growth: number): void {
  const ordinal = ctaBlocks(draft).indexOf(blockOf(find()));
  if (ordinal >= 0) makeRoom(draft, ordinal, growth);
}

export function lengthen(draft: JobDraft, find: () => RecordNode, length: number): void {
  if (find().length >= length) return;
  makeRoomIn(draft, find, length - find().length);
  draft.take(lengthened(find(), length));
}

/** Sets fields in every data block of some types. A block grows for a field that it lacks, unless the value is off. */
export function setInDataBlocks(
  draft: JobDraft,
  types: readonly RecordType[],
  ...values: (readonly [Field, FieldValue])[]
): void {
  const blocks = (): RecordNode[] => types.flatMap((type) => draft.all(type));
  for (let index = 0; index < blocks().length; index++) {
    lengthen(draft, () => blocks()[index], Math.max(0, ...values.map(([{ end }, value]) => (value ? end : 0))));
    for (const [described, value] of values) draft.set(blocks()[index].field(described), value);
  }
}
