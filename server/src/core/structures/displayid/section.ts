import { BLOCK_SIZE } from '../../bytes';
import { byte, field, fieldSet, hexNumber, integer, oneOf, quantity, type RecordNode } from '../../layout';
import { versionNibbles } from './codecs';

/** Where the data blocks start, after the extension tag and the section's header. */
export const SECTION_START = 5;
/** What is left of a block after its header and two checksums. */
export const MAX_SECTION_LENGTH = BLOCK_SIZE - SECTION_START - 2;

export const SECTION = fieldSet({
  version: field('DisplayID version', byte(1), versionNibbles, {
    help: 'Versions 1.x and 2.x have different sets of data blocks.',
  }),
  length: field('Section length', byte(2), quantity({ unit: 'bytes' }), {
    role: 'length',
    help: 'The bytes between the header and the section checksum: the data blocks and any filler.',
  }),
  extensionCount: field('Extension sections', byte(4), integer, {
    role: 'count',
    help: 'In the first DisplayID block, how many more follow. 0 in those.',
  }),
});

const PRODUCT_TYPES = [
  'extension section',
  'test equipment',
  'panel',
  'standalone display',
  'television',
  'repeater',
  'direct-drive monitor',
];
const USE_CASES = [
  'extension section',
  'test equipment',
  'generic display',
  'television',
  'productivity monitor',
  'gaming monitor',
  'presentation display',
  'VR headset',
  'AR headset',
];

const SECTION_V1 = fieldSet({
  productType: field('Product type', byte(3), oneOf({ ...PRODUCT_TYPES }), {
    help: 'What kind of product this is, which decides the data blocks that it must have.',
  }),
});

const SECTION_V2 = fieldSet({
  productType: field('Primary use case', byte(3), oneOf({ ...USE_CASES }), {
    help: 'What the display is made for. Linux keeps the desktop off a headset.',
  }),
});

/** Placed at the end of the section. */
export const SECTION_END = fieldSet({
  sectionChecksum: field('Section checksum', byte(0), hexNumber(), {
    role: 'checksum',
    help: 'Makes the DisplayID section, from the version to this byte, add up to 0. Set it before the block checksum.',
  }),
});

export function isVersion2(block: RecordNode): boolean {
  return block.byte(1) >= 0x20;
}

export function sectionFields(block: RecordNode): typeof SECTION_V1 {
  return isVersion2(block) ? SECTION_V2 : SECTION_V1;
}

export function highestProductType(block: RecordNode): number {
  return (isVersion2(block) ? USE_CASES : PRODUCT_TYPES).length - 1;
}

/** The offset within the block after the last byte that data blocks may use. */
export function sectionEnd(block: RecordNode): number {
  return Math.min(SECTION_START + Math.min(block.byte(2), MAX_SECTION_LENGTH), block.length);
}

/** The offset within the block after its last data block. */
export function dataBlocksEnd(block: RecordNode): number {
  const last = block.records.at(-1);
  return last ? last.offset + last.length - block.offset : SECTION_START;
}
