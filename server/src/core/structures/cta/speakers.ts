import { UserError } from '../../errors';
import {
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  oneOf,
  parseNumber,
  quantity,
  type NumberCodec,
  type RecordNode,
} from '../../layout';
import { decimal, plural, printable } from '../../text';
import { recordType } from '../record-type';
import { channelCount } from './audio';
import { ctaDataBlock } from './data-block';
import { namesOfSetFlags } from './parts';

/** Three bytes of flags, which several blocks place at offsets of their own. */
export const SPEAKERS = fieldSet({
  front: flagField('Front left and right', 0, 0),
  lfe1: flagField('Low-frequency effects', 0, 1),
  frontCenter: flagField('Front centre', 0, 2),
  back: flagField('Back left and right', 0, 3, 'The surround pair of a 5.1 system.'),
  backCenter: flagField('Back centre', 0, 4),
  frontOfCenter: flagField('Front left and right of centre', 0, 5),
  rearOfCenter: flagField('Rear left and right of centre', 0, 6, 'The second rear pair of a 7.1 system.'),
  frontWide: flagField('Front wide left and right', 0, 7),
  topFront: flagField('Top front left and right', 1, 0),
  topCenter: flagField('Top centre', 1, 1),
  topFrontCenter: flagField('Top front centre', 1, 2),
  surround: flagField('Left and right surround', 1, 3),
  lfe2: flagField('Second low-frequency effects', 1, 4),
  topBackCenter: flagField('Top back centre', 1, 5),
  side: flagField('Side left and right', 1, 6),
  topSide: flagField('Top side left and right', 1, 7),
  topBack: flagField('Top back left and right', 2, 0),
  bottomFrontCenter: flagField('Bottom front centre', 2, 1),
  bottomFront: flagField('Bottom front left and right', 2, 2),
  topSurround: flagField('Top left and right surround', 2, 3),
});

export function speakersSummary(node: RecordNode): string {
  return namesOfSetFlags(node, SPEAKERS).join(', ').toLowerCase() || 'no speaker';
}

export const SPEAKERS_BLOCK = ctaDataBlock({
  key: 'speakers',
  name: 'Speaker allocation data block',
  standard: 'CTA-861-I §7.5.3',
  help: 'The speakers that multi-channel LPCM can address.',
  tags: { tag: 4 },
  starter: '01 00 00',
  leastSize: () => 4,
  buildsWhole: true,
  single: true,
  layout: (add) => add.fields(SPEAKERS, 1),
  summary: speakersSummary,
});

const signedShare = (stored: number): number => ((stored << 24) >> 24) / 64;

/** A position as a share of the distance to the farthest speaker, in two's complement. */
const position: NumberCodec = {
  decode: signedShare,
  text: (stored) => decimal(signedShare(stored)),
  encode(value) {
    const steps = Math.round((parseNumber(value) ?? NaN) * 64);
    if (steps >= -128 && steps <= 127) return steps & 0xff;
    throw new UserError(`"${printable(String(value))}" cannot be stored; it takes -2 to 1.984`);
  },
  control: () => ({ kind: 'number', min: -2, max: 127 / 64, step: 1 / 64 }),
};

const POSITION_HELP = { help: "From the listener, as a share of the room's extent along this axis." };
const metres = quantity({ times: 0.1, unit: 'm' });

export const ROOM = fieldSet({
  hasDisplayPosition: flagField('Display position is given', 2, 7),
  hasSpeakerCount: flagField('Speaker count is given', 2, 6),
  hasLocations: flagField('Speaker locations follow', 2, 5, 'A speaker location data block describes each channel.'),
  speakerCount: field('Speaker count', bits(2, 4, 0), channelCount, { help: 'Counts only where its flag is set.' }),
  maxX: field('Extent to the side', byte(6), metres),
  maxY: field('Extent to the front', byte(7), metres),
  maxZ: field('Extent upward', byte(8), metres),
  displayX: field('Display x', byte(9), position, POSITION_HELP),
  displayY: field('Display y', byte(10), position, POSITION_HELP),
  displayZ: field('Display z', byte(11), position, POSITION_HELP),
});

export const ROOM_BLOCK = ctaDataBlock({
  key: 'room',
  name: 'Room configuration data block',
  standard: 'CTA-861-I §7.5.15',
  help: 'The speakers of the listening room, its size, and where the display stands.',
  tags: { extendedTag: 0x13 },
  starter: '41 01 00 00',
  leastSize: () => 6,
  single: true,
  reservedBits: (node) => (node.stored(ROOM.hasSpeakerCount) ? [] : [[2, 0x1f, 'a speaker count that is not given']]),
  fields: ROOM,
  layout: (add) => add.fields(SPEAKERS, 3),
  summary: speakersSummary,
});

const SPEAKER_NAMES: Readonly<Record<number, string>> = {
  ...Object.fromEntries(
    (
      'front left,front right,front center,low-frequency effects,back left,back right,front left of center,' +
      'front right of center,back center,second low-frequency effects,side left,side right,top front left,' +
      'top front right,top front center,top center,top back left,top back right,top side left,top side right,' +
      'top back center,bottom front center,bottom front left,bottom front right,front wide left,front wide right,' +
      'left surround,right surround'
    )
      .split(',')
      .entries(),
  ),
  31: 'not stated',
};

export const LOCATION = fieldSet({
  hasPosition: flagField('Position is given', 0, 6, 'Three bytes of coordinates follow.'),
  active: flagField('Active', 0, 5, 'A speaker plays this channel.'),
  channel: field('Channel index', bits(0, 4, 0), integer),
  speaker: field('Speaker', bits(1, 4, 0), oneOf(SPEAKER_NAMES)),
  x: field('Speaker x', byte(2), position, POSITION_HELP),
  y: field('Speaker y', byte(3), position, POSITION_HELP),
  z: field('Speaker z', byte(4), position, POSITION_HELP),
});

export const SPEAKER_LOCATION = recordType({
  key: 'location',
  name: 'Speaker location',
  repeats: true,
  listedFields: [LOCATION.speaker],
  fields: LOCATION,
  summary: (node) =>
    `channel ${node.stored(LOCATION.channel)}: ${SPEAKER_NAMES[node.stored(LOCATION.speaker)] ?? 'reserved speaker'}`,
});

export const SPEAKER_LOCATIONS_BLOCK = ctaDataBlock({
  key: 'speakerLocations',
  name: 'Speaker location data block',
  standard: 'CTA-861-I §7.5.16',
  help: 'Which speaker plays each channel, and where it stands.',
  tags: { extendedTag: 0x14 },
  starter: '20 00 21 01',
  leastSize: () => 4,
  layout(add, node) {
    for (let at = 2, size = 0; at + 2 <= node.length; at += size) {
      size = node.byte(at) & 0x40 && at + 5 <= node.length ? 5 : 2;
      add.record(SPEAKER_LOCATION, at, size);
    }
  },
  summary: (node) => plural(node.records.length, 'channel'),
});
