import { BLOCK_SIZE, sameBytes } from '../bytes';
import { withRepeatsKept } from '../checksums';
import { UserError } from '../errors';
import { isError, type Change } from '../finding';
import type { Dump } from '../formats/dump';
import { MAX_EDID_BYTES, isSpare } from '../formats/extent';
import { rewriteDumps } from '../formats/run';
import type { EdidDocument } from './document';

/** New bytes for some EDIDs of a document. */
export type EditedEdids = ReadonlyMap<Dump, Uint8Array>;

/** What has passed the gate, and may be written. */
export interface Output {
  readonly content: Uint8Array;
  /** What the user must be told: what else moved, what was left out, what is wrong with it. */
  readonly notes: readonly string[];
}

export interface Rewritten extends Output {
  /** The smallest changes that give `content`, for an editor. */
  readonly changes: readonly Change[];
}

/** A changed extension count may move the end of an EDID within the same bytes, and spare blocks may follow either. */
function isSameEdid(read: Uint8Array, wanted: Uint8Array, oldLength: number): boolean {
  const [shorter, longer] = read.length < wanted.length ? [read, wanted] : [wanted, read];
  if (!sameBytes(shorter, longer.subarray(0, shorter.length))) return false;
  for (let at = shorter.length; at < longer.length; at += BLOCK_SIZE) {
    if (wanted.length !== oldLength && !isSpare(longer, at, 0, shorter.length)) return false;
  }
  return true;
}

function requireReadBack(document: EdidDocument, edited: EditedEdids, changes: readonly Change[]): void {
  const after = document.readingAfter(changes);
  const holdsAll =
    after.dumps.length === document.dumps.length &&
    after.problems.filter(isError).length <= document.problems.filter(isError).length &&
    document.dumps.every((dump, index) => {
      const [read, wanted] = [after.dumps[index].bytes, edited.get(dump)];
      return wanted ? isSameEdid(read, wanted, dump.bytes.length) : sameBytes(read, dump.bytes);
    });
  if (holdsAll) return;
  const [{ form }] = edited.keys();
  throw new UserError(
    `The change would not read back from this ${form}. Convert the EDID to a file of its own and change that.`,
  );
}

/**
 * The one way to change EDIDs where they are. The result has been read back: it holds the new EDIDs, and every other
 * as it was. Throws a UserError where the file cannot take them.
 */
export function changeEdids(document: EdidDocument, wanted: EditedEdids): Rewritten {
  const edited = new Map<Dump, Uint8Array>();
  for (const [dump, bytes] of wanted) {
    if (bytes.length > MAX_EDID_BYTES) throw new UserError('An EDID cannot have more than 256 blocks.');
    if (!sameBytes(bytes, dump.bytes)) edited.set(dump, withRepeatsKept(dump.bytes, bytes));
  }
  const { changes, notes } = rewriteDumps(edited);
  if (edited.size) requireReadBack(document, edited, changes);
  return {
    changes,
    notes: [...new Set(notes)],
    get content() {
      return document.contentAfter(changes);
    },
  };
}

export function changeEdid(document: EdidDocument, dump: Dump, bytes: Uint8Array): Rewritten {
  return changeEdids(document, new Map([[dump, bytes]]));
}
