import { BLOCK_SIZE, EDID_HEADER, MAX_BLOCKS, hex, isFilledWith, sameBytes, toHex } from '../bytes';
import { checksumOf } from '../checksums';
import { declaredLength } from '../extension-count';
import type { FileFinding, Span } from '../finding';
import { problem } from './problems';

export const MAX_EDID_BYTES = MAX_BLOCKS * BLOCK_SIZE;
const VERSION_OFFSET = 18;
const HEADER_SUM = 6 * 0xff;
const EXTENSION_TAGS = new Set([0x02, 0x10, 0x20, 0x40, 0x50, 0x60, 0x70, 0xa7, 0xaf, 0xbf, 0xf0]);

/** Where one EDID lies among other bytes. */
export interface Extent {
  readonly start: number;
  readonly end: number;
  /** The end of the blank and repeated blocks that follow it. */
  readonly spareEnd: number;
  /** It lies inside something else, such as firmware, whose bytes must stay where they are. */
  readonly embedded: boolean;
}

/** How many of the 8 bytes from `start` are the header's. */
export function headerMatches(bytes: ArrayLike<number>, start = 0): number {
  let matches = 0;
  for (let at = 0; at < 8; at++) if (bytes[start + at] === EDID_HEADER[at]) matches++;
  return matches;
}

export function hasKnownVersion(bytes: ArrayLike<number>, start = 0): boolean {
  return bytes[start + VERSION_OFFSET] === 1 && bytes[start + VERSION_OFFSET + 1] <= 4;
}

export function addsUp(bytes: Uint8Array, start: number): boolean {
  return start + BLOCK_SIZE <= bytes.length && checksumOf(bytes, start, start + BLOCK_SIZE) === 0;
}

export function isExtensionTag(byte: number): boolean {
  return EXTENSION_TAGS.has(byte);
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
  let at = 0;
  while (atStart && at < bytes.length) {
    const extent = leadingExtent(bytes, at);
    if (!extent) break;
    extents.push(extent);
    at = extent.spareEnd;
  }
  for (let start = nextHeader(bytes, at); start >= 0; start = nextHeader(bytes, at)) {
    const isEdid = (atStart && start === 0) || isEmbeddedEdid(bytes, start);
    if (isEdid) extents.push(embeddedExtent(bytes, start));
    at = isEdid ? extents[extents.length - 1].spareEnd : start + 7;
  }
  return extents;
}

function nextHeader(bytes: Uint8Array, from: number): number {
  for (let at = from; at + BLOCK_SIZE <= bytes.length; at++) {
    if (bytes[at] === 0 && bytes[at + 1] === 0xff && headerMatches(bytes, at) === 8) return at;
  }
  return -1;
}

/** Code that looks for EDIDs holds the header too, so a header alone is not enough. */
function isEmbeddedEdid(bytes: Uint8Array, start: number): boolean {
  const hasVendor = bytes[start + 8] > 0 && bytes[start + 8] < 0x80;
  return hasKnownVersion(bytes, start) || (hasVendor && bytes[start + VERSION_OFFSET] <= 2 && addsUp(bytes, start));
}

export function isBlank(block: Uint8Array): boolean {
  return isFilledWith(block, 0) || isFilledWith(block, 0xff);
}

export function blockAt(bytes: Uint8Array, start: number): Uint8Array {
  return bytes.subarray(start, start + BLOCK_SIZE);
}

/** Where the block at `at` first appears between `start` and `end`, or -1. */
export function originalOf(bytes: Uint8Array, at: number, start: number, end: number): number {
  const block = blockAt(bytes, at);
  for (let earlier = start; earlier < end; earlier += BLOCK_SIZE) {
    if (bytes[earlier + BLOCK_SIZE - 1] === block.at(-1) && sameBytes(block, blockAt(bytes, earlier))) return earlier;
  }
  return -1;
}

/** An EDID that runs to the end of the bytes or to the next EDID. Nothing where it only opens a larger image. */
function leadingExtent(bytes: Uint8Array, start: number): Extent | undefined {
  const declaredEnd = start + declaredLength(start ? bytes.subarray(start) : bytes);
  let end = Math.min(start + BLOCK_SIZE, bytes.length);
  let at = end;
  for (; at < bytes.length; at += BLOCK_SIZE) {
    const hasHeader = headerMatches(bytes, at) === 8;
    if (hasHeader && !sameBytes(blockAt(bytes, at), blockAt(bytes, start))) break;
    const isSpare =
      at >= declaredEnd &&
      at + BLOCK_SIZE <= bytes.length &&
      (isBlank(blockAt(bytes, at)) || originalOf(bytes, at, start, end) >= 0);
    if (isSpare) continue;
    // A base block that comes again, with other extensions after it, is another EDID.
    const again = at >= declaredEnd ? repeatedBase(bytes, end, at) : -1;
    if (again >= 0 && at + BLOCK_SIZE <= bytes.length && declaredEnd - start > at - again)
      return { start, end, spareEnd: again, embedded: false };
    end = Math.min(at + BLOCK_SIZE, bytes.length);
    if (end - start > MAX_EDID_BYTES) return undefined;
  }
  const spareEnd = Math.min(at, bytes.length);
  const inner = end > declaredEnd ? nextHeader(bytes.subarray(0, spareEnd), declaredEnd) : -1;
  if (inner >= 0 && (inner - start) % BLOCK_SIZE && isEmbeddedEdid(bytes, inner)) return undefined;
  return { start, end, spareEnd, embedded: false };
}

function repeatedBase(bytes: Uint8Array, from: number, to: number): number {
  for (let at = to - BLOCK_SIZE; at >= from; at -= BLOCK_SIZE) if (headerMatches(bytes, at) === 8) return at;
  return -1;
}

/** Inside an image, only the declared blocks that look like extensions belong to the EDID. */
function embeddedExtent(bytes: Uint8Array, start: number): Extent {
  const declaredEnd = Math.min(start + declaredLength(bytes.subarray(start)), bytes.length);
  let end = start + BLOCK_SIZE;
  while (
    end + BLOCK_SIZE <= declaredEnd &&
    headerMatches(bytes, end) < 8 &&
    (isExtensionTag(bytes[end]) || addsUp(bytes, end))
  ) {
    end += BLOCK_SIZE;
  }
  let spareEnd = end;
  const limit = Math.min(bytes.length, start + MAX_EDID_BYTES);
  while (spareEnd + BLOCK_SIZE <= limit && isBlank(blockAt(bytes, spareEnd))) spareEnd += BLOCK_SIZE;
  return { start, end, spareEnd, embedded: true };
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
