import { BLOCK_SIZE, hex } from '../../bytes';
import { headerMatches } from '../../damage';
import type { FileFinding, Span } from '../../finding';
import { declaredLength } from '../../extension-count';
import { problem } from '../problems';
import { Branches } from './branches';
import { type Grid, type Row, rowOf, widthOf } from './grid';
import { LINE_COMMENT, type Lead, continuationStart, isRepeatMark, leadEnd, skipToBytes } from './lead';
import { type Literal, type Notation, type Word, characterAt, literalAt, pairsOf, splitPair, wordsOf } from './literal';
import { applyOffsets } from './offsets';
import { type Source, isLineBreak } from './source';
import { badToken, mistypedNumber, oddDigits, quoted } from './stray';

/** One guess at how the lines of a dump are laid out. */
export interface Layout {
  readonly notation: Notation;
  readonly lead: Lead;
  /** Punctuation that the first row has between its bytes. */
  readonly separators: string;
  /** Punctuation that the first row's line opens with. */
  readonly marks: string;
  /** The bytes are a list in brackets, in which nothing else belongs. */
  readonly bracketed: boolean;
  /** What follows this many bytes of a row is another column. */
  readonly width?: number;
  /** Text may follow the bytes of a row. */
  readonly hasTail: boolean;
  /** A mail client has wrapped the rows, so the rest of each stands on a line without the lead. */
  readonly wraps?: true;
}

const GLUE =
  /(?:[ \t,"`+_:=]|&(?![hb][\da-f])|\.(?=\s*["\r\n])|\\+[nrt](?![g-z])|\\+(?![x\\])|\b(?:b|u8|br)(?=["'](?:\\|[\da-f]{16}))|\((?:[a-z_][\w ]{2,15})\)|\[byte\]|\bas u8\b|\bN?ACK\b){1,10000}/iy;
const ASIDE = /\/\*[^]{0,4000}?\*\/|<!--[^]{0,4000}?-->|<\/?[a-z][^<>\r\n]{0,200}>|<!\[CDATA\[/iy;
const CLOSER = /[\]})>]/y;
/** The end of an inner list or of a call around one byte, and the start of the next. */
const NEXT_GROUP =
  /[\]})>]+[ \t]*[,+&]?(?:\s|(?<=[\r\n][ >]{0,20})>|\/\/.*|\/\*.*?\*\/){0,200}(?:static_cast<[\w: ]{1,20}>|[\w.:]{1,20} ?)?[[{(<]+/y;
const OPENER = /\[\w{1,6}\] ?=|(?:static_cast<[\w: ]{1,20}>|[a-z_][\w.:]{0,20})?[[{(]|\d{1,5} ?=>/iy;
const NEXT_ASSIGNMENT = /;[ \t]*[a-z_]\w{0,30}\[\d{1,5}\] ?<?=/iy;
const ADDRESS = /@([\da-f]+)/iy;
const JUNK = /(?:x"|\d+'(?=h))?[^\s,;:"'|\]})>-]{1,100000}|[^]/y;
const WRAPPED_DIGITS = 21;
const MOST_FOREIGN_LINES = 12;
const MOST_EMPTY_LINES = 400;

interface Scan {
  readonly words: Word[];
  readonly strays: FileFinding[];
  /** Where reading goes on; within a line after a comment that spans lines. */
  resume?: number;
  closed: boolean;
}

/** Reads rows from `position` on, until the dump ends or has `limit` bytes. `known` are the bytes that come before. */
export function readRows(source: Source, position: number, layout: Layout, limit: number, known?: Uint8Array): Grid {
  return new RowReader(source, layout, limit, known).read(position);
}

class RowReader {
  private readonly rows: Row[] = [];
  private readonly problems: FileFinding[] = [];
  private readonly bytes: number[];
  private declared = Infinity;
  /** The last digit of a line that was wrapped inside a pair, and the first line that was. */
  private half: { at: number; since: Span } | undefined;
  private addressBase: number | undefined;
  private skipped: Span | undefined;
  private interruptions = 0;

  constructor(
    private readonly source: Source,
    private readonly layout: Layout,
    private readonly limit: number,
    known: Uint8Array = new Uint8Array(),
  ) {
    this.bytes = Array.from(known);
  }

  read(position: number): Grid {
    const { source, layout, rows } = this;
    const address = /@([\da-f]+)(?:\s|\/\/.*)*$/i.exec(source.before(position, 100));
    this.addressBase = address ? parseInt(address[1], 16) : undefined;
    let line: Span | undefined = source.lineAt(position);
    let start: number | undefined = position;
    let foreign: Span | undefined;
    let lastEmpty: Span | undefined;
    let [foreignLines, emptyLines] = [0, 0];
    const branches = new Branches(source, this.problems);
    while (line && this.bytes.length < this.limit) {
      const scan: Scan | undefined = start === undefined ? undefined : this.scan(start);
      const last = rows.at(-1);
      if (
        last &&
        !scan?.words.length &&
        !layout.bracketed &&
        !layout.marks.includes('*') &&
        isRepeatMark(source, line, layout.lead)
      ) {
        last.repeat = { line, count: 0 };
      } else if (
        scan
          ? !scan.words.length && !scan.strays.length
          : !/\w/.test(source.slice({ start: line.start, end: Math.min(line.end, line.start + 400) }))
      ) {
        if (scan && !lastEmpty) lastEmpty = line;
        if (++emptyLines > MOST_EMPTY_LINES) break;
      } else if (scan && this.isRow(scan, foreign !== undefined)) {
        if (last && this.startsAnother(scan.words, emptyLines > 0)) break;
        if (!this.isRuler(scan.words)) this.add(line, scan);
        this.skipped ??= foreign;
        if (foreign) this.interruptions++;
        [foreign, lastEmpty, foreignLines, emptyLines] = [undefined, undefined, 0, 0];
      } else {
        foreign ??= line;
        // Where other lines come between most rows, one after a block does not end the dump.
        const goesOn = this.interruptions > rows.length / 2 && !this.isComplete();
        if (!last || (this.atBlockEnd(0) && !goesOn) || ++foreignLines > MOST_FOREIGN_LINES) break;
      }
      if (scan?.closed && !foreign) break;
      line = scan?.resume === undefined ? source.lineAfter(line) : source.lineAt(scan.resume);
      if (layout.bracketed) line = branches.firstRead(line);
      start = line && (scan?.resume !== undefined && scan.resume >= line.start ? scan.resume : this.bytesStart(line));
    }
    return this.finish(lastEmpty);
  }

  private bytesStart(line: Span): number | undefined {
    const { lead, marks, wraps } = this.layout;
    const rest = wraps ? continuationStart(this.source, line) : undefined;
    if (rest !== undefined) return rest;
    const end = leadEnd(this.source, line, lead);
    if (end !== undefined) return skipToBytes(this.source, end, marks, end > line.start);
    // A comment line has no lead.
    const first = skipToBytes(this.source, line.start, marks, false);
    return this.source.skip(LINE_COMMENT, first) > first ? line.end : undefined;
  }

  /** After `*`, the count is not known until the offsets are. */
  private atBlockEnd(more: number): boolean {
    const count = this.bytes.length + more;
    return count > 0 && count % BLOCK_SIZE === 0;
  }

  private isComplete(more = 0): boolean {
    return this.atBlockEnd(more) && this.bytes.length + more >= this.declared;
  }

  private noteDeclared(words: readonly Word[]): void {
    if (this.bytes.length + widthOf(words) < BLOCK_SIZE) return;
    const start = [...this.bytes.slice(0, 136), ...words.slice(0, 136).flatMap((word) => word.bytes)];
    this.declared = declaredLength(Uint8Array.from(start));
  }

  private isRow({ words, strays }: Scan, afterForeign: boolean): boolean {
    const width = widthOf(words);
    if (afterForeign && !this.layout.wraps && width !== this.rows.at(-1)?.width) return false;
    if (!strays.length || !this.rows.length) return true;
    // A block may open with a key or a heading of its own.
    const opensWithText =
      this.atBlockEnd(0) &&
      strays[0].span.start <= (words.at(1) ?? words[0]).from &&
      !(strays.length === 1 && strays[0].fixes().length);
    if (this.bytes.length >= this.declared || opensWithText) return false;
    const isMistyped =
      strays.length === 1 && width === this.rows.at(-1)?.width && (width >= 8 || strays[0].fixes().length > 0);
    return (this.layout.bracketed && !this.atBlockEnd(0)) || isMistyped || words.length >= strays.length * 4;
  }

  /** The column numbers that some tools print above each block. */
  private isRuler(words: readonly Word[]): boolean {
    return (
      this.atBlockEnd(0) && words.length >= 15 && words.every((word, at) => word.bytes[0] === at + words[0].bytes[0])
    );
  }

  private startsAnother(words: readonly Word[], afterGap: boolean): boolean {
    if (words.at(0)?.bytes[0] !== 0) return false;
    const bytes = words.slice(0, 16).flatMap((word) => word.bytes);
    if (headerMatches(bytes) < 8) return false;
    const previous = this.rows[this.rows.length - 1];
    const hasTextBetween =
      afterGap && /\w/.test(this.source.text.slice(previous.end, this.source.lineAt(words[0].start).start));
    const isRepeat =
      bytes.every((byte, at) => byte === this.bytes[at]) && widthOf(words) < BLOCK_SIZE && !hasTextBetween;
    return !isRepeat || this.layout.bracketed ? !isRepeat : !this.atBlockEnd(0) && !this.rows.some((row) => row.repeat);
  }

  private add(line: Span, { words, strays }: Scan): void {
    if (this.bytes.length < 136) this.noteDeclared(words);
    if (words.length) this.rows.push(rowOf(line, words));
    for (const word of words) for (const byte of word.bytes) this.bytes.push(byte);
    if (this.problems.length < 20) this.problems.push(...strays);
  }

  private scan(position: number): Scan {
    const { source, layout } = this;
    const scan: Scan = { words: [], strays: [], closed: false };
    const { words } = scan;
    let width = 0;
    let previous: Literal | undefined;
    for (let at = position; this.bytes.length + width < this.limit && scan.strays.length < 20;) {
      at = source.skip(GLUE, at);
      const character = source.text[at];
      if (character === undefined || isLineBreak(character) || width >= (layout.width ?? Infinity)) break;
      if (width && this.atBlockEnd(width) && this.bytes.length < 136) this.noteDeclared(words);
      const complete = this.isComplete(width);

      const letter = layout.bracketed && !layout.separators.includes("'") ? characterAt(source, at) : undefined;
      const indexEnd = layout.bracketed && !letter ? source.skip(OPENER, at) : at;
      const literal = letter || indexEnd > at ? undefined : literalAt(source, at);
      const found = letter ? [letter] : literal && (wordsOf(literal, layout.notation) ?? this.wrapped(literal));
      if (found) {
        // What follows a whole EDID on its line is more of it only if it is written alike.
        if (
          complete &&
          previous &&
          literal &&
          layout.notation.size === 0 &&
          literal.digits.length !== previous.digits.length
        )
          break;
        const joined = this.half && literal && this.half.at < literal.start ? this.wrapped(literal) : found;
        for (const word of joined ?? found) words.push(word);
        width += widthOf(joined ?? found);
        previous = literal;
        at = letter?.end ?? literal?.to ?? at;
        continue;
      }

      const split = literal && layout.notation.fewest === 2 ? splitPair(source, literal) : undefined;
      if (split) return { ...scan, words: [...words, split], resume: split.end };

      const asideEnd = Math.max(
        source.skip(ASIDE, at),
        source.skip(NEXT_ASSIGNMENT, at),
        complete ? at : source.skip(NEXT_GROUP, at),
        indexEnd,
      );
      if (asideEnd > at) {
        if (complete && source.text.startsWith('</', at)) return { ...scan, closed: true };
        if (/[\r\n]/.test(source.text.slice(at, asideEnd))) return { ...scan, resume: asideEnd };
        at = asideEnd;
      } else if (source.skip(CLOSER, at) > at) {
        return { ...scan, closed: layout.bracketed || (!layout.hasTail && this.atBlockEnd(width)) };
      } else if (
        layout.separators.includes(character) &&
        (character !== ';' || !/\s/.test(source.text[at - 1]) || layout.separators.includes(' '))
      ) {
        at++;
      } else if (character === '@' && source.match(ADDRESS, at)) {
        const end = source.skip(ADDRESS, at);
        if (!this.checkAddress({ start: at + 1, end }, width)) return { ...scan, closed: true };
        at = end;
      } else if (
        source.skip(LINE_COMMENT, at) > at &&
        (character !== "'" || !/^'[\s,+]*(?:$|[\r\n\])\\])/.test(source.text.slice(at, at + 8)))
      ) {
        break;
      } else if (
        character === "'" ||
        character === '-' ||
        (character === '|' && !layout.bracketed && !layout.hasTail)
      ) {
        at++;
      } else {
        const token = { start: at, end: source.skip(JUNK, at) };
        const mayBeTail = layout.hasTail && layout.width === undefined && !source.text.startsWith('0x', at);
        if (width && (this.atBlockEnd(width) || mayBeTail)) return { ...scan, closed: complete && !layout.hasTail };
        scan.strays.push(mistypedNumber(source, [token]) ?? badToken(source, token, layout.notation.radix));
        // It keeps the place of the bytes that it should be.
        const size = layout.notation.size || Math.min(BLOCK_SIZE * 4, Math.ceil((token.end - at) / 2));
        const guess = source
          .slice(token)
          .replace(/[^\da-f]/gi, '0')
          .padEnd(size * 2, '0');
        const kept = layout.notation.size
          ? [{ ...token, from: at, to: token.end, radix: 16, bytes: Array<number>(size).fill(0) }]
          : pairsOf(guess.slice(0, size * 2), at, at, token.end);
        words.push(...(kept ?? []).map((word) => ({ ...word, end: Math.min(word.end, token.end) })));
        width += size;
        at = token.end;
      }
    }
    return scan;
  }

  /** The pairs of a long run of digits that a mail client or a terminal has wrapped at any column. */
  private wrapped(literal: Literal): Word[] | undefined {
    const { source, half } = this;
    const endsLine = /^["'\\ =]*(?:[\r\n]|$)/.test(source.text.slice(literal.to, literal.to + 8));
    if (
      this.layout.notation.size !== 0 ||
      /[_-]/.test(literal.digits) ||
      (!half && (!endsLine || literal.digits.length < WRAPPED_DIGITS))
    )
      return undefined;
    const { from, to, start, digits } = literal;
    const first = half ? 1 : 0;
    const isOdd = (digits.length - first) % 2 === 1;
    const pairs = pairsOf(digits.slice(first, digits.length - Number(isOdd)), start + first, from, to) ?? [];
    if (half)
      pairs.unshift({
        start: half.at,
        end: start + 1,
        from,
        to,
        radix: 16,
        bytes: [parseInt(source.text[half.at] + digits[0], 16)],
      });
    this.half = isOdd ? { at: literal.end - 1, since: half?.since ?? literal } : undefined;
    return pairs;
  }

  /** A memory file's `@80`. False where it leaves the EDID for another part of the memory. */
  private checkAddress(digits: Span, width: number): boolean {
    const index = (this.bytes.length + width) / (this.layout.notation.size || this.rows[0]?.width || 1);
    const address = parseInt(this.source.slice(digits), 16);
    this.addressBase ??= address - index;
    if (address === this.addressBase + index || address === this.addressBase + this.bytes.length + width) return true;
    if (!this.atBlockEnd(width)) {
      const message = `The address jumps to ${hex(address)}, but the bytes before it end at ${hex(this.addressBase + index)}.`;
      this.problems.push(problem('dump/offset-mismatch', message, digits));
    }
    return false;
  }

  private finish(lastEmpty: Span | undefined): Grid {
    const { source, rows, problems, half, skipped } = this;
    const cut = this.bytes.length >= this.limit;
    const grid = { rows, problems, cut, wraps: this.layout.wraps };
    const hasOffsets = applyOffsets(source, grid, this.layout, lastEmpty);
    if (half && !cut) problems.push(oddDigits(half.since, half.since.end - half.since.start));
    if (hasOffsets || cut || rows.some((row) => row.repeat)) return grid;

    // A stray number on a line after the dump is not part of it.
    let extra = this.bytes.length > this.declared && !this.layout.bracketed ? this.bytes.length % BLOCK_SIZE : 0;
    let keep = rows.length;
    while (extra > 0 && keep > 1 && (rows[keep - 1].width < rows[0].width || rows[0].width === 1))
      extra -= rows[--keep].width;
    if (extra === 0 && keep < rows.length) rows.length = keep;
    else if (skipped && this.bytes.length % BLOCK_SIZE) {
      const message = `${quoted(source.slice(skipped).trim())} interrupts the bytes, and they do not make whole blocks without it.`;
      problems.push(problem('dump/stray-character', message, skipped));
    }
    return grid;
  }
}
