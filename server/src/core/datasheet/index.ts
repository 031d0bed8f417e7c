import { BLOCK_SIZE } from '../bytes';
import { addsUp } from '../damage';
import { UserError } from '../errors';
import { readEdidTable } from './edid-table';
import { rowsOfPages } from './page-rows';
import type { Page } from './page/page';
import { readRows, type Reading } from './reading';
import { importedOf } from './outcome';
import type { ImportedDatasheet, ImportedSheet, SheetCell } from './result';
import { linesOfText } from './plain-text';
import { rowsOf, type Row } from './rows';

export type { FigureValue } from './draft';
export type { Box } from './page/page';
export type { ImportedDatasheet, ImportedFigure, ImportedSheet, ImportNote, PageSize, SheetCell } from './result';

const MAX_DATASHEET_LENGTH = 2 * 1024 * 1024;

/** An EDID and a draft panel spec from a datasheet's text. Throws a UserError where it holds neither. */
export function importDatasheet(text: string): ImportedDatasheet {
  if (text.startsWith('%PDF-')) throw new UserError('This is a PDF, not its text. Import it as a file.');
  if (text.length > MAX_DATASHEET_LENGTH) {
    throw new UserError(`This is too large for a datasheet's text, which may have ${MAX_DATASHEET_LENGTH >> 20} MiB.`);
  }
  const reading = readRows(rowsOf(linesOfText(text)));
  if (reading.isEmpty) {
    throw new UserError("No EDID table and no figures of a panel were found. The text needs the datasheet's tables.");
  }
  return importedOf(reading);
}

/** Whether an import would find an EDID that adds up, for all the slips of its table. */
export function hasSoundEdidTable(text: string): boolean {
  if (text.length > MAX_DATASHEET_LENGTH) return false;
  const values = readEdidTable(rowsOf(linesOfText(text)), [])?.values;
  if (!values?.length || values.includes(undefined)) return false;
  const bytes = Uint8Array.from(values, Number);
  return bytes.every((_, at) => at % BLOCK_SIZE !== 0 || addsUp(bytes, at));
}

function cellsOf(rows: readonly Row[]): SheetCell[] {
  const cells = rows.flatMap(({ page = 1, cells = [] }) =>
    cells.map(({ text, box, confidence }) => ({ text, page, box, isFromOcr: confidence !== undefined })),
  );
  return [...new Map(cells.map((cell) => [`${cell.page} ${cell.box.left} ${cell.box.top}`, cell])).values()];
}

export const readPages = (pages: readonly Page[]): Reading => readRows(rowsOfPages(pages));

/** The same from the pages of a PDF, or from a picture. */
export function importPages(pages: readonly Page[], reading: Reading = readPages(pages)): ImportedSheet {
  // One page may be any table cut out of a sheet.
  if (pages.length === 1 ? reading.isEmpty : !reading.isOfPanel)
    throw new UserError("it has no EDID table and no figures of a panel, so it seems to be no panel's datasheet");
  const sizes = pages.map(({ width, height }) => ({ width, height }));
  return { ...importedOf(reading), pages: sizes, cells: cellsOf(reading.rows) };
}
