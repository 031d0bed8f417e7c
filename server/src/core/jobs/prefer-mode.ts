import { copyOf } from '../bytes';
import { listIn, listsOf } from '../edits/lists';
import { addMember, moveRecord, swapRecords } from '../edits/structure';
import { UserError } from '../errors';
import { preferredMode } from '../facts/modes';
import type { FieldNode, RecordNode } from '../layout';
import { roundedName, sentTiming } from '../linux/changes';
import { DETAILED_TIMING, isMode, readDetailedTiming } from '../structures/base/detailed-timing';
import { FEATURE_SUPPORT, FEATURES } from '../structures/base/features';
import { CTA_BLOCK, CTA_FLAGS, FIRST_DETAILED_SVR, PREFERENCE_BLOCK } from '../structures/cta';
import { DISPLAYID_BLOCK } from '../structures/displayid/displayid-block';
import { copyablePreferredTiming } from '../structures/displayid/required-blocks';
import type { Mode } from '../structures/facts';
import { FAMILY } from '../structures/lists';
import type { ModeName } from '../timing/calculator';
import { refreshHz, timingName, type Timing } from '../timing/timing';
import { job } from './job';
import type { JobDraft } from './job-draft';
import { isNamed, listedMode, modesNamed, requireKnownName } from './named-modes';
import { placeTiming } from './place-timing';
import { detailedTimingOf, displayIdTimingBlock, sameTiming } from './places';

/** A mode that may become the first timing. */
export interface Candidate {
  readonly timing: Timing;
  /** Where it is a detailed timing that Linux reads. */
  readonly descriptor?: RecordNode;
  readonly isOnly420: boolean;
  readonly isListed: boolean;
}

/** The listed modes, and then those that only Linux makes of the EDID. */
export function candidates(
  draft: JobDraft,
  listings: readonly Mode[],
  isWanted: (timing: Timing) => boolean,
): Candidate[] {
  const listed = listings.map((mode): Candidate => {
    const { source, timing } = mode;
    const isDetailed =
      source.kind === 'record' && source.type === DETAILED_TIMING && draft.linuxModesOf(mode).length > 0;
    return { timing, descriptor: isDetailed ? source : undefined, isOnly420: mode.ycbcr420 === 'only', isListed: true };
  });
  const names = new Set(listings.map(({ timing }) => roundedName(timing)));
  const others = draft.linux.modes
    .map((mode) => ({
      timing: sentTiming(mode),
      isOnly420: mode.ycbcr420 === 'only',
      isListed: mode.origin === 'listed',
    }))
    .filter(({ timing }) => isWanted(timing) && !names.has(roundedName(timing)));
  return [...listed, ...others];
}

export function firstDescriptor(draft: JobDraft): RecordNode | undefined {
  return listIn(draft.edid.blocks[0], FAMILY.descriptor)?.members[0];
}

/** A few base blocks have their texts first, and then no slot can be freed for a first timing but by this. */
export function leadWithTiming(draft: JobDraft): void {
  const timing = draft.edid.blocks[0].find(DETAILED_TIMING);
  if (timing && timing !== firstDescriptor(draft)) draft.take(moveRecord(draft.edid, timing, 0));
}

/** DisplayID marks its preferred timing with a flag of its own. */
function preferenceFlags({ facts }: JobDraft): { timing: Timing; flag: FieldNode }[] {
  return facts.computedModes.flatMap(({ source, timing }) => {
    const flag = source.kind === 'record' ? source.children.find((child) => child.key === 'preferred') : undefined;
    return flag?.kind === 'field' ? { timing, flag } : [];
  });
}

function markInDisplayId(draft: JobDraft, timing: Timing): boolean {
  const flags = preferenceFlags(draft);
  const chosen = flags.find((known) => sameTiming(known.timing, timing));
  for (const known of flags) draft.set(known.flag, known === chosen);
  return chosen !== undefined;
}

/** DisplayID must prefer some timing. Where `work` leaves it with none, it gets the base block's. */
export function keepingDisplayIdPreference(draft: JobDraft, work: () => void): void {
  const hasPreference = (): boolean => preferenceFlags(draft).some(({ flag }) => flag.value);
  const [hadPreference, hadTiming] = [hasPreference(), preferenceFlags(draft).length > 0];
  work();
  const isLost = hadPreference ? !hasPreference() : hadTiming && !preferenceFlags(draft).length;
  const timing = isLost ? copyablePreferredTiming(draft.facts) : undefined;
  const repeatIn = (block: RecordNode): boolean => {
    const list = block.type === DISPLAYID_BLOCK && listIn(block, FAMILY.displayIdDataBlock);
    if (list && timing) draft.take(addMember(draft.edid, list, displayIdTimingBlock(block, timing, true)));
    return !!list;
  };
  if (
    timing &&
    (markInDisplayId(draft, timing) || draft.edid.blocks.some((block) => draft.attempt(() => repeatIn(block))))
  )
    draft.note("DisplayID needs a preferred timing of its own, so it now prefers the base block's.");
}

/** A format preference block overrules the order of the timings, so it must name the first one first. */
function leadPreferences(draft: JobDraft): void {
  const list = draft.all(PREFERENCE_BLOCK).flatMap(listsOf).at(0);
  if (!list) return;
  const entry = list.members.find((member) => member.byte(0) === FIRST_DETAILED_SVR);
  draft.take(
    entry ? moveRecord(draft.edid, entry, 0) : addMember(draft.edid, list, Uint8Array.of(FIRST_DETAILED_SVR), 0),
  );
}

/** Puts a timing in the first slot. The one that was there moves to the best place left, unless it is to go. */
function takeFirstSlot(draft: JobDraft, first: RecordNode, bytes: Uint8Array, keepsOld: boolean): void {
  const slots = listIn(draft.edid.blocks[0], FAMILY.descriptor);
  const isTiming = first.type === DETAILED_TIMING;
  if (slots && (!isTiming || (keepsOld && slots.members.some((member) => slots.slots?.isUnused(member))))) {
    return draft.take(addMember(draft.edid, slots, bytes, 0));
  }
  const old = isMode(first) && keepsOld ? readDetailedTiming(first) : undefined;
  draft.patch((copy) => copy.set(bytes, first.offset));
  if (old && !draft.facts.modes.some((mode) => sameTiming(mode.timing, old) && draft.linuxModesOf(mode).length)) {
    const place = placeTiming(draft, { timing: old, descriptor: copyOf(first.slice), leaves: first.offset });
    draft.note(`${timingName(old)} was the first timing, and is now ${place}.`);
  }
}

/** Makes a mode the base block's first timing. False where 18 bytes cannot hold it. */
export function makeFirstTiming(draft: JobDraft, { timing, descriptor }: Candidate, keepsOld: boolean): boolean {
  const first = firstDescriptor(draft);
  // Desktops take the screen's size from the first timing, whatever its shape.
  const sizeMm = preferredMode(draft.facts)?.sizeMm;
  const bytes = descriptor ? copyOf(descriptor.slice) : detailedTimingOf(draft.edid, { timing, isLoose: true }, sizeMm);
  if (!first || !bytes) return false;
  const old = first.type === DETAILED_TIMING ? readDetailedTiming(first) : undefined;
  if (!descriptor || !old) takeFirstSlot(draft, first, bytes, keepsOld);
  else if (descriptor.offset !== first.offset) draft.take(swapRecords(draft.edid, first, descriptor));
  const features = draft.edid.root.find(FEATURE_SUPPORT);
  draft.set(features?.field(FEATURES.preferredTiming), true);
  if (old && (old.width !== timing.width || old.height !== timing.height)) {
    draft.set(features?.field(FEATURES.preferredIsNative), false);
    // CTA-861 counts its native timings from the first.
    for (const block of draft.all(CTA_BLOCK)) draft.set(block.field(CTA_FLAGS.nativeTimings), 0);
  }
  return true;
}

/** Of the modes that a name stands for: the fastest, and of those one that is a detailed timing already. */
export function pickMode(draft: JobDraft, name: ModeName): Candidate {
  const named = candidates(draft, modesNamed(draft.facts, name), (timing) => isNamed(timing, name));
  const usable = named.filter(({ isOnly420 }) => !isOnly420);
  if (!usable.length)
    throw new UserError(
      `the display takes ${timingName(named[0].timing)} only in 4:2:0, which a preferred timing cannot say`,
    );
  const score = ({ timing, descriptor, isListed }: Candidate): number =>
    isListed ? Math.round(refreshHz(timing) / (timing.interlaced ? 2 : 1)) * 2 + (descriptor ? 1 : 0) : 0;
  return usable.reduce((best, mode) => (score(mode) > score(best) ? mode : best));
}

export function preferMode(draft: JobDraft, mode: Candidate, keepsOld: boolean): void {
  const isFirst = makeFirstTiming(draft, mode, keepsOld);
  const isMarked = markInDisplayId(draft, mode.timing);
  if (isFirst) return leadPreferences(draft);
  const why = `${timingName(mode.timing)} is too large or too fast for the base block's first timing`;
  if (!isMarked) throw new UserError(`${why}; add it as a modeline first, which puts it in DisplayID`);
  const first = preferredMode(draft.facts)?.timing;
  const stays = first
    ? ` An EDID must have a first timing, so ${timingName(first)} stays, and sources that ignore DisplayID use it.`
    : '';
  draft.note(`${why}, and is marked as preferred in DisplayID.${stays}`);
}

export const PREFER_MODE = job({
  id: 'preferMode',
  title: 'Make a mode the preferred one',
  description: 'Make a listed mode the one that sources pick by themselves.',
  details: 'It becomes the first detailed timing, and leads any preference block. The old one stays listed.',
  inputs: { mode: listedMode('--prefer-mode') },
  run(draft, { mode }) {
    leadWithTiming(draft);
    const picked = pickMode(draft, requireKnownName(draft, mode));
    const old = preferredMode(draft.facts)?.timing;
    keepingDisplayIdPreference(draft, () => preferMode(draft, picked, true));
    const now = preferredMode(draft.facts)?.timing;
    if (old && now && !sameTiming(old, now)) {
      draft.notes.unshift(`${timingName(now)} is now the preferred mode. ${timingName(old)} stays listed.`);
    }
    const { modes, quirk } = draft.linux;
    const start = modes.map(sentTiming).at(0);
    const isPicked = (timing: Timing): boolean => roundedName(timing) === roundedName(picked.timing);
    const why = quirk?.prefersLargestAtHz
      ? `for this model it ${quirk.description}`
      : 'of two preferred modes it takes the larger or faster';
    if (start && !isPicked(start)) draft.note(`Linux starts in ${timingName(start)} all the same: ${why}.`);
    return { aspects: ['preferred'], gained: isPicked };
  },
});
