import { UserError } from '../../errors';
import {
  bigEndian,
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  hexNumber,
  integer,
  oneOf,
  quantity,
  ycbcrFlag,
  type NumberCodec,
  type Parts,
  type RecordNode,
} from '../../layout';
import { printable } from '../../text';
import { hdmiVicToVic, vicTiming } from '../../timing/vic';
import { counted, entryList, type List } from '../lists';
import { recordType, startsAs } from '../record-type';
import { ctaDataBlock } from './data-block';
import { addReservedTail, annotated } from './parts';
import { indexedSvds, svdLabel, vicFormatName } from './video';

function addressText(stored: number): string {
  const digit = (shift: number): string => '0123456789abcdef'[(stored >> shift) & 0xf];
  return `${digit(12)}.${digit(8)}.${digit(4)}.${digit(0)}`;
}

const physicalAddress: NumberCodec = {
  decode: addressText,
  text: addressText,
  encode(value) {
    const text = String(value).trim();
    if (/^[0-9a-f](\.[0-9a-f]){3}$/i.test(text)) return parseInt(text.replaceAll('.', ''), 16);
    throw new UserError(`"${printable(text)}" cannot be stored; it takes four hex digits with dots, such as 1.0.0.0`);
  },
  control: () => ({ kind: 'text', maxLength: 7 }),
};

/** The fastest TMDS clock that needs no scrambling. */
export const MOST_HDMI_1_MHZ = 340;
export const tmdsRate = quantity({ times: 5, unit: 'MHz', special: { 0: 'not stated' } });

export const HDMI = fieldSet({
  physicalAddress: field('Physical address', bigEndian(4, 2), physicalAddress, {
    help: 'The place of this input in the tree of HDMI devices. The source takes it as its CEC address.',
  }),
  audioInfo: flagField('Audio protection packets', 6, 7, 'Takes ACP and ISRC packets (Supports_AI).'),
  deepColor48: flagField('16 bits per colour', 6, 6),
  deepColor36: flagField('12 bits per colour', 6, 5),
  deepColor30: flagField('10 bits per colour', 6, 4),
  deepColorYcbcr444: ycbcrFlag(
    'ycbcr444',
    'Deep colour in YCbCr 4:4:4',
    6,
    3,
    'The depths above hold for YCbCr 4:4:4 too, not only for RGB.',
  ),
  dualLinkDvi: flagField('Dual-link DVI', 6, 0),
  maxTmds: field('Highest TMDS clock', byte(7), tmdsRate, {
    help: 'Drivers drop modes and colour depths that need more. Rates above 340 MHz belong in the HDMI Forum block.',
  }),
  hasLatency: flagField('Latency follows', 8, 7),
  hasInterlacedLatency: flagField('Interlaced latency follows', 8, 6, 'Counts only together with the latency flag.'),
  hasVideoDetails: flagField('HDMI video details follow', 8, 5, 'HDMI VICs and 3D formats.'),
  game: flagField('Game content mode', 8, 3),
  cinema: flagField('Cinema content mode', 8, 2),
  photo: flagField('Photo content mode', 8, 1),
  graphics: flagField('Graphics content mode', 8, 0),
});

const latency = quantity({ plus: -1, times: 2, unit: 'ms', special: { 0: 'unknown', 255: 'not supported' } });
const LATENCY_HELP = { help: 'The delay inside the display, which sources use to keep sound and picture together.' };

export const LATENCY = fieldSet({
  videoLatency: field('Video latency', byte(9), latency, LATENCY_HELP),
  audioLatency: field('Audio latency', byte(10), latency, LATENCY_HELP),
});

export const INTERLACED_LATENCY = fieldSet({
  interlacedVideoLatency: field('Interlaced video latency', byte(11), latency, LATENCY_HELP),
  interlacedAudioLatency: field('Interlaced audio latency', byte(12), latency, LATENCY_HELP),
});

export const SIZE_IS_RATIO = 1;
export const SIZE_IN_5_CM = 3;
const [SHARED_BY_ALL, SHARED_BY_MASK] = [1, 2];

/** Placed after the latencies. */
export const HDMI_VIDEO = fieldSet({
  has3d: flagField('3D', 0, 7, 'Takes the 3D formats that HDMI makes mandatory.'),
  shared3d: field(
    'Shared 3D structures',
    bits(0, 6, 5),
    oneOf({ 0: 'none', [SHARED_BY_ALL]: 'first 16 formats', [SHARED_BY_MASK]: 'masked formats' }),
    {
      help: 'Which short video descriptors the 3D structure flags hold for.',
    },
  ),
  imageSize: field(
    'Meaning of the screen size',
    bits(0, 4, 3),
    oneOf({ 0: 'not stated', [SIZE_IS_RATIO]: 'aspect ratio only', 2: 'centimetres', [SIZE_IN_5_CM]: 'units of 5 cm' }),
    {
      help: "How to read the base block's width and height.",
    },
  ),
  hdmiVicCount: field('HDMI VIC count', bits(1, 7, 5), integer, { role: 'count' }),
  length3d: field('3D data length', bits(1, 4, 0), integer, {
    role: 'length',
    help: 'The bytes after the HDMI VICs: structure flags, mask and 3D entries.',
  }),
});

const STRUCTURES_3D = fieldSet({
  sideBySideQuincunx: flagField('3D side by side (half, quincunx)', 0, 7),
  sideBySideHalf: flagField('3D side by side (half)', 0, 0),
  topAndBottom: flagField('3D top and bottom', 1, 6),
  depthAndGraphics: flagField('3D left, depth and graphics', 1, 5),
  depth: flagField('3D left and depth', 1, 4),
  sideBySideFull: flagField('3D side by side (full)', 1, 3),
  lineAlternative: flagField('3D line alternative', 1, 2),
  fieldAlternative: flagField('3D field alternative', 1, 1),
  framePacking: flagField('3D frame packing', 1, 0),
});

function maskedPositions(mask: number): string {
  const positions = Array.from({ length: 16 }, (_, index) => index).filter((index) => (mask >> index) & 1);
  return positions.length ? `svd ${positions.join(', ')}` : 'no format';
}

export const HDMI_3D_MASK = fieldSet({
  mask3d: field('3D mask', bigEndian(0, 2), annotated(hexNumber(4), maskedPositions), {
    help: 'Bit n is set where the 3D structure flags hold for short video descriptor n, counted from 0.',
  }),
});

function hdmiVicFormat(code: number): string {
  return vicFormatName(hdmiVicToVic(code) ?? 0);
}

export const HDMI_VIC_CODE = fieldSet({
  code: field('HDMI VIC', byte(0), annotated(integer, hdmiVicFormat), {
    help: "One of HDMI 1.4's four codes for 4K formats.",
  }),
});

export const HDMI_VIC = recordType({
  key: 'hdmiVic',
  name: 'HDMI video format',
  standard: 'HDMI 1.4b §8.3.2',
  repeats: true,
  starter: startsAs('01'),
  fields: HDMI_VIC_CODE,
  summary: (node) => `HDMI VIC ${node.byte(0)}: ${hdmiVicFormat(node.byte(0))}`,
  facts(node, facts) {
    const vic = hdmiVicToVic(node.byte(0));
    const timing = vicTiming(vic ?? 0);
    if (timing) facts.addMode(timing, 'hdmi-vic', node, `HDMI VIC ${node.byte(0)}`).vic = vic;
  },
});

/** From this structure on, an entry has a second byte. */
export const SIDE_BY_SIDE_HALF = 8;

export const STRUCTURE_3D_NAMES: Readonly<Record<number, string>> = {
  0: 'frame packing',
  1: 'field alternative',
  2: 'line alternative',
  3: 'side by side (full)',
  4: 'left and depth',
  5: 'left, depth and graphics',
  6: 'top and bottom',
  [SIDE_BY_SIDE_HALF]: 'side by side (half)',
};

export const SUBSAMPLING_NAMES: Readonly<Record<number, string>> = {
  0: 'any',
  1: 'horizontal',
  6: 'any quincunx',
  7: 'quincunx, odd left and odd right',
  8: 'quincunx, odd left and even right',
  9: 'quincunx, even left and odd right',
  10: 'quincunx, even left and even right',
};

export const ENTRY_3D = fieldSet({
  svdIndex: field('Video descriptor', bits(0, 7, 4), integer, {
    help: 'The position of the format among the short video descriptors, counted from 0.',
  }),
  structure: field('3D structure', bits(0, 3, 0), oneOf(STRUCTURE_3D_NAMES)),
  subsampling: field('Subsampling', bits(1, 7, 4), oneOf(SUBSAMPLING_NAMES)),
});

export const HDMI_3D_ENTRY = recordType({
  key: 'entry3d',
  name: '3D format',
  repeats: true,
  starter: startsAs('00'),
  listedFields: [ENTRY_3D.structure, ENTRY_3D.subsampling],
  fields: ENTRY_3D,
  summary(node) {
    const structure = STRUCTURE_3D_NAMES[node.stored(ENTRY_3D.structure)] ?? 'reserved structure';
    return `${svdLabel(indexedSvds(node.root), node.stored(ENTRY_3D.svdIndex))}, ${structure}`;
  },
});

/** Where the video details start, if the block has them. */
export function hdmiVideoDetailsOffset(node: RecordNode): number {
  if (!node.stored(HDMI.hasLatency)) return 9;
  return node.stored(HDMI.hasInterlacedLatency) ? 13 : 11;
}

/** The bytes that the block's flags and counts call for, its header included. */
export function hdmiNeededSize(node: RecordNode): number {
  if (node.length < 9) return 6;
  const at = hdmiVideoDetailsOffset(node);
  return node.stored(HDMI.hasVideoDetails) ? at + 2 + (node.byte(at + 1) >> 5) + (node.byte(at + 1) & 0x1f) : at;
}

function addVideoDetails(add: Parts, node: RecordNode, start: number): void {
  add.fields(HDMI_VIDEO, start);
  const end = Math.min(hdmiNeededSize(node), node.length);
  let at = start + 2 + node.stored(HDMI_VIDEO.hdmiVicCount);
  add.records(HDMI_VIC, start + 2, 1, at);
  const shared = node.stored(HDMI_VIDEO.shared3d);
  const sets =
    shared === SHARED_BY_MASK ? [STRUCTURES_3D, HDMI_3D_MASK] : shared === SHARED_BY_ALL ? [STRUCTURES_3D] : [];
  for (const fields of sets) {
    if (at + 2 > end) return;
    add.fields(fields, at);
    at += 2;
  }
  for (let size = 0; at < end; at += size) {
    size = Math.min((node.byte(at) & 0xf) >= SIDE_BY_SIDE_HALF ? 2 : 1, end - at);
    add.record(HDMI_3D_ENTRY, at, size);
  }
}

function hdmiLists(parent: RecordNode): List[] {
  const vicCount = counted(parent, HDMI_VIDEO.hdmiVicCount, 'members');
  if (!vicCount) return [];
  const end = parent.offset + Math.min(hdmiNeededSize(parent), parent.length);
  return [
    entryList(parent, HDMI_VIC, vicCount.node.offset + 1, vicCount),
    entryList(parent, HDMI_3D_ENTRY, end, counted(parent, HDMI_VIDEO.length3d, 'bytes')),
  ];
}

export const HDMI_BLOCK = ctaDataBlock({
  key: 'hdmi',
  name: 'HDMI data block',
  standard: 'HDMI 1.4b §8.3.2',
  help: 'Marks the input as HDMI. Without it sources send DVI, with no audio.',
  tags: { oui: 0x000c03 },
  starter: '10 00',
  leastSize: () => 6,
  lists: hdmiLists,
  fields: HDMI,
  layout(add, node) {
    if (node.length <= 9) return;
    const start = hdmiVideoDetailsOffset(node);
    if (start > 9) add.fields(LATENCY);
    if (start > 11) add.fields(INTERLACED_LATENCY);
    if (node.stored(HDMI.hasVideoDetails)) addVideoDetails(add, node, start);
    addReservedTail(add, node, hdmiNeededSize(node));
  },
  summary(node) {
    const rate = node.number(HDMI.maxTmds);
    return `address ${node.value(HDMI.physicalAddress) ?? 'missing'}${rate ? `, up to ${rate} MHz` : ''}`;
  },
  facts(node, facts) {
    facts.hdmiLinks.push({
      origin: 'hdmi',
      maxTmdsMHz: node.number(HDMI.maxTmds),
      maxFrlGbps: 0,
      dsc: false,
      physicalAddress: node.has(HDMI.physicalAddress) ? addressText(node.stored(HDMI.physicalAddress)) : undefined,
      source: node,
    });
  },
});
