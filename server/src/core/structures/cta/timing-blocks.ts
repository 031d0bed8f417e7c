import { hex } from '../../bytes';
import {
  bit,
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  hexNumber,
  integer,
  littleEndian,
  oneOf,
  quantity,
  ycbcrFlag,
  type RecordNode,
} from '../../layout';
import { plural } from '../../text';
import { dmtById } from '../../timing/dmt';
import { timingName } from '../../timing/timing';
import { LONG_TIMING_SIZE, SHORT_TYPE_X_SIZE, TYPE_VII_TIMING, TYPE_X_TIMING } from '../displayid/timings';
import { recordType } from '../record-type';
import { ctaDataBlock } from './data-block';

const ENTRIES_START = 3;

export const TIMING_BLOCK = fieldSet({
  revision: field('Block revision', bits(2, 2, 0), integer, {
    help: '2 for Type VII, 1 for Type VIII and 0 for Type X.',
  }),
});

export const TYPE_VII_HEADER = fieldSet({
  timingSize: field('Timing size', bits(2, 6, 4), quantity({ plus: LONG_TIMING_SIZE, unit: 'bytes' })),
  dscPassThrough: flagField(
    'DSC pass-through',
    2,
    3,
    'The timing is for compressed video that passes through a repeater.',
  ),
});

export const TYPE_VII_BLOCK = ctaDataBlock({
  key: 'typeVII',
  name: 'Type VII timing data block',
  standard: 'CTA-861-I §7.5.17.1',
  help: 'One timing with all its figures, for modes too large or too fast for an 18-byte one.',
  tags: { extendedTag: 0x22 },
  starter: '02 134402 04 7f07 1701 5780 2b00 3704 2c00 0380 0400',
  leastSize: (node) => ENTRIES_START + (node.number(TYPE_VII_HEADER.timingSize) || LONG_TIMING_SIZE),
  revisions: [2, 2],
  spareRevisionBits: 0x80,
  holdsOne: true,
  fields: { ...TIMING_BLOCK, ...TYPE_VII_HEADER },
  layout(add, node) {
    const size = node.number(TYPE_VII_HEADER.timingSize);
    add.records(TYPE_VII_TIMING, ENTRIES_START, size, ENTRIES_START + size);
  },
  summary: (node) => node.records.at(0)?.summary ?? 'no timing',
});

const TYPE_VIII_HEADER = fieldSet({
  codeKind: field('Kind of code', bits(2, 7, 6), oneOf(['DMT'])),
  ycbcr420: ycbcrFlag('ycbcr420', 'Also in YCbCr 4:2:0', 2, 5, 'Every timing of this block may also be sent as 4:2:0.'),
  codeSize: field('Code size', bit(2, 3), quantity({ plus: 1, unit: 'bytes' })),
});

const ONE_BYTE_CODE = fieldSet({ id: field('DMT id', byte(0), hexNumber()) });
const TWO_BYTE_CODE = fieldSet({ id: field('DMT id', littleEndian(0, 2), hexNumber(4)) });

function dmtIdOf(code: RecordNode): number {
  return code.byte(0) + 256 * code.byte(1);
}

export const DMT_CODE = recordType({
  key: 'code',
  name: 'DMT timing code',
  repeats: true,
  layout: (add, node) => add.fields(node.length === 1 ? ONE_BYTE_CODE : TWO_BYTE_CODE),
  summary(node) {
    const dmt = dmtById(dmtIdOf(node));
    return `DMT ${hex(dmtIdOf(node))}: ${dmt ? timingName(dmt.timing) : 'no such timing'}`;
  },
  facts(source, facts) {
    const dmt = dmtById(dmtIdOf(source));
    const ycbcr420 = source.parent?.stored(TYPE_VIII_HEADER.ycbcr420) ? 'also' : undefined;
    if (dmt) facts.addMode(dmt.timing, 'dmt', source, `DMT ${hex(dmt.id)}`).ycbcr420 = ycbcr420;
  },
});

export const TYPE_VIII_BLOCK = ctaDataBlock({
  key: 'typeVIII',
  name: 'Type VIII timing data block',
  standard: 'CTA-861-I §7.5.17.2',
  help: "Timings from VESA's DMT list, by their ids.",
  tags: { extendedTag: 0x23 },
  starter: '01 52',
  leastSize: (node) => ENTRIES_START + (node.number(TYPE_VIII_HEADER.codeSize) || 1),
  revisions: [1, 1],
  spareRevisionBits: 0x10,
  listedFields: [TYPE_VIII_HEADER.codeKind],
  fields: { ...TIMING_BLOCK, ...TYPE_VIII_HEADER },
  layout(add, node) {
    if (!node.stored(TYPE_VIII_HEADER.codeKind))
      add.records(DMT_CODE, ENTRIES_START, node.number(TYPE_VIII_HEADER.codeSize));
  },
  summary: (node) => plural(node.records.length, 'timing'),
});

export const TYPE_X_HEADER = fieldSet({
  timingSize: field('Timing size', bits(2, 6, 4), quantity({ plus: SHORT_TYPE_X_SIZE, unit: 'bytes' })),
});

export const TYPE_X_BLOCK = ctaDataBlock({
  key: 'typeX',
  name: 'Type X timing data block',
  standard: 'CTA-861-I §7.5.17.3',
  help: 'Timings by size and rate, which the source works out with a CVT formula.',
  tags: { extendedTag: 0x2a },
  starter: '00 02 7f07 3704 3b',
  leastSize: (node) => ENTRIES_START + (node.number(TYPE_X_HEADER.timingSize) || SHORT_TYPE_X_SIZE),
  revisions: [0, 0],
  spareRevisionBits: 0x88,
  fields: { ...TIMING_BLOCK, ...TYPE_X_HEADER },
  layout: (add, node) => add.records(TYPE_X_TIMING, ENTRIES_START, node.number(TYPE_X_HEADER.timingSize)),
  summary: (node) => plural(node.records.length, 'timing'),
});
