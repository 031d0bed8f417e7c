import type { RepairOptions } from '../../public/edits';
import type { Edit, EditResult } from '../edits/edit';
import { UserError } from '../errors';
import { declaredExtensions } from '../extension-count';
import type { Dump } from '../formats/dump';
import { needsAbsentBlocks } from '../formats/overrides';
import { applyEdits } from '../jobs/apply';
import { repair, type Repair } from '../rules/repair';
import { listed } from '../text';
import type { EdidDocument } from './document';

/** Every other job looks for all the places that store a thing, and some may be in a block that is absent. */
const BASE_BLOCK_JOBS = new Set(['name', 'serial']);

export interface EditedDump {
  readonly dump: Dump;
  readonly bytes: Uint8Array;
  readonly notes: readonly string[];
}

export function editBytes(dump: Pick<Dump, 'bytes' | 'absentBlocks'>, edits: readonly Edit[]): EditResult {
  const { absentBlocks = [] } = dump;
  const needsAll = (edit: Edit): boolean =>
    edit.op === 'job' && (absentBlocks.includes(0) || !BASE_BLOCK_JOBS.has(edit.job));
  if (absentBlocks.length && edits.some(needsAll)) throw needsAbsentBlocks(absentBlocks);
  const { bytes, notes } = applyEdits(dump.bytes, edits);
  const isRecounted =
    declaredExtensions(bytes) !== declaredExtensions(dump.bytes) && edits.some(({ op }) => op !== 'set');
  if (absentBlocks.length && isRecounted) throw needsAbsentBlocks(absentBlocks);
  return { bytes, notes };
}

export function editDump(dump: Dump, edits: readonly Edit[]): EditedDump {
  return { dump, ...editBytes(dump, edits) };
}

/** Throws a UserError where a code that was asked for has no one answer. */
export function repairDump(dump: Dump, options: RepairOptions): Repair & { readonly dump: Dump } {
  const repaired = repair(dump.bytes, options, dump.absentBlocks);
  const finding = repaired.undecided.at(0);
  if (!finding) return { ...repaired, dump };
  const choices = finding.fixes().map(({ title }, index) => `--choice ${index + 1} (${title})`);
  const why = choices.length > 1 ? `has several answers; add ${listed(choices, 'or')}` : 'has no automatic fix';
  throw new UserError(`${finding.code} at byte ${finding.offset} ${why}`);
}

/** Works on all EDIDs of a document, or the one with that index. A refusal says which it is about. */
export function forChosen<Result>(
  document: EdidDocument,
  index: number | undefined,
  work: (dump: Dump) => Result,
): Result[] {
  return document.chosen(index).map((dump) => {
    try {
      return work(dump);
    } catch (error) {
      if (!(error instanceof UserError) || document.dumps.length < 2) throw error;
      throw new UserError(`EDID ${document.dumps.indexOf(dump)}: ${error.message}`);
    }
  });
}

export function byDump(results: readonly { dump: Dump; bytes: Uint8Array }[]): Map<Dump, Uint8Array> {
  return new Map(results.map(({ dump, bytes }) => [dump, bytes]));
}
