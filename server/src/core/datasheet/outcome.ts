import { Edid } from '../edid';
import { isError } from '../finding';
import { preferredMode } from '../spec/edid-view';
import { parseSpec } from '../spec/parse';
import { SURE_OCR, type Draft } from './draft';
import { edidTextOf, type EdidTable } from './edid-table';
import { placeName, type Place } from './place';
import type { Reading } from './reading';
import { sourceOf, type ImportedDatasheet, type ImportedFigure, type ImportNote } from './result';
import { specTextOf } from './spec-text';

const UNNAMED = 'panel';
const RESOLUTION = 'display.resolution';

function figureAt(key: string, place: Place | undefined): ImportedFigure {
  return { key, ...sourceOf(place), isFromOcr: place?.confidence !== undefined };
}

/** One with unread bytes is written for the user to fill in, but the spec must not lean on it. */
function linkEdid({ values }: EdidTable, file: string, place: Place | undefined, draft: Draft): void {
  if (values.includes(undefined)) return draft.doubt('edid', place, `link ${file} once its ?? are filled in`);
  draft.add('edid', file, place);
  if (draft.figures.has(RESOLUTION)) return;
  const timing = preferredMode(new Edid(Uint8Array.from(values as number[])))?.timing;
  if (timing?.width && timing.height) draft.add(RESOLUTION, [timing.width, timing.height], place, 'from the EDID');
}

function notesOn(draft: Draft, specText: string): ImportNote[] {
  const leftOut = draft.doubts.map(({ key, place, why }): ImportNote => ({
    ...sourceOf(place),
    severity: key === RESOLUTION ? 'error' : 'warning',
    message: `Left out ${key}: ${why}.`,
  }));
  const questioned = [...draft.figures].flatMap(([key, { place }]): ImportNote[] => {
    const why = draft.questions.get(key);
    return why ? [{ ...sourceOf(place), severity: 'warning', message: `Compare ${key} with the sheet: ${why}.` }] : [];
  });
  const faults = draft.figures.has(RESOLUTION) ? parseSpec(specText).problems.filter(isError) : [];
  const invalid = faults.map(({ message }): ImportNote => ({
    severity: 'error',
    message: `The draft is not valid: ${message}`,
  }));
  return [...leftOut, ...questioned, ...invalid];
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
  if (edid) linkEdid(edid, `${model}.edid`, edidPlace, draft);
  else notes.push({ severity: 'info', message: 'No EDID table was found. An EDID can be built from the spec.' });
  draft.doubt(RESOLUTION, undefined, 'no row states it, and a spec needs it');
  const specText = specTextOf(draft, pins);
  notes.push(...notesOn(draft, specText));
  const doubtOf = (key: string, place?: Place): string | undefined =>
    draft.questions.get(key) ?? ((place?.confidence ?? 1) < SURE_OCR ? 'OCR is unsure of a character' : undefined);
  return {
    model,
    edidText: edid && edidPlace && edidTextOf(edid, model, placeName(edidPlace)),
    specText,
    notes: notes.sort((a, b) => (a.line ?? a.page ?? 0) - (b.line ?? b.page ?? 0)),
    figures: [
      ...[...draft.figures].map(([key, { place, ...figure }]) => ({
        ...figureAt(key, place),
        ...figure,
        doubt: doubtOf(key, place),
      })),
      ...pins.map((pin, at) => figureAt(`connector.pins[${at}]`, pin)),
    ],
    leftOut: draft.doubts.map(({ key, place, why }) => ({ ...figureAt(key, place), doubt: why })),
  };
}
