import { hex } from '../../core/bytes';
import { UserError } from '../../core/errors';
import type { Span } from '../../core/finding';
import type { Dump } from '../../core/formats/dump';
import { printable } from '../../core/text';

/** The formatter's own comments, which it replaces. Whatever follows the bracket is the user's. */
export const GENERATED_COMMENT = /# \[0x[\dA-F]{2,4} · [^\]\r\n]*\]/;

export function generatedComment(offset: number, text: string): string {
  return `# [${hex(offset)} · ${printable(text).replaceAll('[', '(').replaceAll(']', ')')}]`;
}

/** A dump of hex pairs, taken apart into all that a new layout must keep. The lists go by byte. */
export interface PlainDump {
  readonly span: Span;
  /** False where more bytes follow on its last line. */
  readonly endsItsLine: boolean;
  /** Each byte as it is to be written, with the 0x and the comma of the file's style. */
  readonly cells: readonly string[];
  readonly commentsAbove: readonly string[][];
  readonly commentsAfter: readonly string[][];
  /** What starts a line whose first byte is at `offset`. */
  offsetLabel(offset: number): string;
}

const COMMENT = /\/\*[^]*?\*\/|(?:#|\/\/|;).*/g;
const LINE_BREAK = /[\r\n]/;
const OFFSET = /(?<=^|[\r\n])[ \t]*(0x)?([\da-f]+)(:|(?=\s))/i;
const REST_OF_LINE = /(?:[ \t,]|\/\*[^]*?\*\/)*(?:(?:#|\/\/|;).*)?(?=[\r\n]|$)/y;

function usersPart(comment: string): string {
  const generated = GENERATED_COMMENT.exec(comment);
  if (generated?.index !== 0) return comment.trimEnd();
  const rest = comment.slice(generated[0].length).trim();
  return rest.replace(COMMENT, '').trim() ? `# ${rest}` : rest;
}

/** Throws a UserError if the dump has anything but hex pairs, separators, offsets and comments. */
export function takeApart(text: string, dump: Dump): PlainDump {
  const refusal = (): UserError =>
    new UserError(
      `Not formatted: only hex pairs, offsets and comments can be laid out anew, and this ${dump.form} holds more.`,
    );
  const spans = Array.from(dump.bytes, (_, offset) => dump.spanOf(offset));
  const digits = spans.map(({ start, end }) => /^(?:0x)?([\da-f]{2})$/i.exec(text.slice(start, end))?.[1]);
  const isPlain = (span: Span, at: number): boolean =>
    parseInt(digits[at] ?? '', 16) === dump.bytes[at] && (!at || span.start >= spans[at - 1].end);
  if (!spans.every(isPlain)) throw refusal();

  const [first, last] = [spans[0], spans[spans.length - 1]];
  const start =
    Math.max(
      text.lastIndexOf('\n', first.start),
      text.lastIndexOf('\r', first.start),
      text.startsWith('\ufeff') ? 0 : -1,
    ) + 1;
  REST_OF_LINE.lastIndex = last.end;
  const rest = REST_OF_LINE.exec(text)?.[0];
  const end = last.end + (rest ?? /^[ \t,]*/.exec(text.slice(last.end, last.end + 80))?.[0] ?? '').length;

  const commentsAbove = spans.map((): string[] => []);
  const commentsAfter = spans.map((): string[] => []);
  let firstOffset: RegExpExecArray | null = null;
  for (let next = 0; next <= spans.length; next++) {
    const gap = text.slice(next ? spans[next - 1].end : start, next < spans.length ? spans[next].start : end);
    for (const { 0: comment, index } of gap.matchAll(COMMENT)) {
      const kept = usersPart(comment);
      const standsAlone = !next || LINE_BREAK.test(gap.slice(0, index + comment.length));
      if (kept) (standsAlone ? commentsAbove[Math.min(next, spans.length - 1)] : commentsAfter[next - 1]).push(kept);
    }
    const bare = `${next ? ',' : ''}${gap.replace(COMMENT, ' ')}`;
    if (!next) firstOffset = OFFSET.exec(bare);
    if (!/^[\s,:-]*(0x)?$/i.test(bare.replace(OFFSET, ''))) throw refusal();
  }

  const prefix = /0x$/i.exec(text.slice(start, first.end - 2))?.[0] ?? '';
  const comma = text[first.end] === ',' ? ',' : '';
  const [, offsetPrefix = '', offsetDigits = '', colon = ''] = firstOffset ?? [];
  const usesCapitals = digits.some((pair) => /[A-F]/.test(pair ?? ''));
  return {
    span: { start, end },
    endsItsLine: rest !== undefined,
    cells: digits.map((pair, at) => prefix + pair + (at < spans.length - 1 || text[last.end] === ',' ? comma : '')),
    commentsAbove,
    commentsAfter,
    offsetLabel(offset) {
      if (!offsetDigits) return '';
      const number = (parseInt(offsetDigits, 16) + offset).toString(16).padStart(offsetDigits.length, '0');
      return `${offsetPrefix}${usesCapitals ? number.toUpperCase() : number}${colon || ' '} `;
    },
  };
}
