import { BLOCK_SIZE, hex } from '../../bytes';
import { headerMatches } from '../../damage';
import type { FileFinding, Span } from '../../finding';
import { hasKnownVersion } from '../extent';
import { problem } from '../problems';
import { type Grid, type Offset, type Row, bytesOfRows, rowOf } from './grid';
import type { Word } from './literal';
import type { Candidate } from './ranking';
import { type Source, isLineBreak } from './source';
import { digitMeant, oddDigits, strayCharacters } from './stray';

// The syntax of an EDID's own text file: hex pairs, with optional 0x, commas, offsets and comments.

const MOST_PROBLEMS = 100;
const FEW_FAULTS = 4;
const MOST_BYTES = 140_000;
const LONGEST_TEXT = 4_000_000;
const SPACE = /(?:[ \t,]|(?<=[\da-f])[:-](?=[\da-f])){1,100000}/iy;
const COMMENT = /(?:#|\/\/|;).*|\/\*[^]*?(?:\*\/|$)/y;
const TOKEN = /(?:[^\s,#;/:-]|\/(?![/*])|(?<![\da-f])[:-]|[:-](?![\da-f])){1,300000}|[^]/iy;
const MARKED_OFFSET = /(?:0x)?([\da-f]{1,8})h?(?::(?![\da-f]{2}(?::|\s*$))|[ \t]*[|:](?=[ \t]))/imy;
const BARE_OFFSET = /(?:0x)?([\da-f]{3,8})h?(?=\s|$)/iy;

const NIBBLES = new Int8Array(128).fill(-1);
for (let digit = 0; digit < 16; digit++) {
  NIBBLES[digit.toString(16).charCodeAt(0)] = NIBBLES[digit.toString(16).toUpperCase().charCodeAt(0)] = digit;
}

/** The bytes of a text that has only hex pairs and white space. It is the common case, and has to be cheap. */
export function bareHexBytes(text: string): Uint8Array | undefined {
  if (text.length > MOST_BYTES * 3) return undefined;
  const bytes = new Uint8Array(text.length >> 1);
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 32 || code === 10 || code === 13 || code === 9) continue;
    const high = NIBBLES[code];
    const low = NIBBLES[text.charCodeAt(++at)];
    if (!(high >= 0 && low >= 0)) return undefined;
    bytes[count++] = high * 16 + low;
  }
  return bytes.subarray(0, count);
}

/** Where each pair starts in a text that `bareHexBytes` has read. */
export function bareHexStarts(text: string, count: number): Int32Array {
  const starts = new Int32Array(count);
  for (let at = 0, index = 0; at < text.length; at++) if (text.charCodeAt(at) > 32) starts[index++] = at++;
  return starts;
}

/** `tolerant` goes on past a fault; otherwise a text with one gives nothing. */
export function readPlain(source: Source, tolerant: boolean): Grid | undefined {
  if (source.text.length > LONGEST_TEXT) return undefined;
  const first = new PlainReader(source, tolerant, true);
  if (!first.read()) return undefined;
  if (!first.problems.length || first.count % BLOCK_SIZE === 0) return first;
  // A faulty token is a mistyped byte or something extra. Whole blocks tell which.
  const second = new PlainReader(source, tolerant, false);
  return second.read() && second.count % BLOCK_SIZE === 0 ? second : first;
}

/** The whole text as one of the ways to read it. Many faults, or one before the first byte, are the sign of another form. */
export function* plainCandidate(source: Source, { rows, problems }: Grid, firstListing: Grid): Generator<Candidate> {
  if (problems.length > FEW_FAULTS || problems.some(({ span }) => span.end <= rows[0].words[0].from)) return;
  // Offsets in another radix, and lines wrapped inside a pair, are faults only to this reader.
  const isSlip = ({ code, span }: FileFinding): boolean =>
    code === 'dump/stray-character' || (code === 'dump/odd-digits' && !isLineBreak(source.text[span.end]));
  const bytes = bytesOfRows(firstListing.rows);
  // Numbers of several bytes may be in either order, and a header does not always show which.
  const hasWords = rows[0].words.some((word) => word.to - word.from > (word.from < word.start ? 4 : 2));
  const startsRight = headerMatches(bytes) >= 6 && (!hasWords || hasKnownVersion(bytes));
  yield { name: 'plain hex', grid: firstListing, hasSyntax: startsRight && problems.every(isSlip) };
}

/** A comment or a line of its own before a header starts another listing; without one, the read has wrapped. */
export function splitAtHeaders(source: Source, { rows, problems, endOffset }: Grid): Grid[] {
  const starts = [0];
  let count = 0;
  rows.forEach((row, index) => {
    const isHeader =
      index > 0 && row.width >= 8 && headerMatches(row.words.slice(0, 8).map((word) => word.bytes[0])) === 8;
    const standsApart =
      isHeader &&
      (row.width >= BLOCK_SIZE ||
        row.offset?.value === 0 ||
        /\S/.test(source.text.slice(rows[index - 1].end, row.start)));
    if (isHeader && (standsApart || count % BLOCK_SIZE)) {
      starts.push(index);
      count = 0;
    }
    count += row.width;
  });
  const edges = starts.map((index) => (index ? rows[index].start : 0));
  return starts.map((start, part) => ({
    rows: rows.slice(start, starts[part + 1]),
    problems: problems.filter(({ span }) => span.start >= edges[part] && span.start < (edges[part + 1] ?? Infinity)),
    endOffset: part === starts.length - 1 ? endOffset : undefined,
  }));
}

class PlainReader implements Grid {
  readonly rows: Row[] = [];
  readonly problems: FileFinding[] = [];
  endOffset: Offset | undefined;
  count = 0;
  private words: Word[] = [];
  /** The offset that the text gives to its first byte. */
  private base: number | undefined;
  private bareOffsetDigits = 0;

  constructor(
    private readonly source: Source,
    private readonly tolerant: boolean,
    private readonly faultsAreBytes: boolean,
  ) {}

  read(): boolean {
    const { source } = this;
    let offset: Offset | undefined;
    let opensLine = true;
    for (let at = 0; at <= source.text.length;) {
      at = source.skip(SPACE, opensLine ? at : this.readSpacedPairs(at));
      const next = source.skip(COMMENT, at);
      if (at === source.text.length || isLineBreak(source.text[at]) || /[\r\n]/.test(source.text.slice(at, next))) {
        if (this.words.length)
          this.rows.push(Object.assign(rowOf(source.lineAt(this.words[0].start), this.words), { offset }));
        if (this.words.length || offset) this.endOffset = this.words.length ? undefined : offset;
        [this.words, offset, opensLine] = [[], undefined, true];
        at = Math.max(next, at + 1);
      } else if (next > at) {
        at = next;
      } else {
        const found: (Offset & { to: number }) | undefined = opensLine ? this.offsetAt(at) : undefined;
        const end: number = found?.to ?? source.skip(TOKEN, at);
        if (end - at > MOST_BYTES * 2) return false;
        if (found) offset = found;
        else this.readToken({ start: at, end });
        [at, opensLine] = [end, false];
      }
      if (this.count > MOST_BYTES || (this.problems.length && !this.tolerant)) return false;
      if (this.problems.length >= MOST_PROBLEMS) at = Math.max(at, source.text.length);
    }
    return true;
  }

  /** A short cut over the usual rest of a line: pairs with one space before each. Gives where they end. */
  private readSpacedPairs(from: number): number {
    const { text } = this.source;
    let at = from;
    for (; at + 3 < text.length && text.charCodeAt(at) === 32 && this.count <= MOST_BYTES; at += 3) {
      const high = NIBBLES[text.charCodeAt(at + 1)];
      const low = NIBBLES[text.charCodeAt(at + 2)];
      const after = text.charCodeAt(at + 3);
      if (!(high >= 0 && low >= 0) || (after !== 32 && after !== 10 && after !== 13)) break;
      this.words.push({ start: at + 1, end: at + 3, from: at + 1, to: at + 3, radix: 16, bytes: [high * 16 + low] });
      this.count++;
    }
    return at;
  }

  private offsetAt(at: number): (Offset & { to: number }) | undefined {
    const marked = this.source.match(MARKED_OFFSET, at);
    const match = marked ?? this.source.match(BARE_OFFSET, at);
    if (!match) return undefined;
    const digits = match[1];
    const value = parseInt(digits, 16);
    if (!marked && this.count === 0 && value === 0) this.bareOffsetDigits = digits.length;
    if (!marked && digits.length !== this.bareOffsetDigits) return undefined;

    const start = at + (/^0x/i.test(match[0]) ? 2 : 0);
    const offset = { start, end: start + digits.length, to: at + match[0].length, radix: 16, value, unit: 1 };
    const expected = (this.base ?? value - this.count) + this.count;
    const startsAgain = value === 0 && this.count % BLOCK_SIZE === 0;
    if (value !== expected && !startsAgain && !this.problems.length) {
      const message = `This offset is ${hex(value)}, but the bytes before it end at ${hex(expected)}. Some are missing or doubled.`;
      this.problems.push(problem('dump/offset-mismatch', message, offset));
    }
    this.base = value - this.count;
    return offset;
  }

  private readToken(token: Span): void {
    const { text } = this.source;
    const prefixed = /^0x./i.test(text.slice(token.start, token.start + 3));
    const start = token.start + (prefixed ? 2 : 0);
    const keepsFaults = this.faultsAreBytes && (token.end - start) % 2 === 0;
    const problemsBefore = this.problems.length;
    const places: number[] = [];
    for (let at = start; at < token.end; at++) {
      const strayStart = at;
      for (; at < token.end && !(NIBBLES[text.charCodeAt(at)] >= 0); at++) if (keepsFaults) places.push(at);
      if (at > strayStart && this.problems.length < MOST_PROBLEMS) {
        this.problems.push(strayCharacters(this.source, { start: strayStart, end: at }, keepsFaults));
      }
      if (at < token.end) places.push(at);
    }
    const nibble = (at: number): number => {
      const digit = NIBBLES[text.charCodeAt(at)];
      return digit >= 0 ? digit : parseInt(digitMeant(text[at]) ?? '0', 16);
    };
    const add = (first: number, last: number, value: number): void => {
      this.words.push({ start: first, end: last + 1, from: token.start, to: token.end, radix: 16, bytes: [value] });
      this.count++;
    };
    for (let at = 1; at < places.length; at += 2)
      add(places[at - 1], places[at], nibble(places[at - 1]) * 16 + nibble(places[at]));
    if (places.length % 2 === 0) return;
    const last = places[places.length - 1];
    // 0x5 is a whole number, but a bare 5 is half typed.
    const isWhole = prefixed && token.end - start === 1 && !this.tolerant;
    if (!isWhole && this.problems.length === problemsBefore)
      this.problems.push(oddDigits({ start, end: token.end }, places.length));
    if (this.faultsAreBytes) add(last, last, nibble(last));
  }
}
