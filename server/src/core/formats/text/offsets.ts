import { BLOCK_SIZE, hex } from '../../bytes';
import { declaredLength } from '../../extension-count';
import type { Span } from '../../finding';
import { MAX_EDID_BYTES } from '../extent';
import { MAX_FILE_BYTES } from '../limits';
import { problem } from '../problems';
import { type Grid, type Offset, type Row, bytesOfRows, lengthOf } from './grid';
import { LONGEST_LEAD, wordsIn } from './lead';
import type { Layout } from './rows';
import type { Source } from './source';

/** Enough to tell decimal from hex where each row has one byte. */
const SAMPLE_ROWS = 11;
/** The digits that a number can hold exactly; the rest of a 64-bit address does not change within an EDID. */
const MOST_DIGITS = 12;
const NUMBER: Readonly<Record<number, RegExp>> = {
  16: /^(0x|[hx])?([\da-f]+)h?$/i,
  10: /^(d)?(\d+)$/,
  8: /^(o)?([0-7]+)$/,
};

function offsetIn(source: Source, word: Span | undefined, radix: number, unit = 1): Offset | undefined {
  const match = word && NUMBER[radix].exec(source.slice(word));
  if (!match) return undefined;
  const digits = match[2].slice(-MOST_DIGITS);
  const end = word.start + (match[1]?.length ?? 0) + match[2].length;
  return { start: end - digits.length, end, radix, unit, value: parseInt(digits, radix) };
}

/** Finds the offset column, counts the repeats by it and checks every row against it. False if there is none. */
export function applyOffsets(source: Source, grid: Grid, layout: Layout, lastLine: Span | undefined): boolean {
  const { rows } = grid;
  const leadOf = (row: Row): Span[] =>
    wordsIn(source, { start: row.start, end: Math.min(row.words[0].from, row.start + LONGEST_LEAD) });
  const column =
    layout.lead.words?.length === 0 ? undefined : findColumn(source, rows, leadOf, layout.notation.size || 1);
  if (!column) {
    const repeat = rows.find((row) => row.repeat)?.repeat;
    // With an offset before the first row, a count must not be guessed.
    if (repeat && offsetIn(source, leadOf(rows[0]).at(-1), 16)) {
      grid.problems.push(
        problem('dump/offset-mismatch', 'The offsets do not say how many rows * stands for.', repeat.line),
      );
    } else countRepeatsByLength(grid);
    return false;
  }
  const read = (words: Span[]): Offset | undefined => offsetIn(source, words[column.index], column.radix, column.unit);
  for (const row of rows) row.offset = read(leadOf(row));
  if (column.skipsFirst) rows[0].offset = undefined;
  grid.endOffset = lastLine && read(wordsIn(source, lastLine));
  checkOffsets(grid);
  return true;
}

function findColumn(
  source: Source,
  rows: readonly Row[],
  leadOf: (row: Row) => Span[],
  size: number,
): { index: number; radix: number; unit: number; skipsFirst: boolean } | undefined {
  const leads = rows.slice(0, SAMPLE_ROWS).map(leadOf);
  let best: ReturnType<typeof findColumn>;
  let most = Math.max(1, Math.ceil((leads.length - 1) / 2) - 1);
  for (let index = (leads[1]?.length ?? 0) - 1; index >= 0; index--) {
    for (const radix of [16, 10, 8]) {
      const values = leads.map((lead) => offsetIn(source, lead[index], radix)?.value ?? NaN);
      for (const unit of new Set([1, size])) {
        const steps = values.slice(1).map((value, at) => (value - values[at]) * unit === rows[at].width);
        const count = steps.filter(Boolean).length;
        if (count <= most) continue;
        // The header may start within its row, or on a line that was not copied whole.
        const skipsFirst = !steps[0] && leads[0].length !== leads[1].length;
        [best, most] = [{ index, radix, unit, skipsFirst }, count];
      }
    }
  }
  // Too few rows to count by, since nearly all is a repeat.
  const index = (leads[0]?.length ?? 0) - 1;
  const isFolded = rows.length < 4 && rows.some((row) => row.repeat) && offsetIn(source, leads[0][index], 16);
  return best ?? (isFolded ? { index, radix: 16, unit: 1, skipsFirst: false } : undefined);
}

function checkOffsets(grid: Grid): void {
  const { rows, problems } = grid;
  let count = 0;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    const next = at + 1 < rows.length ? rows[at + 1].offset : grid.endOffset;
    const step = row.offset && next ? (next.value - row.offset.value) * next.unit : row.width;
    if (row.repeat && next && step > MAX_FILE_BYTES) {
      problems.push(
        problem('dump/too-large', `This offset claims ${step} repeated bytes, far more than a file may hold.`, next),
      );
      rows.length = at + 1;
      return;
    }
    if (row.repeat && step > 0 && step % row.width === 0)
      row.repeat.count = Math.min(step, MAX_EDID_BYTES * 2) / row.width - 1;
    count += lengthOf(row);
    const startsAgain = next?.value === 0 && count % BLOCK_SIZE === 0;
    if ((step === lengthOf(row) || startsAgain) && count <= MAX_EDID_BYTES * 2) continue;

    const isLast = at + 1 === rows.length;
    const isPastEdid = count >= declaredLength(bytesOfRows(rows.slice(0, at + 1))) && count % BLOCK_SIZE === 0;
    if (next && row.offset && step > MAX_FILE_BYTES && !isPastEdid) {
      problems.push(problem('dump/too-large', `This offset lies ${step} bytes after the row before it.`, next));
    } else if (next && row.offset && !isLast && !isPastEdid && count <= MAX_EDID_BYTES * 2 && !problems.length) {
      const expected = row.offset.value + lengthOf(row) / next.unit;
      const shown = (value: number): string => (next.radix === 16 ? hex(value) : value.toString(next.radix));
      const message = `This offset is ${shown(next.value)}, but the bytes before it end at ${shown(expected)}. Some are missing or doubled.`;
      problems.push(problem('dump/offset-mismatch', message, next));
      return;
    }
    rows.length = at + 1;
    grid.endOffset = undefined;
  }
  if (rows.at(-1)?.repeat?.count === 0 && !grid.endOffset) countRepeatsByLength(grid, rows.slice(-1));
}

/** Without offsets, only the length of a block says how many rows `*` stands for. */
function countRepeatsByLength({ rows, problems }: Grid, unknown = rows.filter((row) => row.repeat)): void {
  for (const row of unknown) {
    const { repeat } = row;
    if (!repeat) continue;
    const index = rows.indexOf(row);
    const before = bytesOfRows(rows.slice(0, index + 1)).length;
    const nextRepeat = rows.findIndex((other, at) => at > index && other.repeat);
    const after = rows.slice(index + 1, nextRepeat < 0 ? undefined : nextRepeat + 1);
    // The rows that end the block are those after which its bytes add up.
    const addsUpAfter = (kept: number): boolean => {
      const missing = (BLOCK_SIZE - ((before + kept * row.width) % BLOCK_SIZE)) % BLOCK_SIZE;
      repeat.count = Math.floor(missing / row.width);
      const block = bytesOfRows(rows.slice(0, index + 1 + kept)).subarray(-BLOCK_SIZE);
      return repeat.count > 0 && block.reduce((sum, byte) => sum + byte, 0) % 256 === 0;
    };
    const candidates = Array.from({ length: Math.min(after.length, BLOCK_SIZE / row.width) }, (_, at) => at + 1);
    if (
      unknown.length <= 16 &&
      (candidates.some(addsUpAfter) ||
        (nextRepeat < 0 && (addsUpAfter(after.length) || repeat.count > 0 || !after.length)))
    ) {
      const message = `No offset says how many rows * stands for. ${repeat.count} are assumed, which makes a whole block.`;
      problems.push(problem('dump/assumed', message, repeat.line));
    } else {
      problems.push(
        problem(
          'dump/offset-mismatch',
          'No offset says how many rows * stands for. Dump it again with -v.',
          repeat.line,
        ),
      );
      return;
    }
  }
}
