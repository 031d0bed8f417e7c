import type { Span, Change } from '../../finding';
import type { Source } from './source';

/** A number as it is written. Its span is that of its digits. */
export interface Literal extends Span {
  /** With its prefix and suffix. */
  readonly from: number;
  readonly to: number;
  readonly digits: string;
  /** Absent where the digits are bare; 0 for a character in quotes. */
  readonly radix: number | undefined;
}

/** How the literals of one dump stand for bytes. */
export interface Notation {
  /** Of bare digits. */
  readonly radix: number;
  /** Bytes in a literal; 0 where that is one for each pair of hex digits. */
  readonly size: number;
  readonly little: boolean;
  /** How many digits a bare literal has. */
  readonly fewest: number;
  readonly most: number;
}

/** The digits of one byte, or of some that can only be written together. */
export interface Word extends Span {
  /** 0 for what is no number: a character in quotes, a string or an expression. */
  readonly radix: number;
  /** What to write in its place for other bytes, where that is not simply other digits. */
  readonly spell?: (bytes: ArrayLike<number>, style: Style) => string;
  readonly bytes: readonly number[];
  readonly little?: boolean;
  /** Where its literal starts and ends. */
  readonly from: number;
  readonly to: number;
}

/** What a dump's literals have in common, for writing new ones. */
export interface Style {
  readonly upper: boolean;
  readonly signed: boolean;
  /** Decimals are filled with zeros to this many digits. */
  readonly decimalDigits: number;
  /** Octals are told from decimals by a leading 0. */
  readonly bareOctal: boolean;
  /** An assembler wants 0FFh. */
  readonly zeroBeforeLetter: boolean;
  /** Decimals are filled with spaces, so that they stand in columns. */
  readonly rightAligned: boolean;
  /** What goes before or after a value over 127 in a language with signed bytes. */
  readonly cast?: { readonly before: string; readonly after: string };
}

const HEX = '[\\da-f]+(?:_[\\da-f]+){0,70000}';
const TYPE = '(?:_?[ui](?:8|16|32|64)|u?l{1,2}|uy?|us|\\.toU?Byte\\(\\))?';
/** What follows the width or the base of a Verilog or VHDL number, which is no byte even if the rest is mistyped. */
const SIZED = "(?<=\\d)'[hbd]\\w|(?<=\\b16)#\\w+#";
const NOTATIONS: readonly (readonly [radix: number | undefined, before: string, digits: string, after: string])[] = [
  [16, '\\\\{1,2}x', '[\\da-f]{2}|[\\da-f]', ''],
  [16, '%', '[\\da-f]{2}', '\\b'],
  [16, "\\b(?:0x|16#|\\d{1,4}'h ?|x[\"']|h')|(?<!\\w)(?:&h|#?\\$|#x|'h)", HEX, `${TYPE}(?:(?<=16#\\w{1,16})#)?(?!\\w)`],
  [2, "\\b(?:0b|2#|\\d{1,4}'b|b[\"'])|(?<!\\w)(?:%|&b)", '[01]{4}[01_]*|(?<!0b)[01]+', `${TYPE}#?(?!\\w)`],
  [10, "\\b\\d{1,4}'d|(?<!\\w)#(?=\\d+[,\\s]*#\\d)", '\\d+', '\\b'],
  [8, "\\b(?:0o|\\d{1,4}'o)", '[0-7]+', '\\b'],
  [16, '\\b', '[\\da-f]+', 'h\\b'],
  [2, '\\b', '[01]{8}', 'b\\b'],
  [undefined, '(?<!\\w)|(?<=\\\\[nrt])', `-(?<![\\w-]-)\\d{1,3}|${HEX}`, `(?:u8|u|y)?(?!\\w|${SIZED})`],
];
const PATTERN = NOTATIONS.map(([, before, digits, after]) => `(${before})(${digits})${after}`).join('|');
const LITERAL = new RegExp(PATTERN, 'iy');
const CHARACTER = /'(?:[ -&(-[\]-~]|\\[0nrt'"\\])'/y;
const PLAIN_PAIR = /(?<!\w)[\da-f]{2}(?=[\s,])/iy;
const ESCAPES: Readonly<Record<string, number>> = { 0: 0, a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

export function escapedCode(character: string): number {
  return ESCAPES[character] ?? character.charCodeAt(0);
}

export function literalAt(source: Source, from: number): Literal | undefined {
  if (source.skip(PLAIN_PAIR, from) > from) {
    return {
      from,
      to: from + 2,
      start: from,
      end: from + 2,
      digits: source.text.slice(from, from + 2),
      radix: undefined,
    };
  }
  const match = source.match(LITERAL, from);
  if (!match) return undefined;
  let kind = 0;
  while (match[kind * 2 + 2] === undefined) kind++;
  const digits = match[kind * 2 + 2];
  const start = from + match[kind * 2 + 1].length;
  return { from, to: from + match[0].length, start, end: start + digits.length, digits, radix: NOTATIONS[kind][0] };
}

/** 'A' among the numbers of an array. */
export function characterAt(source: Source, from: number): Word | undefined {
  const quoted = source.text[from] === "'" ? source.match(CHARACTER, from)?.[0] : undefined;
  if (!quoted) return undefined;
  const code = quoted.length === 3 ? quoted.charCodeAt(1) : escapedCode(quoted[2]);
  return { start: from, end: from + quoted.length, from, to: from + quoted.length, radix: 0, bytes: [code] };
}

const REST_OF_PAIR = /=?(?:\r\n?|\n)(?:> ?)*([\da-f])(?!\w)/iy;

/** A byte whose second digit a terminal or a mail client has moved to the next line. */
export function splitPair(source: Source, { from, to, digits }: Literal): Word | undefined {
  const rest = to - from === 1 ? source.match(REST_OF_PAIR, to) : null;
  if (!rest) return undefined;
  const end = to + rest[0].length;
  return { start: from, end, from, to: end, radix: 16, bytes: [parseInt(digits + rest[1], 16)] };
}

/** Every literal that starts within a span. */
export function literalsIn(source: Source, { start, end }: Span): Literal[] {
  const literals: Literal[] = [];
  for (let at = start; at < end;) {
    const literal = source.text[at] === ' ' ? undefined : literalAt(source, at);
    if (literal) literals.push(literal);
    at = literal ? literal.to : Math.max(at + 1, source.skip(NAME, at));
  }
  return literals;
}

const NAME = /\\[nrt]|\w{1,400}/y;
const DIGITS: Readonly<Record<number, RegExp>> = { 2: /^[01]+$/, 8: /^[0-7]+$/, 10: /^-?\d+$/, 16: /^[\da-f]+$/i };

/** The bytes of a literal, or nothing where it does not fit the notation. */
export function wordsOf(literal: Literal, notation: Notation): Word[] | undefined {
  const { from, to, end } = literal;
  let { start, digits } = literal;
  let radix = literal.radix ?? notation.radix;
  // Outside decimal, a minus is a separator or a diff's mark.
  if (digits[0] === '-' && radix !== 10) [start, digits] = [start + 1, digits.slice(1)];
  if (notation.size === 0)
    return radix === 16 && (literal.radix || digits.length <= notation.most)
      ? pairsOf(digits, start, from, to)
      : undefined;
  if (digits.includes('_')) digits = digits.replaceAll('_', '');
  if (!DIGITS[radix].test(digits)) return undefined;
  if (literal.radix === undefined && (digits.length < notation.fewest || digits.length > notation.most))
    return undefined;
  // As in C, unless the whole dump is filled with zeros.
  if (radix === 10 && notation.fewest === 1 && /^0[0-7]{2,3}$/.test(digits)) radix = 8;

  const { size, little } = notation;
  if (size === 1) {
    const value = parseInt(digits, radix);
    return value >= -128 && value < 256 ? [{ start, end, from, to, radix, bytes: [value & 0xff] }] : undefined;
  }
  if (digits[0] === '-' || digits.length > size * 8) return undefined;
  const value = BigInt((radix === 10 ? '' : radix === 16 ? '0x' : radix === 8 ? '0o' : '0b') + digits);
  if (value >> BigInt(size * 8)) return undefined;
  const bytes = Array.from({ length: size }, (_, at) => Number((value >> BigInt(at * 8)) & 0xffn));
  return [{ start, end, from, to, radix, little, bytes: little ? bytes : bytes.reverse() }];
}

/** More than any EDID, so that one endless literal is not taken apart. */
const MOST_PAIRS = 70_000;

export function pairsOf(digits: string, start: number, from: number, to: number): Word[] | undefined {
  const words: Word[] = [];
  for (let at = 0; at < digits.length && words.length < MOST_PAIRS; at += 2) {
    if (digits[at] === '_') at++;
    if (at + 1 >= digits.length || digits[at + 1] === '_') return undefined;
    words.push({
      start: start + at,
      end: start + at + 2,
      from,
      to,
      radix: 16,
      bytes: [parseInt(digits.slice(at, at + 2), 16)],
    });
  }
  return words;
}

/** The characters of one of a word's bytes. */
export function spanInWord(word: Word, index: number): Span {
  const size = word.bytes.length;
  const isString = size > 1 && word.radix === 0 && word.end - word.start === size + 2;
  if (isString) return { start: word.start + 1 + index, end: word.start + 2 + index };
  if (size === 1 || word.radix !== 16 || word.end - word.start !== size * 2) return word;
  const start = word.start + 2 * (word.little ? size - 1 - index : index);
  return { start, end: start + 2 };
}

export function styleOf(source: Source, words: readonly Word[]): Style {
  let upper = 0;
  let signed = false;
  let decimalDigits = 1;
  for (const word of words) {
    const digits = source.slice(word);
    if (word.radix === 16) upper += /[A-F]/.test(digits) ? 1 : /[a-f]/.test(digits) ? -1 : 0;
    if (word.radix === 10 && digits[0] === '-') signed = true;
    if (word.radix === 10 && digits[0] === '0') decimalDigits = Math.max(decimalDigits, digits.length);
  }
  const high = words.find((word) => word.bytes[0] > 127);
  const before = (high && CAST.exec(source.before(high.from, 12))?.[0]) ?? '';
  const after = (high && /\.toByte\(\)$/.exec(source.text.slice(high.end, high.to))?.[0]) ?? '';
  const bareOctal =
    words.some((word) => word.radix === 8) && words.some((word) => word.radix !== 8 || source.slice(word) === '0377');
  const zeroBeforeLetter = words.some((word) => /^0[a-f].$/i.test(source.slice(word)));
  const rightAligned =
    words.length > 8 &&
    words
      .slice(1, 8)
      .every((word, at) => word.radix === 10 && word.end - words[at].end === words[1].end - words[0].end);
  return {
    zeroBeforeLetter,
    rightAligned,
    upper: upper > 0,
    signed,
    decimalDigits,
    bareOctal,
    cast: before || after ? { before, after } : undefined,
  };
}

const CAST = /\(byte\) ?$/;

/** A number in the place of some digits, as wide as they are. */
export function digitsLike(old: string, value: number | bigint, radix: number, style: Style): string {
  if (radix === 10)
    return value.toString().padStart(old[0] === '0' && old.length > 1 ? old.length : style.decimalDigits, '0');
  const fresh = value.toString(radix).padStart(old.replaceAll('_', '').length, '0');
  const digits = style.upper ? fresh.toUpperCase() : fresh;
  let at = 0;
  return old.includes('_') && digits.length < old.length ? old.replace(/[^_]/g, () => digits[at++]) : digits;
}

export function hexLiteral(bytes: readonly number[], style: Style): string {
  return `0x${bytes.map((byte) => digitsLike('00', byte, 16, style)).join('')}`;
}

/** What replaces a word so that it holds other bytes. */
export function spell(source: Source, word: Word, bytes: ArrayLike<number>, style: Style): string {
  if (word.spell) return word.spell(bytes, style);
  const old = source.slice(word);
  if (word.radix === 0) {
    const character = String.fromCharCode(bytes[0]);
    return /[ -&(-[\]-~]/.test(character) ? `'${character}'` : hexLiteral([bytes[0]], style);
  }
  // A pair that a wrapped line has split.
  if (/[\r\n]/.test(old)) return [...digitsLike('00', bytes[0], 16, style)].join(old.slice(1, -1));
  const ordered = word.little ? Array.from(bytes).reverse() : Array.from(bytes);
  let value = ordered.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  if (style.signed && word.radix === 10 && value > 127n) value -= 256n;
  const suffixed = /h/i.test(source.text[word.end] ?? '') && style.zeroBeforeLetter;
  const digits = digitsLike(suffixed ? old.replace(/^0(?=[a-f].$)/i, '') : old, value, word.radix, style);

  const needsZero = suffixed ? /^[a-f]/i.test(digits) : word.radix === 8 && style.bareOctal && digits[0] !== '0';
  return needsZero ? `0${digits}` : digits;
}

/** The change that gives a word other bytes, with the cast that they then need. */
export function respell(source: Source, word: Word, bytes: ArrayLike<number>, style: Style): Change {
  const text = spell(source, word, bytes, style);
  const room =
    style.rightAligned && word.radix === 10 ? (/ *$/.exec(source.before(word.start, 8))?.[0].length ?? 0) : 0;
  if (room) {
    const start = word.start - room + Number(/\w/.test(source.text[word.start - room - 1] ?? ''));
    return { start, end: word.end, text: text.padStart(word.end - start) };
  }
  const hasCast = CAST.test(source.before(word.from, 12)) || source.text[word.to - 1] === ')';
  if (!style.cast || bytes[0] < 128 || hasCast) return { start: word.start, end: word.end, text };
  const literal = source.text.slice(word.from, word.start) + text + source.text.slice(word.end, word.to);
  return { start: word.from, end: word.to, text: style.cast.before + literal + style.cast.after };
}
