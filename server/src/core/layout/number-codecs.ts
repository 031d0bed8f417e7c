import { hex } from '../bytes';
import { UserError } from '../errors';
import { decimal, listed, printable } from '../text';
import { codeValue, type FieldValue, type NumberCodec } from './codec';

export interface QuantityOptions {
  readonly unit?: string;
  /** value = (stored + plus) × times */
  readonly plus?: number;
  readonly times?: number;
  /** Decimals shown, trailing zeros included. By default up to four, without them. */
  readonly digits?: number;
  /** Stored numbers that mean something else, such as `{ 0: 'not stated' }`. */
  readonly special?: Readonly<Record<number, string>>;
}

export interface CurveOptions extends Pick<QuantityOptions, 'unit' | 'digits' | 'special'> {
  /** Must rise or fall steadily. */
  toValue(stored: number): number;
  toStored(value: number): number;
  formula?(stored: number): string | undefined;
}

const MOST_CHOICES_LISTED = 16;
const ALSO_TYPED_AS: Readonly<Partial<Record<string, readonly string[]>>> = {
  'cd/m²': ['nits', 'nit', 'cd/m2', 'cd/m^2'],
};

const singular = (unit: string): string => unit.replace(/^(bit|byte|line|pixel)s\b/, '$1');

function withUnit(amount: string, unit: string): string {
  return unit ? `${amount} ${amount === '1' ? singular(unit) : unit}` : amount;
}

function quoted(value: FieldValue): string {
  return `"${printable(String(value))}"`;
}

function looseKey(value: FieldValue): string {
  return String(value)
    .toLowerCase()
    .replace(/[\s_-]+/g, '');
}

function keyOf(names: Readonly<Record<number, FieldValue>>, value: FieldValue): number | undefined {
  const entries = Object.entries(names);
  const found =
    entries.find(([, name]) => name === value) ?? entries.find(([, name]) => looseKey(name) === looseKey(value));
  return found && Number(found[0]);
}

/** A number as people type it: decimal or 0x, with or without its unit. */
export function parseNumber(value: FieldValue, unit = ''): number | undefined {
  if (typeof value === 'boolean') return undefined;
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  let text = value.trim().toLowerCase();
  const typed = [unit, singular(unit), ...(ALSO_TYPED_AS[unit] ?? [])].find(
    (name) => name && text.endsWith(name.toLowerCase()),
  );
  if (typed) text = text.slice(0, -typed.length).trim();
  return /^(0x[0-9a-f]+|0b[01]+|[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d{1,2})?)$/.test(text) ? Number(text) : undefined;
}

/** 0.1 × 3 is 0.3. */
function withoutNoise(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(12));
}

/** A number that follows from the stored one by any steady function. */
export function curve(options: CurveOptions): NumberCodec {
  const { unit = '', digits, special = {}, toValue } = options;
  const valueOf = (stored: number): number => withoutNoise(toValue(stored));
  const shown = (value: number): string => (digits === undefined ? decimal(value, 4) : value.toFixed(digits));
  const limits = (largest: number): { min: number; max: number } => {
    let [first, last] = [0, largest];
    while (first in special && first < last) first++;
    while (last in special && last > first) last--;
    return { min: Math.min(valueOf(first), valueOf(last)), max: Math.max(valueOf(first), valueOf(last)) };
  };
  return {
    decode: (stored) => special[stored] ?? valueOf(stored),
    text: (stored) => special[stored] ?? withUnit(shown(valueOf(stored)), unit),
    derivation(stored) {
      const formula = stored in special ? undefined : options.formula?.(stored);
      return formula && `${formula} = ${withUnit(shown(valueOf(stored)), unit)}`;
    },
    encode(value, largest) {
      const named = keyOf(special, value);
      if (named !== undefined) return named;
      const stored = Math.round(options.toStored(parseNumber(value, unit) ?? NaN)) + 0;
      if (stored >= 0 && stored <= largest && !(stored in special)) return stored;
      const { min, max } = limits(largest);
      const allowed = [`${shown(min)} to ${withUnit(shown(max), unit)}`, ...Object.values(special).map(quoted)];
      throw new UserError(`${quoted(value)} cannot be stored; it takes ${listed(allowed, 'or')}`);
    },
    control: (largest) => ({
      kind: 'number',
      ...limits(largest),
      unit: options.unit,
      choices: Object.values(special).map((label) => ({ value: label, label })),
    }),
  };
}

/** A number in even steps. */
export function quantity(options: QuantityOptions = {}): NumberCodec {
  const { plus = 0, times = 1 } = options;
  const { decode, text, derivation, encode, control } = curve({
    unit: options.unit,
    digits: options.digits,
    special: options.special,
    toValue: (stored) => (stored + plus) * times,
    toStored: (value) => value / times - plus,
    formula(stored) {
      const sum = plus ? `${stored} ${plus < 0 ? '−' : '+'} ${Math.abs(plus)}` : String(stored);
      if (times === 1) return plus ? sum : undefined;
      const factor = times < 1 && Number.isInteger(1 / times) ? `÷ ${1 / times}` : `× ${times}`;
      return `${plus ? `(${sum})` : sum} ${factor}`;
    },
  });
  return { decode, text, derivation, encode, control: (largest) => ({ ...control(largest), step: times }) };
}

export const integer: NumberCodec = quantity();

/** A plain number that reads best in hex. */
export function hexNumber(digits = 2): NumberCodec {
  return { ...integer, text: (stored) => hex(stored, digits) };
}

/** One of a list. Names must differ from each other; leave reserved numbers out. */
export function oneOf(names: Readonly<Record<number, string | number>>, unit = ''): NumberCodec {
  const label = (name: FieldValue): string => (typeof name === 'number' ? withUnit(String(name), unit) : String(name));
  return {
    decode: (stored) => names[stored] ?? codeValue(stored),
    text: (stored) => (stored in names ? label(names[stored]) : `reserved (${stored})`),
    encode(value) {
      const stored = keyOf(names, value) ?? keyOf(names, parseNumber(value, unit) ?? value);
      if (stored !== undefined) return stored;
      const all = Object.values(names).map(quoted);
      const shown = all.length > MOST_CHOICES_LISTED ? [...all.slice(0, MOST_CHOICES_LISTED), 'others'] : all;
      throw new UserError(`${quoted(value)} cannot be stored; it takes ${listed(shown, 'or')}`);
    },
    control: () => ({ kind: 'choice', choices: Object.values(names).map((value) => ({ value, label: label(value) })) }),
  };
}

export const flag: NumberCodec = {
  decode: (stored) => stored !== 0,
  text: (stored) => (stored ? 'yes' : 'no'),
  encode(value) {
    const word = looseKey(value);
    if (['true', 'yes', 'on', '1'].includes(word)) return 1;
    if (['false', 'no', 'off', '0'].includes(word)) return 0;
    throw new UserError(`${quoted(value)} cannot be stored; it takes true or false`);
  },
  control: () => ({ kind: 'flag' }),
};
