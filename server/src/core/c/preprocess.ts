import { ifPossible } from '../errors';
import { evaluate } from './evaluate';
import { Macros } from './macros';
import { spanOfTokens, tokenize, type Token } from './tokens';

/** A condition on a name that the text does not define, with the reach of all its branches. */
export interface Assumption {
  readonly name: string;
  readonly isDefined: boolean;
  readonly start: number;
  end: number;
}

export interface Preprocessed {
  /** With the macros expanded, and without directives and the branches that are left out. */
  readonly tokens: readonly Token[];
  /** As they are at the end of the text. */
  readonly macros: Macros;
  readonly assumptions: readonly Assumption[];
}

interface Branch {
  isRead: boolean;
  wasRead: boolean;
  readonly assumptions: Assumption[];
}

/** A device tree's `#address-cells` is none. */
const DIRECTIVE = /^(if|ifn?def|elif|else|endif|define|undef|include|pragma|error|warning)$/;

/** A kernel option guards code that its author means to be built. Any other unknown name is undefined, as in C. */
const isOption = (name: string): boolean => name.startsWith('CONFIG_');

class Preprocessor {
  readonly tokens: Token[] = [];
  readonly macros = new Macros();
  readonly assumptions: Assumption[] = [];
  private open: Branch[] = [];

  /** Only the directives of a header count. */
  read(tokens: readonly Token[], isHeader: boolean): void {
    let pending: Token[] = [];
    const flush = (): void => {
      for (const token of this.macros.expand(pending)) this.tokens.push(token);
      pending = [];
    };
    this.open = [];
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      if (token.text === '#' && token.startsLine && DIRECTIVE.test(tokens.at(at + 1)?.text ?? '')) {
        const start = at;
        while (tokens.at(at + 1)?.startsLine === false) at++;
        flush();
        this.follow(tokens.slice(start, at + 1));
      } else if (!isHeader && this.isReading) pending.push(token);
    }
    flush();
    if (isHeader) this.assumptions.length = 0;
  }

  private get isReading(): boolean {
    return this.open.at(-1)?.isRead ?? true;
  }

  private follow(line: readonly Token[]): void {
    const [, { text: keyword } = line[0], ...rest] = line;
    if (keyword.startsWith('if')) this.open.push({ isRead: false, wasRead: !this.isReading, assumptions: [] });
    const branch = this.open.at(-1);
    if (keyword === 'define' && this.isReading) this.macros.define(rest);
    else if (keyword === 'undef' && this.isReading) this.macros.undefine(rest.at(0)?.text ?? '');
    else if (keyword === 'endif') {
      for (const assumption of this.open.pop()?.assumptions ?? []) assumption.end = spanOfTokens(line).end;
    } else if (branch && /^(if|el)/.test(keyword)) {
      const assume = (name: string): boolean => {
        const assumption = { name, isDefined: isOption(name), start: line[0].start, end: Infinity };
        branch.assumptions.push(assumption);
        this.assumptions.push(assumption);
        return assumption.isDefined;
      };
      branch.isRead = !branch.wasRead && (keyword === 'else' || this.holds(keyword, rest, assume));
      branch.wasRead ||= branch.isRead;
    }
  }

  private holds(keyword: string, condition: readonly Token[], assume: (name: string) => boolean): boolean {
    const isDefined = (name = ''): boolean => this.macros.has(name) || assume(name);
    if (keyword.endsWith('def')) return isDefined(condition.at(0)?.text) === (keyword === 'ifdef');
    const text = condition
      .map((token) => token.text)
      .join(' ')
      .replace(/\b(?:defined|IS_ENABLED) (?:\( (\w+) \)|(\w+))/g, (_, inner, bare) => `${+isDefined(inner ?? bare)}`);
    return Boolean(ifPossible(() => evaluate(this.macros.expand(tokenize(text)), (name) => +assume(name))));
  }
}

/** Does what the C preprocessor does, with the macros of `headers` for all `#include`s. Throws a SourceError. */
export function preprocess(text: string, headers: readonly string[] = []): Preprocessed {
  const preprocessor = new Preprocessor();
  for (const header of headers) {
    const tokens = tokenize(header).map((token) => ({ ...token, written: undefined }));
    preprocessor.read(tokens, true);
  }
  preprocessor.read(tokenize(text), false);
  return preprocessor;
}
