import {
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  hexNumber,
  integer,
  littleEndian,
  oneOf,
  type NumberField,
  type RecordNode,
} from '../../layout';
import { recordType } from '../record-type';
import { ctaDataBlock, VENDOR_VIDEO } from './data-block';
import { stateHdrFormat, stateLuminance } from './luminance-facts';
import { blackLuminanceField, namesOfSetFlags, peakLuminance } from './parts';

const TRANSFER_FUNCTIONS = fieldSet({
  sdr: flagField('SDR gamma', 2, 0, 'Takes the traditional gamma curve over the standard luminance range.'),
  hdrGamma: flagField('HDR gamma', 2, 1, "Takes the traditional gamma curve over the display's whole luminance range."),
  pq: flagField('PQ (ST 2084)', 2, 2, 'Takes the perceptual quantizer curve, which HDR10 uses.'),
  hlg: flagField('HLG', 2, 3, 'Takes hybrid log-gamma, which broadcasters use.'),
});

export const HDR_STATIC = fieldSet({
  ...TRANSFER_FUNCTIONS,
  metadataType1: flagField(
    'Static metadata type 1',
    3,
    0,
    'Takes the mastering display and light level figures of HDR10.',
  ),
  maxLuminance: field('Maximum luminance', byte(4), peakLuminance, {
    help: 'The brightest highlight that content should have. Sources map their tones to it.',
  }),
  maxFrameAverage: field('Maximum frame-average luminance', byte(5), peakLuminance, {
    help: 'The brightest that content should be over a whole frame.',
  }),
});

const minLuminance = blackLuminanceField(
  'minLuminance',
  'Minimum luminance',
  byte(6),
  'The darkest that content should be. It is stored as a share of the maximum, and moves with it.',
);

export function hdrMinLuminanceField(node: RecordNode): NumberField {
  return minLuminance(node.stored(HDR_STATIC.maxLuminance));
}

export const HDR_STATIC_BLOCK = ctaDataBlock({
  key: 'hdrStatic',
  name: 'HDR static metadata data block',
  standard: 'CTA-861-I §7.5.13',
  help: 'The HDR curves that the display takes, and the luminance that it wants content to have.',
  tags: { extendedTag: 0x06 },
  starter: '05 01 00 00 00',
  leastSize: () => 4,
  buildsWhole: true,
  single: true,
  reservedBits: () => [[2, 0x30, 'the HDR curves']],
  fields: HDR_STATIC,
  layout: (add, node) => add.field(hdrMinLuminanceField(node)),
  summary(node) {
    const peak = node.number(HDR_STATIC.maxLuminance);
    const parts = [...namesOfSetFlags(node, TRANSFER_FUNCTIONS), ...(peak ? [`up to ${Math.round(peak)} cd/m²`] : [])];
    return parts.join(', ') || 'no curve';
  },
  facts(node, facts) {
    if (node.stored(HDR_STATIC.pq)) stateHdrFormat(facts, 'HDR10');
    if (node.stored(HDR_STATIC.hlg)) stateHdrFormat(facts, 'HLG');
    stateLuminance(facts, node, 'cta', 'max', HDR_STATIC.maxLuminance);
    stateLuminance(facts, node, 'cta', 'frame-average', HDR_STATIC.maxFrameAverage);
    stateLuminance(facts, node, 'cta', 'min', hdrMinLuminanceField(node));
  },
});

const [ST_2094_10, SL_HDR, ST_2094_40] = [1, 2, 4];

const DYNAMIC_METADATA = fieldSet({
  length: field('Entry length', byte(0), integer, { role: 'length', help: 'How many bytes of this entry follow.' }),
  type: field(
    'Metadata type',
    littleEndian(1, 2),
    oneOf({
      [ST_2094_10]: 'ST 2094-10',
      [SL_HDR]: 'SL-HDR (ETSI TS 103 433)',
      3: 'H.265 colour remapping',
      [ST_2094_40]: 'ST 2094-40',
      0x100: 'graphics overlay flag',
    }),
  ),
});
const METADATA_VERSION = fieldSet({ version: field('Version', bits(3, 3, 0), integer) });
const SL_HDR_MODES = fieldSet({
  slHdr1: flagField('SL-HDR1', 3, 4),
  slHdr2: flagField('SL-HDR2', 3, 5),
  slHdr3: flagField('SL-HDR3', 3, 6),
});
const SUPPORT_FLAGS = fieldSet({
  support: field('Support flags', byte(3), hexNumber(), { help: 'Their meaning depends on the metadata type.' }),
});

const DYNAMIC_METADATA_TYPE = recordType({
  key: 'metadata',
  name: 'Dynamic metadata type',
  repeats: true,
  fields: DYNAMIC_METADATA,
  layout(add, node) {
    const type = node.stored(DYNAMIC_METADATA.type);
    add.fields([ST_2094_10, SL_HDR, ST_2094_40].includes(type) ? METADATA_VERSION : SUPPORT_FLAGS);
    if (type === SL_HDR) add.fields(SL_HDR_MODES);
  },
  summary: (node) => node.field(DYNAMIC_METADATA.type)?.text ?? 'cut short',
});

export const HDR_DYNAMIC_BLOCK = ctaDataBlock({
  key: 'hdrDynamic',
  name: 'HDR dynamic metadata data block',
  standard: 'CTA-861-I §7.5.14',
  help: 'The kinds of scene-by-scene HDR metadata that the display takes.',
  tags: { extendedTag: 0x07 },
  starter: '03 04 00 01',
  leastSize: () => 5,
  layout(add, node) {
    for (let at = 2; at < node.length; at += 1 + node.byte(at))
      add.record(DYNAMIC_METADATA_TYPE, at, 1 + node.byte(at));
  },
  summary: (node) => node.records.map((entry) => entry.summary).join(', '),
});

const HDR10_PLUS_PEAKS = [
  'not stated',
  200,
  300,
  400,
  500,
  600,
  800,
  1000,
  1200,
  1500,
  2000,
  2500,
  3000,
  4000,
  6000,
  8000,
];

const HDR10_PLUS = fieldSet({
  peakLuminance: field('Peak luminance', bits(5, 7, 4), oneOf(HDR10_PLUS_PEAKS, 'cd/m²')),
  fullFrameShare: field('Full-frame luminance', bits(5, 3, 2), oneOf([10, 20, 40, 80], '%'), {
    help: 'The luminance of a white screen, as a share of the peak.',
  }),
  version: field('Application version', bits(5, 1, 0), integer),
});

export const HDR10_PLUS_BLOCK = ctaDataBlock({
  key: 'hdr10Plus',
  name: 'HDR10+ data block',
  standard: 'HDR10+ Technical Specification',
  help: 'The display takes the scene-by-scene metadata of HDR10+.',
  tags: { extendedTag: VENDOR_VIDEO, oui: 0x90848b },
  starter: '01',
  fields: HDR10_PLUS,
  summary: (node) => `version ${node.stored(HDR10_PLUS.version)}`,
  facts(node, facts) {
    stateHdrFormat(facts, 'HDR10+');
    stateLuminance(facts, node, 'hdr10-plus', 'max', HDR10_PLUS.peakLuminance);
  },
});
