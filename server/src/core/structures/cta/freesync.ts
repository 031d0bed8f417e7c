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
  type NumberField,
  type RecordNode,
} from '../../layout';
import { ctaDataBlock } from './data-block';
import { stateLuminance } from './luminance-facts';
import { blackLuminanceField, hertz, peakLuminance, undocumentedBits } from './parts';

const WIDE_RATE_SIZE = 16;

export const FREESYNC = fieldSet({
  version: field('Version', byte(4), integer),
  supported: flagField('FreeSync', 5, 0),
  minRefresh: field('Lowest refresh rate', byte(6), hertz),
  vcpCode: field('MCCS control code', byte(8), hexNumber(), {
    help: 'The DDC/CI control with which the driver switches FreeSync on, or 0 for none.',
  }),
});

const NARROW_RATE = fieldSet({ maxRefresh: field('Highest refresh rate', byte(7), hertz) });

/** From version 3, which keeps the one-byte rate for older drivers. */
export const FREESYNC_WIDE_RATE = fieldSet({
  legacyMaxRefresh: field('Highest refresh rate for older drivers', byte(7), hertz),
  maxRefresh: field('Highest refresh rate', joined(bits(15, 1, 0), byte(14)), hertz),
});

const VERSION_1_FLAGS = fieldSet({ undocumented: undocumentedBits(bits(5, 7, 1)) });

/** From version 2. */
const FREESYNC_HDR = fieldSet({
  hasHdr: flagField('HDR figures are valid', 5, 1),
  backlightControl: flagField('Global backlight control', 5, 2),
  localDimming: flagField('Local dimming control', 5, 3),
  panelReplay: flagField('Panel Replay', 5, 6, 'From version 3: the panel can refresh itself while the link sleeps.'),
  undocumented: undocumentedBits(joined(bit(5, 7), bits(5, 5, 4))),
  panelType: field('Panel type', bits(9, 7, 6), oneOf(['not stated', 'mini LED', 'OLED'])),
  colorFlags: field('Colour space and curve flags', bits(9, 5, 0), hexNumber(), {
    help: "AMD's drivers take any of bits 2, 4 and 5 to mean PQ in BT.2020. The others are not published.",
  }),
  maxLuminance: field('Maximum luminance', byte(10), peakLuminance),
  dimmedMaxLuminance: field('Second maximum luminance', byte(12), peakLuminance, {
    help: 'With local dimming off, or else at the lowest backlight.',
  }),
});

const minLuminance = blackLuminanceField(
  'minLuminance',
  'Minimum luminance',
  byte(11),
  'Stored as a share of the maximum, and moves with it.',
);
const dimmedMinLuminance = blackLuminanceField(
  'dimmedMinLuminance',
  'Second minimum luminance',
  byte(13),
  'Stored as a share of the second maximum, and moves with it.',
);

function hasWideRate(node: RecordNode): boolean {
  return node.stored(FREESYNC.version) >= 3 && node.length >= WIDE_RATE_SIZE;
}

function freeSyncMaxField(node: RecordNode): NumberField {
  return (hasWideRate(node) ? FREESYNC_WIDE_RATE : NARROW_RATE).maxRefresh;
}

export const FREESYNC_BLOCK = ctaDataBlock({
  key: 'freeSync',
  name: 'AMD FreeSync data block',
  standard: "AMD's own, as Linux reads it",
  help: 'The range of refresh rates for FreeSync and, from version 2, its HDR figures.',
  tags: { oui: 0x00001a },
  starter: '01 01 30 3c 00',
  fields: FREESYNC,
  layout(add, node) {
    add.fields(hasWideRate(node) ? FREESYNC_WIDE_RATE : NARROW_RATE);
    if (node.stored(FREESYNC.version) < 2) return add.fields(VERSION_1_FLAGS);
    add.fields(FREESYNC_HDR);
    add.field(minLuminance(node.stored(FREESYNC_HDR.maxLuminance)));
    add.field(dimmedMinLuminance(node.stored(FREESYNC_HDR.dimmedMaxLuminance)));
  },
  summary: (node) =>
    `version ${node.stored(FREESYNC.version)}, ${node.stored(FREESYNC.minRefresh)} to ${node.stored(freeSyncMaxField(node))} Hz`,
  facts(source, facts) {
    const [minField, maxField] = [FREESYNC.minRefresh, freeSyncMaxField(source)];
    if (!source.has(maxField)) return;
    const [minHz, maxHz] = [source.stored(minField), source.stored(maxField)];
    facts.vrrRanges.push({ origin: 'freesync', minHz, maxHz, minField, maxField, source });
    if (!source.stored(FREESYNC_HDR.hasHdr)) return;
    stateLuminance(facts, source, 'freesync', 'max', FREESYNC_HDR.maxLuminance);
    stateLuminance(facts, source, 'freesync', 'min', minLuminance(source.stored(FREESYNC_HDR.maxLuminance)));
  },
});
