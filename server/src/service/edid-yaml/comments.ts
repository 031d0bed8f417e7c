import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { InlayHint, Range, TextEdit } from 'vscode-languageserver-types';
import type { Span } from '../../core/finding';
import type { Remark } from '../../core/formats/yaml/remarks';
import { YamlDump } from '../../core/formats/yaml/yaml-dump';
import { analyze, toEdits } from '../dump/analysis';

function remarksIn(document: TextDocument, span: Span = { start: 0, end: Infinity }): Remark[] {
  return analyze(document).edids.flatMap(({ dump, edid }) => (dump instanceof YamlDump ? dump.remarks(edid, span) : []));
}

const isSaid = ({ meaning, comment }: Remark): boolean => comment.text.trim() === `# ${meaning}`;
const nameOf = ({ key, comment }: Remark): string => key + comment.text.trim();

/** A stored file may have meanings as comments. Only one that was seen to match its value is known not to be the user's. */
const generated = new WeakMap<TextDocument, Set<string>>();

/** Looks once, at the first version that has no error. Saving adds what it writes. */
export function noteComments(document: TextDocument): void {
  if (generated.has(document) || !analyze(document).edids.length) return;
  generated.set(document, new Set(remarksIn(document).filter(isSaid).map(nameOf)));
}

function isStale(document: TextDocument, remark: Remark): boolean {
  return !isSaid(remark) && Boolean(generated.get(document)?.has(nameOf(remark)));
}

/** What each line means, as it is typed. */
export function hints(document: TextDocument, range: Range): InlayHint[] {
  return remarksIn(document, { start: document.offsetAt(range.start), end: document.offsetAt(range.end) })
    .filter((remark) => remark.meaning && !isSaid(remark))
    .map((remark) => ({
      position: document.positionAt(remark.comment.end),
      label: isStale(document, remark) ? `now ${remark.meaning}` : remark.meaning,
      paddingLeft: true,
    }));
}

export function renewComments(document: TextDocument): TextEdit[] {
  const renewed = remarksIn(document)
    .filter((remark) => isStale(document, remark))
    .map((remark) => ({ ...remark, comment: { ...remark.comment, text: remark.meaning && ` # ${remark.meaning}` } }));
  for (const remark of renewed) if (remark.meaning) generated.get(document)?.add(nameOf(remark));
  return toEdits(document, renewed.map(({ comment }) => comment));
}
