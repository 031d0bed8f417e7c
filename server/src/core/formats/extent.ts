import { BLOCK_SIZE, MAX_BLOCKS, blockAt, hex, isFilledWith, sameBytes, toHex } from '../bytes';
import { checksumOf } from '../checksums';
import { LARGEST_SLIP, addsUp, headerMatches, idleTail, isExtensionTag } from '../damage';
import { declaredLength } from '../extension-count';
import type { FileFinding, Span } from '../finding';
import { problem } from './problems';

export const MAX_EDID_BYTES = MAX_BLOCKS * BLOCK_SIZE;
const VERSION_OFFSET = 18;
const HEADER_SUM = 6 * 0xff;

/** Where one EDID lies among other bytes. */
export interface Extent {
  readonly start: number;
  readonly end: number;
  /** The end of the blank and repeated blocks that follow it. */
  readonly spareEnd: number;
  /** It lies among other data, such as firmware, whose bytes must stay where they are. */
  readonly embedded: boolean;
}

export function hasKnownVersion(bytes: ArrayLike<number>, start = 0): boolean {
  return bytes[start + VERSION_OFFSET] === 1 && bytes[start + VERSION_OFFSET + 1] <= 4;
}

/** A header, or a damaged one before bytes that are an EDID's by their version or their sum. */
export function startsWithBaseBlock(bytes: Uint8Array): boolean {
  const matches = headerMatches(bytes);
  if (matches === 8) return true;
  const addsUpWithHeader = bytes.length >= BLOCK_SIZE && checksumOf(bytes, 8, BLOCK_SIZE) === (HEADER_SUM & 0xff);
  if (hasKnownVersion(bytes)) return matches >= 4 || addsUpWithHeader || (matches >= 2 && addsUp(bytes, 0));
  return matches >= 6 && addsUpWithHeader && !patternLength(bytes);
}

/** Every EDID in some bytes. `atStart` says that one starts at the first byte. */
export function findExtents(bytes: Uint8Array, atStart = startsWithBaseBlock(bytes)): Extent[] {
  const extents: Extent[] = [];
  let isInImage = !atStart;
  for (let start = atStart ? 0 : nextEdid(bytes, 0); start >= 0 && start < bytes.length;) {
    const end = endOf(bytes, start, isInImage);
    const spareEnd = spareEndOf(bytes, start, end, isInImage);
    const isFollowedByEdid: boolean = !isInImage && headerMatches(bytes, spareEnd) === 8;
    isInImage ||= spareEnd < bytes.length && !isFollowedByEdid;
    extents.push({ start, end, spareEnd, embedded: isInImage });
    start = isFollowedByEdid ? spareEnd : nextEdid(bytes, spareEnd);
  }
  return extents;
}

/** Code that looks for EDIDs holds the header too, so a header alone is not enough. */
function nextEdid(bytes: Uint8Array, from: number): number {
  for (let at = from; at + BLOCK_SIZE <= bytes.length; at++) {
    if (bytes[at] !== 0 || bytes[at + 1] !== 0xff || headerMatches(bytes, at) < 8) continue;
    const hasVendor = bytes[at + 8] > 0 && bytes[at + 8] < 0x80;
    if (hasKnownVersion(bytes, at) || (hasVendor && bytes[at + VERSION_OFFSET] <= 2 && addsUp(bytes, at))) return at;
  }
  return -1;
}

export function isBlank(block: Uint8Array): boolean {
  return isFilledWith(block, 0) || isFilledWith(block, 0xff);
}

/** Where the block at `at` first appears between `start` and `end`, or -1. */
export function originalOf(bytes: Uint8Array, at: number, start: number, end: number): number {
  const block = blockAt(bytes, at);
  for (let earlier = start; earlier < end; earlier += BLOCK_SIZE) {
    if (bytes[earlier + BLOCK_SIZE - 1] === block.at(-1) && sameBytes(block, blockAt(bytes, earlier))) return earlier;
  }
  return -1;
}

/** A whole block that is blank, or repeats one of the EDID from `start` to `end`. */
export function isSpare(bytes: Uint8Array, at: number, start: number, end: number): boolean {
  return at + BLOCK_SIZE <= bytes.length && (isBlank(blockAt(bytes, at)) || originalOf(bytes, at, start, end) >= 0);
}

/** The tag alone says little: one byte in 23 is one. */
function hasExtensionHeader(bytes: Uint8Array, at: number): boolean {
  const [tag, revision, length] = bytes.subarray(at, at + 3);
  if (tag === 0x02) return revision >= 1 && revision <= 3 && (length === 0 || (length >= 4 && length < BLOCK_SIZE));
  if (tag === 0x70) return revision >> 4 >= 1 && revision >> 4 <= 2 && (revision & 15) <= 3 && length <= 121;
  if (tag === 0xf0) return isExtensionTag(revision) && (length === 0 || isExtensionTag(length));
  return isExtensionTag(tag) && revision === 1;
}

/** Bytes too many in the base block move its count, and push the extension from where it would be looked for. */
function hasPushedExtension(bytes: Uint8Array, start: number): boolean {
  const extra = (bytes.length - start) % BLOCK_SIZE;
  if (extra > LARGEST_SLIP || addsUp(bytes, start)) return false;
  return Array.from({ length: extra }, (_, by) => start + BLOCK_SIZE + by + 1).some((at) =>
    hasExtensionHeader(bytes, at),
  );
}

function endOf(bytes: Uint8Array, start: number, isInImage: boolean): number {
  if (!isInImage && hasPushedExtension(bytes, start)) return Math.min(bytes.length, start + MAX_EDID_BYTES);
  // A read that broke off leaves FF in place of the count.
  const declaredEnd = start + (idleTail(bytes, start) ? BLOCK_SIZE : declaredLength(bytes.subarray(start)));
  const hasOtherData = (): boolean => {
    let at = declaredEnd;
    while (isSpare(bytes, at, start, declaredEnd)) at += BLOCK_SIZE;
    return isInImage || (at + BLOCK_SIZE <= bytes.length && !isExtension(at) && headerMatches(bytes, at) < 8);
  };
  const isExtension = (at: number): boolean => addsUp(bytes, at) || hasExtensionHeader(bytes, at);
  // 128 times any even byte add up, so a fill such as AA does.
  const isFill = (at: number): boolean => isFilledWith(blockAt(bytes, at), bytes[at]);
  const belongs = (at: number): boolean => {
    const isRepeat = (): boolean => sameBytes(blockAt(bytes, at), blockAt(bytes, start));
    if (headerMatches(bytes, at) === 8) return at < declaredEnd && isRepeat();
    if (isInImage && at + BLOCK_SIZE > bytes.length) return false;
    if (at < declaredEnd) return isExtension(at) || isExtensionTag(bytes[at]) || !hasOtherData();
    if (at + BLOCK_SIZE <= bytes.length) return isExtension(at) && !isFill(at) && !isSpare(bytes, at, start, at);
    // A few more bytes behind a block that does not add up have been pushed out of it.
    return hasExtensionHeader(bytes, at) || (bytes.length - at <= LARGEST_SLIP && !addsUp(bytes, at - BLOCK_SIZE));
  };
  let end = start + BLOCK_SIZE;
  while (end < bytes.length && end - start < MAX_EDID_BYTES && belongs(end)) end += BLOCK_SIZE;
  return Math.min(end, bytes.length);
}

/** In an image a second copy is an EDID of its own, as for another port. In a dump it is a read that wrapped around. */
function spareEndOf(bytes: Uint8Array, start: number, end: number, isInImage: boolean): number {
  const limit = isInImage ? Math.min(bytes.length, start + MAX_EDID_BYTES) : bytes.length;
  let at = end;
  while (at < limit && isSpare(bytes, at, start, isInImage ? start : end)) at += BLOCK_SIZE;
  if (at + BLOCK_SIZE > bytes.length || headerMatches(bytes, at) === 8) return at;
  // A base block that comes again, with other extensions after it, is another EDID.
  for (let again = at - BLOCK_SIZE; again >= end && at - again < end - start; again -= BLOCK_SIZE) {
    if (headerMatches(bytes, again) === 8) return again;
  }
  return at;
}

/** The length of the short pattern that fills the bytes, or 0. */
function patternLength(bytes: Uint8Array): number {
  const repeats = (length: number): boolean =>
    bytes.length >= length * 4 && bytes.every((byte, at) => byte === bytes[at % length]);
  return [1, 2, 4, 8, 16].find(repeats) ?? 0;
}

/** Why some bytes that were meant as an EDID are none. */
export function whyNoEdid(bytes: Uint8Array, span: Span, holder: string): FileFinding {
  const pattern = bytes.length >= 16 ? patternLength(bytes) : 0;
  if (pattern) {
    const what = toHex(bytes.subarray(0, pattern), ' ').toUpperCase();
    const seen = pattern === 1 ? `Every byte is ${what}` : `The bytes ${what} repeat throughout`;
    const cause = what === 'FF' ? 'the read failed or the EEPROM is blank' : 'the read failed';
    return problem(
      'dump/failed-read',
      `${seen}, so ${cause}. Check the cable, the bus and the address, and read it again.`,
      span,
    );
  }
  if (bytes.length < BLOCK_SIZE && headerMatches(bytes) >= 6) {
    return problem(
      'dump/cut-short',
      `The EDID is cut short: it has ${bytes.length} bytes, and needs at least ${BLOCK_SIZE}.`,
      span,
    );
  }
  if (hasKnownVersion(bytes, -1) && headerMatches(bytes, -1) === 7) {
    const message =
      "The header's first byte, 00, is missing, which moves every other. Read the display again, from address 0.";
    return problem('dump/uneven-length', message, span);
  }
  if (isExtensionTag(bytes[0]) && bytes.length % BLOCK_SIZE === 0 && addsUp(bytes, 0)) {
    return problem(
      'dump/no-edid',
      `This is an extension block (tag ${hex(bytes[0])}) with no EDID base block before it.`,
      span,
    );
  }
  return problem(
    'dump/no-edid',
    `There is no EDID in the ${bytes.length} bytes of this ${holder}: none start with the header 00 FF FF FF FF FF FF 00.`,
    span,
  );
}
