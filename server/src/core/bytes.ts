export const BLOCK_SIZE = 128;
export const MAX_BLOCKS = 256;
export const EDID_HEADER: Uint8Array = Uint8Array.of(0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00);

/** Bytes within one EDID. */
export interface ByteRange {
  readonly offset: number;
  readonly length: number;
}

const PAIRS: readonly string[] = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export function toHex(bytes: Uint8Array, separator = ''): string {
  let text = '';
  for (let at = 0; at < bytes.length; at++) text += at ? separator + PAIRS[bytes[at]] : PAIRS[bytes[at]];
  return text;
}

/** Hex pairs, with or without white space between them. */
export function fromHex(text: string): Uint8Array | undefined {
  const digits = text.replace(/\s+/g, '');
  if (digits.length % 2 || /[^0-9a-f]/i.test(digits)) return undefined;
  return Uint8Array.from({ length: digits.length / 2 }, (_, at) => parseInt(digits.slice(at * 2, at * 2 + 2), 16));
}

/** A number as messages show it: 0x0A. */
export function hex(value: number, digits = 2): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

export function isFilledWith(bytes: Uint8Array, value: number, start = 0, end = bytes.length): boolean {
  for (let at = start; at < end; at++) if (bytes[at] !== value) return false;
  return true;
}

export function blockAt(bytes: Uint8Array, start: number): Uint8Array {
  return bytes.subarray(start, start + BLOCK_SIZE);
}

/** Always a copy: `slice` on a Node buffer shares its memory. */
export function copyOf(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

export function concatBytes(...parts: readonly ArrayLike<number>[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
