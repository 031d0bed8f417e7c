import { isAlias, isCollection, isPair, Lexer, parseDocument, Parser, type Document } from 'yaml';
import type { Span } from '../../finding';

export const MAX_SPEC_LENGTH = 256 * 1024;
const MAX_DEPTH = 24;
const MAX_TOKENS = 100_000;
const MAX_VALUES = 30_000;
const MAX_ALIAS_USES = 100;

export interface SyntaxFault {
  readonly message: string;
  readonly span: Span;
}

const faultAt = (start: number, message: string): SyntaxFault => ({ message, span: { start, end: start + 1 } });

/** Looks at the tokens alone, as building the document recurses once for each level. */
function tooLargeToParse(text: string): SyntaxFault | undefined {
  if (text.length > MAX_SPEC_LENGTH)
    return faultAt(0, `The file is too large for a panel spec, which may have ${MAX_SPEC_LENGTH / 1024} KiB.`);
  const parser = new Parser();
  let tokens = 0;
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    const at = Math.max(0, parser.offset - 1);
    if (parser.stack.length > MAX_DEPTH) return faultAt(at, 'This is nested far deeper than any key of a panel spec.');
    if (++tokens > MAX_TOKENS) return faultAt(at, 'The file has far more values than a panel spec can use.');
  }
  return undefined;
}

function aliasFault(yaml: Document): SyntaxFault | undefined {
  let [values, uses] = [0, 0];
  const expand = (node: unknown, depth: number, from: number): SyntaxFault | undefined => {
    if (++values > MAX_VALUES || depth > 2 * MAX_DEPTH || uses > MAX_ALIAS_USES)
      return faultAt(from, 'With its aliases written out, the file is far larger than a panel spec can be.');
    if (isAlias(node)) {
      uses++;
      const [target, start] = [node.resolve(yaml), node.range?.[0] ?? 0];
      return target ? expand(target, depth + 1, from || start) : faultAt(start, 'No anchor above has this name.');
    }
    for (const inner of isPair(node) ? [node.key, node.value] : isCollection(node) ? node.items : []) {
      const fault = expand(inner, depth + 1, from);
      if (fault) return fault;
    }
    return undefined;
  };
  return expand(yaml.contents, 0, 0);
}

/** The parser notices an open bracket only on a later line, so point back at it. */
function unclosedBracket(text: string, before: number): SyntaxFault | undefined {
  const open: number[] = [];
  for (const { 0: token, index } of text.slice(0, before).matchAll(/"[^"\n]*"|'[^'\n]*'|(?<!\S)#.*|[[\]{}]/g)) {
    if (token === '[' || token === '{') open.push(index);
    else if (token === ']' || token === '}') open.pop();
  }
  const at = open.at(-1);
  return at === undefined ? undefined : faultAt(at, `This ${text[at]} is never closed.`);
}

/** The YAML document, unless it is too large to build safely, and the first thing that is wrong with it. */
export function readDocument(text: string): { yaml?: Document; fault?: SyntaxFault } {
  const tooLarge = tooLargeToParse(text);
  if (tooLarge) return { fault: tooLarge };
  const yaml = parseDocument(text, {
    prettyErrors: false,
    uniqueKeys: false,
    logLevel: 'error',
    resolveKnownTags: false,
  });
  const bomb = aliasFault(yaml);
  if (bomb) return { fault: bomb };
  const error = yaml.errors.at(0);
  if (!error) return { yaml };
  const start = Math.min(error.pos[0], Math.max(0, text.trimEnd().length - 1));
  const message =
    error.code === 'MULTIPLE_DOCS' ? 'A file holds one panel, but a second starts here.' : `${error.message}.`;
  const unclosed = /end with a/.test(error.message) ? unclosedBracket(text, error.pos[0]) : undefined;
  const isDash = /^-+\s*[,}\r\n]/.test(text.slice(start)) && /: *$/.test(text.slice(Math.max(start - 20, 0), start));
  const dash = isDash ? faultAt(start, 'A dash is not a value. Leave out what the datasheet leaves blank.') : undefined;
  return { yaml, fault: unclosed ?? dash ?? faultAt(start, message) };
}
