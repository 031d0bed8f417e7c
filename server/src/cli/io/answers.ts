import type { Dump } from '../../core/formats/dump';
import { printable } from '../../core/text';
import { findFiles } from './files';
import { dumpName, edidInput, forEachInput, type EdidInput } from './inputs';
import { print } from './output';

/** For a command that has nothing to say of a panel spec: one in a folder is passed over, and one that is named fails. */
export async function forEachEdidFile(
  paths: readonly string[],
  visit: (input: EdidInput, isOneOfMany: boolean) => Promise<void> | void,
): Promise<void> {
  const files = findFiles(paths);
  await forEachInput(
    paths,
    (input) =>
      input.kind === 'edid' || input.withinFolder === undefined ? visit(edidInput(input), files.length > 1) : undefined,
    { files },
  );
}

/** Prints what is said of one EDID, under its name where there are others. */
export function printAnswer(input: EdidInput, dump: Dump, isOneOfMany: boolean, lines: readonly string[]): void {
  const isNamed = isOneOfMany || input.document.dumps.length > 1;
  if (isNamed) print(printable(`==> ${dumpName(input, dump)}${dump.label ? ` (${dump.label})` : ''} <==`));
  print(lines.join('\n') + (isNamed ? '\n' : ''));
}
