import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { DocumentHighlight, Hover, Position } from 'vscode-languageserver-types';
import { hex, type ByteRange } from '../../core/bytes';
import type { Span } from '../../core/finding';
import { fieldsAt } from '../../core/layout';
import { explainByte, type ByteExplanation, type FieldExplanation } from '../../core/present/explain';
import { printable } from '../../core/text';
import { escaped } from '../presentation';
import { analyze, byteAt, toRange } from './analysis';

/** With more fields in a byte than this, each gets a row of a table. */
const MOST_FIELDS_IN_FULL = 2;

function table(columns: readonly string[], rows: readonly (readonly string[])[], align = ':--'): string {
  const rule = columns.map((_, index) => (index ? align : ':--'));
  // VS Code puts next to no space between columns.
  const spaced = (cells: readonly string[]): string[] => cells.map((cell, index) => (index ? `&emsp;${cell}` : cell));
  return [spaced(columns), rule, ...rows.map(spaced)].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function fieldInFull({ name, text, help, bits, derivation }: FieldExplanation): string {
  const rows = bits.map(({ offset, byte, pattern }) => `byte ${hex(offset)}   ${hex(byte).slice(2)}   ${pattern}`);
  return [
    `**${escaped(name)}**: ${escaped(text)}${help ? `  \n${escaped(help)}` : ''}`,
    ['```text', ...rows, ...(derivation ? [printable(derivation).replaceAll('`', "'")] : []), '```'].join('\n'),
  ].join('\n');
}

function fieldsAsTable(fields: readonly FieldExplanation[], offset: number): string {
  const joinsOtherBytes = fields.some(({ bits }) => bits.length > 1);
  return table(
    [`Byte ${hex(offset)}`, 'Field', 'Value', ...(joinsOtherBytes ? ['From'] : [])],
    fields.map(({ bits, name, text, derivation = '' }) => [
      `\`${bits.find((row) => row.offset === offset)?.pattern}\``,
      `**${escaped(name)}**`,
      escaped(text),
      ...(joinsOtherBytes ? [escaped(derivation)] : []),
    ]),
  );
}

export function hoverMarkdown({ offset, fields: all, trail, mode }: ByteExplanation): string {
  const telling = all.filter(({ role, bits }) => role !== 'reserved' || bits.some(({ byte, mask }) => byte & mask));
  const fields = telling.length ? telling : all;
  const sections = [
    fields.length > MOST_FIELDS_IN_FULL ? fieldsAsTable(fields, offset) : fields.map(fieldInFull).join('\n\n'),
  ];
  if (mode)
    sections.push(`**${escaped(mode.title)}** · ${escaped(mode.rates)}\n\n${table(mode.columns, mode.rows, '--:')}`);
  const place = trail.map(({ name, summary }, index) =>
    index && index === trail.length - 1 && summary && !mode ? `${name} (${summary})` : name,
  );
  const standards = new Set(fields.flatMap(({ standard }) => (standard ? escaped(standard) : [])));
  const path = fields.length === 1 ? [`\`${fields[0].path}\``] : [];
  sections.push([escaped(place.slice(-2).join(' › ')), ...standards, ...path].join(' · '));
  return sections.join('\n\n---\n\n');
}

export function hover(document: TextDocument, position: Position): Hover | undefined {
  const found = byteAt(document, position);
  if (!found) return undefined;
  const { placed, offset } = found;
  const explanation = explainByte(placed.edid, offset);
  const around = explanation.ranges.find((range) => offset >= range.offset && offset < range.offset + range.length);
  return {
    contents: { kind: 'markdown',
      value: hoverMarkdown(explanation),
    },
    range: placed.rangeOf(around ?? { offset, length: 1 }),
  };
}

function offsetsOf({ offset, length }: ByteRange): number[] {
  return Array.from({ length }, (_, index) => offset + index);
}

/** Every byte of the values that the byte at the cursor has a part in. */
export function highlights(document: TextDocument, position: Position): DocumentHighlight[] | undefined {
  const found = analyze(document).kind === 'edidYaml' ? undefined : byteAt(document, position);
  if (!found) return undefined;
  const { edid, dump } = found.placed;
  const spans = fieldsAt(edid.root, found.offset)
    .flatMap((field) => field.ranges.flatMap(offsetsOf))
    .map((offset) => dump.spanOf(offset))
    .sort((a, b) => a.start - b.start);
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    const touches =
      last && (span.start <= last.end || /^[ ,]{1,2}(0x)?$/i.test(document.getText().slice(last.end, span.start)));
    if (touches) joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, span.end) };
    else joined.push(span);
  }
  return joined.map((span) => ({ range: toRange(document, span) }));
}
