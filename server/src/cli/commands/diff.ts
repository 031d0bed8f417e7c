import { sameBytes } from '../../core/bytes';
import { edidOf, withoutGaps } from '../../core/document';
import type { Dump } from '../../core/formats/dump';
import { changeText, diffEdids } from '../../core/present/diff';
import { printable } from '../../core/text';
import { edidInput, onlyDump, withInput } from '../io/inputs';
import { print, printJson } from '../io/output';
import { EXIT_FOUND, raiseExitStatus } from '../io/status';

export interface DiffOptions {
  readonly json?: boolean;
  readonly index?: number;
}

/** `--index` picks in a file that has several EDIDs, so that one of a log's can be held against a file of one. */
async function dumpOf(path: string, index: number | undefined): Promise<Dump | undefined> {
  let dump: Dump | undefined;
  await withInput(path, (found) => {
    const input = edidInput(found);
    dump = onlyDump(input, input.document.distinctDumps.length > 1 ? index : undefined);
  });
  return dump;
}

export async function diff(first: string, second: string, options: DiffOptions): Promise<void> {
  const [before, after] = [await dumpOf(first, options.index), await dumpOf(second, options.index)];
  if (!before || !after) return;
  // Overrides that leave out the same blocks can be compared in the others.
  if (before.absentBlocks?.join() !== after.absentBlocks?.join()) [before, after].forEach(withoutGaps);
  const changes = diffEdids(edidOf(before), edidOf(after));
  if (!sameBytes(before.bytes, after.bytes)) raiseExitStatus(EXIT_FOUND);
  if (options.json) printJson({ before: first, after: second, changes });
  else for (const change of changes) print(printable(changeText(change)));
}
