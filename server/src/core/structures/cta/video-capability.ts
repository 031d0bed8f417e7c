import { bits, field, fieldSet, flagField, oneOf } from '../../layout';
import { ctaDataBlock } from './data-block';
import { namesOfSetFlags } from './parts';

export const OVERSCANNED = 1;
export const UNDERSCANNED = 2;
const EITHER_SCAN = 3;
const SCANS = { [OVERSCANNED]: 'always overscanned', [UNDERSCANNED]: 'always underscanned', [EITHER_SCAN]: 'either' };

export const VIDEO_CAPABILITY = fieldSet({
  selectableYccRange: flagField(
    'Selectable YCbCr range',
    2,
    7,
    'The display obeys a source that says whether its YCbCr is full or limited range (QY).',
  ),
  selectableRgbRange: flagField(
    'Selectable RGB range',
    2,
    6,
    'The display obeys a source that says whether its RGB is full or limited range (QS).',
  ),
  preferredScan: field('Scan of the preferred format', bits(2, 5, 4), oneOf({ 0: 'as for its kind', ...SCANS }), {
    help: 'Whether the edges of the preferred format are cropped (overscanned), where that differs from the other two fields.',
  }),
  itScan: field('Scan of computer formats', bits(2, 3, 2), oneOf({ 0: 'not supported', ...SCANS }), {
    help: 'Whether the edges of IT formats are cropped (overscanned) or shown (underscanned).',
  }),
  ceScan: field('Scan of television formats', bits(2, 1, 0), oneOf({ 0: 'not supported', ...SCANS }), {
    help: 'Whether the edges of CE formats are cropped (overscanned) or shown (underscanned).',
  }),
});

export const VIDEO_CAPABILITY_BLOCK = ctaDataBlock({
  key: 'videoCapability',
  name: 'Video capability data block',
  standard: 'CTA-861-I §7.5.6',
  help: 'How the display treats quantization range and overscan.',
  tags: { extendedTag: 0x00 },
  starter: 'ca',
  buildsWhole: true,
  single: true,
  fields: VIDEO_CAPABILITY,
  summary: (node) => namesOfSetFlags(node, VIDEO_CAPABILITY).join(', ') || 'fixed quantization range',
});

export const COLORIMETRY = fieldSet({
  bt2020Rgb: flagField('BT.2020 RGB', 2, 7, 'Takes RGB in the wide gamut of ITU-R BT.2020, as HDR uses.'),
  bt2020Ycc: flagField('BT.2020 YCC', 2, 6, 'Takes YCbCr in the wide gamut of ITU-R BT.2020, as HDR uses.'),
  bt2020Cycc: flagField('BT.2020 cYCC', 2, 5, 'Takes the constant-luminance YCbCr of ITU-R BT.2020.'),
  opRgb: flagField('opRGB', 2, 4, 'Takes RGB in the gamut of IEC 61966-2-5, also known as Adobe RGB.'),
  opYcc601: flagField('opYCC601', 2, 3, 'Takes YCbCr in the gamut of IEC 61966-2-5.'),
  sYcc601: flagField('sYCC601', 2, 2, 'Takes the YCbCr of still cameras, IEC 61966-2-1.'),
  xvYcc709: flagField('xvYCC709', 2, 1, 'Takes the extended-gamut YCbCr of IEC 61966-2-4 for high definition.'),
  xvYcc601: flagField('xvYCC601', 2, 0, 'Takes the extended-gamut YCbCr of IEC 61966-2-4 for standard definition.'),
  st2113Rgb: flagField('ST 2113 RGB (P3)', 3, 7, 'Takes RGB in the P3 gamut of SMPTE ST 2113.'),
  ictcp: flagField('ICtCp', 3, 6, 'Takes the ICtCp encoding of ITU-R BT.2100.'),
  srgb: flagField('sRGB', 3, 5, 'Obeys a source that says that its RGB is sRGB.'),
  defaultRgb: flagField(
    'Default RGB',
    3,
    4,
    "Obeys a source that says that its RGB has the base block's chromaticities.",
  ),
  gamutMetadata: flagField('Gamut metadata P0', 3, 0, "Takes HDMI's description of the gamut boundary, profile P0."),
});

export const COLORIMETRY_BLOCK = ctaDataBlock({
  key: 'colorimetry',
  name: 'Colorimetry data block',
  standard: 'CTA-861-I §7.5.5',
  help: 'The colour spaces that the display takes beyond the default ones.',
  tags: { extendedTag: 0x05 },
  starter: '00 20',
  buildsWhole: true,
  single: true,
  reservedBits: () => [[3, 0x0e, 'the colour spaces']],
  fields: COLORIMETRY,
  summary: (node) => namesOfSetFlags(node, COLORIMETRY).join(', ') || 'none',
});
