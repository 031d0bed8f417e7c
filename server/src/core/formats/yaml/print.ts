import { parseNumber } from '../../layout';
import { printable } from '../../text';
import type { Entry, Scalar, Value } from './model';

const INDENT = '  ';
const HEX_LINE = /.{1,48}/g;
const LONGEST_COMMENT = 100;
const PLAIN = /^(-?\d+(\.\d+)?|0x[\dA-F]+|[A-Za-z]([\w .-]*[\w.])?)$/;
/** Words that YAML 1.1 tools would take for something other than text. */
const RESERVED = /^(null|yes|no|on|off|y|n)$/i;

export function scalarText({ text, style }: Scalar): string {
  if (style === 'plain' && PLAIN.test(text) && !RESERVED.test(text)) return text;
  return JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function flowText(value: Value): string {
  if (value.kind === 'scalar') return scalarText(value);
  if (value.kind === 'list') return `[${value.items.map((item) => flowText(item.value)).join(', ')}]`;
  const pairs = [...value.entries.values()].map((entry) => `${entry.key}: ${flowText(entry.value)}`);
  return pairs.length ? `{ ${pairs.join(', ')} }` : '{}';
}

/** What a reader needs beside the value: a record's summary, a number's unit or a code's meaning. */
export function meaningOf({ node, value }: Entry): string {
  if (!node) return '';
  if (node.kind === 'record') return printable(node.summary).slice(0, LONGEST_COMMENT).trim();
  if (value.kind === 'scalar' && (!node.field.place || value.text === 'true' || value.text === 'false')) return '';
  const { text } = node;
  const [, first = '', rest = ''] = /^(\S*) ?(.*)$/s.exec(text) ?? [];
  const shown = value.kind === 'scalar' ? value.text : undefined;
  if (text === shown) return '';
  const isRepeated = first === shown || (typeof node.value === 'number' && parseNumber(first) !== undefined);
  return printable(isRepeated ? rest.replace(/^\((.*)\)$/, '$1') : text)
    .slice(0, LONGEST_COMMENT)
    .trim();
}

/** Only a unit is written, since it stays true whatever is typed before it. */
export function commentOf(entry: Entry): string {
  const control = entry.node?.kind === 'field' ? entry.node.control : undefined;
  const unit = control?.kind === 'number' && control.unit;
  return unit && entry.value.kind === 'scalar' && parseNumber(entry.value.text) !== undefined ? unit : '';
}

export const isLongHex = (value: Value): value is Scalar & { style: 'hex' } =>
  value.kind === 'scalar' && value.style === 'hex' && value.text.length > 48;

/** An entry without the indent of its first line. An item is printed without its dash. */
export function entryText(entry: Entry, indent: string): string {
  const { key, value } = entry;
  const inner = key ? indent + INDENT : indent;
  if (isLongHex(value)) {
    const rows = (value.text.match(HEX_LINE) ?? []).map((row) => `\n${inner}${row.trim()}`);
    return `${key}: |${rows.join('')}`;
  }
  const parts = value.kind === 'map' ? [...value.entries.values()] : value.kind === 'list' ? value.items : [];
  if (value.kind === 'scalar' || value.isFlow || !parts.length) {
    const comment = commentOf(entry);
    return `${key && `${key}: `}${flowText(value)}${comment && ` # ${comment}`}`;
  }
  const lines = parts.map((part) => (part.key ? entryText(part, inner) : `- ${entryText(part, inner + INDENT)}`));
  const body = lines.join(`\n${inner}`);
  return key ? `${key}:\n${inner}${body}` : body;
}
