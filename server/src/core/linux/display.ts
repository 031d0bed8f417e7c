import type { NumberField, RecordNode, RecordType, TreeNode } from '../layout';
import { BASE } from '../structures/base/base-block';
import { FEATURE_SUPPORT, FEATURES, INPUT, VIDEO_INPUT } from '../structures/base/features';
import { RANGE_LIMITS } from '../structures/base/range-limits';
import {
  AUDIO_BLOCK,
  CTA_BLOCK,
  CTA_FLAGS,
  FORUM_BLOCKS,
  HDMI,
  HDMI_BLOCK,
  HDMI_FORUM,
  HDR_STATIC,
  HDR_STATIC_BLOCK,
  MICROSOFT,
  MICROSOFT_BLOCK,
  MOST_HDMI_1_MHZ,
  svdVic,
  VIDEO_BLOCK,
  VIDEO_CAPABILITY,
  VIDEO_CAPABILITY_BLOCK,
  YCBCR420_MAP_BLOCK,
  YCBCR420_VIDEO_BLOCK,
  ycbcr420MapIndexes,
} from '../structures/cta';
import { SECTION } from '../structures/displayid/section';
import { hasBit } from './bits';
import { rateRange, vrrFaults } from './limits';
import type { Reading } from './reading';
import { formatByVic } from './tables';

/** A result with the bytes that it comes from. One that a quirk sets has the product code. */
export interface Sourced<Value> {
  readonly value: Value;
  readonly source: TreeNode;
}

export const ENCODING_NAMES = { rgb: 'RGB', ycbcr444: 'YCbCr 4:4:4', ycbcr422: 'YCbCr 4:2:2', ycbcr420: 'YCbCr 4:2:0' };
export type ColorFormat = keyof typeof ENCODING_NAMES;

/** What Linux takes the display to be. What it does not find is undefined, and a flag is the node that sets it. */
export interface LinuxDisplay {
  readonly sizeMm?: Sourced<readonly [number, number]>;
  readonly bitsPerColor?: Sourced<number>;
  readonly colorFormats: readonly Sourced<ColorFormat>[];
  readonly hdmi?: TreeNode;
  readonly audio?: TreeNode;
  readonly maxTmdsMHz?: Sourced<number>;
  /** The HDMI Forum's block, in either form. */
  readonly forum?: RecordNode;
  /** From the range limits. HDMI VRR and FreeSync are left to drivers. */
  readonly vrrHz?: Sourced<readonly [number, number]>;
  /** Of "HDR gamma", "PQ" and "HLG". */
  readonly hdrCurves?: Sourced<readonly string[]>;
  readonly selectableRgbRange?: TreeNode;
  readonly nonDesktop?: TreeNode;
  /** The descriptors of the video data blocks. */
  readonly videoCodes: readonly RecordNode[];
  /** By VIC. */
  readonly ycbcr420: ReadonlyMap<number, 'also' | 'only'>;
}

/** The sizes, with the header, outside which Linux does not know a data block for what it is. */
const SIZES = new Map<RecordType, readonly [least: number, most?: number]>([
  [HDMI_BLOCK, [6]],
  ...FORUM_BLOCKS.map((type) => [type, [8]] as const),
  [HDR_STATIC_BLOCK, [4]],
  [VIDEO_CAPABILITY_BLOCK, [3, 3]],
  [MICROSOFT_BLOCK, [22, 22]],
]);
const MAPPED_CODES = 64;
const DISPLAYID_HEADSETS = [7, 8];

export function hasKnownSize({ type, length }: RecordNode): boolean {
  const [least, most = Infinity] = SIZES.get(type) ?? [0];
  return length >= least && length <= most;
}

function sourced<Value>(value: Value, source: TreeNode | undefined): Sourced<Value> | undefined {
  return source && { value, source };
}

function ifSet(node: RecordNode | undefined, flag: NumberField): TreeNode | undefined {
  return node && hasBit(node, flag) ? node.at(flag) : undefined;
}

function depthOf(reading: Reading, base: RecordNode, hdmi: RecordNode | undefined): Sourced<number> | undefined {
  const forced = reading.quirk?.bitsPerColor;
  if (forced) return sourced(forced, base.at(BASE.productCode));
  const input = reading.capabilityFaults.length ? undefined : base.find(VIDEO_INPUT);
  if (reading.revision >= 4) {
    const stated = input?.number(INPUT.bitsPerColor);
    return stated ? sourced(stated, input?.at(INPUT.bitsPerColor)) : undefined;
  }
  return (
    sourced(16, ifSet(hdmi, HDMI.deepColor48)) ??
    sourced(12, ifSet(hdmi, HDMI.deepColor36)) ??
    sourced(10, ifSet(hdmi, HDMI.deepColor30)) ??
    sourced(8, hdmi ?? ifSet(input, INPUT.dfp))
  );
}

/** The last block that states a limit wins, even with a 0. */
function tmdsLimit(dataBlocks: readonly RecordNode[]): Sourced<number> | undefined {
  const limits = dataBlocks.map((block) => {
    if (block.type === HDMI_BLOCK) return sourced(block.number(HDMI.maxTmds), block.field(HDMI.maxTmds));
    const rate = FORUM_BLOCKS.includes(block.type) ? block.number(HDMI_FORUM.maxTmds) : 0;
    return rate > MOST_HDMI_1_MHZ ? sourced(rate, block.at(HDMI_FORUM.maxTmds)) : undefined;
  });
  const last = limits.findLast(Boolean);
  return last?.value ? last : undefined;
}

function vrrRange(reading: Reading): LinuxDisplay['vrrHz'] {
  const limits = reading.descriptorsOf(RANGE_LIMITS).findLast((node) => !vrrFaults(node).length);
  const range = limits && rateRange(limits, 0);
  return range?.every(Boolean) ? sourced(range, limits) : undefined;
}

function hdrCurves(block: RecordNode | undefined): LinuxDisplay['hdrCurves'] {
  const curves = { 'HDR gamma': HDR_STATIC.hdrGamma, PQ: HDR_STATIC.pq, HLG: HDR_STATIC.hlg };
  const names = Object.entries(curves).flatMap(([name, flag]) => (block?.stored(flag) ? [name] : []));
  return names.length ? sourced(names, block) : undefined;
}

function isSpecialized(microsoft: RecordNode): boolean {
  const version = microsoft.stored(MICROSOFT.version);
  return version === 1 || version === 2 || (version === 3 && !microsoft.stored(MICROSOFT.desktopUse));
}

function headsetSection([first]: readonly RecordNode[]): RecordNode | undefined {
  return first?.stored(SECTION.version) === 0x20 && DISPLAYID_HEADSETS.includes(first.byte(3)) ? first : undefined;
}

/** The positions that a 4:2:0 map marks, as far as Linux reads it. */
function mappedPositions(map: RecordNode): number[] {
  const all = Array.from({ length: MAPPED_CODES }, (_, index) => index);
  return (ycbcr420MapIndexes(map) ?? all).filter((index) => index < MAPPED_CODES);
}

function subsampling(
  codes: readonly RecordNode[],
  maps: readonly RecordNode[],
  onlyBlocks: readonly RecordNode[],
): { ycbcr420: LinuxDisplay['ycbcr420']; source: TreeNode | undefined } {
  const vicOf = (code: RecordNode): number => svdVic(code.byte(0));
  const also = maps.slice(-1).flatMap((map) => mappedPositions(map).flatMap((index) => codes[index] ?? []));
  const only = onlyBlocks.flatMap((block) => block.records).filter((code) => formatByVic(vicOf(code)));
  return {
    ycbcr420: new Map([
      ...also.map((code) => [vicOf(code), 'also'] as const),
      ...only.map((code) => [vicOf(code), 'only'] as const),
    ]),
    source: only.at(0)?.parent ?? maps.find((map) => mappedPositions(map).length),
  };
}

export function linuxDisplay(reading: Reading): LinuxDisplay {
  const base = reading.blocks.at(0);
  if (!base) return { colorFormats: [], videoCodes: [], ycbcr420: new Map() };
  const capable = !reading.capabilityFaults.length;
  const extensions = capable ? reading.blocksOf(CTA_BLOCK) : [];
  const dataBlocks = capable ? reading.ctaDataBlocks.filter(hasKnownSize) : [];
  const all = (...types: RecordType[]): RecordNode[] => dataBlocks.filter(({ type }) => types.includes(type));

  const hdmi = all(HDMI_BLOCK).at(-1);
  const videoCodes = all(VIDEO_BLOCK).flatMap((block) => block.records);
  const subsampled = subsampling(videoCodes, all(YCBCR420_MAP_BLOCK), all(YCBCR420_VIDEO_BLOCK));
  const features = capable && reading.revision >= 4 ? base.find(FEATURE_SUPPORT) : undefined;
  const encoding = (key: 'ycbcr444' | 'ycbcr422'): Sourced<ColorFormat> | undefined =>
    sourced(key, ifSet(extensions.at(-1), CTA_FLAGS[key]) ?? ifSet(features, FEATURES[key]));
  const rgb = sourced<ColorFormat>('rgb', capable ? base.find(VIDEO_INPUT) : undefined);
  const formats = [
    rgb,
    encoding('ycbcr444'),
    encoding('ycbcr422'),
    sourced<ColorFormat>('ycbcr420', subsampled.source),
  ];
  const [widthMm, heightMm] = [BASE.widthCm, BASE.heightCm].map(({ start }) => base.byte(start) * 10);
  const rangeFlags = all(VIDEO_CAPABILITY_BLOCK).map((block) => ifSet(block, VIDEO_CAPABILITY.selectableRgbRange));

  return {
    sizeMm: widthMm && heightMm ? sourced([widthMm, heightMm] as const, base.at(BASE.widthCm)) : undefined,
    bitsPerColor: depthOf(reading, base, hdmi),
    colorFormats: formats.flatMap((format) => format ?? []),
    hdmi,
    audio: extensions.map((block) => ifSet(block, CTA_FLAGS.basicAudio)).find(Boolean) ?? all(AUDIO_BLOCK).at(0),
    maxTmdsMHz: tmdsLimit(dataBlocks),
    forum: all(...FORUM_BLOCKS).at(-1),
    vrrHz: vrrRange(reading),
    hdrCurves: hdrCurves(all(HDR_STATIC_BLOCK).at(-1)),
    selectableRgbRange: rangeFlags.find(Boolean),
    nonDesktop: reading.quirk?.nonDesktop
      ? base.at(BASE.productCode)
      : (all(MICROSOFT_BLOCK).find(isSpecialized) ?? (capable ? headsetSection(reading.sections) : undefined)),
    videoCodes,
    ycbcr420: subsampled.ycbcr420,
  };
}
