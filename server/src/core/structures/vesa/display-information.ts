import {
  bit,
  bits,
  byte,
  bytesField,
  field,
  fieldSet,
  flag,
  flagField,
  integer,
  keyed,
  littleEndian,
  oneOf,
  quantity,
  YCBCR,
  type Field,
  type FieldSet,
  type NumberField,
  type Place,
} from '../../layout';
import { BLOCK_END, EXTENSION_START } from '../block-fields';
import { recordType } from '../record-type';

/** A choice whose names are numbered from 0. */
const choice = (name: string, place: Place, names: readonly string[], help?: string): NumberField =>
  field(name, place, oneOf({ ...names }), { help });
const reservedBytes = (at: number, length: number): Field =>
  bytesField('Reserved', at, length, undefined, { role: 'reserved' });
const NOT_STATED = 'not stated';
const stated = (unit: string, times = 1): ReturnType<typeof quantity> =>
  quantity({ unit, times, special: { 0: NOT_STATED } });

const INTERFACE_KIND = fieldSet({
  standard: choice('Interface', byte(0), [
    'analog',
    'digital',
    'DVI single link',
    'DVI dual link, high resolution',
    'DVI dual link, high colour',
    'DVI for consumer electronics',
    'Plug & Display',
    'DFP',
    'OpenLDI single link',
    'OpenLDI dual link',
    'OpenLDI for consumer electronics',
  ]),
});

const DIGITAL_LINK = fieldSet({
  versionKind: choice(
    'Kind of version',
    bits(1, 7, 6),
    [NOT_STATED, 'numbers', 'letter', 'date'],
    'How the edition of the interface standard is given.',
  ),
  dataEnable: flagField('Uses data enable', 5, 7),
  dataEnableHigh: flagField('Data enable is active high', 5, 6),
  clockEdge: choice('Shift clock edge', bits(5, 5, 4), [NOT_STATED, 'rising', 'falling', 'both']),
  hdcp: flagField('HDCP', 5, 3),
  doubleClocking: flagField('Double clocking', 5, 2),
  packetizedVideo: flagField('Packetized video', 5, 1),
  dataFormat: field(
    'Data format',
    byte(6),
    oneOf({
      0x15: '8-bit over 8-bit RGB',
      0x19: '12-bit over 12-bit RGB',
      0x24: '24-bit RGB, single link',
      0x48: '48-bit RGB, dual link for resolution',
      0x49: '48-bit RGB, dual link for colour',
    }),
  ),
  minClock: field('Minimum pixel clock per link', byte(7), stated('MHz')),
  maxClock: field('Maximum pixel clock per link', littleEndian(8, 2), stated('MHz')),
  crossover: field(
    'Crossover frequency',
    littleEndian(10, 2),
    quantity({ unit: 'MHz', special: { 0: NOT_STATED, 0xffff: 'single link' } }),
    {
      help: 'The pixel clock from which the second link is used.',
    },
  ),
});

const VERSION_NUMBERS = fieldSet({
  version: field('Version', bits(1, 5, 0), integer),
  versionFraction: field('Version, after the point', byte(2), integer),
  release: field('Release', byte(3), integer),
  releaseFraction: field('Release, after the point', byte(4), integer),
});
const VERSION_DATE = fieldSet({
  year: field('Year', byte(2), quantity({ plus: 1990 })),
  month: field('Month', byte(3), integer),
  day: field('Day', byte(4), integer),
});
const VERSIONS: readonly FieldSet[] = [
  fieldSet({ reserved2: reservedBytes(2, 3) }),
  VERSION_NUMBERS,
  fieldSet({
    letter: field('Letter', byte(2), {
      ...integer,
      text: (code) => (code > 32 && code < 127 ? String.fromCharCode(code) : `code ${code}`),
    }),
    reserved3: reservedBytes(3, 2),
  }),
  VERSION_DATE,
];
const ANALOG_LINK = fieldSet({ reserved1: reservedBytes(1, 11) });

export const LINK = { ...INTERFACE_KIND, ...DIGITAL_LINK, ...VERSION_NUMBERS, ...VERSION_DATE };

export const DI_INTERFACE = recordType({
  key: 'interface',
  name: 'Digital interface',
  fields: INTERFACE_KIND,
  layout(add, node) {
    add.fields(node.byte(0) ? DIGITAL_LINK : ANALOG_LINK);
    if (node.byte(0)) add.fields(VERSIONS[node.byte(1) >> 6]);
  },
  summary: (node) => LINK.standard.codec.text(node.byte(0)),
});

const DEVICE = fieldSet({
  subpixelLayout: choice('Sub-pixel layout', byte(0), [
    NOT_STATED,
    'RGB',
    'BGR',
    'quad, green at top right',
    'quad, green at top left',
  ]),
  subpixelConfiguration: choice('Sub-pixel configuration', byte(1), [
    NOT_STATED,
    'delta',
    'stripe',
    'offset stripe',
    'quad',
  ]),
  subpixelShape: choice('Sub-pixel shape', byte(2), [
    NOT_STATED,
    'round',
    'square',
    'rectangular',
    'oval',
    'elliptical',
  ]),
  horizontalPitch: field('Horizontal pixel pitch', byte(3), stated('mm', 0.01)),
  verticalPitch: field('Vertical pixel pitch', byte(4), stated('mm', 0.01)),
  fixedPixels: flagField('Fixed pixel format', 5, 7),
  viewDirection: choice('View direction', bits(5, 6, 5), [NOT_STATED, 'direct', 'reflected', 'both']),
  transparent: flagField('Transparent background', 5, 4),
  physicalForm: choice('Physical form', bits(5, 3, 2), [NOT_STATED, 'for a group', 'desktop', 'eyepiece']),
  ddcCi: flagField('DDC/CI', 5, 1, 'Its settings can be changed over the video cable.'),
});

const DI_DEVICE = recordType({
  key: 'device',
  name: 'Display device',
  fields: DEVICE,
  summary: (node) => `sub-pixels ${DEVICE.subpixelLayout.codec.text(node.byte(0))}`,
});

/** In the order both of the default's codes, from 1, and of the flags, from the highest bit. */
const DECODINGS = {
  bgr: 'BGR',
  ntsc: 'S-Video NTSC',
  pal: 'S-Video PAL',
  secam: 'S-Video SECAM',
  ycbcr444: 'YCbCr 4:4:4 (SMPTE 293M)',
  ycbcr422: 'YCbCr 4:2:2 (SMPTE 293M)',
  ycbcr420: 'YCbCr 4:2:0 (SMPTE 293M)',
  ycbcr260m: 'YCbCr (SMPTE 260M)',
  ypbpr240m: 'YPbPr (SMPTE 240M)',
  ycbcr274m: 'YCbCr (SMPTE 274M)',
  ypbpr274m: 'YPbPr (SMPTE 274M)',
  betacam: 'Betacam',
  m2: 'M-2',
  monochrome: 'monochrome',
};

const depth = (channel: string, at: number): NumberField => field(`Bit depth of ${channel}`, byte(at), stated('bits'));

export const DEPTHS = fieldSet({
  blueDepth: depth('blue', 12),
  greenDepth: depth('green', 13),
  redDepth: depth('red', 14),
  cbDepth: depth('Cb', 15),
  lumaDepth: depth('Y', 16),
  crDepth: depth('Cr', 17),
});

export const CAPABILITIES = fieldSet({
  legacyModes: flagField('All VGA and DOS modes', 0, 7),
  stereo: choice('Stereo', bits(0, 6, 4), ['none', 'field sequential', 'column interleaved', 'line interleaved']),
  scaler: flagField('Has a scaler', 0, 3),
  centering: flagField('Centres the image', 0, 2),
  conditionalUpdate: flagField('Conditional update', 0, 1),
  interlaced: flagField('Takes interlaced video', 0, 0),
  frameLock: flagField('Frame lock', 1, 7),
  rateConversion: choice(
    'Frame rate conversion',
    bits(1, 6, 5),
    ['none', 'vertical', 'horizontal', 'both'],
    'Which rates the display converts to a fixed one.',
  ),
  verticalRate: field('Converted vertical rate', littleEndian(2, 2), stated('Hz', 0.01)),
  horizontalRate: field('Converted horizontal rate', littleEndian(4, 2), stated('kHz', 0.01)),
  orientationKind: choice('Kind of orientation', bits(6, 7, 6), [
    NOT_STATED,
    'fixed',
    'pivots, default given',
    'pivots, current given',
  ]),
  orientation: choice('Orientation', bit(6, 5), ['landscape', 'portrait']),
  firstPixel: choice('First pixel', bits(6, 4, 3), ['top left', 'top right', 'bottom left', 'bottom right']),
  scanDirection: choice('Fast scan', bits(6, 2, 1), [NOT_STATED, 'along the long side', 'along the short side']),
  projector: flagField('Stand-alone projector', 6, 0),
  defaultDecoding: choice('Default colour decoding', byte(7), [NOT_STATED, ...Object.values(DECODINGS)]),
  preferredDecoding: choice('Preferred colour decoding', byte(8), [
    'the default',
    'BGR',
    'S-Video',
    'component',
    'monochrome',
  ]),
  dithering: flagField('Dithering', 11, 7),
  aspectFull: flagField('Aspect conversion: full', 18, 7),
  aspectZoom: flagField('Aspect conversion: zoom', 18, 6),
  aspectSqueeze: flagField('Aspect conversion: squeeze', 18, 5),
  aspectVariable: flagField('Aspect conversion: variable', 18, 4),
  reserved19: reservedBytes(19, 16),
});

export const DI_CAPABILITIES = recordType({
  key: 'capabilities',
  name: 'Capabilities',
  fields: {
    ...CAPABILITIES,
    ...DEPTHS,
    ...fieldSet(
      Object.fromEntries(
        Object.entries(DECODINGS).map(([key, name], index) => [
          key,
          field(`Decodes ${name}`, bit(9 + (index >> 3), 7 - (index & 7)), flag, {
            offers: YCBCR.find((ycbcr) => ycbcr === key),
          }),
        ]),
      ),
    ),
  },
  summary: (node) =>
    `${CAPABILITIES.orientation.codec.text(node.stored(CAPABILITIES.orientation))}, ${node.stored(CAPABILITIES.scaler) ? 'with' : 'no'} scaler`,
});

export const CURVE = fieldSet({
  curves: choice('Curves', bits(0, 7, 6), ['none', 'white', 'blue, green and red']),
  points: field('Points on each curve', bits(0, 5, 0), integer),
});

const CURVE_BYTES = 45;
export const CURVE_KEYS: readonly (readonly string[])[] = [[], ['white'], ['blue', 'green', 'red'], []];

export const DI_TRANSFER = recordType({
  key: 'transfer',
  name: 'Transfer characteristic',
  help: 'Luminance at evenly spaced signal levels, in place of one gamma.',
  fields: CURVE,
  layout(add, node) {
    const keys = CURVE_KEYS[node.stored(CURVE.curves)];
    if (!keys.length) add.padding(1, CURVE_BYTES);
    keys.forEach((key, index) => {
      const room = CURVE_BYTES / keys.length;
      const [at, used] = [1 + index * room, Math.min(node.stored(CURVE.points), room)];
      add.field(keyed(key, bytesField(`Curve of ${key}`, at, used)));
      add.field(keyed(`${key}Padding`, bytesField('Padding', at + used, room - used, undefined, { role: 'padding' })));
    });
  },
  summary: (node) => CURVE.curves.codec.text(node.stored(CURVE.curves)),
});

export const DI = fieldSet({
  version: field('Version', byte(1), integer, { help: '1 or higher.' }),
  reserved55: reservedBytes(0x37, 17),
  reserved72: reservedBytes(0x48, 9),
});

export const DI_BLOCK = recordType({
  key: 'displayInfo',
  name: 'Display information block',
  standard: 'DI-EXT, release A',
  tags: { tag: 0x40 },
  fields: { ...EXTENSION_START, ...DI, ...BLOCK_END },
  layout(add) {
    add.record(DI_INTERFACE, 0x02, 12);
    add.record(DI_DEVICE, 0x0e, 6);
    add.record(DI_CAPABILITIES, 0x14, 35);
    add.record(DI_TRANSFER, 0x51, 1 + CURVE_BYTES);
  },
  summary: (node) => node.records.at(0)?.summary ?? 'cut short',
});
