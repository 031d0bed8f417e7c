import { BLOCK_SIZE, EDID_HEADER, hex } from '../../../bytes';
import { declaredLength } from '../../../extension-count';
import { MAX_EDID_BYTES } from '../../extent';
import { problem } from '../../problems';
import { type Word, literalsIn, pairsOf, wordsOf } from '../literal';
import type { Candidate } from '../ranking';
import { Source } from '../source';
import { inCode, rowsOfWords } from './elements';
import { blankComments } from './names';

// Register writes that load an EDID: each byte follows its address, in a pair, a call or one packed number.

/** A number, or one byte of a longer one. Only some are fit to be a byte of the EDID. */
interface Cell {
  readonly start: number;
  readonly value: number;
  readonly word?: Word;
}

/** Every `stride`th cell from `first` is a byte, with its address `distance` cells before it. */
interface Pattern {
  readonly first: number;
  readonly stride: number;
  readonly distance: number;
}

const MOST_CELLS_IN_AN_ENTRY = 12;
const FIRST_LOOK = 2000;

function cellsIn(source: Source, start: number, length: number): Cell[] {
  const code = new Source(blankComments(source.text.slice(start, start + length)));
  return literalsIn(code, { start: 0, end: code.text.length }).flatMap((found): Cell[] => {
    const [from, to] = [start + found.from, start + found.to];
    const literal = { ...found, from, to, start: start + found.start, end: start + found.end };
    const { digits, radix = 10 } = literal;
    const words =
      radix === 16 && digits.length > 2 ? pairsOf(digits, literal.start, from, to) : wordsOf(literal, inCode());
    return (
      words?.map((word) => ({ start: word.start, value: word.bytes[0], word })) ?? [
        { start: from, value: parseInt(digits, radix) % 256 },
      ]
    );
  });
}

/** The bytes, for as long as their addresses count on. */
function follow(cells: readonly Cell[], { first, stride, distance }: Pattern, most: number): Word[] {
  const words: Word[] = [];
  for (let at = first; at < cells.length && words.length < most; at += stride) {
    const { word } = cells[at];
    if (!word || cells[at - distance].value !== (cells[first - distance].value + words.length) % 256) break;
    words.push(word);
  }
  return words;
}

function patternIn(cells: readonly Cell[], before: number): Pattern | undefined {
  for (let first = 1; first < cells.length && cells[first].start < before; first++) {
    for (let stride = 2; stride <= MOST_CELLS_IN_AN_ENTRY; stride++) {
      for (const distance of [1, 2].filter((cellCount) => cellCount <= first)) {
        const words = follow(cells, { first, stride, distance }, EDID_HEADER.length);
        if (EDID_HEADER.every((byte, at) => words.at(at)?.bytes[0] === byte)) return { first, stride, distance };
      }
    }
  }
  return undefined;
}

/** The writes whose second is at `at`, unless each has a line and a number to itself and can be read as a table. */
export function* registersAt(source: Source, at: number): Generator<Candidate> {
  const line = source.lineAt(at);
  const start = Math.max(at - 400, (source.lineBefore(line) ?? line).start);
  let cells = cellsIn(source, start, FIRST_LOOK);
  const pattern = patternIn(cells, at);
  if (!pattern) return;
  let words = follow(cells, pattern, MAX_EDID_BYTES);
  const nextCell = (): Cell | undefined => cells.at(pattern.first + words.length * pattern.stride);
  // The last cell of a look may be cut in two.
  const mayGoOn = (): boolean => pattern.first + (words.length + 1) * pattern.stride >= cells.length;
  for (let length = FIRST_LOOK; mayGoOn() && start + length < source.text.length;) {
    cells = cellsIn(source, start, (length *= 4));
    words = follow(cells, pattern, MAX_EDID_BYTES);
  }
  // The registers that are written next may happen to count on.
  const declared = declaredLength(Uint8Array.from(words, (word) => word.bytes[0]));
  if (words.length > declared) words.length -= words.length % BLOCK_SIZE;
  const rows = rowsOfWords(source, words);
  const isPacked = /[\da-f_]/i.test(source.text[words[1].start - 1]);
  if (rows.length === words.length && !isPacked) return;
  const broken = words.length % BLOCK_SIZE ? nextCell() : undefined;
  const message = `The write of byte ${hex(words.length)} should come here, but it is missing or mistyped.`;
  const problems = broken ? [problem('dump/offset-mismatch', message, source.lineAt(broken.start))] : [];
  yield {
    name: 'register writes',
    form: 'register table',
    grid: { rows, problems, fixed: 'each byte has a register of its own' },
    hasSyntax: true,
  };
}
