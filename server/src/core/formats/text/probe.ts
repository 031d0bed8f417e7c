import { EDID_HEADER } from '../../bytes';
import { headerMatches } from '../../damage';
import { startOf } from './lead';
import { type Literal, type Notation, literalAt, literalsIn, wordsOf } from './literal';
import type { Source } from './source';

/** A literal at which an EDID may start, and how to read it so. */
export interface Seed {
  readonly first: Literal;
  /** Best first. There are several where the header reads alike in them. */
  readonly notations: readonly Notation[];
  readonly separators: string;
  /** Of the header's 8 bytes; under 4 where the line ends before they do. */
  readonly matches: number;
}

const CHAIN_LENGTH = 17;
/** What may lie between two bytes: punctuation, tags, casts, calls and indices, but no comment. */
const BETWEEN =
  /<\/?[a-z][^<>\r\n]{0,200}>|\([a-z_][\w ]{2,15}\)|\[byte\]|[a-z_][\w.]{2,20}\(|std::\w{1,12}\{|static_cast<[\w: ]{1,20}>\(|as u8\b|N?ACK\b|[a-z_]\w{0,30}\[\d{1,5}\] ?<?= ?|\d{1,5} ?=>|\[\w{1,6}\] ?=(?!>)/iy;
/** Not what opens a comment or a column of characters, which shows the header as dots or as Latin-1. */
const SEPARATOR = /(?!\/[/*]|--| {2}[|>]| ;|\.\.|.?\xff)[^\w\r\n#!]/y;

/** The literals that follow one another on a line. */
function chainFrom(source: Source, first: Literal): { chain: Literal[]; separators: string[] } {
  const chain = [first];
  const separators = [''];
  let between = '';
  for (let at = first.to; chain.length < CHAIN_LENGTH && between.length < 24;) {
    const skipped = source.text[at] === ' ' ? at : source.skip(BETWEEN, at);
    const literal = skipped > at || source.text[at] === ' ' ? undefined : literalAt(source, at);
    if (literal) {
      chain.push(literal);
      separators.push(between);
      [at, between] = [literal.to, ''];
    } else if (skipped > at) at = skipped;
    else if (source.skip(SEPARATOR, at) > at || (source.text.startsWith(' ; ', at) && source.text[at + 6] === ';'))
      between += source.text[at++];
    else break;
  }
  return { chain, separators };
}

function notationsFor(chain: readonly Literal[]): Notation[] {
  const lengths = chain.slice(0, 2).map((literal) => literal.digits.replaceAll('_', '').length);
  const [length] = lengths;
  const bytes = (radix: number, fewest: number, most: number): Notation => ({
    radix,
    size: 1,
    little: false,
    fewest,
    most,
  });
  const words = (radix: number, size: number, little: boolean, fewest = 1): Notation => ({
    radix,
    size,
    little,
    fewest,
    most: Math.max(size * 3, length),
  });
  const isBare = chain[0].radix === undefined;
  const notations = [
    bytes(10, isBare && length === 3 ? 3 : 1, 4),
    bytes(16, isBare ? length : 1, Math.max(2, isBare ? length : 0)),
    bytes(2, isBare ? length : 1, 8),
    bytes(8, 1, 4),
  ];
  // Hex dumps are by far the most common, and "00" alone fits every radix.
  if (isBare && length === 2) notations.unshift(...notations.splice(1, 1));
  if (length < 3) return notations;
  if (length > 64) return [{ radix: 16, size: 0, little: false, fewest: 2, most: Infinity }];
  const pairs: Notation = {
    radix: 16,
    size: 0,
    little: false,
    fewest: 2,
    most: length >= 16 ? Infinity : Math.max(...lengths),
  };
  const padded = length % 2 === 0 && length <= 64 ? [words(16, length / 2, true, isBare ? length : 1)] : [];
  const unpadded = [2, 4].flatMap((size) => [words(10, size, true), words(10, size, false)]);
  const others = [
    words(8, 2, true),
    ...(length === 16 || length === 32 ? [words(2, length / 8, false), words(2, length / 8, true)] : []),
  ];
  // In code a word may lose its leading zeros; a bare dump keeps them.
  const isWords = !isBare && lengths[0] !== lengths[1] && lengths.length > 1 && length <= 8;
  return [...(isWords ? [...unpadded, pairs] : [pairs, ...padded, ...unpadded]), ...others, ...notations];
}

/** Whether a header starts in a literal, whole, damaged or up to the end of its line. */
export function probe(source: Source, first: Literal): Seed | undefined {
  const { chain, separators } = chainFrom(source, first);
  let best: Seed | undefined;
  for (const notation of notationsFor(chain)) {
    const bytes: number[] = [];
    let [used, firstSize] = [0, 0];
    for (; used < chain.length && bytes.length < firstSize + 32; used++) {
      const literal =
        chain[used].digits.length > 400 ? { ...chain[used], digits: chain[used].digits.slice(0, 400) } : chain[used];
      const even =
        notation.size === 0 && literal.digits.length > 20
          ? { ...literal, digits: literal.digits.replace(/^((?:[\da-f]{2})+)[\da-f]$/i, '$1') }
          : literal;
      const words = wordsOf(even, notation);
      if (!words) break;
      for (const word of words) bytes.push(...word.bytes);
      firstSize ||= bytes.length;
    }
    const goesOn = (count: number): boolean =>
      (used === chain.length || used > 1) && headerGoesOn(source, first, notation, count);
    const matches = bestMatch(bytes, firstSize, goesOn);
    if (!matches || matches < (best?.matches ?? 0)) continue;
    const seen = [...new Set(separators.slice(0, used).join(''))].join('');
    best =
      matches === best?.matches
        ? { ...best, notations: [...best.notations, notation] }
        : { first, notations: [notation], separators: seen, matches };
  }
  return best;
}

/** Whether one of the next lines takes the header up after its first `count` bytes. */
function headerGoesOn(source: Source, first: Literal, notation: Notation, count: number): boolean {
  const bytesOf = (literal: Literal | undefined): number[] =>
    (literal && wordsOf(literal, notation)?.flatMap((word) => word.bytes)) ?? [-1];
  let line = source.lineAfter(source.lineAt(first.to));
  for (let tries = 0; line && tries < 4; tries++, line = source.lineAfter(line)) {
    const literals = literalsIn(source, startOf(line)).filter(({ digits }) => digits.length <= 400);
    const starts = literals.filter(
      (literal, at) =>
        bytesOf(literal)[0] === EDID_HEADER[count] && (at === 0 || bytesOf(literals[at - 1]).at(-1) !== 0xff),
    );
    if (!starts.length) continue;
    return starts.some((start) =>
      chainFrom(source, start)
        .chain.flatMap(bytesOf)
        .slice(0, 8 - count)
        .every((byte, at) => byte === EDID_HEADER[count + at]),
    );
  }
  return false;
}

/** `within` is how many of the bytes the first literal holds. */
function bestMatch(bytes: readonly number[], within: number, goesOn: (count: number) => boolean): number {
  for (let at = 0; at < within; at++) if (headerMatches(bytes, at) === 8) return 8;
  const matches = bytes.length >= 8 ? headerMatches(bytes) : 0;
  const isFiller = bytes.slice(0, 8).every((byte) => byte === 0xff) || (bytes[8] === 0xff && bytes[9] === 0xff);
  if (matches >= 5 && !isFiller) return matches;
  for (let at = Math.max(0, bytes.length - 7); at < within; at++) {
    if (bytes.slice(at).every((byte, index) => byte === EDID_HEADER[index]) && goesOn(bytes.length - at))
      return 1 + (bytes.length - at) / 4;
  }
  return 0;
}
