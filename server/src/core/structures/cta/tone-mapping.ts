import {
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  littleEndian,
  oneOf,
  quantity,
  type NumberField,
} from '../../layout';
import { recordType } from '../record-type';
import { ctaDataBlock } from './data-block';
import { pqLuminance } from './parts';

const PRIMARIES_SIZE = 16;

const TONE_MAPPING = fieldSet({
  hasDisplayModel: flagField(
    'Own display model follows',
    2,
    7,
    'The display describes its gamut and luminance (D-RDM).',
  ),
  generalModel: field('General display model', bits(2, 6, 5), oneOf(['none', 'SDR range', 'HDR range']), {
    help: 'The ready-made reference display that a source may map to (G-RDM).',
  }),
  version: field('Version', bits(2, 3, 0), integer),
});

const DISPLAY_MODEL = fieldSet({
  gamut: field('Gamut', bits(3, 7, 6), oneOf(['given here', 'BT.709', 'ST 2113', 'BT.2020'])),
  maxRgb: flagField('MaxRGB', 3, 5),
  useHgig: flagField('Use the HGIG model', 3, 4),
  hgigPeak: field('HGIG peak luminance', bits(3, 2, 0), oneOf(['not used', 600, 1000, 4000, 10_000], 'cd/m²')),
});

function coordinate(name: string, at: number): NumberField {
  return field(name, littleEndian(at, 2), quantity({ times: 0.00002, digits: 5 }));
}

const PRIMARIES = fieldSet({
  redX: coordinate('Red x', 0),
  redY: coordinate('Red y', 2),
  greenX: coordinate('Green x', 4),
  greenY: coordinate('Green y', 6),
  blueX: coordinate('Blue x', 8),
  blueY: coordinate('Blue y', 10),
  whiteX: coordinate('White x', 12),
  whiteY: coordinate('White y', 14),
});

const LUMINANCES = fieldSet({
  minLuminance: field('Minimum luminance', byte(0), pqLuminance(2)),
  fullFrameLuminance: field('Full-frame peak luminance', byte(1), pqLuminance(16)),
});

const WINDOW = fieldSet({
  mantissa: field('Share of the screen', bits(0, 7, 2), quantity({ unit: '64ths' }), { help: 'In 64ths, before the exponent.' }),
  exponent: field('Exponent', bits(0, 1, 0), integer, { help: 'Divides the share by 10 this many times.' }),
  peak: field('Peak luminance code', byte(1), integer, {
    help: 'The luminance of a window of this size, as a PQ code.',
  }),
});

const PEAK_WINDOW = recordType({
  key: 'window',
  name: 'Peak luminance of a window',
  repeats: true,
  fields: WINDOW,
  summary: (node) =>
    `${((100 * node.stored(WINDOW.mantissa)) / 64 / 10 ** node.stored(WINDOW.exponent)).toFixed(2)}% of the screen`,
});

export const TONE_MAPPING_BLOCK = ctaDataBlock({
  key: 'toneMapping',
  name: 'HDMI Forum source-based tone mapping data block',
  standard: 'HDMI 2.1a',
  help: 'Describes the display to a source that maps HDR tones itself (SBTM).',
  tags: { extendedTag: 0x7a },
  starter: '01',
  single: true,
  listedFields: [TONE_MAPPING.generalModel, DISPLAY_MODEL.hgigPeak],
  fields: TONE_MAPPING,
  layout(add, node) {
    if (!node.stored(TONE_MAPPING.hasDisplayModel)) return;
    add.fields(DISPLAY_MODEL);
    const hasPrimaries = node.stored(DISPLAY_MODEL.gamut) === 0;
    if (hasPrimaries) add.fields(PRIMARIES, 4);
    if (node.stored(DISPLAY_MODEL.hgigPeak)) return;
    const at = hasPrimaries ? 4 + PRIMARIES_SIZE : 4;
    add.fields(LUMINANCES, at);
    add.records(PEAK_WINDOW, at + 2, 2, at + 10);
  },
  summary: (node) => `version ${node.stored(TONE_MAPPING.version)}`,
});
