import {
  bit,
  bits,
  byte,
  field,
  fieldSet,
  flag,
  integer,
  oneOf,
  quantity,
  reservedField,
  type FieldSet,
  type NumberField,
  type RecordNode,
  type Ycbcr,
} from '../../layout';
import { listed } from '../../text';
import { recordType } from '../record-type';
import { versionNibbles } from './codecs';
import { dataBlockType, flagRun } from './data-block';

const FULL_DEPTHS = [6, 8, 10, 12, 14, 16];
const SUBSAMPLED_DEPTHS = FULL_DEPTHS.slice(1);

/** One flag for each colour depth, such as `rgbAt8` or `ycbcr444At10`. */
function depthFlags(
  key: 'rgb' | Ycbcr,
  name: string,
  at: number,
  depths: readonly number[],
): Record<string, NumberField> {
  const notes = { offers: key === 'rgb' ? undefined : key };
  return Object.fromEntries(
    depths.map((depth, index) => [
      `${key}At${depth}`,
      field(`${name} at ${depth} bits per colour`, bit(at, index), flag, notes),
    ]),
  );
}

function commonDepthFlags(at: number): Record<string, NumberField> {
  return {
    ...depthFlags('rgb', 'RGB', at, FULL_DEPTHS),
    ...depthFlags('ycbcr444', 'YCbCr 4:4:4', at + 1, FULL_DEPTHS),
    ...depthFlags('ycbcr422', 'YCbCr 4:2:2', at + 2, SUBSAMPLED_DEPTHS),
  };
}

function rgbSummary(node: RecordNode, at: number): string {
  const depths = FULL_DEPTHS.filter((_, position) => (node.byte(at) >> position) & 1);
  return depths.length ? `RGB at ${listed(depths.map(String))} bits` : 'no RGB depth';
}

const INTERFACE_TYPES = [
  'analog',
  'LVDS',
  'TMDS',
  'RSDS',
  'DVI-D',
  'DVI-I analog',
  'DVI-I digital',
  'HDMI-A',
  'HDMI-B',
  'MDDI',
  'DisplayPort',
  'proprietary digital',
];

export const INTERFACE = fieldSet({
  type: field('Interface type', bits(3, 7, 4), oneOf({ ...INTERFACE_TYPES })),
  version: field('Interface version', byte(4), versionNibbles, {
    help: "The version of the interface's own standard.",
  }),
  ...commonDepthFlags(5),
  protection: field('Content protection', bits(8, 3, 0), oneOf({ ...['none', 'HDCP', 'DTCP', 'DPCP'] })),
  protectionVersion: field('Content protection version', byte(9), versionNibbles),
  spreadSpectrum: field('Spread spectrum', bits(10, 7, 6), oneOf({ ...['none', 'down', 'centre'] })),
  spread: field('Spread', bits(10, 3, 0), quantity({ unit: '%', times: 0.1 }), {
    help: 'How far the clock may wander.',
  }),
});

const ANALOG = fieldSet({
  connector: field('Analog connector', bits(3, 3, 0), oneOf({ ...['VGA', 'NAVI-V', 'NAVI-D'] })),
});
const DIGITAL = fieldSet({
  links: field('Number of links', bits(3, 3, 0), integer, { help: 'Channels, links or lanes.' }),
});

function signalFields(at: number): Record<string, NumberField> {
  return {
    signalMode: field('Signal mode', bit(at, 2), oneOf({ 0: 'data enable', 1: 'fixed' })),
    signalLevel: field('Signal level', bit(at, 1), oneOf({ 0: 'high', 1: 'low' }), {
      help: 'The active level of data enable, or the fixed level.',
    }),
    strobe: field('Data strobe', bit(at, 0), oneOf({ 0: 'falling edge', 1: 'rising edge' }), {
      help: 'The edge of the shift clock on which data is read.',
    }),
  };
}

/** The last two bytes, by interface type. */
const ATTRIBUTES: Readonly<Partial<Record<number, FieldSet>>> = {
  1: fieldSet({
    colorMapping: field('LVDS colour mapping', bit(11, 4), oneOf({ 0: 'normal', 1: '6-bit compatible' })),
    ...flagRun(11, 0, [
      ['supply3V3', '3.3 V supply'],
      ['supply5V', '5 V supply'],
      ['supply12V', '12 V supply'],
      ['supply2V8', '2.8 V supply'],
    ]),
    ...signalFields(12),
  }),
  11: fieldSet({ ...signalFields(11), reserved12: reservedField(byte(12)) }),
};
const NO_ATTRIBUTES = fieldSet({ reserved11: reservedField(byte(11)), reserved12: reservedField(byte(12)) });

export const INTERFACE_BLOCK = dataBlockType({
  key: 'interface',
  name: 'Display interface',
  standard: 'DisplayID 1.3 §4.12',
  tag: 0x0f,
  sizes: () => [13],
  starter: '00'.repeat(10),
  fields: INTERFACE,
  layout(add, node) {
    const type = node.stored(INTERFACE.type);
    add.fields(type ? DIGITAL : ANALOG);
    add.fields(ATTRIBUTES[type] ?? NO_ATTRIBUTES);
  },
  summary: (node) => `${node.field(INTERFACE.type)?.text ?? 'no type'}, ${rgbSummary(node, 5)}`,
});

export const INTERFACE_FEATURES = fieldSet({
  ...commonDepthFlags(3),
  ...depthFlags('ycbcr420', 'YCbCr 4:2:0', 6, SUBSAMPLED_DEPTHS),
  minYcbcr420Clock: field('Lowest pixel rate for YCbCr 4:2:0', byte(7), quantity({ unit: 'MHz', times: 74.25 }), {
    help: '0 if every mode can be sent as 4:2:0.',
  }),
  ...flagRun(8, 5, [
    ['audio48kHz', 'Audio at 48 kHz'],
    ['audio44kHz', 'Audio at 44.1 kHz'],
    ['audio32kHz', 'Audio at 32 kHz'],
  ]),
  ...flagRun(9, 0, [
    ['srgb', 'sRGB colours and curve'],
    ['bt601', 'BT.601 colours and curve'],
    ['bt709', 'BT.709 colours with the BT.1886 curve'],
    ['adobeRgb', 'Adobe RGB colours and curve'],
    ['dciP3', 'DCI-P3 colours and curve'],
    ['bt2020', 'BT.2020 colours and curve'],
    ['bt2020Pq', 'BT.2020 colours with the ST 2084 curve', 'The signal of HDR10.'],
  ]),
  reserved10: reservedField(byte(10)),
  combinationCount: field('Number of further combinations', bits(11, 2, 0), integer, { role: 'count' }),
});

const COMBINATION = fieldSet({
  colorSpace: field(
    'Colour space',
    bits(0, 7, 4),
    oneOf({ ...['not stated', 'sRGB', 'BT.601', 'BT.709', 'Adobe RGB', 'DCI-P3', 'BT.2020', 'custom'] }),
  ),
  eotf: field(
    'Transfer curve',
    bits(0, 3, 0),
    oneOf({
      ...[
        'not stated',
        'sRGB',
        'BT.601',
        'BT.1886',
        'Adobe RGB',
        'DCI-P3',
        'BT.2020',
        'gamma',
        'ST 2084',
        'hybrid log-gamma',
        'custom',
      ],
    }),
  ),
});

const COLOR_COMBINATION = recordType({
  key: 'combination',
  name: 'Colour space and curve',
  repeats: true,
  fields: COMBINATION,
  summary: (node) => `${node.field(COMBINATION.colorSpace)?.text} with curve ${node.field(COMBINATION.eotf)?.text}`,
});

export const INTERFACE_FEATURES_BLOCK = dataBlockType({
  key: 'interfaceFeatures',
  name: 'Display interface features',
  standard: 'DisplayID 2.0 §4.5',
  tag: 0x26,
  sizes: (node) => [12 + node.stored(INTERFACE_FEATURES.combinationCount)],
  starter: '00'.repeat(9),
  fields: INTERFACE_FEATURES,
  layout(add, node) {
    const { combinationCount } = INTERFACE_FEATURES;
    add.records(COLOR_COMBINATION, combinationCount.end, 1, combinationCount.end + node.stored(combinationCount));
  },
  summary: (node) => rgbSummary(node, 3),
  facts(node, facts) {
    if (node.stored(INTERFACE_FEATURES.bt2020Pq) && !facts.hdrFormats.includes('HDR10')) facts.hdrFormats.push('HDR10');
  },
});
