import type { Draft } from './draft';
import { addFromRows, fitsUnit, narrowed } from './quantities';
import { RATINGS, type Rating } from './wording/ratings';
import type { TableRow } from './table-row';

const SHORT_LABEL_WORDS = 2;
const PATTERN = /^(full )?(black|white|mosaic|r\/?g\/?b|[hv]\.? ?stripe|heavy)( pattern)?$/i;

function isRowOf(rating: Rating, row: TableRow): boolean {
  if (!fitsUnit(row, rating) || rating.outside?.test(row.section)) return false;
  if (rating.within && !rating.within.test(row.section)) return false;
  if (rating.hasTypical && ((row.range && row.range.typ === undefined) || row.numbers[0] < 0)) return false;
  if (!row.heading && (!row.unit || row.isLone)) return false;
  if (rating.unlessInSection?.[0].test(row.section) && rating.unlessInSection[1].test(row.label)) return false;
  const isBroken = !rating.name.test(row.label) && row.unit && row.label.split(' ').length < SHORT_LABEL_WORDS;
  const name = isBroken ? `${row.above} ${row.label}` : row.label;
  const [section, nameThere] = rating.nameInSection ?? [];
  const isNamed =
    rating.name.test(name) ||
    rating.name.test(name.replace(/(?<=[a-z]) (?=[a-z])/g, '')) ||
    (rating.isKnownByUnit && row.unit !== undefined) ||
    (section?.test(row.section) && nameThere?.test(name));
  return Boolean(isNamed) && !rating.unless?.test(name);
}

/** The rows beside one that only name another test pattern, and share its name through a spanning cell. */
function withPatterns(rows: readonly TableRow[], at: number): TableRow[] {
  const row = rows[at];
  const isPattern = (other?: TableRow): boolean =>
    other?.table === row.table &&
    other.unit?.size === row.unit?.size &&
    other.unit?.dimension === row.unit?.dimension &&
    PATTERN.test(other.label);
  return [row, ...[rows[at - 1], rows[at + 1]].filter(isPattern)];
}

export function readRatings(rows: readonly TableRow[], draft: Draft): void {
  for (const rating of RATINGS) {
    const named = rows.flatMap((row, at) =>
      !isRowOf(rating, row) ? [] : rating.key.startsWith('power.') ? withPatterns(rows, at) : row,
    );
    const { unlessBeside, preferredSection, preferred } = rating;
    const isRival = (row: TableRow): boolean => row.table === named[0]?.table && fitsUnit(row, rating);
    if (unlessBeside && rows.some((row) => isRival(row) && unlessBeside.test(row.label))) continue;
    addFromRows(
      narrowed(
        named,
        (row) => preferredSection?.test(row.section),
        (row) => preferred?.test(row.label),
      ),
      rating,
      draft,
    );
  }
}
