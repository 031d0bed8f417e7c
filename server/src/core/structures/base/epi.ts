import {
  bit,
  bits,
  bytesField,
  field,
  fieldSet,
  flagField,
  integer,
  oneOf,
  quantity,
  type NumberField,
  type Place,
} from '../../layout';
import { recordType } from '../record-type';
import { descriptorHeader } from './descriptor-header';

const delay = (name: string, place: Place): NumberField =>
  field(name, place, quantity({ unit: 'ms', times: 10, special: { 0: "the controller's default" } }));

const EPI = fieldSet({
  colorMapping: field('Colour mapping', bits(5, 6, 5), oneOf({ 0: 'conventional', 1: 'non-conventional' }), {
    help: 'The order of the colour bits on the LVDS lanes.',
  }),
  pixelsPerClock: field('Pixels per clock', bits(5, 4, 3), oneOf({ 0: 1, 1: 2, 2: 4 })),
  bitsPerPixel: field('Bits per pixel', bits(5, 2, 0), oneOf({ 0: 18, 1: 24, 2: 30 }, 'bits')),
  clockInverted: flagField('Shift clock inverted', 6, 5),
  dataEnable: field('Data enable polarity', bit(6, 4), oneOf({ 0: 'active high', 1: 'active low' })),
  interface: field(
    'Interface',
    bits(6, 3, 0),
    oneOf({ 0: 'LVDS TFT', 1: 'mono STN', 2: 'colour STN', 3: '18-bit TFT', 4: '24-bit TFT', 5: 'TMDS' }),
  ),
  mirrored: flagField('Left and right reversed', 7, 1),
  flipped: flagField('Up and down reversed', 7, 0),
  powerOffDelay: delay('Power-off delay', bits(8, 7, 4)),
  powerOnDelay: delay('Power-on delay', bits(8, 3, 0)),
  contrastOffDelay: delay('Contrast power-off delay', bits(9, 7, 4)),
  contrastOnDelay: delay('Contrast power-on delay', bits(9, 3, 0)),
  backlightControl: flagField('Backlight control', 10, 7, 'The next two fields count only when this is on.'),
  backlightOffAtBoot: flagField('Backlight off at boot', 10, 6),
  backlightSteps: field('Backlight brightness steps', bits(10, 5, 0), integer),
  contrastControl: flagField('Contrast control', 11, 7, 'The contrast steps count only when this is on.'),
  contrastSteps: field('Contrast voltage steps', bits(11, 5, 0), integer),
  reserved12: bytesField('Reserved', 12, 5, undefined, { role: 'reserved' }),
  version: field('EPI version', bits(17, 7, 4), integer),
  revision: field('EPI revision', bits(17, 3, 0), integer),
});

export const EPI_DESCRIPTOR = recordType({
  key: 'epi',
  name: 'Embedded Panel Interface',
  standard: 'EPI 1.0',
  help: 'Tells the BIOS of an embedded board how the panel is wired and powered.',
  fields: { ...descriptorHeader(0x0e), ...EPI },
  summary: (node) => node.field(EPI.interface)?.text ?? 'cut short',
});
