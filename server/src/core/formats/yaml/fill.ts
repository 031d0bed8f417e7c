import { sameBytes, type ByteRange } from '../../bytes';
import { UserError } from '../../errors';
import { bytesField, FieldNode, largestStored, RecordNode, type RecordType, type TreeNode } from '../../layout';
import { declarationOf, type StoredByKey } from '../../structures/record-type';
import { listed, plural } from '../../text';
import { fault, keysOf, unknownKey, wrongShape, type Fault, type KeyOption } from './faults';
import { entriesOf, isBlank, itemsOf, type Entry } from './model';
import { overlayOf, type Overlay } from './overlays';
import { bytesOf, hexEntryOf, isFlag, statedNumber, storeDefault, storeValue, unusedMarkOf } from './values';

/** A record of a known type, place and size, and the entry that gives its content. */
export interface Job {
  readonly bytes: Uint8Array;
  readonly type: RecordType;
  readonly parent: RecordNode | undefined;
  readonly offset: number;
  readonly length: number;
  readonly entry: Entry;
  /** For its own fields that the entry leaves out. */
  readonly implied: StoredByKey;
  /** The values being tried for the inner lengths and counts that are left out. */
  readonly counts: Map<Entry, Record<string, number>>;
  /** The bytes of its lists, which are built on their own. */
  readonly built: readonly ByteRange[];
}

export interface Source {
  readonly node: TreeNode;
  readonly entry: Entry;
}

/** An inner length or count that is left out, and so must be found. */
export interface OpenCount {
  readonly owner: Entry;
  readonly key: string;
  readonly largest: number;
}

/** A layout follows from bytes that it places itself, so each pass may open up more. Lists of uneven entries need most. */
const MOST_PASSES = 48;
const MOST_FAULTS = 300;

const NOTHING: StoredByKey = {};

const overlap = (a: ByteRange, b: ByteRange): boolean =>
  a.offset < b.offset + b.length && b.offset < a.offset + a.length;

/** One pass over a record: every bit is written, from its entry or by default. */
export class Trial {
  readonly faults: Fault[] = [];
  readonly warnings: Fault[] = [];
  readonly sources: Source[] = [];
  readonly open: OpenCount[] = [];
  /** The offset in the EDID after the last byte that something was given for. */
  end = 0;

  constructor(readonly job: Job) {
    const node = new RecordNode(job.type, job.bytes, job.offset, job.length, job.parent);
    this.record(node, job.entry, job.implied, job.entry);
  }

  private place(node: TreeNode, entry: Entry): void {
    this.sources.push({ node, entry });
    if (node.offset > this.job.offset || node.length < this.job.length || node.kind === 'field') {
      this.end = Math.max(this.end, node.offset + node.length);
    }
  }

  private isBuilt(range: ByteRange): boolean {
    return this.job.built.some((built) => overlap(built, range));
  }

  /** `entry` is absent for a record that is left out. `owner` is the nearest entry that is there. */
  private record(node: RecordNode, entry: Entry | undefined, implied: StoredByKey, owner: Entry): void {
    if (entry) this.place(node, entry);
    const hex = hexEntryOf(entry);
    if (hex) return this.literal(node, hex);
    if (entry && entry.value.kind !== 'map' && !isBlank(entry.value)) {
      const example = keysOf(node).find((option) => !/^(tag|length|marker|reserved)/.test(option.key))?.key ?? 'key';
      this.faults.push(wrongShape(entry, node.name, `keys with values, such as { ${example}: … }`));
    }
    const given = entriesOf(entry);
    const places = new Map<string, number>();
    const used: Entry[] = [];
    const missing: FieldNode[] = [];
    for (const child of node.children) {
      if (this.job.built.length && this.isBuilt(child)) continue;
      if (child.kind === 'record') {
        const { key } = child.type;
        const index = places.get(key) ?? 0;
        places.set(key, index + 1);
        this.child(child, given.get(key), index, owner);
        continue;
      }
      const { key, role } = child;
      const own = role === 'raw' || role === 'reserved' ? undefined : given.get(key);
      if (own) {
        used.push(own);
        this.field(child, own);
      } else if (this.leftOut(child, implied[key], entry) && implied[key] === undefined) missing.push(child);
    }
    if (used.length < given.size) {
      for (const own of given.values()) if (!used.includes(own)) this.checkTaken(node, own, places.get(own.key));
    }
    if (missing.length && ![...given.keys()].some((key) => overlayOf(key)?.isBits === false)) {
      const message = (): string => {
        const values = missing.slice(0, 6).map((field) => `${field.key} is ${field.text}`);
        const more = missing.length > values.length ? [`${missing.length - values.length} more are 0`] : [];
        return `${node.name} leaves out ${plural(missing.length, 'field')}, so ${listed([...values, ...more])}.`;
      };
      this.warnings.push({ code: 'yaml/missing-key', entry: owner, message });
    }
  }

  private child(node: RecordNode, own: Entry | undefined, index: number, owner: Entry): void {
    const entry = node.type.repeats ? itemsOf(own)[index] : index ? undefined : own;
    const unused = entry ? undefined : unusedMarkOf(node.type.fields);
    if (entry || unused || !node.type.repeats) return this.record(node, entry, unused ?? NOTHING, entry ?? owner);
    this.job.bytes.fill(0, node.offset, node.offset + node.length);
    const message = (): string => `There is a place for ${node.type.key}[${index}], which is stored as zeros.`;
    this.warnings.push({ code: 'yaml/missing-key', entry: own ?? owner, message });
  }

  private field(node: FieldNode, entry: Entry): void {
    try {
      storeValue(node, entry, this.job.bytes);
      this.place(node, entry);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      storeDefault(node, this.job.bytes, this.job.implied[node.key]);
      this.faults.push({ ...fault('yaml/bad-value', entry, `${node.name}: ${error.message}.`), field: node });
    }
  }

  /** Gives whether the field says something that the user should have stated. */
  private leftOut(node: FieldNode, implied: number | undefined, owner: Entry | undefined): boolean {
    const { key, role, field } = node;
    const isOpen = implied === undefined && owner && field.place && (role === 'length' || role === 'count');
    if (isOpen) this.open.push({ owner, key, largest: largestStored(field) });
    storeDefault(node, this.job.bytes, isOpen ? this.job.counts.get(owner)?.[key] : implied);
    return role === 'tag' ? field.expected === undefined : !role && !isFlag(field);
  }

  private literal(node: RecordNode, entry: Entry): void {
    const bytes = bytesOf(entry);
    this.job.bytes.set(bytes?.subarray(0, node.length) ?? [], node.offset);
    if (bytes?.length !== node.length) {
      this.faults.push(wrongShape(entry, node.name, `${plural(node.length, 'byte')} as hex pairs`));
    }
  }

  private overlay(node: RecordNode, entry: Entry, { at, isBits }: Overlay): void {
    const bits = isBits ? statedNumber(entry) : undefined;
    const given = isBits ? (bits === undefined ? undefined : [bits]) : bytesOf(entry);
    if (!given) return void this.faults.push(wrongShape(entry, entry.key, isBits ? '0x00 to 0xFF' : 'hex pairs'));
    const range = { offset: node.offset + at, length: given.length };
    const clashes = ({ node: other, entry: { key } }: Source): boolean =>
      other.kind === 'field' &&
      !overlayOf(key) &&
      overlap(other, range) &&
      (!bits || (other.maskAt(range.offset) & bits) !== 0);
    if (at + given.length > node.length) {
      this.faults.push(fault('yaml/no-room', entry, `${entry.key} runs past the end of this ${node.name}.`));
    } else if (this.isBuilt(range) || this.sources.some(clashes)) {
      const message = `${entry.key} starts at byte ${at} of this ${node.name}, where something else is given too.`;
      this.faults.push(fault('yaml/no-room', entry, message));
    } else {
      this.job.bytes.set(bits === undefined ? given : [this.job.bytes[range.offset] | bits], range.offset);

      const isOwn = (child: TreeNode): boolean =>
        child.kind === 'field' && (child.role === 'raw' || child.role === 'reserved') && overlap(child, range);
      const own = node.children.find(isOwn);
      this.end = Math.max(this.end, range.offset + range.length);
      this.sources.push({
        node: own ?? new FieldNode(bytesField(entry.key, at, given.length), node, node.offset),
        entry,
      });
    }
  }

  private checkTaken(node: RecordNode, entry: Entry, places: number | undefined): void {
    const { key, value } = entry;
    if (this.faults.length > MOST_FAULTS) return;
    const overlay = overlayOf(key);
    if (overlay) return this.overlay(node, entry, overlay);
    const lists = declarationOf(node).container?.lists ?? [];
    if (lists.some((list) => list.key === key)) return;
    if (places === undefined) {
      const stated = statedNumber(entriesOf(this.job.entry).get('length'));
      const options = (): KeyOption[] => [
        ...keysOf(node).filter(
          (option) => !lists.some(({ family }) => family.kinds.some((kind) => kind.key === option.key)),
        ),
        ...lists.map((list): KeyOption => ({ key: list.key, name: `Each ${list.family.noun}`, shape: 'list' })),
      ];
      const why =
        stated === undefined ? 'Another field may decide whether it is there.' : 'Its stated length may leave no room.';
      const isEmpty = value.kind === 'list' && !value.items.length;
      if (!isEmpty) this.faults.push(unknownKey(entry, `key of this ${node.name}`, options, ` ${why}`));
      return;
    }
    const type = node.records.find((record) => record.type.key === key)?.type;
    if (!type?.repeats || isBlank(value)) return;
    if (value.kind !== 'list') this.faults.push(wrongShape(entry, key, 'a list'));
    else if (value.items.length > places) {
      const message = (): string => `This ${node.name} has room for ${plural(places, 'entry', 'entries')} of ${key}.`;
      this.faults.push({ code: 'yaml/no-room', entry: value.items[places], message });
    }
  }
}

/** Writes a record until its layout and its bytes agree. */
export function fill(job: Job): Trial {
  const current = job.bytes.subarray(job.offset, job.offset + job.length);
  for (let pass = 1; ; pass++) {
    const before = current.slice();
    const trial = new Trial(job);
    if (sameBytes(before, current)) return trial;
    if (pass < MOST_PASSES) continue;
    trial.faults.push(fault('yaml/bad-value', job.entry, `The values of this ${job.type.name} contradict each other.`));
    return trial;
  }
}
