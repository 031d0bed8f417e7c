import { BLOCK_SIZE } from '../../bytes';
import { headerMatches } from '../../damage';
import type { FileFinding, Span, Change } from '../../finding';
import { latin1Bytes, textOfUnits } from '../changes';
import { declaredLength } from '../../extension-count';
import { problem } from '../problems';
import type { Run } from '../run';
import { MOST_RUN_BYTES } from './grid';
import type { Source } from './source';
import { quoted } from './stray';

const DIGITS = /(?:[\w+/-]|\\\/|\\u002[bB]){1,100000}/y;
const PADDING = /(?:=|\\u003[dD]){0,2}/y;
const SAME_LINE = /(?:(?:\\r)?\\n|\\t| )+/y;
const LINE_TAIL = /["'`,+\\ \t]*(?:\\n["'+, ]*)?(?=[\r\n])/y;
/** A character after which the value goes on. */
const STRAY = /([^\s\w+/="'<\\])(?:[\w+/]{4}|[\w+/]*=|[\w+/]*\s+[\w+/]{20})/dy;

function strayDigit(source: Source, span: Span): FileFinding {
  const message = `${quoted(source.slice(span))} is not a base64 character, so the EDID is not known from here on.`;
  return problem('dump/stray-character', message, span);
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(textOfUnits(bytes));
}

/** The next piece of a wrapped value: the longest word of the next line, whatever prefix that has. */
function nextPiece(source: Source, end: number): Span | undefined {
  const tailEnd = source.match(LINE_TAIL, end) ? source.skip(LINE_TAIL, end) : undefined;
  if (tailEnd === undefined) {
    const start = source.skip(SAME_LINE, end);
    return start > end && source.skip(DIGITS, start) > start ? { start, end: source.skip(DIGITS, start) } : undefined;
  }
  let line = source.lineAfter(source.lineAt(tailEnd));
  if (line && line.start === line.end) line = source.lineAfter(line);
  if (!line || line.end - line.start > 4000) return undefined;
  const text = source.slice(line);
  const words = [...text.matchAll(/(?:[\w+/-]|\\\/)+(=?)/g)];
  const word =
    words.find((found) => found[0].length >= 24 || /^[\w+/]+[?!*$&^~][\w+/]{20}/.test(text.slice(found.index))) ??
    words.findLast(
      (found) => found[1] && /^=?(?:\W|$)/.test(source.text[line.start + found.index + found[0].length] ?? ''),
    ) ??
    words.find(
      (found) =>
        /\w/.test(found[0]) &&
        !/\w/.test(
          source
            .slice(line)
            .slice(found.index + found[0].length)
            .replace(/<\/[^>]*>|\\n/g, ''),
        ),
    );
  return word && { start: line.start + word.index, end: line.start + word.index + word[0].length - word[1].length };
}

/** The base64 value around a header found at `hit`. */
export function readBase64(source: Source, hit: number): { run: Run; end: number; inner: boolean } | undefined {
  const { text } = source;
  // The group of four in which the header starts.
  const start = hit - (text[hit + 1] === 'P' ? 0 : text[hit] === 'D' ? 2 : 3);
  const first = { start, end: source.skip(DIGITS, Math.max(0, start)) };
  if (start < 0 || first.end <= hit) return undefined;
  // A diff's mark is also a digit of base64.
  const mark = /[\r\n]([+-])[ \t]*$/.exec(`\n${source.before(start, 40)}`)?.[1];
  const inner = !mark && /[\w+/]{4}$|[A-Za-z\d+/]{60}\r?\n$/.test(source.before(start, 64).replace(/\\[nrt]/g, ' '));

  const pieces: Span[] = [first];
  const places: Span[] = [];
  let digits = '';
  const counts: number[] = [];
  for (let piece: Span | undefined = first; piece && digits.length < MOST_RUN_BYTES * 1.5;) {
    for (const { 0: digit, index } of source.slice(piece).matchAll(/\\u....|\\?./g)) {
      places.push({ start: piece.start + index, end: piece.start + index + digit.length });
      digits += digit.length > 2 ? '+' : digit.slice(-1);
    }
    counts.push(digits.length);
    const isShort = pieces.length > 2 && counts[counts.length - 1] - counts[counts.length - 2] < counts[1] - counts[0];
    piece = isShort || source.skip(PADDING, piece.end) > piece.end ? undefined : nextPiece(source, piece.end);
    if (piece && mark && text[piece.start] === mark && /[\r\n]/.test(text[piece.start - 1]))
      piece = { start: piece.start + 1, end: piece.end };
    if (piece && pieces.length > 1 && piece.end - piece.start > (pieces[1].end - pieces[1].start) * 1.5)
      piece = undefined;
    if (piece && source.text.startsWith('AP///////w', piece.start) && ((digits.length * 3) >> 2) % BLOCK_SIZE === 0)
      piece = undefined;
    if (piece) pieces.push(piece);
  }
  const decode = (count: number): Uint8Array =>
    latin1Bytes(
      atob(
        digits
          .slice(0, count - Number(count % 4 === 1))
          .replaceAll('_', '/')
          .replaceAll('-', '+'),
      ),
    );
  // Without padding to end it, a word on the next line may have been taken for more.
  const all = decode(digits.length);
  const isWhole = (count: number): boolean => ((count * 3) >> 2) % BLOCK_SIZE === 0 && count % 4 !== 1;
  const whole = counts
    .slice(0, pieces.length)
    .findLast(
      (count) => isWhole(count) && (count * 3) >> 2 >= Math.min(declaredLength(all), all.length - BLOCK_SIZE + 1),
    );
  const count = headerMatches(all) === 8 && !inner && whole ? whole : digits.length;
  const bytes = decode(count);
  const end = source.skip(PADDING, places[count - 1].end);
  const isCut = !inner && bytes.length % BLOCK_SIZE !== 0 && end === places[count - 1].end;
  const stray = isCut ? source.match(STRAY, end)?.indices?.[1] : undefined;
  const problems = stray ? [strayDigit(source, { start: stray[0], end: stray[1] })] : [];

  function rewrite(next: Uint8Array): Change[] {
    let fresh = toBase64(next);
    if (digits.includes('_')) fresh = fresh.replaceAll('/', '_').replaceAll('+', '-');
    const padding = end > places[count - 1].end || count % 4 === 0 ? (/=*$/.exec(fresh)?.[0] ?? '') : '';
    fresh = fresh.replace(/=+$/, '');
    const shared = Math.min(count, fresh.length);
    // The last digit may hold bits of a byte that was not read.
    const compared = next.length === bytes.length && next.at(-1) === bytes.at(-1) && count % 4 ? shared - 1 : shared;
    const changes: Change[] = [];
    for (let at = 0; at < compared; at++)
      if (fresh[at] !== digits[at]) changes.push({ ...places[at], text: fresh[at] });
    if (next.length === bytes.length) return changes;
    const used = counts.indexOf(count);
    const width = used > 1 ? counts[1] - counts[0] : used ? counts[0] : Infinity;
    const lineBreak = used > 0 ? text.slice(pieces[0].end, pieces[1].start) : '';
    let column = count - (counts[used - 1] ?? 0);
    let added = '';
    for (const digit of fresh.slice(shared)) {
      if (column++ >= width) [added, column] = [added + lineBreak, 1];
      added += digit;
    }
    return [...changes, { start: places[shared - 1].end, end, text: added + padding }];
  }

  const spanOf = (index: number): Span => {
    const at = Math.floor((index * 4) / 3);
    return { start: places[at].start, end: places[at + 1].end };
  };
  return { run: { form: 'base64', bytes, problems, spanOf, rewrite }, end, inner: inner || headerMatches(all) < 8 };
}
