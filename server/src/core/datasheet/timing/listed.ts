// A timing that stands in no table of limits: a list such as "HBP = 40", or symbols with one row of numbers below.
import type { Draft } from '../draft';
import { placeOf, type Place } from '../place';
import { statesFigures, type Row } from '../rows';
import { LISTED_SYMBOLS } from '../wording/timing';

interface Listed {
  readonly key: string;
  readonly value: number;
  readonly place: Place;
}

const SETTING = /\b([A-Z_]{3,8})\s*(?:[=:]\s*|(?<=#define\s+\w+)\s+)(\d{1,3})\b(?![.,]\d)/gi;

function listedAs(symbol: string, digits: string | undefined, place: Place): Listed[] {
  const key = LISTED_SYMBOLS.find(([, name]) => name.test(symbol))?.[0];
  return key && /^\d{1,3}$/.test(digits ?? '') ? [{ key: `timing.${key}`, value: Number(digits), place }] : [];
}

function listedIn(row: Row, next: Row | undefined): Listed[] {
  const settings = [...row.text.matchAll(SETTING)].flatMap(([, symbol, digits]) => listedAs(symbol, digits, row));
  const [names = [], values = []] = [row.cells, next?.cells];
  if (!next || names.length !== values.length) return settings;
  return [
    ...settings,
    ...names.flatMap(({ text }, at) => listedAs(text, values[at].text, placeOf(next, [values[at]]))),
  ];
}

/** Only all six periods, each with one value, are a timing and not the conditions of a measurement. */
export function readListedPeriods(allRows: readonly Row[], draft: Draft): void {
  const rows = allRows.filter(statesFigures);
  const found = rows.flatMap((row, at) => listedIn(row, rows[at + 1]));
  const stated = new Set(found.map(({ key, value }) => `${key} ${value}`));
  if (stated.size !== LISTED_SYMBOLS.length || new Set(found.map(({ key }) => key)).size !== stated.size) return;
  for (const { key, value, place } of found) draft.add(key, { typ: value }, place);
}
