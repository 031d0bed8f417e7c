import { bits, field, fieldSet, flagField, quantity, type NumberField, type RecordType } from '../../layout';
import {
  DATA_BLOCK_HEADER_SIZE,
  dataBlockType,
  entriesSummary,
  revisionOf,
  type DisplayIdDataBlock,
} from './data-block';
import {
  LONG_TIMING_SIZE,
  SHORT_TYPE_X_SIZE,
  TYPE_I_TIMING,
  TYPE_II_TIMING,
  TYPE_III_TIMING,
  TYPE_IX_TIMING,
  TYPE_V_TIMING,
  TYPE_VI_TIMING,
  TYPE_VII_TAG,
  TYPE_VII_TIMING,
  TYPE_X_TIMING,
} from './timings';

function timingBlock(numeral: string, entry: RecordType, size: number, more: Partial<DisplayIdDataBlock>): RecordType {
  return dataBlockType({
    ...more,
    key: `type${numeral}`,
    name: `Type ${numeral} timings`,
    standard: entry.standard,
    entriesStart: DATA_BLOCK_HEADER_SIZE,
    layout: (add) => void add.records(entry, DATA_BLOCK_HEADER_SIZE, size),
    summary: entriesSummary,
  });
}

/** In a block's header: how many bytes each entry has beyond the fewest. */
export function entrySizeField(fewest: number): NumberField {
  return field('Entry size', bits(1, 6, 4), quantity({ unit: 'bytes', plus: fewest }), {
    help: 'The length of each entry of this block.',
  });
}

export const TYPE_I_BLOCK = timingBlock('I', TYPE_I_TIMING, LONG_TIMING_SIZE, {
  tag: 0x03,
  revisions: [0, 1],
  starter: '013a00 04 7f07 1701 5780 2b00 3704 2c00 0380 0400',
});
export const TYPE_II_BLOCK = timingBlock('II', TYPE_II_TIMING, 11, { tag: 0x04 });
export const TYPE_III_BLOCK = timingBlock('III', TYPE_III_TIMING, 3, { tag: 0x05, revisions: [0, 1] });
export const TYPE_V_BLOCK = timingBlock('V', TYPE_V_TIMING, 7, { tag: 0x11 });
export const TYPE_IX_BLOCK = timingBlock('IX', TYPE_IX_TIMING, 6, { tag: 0x24 });

export const TYPE_VI_BLOCK = dataBlockType({
  key: 'typeVI',
  name: 'Type VI timings',
  standard: TYPE_VI_TIMING.standard,
  tag: 0x13,
  entriesStart: DATA_BLOCK_HEADER_SIZE,
  layout(add, node) {
    const sizeAt = (at: number): number => (node.byte(at + 2) & 0x40 ? 17 : 14);
    for (let at = DATA_BLOCK_HEADER_SIZE; at + sizeAt(at) <= node.length; at += sizeAt(at)) {
      add.record(TYPE_VI_TIMING, at, sizeAt(at));
    }
  },
  summary: entriesSummary,
});

const TYPE_VII_HEADER = fieldSet({ entrySize: entrySizeField(LONG_TIMING_SIZE) });
const TYPE_VII_DSC = fieldSet({
  dscPassThrough: flagField(
    'DSC pass-through',
    1,
    3,
    'These modes can be sent with Display Stream Compression passed through to the panel.',
  ),
});

export const TYPE_VII_BLOCK = dataBlockType({
  key: 'typeVII',
  name: 'Type VII timings',
  standard: TYPE_VII_TIMING.standard,
  tag: TYPE_VII_TAG,
  revisions: [0, 2],
  entriesStart: DATA_BLOCK_HEADER_SIZE,
  starter: '134402 04 7f07 1701 5780 2b00 3704 2c00 0380 0400',
  fields: TYPE_VII_HEADER,
  layout(add, node) {
    if (revisionOf(node) >= 1) add.fields(TYPE_VII_DSC);
    add.records(TYPE_VII_TIMING, DATA_BLOCK_HEADER_SIZE, node.number(TYPE_VII_HEADER.entrySize));
  },
  summary: entriesSummary,
});

export const TYPE_X_HEADER = fieldSet({ entrySize: entrySizeField(SHORT_TYPE_X_SIZE) });

export const TYPE_X_BLOCK = dataBlockType({
  key: 'typeX',
  name: 'Type X timings',
  standard: TYPE_X_TIMING.standard,
  tag: 0x2a,
  entriesStart: DATA_BLOCK_HEADER_SIZE,
  fields: TYPE_X_HEADER,
  layout: (add, node) => void add.records(TYPE_X_TIMING, DATA_BLOCK_HEADER_SIZE, node.number(TYPE_X_HEADER.entrySize)),
  summary: entriesSummary,
});
