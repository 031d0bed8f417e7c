import { diagnose, mend, type Diagnosis, type Mending, type Topic } from '../diagnosis';
import { Edid } from '../edid';
import type { Dump } from '../formats/dump';
import { applyEdit } from '../jobs/apply';
import { linuxView, type LinuxView } from '../linux';
import { wholeBytes, type EdidDocument } from './document';

/** A binary that starts with its one EDID would be handed to Linux whole, with all that follows that. */
export function linuxViewOf({ text, dumps, content }: EdidDocument, dump: Dump): LinuxView {
  const isLoneBinary = text === undefined && dumps.length === 1 && dump.span.start === 0;
  return linuxView(new Edid(wholeBytes(dump)), isLoneBinary ? content.subarray(dump.bytes.length) : dump.spare);
}

export function diagnoseDump(dump: Dump, topic: Topic): Diagnosis {
  return diagnose(new Edid(wholeBytes(dump)), topic);
}

export function mendDump(dump: Dump, topic: Topic): Mending & { readonly dump: Dump } {
  return { dump, ...mend(wholeBytes(dump), topic, applyEdit) };
}
