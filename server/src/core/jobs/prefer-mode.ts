import { copyOf } from '../bytes';
import { UserError } from '../errors';
import { preferredMode } from '../facts/modes';
import type { EdidFinding } from '../finding';
import type { FieldNode, RecordNode } from '../layout';
import { applyFix, checkEdid } from '../rules/check';
import { DETAILED_TIMING, isMode, readDetailedTiming } from '../structures/base/detailed-timing';
import { FEATURE_SUPPORT, FEATURES } from '../structures/base/features';
import { FIRST_DETAILED_SVR, PREFERENCE_BLOCK } from '../structures/cta';
import { refreshHz, timingName } from '../timing/timing';
import type { Draft } from '../edits/draft';
import { FAMILY, listIn, listsOf } from '../edits/lists';
import { addMember, moveRecord, swapRecords } from '../edits/structure';
import type { Mode } from '../structures/facts';
import { sameTiming } from './add-mode';
import { job } from './job';
import { listedMode, modesNamed, requireListedName } from './named-modes';
import { detailedTimingOf, placeTiming } from './place-timing';

export function firstDescriptor(draft: Draft): RecordNode | undefined {
  return listIn(draft.edid.blocks[0], FAMILY.descriptor)?.members[0];
}

function preferredFlag({ source }: Mode): FieldNode | undefined {
  const flag = source.kind === 'record' ? source.children.find((child) => child.key === 'preferred') : undefined;
  return flag?.kind === 'field' ? flag : undefined;
}

/** DisplayID marks its preferred timing with a flag of its own. */
function markInDisplayId(draft: Draft, { timing }: Mode): boolean {
  const flagged = draft.facts.modes.filter(preferredFlag);
  const chosen = flagged.find((mode) => sameTiming(mode.timing, timing));
  for (const mode of flagged) draft.set(preferredFlag(mode), mode === chosen);
  return chosen !== undefined;
}

/** DisplayID must prefer some timing. Where `work` leaves it with none, it gets the base block's. */
export function keepingDisplayIdPreference(draft: Draft, work: () => void): void {
  const lack = (): EdidFinding | undefined =>
    checkEdid(draft.edid).find(({ code }) => code === 'displayid/no-preferred-timing');
  const lackedBefore = lack();
  work();
  const fix = lackedBefore
    ? undefined
    : lack()
        ?.fixes()
        .find(({ safe }) => safe);
  if (!fix) return;
  draft.take(applyFix(draft.edid.bytes, fix));
  draft.note("DisplayID needs a preferred timing of its own, so it now prefers the base block's.");
}

/** A format preference block overrules the order of the timings, so it must name the first one first. */
function leadPreferences(draft: Draft): void {
  const list = draft.all(PREFERENCE_BLOCK).flatMap(listsOf).at(0);
  if (!list) return;
  const entry = list.members.find((member) => member.byte(0) === FIRST_DETAILED_SVR);
  draft.take(
    entry ? moveRecord(draft.edid, entry, 0) : addMember(draft.edid, list, Uint8Array.of(FIRST_DETAILED_SVR), 0),
  );
}

/** Puts a timing in the first slot. The one that was there moves to the best place left, unless it is to go. */
function takeFirstSlot(draft: Draft, first: RecordNode, bytes: Uint8Array, keepsOld: boolean): void {
  const slots = listIn(draft.edid.blocks[0], FAMILY.descriptor);
  const isTiming = first.type === DETAILED_TIMING;
  if (slots && (!isTiming || (keepsOld && slots.members.some((member) => slots.slots?.isUnused(member))))) {
    return draft.take(addMember(draft.edid, slots, bytes, 0));
  }
  const old = isMode(first) && keepsOld ? { timing: readDetailedTiming(first) } : undefined;
  draft.patch((copy) => copy.set(bytes, first.offset));
  if (old && !draft.facts.modes.some((mode) => sameTiming(mode.timing, old.timing))) {
    draft.note(`${timingName(old.timing)} was the first timing, and is now ${placeTiming(draft, old)}.`);
  }
}

/** Makes a listed mode the base block's first timing. False where 18 bytes cannot hold it. */
export function makeFirstTiming(draft: Draft, mode: Mode, keepsOld: boolean): boolean {
  const first = firstDescriptor(draft);
  const { source, timing } = mode;
  const isDetailed = source.kind === 'record' && source.type === DETAILED_TIMING;
  // Desktops take the screen's size from the first timing, whatever its shape.
  const sizeMm = preferredMode(draft.facts)?.sizeMm;
  const bytes = isDetailed ? copyOf(source.slice) : detailedTimingOf(draft.edid, { timing, isLoose: true }, sizeMm);
  if (!first || !bytes) return false;
  const old = first.type === DETAILED_TIMING ? readDetailedTiming(first) : undefined;
  if (!isDetailed || !old) takeFirstSlot(draft, first, bytes, keepsOld);
  else if (source.offset !== first.offset) draft.take(swapRecords(draft.edid, first, source));
  const features = draft.edid.root.find(FEATURE_SUPPORT);
  draft.set(features?.field(FEATURES.preferredTiming), true);
  if (old && (old.width !== timing.width || old.height !== timing.height)) {
    draft.set(features?.field(FEATURES.preferredIsNative), false);
  }
  return true;
}

/** Of the modes that a name stands for: the fastest, and of those one that is a detailed timing already. */
export function pickMode(modes: readonly Mode[]): Mode {
  const usable = modes.filter((mode) => mode.ycbcr420 !== 'only');
  if (!usable.length)
    throw new UserError(
      `the display takes ${timingName(modes[0].timing)} only in 4:2:0, which a preferred timing cannot say`,
    );
  const score = ({ timing, kind }: Mode): number =>
    Math.round(refreshHz(timing) / (timing.interlaced ? 2 : 1)) * 2 + (kind === 'detailed' ? 1 : 0);
  return usable.reduce((best, mode) => (score(mode) > score(best) ? mode : best));
}

export function preferMode(draft: Draft, mode: Mode, keepsOld: boolean): void {
  const isFirst = makeFirstTiming(draft, mode, keepsOld);
  const isMarked = markInDisplayId(draft, mode);
  if (isFirst) return leadPreferences(draft);
  const why = `${timingName(mode.timing)} is too large or too fast for the base block's first timing`;
  if (!isMarked) throw new UserError(`${why}; add it as a modeline first, which puts it in DisplayID`);
  draft.note(`${why}. It is marked as preferred in DisplayID, and sources that ignore that use the first timing.`);
}

export const PREFER_MODE = job({
  id: 'preferMode',
  title: 'Make a mode the preferred one',
  description: 'Make a listed mode the one that sources pick by themselves.',
  details: 'It becomes the first detailed timing, and leads any preference block. The old one stays listed.',
  inputs: { mode: listedMode('--prefer-mode') },
  run(draft, { mode }) {
    const picked = pickMode(modesNamed(draft.facts, requireListedName(draft.facts, mode)));
    const old = preferredMode(draft.facts)?.timing;
    keepingDisplayIdPreference(draft, () => preferMode(draft, picked, true));
    const now = preferredMode(draft.facts)?.timing;
    if (old && now && !sameTiming(old, now)) {
      draft.notes.unshift(`${timingName(now)} is now the preferred mode. ${timingName(old)} stays listed.`);
    }
  },
});
