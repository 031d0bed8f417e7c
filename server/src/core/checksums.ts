import { BLOCK_SIZE, blockAt, copyOf, sameBytes } from './bytes';
import { damageAt, damageOf } from './damage';
import { UserError } from './errors';

const DISPLAYID_TAG = 0x70;
/** The extension tag, and the section's version, length, product type and extension count. */
const DISPLAYID_HEADER_SIZE = 5;

/** The byte that makes those from `start` to `end`, and itself, add up to 0. */
export function checksumOf(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at++) sum += bytes[at];
  return -sum & 0xff;
}

/** Where the DisplayID block at `start` keeps its inner checksum, unless its length puts that outside the block. */
export function innerChecksumOffset(bytes: Uint8Array, start: number): number | undefined {
  if (start === 0 || bytes[start] !== DISPLAYID_TAG) return undefined;
  const at = DISPLAYID_HEADER_SIZE + bytes[start + 2];
  return at < BLOCK_SIZE - 1 ? start + at : undefined;
}

/** Sets the checksums of the whole block at `start`, in place: DisplayID's inner one first, as the outer covers it. */
export function sealBlock(bytes: Uint8Array, start: number): void {
  const inner = innerChecksumOffset(bytes, start);
  if (inner !== undefined) bytes[inner] = checksumOf(bytes, start + 1, inner);
  bytes[start + BLOCK_SIZE - 1] = checksumOf(bytes, start, start + BLOCK_SIZE - 1);
}

/** A copy with the checksums of every whole block right. For bytes that were made here, and not read. */
export function withChecksums(bytes: Uint8Array): Uint8Array {
  const sealed = copyOf(bytes);
  for (let start = 0; start + BLOCK_SIZE <= sealed.length; start += BLOCK_SIZE) sealBlock(sealed, start);
  return sealed;
}

/** A copy with the checksums right, except in blocks that are damaged. */
export function withSoundChecksums(bytes: Uint8Array): Uint8Array {
  const sealed = copyOf(bytes);
  for (let start = 0; start + BLOCK_SIZE <= sealed.length; start += BLOCK_SIZE) {
    if (!damageAt(bytes, start)) sealBlock(sealed, start);
  }
  return sealed;
}

/** A block that repeated the base block follows it. Left behind, it would read as the start of another EDID. */
export function withRepeatsKept(original: Uint8Array, edited: Uint8Array): Uint8Array {
  const kept = copyOf(edited);
  for (let start = BLOCK_SIZE; start + BLOCK_SIZE <= kept.length; start += BLOCK_SIZE) {
    if (sameBytes(blockAt(kept, start), blockAt(original, 0))) kept.copyWithin(start, 0, BLOCK_SIZE);
  }
  return kept;
}

/**
 * `edited` with the checksums set in the blocks that `original` does not hold. Other blocks keep their faults. Throws a
 * UserError where that would hide a damaged read.
 */
export function sealChangedBlocks(original: Uint8Array, edited: Uint8Array): Uint8Array {
  const wasThere = (block: Uint8Array): boolean => {
    for (let start = 0; start < original.length; start += BLOCK_SIZE)
      if (sameBytes(block, blockAt(original, start))) return true;
    return false;
  };
  for (let start = 0; start + BLOCK_SIZE <= edited.length; start += BLOCK_SIZE) {
    if (wasThere(blockAt(edited, start))) continue;
    const left = damageAt(edited, start);
    // The same edit may have moved the block, as a new block map does.
    const moved = left?.kind === 'idle-tail' ? damageOf(original).find(({ kind }) => kind === left.kind) : undefined;
    const damage = damageAt(original, start) ?? moved;
    if (damage && left) throw new UserError(damage.message);
    sealBlock(edited, start);
  }
  return withRepeatsKept(original, edited);
}
