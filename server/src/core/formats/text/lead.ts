import type { Span } from '../../finding';
import { literalAt } from './literal';
import type { Source } from './source';

/** What comes before the bytes on each line: a logger's prefix, an offset, a directive or a table's first cells. */
export type Lead =
  | { readonly words: readonly string[]; readonly delimiter?: undefined }
  | { readonly delimiter: string; readonly count: number; readonly words?: undefined };

export const LONGEST_LEAD = 400;
const WORD_OR_COMMENT = /\/\*.*?\*\/|<\/?[a-z][^<>]*(?<![+\d])>|\(u?(?:byte|char)\)|\w+/gi;

/** The words in a span, outside block comments, tags and casts. */
export function wordsIn(source: Source, span: Span): Span[] {
  const words: Span[] = [];
  for (const match of source.slice(span).matchAll(WORD_OR_COMMENT)) {
    if (/^\w/.test(match[0]))
      words.push({ start: span.start + match.index, end: span.start + match.index + match[0].length });
  }
  return words;
}

export function startOf(line: Span): Span {
  return { start: line.start, end: Math.min(line.end, line.start + LONGEST_LEAD) };
}

/** Numbers may differ from line to line. */
function kindOf(word: string): string {
  return /^(?:\d\w*|h?[\da-f]+h?)$/i.test(word) && word !== 'db' && word !== 'DB' ? '0' : word.replace(/\d+/g, '');
}

export function leadLike(source: Source, words: readonly Span[]): Lead {
  return { words: words.map((word) => kindOf(source.slice(word))) };
}

/** Where the lead of a line ends; nothing if it has another. */
export function leadEnd(source: Source, line: Span, lead: Lead): number | undefined {
  if (lead.delimiter !== undefined) {
    const field = fieldsOf(source, startOf(line), lead.delimiter)[lead.count] as Span | undefined;
    return field?.start;
  }
  const count = lead.words.length;
  if (count === 0) return line.start;
  const words = wordsIn(source, startOf(line)).slice(0, count);
  if (words.length < count) return undefined;
  const differences = words.filter((word, at) => kindOf(source.slice(word)) !== lead.words[at]).length;
  if (differences > (count > 1 ? 1 : 0)) return undefined;
  return words[count - 1].end;
}

/** `*` alone, or after the prefix that every line has. */
export function isRepeatMark(source: Source, line: Span, lead: Lead): boolean {
  const end = source.before(line.end, Math.min(200, line.end - line.start));
  if (/^[^\w*]*\*\s*$|[\]:] *\*\s*$/.test(end)) return true;
  if (!/^[^*]*\s\*\s*$/.test(end)) return false;
  return wordsIn(source, startOf(line)).every((word, at) => kindOf(source.slice(word)) === lead.words?.[at]);
}

/** Where the bytes start on a line that has only hex pairs, as the rest of a wrapped row does. */
export function continuationStart(source: Source, line: Span): number | undefined {
  const rest = /^([\s>]*)(?:(?:0x)?[\da-f]{2}\b[ ,]*)+$/i.exec(source.slice(startOf(line)));
  return rest ? line.start + rest[1].length : undefined;
}

/** The cells of a line, where a delimiter in double quotes is text. */
export function fieldsOf(source: Source, line: Span, delimiter: string): Span[] {
  const fields: Span[] = [];
  let start = line.start;
  let inQuotes = false;
  for (let at = start; at < line.end; at++) {
    const character = source.text[at];
    if (character === '"' && (inQuotes || at === start || source.text[at - 1] === '"')) inQuotes = !inQuotes;
    else if (character === delimiter && !inQuotes && source.text[at - 1] !== '\\') {
      fields.push({ start, end: at });
      start = at + 1;
    }
  }
  return [...fields, { start, end: line.end }];
}

export const LINE_COMMENT = /\/\/|--(?!-*\s*[\da-f]{2}\b[^a-z\r\n]{20})|[#;%']|(?<!\w)!|REM\b/y;
const PUNCTUATION = /[^\w\r\n]/y;

/** Skips the punctuation after a lead. `marks` is what the first row opens with, and so is no comment. */
export function skipToBytes(source: Source, position: number, marks: string, afterWords: boolean): number {
  let at = position;
  for (; source.skip(PUNCTUATION, at) > at && at < position + LONGEST_LEAD; at++) {
    const character = source.text[at];
    if (character === ' ') continue;
    if (literalAt(source, at) || /^(?:\/\*|<[a-z!/]|\([a-z]|'.'|'\\.'|[@\]})])/i.test(source.text.slice(at, at + 4))) {
      if (!afterWords || !/[\])}]/.test(character)) break;
    }
    if (!afterWords && source.skip(LINE_COMMENT, at) > at && !marks.includes(character)) break;
  }
  return at;
}
