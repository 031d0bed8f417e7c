import type { Span } from '../../finding';

const LONG_LINE = 1000;
const LINE_BREAK = /[\r\n]/g;

/** A text and its lines. Long lines are remembered, so that many looks at one stay cheap. */
export class Source {
  private longLines: Span[] = [];
  private readonly surveys = new Map<unknown, unknown>();

  constructor(readonly text: string) {}

  /** Without its line end. */
  lineAt(position: number): Span {
    const known = this.longLines.find((line) => position >= line.start && position <= line.end);
    if (known) return known;
    let start = position;
    while (start > 0 && !isLineBreak(this.text[start - 1])) start--;
    LINE_BREAK.lastIndex = position;
    const line = { start, end: LINE_BREAK.test(this.text) ? LINE_BREAK.lastIndex - 1 : this.text.length };
    if (line.end - start > LONG_LINE) this.longLines = [line, ...this.longLines.slice(0, 63)];
    return line;
  }

  lineAfter(line: Span): Span | undefined {
    const start = line.end + (this.text.startsWith('\r\n', line.end) ? 2 : 1);
    return start < this.text.length ? this.lineAt(start) : undefined;
  }

  lineBefore(line: Span): Span | undefined {
    if (line.start === 0) return undefined;
    return this.lineAt(line.start - (line.start > 1 && this.text.startsWith('\r\n', line.start - 2) ? 2 : 1));
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** At most `length` characters that end at `position`. */
  before(position: number, length: number): string {
    return this.text.slice(Math.max(0, position - length), position);
  }

  /** What a sticky or global pattern finds from `position`. */
  match(pattern: RegExp, position: number): RegExpExecArray | null {
    pattern.lastIndex = position;
    return pattern.exec(this.text);
  }

  /** Where a sticky pattern ends, or `position` if it does not match there. */
  skip(pattern: RegExp, position: number): number {
    pattern.lastIndex = position;
    return pattern.test(this.text) ? pattern.lastIndex : position;
  }

  get lineEnd(): string {
    return this.once(firstLineEnd);
  }

  /** What `survey` finds in the whole text. It is asked once, however many EDIDs want to know. */
  once<Result>(survey: (text: string) => Result): Result {
    if (!this.surveys.has(survey)) this.surveys.set(survey, survey(this.text));
    return this.surveys.get(survey) as Result;
  }
}

function firstLineEnd(text: string): string {
  return /\r*\n|\r/.exec(text)?.[0] ?? '\n';
}

export function isLineBreak(character: string | undefined): boolean {
  return character === '\n' || character === '\r';
}

const COMMENT = /\/\*[^]*?\*\/|<!--[^]*?-->|(?:\/\/|--|#(?![x$\d])|(?<=\s);).*/g;

export function withoutComments(text: string): string {
  return text.replace(COMMENT, '');
}

const INVISIBLE =
  // eslint-disable-next-line no-control-regex
  /\x1b\[[\d;]{0,20}[A-Za-z]|(?<=[:\]] )#011|&nbsp;|&#(?:160|1[03]|x[aAdD]);|[\0\f\v\xa0\u2000-\u200f\u202f\u2060\u3000\ufeff]/g;

/** Colour codes, syslog's tabs and unusual spaces turned into plain spaces, so that every position stays. */
export function withPlainSpaces(text: string): string {
  return text.replace(INVISIBLE, (found) => ' '.repeat(found.length));
}
