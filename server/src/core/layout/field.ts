import { hexBytes } from './bytes-codecs';
import type { BytesCodec, NumberCodec } from './codec';
import { flag, hexNumber } from './number-codecs';
import { bit, type BitRun, type Place } from './place';

/**
 * Why a field is there, where that is not to say something about the display.
 * - `tag` picks the kind of its record; `length`, `count` and `checksum` follow from other bytes.
 * - `constant` has one right value, `reserved` and `padding` hold nothing, `raw` is not understood.
 */
export type FieldRole = 'tag' | 'length' | 'count' | 'checksum' | 'constant' | 'reserved' | 'padding' | 'raw';

export const YCBCR = ['ycbcr444', 'ycbcr422', 'ycbcr420'] as const;
export type Ycbcr = (typeof YCBCR)[number];

export interface FieldNotes {
  /** One sentence on what the field means to the user. */
  readonly help?: string;
  /** The standard and section, where it is not the record's. */
  readonly standard?: string;
  readonly role?: FieldRole;
  /** For a constant, reserved or padding field: what it should hold, when not zeros. One number fills every byte. */
  readonly expected?: number | Uint8Array;
  /** For a flag: the encoding that it offers to sources. */
  readonly offers?: Ycbcr;
  /** A release read its bits as raw or reserved. Their paths keep working. */
  readonly learnt?: boolean;
}

interface FieldBase extends FieldNotes {
  /** Its part of a field path. `fieldSet` sets it from the property's name. */
  key: string;
  readonly name: string;
  /** The bytes it touches, counted from where it is placed. */
  readonly start: number;
  readonly end: number;
  /** The set that it was last found in, which is far faster to compare than its key is to look up. */
  foundIn: FieldSet;
  /** The runs of a place that has no more than two, as nearly all do, to be read with no loop. */
  readonly highRun: BitRun;
  readonly lowRun: BitRun | undefined;
}

export interface NumberField extends FieldBase {
  readonly place: Place;
  readonly codec: NumberCodec;
}

export interface BytesField extends FieldBase {
  readonly place: undefined;
  readonly codec: BytesCodec;
}

export type Field = NumberField | BytesField;
export type FieldSet = Readonly<Record<string, Field>>;

const NOWHERE: FieldSet = {};
const NO_BITS: BitRun = { at: 0, low: 0, width: 0 };

export function field(name: string, place: Place, codec: NumberCodec, notes: FieldNotes = {}): NumberField {
  let start = place[0].at;
  let end = start + 1;
  for (let index = 1; index < place.length; index++) {
    start = Math.min(start, place[index].at);
    end = Math.max(end, place[index].at + 1);
  }
  const { help, standard, role, expected, offers, learnt } = notes;
  const highRun = place.length === 2 ? place[0] : NO_BITS;
  const lowRun = place.length > 2 ? undefined : place[place.length - 1];
  return {
    key: '',
    name,
    start,
    end,
    place,
    codec,
    help,
    standard,
    role,
    expected,
    offers,
    learnt,
    foundIn: NOWHERE,
    highRun,
    lowRun,
  };
}

export function bytesField(
  name: string,
  at: number,
  length: number,
  codec: BytesCodec = hexBytes,
  notes: FieldNotes = {},
): BytesField {
  const { help, standard, role, expected, offers, learnt } = notes;
  return {
    key: '',
    name,
    start: at,
    end: at + length,
    place: undefined,
    codec,
    help,
    standard,
    role,
    expected,
    offers,
    learnt,
    foundIn: NOWHERE,
    highRun: NO_BITS,
    lowRun: undefined,
  };
}

export function flagField(name: string, at: number, position: number, help?: string): NumberField {
  return field(name, bit(at, position), flag, { help });
}

export function ycbcrFlag(offers: Ycbcr, name: string, at: number, position: number, help?: string): NumberField {
  return field(name, bit(at, position), flag, { help, offers });
}

const RESERVED_CODEC = hexNumber();

export function reservedField(place: Place): NumberField {
  return field('Reserved', place, RESERVED_CODEC, { role: 'reserved' });
}

/** Gives each field its key. A field belongs to one set. */
export function fieldSet<Fields extends FieldSet>(fields: Fields): Fields {
  for (const key in fields) fields[key].key = key;
  return fields;
}

export function isIn(fields: FieldSet, described: Field): boolean {
  if (described.foundIn === fields) return true;
  if (fields[described.key] !== described) return false;
  described.foundIn = fields;
  return true;
}

export function keyed<F extends Field>(key: string, described: F): F {
  described.key = key;
  return described;
}

export function largestStored(described: NumberField): number {
  return 2 ** described.place.reduce((width, run) => width + run.width, 0) - 1;
}
