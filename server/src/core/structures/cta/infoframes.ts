import { bits, byte, bytesField, field, fieldSet, integer, keyed, littleEndian, oneOf } from '../../layout';
import { recordType } from '../record-type';
import { ctaDataBlock } from './data-block';
import { ouiCodec } from './oui';

const VENDOR_INFOFRAME = 1;

export const INFOFRAME = fieldSet({
  payloadLength: field('Payload length', bits(0, 7, 5), integer, {
    help: 'Extra bytes of this descriptor; none are defined.',
  }),
  type: field(
    'InfoFrame type',
    bits(0, 4, 0),
    oneOf({
      [VENDOR_INFOFRAME]: 'vendor-specific',
      2: 'auxiliary video information',
      3: 'source product description',
      4: 'audio',
      5: 'MPEG source',
      6: 'NTSC VBI',
      7: 'dynamic range and mastering',
    }),
  ),
});

const INFOFRAME_VENDOR = fieldSet({ oui: field('Vendor (IEEE OUI)', littleEndian(1, 3), ouiCodec) });

export const INFOFRAME_DESCRIPTOR = recordType({
  key: 'infoFrame',
  name: 'InfoFrame descriptor',
  repeats: true,
  fields: INFOFRAME,
  layout(add, node) {
    if (node.stored(INFOFRAME.type) === VENDOR_INFOFRAME) add.fields(INFOFRAME_VENDOR);
  },
  summary: (node) => (node.field(INFOFRAME_VENDOR.oui) ?? node.field(INFOFRAME.type))?.text ?? '',
});

const INFOFRAMES = fieldSet({
  extraLength: field('Extra header bytes', bits(2, 7, 5), integer, { help: 'Reserved bytes before the descriptors.' }),
  extraVendorFrames: field('Further vendor InfoFrames', byte(3), integer, {
    help: 'How many vendor InfoFrames the display takes at once, beyond the first.',
  }),
});

export const INFOFRAME_BLOCK = ctaDataBlock({
  key: 'infoFrames',
  name: 'InfoFrame data block',
  standard: 'CTA-861-I §7.5.9',
  help: 'The InfoFrames that the display takes, the most important first.',
  tags: { extendedTag: 0x20 },
  starter: '00 00',
  leastSize(node) {
    // A vendor's descriptor needs its id.
    const last = node.records.at(-1);
    return last?.stored(INFOFRAME.type) === VENDOR_INFOFRAME ? last.offset - node.offset + 4 : 4;
  },
  reservedBits: () => [[2, 0x1f, 'the InfoFrame header']],
  fields: INFOFRAMES,
  layout(add, node) {
    const extra = node.stored(INFOFRAMES.extraLength);
    add.field(keyed('reserved', bytesField('Reserved', 4, extra, undefined, { role: 'reserved' })));
    for (let at = 4 + extra, size = 0; at < node.length; at += size) {
      size = ((node.byte(at) & 0x1f) === VENDOR_INFOFRAME ? 4 : 1) + (node.byte(at) >> 5);
      add.record(INFOFRAME_DESCRIPTOR, at, size);
    }
  },
  summary: (node) => node.records.map((entry) => entry.summary).join(', ') || 'no descriptors',
});
