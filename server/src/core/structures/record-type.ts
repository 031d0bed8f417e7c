import { fromHex } from '../bytes';
import type { NumberField, RecordNode, RecordType } from '../layout';
import type { StatesFacts } from './facts';
import type { Container, List, Slots } from './lists';

/** Stored numbers by the key of their field. */
export type StoredByKey = Readonly<Partial<Record<string, number>>>;

/** Bits of one byte of a record that must be 0, and what stands beside them. */
export type ReservedBits = readonly [at: number, mask: number, among: string];

/** All that is known of one type of record. Rules, edits and YAML read it here. Sizes include the header. */
export interface Declaration extends StatesFacts {
  /** What picks it from the other kinds of its family. */
  readonly tags?: StoredByKey;
  /** Where the tags are not enough. `size` bytes are there. */
  recognizes?(bytes: Uint8Array, offset: number, size: number): boolean;
  /** Below this, a data block is cut short. By default its fixed fields must all be there. */
  leastSize?(node: RecordNode): number;
  /** For a data block that may have only these sizes, in rising order. */
  sizes?(node: RecordNode): readonly number[];
  /** For a CTA-861 data block: how much of a stated size its whole entries or fields take. */
  wholeSize?(node: RecordNode, size: number): number;
  /** For a DisplayID data block that must end with a whole entry: where the first starts. */
  readonly entriesStart?: number;
  /** YAML gives it its least size, even where the flags at its end are left out. */
  readonly buildsWhole?: boolean;
  /** A CTA-861 data block that an EDID may have only once. */
  readonly single?: boolean;
  /** The revisions that are defined. */
  readonly revisions?: readonly [first: number, last: number];
  /** For a CTA-861 data block with a revision: the bits of that byte that it leaves unused. */
  readonly spareRevisionBits?: number;
  /** The bits that CTA-861 forbids to set. */
  reservedBits?(node: RecordNode): readonly ReservedBits[];
  /** The fields that break the standard when they hold a number that has no name. */
  readonly listedFields?: readonly NumberField[];
  /** The bytes of a new one, with modest values for the user to change. */
  starter?(): Uint8Array;
  /** What a data block lists, for when it is empty and has no entry to tell by. */
  readonly entry?: RecordType;
  /** A data block that has room for just one entry. */
  readonly holdsOne?: boolean;
  /** For an entry of a list of fixed size. */
  readonly slots?: Slots;
  /** Where it holds records of several kinds in any order. */
  readonly container?: Container;
  /** The lists in it that can be edited. A data block that is one run of like entries need not say. */
  lists?(node: RecordNode): List[];
  /** For a block whose content can grow: where that ends; undefined where its lengths do not tell. */
  contentEnd?(node: RecordNode): number | undefined;
}

/** What the walks over a tree read comes first in every type, which keeps them fast. */
export function recordType(type: Declaration): Declaration {
  const { key, fields, layout, flat = !layout, facts, linkFacts, ...rest } = type;
  return { key, fields, layout, flat, facts, linkFacts, ...rest };
}

export function declarationOf(node: RecordNode): Declaration {
  return node.type;
}

/** A starter from its hex. */
export function startsAs(hex: string): () => Uint8Array {
  return () => fromHex(hex) ?? new Uint8Array();
}

export function leastSizeOf(node: RecordNode): number {
  const { leastSize, sizes, fields = {} } = declarationOf(node);
  return leastSize?.(node) ?? sizes?.(node)[0] ?? Math.max(...Object.values(fields).map(({ end }) => end));
}
