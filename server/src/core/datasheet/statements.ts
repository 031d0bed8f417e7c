import { placeOf, type Place } from './place';
import type { Row } from './rows';

/** What follows a name in the summary table, where each maker words the values freely. */
export interface Statement extends Place {
  readonly text: string;
}

const LONGEST_PREFIX = 12;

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

/** The rows that start with a name. A row whose value was broken off continues on the next line. */
export function statements(rows: readonly Row[], name: RegExp): Statement[] {
  return rows.flatMap((row, index) => {
    const text = uncut(row.text).replace(/(?<=\d),(?=\d\d?(?![\d,]))/g, '.');
    const match = name.exec(text);
    if (!match || match.index > LONGEST_PREFIX || row.isHeading || /^\W*note/i.test(text)) return [];
    if (/\b(tp|touch|view|bezel|the)\b/i.test(text.slice(0, match.index)) || /touch/.test(row.section)) return [];
    const rest = text.slice(match.index + match[0].length);
    const next = rows[index + 1]?.text.trim().replace(/\s+/g, ' ') ?? '';
    return [{ ...placeOf(row), text: /\d/.test(rest) || !/^[[(\d]/.test(next) ? rest : `${rest} ${next}` }];
  });
}
