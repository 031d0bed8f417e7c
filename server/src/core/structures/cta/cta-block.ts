import { BLOCK_SIZE, isFilledWith } from '../../bytes';
import {
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  reservedField,
  ycbcrFlag,
  type RecordNode,
} from '../../layout';
import { plural } from '../../text';
import { DESCRIPTORS } from '../base/descriptors';
import { DETAILED_TIMING } from '../base/detailed-timing';
import { DESCRIPTOR_SIZE } from '../base/version';
import { BLOCK_END, EXTENSION_START } from '../block-fields';
import { counted, DATA_BLOCKS_KEY, FAMILY, type List } from '../lists';
import { recordType } from '../record-type';
import { addCtaDataBlocks, CTA_DATA_BLOCKS } from './data-blocks';
import { CTA_TAG } from './header';
import { indexedDetailedTimings } from './references';

export const DATA_BLOCKS_START = 4;
/** Where a block's content ends, at its checksum. */
export const CONTENT_END = BLOCK_SIZE - 1;

export const CTA = fieldSet({
  revision: field('Revision', byte(1), integer, { help: '3 since 2002, and the first that has data blocks.' }),
  descriptorOffset: field('Descriptor offset', byte(2), integer, {
    role: 'length',
    help: 'Where the data blocks end and the 18-byte descriptors start; 0 where there are neither.',
  }),
});

/** From revision 2. Every CTA-861 block of an EDID has the same. */
export const CTA_FLAGS = fieldSet({
  underscan: flagField(
    'Underscans computer formats',
    3,
    7,
    'Shows the whole picture of IT formats by default, with no edge cropped.',
  ),
  basicAudio: flagField('Basic audio', 3, 6, 'Takes two channels of LPCM at 32, 44.1 and 48 kHz.'),
  ycbcr444: ycbcrFlag('ycbcr444', 'YCbCr 4:4:4', 3, 5, 'Sources may send YCbCr 4:4:4 in place of RGB.'),
  ycbcr422: ycbcrFlag('ycbcr422', 'YCbCr 4:2:2', 3, 4, 'Sources may send YCbCr 4:2:2 in place of RGB.'),
  nativeTimings: field('Native detailed timings', bits(3, 3, 0), integer, {
    help: "How many detailed timings, counted from the base block's first, have the panel's own resolution.",
  }),
});

const NO_FLAGS = fieldSet({ reserved3: reservedField(byte(3)) });

/** Where the descriptors end and the padding starts; undefined where the offset byte points outside the block. */
export function paddingStart(block: RecordNode): number | undefined {
  let at = block.stored(CTA.descriptorOffset);
  if (at > CONTENT_END) return undefined;
  if (at < DATA_BLOCKS_START) return DATA_BLOCKS_START;
  const end = Math.min(CONTENT_END, block.length);
  const isBlank = (): boolean => isFilledWith(block.bytes, 0, block.offset + at, block.offset + at + DESCRIPTOR_SIZE);
  while (at + DESCRIPTOR_SIZE <= end && !isBlank()) at += DESCRIPTOR_SIZE;
  return at;
}

function ctaLists(parent: RecordNode): List[] {
  if (paddingStart(parent) === undefined) return [];
  const split = parent.offset + Math.max(parent.stored(CTA.descriptorOffset), DATA_BLOCKS_START);
  const dataBlocks: List = {
    parent,
    family: FAMILY.ctaDataBlock,
    kinds: CTA_DATA_BLOCKS.kinds,
    members: parent.records.filter((record) => record.offset < split),
    start: parent.offset + DATA_BLOCKS_START,
    count: counted(parent, CTA.descriptorOffset, 'bytes'),
  };
  const members = parent.records.filter((record) => record.offset >= split);
  const descriptors: List = { parent, family: FAMILY.descriptor, kinds: DESCRIPTORS.kinds, members, start: split };
  return parent.stored(CTA.revision) >= 3 ? [dataBlocks, descriptors] : [descriptors];
}

export const CTA_BLOCK = recordType({
  key: 'cta',
  name: 'CTA-861 extension',
  standard: 'CTA-861-I §7.3',
  help: 'Television formats, audio, HDMI and HDR, as data blocks followed by detailed timings.',
  tags: { tag: CTA_TAG },
  container: {
    start: DATA_BLOCKS_START,
    end: CONTENT_END,
    lists: [
      { key: DATA_BLOCKS_KEY, family: CTA_DATA_BLOCKS },
      { key: 'descriptors', family: DESCRIPTORS, offsetKey: CTA.descriptorOffset.key },
    ],
  },
  lists: ctaLists,
  contentEnd: paddingStart,
  reservedBits: (node) => (node.stored(CTA.revision) === 1 ? [[3, 0xff, 'the header of revision 1']] : []),
  fields: { ...EXTENSION_START, ...CTA, ...BLOCK_END },
  layout(add, node) {
    const revision = node.stored(CTA.revision);
    add.fields(revision >= 2 ? CTA_FLAGS : NO_FLAGS);
    const padding = paddingStart(node);
    if (padding === undefined) return;
    const offset = Math.max(node.stored(CTA.descriptorOffset), DATA_BLOCKS_START);
    if (revision >= 3) addCtaDataBlocks(add, node, DATA_BLOCKS_START, offset);
    for (let at = offset; at < padding; at += DESCRIPTOR_SIZE) DESCRIPTORS.place(add, node, at, DESCRIPTOR_SIZE);
    add.padding(padding, CONTENT_END - padding);
  },
  summary(node) {
    const blocks = node.records.filter((record) => record.offset < node.offset + node.stored(CTA.descriptorOffset));
    const timings = node.records.filter((record) => record.type === DETAILED_TIMING);
    return `revision ${node.stored(CTA.revision)}, ${plural(blocks.length, 'data block')}, ${plural(timings.length, 'detailed timing')}`;
  },
  linkFacts(node, facts) {
    const count = node.stored(CTA_FLAGS.nativeTimings);
    if (!count || node.root.records.find((block) => block.type === node.type) !== node) return;
    const native: readonly unknown[] = indexedDetailedTimings(node.root).slice(0, count);
    for (const mode of facts.detailedModes) if (native.includes(mode.source)) mode.native = true;
  },
});
