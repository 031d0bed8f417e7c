import {
  bit,
  bits,
  byte,
  bytesField,
  field,
  fieldSet,
  integer,
  joined,
  oneOf,
  quantity,
  readPlace,
  type RecordNode,
} from '../../layout';
import { reversedOui } from './codecs';
import { dataBlockType, VENDOR_V1_TAG, VENDOR_V2_TAG, type DisplayIdDataBlock } from './data-block';
import { addSerialText, TEXT, vendorField } from './identity';

const VESA_OUI = 0x3a0292;
const APPLE_OUI = 0x0010fa;
/** "APP" */
const APPLE_PNP_ID = 0x415050;

export const VENDOR = fieldSet({ vendor: vendorField(3) });

/** Real displays store an OUI in either byte order, so a vendor has several ids. */
function isFrom(...ids: readonly number[]): DisplayIdDataBlock['recognizes'] {
  return (bytes, offset, size) =>
    size >= VENDOR.vendor.end && ids.includes(readPlace(VENDOR.vendor.place, bytes, offset));
}

export const OTHER_VENDOR_BLOCKS = [VENDOR_V2_TAG, VENDOR_V1_TAG].map((tag) =>
  dataBlockType({
    key: 'vendor',
    name: 'Vendor-specific data',
    standard: 'DisplayID 2.0, Vendor-specific Data Block',
    help: 'Its vendor has not published what the payload means.',
    tag,
    // A vendor decides what the second byte of its block means.
    revisions: undefined,
    fields: VENDOR,
    identity: (node) => node.value(VENDOR.vendor)?.toString(),
    summary: (node) => node.field(VENDOR.vendor)?.text ?? 'no vendor',
  }),
);

export const VESA = fieldSet({
  ...VENDOR,
  defaultColor: field('Default colour space and curve', bit(6, 7), oneOf({ 0: 'sRGB', 1: 'native' }), {
    help: 'How the display reads RGB that names no colour space. Native is as its display parameters say.',
  }),
  structureType: field('Interface', bits(6, 2, 0), oneOf({ 0: 'eDP', 1: 'DisplayPort' })),
  multiSst: field('Multi-SST operation', bits(7, 6, 5), oneOf({ ...['none', 'two streams', 'four streams'] }), {
    help: 'The panel is split into segments, each with its own link. Timings then describe one segment.',
  }),
  overlap: field('Segment overlap', bits(7, 3, 0), quantity({ unit: 'pixels' }), {
    help: 'The pixels that a segment shares with its neighbour, at most 8.',
  }),
  dscBitsPerPixel: field('DSC bits per pixel', joined(bits(8, 5, 0), bits(9, 3, 0)), quantity({ times: 1 / 16 }), {
    help: 'The compression that pass-through timings need.',
  }),
});

export const VESA_BLOCK = dataBlockType({
  key: 'vesa',
  name: 'VESA DisplayPort data',
  standard: 'DisplayID 2.0, VESA Vendor-specific Data Block',
  tag: VENDOR_V2_TAG,
  recognizes: isFrom(VESA_OUI, reversedOui(VESA_OUI)),
  sizes: () => [8, 9, 10],
  fields: VESA,
  summary: (node) =>
    `${node.field(VESA.structureType)?.text ?? 'no interface'}, Multi-SST: ${node.field(VESA.multiSst)?.text ?? 'none'}`,
});

const APPLE = fieldSet({
  ...VENDOR,
  type: field('Data type', byte(6), quantity({ special: { 1: 'backlight corrections' } })),
  version: field('Data version', byte(7), integer),
});

const INFERRED = { help: 'Apple does not document this field; its meaning is inferred from real displays.' };

const APPLE_PANEL = fieldSet({
  panelModel: bytesField('Panel model', 27, 15, TEXT, INFERRED),
  panelSerial: bytesField('Panel serial number', 43, 23, TEXT, INFERRED),
});

function namesPanel(node: RecordNode): boolean {
  return (
    node.stored(APPLE.type) === 3 && node.stored(APPLE.version) === 1 && node.length === APPLE_PANEL.panelSerial.end
  );
}

export const APPLE_BLOCK = dataBlockType({
  key: 'apple',
  name: 'Apple data',
  standard: 'DisplayID 1.3, Vendor-specific Data Block',
  help: 'Apple has not published what follows the type and the version.',
  tag: VENDOR_V1_TAG,
  recognizes: isFrom(APPLE_OUI, reversedOui(APPLE_OUI), APPLE_PNP_ID),
  revisions: undefined,
  leastSize: () => VENDOR.vendor.end,
  fields: APPLE,
  layout(add, node) {
    if (namesPanel(node)) add.fields(APPLE_PANEL);
  },
  facts: (node, facts) => addSerialText(node, APPLE_PANEL.panelSerial, facts),
  summary: (node) => `type ${node.byte(6)}, version ${node.byte(7)}`,
});
