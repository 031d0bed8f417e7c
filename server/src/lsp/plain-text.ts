/** An escape, a code span, or a mark of emphasis or space. */
const INLINE = /\\(.)|`([^`]*)`|\*\*|&emsp;/g;
const CELL = /(?:\\.|[^|])+/g;

const inline = (text: string): string =>
  text.replace(INLINE, (_, escaped?: string, code?: string) => escaped ?? code ?? '').trimEnd();

function columns(table: string): string {
  const rows = table
    .split('\n')
    .filter((_, index) => index !== 1)
    .map((row) => (row.match(CELL) ?? []).map((cell) => inline(cell).trim()));
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column]?.length ?? 0)));
  return rows.map((cells) => cells.map((cell, column) => cell.padEnd(widths[column])).join('  ').trimEnd()).join('\n');
}

/** For the Markdown that the services write, in which all else is escaped. */
export function plainText(markdown: string): string {
  return markdown.replace(
    /^```\w*\n([^]*?)\n```$|^(\|.*(?:\n\|.*)+)|^---\n\n|^.+/gm,
    (line, code?: string, table?: string) => code ?? (table ? columns(table) : line === '---\n\n' ? '' : inline(line)),
  );
}
