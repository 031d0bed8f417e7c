import {
  bit,
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  littleEndian,
  oneOf,
  quantity,
  type FieldSet,
  type NumberCodec,
  type NumberField,
  type Place,
} from '../../layout';
import { longOverShortSide } from './codecs';
import { dataBlockType } from './data-block';
import { markNativeMode } from './parameters';

const TECHNOLOGIES = {
  ...[
    'CRT',
    'LCD',
    'plasma',
    'electroluminescent',
    'inorganic LED',
    'OLED',
    'field emission',
    'electrophoretic',
    'electrochromic',
    'electromechanical',
    'electrowetting',
  ],
  15: 'other',
};

function variantFields(codec: NumberCodec): FieldSet {
  return fieldSet({ variant: field('Technology variant', bits(3, 3, 0), codec) });
}

/** By technology. */
const VARIANTS = [
  variantFields(oneOf({ ...['monochrome', 'three-colour', 'other'] })),
  variantFields(
    oneOf({
      ...[
        'passive TN',
        'passive cholesteric',
        'passive ferroelectric',
        'other passive',
        'active TN',
        'active IPS',
        'active VA',
        'active OCB',
        'active ferroelectric',
      ],
      15: 'other',
    }),
  ),
  variantFields(oneOf({ ...['DC', 'AC'] })),
];
const UNNAMED_VARIANT = variantFields(integer);

const OPERATING_MODES = [
  'reflective, ambient light',
  'reflective, ambient or own light',
  'reflective, own light',
  'transmissive, ambient light',
  'transmissive, ambient or own light',
  'transmissive, own light',
  'emissive',
  'transflective, backlight normally off',
  'transflective, backlight normally on',
  'transparent, ambient light',
  'transparent, emissive',
  'projector, reflective',
  'projector, transmissive',
  'projector, emissive',
];

const SUBPIXEL_LAYOUTS = [
  'not stated',
  'vertical RGB stripes',
  'horizontal RGB stripes',
  'vertical stripes in the order of the primaries',
  'horizontal stripes in the order of the primaries',
  'quad, red at top left',
  'quad, red at bottom left',
  'delta',
  'mosaic',
  'RGB and one more colour',
  'RGB and two more colours',
  'RGB and three more colours',
  'PenTile',
];

const pitch = quantity({ unit: 'mm', times: 0.01, digits: 2 });

export const DEVICE = fieldSet({
  technology: field('Display technology', bits(3, 7, 4), oneOf(TECHNOLOGIES)),
  operatingMode: field('Operating mode', bits(4, 7, 4), oneOf({ ...OPERATING_MODES }), {
    help: 'How the picture is lit.',
  }),
  backlightSwitch: flagField('Backlight can be switched', 4, 3),
  backlightDimming: flagField('Backlight can be dimmed', 4, 2),
  nativeWidth: field(
    'Native width',
    littleEndian(5, 2),
    quantity({ unit: 'pixels', plus: 1, special: { 0: 'not stated' } }),
  ),
  nativeHeight: field(
    'Native height',
    littleEndian(7, 2),
    quantity({ unit: 'lines', plus: 1, special: { 0: 'not stated' } }),
  ),
  aspectRatio: field('Aspect ratio', byte(9), longOverShortSide, { help: 'The long side divided by the short side.' }),
  orientation: field(
    'Default orientation',
    bits(10, 7, 6),
    oneOf({ ...['landscape', 'portrait', 'not fixed', 'not stated'] }),
  ),
  rotation: field('Rotation', bits(10, 5, 4), oneOf({ ...['none', 'clockwise', 'anticlockwise', 'either way'] }), {
    help: 'Which way the screen turns by 90°.',
  }),
  zeroPixel: field(
    'First pixel',
    bits(10, 3, 2),
    oneOf({ ...['top left', 'top right', 'bottom left', 'bottom right'] }),
  ),
  scanDirection: field(
    'Scan direction',
    bits(10, 1, 0),
    oneOf({ ...['not stated', 'lines along the long side', 'lines along the short side'] }),
  ),
  subpixels: field('Subpixel layout', byte(11), oneOf({ ...SUBPIXEL_LAYOUTS })),
  hPitch: field('Horizontal pixel pitch', byte(12), pitch),
  vPitch: field('Vertical pixel pitch', byte(13), pitch),
  colorDepth: field('Colour bit depth', bits(14, 3, 0), integer),
  responseKind: field('Response time measured', bit(15, 7), oneOf({ 0: 'black to white', 1: 'white to black' })),
  responseTime: field('Response time', bits(15, 6, 0), quantity({ unit: 'ms' })),
});

export const DEVICE_BLOCK = dataBlockType({
  key: 'device',
  name: 'Display device data',
  standard: 'DisplayID 1.3 §4.9',
  tag: 0x0c,
  sizes: () => [16],
  listedFields: [DEVICE.scanDirection],
  fields: DEVICE,
  layout: (add, node) => add.fields(VARIANTS[node.stored(DEVICE.technology)] ?? UNNAMED_VARIANT),
  summary: (node) => node.field(DEVICE.technology)?.text ?? '',
  linkFacts: (node, facts) => markNativeMode(node.number(DEVICE.nativeWidth), node.number(DEVICE.nativeHeight), facts),
});

function delayField(name: string, place: Place, stepMs: number, help: string): NumberField {
  return field(name, place, quantity({ unit: 'ms', times: stepMs }), { help });
}

const RISE = 'The time that the supply takes to rise.';

const POWER_SEQUENCE = fieldSet({
  t1Min: delayField('T1 minimum', bits(3, 7, 4), 0.1, RISE),
  t1Max: delayField('T1 maximum', bits(3, 3, 0), 2, RISE),
  t2Max: delayField('T2 maximum', bits(4, 5, 0), 2, 'From power on to valid video.'),
  t3Max: delayField('T3 maximum', bits(5, 5, 0), 2, 'From the end of video to power off.'),
  t4Min: delayField('T4 minimum', bits(6, 6, 0), 10, 'From power off to the next power on.'),
  t5Min: delayField('T5 minimum', bits(7, 5, 0), 10, 'From valid video to backlight on.'),
  t6Min: delayField('T6 minimum', bits(8, 5, 0), 10, 'From backlight off to the end of video.'),
});

export const POWER_SEQUENCE_BLOCK = dataBlockType({
  key: 'powerSequence',
  name: 'Interface power sequencing',
  standard: 'DisplayID 1.3 §4.10',
  tag: 0x0d,
  sizes: () => [9],
  starter: '00'.repeat(6),
  fields: POWER_SEQUENCE,
  summary: () => 'delays T1 to T6',
});
