import {
  bit,
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  hexNumber,
  integer,
  joined,
  oneOf,
  quantity,
  type FieldSet,
  type RecordNode,
} from '../../layout';
import { plural } from '../../text';
import type { Facts } from '../facts';
import { recordType, startsAs, type ReservedBits } from '../record-type';
import { ctaDataBlock } from './data-block';
import { HEADER } from './header';
import { namesOfSetFlags, undocumentedBits } from './parts';

export const AUDIO_FORMAT_SIZE = 3;
export const LPCM = 1;
const WMA_PRO = 14;
const EXTENDED_FORMAT = 15;
export const [MPEG_H, AC_4, LPCM_3D, AURO_CX] = [11, 12, 13, 14];

export const AUDIO_FORMAT_NAMES: Readonly<Record<number, string>> = {
  [LPCM]: 'LPCM',
  2: 'AC-3',
  3: 'MPEG-1',
  4: 'MP3',
  5: 'MPEG-2',
  6: 'AAC LC',
  7: 'DTS',
  8: 'ATRAC',
  9: 'One Bit Audio',
  10: 'Enhanced AC-3',
  11: 'DTS-HD',
  12: 'MAT',
  13: 'DST',
  [WMA_PRO]: 'WMA Pro',
};

export const EXTENDED_FORMAT_NAMES: Readonly<Record<number, string>> = {
  1: 'HE AAC (withdrawn)',
  2: 'HE AAC v2 (withdrawn)',
  3: 'MPEG Surround (withdrawn)',
  4: 'MPEG-4 HE AAC',
  5: 'MPEG-4 HE AAC v2',
  6: 'MPEG-4 AAC LC',
  7: 'DRA',
  8: 'MPEG-4 HE AAC with MPEG Surround',
  10: 'MPEG-4 AAC LC with MPEG Surround',
  [MPEG_H]: 'MPEG-H 3D Audio',
  [AC_4]: 'AC-4',
  [LPCM_3D]: 'LPCM 3D Audio',
  [AURO_CX]: 'Auro-Cx',
  15: 'MPEG-D USAC',
};

export const channelCount = quantity({ plus: 1 });

export const SAMPLE_RATES = fieldSet({
  rate32: flagField('32 kHz', 1, 0),
  rate44: flagField('44.1 kHz', 1, 1),
  rate48: flagField('48 kHz', 1, 2),
  rate88: flagField('88.2 kHz', 1, 3),
  rate96: flagField('96 kHz', 1, 4),
  rate176: flagField('176.4 kHz', 1, 5),
  rate192: flagField('192 kHz', 1, 6),
});

export const SAMPLE_SIZES = fieldSet({
  bits16: flagField('16-bit samples', 2, 0),
  bits20: flagField('20-bit samples', 2, 1),
  bits24: flagField('24-bit samples', 2, 2),
});

export const SAD = fieldSet({
  format: field('Audio format', bits(0, 6, 3), oneOf({ ...AUDIO_FORMAT_NAMES, [EXTENDED_FORMAT]: 'extended' }), {
    help: 'The coding that the display decodes. It picks the meaning of the third byte.',
  }),
  ...SAMPLE_RATES,
});

export const SAD_CHANNELS = fieldSet({ channels: field('Most channels', bits(0, 2, 0), channelCount) });
const MANY_CHANNELS = fieldSet({
  channels: field('Most channels', joined(bit(1, 7), bit(0, 7), bits(0, 2, 0)), channelCount),
});
export const SAD_EXTENSION = fieldSet({
  extendedFormat: field('Extended audio format', bits(2, 7, 3), oneOf(EXTENDED_FORMAT_NAMES)),
});

const BIT_RATE = fieldSet({ maxBitRate: field('Highest bit rate', byte(2), quantity({ times: 8, unit: 'kbit/s' })) });
const OWN_HELP = { help: "The format's own standard gives its meaning." };
const OWN_VALUE = fieldSet({ detail: field('Format-dependent value', byte(2), hexNumber(), OWN_HELP) });
const SHORT_OWN_VALUE = fieldSet({ detail: field('Format-dependent value', bits(2, 2, 0), integer, OWN_HELP) });

/** The third byte, by format, where it is no bit rate. */
const DETAILS: Readonly<Partial<Record<number, FieldSet>>> = {
  0: OWN_VALUE,
  [LPCM]: SAMPLE_SIZES,
  9: OWN_VALUE,
  10: fieldSet({
    atmos: flagField('Joint object coding (Atmos)', 2, 0),
    atmosAcmod28: flagField('Joint object coding with ACMOD 28', 2, 1),
  }),
  11: fieldSet({
    dtsX: flagField('DTS:X', 2, 1, 'Known from receivers that set it; DTS has not published this byte.'),
    undocumented: undocumentedBits(joined(bits(2, 7, 2), bit(2, 0))),
  }),
  12: fieldSet({
    atmos: flagField('Object and channel PCM (Atmos)', 2, 0, 'Takes PCM in MAT, and not only TrueHD.'),
    hashOptional: flagField('PCM needs no hash', 2, 1),
  }),
  13: OWN_VALUE,
  [WMA_PRO]: fieldSet({ profile: field('Profile', bits(2, 2, 0), integer) }),
};

const AAC_FRAMES = fieldSet({
  frames1024: flagField('Frames of 1024 samples', 2, 2),
  frames960: flagField('Frames of 960 samples', 2, 1),
});
const AAC_SURROUND = fieldSet({
  ...AAC_FRAMES,
  explicitSurround: flagField('Explicitly signalled MPEG Surround', 2, 0),
});

const MPEG_H_DETAILS = fieldSet({
  level: field('MPEG-H level', bits(0, 2, 0), oneOf(['not stated', 1, 2, 3, 4, 5])),
  baseline: flagField('Baseline profile', 2, 1),
  lowComplexity: flagField('Low-complexity profile', 2, 0),
});

const EXTENDED_DETAILS: Readonly<Partial<Record<number, FieldSet>>> = {
  4: AAC_FRAMES,
  5: AAC_FRAMES,
  6: fieldSet({ ...AAC_FRAMES, systemH: flagField('22.2 channels (System H)', 2, 0) }),
  8: AAC_SURROUND,
  10: AAC_SURROUND,
  [MPEG_H]: MPEG_H_DETAILS,
  [LPCM_3D]: SAMPLE_SIZES,
};

/** The extended format of a short audio descriptor; undefined where it has a plain one. */
export function extendedFormatOf(sad: RecordNode): number | undefined {
  return sad.stored(SAD.format) === EXTENDED_FORMAT ? sad.byte(2) >> 3 : undefined;
}

function formatName(sad: RecordNode): string | undefined {
  const extended = extendedFormatOf(sad);
  return extended === undefined ? AUDIO_FORMAT_NAMES[sad.stored(SAD.format)] : EXTENDED_FORMAT_NAMES[extended];
}

function channelsOf(sad: RecordNode): number {
  return sad.number(SAD_CHANNELS.channels) || sad.number(MANY_CHANNELS.channels);
}

export function audioSummary(node: RecordNode, name: string | undefined, channels: number): string {
  const fastest = namesOfSetFlags(node, SAMPLE_RATES).at(-1);
  return [name ?? 'reserved format', channels && plural(channels, 'channel'), fastest && `up to ${fastest}`]
    .filter(Boolean)
    .join(', ');
}

export function stateAudioFormat(facts: Facts, source: RecordNode, name: string | undefined, channels: number): void {
  if (name) facts.audioFormats.push({ name, channels, source });
}

/** Whether an audio descriptor is in a block of a wrong length, and so most likely no descriptor at all. */
export function isStrayAudio({ type, parent }: RecordNode): boolean {
  return type === AUDIO_FORMAT && (parent?.stored(HEADER.length) ?? 0) % AUDIO_FORMAT_SIZE !== 0;
}

function audioMasks(node: RecordNode): ReservedBits[] {
  const format = node.stored(SAD.format);
  const extended = extendedFormatOf(node) ?? 0;
  if (!format || isStrayAudio(node)) return [];
  return [
    [0, extended === AC_4 || extended === AURO_CX ? 0x07 : 0, 'the channel bits of this format'],
    [1, extended === LPCM_3D ? 0 : 0x80, 'the sample rates of this format'],
    [2, format === LPCM || format === WMA_PRO ? 0xf8 : 0, 'the details of this format'],
  ];
}

export const AUDIO_FORMAT = recordType({
  key: 'format',
  name: 'Short audio descriptor',
  repeats: true,
  starter: startsAs('09 07 01'),
  listedFields: [MPEG_H_DETAILS.level],
  reservedBits: audioMasks,
  fields: SAD,
  layout(add, node) {
    const extended = extendedFormatOf(node);
    if (extended === undefined) {
      add.fields(SAD_CHANNELS);
      add.fields(DETAILS[node.stored(SAD.format)] ?? BIT_RATE);
      return;
    }
    add.fields(SAD_EXTENSION);
    add.fields(EXTENDED_DETAILS[extended] ?? SHORT_OWN_VALUE);
    if (extended === LPCM_3D) add.fields(MANY_CHANNELS);
    else if (extended !== MPEG_H && extended !== AC_4 && extended !== AURO_CX) add.fields(SAD_CHANNELS);
  },
  summary: (node) => audioSummary(node, formatName(node), channelsOf(node)),
  facts: (node, facts) => stateAudioFormat(facts, node, formatName(node), channelsOf(node)),
});

export const AUDIO_BLOCK = ctaDataBlock({
  key: 'audio',
  name: 'Audio data block',
  standard: 'CTA-861-I §7.5.2',
  help: 'The audio formats that the display takes.',
  tags: { tag: 1 },
  starter: '09 07 01',
  entry: AUDIO_FORMAT,
  wholeSize: (_node, size) => size - ((size - 1) % AUDIO_FORMAT_SIZE),
  layout: (add) => add.records(AUDIO_FORMAT, 1, AUDIO_FORMAT_SIZE),
  summary: (node) => [...new Set(node.records.map((sad) => formatName(sad) ?? 'reserved format'))].join(', '),
});
