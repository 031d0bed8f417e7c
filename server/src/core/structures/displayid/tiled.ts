import {
  bit,
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  joined,
  littleEndian,
  oneOf,
  quantity,
  type NumberField,
  type RecordType,
} from '../../layout';
import { dataBlockType } from './data-block';
import { addSerialNumber, unitFields } from './identity';
import { linesPlusOne, pixelsPlusOne } from './timing-fields';

const tileCount = quantity({ plus: 1 });

function bezelField(side: string, at: number): NumberField {
  return field(`${side} bezel`, byte(at), integer, {
    help: 'Times the pixel multiplier, the bezel in tenths of a pixel.',
  });
}

export const TILE = fieldSet({
  enclosure: field('Enclosure', bit(3, 7), oneOf({ 0: 'several', 1: 'one' }), {
    help: 'Whether the tiles are separate displays or parts of one.',
  }),
  hasBezels: flagField('Bezel sizes given', 3, 6),
  whenSome: field('With some tiles driven', bits(3, 4, 3), oneOf({ ...['not stated', 'shown in place'] }), {
    help: 'What happens to the picture when several tiles get video, but not all.',
  }),
  whenAlone: field(
    'With this tile alone',
    bits(3, 2, 0),
    oneOf({ ...['not stated', 'shown in place', 'scaled to the whole display', 'copied to every tile'] }),
    { help: 'What happens to the picture when no other tile gets video.' },
  ),
  columns: field('Tiles across', joined(bits(6, 7, 6), bits(4, 7, 4)), tileCount),
  rows: field('Tiles down', joined(bits(6, 5, 4), bits(4, 3, 0)), tileCount),
  column: field('Column of this tile', joined(bits(6, 3, 2), bits(5, 7, 4)), integer, { help: 'From 0, at the left.' }),
  row: field('Row of this tile', joined(bits(6, 1, 0), bits(5, 3, 0)), integer, { help: 'From 0, at the top.' }),
  tileWidth: field('Tile width', littleEndian(7, 2), pixelsPlusOne),
  tileHeight: field('Tile height', littleEndian(9, 2), linesPlusOne),
  pixelMultiplier: field('Pixel multiplier', byte(11), integer, {
    help: 'Scales the bezel sizes; 0 if none are given.',
  }),
  topBezel: bezelField('Top', 12),
  bottomBezel: bezelField('Bottom', 13),
  rightBezel: bezelField('Right', 14),
  leftBezel: bezelField('Left', 15),
  ...unitFields(
    16,
    'The same in every tile of one display: with the vendor and product code, it tells which tiles belong together.',
  ),
});

function tiledBlock(tag: number, standard: string): RecordType {
  return dataBlockType({
    key: 'tiled',
    name: 'Tiled display topology',
    standard,
    tag,
    sizes: () => [25],
    starter: '00'.repeat(22),
    fields: TILE,
    summary(node) {
      const [column, row, columns, rows, width, height] = [
        TILE.column,
        TILE.row,
        TILE.columns,
        TILE.rows,
        TILE.tileWidth,
        TILE.tileHeight,
      ].map((described) => node.number(described));
      return `${width}×${height} tile at column ${column}, row ${row} of ${columns} by ${rows}`;
    },
    facts: (node, facts) => addSerialNumber(node, TILE.serialNumber, facts),
  });
}

export const TILED_V1_BLOCK = tiledBlock(0x12, 'DisplayID 1.3 §4.14');
export const TILED_V2_BLOCK = tiledBlock(0x28, 'DisplayID 2.0 §4.7');
