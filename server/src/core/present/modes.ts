import type { Edid } from '../edid';
import { ancestorsOf } from '../layout';
import type { Mode } from '../structures/facts';
import { decimal } from '../text';
import { dataRateGbps, linksFor } from '../timing/link';
import { lineRateKHz, refreshHz, timingName, type Blanking, type Timing } from '../timing/timing';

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

function porches({ front, sync, back, positiveSync }: Blanking): string {
  return `${front}/${sync}/${back} ${positiveSync ? 'P' : 'N'}`;
}

function marksOf({ preferred, native, ycbcr420 }: ModeRow): string {
  return [preferred && 'preferred', native && 'native', ycbcr420 && `4:2:0 ${ycbcr420}`].filter(Boolean).join(', ');
}

const COLUMNS: Readonly<Record<string, (row: ModeRow) => string>> = {
  Size: ({ timing }) => `${timing.width}x${timing.height}${timing.interlaced ? 'i' : ''}`,
  Hz: (row) => decimal(row.refreshHz),
  kHz: ({ timing }) => decimal(lineRateKHz(timing), 2),
  MHz: ({ timing }) => decimal(timing.clockKHz / 1000),
  'Gbit/s': (row) => decimal(row.dataRateGbps, 2),
  'H front/sync/back': ({ timing }) => porches(timing.horizontal),
  'V front/sync/back': ({ timing }) => porches(timing.vertical),
  'Listed as': ({ label }) => label,
  Path: ({ path }) => path,
  Marks: marksOf,
};

export const MODE_HEADINGS = Object.keys(COLUMNS);

/** Every listing under `MODE_HEADINGS`, the largest and fastest first. */
export function modeCells(edid: Edid): string[][] {
  const area = ({ timing }: ModeRow): number => timing.width * timing.height;
  return modeRows(edid)
    .sort((a, b) => area(b) - area(a) || b.refreshHz - a.refreshHz)
    .map((row) => Object.values(COLUMNS).map((cell) => cell(row)));
}
