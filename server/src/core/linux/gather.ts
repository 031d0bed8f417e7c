import { isFilledWith } from '../bytes';
import type { RecordNode, TreeNode } from '../layout';
import { CVT_CODES } from '../structures/base/cvt-codes';
import { DATA_AT } from '../structures/base/descriptor-header';
import { TIMING } from '../structures/base/detailed-timing';
import { ESTABLISHED_TIMINGS, ESTABLISHED_TIMINGS_III } from '../structures/base/established';
import { MORE_STANDARD_TIMINGS, STANDARD_TIMING } from '../structures/base/standard-timing';
import { FEATURES_OFFSET } from '../structures/base/version';
import { CTA_BLOCK, HDMI_BLOCK, HDMI_VIC, svdVic, YCBCR420_VIDEO_BLOCK } from '../structures/cta';
import { DATA_BLOCK_HEADER, DATA_BLOCK_HEADER_SIZE } from '../structures/displayid/data-block';
import { NESTED_CTA_BLOCK } from '../structures/displayid/data-blocks';
import {
  LONG_TIMING_SIZE,
  TYPE_I,
  TYPE_I_TIMING,
  TYPE_VII,
  TYPE_VII_TIMING,
} from '../structures/displayid/detailed-timings';
import { TYPE_I_BLOCK, TYPE_VII_BLOCK } from '../structures/displayid/timing-blocks';
import type { Timing } from '../timing/timing';
import { hdmiVicToVic } from '../timing/vic';
import { detailedTimingFault, linuxDetailedTiming, linuxDisplayIdTiming } from './detailed';
import type { LinuxDisplay } from './display';
import { linuxCvt } from './formulas';
import { isContinuous, Timer } from './limits';
import { recordAt, type Reading } from './reading';
import { byteAt, reason, type Reason } from './reason';
import { wholeHz, type Signal } from './signal';
import { standardTimingFault, standardTimingSize } from './standard';
import { findDmt, formatByVic, formatLike } from './tables';

/**
 * How a mode comes to be: it is `listed`; it is the `twin` of a CTA-861 format, 1000/1001 apart in rate; or it is
 * `inferred` from the range limits.
 */
export type ModeOrigin = 'listed' | 'twin' | 'inferred';

/** A mode before Linux merges, checks and sorts them. */
export interface Candidate extends Signal {
  readonly origin: ModeOrigin;
  readonly sources: TreeNode[];
  preferred: boolean;
}

const CVT_CODE_SHAPES = [4 / 3, 16 / 9, 16 / 10, 15 / 9];
/** By their bit. Linux has no use for bit 0, reduced blanking. */
const CVT_CODE_RATES = [0, 85, 75, 60, 50];

/** Collects the modes in the order in which Linux finds them, as later kinds give way to earlier ones. */
export class Gathering {
  readonly candidates: Candidate[] = [];
  /** The listings, and lists, that Linux looks at and turns down. */
  readonly refused = new Map<TreeNode, Reason>();
  private readonly timer: Timer;

  constructor(
    private readonly reading: Reading,
    display: LinuxDisplay,
  ) {
    this.timer = new Timer(reading);
    if (!reading.blocks.length) return;
    this.addDetailedTimings();
    if (reading.revision >= 3) for (const codes of reading.descriptorsOf(CVT_CODES)) this.addCvtCodes(codes);
    this.addStandardTimings();
    this.addEstablishedTimings();
    this.addVideoCodes(display.videoCodes);
    this.addTwins();
    for (const block of reading.displayIdBlocks) this.addDisplayIdTimings(block);
    if (reading.revision >= 1 && isContinuous(reading.edid.bytes)) this.addInferred();
  }

  private add(signal: Signal, source: TreeNode, origin: ModeOrigin = 'listed', preferred = false): void {
    const { timing, aspect, doubled } = signal;
    this.candidates.push({ timing, aspect, doubled, origin, sources: [source], preferred });
  }

  private withSizeAndRate(width: number, height: number, hz: number): Candidate | undefined {
    return this.candidates.find(
      ({ timing }) => timing.width === width && timing.height === height && wholeHz(timing) === hz,
    );
  }

  private addDetailedTimings(): void {
    const { descriptors, revision, edid, quirk } = this.reading;
    const prefersFirst = revision >= 4 || (edid.bytes[FEATURES_OFFSET] & 2) !== 0;
    for (const node of descriptors.filter((descriptor) => descriptor.stored(TIMING.pixelClock))) {
      const fault = detailedTimingFault(node);
      if (fault) this.refused.set(node, fault);
      else
        this.add({ timing: linuxDetailedTiming(node, quirk) }, node, 'listed', prefersFirst && !this.candidates.length);
    }
  }

  /** Linux takes the version byte for the start of the first code, so what it finds is seldom what was meant. */
  private addCvtCodes(codes: RecordNode): void {
    const message = 'Linux reads CVT codes one byte too early, and so makes other modes of them, or none.';
    this.refused.set(codes, reason('unread-kind', codes, message));
    for (let at = DATA_AT; at < DATA_AT + 12; at += 3) {
      if (isFilledWith(codes.slice, 0, at, at + 3)) continue;
      const [low, high, rates] = codes.slice.subarray(at);
      const height = ((high >> 4) * 256 + low + 1) * 2;
      const width = Math.floor(height * CVT_CODE_SHAPES[(high >> 2) & 3] + 1e-6);
      CVT_CODE_RATES.forEach((hz, bit) => {
        if (hz && (rates >> bit) & 1) this.add({ timing: linuxCvt(width, height, hz) }, codes);
      });
    }
  }

  private addStandardTimings(): void {
    const { blocks, revision } = this.reading;
    const holders = [blocks[0], ...(revision >= 1 ? this.reading.descriptorsOf(MORE_STANDARD_TIMINGS) : [])];
    for (const node of holders.flatMap(({ records }) => records.filter(({ type }) => type === STANDARD_TIMING))) {
      const fault = standardTimingFault(node);
      if (fault) this.refused.set(node, fault);
      else this.addStandardTiming(node, standardTimingSize(node));
    }
  }

  /** One whose size and rate are there already only names that mode again. */
  private addStandardTiming(node: RecordNode, size: readonly [number, number, number]): void {
    const known = this.withSizeAndRate(...size);
    const timing = known ? undefined : this.timer.standard(...size);
    known?.sources.push(node);
    if (timing) this.add({ timing }, node);
  }

  private addEstablishedTimings(): void {
    const { edid, revision } = this.reading;
    const more = revision >= 1 ? this.reading.descriptorsOf(ESTABLISHED_TIMINGS_III) : [];
    for (const { kind, timing, source } of edid.facts.modes) {
      if (kind !== 'established' || !source.parent) continue;
      if (source.parent.type !== ESTABLISHED_TIMINGS && !more.includes(source.parent)) continue;
      // For Apple's 1152×870, Linux has the DMT mode that is six lines shorter.
      this.add({ timing: (timing.height === 870 && findDmt(1152, 864, 75, false)) || timing }, source);
    }
  }

  /** Linux takes the codes of the HDMI and 4:2:0 blocks even where it ignores the video data block. */
  private addVideoCodes(codes: readonly RecordNode[]): void {
    const others = this.reading.ctaDataBlocks.flatMap((block) => {
      if (block.type === HDMI_BLOCK) return block.findAll(HDMI_VIC);
      return block.type === YCBCR420_VIDEO_BLOCK ? block.records : [];
    });
    for (const code of [...codes, ...others]) {
      const format = formatByVic(code.type === HDMI_VIC ? (hdmiVicToVic(code.byte(0)) ?? 0) : svdVic(code.byte(0)));
      if (format) this.add(format, code);
    }
  }

  private addTwins(): void {
    const { reading } = this;
    if (!reading.blocksOf(CTA_BLOCK).length && !reading.displayIdBlocks.some(({ type }) => type === NESTED_CTA_BLOCK))
      return;
    for (const candidate of [...this.candidates]) {
      const own = candidate.timing.clockKHz;
      const format = formatLike(candidate, (clock) => clock === own);
      const clockKHz = format?.clocks.find((clock) => clock !== own);
      if (!format || !clockKHz) continue;
      const { aspect, doubled } = format;
      const timing = { ...format.timing, clockKHz };
      this.candidates.push({
        timing,
        aspect,
        doubled,
        origin: 'twin',
        sources: [...candidate.sources],
        preferred: false,
      });
    }
  }

  private addDisplayIdTimings(block: RecordNode): void {
    if (block.type !== TYPE_I_BLOCK && block.type !== TYPE_VII_BLOCK) return;
    const [type, fields] = block.type === TYPE_I_BLOCK ? [TYPE_I_TIMING, TYPE_I] : [TYPE_VII_TIMING, TYPE_VII];
    if ((block.length - DATA_BLOCK_HEADER_SIZE) % LONG_TIMING_SIZE) {
      const message = `Linux skips a list of DisplayID timings whose length is no multiple of ${LONG_TIMING_SIZE} bytes.`;
      this.refused.set(
        block,
        reason('data-block-length', byteAt(block.offset + DATA_BLOCK_HEADER.length.start), message),
      );
      return;
    }
    for (let at = DATA_BLOCK_HEADER_SIZE; at < block.length; at += LONG_TIMING_SIZE) {
      const node = recordAt(block, block.offset + at, LONG_TIMING_SIZE, type);
      // Later revisions of Type VII mean 4:2:0 by this bit, but Linux always reads it as "preferred".
      const preferred = node.byte(TYPE_I.preferred.start) >= 0x80;
      this.add({ timing: linuxDisplayIdTiming(node, fields) }, node, 'listed', preferred);
    }
  }

  /** None is larger than a mode that is there, or has the size and rate of one. */
  private addInferred(): void {
    const isCovered = ({ width, height }: Timing): boolean =>
      this.candidates.some(({ timing }) => timing.width >= width && timing.height >= height);
    for (const limits of this.timer.limits) {
      for (const timing of this.timer.within(limits)) {
        if (!isCovered(timing) || this.withSizeAndRate(timing.width, timing.height, wholeHz(timing))) continue;
        this.add({ timing }, limits, 'inferred');
      }
    }
  }
}
