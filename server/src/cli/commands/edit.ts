import { changeEdids, edidOf, flawNotes, saveAs } from '../../core/document';
import { byDump, editDump, forChosen } from '../../core/document/change';
import { Edid } from '../../core/edid';
import type { Edit } from '../../core/edits/edit';
import { UserError } from '../../core/errors';
import { changeText, diffEdids } from '../../core/present/diff';
import { printable } from '../../core/text';
import { findFiles } from '../io/files';
import { dumpName, edidInput, forEachInput, type EdidInput } from '../io/inputs';
import { print } from '../io/output';
import { isSameFile, saveInPlace, sayNotes, writeExported } from '../io/save';

export interface EditOptions {
  readonly output?: string;
  readonly index?: number;
  readonly dryRun?: boolean;
}

async function editFile(input: EdidInput, edits: readonly Edit[], options: EditOptions): Promise<void> {
  const { path, document } = input;
  const output = options.output !== undefined && !isSameFile(options.output, path) ? options.output : undefined;
  const results = forChosen(document, options.index, (dump) => editDump(dump, edits));
  const edited = byDump(results);
  const result = output === undefined ? changeEdids(document, edited) : saveAs(document, edited, path, output);
  if (options.dryRun) sayNotes(path, result.notes);
  else if (output === undefined) await saveInPlace(input, result);
  else await writeExported(output, result, [path]);
  for (const { dump, bytes, notes } of results) {
    const name = dumpName(input, dump);
    if (options.dryRun) {
      const changes = diffEdids(edidOf(dump), new Edid(bytes));
      print(printable(`${name}: ${changes.length ? 'would change' : 'nothing would change'}`));
      for (const change of changes) print(`  ${printable(changeText(change))}`);
    }
    sayNotes(name, output === undefined ? [...notes, ...flawNotes(bytes, dump)] : notes);
  }
}

export async function edit(paths: string[], edits: readonly Edit[], options: EditOptions): Promise<void> {
  if (!edits.length) throw new UserError('no job was given; "edid edit --help" lists them');
  const files = findFiles(paths);
  if (files.length > 1 && options.output !== undefined) throw new UserError('-o takes one input');
  await forEachInput(
    paths,
    async (input) => {
      if (input.kind === 'edid' || input.withinFolder === undefined) await editFile(edidInput(input), edits, options);
    },
    { files },
  );
}
