import { UserError } from '../../errors';
import { curve, quantity, type NumberCodec } from '../../layout';
import { printable } from '../../text';

export const gamma: NumberCodec = quantity({ plus: 100, times: 0.01, digits: 2, special: { 255: 'in an extension' } });

/** A CIE 1931 coordinate in ten bits. */
export const coordinateOf = (stored: number): number => stored / 1024;

/** Four decimals tell all 1024 apart. To show fewer, start from the exact value. */
export const shortCoordinate = (exact: number): number => Math.round(exact * 10_000) / 10_000;

export const coordinate: NumberCodec = curve({
  digits: 4,
  toValue: (stored) => shortCoordinate(coordinateOf(stored)),
  toStored: (value) => value * 1024,
  formula: (stored) => `${stored} ÷ 1024`,
});

const BEFORE_A = 0x40;
const letterNumbers = (stored: number): number[] => [(stored >> 10) & 31, (stored >> 5) & 31, stored & 31];

/** Three letters of five bits each, where A is 1. */
export function lettersOf(stored: number): string {
  return String.fromCharCode(
    BEFORE_A + ((stored >> 10) & 31),
    BEFORE_A + ((stored >> 5) & 31),
    BEFORE_A + (stored & 31),
  );
}

/** `meaning` gives what the letters stand for, where that is known. */
export function threeLetters(meaning: (letters: string) => string | undefined = () => undefined): NumberCodec {
  return {
    decode: lettersOf,
    text(stored) {
      const letters = lettersOf(stored);
      const name = meaning(letters);
      return name ? `${letters} (${name})` : letters;
    },
    derivation: (stored) => `letters ${letterNumbers(stored).join(', ')} of the alphabet = ${lettersOf(stored)}`,
    encode(value) {
      const letters = String(value).trim().toUpperCase();
      if (!/^[@-_]{3}$/.test(letters)) {
        throw new UserError(`"${printable(String(value))}" cannot be stored; it takes three letters`);
      }
      return [...letters].reduce((stored, letter) => stored * 32 + letter.charCodeAt(0) - BEFORE_A, 0);
    },
    control: () => ({ kind: 'text', maxLength: 3 }),
  };
}
