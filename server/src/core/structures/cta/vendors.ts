import { hex, isFilledWith } from '../../bytes';
import {
  bits,
  byte,
  bytesField,
  field,
  fieldSet,
  flagField,
  integer,
  oneOf,
  type FieldNode,
  type RecordNode,
  type RecordType,
} from '../../layout';
import { plural } from '../../text';
import { recordType } from '../record-type';
import { ctaDataBlock, VENDOR_AUDIO, VENDOR_VIDEO } from './data-block';
import { EXTENDED_HEADER, EXTENDED_TAG, EXTENDED_VENDOR_HEADER, HEADER, VENDOR_HEADER } from './header';
import { hertz } from './parts';

export const MICROSOFT = fieldSet({
  version: field('Version', byte(4), integer, { help: '1 and 2 are for headsets, 3 for any specialized display.' }),
  desktopUse: flagField(
    'Part of the desktop',
    5,
    6,
    'From version 3. Where it is clear, the system leaves the display to one application.',
  ),
  thirdPartyUse: flagField('Open to other compositors', 5, 5, 'From version 3.'),
  useCase: field(
    'Primary use',
    bits(5, 4, 0),
    oneOf({
      1: 'test equipment',
      2: 'generic display',
      3: 'television',
      4: 'desktop productivity',
      5: 'desktop gaming',
      6: 'presentation',
      7: 'virtual reality headset',
      8: 'augmented reality',
      16: 'video wall',
      17: 'medical imaging',
      18: 'dedicated gaming',
      19: 'dedicated video monitor',
      20: 'accessory',
    }),
  ),
  containerId: bytesField('Container id', 6, 16, undefined, {
    help: 'Differs from unit to unit, and ties the display to its USB and audio devices.',
  }),
});

export const MICROSOFT_BLOCK = ctaDataBlock({
  key: 'microsoft',
  name: 'Microsoft specialized display data block',
  standard: 'Microsoft EDID extension for head-mounted and specialized monitors',
  help: 'Marks a headset or another display that should not get the desktop.',
  tags: { oui: 0xca125c },
  starter: `03 42 ${'00'.repeat(16)}`,
  listedFields: [MICROSOFT.useCase],
  fields: MICROSOFT,
  summary: (node) => node.field(MICROSOFT.useCase)?.text ?? 'cut short',
  facts(source, facts) {
    const id = source.field(MICROSOFT.containerId);
    if (id && !isFilledWith(id.slice, 0)) facts.serials.push({ text: String(id.value), field: id.field, source });
  },
});

const NVIDIA = fieldSet({ version: field('Version', byte(4), integer) });
const NVIDIA_RANGE = fieldSet({ minRefresh: field('Lowest refresh rate', byte(5), hertz) });

export const NVIDIA_BLOCK = ctaDataBlock({
  key: 'nvidia',
  name: 'NVIDIA G-SYNC data block',
  standard: "NVIDIA's own, as its open kernel modules read it",
  help: 'Offers variable refresh to NVIDIA sources. It states no highest rate.',
  tags: { oui: 0x00044b },
  starter: '01 01',
  fields: NVIDIA,
  layout(add, node) {
    if ([1, 2].includes(node.stored(NVIDIA.version))) add.fields(NVIDIA_RANGE);
  },
  summary: (node) => `version ${node.stored(NVIDIA.version)}`,
  facts(source, facts) {
    const minField = NVIDIA_RANGE.minRefresh;
    if (source.has(minField))
      facts.vrrRanges.push({ origin: 'nvidia', minHz: source.stored(minField), maxHz: 0, minField, source });
  },
});

const FILMMAKER = fieldSet({
  contentType: field('Content type', byte(4), integer),
  contentSubtype: field('Content subtype', byte(5), integer),
});

export const FILMMAKER_BLOCK = ctaDataBlock({
  key: 'filmmakerMode',
  name: 'Filmmaker Mode data block',
  standard: 'UHD Alliance Filmmaker Mode',
  help: 'The content signal that switches the display to Filmmaker Mode.',
  tags: { oui: 0x1abbfb },
  starter: '00 00',
  fields: FILMMAKER,
  summary: (node) => `content type ${node.stored(FILMMAKER.contentType)}.${node.stored(FILMMAKER.contentSubtype)}`,
});

/** The vendor id of a vendor data block of any of the three kinds. */
export function ouiFieldOf(node: RecordNode): FieldNode | undefined {
  return node.field(VENDOR_HEADER.oui) ?? node.field(EXTENDED_VENDOR_HEADER.oui);
}

function otherVendor(key: string, name: string, section: string, extendedTag?: number): RecordType {
  return ctaDataBlock({
    key,
    name,
    standard: `CTA-861-I §${section}`,
    help: 'Its vendor has not published a layout, so its bytes are kept as they are.',
    tags: extendedTag ? { extendedTag } : {},
    starter: '',
    identity: (node) => ouiFieldOf(node)?.value.toString(),
    summary: (node) => ouiFieldOf(node)?.text ?? 'no vendor id',
  });
}

export const OTHER_VENDOR_BLOCK = otherVendor('vendor', 'Vendor data block', '7.5.4');
export const OTHER_VENDOR_VIDEO_BLOCK = otherVendor('vendorVideo', 'Vendor video data block', '7.5.7', VENDOR_VIDEO);
export const OTHER_VENDOR_AUDIO_BLOCK = otherVendor('vendorAudio', 'Vendor audio data block', '7.5.8', VENDOR_AUDIO);

/** Extended tags that CTA-861 sets aside, but gives no layout. */
export const SET_ASIDE_TAGS: Readonly<Partial<Record<number, string>>> = {
  0x03: "VESA's video timing block",
  0x04: 'HDMI video',
  0x10: 'miscellaneous audio fields',
};

export const UNKNOWN_DATA_BLOCK = recordType({
  key: 'unknownBlock',
  name: 'Unknown data block',
  standard: 'CTA-861-I §7.5',
  help: 'Sources skip a data block whose tag they do not know.',
  leastSize: (node) => (node.stored(HEADER.tag) === EXTENDED_TAG ? 2 : 1),
  identity: (node) => (node.has(EXTENDED_HEADER.extendedTag) ? hex(node.byte(1)) : `tag${node.stored(HEADER.tag)}`),
  layout: (add, node) => add.fields(node.byte(0) >> 5 === EXTENDED_TAG ? EXTENDED_HEADER : HEADER),
  summary(node) {
    const size = plural(node.length - 1, 'byte');
    if (!node.has(EXTENDED_HEADER.extendedTag)) return `tag ${node.stored(HEADER.tag)}, ${size}`;
    const purpose = SET_ASIDE_TAGS[node.byte(1)];
    return `extended tag ${hex(node.byte(1))}${purpose ? ` (set aside for ${purpose})` : ''}, ${size}`;
  },
});
