import { copyOf } from '../core/bytes';
import { requireKnownCode } from '../core/catalog';
import { parseTopic } from '../core/diagnosis';
import { changeEdids, EdidDocument, edidOf, exportEdid, wholeBytes } from '../core/document';
import { byDump, editDump, forChosen, repairDump } from '../core/document/change';
import { placedJson } from '../core/document/findings';
import { diagnoseDump, linuxViewOf, mendDump } from '../core/document/linux';
import { UserError } from '../core/errors';
import type { Dump } from '../core/formats/dump';
import { jobEdit } from '../core/jobs';
import { diagnosisJson } from '../core/present/diagnosis';
import { decodedJson } from '../core/present/json';
import { linuxJson } from '../core/present/linux';
import { checkEdid } from '../core/rules/check';
import { isIgnored } from '../core/rules/ignored';
import type { AppliedFix } from '../public/edits';
import type { EdidFile, FoundEdid, Source } from '../public/file';

export function documentOf(source: Source): EdidDocument {
  if (typeof source === 'string') return new EdidDocument(source);
  // The caller may go on to change its array.
  if (ArrayBuffer.isView(source)) return new EdidDocument(copyOf(source));
  throw new UserError('A source is the content of a file, as a Uint8Array or a string.');
}

/** Throws unless it holds an EDID, and every one can be read. */
export function requireReadable(document: EdidDocument): EdidDocument {
  const failure = document.failures.at(0);
  if (failure) throw new UserError(`${failure.at ? `Line ${failure.at.line}: ` : ''}${failure.message}`);
  return document;
}

export function onlyDump(source: Source): Dump {
  const { dumps, distinctDumps } = requireReadable(documentOf(source));
  if (distinctDumps.length === 1) return dumps[0];
  throw new UserError(`It holds ${dumps.length} EDIDs. Use open(), or pick one of those that read() gives.`);
}

function foundEdid(document: EdidDocument, dump: Dump): FoundEdid {
  return {
    bytes: copyOf(dump.bytes),
    form: dump.form,
    label: dump.label,
    decode: ({ fields = false } = {}) => decodedJson(edidOf(dump), fields),
    check: ({ ignored = [] } = {}) =>
      [...dump.problems.filter(({ code }) => !isIgnored(code, ignored)), ...checkEdid(edidOf(dump), ignored)].map(
        (finding) => placedJson(document, dump, finding),
      ),
    linux: () => linuxJson(linuxViewOf(document, dump)),
    why: (topic) => diagnosisJson(diagnoseDump(document, dump, parseTopic(topic))),
    convert: (form, options) => exportEdid(dump.bytes, form, { ...options, from: { document, dump } }),
  };
}

export function fileOf(
  document: EdidDocument,
  notes: readonly string[] = [],
  applied: readonly AppliedFix[] = [],
): EdidFile {
  type Result = { dump: Dump; bytes: Uint8Array; notes?: readonly string[]; applied?: readonly AppliedFix[] };
  const next = (index: number | undefined, work: (dump: Dump) => Result): EdidFile => {
    const results = forChosen(index === undefined ? requireReadable(document) : document, index, work);
    const rewritten = changeEdids(document, byDump(results));
    return fileOf(
      new EdidDocument(rewritten.content),
      [...notes, ...results.flatMap((result) => result.notes ?? []), ...rewritten.notes],
      [...applied, ...results.flatMap((result) => result.applied ?? [])],
    );
  };
  const edit: EdidFile['edit'] = (edits, { index } = {}) => next(index, (dump) => editDump(dump, [edits].flat()));
  return {
    content: copyOf(document.content),
    text: document.text,
    edids: document.dumps.map((dump) => foundEdid(document, dump)),
    problems: document.problems.map((problem) => placedJson(document, undefined, problem)),
    notes,
    applied,
    edit,
    mend: (topic, { index } = {}) => next(index, (dump) => mendDump(dump, parseTopic(topic))),
    job: (id, inputs, which) =>
      edit(
        jobEdit(id, inputs, (source) => wholeBytes(onlyDump(source as Source))),
        which,
      ),
    fix({ index, ...options } = {}) {
      options.rules?.forEach(requireKnownCode);
      return next(index, (dump) => {
        const repaired = repairDump(dump, options);
        if (repaired.damage) throw new UserError(repaired.damage);
        return repaired;
      });
    },
  };
}
