import type { Draft } from './draft';
import type { Pin } from './pins';
import type { Place } from './place';
import { statesFigures, type Row } from './rows';
import { uncut } from './statements';

const TYPES: readonly (readonly [string, RegExp])[] = [
  ['edp', /\be-?DP|\bDisplay ?Port/i],
  ['lvds', /(?<!mini.?)\bLVDS/i],
  ['dsi', /\bMIPI|\bDSI\b/i],
  ['rgb', /\b(parallel|TTL|digital) RGB|\bRGB (parallel|interface)/i],
];
const COUNT_WORDS: Readonly<Record<string, number>> = { one: 1, single: 1, two: 2, dual: 2, four: 4, quad: 4 };
const WIDEST_ON_ONE_CHANNEL = 1366;
const COUNT = /(?<![\d.])\b([1248]|one|single|two|dual|four|quad)[ -]?(lanes?|ch(?:annels?)?|ports?|links?)\b/i;

function typesIn(text: string): string[] {
  return TYPES.filter(([, words]) => words.test(text)).map(([type]) => type);
}

/** A row of the summary table, or else a sentence, that names one interface. */
function typeOf(rows: readonly Row[]): (Place & { type: string }) | undefined {
  for (const words of [/^\W*(\w+ )?interface\b/i, /interface|input signals/i, /./]) {
    const found = rows.filter((row) => words.test(row.text) && !/touch/.test(row.section));
    const types = new Set(found.flatMap((row) => typesIn(row.text)));
    const [type] = types;
    if (types.size === 1) return { ...found.filter((row) => typesIn(row.text).length)[0], type };
  }
  return undefined;
}

/** How many numbered lanes the pin table wires. */
function lanesOf(pins: readonly Pin[]): number | undefined {
  const lanes = new Set(pins.flatMap((pin) => /^(?:lane|ml|d)[ _]?(\d)[ _]?[pn+-]/i.exec(pin.name)?.[1] ?? []));
  return [1, 2, 3, 4].includes(lanes.size) ? lanes.size : undefined;
}

export function readLink(rows: readonly Row[], pins: readonly Pin[], draft: Draft): void {
  const stating = rows.filter(statesFigures).map((row) => ({ ...row, text: uncut(row.text) }));
  const deOnly = stating.find((row) => /\bDE (mode only|only mode)/i.test(row.text));
  if (deOnly) draft.add('timing.de_only', true, deOnly);
  const aux = pins.find((pin) => /^aux/i.test(pin.name));
  const found = typeOf(stating) ?? (aux && { ...aux, type: 'edp' });
  if (!found) return;
  const { type } = found;
  draft.add('interface.type', type, found);
  if (type === 'rgb') return;
  const key = type === 'lvds' ? 'interface.channels' : 'interface.lanes';
  for (const row of stating.filter(({ text }) => typesIn(text).includes(type))) {
    const [, count, noun] = COUNT.exec(row.text) ?? [];
    // An LVDS lane is one pair of a channel.
    if (!count || (type === 'lvds' && /lane/i.test(noun))) continue;
    draft.add(key, COUNT_WORDS[count.toLowerCase()] ?? Number(count), row);
  }
  if (type !== 'lvds') return draft.add(key, lanesOf(pins), pins[0], 'counted in the pin table');
  const pairs = pins.filter((pin) => /\d ?[_]?[+p]$/i.test(pin.name) && !/cl?k/i.test(pin.name)).length;
  const clocks = pins.filter((pin) => /cl?k.*[+p]$/i.test(pin.name)).length;
  if (clocks && pairs >= clocks * 3) draft.add(key, clocks, pins[0], 'counted in the pin table');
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
  if (clocks && pairs === clocks * 3 && draft.range('display.bits_per_color')?.typ === 6) {
    draft.add('interface.data_mapping', 'jeida-18', pins[0], 'three data pairs a channel');
  }
}
