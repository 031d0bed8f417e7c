import type { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CompletionItemKind,
  InsertTextFormat,
  InsertTextMode,
  type CompletionItem,
  type Position,
} from 'vscode-languageserver-types';
import { keyAt, type ParsedSpec } from '../../core/spec';
import { MAX_SPEC_LENGTH } from '../../core/spec/format/document';
import { namedKeys, type Key } from '../../core/spec/format/shapes';
import { EDP_STEPS, stepMeaning } from '../../core/spec/panel-facts';
import { NEW_PANEL_SNIPPET } from '../../core/spec/template';
import { toRange } from '../dump/analysis';
import { cursorAfter, type Cursor } from './cursor';
import { keyDocumentation } from './hover';
import { specOf } from './linked';

interface Offer {
  readonly label: string;
  readonly kind: CompletionItemKind;
  readonly snippet: string;
  readonly detail?: string;
  readonly documentation?: string;
}

const PAIR_SNIPPET = '[$1, $2]';

/** What follows a key's colon. */
function valueSnippet({ shape }: Key, { inFlow, dashWidth }: Cursor): string {
  const nextLine = `\n${' '.repeat(dashWidth + 2)}`;
  switch (shape.kind) {
    case 'group':
    case 'table':
      return inFlow ? ' { $0 }' : `${nextLine}$0`;
    case 'list':
      return inFlow ? ' [$0]' : `${nextLine}- $0`;
    case 'pair':
      return ` ${PAIR_SNIPPET}`;
    case 'choice':
      return shape.choices.size > 1
        ? ` \${1|${[...shape.choices.keys()].join(',')}|}`
        : ` ${[...shape.choices.keys()][0]}`;
    case 'flag':
      return ' ${1|true,false|}';
    default:
      return ' $0';
  }
}

function keyOffers(spec: ParsedSpec, cursor: Cursor, parent: Key, at: number, hasColon: boolean): Offer[] {
  const { shape } = parent;
  const steps = cursor.path.endsWith('.meanings') ? spec.panel.power_sequence?.steps_ms : undefined;
  const keys =
    shape.kind === 'table'
      ? Object.keys(steps ?? EDP_STEPS).map((name) => [name, shape.item] as const)
      : Object.entries(namedKeys(parent));
  const isElsewhere = (name: string): boolean => {
    const key = spec.places.get(cursor.path ? `${cursor.path}.${name}` : name)?.key;
    return key !== undefined && (at < key.start || at > key.end);
  };
  return keys
    .filter(([name]) => !isElsewhere(name))
    .map(([name, key]) => ({
      label: name,
      kind: CompletionItemKind.Property,
      snippet: hasColon ? name : `${name}:${valueSnippet(key, cursor)}`,
      detail: stepMeaning(spec.panel, name) ?? (key.required ? 'required' : key.unit),
      documentation: keyDocumentation(key),
    }));
}

function valueOffers({ shape }: Key): Offer[] {
  const value = (label: string, detail?: string): Offer => ({
    label,
    kind: CompletionItemKind.EnumMember,
    snippet: label,
    detail,
  });
  const snippet = (label: string, text: string): Offer => ({ label, kind: CompletionItemKind.Snippet, snippet: text });
  switch (shape.kind) {
    case 'choice':
      return [...shape.choices].map(([choice, meaning]) => value(String(choice), meaning));
    case 'flag':
      return [value('true'), value('false')];
    case 'figure':
      return [
        snippet('{ min, typ, max }', '{ min: $1, typ: $2, max: $3 }'),
        snippet('{ min, max }', '{ min: $1, max: $2 }'),
      ];
    case 'pair':
      return [snippet('[horizontal, vertical]', PAIR_SNIPPET)];
    default:
      return [];
  }
}

function nextPinOffer({ panel }: ParsedSpec, dash: string): Offer {
  const next = Math.max(0, ...(panel.connector?.pins ?? []).map(({ pin = 0 }) => pin)) + 1;
  return { label: `pin ${next}`, kind: CompletionItemKind.Snippet, snippet: `${dash}{ pin: ${next}, name: \${1:NC} }` };
}

function offersAt(spec: ParsedSpec, cursor: Cursor, at: number, hasColon: boolean): Offer[] {
  const key = keyAt(cursor.path);
  if (!key) return [];
  if (cursor.wants === 'value') return valueOffers(key);
  const offers = keyOffers(spec, cursor, key, at, hasColon);
  if (!cursor.path && !spec.places.has('display'))
    offers.unshift({
      label: 'New panel',
      kind: CompletionItemKind.Snippet,
      snippet: NEW_PANEL_SNIPPET,
      detail: 'A whole panel spec',
    });
  if (cursor.path === 'connector.pins') offers.unshift(nextPinOffer(spec, '- '));
  if (/^connector\.pins\[\d+\]$/.test(cursor.path) && cursor.dashWidth && !cursor.inFlow)
    offers.unshift(nextPinOffer(spec, ''));
  return offers;
}

/** VS Code falls back on the words of the file where nothing is offered. This is an offer that no word matches. */
const NO_OFFER: CompletionItem = { label: ' ', insertText: '' };

export function completion(document: TextDocument, position: Position): CompletionItem[] {
  const [text, at] = [document.getText(), document.offsetAt(position)];
  const cursor = text.length > MAX_SPEC_LENGTH ? undefined : cursorAfter(text.slice(0, at));
  let start = at;
  while (start > 0 && /[\w-]/.test(text[start - 1])) start--;
  const end = at + text.slice(at).search(/[^\w-]|$/);
  const range = toRange(document, { start, end });
  const offers = cursor ? offersAt(specOf(document), cursor, at, text[end] === ':') : [];
  if (!cursor || !offers.length) return /\S/.test(text[at - 1] ?? '') ? [NO_OFFER] : [];
  // Right after a colon or a dash, YAML needs a space first.
  const gap = text[start - 1] === ':' ? ' ' : text[start] === '-' && cursor.wants === 'key' ? '- ' : '';
  return offers.map(({ snippet, documentation, ...offer }, index) => ({
    ...offer,
    documentation: documentation && { kind: 'markdown', value: documentation },
    sortText: String(index).padStart(3, '0'),
    insertTextFormat: InsertTextFormat.Snippet,
    insertTextMode: InsertTextMode.adjustIndentation,
    textEdit: { range, newText: gap + snippet },
  }));
}
