import type { Field, RecordNode, TreeNode } from '../../layout';
import { DETAILED_TIMING, SPWG_TIMING } from '../../structures/base/detailed-timing';
import type { Mode } from '../../structures/facts';

export const EIGHTEEN_BYTE_TIMINGS = [DETAILED_TIMING, SPWG_TIMING];

/** The mode's record, where that is an 18-byte timing, whose fields the fixes know. */
export function descriptorOf({ source }: Mode): RecordNode | undefined {
  return source.kind === 'record' && EIGHTEEN_BYTE_TIMINGS.includes(source.type) ? source : undefined;
}

/** The field of a mode that has this one's key, or else the mode as a whole. */
export function partOf(mode: Mode, described: Field): TreeNode {
  const { source } = mode;
  if (source.kind === 'field') return source;
  return descriptorOf(mode)?.at(described) ?? source.children.find(({ key }) => key === described.key) ?? source;
}
