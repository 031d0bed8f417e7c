import type { TextDocument } from 'vscode-languageserver-textdocument';
import { isReadable } from '../../core/board/model';
import { pickTiming, type Board } from '../../core/board/read';
import { SourceError } from '../../core/c/tokens';
import { UserError } from '../../core/errors';
import { boardTimingName } from '../../core/spec/describe-board';
import { draftBoardSpec } from '../../core/spec/draft-board';
import { BOARD_DRAFT, BOARD_TIMINGS } from '../../protocol/board';
import { handler, type Handler, type Workspace } from '../language';
import { boardFileOf, boardOf, textAt } from './files';

export { hoverOnTiming } from './hover';

async function withBoard<Result>(
  uri: string,
  workspace: Workspace,
  use: (board: Board, document: TextDocument) => Result,
): Promise<Result> {
  const document = await textAt(uri, workspace);
  if (!document) throw new UserError('Open a device tree, a panel driver or a modeline first.');
  try {
    return use(boardOf(await boardFileOf(document, workspace)), document);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const place = error instanceof SourceError ? `on line ${document.positionAt(error.span.start).line + 1}, ` : '';
    throw new UserError(`No timing can be read from this file: ${place}${error.message}.`);
  }
}

export const BOARD_HANDLERS: Handler[] = [
  handler(BOARD_TIMINGS, ({ uri }, workspace) =>
    withBoard(uri, workspace, ({ entries }, document) =>
      entries.map((entry) => ({
        name: entry.name,
        summary: isReadable(entry) ? boardTimingName(entry) : entry.error.message,
        aliases: entry.aliases,
        lines: [document.positionAt(entry.span.start).line, document.positionAt(entry.span.end).line] as const,
      })),
    ),
  ),
  handler(BOARD_DRAFT, ({ uri, name, boardPath }, workspace) =>
    withBoard(uri, workspace, (board) => draftBoardSpec(board, pickTiming(board, name, 'pick one'), boardPath)),
  ),
];
