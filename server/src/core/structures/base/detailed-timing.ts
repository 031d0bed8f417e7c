import { UserError } from '../../errors';
import {
  bit,
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  joined,
  largestStored,
  littleEndian,
  oneOf,
  quantity,
  writePlace,
  type NumberField,
  type RecordNode,
} from '../../layout';
import { decimal } from '../../text';
import { blankingTotal, timingName, type Timing } from '../../timing/timing';
import type { Facts } from '../facts';
import { recordType } from '../record-type';
import { DESCRIPTOR_OFFSETS, DESCRIPTOR_SIZE, FEATURES_OFFSET, revisionOf } from './version';

/** Slower "timings" are filler bytes, such as 01 01. */
export const LEAST_CLOCK_KHZ = 10_000;

const pixels = quantity({ unit: 'pixels' });
const lines = quantity({ unit: 'lines' });
const millimetres = quantity({ unit: 'mm' });
const polarity = oneOf({ 0: 'negative', 1: 'positive' });

const GEOMETRY = fieldSet({
  pixelClock: field('Pixel clock', littleEndian(0, 2), quantity({ unit: 'MHz', times: 0.01, digits: 2 }), {
    help: 'Pixels sent each second, blanking included.',
  }),
  hActive: field('Horizontal active', joined(bits(4, 7, 4), byte(2)), pixels, { help: 'The width of the picture.' }),
  hBlank: field('Horizontal blanking', joined(bits(4, 3, 0), byte(3)), pixels, {
    help: 'Front porch, sync and back porch together; the back porch is what the other two leave.',
  }),
  vActive: field('Vertical active', joined(bits(7, 7, 4), byte(5)), lines, {
    help: 'The height of the picture; of one field, when interlaced.',
  }),
  vBlank: field('Vertical blanking', joined(bits(7, 3, 0), byte(6)), lines, {
    help: 'Front porch, sync and back porch together; the back porch is what the other two leave.',
  }),
  hFront: field('Horizontal front porch', joined(bits(11, 7, 6), byte(8)), pixels, {
    help: 'From the end of a line to its sync pulse. Datasheets also call it the sync offset.',
  }),
  hSync: field('Horizontal sync width', joined(bits(11, 5, 4), byte(9)), pixels, {
    help: 'The length of the pulse that starts a new line.',
  }),
  vFront: field('Vertical front porch', joined(bits(11, 3, 2), bits(10, 7, 4)), lines, {
    help: 'From the last line to the sync pulse. Datasheets also call it the sync offset.',
  }),
  vSync: field('Vertical sync width', joined(bits(11, 1, 0), bits(10, 3, 0)), lines, {
    help: 'The length of the pulse that starts a new picture.',
  }),
  widthMm: field('Image width', joined(bits(14, 7, 4), byte(12)), millimetres, {
    help: 'The width of the picture on the screen. Desktops work out their scaling from it.',
  }),
  heightMm: field('Image height', joined(bits(14, 3, 0), byte(13)), millimetres, {
    help: 'The height of the picture on the screen.',
  }),
  hBorder: field('Horizontal border', byte(15), pixels, {
    help: 'Left and right of the picture, each. Almost always 0.',
  }),
  vBorder: field('Vertical border', byte(16), lines, { help: 'Above and below the picture, each. Almost always 0.' }),
});

const SIGNAL = fieldSet({
  interlaced: flagField('Interlaced', 17, 7, 'Odd and even lines are sent in turn, as two fields.'),
  stereo: field(
    'Stereo',
    joined(bits(17, 6, 5), bit(17, 0)),
    oneOf({
      0: 'none',
      1: 'none (bit 0 set)',
      2: 'field sequential, right on sync',
      3: 'interleaved, right on even lines',
      4: 'field sequential, left on sync',
      5: 'interleaved, left on even lines',
      6: 'four-way interleaved',
      7: 'side by side',
    }),
    { help: 'How the pictures for the two eyes are sent. SPWG panels set bit 0 alone to say that they need only DE.' },
  ),
  syncKind: field(
    'Sync kind',
    bits(17, 4, 3),
    oneOf({ 0: 'analog composite', 1: 'bipolar analog composite', 2: 'digital composite', 3: 'digital separate' }),
    { help: 'How sync is sent; it decides what the next two bits mean. Digital links use "digital separate".' },
  ),
});

const SYNC = fieldSet({
  vSyncPolarity: field('Vertical sync polarity', bit(17, 2), polarity, { help: 'The level during the pulse.' }),
  hSyncPolarity: field('Horizontal sync polarity', bit(17, 1), polarity, { help: 'The level during the pulse.' }),
  serrations: flagField('Serrations', 17, 2, 'Horizontal pulses go on during the vertical sync.'),
  syncOn: field('Sync carried on', bit(17, 1), oneOf({ 0: 'green', 1: 'red, green and blue' })),
});

/** Which of the sync fields a timing has depends on its `syncKind`. */
export const TIMING = { ...GEOMETRY, ...SIGNAL, ...SYNC };

const ANALOG_SIGNAL = { ...SIGNAL, serrations: SYNC.serrations, syncOn: SYNC.syncOn };
const SIGNAL_BY_KIND = [
  ANALOG_SIGNAL,
  ANALOG_SIGNAL,
  { ...SIGNAL, serrations: SYNC.serrations, hSyncPolarity: SYNC.hSyncPolarity },
  { ...SIGNAL, vSyncPolarity: SYNC.vSyncPolarity, hSyncPolarity: SYNC.hSyncPolarity },
];

const FLAGS = 17;
const [INTERLACED, DIGITAL, SEPARATE, V_POSITIVE, H_POSITIVE] = [0x80, 0x10, 0x18, 0x04, 0x02];

/** The byte with a timing's scan and sync bits. SPWG's second timing shares the first one's. */
function signalByte(node: RecordNode): number {
  return node.type === SPWG_TIMING ? node.bytes[node.offset - 1] : node.byte(FLAGS);
}

export function readDetailedTiming(node: RecordNode): Timing {
  const flags = signalByte(node);
  const interlaced = (flags & INTERLACED) !== 0;
  const hFront = node.stored(TIMING.hFront);
  const hSync = node.stored(TIMING.hSync);
  const hBorder = node.stored(TIMING.hBorder);
  const vFront = node.stored(TIMING.vFront);
  const vSync = node.stored(TIMING.vSync);
  const vBorder = node.stored(TIMING.vBorder);
  const timing = {
    width: node.stored(TIMING.hActive),
    height: node.stored(TIMING.vActive) * (interlaced ? 2 : 1),
    interlaced,
    clockKHz: node.stored(TIMING.pixelClock) * 10,
    horizontal: {
      front: hFront,
      sync: hSync,
      back: node.stored(TIMING.hBlank) - hFront - hSync - 2 * hBorder,
      border: hBorder,
      positiveSync: (flags & DIGITAL) !== 0 && (flags & H_POSITIVE) !== 0,
    },
    vertical: {
      front: vFront,
      sync: vSync,
      back: node.stored(TIMING.vBlank) - vFront - vSync - 2 * vBorder,
      border: vBorder,
      positiveSync: (flags & SEPARATE) === SEPARATE && (flags & V_POSITIVE) !== 0,
    },
    wholeLineFields: false,
  };
  timing.wholeLineFields = interlaced && isVic39(timing);
  return timing;
}

/** The one interlaced format with an even number of lines, which a detailed timing has no bit for. */
function isVic39({ interlaced, width, height, clockKHz, horizontal, vertical }: Timing): boolean {
  if (!interlaced || width !== 1920 || height !== 1080 || clockKHz !== 72_000) return false;
  return blankingTotal(horizontal) === 384 && blankingTotal(vertical) === 85;
}

/** The 18 bytes of a timing with digital separate sync. The clock is rounded to 10 kHz. */
export function encodeDetailedTiming(timing: Timing, sizeMm: readonly [number, number] = [0, 0]): Uint8Array {
  const { horizontal, vertical } = timing;
  const bytes = new Uint8Array(DESCRIPTOR_SIZE);
  const refuse = (why: string): never => {
    throw new UserError(`${timingName(timing)} does not fit a detailed timing: ${why}.`);
  };
  const store = (described: NumberField, stored: number): void => {
    const largest = largestStored(described);
    if (!(Number.isInteger(stored) && stored >= 0 && stored <= largest)) {
      const [given, most] = [described.codec.text(stored), described.codec.text(largest)];
      refuse(`its ${described.name.toLowerCase()} is ${given}, and the field holds whole steps up to ${most}`);
    }
    writePlace(described.place, bytes, 0, stored);
  };
  const clock = Math.round(timing.clockKHz / 10);
  if (clock * 10 < LEAST_CLOCK_KHZ) refuse(`its pixel clock is ${decimal(clock / 100)} MHz, and the least is 10 MHz`);
  if (horizontal.back < 0 || vertical.back < 0) refuse('its front porch and sync are longer than its blanking');
  store(TIMING.pixelClock, clock);
  store(TIMING.hActive, timing.width);
  store(TIMING.vActive, timing.interlaced ? timing.height / 2 : timing.height);
  store(TIMING.hFront, horizontal.front);
  store(TIMING.hSync, horizontal.sync);
  store(TIMING.hBorder, horizontal.border);
  store(TIMING.hBlank, blankingTotal(horizontal));
  store(TIMING.vFront, vertical.front);
  store(TIMING.vSync, vertical.sync);
  store(TIMING.vBorder, vertical.border);
  store(TIMING.vBlank, blankingTotal(vertical));
  store(TIMING.widthMm, Math.round(sizeMm[0]));
  store(TIMING.heightMm, Math.round(sizeMm[1]));
  const polarities = (vertical.positiveSync ? V_POSITIVE : 0) | (horizontal.positiveSync ? H_POSITIVE : 0);
  bytes[FLAGS] = (timing.interlaced ? INTERLACED : 0) | SEPARATE | polarities;
  return bytes;
}

/** Whether a detailed timing describes a mode, and is not filler or cut short. */
export function isMode(node: RecordNode): boolean {
  return node.length === DESCRIPTOR_SIZE && node.stored(TIMING.pixelClock) * 10 >= LEAST_CLOCK_KHZ;
}

function summary(node: RecordNode): string {
  if (isMode(node)) return timingName(readDetailedTiming(node));
  return node.length < DESCRIPTOR_SIZE ? 'cut short' : 'no mode: the pixel clock is under 10 MHz';
}

function stateMode(node: RecordNode, facts: Facts): void {
  if (!isMode(node)) return;
  const width = node.stored(TIMING.widthMm);
  const height = node.stored(TIMING.heightMm);
  const first = node.offset === DESCRIPTOR_OFFSETS[0];
  // Before 1.4 this bit says "preferred"; since then the first timing always is, and the bit says "native".
  const marked = first && (node.bytes[FEATURES_OFFSET] & 0x02) !== 0;
  const mode = facts.addMode(readDetailedTiming(node), 'detailed', node, 'Detailed timing');
  if (width || height) mode.sizeMm = [width, height];
  mode.preferred = marked || (first && revisionOf(node.bytes) >= 4);
  mode.native = marked;
}

export const DETAILED_TIMING = recordType({
  key: 'timing',
  name: 'Detailed timing',
  standard: 'E-EDID 1.4 §3.10.2',
  help: 'One mode with all its figures. The first in the base block is the preferred mode.',
  repeats: true,
  fields: GEOMETRY,
  layout: (add, node) => add.fields(SIGNAL_BY_KIND[(node.byte(FLAGS) >> 3) & 3]),
  flat: true,
  summary,
  facts: stateMode,
});

export const SPWG_TIMING = recordType({
  key: 'spwgTiming',
  name: 'SPWG alternative timing',
  standard: 'SPWG 3.8, descriptor 2',
  help: 'A second mode of a notebook panel. It has the scan and sync bits of the first.',
  fields: { ...GEOMETRY, ...fieldSet({ moduleRevision: field('Module revision', byte(FLAGS), integer) }) },
  summary,
  facts: stateMode,
});
