import type { Edid } from '../edid';
import { listIn, listsOf } from '../edits/lists';
import { withField } from '../edits/set-field';
import { blockName, blockOf } from '../edits/splice';
import { imageSizeMm, TIMING_TAGS } from '../edits/starters';
import { addMember } from '../edits/structure';
import { ifPossible } from '../errors';
import type { RecordNode } from '../layout';
import { roundedName, sentTiming } from '../linux/changes';
import { encodeDetailedTiming } from '../structures/base/detailed-timing';
import { ESTABLISHED_TIMINGS } from '../structures/base/established';
import { CTA_BLOCK, newDataBlock, VIDEO_BLOCK } from '../structures/cta';
import { displayIdDataBlock } from '../structures/displayid/data-block';
import { DISPLAYID_BLOCK } from '../structures/displayid/displayid-block';
import { isVersion2 } from '../structures/displayid/section';
import { TYPE_I_BLOCK, TYPE_VII_BLOCK } from '../structures/displayid/timing-blocks';
import { encodeDisplayIdTiming, LONG_TIMING_SIZE } from '../structures/displayid/timings';
import { FAMILY, type List } from '../structures/lists';
import { dmtsWithClock } from '../timing/dmt';
import { marksOf } from '../timing/modeline';
import { refreshHz, timingName, type Timing } from '../timing/timing';
import type { JobDraft } from './job-draft';

/** A timing to be listed. */
export interface Wish {
  readonly timing: Timing;
  /** Its CTA-861 code, which takes one byte where the timing takes 18. */
  readonly vic?: number;
  /** The user named only a size and a rate, so lines may move from the front porch to the back. */
  readonly isLoose?: boolean;
  /** A bit or a two-byte code is to be tried first. */
  readonly prefersShort?: boolean;
  /** Its 18 bytes, where it has them already. */
  readonly descriptor?: Uint8Array;
  /** It is listed already, and only moves out of the block or descriptor at this offset. */
  readonly leaves?: number;
}

/** One place where a timing might go. `put` throws a UserError where it does not fit. */
interface Place {
  readonly name: string;
  readonly block: RecordNode;
  put(): Uint8Array;
}

const LONGEST_VERTICAL_FRONT = 63;

export function sameTiming(a: Timing | undefined, b: Timing): boolean {
  if (a?.width !== b.width || a.interlaced !== b.interlaced || Math.abs(a.clockKHz - b.clockKHz) >= 10) return false;
  return JSON.stringify(marksOf(a)) === JSON.stringify(marksOf(b));
}

/** The same totals, with no more vertical front porch than 18 bytes can state. */
export function withShortFrontPorch(timing: Timing): Timing {
  const { front, back } = timing.vertical;
  const excess = Math.max(0, front - LONGEST_VERTICAL_FRONT);
  return { ...timing, vertical: { ...timing.vertical, front: front - excess, back: back + excess } };
}

/** The 18 bytes of a timing, unless it is too large or too fast for them. */
export function detailedTimingOf(
  edid: Edid,
  { timing, isLoose, descriptor }: Wish,
  sizeMm = imageSizeMm(edid, timing),
): Uint8Array | undefined {
  return descriptor ?? ifPossible(() => encodeDetailedTiming(isLoose ? withShortFrontPorch(timing) : timing, sizeMm));
}

function into(edid: Edid, block: RecordNode, list: List | undefined, name: string, bytes: () => Uint8Array): Place[] {
  return list ? [{ name, block, put: () => addMember(edid, list, bytes()) }] : [];
}

/** A data block with one timing, of the type that suits a DisplayID block's version. */
export function displayIdTimingBlock(block: RecordNode, timing: Timing, isPreferred = false): Uint8Array {
  const numeral = isVersion2(block) ? 'VII' : 'I';
  return displayIdDataBlock(TIMING_TAGS[numeral], encodeDisplayIdTiming(timing, numeral, isPreferred));
}

function displayIdPlaces(edid: Edid, block: RecordNode, timing: Timing): Place[] {
  const numeral = isVersion2(block) ? 'VII' : 'I';
  const name = `a Type ${numeral} timing in ${blockName(block)}`;
  const lists = block.findAll(numeral === 'I' ? TYPE_I_BLOCK : TYPE_VII_BLOCK).flatMap(listsOf);
  const alike = lists.findLast(({ members }) => members[0]?.length === LONG_TIMING_SIZE);
  return [
    ...into(edid, block, alike, name, () => encodeDisplayIdTiming(timing, numeral, false)),
    ...into(edid, block, listIn(block, FAMILY.displayIdDataBlock), name, () => displayIdTimingBlock(block, timing)),
  ];
}

/** A DMT mode may have a bit or a two-byte code in the base block. */
function shortPlaces(edid: Edid, timing: Timing): Place[] {
  const [block] = edid.blocks;
  const dmt = dmtsWithClock(timing.clockKHz).find((known) => sameTiming(known.timing, timing));
  if (!dmt) return [];
  const key = `mode${timing.width}x${timing.height}at${Math.round(refreshHz(timing))}`;
  const flag = block.find(ESTABLISHED_TIMINGS)?.children.find((child) => child.key === key);
  if (flag?.kind === 'field') return [{ name: 'an established timing', block, put: () => withField(flag, true) }];
  const code = dmt.standardCode;
  return code ? into(edid, block, listsOf(block).at(0), 'a standard timing', () => Uint8Array.of(code >> 8, code)) : [];
}

/** Codes are counted by position, so a new one goes behind all others: in the last video data block, or a further one. */
function codePlaces(edid: Edid, vic: number): Place[] {
  const video = edid.root.findAll(VIDEO_BLOCK).at(-1);
  if (!video) return [];
  const name = `VIC ${vic}`;
  const later = edid.blocks.filter(({ type, offset }) => type === CTA_BLOCK && offset >= blockOf(video).offset);
  return [
    ...into(edid, video, listsOf(video).at(0), name, () => Uint8Array.of(vic)),
    ...later.flatMap((block) =>
      into(edid, block, listIn(block, FAMILY.ctaDataBlock), name, () => newDataBlock(VIDEO_BLOCK, [vic])),
    ),
  ];
}

/** From what states a mode best for most sources, to what does so worst. */
function placesFor(edid: Edid, wish: Wish): Place[] {
  const { timing, vic } = wish;
  const ofType = (type: unknown): RecordNode[] => edid.blocks.filter((block) => block.type === type);
  const detailed = detailedTimingOf(edid, wish);
  return [
    ...(vic ? codePlaces(edid, vic) : []),
    ...(wish.prefersShort ? shortPlaces(edid, timing) : []),
    ...[edid.blocks[0], ...ofType(CTA_BLOCK)].flatMap((block) =>
      detailed
        ? into(
            edid,
            block,
            listIn(block, FAMILY.descriptor),
            `a detailed timing in ${blockName(block)}`,
            () => detailed,
          )
        : [],
    ),
    ...ofType(DISPLAYID_BLOCK).flatMap((block) => displayIdPlaces(edid, block, timing)),
    ...shortPlaces(edid, timing),
  ];
}

/** Laptop descriptors mean what they do by their slot, so moving them could change more than was asked. */
function addsJustOneMode(before: Edid, after: Edid, timing: Timing): boolean {
  const kinds = (edid: Edid): string[] => edid.blocks[0].records.map(({ type }) => type.key);
  const [known, now] = [kinds(before), kinds(after)];
  const keepsKinds = now.every((key) => key === 'timing' || known.includes(key));
  const isNew = (other: Timing): boolean => roundedName(other) === roundedName(timing);
  const others = ({ facts }: Edid): Set<string> =>
    new Set(facts.modes.flatMap((mode) => (isNew(mode.timing) ? [] : timingName(mode.timing))));
  const [old, kept] = [others(before), others(after)];
  return keepsKinds && kept.size === old.size && [...old].every((name) => kept.has(name));
}

function linuxListings(draft: JobDraft, timing: Timing): number {
  const modes = draft.linux.modes.filter(
    (mode) =>
      mode.origin === 'listed' && mode.ycbcr420 !== 'only' && roundedName(sentTiming(mode)) === roundedName(timing),
  );
  return new Set(modes.flatMap(({ sources }) => sources)).size;
}

/** Keeps a step only where it lists the timing so that Linux reads it, and lists nothing else. */
export function attemptListing(draft: JobDraft, { timing, leaves }: Wish, step: () => void): boolean {
  const [before, listings] = [draft.edid, linuxListings(draft, timing)];
  return draft.attempt(() => {
    step();
    const wasIgnored = leaves !== undefined && !listings;
    return addsJustOneMode(before, draft.edid, timing) && (wasIgnored || linuxListings(draft, timing) > listings);
  });
}

/** Lists a timing in the best place that has room as the EDID is, and says where that is. */
export function placeInFreeRoom(draft: JobDraft, wish: Wish): string | undefined {
  return placesFor(draft.edid, wish).find(
    ({ block, put }) => block.offset !== wish.leaves && attemptListing(draft, wish, () => draft.take(put())),
  )?.name;
}
