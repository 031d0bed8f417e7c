import { edidOf } from '../../core/document';
import { decodedJson } from '../../core/present/json';
import { reportLines } from '../../core/present/report';
import { printable } from '../../core/text';
import { printAnswer } from '../io/answers';
import { forEachInput, type EdidInput } from '../io/inputs';
import { printJson, say } from '../io/output';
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
    const lines = reportLines(edid, { everyField: options.fields });
    printAnswer(input, dump, isOneOfMany, [...notes.map((note) => `Note: ${printable(note)}\n`), ...lines]);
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
