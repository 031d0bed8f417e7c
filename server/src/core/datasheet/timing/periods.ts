import type { Draft } from '../draft';
import { measure, narrowed } from '../quantities';
import { placeName } from '../place';
import type { TableRow } from '../table-row';
import { OTHER_BUS, type Axis, type Part } from '../wording/timing';
import { CHANNEL_COUNTS, periodsOf, usualOf } from './entries';

type Mode = ReadonlyMap<Part, TableRow>;

const SPEC_PARTS = ['total', 'blanking', 'front_porch', 'sync', 'back_porch'] as const;
const FEWEST_PIXELS = 64;

const typicalIn = (mode: Mode, part: Part): number => {
  const row = mode.get(part);
  return row?.range?.typ ?? (row?.isLone ? row.numbers[0] : NaN);
};

/** A controller's tables list other sizes too, and a serial bus has three clocks to the pixel. */
function fits(mode: Mode, sizes: readonly number[]): boolean {
  const [active, total] = [mode.get('active'), typicalIn(mode, 'total')];
  if (active) return sizes.includes(usualOf(active));
  return !total || sizes.some((size) => total > size && total < size * 2.5);
}

/** The first mode, with what those that have the same total add to it, as a sync mode's porches to a DE mode. */
function merged([first, ...others]: readonly Mode[]): Mode {
  const agrees = (other: Mode): boolean => !(Math.abs(typicalIn(other, 'total') - typicalIn(first, 'total')) > 0);
  return new Map([first, ...others.filter(agrees)].reverse().flatMap((mode) => [...mode]));
}

function readActive(key: string, row: TableRow, isOfPanel: boolean, draft: Draft): void {
  const pixels = usualOf(row);
  if (!row.range?.typ && row.numbers.some((number) => number !== pixels))
    draft.doubt(key, row, 'its row gives several values');
  else if (isOfPanel || pixels >= FEWEST_PIXELS) draft.add(key, pixels, row);
}

/** A symbol such as THb is the blanking for one maker and the back porch for another. */
function withBackPorch(mode: Mode, active: number): Mode {
  const [row, sync, front] = [mode.get('blanking'), typicalIn(mode, 'sync'), typicalIn(mode, 'front_porch')];
  const isPorch = sync > 0 && active + front + sync + typicalIn(mode, 'blanking') === typicalIn(mode, 'total');
  if (!row || !isPorch || mode.has('back_porch')) return mode;
  return new Map([...mode].map(([part, each]) => [each === row ? 'back_porch' : part, each]));
}

/** Only the sum shows that a "back porch" or a "blanking" starts with the sync pulse. */
function takeOffSync(axis: Axis, mode: Mode, active: number, draft: Draft): void {
  const keyOf = (part: Part): string => `timing.${axis}.${part}`;
  const typical = (part: Part): number => draft.range(keyOf(part))?.typ ?? NaN;
  const [front, sync] = [typical('front_porch'), typical('sync')];
  const whole = typical('total') - active || typical('blanking');
  const isPartial = (part: Part): boolean => typical(part) + front === whole && front > 0;
  const endsAtPicture =
    mode.has('blanking') && !mode.has('back_porch') && mode.has('front_porch') && !mode.has('total');
  const isBlankingShort = isPartial('blanking') || endsAtPicture || typical('blanking') < front;
  const printed = isPartial('back_porch') && sync !== 0 ? 'back_porch' : isBlankingShort ? 'blanking' : undefined;
  const [toPicture, row] = [
    printed ? typical(printed) : typicalIn(mode, 'to_picture'),
    mode.get(printed ?? 'to_picture'),
  ];
  if (printed)
    draft.withdraw(keyOf(printed), `the ${toPicture} that is printed is the sync pulse and the back porch together`);
  if (!whole && !sync && !endsAtPicture && toPicture + front > 0)
    draft.add(
      keyOf('blanking'),
      { typ: toPicture + front },
      row,
      `${toPicture} before the picture, and the front porch`,
    );
  if (toPicture > sync && !endsAtPicture) {
    draft.add(
      keyOf('back_porch'),
      { typ: toPicture - sync },
      row,
      `${toPicture} less the sync pulse, which it includes`,
    );
  }
}

/** The typical figures of the axis, once the picture and each way of stating its blanking agree. */
function questionSums(axis: Axis, active: number, draft: Draft): void {
  const keyOf = (part: Part): string => `timing.${axis}.${part}`;
  const typical = (part: Part): number => draft.range(keyOf(part))?.typ ?? NaN;
  const porches = typical('front_porch') + typical('sync') + typical('back_porch');
  const blankings = [typical('total') - active, typical('blanking'), porches].filter((size) => !Number.isNaN(size));
  if (new Set(blankings).size <= 1) return;
  for (const part of SPEC_PARTS) {
    draft.suspect(keyOf(part), `the ${axis} periods do not add up: they give blankings of ${blankings.join(' and ')}`);
  }
}

/** A total's limits lie beyond the picture. One that OCR puts within it has lost a digit. */
function boundsOf(part: Part, row: TableRow, active: number): [number, number] {
  const most = Math.max(active * 4, 4096);
  return [part === 'total' ? active * (row.isRuled && row.confidence === undefined ? 0.9 : 1) : 0, most];
}

/** Gives the rows that were taken. */
export function readPeriods(rows: readonly TableRow[], axis: Axis, draft: Draft): TableRow[] {
  const resolution = draft.pair('display.resolution');
  const size = resolution?.[axis === 'horizontal' ? 0 : 1];
  const sizes = size ? (axis === 'horizontal' ? CHANNEL_COUNTS : [1]).map((count) => size / count) : undefined;
  const all = periodsOf(rows, axis, resolution);
  const isParallel = (mode: Mode): boolean =>
    [...mode.values()].every((row) => !OTHER_BUS.test(`${row.section.split('/').at(-1)} ${row.caption} ${row.label}`));
  const fitting = narrowed(
    all.filter((mode) => !sizes || fits(mode, sizes)),
    isParallel,
  );
  // A controller's mode for a panel of half the width would pass for one of two channels.
  const whole = fitting.filter((mode) => size && fits(mode, [size]));
  const modes = whole.some((mode) => mode.has('total')) ? whole : fitting;
  if (!modes.length) {
    const row = all[0]?.get('active') ?? all[0]?.get('total');
    if (row) draft.doubt(`timing.${axis}`, row, `${usualOf(row)} does not fit the resolution`);
    return [];
  }
  const ranked = [...narrowed(modes, (mode) => mode.size > 1)];
  const printed = merged([...ranked, ...modes.filter((each) => !ranked.includes(each))]);
  const activeRow = printed.get('active');
  if (activeRow) readActive(`timing.${axis}.active`, activeRow, size !== undefined, draft);
  const active =
    draft.range(`timing.${axis}.active`)?.typ ?? sizes?.find((each) => !(typicalIn(printed, 'total') < each));
  const mode = withBackPorch(printed, active ?? NaN);
  for (const part of SPEC_PARTS) {
    const [key, row] = [`timing.${axis}.${part}`, mode.get(part)];
    const quantity = { key, unit: 'pixels', unitIsImplied: true, loneIsTypical: true };
    if (row)
      draft.add(key, measure(row, { ...quantity, bounds: boundsOf(part, row, active ?? FEWEST_PIXELS) }, draft), row);
  }
  takeOffSync(axis, mode, active ?? NaN, draft);
  questionSums(axis, active ?? NaN, draft);
  const other = modes.find((each) => Math.abs(typicalIn(each, 'total') - typicalIn(mode, 'total')) > 0)?.get('total');
  if (other) draft.question(`timing.${axis}.total`, `${placeName(other)} has another mode, with ${usualOf(other)}`);
  return [...mode.values()];
}
