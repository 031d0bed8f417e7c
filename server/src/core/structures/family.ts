import { readPlace, type Parts, type RecordNode, type RecordType } from '../layout';
import type { Declaration } from './record-type';

interface FamilyNotes {
  readonly noun: string;
  /** The size of each, or the largest where they vary. */
  readonly size: number;
  /** Where they vary: the bytes that their `length` field does not count. */
  readonly header?: number;
  /** The kinds that the first release knew, with those for what is unknown last. Paths count by them, so none is added. */
  readonly first: readonly Declaration[];
  /** The kinds learnt since. Each still answers to the path that it had as an unknown one. */
  readonly learnt?: readonly Declaration[];
  /** Which of the first kinds some bytes are, where their tags do not tell. */
  pick?(bytes: Uint8Array, offset: number): Declaration;
}

function matches({ tags, fields, recognizes }: Declaration, bytes: Uint8Array, offset: number, size: number): boolean {
  for (const key in tags) {
    const described = fields?.[key];
    if (!described?.place || described.end > size || readPlace(described.place, bytes, offset) !== tags[key])
      return false;
  }
  return recognizes?.(bytes, offset, size) ?? true;
}

/** Kinds of record that can follow each other in any order. */
export class Family {
  readonly noun: string;
  readonly size: number;
  readonly header: number | undefined;
  readonly kinds: readonly Declaration[];

  constructor(private readonly notes: FamilyNotes) {
    ({ noun: this.noun, size: this.size, header: this.header } = notes);
    this.kinds = [...notes.first, ...(notes.learnt ?? [])];
  }

  has(type: RecordType): boolean {
    return this.kinds.includes(type);
  }

  /** Places the record at `at` of `node`, as the kind that its bytes are. */
  place(add: Parts, node: RecordNode, at: number, size: number): void {
    const { first, learnt, pick } = this.notes;
    const offset = node.offset + at;
    const fits = (kind: Declaration): boolean => matches(kind, node.bytes, offset, Math.min(size, node.length - at));
    const former = pick?.(node.bytes, offset) ?? first.find(fits) ?? first[first.length - 1];
    const type = learnt?.find(fits);
    add.record(type ?? former, at, size, type && former);
  }
}
