import { toHex } from '../../bytes';
import type { FileFinding, Span, Change } from '../../finding';
import { problem } from '../problems';
import type { Run } from '../run';
import { sizeChanges } from './code/sizes';
import { MOST_RUN_BYTES } from './grid';
import { escapedCode } from './literal';
import type { Source } from './source';
import { quoted } from './stray';

const PIECE = /\\(?:x([\da-f]{2}|[\da-f](?=[\\"']))|u00([\da-f]{2})|([0-7]{1,3})|(\r?\n)|([ -~]))|[ -~]/iy;
const NEXT_STRING = /["'](?:\s|[+\\.>]|\/\/.*|#.*|\/\*.*?\*\/){1,400}b?(["'])/y;

/** A string that mixes escapes and characters. One of hex escapes alone is left to be read as rows. */
export function readEscaped(source: Source, start: number): { run: Run; end: number } | undefined {
  const { text } = source;
  let quote = /["']/.exec(source.before(start, 1))?.[0];
  const spans: Span[] = [];
  const values: number[] = [];
  const problems: FileFinding[] = [];
  let isMixed = false;
  for (let at = start; values.length < MOST_RUN_BYTES;) {
    if (text[at] === quote) {
      const next = source.match(NEXT_STRING, at);
      if (!next) break;
      [quote, at] = [next[1], at + next[0].length];
      continue;
    }
    const piece = source.match(PIECE, at);
    if (!piece) break;
    const [whole, byte, unit, octal, lineBreak, letter] = piece;
    if (letter === 'x' && !problems.length) {
      const span = { start: at, end: Math.min(text.length, at + 4) };
      problems.push(
        problem('dump/stray-character', `${quoted(source.slice(span))} lacks the two hex digits of a byte.`, span),
      );
    }
    if (!lineBreak) {
      spans.push({ start: at, end: at + whole.length });
      values.push(
        byte || unit
          ? parseInt(byte ?? unit, 16)
          : octal
            ? parseInt(octal, 8)
            : letter
              ? escapedCode(letter)
              : whole.charCodeAt(0),
      );
      isMixed ||= !byte && (quote !== undefined || whole.length > 1 || values.length < 12);
    }
    at += whole.length;
  }
  if (!isMixed) return undefined;
  const bytes = Uint8Array.from(values);
  const sample = source.slice(spans[1]);
  const escape = (byte: number): string => {
    const digits = toHex(Uint8Array.of(byte));
    return sample === '\\377'
      ? `\\${byte.toString(8).padStart(3, '0')}`
      : sample.slice(0, -2) + (sample.endsWith('F') ? digits.toUpperCase() : digits);
  };
  const end = spans[spans.length - 1].end;
  // In C a hex escape takes in every digit after it; in the byte strings of Python and Rust it has two.
  const isByteString = /\bb["']$/.test(source.before(start, 3));
  const takesDigit = (escaped: string, character: string): boolean =>
    escaped.startsWith('\\x')
      ? !isByteString && /[\da-f]/i.test(character)
      : /^\\[0-7]{1,2}[0-7]$/.test(escaped + character);

  function rewrite(next: Uint8Array): Change[] {
    const shared = Math.min(next.length, bytes.length);
    const changes: Change[] = [];
    let before = '';
    spans.slice(0, shared).forEach((span, at) => {
      const old = source.slice(span);
      const character = String.fromCharCode(next[at]);
      const isKept = next[at] === bytes[at];
      const isSwallowed = spans[at - 1]?.end === span.start && takesDigit(before, character);
      const staysPlain = old.length === 1 && (isKept || /[\w .,:;-]/.test(character)) && !isSwallowed;
      const isUntouched = isKept && (old.length > 1 || changes.at(-1)?.end !== span.start);
      before = isUntouched ? old : staysPlain ? character : escape(next[at]);
      if (before !== old) changes.push({ ...span, text: before });
    });
    if (next.length === bytes.length) return changes;
    const added = { start: spans[shared - 1].end, end, text: Array.from(next.subarray(shared), escape).join('') };
    return [...changes, added, ...sizeChanges(source, { start, end }, bytes.length, next.length)];
  }
  return { run: { form: 'string literal', bytes, problems, spanOf: (index) => spans[index], rewrite }, end };
}
