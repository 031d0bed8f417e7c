import {
  bit,
  bits,
  byte,
  field,
  fieldSet,
  flag,
  hexNumber,
  integer,
  quantity,
  type NumberField,
  type RecordNode,
  type RecordType,
} from '../../layout';
import { listed } from '../../text';
import type { StatesFacts } from '../facts';
import { recordType } from '../record-type';

export const DATA_BLOCK_HEADER_SIZE = 3;

/** The three bytes that start every DisplayID data block. Places in a data block count from its tag. */
export const DATA_BLOCK_HEADER = fieldSet({
  tag: field('Data block tag', byte(0), hexNumber(), { role: 'tag', help: 'Says what kind of data block this is.' }),
  revision: field('Block revision', bits(1, 2, 0), integer, {
    help: 'Which edition of this kind of block lays out the payload.',
  }),
  length: field('Payload length', byte(2), quantity({ unit: 'bytes' }), {
    role: 'length',
    help: 'How many bytes follow the three of the header.',
  }),
});

export function dataBlockType(type: StatesFacts): RecordType {
  return recordType({ ...type, fields: { ...DATA_BLOCK_HEADER, ...type.fields } });
}

export function revisionOf(dataBlock: RecordNode): number {
  return dataBlock.byte(1) & 7;
}

/** One flag for each `[key, name]`, from bit `first` of a byte upwards. */
export function flagRun<Key extends string>(
  at: number,
  first: number,
  flags: readonly (readonly [key: Key, name: string, help?: string])[],
): Record<NoInfer<Key>, NumberField> {
  const entries = flags.map(([key, name, help], index) => [key, field(name, bit(at, first + index), flag, { help })]);
  return Object.fromEntries(entries) as Record<Key, NumberField>;
}

/** The summary of a block that is a list. */
export function entriesSummary(node: RecordNode): string {
  const MOST_SHOWN = 3;
  const shown = node.records.slice(0, MOST_SHOWN).map((entry) => entry.summary);
  const others = node.records.length - shown.length;
  return listed(others ? [...shown, `${others} more`] : shown) || 'empty';
}
