import { diagnose, parseTopic, type Question } from '../../core/diagnosis';
import { changeEdids } from '../../core/document';
import { byDump, forChosen } from '../../core/document/change';
import { diagnoseDump, mendDump } from '../../core/document/linux';
import { Edid } from '../../core/edid';
import { diagnosisJson, diagnosisLines } from '../../core/present/diagnosis';
import { printable } from '../../core/text';
import { forEachEdidFile, printAnswer } from '../io/answers';
import { isStandardInput } from '../io/files';
import { dumpName, type EdidInput } from '../io/inputs';
import { print, printJson, say } from '../io/output';
import { saveInPlace, sayNotes } from '../io/save';
import { fail } from '../io/status';

export interface WhyOptions {
  readonly json?: boolean;
  readonly fix?: boolean;
  readonly index?: number;
}

function explainFile(input: EdidInput, topic: Question, options: WhyOptions, isOneOfMany: boolean): void {
  const { path, document } = input;
  for (const dump of document.chosen(options.index)) {
    const diagnosis = diagnoseDump(document, dump, topic);
    if (options.json) printJson({ file: path, index: document.dumps.indexOf(dump), ...diagnosisJson(diagnosis) });
    else printAnswer(input, dump, isOneOfMany, diagnosisLines(diagnosis));
  }
}

async function mendFile(input: EdidInput, topic: Question, options: WhyOptions): Promise<void> {
  const { path, document } = input;
  const mendings = forChosen(document, options.index, (dump) => mendDump(dump, topic));
  await saveInPlace(input, changeEdids(document, byDump(mendings)));
  const tell = isStandardInput(path) ? say : print;
  for (const { dump, bytes, applied, notes } of mendings) {
    const [name, after] = [dumpName(input, dump), diagnose(new Edid(bytes), topic)];
    if (options.json) {
      printJson({ file: path, index: document.dumps.indexOf(dump), ...diagnosisJson(after), applied, notes });
      continue;
    }
    for (const { code, title } of applied) tell(printable(`${name}: fixed ${code}: ${title}`));
    tell(printable(`${name}: ${applied.length ? '' : 'nothing was changed. '}${after.summary}`));
    sayNotes(name, notes);
  }
}

export async function why(topicText: string, paths: string[], options: WhyOptions): Promise<void> {
  const topic = parseTopic(topicText);
  if (options.fix && options.json && paths.some(isStandardInput)) {
    return fail('edid why', 'with standard input, --fix prints the EDID, so it cannot print JSON too');
  }
  await forEachEdidFile(paths, (input, isOneOfMany) =>
    options.fix ? mendFile(input, topic, options) : explainFile(input, topic, options, isOneOfMany),
  );
}
