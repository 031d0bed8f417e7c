import { concatBytes } from '../../bytes';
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
} from '../../layout';
import { listed } from '../../text';
import { recordType, startsAs, type Declaration } from '../record-type';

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

export const [VENDOR_V2_TAG, VENDOR_V1_TAG] = [0x7e, 0x7f];

/** The version of DisplayID that a tag belongs to; 0 for one that belongs to neither alone. */
export function versionOfTag(tag = 0): 0 | 1 | 2 {
  if (tag < 0x20 || tag === VENDOR_V1_TAG) return 1;
  return tag < VENDOR_V1_TAG ? 2 : 0;
}

export interface DisplayIdDataBlock extends Omit<Declaration, 'starter' | 'tags'> {
  readonly tag?: number;
  /** The hex of the payload of a new one. */
  readonly starter?: string;
}

/** Declares a kind of data block, of revision 0 unless it says otherwise. The fields of its header are added. */
export function dataBlockType({ tag, starter, ...block }: DisplayIdDataBlock): Declaration {
  return recordType({
    revisions: [0, 0],
    ...block,
    tags: tag === undefined ? undefined : { tag },
    fields: { ...DATA_BLOCK_HEADER, ...block.fields },
    starter:
      tag === undefined || starter === undefined ? undefined : () => displayIdDataBlock(tag, startsAs(starter)()),
  });
}

export function displayIdDataBlock(tag: number, payload: ArrayLike<number>): Uint8Array {
  return concatBytes([tag, 0, payload.length], payload);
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
