import { hex } from '../../bytes';
import { listed, plural } from '../../text';
import { addCtaDataBlocks, CTA_DATA_BLOCKS } from '../cta/data-blocks';
import { Family } from '../family';
import { DATA_BLOCKS_KEY, FAMILY } from '../lists';
import { COLOR_BLOCK, TRANSFER_BLOCK } from './color';
import { DATA_BLOCK_HEADER_SIZE, dataBlockType } from './data-block';
import { DEVICE_BLOCK, POWER_SEQUENCE_BLOCK } from './device';
import { HEADSET_BLOCK, LAYER_BLOCK } from './headset';
import { CONTAINER_ID_BLOCK, PRODUCT_V1_BLOCK, PRODUCT_V2_BLOCK, SERIAL_BLOCK, TEXT_BLOCK } from './identity';
import { INTERFACE_BLOCK, INTERFACE_FEATURES_BLOCK } from './interfaces';
import { BRIGHTNESS_BLOCK, PARAMETERS_V1_BLOCK, PARAMETERS_V2_BLOCK } from './parameters';
import { ADAPTIVE_SYNC_BLOCK, DYNAMIC_RANGE_BLOCK, TIMING_RANGE_BLOCK } from './ranges';
import { MAX_SECTION_LENGTH } from './section';
import { STEREO_V1_BLOCK, STEREO_V2_BLOCK } from './stereo';
import { TILED_V1_BLOCK, TILED_V2_BLOCK } from './tiled';
import {
  TYPE_I_BLOCK,
  TYPE_II_BLOCK,
  TYPE_III_BLOCK,
  TYPE_IX_BLOCK,
  TYPE_V_BLOCK,
  TYPE_VI_BLOCK,
  TYPE_VII_BLOCK,
  TYPE_X_BLOCK,
} from './timing-blocks';
import { DMT_BITMAP_BLOCK, TYPE_IV_BLOCK, TYPE_VIII_BLOCK, VIC_BITMAP_BLOCK } from './timing-codes';
import { APPLE_BLOCK, OTHER_VENDOR_BLOCKS, VESA_BLOCK } from './vendors';

export const NESTED_CTA_BLOCK = dataBlockType({
  key: 'cta',
  name: 'CTA-861 data blocks',
  standard: 'DisplayID 2.0, CTA DisplayID Data Block',
  help: 'Holds data blocks as a CTA-861 extension does, and they count alike.',
  tag: 0x81,
  starter: '',
  container: {
    start: DATA_BLOCK_HEADER_SIZE,
    end: MAX_SECTION_LENGTH,
    lists: [{ key: DATA_BLOCKS_KEY, family: CTA_DATA_BLOCKS, lengthKey: 'length' }],
  },
  lists: (parent) => [
    {
      parent,
      family: FAMILY.ctaDataBlock,
      kinds: CTA_DATA_BLOCKS.kinds,
      members: parent.records,
      start: parent.offset + DATA_BLOCK_HEADER_SIZE,
    },
  ],
  layout: (add, node) => addCtaDataBlocks(add, node, DATA_BLOCK_HEADER_SIZE, node.length),
  summary: (node) => listed(node.records.map((inner) => inner.name)) || 'empty',
});

export const UNKNOWN_DATA_BLOCK = dataBlockType({
  key: 'unknown',
  name: 'Unknown data block',
  revisions: undefined,
  identity: (node) => hex(node.byte(0)),
  summary: (node) => `tag ${hex(node.byte(0))}, ${plural(node.byte(2), 'byte')}`,
});

/** Its payload is not read, as drivers stop here. */
export const OVERRUNNING_DATA_BLOCK = dataBlockType({
  key: 'overrun',
  name: 'Data block that overruns its section',
  summary: UNKNOWN_DATA_BLOCK.summary,
});

export const DISPLAYID_DATA_BLOCKS = new Family({
  noun: 'DisplayID data block',
  size: MAX_SECTION_LENGTH,
  header: DATA_BLOCK_HEADER_SIZE,
  first: [
    TYPE_I_BLOCK,
    TYPE_VII_BLOCK,
    PRODUCT_V1_BLOCK,
    PARAMETERS_V1_BLOCK,
    COLOR_BLOCK,
    TYPE_II_BLOCK,
    TYPE_III_BLOCK,
    TYPE_IV_BLOCK,
    DMT_BITMAP_BLOCK,
    VIC_BITMAP_BLOCK,
    TIMING_RANGE_BLOCK,
    SERIAL_BLOCK,
    TEXT_BLOCK,
    DEVICE_BLOCK,
    POWER_SEQUENCE_BLOCK,
    TRANSFER_BLOCK,
    INTERFACE_BLOCK,
    STEREO_V1_BLOCK,
    TYPE_V_BLOCK,
    TILED_V1_BLOCK,
    TYPE_VI_BLOCK,
    PRODUCT_V2_BLOCK,
    PARAMETERS_V2_BLOCK,
    TYPE_VIII_BLOCK,
    TYPE_IX_BLOCK,
    DYNAMIC_RANGE_BLOCK,
    INTERFACE_FEATURES_BLOCK,
    STEREO_V2_BLOCK,
    TILED_V2_BLOCK,
    CONTAINER_ID_BLOCK,
    TYPE_X_BLOCK,
    ADAPTIVE_SYNC_BLOCK,
    HEADSET_BLOCK,
    LAYER_BLOCK,
    BRIGHTNESS_BLOCK,
    NESTED_CTA_BLOCK,
    VESA_BLOCK,
    APPLE_BLOCK,
    ...OTHER_VENDOR_BLOCKS,
    UNKNOWN_DATA_BLOCK,
  ],
  learnt: [],
});
