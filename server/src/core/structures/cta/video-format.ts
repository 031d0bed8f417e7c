import {
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  quantity,
  reservedField,
  ycbcrFlag,
  type RecordNode,
} from '../../layout';
import { plural } from '../../text';
import { FRAME_RATES, ridResolution, ridTiming } from '../../timing/rid';
import { recordType } from '../record-type';
import { ctaDataBlock } from './data-block';
import { annotated } from './parts';

/** The multiples of 25 and 30 Hz that the factor flags stand for, from bit 0. */
const FACTORS = [1, 2, 4, 8, 12, 16];

function resolutionName(rid: number): string {
  const resolution = ridResolution(rid);
  return resolution ? `${resolution.width}×${resolution.height}, ${resolution.aspect}` : 'no such resolution';
}

const VIDEO_FORMATS = fieldSet({
  ycbcr420: ycbcrFlag('ycbcr420', 'Also in YCbCr 4:2:0', 1, 7, 'Every format of this block may also be sent as 4:2:0.'),
  prefersNtsc: flagField(
    'Prefers NTSC rates',
    1,
    6,
    'The display prefers rates that are 1000/1001 of the nominal ones.',
  ),
  descriptorSize: field('Descriptor size', bits(1, 1, 0), quantity({ plus: 1, unit: 'bytes' })),
});

export const VFD = fieldSet({
  rid: field('Resolution id', bits(0, 5, 0), annotated(integer, resolutionName)),
  base50: flagField(
    '50 Hz family',
    0,
    7,
    'Takes 50 Hz times each factor that is set; ½ and 1 in a one-byte descriptor.',
  ),
  rate24: flagField('24 Hz', 0, 6),
  base60: flagField('60 Hz family', 1, 7, 'Takes 60 Hz times each factor that is set.'),
  rate144: flagField('144 Hz', 1, 6),
  timesHalf: flagField('Factor ½ (25, 30 Hz)', 1, 0),
  times1: flagField('Factor 1 (50, 60 Hz)', 1, 1),
  times2: flagField('Factor 2 (100, 120 Hz)', 1, 2),
  times4: flagField('Factor 4 (200, 240 Hz)', 1, 3),
  times6: flagField('Factor 6 (300, 360 Hz)', 1, 4),
  times8: flagField('Factor 8 (400, 480 Hz)', 1, 5),
  rate48: flagField('48 Hz', 2, 0),
  reserved3: reservedField(byte(3)),
});

/** The frame rates of a video format descriptor, lowest first. */
export function videoFormatRates(node: RecordNode): number[] {
  const isShort = node.length === 1;
  const factors = FACTORS.filter((_, position) => ((isShort ? 0b11 : node.byte(1)) >> position) & 1);
  const rates = [
    ...(node.stored(VFD.base50) ? factors.map((factor) => 25 * factor) : []),
    ...(isShort || node.stored(VFD.base60) ? factors.map((factor) => 30 * factor) : []),
    node.stored(VFD.rate24) * 24,
    node.stored(VFD.rate48) * 48,
    node.stored(VFD.rate144) * 144,
  ];
  return FRAME_RATES.filter((rate) => rates.includes(rate));
}

export function videoFormatLabel(rid: number, rateHz: number): string {
  return `RID ${rid} at ${rateHz} Hz`;
}

export const VIDEO_FORMAT = recordType({
  key: 'format',
  name: 'Video format descriptor',
  repeats: true,
  reservedBits: () => [
    [2, 0xfe, 'the frame rates'],
    [3, 0xff, 'the frame rates'],
  ],
  fields: VFD,
  summary: (node) => `${resolutionName(node.stored(VFD.rid))} at ${videoFormatRates(node).join(', ') || 'no'} Hz`,
  facts(node, facts) {
    const rid = node.stored(VFD.rid);
    const ycbcr420 = node.parent?.stored(VIDEO_FORMATS.ycbcr420) ? 'also' : undefined;
    for (const rate of videoFormatRates(node)) {
      const timing = ridTiming(rid, rate);
      if (timing) facts.addMode(timing, 'video-format', node, videoFormatLabel(rid, rate)).ycbcr420 = ycbcr420;
    }
  },
});

export const VIDEO_FORMAT_BLOCK = ctaDataBlock({
  key: 'videoFormats',
  name: 'Video format data block',
  standard: 'CTA-861-I §7.5',
  help: 'Formats that have no VIC, each a resolution id with its frame rates. The OVT formula gives their timings.',
  tags: { tag: 6 },
  starter: '00 08',
  wholeSize: (node, size) => size - ((size - 2) % (node.number(VIDEO_FORMATS.descriptorSize) || 1)),
  fields: VIDEO_FORMATS,
  layout: (add, node) => add.records(VIDEO_FORMAT, 2, node.number(VIDEO_FORMATS.descriptorSize)),
  summary: (node) => plural(node.records.length, 'resolution'),
});
