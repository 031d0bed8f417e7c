import { BLOCK_SIZE, copyOf, type ByteRange } from '../bytes';
import { sealBlock } from '../checksums';
import { byteAt } from '../linux/reason';
import type { Cause } from './cause';

/** A fault that a few bytes mend where they are, so that any choice of such faults can be mended together. */
export interface Damage extends ByteRange {
  readonly code: string;
  readonly message: string;
  readonly title: string;
  readonly risk?: string;
  patch(copy: Uint8Array): void;
}

export function storing(offset: number, ...values: number[]): Damage['patch'] {
  return (copy) => copy.set(values, offset);
}

export function byteDamage(code: string, offset: number, value: number, message: string, title: string): Damage {
  return { code, message, ...byteAt(offset), title, patch: storing(offset, value) };
}

export function repaired(bytes: Uint8Array, damages: readonly Damage[]): Uint8Array {
  const copy = copyOf(bytes);
  for (const damage of damages) damage.patch(copy);
  for (const { offset } of damages) sealBlock(copy, offset - (offset % BLOCK_SIZE));
  return copy;
}

export function causeOf(damage: Damage): Cause {
  const { code, message, offset, length, title, risk } = damage;
  const fix = { title, safe: false, apply: (copy: Uint8Array) => repaired(copy, [damage]) };
  return { code, message, offset, length, risk, fix };
}
