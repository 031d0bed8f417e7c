import { COLUMNS, type Column, type Range } from './draft';
import {
  cellHeadingOf,
  cellRowsOf,
  dividedBy,
  isUnder,
  loneRowOf,
  withLimitsJoined,
  type CellHeading,
} from './cell-tables';
import { placeOf } from './place';
import type { TableRow } from './table-row';
import { columnNamed } from './wording/layout';
import { statesFigures, type Row } from './rows';
import { unitOf, type Unit } from './units';
import { textOf, wordsOf, type Word } from './words';

interface Heading {
  readonly line: number;
  readonly text: string;
  readonly columns: readonly (Word & { readonly column: Column })[];
  readonly hasCells: boolean;
  readonly unit: Unit | undefined;
  /** Its last complete row did not stand under its columns. */
  readonly hasSlipped?: boolean;
  /** The columns of the first of two tables that stand side by side. */
  readonly half?: Heading['columns'];
}

const MOST_LINES_ABOVE = 3;

function columnsOf(words: readonly Word[]): Heading['columns'] {
  const columns = words.flatMap((word) => {
    const column = columnNamed(word.text);
    return column ? [{ ...word, column }] : [];
  });
  if (columns.length !== 2) return columns;
  // The third name may be garbled past reading, and its place still tells what it is.
  const [first, second] = columns.map(({ middle }) => words.findIndex((word) => word.middle === middle));
  const pair = columns.map(({ column }) => column).join();
  const isName = (word?: Word): word is Word =>
    /^[A-Z]\S{1,3}$/.test(word?.text ?? '') && !/^(unit|note)/i.test(word?.text ?? '');
  const [before, between, after] = [words[first - 1], words[first + 1], words[second + 1]];
  if (pair === 'min,max' && second === first + 2 && isName(between)) {
    return [columns[0], { ...between, column: 'typ' }, columns[1]];
  }
  if (pair === 'typ,max' && isName(before) && before.text.startsWith('M'))
    return [{ ...before, column: 'min' }, ...columns];
  if (pair === 'min,typ' && isName(after) && after.text.startsWith('M'))
    return [...columns, { ...after, column: 'max' }];
  return columns;
}

function headingOf(row: Row, words: readonly Word[]): Heading | undefined {
  const columns = columnsOf(words);
  const names = columns.map((each) => each.column);
  const hasCells = row.text.includes('\t');
  // In a cell of its own, a number is OCR's reading of another column's name.
  const isApart = (word: Word): boolean =>
    hasCells && (word.cell < columns[0].cell || word.cell > columns[columns.length - 1].cell);
  if (new Set(names).size < 2 || words.some((word) => word.kind === 'number' && !isApart(word))) return undefined;
  const between = words.filter((word) => word.middle > columns[0].middle && word.middle < columns[1].middle);
  if (between.filter((word) => word.kind === 'text').length > 1) return undefined;
  const unit = unitOf(/[[(](\w+)[\])]/.exec(row.text)?.[1] ?? '');
  // Columns that repeat are several variants side by side, and no row says which one is meant.
  const count = new Set(names).size;
  const heading = { line: row.line, text: textOf(words), hasCells, unit };
  if (count === names.length) return { ...heading, columns };
  return { ...heading, columns: [], half: names.length === count * 2 ? columns.slice(0, count) : undefined };
}

function rangeOf(heading: Heading, entries: readonly (Word | undefined)[]): Range {
  const range: Range = {};
  heading.columns.forEach(({ column }, index) => {
    const number = entries[index]?.number;
    if (number !== undefined) range[column] = number;
  });
  return range;
}

/** Each number under the heading's column that it stands in, if all stand in different ones. */
function aligned(
  heading: Heading,
  numbers: readonly Word[],
  distance: (a: Word, b: Word) => number,
): Range | undefined {
  const entries = heading.columns.map((column) => numbers.find((word) => distance(word, column) < 1));
  return new Set(entries.filter(Boolean)).size === numbers.length ? rangeOf(heading, entries) : undefined;
}

interface Run {
  readonly words: readonly Word[];
  readonly endsInUnit: boolean;
  readonly hasCells: boolean;
  readonly isLaidOut: boolean;
  /** The cell of the words that follow it. */
  readonly nextCell: number;
}

function placed(heading: Heading, run: Run): Range | undefined {
  const count = heading.columns.length;
  const filled = run.words.filter((word) => word.kind !== 'gap');
  const numbers = filled.filter((word) => word.kind === 'number');
  if (!count) return undefined;
  // Three figures in order under two columns belong to a table whose own heading was lost.
  if (count === 2 && numbers.length === 3 && filled.length === 3 && run.endsInUnit) {
    return { min: numbers[0].number, typ: numbers[1].number, max: numbers[2].number };
  }
  if (run.endsInUnit && run.words.length >= count && (run.hasCells || filled.length !== count)) {
    const last = run.words.slice(-count);
    const isWhole = numbers.every((word) => last.includes(word));
    const isUnderHeading = run.hasCells && last.every((word, at) => word.cell === heading.columns[at].cell);
    if (isWhole && (filled.length !== count || isUnderHeading || last.every((word) => word.kind !== 'gap')))
      return rangeOf(heading, last);
  }
  const [first] = filled;
  const leading = run.words.slice(run.words.indexOf(first)).slice(0, count);
  const isUnbroken = leading.length === count && leading.every((word) => word.kind !== 'gap');
  const isExact = filled.length === count && (isUnbroken || run.endsInUnit || !run.hasCells);
  if (isExact) return rangeOf(heading, filled);
  const restIsNotes = !run.endsInUnit && filled.slice(count).every((word) => /^(\(?\d\)?|-+)$/.test(word.text));
  if (isUnbroken && restIsNotes && leading[1].kind === 'number') return rangeOf(heading, leading);
  if (run.hasCells && heading.hasCells) {
    // A unit under one of the columns, or a whole row beside them, shows that cells have slipped.
    const hasSlipped = heading.hasSlipped || (run.endsInUnit && run.nextCell <= heading.columns[count - 1].cell);
    return hasSlipped ? undefined : aligned(heading, numbers, (a, b) => Math.abs(a.cell - b.cell));
  }
  if (!run.isLaidOut || run.hasCells) return undefined;
  const reach = (heading.columns[1].middle - heading.columns[0].middle) * 0.4;
  return aligned(heading, numbers, (a, b) => Math.abs(a.middle - b.middle) / reach);
}

/** Where the row's figures are: the longest stretch of numbers and placeholders, or the first of equals. */
function runOf(words: readonly Word[]): { start: number; end: number } | undefined {
  let best: { start: number; end: number; weight: number } | undefined;
  for (let start = 0, end = 0; start < words.length; start = ++end) {
    while (end < words.length && words[end].kind !== 'text') end++;
    const filled = words.slice(start, end).filter((word) => word.kind !== 'gap');
    if (!filled.some((word) => word.kind === 'number')) continue;
    const hasUnit = filled.some((word) => word.unit) || unitOf(words[end]?.text ?? '') !== undefined;
    const weight = Math.min(filled.length, 3) + (hasUnit ? 1.5 : 0);
    if (!best || weight > best.weight) best = { start, end, weight };
    if (hasUnit && start > 0 && filled.length > 1) break;
  }
  return best;
}

/** Text that keeps the page's columns by padding them with spaces, as `pdftotext -layout` does. */
function isLaidOut(rows: readonly Row[]): boolean {
  return rows.filter((row) => /\S {3,}\S+ {3,}\S/.test(row.text)).length > rows.length / 12;
}

/** For a table whose heading was lost: only a row with all three entries can be placed under it. */
function assumedHeading(line: number): Heading {
  const columns = COLUMNS.map((column) => ({ text: '', cell: NaN, middle: NaN, kind: 'text' as const, column }));
  return { line, text: '', columns, hasCells: false, unit: undefined };
}

/** Whether a row stands beside its heading's columns. Only one with an entry for each of them can tell. */
function slipOf({ columns }: Heading, words: readonly Word[]): boolean | undefined {
  const run = runOf(words);
  const entries = run ? words.slice(run.start, run.end).filter((word) => word.kind !== 'gap') : [];
  const isComplete = entries.length === columns.length && entries[0]?.kind === 'number';
  return isComplete ? entries[0].cell !== columns[0].cell : undefined;
}

/** Where OCR misses the rule between rows, each cell holds the entries of all of them. A cell that cannot be shared out is dropped. */
function unstacked(row: Row): Row[] {
  const cells = row.text.split('\t').map((cell) => cell.split(' '));
  const stacks = cells.filter((words) => words.length > 1 && words.every((word) => /^([\d.]+|-+)$/.test(word)));
  const count = stacks[0]?.length;
  if (stacks.length < 2 || stacks.some((words) => words.length !== count)) return [row];
  const entry = (words: readonly string[], at: number): string =>
    words.length === count ? words[at] : words.length === 1 && unitOf(words[0]) ? words[0] : '';
  return stacks[0].map((_, at) => ({ ...row, text: cells.map((words) => entry(words, at)).join('\t') }));
}

/** Each step of a line that holds two, from power-sequence tables that stand side by side. */
function halvesOf(row: Row): Row[] {
  const starts = [...row.text.matchAll(/(?<=^|\s)t ?\d\d?(?=\s)/gi)].map((match) => match.index);
  if (starts.length > 2) return [];
  return starts.map((start, at) => ({ ...row, text: row.text.slice(start, starts[at + 1]) }));
}

function tableRowOf(
  row: Row,
  words: readonly Word[],
  heading: Heading,
  laidOut: boolean,
): Omit<TableRow, 'above'> | undefined {
  const run = runOf(words);
  if (!run) return undefined;
  const figures = words.slice(run.start, run.end);
  const numbers = figures.filter((word) => word.kind === 'number');
  const label = textOf(words.slice(0, run.start));
  const following = unitOf(words[run.end]?.text ?? '');
  if (!heading.text && figures.filter((word) => word.kind !== 'gap').length < COLUMNS.length) return undefined;
  const attached = numbers.flatMap((word) => word.unit ?? []);
  const isMixed = attached.some((unit) => unit.size !== attached[0].size);
  const hasCells = row.text.includes('\t');
  const unitComesFirst = /\bunits?\b.*\bmin/i.test(heading.text);
  const inLabel = unitOf((unitComesFirst ? /(\S+)$/ : /[[(]([^\s()[\]]{2,})[\])]$/).exec(label)?.[1] ?? '');
  return {
    ...placeOf(row),
    section: row.section,
    table: heading.line,
    heading: heading.text,
    label,
    remark: textOf(words.slice(run.end)),
    numbers: numbers.map((word) => word.number ?? NaN),
    range: isMixed
      ? undefined
      : placed(heading, {
          words: figures,
          endsInUnit: following !== undefined,
          hasCells,
          isLaidOut: laidOut,
          nextCell: words[run.end]?.cell ?? Infinity,
        }),
    isLone: numbers.length === 1 && !figures.some((word) => word.kind === 'none'),
    hasMixedUnits: isMixed,
    unit: attached[0] ?? following ?? inLabel ?? heading.unit,
  };
}

export function tableRowsOf(rows: readonly Row[]): TableRow[] {
  const laidOut = isLaidOut(rows);
  const variables = new Set<string>();
  const found: TableRow[] = [];
  let heading = assumedHeading(0);
  let above: string[] = [];
  let cellHeading: CellHeading | undefined;
  for (const row of rows.flatMap((each) => (each.cells ? each : unstacked(each)))) {
    if (row.isHeading) {
      [heading, above, cellHeading] = [assumedHeading(row.line), [], undefined];
      variables.clear();
    }
    if (row.isHeading || !statesFigures(row) || /^\W*notes?\b/i.test(row.text)) continue;
    // The letter that stands for an open maximum, where the formula that brings it in was lost.
    if (/blanking/i.test(row.text)) variables.add('A').add('B');
    const words = wordsOf(row.text, !laidOut, variables);
    const ofCells = cellHeadingOf(row, above.join(' '));
    const next = ofCells ? assumedHeading(row.line) : headingOf(row, words);
    if (next) {
      [heading, above, cellHeading] = [next, [], ofCells];
      continue;
    }
    if (cellHeading && isUnder(row, cellHeading)) {
      if (row.line === cellHeading.row.line + 1) cellHeading = dividedBy(row, cellHeading) ?? cellHeading;
      const read = cellRowsOf(row, cellHeading);
      found.push(...read.map((each) => ({ ...each, above: row.grid ? '' : above.join(' ') })));
      above = read.length ? [] : [...above, textOf(words)].slice(-MOST_LINES_ABOVE);
      continue;
    }
    const half = heading.half && { ...heading, columns: heading.half, hasCells: false };
    const steps = half
      ? halvesOf(row).flatMap((part) => tableRowOf(part, wordsOf(part.text, !laidOut, variables), half, false) ?? [])
      : [];
    const read = steps.length
      ? steps
      : [tableRowOf(row, words, heading, laidOut) ?? loneRowOf(row, heading.line) ?? []].flat();
    found.push(...read.map((each) => ({ ...each, above: above.join(' ') })));
    heading = { ...heading, hasSlipped: slipOf(heading, words) ?? heading.hasSlipped };
    above = read.length ? [] : [...above, textOf(words)].slice(-MOST_LINES_ABOVE);
  }
  return withLimitsJoined(found);
}
