import { Edid } from '../edid';
import { withField } from '../edits/set-field';
import { removeRecord } from '../edits/structure';
import { UserError } from '../errors';
import { preferredMode } from '../facts/modes';
import type { FieldNode, RecordNode } from '../layout';
import { sentTiming, type Asked } from '../linux/changes';
import { CVT_CODE, ratesOfCode } from '../structures/base/cvt-codes';
import { STANDARD_TIMING, UNUSED_STANDARD_BYTE } from '../structures/base/standard-timing';
import { FORUM_BLOCKS, HDMI_FORUM } from '../structures/cta';
import type { Mode } from '../structures/facts';
import { plural } from '../text';
import { refreshHz, timingName, type Timing } from '../timing/timing';
import { setInDataBlocks } from './cta-room';
import { listsUhdTwice } from './hdmi';
import { job } from './job';
import { JobDraft } from './job-draft';
import { stopInferring } from './limits';
import { isNamed, listedMode, modesNamed, requireKnownName } from './named-modes';
import {
  candidates,
  firstDescriptor,
  keepingDisplayIdPreference,
  leadWithTiming,
  makeFirstTiming,
  pickMode,
  preferMode,
  type Candidate,
} from './prefer-mode';

/** Whether a mode is to go. A `listing` is given with the timing that the standards give it. */
export type Unwanted = (timing: Timing, listing?: Mode) => boolean;

/** Linux may time a listing in its own way, and then that counts too. */
function unwantedListings(draft: JobDraft, isUnwanted: Unwanted): Mode[] {
  return draft.facts.modes.filter(
    (mode) =>
      isUnwanted(mode.timing, mode) || draft.linuxModesOf(mode).some((own) => isUnwanted(sentTiming(own), mode)),
  );
}

/** A record that lists several rates loses just the flag of the unwanted ones, if it has such a flag. */
function withoutSomeRates(draft: JobDraft, source: RecordNode, isUnwanted: Unwanted): Uint8Array {
  const count = (of: JobDraft): [gone: number, kept: number] => {
    const { length } = unwantedListings(of, isUnwanted);
    return [length, of.facts.modes.length - length];
  };
  const [gone, kept] = count(draft);
  const flags = source.children.filter((child): child is FieldNode => child.kind === 'field' && child.value === true);
  const cleared = flags
    .map((flag) => withField(flag, false))
    .find((bytes) => {
      const [stillGone, stillKept] = count(new JobDraft(new Edid(bytes)));
      return stillGone < gone && stillKept === kept;
    });
  if (cleared) return cleared;
  throw new UserError(`${source.path} lists that rate together with others, and cannot lose it alone`);
}

function withoutLast(draft: JobDraft, going: readonly Mode[], isUnwanted: Unwanted): Uint8Array {
  const { source } = going[going.length - 1];
  if (source.kind === 'field') {
    const isLastRate = source.parent.type === CVT_CODE && ratesOfCode(source.parent).length === 1;
    return isLastRate ? removeRecord(draft.edid, source.parent) : withField(source, false);
  }
  const isShared = draft.facts.modes.some((mode) => mode.source === source && !going.includes(mode));
  return isShared ? withoutSomeRates(draft, source, isUnwanted) : removeRecord(draft.edid, source);
}

/** Linux makes a mode even of some standard timings that are marked as unused, or that their EDID's version cannot time. */
function clearStrayStandardTimings(draft: JobDraft, isUnwanted: Unwanted): void {
  const strays = draft.linux.modes
    .filter((mode) => isUnwanted(sentTiming(mode)))
    .flatMap(({ sources }) => sources.filter((source) => source.kind === 'record' && source.type === STANDARD_TIMING));
  draft.patch((copy) => strays.forEach(({ offset }) => copy.fill(UNUSED_STANDARD_BYTE, offset, offset + 2)));
}

/** Large and progressive first, and rather of the screen's shape. */
function byMerit(old: Timing): (a: Candidate, b: Candidate) => number {
  const size = ({ timing: { width, height, interlaced } }: Candidate): number =>
    width * height * (interlaced ? 0.4 : 1) * (Math.abs(width / height - old.width / old.height) < 0.02 ? 1 : 0.75);
  const miss = ({ timing }: Candidate): number => Math.abs(Math.round(refreshHz(timing)) - Math.round(refreshHz(old)));
  return (a, b) =>
    Number(b.isListed) - Number(a.isListed) ||
    size(b) - size(a) ||
    miss(a) - miss(b) ||
    Number(!!b.descriptor) - Number(!!a.descriptor);
}

/** The first timing is the preferred one, so another mode must take its place before it goes. */
function handOverFirstTiming(draft: JobDraft, isUnwanted: Unwanted): void {
  const going = unwantedListings(draft, isUnwanted);
  const first = going.find(({ source }) => source === firstDescriptor(draft));
  if (!first) return;
  const heir = candidates(
    draft,
    draft.facts.modes.filter((mode) => !going.includes(mode)),
    (timing) => !isUnwanted(timing),
  )
    .filter(({ isOnly420, timing }) => !isOnly420 && !isUnwanted(timing))
    .sort(byMerit(first.timing))
    .find((mode) => makeFirstTiming(draft, mode, false));
  if (!heir)
    throw new UserError(
      `${timingName(first.timing)} is the preferred mode, and no other can take its place; add one first`,
    );
  draft.note(`${timingName(first.timing)} was the preferred mode. Now ${timingName(heir.timing)} is.`);
}

/** Removes every listing of some modes. What Linux infers is left to the caller. */
export function removeListings(draft: JobDraft, isUnwanted: Unwanted): void {
  const count = unwantedListings(draft, isUnwanted).length;
  const hadUhdTwice = listsUhdTwice(draft.edid);
  keepingDisplayIdPreference(draft, () => {
    handOverFirstTiming(draft, isUnwanted);
    for (let going; (going = unwantedListings(draft, isUnwanted)).length;)
      draft.take(withoutLast(draft, going, isUnwanted));
  });
  clearStrayStandardTimings(draft, isUnwanted);
  if (hadUhdTwice && !listsUhdTwice(draft.edid)) setInDataBlocks(draft, FORUM_BLOCKS, [HDMI_FORUM.uhdVic, false]);
  if (count) draft.note(`Removed ${plural(count, 'listing')}.`);
}

/** Where the mode that Linux started in has gone, it is no news that it starts in the new first timing. */
export function handOver(draft: JobDraft, hasStartGone: boolean): Asked {
  const heir = preferredMode(draft.facts)?.timing;
  return hasStartGone
    ? { aspects: ['preferred'], gained: (timing) => !!heir && timingName(timing) === timingName(heir) }
    : {};
}

export const REMOVE_MODE = job({
  id: 'removeMode',
  title: 'Remove a mode',
  description: 'Remove a size, or one rate of it, wherever it is listed.',
  details:
    'If it was the preferred mode, the largest one left takes its place. Sources are kept from inferring it from the range limits.',
  inputs: { mode: { ...listedMode('--remove-mode', true), example: '4096x2160' } },
  run(draft, { mode }) {
    const name = requireKnownName(draft, mode);
    const isUnwanted: Unwanted = (timing, listing) =>
      isNamed(timing, name) || (!!listing && modesNamed(draft.facts, name).includes(listing));
    const wasStart = draft.linux.modes.slice(0, 1).some((start) => isUnwanted(sentTiming(start)));
    removeListings(draft, isUnwanted);
    stopInferring(draft, isUnwanted);
    return { ...handOver(draft, wasStart), lost: isUnwanted };
  },
});

export const KEEP_MODE = job({
  id: 'keepMode',
  title: 'Keep a single mode',
  description: 'Make one mode the preferred one, and remove all others.',
  details:
    "Those that sources infer go too. Where the mode is too large or too fast for the base block, that block's first timing must stay.",
  inputs: { mode: listedMode('--keep-mode') },
  run(draft, { mode }) {
    const name = requireKnownName(draft, mode);
    leadWithTiming(draft);
    const picked = pickMode(draft, name);
    const isOther = (timing: Timing): boolean =>
      !isNamed(timing, name) && timingName(timing) !== timingName(picked.timing);
    const isFirst = (listing: Mode | undefined): boolean => listing?.source.offset === firstDescriptor(draft)?.offset;
    keepingDisplayIdPreference(draft, () => {
      preferMode(draft, picked, modesNamed(draft.facts, name).some(isFirst));
      removeListings(draft, (timing, listing) => isOther(timing) && !isFirst(listing));
    });
    stopInferring(draft, isOther);
    return { aspects: ['preferred'], lost: isOther, gained: (timing) => !isOther(timing) };
  },
});
