/** Rows of cells as lines of text, with the columns lined up. */
export function columns(rows: readonly (readonly string[])[], indent = ''): string[] {
  const widths = rows.at(0)?.map((_, column) => Math.max(...rows.map((row) => row[column].length))) ?? [];
  return rows.map((row) => (indent + row.map((cell, column) => cell.padEnd(widths[column])).join('  ')).trimEnd());
}
