import { hex, isFilledWith } from '../../bytes';
import { bytesField, fieldSet, type RecordType } from '../../layout';
import { Family } from '../family';
import type { Slots } from '../lists';
import { recordType } from '../record-type';
import { COLOR_MANAGEMENT, COLOR_POINTS } from './color-descriptors';
import { CVT_CODES } from './cvt-codes';
import { DATA_AT, descriptorHeader, TAG_AT } from './descriptor-header';
import { DETAILED_TIMING, SPWG_TIMING } from './detailed-timing';
import { EPI_DESCRIPTOR } from './epi';
import { ESTABLISHED_TIMINGS_III } from './established';
import {
  BRIGHTNESS_TABLE,
  DELL_FEATURES,
  DELL_PART_NUMBERS,
  isBrightnessTable,
  isDellFeatures,
  isDellParts,
  isSpwg,
  SPWG_PANEL_DATA,
  SPWG_PART_NUMBERS,
} from './laptop-descriptors';
import { RANGE_LIMITS } from './range-limits';
import { MORE_STANDARD_TIMINGS } from './standard-timing';
import { FREE_TEXT, PRODUCT_NAME, PRODUCT_SERIAL, TEXT_TAG } from './text-descriptors';
import { DESCRIPTOR_OFFSETS, DESCRIPTOR_SIZE } from './version';

export const DUMMY_TAG = 0x10;
const LAST_MANUFACTURER_TAG = 0x0f;
const DATA_SIZE = DESCRIPTOR_SIZE - DATA_AT;

export const NO_DATA = fieldSet({ padding: bytesField('Padding', DATA_AT, DATA_SIZE, undefined, { role: 'padding' }) });
const OPAQUE = {
  ...descriptorHeader(),
  ...fieldSet({ data: bytesField('Data', DATA_AT, DATA_SIZE, undefined, { role: 'raw' }) }),
};

export const DUMMY_DESCRIPTOR = recordType({
  key: 'dummy',
  name: 'Dummy descriptor',
  standard: 'E-EDID 1.4 §3.10.3.11',
  help: 'Marks a descriptor as unused.',
  fields: { ...descriptorHeader(DUMMY_TAG), ...NO_DATA },
  summary: () => 'unused',
});

export const EMPTY_DESCRIPTOR = recordType({
  key: 'empty',
  name: 'Empty descriptor',
  standard: 'E-EDID 1.4 §3.10.3',
  help: 'All zeros. Some laptop datasheets reserve it for nVDPS timing data, and leave that at 0.',
  fields: { ...descriptorHeader(0x00), ...NO_DATA },
  summary: () => 'all zeros',
});

const MANUFACTURER_DESCRIPTOR = recordType({
  key: 'manufacturerData',
  name: "Manufacturer's descriptor",
  standard: 'E-EDID 1.4 §3.10.3.12',
  help: 'Tags 0x00 to 0x0F hold whatever the manufacturer likes. Drivers ignore them.',
  fields: OPAQUE,
  identity: (node) => hex(node.byte(TAG_AT)),
  summary: (node) => `tag ${hex(node.byte(TAG_AT))}`,
});

export const UNKNOWN_DESCRIPTOR = recordType({
  key: 'unknownDescriptor',
  name: 'Unknown descriptor',
  standard: 'E-EDID 1.4 §3.10.3.10',
  fields: OPAQUE,
  identity: (node) => hex(node.byte(TAG_AT)),
  summary: (node) => `reserved tag ${hex(node.byte(TAG_AT))}`,
});

/** Those that their tag alone tells. */
const TAGGED = [
  PRODUCT_NAME,
  PRODUCT_SERIAL,
  FREE_TEXT,
  RANGE_LIMITS,
  MORE_STANDARD_TIMINGS,
  ESTABLISHED_TIMINGS_III,
  CVT_CODES,
  COLOR_POINTS,
  COLOR_MANAGEMENT,
  EPI_DESCRIPTOR,
  DUMMY_DESCRIPTOR,
];

export const DESCRIPTORS = new Family({
  noun: 'descriptor',
  size: DESCRIPTOR_SIZE,
  first: [
    DETAILED_TIMING,
    SPWG_TIMING,
    ...TAGGED,
    SPWG_PART_NUMBERS,
    SPWG_PANEL_DATA,
    DELL_PART_NUMBERS,
    DELL_FEATURES,
    BRIGHTNESS_TABLE,
    EMPTY_DESCRIPTOR,
    MANUFACTURER_DESCRIPTOR,
    UNKNOWN_DESCRIPTOR,
  ],
  learnt: [],
  pick: descriptorType,
});

/** Every type of 18-byte descriptor that is not a timing. Where a type has one tag, its `tag` field expects it. */
export const DISPLAY_DESCRIPTORS = DESCRIPTORS.kinds.filter(({ fields }) => fields?.tag);

export const DESCRIPTOR_SLOTS: Slots = {
  blank: new Uint8Array(DESCRIPTOR_SIZE).fill(DUMMY_TAG, TAG_AT, TAG_AT + 1),
  isUnused: ({ type }) => type === DUMMY_DESCRIPTOR || type === EMPTY_DESCRIPTOR,
};

const SPWG_TYPES = [DETAILED_TIMING, SPWG_TIMING, SPWG_PART_NUMBERS, SPWG_PANEL_DATA];

/** The type of the 18 bytes at `offset` of a whole EDID. */
export function descriptorType(bytes: Uint8Array, offset: number): RecordType {
  const slot = (DESCRIPTOR_OFFSETS as readonly number[]).indexOf(offset);
  if (slot > 0 && isSpwg(bytes)) return SPWG_TYPES[slot];
  if (bytes[offset] || bytes[offset + 1]) return DETAILED_TIMING;
  const tag = bytes[offset + TAG_AT] ?? 0;
  if (tag === TEXT_TAG && isDellParts(bytes, offset)) return DELL_PART_NUMBERS;
  const known = TAGGED.find(({ fields }) => fields?.tag.expected === tag);
  if (known) return known;
  if (tag > LAST_MANUFACTURER_TAG) return UNKNOWN_DESCRIPTOR;
  if (isDellFeatures(bytes, offset)) return DELL_FEATURES;
  if (isBrightnessTable(bytes, offset)) return BRIGHTNESS_TABLE;
  return isFilledWith(bytes, 0, offset, offset + DESCRIPTOR_SIZE) ? EMPTY_DESCRIPTOR : MANUFACTURER_DESCRIPTOR;
}
