import type { RecordNode } from '../layout';
import { standardTimingFigures } from '../structures/base/standard-timing';
import { reason, type Reason } from './reason';

const FILLERS = [0x00, 0x01, 0x20];

/** Only both bytes together make an entry unused for Linux, so it makes a mode of `01 xx`. */
export function standardTimingFault(node: RecordNode): Reason | undefined {
  if (node.byte(0) !== node.byte(1) || !FILLERS.includes(node.byte(0))) return undefined;
  return reason('filler', node, 'Linux takes these two bytes for filler.');
}

/** The code cannot name 1366×768, so Linux reads the nearest that it can name as that. */
export function standardTimingSize(node: RecordNode): readonly [width: number, height: number, hz: number] {
  const [width, height, hz] = standardTimingFigures(node);
  return hz === 60 && ['1360x765', '1368x769'].includes(`${width}x${height}`) ? [1366, 768, hz] : [width, height, hz];
}
