import { isFilledWith } from '../../bytes';
import {
  asciiText,
  bit,
  bits,
  byte,
  bytesField,
  codeValue,
  field,
  fieldSet,
  hexNumber,
  integer,
  oneOf,
  type Field,
  type NumberCodec,
  type NumberField,
  type RecordNode,
} from '../../layout';
import { recordType } from '../record-type';
import { DATA_AT, descriptorHeader, endingField, TAG_AT } from './descriptor-header';
import { LINE_FEED, SPACE, TEXT_TAG, textField } from './text-descriptors';
import { DESCRIPTOR_OFFSETS, DESCRIPTOR_SIZE } from './version';

const [FIRST, SECOND, THIRD, FOURTH] = DESCRIPTOR_OFFSETS;
const FROM_DATASHEETS = 'No public standard; named as in panel datasheets';

const isTiming = (bytes: Uint8Array, at: number): boolean => bytes[at] > 0 || bytes[at + 1] > 0;
const hasTag = (bytes: Uint8Array, at: number, tag: number): boolean =>
  bytes[at + TAG_AT] === tag && !isTiming(bytes, at) && at + DESCRIPTOR_SIZE <= bytes.length;
const isVisible = (code: number): boolean => code > SPACE && code < 0x7f;
const texts = (node: RecordNode, ...fields: Field[]): string =>
  fields.map((described) => node.field(described)?.text ?? '').join(', ');

const partNumber = (name: string): Field =>
  bytesField(name, DATA_AT, 5, asciiText({ terminator: 0, filler: 0 }), { help: 'Always five characters.' });
const panelPart = (): Field =>
  textField('Manufacturer P/N', 11, "Up to seven characters of the panel maker's model name.");

export const SPWG_PARTS = fieldSet({
  pcMakerPart: partNumber('PC maker P/N'),
  revision: field('EDID revision', byte(10), integer, { help: "The panel supplier's revision of this EDID." }),
  manufacturerPart: panelPart(),
});

export const SPWG_PART_NUMBERS = recordType({
  key: 'spwgParts',
  name: 'SPWG part numbers',
  standard: 'SPWG 3.8, descriptor 3',
  fields: { ...descriptorHeader(TEXT_TAG), ...SPWG_PARTS },
  summary: (node) => texts(node, SPWG_PARTS.pcMakerPart, SPWG_PARTS.manufacturerPart),
});

export const SPWG_PANEL = fieldSet({
  smbusValues: bytesField('SMBus values', DATA_AT, 8, undefined, {
    help: 'Backlight settings for eight levels of brightness.',
  }),
  lvdsChannels: field('LVDS channels', byte(13), integer, { help: '1, or 2 for odd and even pixels side by side.' }),
  selfTest: field('Panel self test', byte(14), oneOf({ 0: 'absent', 1: 'present' })),
  ending: endingField(15),
});

export const SPWG_PANEL_DATA = recordType({
  key: 'spwgPanel',
  name: 'SPWG panel data',
  standard: 'SPWG 3.8, descriptor 4',
  fields: { ...descriptorHeader(TEXT_TAG), ...SPWG_PANEL },
  summary: (node) => (node.stored(SPWG_PANEL.lvdsChannels) === 2 ? 'dual-channel LVDS' : 'single-channel LVDS'),
});

/** SPWG's layout: two timings, then two strings, of which the last has a channel count and a flag in place of text. */
export function isSpwg(bytes: Uint8Array): boolean {
  const channels = bytes[FOURTH + 13];
  if ((channels !== 1 && channels !== 2) || bytes[FOURTH + 14] > 1) return false;
  return (
    isTiming(bytes, FIRST) &&
    isTiming(bytes, SECOND) &&
    hasTag(bytes, THIRD, TEXT_TAG) &&
    hasTag(bytes, FOURTH, TEXT_TAG)
  );
}

export const DELL_PARTS = fieldSet({
  dellPart: partNumber('Dell P/N'),
  stage: field('EDID revision stage', bit(10, 7), oneOf({ 0: 'X-rev', 1: 'A-rev' })),
  revision: field('EDID revision', bits(10, 6, 0), integer),
  manufacturerPart: panelPart(),
});

export const DELL_PART_NUMBERS = recordType({
  key: 'dellParts',
  name: 'Dell part numbers',
  standard: FROM_DATASHEETS,
  help: 'Tagged as a text string, with a revision number in its sixth byte.',
  fields: { ...descriptorHeader(TEXT_TAG), ...DELL_PARTS },
  summary: (node) => texts(node, DELL_PARTS.dellPart, DELL_PARTS.manufacturerPart),
});

const dellByte = (name: string, at: number): NumberField =>
  field(name, byte(at), hexNumber(), { help: 'Datasheets name this byte, but not its bits.' });

export const DELL_FEATURES = recordType({
  key: 'dellFeatures',
  name: 'Dell panel features',
  standard: FROM_DATASHEETS,
  fields: {
    ...descriptorHeader(0x00),
    ...fieldSet({
      colorManagement: dellByte('Colour management', 5),
      panelStructure: dellByte('Panel structure', 6),
      frameRate: dellByte('Frame rate', 7),
      lightController: dellByte('Light controller interface and luminance', 8),
      outdoorFeatures: dellByte('Outdoor features', 9),
      multimediaFeatures1: dellByte('Multi-media features 1', 10),
      multimediaFeatures2: dellByte('Multi-media features 2', 11),
      specialFeatures1: dellByte('Special features 1', 12),
      specialFeatures2: dellByte('Special features 2', 13),
      specialFeatures3: dellByte('Special features 3', 14),
      ending: endingField(15),
    }),
  },
  summary: () => "ten bytes for Dell's firmware",
});

/** The last descriptor, with tag 0 and ten bytes that end like text but are none. */
export function isDellFeatures(bytes: Uint8Array, at: number): boolean {
  if (at !== FOURTH || !hasTag(bytes, at, 0x00)) return false;
  const ends = bytes[at + 15] === LINE_FEED && isFilledWith(bytes, SPACE, at + 16, at + 18);
  return ends && bytes.subarray(at + DATA_AT, at + 15).some((code) => code < SPACE);
}

/** The string before Dell's features, where it has five characters, a byte that is none, and more characters. */
export function isDellParts(bytes: Uint8Array, at: number): boolean {
  if (at !== THIRD || !isDellFeatures(bytes, FOURTH)) return false;
  const revision = bytes[at + 10];
  const isRevision = revision < SPACE || revision >= 0x7f;
  return isRevision && isVisible(bytes[at + 11]) && bytes.subarray(at + DATA_AT, at + 10).every(isVisible);
}

/** Said to be a code, so that 232 is not taken for 232% or 232 nits. */
const unscaled: NumberCodec = { ...integer, text: codeValue };

const storedByte = (name: string, at: number): NumberField =>
  field(name, byte(at), unscaled, { help: 'The byte as it is stored. Datasheets give no scale or unit for it.' });

const BRIGHTNESS = fieldSet({
  pwmStep0: storedByte('PWM duty at step 0', 5),
  pwmStep5: storedByte('PWM duty at step 5', 6),
  pwmStep10: storedByte('PWM duty at step 10', 7),
  nitsStep0: storedByte('Brightness at step 0', 8),
  nitsStep5: storedByte('Brightness at step 5', 9),
  nitsStep10: storedByte('Brightness at step 10', 10),
  electronicsPower: storedByte('Panel electronics power at 32×32 chess pattern', 11),
  backlightPower60Nits: storedByte('Backlight power at 60 nits', 12),
  backlightPowerStep10: storedByte('Backlight power at step 10', 13),
  nitsFullDuty: storedByte('Brightness at full PWM duty', 14),
  flags: bytesField('Flags', 15, 3, undefined, { help: 'Three spaces, or three zeros.' }),
});

export const BRIGHTNESS_TABLE = recordType({
  key: 'brightnessTable',
  name: 'Brightness table and power consumption',
  standard: FROM_DATASHEETS,
  help: "Tells a laptop's firmware how to drive the backlight at three of its brightness steps.",
  fields: { ...descriptorHeader(0x02), ...BRIGHTNESS },
  summary: (node) =>
    `PWM duty ${texts(node, BRIGHTNESS.pwmStep0, BRIGHTNESS.pwmStep5, BRIGHTNESS.pwmStep10)} at steps 0, 5 and 10`,
});

/** Duty and brightness rise with the step, and the last three bytes are filler. */
export function isBrightnessTable(bytes: Uint8Array, at: number): boolean {
  if (!hasTag(bytes, at, 0x02)) return false;
  const [pwm0, pwm5, pwm10, nits0, nits5] = bytes.subarray(at + DATA_AT, at + 10);
  const filler = isFilledWith(bytes, SPACE, at + 15, at + 18) || isFilledWith(bytes, 0, at + 15, at + 18);
  return filler && pwm0 <= pwm5 && pwm5 <= pwm10 && pwm0 < pwm10 && nits0 <= nits5;
}
