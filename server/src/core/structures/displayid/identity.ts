import {
  asciiText,
  bigEndian,
  byte,
  bytesField,
  field,
  fieldSet,
  integer,
  keyed,
  littleEndian,
  quantity,
  type Field,
  type NumberField,
  type RecordNode,
  type RecordType,
} from '../../layout';
import type { Facts } from '../facts';
import { uuid, vendorId } from './codecs';
import { DATA_BLOCK_HEADER_SIZE, dataBlockType, type DisplayIdDataBlock } from './data-block';

export const TEXT = asciiText({ terminator: 0x0a, filler: 0x20 });

/** Text of any length at one place. A length always gives the same field, as nodes find fields by identity. */
function textFields(key: string, name: string, at: number): (length: number) => Field {
  const made: Field[] = [];
  return (length) => (made[length] ??= keyed(key, bytesField(name, at, length, TEXT)));
}

/** The nine bytes with which several blocks name one unit of one product. */
export function unitFields(
  at: number,
  serialHelp: string,
): Record<'vendor' | 'productCode' | 'serialNumber', NumberField> {
  return {
    vendor: vendorField(at),
    productCode: field('Product code', littleEndian(at + 3, 2), integer, {
      help: "The maker's number for this model.",
    }),
    serialNumber: field('Serial number', littleEndian(at + 5, 4), integer, { help: serialHelp }),
  };
}

export function vendorField(at: number): NumberField {
  return field('Vendor', bigEndian(at, 3), vendorId, {
    help: 'A three-letter PNP id in DisplayID 1, an IEEE OUI in DisplayID 2.',
  });
}

export function addSerialNumber(node: RecordNode, described: NumberField, facts: Facts): void {
  const serial = node.stored(described);
  if (serial) facts.serials.push({ source: node, text: String(serial), field: described });
}

export function addSerialText(node: RecordNode, described: Field, facts: Facts): void {
  const text = String(node.value(described) ?? '').trim();
  if (text) facts.serials.push({ source: node, text, field: described });
}

export const MODEL_YEAR_WEEK = 0xff;

export const PRODUCT = fieldSet({
  ...unitFields(3, 'Tells this unit from others of its model; 0 for none.'),
  week: field(
    'Week of manufacture',
    byte(12),
    quantity({ special: { 0: 'not stated', [MODEL_YEAR_WEEK]: 'model year' } }),
    {
      help: '1 to 52, or a mark that the year is that of the model.',
    },
  ),
  year: field('Year', byte(13), quantity({ plus: 2000 })),
  nameLength: field('Name length', byte(14), quantity({ unit: 'bytes' }), { role: 'length' }),
});

export const PRODUCT_NAME_START = PRODUCT.nameLength.end;
const nameField = textFields('name', 'Product name', PRODUCT_NAME_START);

function productNameField(node: RecordNode): Field {
  return nameField(Math.max(0, Math.min(node.stored(PRODUCT.nameLength), node.length - PRODUCT_NAME_START)));
}

function productBlock(tag: number, standard: string): RecordType {
  return dataBlockType({
    key: 'product',
    name: 'Product identification',
    standard,
    tag,
    starter: '00'.repeat(12),
    fields: PRODUCT,
    layout: (add, node) => add.field(productNameField(node)),
    summary: (node) =>
      [PRODUCT.vendor, PRODUCT.productCode, productNameField(node)]
        .flatMap((described) => node.field(described)?.text ?? [])
        .join(' '),
    facts(node, facts) {
      const described = productNameField(node);
      const text = String(node.value(described) ?? '').trim();
      if (text) facts.names.push({ source: node, text, field: described });
      addSerialNumber(node, PRODUCT.serialNumber, facts);
    },
  });
}

export const PRODUCT_V1_BLOCK = productBlock(0x00, 'DisplayID 1.3 §4.1');
export const PRODUCT_V2_BLOCK = productBlock(0x20, 'DisplayID 2.0 §4.1');

const payloadText = textFields('text', 'Text', DATA_BLOCK_HEADER_SIZE);

export function textFieldOf(node: RecordNode): Field {
  return payloadText(node.length - DATA_BLOCK_HEADER_SIZE);
}

function textBlock(type: DisplayIdDataBlock): RecordType {
  return dataBlockType({
    ...type,
    layout: (add, node) => add.field(textFieldOf(node)),
    summary: (node) => node.field(textFieldOf(node))?.text ?? 'empty',
  });
}

export const SERIAL_BLOCK = textBlock({
  key: 'serial',
  name: 'Product serial number',
  standard: 'DisplayID 1.3 §4.7',
  tag: 0x0a,
  facts: (node, facts) => addSerialText(node, textFieldOf(node), facts),
});

export const TEXT_BLOCK = textBlock({
  key: 'text',
  name: 'General-purpose text',
  standard: 'DisplayID 1.3 §4.8',
  tag: 0x0b,
});

const CONTAINER_ID = fieldSet({
  uuid: bytesField('Container id', 3, 16, uuid, {
    help: 'Lets the system group the display with its other functions, such as its USB hub and speakers.',
  }),
});

export const CONTAINER_ID_BLOCK = dataBlockType({
  key: 'containerId',
  name: 'Container id',
  standard: 'DisplayID 2.0 §4.8',
  tag: 0x29,
  sizes: () => [19],
  starter: '00'.repeat(16),
  fields: CONTAINER_ID,
  summary: (node) => node.field(CONTAINER_ID.uuid)?.text ?? '',
  facts(node, facts) {
    const text = String(node.value(CONTAINER_ID.uuid) ?? '');
    if (/[^0-]/.test(text)) facts.serials.push({ source: node, text, field: CONTAINER_ID.uuid });
  },
});
