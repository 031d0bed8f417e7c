import type { Draft } from './draft';
import { addFromRows } from './quantities';
import type { TableRow } from './tables';

type Axis = 'horizontal' | 'vertical';
type Part = 'total' | 'active' | 'blanking' | 'front_porch' | 'back_porch' | 'sync';

interface Entry {
  readonly row: TableRow;
  readonly part: Part;
  axis: Axis | undefined;
}

/** In the order in which they are tried: an "active blanking period" is blanking. */
const PART_NAMES: readonly (readonly [Part, RegExp])[] = [
  ['front_porch', /front/i],
  ['back_porch', /back ?-?porch/i],
  ['blanking', /blank/i],
  ['active', /active|display|valid|addressable|\(high\)/i],
  ['sync', /pulse|width/i],
  ['total', /total|period|cycle|scanning|one .*line|1 .*line/i],
];
const PART_SYMBOLS: Readonly<Record<string, Part>> = {
  '': 'total',
  p: 'total',
  d: 'active',
  a: 'active',
  fp: 'front_porch',
  bp: 'back_porch',
  pw: 'sync',
};
const SYMBOL = /\bt ?_?w?([hv])(|p|d|a|b|bl|fp|bp|pw|w|s)\b/i;
/** A panel with several LVDS channels states its horizontal timing for one of them. */
const CHANNEL_COUNTS = [1, 2, 4, 8];

function entryOf(row: TableRow): Entry | undefined {
  if (row.unit && row.unit.dimension !== 'count') return undefined;
  if (!row.heading && !/timing/.test(row.section)) return undefined;
  if (!row.numbers.every(Number.isInteger) || /sequence|optical|mechanical|touch/.test(row.section)) return undefined;
  if (/\+|setup|hold|angle/i.test(row.label)) return undefined;
  const symbol = SYMBOL.exec(row.label.toLowerCase());
  const part = PART_NAMES.find(([, name]) => name.test(row.label))?.[0] ?? (symbol && PART_SYMBOLS[symbol[2]]);
  if (!part) return undefined;
  if (symbol) return { row, part, axis: symbol[1] === 'h' ? 'horizontal' : 'vertical' };
  if (/horizontal|\bh-?(sync|s)?\b|one line/i.test(row.label)) return { row, part, axis: 'horizontal' };
  return { row, part, axis: /vertical|\bv-?(sync|s)?\b|frame/i.test(row.label) ? 'vertical' : undefined };
}

/** A period given in lines, hertz and milliseconds has its name in the middle one of its three rows. */
function namedByNext(row: TableRow, next: TableRow | undefined): TableRow {
  const isPeriod = row.unit?.dimension === 'count' && next?.table === row.table && next.unit?.dimension !== 'count';
  return !row.label && isPeriod && /period/i.test(next.label) ? { ...row, label: next.label } : row;
}

function axisOfActive(pixels: number, resolution: readonly number[] | undefined): Axis | undefined {
  if (!resolution) return undefined;
  const isWidth = CHANNEL_COUNTS.some((channels) => pixels * channels === resolution[0]);
  return isWidth === (pixels === resolution[1]) ? undefined : isWidth ? 'horizontal' : 'vertical';
}

/** An axis is often named once, in a cell that spans its rows. Those rows end where a part comes again. */
function shareAxes(entries: readonly Entry[], resolution: readonly number[] | undefined): void {
  const groups: Entry[][] = [];
  for (const entry of entries) {
    const group = groups.at(-1);
    if (group?.every((each) => each.part !== entry.part && each.row.table === entry.row.table)) group.push(entry);
    else groups.push([entry]);
  }
  for (const group of groups) {
    const active = group.find((entry) => entry.part === 'active');
    const axes = new Set(group.map((entry) => entry.axis));
    axes.add(active && axisOfActive(active.row.numbers[0], resolution)).delete(undefined);
    if (active && axes.size === 1) for (const entry of group) [entry.axis] = axes;
  }
}

function readActive(axis: Axis, row: TableRow, draft: Draft): number | undefined {
  const key = `timing.${axis}.active`;
  const [pixels] = row.numbers;
  const size = draft.pair('display.resolution')?.[axis === 'horizontal' ? 0 : 1];
  const counts = axis === 'horizontal' ? CHANNEL_COUNTS : [1];
  if (row.numbers.some((number) => number !== pixels)) draft.doubt(key, row, 'its row gives several values');
  else if (size ? counts.some((count) => count * pixels === size) : pixels >= 64) draft.add(key, pixels, row);
  else draft.doubt(key, row, `${pixels} does not fit the resolution`);
  return draft.range(key)?.typ;
}

/** Some datasheets count the sync pulse into the back porch, and only the sum shows it. */
function crossCheckPorches(axis: Axis, draft: Draft): void {
  const typical = (part: Part): number => draft.range(`timing.${axis}.${part}`)?.typ ?? NaN;
  const blanking = typical('blanking') || typical('total') - typical('active');
  const sum = typical('front_porch') + typical('sync') + typical('back_porch');
  if (sum !== blanking && sum - typical('sync') === blanking) {
    draft.withdraw(`timing.${axis}.back_porch`, 'the datasheet seems to count the sync pulse into it');
  }
}

export function readTiming(rows: readonly TableRow[], draft: Draft): void {
  const entries = rows.flatMap((row, index) => entryOf(namedByNext(row, rows[index + 1])) ?? []);
  const resolution = draft.pair('display.resolution');
  shareAxes(entries, resolution);
  for (const axis of ['horizontal', 'vertical'] as const) {
    const rowsOf = (part: Part): TableRow[] =>
      entries.filter((entry) => entry.axis === axis && entry.part === part).map((entry) => entry.row);
    const [activeRow] = rowsOf('active');
    const active = activeRow ? readActive(axis, activeRow, draft) : undefined;
    const size = active ?? resolution?.[axis === 'horizontal' ? 0 : 1];
    const least = active ?? (size ?? 64) / (axis === 'horizontal' ? 4 : 1);
    const most = Math.max((size ?? 4096) * 4, 4096);
    for (const [part] of PART_NAMES) {
      if (part === 'active') continue;
      const bounds = [part === 'total' ? least : 0, most] as const;
      const quantity = { key: `timing.${axis}.${part}`, unit: 'pixels', unitIsImplied: true, loneIsTypical: true };
      addFromRows(rowsOf(part), { ...quantity, bounds }, draft);
    }
    crossCheckPorches(axis, draft);
  }
}
