import { RecordNode, recordsFrom } from './layout';
import { EDID } from './structures/blocks';
import { Facts } from './structures/facts';

/** A lazy view of one EDID's bytes, which must not change while it is in use. */
export class Edid {
  readonly root: RecordNode;
  private flattened: RecordNode[] | undefined = undefined;
  private gathered: Facts | undefined = undefined;

  /** Takes any bytes, of any length. A Windows override may leave blocks to the display: those are zeros, or cut off. */
  constructor(
    readonly bytes: Uint8Array,
    readonly absentBlocks: readonly number[] = [],
  ) {
    this.root = new RecordNode(EDID, bytes, 0, bytes.length, undefined);
  }

  /** One record for each 128 bytes; the last may be short. */
  get blocks(): readonly RecordNode[] {
    return this.root.records;
  }

  get knownBlocks(): readonly RecordNode[] {
    return this.blocks.filter((_, index) => !this.absentBlocks.includes(index));
  }

  /** The root and every record below it, in the order of the bytes. */
  get records(): readonly RecordNode[] {
    return (this.flattened ??= this.absentBlocks.length
      ? [this.root, ...this.knownBlocks.flatMap((block) => recordsFrom(block))]
      : recordsFrom(this.root));
  }

  get facts(): Facts {
    return (this.gathered ??= new Facts(this.records));
  }
}
