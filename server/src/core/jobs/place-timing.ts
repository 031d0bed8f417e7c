import type { Edid } from '../edid';
import { furtherDisplayIdBlock, newDisplayIdBlock } from '../edits/new-displayid-block';
import { emptyCtaBlock } from '../edits/starters';
import { UserError } from '../errors';
import { DESCRIPTOR_SIZE } from '../structures/base/version';
import { DISPLAYID_BLOCK } from '../structures/displayid/displayid-block';
import { timingName, type Timing } from '../timing/timing';
import type { JobDraft } from './job-draft';
import { attemptListing, detailedTimingOf, displayIdTimingBlock, placeInFreeRoom, type Wish } from './places';
import { addBlock, ctaBlocks, dropRepeatedTiming, lackOfRoom, spareTimings } from './room';

function displayIdBlockFor(edid: Edid, timing: Timing): Uint8Array {
  const previous = edid.blocks.findLast((block) => block.type === DISPLAYID_BLOCK);
  return previous
    ? furtherDisplayIdBlock(previous, displayIdTimingBlock(previous, timing))
    : newDisplayIdBlock(edid, [timing]);
}

/** Lists a timing without growing the EDID, if that can be done. */
export function placeWithin(draft: JobDraft, wish: Wish): string | undefined {
  let place = placeInFreeRoom(draft, wish);
  if (place) return place;
  for (const block of [...ctaBlocks(draft), draft.edid.blocks[0]]) {
    if (draft.attempt(() => dropRepeatedTiming(draft, block) && !!(place = placeInFreeRoom(draft, wish)))) break;
  }
  return place;
}

function placeInNewBlock(draft: JobDraft, wish: Wish): string | undefined {
  const { edid } = draft;
  const detailed = detailedTimingOf(edid, wish);
  const full = ctaBlocks(draft).at(0);
  const spare = detailed && spareTimings(draft, full ?? edid.blocks[0]).at(0);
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
  const place = full ? (asCta() ?? asDisplayId()) : (asDisplayId() ?? asCta());
  if (place && spare) {
    draft.note(
      `To stay at ${edid.bytes.length} bytes, first remove a timing that you can spare, such as ${spare.source.path} (${timingName(spare.timing)}).`,
    );
  }
  return place;
}

/** Lists a timing where Linux reads it, and says where that is. The EDID grows only where no room can be made. */
export function placeTiming(draft: JobDraft, wish: Wish): string {
  const place = placeWithin(draft, wish) ?? placeInNewBlock(draft, wish);
  if (place) return place;
  // Whatever keeps DisplayID from stating the timing is the best reason there is.
  displayIdBlockFor(draft.edid, wish.timing);
  const unread = draft.linux.unread.at(0)?.reason.message ?? 'Linux takes no such timing.';
  throw new UserError(`${timingName(wish.timing)} cannot be listed where Linux reads it. ${unread}`);
}
