import { importPages, type ImportedSheet } from '../core/datasheet';
import type { Page } from '../core/datasheet/page/page';
import { regionsWorthReading } from '../core/datasheet/wanted';
import type { SheetDocument } from './document';
import type { Progress } from './messages';
import { readPage } from './read-page';

/** Of the progress. The rest is OCR's, if any is needed. */
const TEXT_SHARE = 0.1;

export async function importDocument(
  sheet: SheetDocument,
  folder: string,
  report: (progress: Progress) => void,
): Promise<ImportedSheet> {
  return importPages(await pagesOf(sheet, folder, report));
}

export async function pagesOf(
  sheet: SheetDocument,
  folder: string,
  report: (progress: Progress) => void,
): Promise<Page[]> {
  const pages = Array.from({ length: sheet.pageCount }, (_, at) => {
    report({ message: `Reading page ${at + 1} of ${sheet.pageCount}`, share: (TEXT_SHARE * at) / sheet.pageCount });
    return sheet.withPage(at + 1, readPage);
  });
  if (!regionsWorthReading(pages).length) return pages;
  const { withOcr } = await import('./ocr');
  return withOcr(sheet, pages, folder, (page) =>
    report({
      message: `Reading page ${page} by OCR`,
      share: TEXT_SHARE + ((1 - TEXT_SHARE) * (page - 1)) / sheet.pageCount,
    }),
  );
}
