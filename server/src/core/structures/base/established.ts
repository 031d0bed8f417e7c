import { hex } from '../../bytes';
import {
  bits,
  byte,
  bytesField,
  field,
  fieldSet,
  FieldNode,
  flagField,
  hexNumber,
  integer,
  keyed,
  type FieldSet,
  type NumberField,
  type RecordNode,
} from '../../layout';
import { plural } from '../../text';
import { dmtById } from '../../timing/dmt';
import type { Timing } from '../../timing/timing';
import type { Facts } from '../facts';
import { recordType, startsAs } from '../record-type';
import { DATA_AT, descriptorHeader } from './descriptor-header';

/** A mode from before DMT: its maker, kHz, and front, sync and back across and down. */
type OldMode = readonly [maker: string, clockKHz: number, ...porches: number[]];

/** "1280x768@60rb", and its DMT id or its own figures. */
type Row = readonly [name: string, mode: number | OldMode, positiveVSync?: boolean];

/** From the highest bit of the first byte down. */
const FIRST_AND_SECOND: readonly Row[] = [
  ['720x400@70', ['IBM', 28320, 18, 108, 54, 12, 2, 35], true],
  ['720x400@88', ['IBM', 35500, 18, 108, 54, 21, 2, 26]],
  ['640x480@60', 0x04],
  ['640x480@67', ['Apple', 30240, 64, 64, 96, 3, 3, 39]],
  ['640x480@72', 0x05],
  ['640x480@75', 0x06],
  ['800x600@56', 0x08],
  ['800x600@60', 0x09],
  ['800x600@72', 0x0a],
  ['800x600@75', 0x0b],
  ['832x624@75', ['Apple', 57284, 32, 64, 224, 1, 3, 39]],
  ['1024x768@87i', 0x0f],
  ['1024x768@60', 0x10],
  ['1024x768@70', 0x11],
  ['1024x768@75', 0x12],
  ['1280x1024@75', 0x24],
  ['1152x870@75', ['Apple', 100000, 48, 128, 128, 3, 3, 39], true],
];

// prettier-ignore
const THIRD: readonly Row[] = [
  ['640x350@85', 0x01], ['640x400@85', 0x02], ['720x400@85', 0x03], ['640x480@85', 0x07],
  ['848x480@60', 0x0e], ['800x600@85', 0x0c], ['1024x768@85', 0x13], ['1152x864@75', 0x15],
  ['1280x768@60rb', 0x16], ['1280x768@60', 0x17], ['1280x768@75', 0x18], ['1280x768@85', 0x19],
  ['1280x960@60', 0x20], ['1280x960@85', 0x21], ['1280x1024@60', 0x23], ['1280x1024@85', 0x25],
  ['1360x768@60', 0x27], ['1440x900@60rb', 0x2e], ['1440x900@60', 0x2f], ['1440x900@75', 0x30],
  ['1440x900@85', 0x31], ['1400x1050@60rb', 0x29], ['1400x1050@60', 0x2a], ['1400x1050@75', 0x2b],
  ['1400x1050@85', 0x2c], ['1680x1050@60rb', 0x39], ['1680x1050@60', 0x3a], ['1680x1050@75', 0x3b],
  ['1680x1050@85', 0x3c], ['1600x1200@60', 0x33], ['1600x1200@65', 0x34], ['1600x1200@70', 0x35],
  ['1600x1200@75', 0x36], ['1600x1200@85', 0x37], ['1792x1344@60', 0x3e], ['1792x1344@75', 0x3f],
  ['1856x1392@60', 0x41], ['1856x1392@75', 0x42], ['1920x1200@60rb', 0x44], ['1920x1200@60', 0x45],
  ['1920x1200@75', 0x46], ['1920x1200@85', 0x47], ['1920x1440@60', 0x49], ['1920x1440@75', 0x4a],
];

interface Flag {
  readonly described: NumberField;
  readonly label: string;
  readonly row: Row;
  timing?: Timing;
}

function timingOf([name, mode, positiveSync = false]: Row): Timing | undefined {
  if (typeof mode === 'number') return dmtById(mode)?.timing;
  const [width, height] = name.split(/[x@]/).map(Number);
  const [maker, clockKHz, hFront, hSync, hBack, front, sync, back] = mode;
  return {
    width,
    height,
    interlaced: false,
    clockKHz,
    horizontal: { front: hFront, sync: hSync, back: hBack, border: 0, positiveSync: positiveSync && maker === 'Apple' },
    vertical: { front, sync, back, border: 0, positiveSync },
    wholeLineFields: false,
  };
}

function flagsOf(rows: readonly Row[], start: number): Flag[] {
  return rows.map((row, index) => {
    const [code, mode] = row;
    const label = typeof mode === 'number' ? `DMT ${hex(mode)}` : mode[0];
    const [size, rate] = code.replace('x', '×').split('@');
    const name = `${size}${rate.endsWith('i') ? 'i' : ''} at ${parseInt(rate)} Hz${rate.endsWith('rb') ? ', reduced blanking' : ''}`;
    const described = flagField(name, start + (index >> 3), 7 - (index & 7), `The display takes this mode (${label}).`);
    return { described: keyed(`mode${code.replace('@', 'at')}`, described), label, row, timing: undefined };
  });
}

const fieldsOf = (flags: readonly Flag[]): FieldSet =>
  Object.fromEntries(flags.map(({ described }) => [described.key, described]));

const isSet = (node: RecordNode, flag: Flag, index: number): boolean =>
  (node.byte(flag.described.start) & (0x80 >> (index & 7))) !== 0;

function describe(flags: readonly Flag[]): {
  summary(node: RecordNode): string;
  facts(node: RecordNode, facts: Facts): void;
} {
  return {
    summary(node) {
      const count = flags.filter((flag, index) => isSet(node, flag, index)).length;
      return count ? plural(count, 'mode') : 'none';
    },
    facts(node, facts) {
      for (let index = 0; index < flags.length; index++) {
        const flag = flags[index];
        const timing = isSet(node, flag, index) && (flag.timing ??= timingOf(flag.row));
        if (!timing) continue;
        const source = new FieldNode(flag.described, node, node.offset);
        facts.addMode(timing, 'established', source, flag.label);
      }
    },
  };
}

const FLAGS = flagsOf(FIRST_AND_SECOND, 0);

const ESTABLISHED: FieldSet = {
  ...fieldsOf(FLAGS),
  ...fieldSet({
    manufacturerTimings: field("Manufacturer's timings", bits(2, 6, 0), hexNumber(), {
      help: 'Seven flags whose modes only the manufacturer knows. Drivers ignore them.',
    }),
  }),
};

export const ESTABLISHED_TIMINGS = recordType({
  key: 'established',
  name: 'Established timings',
  standard: 'E-EDID 1.4 §3.8',
  help: 'One bit for each of 17 classic modes.',
  fields: ESTABLISHED,
  ...describe(FLAGS),
});

const MORE_FLAGS = flagsOf(THIRD, DATA_AT + 1);

export const ESTABLISHED_TIMINGS_III = recordType({
  key: 'establishedIII',
  name: 'Established timings III',
  standard: 'E-EDID 1.4 §3.10.3.9',
  help: 'One bit for each of 44 more DMT modes.',
  starter: startsAs(`000000f700 0a ${'00'.repeat(12)}`),
  fields: {
    ...descriptorHeader(0xf7),
    ...fieldsOf(MORE_FLAGS),
    ...fieldSet({
      revision: field('Revision', byte(DATA_AT), integer, { role: 'constant', expected: 10, help: 'Always 10.' }),
      reserved12: bytesField('Reserved', 12, 6, undefined, { role: 'reserved' }),
    }),
  },
  ...describe(MORE_FLAGS),
});
