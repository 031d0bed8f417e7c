import { copyOf } from '../bytes';
import { Edid } from '../edid';
import type { FieldNode, FieldValue, RecordNode, RecordType } from '../layout';
import type { Facts } from '../structures/facts';
import { removeRecord } from './structure';

/** An EDID in the middle of a job. Its nodes stay good until a step moves bytes; look them up again after one. */
export class Draft {
  readonly notes: string[] = [];

  constructor(public edid: Edid) {}

  get facts(): Facts {
    return this.edid.facts;
  }

  copy(): Uint8Array {
    return copyOf(this.edid.bytes);
  }

  take(bytes: Uint8Array): void {
    this.edid = new Edid(bytes);
  }

  /** Changes bytes where they are. */
  patch(change: (copy: Uint8Array) => void): void {
    const copy = this.copy();
    change(copy);
    this.take(copy);
  }

  /** Does nothing for a field that is absent, or that has the value. */
  set(node: FieldNode | undefined, value: FieldValue): void {
    if (node && node.value !== value) this.patch((copy) => node.write(copy, value));
  }

  all(type: RecordType): RecordNode[] {
    return this.edid.root.findAll(type);
  }

  /** Removes records, the last first, for as long as there is one that `isUnwanted` picks. */
  removeWhere(isUnwanted: (record: RecordNode) => boolean): void {
    for (let record; (record = this.edid.records.findLast(isUnwanted));) this.take(removeRecord(this.edid, record));
  }

  note(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text);
  }
}
