import type { Edid } from '../../core/edid';
import { nodeAt, type TreeNode } from '../../core/layout';
import { pairUp } from '../../core/present/diff';
import type { Target } from '../../protocol/editor';

function counterpart(node: TreeNode, after: Edid): TreeNode | undefined {
  if (!node.parent) return after.root;
  const parent = counterpart(node.parent, after);
  if (parent?.kind !== 'record') return undefined;
  if (node.kind === 'field') return parent.children.find(({ kind, key }) => kind === 'field' && key === node.key);
  return pairUp(node.parent.records, parent.records).find(([old]) => old === node)?.[1];
}

/** A path counts records, so after a change it may name other bytes. This gives the node's new path, or else its old place. */
export function follow(path: string, before: Edid, after: Edid): Target {
  const node = nodeAt(before.root, path);
  if (!node) return { path };
  const now = counterpart(node, after);
  return now ? { path: now.path } : { offset: node.offset };
}
