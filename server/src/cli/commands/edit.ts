import { extname } from 'node:path';
import { Edid } from '../../core/edid';
import { applyEdits } from '../../core/jobs/apply';
import type { Edit } from '../../core/edits/edit';
import { UserError } from '../../core/errors';
import type { Dump } from '../../core/formats/dump';
import { formOfFileName } from '../../core/formats/write';
import { changeText, diffEdids } from '../../core/present/diff';
import { printable } from '../../core/text';
import { findFiles } from '../io/files';
import { chosenDumps, dumpName, edidInput, forEachInput, type EdidInput } from '../io/inputs';
import { print, say } from '../io/output';
import { contentWith, saveInPlace, writeResult } from '../io/save';
import { writeInForm } from './convert';

export interface EditOptions {
  readonly output?: string;
  readonly index?: number;
  readonly dryRun?: boolean;
}

/** Extensions that many forms use, so they ask for none. */
const NEUTRAL_EXTENSIONS = new Set(['', '.edid', '.txt']);

/** The form that an output's name asks for, where that is not the input's own. */
function otherForm(input: EdidInput, output: string): string | undefined {
  const extension = extname(output).toLowerCase();
  if (NEUTRAL_EXTENSIONS.has(extension) || extension === extname(input.path).toLowerCase()) return undefined;
  const form = formOfFileName(output);
  return form === 'bin' && input.reading.text === undefined && !input.reading.isHost ? undefined : form;
}

function save(input: EdidInput, edited: ReadonlyMap<Dump, Uint8Array>, { output, dryRun }: EditOptions): void {
  const form = output === undefined ? undefined : otherForm(input, output);
  if (form && output !== undefined) {
    if (edited.size > 1)
      throw new UserError(`it holds ${edited.size} EDIDs and ${output} takes one; pick it with --index`);
    if (!dryRun) for (const bytes of edited.values()) writeInForm(form, bytes, output);
    return;
  }
  const content = contentWith(input, edited);
  if (dryRun) return;
  if (output === undefined) saveInPlace(input, content);
  else writeResult(output, content);
}

function editFile(input: EdidInput, edits: readonly Edit[], options: EditOptions): void {
  const results = chosenDumps(input, options.index).map((dump) => {
    try {
      return { dump, name: dumpName(input, dump), ...applyEdits(dump.bytes, edits) };
    } catch (error) {
      if (!(error instanceof UserError) || input.reading.dumps.length < 2) throw error;
      throw new UserError(`EDID ${input.reading.dumps.indexOf(dump)}: ${error.message}`);
    }
  });
  save(input, new Map(results.map(({ dump, bytes }) => [dump, bytes])), options);
  for (const { dump, name, bytes, notes } of results) {
    if (options.dryRun) {
      const changes = diffEdids(new Edid(dump.bytes), new Edid(bytes));
      print(printable(`${name}: ${changes.length ? 'would change' : 'nothing would change'}`));
      for (const change of changes) print(`  ${printable(changeText(change))}`);
    }
    for (const note of notes) say(printable(`${name}: ${note}`));
  }
}

export async function edit(paths: string[], edits: readonly Edit[], options: EditOptions): Promise<void> {
  if (!edits.length) throw new UserError('no job was given; "edid edit --help" lists them');
  const files = findFiles(paths);
  if (files.length > 1 && options.output !== undefined) throw new UserError('-o takes one input');
  await forEachInput(
    paths,
    (input) => {
      if (input.kind === 'edid' || input.withinFolder === undefined) editFile(edidInput(input), edits, options);
    },
    { files },
  );
}
