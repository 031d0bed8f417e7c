import { FieldNode } from './field-node';
import { RecordNode, type TreeNode } from './record-node';
import { formerField } from './unclaimed';

/** Every field below a record, in the order of the bytes. */
export function leavesOf(record: RecordNode, leaves: FieldNode[] = []): FieldNode[] {
  for (const child of record.children) {
    if (child.kind === 'field') leaves.push(child);
    else leavesOf(child, leaves);
  }
  return leaves;
}

/** The fields that have bits in one byte, from its highest bit down. */
export function fieldsAt(record: RecordNode, offset: number): FieldNode[] {
  const inner = record.records.find((child) => offset >= child.offset && offset < child.offset + child.length);
  if (inner) return fieldsAt(inner, offset);
  return record.children
    .filter((child): child is FieldNode => child.kind === 'field' && child.maskAt(offset) !== 0)
    .sort((a, b) => b.maskAt(offset) - a.maskAt(offset));
}

/** A record as the type that has `key`, which may be its former one. */
function viewAs(record: RecordNode, key: string): RecordNode {
  const { type, former, bytes, offset, length, parent } = record;
  return former && type.key !== key ? new RecordNode(former, bytes, offset, length, parent) : record;
}

/** `step` is a key, then perhaps an identity in brackets, then perhaps an index in brackets. */
function childAt(record: RecordNode, step: string, isLast: boolean): TreeNode | undefined {
  const [, key = '', identity, index = '0'] = /^(\w+)(?:\[(?!\d+\])([^\]]+)\])?(?:\[(\d+)\])?$/.exec(step) ?? [];
  const hasIdentity = (view: RecordNode): boolean =>
    view.type.identity?.(view)?.toLowerCase() === identity.toLowerCase();
  const named = record.records.filter(
    (child) => child.answersTo(key) && (!identity || hasIdentity(viewAs(child, key))),
  );
  const child = named.at(Number(index));
  if (child) return isLast ? child : viewAs(child, key);
  if (identity || Number(index)) return undefined;
  const own = record.children.find((node) => node.kind === 'field' && node.key === key);
  const former = own ? undefined : formerField(record, key);
  return former ? new FieldNode(former, record, record.offset) : own;
}

/** The node at a field path, of this release or an earlier one. An index of 0 may be left out or added. */
export function nodeAt(root: RecordNode, path: string): TreeNode | undefined {
  const steps = path ? path.split('.') : [];
  return steps.reduce<TreeNode | undefined>(
    (node, step, at) => (node?.kind === 'record' ? childAt(node, step, at === steps.length - 1) : undefined),
    root,
  );
}

/** The records around a node, from its block inwards. */
export function ancestorsOf(node: TreeNode): RecordNode[] {
  return node.parent?.parent ? [...ancestorsOf(node.parent), node.parent] : [];
}

/** A record and all records below it, in the order of the bytes. */
export function recordsFrom(record: RecordNode, found: RecordNode[] = []): RecordNode[] {
  found.push(record);
  const { records } = record;
  for (let index = 0; index < records.length; index++) {
    if (records[index].type.flat) found.push(records[index]);
    else recordsFrom(records[index], found);
  }
  return found;
}

let answerSlots = 0;

/** Keeps the answer with the tree, for a search of the whole EDID that many rules or blocks ask for. */
export function oncePerTree<Answer, Input = void>(
  search: (root: RecordNode, input: Input) => Answer,
): (root: RecordNode, input: Input) => Answer {
  const slot = answerSlots++;
  return (root, input) => ((root.answers ??= new Array(answerSlots))[slot] ??= search(root, input)) as Answer;
}
