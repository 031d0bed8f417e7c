import type { InterfaceType } from '../spec/format/keys';
import type { Draft } from './draft';
import type { Place } from './place';
import { statesFigures, type Row } from './rows';
import { uncut } from './statements';
import type { Wiring } from './wiring';
import { COMMAND_BUS, INTERFACES, RGB_IN_SUMMARY, SUMMARY } from './wording/summary';
import { DE_ONLY } from './wording/timing';

const COUNT_WORDS: Readonly<Record<string, number>> = { one: 1, single: 1, two: 2, dual: 2, four: 4, quad: 4 };
const WIDEST_ON_ONE_CHANNEL = 1366;
const MOST_LANES = 4;
const COUNT =
  /(?<![\d.,/~-])(?:\b|(?<=[a-z]))([1-48]|one|single|two|dual|four|quad)[ -]?(?:data )?(lanes?|ch(?:annels?)?|ports?|links?)(?![a-df-z])/i;
const COUNTED = 'counted in the pin table';

function typesIn(text: string): InterfaceType[] {
  return INTERFACES.filter(([, words]) => words.test(text)).map(([type]) => type);
}

/** The one interface that some rows name. */
function namedIn(rows: readonly Row[], typesOf = typesIn): { type: InterfaceType; place: Place } | undefined {
  const found = rows.flatMap((place) => typesOf(place.text).map((type) => ({ type, place })));
  return found.every(({ type }) => type === found[0].type) ? found[0] : undefined;
}

/** The summary's row, or else the pin table, or else a sentence. */
function addType(rows: readonly Row[], wiring: Wiring, draft: Draft): void {
  const summary = rows.filter(
    (row) =>
      !row.isHeading && SUMMARY.interface.test(row.grid ? row.text.replace(/^[^\t]*\t(?=interface\t)/i, '') : row.text),
  );
  const cells = summary.filter(
    (row) => row.printed.includes('\t') && row.text.length < 60 && !COMMAND_BUS.test(row.text),
  );
  const stated =
    namedIn(summary) ??
    (wiring.type ? undefined : namedIn(cells, (text) => (RGB_IN_SUMMARY.test(text) ? ['rgb'] : [])));
  if (stated && (stated.type === wiring.type || !wiring.type))
    return draft.add('interface.type', stated.type, stated.place);
  if (wiring.type) return draft.add('interface.type', wiring.type, wiring.place, 'from the signals of the pin table');
  if (summary.some((row) => COMMAND_BUS.test(row.text) || /\bQ?SPI\b/.test(row.text))) return;
  const said = namedIn(rows.filter((row) => /interface|input signals/i.test(row.text))) ?? namedIn(rows);
  draft.add('interface.type', said?.type, said?.place);
}

function addStatedCount(key: string, type: InterfaceType, rows: readonly Row[], draft: Draft): void {
  for (const row of rows.filter(({ text }) => typesIn(text).includes(type))) {
    const [, count, noun] = COUNT.exec(row.text) ?? [];
    // An LVDS lane is one pair of a channel, and a DSI port has lanes of its own.
    if (count && (type === 'lvds') !== /lane/i.test(noun))
      draft.add(key, COUNT_WORDS[count.toLowerCase()] ?? Number(count), row);
  }
}

function addChannels(rows: readonly Row[], { place, dataPairs = 0, clockPairs }: Wiring, draft: Draft): void {
  const key = 'interface.channels';
  if (clockPairs && dataPairs >= clockPairs * 3) draft.add(key, clockPairs, place, COUNTED);
  addStatedCount(key, 'lvds', rows, draft);
  const [width] = draft.pair('display.resolution') ?? [];
  const active = draft.range('timing.horizontal.active')?.typ;
  // A wider panel may print the whole line although it has two channels.
  if (active && (width === active * 2 || (width === active && width <= WIDEST_ON_ONE_CHANNEL))) {
    draft.add(
      key,
      width / active,
      draft.figures.get('timing.horizontal.active')?.place,
      'the width over the active pixels',
    );
  }
}

export function readLink(allRows: readonly Row[], wiring: Wiring, draft: Draft): void {
  const rows = allRows
    .filter((row) => statesFigures(row) && !/touch/.test(row.section))
    .map((row) => ({ ...row, text: row.cells ? row.text : uncut(row.text) }));
  const deOnly = rows.find((row) => DE_ONLY.test(row.text));
  if (deOnly) draft.add('timing.de_only', true, deOnly);
  addType(rows, wiring, draft);
  const type = draft.value('interface.type');
  const { place, dataPairs, clockPairs = 0 } = wiring;
  if (type === 'rgb') draft.add('interface.bus_width', wiring.busWidth, place, COUNTED);
  else if (type === 'lvds') addChannels(rows, wiring, draft);
  else if (type === 'edp' || type === 'dsi') {
    // A controller's pages list every count of lanes that it can do, so the summary and the wires come first.
    addStatedCount(
      'interface.lanes',
      type,
      rows.filter((row) => SUMMARY.interface.test(row.text)),
      draft,
    );
    if (dataPairs && dataPairs <= MOST_LANES && clockPairs <= 1)
      draft.add('interface.lanes', dataPairs, place, COUNTED);
    addStatedCount('interface.lanes', type, rows, draft);
  }
}
