import { BLOCK_SIZE, hex } from '../bytes';
import { type RecordType } from '../layout';
import { BASE_BLOCK } from './base/base-block';
import { BLOCK_END, EXTENSION_START } from './block-fields';
import { CTA_BLOCK } from './cta/cta-block';
import { DISPLAYID_BLOCK } from './displayid/displayid-block';
import { recordType } from './record-type';
import { VESA_EXTENSIONS } from './vesa/extensions';

export const UNKNOWN_BLOCK = recordType({
  key: 'unknown',
  name: 'Unknown extension block',
  standard: 'E-EDID 1.4 §2.2',
  fields: { ...EXTENSION_START, ...BLOCK_END },
  summary: (node) => `tag ${hex(node.byte(0))}`,
});

export const EXTENSION_TYPES: Readonly<Partial<Record<number, RecordType>>> = {
  0x02: CTA_BLOCK,
  0x70: DISPLAYID_BLOCK,
  ...VESA_EXTENSIONS,
};

export const EDID = recordType({
  key: 'edid',
  name: 'EDID',
  layout(add, node) {
    add.record(BASE_BLOCK, 0, BLOCK_SIZE);
    for (let at = BLOCK_SIZE; at < node.length; at += BLOCK_SIZE) {
      add.record(EXTENSION_TYPES[node.byte(at)] ?? UNKNOWN_BLOCK, at, BLOCK_SIZE);
    }
  },
});
