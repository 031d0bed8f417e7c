import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Hover, Position } from 'vscode-languageserver-types';
import { sketchEdidYaml } from '../../core/formats/yaml/sketch';
import { explainByte, type ByteExplanation } from '../../core/present/explain';
import { analyze, byteAt, PlacedEdid, type Analysis } from '../dump/analysis';
import { hoverMarkdown } from '../dump/hover';

const sketches = new WeakMap<Analysis, PlacedEdid[]>();

function sketchesOf(document: TextDocument): PlacedEdid[] {
  const analysis = analyze(document);
  const placed = sketches.get(analysis) ?? sketchEdidYaml(document.getText()).map((dump) => new PlacedEdid(dump, document));
  sketches.set(analysis, placed);
  return placed;
}

/** A line names one field, though its byte may hold several. */
function narrowedToKey(explanation: ByteExplanation, document: TextDocument, { line }: Position): ByteExplanation {
  const text = document.getText({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } });
  const key = /(\w+):/.exec(text)?.[1];
  const fields = explanation.fields.filter(({ path }) => path.endsWith(`.${key}`));
  return fields.length ? { ...explanation, fields } : explanation;
}

export function hover(document: TextDocument, position: Position): Hover | undefined {
  const { edids } = analyze(document);
  const found = byteAt(document, position, edids.length ? edids : sketchesOf(document));
  if (!found) return undefined;
  const value = hoverMarkdown(narrowedToKey(explainByte(found.placed.edid, found.offset), document, position));
  const caveat = edids.length ? '' : '\n\n⚠ The lines with an error are left out of this.';
  return { contents: { kind: 'markdown', value: value + caveat } };
}
