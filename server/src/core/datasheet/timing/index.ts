import { isNear, type Draft } from '../draft';
import { addFromRows, fitsUnit, narrowed } from '../quantities';
import type { Row } from '../rows';
import type { TableRow } from '../table-row';
import { CLOCK, FRAME_RATE, OTHER_BUS } from '../wording/timing';
import { usualOf } from './entries';
import { readListedPeriods } from './listed';
import { readPeriods } from './periods';
import { PIXEL_CLOCK, RATE, rateAt, USUAL_RATE_HZ } from './rate';

export { crossCheckTiming } from './cross-check';

/** "Frame Rate - 50 60 Hz" may have lost its last cell, or its symbol: the dash is the one or the other. */
function isUnclearRate(row: TableRow): boolean {
  return !row.isRuled && row.range?.min === undefined && row.range?.max === USUAL_RATE_HZ && row.numbers.length === 2;
}

/** A receiver's range of clocks often comes before the panel's own, which stands with its periods. */
function besidePeriods(named: readonly TableRow[], periods: readonly TableRow[]): readonly TableRow[] {
  return narrowed(
    named,
    (row) => periods.some(({ table }) => table === row.table),
    (row) => row.variant === periods[0]?.variant,
    (row) => row.section === periods[0]?.section,
  );
}

function readFrameRate(rows: readonly TableRow[], periods: readonly TableRow[], draft: Draft): void {
  const isInHertz = (row: TableRow): boolean => row.unit?.dimension === 'frequency' && row.unit.size === 1;
  const named = rows.filter(
    (row) => FRAME_RATE.test(row.label) && fitsUnit(row, RATE) && (row.unit ? isInHertz(row) : row.heading),
  );
  addFromRows(
    besidePeriods(named, periods).map((row) => (isUnclearRate(row) ? { ...row, range: undefined } : row)),
    RATE,
    draft,
  );
  // Some makers give it as a row in hertz under the name of the frame period, or under none.
  const isOfFrame = (row: TableRow, at: number): boolean =>
    /^(frame period)? ?(tv)?$/i.test(row.label)
      ? /frame|vertical/i.test(`${rows[at - 1]?.label} ${row.label}`)
      : /^(v-?sync|vertical|frame).*(period|cycle|freq)/i.test(row.label);
  addFromRows(
    rows.filter((row, at) => isInHertz(row) && isOfFrame(row, at)),
    RATE,
    draft,
  );
}

function readClock(rows: readonly TableRow[], periods: readonly TableRow[], draft: Draft): void {
  const isClock = (row: TableRow): boolean =>
    CLOCK.name.test(row.label) && !CLOCK.unless.test(row.label) && fitsUnit(row, PIXEL_CLOCK);
  const rateOf = (row: TableRow): number => rateAt((usualOf(row) * (row.unit?.size ?? 1e6)) / 1e6, draft);
  const isNearUsual = (row: TableRow): boolean => isNear(rateOf(row), draft.range(RATE.key)?.typ ?? USUAL_RATE_HZ, 0.1);
  const named = rows.filter(
    (row) => isClock(row) && (row.heading || row.unit) && !/\b(spi|i2c|serial)\b[^/]*$/.test(row.section),
  );
  const parallel = narrowed(
    named,
    (row) => !OTHER_BUS.test(`${row.caption} ${row.label}`),
    (row) => row.unit,
  );
  const chosen = narrowed(besidePeriods(parallel, periods), (row) => row.range?.typ, isNearUsual);
  // Where OCR lost the unit, the totals show it.
  addFromRows(chosen, { ...PIXEL_CLOCK, unitIsImplied: chosen.every(isNearUsual) }, draft);
}

/** For a table that gives the clock only as its period. The limits would be rounded, so they are left. */
function readClockPeriod(rows: readonly TableRow[], periods: readonly TableRow[], draft: Draft): void {
  const row = rows.find(
    ({ table, label, unit }) =>
      table === periods[0]?.table && unit?.size === 1e-9 && CLOCK.period.test(label) && !CLOCK.unless.test(label),
  );
  const period = row?.range?.typ;
  const clock = Number((1000 / (period ?? NaN)).toFixed(2));
  if (isNear(rateAt(clock, draft), draft.range(RATE.key)?.typ ?? USUAL_RATE_HZ, 0.15))
    draft.add(PIXEL_CLOCK.key, { typ: clock }, row, `from its period of ${period} ns`);
}

export function readTiming(allRows: readonly TableRow[], lines: readonly Row[], draft: Draft): void {
  const rows = allRows.filter((row) => !/touch|absolute/.test(row.section));
  const periods = [...readPeriods(rows, 'horizontal', draft), ...readPeriods(rows, 'vertical', draft)];
  if (!periods.length) readListedPeriods(lines, draft);
  readFrameRate(rows, periods, draft);
  readClock(rows, periods, draft);
  readClockPeriod(rows, periods, draft);
}
