import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Hover, InlayHint, Position, Range } from 'vscode-languageserver-types';
import { keyAt } from '../../core/spec';
import { derivedFacts } from '../../core/spec/derived';
import { boardValues } from '../../core/spec/describe-board';
import { edidValues } from '../../core/spec/edid-values';
import { expectation, type Key } from '../../core/spec/format/shapes';
import { toRange } from '../dump/analysis';
import { escaped } from '../presentation';
import type { Workspace } from '../language';
import { found, linkedEdid, specOf } from './linked';
import { linkedBoard } from './linked-board';

/** A key's meaning and what it takes, as Markdown. */
export function keyDocumentation(key: Key): string {
  const { shape, help, unit } = key;
  if (shape.kind === 'group') return escaped(help);
  const takes =
    shape.kind === 'choice'
      ? [...shape.choices].map(([value, meaning]) => `- \`${value}\`: ${escaped(meaning)}`).join('\n')
      : escaped(`Takes ${expectation(key)}${unit ? `, in ${unit}` : ''}.`);
  return `${escaped(help)}\n\n${takes}`;
}

/** What each linked file has for the keys of the spec. */
async function linkedValues(
  document: TextDocument,
  workspace: Workspace,
): Promise<{ name: string; place: string; values: Map<string, string> }[]> {
  const [edid, board] = [found(await linkedEdid(document, workspace)), await linkedBoard(document, workspace)];
  const { panel } = specOf(document);
  return [
    ...(edid ? [{ name: 'EDID', place: 'In the EDID', values: edidValues(panel, edid.edid) }] : []),
    ...(board && 'timing' in board
      ? [{ name: 'Board', place: 'On the board', values: boardValues(panel, board.timing) }]
      : []),
  ];
}

export async function hover(
  document: TextDocument,
  position: Position,
  workspace: Workspace,
): Promise<Hover | undefined> {
  const linked = await linkedValues(document, workspace);
  const spec = specOf(document);
  const at = document.offsetAt(position);
  // Inner places come later. The entries of a pair or a list have no key to speak of.
  const hit = [...spec.places].findLast(([path, { key, value, block }]) => {
    return path && !path.endsWith(']') && at >= key.start && at <= (block ? key.end : Math.max(key.end, value.end));
  });
  if (!hit) return undefined;
  const [path, place] = hit;
  const figurePath = path.replace(/\.(min|typ|max)$/, '');
  const [key, owner] = [keyAt(path), keyAt(figurePath)];
  if (!key || !owner) return undefined;
  const stated = linked.map(({ place: label, values }) => ({ label, text: values.get(figurePath) ?? '' }));
  const facts = [...derivedFacts(spec.panel, figurePath), ...stated.filter(({ text }) => text)];
  const parts = [
    `**${escaped(path)}**`,
    path === figurePath ? keyDocumentation(key) : escaped(`${owner.help} ${key.help}`),
    facts.map(({ label, text }) => `- ${escaped(label)}: **${escaped(text)}**`).join('\n'),
  ];
  const span = at <= place.key.end ? place.key : place.value;
  return { contents: { kind: 'markdown', value: parts.filter(Boolean).join('\n\n') }, range: toRange(document, span) };
}

export async function inlayHints(document: TextDocument, range: Range, workspace: Workspace): Promise<InlayHint[]> {
  const linked = await linkedValues(document, workspace);
  const hints = linked.flatMap(({ name, values }) => [...values].map(([path, text]) => ({ name, path, text })));
  return hints.flatMap(({ name, path, text }) => {
    const place = specOf(document).places.get(path);
    if (!place) return [];
    const position = document.positionAt(place.block ? place.key.end + 1 : place.value.end);
    if (position.line < range.start.line || position.line > range.end.line) return [];
    return { position, label: path === name.toLowerCase() ? text : `${name}: ${text}`, paddingLeft: true };
  });
}
