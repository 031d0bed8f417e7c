import { withNamesMended } from './misreadings';
import { pageRowsOf, type PageRow } from './page/grid';
import { middleX, middleY, type Box, type Page } from './page/page';
import { placeOf } from './place';
import { plain } from './plain-text';
import { rowsOf, type Row, type SourceRow } from './rows';
import { columnNamed, HEADS } from './wording/layout';

const TABLES_ON_A_PAGE = 10_000;
/** Of the page's height at each end, and of the pages. */
const MARGIN = 0.16;
const REPEATED_ON = 0.4;
const FEWEST_REPEATS = 3;

/** OCR changes one page at a time, and all are read again after it. */
const laidOut = new WeakMap<Page, PageRow[]>();

/** Where a box of a straightened scan lies on the page as it is shown. */
function slanted(box: Box, slant: number): Box {
  const [right, down] = [-slant * middleY(box), slant * middleX(box)];
  return { left: box.left + right, top: box.top + down, right: box.right + right, bottom: box.bottom + down };
}

function plainRowsOf(page: Page): PageRow[] {
  const rows =
    laidOut.get(page) ??
    pageRowsOf(page)
      .map((row) => ({
        ...row,
        cells: row.cells
          .map((cell) => ({
            ...cell,
            text: plain(cell.confidence === undefined ? cell.text : withNamesMended(cell.text))
              .replaceAll('\t', ' ')
              .trim(),
            box: slanted(cell.box, page.slant ?? 0),
          }))
          .filter(({ text }) => text),
      }))
      .filter(({ cells }) => cells.length);
  laidOut.set(page, rows);
  return rows;
}

/** The same for a row of a page's head or foot on every page. */
function furnitureKey({ top, cells }: PageRow, { height }: Page): string | undefined {
  const isInMargin = top < height * MARGIN || top > height * (1 - MARGIN);
  const isTableHead = cells.some(({ text }) => columnNamed(text) ?? HEADS.edid.test(text));
  const words = cells.map(({ text }) => text.replace(/[\d ]/g, '')).join('');
  return isInMargin && !isTableHead ? `${Math.round(top / 12)} ${words}` : undefined;
}

export function rowsOfPages(pages: readonly Page[]): Row[] {
  const all = pages.flatMap((page) => plainRowsOf(page).map((row) => ({ ...row, page, key: furnitureKey(row, page) })));
  const repeats = new Map<string | undefined, Set<Page>>();
  for (const { key, page } of all) if (key) repeats.set(key, (repeats.get(key) ?? new Set<Page>()).add(page));
  return rowsOf(
    all.map(({ page, table, cells, key }, at): SourceRow => ({
      ...placeOf({ line: at + 1, page: page.number }, cells),
      text: cells.map(({ text }) => text).join('\t'),
      cells,
      grid: table === undefined ? undefined : page.number * TABLES_ON_A_PAGE + table,
      isFurniture: (repeats.get(key)?.size ?? 0) >= Math.max(FEWEST_REPEATS, pages.length * REPEATED_ON),
    })),
  );
}
