import { BLOCK_SIZE } from '../../../bytes';
import { headerMatches } from '../../../damage';
import { UserError } from '../../../errors';
import { declaredLength } from '../../../extension-count';
import type { Span } from '../../../finding';
import { problem } from '../../problems';
import { MOST_RUN_BYTES, widthOf } from '../grid';
import { type Style, type Word, escapedCode } from '../literal';
import type { Candidate } from '../ranking';
import type { Source } from '../source';
import { computed, elementAt, listOf, rowsOfWords } from './elements';
import { Names, blankComments } from './names';

// The data directives of the GNU assembler, and those of NASM, MASM and their like.

const DIRECTIVE =
  /^\s*([\w.$]+:\s*|\w+\s+)??((?:times\s+(\S+)\s+)?(\.(?:byte|asci[iz]|string|short|h?word|[24]byte|long|int|zero|space|skip|fill)|\.?d[bwd]|defb|dcb)\s+)(?=\S)/di;
const OPERAND = /(?:"(?:[^"\\]|\\.)*"|'[^']*'|\((?:[^()]|\([^()]*\))*\)|[^,;#@"'()])+/y;
/** A label, a constant or a comment. */
const NO_DATA = /^\s*(?:[\w.$]+:\s*)?(?:$|[;@]|\.(?:equ|set|globl|global)\b|\w+\s*(?:=|equ\b))/i;
const SIZES: readonly (readonly [RegExp, number])[] = [
  [/short|hword|2byte|dw/, 2],
  [/long|int|4byte|dd/, 4],
];
const ESCAPE = /\\(?:x([\da-f]{1,2})|([0-7]{1,3})|(.))|[^]/gi;
const LONGEST_LINE = 4000;
const PRINTABLE = /[ !#-&(-[\]-~]/;

/** A string after `.ascii`, which has escapes and may end in a zero that is not written. */
function gnuString(span: Span, body: string, endsInZero: boolean): Word {
  const bytes = Array.from(body.matchAll(ESCAPE), ([plain, hex, octal, letter]) =>
    hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : letter ? escapedCode(letter) : plain.charCodeAt(0),
  );
  return computed(span, endsInZero ? [...bytes, 0] : bytes, (fresh) => {
    const kept = Array.from(fresh);
    if (endsInZero && kept.pop())
      throw new UserError('The byte is the zero that ends a string. Write that string with .ascii first.');
    const shown = (byte: number, character = String.fromCharCode(byte)): string =>
      PRINTABLE.test(character) ? character : byte === 10 ? '\\n' : `\\${byte.toString(8).padStart(3, '0')}`;
    return `"${kept.map((byte) => shown(byte)).join('')}"`;
  });
}

/** A string after `db`, which has no escapes: other bytes stand beside it as numbers. */
function plainString(span: Span, body: string, quote: string): Word {
  const spell = (fresh: ArrayLike<number>, style: Style): string =>
    Array.from(
      String.fromCharCode(...Array.from(fresh)).matchAll(new RegExp(`(${PRINTABLE.source}+)|[^]`, 'g')),
      ([other, text]) => (text ? quote + text + quote : listOf([other.charCodeAt(0)], style)),
    ).join(', ');
  return computed(
    span,
    Array.from(body, (character) => character.charCodeAt(0)),
    spell,
  );
}

function filled(source: Source, span: Span, count: string, value: string, directive: string): Word | undefined {
  const [times, byte] = Names.of(source).valuesOf(`${count}, ${value}`) ?? [];
  if (!(times > 0 && times <= MOST_RUN_BYTES && byte >= 0 && byte < 256)) return undefined;
  return computed(span, Array<number>(times).fill(byte), (bytes, style) => directive + listOf(bytes, style));
}

/** The words of one directive; nothing where one of them cannot be worked out. */
function wordsOn(source: Source, line: Span, match: RegExpExecArray, wordSize: number): (Word | undefined)[] {
  const { input: code, 3: times } = match;
  const name = match[4].toLowerCase();
  const operands: (Span & { text: string })[] = [];
  let at = match[0].length;
  for (let goesOn = true; goesOn; goesOn = code[at++] === ',') {
    OPERAND.lastIndex = at;
    const found = OPERAND.exec(code)?.[0] ?? '';
    const [text, start] = [found.trim(), line.start + at + found.search(/\S/)];
    if (text) operands.push({ start, end: start + text.length, text });
    at += found.length;
  }
  // To the GNU assembler, a semicolon starts another statement.
  if (!operands.length || /^(?:["'()]|;\s*\.\w)/.test(code.slice(at - 1))) return [undefined];

  const whole = { start: line.start + (match.indices?.[2]?.[0] ?? 0), end: operands[operands.length - 1].end };
  const [first, second, third] = operands.map(({ text }) => text) as [string, string?, string?];
  const size = name === '.word' ? wordSize : (SIZES.find(([names]) => names.test(name))?.[1] ?? 1);
  if (times) return [size > 1 || second ? undefined : filled(source, whole, times, first, `${match[4]} `)];
  if (name === '.fill')
    return [(second ?? '1') === '1' ? filled(source, whole, first, third ?? '0', '.byte ') : undefined];
  if (/zero|space|skip/.test(name)) return [filled(source, whole, first, second ?? '0', '.byte ')];
  return operands.map(({ text, ...span }) => {
    const [, quote, body] = /^(["'])([ -~]*)\1$/.exec(text) ?? [];
    if (/asci|string/.test(name)) return quote === '"' ? gnuString(span, body, name !== '.ascii') : undefined;
    if (quote && size === 1 && !body.includes('\\')) return plainString(span, body, quote);
    const [, count, value] = /^(.+?)\s+dup\s*\((.+)\)$/i.exec(text) ?? [];
    return count && size === 1 ? filled(source, span, count, value, '') : elementAt(source, span, text, size);
  });
}

function wordsFrom(source: Source, first: Span, wordSize: number): Word[] | undefined {
  const words: Word[] = [];
  const bytes: number[] = [];
  let isInComment = false;
  for (let line: Span | undefined = first; line && bytes.length < MOST_RUN_BYTES; line = source.lineAfter(line)) {
    if (line.end - line.start > LONGEST_LINE) return undefined;
    const text: string = (isInComment ? '/*' : '') + source.slice(line);
    const code = blankComments(text).slice(isInComment ? 2 : 0);
    isInComment = text.lastIndexOf('/*') > text.lastIndexOf('*/');
    const match = DIRECTIVE.exec(code);
    if (!match && (line === first || !NO_DATA.test(code))) break;
    const isComplete = bytes.length % BLOCK_SIZE === 0 && bytes.length >= declaredLength(Uint8Array.from(bytes));
    if (isComplete && (!match || match[1])) break;
    for (const word of match ? wordsOn(source, line, match, wordSize) : []) {
      if (!word) return isComplete ? words : undefined;
      words.push(word);
      for (const byte of word.bytes) bytes.push(byte);
    }
    if (bytes[0] !== 0 || (bytes.length >= 8 && headerMatches(bytes) < 8)) return undefined;
  }
  return words;
}

/** The directives from a line on, unless they have plain bytes alone and can be read as rows. */
export function* directivesFrom(source: Source, first: Span): Generator<Candidate> {
  // The size of a .word depends on the processor.
  for (const wordSize of [2, 4]) {
    const words = wordsFrom(source, first, wordSize);
    if (!words?.some((word) => word.spell ?? word.bytes.length > 1)) return;
    const rows = rowsOfWords(source, words);
    const wide = rows.find((row) =>
      /^\s*(?:\S+\s+)?(?:\.(?:short|h?word|[24]byte|long|int)|d[wd])\s/i.test(source.slice(row)),
    );
    const problems = wide
      ? [problem('dump/assumed', 'Numbers of several bytes are read as little-endian.', wide.words[0])]
      : [];
    const grid = { rows, problems, fixed: 'its directives hold more than plain bytes' };
    yield {
      name: `assembler directives with words of ${wordSize} bytes`,
      form: 'assembler data',
      grid,
      hasSyntax: widthOf(words) % BLOCK_SIZE === 0,
    };
  }
}
