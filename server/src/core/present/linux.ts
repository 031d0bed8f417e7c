import type { Edid } from '../edid';
import type { TreeNode } from '../layout';
import { LINUX_VERSION, linuxView, modelineOf, type LinuxMode } from '../linux';
import { refreshHz, timingName } from '../timing/timing';

// The shapes that `edid linux --json` prints and the library returns. Keys may be added, never changed.

export interface ReasonJson {
  readonly code: string;
  readonly message: string;
  readonly offset: number;
  readonly length: number;
}

export interface SourceJson {
  readonly path: string;
  readonly offset: number;
  readonly length: number;
}

export interface LinuxModeJson {
  /** The clock in kHz; then active, sync start, sync end and total, across and down. */
  readonly modeline: readonly number[];
  readonly interlaced: boolean;
  readonly preferred: boolean;
  readonly ycbcr420: 'also' | 'only' | null;
  readonly refreshHz: number;
  readonly vic: number | null;
  readonly aspect: string | null;
  readonly origin: 'listed' | 'twin' | 'inferred';
  readonly sources: readonly SourceJson[];
}

export interface LinuxJson {
  readonly kernel: string;
  /** Whether the bytes load as an override. If not, the rest tells of reading them from a display. */
  readonly accepted: boolean;
  readonly refusal: ReasonJson | null;
  readonly quirk: string | null;
  readonly sizeMm: readonly [number, number] | null;
  readonly bitsPerColor: number | null;
  readonly colorFormats: readonly string[];
  readonly hdmi: boolean;
  readonly audio: boolean;
  readonly maxTmdsMHz: number | null;
  readonly vrrHz: readonly [number, number] | null;
  readonly hdrCurves: readonly string[];
  readonly nonDesktop: boolean;
  readonly modes: readonly LinuxModeJson[];
  readonly dropped: readonly (SourceJson & { readonly mode: string; readonly reason: ReasonJson })[];
}

const sourceJson = ({ path, offset, length }: TreeNode): SourceJson => ({ path, offset, length });

function modeJson({ timing, preferred, ycbcr420, vic, aspect, origin, sources }: LinuxMode): LinuxModeJson {
  return {
    modeline: modelineOf(timing),
    interlaced: timing.interlaced,
    preferred,
    ycbcr420: ycbcr420 ?? null,
    refreshHz: Number(refreshHz(timing).toFixed(6)),
    vic: vic ?? null,
    aspect: aspect ?? null,
    origin,
    sources: sources.map(sourceJson),
  };
}

export function linuxJson(edid: Edid): LinuxJson {
  const view = linuxView(edid);
  return {
    kernel: LINUX_VERSION,
    accepted: !view.refusal,
    refusal: view.refusal ?? null,
    quirk: view.quirk?.description ?? null,
    sizeMm: view.sizeMm?.value ?? null,
    bitsPerColor: view.bitsPerColor?.value ?? null,
    colorFormats: view.colorFormats.map(({ value }) => value),
    hdmi: !!view.hdmi,
    audio: !!view.audio,
    maxTmdsMHz: view.maxTmdsMHz?.value ?? null,
    vrrHz: view.vrrHz?.value ?? null,
    hdrCurves: view.hdrCurves?.value ?? [],
    nonDesktop: !!view.nonDesktop,
    modes: view.modes.map(modeJson),
    dropped: view.dropped.map(({ listing, reason }) => ({
      mode: timingName(listing.timing),
      ...sourceJson(listing.source),
      reason,
    })),
  };
}
