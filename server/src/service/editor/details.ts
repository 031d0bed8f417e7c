import type { Edid } from '../../core/edid';
import { structureOptions } from '../../core/jobs/apply';
import { ancestorsOf, fieldsAt, nodeAt, type FieldNode, type RecordNode, type TreeNode } from '../../core/layout';
import { shownName } from '../../core/present/names';
import type { NodeDetails, Structure, Target } from '../../protocol/editor';
import { allowedBy, typedValue } from './field-input';
import { isUnused } from './paint';
import { textOf } from './tree';

function find({ root }: Edid, target: Target): TreeNode | undefined {
  if ('path' in target) return target.path ? nodeAt(root, target.path) : undefined;
  // Of the fields that share a byte, the one with most of its bits is the one that the user means.
  const weight = (field: FieldNode): number =>
    isUnused(field) ? 0 : field.maskAt(target.offset).toString(2).replaceAll('0', '').length;
  const field = fieldsAt(root, target.offset)
    .sort((a, b) => weight(b) - weight(a))
    .at(0);
  return field && target.depth ? (ancestorsOf(field)[target.depth - 1] ?? field) : field;
}

function structureOf(record: RecordNode): Structure {
  const siblings = record.parent?.records ?? [];
  const at = siblings.indexOf(record);
  const [above, below] = [siblings[at - 1] ?? record, siblings[at + 1] ?? record];
  return {
    ...structureOptions(record),
    path: record.path,
    name: record.name,
    offset: record.offset,
    movesTo: [above.offset, below.offset + below.length - record.length],
  };
}

function inputOf(field: FieldNode): NodeDetails['field'] {
  const { value, control, derivation } = field;
  return { value, control, derivation, typed: typedValue(field), allowed: allowedBy(control) };
}

export function detailsOf(edid: Edid, target: Target): NodeDetails | null {
  const node = find(edid, target);
  if (!node) return null;
  const { path, standard, ranges } = node;
  const records = [edid.root, ...ancestorsOf(node), ...(node.kind === 'record' ? [node] : [])];
  return {
    path,
    name: shownName(node),
    standard,
    ranges,
    text: textOf(node),
    help: node.kind === 'field' ? node.field.help : node.type.help,
    structures: records.map(structureOf),
    field: node.kind === 'field' ? inputOf(node) : undefined,
  };
}
