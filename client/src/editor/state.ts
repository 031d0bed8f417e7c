import { isIgnored, printable, toHex } from '../../../server/src/shared';
import { ignoredFindings, type HexDocument } from './document';
import type { DocumentState, Notice } from './messages';

const MOST_READ_PROBLEMS = 2;

const CONFLICT: Notice = {
  severity: 'warning',
  message: 'This EDID was changed on disk while you were editing it.',
  actions: ['overwrite', 'revert', 'saveAs'],
};

const UNSAVED_TEXT: Notice = {
  severity: 'warning',
  message: 'A text editor has unsaved changes to this file. They show here once they are saved.',
  actions: ['saveText', 'openText'],
};

const STRANDED: Notice = {
  severity: 'warning',
  message: 'Another window left unsaved edits to this file.',
  actions: ['restore', 'discard'],
};

function readNotices(document: HexDocument): Notice[] {
  const { problems, text } = document.file.document;
  const { dump } = document;
  if (!dump) {
    const message = problems[0]?.message ?? 'This file holds no EDID.';
    return [{ severity: 'error', message, actions: text === undefined ? [] : ['openText'] }];
  }
  const ignored = ignoredFindings(document.uri);
  return dump.problems
    .filter(({ code }) => !isIgnored(code, ignored))
    .slice(0, MOST_READ_PROBLEMS)
    .map(({ severity, message }) => ({ severity, message, actions: dump.sound || !text ? [] : ['openText'] }));
}

function serverNotice(fault: string): Notice {
  return {
    severity: 'warning',
    message: `Fields and findings are out of date. You can still type over bytes and save. ${fault}`,
    actions: ['retry'],
  };
}

export function stateOf(
  document: HexDocument,
  titles: WeakMap<Uint8Array, string>,
  serverFault: string | undefined,
): DocumentState {
  const { file, index } = document;
  return {
    hex: toHex(document.bytes),
    savedHex: toHex(file.savedBytesAt(index)),
    dumps: file.dumps.map(({ label, form }, at) => {
      const names = [label, titles.get(file.bytesAt(at))].filter(Boolean);
      return printable(names.join(' · ') || form);
    }),
    index,
    notices: [
      ...(document.inConflict ? [CONFLICT] : []),
      ...(document.strandedEdits.length ? [STRANDED] : []),
      ...(document.hasUnsavedText ? [UNSAVED_TEXT] : []),
      ...(serverFault ? [serverNotice(serverFault)] : []),
      ...readNotices(document),
    ],
  };
}
