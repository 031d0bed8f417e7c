import {
  bit,
  bits,
  byte,
  curve,
  field,
  fieldSet,
  flagField,
  integer,
  joined,
  oneOf,
  quantity,
  ycbcrFlag,
  type FieldSet,
  type NumberField,
  type Place,
  type RecordNode,
} from '../../layout';
import { ctaDataBlock, VENDOR_AUDIO, VENDOR_VIDEO } from './data-block';
import { stateHdrFormat, stateLuminance } from './luminance-facts';
import { addReservedTail, namesOfSetFlags, pqLuminance, undocumentedBits } from './parts';

const LONG_VERSION_1_SIZE = 15;
const VERSION_0_RESERVED_AT = 22;
const [MIN_NAME, MAX_NAME] = ['Target minimum luminance', 'Target maximum luminance'];

/** A chromaticity coordinate of (first + stored) ÷ steps. */
function coordinate(name: string, place: Place, first = 0, steps = 256): NumberField {
  return field(name, place, quantity({ plus: first, times: 1 / steps, digits: 4 }));
}

const fineX = (name: string, at: number): NumberField =>
  coordinate(name, joined(byte(at + 1), bits(at, 7, 4)), 0, 4096);
const fineY = (name: string, at: number): NumberField =>
  coordinate(name, joined(byte(at + 2), bits(at, 3, 0)), 0, 4096);
const globalDimming = (at: number, position: number): NumberField => flagField('Global dimming', at, position);

const DOLBY_VISION = fieldSet({
  version: field('Layout version', bits(5, 7, 5), integer, { help: 'Picks the layout of the rest of this block.' }),
  ycbcr422: ycbcrFlag('ycbcr422', '12-bit YCbCr 4:2:2', 5, 0),
});

const SHARED = fieldSet({
  uhd60: flagField('2160p at 60 Hz', 5, 1, 'Takes Dolby Vision up to 2160p60, not only up to 30 Hz.'),
  managementVersion: field('Display management version', bits(5, 4, 2), quantity({ plus: 2 })),
});

const VERSION_0 = fieldSet({
  uhd60: SHARED.uhd60,
  globalDimming: globalDimming(5, 2),
  redX: fineX('Red x', 6),
  redY: fineY('Red y', 6),
  greenX: fineX('Green x', 9),
  greenY: fineY('Green y', 9),
  blueX: fineX('Blue x', 12),
  blueY: fineY('Blue y', 12),
  whiteX: fineX('White x', 15),
  whiteY: fineY('White y', 15),
  minLuminance: field(MIN_NAME, joined(byte(19), bits(18, 7, 4)), pqLuminance()),
  maxLuminance: field(MAX_NAME, joined(byte(20), bits(18, 3, 0)), pqLuminance()),
  managementVersion: field('Display management version', bits(21, 7, 4), integer),
  managementRevision: field('Display management revision', bits(21, 3, 0), integer),
});

const VERSION_1 = fieldSet({
  ...SHARED,
  maxLuminance: field(MAX_NAME, bits(6, 7, 1), quantity({ plus: 2, times: 50, unit: 'cd/m²' })),
  globalDimming: globalDimming(6, 0),
  minLuminance: field(
    MIN_NAME,
    bits(7, 7, 1),
    curve({
      unit: 'cd/m²',
      toValue: (stored) => (stored / 127) ** 2,
      toStored: (nits) => 127 * Math.sqrt(nits),
      formula: (stored) => `(${stored} ÷ 127)²`,
    }),
  ),
  colorimetry: field('Colorimetry', bit(7, 0), oneOf(['BT.709', 'P3-D65'])),
  lowLatency: flagField('Low-latency mode', 8, 0, 'Also takes pictures that the source has already mapped.'),
});

const LONG_PRIMARIES = fieldSet({
  redX: coordinate('Red x', byte(9)),
  redY: coordinate('Red y', byte(10)),
  greenX: coordinate('Green x', byte(11)),
  greenY: coordinate('Green y', byte(12)),
  blueX: coordinate('Blue x', byte(13)),
  blueY: coordinate('Blue y', byte(14)),
});

const SHORT_PRIMARIES = fieldSet({
  blueX: coordinate('Blue x', bits(8, 7, 5), 32),
  blueY: coordinate('Blue y', bits(8, 4, 2), 8),
  greenX: coordinate('Green x', bits(9, 7, 1)),
  greenY: coordinate('Green y', bits(10, 7, 1), 128),
  redX: coordinate('Red x', bits(11, 7, 3), 160),
  redY: coordinate('Red y', joined(bits(11, 2, 0), bit(10, 0), bit(9, 0)), 64),
});

const VERSION_2 = fieldSet({
  managementVersion: SHARED.managementVersion,
  backlightControl: flagField('Backlight control', 5, 1, 'The source may drive the backlight.'),
  minLuminance: field(MIN_NAME, bits(6, 7, 3), pqLuminance(20)),
  globalDimming: globalDimming(6, 2),
  minBacklight: field('Lowest backlight luminance', bits(6, 1, 0), quantity({ plus: 1, times: 25, unit: 'cd/m²' })),
  maxLuminance: field(MAX_NAME, bits(7, 7, 3), pqLuminance(65, 2055)),
  undocumented: undocumentedBits(bit(7, 2)),
  standardMode: flagField('Standard mode', 7, 1, 'The display can map the tones itself, beside the low-latency mode.'),
  lowLatencyHdmi: flagField('Low-latency HDMI mode', 7, 0),
  greenX: coordinate('Green x', bits(8, 7, 1)),
  greenY: coordinate('Green y', bits(9, 7, 1), 128),
  depth444: field('4:4:4 colour depth', joined(bit(8, 0), bit(9, 0)), oneOf(['not supported', 10, 12], 'bits')),
  redX: coordinate('Red x', bits(10, 7, 3), 160),
  blueX: coordinate('Blue x', bits(10, 2, 0), 32),
  redY: coordinate('Red y', bits(11, 7, 3), 64),
  blueY: coordinate('Blue y', bits(11, 2, 0), 8),
});

type VersionFields = FieldSet & { readonly minLuminance: NumberField; readonly maxLuminance: NumberField };

function versionFields(node: RecordNode): VersionFields | undefined {
  return [VERSION_0, VERSION_1, VERSION_2][node.stored(DOLBY_VISION.version)];
}

export const DOLBY_VISION_BLOCK = ctaDataBlock({
  key: 'dolbyVision',
  name: 'Dolby Vision data block',
  standard: 'Dolby Vision over HDMI',
  help: 'The display takes Dolby Vision, and wants it mapped to these primaries and luminances.',
  tags: { extendedTag: VENDOR_VIDEO, oui: 0x00d046 },
  starter: '48 03 76 88 60 76 97',
  fields: DOLBY_VISION,
  layout(add, node) {
    const fields = versionFields(node);
    if (fields) add.fields(fields);
    if (fields === VERSION_0) addReservedTail(add, node, VERSION_0_RESERVED_AT);
    if (fields === VERSION_1) add.fields(node.length === LONG_VERSION_1_SIZE ? LONG_PRIMARIES : SHORT_PRIMARIES);
  },
  summary(node) {
    const fields = versionFields(node);
    const peak = fields ? node.number(fields.maxLuminance) : 0;
    return `version ${node.stored(DOLBY_VISION.version)}${peak ? `, up to ${Math.round(peak)} cd/m²` : ''}`;
  },
  facts(node, facts) {
    stateHdrFormat(facts, 'Dolby Vision');
    const fields = versionFields(node);
    if (!fields) return;
    stateLuminance(facts, node, 'dolby-vision', 'max', fields.maxLuminance);
    stateLuminance(facts, node, 'dolby-vision', 'min', fields.minLuminance);
  },
});

const DOLBY_AUDIO = fieldSet({
  headphonesOnly: flagField('Headphones only', 5, 7),
  heightZone: flagField('Height speakers', 5, 6),
  surroundZone: flagField('Surround speakers', 5, 5),
  centerZone: flagField('Centre speaker', 5, 4),
  version: field('Version', bits(5, 2, 0), quantity({ plus: 1 })),
  undocumented: undocumentedBits(bits(6, 7, 1)),
  matPcmOnly: flagField(
    'MAT as 48 kHz PCM only',
    6,
    0,
    'Decodes Dolby MAT only where it carries 48 kHz PCM, so not TrueHD.',
  ),
});

export const DOLBY_AUDIO_BLOCK = ctaDataBlock({
  key: 'dolbyAudio',
  name: 'Dolby audio data block',
  standard: 'Dolby Audio and Dolby Atmos over HDMI',
  help: 'The speaker zones that Dolby Atmos can use.',
  tags: { extendedTag: VENDOR_AUDIO, oui: 0x00d046 },
  starter: '00 00',
  fields: DOLBY_AUDIO,
  summary: (node) => namesOfSetFlags(node, DOLBY_AUDIO).join(', ') || `version ${node.number(DOLBY_AUDIO.version)}`,
});
