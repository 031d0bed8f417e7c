import { Edid } from '../edid';
import { UserError } from '../errors';
import type { FieldNode, RecordNode } from '../layout';
import { CVT_CODE, ratesOfCode } from '../structures/base/cvt-codes';
import { plural } from '../text';
import type { ModeName } from '../timing/calculator';
import { timingName } from '../timing/timing';
import type { Draft } from '../edits/draft';
import { withField } from '../edits/set-field';
import { removeRecord } from '../edits/structure';
import type { Facts, Mode } from '../structures/facts';
import { job } from './job';
import { listedMode, modesNamed, requireListedName } from './named-modes';
import { firstDescriptor, keepingDisplayIdPreference, makeFirstTiming, pickMode, preferMode } from './prefer-mode';

type Unwanted = (facts: Facts) => Mode[];

/** A record that lists several rates loses just the flag of the unwanted ones, if it has such a flag. */
function withoutSomeRates(edid: Edid, source: RecordNode, unwanted: Unwanted): Uint8Array {
  const count = ({ facts }: Edid): [gone: number, kept: number] => [
    unwanted(facts).length,
    facts.modes.length - unwanted(facts).length,
  ];
  const [gone, kept] = count(edid);
  const flags = source.children.filter((child): child is FieldNode => child.kind === 'field' && child.value === true);
  const cleared = flags
    .map((flag) => withField(flag, false))
    .find((bytes) => {
      const [stillGone, stillKept] = count(new Edid(bytes));
      return stillGone < gone && stillKept === kept;
    });
  if (cleared) return cleared;
  throw new UserError(`${source.path} lists that rate together with others, and cannot lose it alone`);
}

function without(edid: Edid, { source }: Mode, unwanted: Unwanted): Uint8Array {
  if (source.kind === 'field') {
    const isLastRate = source.parent.type === CVT_CODE && ratesOfCode(source.parent).length === 1;
    return isLastRate ? removeRecord(edid, source.parent) : withField(source, false);
  }
  const going = unwanted(edid.facts);
  const isShared = edid.facts.modes.some((mode) => mode.source === source && !going.includes(mode));
  return isShared ? withoutSomeRates(edid, source, unwanted) : removeRecord(edid, source);
}

function removeModes(draft: Draft, unwanted: Unwanted): void {
  const count = unwanted(draft.facts).length;
  for (let mode; (mode = unwanted(draft.facts).at(-1));) draft.take(without(draft.edid, mode, unwanted));
  draft.note(`Removed ${plural(count, 'listing')}.`);
}

/** The first timing is the preferred one, so another mode must take its place before it goes. */
function handOverFirstTiming(draft: Draft, going: readonly Mode[]): void {
  const first = firstDescriptor(draft);
  if (!going.some(({ source }) => source === first)) return;
  const size = ({ timing }: Mode): number => timing.width * timing.height;
  const heirs = draft.facts.modes
    .filter((mode) => !going.includes(mode) && mode.ycbcr420 !== 'only')
    .sort((a, b) => size(b) - size(a) || Number(b.kind === 'detailed') - Number(a.kind === 'detailed'));
  const heir = heirs.find((mode) => makeFirstTiming(draft, mode, false));
  if (!heir) throw new UserError('that is the preferred mode, and no other can take its place; add one first');
  draft.note(`That was the preferred mode. Now ${timingName(heir.timing)} is.`);
}

export const REMOVE_MODE = job({
  id: 'removeMode',
  title: 'Remove a mode',
  description: 'Remove a size, or one rate of it, wherever it is listed.',
  details: 'Every listing of it goes. If it was the preferred mode, the largest one left takes its place.',
  inputs: { mode: { ...listedMode('--remove-mode', true), example: '4096x2160' } },
  run(draft, { mode }) {
    const name = requireListedName(draft.facts, mode);
    keepingDisplayIdPreference(draft, () => {
      handOverFirstTiming(draft, modesNamed(draft.facts, name));
      removeModes(draft, (facts) => modesNamed(facts, name));
    });
  },
});

function keepMode(draft: Draft, name: ModeName): void {
  const named = modesNamed(draft.facts, name);
  preferMode(
    draft,
    pickMode(named),
    named.some(({ source }) => source === firstDescriptor(draft)),
  );
  removeModes(draft, (facts) => {
    const kept = modesNamed(facts, name);
    // An EDID needs its first timing, even where the mode to keep is too large for it.
    return facts.modes.filter(
      (other) => !kept.includes(other) && other.source.offset !== firstDescriptor(draft)?.offset,
    );
  });
}

export const KEEP_MODE = job({
  id: 'keepMode',
  title: 'Keep a single mode',
  description: 'Make one mode the preferred one, and remove all others.',
  details: 'It becomes the preferred mode, and all others go.',
  inputs: { mode: listedMode('--keep-mode') },
  run(draft, { mode }) {
    const name = requireListedName(draft.facts, mode);
    keepingDisplayIdPreference(draft, () => keepMode(draft, name));
  },
});
