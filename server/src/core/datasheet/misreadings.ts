// OCR of a poor scan takes a letter for one of its shape, which would hide a row's name.
import { KEY_WORDS } from './wording/layout';

const ALIKE = ['iltf1', 'ceo0', 'nr', 'vy', 'hb'];
/** A word this long is still known where it has lost a thin letter. */
const LONG_WORD = 8;

const shapeOf = (word: string): string =>
  [...word.toLowerCase()].map((letter) => ALIKE.find((letters) => letters.includes(letter))?.[0] ?? letter).join('');
const wideOf = (word: string): string => shapeOf(word).replaceAll(ALIKE[0][0], '');

const BY_SHAPE = new Map(KEY_WORDS.map((word) => [shapeOf(word), word]));
const BY_WIDE_LETTERS = new Map(
  KEY_WORDS.filter((word) => word.length > LONG_WORD).map((word) => [wideOf(word), word]),
);

/** Mends "Actlve" and "Horzonta". Figures and symbols are never changed. */
export function withNamesMended(text: string): string {
  return text.replace(/\b[A-Za-z][A-Za-z01]{3,}[A-Za-z]\b/g, (word) => {
    const meant =
      BY_SHAPE.get(shapeOf(word)) ?? (word.length >= LONG_WORD ? BY_WIDE_LETTERS.get(wideOf(word)) : undefined);
    return meant && meant !== word.toLowerCase() ? meant[0].toUpperCase() + meant.slice(1) : word;
  });
}
