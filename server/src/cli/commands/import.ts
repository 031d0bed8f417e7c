import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { importDatasheet, type ImportedDatasheet } from '../../core/datasheet';
import { UserError } from '../../core/errors';
import { decodeText } from '../../core/formats/encoding';
import { listed, printable } from '../../core/text';
import { Sheet, sheetKindOf } from '../../pdf';
import { readContent } from '../io/files';
import { print, say, showProgress } from '../io/output';
import { writeFiles } from '../io/save';
import { fail } from '../io/status';

export interface ImportOptions {
  readonly outDir: string;
  readonly force?: boolean;
}

async function imported(path: string): Promise<ImportedDatasheet> {
  const content = readContent(path);
  if (sheetKindOf(content)) {
    const sheet = new Sheet(content.slice());
    return sheet.import({ onProgress: ({ message }) => showProgress(message) }).finally(() => sheet.close());
  }
  const text = decodeText(content)?.text;
  if (text === undefined) throw new UserError("it is not a PDF, a PNG, a JPEG or a datasheet's text");
  return importDatasheet(text);
}

export async function importFile(path: string, { outDir, force }: ImportOptions): Promise<void> {
  try {
    const { model, edidText, specText, notes } = await imported(path);
    const files = new Map([[join(outDir, `${model}.panel.yaml`), specText]]);
    if (edidText !== undefined) files.set(join(outDir, `${model}.edid`), edidText);
    const taken = force ? [] : [...files.keys()].filter((target) => existsSync(target));
    if (taken.length) throw new UserError(`${listed(taken)} would be overwritten; --force allows that`);
    mkdirSync(outDir, { recursive: true });
    for (const { line, page, severity, message } of notes)
      say(printable(`${path}${line ? `:${line}` : page ? `: page ${page}` : ''}: ${severity}: ${message}`));
    await writeFiles([...files].map(([target, content]) => ({ path: target, content })));
    for (const target of files.keys()) print(printable(`Wrote ${target}`));
  } catch (error) {
    fail(path, error);
  }
}
