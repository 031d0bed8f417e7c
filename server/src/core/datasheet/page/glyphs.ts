import { heightOf, joined, middleY, overlapX, overlapY, widthOf, type Box, type PageWord } from './page';

/** One character as a PDF draws it. */
export interface Glyph {
  readonly text: string;
  readonly box: Box;
}

/** Of the type's height. Letters of a word stand closer, and words further apart. */
export const LETTER_GAP = 0.16;
const SMALL_TYPE = 0.85;

function covers(a: Box, b: Box): boolean {
  return (
    overlapX(a, b) > Math.min(widthOf(a), widthOf(b)) * 0.6 && overlapY(a, b) > Math.min(heightOf(a), heightOf(b)) * 0.7
  );
}

export function isOnLine(a: Box, b: Box): boolean {
  return overlapY(a, b) > Math.min(heightOf(a), heightOf(b)) * 0.45;
}

/** The raised number of a note, which would otherwise become a digit of the figure before it. */
function isNoteMark(glyph: Glyph, word: PageWord): boolean {
  const height = heightOf(word.box);
  const isRaised = heightOf(glyph.box) < height * SMALL_TYPE && middleY(glyph.box) < middleY(word.box) - height * 0.12;
  return isRaised && /\d\)?$/.test(word.text) && /[\d(),*]/.test(glyph.text);
}

/** Bold type is often the same word drawn again, and a correction is drawn over what it replaces. The last one shows. */
function withoutOverprints(words: readonly PageWord[]): PageWord[] {
  const downwards = words.map((word, order) => ({ word, order })).sort((a, b) => a.word.box.top - b.word.box.top);
  const hidden = new Set<PageWord>();
  downwards.forEach((one, at) => {
    for (let next = at + 1; downwards[next]?.word.box.top < middleY(one.word.box); next++) {
      const [under, over] = one.order < downwards[next].order ? [one, downwards[next]] : [downwards[next], one];
      if (!covers(under.word.box, over.word.box)) continue;
      hidden.add(widthOf(over.word.box) < widthOf(under.word.box) * 0.5 ? over.word : under.word);
    }
  });
  return words.filter((word) => !hidden.has(word));
}

/** Glyphs in the order in which they are drawn, with spaces where the PDF has them. */
export function wordsOfGlyphs(glyphs: readonly Glyph[]): PageWord[] {
  const words: PageWord[] = [];
  let last: Glyph | undefined;
  for (const glyph of glyphs) {
    if (!glyph.text.trim()) {
      if (last) words.push({ ...words[words.length - 1], text: `${words.pop()?.text} ` });
      last = undefined;
      continue;
    }
    if (last?.text === glyph.text && covers(last.box, glyph.box)) continue;
    const word = words[words.length - 1];
    const height = heightOf(glyph.box);
    const gap = last && isOnLine(last.box, glyph.box) ? glyph.box.left - last.box.right : Infinity;
    if (gap > height * LETTER_GAP || gap < -height / 2) words.push(glyph);
    else if (!isNoteMark(glyph, word)) {
      // An index leaves the word on its line.
      const box = height < heightOf(word.box) * SMALL_TYPE ? { ...word.box, right: glyph.box.right } : undefined;
      words[words.length - 1] = { text: word.text + glyph.text, box: box ?? joined(word.box, glyph.box) };
    }
    last = glyph;
  }
  return withoutOverprints(words);
}
