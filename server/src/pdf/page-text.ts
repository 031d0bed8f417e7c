import type { Glyph } from '../core/datasheet/page/glyphs';
import type { OpenPage } from './document';
import { boxThrough, chained, pointThrough, type Matrix } from './matrix';

/** A stretch of text in one font, as one instruction of the PDF draws it. */
interface Run {
  readonly font: number;
  readonly top: number;
  readonly bottom: number;
  /** It is slanted, or large and pale: a watermark, or part of a drawing. */
  readonly isStray: boolean;
}

export interface DrawnGlyph extends Glyph {
  readonly font: number;
  /** The font does not say which character it is. */
  readonly isUnmapped: boolean;
}

const ASCENT = 0.8;
const WATERMARK_SIZE = 20;
/** In points. Sites that pass datasheets on hide their address in smaller type. */
const SMALLEST_TYPE = 2;
const PALE = 150;
const STEEPEST = 0.05;

/** The Symbol font's codes, which PDFs give as they are, in the private area from F000. */
const SYMBOL_AREA = 0xf000;
const SYMBOLS: Readonly<Record<number, string>> = {
  0x57: 'Ω',
  0x6d: 'μ',
  0x71: 'θ',
  0x7e: '~',
  0xa3: '≤',
  0xb0: '°',
  0xb1: '±',
  0xb3: '≥',
  0xb4: '×',
  0xbe: '-',
};

function characterOf(code: number): string {
  const symbol = code - SYMBOL_AREA;
  return SYMBOLS[symbol] ?? String.fromCharCode(symbol >= 0x20 && symbol < 0x3f ? symbol : code);
}

function isPale({ pdfium }: OpenPage, text: number, index: number): boolean {
  const { api, out } = pdfium;
  if (!api.FPDFText_GetFillColor(text, index, out, out + 4, out + 8, out + 12)) return false;
  const darkness = 255 - (pdfium.int(0) + pdfium.int(1) + pdfium.int(2)) / 3;
  return 255 - (darkness * pdfium.int(3)) / 255 > PALE;
}

function runAt(page: OpenPage, text: number, index: number, object: number): Run {
  const { pdfium, toShown } = page;
  const { api, out } = pdfium;
  api.FPDFText_GetMatrix(text, index, out);
  const own: Matrix = [pdfium.float(0), pdfium.float(1), pdfium.float(2), pdfium.float(3), 0, 0];
  const [along, rise, , up] = chained(own, toShown);
  api.FPDFText_GetCharOrigin(text, index, out, out + 8);
  const [, baseline] = pointThrough(toShown, pdfium.double(0), pdfium.double(1));
  const size = Math.abs(api.FPDFText_GetFontSize(text, index) * up);
  return {
    font: api.FPDFTextObj_GetFont(object),
    top: baseline - size * ASCENT,
    bottom: baseline + size * (1 - ASCENT),
    isStray: Math.abs(rise) > Math.abs(along) * STEEPEST || (size > WATERMARK_SIZE && isPale(page, text, index)),
  };
}

/** The level text of a page, in the order in which it is drawn. */
export function glyphsOf(page: OpenPage): DrawnGlyph[] {
  const { pdfium, toShown } = page;
  const { api, out } = pdfium;
  const text = api.FPDFText_LoadPage(page.handle);
  const glyphs: DrawnGlyph[] = [];
  let [object, run]: [number, Run | undefined] = [0, undefined];
  for (let index = 0, count = api.FPDFText_CountChars(text); index < count; index++) {
    const drawnBy = api.FPDFText_GetTextObject(text, index);
    if (!drawnBy || api.FPDFText_IsGenerated(text, index)) continue;
    if (!run || drawnBy !== object) [object, run] = [drawnBy, runAt(page, text, index, drawnBy)];
    if (run.isStray) continue;
    api.FPDFText_GetLooseCharBox(text, index, out);
    const loose = boxThrough(toShown, pdfium.float(0), pdfium.float(1), pdfium.float(2), pdfium.float(3));
    const code = api.FPDFText_GetUnicode(text, index);
    // A font of bitmaps has no true size.
    const { top, bottom } = run.bottom - run.top < (loose.bottom - loose.top) / 3 ? loose : run;
    if (bottom - top < SMALLEST_TYPE) continue;
    glyphs.push({
      text: api.FPDFText_IsHyphen(text, index) ? '-' : characterOf(code),
      box: { left: loose.left, top, right: loose.right, bottom },
      font: run.font,
      isUnmapped: api.FPDFText_HasUnicodeMapError(text, index) === 1,
    });
  }
  api.FPDFText_ClosePage(text);
  return glyphs;
}
