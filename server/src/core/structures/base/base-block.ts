import { EDID_HEADER, hex } from '../../bytes';
import {
  bits,
  byte,
  bytesField,
  field,
  fieldSet,
  integer,
  joined,
  littleEndian,
  quantity,
  type NumberCodec,
  type NumberField,
  type RecordNode,
} from '../../layout';
import { companyName } from '../../tables/vendors';
import { BLOCK_END } from '../block-fields';
import type { Facts } from '../facts';
import { FAMILY, slotList } from '../lists';
import { recordType } from '../record-type';
import { CHROMATICITY } from './chromaticity';
import { gamma, lettersOf, threeLetters } from './codecs';
import { DESCRIPTOR_SLOTS, DESCRIPTORS, DUMMY_DESCRIPTOR } from './descriptors';
import { ESTABLISHED_TIMINGS } from './established';
import { FEATURE_SUPPORT, isDigital, statedInput, VIDEO_INPUT } from './features';
import { sizeStepMm } from './size-meaning';
import { STANDARD_TIMING } from './standard-timing';
import {
  DESCRIPTOR_OFFSETS,
  DESCRIPTOR_SIZE,
  FEATURES_OFFSET,
  INPUT_OFFSET,
  revisionOf,
  VERSION_OFFSET,
} from './version';

export const MODEL_YEAR_WEEK = 0xff;

const section = (number: string, help: string): { standard: string; help: string } => ({
  standard: `E-EDID 1.4 §${number}`,
  help,
});
const withHex = (digits: number): NumberCodec => ({
  ...integer,
  text: (stored) => `${stored} (${hex(stored, digits)})`,
});

const ALWAYS = fieldSet({
  header: bytesField('Header', 0, 8, undefined, {
    role: 'constant',
    expected: EDID_HEADER,
    ...section('3.3', 'Marks the start of an EDID.'),
  }),
  manufacturer: field(
    'Manufacturer',
    joined(bits(8, 6, 0), byte(9)),
    threeLetters(companyName),
    section('3.4.1', "The maker's three-letter PNP id."),
  ),
  productCode: field(
    'Product code',
    littleEndian(10, 2),
    withHex(4),
    section('3.4.2', "The maker's number for this model. Drivers find their quirks by it."),
  ),
  serialNumber: field('Serial number', littleEndian(12, 4), withHex(8), section('3.4.3', '0 where it is not used.')),
  week: field(
    'Week of manufacture',
    byte(16),
    quantity({ special: { 0: 'not stated', [MODEL_YEAR_WEEK]: 'model year' } }),
    section('3.4.4', '1 to 54. In EDID 1.4, 0xFF makes the year a model year.'),
  ),
  year: field('Year', byte(17), quantity({ plus: 1990 }), section('3.4.4', 'Of manufacture, or the model year.')),
  version: field('EDID version', byte(VERSION_OFFSET), integer, section('3.5', 'The 1 of EDID 1.4.')),
  revision: field(
    'EDID revision',
    byte(VERSION_OFFSET + 1),
    integer,
    section('3.5', 'The 4 of EDID 1.4. It decides what several other bits mean.'),
  ),
  gamma: field('Gamma', byte(23), gamma, section('3.6.3', 'How brightness follows the signal: 2.2 for most displays.')),
  extensionCount: field('Extension count', byte(126), integer, {
    role: 'count',
    ...section('3.11', 'How many 128-byte blocks follow.'),
  }),
});

const centimetres = quantity({ unit: 'cm' });
const SIZE = fieldSet({
  widthCm: field(
    'Screen width',
    byte(21),
    centimetres,
    section('3.6.2', '0 where it is unknown or varies, as for a projector.'),
  ),
  heightCm: field(
    'Screen height',
    byte(22),
    centimetres,
    section('3.6.2', '0 where it is unknown or varies, as for a projector.'),
  ),
});

/** In EDID 1.4 a size whose other side is 0 is a ratio. It keeps its path and its stored number, so it can be set back. */
function aspectField(shape: 'landscape' | 'portrait', at: number): NumberField {
  const ratio = (stored: number): string => ((stored + 99) / 100).toFixed(2);
  const codec: NumberCodec = {
    ...integer,
    text: (stored) => (shape === 'landscape' ? `${ratio(stored)} : 1` : `1 : ${ratio(stored)}`),
    derivation: (stored) => `(${stored} + 99) ÷ 100 = ${ratio(stored)}`,
  };
  return field(
    `Aspect ratio, ${shape}`,
    byte(at),
    codec,
    section('3.6.2', 'With the other side at 0, this byte is a shape and not a size.'),
  );
}
const LANDSCAPE = fieldSet({ widthCm: aspectField('landscape', 21), heightCm: SIZE.heightCm });
const PORTRAIT = fieldSet({ widthCm: SIZE.widthCm, heightCm: aspectField('portrait', 22) });

export const BASE = { ...ALWAYS, ...SIZE };

function stateIdentity(node: RecordNode, facts: Facts): void {
  const input = node.records.at(0);
  if (!input || !node.has(BASE.gamma)) return;
  const manufacturer = lettersOf(node.stored(BASE.manufacturer));
  const { connector, bitsPerColor } = statedInput(input);
  const storedGamma = node.stored(BASE.gamma);
  facts.identity = {
    source: node,
    manufacturer,
    productCode: node.stored(BASE.productCode),
    version: `${node.stored(BASE.version)}.${node.stored(BASE.revision)}`,
    year: node.number(BASE.year),
    digital: isDigital(node.bytes),
    connector,
    bitsPerColor,
    gamma: storedGamma === 0xff ? undefined : (storedGamma + 100) / 100,
  };
  const serial = node.stored(BASE.serialNumber);
  if (serial) facts.serials.push({ source: node, text: String(serial), field: BASE.serialNumber });
}

function stateSize(node: RecordNode, facts: Facts): void {
  const width = node.stored(BASE.widthCm);
  const height = node.stored(BASE.heightCm);
  if (!width || !height || !node.has(BASE.gamma)) return;
  const stepMm = sizeStepMm(node);
  facts.sizes.push({
    source: node,
    origin: 'base',
    widthMm: width * stepMm,
    heightMm: height * stepMm,
    stepMm,
    widthField: BASE.widthCm,
    heightField: BASE.heightCm,
  });
}

export const BASE_BLOCK = recordType({
  key: 'base',
  name: 'Base block',
  standard: 'E-EDID 1.4 §3',
  container: {
    start: DESCRIPTOR_OFFSETS[0],
    end: DESCRIPTOR_OFFSETS[3] + DESCRIPTOR_SIZE,
    lists: [{ key: 'descriptors', family: DESCRIPTORS, filler: DUMMY_DESCRIPTOR.key }],
  },
  lists(parent) {
    const [start] = DESCRIPTOR_OFFSETS;
    const members = parent.records.filter((record) => record.offset >= start);
    return [
      slotList(parent, STANDARD_TIMING),
      { parent, family: FAMILY.descriptor, kinds: DESCRIPTORS.kinds, members, start, slots: DESCRIPTOR_SLOTS },
    ];
  },
  fields: { ...ALWAYS, ...BLOCK_END },
  layout(add, node) {
    const width = node.byte(21);
    const height = node.byte(22);
    const isShape = revisionOf(node.bytes) >= 4 && !width !== !height;
    add.fields(isShape ? (width ? LANDSCAPE : PORTRAIT) : SIZE);
    add.record(VIDEO_INPUT, INPUT_OFFSET, 1);
    add.record(FEATURE_SUPPORT, FEATURES_OFFSET, 1);
    add.record(CHROMATICITY, 25, 10);
    add.record(ESTABLISHED_TIMINGS, 35, 3);
    add.records(STANDARD_TIMING, 38, 2, DESCRIPTOR_OFFSETS[0]);
    for (const at of DESCRIPTOR_OFFSETS) DESCRIPTORS.place(add, node, at, DESCRIPTOR_SIZE);
  },
  summary(node) {
    if (!node.has(BASE.revision)) return 'cut short';
    const product = `${lettersOf(node.stored(BASE.manufacturer))} ${hex(node.stored(BASE.productCode), 4)}`;
    return `${product}, EDID ${node.stored(BASE.version)}.${node.stored(BASE.revision)}`;
  },
  facts(node, facts) {
    stateIdentity(node, facts);
    stateSize(node, facts);
  },
});
