import { toHex } from '../bytes';
import type { Edid } from '../edid';
import { summarize } from '../facts/summary';
import type { Finding } from '../finding';
import { leavesOf, type FieldNode } from '../layout';
import type { Mode } from '../structures/facts';
import { refreshHz, type Blanking } from '../timing/timing';
import type { DecodedJson, FieldJson, FindingJson, ModeJson, PorchesJson } from '../../public/json';
import { effectOf } from '../effects';

export type { FindingJson };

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
  const effect = effectOf(finding);
  if (brief) return { code, severity, effect, message, offset, length, ...place };
  const related =
    node &&
    finding.related.flatMap(({ message, node: other }) =>
      other ? { message, path: other.path, offset: other.offset, length: other.length } : [],
    );
  return { code, severity, effect, message, path: finding.path ?? node?.path, offset, length, related, ...place };
}
