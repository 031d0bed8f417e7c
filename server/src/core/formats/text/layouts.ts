import { BLOCK_SIZE } from '../../bytes';
import { addsUp, headerMatches, isExtensionTag } from '../../damage';
import { isError, type Span } from '../../finding';
import { declaredLength } from '../../extension-count';
import { plural } from '../../text';
import { hasKnownVersion, startsWithBaseBlock } from '../extent';
import { problem } from '../problems';
import { type Grid, MOST_RUN_BYTES, bytesOfRows } from './grid';
import {
  LONGEST_LEAD,
  type Lead,
  continuationStart,
  fieldsOf,
  leadEnd,
  leadLike,
  skipToBytes,
  startOf,
  wordsIn,
} from './lead';
import { type Literal, type Notation, literalsIn, wordsOf } from './literal';
import type { Seed } from './probe';
import { type Candidate, TRIAL_BYTES, rank } from './ranking';
import { type Layout, readRows } from './rows';
import { type Source, withoutComments } from './source';

// Guesses how the rows around a header are laid out.

const NEXT_PART_WITHIN = 1500;

export interface Guess extends Candidate {
  readonly seed: Seed;
  readonly layout: Layout;
  readonly start: number;
}

function opensList(before: string): boolean {
  return (
    /(?:[{[(]|[=,] *<)(?:[\s"'+\\>]|\([a-z_ ]+\)|\[\w+\] ?=|\d+ ?=>|^-)*$/m.test(before) &&
    /(?:[{[(<]|\)|=>?)[\s"'+\\>-]*$/.test(before)
  );
}

/** How many words come before the longest chain of bytes on the next line that has any. */
function nextLead(source: Source, line: Span, notation: Notation): { words: Span[]; count: number } | undefined {
  let next = source.lineAfter(line);
  for (let tries = 0; next && tries < 4; tries++, next = source.lineAfter(next)) {
    const words = wordsIn(source, startOf(next));
    const fitting = literalsIn(source, startOf(next)).filter(
      (literal) => literal.digits.length > 400 || wordsOf(literal, notation),
    );
    let [count, most, length] = [0, 0, 0];
    words.forEach((word, at) => {
      length = fitting.some((literal) => literal.from < word.end && literal.to > word.start) ? length + 1 : 0;
      if (length > most) [count, most] = [at + 1 - length, length];
    });
    if (most) return { words, count };
  }
  return undefined;
}

function* leadsFor(source: Source, first: Literal, notation: Notation, bracketed: boolean): Generator<Lead> {
  const line = source.lineAt(first.from);
  const own = { start: line.start, end: first.from };
  const words = own.end - own.start < LONGEST_LEAD ? wordsIn(source, own) : [];
  if (bracketed) yield { words: [] };
  if (words.length || !bracketed) yield leadLike(source, words);
  if (words.length && !bracketed) yield { words: [] };
  const next = nextLead(source, line, notation);
  for (let count = next?.count ?? 0; next && count < Math.min(next.count + 4, next.words.length); count++) {
    if (count) yield leadLike(source, next.words.slice(0, count));
  }
  for (const delimiter of words.length ? '|\t,;:=' : '') {
    const count = fieldsOf(source, own, delimiter).length - 1;
    if (count) yield { delimiter, count };
  }
}

/** The lead of rows that are wrapped: lines with the lead and lines of bytes alone take turns. */
function leadOfWrapped(source: Source, first: Literal): Lead | undefined {
  const line = source.lineAt(first.from);
  const rest = source.lineAfter(line);
  const next = rest && source.lineAfter(rest);
  const nextRest = next && source.lineAfter(next);
  if (!nextRest || first.from - line.start >= LONGEST_LEAD) return undefined;
  const isRest = (other: Span): boolean => continuationStart(source, other) !== undefined;
  if (!isRest(rest) || isRest(next) || !isRest(nextRest)) return undefined;
  const lead = leadLike(source, wordsIn(source, { start: line.start, end: first.from }));
  return lead.words?.length && leadEnd(source, next, lead) !== undefined ? lead : undefined;
}

function* layoutsFor(source: Source, seed: Seed): Generator<[Layout, start: number]> {
  const { first } = seed;
  const line = source.lineAt(first.from);
  const marks = /^\W*/.exec(source.text.slice(line.start, Math.min(first.from, line.start + 40)))?.[0] ?? '';
  const bracketed = opensList(withoutComments(source.before(first.from, 600)).trimEnd().slice(-80));
  const wrappedLead = bracketed ? undefined : leadOfWrapped(source, first);
  // Among numbers with `0x` in an array, a bare `12` is decimal and `A` is a name.
  const isCode = bracketed && first.radix !== undefined && seed.notations[0].size === 1;
  for (const notation of isCode ? seed.notations.slice(0, 1) : seed.notations) {
    if (wrappedLead) {
      const { separators } = seed;
      yield [{ notation, lead: wrappedLead, separators, marks, bracketed, hasTail: false, wraps: true }, first.from];
      continue;
    }
    for (const lead of leadsFor(source, first, notation, bracketed)) {
      const separators = lead.delimiter ? seed.separators.replace(/[|;]/g, '') : seed.separators;
      const plain: Layout = { notation, lead, separators, marks: marks.replace('/*', ''), bracketed, hasTail: true };
      // The header may start within a row of a larger dump.
      const afterLead = first.from - line.start < LONGEST_LEAD ? leadEnd(source, line, lead) : undefined;
      const rowStart =
        afterLead === undefined ? first.from : skipToBytes(source, afterLead, marks, afterLead > line.start);
      for (const start of literalsIn(source, { start: rowStart, end: first.from }).length
        ? [first.from, rowStart]
        : [first.from]) {
        const { rows, problems } = readRows(source, start, plain, BLOCK_SIZE);
        const row = problems.some(({ span }) => span.start < first.from) ? undefined : rows.at(0);
        if (!row || row.words[row.words.length - 1].to < first.to) continue;
        const tail = source.text.slice(row.words[row.words.length - 1].to, Math.min(line.end, first.to + LONGEST_LEAD));
        const hasTail =
          row.width < BLOCK_SIZE &&
          !bracketed &&
          /[^\s,;"'\\+&_|]/.test(withoutComments(tail).replace(/<\/?[a-z][^<>]*>|\\n/gi, ''));
        if (hasTail) yield [{ ...plain, width: row.width }, start];
        // The text after the first row of a larger dump may itself look like a byte.
        if (hasTail && start < first.from && row.width % 8)
          yield [{ ...plain, width: row.width - (row.width % 8) }, start];
        yield [{ ...plain, hasTail: hasTail || lead.delimiter !== undefined }, start];
        // What looks like text after the bytes may be a mistyped one.
        if (hasTail && lead.delimiter === undefined) yield [{ ...plain, hasTail: false }, start];
      }
    }
  }
}

/** A cheap look, for a seed that is only part of a header. */
function opensLikeEdid(source: Source, start: number, layout: Layout, first: Literal): boolean {
  const before = Math.ceil((first.to - start) / 2);
  const bytes = bytesOfRows(readRows(source, start, layout, before + 20).rows);
  return bytes.some((_, at) => at < before && headerMatches(bytes, at) >= 5 && hasKnownVersion(bytes, at));
}

function nameOf({ notation: { size, radix, little }, lead, width, hasTail }: Layout): string {
  const numbers = size ? `${size}-byte${little ? ' little-endian' : ''} numbers in radix ${radix}` : 'hex pairs';
  const before = lead.words ? plural(lead.words.length, 'word') : plural(lead.count, 'cell');
  return `rows of ${width ? `${width} bytes as ` : ''}${numbers} after ${before}${hasTail ? ', then other text' : ''}`;
}

/** The ways to read the first blocks of the rows from a seed. */
export function* guessesFrom(source: Source, seed: Seed, after?: Uint8Array): Generator<Guess> {
  for (const [layout, start] of layoutsFor(source, seed)) {
    if (!after && seed.matches > 0 && seed.matches < 8 && !opensLikeEdid(source, start, layout, seed.first)) continue;
    const grid = readRows(source, start, layout, TRIAL_BYTES + (after?.length ?? 0), after);
    yield { name: nameOf(layout), grid, after, seed, layout, start };
  }
}

/** The whole dump, with extension blocks that follow it as values or statements of their own. */
export function readGuess(source: Source, { grid: trial, seed, layout, start }: Guess): Grid {
  const grid = trial.cut ? readRows(source, start, layout, MOST_RUN_BYTES) : trial;
  for (
    let bytes = bytesOfRows(grid.rows);
    lacksBlocks(bytes) && !grid.problems.some(isError);
    bytes = bytesOfRows(grid.rows)
  ) {
    const part = nextPart(source, grid, seed, layout, bytes);
    if (!part) break;
    (grid.parts ??= []).push(grid.rows.length);
    grid.rows.push(...part.rows);
    grid.problems.push(...part.problems.filter(isError));
    grid.endOffset = part.endOffset;
  }
  const { little, size } = layout.notation;
  if (little) {
    const message = `The numbers are read as little-endian ${size * 8}-bit words, since that order gives an EDID.`;
    grid.problems.push(problem('dump/assumed', message, seed.first));
  }
  return grid;
}

function lacksBlocks(bytes: Uint8Array): boolean {
  return (
    bytes.length > 0 &&
    bytes.length % BLOCK_SIZE === 0 &&
    bytes.length < declaredLength(bytes) &&
    startsWithBaseBlock(bytes)
  );
}

function nextPart(source: Source, { rows }: Grid, seed: Seed, layout: Layout, known: Uint8Array): Grid | undefined {
  const from = rows[rows.length - 1].words.at(-1)?.to ?? 0;
  const literals = literalsIn(source, { start: from, end: Math.min(source.text.length, from + NEXT_PART_WITHIN) });
  const bytesOf = (index: number, count: number): number[] =>
    literals
      .slice(index, index + count)
      .flatMap(
        (literal) =>
          wordsOf({ ...literal, digits: literal.digits.slice(0, 32) }, layout.notation)?.flatMap(
            (word) => word.bytes,
          ) ?? [-1],
      );
  let tries = 0;
  for (let index = 0; index < literals.length && tries < 4; index++) {
    const start = bytesOf(index, 8);
    if (headerMatches(start) >= 6) break;
    if (
      !isExtensionTag(start[0]) ||
      start.slice(0, 4).includes(-1) ||
      (literals[index].radix === undefined) !== (seed.first.radix === undefined)
    )
      continue;
    tries++;
    const guess = rank(
      guessesFrom(source, { ...seed, first: literals[index], notations: [layout.notation] }, known),
    ).at(0)?.candidate;
    const part = guess?.grid.cut ? readRows(source, guess.start, guess.layout, MOST_RUN_BYTES, known) : guess?.grid;
    const bytes = bytesOfRows(part?.rows ?? []);
    const opensRight = (bytes[0] === 0x02 && bytes[1] === 3) || (bytes[0] === 0x70 && bytes[2] === 0x79);
    if (part && bytes.length % BLOCK_SIZE === 0 && (opensRight || (addsUp(bytes, 0) && !part.problems.some(isError))))
      return part;
  }
  return undefined;
}

/** Whether other bytes of the same dump come before the header's row, as in firmware. */
export function hasRowBefore(source: Source, { grid, layout }: Guess, notBefore: number): boolean {
  const [first] = grid.rows;
  const line = source.lineBefore(first);
  if (!line || line.start < notBefore || first.offset?.value === 0 || layout.bracketed) return false;
  const end = leadEnd(source, line, layout.lead);
  if (end === undefined) return false;
  const start = skipToBytes(source, end, layout.marks, end > line.start);
  const { rows, problems } = readRows(source, start, layout, first.width);
  const bytes = bytesOfRows(rows);
  const isRuler = bytes.length > 1 && bytes.every((byte, at) => byte === bytes[0] + at);
  return rows[0]?.start === line.start && rows[0].width === first.width && !problems.length && !isRuler;
}
