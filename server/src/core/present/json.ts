import { toHex } from '../bytes';
import type { Edid } from '../edid';
import { summarize, type Summary } from '../facts/summary';
import type { Finding } from '../finding';
import { leavesOf, type FieldNode, type FieldValue } from '../layout';
import type { Severity } from '../rules/rule';
import type { Mode } from '../structures/facts';
import { refreshHz, type Blanking } from '../timing/timing';

// The shapes that `--json` prints and the library returns. Keys may be added, never changed.

export interface PorchesJson {
  readonly front: number;
  readonly sync: number;
  readonly back: number;
}

export interface ModeJson {
  readonly width: number;
  readonly height: number;
  readonly interlaced: boolean;
  readonly refreshHz: number;
  readonly clockKHz: number;
  readonly horizontal: PorchesJson;
  readonly vertical: PorchesJson;
  readonly ycbcr420: 'also' | 'only' | null;
  readonly preferred: boolean;
  /** Where it is listed. */
  readonly path: string;
}

export interface FieldJson {
  readonly path: string;
  readonly name: string;
  readonly offset: number;
  readonly length: number;
  readonly value: FieldValue;
  readonly text: string;
  readonly raw: boolean;
}

export interface DecodedJson {
  readonly hex: string;
  readonly summary: Summary;
  readonly modes: readonly ModeJson[];
  readonly fields?: readonly FieldJson[];
  /** The blocks that a Windows override leaves to the display. Before a later block, `hex` has zeros for them. */
  readonly absentBlocks?: readonly number[];
}

export interface FindingJson {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly path?: string;
  readonly offset?: number;
  readonly length?: number;
  readonly line?: number;
  readonly column?: number;
  readonly related?: readonly { message: string; path: string; offset: number; length: number }[];
}

function porches({ front, sync, back }: Blanking): PorchesJson {
  return { front, sync, back };
}

function modeJson({ timing, ycbcr420, preferred, source }: Mode): ModeJson {
  const { width, height, interlaced, clockKHz } = timing;
  return {
    width,
    height,
    interlaced,
    refreshHz: Number(refreshHz(timing).toFixed(6)),
    clockKHz,
    horizontal: porches(timing.horizontal),
    vertical: porches(timing.vertical),
    ycbcr420: ycbcr420 ?? null,
    preferred: preferred ?? false,
    path: source.path,
  };
}

function fieldJson({ path, name, offset, length, value, text, role }: FieldNode): FieldJson {
  return { path, name, offset, length, value, text, raw: role === 'raw' };
}

export function decodedJson(edid: Edid, withFields: boolean): DecodedJson {
  return {
    hex: toHex(edid.bytes),
    summary: summarize(edid),
    modes: edid.facts.modes.map(modeJson),
    fields: withFields ? edid.knownBlocks.flatMap((block) => leavesOf(block)).map(fieldJson) : undefined,
    absentBlocks: edid.absentBlocks.length ? edid.absentBlocks : undefined,
  };
}

/** Where a finding lies in its file. */
export type PlaceJson = Pick<FindingJson, 'offset' | 'length' | 'line' | 'column'>;

/** `brief` leaves out the paths and the related places, which take time to work out. */
export function findingJson(finding: Finding, place?: PlaceJson, brief = false): FindingJson {
  const { code, severity, message, node, offset, length } = finding;
  if (brief) return { code, severity, message, offset, length, ...place };
  const related =
    node &&
    finding.related.flatMap(({ message, node: other }) =>
      other ? { message, path: other.path, offset: other.offset, length: other.length } : [],
    );
  return { code, severity, message, path: finding.path ?? node?.path, offset, length, related, ...place };
}
