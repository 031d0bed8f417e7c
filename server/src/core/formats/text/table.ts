import { BLOCK_SIZE, EDID_HEADER, hex } from '../../bytes';
import { addsUp } from '../../damage';
import { type FileFinding, isError, type Span } from '../../finding';
import { MAX_EDID_BYTES } from '../extent';
import { problem } from '../problems';
import { type Grid, type Offset, type Row, bytesOfRows, rowOf } from './grid';
import { LONGEST_LEAD, fieldsOf, startOf, wordsIn } from './lead';
import { type Literal, type Notation, type Word, literalsIn, spell, styleOf, wordsOf } from './literal';
import type { Candidate } from './ranking';
import type { Source } from './source';
import { mistypedNumber, quoted } from './stray';

// Tables with one byte a line: spreadsheets, datasheets, assignments and case statements.

/** Finds one column's literal on a line. */
type Column = (line: Line) => Literal | undefined;

interface Line extends Span {
  readonly literals: readonly Literal[];
  readonly words: readonly Span[];
}

interface Reader {
  readonly column: Column;
  readonly notation: Notation;
}

/** Another column with the same byte, so many literals away from the one that is read. */
interface Mirror {
  readonly distance: number;
  readonly notation: Notation;
}

/** Page breaks and wrapped descriptions. */
const MOST_OTHER_LINES = 60;
const NOTATIONS: readonly Notation[] = [
  { radix: 16, size: 1, little: false, fewest: 1, most: 2 },
  { radix: 10, size: 1, little: false, fewest: 0, most: 3 },
  { radix: 2, size: 1, little: false, fewest: 1, most: 8 },
];
const COMMENT_LINE = /^\s*(?:\/\/|\/\*|--|#|;\s*[a-z])/i;

function lineOf(source: Source, span: Span): Line {
  return {
    start: span.start,
    end: span.end,
    literals: literalsIn(source, startOf(span)),
    words: wordsIn(source, startOf(span)),
  };
}

function wordOf(literal: Literal | undefined, notation: Notation): Word | undefined {
  return literal && wordsOf(literal, notation)?.[0];
}

/** Every way of finding a literal of one line again on the others, the surest first. */
function columnsOf(source: Source, line: Line, index: number): Column[] {
  const literal = line.literals[index];
  const columns: Column[] = [];
  for (const delimiter of '|\t;,') {
    const fieldOf = (other: Line, field: number): Literal | undefined => {
      const span = fieldsOf(source, startOf(other), delimiter).at(field);
      const inside = other.literals.filter(({ start, end }) => span && start >= span.start && end <= span.end);
      const rest =
        span &&
        inside.length === 1 &&
        source.text.slice(span.start, inside[0].from) + source.text.slice(inside[0].to, span.end);
      return typeof rest === 'string' && !/\w/.test(rest) ? inside[0] : undefined;
    };
    const fields = fieldsOf(source, startOf(line), delimiter);
    const field = fields.findIndex((span) => literal.start >= span.start && literal.end <= span.end);
    if (fields.length > 1 && fieldOf(line, field) === literal) {
      columns.push(
        (other) => fieldOf(other, field),
        (other) => fieldOf(other, field - fields.length),
      );
    }
  }
  // Words are counted, not literals, so that a mistyped value is missed instead of its neighbour taken.
  const place = line.words.findIndex(({ end }) => end >= literal.end);
  const inWord = (other: Line, word: Span | undefined): Literal | undefined =>
    word && other.literals.find(({ end }) => end > word.start && end <= word.end);
  return [
    ...columns,
    (other) => inWord(other, other.words[place]),
    (other) => inWord(other, other.words.at(place - line.words.length)),
    (other) => other.literals.find(({ end }) => end - other.start === literal.end - line.start),
  ];
}

function readersOf(source: Source, head: readonly Line[]): Reader[] {
  const readers: Reader[] = [];
  // The first row has the description, so the second shows the columns best.
  for (const notation of NOTATIONS) {
    head[1].literals.forEach((literal, index) => {
      if (wordOf(literal, notation)?.bytes[0] !== 0xff) return;
      for (const column of columnsOf(source, head[1], index)) {
        const matches = head.filter((line, at) => wordOf(column(line), notation)?.bytes[0] === EDID_HEADER[at]).length;
        if (matches >= 7) readers.push({ column, notation });
      }
    });
  }
  return readers;
}

function addressColumn(source: Source, head: readonly Line[]): Column | undefined {
  for (const [index, literal] of head[1].literals.entries()) {
    for (const column of columnsOf(source, head[1], index)) {
      const counts = (radix: number): boolean =>
        head.every(
          (line, at) => parseInt(column(line)?.digits ?? '', radix) === parseInt(literal.digits, radix) + at - 1,
        );
      if (counts(16) || counts(10)) return column;
    }
  }
  return undefined;
}

function mirrorsOf(head: readonly Line[], { column }: Reader): Mirror[] {
  const mirrors: Mirror[] = [];
  for (const distance of [-3, -2, -1, 1, 2, 3]) {
    const notation = NOTATIONS.find((candidate) =>
      head
        .slice(1)
        .every(
          (line, at) =>
            mirrorOf(line, column(line), { distance, notation: candidate })?.bytes[0] === EDID_HEADER[at + 1],
        ),
    );
    if (notation) mirrors.push({ distance, notation });
  }
  return mirrors;
}

function mirrorOf(line: Line, literal: Literal | undefined, { distance, notation }: Mirror): Word | undefined {
  return literal && wordOf(line.literals[line.literals.indexOf(literal) + distance], notation);
}

/** The ways to read a table whose first row is `first`. */
export function* tablesFrom(source: Source, first: Span): Generator<Candidate> {
  const head: Line[] = [];
  let span: Span | undefined = first;
  for (let seen = 0; span && head.length < 8 && seen < 32; seen++, span = source.lineAfter(span)) {
    if (span.end - span.start > LONGEST_LEAD * 2) return;
    const line = lineOf(source, span);
    if (line.literals.length && !COMMENT_LINE.test(source.slice(span))) head.push(line);
    else if (!head.length) return;
  }
  const readers = head.length === 8 ? readersOf(source, head) : [];
  const address = readers.length ? addressColumn(source, head) : undefined;
  let isFaulty: boolean | undefined;
  for (const reader of readers.slice(0, 8)) {
    const grid = new TableReader(source, reader, mirrorsOf(head, reader), address).read(head[0]);
    // A reading that finds a fault gives way only to one whose checksums are right.
    if (!isFaulty || allAddUp(grid))
      yield { name: `table with a column in radix ${reader.notation.radix}`, form: 'table', grid };
    if (grid.rows.length >= 32) isFaulty ??= grid.problems.some(isError);
  }
}

function allAddUp({ rows }: Grid): boolean {
  const bytes = bytesOfRows(rows);
  return bytes.every((_, at) => at % BLOCK_SIZE !== 0 || addsUp(bytes, at));
}

class TableReader {
  private readonly grid: Grid = { rows: [], problems: [] };
  /** Addresses read alike in hex and in decimal up to 9. */
  private radixes = [16, 10];
  private firstAddress: Literal | undefined;
  /** The address counts from this row. */
  private origin = 0;

  constructor(
    private readonly source: Source,
    private readonly reader: Reader,
    private readonly mirrors: readonly Mirror[],
    private readonly address: Column | undefined,
  ) {}

  read(first: Line): Grid {
    const { source, grid } = this;
    const { rows } = grid;
    this.firstAddress = this.address?.(first);
    let others = 0;
    let suspect: Line | undefined;
    let typo: FileFinding | undefined;
    for (let span: Span | undefined = first; span && rows.length < MAX_EDID_BYTES; span = source.lineAfter(span)) {
      const line = lineOf(source, span);
      const isComment = COMMENT_LINE.test(source.slice(startOf(span)));
      const literal = isComment ? undefined : this.valueOn(line);
      const word = wordOf(literal, this.reader.notation);
      const offset = this.address && !isComment ? this.offsetOn(line, word) : undefined;
      if (word && (offset || !this.address) && offset?.start !== word.start) {
        if (offset) this.radixes = this.radixes.filter((radix) => this.isNext(source.slice(offset), radix));
        rows.push({ ...rowOf(line, [word]), offset, mirrors: this.mirrorsOn(line, literal, word) });
        [others, suspect, typo] = [0, undefined, undefined];
        continue;
      }
      if (offset || (word && !suspect)) suspect = line;
      if (!isComment && (offset || !others)) typo ??= mistypedNumber(source, line.words);
      const isBlank = isComment || !/\w/.test(source.slice(startOf(span)));
      if (++others > MOST_OTHER_LINES || (!this.address && !isBlank)) break;
    }
    const last = rows.at(-1);
    if (typo && rows.length % BLOCK_SIZE) grid.problems.push(typo);
    else if (last && rows.length % BLOCK_SIZE && suspect && this.address) {
      const message = `The table has no readable value for byte ${hex(rows.length)}: its row is missing or mistyped near ${quoted(source.slice(suspect).trim())}.`;
      grid.problems.push(problem('dump/offset-mismatch', message, suspect));
    }
    return { ...grid, rows: rows.map((row): Row => (row.offset ? { ...row, offset: this.inRadix(row.offset) } : row)) };
  }

  private inRadix(offset: Offset): Offset {
    return { ...offset, radix: this.radixes[0], value: parseInt(this.source.slice(offset), this.radixes[0]) };
  }

  /** A number in a description can push the columns aside; then the place where they agree is the value. */
  private valueOn(line: Line): Literal | undefined {
    const { column, notation } = this.reader;
    const agrees = (literal: Literal | undefined): boolean => {
      const value = wordOf(literal, notation)?.bytes[0];
      return value !== undefined && this.mirrors.every((mirror) => mirrorOf(line, literal, mirror)?.bytes[0] === value);
    };
    const usual = column(line);
    return agrees(usual) || !this.mirrors.length ? usual : (line.literals.slice(1).find(agrees) ?? usual);
  }

  private isNext(digits: string, radix: number): boolean {
    const expected = parseInt(this.firstAddress?.digits ?? '0', radix) + this.grid.rows.length - this.origin;
    return (radix === 16 || /^\d+$/.test(digits)) && parseInt(digits, radix) === expected;
  }

  private offsetOn(line: Line, word: Word | undefined): Offset | undefined {
    const literal = this.address?.(line);
    if (!literal) return undefined;
    const count = this.grid.rows.length;
    // Each block may count from 0 again.
    if (count % BLOCK_SIZE === 0 && literal.digits === this.firstAddress?.digits && word?.bytes[0]) this.origin = count;
    const isNext = this.radixes.some((radix) => this.isNext(literal.digits, radix));
    return isNext ? { start: literal.start, end: literal.end, radix: 16, value: 0, unit: 1 } : undefined;
  }

  private mirrorsOn(line: Line, literal: Literal | undefined, word: Word): Word[] {
    const mirrors = this.mirrors.flatMap((mirror) => mirrorOf(line, literal, mirror) ?? []);
    for (const mirror of mirrors.filter((other) => other.bytes[0] !== word.bytes[0])) {
      const [read, other] = [word, mirror].map((span) => this.source.slice(span));
      const text = spell(this.source, mirror, word.bytes, styleOf(this.source, [mirror]));
      const message = `Byte ${hex(this.grid.rows.length)} is ${read} in one column, but ${other} in another. ${read} is taken.`;
      const fix = { title: `Change ${other} to ${text}`, changes: [{ start: mirror.start, end: mirror.end, text }] };
      if (this.grid.problems.length < 100)
        this.grid.problems.push(problem('dump/columns-disagree', message, mirror, fix));
    }
    return mirrors;
  }
}
