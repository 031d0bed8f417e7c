import { join } from 'node:path';
import { parse } from 'yaml';
import { SheetDocument } from '../../../server/src/pdf/document';
import { importDocument } from '../../../server/src/pdf/import-document';
import { Pdfium } from '../../../server/src/pdf/pdfium';
import { DIST, drawPdf } from '../../support/pdf';

const FOLDER = join(DIST, 'pdf');
let pdfium;

export const range = (min, typ, max) => JSON.parse(JSON.stringify({ min, typ, max }));

/** Without a worker, so that PDFium loads once for all tests. */
export async function imported(bytes) {
  const result = await importDocument(
    new SheetDocument(await (pdfium ??= Pdfium.load(FOLDER)), bytes),
    FOLDER,
    () => {},
  );
  const figure = (key) => [...result.figures, ...result.leftOut].find((each) => each.key === key);
  return { ...result, spec: parse(result.specText), figure };
}

export const importDrawn = async (...pages) => imported(await drawPdf(pages));
