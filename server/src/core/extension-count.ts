import { BLOCK_SIZE } from './bytes';

export const EXTENSION_COUNT_OFFSET = 126;
const OVERRIDE_BLOCK = BLOCK_SIZE + 4;

/** Where the HDMI Forum's override keeps its count. It counts only as the first data block of block 1. */
export function overrideCountOffset(bytes: Uint8Array): number | undefined {
  const isOverride =
    bytes.length > OVERRIDE_BLOCK + 2 &&
    bytes[BLOCK_SIZE] === 0x02 &&
    bytes[BLOCK_SIZE + 2] >= 7 &&
    bytes[OVERRIDE_BLOCK] >> 5 === 7 &&
    (bytes[OVERRIDE_BLOCK] & 0x1f) >= 2 &&
    bytes[OVERRIDE_BLOCK + 1] === 0x78;
  return isOverride ? OVERRIDE_BLOCK + 2 : undefined;
}

/** How many extension blocks the EDID says that it has. */
export function declaredExtensions(bytes: Uint8Array): number {
  return bytes[overrideCountOffset(bytes) ?? EXTENSION_COUNT_OFFSET] ?? 0;
}

export function declaredLength(bytes: Uint8Array): number {
  return (declaredExtensions(bytes) + 1) * BLOCK_SIZE;
}
