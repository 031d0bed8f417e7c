import { concatBytes } from '../../bytes';
import { largestStored, writePlace, type FieldValue, type NumberField } from '../../layout';
import type { Timing } from '../../timing/timing';
import type { Facts } from '../facts';
import { DATA_BLOCK_HEADER_SIZE } from './data-block';
import { PRODUCT } from './identity';
import { INTERFACE } from './interfaces';
import { FINE_SIZE, PARAMETERS_V1, PARAMETERS_V2 } from './parameters';
import { TYPE_VII_TAG } from './timings';

type Values = readonly (readonly [NumberField, FieldValue])[];

const DEFAULT_DEPTH = 8;
const LARGEST_FINE_SIZE_MM = 6553;
const FIRST_YEAR = 2000;

function dataBlock(tag: number, payloadLength: number, values: Values): Uint8Array {
  const bytes = new Uint8Array(DATA_BLOCK_HEADER_SIZE + payloadLength);
  bytes.set([tag, 0, payloadLength]);
  for (const [described, value] of values) {
    writePlace(described.place, bytes, 0, described.codec.encode(value, largestStored(described)));
  }
  return bytes;
}

function clamped(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

function baseSize(facts: Facts): [widthMm: number, heightMm: number] {
  const size = facts.sizes.find((stated) => stated.origin === 'base');
  const fits = size && Math.max(size.widthMm, size.heightMm) <= LARGEST_FINE_SIZE_MM;
  return fits ? [size.widthMm, size.heightMm] : [0, 0];
}

/** The base block's first detailed timing, if DisplayID can hold it and drivers read it there as they do in the base block. */
export function copyablePreferredTiming(facts: Facts): Timing | undefined {
  const timing = facts.modes.find((mode) => mode.kind === 'detailed' && !mode.source.parent?.offset)?.timing;
  if (!timing || timing.interlaced || !timing.width || !timing.height) return undefined;
  const isPlain = [timing.horizontal, timing.vertical].every(
    (blanking) => blanking.front > 0 && blanking.sync > 0 && blanking.back > 0 && !blanking.border,
  );
  return isPlain ? timing : undefined;
}

/** A version 1 product identification block that repeats the base block, without its serial number. */
export function productBlockFrom({ identity }: Facts): Uint8Array {
  if (!identity) return dataBlock(0x00, 12, []);
  return dataBlock(0x00, 12, [
    [PRODUCT.vendor, /^[A-Z]{3}$/.test(identity.manufacturer) ? identity.manufacturer : '00-00-00'],
    [PRODUCT.productCode, identity.productCode],
    [PRODUCT.year, clamped(identity.year, FIRST_YEAR, FIRST_YEAR + 255)],
  ]);
}

function parametersV1From(facts: Facts): Uint8Array {
  const [widthMm, heightMm] = baseSize(facts);
  const timing = facts.modes.find((mode) => mode.kind === 'detailed')?.timing;
  const sides = widthMm && heightMm ? [widthMm, heightMm] : [timing?.width || 1, timing?.height || 1];
  const depth = facts.identity?.bitsPerColor ?? DEFAULT_DEPTH;
  return dataBlock(0x01, 12, [
    [PARAMETERS_V1.widthMm, widthMm],
    [PARAMETERS_V1.heightMm, heightMm],
    [PARAMETERS_V1.gamma, facts.identity?.gamma ?? 'not stated'],
    [PARAMETERS_V1.aspectRatio, clamped(Math.max(...sides) / Math.min(...sides), 1, 3.55)],
    [PARAMETERS_V1.overallDepth, depth],
    [PARAMETERS_V1.nativeDepth, depth],
  ]);
}

function parametersV2From(facts: Facts): Uint8Array {
  const [widthMm, heightMm] = baseSize(facts);
  const colors = facts.chromaticities.find((stated) => stated.origin === 'base');
  const points = (['red', 'green', 'blue', 'white'] as const).flatMap((color): Values => [
    [PARAMETERS_V2[`${color}X`], colors?.[color][0] ?? 0],
    [PARAMETERS_V2[`${color}Y`], colors?.[color][1] ?? 0],
  ]);
  return dataBlock(0x21, 29, [
    [FINE_SIZE.widthMm, widthMm],
    [FINE_SIZE.heightMm, heightMm],
    [PARAMETERS_V2.speakers, facts.audioFormats.length ? 'built in' : 'not built in'],
    ...points,
    [PARAMETERS_V2.maxFullLuminance, 'not stated'],
    [PARAMETERS_V2.maxLuminance, 'not stated'],
    [PARAMETERS_V2.minLuminance, 'not stated'],
    [PARAMETERS_V2.gamma, facts.identity?.gamma ?? 'not stated'],
  ]);
}

/** A display parameters block that repeats the base block. It names no native resolution, which other blocks settle. */
export function parametersBlockFrom(facts: Facts, version: 1 | 2): Uint8Array {
  return version === 1 ? parametersV1From(facts) : parametersV2From(facts);
}

function interfaceTypeOf({ identity, hdmiLinks }: Facts): string {
  const connector = identity?.connector?.toUpperCase() ?? '';
  if (identity && !identity.digital) return 'analog';
  if (['HDMI-A', 'HDMI-B', 'MDDI', 'DISPLAYPORT'].includes(connector)) return connector;
  if (hdmiLinks.length) return 'HDMI-A';
  return connector === 'DVI' || identity?.version !== '1.4' ? 'DVI-D' : 'proprietary digital';
}

/** A version 1 display interface block: the base block's connector, and RGB up to its colour depth. */
export function interfaceBlockFrom(facts: Facts): Uint8Array {
  const most = facts.identity?.bitsPerColor ?? DEFAULT_DEPTH;
  const depths = [6, 8, 10, 12, 14, 16].filter((depth) => depth <= most && depth >= Math.min(most, DEFAULT_DEPTH));
  const flags: Readonly<Record<string, NumberField>> = INTERFACE;
  return dataBlock(0x0f, 10, [
    [INTERFACE.type, interfaceTypeOf(facts)],
    ...depths.map((depth) => [flags[`rgbAt${depth}`], true] as const),
  ]);
}

/** A Type I or Type VII block around encoded timings. */
export function timingBlockOf(type: 'I' | 'VII', timings: readonly Uint8Array[]): Uint8Array {
  const payload = concatBytes(...timings);
  return concatBytes(type === 'I' ? [0x03, 1, payload.length] : [TYPE_VII_TAG, 0, payload.length], payload);
}
