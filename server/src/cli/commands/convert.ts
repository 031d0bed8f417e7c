import { mkdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../../core/errors';
import { FORMS, installAdvice, writeForm } from '../../core/formats/write';
import { withoutExtension } from '../../core/formats/written/names';
import { printable } from '../../core/text';
import { findFiles, STANDARD_STREAM, type FoundFile } from '../io/files';
import { chosenDumps, edidInput, forEachInput, onlyDump, type EdidInput } from '../io/inputs';
import { say } from '../io/output';
import { writeResult } from '../io/save';
import { fail } from '../io/status';

export interface ConvertOptions {
  readonly to: string;
  readonly output?: string;
  readonly outDir?: string;
  readonly index?: number;
  readonly csv?: boolean;
}

function stemOf(path: string): string {
  return path === STANDARD_STREAM ? 'edid' : withoutExtension(path);
}

/** Writes one EDID in a form, and says how to install it where that form is an override. */
export function writeInForm(
  form: string,
  bytes: Uint8Array,
  target: string,
  options: { csv?: boolean; advise?: boolean } = {},
): void {
  const csv = options.csv ?? /\.csv$/i.test(target);
  writeResult(target, writeForm(form, bytes, { name: basename(stemOf(target)), csv }));
  const advice = options.advise && target !== STANDARD_STREAM && installAdvice(form, bytes, basename(target));
  if (advice) say(advice.split('\n').map(printable).join('\n'));
}

function noteAssumptions({ path, reading }: EdidInput): void {
  for (const { problems } of [reading, ...reading.dumps])
    for (const { severity, message } of problems) if (severity !== 'error') say(printable(`${path}: ${message}`));
}

/** Two names that differ only in case are one file on Windows and macOS. */
function identity(path: string): string {
  return process.platform === 'linux' ? resolve(path) : resolve(path).toLowerCase();
}

async function convertIntoFolder(paths: string[], folder: string, options: ConvertOptions): Promise<void> {
  const files = findFiles(paths);
  const formExtension = options.csv ? 'csv' : FORMS.find(({ id }) => id === options.to)?.extension;
  const extension = `.${formExtension?.replace(/^\./, '')}`;
  const stemIn = (file: FoundFile): string => join(folder, stemOf(file.withinFolder ?? basename(file.path)));
  const sources = new Set(files.map(({ path }) => identity(path)));

  // All targets are known before the first is written, so that neither of two rivals wins.
  const planned: { source: string; target: string; bytes: Uint8Array }[] = [];
  const claims = new Map<string, string[]>();
  await forEachInput(
    paths,
    (input) => {
      if (input.kind === 'spec' && input.withinFolder !== undefined) return;
      const dumps = chosenDumps(edidInput(input), options.index);
      noteAssumptions(edidInput(input));
      dumps.forEach(({ bytes }, index) => {
        const target = stemIn(input) + (dumps.length > 1 ? `-${index}` : '') + extension;
        planned.push({ source: input.path, target, bytes });
        claims.set(identity(target), [...(claims.get(identity(target)) ?? []), input.path]);
      });
    },
    { files },
  );
  for (const { source, target, bytes } of planned) {
    try {
      const rivals = claims.get(identity(target)) ?? [];
      if (rivals.length > 1) throw new UserError(`${rivals.join(' and ')} would both be written to ${target}`);
      if (sources.has(identity(target))) throw new UserError(`${target} is an input, and would be overwritten`);
      mkdirSync(dirname(target), { recursive: true });
      writeInForm(options.to, bytes, target, { csv: options.csv, advise: planned.length === 1 });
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
  if (files.length > 1 && output !== STANDARD_STREAM)
    throw new UserError('-o takes one input; use --out-dir for several');
  await forEachInput(
    paths,
    (found) => {
      const input = edidInput(found);
      noteAssumptions(input);
      const dumps = output === STANDARD_STREAM ? chosenDumps(input, index) : [onlyDump(input, index)];
      for (const { bytes } of dumps) writeInForm(to, bytes, output, { csv, advise: true });
    },
    { files },
  );
}
