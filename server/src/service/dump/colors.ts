import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { SemanticTokens } from 'vscode-languageserver-types';
import type { Span } from '../../core/finding';
import { TOKEN_TYPES } from '../../protocol/capabilities';
import { analyze, MOST_DUMPS_LISTED, type PlacedEdid } from './analysis';
import { isUnused, segmentsOf } from './segments';

const STRUCTURE = TOKEN_TYPES.indexOf('edidStructure');
const UNUSED = TOKEN_TYPES.indexOf('edidUnused');
const FIELD_COLORS = STRUCTURE;

function coloredBytes({ edid, dump }: PlacedEdid): (Span & { type: number })[] {
  const colored: (Span & { type: number })[] = [];
  let [turn, type] = [0, -1];
  for (const { offset, length, fields } of edid.blocks.flatMap(segmentsOf)) {
    const isStructure = fields.every(({ role }) => role !== undefined && role !== 'raw');
    const own = fields.every(isUnused) ? UNUSED : isStructure ? STRUCTURE : undefined;
    type = own === undefined || own === type ? turn++ % FIELD_COLORS : own;
    for (let at = offset; at < offset + length; at++) {
      const { start, end } = dump.spanOf(at);
      colored.push({ start, end, type });
    }
  }
  return colored;
}

export function colors(document: TextDocument): SemanticTokens {
  const spans = analyze(document)
    .edids.slice(0, MOST_DUMPS_LISTED)
    .flatMap(coloredBytes)
    .sort((a, b) => a.start - b.start);
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  let covered = 0;
  for (const { start, end, type } of spans) {
    const position = document.positionAt(start);
    // Bytes may share characters, but tokens may neither overlap nor cross lines.
    if (start < covered || end <= start || document.positionAt(end).line !== position.line) continue;
    const lines = position.line - previous.line;
    data.push(lines, position.character - (lines ? 0 : previous.character), end - start, type, 0);
    [previous, covered] = [position, end];
  }
  return { data };
}
