import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { importDatasheet, type ImportedDatasheet } from '../../core/datasheet';
import { UserError } from '../../core/errors';
import { decodeText } from '../../core/formats/encoding';
import { changeText } from '../../core/present/diff';
import {
  digestOf,
  draftWithSources,
  figureChangeText,
  hasSources,
  isOpen,
  namesModel,
  planUpdate,
  reviewOf,
  type Sources,
} from '../../core/review';
import { isPanelSpec } from '../../core/spec';
import { listed, plural, printable } from '../../core/text';
import type { FileToWrite } from '../../disk/write';
import { Sheet, sheetKindOf } from '../../pdf';
import { readContent } from '../io/files';
import { print, say, showProgress } from '../io/output';
import { sayNotes, writeFiles } from '../io/save';
import { EXIT_FAILED, fail, raiseExitStatus } from '../io/status';

export interface ImportOptions {
  readonly outDir?: string;
  readonly update?: string;
  readonly dryRun?: boolean;
  readonly force?: boolean;
}

interface Outcome {
  readonly specText: string;
  readonly files: readonly FileToWrite[];
}

async function importedOf(content: Uint8Array): Promise<ImportedDatasheet> {
  if (sheetKindOf(content)) {
    const sheet = new Sheet(content.slice());
    return sheet.import({ onProgress: ({ message }) => showProgress(message) }).finally(() => sheet.close());
  }
  const text = decodeText(content)?.text;
  if (text === undefined) throw new UserError("it is not a PDF, a PNG, a JPEG or a datasheet's text");
  return importDatasheet(text);
}

const readIfThere = (path: string): Uint8Array | undefined => (existsSync(path) ? readContent(path) : undefined);

async function drafted(
  spec: string,
  imported: ImportedDatasheet,
  sheet: Sources['sheet'] | undefined,
  force = false,
): Promise<Outcome> {
  const specText = sheet ? await draftWithSources(imported, sheet) : imported.specText;
  const files = [{ path: spec, content: specText }];
  if (imported.edidText !== undefined)
    files.push({ path: join(dirname(spec), `${imported.model}.edid`), content: imported.edidText });
  const taken = force ? [] : files.map(({ path }) => path).filter((path) => existsSync(path));
  const orUpdate = sheet && taken.includes(spec) ? `, and --update ${spec} keeps what the spec has` : '';
  if (taken.length) throw new UserError(`${listed(taken)} would be overwritten; --force allows that${orUpdate}`);
  return { specText, files };
}

/** Prints what changes. */
async function updated(spec: string, imported: ImportedDatasheet, sheet: Sources['sheet']): Promise<Outcome> {
  const content = readIfThere(spec);
  const file = content && decodeText(content);
  if (!file || !isPanelSpec(file.text)) throw new UserError(`${spec} is not ${content ? 'a panel spec' : 'there'}`);
  const beside = (path: string): string => join(dirname(spec), path);
  const update = await planUpdate(file.text, imported, sheet, async (path) => readIfThere(beside(path)));
  const { specText, changes, edidFile, edidChanges, notes } = update;
  const lines = [...changes.map(figureChangeText), ...edidChanges.map((change) => `${changeText(change)} (EDID)`)];
  for (const line of lines.length ? lines : ['No figure has changed.']) print(printable(line));
  sayNotes(spec, notes);
  const files: FileToWrite[] =
    specText === file.text ? [] : [{ path: spec, content: file.encode(specText), expected: content }];
  if (edidFile) files.push({ path: beside(edidFile.path), content: edidFile.text, expected: edidFile.replaces });
  return { specText, files };
}

export async function importFile(path: string, { outDir, update, dryRun, force }: ImportOptions): Promise<void> {
  try {
    if (update !== undefined && (outDir !== undefined || force))
      throw new UserError('--update changes a spec where it is, so it goes with neither --out-dir nor --force');
    const folder = update === undefined ? (outDir ?? '.') : dirname(update);
    const content = readContent(path);
    const sheet = sheetKindOf(content) && {
      path: relative(folder, path).replaceAll(sep, '/'),
      digest: await digestOf(content),
    };
    if (update !== undefined && !sheet) throw new UserError('--update takes a PDF or a picture');
    const imported = await importedOf(content);
    for (const { line, page, severity, message } of imported.notes)
      say(printable(`${path}${line ? `:${line}` : page ? `: page ${page}` : ''}: ${severity}: ${message}`));

    const spec = update ?? join(folder, `${imported.model}.panel.yaml`);
    const isRevision = (): boolean =>
      !force && namesModel(imported) && hasSources(decodeText(readIfThere(spec) ?? new Uint8Array())?.text ?? '');
    const { specText, files } = await (sheet && (update !== undefined || isRevision())
      ? updated(spec, imported, sheet)
      : drafted(spec, imported, sheet, force));
    if (!dryRun) {
      mkdirSync(folder, { recursive: true });
      await writeFiles(files);
    }
    for (const file of files) print(printable(`${dryRun ? 'Would write' : 'Wrote'} ${file.path}`));
    if (imported.notes.some(({ severity }) => severity === 'error')) raiseExitStatus(EXIT_FAILED);
    const open = reviewOf(specText)?.figures.filter(isOpen).length;
    if (open && !dryRun)
      sayNotes(spec, [`${plural(open, 'figure')} to review, which the editor shows beside the page.`]);
  } catch (error) {
    fail(path, error);
  }
}
