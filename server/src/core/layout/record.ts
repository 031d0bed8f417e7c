import type { Field, FieldSet } from './field';
import type { RecordNode } from './record-node';

/** Places the parts of one record. Offsets count from its start; what does not fit in it is cut or left out. */
export interface Parts {
  /** `shift` moves the whole set, for fields whose place depends on others. */
  fields(fields: FieldSet, shift?: number): void;
  /** One field with a key of its own (see `keyed`). */
  field(described: Field, shift?: number): void;
  /** `former` is the type that the first release gave these bytes, where that is another. */
  record(type: RecordType, at: number, length: number, former?: RecordType): void;
  /** Whole records of one size, as many as fit before `end`. Gives the offset after the last. */
  records(type: RecordType, at: number, size: number, end?: number): number;
  padding(at: number, length: number): void;
}

/**
 * One kind of structure, described once. Bits that no part claims become reserved fields, and whole
 * bytes that none claims become raw ones, so a tree always accounts for every bit.
 */
export interface RecordType {
  /** Its part of a field path, unique among the types that can be its siblings. */
  readonly key: string;
  readonly name: string;
  /** The standard and section. */
  readonly standard?: string;
  readonly help?: string;
  /** A list entry: its path always has an index. Other types get one from their second sibling on. */
  readonly repeats?: boolean;
  /** The fields that are always there. */
  readonly fields?: FieldSet;
  /** The parts that depend on the bytes. Must hold for any bytes, and never let two parts share a bit. */
  layout?(add: Parts, node: RecordNode): void;
  /** Its layout places fields alone, so a walk over the records need not run it. For the types that most EDIDs have. */
  readonly flat?: boolean;
  /** What this record says, in a few words. */
  summary?(node: RecordNode): string;
  /** For a type that stands for all that is not known: what tells this one from the others, such as a vendor's id. */
  identity?(node: RecordNode): string | undefined;
}
