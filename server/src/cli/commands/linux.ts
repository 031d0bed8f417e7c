import { linuxViewOf } from '../../core/document/linux';
import { linuxJson } from '../../core/present/linux';
import { linuxLines } from '../../core/present/linux-report';
import { forEachEdidFile, printAnswer } from '../io/answers';
import { printJson } from '../io/output';

export interface LinuxOptions {
  readonly json?: boolean;
  readonly index?: number;
}

export async function linux(paths: string[], options: LinuxOptions): Promise<void> {
  await forEachEdidFile(paths, (input, isOneOfMany) => {
    const { path, document } = input;
    for (const dump of document.chosen(options.index)) {
      const view = linuxViewOf(document, dump);
      if (options.json) printJson({ file: path, index: document.dumps.indexOf(dump), ...linuxJson(view) });
      else printAnswer(input, dump, isOneOfMany, linuxLines(view));
    }
  });
}
