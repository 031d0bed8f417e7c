import { BLOCK_SIZE, hex } from '../../bytes';
import { byte, field, fieldSet, hexNumber, type NumberCodec } from '../../layout';
import { plural } from '../../text';
import { BLOCK_END, EXTENSION_START } from '../block-fields';
import { Family } from '../family';
import { recordType } from '../record-type';

export const BLOCK_MAP_TAG = 0xf0;
export const MAP_ENTRIES = BLOCK_SIZE - 2;

const EXTENSION_NAMES: Readonly<Partial<Record<number, string>>> = {
  0x02: 'CTA-861',
  0x10: 'VTB-EXT',
  0x20: 'EDID 2.0',
  0x40: 'DI-EXT',
  0x50: 'LS-EXT',
  0x60: 'DPVL-EXT',
  0x70: 'DisplayID',
  [BLOCK_MAP_TAG]: 'block map',
  0xff: "manufacturer's",
};

/** "0x02 (CTA-861)" */
export function extensionTagText(tag: number): string {
  return tag in EXTENSION_NAMES ? `${hex(tag)} (${EXTENSION_NAMES[tag]})` : hex(tag);
}

const extensionTag: NumberCodec = { ...hexNumber(), text: (tag) => (tag ? extensionTagText(tag) : 'no block') };

const MAP_ENTRY = recordType({
  key: 'entry',
  name: 'Block map entry',
  repeats: true,
  fields: fieldSet({
    blockTag: field('Tag of the block', byte(0), extensionTag, { help: 'Must equal the first byte of that block.' }),
  }),
  summary(node) {
    const block = Math.floor(node.offset / BLOCK_SIZE) + (node.offset % BLOCK_SIZE);
    return `block ${block}: ${extensionTag.text(node.byte(0))}`;
  },
});

export const BLOCK_MAP = recordType({
  key: 'blockMap',
  name: 'Block map',
  standard: 'E-EDID 1.4 §2.2',
  help: 'Lists the tags of the blocks that follow it.',
  tags: { tag: BLOCK_MAP_TAG },
  container: {
    start: 1,
    end: BLOCK_SIZE - 1,
    lists: [{ key: 'entries', family: new Family({ noun: 'entry', size: 1, first: [MAP_ENTRY] }) }],
  },
  fields: { ...EXTENSION_START, ...BLOCK_END },
  layout(add, node) {
    let used = MAP_ENTRIES;
    while (used && !node.byte(used)) used--;
    add.records(MAP_ENTRY, 1, 1, 1 + used);
    add.padding(1 + used, MAP_ENTRIES - used);
  },
  summary: (node) => plural(node.records.length, 'block'),
});
