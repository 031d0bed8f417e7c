import type { LinuxJson } from '../../server/src/public/linux';

/** A line of kernel-reads, as far as it is compared. */
export interface KernelReport {
  readonly id: string;
  readonly accepted: boolean;
  readonly widthMm: number;
  readonly heightMm: number;
  readonly bpc: number;
  readonly colorFormats: string[];
  readonly isHdmi: number;
  readonly hasAudio: number;
  readonly maxTmdsKHz: number;
  readonly vrrMinHz: number;
  readonly vrrMaxHz: number;
  readonly hdrEotfs: number;
  readonly nonDesktop: number;
  readonly modes: {
    readonly clockKHz: number;
    readonly width: number;
    readonly height: number;
    readonly h: number[];
    readonly v: number[];
    readonly interlaced: boolean;
    readonly preferred: boolean;
    readonly ycbcr420: string | null;
    readonly vic: number | null;
    readonly aspect: string | null;
  }[];
}

type Results = Record<string, unknown>;

const pair = (first: number, second: number): number[] | null => (first && second ? [first, second] : null);

/** The kernel's results under the keys of `edid linux --json`. */
export function asReported(report: KernelReport): Results {
  return {
    accepted: report.accepted,
    sizeMm: pair(report.widthMm, report.heightMm),
    bitsPerColor: report.bpc || null,
    colorFormats: report.colorFormats,
    hdmi: !!report.isHdmi,
    audio: !!report.hasAudio,
    maxTmdsMHz: report.maxTmdsKHz / 1000 || null,
    vrrHz: pair(report.vrrMinHz, report.vrrMaxHz),
    hdrCurves: ['HDR gamma', 'PQ', 'HLG'].filter((_, index) => (report.hdrEotfs >> (index + 1)) & 1),
    nonDesktop: !!report.nonDesktop,
    modes: report.modes.map(({ clockKHz, width, h, height, v, interlaced, preferred, ycbcr420, vic, aspect }) => ({
      modeline: [clockKHz, width, ...h, height, ...v],
      interlaced,
      preferred,
      ycbcr420,
      vic,
      aspect,
    })),
  };
}

/** Our results, less what the kernel does not tell. */
export function comparable({ kernel, refusal, quirk, dropped, modes, ...results }: LinuxJson): Results {
  return { ...results, modes: modes.map(({ refreshHz, origin, sources, ...mode }) => mode) };
}
