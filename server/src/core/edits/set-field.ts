import { closest } from 'fastest-levenshtein';
import { copyOf } from '../bytes';
import { Edid } from '../edid';
import { UserError } from '../errors';
import { leavesOf, nodeAt, parseNumber, type FieldNode, type FieldValue, type TreeNode } from '../layout';
import { printable } from '../text';

/** The node at a path that a user gave. */
export function requireNode(edid: Edid, path: string): TreeNode {
  const node = nodeAt(edid.root, path);
  if (node) return node;
  const [, parentPath, key] = /^(.*)\.(\w+)$/.exec(path) ?? [];
  const parent = key ? nodeAt(edid.root, parentPath) : undefined;
  if (parent?.kind === 'record' && (parent.type.fields?.[key]?.end ?? 0) > parent.length)
    throw new UserError(
      `its ${parent.name} ends before the field "${path}"; a job that needs the field lengthens the block`,
    );
  const paths = [...leavesOf(edid.root), ...edid.records.slice(1)].map((known) => known.path);
  const hint = paths.length ? `; the nearest is ${closest(path, paths)}` : '';
  throw new UserError(`this EDID has no field "${printable(path)}"${hint}`);
}

export function requireField(edid: Edid, path: string): FieldNode {
  const node = requireNode(edid, path);
  if (node.kind === 'field') return node;
  throw new UserError(`${node.path} is a group of fields; name one, such as ${leavesOf(node)[0].path}`);
}

/** A copy with one field changed. Its checksums are not set yet. */
export function withField(node: FieldNode, value: FieldValue): Uint8Array {
  const copy = copyOf(node.parent.bytes);
  // Several byte patterns can mean one value, as with the filler after a text. Keep the one that is there.
  if (String(node.value) !== String(value)) node.write(copy, value);
  return copy;
}

/** Says what was stored, where that is not the very number asked for, or the number has done away with the field. */
export function roundingNote(node: FieldNode, value: FieldValue, edited: Uint8Array): string | undefined {
  const { control } = node;
  const asked = control.kind === 'number' ? parseNumber(value, control.unit) : undefined;
  if (asked === undefined) return undefined;
  const stored = nodeAt(new Edid(edited).root, node.path);
  // The path may have passed to the next record of its kind.
  if (stored?.kind !== 'field' || stored.offset !== node.offset)
    return `${node.name} set to ${asked} gives these bytes another meaning: they no longer read as "${node.parent.name}".`;
  if (typeof stored.value !== 'number') return undefined;
  if (Math.abs(stored.value - asked) <= Math.abs(asked) * 1e-9 || parseFloat(stored.text) === asked) return undefined;
  return `${node.name} is stored as ${stored.text}, the nearest to ${asked} that it can hold.`;
}
