import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Hover, Position } from 'vscode-languageserver-types';
import { isReadable, type BoardEntry } from '../../core/board/model';
import { mayHoldTiming } from '../../core/board/sniff';
import { ifPossible, sentence } from '../../core/errors';
import type { Span } from '../../core/finding';
import { describeBoardTiming } from '../../core/spec/describe-board';
import type { Workspace } from '../language';
import { escaped } from '../presentation';
import { boardFileOf, boardOf } from './files';

/** A device tree may set a figure again, far from its node. */
function spansOf(entry: BoardEntry): Span[] {
  const figures = isReadable(entry) ? [entry.clock, ...entry.horizontal.parts, ...entry.vertical.parts] : [];
  return [entry.span, ...figures.map(({ span }) => span)];
}

export async function hoverOnTiming(
  document: TextDocument,
  position: Position,
  workspace: Workspace,
): Promise<Hover | undefined> {
  if (!mayHoldTiming(document.getText())) return undefined;
  const at = document.offsetAt(position);
  const file = await boardFileOf(document, workspace);
  const board = ifPossible(() => boardOf(file));
  const entry = board?.entries.findLast((each) => spansOf(each).some(({ start, end }) => at >= start && at <= end));
  if (!board || !entry) return undefined;
  if (!isReadable(entry)) {
    const line = document.positionAt(entry.error.span.start).line + 1;
    const why = sentence(`This timing cannot be read: on line ${line}, ${entry.error.message}`);
    return { contents: { kind: 'markdown', value: escaped(why) } };
  }
  const { title, facts, notes } = describeBoardTiming(board, entry);
  const parts = [
    `**${escaped(title)}**`,
    facts.map(({ label, text }) => `- ${escaped(label)}: ${escaped(text)}`).join('\n'),
    ...notes.map((note) => `⚠ ${escaped(note)}`),
  ];
  return { contents: { kind: 'markdown', value: parts.join('\n\n') } };
}
