import { COLUMNS, SURE_OCR, tidy, type Draft, type Range } from './draft';
import { placeName, type Place } from './place';
import type { TableRow } from './table-row';
import { unitOf } from './units';

/** What a figure of a panel spec is measured in, and the values that a real panel can have. */
export interface Quantity {
  readonly key: string;
  /** Absent for a bare number. */
  readonly unit?: string;
  /** Rows share a merged unit cell, and the bounds rule out any other unit. */
  readonly unitIsImplied?: boolean;
  readonly bounds: readonly [number, number];
  /** A number that stands alone in its row is the typical value. */
  readonly loneIsTypical?: boolean;
  /** A number that stands alone under "Min" is a minimum, and does not span the columns. */
  readonly loneMayBeMinimum?: boolean;
  /** It has no typical value, so two numbers are its limits. */
  readonly pairIsLimits?: boolean;
}

/** Those that pass each test in turn. A test that none passes is passed over. */
export function narrowed<Item>(items: readonly Item[], ...tests: ((item: Item) => unknown)[]): readonly Item[] {
  return tests.reduce((left, passes) => (left.some(passes) ? left.filter(passes) : left), items);
}

/** Whether a row's unit, if it has one, measures the same kind of thing. */
export function fitsUnit(row: Pick<TableRow, 'unit'>, quantity: Quantity): boolean {
  return !row.unit || row.unit.dimension === unitOf(quantity.unit ?? '')?.dimension;
}

export type Measured = Place & Pick<TableRow, 'numbers' | 'range' | 'isLone' | 'unit' | 'hasMixedUnits' | 'isRuled'>;

/** A row's figure in the spec's unit. What is in doubt is noted in the draft and left out. */
export function measure(row: Measured, quantity: Quantity, draft: Draft): Range | undefined {
  const doubt = (why: string): undefined => void draft.doubt(quantity.key, row, why);
  const [first, second] = row.numbers;
  const limits =
    quantity.pairIsLimits && row.numbers.length === 2 && !row.hasMixedUnits ? { min: first, max: second } : undefined;
  const printed: Range | undefined =
    row.isLone && quantity.loneIsTypical && !(row.isRuled && row.range) ? { typ: first } : (row.range ?? limits);
  if (!printed || (row.isLone && !row.isRuled && printed.min !== undefined && !quantity.loneMayBeMinimum)) {
    return doubt(`it is unclear which of minimum, typical and maximum ${row.numbers.join(', ')} would be`);
  }
  const unit = unitOf(quantity.unit ?? '');
  if (unit && !row.unit && !quantity.unitIsImplied) return doubt('its row names no unit');
  const factor = unit && row.unit ? row.unit.size / unit.size : 1;
  const range: Range = {};
  const absurd: [string, string][] = [];
  for (const column of COLUMNS) {
    const value = printed[column] === undefined ? undefined : tidy(printed[column] * factor);
    if (value === undefined) continue;
    if (value >= quantity.bounds[0] && value <= quantity.bounds[1]) range[column] = value;
    else absurd.push([column, `${`${value} ${quantity.unit ?? ''}`.trim()} is not plausible`]);
  }
  const values = Object.values(range);
  if (!values.length) return doubt(absurd[0]?.[1] ?? 'its row holds no number');
  if (values.some((value, index) => value < values[index - 1])) {
    const why = `${values.join(', ')} are not in the order minimum, typical, maximum`;
    // Between rules the columns are certain, so it is the maker who slipped, and most likely in a limit.
    const isReversed = values.length === COLUMNS.length && values[0] >= values[1] && values[1] >= values[2];
    const isAsPrinted = row.confidence === undefined || (isReversed && row.confidence >= SURE_OCR);
    if (!row.isRuled || !isAsPrinted || range.typ === undefined) return doubt(why);
    draft.question(quantity.key, `${why}, so only the typical value was taken`);
    return { typ: range.typ };
  }
  for (const [column, why] of absurd) draft.doubt(`${quantity.key}.${column}`, row, why);
  return range;
}

/**
 * Adds the figure of the first row that gives one. Where its table has another row for the same figure with
 * other values, the datasheet leaves a choice, which is the user's.
 */
export function addFromRows(rows: readonly TableRow[], quantity: Quantity, draft: Draft): void {
  for (const row of rows) {
    const range = measure(row, quantity, draft);
    if (!range) continue;
    const rival = rows.find(
      (other) => other.table === row.table && other.range && other.numbers.join() !== row.numbers.join(),
    );
    if (rival)
      draft.doubt(quantity.key, row, `${rival.page ? 'another row' : placeName(rival)} gives other values for it`);
    else draft.add(quantity.key, range, row);
    return;
  }
}
