import { importPages, readPages, type ImportedSheet, type ImportNote } from '../core/datasheet';
import { regionsWorthReading } from '../core/datasheet/wanted';
import type { SheetDocument } from './document';
import type { Progress } from './messages';
import { withOcr } from './ocr';
import { readPage, withUnread } from './read-page';

/** Of the progress. The rest is OCR's, if any is needed. */
const TEXT_SHARE = 0.1;

export async function importDocument(
  sheet: SheetDocument,
  folder: string,
  report: (progress: Progress) => void,
): Promise<ImportedSheet> {
  const drawn = Array.from({ length: sheet.pageCount }, (_, at) => {
    report({ message: `Reading page ${at + 1} of ${sheet.pageCount}`, share: (TEXT_SHARE * at) / sheet.pageCount });
    return sheet.withPage(at + 1, readPage);
  });
  const textPages = withUnread(drawn);
  const reading = readPages(textPages);
  const regions = regionsWorthReading(textPages, reading);
  if (!regions.length) return importPages(textPages, reading);

  const { pages, stoppedAt } = await withOcr(sheet, textPages, regions, folder, (page, share) =>
    report({ message: `Reading page ${page} by OCR`, share: TEXT_SHARE + (1 - TEXT_SHARE) * share }),
  );
  const imported = importPages(pages);
  if (!stoppedAt) return imported;
  const message = 'OCR reached its limit here. To read a table that it left, import a picture of that table.';
  const note: ImportNote = { page: stoppedAt, severity: 'warning', message };
  return { ...imported, notes: [...imported.notes, note] };
}
