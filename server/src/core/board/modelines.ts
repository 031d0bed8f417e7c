import { SourceError } from '../c/tokens';
import { axisOfMarks, entryOf, figureOf, statedWord } from './cells';
import type { BoardAxis, BoardEntry, BoardFigures, Cell } from './model';

const LONGEST_LINE = 1000;
/** As xorg.conf, cvt, an X log and xrandr write it. */
const KEYWORD = /(?:\bmodeline|--newmode)\s+(?:["'“]([^"'”]*)["'”](?:x[\d.]+)?|([^\s"]*[a-z_][^\s"]*))?/i;
const BARE = /^\s*(?:"([^"]*)")?(?=\s*[\d.]+(?:\s+\d+){8}(?:\s+[-+]?[a-z]+)*\s*$)/i;

interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

function figuresOf(words: readonly Word[]): BoardFigures {
  const cells = Array.from({ length: 9 }, (_, index): Cell => {
    const word = words.at(index);
    if (word && (index ? /^\d+$/ : /^\d+(\.\d+)?$/).test(word.text))
      return { value: Number(word.text), span: { start: word.start, end: word.end }, tokens: [] };
    throw new SourceError('a modeline needs the clock in MHz and eight whole numbers', word ?? words[index - 1]);
  });
  const flags = words.slice(9).map((word) => ({ ...word, text: word.text.toLowerCase() }));
  const twice = flags.find(({ text }) => text === 'doublescan' || text === 'vscan');
  if (twice) throw new SourceError('a panel spec cannot describe a timing that sends each line twice', twice);
  const axis = (side: string, marks: readonly Cell[]): BoardAxis => {
    const levels = { [`-${side}sync`]: 'negative', [`+${side}sync`]: 'positive' } as const;
    return { ...axisOfMarks(marks), polarity: flags.map((flag) => statedWord(flag, levels)).find(Boolean) };
  };
  return {
    clock: figureOf('the clock', cells.slice(0, 1), cells[0].span),
    clockUnitHz: 1e6,
    horizontal: axis('h', cells.slice(1, 5)),
    vertical: axis('v', cells.slice(5)),
    interlaced: flags.some(({ text }) => text.startsWith('interlace')),
    facts: {},
  };
}

/** Nine numbers alone count only in a file of one line, since a table may have as many. */
export function modelineTimings(text: string): BoardEntry[] {
  const lines = [...text.matchAll(/^[^#\r\n]+/gm)].filter(([line]) => line.trim() && line.length < LONGEST_LINE);
  return lines.flatMap(({ 0: line, index }) => {
    const head = KEYWORD.exec(line) ?? (lines.length === 1 ? BARE.exec(line) : null);
    if (!head) return [];
    const from = head.index + head[0].length;
    const words = [...line.slice(from).matchAll(/[^\s;"']+/g)].map((word) => {
      const start = index + from + word.index;
      return { text: word[0], start, end: start + word[0].length };
    });
    if (words.length < 3 || !words.slice(0, 3).every((word) => /^\d/.test(word.text))) return [];
    const name = head[1] || head[2] || `${words[1].text}x${words.at(5)?.text ?? '?'}`;
    const span = { start: index + head.index, end: index + line.trimEnd().length };
    return entryOf({ name, aliases: [], span }, () => figuresOf(words));
  });
}
