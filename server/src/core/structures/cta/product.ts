import {
  asciiText,
  bigEndian,
  byte,
  bytesField,
  field,
  fieldSet,
  integer,
  keyed,
  type Field,
  type RecordNode,
} from '../../layout';
import { ctaDataBlock } from './data-block';
import { ouiCodec } from './oui';

const NAME_START = 6;

export const PRODUCT = fieldSet({
  company: field('Company (IEEE CID or OUI)', bigEndian(2, 3), ouiCodec, {
    help: 'Names the maker where the base block has "CID" in place of a PNP id.',
  }),
  version: field('Version', byte(5), integer),
});

const nameFields: Field[] = [];

/** The model name takes the rest of the block. */
export function productNameField(node: RecordNode): Field {
  const length = Math.max(node.length - NAME_START, 1);
  return (nameFields[length] ??= keyed(
    'name',
    bytesField('Model name', NAME_START, length, asciiText({ terminator: 0, filler: 0 })),
  ));
}

export const PRODUCT_BLOCK = ctaDataBlock({
  key: 'product',
  name: 'Product information data block',
  standard: 'CTA-861.7',
  help: 'The maker by IEEE id, and a model name longer than the base block can hold.',
  tags: { extendedTag: 0x21 },
  starter: '00 00 00 00',
  single: true,
  fields: PRODUCT,
  layout: (add, node) => add.field(productNameField(node)),
  summary: (node) => (node.field(productNameField(node)) ?? node.field(PRODUCT.company))?.text ?? 'cut short',
  facts(source, facts) {
    const field = productNameField(source);
    const text = String(source.value(field) ?? '').trim();
    if (text) facts.names.push({ text, field, source });
  },
});
