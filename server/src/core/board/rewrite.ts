import { evaluate } from '../c/evaluate';
import { spanOfTokens, splitAt, type Token } from '../c/tokens';
import { ifPossible } from '../errors';
import type { Change, Span } from '../finding';
import { applyChanges } from '../formats/changes';
import { decimal } from '../text';
import type { Timing } from '../timing/timing';
import {
  isReadable,
  type BoardAxis,
  type BoardEntry,
  type BoardFigure,
  type BoardTiming,
  type Cell,
  type Stated,
} from './model';
import { readBoard, type Board } from './read';

type Edit = (throughMacros: boolean) => Change[];

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The one number that some tokens come to. If a macro gives it, that is in the macro's definition. */
function literalOf(tokens: readonly Token[], throughMacros: boolean): Span | undefined {
  const [only, ...others] = tokens.filter(({ text }) => text !== '(' && text !== ')');
  if (others.length || only?.kind !== 'number') return undefined;
  return throughMacros || only.written?.start === only.start ? only.written : undefined;
}

function cellChange({ value, span, tokens }: Cell, wanted: number, throughMacros: boolean): Change[] {
  const { start, end } = literalOf(tokens, throughMacros) ?? span;
  return wanted === value ? [] : [{ start, end, text: decimal(wanted, 6) }];
}

/** A mark that is written as the sum of its parts stays one. */
function markChange(mark: Cell, from: readonly number[], to: readonly number[], throughMacros: boolean): Change[] {
  const isBracketed = mark.tokens.length > 1 && splitAt(mark.tokens, '+').length === 1;
  const terms = splitAt(isBracketed ? mark.tokens.slice(1, -1) : mark.tokens, '+');
  const isPart = (term: Token[], at: number): boolean => !at || ifPossible(() => evaluate(term)) === from[at];
  if (terms.length !== from.length || !terms.every(isPart)) return cellChange(mark, sum(to), throughMacros);
  return terms.flatMap((tokens, at) =>
    cellChange({ value: from[at], span: spanOfTokens(tokens), tokens }, to[at], throughMacros),
  );
}

/** A range follows its typical value where it has to. */
function figureChange({ cells, min, typ, max }: BoardFigure, wanted: number, throughMacros: boolean): Change[] {
  const range = min === max ? [wanted, wanted, wanted] : [Math.min(min, wanted), wanted, Math.max(max, wanted)];
  return wanted === typ ? [] : cells.flatMap((cell, at) => cellChange(cell, range[at], throughMacros));
}

function axisChange({ parts, marks }: BoardAxis, wanted: readonly number[], throughMacros: boolean): Change[] {
  const sizes = parts.map(({ typ }) => typ);
  return marks
    ? marks.flatMap((mark, at) => markChange(mark, sizes.slice(0, at + 1), wanted.slice(0, at + 1), throughMacros))
    : parts.flatMap((part, at) => figureChange(part, wanted[at], throughMacros));
}

const figuresOf = ({ clock, horizontal, vertical }: BoardTiming): BoardFigure[] => [
  clock,
  ...horizontal.parts,
  ...vertical.parts,
];

/** All that an entry says, and nothing of where. */
const content = (entry: BoardEntry): string =>
  JSON.stringify(entry, (key, value) => (['name', 'span', 'cells', 'marks'].includes(key) ? undefined : value));

function entriesAfter(board: Board, changes: readonly Change[]): readonly BoardEntry[] {
  return ifPossible(() => readBoard({ ...board, text: applyChanges(board.text, changes) }).entries) ?? [];
}

/** The changes of `edit`, if the file then reads as wanted and its other timings as before. Macros may be shared. */
function proven(board: Board, timing: BoardTiming, edit: Edit, isWanted: (after: BoardTiming) => boolean): Change[] {
  for (const throughMacros of [true, false]) {
    const unique = new Map(edit(throughMacros).map((change) => [change.start, change]));
    const changes = [...unique.values()];
    const after = changes.length ? entriesAfter(board, changes) : [];
    const holds = (entry: BoardEntry, at: number): boolean =>
      board.entries[at] === timing
        ? isReadable(entry) && isWanted(entry)
        : content(entry) === content(board.entries[at]);
    if (after.length === board.entries.length && after.every(holds)) return changes;
  }
  return [];
}

/** The smallest changes that give a timing other typical figures, in the file's own style. None where it cannot take them. */
export function retimeChanges(board: Board, timing: BoardTiming, wanted: Timing): Change[] {
  const hertz = Math.round(wanted.clockKHz * 1000);
  const clock = timing.clockUnitHz === 1000 ? Math.round(wanted.clockKHz) : hertz / timing.clockUnitHz;
  const [across, down] = [wanted.horizontal, wanted.vertical].map(({ front, sync, back }, side) => [
    side ? wanted.height : wanted.width,
    front,
    sync,
    back,
  ]);
  return proven(
    board,
    timing,
    (throughMacros) => [
      ...figureChange(timing.clock, clock, throughMacros),
      ...axisChange(timing.horizontal, across, throughMacros),
      ...axisChange(timing.vertical, down, throughMacros),
    ],
    (after) => figuresOf(after).every(({ typ }, at) => typ === [clock, ...across, ...down][at]),
  );
}

/** Sets one end of a range. */
export function limitChanges(
  board: Board,
  timing: BoardTiming,
  figure: BoardFigure,
  limit: 'min' | 'max',
  wanted: number,
): Change[] {
  const expected = figuresOf(timing).map((each) => (each === figure ? { ...each, [limit]: wanted } : each));
  const values = (figures: BoardFigure[]): string => figures.map(({ min, typ, max }) => [min, typ, max]).join();
  return proven(
    board,
    timing,
    (throughMacros) => cellChange(figure.cells[limit === 'min' ? 0 : 2], wanted, throughMacros),
    (after) => values(figuresOf(after)) === values(expected),
  );
}

/** Writes another value for what `pick` finds in a timing. The other timings of its panel change with it. */
export function statedChanges(
  board: Board,
  timing: BoardTiming,
  pick: (timing: BoardTiming) => Stated | undefined,
  wanted: string | number,
): Change[] {
  const stated = pick(timing);
  const text = stated?.spell?.(wanted);
  if (!stated || text === undefined) return [];
  const changes = [{ start: stated.span.start, end: stated.span.end, text }];
  const after = entriesAfter(board, changes).at(board.entries.indexOf(timing));
  // A macro may give several flags, and all of them would go.
  const isOneWord = (span: Span): boolean => span.start === stated.span.start && span.end === stated.span.end;
  const sharers = [timing.horizontal.polarity, timing.vertical.polarity, ...Object.values(timing.facts)].filter(
    (other) => other?.spell && isOneWord(other.span),
  );
  return after && isReadable(after) && pick(after)?.value === wanted && sharers.length === 1 ? changes : [];
}
