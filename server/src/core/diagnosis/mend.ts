import { sameBytes } from '../bytes';
import { Edid } from '../edid';
import type { Edit, EditResult } from '../edits/edit';
import { UserError } from '../errors';
import { linuxView } from '../linux';
import { linuxChanges } from '../linux/changes';
import { applyFix } from '../rules/side-effects';
import type { Cause, Question } from './cause';
import { diagnose } from './diagnose';

/** Makes an edit. The jobs lie beside this layer, so the caller brings them. */
export type Editor = (bytes: Uint8Array, edit: Edit) => EditResult;

export interface Mending extends EditResult {
  /** What was done, in order; empty where the thing was offered already. */
  readonly applied: readonly { readonly code: string; readonly title: string }[];
}

const MOST_STEPS = 24;

function mendOne(bytes: Uint8Array, { fix, suggestion, message }: Cause, edit: Editor): EditResult & { title: string } {
  if (fix) return { title: fix.title, bytes: applyFix(bytes, fix), notes: [] };
  if (suggestion) return { title: suggestion.title, ...edit(bytes, suggestion.edit) };
  throw new UserError(`there is no fix that is sure to be right. ${message}`);
}

/** What else the user should know of the result. */
function sideEffects(before: Uint8Array, after: Uint8Array): string[] {
  const [old, now] = [before, after].map((bytes) => linuxView(new Edid(bytes)));
  return [
    !old.failure && linuxChanges(old, now),
    now.refusal && `Linux still does not load it as an override: ${now.refusal.message}`,
  ].flatMap((note) => note || []);
}

/** Mends every cause, or throws a UserError. It never adds what the display does not claim. */
export function mend(original: Uint8Array, question: Question, edit: Editor): Mending {
  const topic = question(new Edid(original));
  const applied: { code: string; title: string }[] = [];
  const notes = new Set<string>();
  let bytes = original;
  while (applied.length < MOST_STEPS) {
    const { verdict, causes } = diagnose(new Edid(bytes), () => topic);
    if (verdict === 'offered') {
      return { bytes, applied, notes: applied.length ? [...notes, ...sideEffects(original, bytes)] : [] };
    }
    const addition = causes.find(({ standing }) => standing === 'absent')?.suggestion;
    if (addition)
      throw new UserError(
        `the display does not claim this, so there is nothing to mend; "edid edit ${addition.flags}" adds it`,
      );
    const step = mendOne(bytes, causes[0], edit);
    if (sameBytes(step.bytes, bytes)) break;
    applied.push({ code: causes[0].code, title: step.title });
    for (const note of [...step.notes, causes[0].risk ?? []].flat()) notes.add(note);
    bytes = step.bytes;
  }
  throw new UserError('the known fixes do not bring it back');
}
