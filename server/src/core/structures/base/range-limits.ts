import { isFilledWith } from '../../bytes';
import { UserError } from '../../errors';
import {
  bit,
  bits,
  byte,
  bytesField,
  codeValue,
  curve,
  field,
  fieldSet,
  flagField,
  integer,
  joined,
  littleEndian,
  oneOf,
  quantity,
  reservedField,
  type FieldSet,
  type NumberCodec,
  type NumberField,
  type RecordNode,
} from '../../layout';
import type { GtfCurve } from '../../timing/gtf';
import { recordType, startsAs } from '../record-type';
import { descriptorStart, endingField, HEADER, TAG_AT } from './descriptor-header';
import { DESCRIPTOR_OFFSETS, DESCRIPTOR_SIZE, revisionOf } from './version';

export const RANGE_LIMITS_TAG = 0xfd;
export const SUPPORT = { gtf: 0, limitsOnly: 1, secondaryGtf: 2, cvt: 4 } as const;

const [OFFSETS_AT, SUPPORT_AT, RATE_OFFSET] = [4, 10, 255];

/** A byte, and above it the bit that adds 255 and not 256. So 255 has two forms. */
function offsetRate(unit: string): NumberCodec {
  const codec = curve({
    unit,
    toValue: (stored) => (stored > 255 ? stored - 1 : stored),
    toStored: (value) => (Math.round(value) > 255 ? value + 1 : value),
    formula: (stored) => (stored > 255 ? `${stored - 256} + 255` : undefined),
  });
  return { ...codec, decode: (stored) => (stored === 256 ? codeValue(stored) : codec.decode(stored)) };
}

const RATE_ROWS = [
  ['minVertical', 'Minimum vertical rate', 'Hz', 'The lowest refresh rate; also where DisplayPort VRR starts.'],
  ['maxVertical', 'Maximum vertical rate', 'Hz', 'The highest refresh rate; also where DisplayPort VRR ends.'],
  ['minHorizontal', 'Minimum horizontal rate', 'kHz', 'The fewest lines a second.'],
  ['maxHorizontal', 'Maximum horizontal rate', 'kHz', 'The most lines a second.'],
] as const;
type RateKey = (typeof RATE_ROWS)[number][0];

function rateFields(withOffset: boolean): Record<RateKey, NumberField> {
  const entries = RATE_ROWS.map(([key, name, unit, help], index) => [
    key,
    withOffset
      ? field(name, joined(bit(OFFSETS_AT, index), byte(5 + index)), offsetRate(unit), { help })
      : field(name, byte(5 + index), quantity({ unit }), { help }),
  ]);
  return fieldSet(Object.fromEntries(entries) as Record<RateKey, NumberField>);
}

const PLAIN_RATES = rateFields(false);
const OFFSET_RATES = rateFields(true);
const RATES_BEFORE_14: FieldSet = { ...PLAIN_RATES, reserved4: HEADER.reserved4 };

/** A minimum's offset bit counts only where the maximum's is set. By the vertical bit, plus twice the horizontal. */
const RATES_BY_OFFSETS: readonly FieldSet[] = [0, 1, 2, 3].map((set) => ({
  ...OFFSET_RATES,
  minVertical: (set & 1 ? OFFSET_RATES : PLAIN_RATES).minVertical,
  minHorizontal: (set & 2 ? OFFSET_RATES : PLAIN_RATES).minHorizontal,
}));

function ratesOf(node: RecordNode): FieldSet {
  const offsets = node.byte(OFFSETS_AT);
  return revisionOf(node.bytes) < 4 ? RATES_BEFORE_14 : RATES_BY_OFFSETS[((offsets >> 1) & 1) | ((offsets >> 2) & 2)];
}

/** The field of one of the four rates, which has a ninth bit in EDID 1.4. */
export function rateField(node: RecordNode, key: RateKey): NumberField {
  return ratesOf(node)[key] as NumberField;
}

export const LIMITS = fieldSet({
  maxClock: field('Maximum pixel clock', byte(9), quantity({ unit: 'MHz', times: 10, special: { 0: 'not stated' } }), {
    help: 'Rounded up to 10 MHz.',
  }),
  timingSupport: field(
    'Timing support',
    byte(SUPPORT_AT),
    oneOf({ 0: 'default GTF', 1: 'range limits only', 2: 'secondary GTF', 4: 'CVT' }),
    {
      help: 'The formula by which a source may make up modes within the limits. It decides what the last 7 bytes hold.',
    },
  ),
});

export const NO_FORMULA = fieldSet({ ending: endingField(11) });
const UNKNOWN_FORMULA = fieldSet({ data: bytesField('Formula data', 11, 7, undefined, { role: 'raw' }) });

const halfPercent = quantity({ unit: '%', times: 0.5 });
const inGtf = (help: string): { help: string; standard: string } => ({ help, standard: 'E-EDID 1.4 §3.10.3.3.1' });

export const SECONDARY_GTF = fieldSet({
  reserved11: reservedField(byte(11)),
  startFrequency: field(
    'Start frequency',
    byte(12),
    quantity({ unit: 'kHz', times: 2 }),
    inGtf('The line rate from which the secondary curve applies.'),
  ),
  c: field('Blanking offset C', byte(13), halfPercent, inGtf('40% on the default curve.')),
  m: field('Blanking gradient M', littleEndian(14, 2), quantity({ unit: '%/kHz' }), inGtf('600 on the default curve.')),
  k: field('Blanking scale K', byte(16), integer, inGtf('128 on the default curve.')),
  j: field('Scale weighting J', byte(17), halfPercent, inGtf('20% on the default curve.')),
});

const CVT_STANDARD = 'E-EDID 1.4 §3.10.3.3.2';
const inCvt = ({ name, place, codec, help }: NumberField): NumberField =>
  field(name, place, codec, { help, standard: CVT_STANDARD });
const aspectFlag = (name: string, position: number): NumberField =>
  inCvt(flagField(`Aspect ratio ${name}`, 14, position, 'Takes CVT modes of this shape.'));

export const CVT_SUPPORT = fieldSet({
  cvtVersion: inCvt(field('CVT version', bits(11, 7, 4), integer)),
  cvtRevision: inCvt(field('CVT revision', bits(11, 3, 0), integer)),
  clockReduction: inCvt(
    field('Pixel clock reduction', bits(12, 7, 2), quantity({ unit: 'MHz', times: 0.25 }), {
      help: 'Taken off the maximum pixel clock to give the exact limit.',
    }),
  ),
  maxWidth: inCvt(
    field(
      'Maximum width',
      joined(bits(12, 1, 0), byte(13)),
      quantity({ unit: 'pixels', times: 8, special: { 0: 'no limit' } }),
    ),
  ),
  aspect4to3: aspectFlag('4:3', 7),
  aspect16to9: aspectFlag('16:9', 6),
  aspect16to10: aspectFlag('16:10', 5),
  aspect5to4: aspectFlag('5:4', 4),
  aspect15to9: aspectFlag('15:9', 3),
  preferredAspect: inCvt(
    field('Preferred aspect ratio', bits(15, 7, 5), oneOf({ 0: '4:3', 1: '16:9', 2: '16:10', 3: '5:4', 4: '15:9' })),
  ),
  reducedBlanking: inCvt(flagField('Reduced blanking', 15, 4, 'Takes CVT modes with reduced blanking.')),
  standardBlanking: inCvt(flagField('Standard blanking', 15, 3, 'Takes CVT modes with the blanking of a CRT.')),
  horizontalShrink: inCvt(flagField('Horizontal shrink', 16, 7, 'Scales a wider picture to fit.')),
  horizontalStretch: inCvt(flagField('Horizontal stretch', 16, 6, 'Scales a narrower picture to fit.')),
  verticalShrink: inCvt(flagField('Vertical shrink', 16, 5, 'Scales a taller picture to fit.')),
  verticalStretch: inCvt(flagField('Vertical stretch', 16, 4, 'Scales a shorter picture to fit.')),
  preferredRefresh: inCvt(
    field('Preferred refresh rate', byte(17), quantity({ unit: 'Hz', special: { 0: 'not stated' } })),
  ),
});

const FORMULA_FIELDS: Readonly<Partial<Record<number, FieldSet>>> = {
  [SUPPORT.gtf]: NO_FORMULA,
  [SUPPORT.limitsOnly]: NO_FORMULA,
  [SUPPORT.secondaryGtf]: SECONDARY_GTF,
  [SUPPORT.cvt]: CVT_SUPPORT,
};

/** The vertical range is pair 0 and the horizontal pair 1. */
export function readRange(node: RecordNode, pair: 0 | 1): [number, number] {
  const offsets = revisionOf(node.bytes) < 4 ? 0 : (node.byte(OFFSETS_AT) >> (2 * pair)) & 3;
  return [
    node.byte(5 + 2 * pair) + (offsets === 3 ? RATE_OFFSET : 0),
    node.byte(6 + 2 * pair) + (offsets & 2 ? RATE_OFFSET : 0),
  ];
}

export const RANGE_LIMITS = recordType({
  key: 'rangeLimits',
  name: 'Range limits',
  standard: 'E-EDID 1.4 §3.10.3.3',
  help: 'The slowest and fastest signal that the display locks to.',
  starter: startsAs('000000fd00 183d 0f87 3c 00 0a202020202020'),
  fields: { ...descriptorStart(RANGE_LIMITS_TAG), ...LIMITS },
  layout(add, node) {
    add.fields(ratesOf(node));
    add.fields(FORMULA_FIELDS[node.byte(SUPPORT_AT)] ?? UNKNOWN_FORMULA);
  },
  flat: true,
  summary(node) {
    const clock = node.number(LIMITS.maxClock);
    return `${readRange(node, 0).join('–')} Hz, ${readRange(node, 1).join('–')} kHz${clock ? `, up to ${clock} MHz` : ''}`;
  },
  facts(node, facts) {
    if (node.length < DESCRIPTOR_SIZE) return;
    const verticalHz = readRange(node, 0);
    const horizontalKHz = readRange(node, 1);
    const maxClockMHz = node.stored(LIMITS.maxClock) * 10;
    facts.rangeLimits.push({ source: node, origin: 'base', verticalHz, horizontalKHz, maxClockMHz });
  },
});

export interface NewRangeLimits {
  readonly verticalHz?: readonly [number, number];
  readonly horizontalKHz?: readonly [number, number];
  readonly maxClockMHz?: number;
}

/** The highest rate, in Hz or kHz, that range limits can state in this EDID. */
export function highestRate(bytes: Uint8Array): number {
  return revisionOf(bytes) < 4 ? 255 : 255 + RATE_OFFSET;
}

const HIGHEST_CLOCK_MHZ = 2550;

function writeRange(copy: Uint8Array, node: RecordNode, pair: 0 | 1, range: readonly [number, number]): void {
  const [min, max] = [Math.floor(range[0]), Math.ceil(range[1])];
  const [unit, highest] = [pair ? 'kHz' : 'Hz', highestRate(copy)];
  if (!(min >= 0 && min <= max && max <= highest)) {
    const why =
      min > max ? 'the minimum is above the maximum' : `in EDID 1.${revisionOf(copy)} they end at ${highest} ${unit}`;
    throw new UserError(`The range limits cannot state ${min}–${max} ${unit}: ${why}.`);
  }
  copy[node.offset + 5 + 2 * pair] = min > 255 ? min - RATE_OFFSET : min;
  copy[node.offset + 6 + 2 * pair] = max > 255 ? max - RATE_OFFSET : max;
  if (revisionOf(copy) < 4) return;
  const offsets = (max > 255 ? 2 : 0) | (min > 255 ? 1 : 0);
  const at = node.offset + OFFSETS_AT;
  copy[at] = (copy[at] & ~(3 << (2 * pair))) | (offsets << (2 * pair));
}

/** Stores the limits that are given, rounded outwards, in `copy`. Throws a UserError for what cannot be stated. */
export function writeRangeLimits(copy: Uint8Array, node: RecordNode, limits: NewRangeLimits): void {
  if (limits.verticalHz) writeRange(copy, node, 0, limits.verticalHz);
  if (limits.horizontalKHz) writeRange(copy, node, 1, limits.horizontalKHz);
  if (limits.maxClockMHz === undefined) return;
  const steps = Math.ceil(limits.maxClockMHz / 10);
  if (!(steps >= 0 && steps * 10 <= HIGHEST_CLOCK_MHZ)) {
    throw new UserError(
      `The range limits cannot state ${limits.maxClockMHz} MHz: they end at ${HIGHEST_CLOCK_MHZ} MHz.`,
    );
  }
  if (steps !== node.stored(LIMITS.maxClock)) node.field(CVT_SUPPORT.clockReduction)?.writeStored(copy, 0);
  node.field(LIMITS.maxClock)?.writeStored(copy, steps);
}

function limitsOffset(bytes: Uint8Array, support: number): number | undefined {
  return DESCRIPTOR_OFFSETS.find(
    (at) =>
      bytes[at + TAG_AT] === RANGE_LIMITS_TAG && !bytes[at] && !bytes[at + 1] && bytes[at + SUPPORT_AT] === support,
  );
}

/** Whether standard timings that are not DMT modes follow CVT, and not GTF. */
export function usesCvt(bytes: Uint8Array): boolean {
  return revisionOf(bytes) >= 4 && limitsOffset(bytes, SUPPORT.cvt) !== undefined;
}

export function secondaryGtfCurve(bytes: Uint8Array): (GtfCurve & { readonly startKHz: number }) | undefined {
  const at = limitsOffset(bytes, SUPPORT.secondaryGtf);
  if (at === undefined || at + DESCRIPTOR_SIZE > bytes.length || isFilledWith(bytes, 0, at + 12, at + 18))
    return undefined;
  const [start, c, mLow, mHigh, k, j] = bytes.subarray(at + 12, at + 18);
  return { startKHz: start * 2, c: c / 2, m: mHigh * 256 + mLow, k, j: j / 2 };
}
