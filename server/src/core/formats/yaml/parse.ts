import { Composer, isMap, isScalar, isSeq, Lexer, Parser, type CST, type ParsedNode, type YAMLError } from 'yaml';
import type { FileFinding, Span } from '../../finding';
import { printable } from '../../text';
import type { Entry, Value } from './model';
import { yamlProblem } from './problems';

const MAX_YAML_LENGTH = 4 * 1024 * 1024;
const MAX_DEPTH = 32;
/** About a third more than 256 blocks need, when each byte is a list entry. */
const MAX_LEXEMES = 1_000_000;
const MAX_DOCUMENTS = 256;
const MAX_ITEMS = 1000;
const MAX_SCALAR_LENGTH = 4096;

export interface Parsed {
  readonly documents: readonly Entry[];
  readonly problems: readonly FileFinding[];
}

const at = (start: number): Span => ({ start, end: start + 1 });

/** The parser's tokens. Limits are checked here, as composing recurses once for each level. */
function tokensOf(text: string): CST.Token[] | FileFinding {
  const refuse = (why: string, start: number): FileFinding => yamlProblem('yaml/too-large', why, at(start));
  if (text.length > MAX_YAML_LENGTH) return refuse(`EDID YAML may have up to ${MAX_YAML_LENGTH >> 20} MiB.`, 0);
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  let [lexemes, documents, previous] = [0, 0, ''];
  for (const lexeme of new Lexer().lex(text)) {
    const start = parser.offset;
    // The lexer sends U+001F before a scalar, so a star without it starts an alias.
    if (lexeme[0] === '*' && previous !== '\x1f')
      return refuse('EDID YAML has no aliases. Write the value out.', start);
    if (lexeme.length > MAX_SCALAR_LENGTH && lexeme[0] !== '#')
      return refuse('This is far longer than any value of an EDID.', start);
    previous = lexeme;
    for (const token of parser.next(lexeme)) {
      if (token.type === 'error') return yamlProblem('yaml/syntax', `${printable(token.message)}.`, at(token.offset));
      if (token.type === 'document') documents++;
      if (token.type !== 'comment' && token.type !== 'newline' && token.type !== 'space') tokens.push(token);
    }
    if (parser.stack.length > MAX_DEPTH) return refuse('This is nested far deeper than any field of an EDID.', start);
    const open = parser.stack.at(-1);
    const isCrowded = open && 'items' in open && open.items.length > MAX_ITEMS;
    if (isCrowded || ++lexemes > MAX_LEXEMES) return refuse('The file has more values than an EDID can hold.', start);
    if (documents > MAX_DOCUMENTS) return refuse(`A file may hold up to ${MAX_DOCUMENTS} EDIDs.`, start);
  }
  return [...tokens, ...parser.end()];
}

/** A block collection's own range takes in the comments after it, so it ends where its last value does. */
function spanOf(node: ParsedNode, isFlow: boolean | undefined, last: Entry | undefined): Span {
  return { start: node.range[0], end: (isFlow ? undefined : last?.value.span?.end) ?? node.range[1] };
}

function valueOf(node: ParsedNode | null, after: number, text: string, problems: FileFinding[]): Value {
  if (isSeq(node)) {
    const items = node.items.map((item): Entry => {
      const value = valueOf(item, after, text, problems);
      return { key: '', value, span: value.span };
    });
    return { kind: 'list', items, isFlow: node.flow, span: spanOf(node, node.flow, items.at(-1)) };
  }
  if (isMap(node)) {
    const entries = new Map<string, Entry>();
    let last: Entry | undefined;
    for (const pair of node.items) {
      const [start, end] = pair.key?.range ?? node.range;
      const key = isScalar(pair.key) ? String(pair.key.value) : '?';
      last = { key, value: valueOf(pair.value, end, text, problems), span: { start, end } };
      if (entries.has(key)) problems.push(yamlProblem('yaml/syntax', `"${printable(key)}" is given twice.`, last.span));
      else entries.set(key, last);
    }
    return { kind: 'map', entries, isFlow: node.flow, span: spanOf(node, node.flow, last) };
  }
  if (!isScalar(node)) return { kind: 'scalar', text: '', style: 'plain', span: { start: after, end: after } };
  const [start, end] = node.range;
  const span = { start, end: start + text.slice(start, end).trimEnd().length };
  return { kind: 'scalar', text: String(node.value ?? ''), style: node.type === 'PLAIN' ? 'plain' : 'quoted', span };
}

/** The parser's own words for the common slips are those of YAML's grammar. */
function plainly({ code, message }: YAMLError): string {
  if (code === 'MULTILINE_IMPLICIT_KEY' || message.startsWith('Implicit map keys'))
    return 'A line takes a key, a colon and a space before its value. One is missing here, or the indent is wrong.';
  if (code === 'BLOCK_AS_IMPLICIT_KEY')
    return 'This value runs into another key. Indent the next line like this one, or put quotes around a value with a colon.';
  return `${printable(message)}.`;
}

export function parseYaml(source: string): Parsed {
  const text = source.replace(/\r(?!\n)/g, '\n');
  const tokens = tokensOf(text);
  if (!Array.isArray(tokens)) return { documents: [], problems: [tokens] };
  const documents: Entry[] = [];
  const problems: FileFinding[] = [];
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, prettyErrors: false, logLevel: 'error' });
  for (const parsed of composer.compose(tokens)) {
    const error = parsed.errors.at(0);
    if (error) {
      const place = at(Math.max(0, Math.min(error.pos[0], text.trimEnd().length - 1)));
      return { documents: [], problems: [yamlProblem('yaml/syntax', plainly(error), place)] };
    }
    const value = valueOf(parsed.contents, parsed.range[0], text, problems);
    documents.push({ key: '', value, span: at(value.span?.start ?? 0) });
  }
  return { documents, problems };
}
