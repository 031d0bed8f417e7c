import type { InterfaceType } from '../spec/format/keys';
import { pairHalf } from '../spec/pins';
import type { Pin } from './pins';
import type { Place } from './place';
import type { Row } from './rows';
import { SECTIONS } from './wording/layout';
import { SIGNALS } from './wording/signals';

/** What the signals of the connector show of the interface. */
export interface Wiring {
  readonly place?: Place;
  readonly type?: InterfaceType;
  /** Differential pairs, without AUX. A count is absent where the table has gaps. */
  readonly dataPairs?: number;
  readonly clockPairs?: number;
  /** Parallel RGB: the data lines. */
  readonly busWidth?: number;
}

const BUS_WIDTHS = [16, 18, 24];
const FEWEST_DATA_LINES = 12;

export const signalOf = (name: string): string => name.toUpperCase().replace(/[ _]|\(.*\)/g, '');

/** Where the pins' numbers cannot be read, their names still can. */
function namesWithoutNumbers(rows: readonly Row[]): (Place & { name: string })[] {
  return rows.flatMap((row) =>
    row.grid && SECTIONS.pins.test(row.section) && row.cells ? { ...row, name: row.cells[0].text } : [],
  );
}

/** By the highest bit, which shows it even where a row is lost. */
function busWidthOf(signals: readonly string[]): number | undefined {
  const bitsOf = (numbers: readonly number[]): number =>
    Math.max(...numbers) - (numbers.length === 6 ? Math.min(...numbers) : 0) + 1;
  const colored = signals.flatMap((signal) => [SIGNALS.colorBit.exec(signal) ?? []]);
  const counts = ['R', 'G', 'B'].map((color) =>
    bitsOf(colored.filter((match) => match[1] === color).map((match) => Number(match[2]))),
  );
  const plain = signals.flatMap((signal) => SIGNALS.dataBit.exec(signal)?.[1] ?? []).map(Number);
  const width = plain.length >= FEWEST_DATA_LINES ? bitsOf(plain) : counts[0] + counts[1] + counts[2];
  return BUS_WIDTHS.includes(width) ? width : undefined;
}

export function wiringOf(rows: readonly Row[], pins: readonly Pin[]): Wiring {
  const named = pins.length ? pins : namesWithoutNumbers(rows);
  const signals = named.map(({ name }) => signalOf(name));
  const has = (name: RegExp): boolean => signals.some((signal) => name.test(signal));
  const halves = named
    .flatMap(({ name }) => pairHalf(name.replace(/-(?=\w\w)/g, '_'))?.pair ?? [])
    .filter((pair) => !/AUX|USB|LED|^[XY]/.test(pair));
  const pairs = [...new Set(halves)];
  const clockPairs = pairs.filter((pair) => SIGNALS.clock.test(`${pair}P`)).length;
  const busWidth = busWidthOf(signals);
  const isDescribedAs = (words: RegExp): boolean => pins.some(({ description }) => words.test(description));
  const types: [InterfaceType, boolean][] = [
    ['edp', has(SIGNALS.aux) && !clockPairs],
    ['rgb', !clockPairs && busWidth !== undefined && has(SIGNALS.rgbControl)],
    ['dsi', clockPairs > 0 && (has(/MIPI|DSI/) || isDescribedAs(/MIPI|\bDSI\b/i))],
    ['lvds', clockPairs > 0 && (pairs.some((pair) => SIGNALS.lvds.test(pair)) || isDescribedAs(/LVDS/i))],
    ['dsi', clockPairs > 0 && has(SIGNALS.dsi) && !has(SIGNALS.rgbControl)],
  ];
  const isWhole = halves.length === pairs.length * 2 && pairs.length > 0;
  const counts = isWhole ? { dataPairs: pairs.length - clockPairs, clockPairs } : {};
  return { place: named[0], type: types.find(([, isSo]) => isSo)?.[0], busWidth, ...counts };
}
