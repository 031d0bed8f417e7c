import {
  bit,
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  joined,
  littleEndian,
  oneOf,
  quantity,
  type FieldSet,
  type NumberField,
} from '../../layout';
import { plural } from '../../text';
import { ctaDataBlock } from './data-block';
import { MAX_PAYLOAD } from './header';
import { hertz } from './parts';

const TRANSFER = fieldSet({
  color: field('Colour', bits(1, 7, 6), oneOf(['white', 'red', 'green', 'blue'])),
  first: field('First point', bits(1, 5, 0), quantity({ unit: 'of 1023' }), { help: 'The luminance at the lowest input, out of 1023.' }),
});

let steps: FieldSet | undefined;

function transferSteps(): FieldSet {
  const help = 'The rise from the point before, out of 1023. The last point is always 1023, and is not stored.';
  const step = (number: number): [string, NumberField] => [
    `step${number}`,
    field(`Step ${number}`, byte(1 + number), integer, { help }),
  ];
  return (steps ??= fieldSet(
    Object.fromEntries(Array.from({ length: MAX_PAYLOAD - 1 }, (_, index) => step(index + 1))),
  ));
}

export const TRANSFER_BLOCK = ctaDataBlock({
  key: 'transferCurve',
  name: 'VESA transfer characteristic data block',
  standard: 'VESA DTCDB 1',
  help: 'The measured curve from input level to luminance, at 8, 16 or 32 even steps.',
  tags: { tag: 5 },
  starter: '00 0e 33 5e 8c bd f0',
  sizes: () => [8, 16, 32],
  single: true,
  fields: TRANSFER,
  layout: (add) => add.fields(transferSteps()),
  summary: (node) => `${node.value(TRANSFER.color) ?? 'no colour'}, ${plural(node.length, 'point')}`,
});

const megahertz = quantity({ unit: 'MHz' });
const pixels = quantity({ unit: 'pixels' });
const pitch = quantity({ times: 0.01, unit: 'mm', digits: 2 });
const depth = quantity({ plus: 1, unit: 'bits' });
const percent = quantity({ unit: '%' });

function primary(name: string, at: number, lowAt: number, lowBit: number): NumberField {
  return field(name, joined(byte(at), bits(lowAt, lowBit + 1, lowBit)), quantity({ times: 1 / 1024, digits: 4 }));
}

const DISPLAY_DEVICE = fieldSet({
  interface: field(
    'Interface',
    bits(2, 7, 4),
    oneOf([
      'analog',
      'LVDS',
      'RSDS',
      'DVI-D',
      'DVI-I analog',
      'DVI-I digital',
      'HDMI-A',
      'HDMI-B',
      'MDDI',
      'DisplayPort',
      'IEEE 1394',
      'M1 analog',
      'M1 digital',
    ]),
  ),
  lanes: field('Lanes or channels', bits(2, 3, 0), integer, {
    help: 'For an analog interface the connector: 0 VGA, 1 NAVI-V, 2 NAVI-D.',
  }),
  interfaceVersion: field('Interface version', bits(3, 7, 4), integer),
  interfaceRelease: field('Interface release', bits(3, 3, 0), integer),
  contentProtection: field('Content protection', byte(4), oneOf(['none', 'HDCP', 'DTCP', 'DPCP'])),
  minClock: field('Lowest link clock', bits(5, 7, 2), megahertz),
  maxClock: field('Highest link clock', joined(bits(5, 1, 0), byte(6)), megahertz),
  nativeWidth: field('Native width', littleEndian(7, 2), pixels),
  nativeHeight: field('Native height', littleEndian(9, 2), pixels),
  aspectRatio: field('Aspect ratio', byte(11), quantity({ plus: 100, times: 0.01, digits: 2 }), {
    help: 'The long side over the short one.',
  }),
  orientation: field(
    'Default orientation',
    bits(12, 7, 6),
    oneOf(['landscape', 'portrait', 'not fixed', 'not stated']),
  ),
  rotation: field('Rotation', bits(12, 5, 4), oneOf(['none', 'clockwise', 'counterclockwise', 'either way'])),
  firstPixel: field('First pixel', bits(12, 3, 2), oneOf(['top left', 'top right', 'bottom left', 'bottom right'])),
  scanDirection: field(
    'Fast scan direction',
    bits(12, 1, 0),
    oneOf(['not stated', 'along the long side', 'along the short side']),
  ),
  subpixels: field(
    'Subpixel layout',
    byte(13),
    oneOf([
      'not stated',
      'RGB vertical stripes',
      'RGB horizontal stripes',
      'vertical stripes in primary order',
      'horizontal stripes in primary order',
      'quad, red top left',
      'quad, red bottom left',
      'delta',
      'mosaic',
      'RGB and one more color',
      'RGB and two more colors',
      'RGB and three more colors',
      'PenTile',
    ]),
  ),
  horizontalPitch: field('Horizontal pixel pitch', byte(14), pitch),
  verticalPitch: field('Vertical pixel pitch', byte(15), pitch),
  dithering: field('Dithering', bits(16, 7, 6), oneOf(['none', 'spatial', 'temporal', 'spatial and temporal'])),
  directDrive: flagField('Direct drive', 16, 5, 'The display has no scaler or rate converter.'),
  noOverdrive: flagField('Source should not overdrive', 16, 4),
  deinterlacing: flagField('Deinterlacing', 16, 3),
  audio: flagField('Audio on the video interface', 17, 7),
  separateAudio: flagField('Separate audio inputs', 17, 6),
  audioOverride: flagField('Video interface audio overrides them', 17, 5),
  audioDelaySign: field('Audio delay sign', bit(18, 7), oneOf(['negative', 'positive'])),
  audioDelay: field('Audio delay', bits(18, 6, 0), quantity({ times: 2, unit: 'ms' })),
  rateConversion: field(
    'Frame rate conversion',
    bits(19, 7, 6),
    oneOf(['none', 'single buffer', 'double buffer', 'advanced']),
  ),
  rateRange: field('Frame rate tolerance', bits(19, 5, 0), hertz, { help: 'To either side of the native rate.' }),
  nativeRate: field('Native frame rate', byte(20), hertz),
  interfaceDepth: field('Colour depth of the interface', bits(21, 7, 4), depth),
  displayDepth: field('Colour depth of the display', bits(21, 3, 0), depth),
  extraPrimaries: field('Further primaries', bits(23, 1, 0), integer, {
    help: 'How many of primaries 4 to 6 are valid.',
  }),
  primary4X: primary('Primary 4 x', 24, 22, 6),
  primary4Y: primary('Primary 4 y', 25, 22, 4),
  primary5X: primary('Primary 5 x', 26, 22, 2),
  primary5Y: primary('Primary 5 y', 27, 22, 0),
  primary6X: primary('Primary 6 x', 28, 23, 6),
  primary6Y: primary('Primary 6 y', 29, 23, 4),
  responseDirection: field('Response measured from', bit(30, 7), oneOf(['black to white', 'white to black'])),
  responseTime: field('Response time', bits(30, 6, 0), quantity({ unit: 'ms' })),
  horizontalOverscan: field('Horizontal overscan', bits(31, 7, 4), percent),
  verticalOverscan: field('Vertical overscan', bits(31, 3, 0), percent),
});

export const DISPLAY_DEVICE_BLOCK = ctaDataBlock({
  key: 'displayDevice',
  name: 'VESA display device data block',
  standard: 'VESA DDDB 1',
  help: 'How the panel is built and driven.',
  tags: { extendedTag: 0x02 },
  starter: '00'.repeat(30),
  sizes: () => [32],
  single: true,
  listedFields: [DISPLAY_DEVICE.scanDirection],
  fields: DISPLAY_DEVICE,
  summary: (node) => `${node.stored(DISPLAY_DEVICE.nativeWidth)}×${node.stored(DISPLAY_DEVICE.nativeHeight)} pixels`,
});
