import type { FieldNode, NumberField, RecordNode } from '../layout';
import type { Family } from './family';
import type { Declaration } from './record-type';

/** Neighbouring records of one EDID that can be added to, taken from and reordered. */
export interface List {
  readonly parent: RecordNode;
  /** Lists of one family can exchange members. */
  readonly family: string;
  /** What it can hold. */
  readonly kinds: readonly Declaration[];
  readonly members: readonly RecordNode[];
  /** Where its first member is, or would be, in the EDID. */
  readonly start: number;
  /** The field that counts its members, or their bytes. */
  readonly count?: { readonly node: FieldNode; readonly of: 'members' | 'bytes' };
  readonly slots?: Slots;
}

/** For a fixed number of slots: what marks one as unused. */
export interface Slots {
  readonly blank: Uint8Array;
  isUnused(member: RecordNode): boolean;
}

export const FAMILY = {
  block: 'block',
  descriptor: 'descriptor',
  ctaDataBlock: 'cta-data-block',
  displayIdDataBlock: 'displayid-data-block',
} as const;

export interface ListPlan {
  readonly key: string;
  readonly family: Family;
  /** The container's field that holds where this list starts. */
  readonly offsetKey?: string;
  /** The container's field that holds how many bytes this list has. */
  readonly lengthKey?: string;
  /** The key of what fills the rest of a list that must be full. */
  readonly filler?: string;
}

/** How a record is built from lists that lie one after another, from `start` up to `end` at most. */
export interface Container {
  readonly start: number;
  readonly end: number;
  readonly lists: readonly ListPlan[];
}

export const DATA_BLOCKS_KEY = 'dataBlocks';

export function counted(parent: RecordNode, described: NumberField, of: 'members' | 'bytes'): List['count'] {
  const node = parent.field(described);
  return node && { node, of };
}

/** The entries of one type. `emptyStart` is where the first would be. */
export function entryList(parent: RecordNode, type: Declaration, emptyStart: number, count?: List['count']): List {
  const members = parent.records.filter((record) => record.type === type);
  const start = members[0]?.offset ?? emptyStart;
  return { parent, family: `${type.key}: ${type.name}`, kinds: [type], members, start, count };
}

export function slotList(parent: RecordNode, type: Declaration): List {
  return { ...entryList(parent, type, parent.offset), slots: type.slots };
}
