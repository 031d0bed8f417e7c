import type { EdidFinding, FileFinding } from '../finding';
import type { Dump } from '../formats/dump';
import { findingJson, type FindingJson } from '../present/json';
import type { EdidDocument } from './document';

/** A finding with its place in the file: a line and a column, or in a binary an offset from the EDID's start. */
export function placedJson(
  document: EdidDocument,
  dump: Dump | undefined,
  finding: EdidFinding | FileFinding,
  brief = false,
): FindingJson {
  const { span, node, offset = 0 } = finding;
  if (document.text === undefined) {
    const place = span && { offset: span.start - (dump?.spanOf(0).start ?? 0), length: span.end - span.start };
    return findingJson(finding, place, brief);
  }
  const own = span ?? (node && dump?.spanOfNode?.(node)) ?? dump?.spanOf(Math.min(offset, dump.bytes.length - 1));
  return findingJson(finding, document.lineAndColumn(own?.start ?? 0), brief);
}
