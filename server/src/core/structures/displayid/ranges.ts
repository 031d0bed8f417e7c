import {
  bit,
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  joined,
  littleEndian,
  oneOf,
  quantity,
  type NumberCodec,
  type NumberField,
  type RecordNode,
} from '../../layout';
import type { Facts, VrrRange } from '../facts';
import { recordType } from '../record-type';
import { DATA_BLOCK_HEADER_SIZE, dataBlockType, entriesSummary, flagRun, revisionOf } from './data-block';
import { entrySizeField } from './timing-blocks';
import { clockIn10KHz, clockInKHz, hertzPlusOne } from './timing-fields';

const hertz = quantity({ unit: 'Hz' });
const kilohertz = quantity({ unit: 'kHz' });

function clockFields(codec: NumberCodec): Record<'minClock' | 'maxClock', NumberField> {
  return {
    minClock: field('Minimum pixel clock', littleEndian(3, 3), codec),
    maxClock: field('Maximum pixel clock', littleEndian(6, 3), codec),
  };
}

function rateSummary(node: RecordNode, min: NumberField, max: NumberField): string {
  return `${node.number(min)} to ${node.number(max)} Hz`;
}

export const TIMING_RANGE = fieldSet({
  ...clockFields(clockIn10KHz),
  minHorizontal: field('Minimum line rate', byte(9), kilohertz),
  maxHorizontal: field('Maximum line rate', byte(10), kilohertz),
  minHBlank: field('Minimum horizontal blanking', littleEndian(11, 2), quantity({ unit: 'pixels' })),
  minVertical: field('Minimum refresh rate', byte(13), hertz),
  maxVertical: field('Maximum refresh rate', byte(14), hertz),
  minVBlank: field('Minimum vertical blanking', littleEndian(15, 2), quantity({ unit: 'lines' })),
  ...flagRun(17, 4, [
    ['discrete', 'Discrete frequencies', 'The display takes the listed modes alone, not all within the range.'],
    ['cvtReduced', 'CVT with reduced blanking'],
    ['cvt', 'CVT with standard blanking'],
    ['interlaced', 'Interlaced modes'],
  ]),
});

export const TIMING_RANGE_BLOCK = dataBlockType({
  key: 'rangeLimits',
  name: 'Video timing range limits',
  standard: 'DisplayID 1.3 §4.6',
  tag: 0x09,
  sizes: () => [18],
  starter: '00'.repeat(15),
  fields: TIMING_RANGE,
  summary: (node) => rateSummary(node, TIMING_RANGE.minVertical, TIMING_RANGE.maxVertical),
  facts(node, facts) {
    if (!node.has(TIMING_RANGE.maxVertical)) return;
    facts.rangeLimits.push({
      source: node,
      origin: 'displayid',
      verticalHz: [node.number(TIMING_RANGE.minVertical), node.number(TIMING_RANGE.maxVertical)],
      horizontalKHz: [node.number(TIMING_RANGE.minHorizontal), node.number(TIMING_RANGE.maxHorizontal)],
      maxClockMHz: node.number(TIMING_RANGE.maxClock),
    });
  },
});

function addVrrRange(
  source: RecordNode,
  origin: VrrRange['origin'],
  minField: NumberField,
  maxField: NumberField,
  facts: Facts,
): void {
  if (!source.has(maxField)) return;
  facts.vrrRanges.push({
    source,
    origin,
    minHz: source.number(minField),
    maxHz: source.number(maxField),
    minField,
    maxField,
  });
}

export const DYNAMIC_RANGE = fieldSet({
  ...clockFields(clockInKHz),
  minRefresh: field('Minimum refresh rate', byte(9), hertz),
  seamless: flagField(
    'Seamless changes',
    11,
    7,
    'The rate can change within the range, at a fixed pixel clock, with no glitch.',
  ),
});
const SHORT_MAXIMUM = fieldSet({ maxRefresh: field('Maximum refresh rate', byte(10), hertz) });
const LONG_MAXIMUM = fieldSet({ maxRefresh: field('Maximum refresh rate', joined(bits(11, 1, 0), byte(10)), hertz) });

/** Revision 1 gave the maximum two more bits. */
export function dynamicMaximumOf(node: RecordNode): typeof SHORT_MAXIMUM {
  return revisionOf(node) ? LONG_MAXIMUM : SHORT_MAXIMUM;
}

export const DYNAMIC_RANGE_BLOCK = dataBlockType({
  key: 'dynamicRange',
  name: 'Dynamic video timing range limits',
  standard: 'DisplayID 2.0 §4.4',
  tag: 0x25,
  revisions: [0, 1],
  sizes: () => [12],
  starter: '00'.repeat(9),
  fields: DYNAMIC_RANGE,
  layout: (add, node) => add.fields(dynamicMaximumOf(node)),
  summary: (node) => rateSummary(node, DYNAMIC_RANGE.minRefresh, dynamicMaximumOf(node).maxRefresh),
  facts: (node, facts) =>
    addVrrRange(node, 'displayid-range', DYNAMIC_RANGE.minRefresh, dynamicMaximumOf(node).maxRefresh, facts),
});

const quarterMilliseconds = quantity({ unit: 'ms', times: 0.25 });

export const ADAPTIVE_RANGE = fieldSet({
  decreaseWithoutJitter: flagField(
    'Decrease is free of jitter',
    0,
    5,
    'Frames can shorten by the stated step with no visible jitter.',
  ),
  transition: field('Transition', bit(0, 4), oneOf({ 0: 'seamless', 1: 'not seamless' }), {
    help: 'Whether Adaptive-Sync can be entered and left with no glitch.',
  }),
  modes: field('Modes of operation', bits(0, 3, 2), oneOf({ 0: 'fixed average', 1: 'fixed average and adaptive' }), {
    help: 'Whether frame times must average to a fixed rate, or may also follow the content.',
  }),
  increaseWithoutJitter: flagField(
    'Increase is free of jitter',
    0,
    1,
    'Frames can lengthen by the stated step with no visible jitter.',
  ),
  native: flagField('Native panel range', 0, 0, 'The panel itself covers the range, with no frame buffer.'),
  maxIncrease: field('Largest frame time increase', byte(1), quarterMilliseconds, {
    help: 'From one frame to the next.',
  }),
  minRefresh: field('Minimum refresh rate', byte(2), hertz),
  maxRefresh: field('Maximum refresh rate', joined(bits(4, 1, 0), byte(3)), hertzPlusOne),
  maxDecrease: field('Largest frame time decrease', byte(5), quarterMilliseconds, {
    help: 'From one frame to the next.',
  }),
});

export const ADAPTIVE_SYNC_RANGE = recordType({
  key: 'range',
  name: 'Adaptive-Sync range',
  repeats: true,
  listedFields: [ADAPTIVE_RANGE.modes],
  fields: ADAPTIVE_RANGE,
  summary: (node) => rateSummary(node, ADAPTIVE_RANGE.minRefresh, ADAPTIVE_RANGE.maxRefresh),
  facts: (node, facts) =>
    addVrrRange(node, 'adaptive-sync', ADAPTIVE_RANGE.minRefresh, ADAPTIVE_RANGE.maxRefresh, facts),
});

const ADAPTIVE_SYNC = fieldSet({ entrySize: entrySizeField(6) });

export const ADAPTIVE_SYNC_BLOCK = dataBlockType({
  key: 'adaptiveSync',
  name: 'Adaptive-Sync',
  standard: 'DisplayID 2.1, Adaptive-Sync Data Block',
  tag: 0x2b,
  entriesStart: DATA_BLOCK_HEADER_SIZE,
  starter: '00'.repeat(6),
  fields: ADAPTIVE_SYNC,
  layout: (add, node) =>
    void add.records(ADAPTIVE_SYNC_RANGE, DATA_BLOCK_HEADER_SIZE, node.number(ADAPTIVE_SYNC.entrySize)),
  summary: entriesSummary,
});
