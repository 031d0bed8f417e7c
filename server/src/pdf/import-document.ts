import { importPages, type ImportedSheet } from '../core/datasheet';
import type { SheetDocument } from './document';
import type { Progress } from './messages';
import { readPage } from './read-page';

export function importDocument(sheet: SheetDocument, report: (progress: Progress) => void): ImportedSheet {
  const pages = Array.from({ length: sheet.pageCount }, (_, at) => {
    report({ message: `Reading page ${at + 1} of ${sheet.pageCount}`, share: at / sheet.pageCount });
    return sheet.withPage(at + 1, readPage);
  });
  return importPages(pages);
}
