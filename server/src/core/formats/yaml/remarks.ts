import type { Edid } from '../../edid';
import type { Change, Span } from '../../finding';
import type { RecordNode, TreeNode } from '../../layout';
import type { Source } from './fill';
import { HEX_KEY } from './model';
import { meaningOf } from './print';
import { Rewriter } from './rewrite';

/** What there is to say at the end of a line, and what stands there. */
export interface Remark {
  readonly key: string;
  readonly meaning: string;
  /** With the space before it. Where there is none, it is empty and at the end of the line. */
  readonly comment: Change;
}

/** The builder's nodes stand alone, but a summary may draw on the whole EDID. */
function nodeFinder(edid: Edid): (built: TreeNode) => TreeNode | undefined {
  const byOffset = new Map<number, RecordNode[]>();
  for (const record of edid.records.slice(1)) byOffset.set(record.offset, [...(byOffset.get(record.offset) ?? []), record]);
  const recordLike = ({ offset, length, type: { key } }: RecordNode): RecordNode | undefined =>
    byOffset.get(offset)?.find((record) => (key === HEX_KEY ? record.length === length : record.type.key === key));
  return (built) =>
    built.kind === 'record'
      ? recordLike(built)
      : recordLike(built.parent)?.children.find((child) => child.kind === 'field' && child.key === built.key);
}

/** One for each line that has a field or a record: for the outermost, where it has several. */
export function remarksOn(text: string, sources: readonly Source[], edid: Edid, within: Span): Remark[] {
  const [lines, find] = [new Rewriter(text), nodeFinder(edid)];
  const byLine = new Map<number, Remark>();
  for (const { node: built, entry } of sources) {
    const isWithin = entry.span && entry.span.end >= within.start && entry.span.start <= within.end;
    const node = isWithin && find(built);
    if (!node) continue;
    const { end, text: tail } = lines.tailAfter(entry);
    const comment = /(?<! ) +#.*/.exec(tail)?.[0] ?? '';
    if (byLine.has(end)) continue;
    byLine.set(end, {
      key: node.kind === 'record' ? node.type.key : node.key,
      meaning: meaningOf({ ...entry, node }),
      comment: { start: end - comment.length, end, text: comment },
    });
  }
  return [...byLine.values()];
}
