import { BLOCK_SIZE, hex } from '../bytes';
import { BASE_BLOCK } from './base/base-block';
import { BLOCK_END, EXTENSION_START } from './block-fields';
import { CTA_BLOCK } from './cta/cta-block';
import { DISPLAYID_BLOCK } from './displayid/displayid-block';
import { Family } from './family';
import { FAMILY } from './lists';
import { recordType } from './record-type';
import { BLOCK_MAP } from './vesa/block-map';
import { DI_BLOCK } from './vesa/display-information';
import { LS_BLOCK } from './vesa/localized-strings';
import { VTB_BLOCK } from './vesa/video-timing-block';

export const UNKNOWN_BLOCK = recordType({
  key: 'unknown',
  name: 'Unknown extension block',
  standard: 'E-EDID 1.4 §2.2',
  fields: { ...EXTENSION_START, ...BLOCK_END },
  identity: (node) => hex(node.byte(0)),
  summary: (node) => `tag ${hex(node.byte(0))}`,
});

export const EXTENSIONS = new Family({
  noun: 'extension block',
  size: BLOCK_SIZE,
  first: [CTA_BLOCK, DISPLAYID_BLOCK, VTB_BLOCK, DI_BLOCK, LS_BLOCK, BLOCK_MAP, UNKNOWN_BLOCK],
  learnt: [],
});

export const EDID = recordType({
  key: 'edid',
  name: 'EDID',
  lists: (parent) => [
    { parent, family: FAMILY.block, kinds: EXTENSIONS.kinds, members: parent.records.slice(1), start: BLOCK_SIZE },
  ],
  layout(add, node) {
    add.record(BASE_BLOCK, 0, BLOCK_SIZE);
    for (let at = BLOCK_SIZE; at < node.length; at += BLOCK_SIZE) EXTENSIONS.place(add, node, at, BLOCK_SIZE);
  },
});
