import {
  bit,
  bits,
  byte,
  bytesField,
  field,
  fieldSet,
  flagField,
  integer,
  joined,
  keyed,
  oneOf,
  quantity,
  type NumberField,
  type RecordNode,
  type RecordType,
} from '../../layout';
import { plural } from '../../text';
import type { Facts, Point } from '../facts';
import { recordType } from '../record-type';
import { gamma } from './codecs';
import { DATA_BLOCK_HEADER_SIZE, dataBlockType } from './data-block';

const coordinate = quantity({ times: 1 / 4096, digits: 4 });

/** Two 12-bit coordinates in three bytes. */
export function pointFields(name: string, at: number): [x: NumberField, y: NumberField] {
  return [
    field(`${name} x`, joined(bits(at + 1, 3, 0), byte(at)), coordinate, { help: "x, or u' in CIE 1976 coordinates." }),
    field(`${name} y`, joined(byte(at + 2), bits(at + 1, 7, 4)), coordinate, {
      help: "y, or v' in CIE 1976 coordinates.",
    }),
  ];
}

export function coordinatesField(at: number, position: number): NumberField {
  return field('Colour coordinates', bit(at, position), oneOf({ 0: 'CIE 1931', 1: 'CIE 1976' }), {
    help: "Whether points are (x, y) or (u', v').",
  });
}

function toCie1931([u, v]: Point): Point {
  const divisor = 6 * u - 16 * v + 12;
  return divisor > 0 ? [(9 * u) / divisor, (4 * v) / divisor] : [0, 0];
}

/** `points` are red, green, blue and white. All zeros state nothing. */
export function addChromaticity(source: RecordNode, points: readonly Point[], isCie1976: boolean, facts: Facts): void {
  if (points.every(([x, y]) => !x && !y)) return;
  const [red, green, blue, white] = isCie1976 ? points.map(toCie1931) : points;
  facts.chromaticities.push({ source, origin: 'displayid', red, green, blue, white });
}

const POINT_SIZE = 3;
const [x, y] = pointFields('Coordinate', 0);
const POINT = fieldSet({ x, y });

function pointType(key: string, name: string): RecordType {
  return recordType({
    key,
    name,
    repeats: true,
    fields: POINT,
    summary: (node) => `${node.field(x)?.text}, ${node.field(y)?.text}`,
  });
}

const PRIMARY = pointType('primary', 'Primary colour');
const WHITE_POINT = pointType('white', 'White point');

export const COLOR = fieldSet({
  coordinates: coordinatesField(1, 7),
  transferId: field('Transfer characteristics id', bits(1, 6, 3), integer, {
    help: 'The block with the curves for these colours; 0 for none.',
  }),
  colorMethod: field('Colour method', bit(3, 7), oneOf({ 0: 'spatial', 1: 'temporal' }), {
    help: 'Whether the primaries are side by side or shown in turn.',
  }),
  primaryCount: field('Number of primaries', bits(3, 6, 4), integer, {
    role: 'count',
    help: '0 if a standard colour space is named instead.',
  }),
  whiteCount: field('Number of white points', bits(3, 3, 0), integer, { role: 'count' }),
});

const COLOR_SPACES = [
  'sRGB',
  'BT.601',
  'BT.709',
  'Adobe RGB',
  'DCI-P3',
  'NTSC',
  'EBU',
  'Adobe Wide Gamut RGB',
  'DICOM',
];
const STANDARD_COLOR = fieldSet({ colorSpace: field('Colour space', byte(4), oneOf({ ...COLOR_SPACES })) });

export const COLOR_BLOCK = dataBlockType({
  key: 'color',
  name: 'Colour characteristics',
  standard: 'DisplayID 1.3 §4.3',
  tag: 0x02,
  revisions: [1, 1],
  leastSize: () => DATA_BLOCK_HEADER_SIZE,
  fields: COLOR,
  layout(add, node) {
    const primaries = node.stored(COLOR.primaryCount);
    const whiteStart = primaries ? 4 + primaries * POINT_SIZE : 5;
    if (primaries) add.records(PRIMARY, 4, POINT_SIZE, whiteStart);
    else add.fields(STANDARD_COLOR);
    add.records(WHITE_POINT, whiteStart, POINT_SIZE, whiteStart + node.stored(COLOR.whiteCount) * POINT_SIZE);
  },
  summary: (node) =>
    `${node.field(STANDARD_COLOR.colorSpace)?.text ?? plural(node.stored(COLOR.primaryCount), 'primary', 'primaries')}, ${plural(node.stored(COLOR.whiteCount), 'white point')}`,
  facts(node, facts) {
    if (node.stored(COLOR.primaryCount) !== 3 || node.records.length < 4) return;
    const points = node.records.slice(0, 4).map((point): Point => [point.number(x), point.number(y)]);
    addChromaticity(node, points, node.stored(COLOR.coordinates) === 1, facts);
  },
});

export const TRANSFER = fieldSet({
  transferId: field('Transfer characteristics id', bits(1, 7, 4), integer, {
    help: 'How a colour characteristics block points at this one; 0 for none.',
  }),
  firstIsWhite: flagField('First curve is for white', 3, 7),
  individualCurves: flagField('Individual curves', 3, 6, 'Each primary has a curve of its own.'),
  fourParameters: flagField('Four-parameter curves', 3, 5, 'Curves are given by a formula, not by samples.'),
});

export const CURVE = fieldSet({
  samples: field('Number of samples', byte(0), integer, {
    help: 'Counts the last sample, which is full scale and is not stored. 5 for a formula.',
  }),
});
export const FORMULA_CURVE_SAMPLES = 5;

export const FORMULA_CURVE = recordType({
  key: 'curve',
  name: 'Response curve',
  repeats: true,
  fields: fieldSet({
    ...CURVE,
    ...Object.fromEntries(
      [0, 1, 2, 3].map((index) => [`a${index}`, field(`Coefficient A${index}`, byte(1 + index), integer)]),
    ),
    gamma: field('Gamma', byte(5), gamma),
  }),
  summary: (node) => `gamma ${gamma.text(node.byte(5))}`,
});

export const SAMPLED_CURVE = recordType({
  key: 'curve',
  name: 'Response curve',
  repeats: true,
  fields: CURVE,
  layout(add, node) {
    const help = 'How much each sample lies above the one before, where full scale is 1023.';
    add.field(keyed('increments', bytesField('Increments', 1, node.length - 1, undefined, { help })));
  },
  summary: (node) => plural(node.byte(0), 'sample'),
});

export const TRANSFER_BLOCK = dataBlockType({
  key: 'transfer',
  name: 'Transfer characteristics',
  standard: 'DisplayID 1.3 §4.11',
  tag: 0x0e,
  revisions: [1, 1],
  entriesStart: 4,
  fields: TRANSFER,
  layout(add, node) {
    const isFormula = node.stored(TRANSFER.fourParameters) === 1;
    const sizeAt = (at: number): number => (isFormula ? 1 + FORMULA_CURVE_SAMPLES : Math.max(node.byte(at), 1));
    for (let at = 4; at + sizeAt(at) <= node.length; at += sizeAt(at))
      add.record(isFormula ? FORMULA_CURVE : SAMPLED_CURVE, at, sizeAt(at));
  },
  summary: (node) => plural(node.records.length, 'curve'),
});
