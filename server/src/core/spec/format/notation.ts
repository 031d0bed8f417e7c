import { decimal } from '../../text';
import { statedValues } from '../figures';
import { COLUMNS, type Figure, type Key } from './shapes';

/** Units of one kind, each with its size. Case is ignored, as no panel has millihertz or megawatts. */
const UNITS: readonly Readonly<Partial<Record<string, number>>>[] = [
  { hz: 1, fps: 1, khz: 1e3, mhz: 1e6, ghz: 1e9 },
  { μs: 1e-3, us: 1e-3, ms: 1, msec: 1, s: 1e3, sec: 1e3 },
  { μm: 1e-3, um: 1e-3, mm: 1, cm: 10, in: 25.4, inch: 25.4, inches: 25.4, '"': 25.4 },
  { mv: 1, v: 1e3 },
  { μa: 1e-3, ua: 1e-3, ma: 1, a: 1e3 },
  { mw: 1, w: 1e3 },
  { g: 1, kg: 1e3 },
  { 'mbit/s': 1, mbps: 1, 'gbit/s': 1e3, gbps: 1e3 },
  { 'cd/m2': 1, nit: 1, nits: 1 },
  { clocks: 1, clock: 1, clk: 1, tclk: 1, dclk: 1, pclk: 1, pixels: 1, pixel: 1, px: 1, dots: 1 },
  { lines: 1, line: 1, th: 1, h: 1 },
  { hours: 1, hrs: 1, hr: 1, h: 1 },
  { '°c': 1, c: 1 },
  { '°': 1, deg: 1, degrees: 1 },
  { '%': 1, '%rh': 1 },
  { '': 1, ':1': 1, bit: 1, bits: 1, lane: 1, lanes: 1, channel: 1, channels: 1, pins: 1 },
];

/** A comma before just three digits may part thousands, so it is not taken. */
const AMOUNT = String.raw`([-+]?(?:\d+,(?!\d{3}\b)\d+|\d*\.?\d+)) ?-?((?!to|min|typ|max)[a-zμ°%"]+(?:\/m2|\/s)?|:1)?`;
const BETWEEN = String.raw` ?(?:~|〜|-|\.\.+|to) ?`;
const COLUMN = String.raw`\(?(min|typ|max|[≥≤<>]=?)\.?\)?`;
const whole = (pattern: string): RegExp => new RegExp(`^${pattern}$`);
const FORMS = {
  one: whole(AMOUNT),
  range: whole(AMOUNT + BETWEEN + AMOUNT),
  columns: whole([AMOUNT, AMOUNT, AMOUNT].join(' ?[/~] ?')),
  tolerance: whole(`${AMOUNT} ?(?:±|\\+/?-) ?${AMOUNT}`),
  labelled: whole(`(?:${COLUMN} ?)?${AMOUNT}(?: ?${COLUMN})?`),
  pair: whole(`${AMOUNT} ?[×*,] ?${AMOUNT}`),
};
const LONGEST = 60;

const plain = (text: string): string =>
  text.normalize('NFKC').toLowerCase().replace(/[−–—]/g, '-').replace(/\s+/g, ' ').trim();

const rounded = (value: number): number => Number(value.toPrecision(12));

/** NaN where the unit is not one of the key's kind. */
function inUnit(digits: string, typed: string | undefined, unit = ''): number {
  const own = plain(unit);
  const sizes = UNITS.find((kind) => Object.hasOwn(kind, own) && Object.hasOwn(kind, typed ?? own));
  return rounded((Number(digits.replace(',', '.')) * (sizes?.[typed ?? own] ?? NaN)) / (sizes?.[own] ?? NaN));
}

/** The amounts of a form, in the key's unit. The last one's unit also serves those that have none. */
function amounts(form: RegExp, text: string, unit: string | undefined): number[] | undefined {
  const parts = text.length > LONGEST ? undefined : form.exec(text)?.slice(1);
  const values = parts?.flatMap((digits, at) => (at % 2 ? [] : inUnit(digits, parts[at + 1] ?? parts.at(-1), unit)));
  return values?.some(Number.isNaN) ? undefined : values;
}

/** `69.3 MHz`, `69300 kHz` or `8-bit`, in the key's unit. */
export function typedNumber(typed: string, unit?: string): number | undefined {
  return amounts(FORMS.one, plain(typed), unit)?.[0];
}

function withTolerance(text: string, unit: string | undefined): Figure | undefined {
  const isShare = text.endsWith('%') && unit !== '%';
  const [, digits, own, off, last] = FORMS.tolerance.exec(text) ?? [];
  if (!digits) return undefined;
  const typ = inUnit(digits, own ?? (isShare ? undefined : last), unit);
  const by = isShare ? (typ * inUnit(off, undefined)) / 100 : inUnit(off, last ?? own, unit);
  return typ + by > typ - by ? { min: rounded(typ - by), typ, max: rounded(typ + by) } : undefined;
}

function withColumn(text: string, unit: string | undefined): Figure | undefined {
  const [, before, digits, own, after] = FORMS.labelled.exec(text) ?? [];
  const value = digits && !(before && after) ? inUnit(digits, own, unit) : NaN;
  const column = (before ?? after ?? 'typ').replace(/[≥>]=?/, 'min').replace(/[≤<]=?/, 'max');
  return Number.isNaN(value) ? undefined : { [column]: value };
}

/** Also `60~70`, `60/65/70`, `3.3 ± 0.3 V` and `500 min`. */
function typedFigure(typed: string, unit?: string): Figure | undefined {
  const text = plain(typed);
  if (text.length > LONGEST) return undefined;
  const [range, columns] = [amounts(FORMS.range, text, unit), amounts(FORMS.columns, text, unit)];
  if (range) return { min: range[0], max: range[1] };
  if (columns) return { min: columns[0], typ: columns[1], max: columns[2] };
  return withTolerance(text, unit) ?? withColumn(text, unit);
}

/** `1366x768` or `344.16 (H) × 193.59 (V) mm` */
function typedPair(typed: string, unit?: string): number[] | undefined {
  const text = plain(typed)
    .replace(/ ?(\((h|v|w|rgb)\)|rgb)/g, '')
    .replace(/(?<!p)x/g, '×');
  // Without a space, a comma may be a decimal one.
  return /^\d+,\d+$/.test(text) ? undefined : amounts(FORMS.pair, text, unit);
}

/** `10E2`, `405c` or `405Ch`: a code as datasheets print it, which YAML takes for an exponent or for text. */
export function typedCode(typed: string): number | undefined {
  const digits = /^(?:0X|\$)?([\da-fA-F]{1,4})[hH]?$/.exec(typed)?.[1];
  return digits && /\D/.test(typed) ? parseInt(digits, 16) : undefined;
}

/** A figure in its proper form. */
export function figureText(figure: Figure): string {
  const columns = COLUMNS.flatMap((name) => (figure[name] === undefined ? [] : `${name}: ${decimal(figure[name], 7)}`));
  return columns.length === 1 && figure.typ !== undefined ? decimal(figure.typ, 7) : `{ ${columns.join(', ')} }`;
}

/** A value that is typed in another form than the proper one. */
export interface Typed {
  readonly value: unknown;
  readonly proper: string;
  readonly numbers: readonly number[];
}

export function typedValue({ shape, unit }: Key, source: string): Typed | undefined {
  if (shape.kind === 'figure') {
    const value = typedFigure(source, unit);
    return value && { value, proper: figureText(value), numbers: statedValues(value) };
  }
  if (shape.kind === 'pair') {
    const value = typedPair(source, unit);
    return value && { value, proper: `[${value.join(', ')}]`, numbers: value };
  }
  const number = typedNumber(source, unit);
  if (shape.kind === 'choice') {
    const word = source.toLowerCase().replace(/[ _]/g, '-');
    const value = [...shape.choices.keys()].find((choice) => choice === number || choice === word);
    return value === undefined ? undefined : { value, proper: String(value), numbers: [] };
  }
  return shape.kind === 'number' && number !== undefined
    ? { value: number, proper: String(number), numbers: [number] }
    : undefined;
}
