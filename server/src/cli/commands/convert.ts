import { mkdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { exportEdid, type Exported } from '../../core/document';
import { UserError } from '../../core/errors';
import type { Dump } from '../../core/formats/dump';
import { FORMS, formOfFileName } from '../../core/formats/write';
import { withoutExtension } from '../../core/formats/written/names';
import { printable } from '../../core/text';
import { findFiles, identity, isStandardInput, isStandardOutput, STANDARD_STREAM, type FoundFile } from '../io/files';
import { edidInput, forEachInput, onlyDump, type EdidInput } from '../io/inputs';
import { say } from '../io/output';
import { isSameFile, saveInPlace, writeExported } from '../io/save';
import { fail } from '../io/status';

export interface ConvertOptions {
  readonly to: string;
  readonly output?: string;
  readonly outDir?: string;
  readonly index?: number;
  readonly csv?: boolean;
}

/** Writes a new EDID in the form that the file's name asks for. */
export function writeNewEdid(bytes: Uint8Array, target: string, inputs: readonly string[]): Promise<void> {
  const fileName = isStandardOutput(target) ? '' : target;
  return writeExported(target, exportEdid(bytes, formOfFileName(fileName) ?? 'hex', { fileName }), inputs);
}

function converted({ document }: EdidInput, dump: Dump, target: string, { to, csv }: ConvertOptions): Exported {
  const fileName = isStandardOutput(target) ? '' : target;
  return exportEdid(dump.bytes, to, { fileName, csv, from: { document, dump } });
}

function advise({ advice }: Exported): void {
  if (advice) say(advice.split('\n').map(printable).join('\n'));
}

function noteAssumptions({ path, document }: EdidInput): void {
  for (const { problems } of [document, ...document.dumps])
    for (const { severity, message } of problems) if (severity !== 'error') say(printable(`${path}: ${message}`));
}

async function convertIntoFolder(paths: string[], folder: string, options: ConvertOptions): Promise<void> {
  const files = findFiles(paths);
  const formExtension = options.csv ? 'csv' : FORMS.find(({ id }) => id === options.to)?.extension;
  const extension = `.${formExtension?.replace(/^\./, '')}`;
  const stemIn = (file: FoundFile): string =>
    join(folder, isStandardInput(file.path) ? 'edid' : withoutExtension(file.withinFolder ?? basename(file.path)));
  const sources = new Set(files.map(({ path }) => identity(path)));

  // All targets are known before the first is written, so that neither of two rivals wins.
  const planned: { source: string; target: string; exported: Exported }[] = [];
  const claims = new Map<string, string[]>();
  await forEachInput(
    paths,
    (input) => {
      if (input.kind === 'spec' && input.withinFolder !== undefined) return;
      const dumps = edidInput(input).document.chosen(options.index);
      noteAssumptions(edidInput(input));
      dumps.forEach((dump, index) => {
        const target = stemIn(input) + (dumps.length > 1 ? `-${index}` : '') + extension;
        planned.push({ source: input.path, target, exported: converted(edidInput(input), dump, target, options) });
        claims.set(identity(target), [...(claims.get(identity(target)) ?? []), input.path]);
      });
    },
    { files },
  );
  for (const { source, target, exported } of planned) {
    try {
      const rivals = claims.get(identity(target)) ?? [];
      if (rivals.length > 1) throw new UserError(`${rivals.join(' and ')} would both be written to ${target}`);
      if (sources.has(identity(target))) throw new UserError(`${target} is an input, and would be overwritten`);
      mkdirSync(dirname(target), { recursive: true });
      await writeExported(target, exported, [source]);
      if (planned.length === 1) advise(exported);
    } catch (error) {
      fail(source, error);
    }
  }
}

export async function convert(paths: string[], options: ConvertOptions): Promise<void> {
  const { to, output = STANDARD_STREAM, outDir, index, csv } = options;
  if (csv && to !== 'table') throw new UserError('--csv goes with --to table');
  if (outDir !== undefined) return convertIntoFolder(paths, outDir, options);
  const files = findFiles(paths);
  if (files.length > 1 && !isStandardOutput(output))
    throw new UserError('-o takes one input; use --out-dir for several');
  await forEachInput(
    paths,
    async (found) => {
      const input = edidInput(found);
      noteAssumptions(input);
      const takesAll = isStandardOutput(output) && index === undefined;
      const dumps = takesAll ? input.document.distinctDumps : [onlyDump(input, index)];
      for (const dump of dumps) {
        const exported = converted(input, dump, output, options);
        // Nothing is lost where a file that is just the EDID takes another form.
        if (isSameFile(input.path, output) && !exported.notes.length) await saveInPlace(input, exported);
        else await writeExported(output, exported, [input.path]);
        if (!isStandardOutput(output)) advise(exported);
      }
    },
    { files },
  );
}
