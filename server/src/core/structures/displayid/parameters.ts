import {
  bit,
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  littleEndian,
  oneOf,
  quantity,
  type NumberField,
  type RecordNode,
} from '../../layout';
import { decimal } from '../../text';
import type { Facts, Point } from '../facts';
import { gamma, halfFloatNits, longOverShortSide } from './codecs';
import { addChromaticity, coordinatesField, pointFields } from './color';
import { dataBlockType, flagRun, revisionOf } from './data-block';

export type SizeFields = Readonly<Record<'widthMm' | 'heightMm', NumberField>>;

function sizeFields(stepMm: number): SizeFields {
  const codec = quantity({ unit: 'mm', times: stepMm });
  return fieldSet({
    widthMm: field('Image width', littleEndian(3, 2), codec),
    heightMm: field('Image height', littleEndian(5, 2), codec),
  });
}

export const FINE_SIZE = sizeFields(0.1);
const COARSE_SIZE = sizeFields(1);

export const NATIVE_PIXELS = fieldSet({
  nativeWidth: field('Native width', littleEndian(7, 2), quantity({ unit: 'pixels' }), {
    help: '0 for a display with no fixed pixels.',
  }),
  nativeHeight: field('Native height', littleEndian(9, 2), quantity({ unit: 'lines' }), {
    help: '0 for a display with no fixed pixels.',
  }),
});

const bitsPerColor = quantity({ unit: 'bits per colour', plus: 1 });

export const PARAMETERS_V1 = fieldSet({
  ...FINE_SIZE,
  ...NATIVE_PIXELS,
  ...flagRun(11, 0, [
    ['deinterlacing', 'De-interlacing', 'The display makes interlaced video progressive.'],
    [
      'audioInfoPackets',
      'ACP and ISRC packets',
      "The display takes HDMI's audio content protection and recording code packets.",
    ],
    ['fixedPixelFormat', 'Fixed pixel format', 'The display takes its native resolution alone.'],
    ['fixedTiming', 'Fixed timing', 'The display takes one timing alone.'],
    ['powerManagement', 'Power management', 'The display follows VESA DPM.'],
    ['audioOverride', 'Audio input override', 'Audio on the video link takes the place of other inputs.'],
    ['separateAudio', 'Separate audio inputs'],
    ['audio', 'Audio on the video link'],
  ]),
  gamma: field('Gamma', byte(12), gamma),
  aspectRatio: field('Aspect ratio', byte(13), longOverShortSide, { help: 'The long side divided by the short side.' }),
  overallDepth: field('Overall colour depth', bits(14, 7, 4), bitsPerColor, {
    help: 'What the display shows, with dithering.',
  }),
  nativeDepth: field('Native colour depth', bits(14, 3, 0), bitsPerColor, { help: 'What the panel itself shows.' }),
});

const SCAN_ORDERS = [
  'left to right, top to bottom',
  'right to left, top to bottom',
  'top to bottom, right to left',
  'bottom to top, right to left',
  'right to left, bottom to top',
  'left to right, bottom to top',
  'bottom to top, left to right',
  'top to bottom, left to right',
];

const POINTS = ['Red', 'Green', 'Blue', 'White'].map((name, index) => pointFields(name, 12 + 3 * index));
const [[redX, redY], [greenX, greenY], [blueX, blueY], [whiteX, whiteY]] = POINTS;

function luminanceField(name: string, at: number, help: string): NumberField {
  return field(name, littleEndian(at, 2), halfFloatNits, { help });
}

export const PARAMETERS_V2 = fieldSet({
  sizeStep: field('Image size step', bit(1, 7), oneOf({ 0: 0.1, 1: 1 }, 'mm')),
  ...NATIVE_PIXELS,
  speakers: field('Speakers', bit(11, 7), oneOf({ 0: 'built in', 1: 'not built in' })),
  coordinates: coordinatesField(11, 6),
  luminanceMeaning: field('Luminance figures', bits(11, 4, 3), oneOf({ 0: 'guaranteed', 1: 'guidance' }), {
    help: 'Whether the display always reaches its maximum luminances, or they guide the source.',
  }),
  scanOrder: field('Scan orientation', bits(11, 2, 0), oneOf({ ...SCAN_ORDERS }), {
    help: 'The order in which pixels, then lines, are drawn.',
  }),
  redX,
  redY,
  greenX,
  greenY,
  blueX,
  blueY,
  whiteX,
  whiteY,
  maxFullLuminance: luminanceField('Maximum luminance, full screen', 24, 'With the whole screen white.'),
  maxLuminance: luminanceField('Maximum luminance, 10% window', 26, 'With a tenth of the screen white.'),
  minLuminance: luminanceField('Minimum luminance', 28, 'With the screen black.'),
  technology: field(
    'Display technology',
    bits(30, 6, 4),
    oneOf({ 0: 'not stated', 1: 'active-matrix LCD', 2: 'OLED' }),
  ),
  nativeDepth: field(
    'Native colour depth',
    bits(30, 2, 0),
    oneOf({ 0: 'not stated', 1: 6, 2: 8, 3: 10, 4: 12, 5: 16 }, 'bits per colour'),
    { help: 'What the panel itself shows.' },
  ),
  gamma: field('Gamma', byte(31), gamma),
});

const THEME = fieldSet({
  darkTheme: flagField('Dark theme preferred', 30, 7, 'The display asks for a dark user interface.'),
});

function sizeFieldsOf(node: RecordNode): SizeFields {
  return node.stored(PARAMETERS_V2.sizeStep) ? COARSE_SIZE : FINE_SIZE;
}

function addSize(node: RecordNode, facts: Facts): void {
  const fields = sizeFieldsOf(node);
  const [widthMm, heightMm] = [node.number(fields.widthMm), node.number(fields.heightMm)];
  if (!widthMm || !heightMm) return;
  const stepMm = fields === COARSE_SIZE ? 1 : 0.1;
  facts.sizes.push({
    source: node,
    origin: 'displayid',
    widthMm,
    heightMm,
    stepMm,
    widthField: fields.widthMm,
    heightField: fields.heightMm,
  });
}

/** A native resolution names no rate, so the preferred mode of that size stands for it, or else the first. */
export function markNativeMode(width: number, height: number, facts: Facts): void {
  const modes = facts.modes.filter(
    ({ timing }) => timing.width === width && timing.height === height && !timing.interlaced,
  );
  const mode = modes.find(({ native }) => native) ?? modes.find(({ preferred }) => preferred) ?? modes.at(0);
  if (mode) mode.native = true;
}

function linkFacts(node: RecordNode, facts: Facts): void {
  markNativeMode(node.number(NATIVE_PIXELS.nativeWidth), node.number(NATIVE_PIXELS.nativeHeight), facts);
}

function summary(node: RecordNode): string {
  const { widthMm, heightMm } = sizeFieldsOf(node);
  const pixels = `${node.number(NATIVE_PIXELS.nativeWidth)}×${node.number(NATIVE_PIXELS.nativeHeight)}`;
  return `${pixels}, ${decimal(node.number(widthMm))} × ${decimal(node.number(heightMm))} mm`;
}

export const PARAMETERS_V1_BLOCK = dataBlockType({
  key: 'parameters',
  name: 'Display parameters',
  standard: 'DisplayID 1.3 §4.2',
  tag: 0x01,
  sizes: () => [15],
  starter: '00'.repeat(12),
  fields: PARAMETERS_V1,
  summary,
  linkFacts,
  facts: addSize,
});

const LUMINANCES = [
  ['frame-average', PARAMETERS_V2.maxFullLuminance],
  ['max', PARAMETERS_V2.maxLuminance],
  ['min', PARAMETERS_V2.minLuminance],
] as const;

export const PARAMETERS_V2_BLOCK = dataBlockType({
  key: 'parameters',
  name: 'Display parameters',
  standard: 'DisplayID 2.0 §4.2',
  tag: 0x21,
  revisions: [0, 1],
  sizes: () => [32],
  starter: '00'.repeat(29),
  listedFields: [PARAMETERS_V2.luminanceMeaning],
  fields: PARAMETERS_V2,
  layout(add, node) {
    add.fields(sizeFieldsOf(node));
    if (revisionOf(node) >= 1) add.fields(THEME);
  },
  summary,
  linkFacts,
  facts(node, facts) {
    addSize(node, facts);
    if (!node.has(whiteY)) return;
    const points = POINTS.map(([x, y]): Point => [node.number(x), node.number(y)]);
    addChromaticity(node, points, node.stored(PARAMETERS_V2.coordinates) === 1, facts);
    for (const [of, described] of LUMINANCES) {
      const nits = node.value(described);
      if (typeof nits === 'number' && (nits > 0 || of === 'min'))
        facts.luminances.push({ source: node, origin: 'displayid', of, nits, field: described });
    }
  },
});

const BRIGHTNESS = fieldSet({
  minSdr: luminanceField('Minimum SDR luminance', 3, 'Full-screen white at the lowest brightness setting.'),
  maxSdr: luminanceField(
    'Suggested maximum SDR luminance',
    5,
    'Full-screen white at the highest ordinary brightness setting.',
  ),
  boostSdr: luminanceField(
    'Boosted maximum SDR luminance',
    7,
    'The most that white reaches with the brightness boosted.',
  ),
});

export const BRIGHTNESS_BLOCK = dataBlockType({
  key: 'brightness',
  name: 'Brightness luminance range',
  standard: 'DisplayID 2.1, Brightness Luminance Range Data Block',
  tag: 0x2e,
  sizes: () => [9],
  fields: BRIGHTNESS,
  summary: (node) =>
    [BRIGHTNESS.minSdr, BRIGHTNESS.maxSdr].flatMap((described) => node.field(described)?.text ?? []).join(' to '),
});
