import {
  bit,
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  joined,
  littleEndian,
  quantity,
  ycbcrFlag,
  type NumberCodec,
  type NumberField,
  type Place,
  type RecordNode,
  type RecordType,
} from '../../layout';
import { timingName, type Timing } from '../../timing/timing';
import type { Facts, Mode } from '../facts';
import { recordType } from '../record-type';
import { revisionOf } from './data-block';
import {
  aspectField,
  CLOCK_HELP,
  clockIn10KHz,
  clockInKHz,
  linesPlusOne,
  pixelsPlusOne,
  polarityField,
  PREFERRED_HELP,
  stereoField,
  YCBCR420_HELP,
} from './timing-fields';

type Horizontal = 'hActive' | 'hBlank' | 'hFront' | 'hSync' | 'hSyncPolarity';
type Vertical = 'vActive' | 'vBlank' | 'vFront' | 'vSync' | 'vSyncPolarity';
type DetailKey = 'pixelClock' | 'stereo' | Horizontal | Vertical;

/** What Types I, II, VI and VII all state, each in its own places. */
export type DetailedFields = Readonly<Record<DetailKey | 'interlaced', NumberField>>;

function detailedFields(
  places: Readonly<Record<DetailKey, Place>>,
  interlaced: readonly [at: number, position: number],
  clock: NumberCodec,
  pixels = pixelsPlusOne,
): DetailedFields {
  return {
    pixelClock: field('Pixel clock', places.pixelClock, clock, { help: CLOCK_HELP }),
    stereo: stereoField(places.stereo),
    interlaced: flagField(
      'Interlaced',
      ...interlaced,
      'If set, the vertical figures are those of both fields together.',
    ),
    hActive: field('Horizontal active', places.hActive, pixels),
    hBlank: field('Horizontal blanking', places.hBlank, pixels, { help: 'Front porch, sync and back porch together.' }),
    hFront: field('Horizontal front porch', places.hFront, pixels),
    hSyncPolarity: polarityField('Horizontal', places.hSyncPolarity),
    hSync: field('Horizontal sync width', places.hSync, pixels),
    vActive: field('Vertical active', places.vActive, linesPlusOne),
    vBlank: field('Vertical blanking', places.vBlank, linesPlusOne, {
      help: 'Front porch, sync and back porch together.',
    }),
    vFront: field('Vertical front porch', places.vFront, linesPlusOne),
    vSyncPolarity: polarityField('Vertical', places.vSyncPolarity),
    vSync: field('Vertical sync width', places.vSync, linesPlusOne),
  };
}

export const LONG_TIMING_SIZE = 20;

/** Types I and VII differ in the step of the clock. */
function longTimingFields(clock: NumberCodec): DetailedFields & { readonly aspectRatio: NumberField } {
  const places = {
    pixelClock: littleEndian(0, 3),
    stereo: bits(3, 6, 5),
    hActive: littleEndian(4, 2),
    hBlank: littleEndian(6, 2),
    hFront: joined(bits(9, 6, 0), byte(8)),
    hSyncPolarity: bit(9, 7),
    hSync: littleEndian(10, 2),
    vActive: littleEndian(12, 2),
    vBlank: littleEndian(14, 2),
    vFront: joined(bits(17, 6, 0), byte(16)),
    vSyncPolarity: bit(17, 7),
    vSync: littleEndian(18, 2),
  };
  return { ...detailedFields(places, [3, 4], clock), aspectRatio: aspectField(bits(3, 3, 0)) };
}

export const TYPE_I = fieldSet({
  ...longTimingFields(clockIn10KHz),
  preferred: flagField('Preferred', 3, 7, PREFERRED_HELP),
});

const TYPE_VII_COMMON = fieldSet(longTimingFields(clockInKHz));
const TYPE_VII_EARLY = fieldSet({ preferred: flagField('Preferred', 3, 7, PREFERRED_HELP) });
const TYPE_VII_LATE = fieldSet({ ycbcr420: ycbcrFlag('ycbcr420', 'YCbCr 4:2:0', 3, 7, YCBCR420_HELP) });
/** A timing has `preferred` up to block revision 1, and `ycbcr420` in the same bit from then on and in CTA-861. */
export const TYPE_VII = { ...TYPE_VII_COMMON, ...TYPE_VII_EARLY, ...TYPE_VII_LATE };
export const TYPE_VII_TAG = 0x22;

export const TYPE_II = fieldSet({
  ...detailedFields(
    {
      pixelClock: littleEndian(0, 3),
      stereo: bits(3, 6, 5),
      hSyncPolarity: bit(3, 3),
      vSyncPolarity: bit(3, 2),
      hActive: joined(bit(5, 0), byte(4)),
      hBlank: bits(5, 7, 1),
      hFront: bits(6, 7, 4),
      hSync: bits(6, 3, 0),
      vActive: joined(bits(8, 3, 0), byte(7)),
      vBlank: byte(9),
      vFront: bits(10, 7, 4),
      vSync: bits(10, 3, 0),
    },
    [3, 4],
    clockIn10KHz,
    quantity({ unit: 'pixels', plus: 1, times: 8 }),
  ),
  preferred: flagField('Preferred', 3, 7, PREFERRED_HELP),
});

export const TYPE_VI = fieldSet({
  ...detailedFields(
    {
      pixelClock: joined(bits(2, 5, 0), littleEndian(0, 2)),
      hActive: joined(bits(4, 5, 0), byte(3)),
      hSyncPolarity: bit(4, 7),
      vActive: joined(bits(6, 5, 0), byte(5)),
      vSyncPolarity: bit(6, 7),
      hBlank: joined(bits(9, 3, 0), byte(7)),
      hFront: joined(bits(9, 7, 4), byte(8)),
      hSync: byte(10),
      vBlank: byte(11),
      vFront: byte(12),
      vSync: bits(13, 3, 0),
      stereo: bits(13, 6, 5),
    },
    [13, 7],
    clockInKHz,
  ),
  preferred: flagField('Preferred', 2, 7, PREFERRED_HELP),
  hasImageSize: flagField('Image size follows', 2, 6, 'If set, the timing is three bytes longer.'),
  aspectRatio: field('Aspect ratio', byte(14), quantity({ times: 3 / 256 }), { help: 'Width divided by height.' }),
  heightBase: field('Image height base', joined(bits(16, 3, 0), byte(15)), quantity({ unit: 'mm', plus: 1 }), {
    help: 'Times the size multiplier, the height of the picture.',
  }),
  sizeMultiplier: field('Size multiplier', bits(16, 7, 4), quantity({ plus: 1 })),
});

function readDetailed(node: RecordNode, fields: DetailedFields): Timing {
  const interlaced = node.stored(fields.interlaced) === 1;
  const perField = (lines: number): number => (interlaced ? Math.trunc(lines / 2) : lines);
  const [hFront, hSync] = [node.number(fields.hFront), node.number(fields.hSync)];
  const [vBlank, vFront, vSync] = [node.number(fields.vBlank), node.number(fields.vFront), node.number(fields.vSync)];
  return {
    width: node.number(fields.hActive),
    height: node.number(fields.vActive),
    interlaced,
    clockKHz: Math.round(node.number(fields.pixelClock) * 1000),
    horizontal: {
      front: hFront,
      sync: hSync,
      back: node.number(fields.hBlank) - hFront - hSync,
      border: 0,
      positiveSync: node.stored(fields.hSyncPolarity) === 1,
    },
    vertical: {
      front: perField(vFront),
      sync: perField(vSync),
      back: perField(vBlank - vFront - vSync),
      border: 0,
      positiveSync: node.stored(fields.vSyncPolarity) === 1,
    },
    wholeLineFields: interlaced && vBlank % 2 === 0,
  };
}

function detailedTimingType(
  numeral: string,
  fields: DetailedFields & { readonly preferred: NumberField },
  type: Pick<RecordType, 'standard' | 'fields' | 'layout'>,
  more?: (node: RecordNode) => Pick<Mode, 'sizeMm' | 'ycbcr420'> | undefined,
): RecordType {
  const name = `Type ${numeral} timing`;
  return recordType({
    ...type,
    key: 'timing',
    name,
    repeats: true,
    summary: (node) => timingName(readDetailed(node, fields)) + (node.stored(fields.preferred) ? ', preferred' : ''),
    facts(node: RecordNode, facts: Facts) {
      const mode = facts.addMode(readDetailed(node, fields), 'displayid-detailed', node, name);
      mode.preferred = node.stored(fields.preferred) === 1;
      Object.assign(mode, more?.(node));
    },
  });
}

function typeVIImageSize(node: RecordNode): Pick<Mode, 'sizeMm'> | undefined {
  if (!node.has(TYPE_VI.sizeMultiplier)) return undefined;
  const height = node.number(TYPE_VI.heightBase) * node.number(TYPE_VI.sizeMultiplier);
  return { sizeMm: [Math.floor(height * node.number(TYPE_VI.aspectRatio)), height] };
}

export const TYPE_I_TIMING = detailedTimingType('I', TYPE_I, { standard: 'DisplayID 1.3 §4.4.1', fields: TYPE_I });
export const TYPE_II_TIMING = detailedTimingType('II', TYPE_II, { standard: 'DisplayID 1.3 §4.4.2', fields: TYPE_II });
export const TYPE_VI_TIMING = detailedTimingType(
  'VI',
  TYPE_VI,
  { standard: 'DisplayID 1.3 §4.4.6', fields: TYPE_VI },
  typeVIImageSize,
);
export const TYPE_VII_TIMING = detailedTimingType(
  'VII',
  TYPE_VII,
  {
    standard: 'DisplayID 2.0 §4.3.1',
    fields: TYPE_VII_COMMON,
    layout(add, { parent }) {
      add.fields(parent?.byte(0) === TYPE_VII_TAG && revisionOf(parent) < 2 ? TYPE_VII_EARLY : TYPE_VII_LATE);
    },
  },
  (node) => (node.stored(TYPE_VII.ycbcr420) ? { ycbcr420: 'also' } : undefined),
);
