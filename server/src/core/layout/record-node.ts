import type { ByteRange } from '../bytes';
import type { FieldValue } from './codec';
import { bytesField, isIn, keyed, type Field, type FieldSet, type NumberField } from './field';
import { FieldNode } from './field-node';
import { unclaimedFields } from './unclaimed';
import { readPlace } from './place';
import type { Parts, RecordType } from './record';

export type TreeNode = RecordNode | FieldNode;

const NO_RECORDS: readonly RecordNode[] = [];

/** The shift of a field that a record lacks: past the end of any. */
const ABSENT = 0x10000;
const PADDING = { role: 'padding' } as const;

/** A set of fields where a layout put it. */
interface PlacedSet {
  readonly fields: FieldSet;
  readonly shift: number;
}

const NO_RANGES: readonly ByteRange[] = [];
const NO_SETS: readonly PlacedSet[] = [];

/** What a type's `layout` placed. Fields stay descriptions until someone asks for their nodes. */
class Placement implements Parts {
  readonly nested: RecordNode[] = [];
  readonly sets: PlacedSet[] = [];
  /** Most blocks have padding, and few checks need its field. */
  paddings: readonly ByteRange[] = NO_RANGES;
  done = false;

  constructor(private readonly node: RecordNode) {}

  fields(fields: FieldSet, shift = 0): void {
    this.sets.push({ fields, shift });
  }

  field(described: Field, shift = 0): void {
    if (described.end > described.start) this.fields({ [described.key]: described }, shift);
  }

  record(type: RecordType, at: number, length: number, former?: RecordType): void {
    const { node } = this;
    const fitting = Math.min(length, node.length - at);
    if (fitting > 0) this.nested.push(new RecordNode(type, node.bytes, node.offset + at, fitting, node, former));
  }

  records(type: RecordType, at: number, size: number, end = this.node.length): number {
    const last = Math.min(end, this.node.length) - size;
    let next = at;
    for (; size > 0 && next <= last; next += size) this.record(type, next, size);
    return next;
  }

  padding(at: number, length: number): void {
    const fitting = Math.min(length, this.node.length - at);
    if (fitting > 0) this.paddings = [...this.paddings, { offset: at, length: fitting }];
  }
}

/** One record of one EDID. Its parts are made on demand. */
export class RecordNode implements ByteRange {
  readonly kind = 'record';
  private placement: Placement | undefined = undefined;
  private allChildren: readonly TreeNode[] | undefined = undefined;
  private knownPath: string | undefined = undefined;
  /** For `oncePerTree`. */
  answers: unknown[] | undefined = undefined;

  /** `bytes` is the whole EDID. */
  constructor(
    readonly type: RecordType,
    readonly bytes: Uint8Array,
    readonly offset: number,
    readonly length: number,
    readonly parent: RecordNode | undefined,
    /** Its type in the first release, where that is another. It keeps its place and its paths among those. */
    readonly former?: RecordType,
  ) {}

  get name(): string {
    return this.type.name;
  }

  get summary(): string {
    return this.type.summary?.(this) ?? '';
  }

  get standard(): string | undefined {
    return this.type.standard ?? this.parent?.standard;
  }

  /** Its position among the siblings that share its key. */
  get index(): number {
    let index = 0;
    for (const sibling of this.parent?.records ?? NO_RECORDS) {
      if (sibling.offset === this.offset) break;
      if (sibling.answersTo(this.type.key)) index++;
    }
    return index;
  }

  get key(): string {
    const { index } = this;
    return this.type.repeats || index ? `${this.type.key}[${index}]` : this.type.key;
  }

  get path(): string {
    if (!this.parent) return '';
    return (this.knownPath ??= this.parent.parent ? `${this.parent.path}.${this.key}` : this.key);
  }

  get root(): RecordNode {
    return this.parent?.root ?? this;
  }

  get slice(): Uint8Array {
    return this.bytes.subarray(this.offset, this.offset + this.length);
  }

  get ranges(): ByteRange[] {
    return [{ offset: this.offset, length: this.length }];
  }

  /** The records directly inside it. Far cheaper than `children`. */
  get records(): readonly RecordNode[] {
    return this.type.flat ? NO_RECORDS : ((this.placement ?? this.placed())?.nested ?? NO_RECORDS);
  }

  /** Its records and fields in the order of their bytes, which together hold every bit once. */
  get children(): readonly TreeNode[] {
    return (this.allChildren ??= this.makeChildren());
  }

  answersTo(key: string): boolean {
    return this.type.key === key || this.former?.key === key;
  }

  /** The byte at `at` within the record; 0 past its end. */
  byte(at: number): number {
    return at < this.length ? this.bytes[this.offset + at] : 0;
  }

  has(described: Field): boolean {
    return this.shiftOf(described) !== ABSENT;
  }

  /** The number in a field's bits; 0 where the record lacks the field, as the standards read a short block. */
  stored(described: NumberField): number {
    // A check calls this more than anything else, so the usual case calls nothing in turn.
    const { foundIn, end, highRun, lowRun } = described;
    const shift = foundIn === this.type.fields ? 0 : this.searchShiftOf(described);
    if (shift + end > this.length) return 0;
    const { bytes } = this;
    const start = this.offset + shift;
    if (lowRun === undefined) return readPlace(described.place, bytes, start);
    const high = (bytes[start + highRun.at] >> highRun.low) & ((1 << highRun.width) - 1);
    return (high << lowRun.width) | ((bytes[start + lowRun.at] >> lowRun.low) & ((1 << lowRun.width) - 1));
  }

  value(described: Field): FieldValue | undefined {
    return this.field(described)?.value;
  }

  /** A field's value where that is a number, else 0. */
  number(described: NumberField): number {
    const value = this.has(described) ? described.codec.decode(this.stored(described)) : 0;
    return typeof value === 'number' ? value : 0;
  }

  field(described: Field): FieldNode | undefined {
    const shift = this.shiftOf(described);
    return shift === ABSENT ? undefined : new FieldNode(described, this, this.offset + shift);
  }

  /** The field, or the record itself where it lacks the field: a place to report on. */
  at(described: Field): TreeNode {
    return this.field(described) ?? this;
  }

  /** The first record of a type, at any depth below. */
  find(type: RecordType): RecordNode | undefined {
    const { records } = this;
    for (let index = 0; index < records.length; index++) {
      const record = records[index];
      const found = record.type === type ? record : record.find(type);
      if (found) return found;
    }
    return undefined;
  }

  findAll(type: RecordType, found: RecordNode[] = []): RecordNode[] {
    const { records } = this;
    for (let index = 0; index < records.length; index++) {
      if (records[index].type === type) found.push(records[index]);
      records[index].findAll(type, found);
    }
    return found;
  }

  ancestor(type: RecordType): RecordNode | undefined {
    return this.parent?.type === type ? this.parent : this.parent?.ancestor(type);
  }

  private placed(): Placement | undefined {
    if (!this.placement && this.type.layout) {
      this.placement = new Placement(this);
      this.type.layout(this.placement, this);
      this.placement.done = true;
    }
    return this.placement;
  }

  private shiftOf(described: Field): number {
    const shift = described.foundIn === this.type.fields ? 0 : this.searchShiftOf(described);
    return shift + described.end <= this.length ? shift : ABSENT;
  }

  private searchShiftOf(described: Field): number {
    const known = this.placement?.sets ?? NO_SETS;
    for (let index = 0; index < known.length; index++) {
      if (known[index].fields === described.foundIn) return known[index].shift;
    }
    if (this.type.fields && isIn(this.type.fields, described)) return 0;
    const placement = this.placed();
    if (!placement) return ABSENT;
    const { sets } = placement;
    for (let index = 0; index < sets.length; index++) if (isIn(sets[index].fields, described)) return sets[index].shift;
    // A layout may read a field in order to decide whether to place it.
    return placement.done ? ABSENT : 0;
  }

  private makeChildren(): TreeNode[] {
    const children: TreeNode[] = [...this.records];
    const addFields = (fields: FieldSet, shift: number): void => {
      for (const described of Object.values(fields)) {
        if (shift + described.end <= this.length) children.push(new FieldNode(described, this, this.offset + shift));
      }
    };
    if (this.type.fields) addFields(this.type.fields, 0);
    for (const { fields, shift } of this.placed()?.sets ?? []) addFields(fields, shift);
    for (const { offset, length } of this.placed()?.paddings ?? []) {
      addFields({ padding: keyed('padding', bytesField('Padding', offset, length, undefined, PADDING)) }, 0);
    }
    for (const described of unclaimedFields(this, children)) children.push(new FieldNode(described, this, this.offset));
    return children.sort((a, b) => a.offset - b.offset);
  }
}
