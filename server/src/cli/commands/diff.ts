import { sameBytes } from '../../core/bytes';
import { Edid } from '../../core/edid';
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
async function edidOf(path: string, index: number | undefined): Promise<Edid | undefined> {
  let edid: Edid | undefined;
  await withInput(path, (found) => {
    const input = edidInput(found);
    edid = new Edid(onlyDump(input, input.document.distinctDumps.length > 1 ? index : undefined).bytes);
  });
  return edid;
}

export async function diff(first: string, second: string, options: DiffOptions): Promise<void> {
  const [before, after] = [await edidOf(first, options.index), await edidOf(second, options.index)];
  if (!before || !after) return;
  const changes = diffEdids(before, after);
  if (!sameBytes(before.bytes, after.bytes)) raiseExitStatus(EXIT_FOUND);
  if (options.json) printJson({ before: first, after: second, changes });
  else for (const change of changes) print(printable(changeText(change)));
}
