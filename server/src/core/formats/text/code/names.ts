import { evaluate } from '../../../c/evaluate';
import { Macros } from '../../../c/macros';
import { type Token, splitAt, tokenize } from '../../../c/tokens';
import { ifPossible } from '../../../errors';
import type { Span } from '../../../finding';
import type { Source } from '../source';

const STRING_OR_COMMENT =
  /"(?:[^"\\\r\n]|\\.){0,4096}"|'(?:[^'\\]|\\.)'|(\/\*[^]*?(?:\*\/|$)|(?:\/\/|--(?=[\s-])|#(?![ \t]*(?:define|undef|include|if|ifn?def|elif|else|endif)\b)(?<![\w]#)(?![\d$[])).*)/g;

/** Comments turned into spaces, so that every position stays. */
export function blankComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (found, comment?: string) => comment?.replace(/[^\r\n]/g, ' ') ?? found);
}

const MACRO = /^[ \t]*#[ \t]*(?:define|undef)[ \t]+((\w+)((?:.*\\\r?\n){0,400}.*))/dgm;
/** `NAME = value` with or without a type, `NAME equ value` and `.equ NAME, value`. */
const ASSIGNMENT =
  /\b([a-z_]\w{0,80})(?:[ \t]*(?::[ \t]*\w+[ \t]*)?[-+|&:]?=(?!=)|:?[ \t]+equ\b|(?<=\.(?:equ|set)[ \t]+\w+),)([^;,@}\r\n]{0,200})/dgi;
const CONSTANT_WORD = /\b(?:const|constexpr|constant|final|val|localparam|parameter)\b[^(,]*$|^\s*\.(?:equ|set)\b/i;
const DEEPEST = 16;

/** What the names in a source file stand for. A name has a value only where the file gives it exactly one. */
export class Names {
  /** The text without its comments. */
  readonly code: string;
  private readonly macros = new Macros();
  private readonly definitions = new Map<string, Span | undefined>();
  private readonly values = new Map<string, number | undefined>();
  private places: Map<string, number[]> | undefined;

  static of(source: Source): Names {
    return source.once(namesIn);
  }

  constructor(text: string) {
    const code = (this.code = blankComments(text));
    const define = (name: string, [start, end]: readonly number[] = [], isConstant = true): void =>
      void this.definitions.set(name, isConstant && !this.definitions.has(name) ? { start, end } : undefined);
    for (const { 1: definition, 2: name, indices } of code.matchAll(MACRO)) {
      if (this.definitions.has(name)) this.macros.undefine(name);
      else this.macros.define(tokenize(definition));
      define(name, indices?.[3]);
    }
    // Linux, Zephyr and U-Boot all have it.
    if (!this.definitions.has('BIT')) this.macros.define(tokenize('BIT(n) (1 << (n))'));
    for (const { 0: whole, 1: name, index, indices } of code.matchAll(ASSIGNMENT)) {
      const before = /.*$/.exec(code.slice(Math.max(0, index - 60), index))?.[0] ?? '';
      define(name, indices?.[2], name === name.toUpperCase() || /\sequ\b/i.test(whole) || CONSTANT_WORD.test(before));
    }
  }

  /** Where its value is written. */
  definitionOf(name: string): Span | undefined {
    return this.definitions.get(name);
  }

  /** Where a name stands, in any case, alone or as in `NAME_SIZE`. */
  placesOf(name: string): readonly number[] {
    if (!this.places) {
      const places = (this.places = new Map<string, number[]>());
      for (const { 0: word, index } of this.code.matchAll(/\b[a-z_]\w*/gi)) {
        const key = stemOf(word);
        if (!places.get(key)?.push(index)) places.set(key, [index]);
      }
    }
    return this.places.get(stemOf(name)) ?? [];
  }

  /** What a constant expression comes to. A macro may give several values. */
  valuesOf(expression: string, depth = 0): number[] | undefined {
    const valueOf = (name: string): number | undefined => {
      const definition = this.definitions.get(name);
      if (definition && depth < DEEPEST && !this.values.has(name))
        this.values.set(name, this.valuesOf(this.code.slice(definition.start, definition.end), depth + 1)?.[0]);
      return this.values.get(name);
    };
    return ifPossible(() =>
      splitAt(this.macros.expand(tokenize(expression)).map(asInC), ',').map((tokens) => evaluate(tokens, valueOf)),
    );
  }
}

function namesIn(text: string): Names {
  return new Names(text);
}

function stemOf(name: string): string {
  return name.replace(/(?<=[a-z\d])_?(?:len|length|size|bytes|count)$/i, '').toLowerCase();
}

/** The numbers of other languages: `0A5h`, `0xa5_u8`. */
function asInC(token: Token): Token {
  if (token.kind !== 'number') return token;
  return { ...token, text: token.text.replace(/_|u8$|usize$/g, '').replace(/^([\da-f]+)h$/i, '0x$1') };
}
