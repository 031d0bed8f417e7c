import { UserError } from '../errors';

interface Span {
  readonly start: number;
  readonly end: number;
}

/** A token of C or of a device tree. One that a macro gave has the span of the macro's use. */
export interface Token extends Span {
  readonly kind: 'word' | 'number' | 'string' | 'char' | 'mark';
  readonly text: string;
  readonly startsLine: boolean;
  /** Where its own characters are, as in a macro's body. Absent for a token of another file. */
  readonly written?: Span;
}

/** Source that cannot be worked out, with the place. */
export class SourceError extends UserError {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

const KINDS = ['word', 'number', 'string', 'char', 'mark'] as const;
const TOKEN =
  /([A-Za-z_]\w*)|(\.?\d[\w.]*)|("(?:[^"\\\r\n]|\\.){0,4096}")|('(?:[^'\\\r\n]|\\.){1,8}')|\\[ \t]*(?:\r\n?|\n)|\/\/.*|\/\*[^]*?(?:\*\/|$)|[^\S\r\n]+|([\r\n]+)|(<<|>>|[<>=!]=|&&|\|\||##|[^])/y;

/** Takes any text, and leaves out comments and spaces. */
export function tokenize(text: string, from = 0, to = text.length): Token[] {
  const tokens: Token[] = [];
  let startsLine = true;
  TOKEN.lastIndex = from;
  for (let match; (match = TOKEN.exec(text)) && match.index < to;) {
    const [, word, number, string, char, lineEnd, mark] = match;
    const kind = KINDS[[word, number, string, char, mark].findIndex(Boolean)];
    if (lineEnd) startsLine = true;
    if (!kind) continue;
    const [start, end] = [match.index, TOKEN.lastIndex];
    tokens.push({ kind, text: match[0], start, end, startsLine, written: { start, end } });
    startsLine = false;
  }
  return tokens;
}

/** From the first token to the last. A macro may put them out of order. */
export function spanOfTokens(tokens: readonly Span[]): Span {
  const start = tokens.reduce((least, token) => Math.min(least, token.start), tokens.at(0)?.start ?? 0);
  return { start, end: tokens.reduce((most, token) => Math.max(most, token.end), start) };
}

export function depthChange({ text }: Token): number {
  if (text === '(' || text === '[' || text === '{') return 1;
  return text === ')' || text === ']' || text === '}' ? -1 : 0;
}

/** The index of the bracket that closes the one at `open`; -1 where none does. */
export function closingOf(tokens: readonly Token[], open: number): number {
  for (let at = open, depth = 0; at < tokens.length; at++) {
    depth += depthChange(tokens[at]);
    if (depth <= 0) return at;
  }
  return -1;
}

/** The parts between the separators that stand outside all brackets. */
export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (!depth && token.text === separator) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}
