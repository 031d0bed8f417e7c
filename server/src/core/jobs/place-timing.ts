import type { Edid } from '../edid';
import { furtherDisplayIdBlock, newDisplayIdBlock } from '../edits/new-displayid-block';
import { emptyCtaBlock } from '../edits/starters';
import { removeRecord } from '../edits/structure';
import { UserError } from '../errors';
import { DESCRIPTOR_SIZE } from '../structures/base/version';
import { VIDEO_BLOCK } from '../structures/cta';
import { DISPLAYID_BLOCK } from '../structures/displayid/displayid-block';
import { timingName, type Timing } from '../timing/timing';
import { JobDraft } from './job-draft';
import { attemptListing, detailedTimingOf, displayIdTimingBlock, placeInFreeRoom, type Wish } from './places';
import { addBlock, ctaBlocks, dropRepeatedTiming, freeBytes, lackOfRoom, spareTimings } from './room';

/** A video data block with one code. */
const CODE_BLOCK_SIZE = 2;

function displayIdBlockFor(edid: Edid, timing: Timing): Uint8Array {
  const previous = edid.blocks.findLast((block) => block.type === DISPLAYID_BLOCK);
  return previous
    ? furtherDisplayIdBlock(previous, displayIdTimingBlock(previous, timing))
    : newDisplayIdBlock(edid, [timing]);
}

/** Takes a step that makes room, and keeps it only where the timing then has a place. */
function placeAfter(draft: JobDraft, wish: Wish, step: () => unknown): string | undefined {
  let place: string | undefined;
  draft.attempt(() => step() !== false && !!(place = placeInFreeRoom(draft, wish)));
  return place;
}

/** Lists a timing without growing the EDID, if that can be done. */
export function placeWithin(draft: JobDraft, wish: Wish): string | undefined {
  let place = placeInFreeRoom(draft, wish);
  for (const block of [...ctaBlocks(draft), draft.edid.blocks[0]])
    place ??= placeAfter(draft, wish, () => dropRepeatedTiming(draft, block));
  if (wish.vic && ctaBlocks(draft).length)
    place ??= placeAfter(draft, wish, () => freeBytes(draft, 0, CODE_BLOCK_SIZE));
  return place;
}

function placeInNewBlock(draft: JobDraft, wish: Wish): string | undefined {
  const { edid } = draft;
  const detailed = detailedTimingOf(edid, wish);
  const full = ctaBlocks(draft).at(0);
  const lack = full ? lackOfRoom(full, DESCRIPTOR_SIZE) : 'the base block has no descriptor to spare';
  const why = detailed ? lack : 'only DisplayID can state that timing';
  // Revision 1 holds timings alone, and so claims nothing about television formats.
  const cta = emptyCtaBlock(edid, 1);
  cta.set(detailed ?? [], cta[2]);
  const add = (block: () => Uint8Array): boolean => attemptListing(draft, wish, () => addBlock(draft, block(), why));
  const asCta = (): string | undefined =>
    detailed && add(() => cta) ? 'a detailed timing in a new CTA-861 block' : undefined;
  const asDisplayId = (): string | undefined =>
    add(() => displayIdBlockFor(edid, wish.timing)) ? 'a timing in a new DisplayID block' : undefined;
  // A first CTA-861 block would oblige the display to more than this one mode.
  return full ? (asCta() ?? asDisplayId()) : (asDisplayId() ?? asCta());
}

/** Televisions and consoles read no DisplayID, so a format that is too fast for 18 bytes keeps its code. */
function placeCodeInNewBlock(draft: JobDraft, wish: Wish): string | undefined {
  const full = ctaBlocks(draft).at(-1);
  if (!wish.vic || !full || !draft.all(VIDEO_BLOCK).length || detailedTimingOf(draft.edid, wish)) return undefined;
  return placeAfter(draft, wish, () => addBlock(draft, emptyCtaBlock(draft.edid), lackOfRoom(full, CODE_BLOCK_SIZE)));
}

/** How an EDID that had to grow for a timing could have kept its size: by losing one, which is the user's to choose. */
export function offerOfRoom(before: Edid, wish: Wish): string | undefined {
  const draft = new JobDraft(before);
  const spare = [...ctaBlocks(draft), before.blocks[0]]
    .flatMap((block) => spareTimings(draft, block))
    .find(
      ({ source }) =>
        source.kind === 'record' && placeAfter(draft, wish, () => draft.take(removeRecord(before, source))),
    );
  if (!spare) return undefined;
  return `To stay at ${before.bytes.length} bytes, first remove a timing that you can spare, such as ${timingName(spare.timing)} (--remove "${spare.source.path}").`;
}

/** Lists a timing where Linux reads it, and says where that is. The EDID grows only where no room can be made. */
export function placeTiming(draft: JobDraft, wish: Wish): string {
  const place = placeWithin(draft, wish) ?? placeCodeInNewBlock(draft, wish) ?? placeInNewBlock(draft, wish);
  if (place) return place;
  // Whatever keeps DisplayID from stating the timing is the best reason there is.
  displayIdBlockFor(draft.edid, wish.timing);
  const unread = draft.linux.unread.at(0)?.reason.message ?? 'Linux takes no such timing.';
  throw new UserError(`${timingName(wish.timing)} cannot be listed where Linux reads it. ${unread}`);
}
