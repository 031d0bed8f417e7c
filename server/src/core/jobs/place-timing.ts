import { withChecksums } from '../checksums';
import { Edid } from '../edid';
import { ifPossible, UserError } from '../errors';
import type { RecordNode } from '../layout';
import { checkEdid } from '../rules/check';
import { encodeDetailedTiming } from '../structures/base/detailed-timing';
import { CTA_BLOCK, VIDEO_BLOCK } from '../structures/cta';
import { DISPLAYID_BLOCK } from '../structures/displayid/displayid-block';
import { isVersion2 } from '../structures/displayid/section';
import { TYPE_I_BLOCK, TYPE_VII_BLOCK } from '../structures/displayid/timing-blocks';
import { encodeDisplayIdTiming, LONG_TIMING_SIZE } from '../structures/displayid/timings';
import { refreshHz, timingName, type Timing } from '../timing/timing';
import type { Draft } from '../edits/draft';
import { FAMILY, listIn, listsOf, type List } from '../edits/lists';
import { furtherDisplayIdBlock, newDisplayIdBlock } from '../edits/new-displayid-block';
import { blockName } from '../edits/splice';
import { displayIdDataBlock, emptyCtaBlock, imageSizeMm, TIMING_TAGS } from '../edits/starters';
import { addMember } from '../edits/structure';
import type { Mode } from '../structures/facts';

/** One place where a timing might go. `put` throws a UserError where it does not fit. */
interface Place {
  readonly name: string;
  put(): Uint8Array;
}

export interface Wish {
  readonly timing: Timing;
  /** Its CTA-861 code, which takes one byte where the timing takes 18. */
  readonly vic?: number;
  /** The user named only a size and a rate, so lines may move from the front porch to the back. */
  readonly isLoose?: boolean;
}

const LONGEST_VERTICAL_FRONT = 63;

/** The 18 bytes of a timing, unless it is too large or too fast for them. */
export function detailedTimingOf(
  edid: Edid,
  { timing, isLoose }: Wish,
  sizeMm = imageSizeMm(edid, timing),
): Uint8Array | undefined {
  const excess = isLoose ? Math.max(0, timing.vertical.front - LONGEST_VERTICAL_FRONT) : 0;
  const vertical = { ...timing.vertical, front: timing.vertical.front - excess, back: timing.vertical.back + excess };
  return ifPossible(() => encodeDetailedTiming({ ...timing, vertical }, sizeMm));
}

function into(edid: Edid, list: List | undefined, name: string, bytes: () => Uint8Array): Place[] {
  return list ? [{ name, put: () => addMember(edid, list, bytes()) }] : [];
}

function displayIdPlaces(edid: Edid, block: RecordNode, timing: Timing): Place[] {
  const numeral = isVersion2(block) ? 'VII' : 'I';
  const name = `a Type ${numeral} timing in ${blockName(block)}`;
  const entry = (): Uint8Array => encodeDisplayIdTiming(timing, numeral, false);
  const lists = block.findAll(numeral === 'I' ? TYPE_I_BLOCK : TYPE_VII_BLOCK).flatMap(listsOf);
  const alike = lists.findLast(({ members }) => members[0].length === LONG_TIMING_SIZE);
  return [
    ...into(edid, alike, name, entry),
    ...into(edid, listIn(block, FAMILY.displayIdDataBlock), name, () =>
      displayIdDataBlock(TIMING_TAGS[numeral], entry()),
    ),
  ];
}

function displayIdBlockFor(edid: Edid, timing: Timing): Uint8Array {
  const previous = edid.blocks.findLast((block) => block.type === DISPLAYID_BLOCK);
  if (!previous) return newDisplayIdBlock(edid, [timing]);
  const numeral = isVersion2(previous) ? 'VII' : 'I';
  return furtherDisplayIdBlock(
    previous,
    displayIdDataBlock(TIMING_TAGS[numeral], encodeDisplayIdTiming(timing, numeral, false)),
  );
}

/** From what most sources read to what fewest do, and a new block last. */
function placesFor(edid: Edid, wish: Wish): Place[] {
  const { timing, vic } = wish;
  const ofType = (type: unknown): RecordNode[] => edid.blocks.filter((block) => block.type === type);
  const detailed = detailedTimingOf(edid, wish);
  const lastVideo = edid.root.findAll(VIDEO_BLOCK).at(-1);
  const blocks = listIn(edid.root, FAMILY.block);
  const withTiming = (block: Uint8Array, bytes: Uint8Array): Uint8Array => {
    block.set(bytes, block[2]);
    return block;
  };
  return [
    ...(vic && lastVideo ? into(edid, listsOf(lastVideo).at(0), `VIC ${vic}`, () => Uint8Array.of(vic)) : []),
    ...[edid.blocks[0], ...ofType(CTA_BLOCK)].flatMap((block) =>
      detailed
        ? into(edid, listIn(block, FAMILY.descriptor), `a detailed timing in ${blockName(block)}`, () => detailed)
        : [],
    ),
    ...ofType(DISPLAYID_BLOCK).flatMap((block) => displayIdPlaces(edid, block, timing)),
    // Revision 1 holds timings alone, and so claims nothing about television formats.
    ...(detailed
      ? into(edid, blocks, 'a detailed timing in a new CTA-861 block', () =>
          withTiming(emptyCtaBlock(edid, 1), detailed),
        )
      : []),
    ...into(edid, blocks, 'a timing in a new DisplayID block', () => displayIdBlockFor(edid, timing)),
  ];
}

/** Laptop descriptors mean what they do by their slot, so moving them could change more than was asked. */
function addsJustOneMode(before: Edid, after: Edid, timing: Timing): boolean {
  const kinds = (edid: Edid): string[] => edid.blocks[0].records.map(({ type }) => type.key);
  const [known, now] = [kinds(before), kinds(after)];
  const keepsKinds = now.every((key) => key === 'timing' || known.includes(key));
  const isNew = ({ timing: listed }: Mode): boolean =>
    listed.width === timing.width && Math.abs(refreshHz(listed) - refreshHz(timing)) < 0.1;
  const others = ({ facts }: Edid): Set<string> =>
    new Set(facts.modes.filter((mode) => !isNew(mode)).map((mode) => timingName(mode.timing)));
  const [old, kept] = [others(before), others(after)];
  return (
    keepsKinds && after.facts.modes.some(isNew) && kept.size === old.size && [...old].every((name) => kept.has(name))
  );
}

function faultCount(bytes: Uint8Array): number {
  return checkEdid(new Edid(withChecksums(bytes))).filter(({ severity }) => severity !== 'info').length;
}

/** Lists a timing in the best place that has room, and says where that is. Of new blocks, the most conformant wins. */
export function placeTiming(draft: Draft, wish: Wish): string {
  const { edid } = draft;
  let refusal = 'no block has room for it';
  let best: { name: string; bytes: Uint8Array } | undefined;
  for (const { name, put } of placesFor(edid, wish)) {
    try {
      const bytes = put();
      if (!addsJustOneMode(edid, new Edid(bytes), wish.timing)) continue;
      if (!best || faultCount(bytes) < faultCount(best.bytes)) best = { name, bytes };
      if (bytes.length === edid.bytes.length) break;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      refusal = error.message;
    }
  }
  if (!best) throw new UserError(`${timingName(wish.timing)} cannot be added: ${refusal}`);
  draft.take(best.bytes);
  const added = draft.edid.blocks.length - edid.blocks.length;
  const map = added > 1 ? ', with the block map that EDID 1.3 then needs' : '';
  if (added)
    draft.note(
      `The EDID grew from ${edid.bytes.length} to ${best.bytes.length} bytes${map}. An EEPROM must be that large to hold it.`,
    );
  return best.name;
}
