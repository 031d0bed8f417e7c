import { BLOCK_SIZE, MAX_BLOCKS, sameBytes } from '../../bytes';
import { Edid } from '../../edid';
import { UserError } from '../../errors';
import type { FieldNode, RecordNode } from '../../layout';
import { EXTENSIONS } from '../../structures/blocks';
import type { Family } from '../../structures/family';
import { Builder, buildEdid } from './build';
import { Describer, isDerived, listOf } from './describe';
import { BASE, BASE_KEY, EXTENSIONS_KEY } from './kinds';
import { mapOf, VERSION, VERSION_KEY, type Entry } from './model';
import { entryText } from './print';
import { hexMap } from './values';

/** The derived fields of a record, without those of the items of its lists. */
function derivedFieldsOf(record: RecordNode): FieldNode[] {
  return record.children.flatMap((child) => {
    if (child.kind === 'field') return isDerived(child) ? [child] : [];
    return listOf(child) ? [] : derivedFieldsOf(child);
  });
}

/** Finds the least that must be stated, beyond the plain fields, for each record to come back as it is. */
class Writer extends Describer {
  private extensions: Entry[] = [];
  /** Some counts follow from the kinds of later blocks, and hex hides a block's kind. */
  usesHex = false;

  constructor(private readonly edid: Edid) {
    super();
    this.describeExtensions();
  }

  get root(): Entry {
    const [base] = this.edid.blocks;
    const entries: Entry[] = [
      { key: VERSION_KEY, value: { kind: 'scalar', text: VERSION, style: 'plain' } },
      { key: BASE_KEY, value: base ? this.value(base) : hexMap(this.edid.bytes), node: base },
    ];
    if (this.extensions.length) entries.push({ key: EXTENSIONS_KEY, value: { kind: 'list', items: this.extensions } });
    return { key: '', value: mapOf(entries) };
  }

  settleAll(): void {
    for (const block of this.edid.blocks) {
      if (block.length < BLOCK_SIZE) this.asHex(block);
      else this.settle(block, block.offset ? EXTENSIONS : BASE);
    }
    if (this.stated.size) this.describeExtensions();
  }

  asHex(record: RecordNode): void {
    this.stated.add(record);
    this.usesHex = true;
  }

  private describeExtensions(): void {
    this.extensions = this.edid.blocks.slice(1).map((block) => this.item(block, EXTENSIONS));
  }

  private comesBack(record: RecordNode, family: Family): boolean {
    const { offset, length, parent } = record;
    const builder = new Builder(this.extensions);
    builder.bytes.set(record.bytes.subarray(0, offset));
    const size = builder.record(this.kindEntry(record, family), family, offset, parent?.parent && parent, length);
    return (
      !builder.faults.length &&
      size === length &&
      sameBytes(builder.bytes.subarray(offset, offset + size), record.slice)
    );
  }

  private settle(record: RecordNode, family: Family): void {
    const comesBack = (): boolean => this.comesBack(record, family);
    if (comesBack()) return;
    const items = record.records.flatMap((item) => (listOf(item) ? [item] : []));
    for (const item of items) this.settle(item, listOf(item)?.family ?? family);
    if (items.length && comesBack()) return;

    const derived = derivedFieldsOf(record);
    for (const field of derived) this.stated.add(field);
    const comesBackWithHex = (part: RecordNode): boolean => {
      this.stated.add(part);
      return comesBack() || !this.stated.delete(part);
    };
    if (!comesBack() && !record.records.some((part) => !listOf(part) && comesBackWithHex(part))) {
      return this.asHex(record);
    }
    for (const field of derived) {
      this.stated.delete(field);
      if (!comesBack()) this.stated.add(field);
    }
  }
}

/** The entries of an EDID, checked to give its bytes again. */
export function describeEdid(bytes: Uint8Array): Entry {
  if (bytes.length > MAX_BLOCKS * BLOCK_SIZE) throw new UserError(`An EDID has at most ${MAX_BLOCKS} blocks.`);
  const edid = new Edid(bytes);
  const writer = new Writer(edid);
  const isExact = (): boolean => {
    const built = buildEdid(writer.root);
    return !built.faults.length && sameBytes(built.bytes, bytes);
  };
  writer.settleAll();
  if (writer.usesHex && !isExact()) writer.settleAll();
  if (writer.usesHex && !isExact()) {
    for (const block of edid.blocks) writer.asHex(block);
    writer.settleAll();
  }
  return writer.root;
}

export function writeEdidYaml(bytes: Uint8Array): string {
  return `${entryText(describeEdid(bytes), '')}\n`;
}
