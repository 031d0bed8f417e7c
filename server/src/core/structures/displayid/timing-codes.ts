import { hex } from '../../bytes';
import {
  bit,
  bits,
  field,
  fieldSet,
  flagField,
  hexNumber,
  integer,
  littleEndian,
  oneOf,
  ycbcrFlag,
  type FieldSet,
  type NumberCodec,
  type NumberField,
  type Place,
  type RecordType,
  type TreeNode,
} from '../../layout';
import { plural } from '../../text';
import { dmtById } from '../../timing/dmt';
import { timingName, type Timing } from '../../timing/timing';
import { hdmiVicToVic, vicTiming } from '../../timing/vic';
import type { Facts, Mode, ModeKind } from '../facts';
import { recordType } from '../record-type';
import {
  DATA_BLOCK_HEADER_SIZE,
  dataBlockType,
  entriesSummary,
  revisionOf,
  type DisplayIdDataBlock,
} from './data-block';

/** A table of modes that DisplayID points into. */
interface CodeTable {
  readonly key: string;
  readonly name: string;
  readonly kind: ModeKind;
  readonly codec: NumberCodec;
  vic(code: number): number | undefined;
  timing(code: number): Timing | undefined;
}

const DMT: CodeTable = {
  key: 'dmt',
  name: 'DMT',
  kind: 'dmt',
  codec: hexNumber(),
  vic: () => undefined,
  timing: (id) => dmtById(id)?.timing,
};
const VIC: CodeTable = { key: 'vic', name: 'VIC', kind: 'vic', codec: integer, vic: (code) => code, timing: vicTiming };
const HDMI_VIC: CodeTable = {
  key: 'hdmiVic',
  name: 'HDMI VIC',
  kind: 'hdmi-vic',
  codec: integer,
  vic: hdmiVicToVic,
  timing: (code) => vicTiming(hdmiVicToVic(code) ?? 0),
};
const CODE_TABLES = [DMT, VIC, HDMI_VIC];

function labelOf(table: CodeTable, code: number): string {
  return `${table.name} ${table.codec.text(code)}`;
}

function describe(table: CodeTable, code: number): string {
  const timing = table.timing(code);
  return `${labelOf(table, code)}: ${timing ? timingName(timing) : 'unknown'}`;
}

function addCodeMode(facts: Facts, table: CodeTable, code: number, source: TreeNode): Mode | undefined {
  const timing = table.timing(code);
  const mode = timing && facts.addMode(timing, table.kind, source, labelOf(table, code));
  if (mode) mode.vic = table.vic(code);
  return mode;
}

export function codeTypeField(place: Place): NumberField {
  return field('Code type', place, oneOf({ ...CODE_TABLES.map((table) => table.name) }), {
    help: 'The table that the codes point into.',
  });
}

const TYPE_IV = fieldSet({ codeType: codeTypeField(bits(1, 7, 6)) });
const TYPE_VIII = fieldSet({
  codeType: codeTypeField(bits(1, 7, 6)),
  codeSize: field('Code size', bit(1, 3), oneOf({ 0: 1, 1: 2 }, 'bytes')),
});
const TYPE_VIII_420 = fieldSet({
  ycbcr420: ycbcrFlag(
    'ycbcr420',
    'YCbCr 4:2:0',
    1,
    5,
    'These modes can also be sent as YCbCr 4:2:0, at half the data rate.',
  ),
});

function codeEntryType(table: CodeTable, size: number): RecordType {
  const code = field(`${table.name} code`, littleEndian(0, size), table.codec);
  return recordType({
    key: 'timing',
    name: 'Timing code',
    repeats: true,
    fields: fieldSet({ [table.key]: code }),
    summary: (node) => describe(table, node.stored(code)),
    facts(node, facts) {
      const mode = addCodeMode(facts, table, node.stored(code), node);
      if (mode && node.parent?.stored(TYPE_VIII_420.ycbcr420)) mode.ycbcr420 = 'also';
    },
  });
}

/** By code type, then by size less one. */
const CODE_ENTRY_TYPES = CODE_TABLES.map((table) => [codeEntryType(table, 1), codeEntryType(table, 2)]);

/** Nothing for the reserved code type, whose codes stay raw. */
export function timingCodeType(codeType: number, size = 1): RecordType | undefined {
  return CODE_ENTRY_TYPES[codeType]?.[size - 1];
}

export function isKnownCode(codeType: number, code: number): boolean {
  return CODE_TABLES[codeType]?.timing(code) !== undefined;
}

export const TYPE_IV_BLOCK = dataBlockType({
  key: 'typeIV',
  name: 'Type IV timing codes',
  standard: 'DisplayID 1.3 §4.4.4',
  tag: 0x06,
  revisions: [1, 1],
  fields: TYPE_IV,
  layout(add, node) {
    const entry = timingCodeType(node.stored(TYPE_IV.codeType));
    if (entry) add.records(entry, DATA_BLOCK_HEADER_SIZE, 1);
  },
  summary: entriesSummary,
});

export const TYPE_VIII_BLOCK = dataBlockType({
  key: 'typeVIII',
  name: 'Type VIII timing codes',
  standard: 'DisplayID 2.0 §4.3.2',
  tag: 0x23,
  revisions: [0, 1],
  fields: TYPE_VIII,
  layout(add, node) {
    const size = node.number(TYPE_VIII.codeSize);
    const entry = timingCodeType(node.stored(TYPE_VIII.codeType), size);
    if (revisionOf(node) >= 1) add.fields(TYPE_VIII_420);
    if (entry) add.records(entry, DATA_BLOCK_HEADER_SIZE, size);
  },
  summary: entriesSummary,
});

/** A block with one bit for each code from 1 on. */
function bitmapBlock(
  table: CodeTable,
  codes: number,
  keyOf: (code: number) => string,
  type: DisplayIdDataBlock,
): RecordType {
  let made: FieldSet | undefined;
  const flags = (): FieldSet => {
    const flagOf = (index: number): [string, NumberField] => [
      keyOf(index + 1),
      flagField(describe(table, index + 1), DATA_BLOCK_HEADER_SIZE + (index >> 3), index & 7),
    ];
    return (made ??= fieldSet(Object.fromEntries(Array.from({ length: codes }, (_, index) => flagOf(index)))));
  };
  const listedCodes = (bytes: Uint8Array): number[] => {
    const listed: number[] = [];
    for (let index = 0; index < codes; index++) {
      if ((bytes[DATA_BLOCK_HEADER_SIZE + (index >> 3)] >> (index & 7)) & 1) listed.push(index + 1);
    }
    return listed;
  };
  return dataBlockType({
    ...type,
    starter: '00'.repeat(codes / 8),
    layout: (add) => add.fields(flags()),
    summary: (node) => plural(listedCodes(node.slice).length, 'mode'),
    facts(node, facts) {
      for (const code of listedCodes(node.slice)) {
        addCodeMode(facts, table, code, node.at(flags()[keyOf(code)]));
      }
    },
  });
}

export const DMT_BITMAP_BLOCK = bitmapBlock(DMT, 80, (id) => `dmt${hex(id).slice(2)}`, {
  key: 'dmtTimings',
  name: 'Supported VESA timings',
  standard: 'DisplayID 1.3 §4.5.1',
  tag: 0x07,
});
export const VIC_BITMAP_BLOCK = bitmapBlock(VIC, 64, (vic) => `vic${vic}`, {
  key: 'ctaTimings',
  name: 'Supported CTA-861 timings',
  standard: 'DisplayID 1.3 §4.5.2',
  tag: 0x08,
});
