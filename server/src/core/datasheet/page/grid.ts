import { cellOf, cellsOfLine, linesOf, textOfLine, type Cell, type Line } from './lines';
import { heightOf, middleX, middleY, overlapY, type Box, type Page, type PageWord } from './page';
import { Ruling, type Frame, type Rule } from './ruling';

/** A row of a ruled table, or a line of the text around the tables. */
export interface PageRow {
  readonly cells: readonly Cell[];
  readonly top: number;
  /** Which ruled table of its page it is in. */
  readonly table?: number;
}

interface Compartment {
  readonly frame: Frame;
  readonly lines: readonly Line[];
}

const FEWEST_UNRULED_ROWS = 4;
const ENTRY = /^[([]?([-+±]?\.?\d[\d.,]*[kK]?|[-–—―_]+|TBD|[\dA-F]{2}h?)[)\]]?$/;

const isEntry = (line: Line): boolean => ENTRY.test(textOfLine(line.words).normalize('NFKC'));

function nearest<Item>(items: readonly Item[], distance: (item: Item) => number): Item {
  return items.reduce((best, item) => (distance(item) < distance(best) ? item : best));
}

function cellsOf(frame: Box, lines: readonly Line[]): Cell[] {
  const parts = lines.length === 1 ? cellsOfLine(lines[0]) : [];
  if (parts.length > 1) return parts;
  const words = lines.map((line) => line.words);
  return lines.length ? [cellOf(words, frame)] : [];
}

/** Where several rows share one ruled band, the heights at which they stand. A name that wraps makes no rows. */
function stackedRows(band: Box, compartments: readonly Compartment[]): number[] {
  const inBand = compartments.map(({ lines }) =>
    lines.filter(({ box }) => middleY(box) > band.top && middleY(box) < band.bottom),
  );
  const stacks = inBand.filter((lines) => lines.filter(isEntry).length > Math.max(1, lines.length / 2));
  const long = inBand.filter((lines) => lines.length >= FEWEST_UNRULED_ROWS);
  const anchors = stacks.length ? stacks.flat() : long.length > 1 && long[0] === inBand[0] ? long[0] : [];
  return linesOf(anchors.map(({ box }) => ({ text: '', box }))).map(({ box }) => middleY(box));
}

/** The lines of a compartment that belong to one of its stacked rows. A name or a unit also serves the rows around it. */
function linesAt(row: number, rows: readonly number[], { frame, lines }: Compartment, band: Box): readonly Line[] {
  const offset = (line: Line, y: number): number => Math.abs(middleY(line.box) - y);
  const isInBand = (line: Line): boolean => overlapY(line.box, band) > heightOf(line.box) / 2;
  const isWrapped = !lines.every(isEntry) && lines.length < rows.length && lines.length <= 3;
  const isClose = lines.every((line, at) => !at || line.box.top - lines[at - 1].box.bottom < heightOf(line.box) / 2);
  if (heightOf(frame) > heightOf(band) + 1 ? !lines.every(isEntry) : isWrapped && isClose) return lines;
  const own = lines.filter((line) => isInBand(line) && nearest(rows, (y) => offset(line, y)) === row);
  const shared = nearest(lines, (line) => offset(line, row));
  const standsBetween = rows.every((y) => offset(shared, y) > heightOf(shared.box) / 3);
  return own.length || (isEntry(shared) && !standsBetween) ? own : [shared];
}

function rowsOfTable(compartments: readonly Compartment[], table: number): PageRow[] {
  const edges = [...new Set(compartments.flatMap(({ frame }) => [frame.top, frame.bottom]))].sort((a, b) => a - b);
  const leftToRight = compartments.toSorted((a, b) => a.frame.left - b.frame.left);
  return edges.slice(1).flatMap((bottom, at) => {
    const band = { left: 0, right: 0, top: edges[at], bottom };
    const crossed = leftToRight.filter(({ frame }) => overlapY(frame, band) > 0);
    const hasLine = ({ lines }: Compartment): boolean =>
      lines.some(({ box }) => middleY(box) >= band.top && middleY(box) < band.bottom);
    if (!crossed.some(hasLine)) return [];
    const rows = stackedRows(band, crossed);
    if (rows.length < 2)
      return { table, top: band.top, cells: crossed.flatMap(({ frame, lines }) => cellsOf(frame, lines)) };
    return rows.map((row) => ({
      table,
      top: row,
      cells: crossed.flatMap((each) => cellsOf(each.frame, linesAt(row, rows, each, band))),
    }));
  });
}

/** Compartments are of one table where a rule runs along both. */
export function tablesOf<Framed extends { readonly frame: Frame }>(compartments: readonly Framed[]): Framed[][] {
  const parents = new Map<Rule, Rule>();
  const rootOf = (rule: Rule): Rule => {
    const parent = parents.get(rule);
    return parent ? rootOf(parent) : rule;
  };
  for (const { frame } of compartments) {
    const [over, under] = [rootOf(frame.over), rootOf(frame.under)];
    if (over !== under) parents.set(under, over);
  }
  const tables = new Map<Rule, Framed[]>();
  for (const each of compartments) {
    const root = rootOf(each.frame.over);
    if (!tables.get(root)?.push(each)) tables.set(root, [each]);
  }
  return [...tables.values()];
}

/** The rows of a page in reading order. Tables that stand side by side come one after the other. */
export function pageRowsOf(page: Page): PageRow[] {
  const ruling = new Ruling(page.rules);
  const framed = new Map<string, { frame: Frame; words: PageWord[] }>();
  const loose: PageWord[] = [];
  for (const word of page.words) {
    const frame = ruling.cellAt(middleX(word.box), middleY(word.box), page);
    if (!frame) {
      loose.push(word);
      continue;
    }
    const key = [frame.left, frame.top, frame.right, frame.bottom].join();
    if (!framed.get(key)?.words.push(word)) framed.set(key, { frame, words: [word] });
  }
  const blocks: PageRow[][] = [];
  for (const table of tablesOf([...framed.values()].map(({ frame, words }) => ({ frame, lines: linesOf(words) })))) {
    const isOneColumn = table.every(({ frame }) => frame.left === table[0].frame.left);
    if (isOneColumn) loose.push(...table.flatMap(({ lines }) => lines.flatMap((line) => line.words)));
    else blocks.push(rowsOfTable(table, blocks.length));
  }
  blocks.push(...linesOf(loose).map((line) => [{ top: middleY(line.box), cells: cellsOfLine(line) }]));
  return blocks
    .filter((rows) => rows.length)
    .sort((a, b) => a[0].top - b[0].top)
    .flat();
}
