import type { Draft } from './draft';
import { placeName } from './place';
import { statesFigures, type Row } from './rows';
import { statements } from './statements';
import type { Wiring } from './wiring';
import { COLOR_COUNTS, DITHERING, SUMMARY } from './wording/summary';

const KEY = 'display.bits_per_color';
const BITS_ON_PAIRS: Readonly<Record<number, number>> = { 3: 6, 4: 8, 5: 10 };
const BITS_ON_BUS: Readonly<Record<number, number>> = { 18: 6, 24: 8 };

const bitsIn = (text: string): number[] =>
  [...text.matchAll(/\b(6|8|10|12) ?-? ?bits?/gi)].map((match) => Number(match[1]));
const countsIn = (text: string): number[] => COLOR_COUNTS.flatMap(([bits, words]) => (words.test(text) ? bits : []));

function addFromSummary(rows: readonly Row[], draft: Draft): void {
  for (const row of statements(rows, SUMMARY.colors)) {
    const depths = new Set([...bitsIn(row.text), ...countsIn(row.text)]);
    // A panel that dithers still takes all the bits of the colors that it claims.
    const claimed = DITHERING.test(row.text) ? countsIn(row.text).filter((bits) => bits > 6) : undefined;
    if (claimed?.length === 1) draft.add(KEY, claimed[0], row, 'the bits of its input, which the panel dithers');
    else if (claimed) draft.doubt(KEY, row, 'the panel dithers, so its input may have more bits');
    else if (depths.size === 1) draft.add(KEY, [...depths][0], row);
    else if (depths.size) draft.doubt(KEY, row, 'its row gives several depths');
  }
}

/** For a summary without a row for the colors. */
function addFromProse(rows: readonly Row[], draft: Draft): void {
  if (draft.doubts.some(({ key }) => key === KEY) || rows.some((row) => /FRC|dither/.test(row.text))) return;
  const found = rows.flatMap((row) => {
    const { text } = row;
    const isAboutColor =
      /colou?rs\b|\bRGB\b|^\W*(\d+\W+)?interface/i.test(text) && !/touch|serial|SPI|MCU|MPU/i.test(text);
    const counted = /([\d.,]+ ?[KM]?) ?colou?rs/i.exec(text)?.[1] ?? (SUMMARY.interface.test(text) ? text : '');
    return isAboutColor ? [...bitsIn(text), ...countsIn(counted)].map((bits) => ({ ...row, bits })) : [];
  });
  if (found.every(({ bits }) => bits === found[0].bits)) draft.add(KEY, found[0]?.bits, found[0]);
}

/** The spec's depth is what the interface carries, which the wires show better than a count of colors. */
export function readColorDepth(
  rows: readonly Row[],
  { place, busWidth = 0, dataPairs = 0, clockPairs = 0 }: Wiring,
  draft: Draft,
): void {
  const stating = rows.filter(statesFigures);
  const type = draft.value('interface.type');
  const wired =
    type === 'rgb' ? BITS_ON_BUS[busWidth] : type === 'lvds' ? BITS_ON_PAIRS[dataPairs / clockPairs] : undefined;
  addFromSummary(stating, draft);
  const stated = draft.figures.get(KEY);
  if (wired && stated?.place && stated.value !== wired) {
    draft.withdraw(
      KEY,
      `${placeName(stated.place)} gives ${stated.value} bits, but the pin table has wires for ${wired}`,
    );
  } else if (wired) draft.add(KEY, wired, place, 'counted in the pin table');
  else addFromProse(stating, draft);
  if (type === 'lvds' && wired === 6 && draft.value(KEY) === 6) {
    draft.add('interface.data_mapping', 'jeida-18', place, 'three data pairs a channel');
  }
}
