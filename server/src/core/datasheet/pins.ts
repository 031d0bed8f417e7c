import { listed } from '../text';
import type { Draft } from './draft';
import { placeOf, type Place } from './place';
import { statesFigures, type Row } from './rows';
import { PIN_COLUMNS, PIN_HEAD } from './wording/layout';

export interface Pin extends Place {
  readonly number: number;
  readonly name: string;
  readonly description: string;
}

const FEWEST_PINS = 10;
/** Rows in a row that may be unreadable, or a page's foot and head, before the table is taken to have ended. */
const LONGEST_GAP = 12;
const LEAST_SHARE = 0.5;
const WIDEST_BUS = 30;
const NAME = /^(?=.*[A-Za-z])[\w/+][\w +/().#-]{0,24}(\([\p{L} ]{1,12}\))?$/u;
const NUMBERS = /^(\d{1,3})(?: ?(?:-+|~) ?(\d{1,3}))?$/;

/** The names of a row that stands for several pins: R0-R7 counts along, and any other name is that of each. */
function namesOf(name: string, count: number): string[] | undefined {
  const [, stem, from, to] = /^([A-Z_]+) ?\[?(\d+) ?(?:[-~:]|\.\.|to) ?(?:\1)?(\d+)\]?$/i.exec(name) ?? [];
  if (count === 1 || !stem) return NAME.test(name) ? Array<string>(count).fill(name) : undefined;
  const span = Number(to) - Number(from);
  if (Math.abs(span) + 1 !== count) return undefined;
  return Array.from({ length: count }, (_, at) => stem + (Number(from) + at * Math.sign(span)));
}

function pinsIn(row: Row, cells: readonly string[]): Pin[] {
  const [numbers = '', name = '', ...rest] = cells;
  const [, first, last = first] = NUMBERS.exec(numbers) ?? [];
  const count = Number(last) - Number(first) + 1;
  const names = count > 0 && count <= WIDEST_BUS && !/^of\b/i.test(name) ? namesOf(name, count) : undefined;
  const words = rest.filter((cell) => /[\p{L}\d]{2}/u.test(cell) && !/^(I\/O|\(\d\))$/.test(cell));
  const description = words.join(' ').replace(/\s+/g, ' ');
  return names?.map((each, at) => ({ ...placeOf(row), number: Number(first) + at, name: each, description })) ?? [];
}

/** `perRow`: how many pins the table's head has room for, side by side. */
function pinsOf(row: Row, perRow: number): Pin[] {
  const text = row.printed.trim();
  // OCR may put a whole column into the first cell, so the pin's number is the first cell that is only a number.
  const cells = text.split(text.includes('\t') ? '\t' : /\s{2,}/);
  const starts = cells.flatMap((cell, at) => (NUMBERS.test(cell) ? at : [])).slice(0, perRow);
  if (starts.length && (text.includes('\t') || cells.length > 2)) {
    return starts.flatMap((start, at) => pinsIn(row, cells.slice(start, starts[at + 1])));
  }
  const spaced = /^(\d{1,3}) +(\S+(?: (?:GND|VCC|PWM|DIM|EN|PWR)\b)*(?: (?:\w+ )?or NC)?) *(.*)$/.exec(text);
  return text.includes('\t') ? [] : pinsIn(row, spaced?.slice(1) ?? []);
}

function tableFrom(rows: readonly Row[], head: number): Pin[] {
  const countOf = (name: RegExp): number => rows[head].text.split('\t').filter((cell) => name.test(cell)).length;
  const perRow = rows[head].cells ? Math.max(1, ...PIN_COLUMNS.map(countOf)) : 1;
  const pins: Pin[] = [];
  for (
    let index = head + 1, gap = 0, last = 0;
    index < rows.length && gap < LONGEST_GAP && !rows[index].isHeading;
    index++
  ) {
    if (rows[index].isFurniture) continue;
    const found = pinsOf(rows[index], perRow).filter(({ number }) =>
      pins.every((pin) => pin.number !== number || number === 1),
    );
    const number = found[0]?.number ?? 0;
    if (number === 1 && last > 1) break;
    if (number > last && number <= last + gap + 2) {
      pins.push(...found);
      [gap, last] = [0, perRow > 1 ? number : found[found.length - 1].number];
    } else gap++;
  }
  return pins.sort((a, b) => a.number - b.number);
}

/** The pins of the first connector that has a table. */
export function readPins(rows: readonly Row[], draft: Draft): Pin[] {
  for (let index = 0; index < rows.length; index++) {
    const { text } = rows[index];
    // Some tables start with their first pin, right under the heading.
    const isHead = PIN_HEAD.test(text) && (!rows[index].isHeading || /^1\t/.test(rows[index + 1]?.text));
    const pins = isHead && statesFigures(rows[index]) ? tableFrom(rows, index) : [];
    // A transmitter's table, which some sheets add, names only some of its pins.
    if (pins.length < FEWEST_PINS || pins.length < pins[pins.length - 1].number * LEAST_SHARE) continue;
    const numbers = Array.from({ length: pins[pins.length - 1].number }, (_, at) => at + 1);
    const missing = numbers.filter((number) => !pins.some((pin) => pin.number === number));
    if (missing.length)
      draft.doubt(
        'connector.pins',
        rows[index],
        `the rows of ${listed(missing.map(String))} cannot be read, so those are missing`,
      );
    return pins;
  }
  return [];
}

const CONNECTOR_ROWS: readonly (readonly [string, RegExp])[] = [
  ['connector.part', /^type ?\/ ?part number\s+(.*\d.*)/i],
  ['connector.mating_part', /^mating housing ?\/ ?part number\s+(.*\d.*)/i],
];

export function readConnector(rows: readonly Row[], draft: Draft): void {
  for (const row of rows.filter(statesFigures)) {
    for (const [key, name] of CONNECTOR_ROWS) {
      draft.add(key, name.exec(row.text.trim())?.[1].replace(/\s+or (compatible|equivalent).*/i, ''), row);
    }
  }
}
