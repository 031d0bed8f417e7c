import {
  bits,
  byte,
  curve,
  field,
  fieldSet,
  integer,
  joined,
  littleEndian,
  quantity,
  type NumberCodec,
  type NumberField,
} from '../../layout';
import { recordType } from '../record-type';
import { coordinate, coordinateOf, gamma } from './codecs';
import { DATA_AT, descriptorHeader, endingField } from './descriptor-header';

const POINT = fieldSet({
  index: field('Index', byte(0), quantity({ special: { 0: 'unused' } }), {
    help: "Numbers the white points; 1 is the base block's own.",
  }),
  whiteX: field('White x', joined(byte(2), bits(1, 3, 2)), coordinate),
  whiteY: field('White y', joined(byte(3), bits(1, 1, 0)), coordinate),
  gamma: field('Gamma', byte(4), gamma),
});

const WHITE_POINT = recordType({
  key: 'point',
  name: 'White point',
  repeats: true,
  fields: POINT,
  summary: (node) =>
    node.stored(POINT.index)
      ? [POINT.whiteX, POINT.whiteY].map((axis) => coordinateOf(node.stored(axis)).toFixed(3)).join(', ')
      : 'unused',
});

export const COLOR_POINTS = recordType({
  key: 'colorPoints',
  name: 'Colour points',
  standard: 'E-EDID 1.4 §3.10.3.5',
  help: 'Up to two more white points that the display can be set to.',
  fields: { ...descriptorHeader(0xfb), ...fieldSet({ ending: endingField(15) }) },
  layout: (add) => add.records(WHITE_POINT, DATA_AT, 5, 15),
  summary: (node) => node.records.map((point) => point.summary).join('; '),
});

const HALF = 0x8000;
const shiftedHundredths = curve({
  digits: 2,
  toValue: (shifted) => (shifted - HALF) / 100,
  toStored: (value) => value * 100 + HALF,
  formula: (shifted) => `${shifted - HALF} ÷ 100`,
});

/** Two's complement, which rises steadily once its top bit is flipped. */
const signedHundredths: NumberCodec = {
  decode: (stored) => shiftedHundredths.decode(stored ^ HALF),
  text: (stored) => shiftedHundredths.text(stored ^ HALF),
  derivation: (stored) => shiftedHundredths.derivation?.(stored ^ HALF),
  encode: (value, largest) => shiftedHundredths.encode(value, largest) ^ HALF,
  control: (largest) => shiftedHundredths.control(largest),
};

const coefficient = (name: string, at: number): NumberField =>
  field(name, littleEndian(at, 2), signedHundredths, { help: "A coefficient of this channel's luminance curve." });

export const COLOR_MANAGEMENT = recordType({
  key: 'colorManagement',
  name: 'Colour management data',
  standard: 'E-EDID 1.4 §3.10.3.7',
  fields: {
    ...descriptorHeader(0xf9),
    ...fieldSet({
      version: field('Version', byte(DATA_AT), integer, { help: 'The standard defines version 3.' }),
      redA3: coefficient('Red a3', 6),
      redA2: coefficient('Red a2', 8),
      greenA3: coefficient('Green a3', 10),
      greenA2: coefficient('Green a2', 12),
      blueA3: coefficient('Blue a3', 14),
      blueA2: coefficient('Blue a2', 16),
    }),
  },
  summary: (node) => `version ${node.byte(DATA_AT)}`,
});
