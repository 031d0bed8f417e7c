import { bits, byte, field, fieldSet, joined, type NumberField, type RecordNode } from '../../layout';
import type { Point } from '../facts';
import { recordType } from '../record-type';
import { coordinate, coordinateOf } from './codecs';

/** The low two bits of all eight come first, in two bytes; then a byte of high bits for each. */
function coordinateField(name: string, index: number): NumberField {
  const low = 6 - 2 * (index % 4);
  return field(name, joined(byte(2 + index), bits(index >> 2, low + 1, low)), coordinate, {
    help: 'A CIE 1931 coordinate. Desktops make a colour profile from these eight.',
  });
}

const COLORS = fieldSet({
  redX: coordinateField('Red x', 0),
  redY: coordinateField('Red y', 1),
  greenX: coordinateField('Green x', 2),
  greenY: coordinateField('Green y', 3),
  blueX: coordinateField('Blue x', 4),
  blueY: coordinateField('Blue y', 5),
  whiteX: coordinateField('White x', 6),
  whiteY: coordinateField('White y', 7),
});

/** sRGB's primaries and D65 white, as these ten bytes store them. */
export const SRGB_CHROMATICITY = Uint8Array.of(0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54);

function point(node: RecordNode, x: NumberField, y: NumberField): Point {
  return [coordinateOf(node.stored(x)), coordinateOf(node.stored(y))];
}

export const CHROMATICITY = recordType({
  key: 'chromaticity',
  name: 'Chromaticity',
  standard: 'E-EDID 1.4 §3.7',
  fields: COLORS,
  summary: (node) =>
    `white at ${point(node, COLORS.whiteX, COLORS.whiteY)
      .map((part) => part.toFixed(3))
      .join(', ')}`,
  facts(node, facts) {
    if (node.length < SRGB_CHROMATICITY.length) return;
    facts.chromaticities.push({
      source: node,
      origin: 'base',
      red: point(node, COLORS.redX, COLORS.redY),
      green: point(node, COLORS.greenX, COLORS.greenY),
      blue: point(node, COLORS.blueX, COLORS.blueY),
      white: point(node, COLORS.whiteX, COLORS.whiteY),
    });
  },
});
