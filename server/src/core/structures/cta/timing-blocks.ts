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
  type RecordNode,
} from '../../layout';
import { plural } from '../../text';
import { dmtById } from '../../timing/dmt';
import { timingName } from '../../timing/timing';
import { LONG_TIMING_SIZE, SHORT_TYPE_X_SIZE, TYPE_VII_TIMING, TYPE_X_TIMING } from '../displayid/timings';
import { recordType } from '../record-type';
import { EXTENDED_HEADER } from './header';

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

export const TYPE_VII_BLOCK = recordType({
  key: 'typeVII',
  name: 'Type VII timing data block',
  standard: 'CTA-861-I §7.5.17.1',
  help: 'One timing with all its figures, for modes too large or too fast for an 18-byte one.',
  fields: { ...EXTENDED_HEADER, ...TIMING_BLOCK, ...TYPE_VII_HEADER },
  layout(add, node) {
    const size = node.number(TYPE_VII_HEADER.timingSize);
    add.records(TYPE_VII_TIMING, ENTRIES_START, size, ENTRIES_START + size);
  },
  summary: (node) => node.records.at(0)?.summary ?? 'no timing',
});

export const TYPE_VIII_HEADER = fieldSet({
  codeKind: field('Kind of code', bits(2, 7, 6), oneOf(['DMT'])),
  ycbcr420: flagField('Also in YCbCr 4:2:0', 2, 5, 'Every timing of this block may also be sent as 4:2:0.'),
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

export const TYPE_VIII_BLOCK = recordType({
  key: 'typeVIII',
  name: 'Type VIII timing data block',
  standard: 'CTA-861-I §7.5.17.2',
  help: "Timings from VESA's DMT list, by their ids.",
  fields: { ...EXTENDED_HEADER, ...TIMING_BLOCK, ...TYPE_VIII_HEADER },
  layout(add, node) {
    if (!node.stored(TYPE_VIII_HEADER.codeKind))
      add.records(DMT_CODE, ENTRIES_START, node.number(TYPE_VIII_HEADER.codeSize));
  },
  summary: (node) => plural(node.records.length, 'timing'),
});

export const TYPE_X_HEADER = fieldSet({
  timingSize: field('Timing size', bits(2, 6, 4), quantity({ plus: SHORT_TYPE_X_SIZE, unit: 'bytes' })),
});

export const TYPE_X_BLOCK = recordType({
  key: 'typeX',
  name: 'Type X timing data block',
  standard: 'CTA-861-I §7.5.17.3',
  help: 'Timings by size and rate, which the source works out with a CVT formula.',
  fields: { ...EXTENDED_HEADER, ...TIMING_BLOCK, ...TYPE_X_HEADER },
  layout: (add, node) => add.records(TYPE_X_TIMING, ENTRIES_START, node.number(TYPE_X_HEADER.timingSize)),
  summary: (node) => plural(node.records.length, 'timing'),
});
