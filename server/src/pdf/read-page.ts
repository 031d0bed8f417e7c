import { wordsOfGlyphs } from '../core/datasheet/page/glyphs';
import {
  boxKey,
  heightOf,
  holdsMiddle,
  joined,
  overlapX,
  overlapY,
  widthOf,
  type Box,
  type Page,
} from '../core/datasheet/page/page';
import type { OpenPage } from './document';
import { drawingOf } from './page-drawing';
import { glyphsOf, type DrawnGlyph } from './page-text';

const SMALLEST_REGION = { width: 120, height: 24 };
/** Pictures are often stored in strips, which touch. */
const STRIP_GAP = 2;
const FEWEST_LETTERS = 60;
const BACKDROP = { words: 100, pages: 3 };
/** With the scripts from Hebrew to Georgian, where the numbers of a large font's glyphs end up. */
const NO_CHARACTER = /[\p{Cc}\p{Cs}\p{Cn}\ufffd\u0590-\u10ff]/u;

/** Fonts whose glyphs are mostly no characters, or not those that they show. */
function garbledFonts(glyphs: readonly DrawnGlyph[]): Set<number> {
  const fonts = new Map<number, { all: number; bad: number }>();
  for (const { font, text, isUnmapped } of glyphs) {
    const counts = fonts.get(font) ?? { all: 0, bad: 0 };
    fonts.set(font, { all: counts.all + 1, bad: counts.bad + Number(isUnmapped || NO_CHARACTER.test(text)) });
  }
  return new Set([...fonts].flatMap(([font, { all, bad }]) => (bad > all / 4 ? [font] : [])));
}

const isTiny = (box: Box): boolean => widthOf(box) < SMALLEST_REGION.width || heightOf(box) < SMALLEST_REGION.height;

function regionsOf(pieces: readonly Box[]): Box[] {
  let regions: Box[] = [];
  for (const piece of pieces) {
    const touched = regions.filter((region) => Math.min(overlapX(region, piece), overlapY(region, piece)) > -STRIP_GAP);
    regions = [...regions.filter((region) => !touched.includes(region)), touched.reduce(joined, piece)];
  }
  return regions.filter((box) => !isTiny(box));
}

/** All that the PDF itself says of a page. */
export interface DrawnPage extends Omit<Page, 'unread'> {
  readonly pictures: readonly Box[];
  /** It has text whose characters are unknown. */
  readonly isGarbled: boolean;
}

export function readPage(page: OpenPage): DrawnPage {
  const glyphs = glyphsOf(page).filter(({ box }) => holdsMiddle(page.box, box));
  const { rules, pictures, outlines } = drawingOf(page);
  const garbled = garbledFonts(glyphs);
  const unknown = glyphs.filter(({ font }) => garbled.has(font)).length + outlines.length;
  return {
    number: page.number,
    width: page.box.right,
    height: page.box.bottom,
    words: wordsOfGlyphs(glyphs.filter(({ font }) => !garbled.has(font))),
    rules,
    pictures,
    isGarbled: unknown >= FEWEST_LETTERS,
  };
}

/** The pages with what only OCR can read. A picture that lies behind the text of several is a watermark or a frame. */
export function withUnread(pages: readonly DrawnPage[]): Page[] {
  const behindText = pages.flatMap(({ pictures, words }) =>
    pictures
      .filter(
        (picture) => !isTiny(picture) && words.filter(({ box }) => holdsMiddle(picture, box)).length >= BACKDROP.words,
      )
      .map(boxKey),
  );
  const isBackdrop = (box: Box): boolean =>
    !isTiny(box) && behindText.filter((key) => key === boxKey(box)).length >= BACKDROP.pages;
  return pages.map(({ pictures, isGarbled, ...page }) => ({
    ...page,
    unread: isGarbled
      ? [{ left: 0, top: 0, right: page.width, bottom: page.height }]
      : regionsOf(pictures.filter((box) => !page.words.length || !isBackdrop(box))),
  }));
}
