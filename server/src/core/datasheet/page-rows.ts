import { pageRowsOf } from './page/grid';
import type { Page } from './page/page';
import { placeOf } from './place';
import { plain, withSections, type Row } from './rows';

const TABLES_ON_A_PAGE = 10_000;

export function rowsOfPages(pages: readonly Page[]): Row[] {
  const rows = pages.flatMap((page) => pageRowsOf(page).map((row) => ({ ...row, page: page.number })));
  return withSections(
    rows.map(({ page, table, cells: printed }, at) => {
      const cells = printed.map((cell) => ({ ...cell, text: plain(cell.text) }));
      const grid = table === undefined ? undefined : page * TABLES_ON_A_PAGE + table;
      return { ...placeOf({ line: at + 1, page }, cells), text: cells.map(({ text }) => text).join('\t'), cells, grid };
    }),
  );
}
