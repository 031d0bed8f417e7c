import { isReadable, type BoardTiming } from '../../board/model';
import { pickTiming, readBoard, type Board, type BoardFile } from '../../board/read';
import { SourceError } from '../../c/tokens';
import { ifPossible, UserError } from '../../errors';
import { lineFinder } from '../../lines';
import { printable } from '../../text';
import type { Panel } from '../format/keys';
import { checkBoardFacts } from './board-facts';
import { checkBoardResolution, checkBoardTiming } from './board-timing';
import type { Context } from './context';

/** What was found at a spec's `board` path: the panel's timing, or why there is none. */
export type LinkedBoard =
  { readonly board: Board; readonly timing: BoardTiming } | { readonly missing: string; readonly error?: SourceError };

/** Without `board_timing`: the timing that the board starts with, or else the only one of the panel's resolution. */
function timingOf(board: Board, { board_timing: name, display }: Panel): BoardTiming {
  const how = 'name one with board_timing';
  const [width, height] = display?.resolution ?? [];
  const entries = board.entries
    .filter(isReadable)
    .filter(({ horizontal, vertical }) => horizontal.parts[0].typ === width && vertical.parts[0].typ === height);
  if (name !== undefined || !entries.length) return pickTiming(board, name, how);
  return ifPossible(() => pickTiming(board, name, how)) ?? pickTiming({ ...board, entries }, name, how);
}

export function linkBoard(panel: Panel, file: BoardFile, read = readBoard): LinkedBoard {
  try {
    const board = read(file);
    return { board, timing: timingOf(board, panel) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    if (!(error instanceof SourceError)) return { missing: error.message };
    return { missing: `on line ${lineFinder(file.text)(error.span.start).line}, ${error.message}`, error };
  }
}

export function checkBoard(context: Context, linked: LinkedBoard): void {
  if ('missing' in linked) {
    const { missing, error } = linked;
    const message = printable(`No timing can be read from ${context.spec.boardPath}: ${missing}.`);
    const board = error && { span: error.span, says: error.message, fixes: () => [] };
    return context.report('spec/board-missing', 'board', message, { board });
  }
  const comparison = { ...context, ...linked };
  if (!checkBoardResolution(comparison)) return;
  checkBoardTiming(comparison);
  checkBoardFacts(comparison);
}
