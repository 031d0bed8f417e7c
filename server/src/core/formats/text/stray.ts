import type { TextFix, FileFinding, Span } from '../../finding';
import { printable } from '../../text';
import { problem } from '../problems';
import type { Source } from './source';

/** Letters that are typed or scanned in place of a digit, Cyrillic ones included. */
const LOOK_ALIKES = new Map(
  [
    'Oo\u041e\u043e0',
    'Il1',
    'S5',
    'Z2',
    '\u0410A',
    '\u0412B',
    '\u0421C',
    '\u0415E',
    '\u0430a',
    '\u0441c',
    '\u0435e',
  ].flatMap((group) => [...group.slice(0, -1)].map((letter) => [letter, group.slice(-1)] as const)),
);

export function digitMeant(character: string): string | undefined {
  return /[\da-f]/i.test(character) ? character : LOOK_ALIKES.get(character);
}

export function quoted(text: string): string {
  return `"${printable(text.length > 24 ? `${text.slice(0, 24)}…` : text)}"`;
}

/** `inByte` says that the characters stand where digits belong. */
export function strayCharacters(source: Source, span: Span, inByte: boolean): FileFinding {
  const found = source.slice(span);
  const meant = inByte && found.length <= 2 ? [...found].map(digitMeant) : [undefined];
  const change = (title: string, text: string): TextFix => ({
    title,
    changes: [{ start: span.start, end: span.end, text }],
  });
  if (meant.every(Boolean)) {
    const digits = meant.join('');
    const message = `The letter ${quoted(found)} is not a hex digit. It looks like ${digits}.`;
    return problem('dump/stray-character', message, span, change(`Replace ${quoted(found)} with ${digits}`, digits));
  }
  const message = `${quoted(found)} is not a hex digit. Bytes take 0 to 9 and A to F, and a comment starts with #.`;
  return problem('dump/stray-character', message, span, inByte ? undefined : change(`Remove ${quoted(found)}`, ''));
}

export function oddDigits(span: Span, digits: number): FileFinding {
  if (digits > 1) {
    return problem(
      'dump/odd-digits',
      `There is an odd number of hex digits here (${digits}), so one is missing or extra.`,
      span,
    );
  }
  const fix = { title: 'Put a 0 before the digit', changes: [{ start: span.start, end: span.start, text: '0' }] };
  return problem('dump/odd-digits', 'This digit stands alone, but a byte takes two hex digits.', span, fix);
}

/** A number with one wrong character in it, among some words. */
export function mistypedNumber(source: Source, words: readonly Span[]): FileFinding | undefined {
  for (const { start, end } of words) {
    const match = /^((?:0x|(?:\d+')?h|x")?[\da-f]*)([g-z])[\da-f]*$/i.exec(source.text.slice(start, end));
    if (match && end - start > 1 && digitMeant(match[2]) && /\d|^h/.test(match[0])) {
      const at = start + match[1].length;
      return strayCharacters(source, { start: at, end: at + 1 }, true);
    }
  }
  return undefined;
}

/** Why a token among the bytes of a dump is not one. */
export function badToken(source: Source, span: Span, radix: number): FileFinding {
  const token = source.slice(span);
  const start = span.start + (/^(?:0x|\d+'h)/i.exec(token)?.[0].length ?? 0);
  const digits = source.text.slice(start, span.end);
  if (radix === 16 || start > span.start) {
    const wrong = [...digits.slice(0, 1000).matchAll(/[^\da-f]+/gi)];
    if (!wrong.length && digits.length % 2 && start === span.start) return oddDigits(span, digits.length);
    if (wrong.length === 1 && wrong[0][0].length <= 2 && digits !== 'XX') {
      const at = start + wrong[0].index;
      return strayCharacters(source, { start: at, end: at + wrong[0][0].length }, digits.length % 2 === 0);
    }
  }
  const reason = token === 'XX' ? 'marks a byte that could not be read' : 'is not a byte like those around it';
  return problem('dump/stray-character', `${quoted(token)} ${reason}, so the EDID is not known from here on.`, span);
}
