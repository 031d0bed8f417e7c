import { edidOf } from '../../core/document';
import { columns } from '../../core/present/columns';
import { MODE_HEADINGS, modeCells } from '../../core/present/modes';
import { forEachEdidFile, printAnswer } from '../io/answers';

export interface ModesOptions {
  readonly index?: number;
}

export async function modes(paths: string[], { index }: ModesOptions): Promise<void> {
  await forEachEdidFile(paths, (input, isOneOfMany) => {
    for (const dump of input.document.chosen(index)) {
      const rows = modeCells(edidOf(dump));
      printAnswer(input, dump, isOneOfMany, rows.length ? columns([MODE_HEADINGS, ...rows]) : ['It lists no mode.']);
    }
  });
}
