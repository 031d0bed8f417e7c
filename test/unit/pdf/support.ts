import assert from 'node:assert/strict';
import { join } from 'node:path';
import { parse } from 'yaml';
import { SheetDocument } from '../../../server/src/pdf/document';
import { importDocument } from '../../../server/src/pdf/import-document';
import { Pdfium } from '../../../server/src/pdf/pdfium';
import { DIST, drawPdf, table } from '../../support/pdf';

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

/** A figure of a spec by its dotted key. */
export const valueAt = (spec, key) => key.split('.').reduce((value, part) => value?.[part], spec);

/**
 * A test for each case: the items of a page, and the figures that it gives. Lines with bars are a ruled table.
 * An undefined figure must be left out.
 */
export function itReads(cases) {
  for (const [name, [items, figures]] of Object.entries<[unknown[], object]>(cases)) {
    it(name, async () => {
      const { spec } = await importDrawn(items.map((item) => (Array.isArray(item) ? table(item) : item)));
      assert.deepEqual(Object.fromEntries(Object.keys(figures).map((key) => [key, valueAt(spec, key)])), figures);
    });
  }
}
