import { evaluate } from '../c/evaluate';
import { SourceError, spanOfTokens, type Token } from '../c/tokens';
import type { Span } from '../finding';
import type { BoardAxis, BoardEntry, BoardFigure, BoardFigures, Cell, Stated, UnreadableTiming } from './model';

const MOST_PIXELS = 65535;

export type Constants = (name: string) => number | undefined;

export function cellOf(tokens: readonly Token[], constants?: Constants): Cell {
  return { value: evaluate(tokens, constants), span: spanOfTokens(tokens), tokens };
}

export function figureOf(name: string, cells: readonly Cell[], span: Span): BoardFigure {
  if (cells.length !== 1 && cells.length !== 3)
    throw new SourceError(`${name} has ${cells.length} values, and needs one, or min, typ and max`, span);
  const negative = cells.find(({ value }) => value < 0);
  if (negative) throw new SourceError(`${name} is negative`, negative.span);
  const [{ value: min }, { value: typ } = cells[0], { value: max } = cells[0]] = cells;
  return { min, typ, max, span: spanOfTokens(cells.map((cell) => cell.span)), cells };
}

/** Each part lies at the mark that ends it. */
export function axisOfMarks(marks: readonly Cell[]): BoardAxis {
  const parts = marks.map(({ value, span }, index) => {
    const size = value - (index ? marks[index - 1].value : 0);
    return { min: size, typ: size, max: size, span, cells: [] };
  });
  return { parts, marks };
}

export function statedNumber({ value, span }: Cell): Stated | undefined {
  return value > 0 ? { value, span, spell: String } : undefined;
}

/** What a word means, by a table of the words that may stand in its place. */
export function statedWord<Value extends string | number>(
  word: (Span & { readonly text: string }) | undefined,
  meanings: Readonly<Record<string, Value>>,
): Stated<Value> | undefined {
  if (!word || !Object.hasOwn(meanings, word.text)) return undefined;
  return {
    value: meanings[word.text],
    span: { start: word.start, end: word.end },
    spell: (wanted) => Object.keys(meanings).find((text) => meanings[text] === wanted),
  };
}

/** The meaning of the first word of a table that is among some tokens. */
export function statedAmong(
  tokens: readonly Token[] | undefined,
  meanings: Readonly<Record<string, string | number>>,
): Stated | undefined {
  const found = Object.keys(meanings).map((word) => tokens?.find(({ text }) => text === word));
  return statedWord(found.find(Boolean), meanings);
}

/** One timing that cannot be read does not stop the others of its file. */
export function entryOf(named: Omit<UnreadableTiming, 'error'>, read: () => BoardFigures): BoardEntry {
  try {
    const figures = read();
    for (const { parts } of [figures.horizontal, figures.vertical]) {
      if (parts[0].typ < 1) throw new SourceError('the picture has no size', parts[0].span);
      const huge = parts.find(({ min, typ, max }) => Math.max(min, Math.abs(typ), max) > MOST_PIXELS);
      if (huge) throw new SourceError(`this is more than the ${MOST_PIXELS} that Linux can count`, huge.span);
    }
    return { ...named, ...figures };
  } catch (error) {
    if (error instanceof SourceError) return { ...named, error };
    throw error;
  }
}
