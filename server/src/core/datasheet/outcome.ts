import { edidTextOf } from './edid-table';
import { placeName, type Place } from './place';
import type { Reading } from './reading';
import { sourceOf, type ImportedDatasheet, type ImportedFigure, type ImportNote } from './result';
import { specTextOf } from './spec-text';

const UNNAMED = 'panel';

function figureAt(key: string, place: Place | undefined): ImportedFigure {
  return { key, ...sourceOf(place), isFromOcr: place?.confidence !== undefined };
}

/** The files that a reading makes, and what the user should know of them. */
export function importedOf({ rows, draft, pins, edid, edidNotes }: Reading): ImportedDatasheet {
  const rowAt = (line?: number): Place | undefined => rows.find((row) => row.line === line);
  const notes: ImportNote[] = edidNotes.map(({ line, ...note }) => ({ ...note, ...sourceOf(rowAt(line)) }));
  const named = draft.figures.get('model')?.value;
  const model = typeof named === 'string' ? named.replace(/[^\w.-]+/g, '-') : UNNAMED;
  if (!named) notes.push({ severity: 'warning', message: `No model name was found, so the draft is "${UNNAMED}".` });
  draft.add('model', UNNAMED);
  const edidPlace = rowAt(edid?.line);
  if (edid) draft.add('edid', `${model}.edid`, edidPlace);
  else notes.push({ severity: 'info', message: 'No EDID table was found. An EDID can be built from the spec.' });
  draft.doubt('display.resolution', undefined, 'no row states it, and a spec needs it');
  for (const { key, place, why } of draft.doubts) {
    notes.push({ ...sourceOf(place), severity: 'warning', message: `Left out ${key}: ${why}.` });
  }
  return {
    model,
    edidText: edid && edidPlace && edidTextOf(edid, model, placeName(edidPlace)),
    specText: specTextOf(draft, pins),
    notes: notes.sort((a, b) => (a.line ?? a.page ?? 0) - (b.line ?? b.page ?? 0)),
    figures: [
      ...[...draft.figures].map(([key, { place, ...figure }]) => ({ ...figureAt(key, place), ...figure })),
      ...pins.map((pin, at) => figureAt(`connector.pins[${at}]`, pin)),
    ],
    leftOut: draft.doubts.map(({ key, place, why }) => ({ ...figureAt(key, place), doubt: why })),
  };
}
