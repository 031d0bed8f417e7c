import type { FieldNode, RecordNode, TreeNode } from '../layout';
import { TEXT } from '../structures/base/text-descriptors';
import { indexedSvds, ycbcr420MapIndexOf } from '../structures/cta';

/** The descriptor that a flag of the 4:2:0 map stands for. */
export function markedFormat(flag: FieldNode): RecordNode | undefined {
  const index = ycbcr420MapIndexOf(flag);
  return index === undefined ? undefined : indexedSvds(flag.parent.root).at(index);
}

/** A flag that points at a mode by its position is named after the mode. */
export function shownName(node: TreeNode): string {
  const format = node.kind === 'field' ? markedFormat(node) : undefined;
  return format ? `4:2:0 for ${format.summary}` : node.name;
}

/** A name that is understood away from the tree: "Product name" for its "Text". */
export function nameAlone(node: TreeNode): string {
  return node.kind === 'field' && node.field === TEXT.text ? node.parent.name : shownName(node);
}

/** Which of a list of its like, such as which mode, a field belongs to, where its own text does not say. */
export function entryAround(node: TreeNode): string | undefined {
  if (node.kind !== 'field' || !node.parent.type.repeats) return undefined;
  const { summary } = node.parent;
  return summary && summary !== node.text ? summary : undefined;
}
