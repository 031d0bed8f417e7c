import { bits, field, fieldSet, flagField, oneOf, ycbcrFlag, type FieldSet, type RecordNode } from '../../layout';
import { recordType } from '../record-type';
import { INPUT_OFFSET, revisionOf } from './version';

export const isDigital = (bytes: Uint8Array): boolean => bytes[INPUT_OFFSET] >= 0x80;

const SIGNAL_KIND = fieldSet({
  digital: flagField('Digital input', 0, 7, 'Off for an analog (VGA) input. It decides what the other bits mean.'),
});

const ANALOG_INPUT = fieldSet({
  levels: field(
    'Signal levels',
    bits(0, 6, 5),
    oneOf({ 0: '0.700/0.300 V', 1: '0.714/0.286 V', 2: '1.000/0.400 V', 3: '0.700/0.000 V' }),
    { help: 'White above the blanking level, and sync below it.' },
  ),
  pedestal: flagField('Blank-to-black setup', 0, 4, 'Black lies above the blanking level.'),
  separateSync: flagField('Separate sync', 0, 3, 'Takes horizontal and vertical sync on wires of their own.'),
  compositeSync: flagField('Composite sync', 0, 2, 'Takes both syncs on the horizontal sync wire.'),
  syncOnGreen: flagField('Sync on green', 0, 1, 'Takes both syncs on the green video wire.'),
  serrations: flagField('Serrations', 0, 0, 'Composite sync must keep its line pulses during the vertical one.'),
});

const EARLY_DIGITAL_INPUT = fieldSet({
  dfp: flagField('DFP 1.x compatible', 0, 0, 'Takes TMDS with 8 bits a colour, as DVI and HDMI send it.'),
});

const DIGITAL_INPUT = fieldSet({
  bitsPerColor: field(
    'Bits per colour',
    bits(0, 6, 4),
    oneOf({ 0: 'not stated', 1: 6, 2: 8, 3: 10, 4: 12, 5: 14, 6: 16 }, 'bits'),
    { help: 'The depth of each of red, green and blue that the display takes. Drivers dither down to it.' },
  ),
  interface: field(
    'Interface',
    bits(0, 3, 0),
    oneOf({ 0: 'not stated', 1: 'DVI', 2: 'HDMI-a', 3: 'HDMI-b', 4: 'MDDI', 5: 'DisplayPort' }),
    { help: 'The link that this EDID is for. eDP panels say DisplayPort.' },
  ),
});

export const INPUT = { ...SIGNAL_KIND, ...ANALOG_INPUT, ...EARLY_DIGITAL_INPUT, ...DIGITAL_INPUT };

/** What a digital EDID 1.4 input states; nothing for other inputs. */
export function statedInput(node: RecordNode): { connector: string | undefined; bitsPerColor: number | undefined } {
  const link = node.stored(INPUT.interface);
  return {
    connector: link >= 1 && link <= 5 ? INPUT.interface.codec.text(link) : undefined,
    bitsPerColor: node.number(INPUT.bitsPerColor) || undefined,
  };
}

export const VIDEO_INPUT = recordType({
  key: 'input',
  name: 'Video input',
  standard: 'E-EDID 1.4 §3.6.1',
  fields: SIGNAL_KIND,
  layout(add, node) {
    const revision = revisionOf(node.bytes);
    if (!isDigital(node.bytes)) add.fields(ANALOG_INPUT);
    else if (revision >= 4) add.fields(DIGITAL_INPUT);
    else if (revision >= 2) add.fields(EARLY_DIGITAL_INPUT);
  },
  flat: true,
  summary(node) {
    const { connector, bitsPerColor } = statedInput(node);
    const parts = [
      isDigital(node.bytes) ? 'digital' : 'analog',
      connector,
      bitsPerColor && `${bitsPerColor} bits a colour`,
    ];
    return parts.filter(Boolean).join(', ');
  },
});

const COMMON_FEATURES = fieldSet({
  standby: flagField('Standby', 0, 7, 'Has the DPMS standby state.'),
  suspend: flagField('Suspend', 0, 6, 'Has the DPMS suspend state.'),
  activeOff: flagField('Active off', 0, 5, 'Sleeps at very low power when the signal stops.'),
  srgb: flagField('sRGB is the default', 0, 2, "The chromaticity must then be sRGB's."),
});

const COLOR_TYPE = fieldSet({
  colorType: field(
    'Colour type',
    bits(0, 4, 3),
    oneOf({ 0: 'monochrome', 1: 'RGB', 2: 'other than RGB', 3: 'not stated' }),
    { help: 'What kind of colour the screen makes.' },
  ),
});

const ENCODINGS = fieldSet({
  ycbcr422: ycbcrFlag('ycbcr422', 'YCbCr 4:2:2', 0, 4, 'Takes YCbCr 4:2:2 as well as RGB.'),
  ycbcr444: ycbcrFlag('ycbcr444', 'YCbCr 4:4:4', 0, 3, 'Takes YCbCr 4:4:4 as well as RGB.'),
});

const EARLY_TIMING_FEATURES = fieldSet({
  preferredTiming: flagField('First timing is preferred', 0, 1, 'EDID 1.3 requires this.'),
  gtf: flagField('Default GTF', 0, 0, 'Takes any GTF mode within its range limits.'),
});

const TIMING_FEATURES = fieldSet({
  preferredIsNative: flagField('Preferred timing is native', 0, 1, "The first timing has the panel's own pixel count."),
  continuousFrequency: flagField(
    'Continuous frequency',
    0,
    0,
    'Takes any mode within its range limits, and not only those listed. Linux needs it for DisplayPort VRR.',
  ),
});

export const FEATURES = {
  ...COMMON_FEATURES,
  ...COLOR_TYPE,
  ...ENCODINGS,
  ...EARLY_TIMING_FEATURES,
  ...TIMING_FEATURES,
};

const EARLY_FEATURES: FieldSet = { ...COLOR_TYPE, ...EARLY_TIMING_FEATURES };
const ANALOG_FEATURES: FieldSet = { ...COLOR_TYPE, ...TIMING_FEATURES };
const DIGITAL_FEATURES: FieldSet = { ...ENCODINGS, ...TIMING_FEATURES };

export const FEATURE_SUPPORT = recordType({
  key: 'features',
  name: 'Features',
  standard: 'E-EDID 1.4 §3.6.4',
  fields: COMMON_FEATURES,
  layout(add, node) {
    if (revisionOf(node.bytes) < 4) add.fields(EARLY_FEATURES);
    else add.fields(isDigital(node.bytes) ? DIGITAL_FEATURES : ANALOG_FEATURES);
  },
  flat: true,
  summary(node) {
    const set = Object.values(FEATURES).filter((described) => node.value(described) === true);
    return set.map((described) => described.name).join(', ') || 'none';
  },
});
