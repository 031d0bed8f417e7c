import type { Span } from '../../finding';
import type { FieldNode } from '../../layout';
import { buildEdid } from './build';
import type { KeyOption } from './faults';
import { entriesOf, itemsOf, type Entry } from './model';
import { parseYaml } from './parse';

/** What can be typed in place of `span`. */
export type Suggestions = { readonly span: Span } & (
  | { readonly keys: readonly KeyOption[]; readonly hasColon: boolean; readonly isFlow: boolean }
  | { readonly field: FieldNode }
);

/** Stands in for the word being typed. No key or value is like it, so the builder says what it wanted there. */
const PROBE = 'ꞏ'.repeat(200);

function siblingsOf(parent: Entry, entry: Entry): ReadonlyMap<string, Entry> | undefined {
  if (entriesOf(parent).get(entry.key) === entry) return entriesOf(parent);
  for (const inner of [...entriesOf(parent).values(), ...itemsOf(parent)]) {
    const found = siblingsOf(inner, entry);
    if (found) return found;
  }
  return undefined;
}

export function suggestionsAt(text: string, position: number): Suggestions | undefined {
  const before = text.slice(position ? text.lastIndexOf('\n', position - 1) + 1 : 0, position).slice(-400);
  const [after] = text.slice(position, position + 400).split(/\r?\n/);
  if (/(^|\s)#/.test(before)) return undefined;
  const isFlow = before.lastIndexOf('{') > before.lastIndexOf('}');
  const part = isFlow ? before.slice(Math.max(before.lastIndexOf('{'), before.lastIndexOf(',')) + 1) : before;
  const value = /^[\s-]*\w+: +(.*)$/.exec(part)?.[1];
  const typed = value ?? /\w*$/.exec(part)?.[0] ?? '';
  const rest =
    (value === undefined ? /^\w*/ : isFlow ? /^[^,}]*?(?= *([,}]|$))/ : /^.*?(?= +#| *$)/).exec(after)?.[0] ?? '';
  const span = { start: position - typed.length, end: position + rest.length };
  const hasColon = value === undefined && after[rest.length] === ':';
  const closing = isFlow && !after.includes('}') ? ' }' : '';
  const probe = (value !== undefined || hasColon ? PROBE : `${PROBE}: 0`) + closing;

  for (const root of parseYaml(text.slice(0, span.start) + probe + text.slice(span.end)).documents) {
    for (const { entry, options, field } of buildEdid(root).faults) {
      if (field && entry.value.kind === 'scalar' && entry.value.text === PROBE) return { span, field };
      if (!options || entry.key !== PROBE) continue;
      const there = siblingsOf(root, entry);
      const keys = [...new Map(options().map((option) => [option.key, option])).values()];
      return { span, keys: keys.filter(({ key }) => !there?.has(key)), hasColon, isFlow };
    }
  }
  return undefined;
}
