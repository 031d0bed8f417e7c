import type { FieldNode, RecordNode, TreeNode } from '../../layout';
import type { Family } from '../../structures/family';
import type { ListPlan } from '../../structures/lists';
import { declarationOf, type StoredByKey } from '../../structures/record-type';
import { HEX_KEY, mapOf, type Entry, type Value } from './model';
import { overlayEntries } from './overlays';
import { hexMap, hexScalar, holdsDefault, isFlag, unusedMarkOf, valueOf } from './values';

const MOST_FLOW_KEYS = 4;
const FEWEST_BITMAP_FLAGS = 8;

/** Its value follows from the rest, in a sound EDID. */
export function isDerived({ role }: FieldNode): boolean {
  return role === 'tag' || role === 'length' || role === 'count' || role === 'checksum';
}

/** The list of its container that a record is an item of. */
export function listOf(record: RecordNode): ListPlan | undefined {
  const lists = record.parent && declarationOf(record.parent).container?.lists;
  return lists?.find(({ family }) => family.has(record.type)) ?? (lists?.[0].filler ? undefined : lists?.[0]);
}

/** False flags are shown, so that they can be found and set, except where they would drown the rest. */
function hidesFalseFlags(record: RecordNode): boolean {
  if (record.type.repeats) return true;
  const plain = record.children.filter((child) => child.kind === 'record' || !child.role);
  const flags = plain.filter((child) => child.kind === 'field' && isFlag(child.field)).length;
  return flags >= FEWEST_BITMAP_FLAGS && plain.length - flags <= 1;
}

function fieldEntries(node: FieldNode): Entry[] {
  return node.role === 'raw' || node.role === 'reserved'
    ? overlayEntries(node)
    : [{ key: node.key, value: valueOf(node), node }];
}

function isUnusedEntry(record: RecordNode): boolean {
  const mark = unusedMarkOf(record.type.fields);
  const holdsMark = (child: TreeNode): boolean =>
    child.kind === 'field' &&
    (mark?.[child.key] === undefined ? holdsDefault(child) : child.stored === mark[child.key]);
  return mark !== undefined && record.children.every(holdsMark);
}

/** Turns records into entries. What is derived is left out, unless it is among `stated`. */
export class Describer {
  /** Derived fields that must be written, and records that must be hex. */
  readonly stated = new Set<TreeNode>();

  /** The entry of a record in a list of several kinds, which is the item's one key. */
  kindEntry(record: RecordNode, family: Family): Entry {
    if (!family.has(record.type) || this.stated.has(record))
      return { key: HEX_KEY, value: hexScalar(record.slice), node: record };
    return { key: record.type.key, value: this.value(record, declarationOf(record).tags), node: record };
  }

  item(record: RecordNode, family: Family): Entry {
    return { key: '', value: mapOf([this.kindEntry(record, family)]) };
  }

  /** `tags` are those that the record's key implies. */
  value(record: RecordNode, tags: StoredByKey = {}): Value {
    if (this.stated.has(record)) return hexMap(record.slice);
    const entries: Entry[] = [];
    const lists = new Map<string, Entry[]>();
    const itemsAt = (key: string): Entry[] => {
      const items = lists.get(key) ?? [];
      if (!lists.has(key)) entries.push({ key, value: { kind: 'list', items } });
      lists.set(key, items);
      return items;
    };
    const hidesFalse = hidesFalseFlags(record);
    const lastUsed = record.records.findLast((child) => unusedMarkOf(child.type.fields) && !isUnusedEntry(child));
    for (const node of record.children) {
      if (node.kind === 'field') {
        const isOptional = node.role !== undefined || (hidesFalse && isFlag(node.field));
        const isOwnTag = node.role === 'tag' && node.stored !== (tags[node.key] ?? node.field.expected);
        const isNeeded = isDerived(node) ? isOwnTag || this.stated.has(node) : !isOptional || !holdsDefault(node);
        if (isNeeded) entries.push(...fieldEntries(node));
        continue;
      }
      const list = listOf(node);
      if (list) itemsAt(list.key).push(this.item(node, list.family));
      else if (!node.type.repeats) entries.push({ key: node.type.key, value: this.value(node), node });
      else if (node.offset < (lastUsed?.offset ?? 0) || !isUnusedEntry(node)) {
        itemsAt(node.type.key).push({ key: '', value: this.value(node), node });
      }
    }
    const isShort = entries.length <= MOST_FLOW_KEYS && entries.every(({ value }) => value.kind === 'scalar');
    return mapOf(entries, record.type.repeats && isShort && !listOf(record));
  }
}
