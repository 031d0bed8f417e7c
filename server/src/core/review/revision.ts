import type { ImportedDatasheet, ImportedFigure } from '../datasheet';
import { parseSpec } from '../spec';
import { entriesOf, labelOf } from './entries';
import { soundSpec, withEntry } from './set-entry';
import type { FigureSource } from './sources';

type FigureSources = ReadonlyMap<string, FigureSource>;

/** A figure in which two revisions of a sheet differ. */
export interface FigureChange {
  readonly key: string;
  /** As the two sheets have it. */
  readonly before?: string;
  readonly after?: string;
  /** What the spec goes on saying, where it does not follow: the user's value, or none that the user has removed. */
  readonly kept?: { readonly value?: string };
}

/** The sources of a fresh import, each with the value that it gave. */
export function importedSources({ specText, figures, leftOut }: ImportedDatasheet): Map<string, FigureSource> {
  const sourceOf = ({ page, box, isFromOcr, how, doubt }: ImportedFigure): FigureSource => ({ page, box, ocr: isFromOcr, how, doubt });
  const byPath = new Map(figures.map((figure) => [figure.key, sourceOf(figure)]));
  const sources = new Map<string, FigureSource>();
  for (const { key, path, value } of entriesOf(parseSpec(specText)).values()) sources.set(key, { ...byPath.get(path), read: value });
  for (const figure of leftOut) {
    const [, key = figure.key, column] = /^(.*)\.(min|typ|max)$/.exec(figure.key) ?? [];
    const taken = sources.get(key) ?? { ...sourceOf(figure), doubt: undefined };
    const doubt = column ? `its ${column} was left out, as ${figure.doubt}` : figure.doubt;
    sources.set(key, { ...taken, doubt: [taken.doubt, doubt].filter(Boolean).join('; ') });
  }
  return sources;
}

interface Merged {
  readonly source?: FigureSource;
  readonly change?: Omit<FigureChange, 'key'>;
}

/** `value` is the spec's. Where it is not what the old sheet gave, it is the user's. */
function merged(value: string | undefined, old: FigureSource, fresh: FigureSource | undefined): Merged {
  const [before, after] = [old.read, fresh?.read];
  const { confirmed, revised } = old;
  if (before === after) return { source: fresh && { ...fresh, confirmed: confirmed && !old.gone, revised: old.gone ? undefined : revised } };
  if (after === undefined) {
    // The import may only have missed it, so it is never removed.
    if (old.gone) return { source: { ...fresh, read: before, gone: true, confirmed, revised } };
    const note = value === before ? 'The new revision does not seem to state it. Remove it if it no longer holds' : undefined;
    return { source: { ...fresh, read: before, gone: true, revised: note }, change: { before, kept: { value } } };
  }
  if (value === after) return { source: { ...fresh, confirmed: true }, change: before === undefined ? undefined : { before, after } };
  if (value === before) {
    const note = before === undefined ? 'New in this revision' : `The revision before gave ${before}`;
    return { source: { ...fresh, revised: note }, change: { before, after } };
  }
  const note = `The new revision gives ${after}. Your value was kept`;
  return { source: { ...fresh, revised: note }, change: { before, after, kept: { value } } };
}

/** Takes over what a new revision changes, in every figure that the user has not. */
export function revised(
  text: string,
  old: FigureSources,
  fresh: FigureSources,
  isSameSheet: boolean,
): { text: string; figures: FigureSources; changes: FigureChange[] } {
  const entries = entriesOf(soundSpec(text));
  const figures = new Map<string, FigureSource>();
  const changes: FigureChange[] = [];
  for (const key of new Set([...fresh.keys(), ...old.keys()])) {
    const was = old.get(key) ?? {};
    const value = entries.get(key)?.value;
    const { source, change } = merged(value, was, fresh.get(key));
    // A cell that the user has picked is a place in that one file.
    const kept = isSameSheet && !change && (was.confirmed || was.dismissed) ? was : source;
    if (kept) figures.set(key, kept);
    if (change) changes.push({ key, ...change });
    if (change?.after !== undefined && !change.kept && change.after !== value) text = withEntry(text, key, change.after);
  }
  return { text, figures, changes };
}

/** What becomes of a figure, in words. */
export function outcomeText({ after, kept }: FigureChange): string {
  const stays = kept && (kept.value === undefined ? 'it stays removed' : `the spec keeps ${kept.value}`);
  return `${after ?? 'not found'}${stays ? ` (${stays})` : ''}`;
}

/** A change on one line, marked like those of `edid diff`. */
export function figureChangeText(change: FigureChange): string {
  const { key, before, kept } = change;
  const mark = kept ? '!' : before === undefined ? '+' : '~';
  return `${mark} ${labelOf(key)}: ${before === undefined ? '' : `${before} → `}${outcomeText(change)}`;
}
