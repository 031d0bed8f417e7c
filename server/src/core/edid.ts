import { RecordNode, recordsFrom } from './layout';
import { EDID } from './structures/blocks';
import { Facts } from './structures/facts';

/** A lazy view of one EDID's bytes, which must not change while it is in use. */
export class Edid {
  readonly root: RecordNode;
  private flattened: RecordNode[] | undefined = undefined;
  private gathered: Facts | undefined = undefined;

  /** Takes any bytes, of any length. */
  constructor(readonly bytes: Uint8Array) {
    this.root = new RecordNode(EDID, bytes, 0, bytes.length, undefined);
  }

  /** One record for each 128 bytes; the last may be short. */
  get blocks(): readonly RecordNode[] {
    return this.root.records;
  }

  /** The root and every record below it, in the order of the bytes. */
  get records(): readonly RecordNode[] {
    return (this.flattened ??= recordsFrom(this.root));
  }

  get facts(): Facts {
    return (this.gathered ??= new Facts(this.records));
  }
}
