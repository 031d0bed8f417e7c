import type { Edid } from '../edid';
import { ancestorsOf } from '../layout';
import type { Mode } from '../structures/facts';
import { dataRateGbps, linksFor } from '../timing/link';
import { refreshHz, timingName, type Timing } from '../timing/timing';

/** One listing of a mode, as plain data for a table. */
export interface ModeRow {
  readonly timing: Timing;
  readonly title: string;
  readonly refreshHz: number;
  /** "VIC 16" */
  readonly label: string;
  /** The name of the block that lists it. */
  readonly block: string;
  readonly path: string;
  readonly offset: number;
  readonly length: number;
  readonly preferred: boolean;
  readonly native: boolean;
  readonly ycbcr420: 'also' | 'only' | null;
  /** At 8 bits a colour. */
  readonly dataRateGbps: number;
  readonly links: { readonly hdmi: string; readonly displayPort: string };
}

export function dataRateOf(mode: Mode): number {
  return dataRateGbps(mode.timing, mode.ycbcr420 === 'only');
}

export function modeRows(edid: Edid): ModeRow[] {
  return edid.facts.modes.map((mode) => ({
    timing: mode.timing,
    title: timingName(mode.timing),
    refreshHz: refreshHz(mode.timing),
    label: mode.label,
    block: ancestorsOf(mode.source)[0]?.name ?? mode.source.name,
    path: mode.source.path,
    offset: mode.source.offset,
    length: mode.source.length,
    preferred: mode.preferred ?? false,
    native: mode.native ?? false,
    ycbcr420: mode.ycbcr420 ?? null,
    dataRateGbps: dataRateOf(mode),
    links: linksFor(dataRateOf(mode)),
  }));
}
