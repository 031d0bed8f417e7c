import { BLOCK_SIZE } from '../../bytes';
import { UserError } from '../../errors';
import {
  bits,
  byte,
  bytesField,
  field,
  fieldSet,
  hexBytes,
  integer,
  joined,
  keyed,
  oneOf,
  type BytesCodec,
  type BytesField,
  type RecordNode,
  type RecordType,
} from '../../layout';
import { plural, printable } from '../../text';
import { threeLetters } from '../base/codecs';
import { BLOCK_END, EXTENSION_START } from '../block-fields';
import { Family } from '../family';
import { recordType } from '../record-type';

const TABLES_START = 5;
const [TABLES_END, STRINGS_START] = [BLOCK_SIZE - 1, 6];

function bigEndianUnits(stored: Uint8Array, size: number): number[] {
  return Array.from({ length: Math.floor(stored.length / size) }, (_, index) =>
    stored.subarray(index * size, (index + 1) * size).reduce((unit, part) => unit * 256 + part, 0),
  );
}

function decodeUtf(stored: Uint8Array, unitSize: number): string {
  if (unitSize === 1) return new TextDecoder('utf-8', { ignoreBOM: true }).decode(stored);
  const units = bigEndianUnits(stored, unitSize);
  return unitSize === 2
    ? String.fromCharCode(...units)
    : String.fromCodePoint(...units.map((unit) => (unit > 0x10ffff ? 0xfffd : unit)));
}

function encodeUtf(text: string, unitSize: number): Uint8Array {
  if (unitSize === 1) return new TextEncoder().encode(text);
  const units = (unitSize === 2 ? text.split('') : [...text]).map((character) => character.codePointAt(0) ?? 0);
  return Uint8Array.from({ length: units.length * unitSize }, (_, at) => {
    return units[Math.floor(at / unitSize)] >> (8 * (unitSize - 1 - (at % unitSize)));
  });
}

/** A string fills its length, so shorter text is padded with spaces. */
function utfText(unitSize: number): BytesCodec {
  return {
    decode: (stored) => decodeUtf(stored, unitSize),
    text: (stored) => `"${printable(decodeUtf(stored, unitSize))}"`,
    encode(value, length) {
      const spare = length - encodeUtf(String(value), unitSize).length;
      if (spare < 0) throw new UserError(`"${printable(String(value))}" does not fit its ${plural(length, 'byte')}`);
      const stored = new Uint8Array(length);
      stored.set(encodeUtf(String(value) + ' '.repeat(Math.floor(spare / unitSize)), unitSize));
      return stored;
    },
    control: (length) => ({ kind: 'text', maxLength: Math.floor(length / unitSize) }),
  };
}

export const TABLE = fieldSet({
  length: field('Table size', byte(0), integer, { role: 'length', help: 'In bytes, with this one.' }),
  encoding: field('Encoding', bits(1, 2, 0), oneOf({ 0: 'UTF-8', 1: 'UTF-16BE', 2: 'UTF-32BE' })),
  country: field('Country', joined(bits(2, 5, 0), byte(3)), integer, { help: 'Its ISO 3166 number; 0 for any.' }),
  language: field('Language', joined(bits(4, 6, 0), byte(5)), threeLetters(), {
    help: 'Its ISO 639 letters; @ stands for no letter.',
  }),
});

export const STRING = fieldSet({ length: field('Length', byte(0), integer, { role: 'length', help: 'In bytes.' }) });

/** The bytes of one character unit in the table around a string; 0 for an unknown encoding. */
export function unitSizeOf(string: RecordNode): number {
  return [1, 2, 4][string.parent?.stored(TABLE.encoding) ?? 0] ?? 0;
}

const textFields = new Map<number, BytesField>();

function textOf(string: RecordNode): BytesField {
  const [unitSize, length] = [unitSizeOf(string), string.length - 1];
  const id = length * 8 + unitSize;
  const described =
    textFields.get(id) ?? keyed('text', bytesField('Text', 1, length, unitSize ? utfText(unitSize) : hexBytes));
  textFields.set(id, described);
  return described;
}

function stringType(key: string, name: string, list?: 'names' | 'serials'): RecordType {
  return recordType({
    key,
    name,
    fields: STRING,
    layout: (add, node) => add.field(textOf(node)),
    summary: (node) => node.field(textOf(node))?.text ?? 'empty',
    facts(node, facts) {
      const text = String(node.value(textOf(node)) ?? '').trim();
      if (list && text && unitSizeOf(node)) facts[list].push({ source: node, text, field: textOf(node) });
    },
  });
}

export const LOCALIZED_STRINGS: readonly RecordType[] = [
  stringType('manufacturerName', 'Manufacturer name'),
  stringType('modelName', 'Model name', 'names'),
  stringType('serial', 'Serial number', 'serials'),
];

export const STRING_TABLE = recordType({
  key: 'table',
  name: 'String table',
  repeats: true,
  fields: TABLE,
  layout(add, node) {
    let at = STRINGS_START;
    for (const type of LOCALIZED_STRINGS) {
      add.record(type, at, 1 + node.byte(at));
      at += 1 + node.byte(at);
    }
    add.padding(at, node.length - at);
  },
  summary: (node) => node.records.map((string) => string.summary).join(', '),
});

const TABLES = new Family({ noun: 'string table', size: TABLES_END - TABLES_START, header: 0, first: [STRING_TABLE] });

export const LS_BLOCK = recordType({
  key: 'localized',
  name: 'Localized strings',
  standard: 'LS-EXT, release A',
  help: "The display's names in several languages.",
  tags: { tag: 0x50 },
  container: { start: TABLES_START, end: TABLES_END, lists: [{ key: 'tables', family: TABLES }] },
  fields: {
    ...EXTENSION_START,
    ...fieldSet({
      version: field('Version', byte(1), integer),
      revision: field('Revision', byte(2), integer),
      unicodeMajor: field('Unicode major version', bits(3, 7, 4), integer),
      unicodeMinor: field('Unicode minor version', bits(3, 3, 0), integer),
      unicodeUpdate: field('Unicode update', byte(4), integer),
    }),
    ...BLOCK_END,
  },
  layout(add, node) {
    let at = TABLES_START;
    for (; node.byte(at) && at + node.byte(at) <= TABLES_END; at += node.byte(at))
      add.record(STRING_TABLE, at, node.byte(at));
    add.padding(at, TABLES_END - at);
  },
  summary: (node) => plural(node.records.length, 'string table'),
});
