import type { Box } from '../datasheet';
import { sentence, UserError } from '../errors';
import type { Span } from '../finding';
import { parseSpec } from '../spec';
import { definitionOf, entriesOf, isEntryKey, labelOf, type Entry } from './entries';
import { neededKeys } from './needs';
import { soundSpec, withEntry } from './set-entry';
import { readSources, withSources, type FigureSource, type Sources } from './sources';
import type { FigureState } from './states';

export interface ReviewedFigure {
  readonly key: string;
  readonly label: string;
  readonly state: FigureState;
  /** The state in words. */
  readonly remark: string;
  readonly page?: number;
  readonly box?: Box;
  /** These three are absent where the spec lacks the key. */
  readonly value?: string;
  readonly span?: Span;
  readonly valueSpan?: Span;
  /** What the import read, where the spec now says otherwise. */
  readonly sheetValue?: string;
  readonly canBePicked: boolean;
}

export interface Review {
  readonly sheet: Sources['sheet'];
  /** The YAML cannot be read, so there are no figures. */
  readonly isBroken: boolean;
  readonly figures: readonly ReviewedFigure[];
}

type Standing = readonly [state: FigureState, ...remarks: (string | false | undefined)[]];

function standingOf({ value }: Entry, source: FigureSource): Standing {
  const { page, read, ocr, picked, gone, confirmed, how, doubt, revised } = source;
  const byOcr = ocr && value === read && 'Read by OCR, and not confirmed yet';
  if (revised && !confirmed) return ['revised', revised, byOcr];
  if (picked) return ['picked', `Picked on page ${page}`];
  if (read === undefined || gone) return ['own', 'Not imported from the datasheet'];
  if (value !== read) return ['own', `Edited since the import, which gave ${read}`];
  const origin = `${page ? `From page ${page}` : 'Worked out'}${how ? `: ${how}` : ''}`;
  if (confirmed) return ['confirmed', origin, 'Confirmed'];
  if (doubt) return ['doubt', doubt, byOcr];
  return byOcr ? ['ocr', byOcr, how && origin] : ['read', origin];
}

function figureOf(key: string, source: FigureSource, [state, ...remarks]: Standing, entry?: Entry): ReviewedFigure {
  return {
    key,
    label: labelOf(key),
    state,
    remark: remarks.flatMap((remark) => (remark ? sentence(remark) : [])).join(' '),
    page: source.page,
    box: source.box,
    value: entry?.value,
    span: entry && { start: entry.place.key.start, end: Math.max(entry.place.key.end, entry.place.value.end) },
    valueSpan: entry?.place.value,
    sheetValue: source.gone || source.read === entry?.value ? undefined : source.read,
    canBePicked: isEntryKey(key) && key !== 'edid' && key === labelOf(key) && definitionOf(key)?.shape.kind !== 'list',
  };
}

/** Every figure of a spec, and those that it lacks and should have. Undefined where it has no sources. */
export function reviewOf(text: string): Review | undefined {
  const sources = readSources(text);
  if (!sources) return undefined;
  const spec = parseSpec(text);
  if (spec.data === undefined) return { sheet: sources.sheet, isBroken: true, figures: [] };
  const entries = entriesOf(spec);
  const sourceAt = (key: string): FigureSource => sources.figures.get(key) ?? {};
  const stated = [...entries].map(([key, entry]) =>
    figureOf(key, sourceAt(key), standingOf(entry, sourceAt(key)), entry),
  );
  const needed = neededKeys(spec.panel);
  const absent = [...new Set([...needed, ...sources.figures.keys()])].flatMap((key) => {
    const source = sourceAt(key);
    if (entries.has(key) || spec.places.has(key) || source.dismissed) return [];
    const leftOut = !source.read && source.doubt && `Left out: ${source.doubt}`;
    if (needed.includes(key)) return figureOf(key, source, ['missing', 'An export needs it', leftOut]);
    return leftOut ? figureOf(key, source, ['doubt', leftOut]) : [];
  });
  return { sheet: sources.sheet, isBroken: false, figures: [...stated, ...absent] };
}

function sourcesOf(text: string): Sources {
  const sources = readSources(text);
  if (!sources) throw new UserError('This spec was not imported from a PDF or a picture, so it has nothing to review.');
  return sources;
}

function withChangedSources(text: string, keys: readonly string[], change: FigureSource): string {
  const sources = sourcesOf(text);
  const figures = new Map(sources.figures);
  for (const key of keys) figures.set(key, { ...figures.get(key), ...change });
  return withSources(text, { ...sources, figures });
}

/** A figure that the spec lacks is dismissed, and so leaves the list too. */
export function withConfirmed(text: string, keys: readonly string[]): string {
  const entries = entriesOf(soundSpec(text));
  const [stated, absent] = [true, false].map((isStated) => keys.filter((key) => entries.has(key) === isStated));
  return withChangedSources(withChangedSources(text, stated, { confirmed: true }), absent, { dismissed: true });
}

/** The figure takes a value that the user has read off a cell, and that cell as its source. */
export function withPicked(
  text: string,
  key: string,
  value: string,
  { page, box }: { page: number; box: Box },
): string {
  return withChangedSources(withEntry(text, key, value), [key], {
    page,
    box,
    picked: true,
    confirmed: true,
    how: undefined,
  });
}

/** Puts back what the import read. */
export function withSheetValue(text: string, key: string): string {
  const { read } = sourcesOf(text).figures.get(key) ?? {};
  if (!read) throw new UserError(`The import gave no value for ${labelOf(key)}.`);
  return withChangedSources(withEntry(text, key, read), [key], { confirmed: true });
}

export function withSheetPath(text: string, path: string): string {
  const sources = sourcesOf(text);
  return withSources(text, { ...sources, sheet: { ...sources.sheet, path } });
}
