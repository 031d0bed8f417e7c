// Tables of a page, where the place of each cell shows which column it is in.
import { tidy, type Column, type Range } from './draft';
import type { Cell } from './page/lines';
import { joined as around, middleX, overlapX, widthOf, type Box } from './page/page';
import { placeOf } from './place';
import type { Row } from './rows';
import type { TableRow } from './table-row';
import { unitOf, type Unit } from './units';
import { inEnglish } from './wording/glossary';
import { columnNamed, HEADS } from './wording/layout';
import { textOf, wordsOf } from './words';

interface ValueColumn {
  readonly column: Column;
  readonly box: Box;
}

export interface CellHeading {
  readonly row: Row;
  /** The lines above it: a caption, or the upper part of the head. */
  readonly caption: string;
  /** One set of minimum, typical and maximum, or several side by side. */
  readonly sets: readonly (readonly ValueColumn[])[];
  readonly unitColumns: readonly Box[];
  readonly unit: Unit | undefined;
}

interface Entry {
  readonly number: number;
  readonly unit?: Unit;
  /** Where the cell gives its own limits, as in 3.3 ± 0.3 or 3.0 ~ 3.6. */
  readonly range?: Range;
}

/** Below this, OCR has guessed. */
const LEGIBLE = 0.5;
const SAME_EDGE = 4;
/** A count of lines or clocks may be given as so many times their period: 806 × t3. */
const MULTIPLE = /(?<=^\d{2,4}) ?[x×] ?t\d$/;

const extentOf = (cell: Cell): Box => cell.frame ?? cell.box;
const englishOf = (cell: Cell): string => inEnglish(cell.text);
const wordsIn = (cells: readonly Cell[]): string => textOf(wordsOf(cells.map(englishOf).join(' '), false, new Set()));

function unitIn(text: string | undefined): Unit | undefined {
  return text ? (unitOf(text.replaceAll(' ', '')) ?? unitOf(text.split(' ')[0])) : undefined;
}

/** Columns without rules reach halfway to their neighbours. */
function widened(set: readonly { column: Column; cell: Cell }[]): ValueColumn[] {
  const reach = (middleX(set[set.length - 1].cell.box) - middleX(set[0].cell.box)) / (set.length - 1) / 2;
  return set.map(({ column, cell: { box, frame } }) => ({
    column,
    box: frame ?? { ...box, left: middleX(box) - reach, right: middleX(box) + reach },
  }));
}

export function cellHeadingOf(row: Row, caption: string): CellHeading | undefined {
  const { cells = [] } = row;
  const names = cells.map((cell) => columnNamed(englishOf(cell)));
  const sets: { column: Column; cell: Cell }[][] = [];
  cells.forEach((cell, at) => {
    // One of three names may be past reading.
    const [before, after] = [names[at - 1], names[at + 1]];
    const isShort = cell.text.length <= 5 && cell.confidence !== undefined && !HEADS.unit.test(cell.text);
    const guessed = !isShort
      ? undefined
      : before === 'min' && after === 'max'
        ? 'typ'
        : after === 'typ' && /^M/i.test(cell.text)
          ? 'min'
          : before === 'typ' && /^M/i.test(cell.text)
            ? 'max'
            : undefined;
    const column = names[at] ?? guessed;
    const set = sets.at(-1);
    if (column && set?.every((each) => each.column !== column)) set.push({ column, cell });
    else if (column) sets.push([{ column, cell }]);
  });
  const whole = sets.filter((set) => set.length > 1);
  if (!whole.length) return undefined;
  const unitColumns = cells.filter((cell) => HEADS.unit.test(englishOf(cell))).map(extentOf);
  const unit =
    unitOf(/[[(](\w+)[\])]/.exec(row.text)?.[1] ?? '') ?? unitOf(/\bunits?\W+(\w+)\W*$/i.exec(caption)?.[1] ?? '');
  return { row, caption, sets: whole.map(widened), unitColumns, unit };
}

/** A ruled table goes on, as on the next page, where the rules of its columns do. */
export function isUnder({ grid, cells = [], page }: Row, { row, sets }: CellHeading): boolean {
  if (grid === row.grid) return grid !== undefined || page === row.page;
  const isAligned = ({ frame }: Cell): boolean =>
    sets[0].some(({ box }) => frame && Math.abs(frame.left - box.left) < SAME_EDGE) &&
    sets[0].some(({ box }) => frame && Math.abs(frame.right - box.right) < SAME_EDGE);
  return grid === undefined || row.grid === undefined
    ? page === row.page && row.grid === undefined
    : cells.some(isAligned);
}

/** The one figure of a cell, whatever brackets, notes and unit it has. */
function entryOf({ text, confidence }: Cell): Entry | undefined {
  if (confidence !== undefined && confidence < LEGIBLE) return undefined;
  const digits =
    confidence === undefined || !/^[\dOolI.,]*\d[\dOolI.,]*$/.test(text)
      ? text
      : text.replace(/o/gi, '0').replace(/[lI]/g, '1');
  const bare = digits
    .replace(/(?<=\d\.) (?=\d)|(?<=^[-+([]) | (?=[)\]]$)/g, '')
    .replace(MULTIPLE, '')
    .replace(/(?<=\d) to (?=[-+]?\d)/, '~')
    .replace(/ ?: ?1\b|(?<=[\d)]) ?(\(\*?\d\)|\*\d?\)?|\(?(typ|min|max)\.?\)?)$/gi, '');
  const [, first = bare, sign, second] = /^(.*\d) ?(±|\+\/-|~) ?([-+]? ?\d.*)$/.exec(bare) ?? [];
  const words = wordsOf(second?.replace(/^([-+]) /, '$1') ?? first, false, new Set()).filter(
    (word) => !/^\(?…\)?$/.test(word.text),
  );
  const unit = words[0]?.unit ?? unitOf(words[1]?.text ?? '');
  const number = words[0]?.number;
  if (number === undefined || words.length > (unit && !words[0].unit ? 2 : 1)) return undefined;
  if (!sign) return { number, unit };
  const other = Number(first);
  if (Number.isNaN(other) || unit?.dimension === 'share') return undefined;
  const range =
    sign === '~' ? { min: other, max: number } : { min: tidy(other - number), typ: other, max: tidy(other + number) };
  return { number: other, unit, range };
}

function columnsUnder(cell: Cell, set: readonly ValueColumn[]): Column[] {
  const { frame, box } = cell;
  const covers = (column: Box): boolean =>
    frame
      ? overlapX(frame, column) > Math.min(widthOf(frame), widthOf(column)) / 2
      : middleX(box) > column.left && middleX(box) <= column.right;
  return set.filter((each) => covers(each.box)).map(({ column }) => column);
}

/** A row with a ruled cell for each column has them in order, even where its rules are not those of the head. */
function fillsColumns(cells: readonly Cell[], set: readonly ValueColumn[]): boolean {
  const [first, last] = [cells[0]?.frame, cells.at(-1)?.frame];
  return (
    cells.length === set.length &&
    Math.abs((first?.left ?? NaN) - set[0].box.left) < SAME_EDGE &&
    Math.abs((last?.right ?? NaN) - set[set.length - 1].box.right) < SAME_EDGE
  );
}

function figuresOf(
  cells: readonly Cell[],
  set: readonly ValueColumn[],
): { entries: Entry[]; range: Range | undefined; read: Cell[] } {
  const isInOrder = fillsColumns(cells, set);
  const found = cells.flatMap((cell, at) => {
    const entry = entryOf(cell);
    return entry ? { cell, entry, columns: isInOrder ? [set[at].column] : columnsUnder(cell, set) } : [];
  });
  const range: Range = {};
  let isClear = true;
  for (const { entry, columns } of found) {
    const column =
      columns.length === 1 ? columns[0] : columns.length === set.length || columns.includes('typ') ? 'typ' : undefined;
    if (!column || column in range) isClear = false;
    else Object.assign(range, entry.range ?? { [column]: entry.number });
  }
  return {
    entries: found.map(({ entry }) => entry),
    range: isClear ? range : undefined,
    read: found.map(({ cell }) => cell),
  };
}

/** A second row of the head may divide each column between variants, as "24 bit" and "8 bit" do. */
export function dividedBy({ cells = [] }: Row, heading: CellHeading): CellHeading | undefined {
  const [set, ...others] = heading.sets;
  const parts = set.map(({ column, box }) =>
    cells
      .filter((cell) => cell.frame && middleX(cell.frame) > box.left && middleX(cell.frame) < box.right)
      .map((cell) => ({ column, box: extentOf(cell), isName: !entryOf(cell) && /\w/.test(cell.text) })),
  );
  const count = parts[0].length;
  if (others.length || count < 2 || !parts.every((part) => part.length === count && part.every(({ isName }) => isName)))
    return undefined;
  return { ...heading, sets: parts[0].map((_, variant) => parts.map((part) => part[variant])) };
}

/** Some tables give a figure's limits in rows of their own, each with the name of a column beside the figure's. */
export function withLimitsJoined(rows: readonly TableRow[]): TableRow[] {
  const joined: TableRow[] = [];
  let open: string | undefined;
  for (const row of rows) {
    const { limit, label, table, numbers } = row;
    const name = limit && `${table} ${label}`;
    const earlier = name && name === open ? joined.pop() : undefined;
    const range = limit && { ...earlier?.range, [limit]: numbers[0] };
    const box = earlier?.box && row.box ? around(earlier.box, row.box) : row.box;
    joined.push(range ? { ...row, box, range, numbers: Object.values(range), isLone: false } : row);
    open = name;
  }
  return joined;
}

/** One for each set of columns in which the row has a figure. */
export function cellRowsOf(row: Row, heading: CellHeading): Omit<TableRow, 'above'>[] {
  const { cells = [] } = row;
  const isValue = (cell: Cell): boolean => heading.sets.some((set) => columnsUnder(cell, set).length);
  const isUnit = (cell: Cell): boolean =>
    heading.unitColumns.some((box) => overlapX(box, extentOf(cell)) > 0) && !isValue(cell);
  const names = (from: number, to: number): Cell[] =>
    cells.filter((cell) => middleX(cell.box) > from && middleX(cell.box) < to && !isValue(cell) && !isUnit(cell));
  return heading.sets.flatMap((set, index) => {
    const { entries, range, read } = figuresOf(
      cells.filter((cell) => columnsUnder(cell, set).length),
      set,
    );
    if (!entries.length) return [];
    const [left, right] = [set[0].box.left, set[set.length - 1].box.right];
    const own = index ? names(heading.sets[index - 1][0].box.left, left) : [];
    const naming = own.length ? own : names(0, heading.sets[0][0].box.left);
    const isLone =
      entries.length === 1 && !entries[0].range && cells.filter((cell) => columnsUnder(cell, set).length).length === 1;
    const limitCell = isLone ? naming.find((cell) => columnNamed(englishOf(cell))) : undefined;
    const label = wordsIn(naming.filter((cell) => cell !== limitCell));
    const after = names(right, heading.sets[index + 1]?.[0].box.left ?? Infinity);
    const unitCell = cells.find((cell) => isUnit(cell) && cell.box.left > left) ?? cells.find(isUnit) ?? after[0];
    const attached = entries.flatMap(({ unit }) => unit ?? []);
    const hasMixedUnits = attached.some(({ size }) => size !== attached[0].size);
    return {
      ...placeOf(row, read),
      section: row.section,
      table: heading.row.line,
      heading: heading.row.text,
      caption: heading.caption,
      label,
      remark: wordsIn(after),
      numbers: entries.map(({ number }) => number),
      range: hasMixedUnits ? undefined : range,
      isLone,
      limit: limitCell && columnNamed(englishOf(limitCell)),
      isRuled: read.every(({ frame }) => frame),
      variant: own.length ? 0 : index,
      hasMixedUnits,
      unit:
        attached[0] ??
        unitIn(unitCell?.text) ??
        unitOf(/[[(]([^\s()[\]]{2,})[\])]/.exec(label)?.[1] ?? '') ??
        heading.unit,
    };
  });
}

/** A name and one value, in a table without columns for limits. */
export function loneRowOf(row: Row, table: number): Omit<TableRow, 'above'> | undefined {
  const { cells = [] } = row;
  const values = cells.slice(1).filter(entryOf);
  const entry = values.length === 1 ? entryOf(values[0]) : undefined;
  if (!entry) return undefined;
  const at = cells.indexOf(values[0]);
  return {
    ...placeOf(row, values),
    section: row.section,
    table: row.grid ?? table,
    heading: '',
    label: wordsIn(cells.slice(0, at)),
    remark: wordsIn(cells.slice(at + 1)),
    numbers: entry.range ? Object.values(entry.range) : [entry.number],
    range: entry.range,
    isLone: !entry.range,
    unit: entry.unit ?? unitIn(cells[at + 1]?.text) ?? unitIn(at > 1 ? cells[at - 1].text : undefined),
  };
}
