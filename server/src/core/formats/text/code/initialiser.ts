import { BLOCK_SIZE, EDID_HEADER } from '../../../bytes';
import { closingOf, splitAt, spanOfTokens, type Token, tokenize } from '../../../c/tokens';
import type { FileFinding, Span } from '../../../finding';
import { plural } from '../../../text';
import { hasKnownVersion } from '../../extent';
import { problem } from '../../problems';
import { Branches } from '../branches';
import { MOST_RUN_BYTES, widthOf } from '../grid';
import type { Word } from '../literal';
import type { Candidate } from '../ranking';
import type { Source } from '../source';
import { mistypedNumber, quoted } from '../stray';
import { declarationBefore, lengthOf } from './declaration';
import { computed, elementAt, listOf, rowsOfWords } from './elements';
import { Names, blankComments } from './names';

// An array as its compiler reads it: with macros, expressions, indices, and zeros for what it leaves out.

/** From a list's bracket to the first FF of a header. */
const OPENING = /[{[(](?:\s|\(\w+\)|\[\w+\] ?=)*\w+\s*,(?:\s|\(\w+\)|\[\w+\] ?=)*(?:0x)?$/i;
const BRACKET = /\/\*[^]{0,4000}?\*\/|(?:\/\/|# ).*|'(?:[^'\\]|\\.)'|([{[(])|([}\])])|$/g;
const LONGEST_LIST = 600_000;
const DEEPEST = 8;
const MOST_UNKNOWN = 100;
/** C's kind of expression with a name in it, and no cast of another language or line of a log. */
const NAMED = /^(?!.*\w \w)(?!(?:byte|char|u?int8\w*) \(|static_cast)(?=.*\b[a-z_])[\w ()+*/%&|^~<>.-]+$/i;
/** Up to this many bytes were more likely lost than left out on purpose. */
const LOST_ROWS = 32;
/** Go binds these operators in another order than C. */
const MIXED_OPERATORS = /(?:<<|>>|&).*[-+*<>]|[-+].*(?:<<|>>|&)/;

function listAround(source: Source, at: number): Span | undefined {
  const opening = /[{[]/.test(source.text[at])
    ? ''
    : OPENING.exec(blankComments(source.before(at, 600)).slice(-300))?.[0];
  if (opening === undefined) return undefined;
  const start = at - opening.length + 1;
  for (let depth = 1, end = start; depth < DEEPEST && end < Math.min(source.text.length, start + LONGEST_LIST);) {
    const { 0: found, 1: opens, 2: closes, index } = source.match(BRACKET, end) as RegExpExecArray;
    depth += opens ? 1 : closes ? -1 : 0;
    if (!depth) return { start, end: index };
    end = index + found.length;
  }
  return undefined;
}

/** Without comments, conditions and the branches that they leave out. Positions count from the list's start. */
function tokensIn(source: Source, list: Span, problems: FileFinding[]): Token[] {
  const branches = new Branches(source, problems);
  let line: Span | undefined = source.lineAt(list.start);
  return tokenize(blankComments(source.slice(list))).filter(({ start }) => {
    while (line && line.end < list.start + start) line = branches.firstRead(source.lineAfter(line));
    return line && line.start <= list.start + start;
  });
}

const textOf = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join(' ');

/** Zeros that stand nowhere. Other values are written out after the word before them. */
function leftOut(after: Word, count: number): Word {
  return computed({ start: after.to, end: after.to }, Array<number>(count).fill(0), (bytes, style) => {
    const needed = Array.from(bytes);
    return `, ${listOf(needed.slice(0, needed.findLastIndex(Boolean) + 1), style)}`;
  });
}

/** An element with a name that has no value here. It keeps its place, so that the bytes around it can be shown. */
function unknown(source: Source, span: Span, problems: FileFinding[]): Word {
  const message = `${quoted(source.slice(span))} cannot be worked out from this file alone, so the EDID is not known. Write the number there, or give the file as the preprocessor leaves it (cc -E).`;
  problems.push(mistypedNumber(source, [span]) ?? problem('dump/stray-character', message, span));
  return computed(span, [0], listOf);
}

/** Nothing where the list is in another syntax, or goes back to an earlier index. */
function wordsIn(source: Source, list: Span, problems: FileFinding[]): Word[] | undefined {
  const isGo = /\](?:byte|uint8)\{$/.test(source.before(list.start, 8));
  const spanOf = (part: readonly Token[]): Span => {
    const { start, end } = spanOfTokens(part);
    return { start: list.start + start, end: list.start + end };
  };
  const words: Word[] = [];
  let count = 0;
  for (const element of splitAt(tokensIn(source, list, problems), ',').filter((part) => part.length)) {
    const indexEnd = element[0].text === '[' ? closingOf(element, 0) : -1;
    const indices = textOf(element.slice(1, indexEnd)).replace('. . .', ',');
    const [first, last = first] = indexEnd < 0 ? [count] : (Names.of(source).valuesOf(indices) ?? [NaN]);
    let value = indexEnd < 0 ? element : element.slice(indexEnd + 2);
    if (/^\( \w+ \) \w+$/.test(textOf(value))) value = value.slice(3);
    if (!(first >= count && last >= first && last < MOST_RUN_BYTES) || (first && !words.length)) return undefined;
    const expression = textOf(value).replace(/^(.*) as u8$/, '($1) & 255');
    const known = isGo && MIXED_OPERATORS.test(expression) ? undefined : elementAt(source, spanOf(value), expression);
    const isNamed = count >= EDID_HEADER.length && problems.length < MOST_UNKNOWN && NAMED.test(expression);
    const word = known ?? (isNamed && unknown(source, spanOf(value), problems));
    if (!word) return undefined;
    if (first > count) words.push(leftOut(words[words.length - 1], first - count));
    const range = Array<number>(last - first + 1).fill(word.bytes[0]);
    words.push(
      last > first ? computed(spanOf(element), range, (bytes, style) => `[${first}] = ${listOf(bytes, style)}`) : word,
    );
    count = last + word.bytes.length;
  }
  return words;
}

/** How many zeros the compiler adds to the last block, to reach the array's size. */
function zerosAfter(source: Source, words: readonly Word[]): number {
  const missing = BLOCK_SIZE - (widthOf(words) % BLOCK_SIZE);
  const declaration = missing < BLOCK_SIZE ? declarationBefore(source, words[0].from) : undefined;
  if (!declaration?.opening.includes('{') || declaration.sizes.length !== 1) return 0;
  const bytes = words.flatMap((word) => word.bytes);
  const isMeant = hasKnownVersion(bytes) && missing > LOST_ROWS;
  return isMeant && lengthOf(source, declaration.sizes[0]) >= bytes.length + missing ? missing : 0;
}

/** The list whose header or bracket is at `at`, unless it has plain numbers alone and can be read as rows. */
export function* initialiserAt(source: Source, at: number): Generator<Candidate> {
  const list = listAround(source, at);
  const problems: FileFinding[] = [];
  const words = list && wordsIn(source, list, problems);
  const last = words?.at(-1);
  if (!list || !words || !last) return;
  const zeros = zerosAfter(source, words);
  if (zeros) {
    words.push(leftOut(last, zeros));
    const message = `The array's size leaves room for ${plural(zeros, 'more byte')}, which the compiler sets to 0.`;
    problems.push(problem('dump/assumed', message, last));
  }
  if (!words.some((word) => word.spell)) return;
  const hasIndices = zeros || /\]\s*=/.test(blankComments(source.slice(list)));
  const fixed = hasIndices ? 'the array leaves bytes out or places them by index' : undefined;
  yield {
    name: 'array with expressions',
    form: 'array',
    grid: { rows: rowsOfWords(source, words), problems, fixed },
    hasSyntax: true,
  };
}
