import { edidOf } from '../../core/document';
import { decodedJson } from '../../core/present/json';
import { reportLines } from '../../core/present/report';
import { printable } from '../../core/text';
import { dumpName, forEachInput, type EdidInput } from '../io/inputs';
import { print, printJson, say } from '../io/output';
import { findFiles } from '../io/files';

export interface DecodeOptions {
  readonly json?: boolean;
  readonly fields?: boolean;
}

function decodeEdids(input: EdidInput, options: DecodeOptions, isOneOfMany: boolean): void {
  const { dumps, problems } = input.document;
  for (const { severity, message } of problems) if (severity !== 'error') say(printable(`${input.path}: ${message}`));
  dumps.forEach((dump, index) => {
    const edid = edidOf(dump);
    const notes = dump.problems.map(({ message }) => message);
    if (options.json) {
      const { form, label = null } = dump;
      printJson({ file: input.path, index, ...decodedJson(edid, options.fields ?? false), form, label, notes });
      return;
    }
    const isNamed = isOneOfMany || dumps.length > 1;
    if (isNamed) print(printable(`==> ${dumpName(input, dump)}${dump.label ? ` (${dump.label})` : ''} <==`));
    for (const note of notes) print(`Note: ${printable(note)}\n`);
    print(reportLines(edid, { everyField: options.fields }).join('\n') + (isNamed ? '\n' : ''));
  });
}

export async function decode(paths: string[], options: DecodeOptions): Promise<void> {
  const files = findFiles(paths);
  await forEachInput(
    paths,
    (input) =>
      input.kind === 'edid'
        ? decodeEdids(input, options, files.length > 1)
        : import('./spec').then(({ decodeSpec }) => decodeSpec(input, options.json ?? false)),
    { files },
  );
}
