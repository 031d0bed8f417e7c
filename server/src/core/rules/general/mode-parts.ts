import type { Mode } from '../../facts/facts';
import type { Field, RecordNode, TreeNode } from '../../layout';
import { DETAILED_TIMING, isMode, SPWG_TIMING } from '../../structures/base/detailed-timing';

export const EIGHTEEN_BYTE_TIMINGS = [DETAILED_TIMING, SPWG_TIMING];

/**
 * Unless this holds, a timing is a mode of 256 by 256 pixels or more, with sync pulses and no borders or stereo. It
 * reads just the bytes that show this at a glance: the high bits of the size, and the low bits of the pulses.
 */
export function isUnusualTiming(node: RecordNode): boolean {
  const { bytes, offset } = node;
  const isLarge = bytes[offset + 4] >> 4 && bytes[offset + 7] >> 4;
  const hasPulses = bytes[offset + 9] && bytes[offset + 10] & 0x0f;
  const hasExtras = bytes[offset + 15] || bytes[offset + 16] || bytes[offset + 17] & 0x60;
  return !(isLarge && hasPulses && !hasExtras && isMode(node));
}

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
