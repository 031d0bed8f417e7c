import { isNear, type Draft } from '../draft';
import { addFromRows, fitsUnit, narrowed, type Quantity } from '../quantities';
import type { TableRow } from '../table-row';
import { CLOCK, FRAME_RATE, OTHER_BUS, type Axis } from '../wording/timing';
import { CHANNEL_COUNTS, usualOf } from './entries';
import { readPeriods, scaled } from './periods';

const RATE: Quantity = { key: 'timing.frame_rate_hz', unit: 'Hz', bounds: [1, 600], loneIsTypical: true };
const PIXEL_CLOCK: Quantity = { key: 'timing.clock_mhz', unit: 'MHz', bounds: [2, 3000], loneIsTypical: true };
const USUAL_RATE_HZ = 60;
/** The rates that a clock and two totals may come to. */
const PLAUSIBLE_HZ = [23, 500];
const HORIZONTAL_PARTS = ['total', 'active', 'blanking', 'front_porch', 'sync', 'back_porch'];

function totalOf(axis: Axis, draft: Draft): number {
  const typical = (part: string): number => draft.range(`timing.${axis}.${part}`)?.typ ?? NaN;
  const porches = typical('front_porch') + typical('sync') + typical('back_porch');
  return typical('total') || typical('active') + (typical('blanking') || porches);
}

const rateAt = (clockMhz: number, draft: Draft): number =>
  (clockMhz * 1e6) / totalOf('horizontal', draft) / totalOf('vertical', draft);

/** "Frame Rate - 50 60 Hz" may have lost its last cell, or its symbol: the dash is the one or the other. */
function isUnclearRate(row: TableRow): boolean {
  return !row.isRuled && row.range?.min === undefined && row.range?.max === USUAL_RATE_HZ && row.numbers.length === 2;
}

/** A receiver's range of clocks often comes before the panel's own, which stands with its periods. */
function besidePeriods(named: readonly TableRow[], periods: readonly TableRow[]): readonly TableRow[] {
  const inTable = narrowed(named, (row) => periods.some(({ table }) => table === row.table));
  return narrowed(
    narrowed(inTable, (row) => row.variant === periods[0]?.variant),
    (row) => row.section === periods[0]?.section,
  );
}

function readFrameRate(rows: readonly TableRow[], periods: readonly TableRow[], draft: Draft): void {
  const isInHertz = (row: TableRow): boolean => row.unit?.dimension === 'frequency' && row.unit.size === 1;
  const named = rows.filter((row) => FRAME_RATE.test(row.label) && fitsUnit(row, RATE) && (row.heading || row.unit));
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
  const parallel = narrowed(named, (row) => !OTHER_BUS.test(`${row.caption} ${row.label}`));
  const chosen = narrowed(
    narrowed(
      besidePeriods(
        narrowed(parallel, (row) => row.unit),
        periods,
      ),
      (row) => row.range?.typ,
    ),
    isNearUsual,
  );
  // Where OCR lost the unit, the totals show it.
  addFromRows(chosen, { ...PIXEL_CLOCK, unitIsImplied: chosen.every(isNearUsual) }, draft);
}

/** A spec has the timing of one channel. Some sheets give that clock beside the whole panel's line. */
function shareLineBetweenChannels(draft: Draft): void {
  const rate = rateAt(draft.range(PIXEL_CLOCK.key)?.typ ?? NaN, draft);
  const [width] = draft.pair('display.resolution') ?? [];
  const channels = CHANNEL_COUNTS.slice(1).find((count) =>
    isNear(rate * count, draft.range(RATE.key)?.typ ?? USUAL_RATE_HZ, 0.04),
  );
  const active = draft.range('timing.horizontal.active')?.typ ?? width;
  if (
    !channels ||
    active !== width ||
    !(totalOf('horizontal', draft) > width) ||
    draft.value('interface.channels') !== channels
  )
    return;
  draft.add('timing.horizontal.active', width);
  for (const key of HORIZONTAL_PARTS.map((part) => `timing.horizontal.${part}`)) {
    const shared = scaled(draft.range(key) ?? {}, 1 / channels);
    const how = `printed for the whole panel, but the clock is that of one of ${channels} channels`;
    if (!Object.values(shared).every(Number.isInteger)) draft.withdraw(key, `it is ${how}`);
    else if (draft.range(key)) draft.revise(key, key.endsWith('active') ? width / channels : shared, how);
  }
}

export function readTiming(allRows: readonly TableRow[], draft: Draft): void {
  const rows = allRows.filter((row) => !/touch|absolute/.test(row.section));
  const periods = [...readPeriods(rows, 'horizontal', draft), ...readPeriods(rows, 'vertical', draft)];
  readFrameRate(rows, periods, draft);
  readClock(rows, periods, draft);
}

/** To be called once the interface is known. */
export function crossCheckTiming(draft: Draft): void {
  shareLineBetweenChannels(draft);
  const rate = rateAt(draft.range(PIXEL_CLOCK.key)?.typ ?? NaN, draft);
  const stated = draft.range(RATE.key)?.typ;
  const why = `with the totals it gives ${rate.toFixed(1)} Hz`;
  if (rate < PLAUSIBLE_HZ[0] || rate > PLAUSIBLE_HZ[1]) draft.withdraw(PIXEL_CLOCK.key, why);
  else if (rate && !isNear(rate, stated ?? USUAL_RATE_HZ, stated ? 0.03 : 0.25)) draft.suspect(PIXEL_CLOCK.key, why);
}
