import { diagnose, mend, type Diagnosis, type Mending, type Question } from '../diagnosis';
import { Edid } from '../edid';
import type { Dump } from '../formats/dump';
import { applyEdit } from '../jobs/apply';
import { linuxView, type LinuxView } from '../linux';
import { wholeBytes, type EdidDocument } from './document';
import { tailOf } from './tail';

export function linuxViewOf(document: EdidDocument, dump: Dump): LinuxView {
  return linuxView(new Edid(wholeBytes(dump)), tailOf(document, dump));
}

export function diagnoseDump(document: EdidDocument, dump: Dump, topic: Question): Diagnosis {
  return diagnose(new Edid(wholeBytes(dump)), topic, tailOf(document, dump));
}

export function mendDump(dump: Dump, topic: Question): Mending & { readonly dump: Dump } {
  return { dump, ...mend(wholeBytes(dump), topic, applyEdit) };
}
