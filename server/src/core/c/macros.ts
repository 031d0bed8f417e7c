import { closingOf, SourceError, splitAt, tokenize, type Token } from './tokens';

interface Macro {
  /** Absent for one that takes no brackets. */
  readonly parameters?: readonly string[];
  readonly body: readonly Token[];
}

const DEEPEST = 64;
const MOST_TOKENS_MADE = 1_000_000;

/** What `#define` has said so far. */
export class Macros {
  private readonly known = new Map<string, Macro>();
  private made = 0;

  has(name: string): boolean {
    return this.known.has(name);
  }

  /** From the tokens that follow `#define` on its line. */
  define([name, ...rest]: readonly Token[]): void {
    if (!name) return;
    const end = rest.at(0)?.text === '(' && rest[0].start === name.end ? closingOf(rest, 0) : -1;
    const words = rest.slice(0, end + 1).filter(({ kind }) => kind === 'word');
    this.known.set(name.text, {
      parameters: end < 0 ? undefined : words.map(({ text }) => text),
      body: rest.slice(end + 1),
    });
  }

  undefine(name: string): void {
    this.known.delete(name);
  }

  /** Throws a SourceError where they grow without bound. */
  expand(tokens: readonly Token[], within: readonly string[] = []): Token[] {
    const result: Token[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const use = tokens[at];
      const macro = within.includes(use.text) ? undefined : this.known.get(use.text);
      const last = !macro?.parameters ? at : tokens.at(at + 1)?.text === '(' ? closingOf(tokens, at + 1) : -1;
      if (!macro || last < 0) {
        result.push(use);
        continue;
      }
      this.made += macro.body.length + last - at;
      if (within.length > DEEPEST || this.made > MOST_TOKENS_MADE)
        throw new SourceError('its macros expand too far to be worked out', use);
      const values = splitAt(tokens.slice(at + 2, last), ',');
      const body = this.substituted(macro, values, { start: use.start, end: tokens[last].end }, within);
      for (const token of this.expand(body, [...within, use.text])) result.push(token);
      at = last;
    }
    return result;
  }

  /** An argument keeps its own place, and the body takes that of the use. */
  private substituted(
    { parameters = [], body }: Macro,
    values: readonly Token[][],
    use: Pick<Token, 'start' | 'end'>,
    within: readonly string[],
  ): Token[] {
    const result: Token[] = [];
    body.forEach((token, index) => {
      if (token.text === '##') return;
      const value = values[parameters.indexOf(token.text)] ?? [{ ...token, ...use }];
      const before = body[index - 1]?.text === '##' ? result.pop() : undefined;
      const isRaw = before || body[index + 1]?.text === '##' || !parameters.includes(token.text);
      const parts = isRaw ? [...value] : this.expand(value, [...within, '']);
      if (before) {
        const pasted = tokenize(before.text + (parts.shift()?.text ?? ''));
        result.push(...pasted.map((part) => ({ ...part, ...use, written: undefined })));
      }
      this.made += parts.length;
      if (this.made <= MOST_TOKENS_MADE) for (const part of parts) result.push(part);
      else throw new SourceError('its macros expand too far to be worked out', use);
    });
    return result;
  }
}
