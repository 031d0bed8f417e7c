import { evaluate } from '../c/evaluate';
import { closingOf, SourceError, spanOfTokens, splitAt, type Token } from '../c/tokens';
import { ifPossible } from '../errors';
import type { Span } from '../finding';

/** What a C variable, or a part of one, is set to. */
export interface Initializer {
  /** The variable, and for a part the way to it: `modes_1`, `desc_mode`. */
  readonly name: string;
  readonly span: Span;
  /** None where it is in braces. */
  readonly tokens: readonly Token[];
  /** By designator. A field within a field is also here, as `size.width`. */
  readonly fields: Map<string, Initializer>;
  /** The entries without a field's name. */
  readonly items: Initializer[];
  /** The struct that it is a field of, or that holds its array. */
  readonly owner?: Initializer;
}

/** The variables of a C file, and what else is constant in it. */
export interface Declarations {
  /** Each pair of braces, outer ones first. */
  readonly braced: Initializer[];
  readonly constants: Map<string, number>;
  /** The tokens outside all initializers. */
  readonly code: Token[];
}

const DEEPEST = 16;

function readInitializer(
  found: Declarations,
  tokens: readonly Token[],
  { name, span, owner }: Pick<Initializer, 'name' | 'span' | 'owner'>,
  depth = 0,
): Initializer {
  // A compound literal has its type before the brace.
  const open = tokens.at(-1)?.text === '}' && depth < DEEPEST ? tokens.findIndex(({ text }) => text === '{') : -1;
  const value: Initializer = { name, span, owner, tokens: open < 0 ? tokens : [], fields: new Map(), items: [] };
  if (open < 0) return value;
  found.braced.push(value);
  const entries = splitAt(tokens.slice(open + 1, -1), ',').filter((entry) => entry.length);
  for (const entry of entries) {
    const start = /^[.[]$/.test(entry[0].text) ? entry.findIndex(({ text }) => text === '=') + 1 : 0;
    const words = entry.slice(0, start).filter(({ kind }) => kind !== 'mark');
    const key = words.map(({ text }) => text).join('.');
    const isField = entry[0].text === '.';
    const suffix = key || (entries.length > 1 ? String(value.items.length) : '');
    const place = { name: suffix ? `${name}_${suffix}` : name, span: spanOfTokens(entry) };
    const part = readInitializer(found, entry.slice(start), { ...place, owner: isField ? value : owner }, depth + 1);
    if (!isField) value.items.push(part);
    else value.fields.set(key, part);
    for (const [inner, field] of isField ? part.fields : []) value.fields.set(`${key}.${inner}`, field);
  }
  return value;
}

/** Before any array brackets, and not an attribute such as `__initconst`. */
function declaredName(head: readonly Token[]): string {
  const end = head.findIndex(({ text }) => text === '[' || text === '__attribute__');
  const words = head.slice(0, end < 0 ? undefined : end);
  return words.findLast(({ kind, text }) => kind === 'word' && !text.startsWith('__'))?.text ?? 'timing';
}

function define({ constants }: Declarations, name: string, value: readonly Token[] | number): number {
  const number =
    typeof value === 'number' ? value : (ifPossible(() => evaluate(value, (other) => constants.get(other))) ?? NaN);
  if (!Number.isNaN(number)) constants.set(name, number);
  return number;
}

function readEnum(found: Declarations, body: readonly Token[]): void {
  let next = 0;
  for (const [name, equals, ...value] of splitAt(body, ','))
    if (name) next = define(found, name.text, equals ? value : next) + 1;
}

/** Throws a SourceError where a brace is never closed. */
export function readDeclarations(tokens: readonly Token[]): Declarations {
  const found: Declarations = { braced: [], constants: new Map(), code: [] };
  for (let at = 0, start = 0; at < tokens.length; at++) {
    const token = tokens[at];
    found.code.push(token);
    if (![';', '{', '}'].includes(token.text)) continue;
    const head = tokens.slice(start, at);
    const equals = head.findIndex(({ text }) => text === '=');
    const isEnum = head.slice(-2).some(({ text }) => text === 'enum');
    if (token.text === '{' && (isEnum || head.at(-1)?.text === '=')) {
      const end = closingOf(tokens, at);
      if (end < 0) throw new SourceError('this brace is never closed', token);
      const place = { name: declaredName(head), span: spanOfTokens([head[0], tokens[end]]) };
      if (isEnum) readEnum(found, tokens.slice(at + 1, end));
      else readInitializer(found, tokens.slice(at, end + 1), place);
      at = end;
    } else if (equals > 0 && head.slice(0, equals).some(({ text }) => text === 'const')) {
      define(found, declaredName(head.slice(0, equals)), head.slice(equals + 1));
    }
    start = at + 1;
  }
  return found;
}
