import { BLOCK_SIZE, EDID_HEADER, hex, type ByteRange } from './bytes';
import { plural } from './text';

/** A bus that nothing drives reads as FF. Fewer than this many at the end of a block may be its own. */
const SHORTEST_IDLE_TAIL = 4;
/** A length this near to whole blocks comes from bytes that were lost or doubled, and not from a read cut short. */
export const LARGEST_SLIP = 16;
const EXTENSION_TAGS = new Set([0x02, 0x10, 0x20, 0x40, 0x50, 0x60, 0x70, 0xa7, 0xaf, 0xbf, 0xf0]);
const VENDOR_TAG = 0xff;

/** Why a block that does not add up is more than a checksum that someone forgot to set. */
export interface Damage extends ByteRange {
  readonly kind: 'header' | 'idle-tail' | 'slip' | 'no-extension';
  /** What is seen, and what to do about it. */
  readonly message: string;
}

export function isExtensionTag(byte: number): boolean {
  return EXTENSION_TAGS.has(byte);
}

/** How many of the 8 bytes from `start` are the header's. */
export function headerMatches(bytes: ArrayLike<number>, start = 0): number {
  let matches = 0;
  for (let at = 0; at < 8; at++) if (bytes[start + at] === EDID_HEADER[at]) matches++;
  return matches;
}

export function addsUp(bytes: Uint8Array, start: number): boolean {
  if (start + BLOCK_SIZE > bytes.length) return false;
  let sum = 0;
  for (let at = start; at < start + BLOCK_SIZE; at++) sum += bytes[at];
  return sum % 256 === 0;
}

/** How many FF bytes end the whole block at `start`, where that many tell of a read that broke off. */
export function idleTail(bytes: Uint8Array, start: number): number {
  let length = 0;
  while (length < BLOCK_SIZE && bytes[start + BLOCK_SIZE - 1 - length] === 0xff) length++;
  return length < SHORTEST_IDLE_TAIL || addsUp(bytes, start) ? 0 : length;
}

/** How many bytes a length has too many, or below 0 too few, where it is near to whole blocks. Else 0. */
export function slipOf(length: number): number {
  const slip = ((length + LARGEST_SLIP) % BLOCK_SIZE) - LARGEST_SLIP;
  return slip <= LARGEST_SLIP ? slip : 0;
}

/** What shows that the whole block at `start` was damaged in reading or copying. A good checksum would hide that. */
export function damageAt(bytes: Uint8Array, start: number): Damage | undefined {
  if (start + BLOCK_SIZE > bytes.length || addsUp(bytes, start)) return undefined;
  const block = start ? `Block ${start / BLOCK_SIZE}` : 'The base block';
  const again = 'Read the display again.';
  const tail = idleTail(bytes, start);
  if (tail) {
    const seen = tail < BLOCK_SIZE ? `ends in ${tail} bytes of FF and does not add up` : 'is all FF';
    const message = `${block} ${seen}: the read broke off, or the EEPROM is blank there. ${again}`;
    return { kind: 'idle-tail', offset: start + BLOCK_SIZE - tail, length: tail, message };
  }
  const slip = slipOf(bytes.length);
  if (slip) {
    const count = `${plural(Math.abs(slip), 'byte')} too ${slip > 0 ? 'many' : 'few'}`;
    const message = `${block} does not add up, and the EDID has ${count}, so later bytes are out of place. ${again} If it was copied as text, copy it as a binary.`;
    return { kind: 'slip', offset: start + BLOCK_SIZE - 1, length: 1, message };
  }
  if (!start && headerMatches(bytes) < 8) {
    const message = 'The header is damaged. Restore it first, with its fix or "edid fix --rule edid/header".';
    return { kind: 'header', offset: 0, length: EDID_HEADER.length, message };
  }
  const tag = bytes[start];
  if (!start || isExtensionTag(tag) || tag === VENDOR_TAG || headerMatches(bytes, start) === 8) return undefined;
  const message = `${block} starts with ${hex(tag)}, which is no extension's tag, and does not add up. It is damaged, or is other data. ${again} If the display has no such block, lower the extension count.`;
  return { kind: 'no-extension', offset: start, length: 1, message };
}

export function damageOf(bytes: Uint8Array): Damage[] {
  const found: Damage[] = [];
  for (let start = 0; start < bytes.length; start += BLOCK_SIZE) {
    const damage = damageAt(bytes, start);
    if (damage) found.push(damage);
  }
  return found;
}
