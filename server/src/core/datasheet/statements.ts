import type { Cell } from './page/lines';
import { placeOf, type Place } from './place';
import { narrowed } from './quantities';
import type { Row } from './rows';
import { SUMMARY } from './wording/summary';

/** What follows a name in the summary table, where each maker words the values freely. */
export interface Statement extends Place {
  readonly text: string;
}

const LONGEST_PREFIX = 12;
const MOST_NAME_CELLS = 3;
const LIST_MARK = /^(\(?(\d{1,2}|[a-z])[.)] |[^\p{L}\d]{1,2} ?)(?=\p{L})/u;

/**
 * A row of name, unit and value as one line. OCR cuts such a value wherever another row of the table has a column,
 * and may read the digit at the cut twice. Then the number is unknown, and is struck out.
 */
export function uncut(row: string): string {
  const [, start = row, value = ''] = /^([^\t]+\t(?:\[[^\t]*\])?\t)([^\t].*)$/.exec(row) ?? [];
  const whole = value
    .replace(/(?<=[a-z])\t(?=[a-z])/gi, '')
    .replace(/(?<![\d.])([\d.]+)\t([\d.]+)/g, (both, left: string, right: string) =>
      !/^\d+\.?\d*$/.test(left + right) ? both : left.endsWith(right[0]) ? '?' : left + right,
    );
  return (start + whole).trim().replace(/\s+/g, ' ');
}

/** Where a name starts a row, or one of its cells after that of a whole group of rows. */
function afterName(row: Row, name: RegExp): { text: string; cells: readonly Cell[] } | undefined {
  const texts = row.cells ? row.text.split('\t') : [uncut(row.text)];
  for (let at = 0; at < Math.min(texts.length, row.grid ? MOST_NAME_CELLS : 1); at++) {
    const text = texts
      .slice(at)
      .join(' ')
      .replace(LIST_MARK, '')
      .replace(/(?<=\d),(?=\d\d?(?![\d,]))/g, '.');
    const match = name.exec(text);
    if (!match || match.index > LONGEST_PREFIX) continue;
    const before = `${texts.slice(0, at).join(' ')} ${text.slice(0, match.index)}`;
    if (/^\W*note/i.test(before) || SUMMARY.other.test(before)) return undefined;
    const values = row.cells?.slice(at + 1) ?? [];
    return { text: text.slice(match.index + match[0].length), cells: narrowed(values, (cell) => /\d/.test(cell.text)) };
  }
  return undefined;
}

/** The rows that start with a name. A row whose value was broken off continues on the next line. */
export function statements(rows: readonly Row[], name: RegExp): Statement[] {
  return rows.flatMap((row, index) => {
    const rest = row.isHeading || /touch/.test(row.section) ? undefined : afterName(row, name);
    if (!rest) return [];
    const next = (!row.grid && rows[index + 1]?.text.trim().replace(/\s+/g, ' ')) || '';
    const isBroken = !/\d/.test(rest.text) && /^[[(\d]/.test(next);
    return [{ ...placeOf(row, rest.cells), text: isBroken ? `${rest.text} ${next}` : rest.text }];
  });
}
