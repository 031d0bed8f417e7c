import { wordsOfGlyphs } from '../core/datasheet/page/glyphs';
import {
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

function regionsOf(pieces: readonly Box[]): Box[] {
  let regions: Box[] = [];
  for (const piece of pieces) {
    const touched = regions.filter((region) => Math.min(overlapX(region, piece), overlapY(region, piece)) > -STRIP_GAP);
    regions = [...regions.filter((region) => !touched.includes(region)), touched.reduce(joined, piece)];
  }
  return regions.filter((box) => widthOf(box) >= SMALLEST_REGION.width && heightOf(box) >= SMALLEST_REGION.height);
}

/** All that the PDF itself says of a page. */
export function readPage(page: OpenPage): Page {
  const glyphs = glyphsOf(page).filter(({ box }) => holdsMiddle(page.box, box));
  const { rules, pictures, outlines } = drawingOf(page);
  const garbled = garbledFonts(glyphs);
  const unknown = [...glyphs.filter(({ font }) => garbled.has(font)).map(({ box }) => box), ...outlines];
  return {
    number: page.number,
    width: page.box.right,
    height: page.box.bottom,
    words: wordsOfGlyphs(glyphs.filter(({ font }) => !garbled.has(font))),
    rules,
    unread: unknown.length >= FEWEST_LETTERS ? [page.box] : regionsOf(pictures),
  };
}
