import { listed } from '../text';
import type { Draft } from './draft';
import { placeOf, type Place } from './place';
import { statesFigures, type Row } from './rows';

export interface Pin extends Place {
  readonly number: number;
  readonly name: string;
  readonly description: string;
}

const FEWEST_PINS = 10;
/** Rows in a row that may be unreadable, or a page's foot and head, before the table is taken to have ended. */
const LONGEST_GAP = 12;
const NAME = /^(?=.*[A-Za-z])[A-Za-z][\w +/().#-]{0,24}$/;

function pinOf(row: Row): Pin | undefined {
  const { text } = row;
  // OCR may put a whole column into the first cell, so the pin's number is the first cell that is only a number.
  const cells = text.trim().split(text.includes('\t') ? '\t' : /\s{2,}/);
  const at = cells.findIndex((cell) => /^\d{1,3}$/.test(cell));
  const spaced = /^(\d{1,3}) +(\S+(?: (?:GND|VCC|PWM|DIM|EN|PWR)\b)*(?: (?:\w+ )?or NC)?) *(.*)$/.exec(text.trim());
  const hasCells = at >= 0 && (text.includes('\t') || cells.length > 2);
  const [number, name, ...rest] = hasCells ? cells.slice(at) : text.includes('\t') ? [] : (spaced?.slice(1) ?? []);
  if (!name || !NAME.test(name) || /^of\b/i.test(name)) return undefined;
  const description = rest.filter((cell) => /\w\w/.test(cell) && !/^(I\/O|\(\d\))$/.test(cell)).join(' ');
  return { ...placeOf(row), number: Number(number), name, description: description.replace(/\s+/g, ' ') };
}

function tableFrom(rows: readonly Row[], start: number): Pin[] {
  const pins: Pin[] = [];
  for (let index = start, gap = 0; index < rows.length && gap < LONGEST_GAP && !rows[index].isHeading; index++) {
    const pin = pinOf(rows[index]);
    const last = pins.at(-1)?.number ?? 0;
    if (pin?.number === 1 && last > 1) break;
    if (pin && pin.number > last && pin.number <= last + gap + 2) {
      pins.push(pin);
      gap = 0;
    } else gap++;
  }
  return pins;
}

/** The pins of the first connector that has a table. */
export function readPins(rows: readonly Row[], draft: Draft): Pin[] {
  for (let index = 0; index < rows.length; index++) {
    const { text } = rows[index];
    const isHeading = /\b(pin|terminal|no\b).*\b(symbol|signal|name)/i.test(text) && !rows[index].isHeading;
    const pins = isHeading && statesFigures(rows[index]) ? tableFrom(rows, index + 1) : [];
    if (pins.length < FEWEST_PINS) continue;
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
