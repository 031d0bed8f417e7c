// Which period of which axis each row of a timing table gives.
import type { TableRow } from '../table-row';
import {
  AXIS_NAMES,
  BARE_SYNC,
  DE_OF_A_LINE,
  GROUP_NAME,
  NOT_A_PERIOD,
  PART_NAMES,
  PART_SYMBOLS,
  WHOLE_SUMS,
  type Axis,
  type Part,
} from '../wording/timing';

export interface Entry {
  readonly row: TableRow;
  readonly part: Part;
  readonly axis: Axis | undefined;
}

/** A panel with several LVDS channels states its horizontal timing for one of them. */
export const CHANNEL_COUNTS = [1, 2, 4, 8];

export const usualOf = ({ range, numbers }: TableRow): number => range?.typ ?? numbers[0];

/** Such as tHBP, Thd, HFP or, with the axis last, tWH. */
function symbolOf(label: string): { axis: Axis; part?: Part } | undefined {
  const words = label
    .toLowerCase()
    .replace(/\bt[ _](?=w?[hv][a-z]{0,4}\b)/g, 't')
    .replaceAll('_', '')
    .split(/[^a-z]+/);
  for (const word of words.reverse()) {
    const [, prefix, wide, letter, rest] = /^(t?)(w?)([hv])([a-z]{0,6})$/.exec(word) ?? [];
    if (!letter || /^(the|thus)$/.test(word)) continue;
    const part = PART_SYMBOLS.find(([, name]) => name.test(wide && !rest ? wide : rest))?.[0];
    if (prefix ? part || rest.length <= 2 : part && rest.length > 1)
      return { axis: letter === 'h' ? 'horizontal' : 'vertical', part };
  }
  return undefined;
}

function axisOfActive(pixels: number, resolution: readonly number[] | undefined): Axis | undefined {
  if (!resolution) return undefined;
  if (pixels === resolution[1] && pixels !== resolution[0]) return 'vertical';
  return CHANNEL_COUNTS.some((channels) => pixels * channels === resolution[0]) && pixels !== resolution[1]
    ? 'horizontal'
    : undefined;
}

function entryOf(row: TableRow, resolution: readonly number[] | undefined): Entry | undefined {
  const label = row.label.replace(GROUP_NAME, '');
  if (row.unit && row.unit.dimension !== 'count') return undefined;
  if (!row.heading && !/timing/.test(row.section) && !/porch|\b[hv](fp|bp)\b/i.test(label)) return undefined;
  if (!row.numbers.every(Number.isInteger) || /(sequence|optical|mechanical|touch)[^/]*$/.test(row.section))
    return undefined;
  if (NOT_A_PERIOD.test(label)) return undefined;
  const symbol = symbolOf(label);
  const named = PART_NAMES.find(([, name]) => name.test(label))?.[0];
  let part = named ?? symbol?.part ?? (BARE_SYNC.test(label) ? 'sync' : undefined);
  if (!part || (part !== 'to_picture' && label.includes('+') && !WHOLE_SUMS[part]?.test(label))) return undefined;
  const axes = AXIS_NAMES.filter(([, name]) => name.test(label));
  const said = axes.length === 1 ? axes[0][0] : (symbol?.axis ?? (DE_OF_A_LINE.test(label) ? 'horizontal' : undefined));
  // A name copied from the other axis contradicts the symbol. The rows around it then tell.
  const axis = symbol?.part && symbol.axis !== said ? undefined : said;
  // "Width-Active" is the picture for one maker and the pulse for another, and a "period" may be the picture's.
  const isPicture = axisOfActive(usualOf(row), resolution) !== undefined || usualOf(row) === resolution?.[1];
  const size = resolution?.[axis === 'vertical' ? 1 : 0];
  if (part === 'active' && /width/i.test(label) && size && !isPicture && usualOf(row) < size / 2) part = 'sync';
  if (part === 'sync' && usualOf(row) === size) part = 'active';
  if (part === 'total' && axis && row.numbers.every((number) => number === size)) part = 'active';
  return { row, part, axis };
}

/** A period given in lines, hertz and milliseconds has its name in the middle one of its three rows. */
function namedByNext(row: TableRow, next: TableRow | undefined): TableRow {
  const isPeriod = row.unit?.dimension === 'count' && next?.table === row.table && next.unit?.dimension !== 'count';
  return !row.label && isPeriod && /period/i.test(next.label) ? { ...row, label: next.label } : row;
}

/** An axis is often named once for all its rows. Those end where a part comes again. */
function withSharedAxes(entries: readonly Entry[], resolution: readonly number[] | undefined): Entry[] {
  const groups: Entry[][] = [];
  for (const entry of entries) {
    const group = groups.at(-1);
    if (group?.every((each) => each.part !== entry.part && each.row.table === entry.row.table)) group.push(entry);
    else groups.push([entry]);
  }
  return groups.flatMap((group) => {
    const active = group.find((entry) => entry.part === 'active');
    const axes = new Set(group.map((entry) => entry.axis));
    axes.add(active && axisOfActive(active.row.numbers[0], resolution)).delete(undefined);
    const [axis] = axes;
    return active && axes.size === 1 ? group.map((entry) => ({ ...entry, axis })) : group;
  });
}

/** Each mode that the sheet gives for an axis, in order. A mode ends where a part comes again. */
export function periodsOf(
  rows: readonly TableRow[],
  axis: Axis,
  resolution: readonly number[] | undefined,
): Map<Part, TableRow>[] {
  const entries = rows
    .flatMap((row, index) => entryOf(namedByNext(row, rows[index + 1]), resolution) ?? [])
    .sort((a, b) => (a.row.table === b.row.table ? (a.row.variant ?? 0) - (b.row.variant ?? 0) : 0));
  const modes: Map<Part, TableRow>[] = [];
  let last: TableRow | undefined;
  for (const { row, part } of withSharedAxes(entries, resolution).filter((entry) => entry.axis === axis)) {
    const mode = modes.at(-1);
    const goesOn =
      last &&
      last.variant === row.variant &&
      (last.table === row.table || last.heading === row.heading) &&
      last.section === row.section;
    if (mode && goesOn && !mode.has(part)) mode.set(part, row);
    else modes.push(new Map([[part, row]]));
    last = row;
  }
  return modes;
}
