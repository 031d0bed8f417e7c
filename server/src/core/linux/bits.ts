import type { NumberField, RecordNode } from '../layout';

/** Whether a flag's bit is set, also where the standard gives that bit another meaning or none. */
export function hasBit(node: RecordNode, { place: [{ at, low }] }: NumberField): boolean {
  return ((node.byte(at) >> low) & 1) === 1;
}

/** Wraps around as the kernel's 32 bits do. */
export const unsigned = (value: number): number => value >>> 0;
