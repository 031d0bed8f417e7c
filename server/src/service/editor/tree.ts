import type { Edid } from '../../core/edid';
import { fieldsAt, type RecordNode, type TreeNode } from '../../core/layout';
import { shownName } from '../../core/present/names';
import type { TreeRow } from '../../protocol/editor';
import { isUnused } from './paint';

const MOST_RESULTS = 500;

export function textOf(node: TreeNode): string {
  return node.kind === 'field' ? node.text : node.summary;
}

function rowOf(node: TreeNode, depth: number): TreeRow {
  const { path, offset, length } = node;
  const name = shownName(node);
  const isRecord = node.kind === 'record';
  const text = textOf(node);
  const isEntry =
    isRecord && depth > 1 && !!node.type.repeats && !!text && node.children.every((child) => child.kind === 'field');
  return { path, name, offset, length, depth, isRecord, isEntry, text, isUnused: !isRecord && isUnused(node) };
}

/** Only the records that are unfolded are decoded. */
export function treeRows(edid: Edid, open: readonly string[]): TreeRow[] {
  const unfolded = new Set(open);
  const rowsIn = (record: RecordNode, depth: number): TreeRow[] =>
    record.children.flatMap((child) => [
      rowOf(child, depth),
      ...(child.kind === 'record' && unfolded.has(child.path) ? rowsIn(child, depth + 1) : []),
    ]);
  return rowsIn(edid.root, 0);
}

function resultOf(node: TreeNode): TreeRow {
  return { ...rowOf(node, 0), within: node.parent?.parent && node.parent.name };
}

/** The fields of the byte that a search such as "0x36" names. */
function rowsAtOffset(edid: Edid, search: string): TreeRow[] {
  const offset = /^\s*0x[0-9a-f]+\s*$/i.test(search) ? Number(search) : -1;
  return offset in edid.bytes ? fieldsAt(edid.root, offset).map((field) => ({ ...resultOf(field), offset })) : [];
}

/** The nodes that hold every word. Those that have them all in their own name come first. */
export function searchRows(edid: Edid, search: string): TreeRow[] {
  const simple = (text: string): string => text.toLowerCase().replaceAll('×', 'x');
  const words = simple(search).split(/\s+/).filter(Boolean);
  const holdsAll = (text: string): boolean => words.every((word) => simple(text).includes(word));
  const [named, others]: TreeNode[][] = [[], []];
  const visit = (record: RecordNode): void => {
    for (const child of record.children) {
      if (named.length >= MOST_RESULTS) return;
      if (holdsAll(shownName(child))) named.push(child);
      else if (others.length < MOST_RESULTS && holdsAll(`${shownName(child)} ${child.path} ${textOf(child)}`))
        others.push(child);
      if (child.kind === 'record') visit(child);
    }
  };
  visit(edid.root);
  const atOffset = rowsAtOffset(edid, search);
  const matches = [...named, ...others].filter(({ path }) => !atOffset.some((row) => row.path === path));
  return [...atOffset, ...matches.slice(0, MOST_RESULTS).map(resultOf)];
}
