import { isOnLine, LETTER_GAP } from './glyphs';
import { boxAround, heightOf, middleY, type Box, type PageWord } from './page';

/** Words that are read as one: the content of a table's cell, or a stretch of a line. */
export interface Cell {
  readonly text: string;
  /** Around its words. */
  readonly box: Box;
  /** The rules around it, where it has them to itself. A merged cell stands in each row that it spans. */
  readonly frame?: Box;
  readonly confidence?: number;
}

export interface Line {
  readonly words: readonly PageWord[];
  readonly box: Box;
}

/** Of the type's height. */
const COLUMN_GAP = 0.9;
/** A Chinese or Japanese name is often spread over the width of its cell. */
const SPREAD_LETTER = /^[\u3040-\u30ff\u4e00-\u9fff] ?$/;

/** From top to bottom, each from left to right. */
export function linesOf(words: readonly PageWord[]): Line[] {
  const lines: { words: PageWord[]; box: Box }[] = [];
  for (const word of words.toSorted((a, b) => middleY(a.box) - middleY(b.box))) {
    const line = lines.at(-1);
    if (line && isOnLine(line.box, word.box)) line.words.push(word);
    else lines.push({ words: [word], box: word.box });
  }
  return lines.map((line) => ({
    words: line.words.sort((a, b) => a.box.left - b.box.left),
    box: boxAround(line.words),
  }));
}

function gapBetween(before: PageWord, word: PageWord): number {
  return (word.box.left - before.box.right) / Math.max(heightOf(before.box), heightOf(word.box));
}

export function textOfLine(words: readonly PageWord[]): string {
  return words
    .map((word, at) => (at && gapBetween(words[at - 1], word) > LETTER_GAP ? ' ' : '') + word.text)
    .join('')
    .replace(/ +/g, ' ')
    .trim();
}

export function cellOf(lines: readonly (readonly PageWord[])[], frame?: Box): Cell {
  const words = lines.flat();
  const confidences = words.flatMap((word) => word.confidence ?? []);
  const confidence = confidences.length ? Math.min(...confidences) : undefined;
  return { text: lines.map(textOfLine).join(' '), box: boxAround(words), frame, confidence };
}

/** A line, cut where its words stand as far apart as columns do. */
export function cellsOfLine({ words }: Line): Cell[] {
  const isApart = (before: PageWord, word: PageWord): boolean =>
    gapBetween(before, word) > COLUMN_GAP && !(SPREAD_LETTER.test(before.text) && SPREAD_LETTER.test(word.text));
  const starts = words.flatMap((word, at) => (!at || isApart(words[at - 1], word) ? [at] : []));
  return starts.map((start, at) => cellOf([words.slice(start, starts[at + 1])]));
}
