import { closest, distance } from 'fastest-levenshtein';
import type { FileFinding } from '../../finding';
import type { FieldNode, RecordNode } from '../../layout';
import { printable } from '../../text';
import type { Entry } from './model';
import { yamlProblem, type YamlCode } from './problems';

/** A key that could stand in some place. */
export interface KeyOption {
  readonly key: string;
  readonly name: string;
  readonly help?: string;
  readonly shape: 'value' | 'map' | 'list';
}

/** Why an entry could not be stored. Most come from sizes that are only tried, so their text is made on demand. */
export interface Fault {
  readonly code: YamlCode;
  readonly entry: Entry;
  message(): string;
  /** For an unknown key: those that could be there. */
  options?(): readonly KeyOption[];
  /** For a bad value: its field. */
  readonly field?: FieldNode;
}

const LONGEST_KEY_COMPARED = 60;

export function fault(code: YamlCode, entry: Entry, message: string): Fault {
  return { code, entry, message: () => message };
}

export function wrongShape(entry: Entry, what: string, takes: string): Fault {
  return fault('yaml/bad-value', entry, `${what} takes ${takes}.`);
}

function nearestKey(entry: Entry, options: readonly KeyOption[]): string | undefined {
  const key = entry.key.slice(0, LONGEST_KEY_COMPARED);
  const keys = options.map((option) => option.key);
  const nearest = keys.length ? closest(key, keys) : undefined;
  return nearest && distance(key.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, key.length / 3)
    ? nearest
    : undefined;
}

export function unknownKey(entry: Entry, isNot: string, options: () => readonly KeyOption[], otherwise = ''): Fault {
  const message = (): string => {
    const nearest = nearestKey(entry, options());
    const hint = nearest ? ` Did you mean "${nearest}"?` : otherwise;
    return `"${printable(entry.key.slice(0, LONGEST_KEY_COMPARED))}" is no ${isNot}.${hint}`;
  };
  return { code: 'yaml/unknown-key', entry, message, options };
}

/** The keys that a record has, as its bytes lay it out. */
export function keysOf(node: RecordNode): KeyOption[] {
  const meaningful = node.children.filter(
    (child) => child.kind === 'record' || (child.role !== 'raw' && child.role !== 'reserved'),
  );
  return meaningful.map((child): KeyOption => {
    if (child.kind === 'field') return { key: child.key, name: child.name, help: child.field.help, shape: 'value' };
    const { key, name, help, repeats } = child.type;
    return { key, name, help, shape: repeats ? 'list' : 'map' };
  });
}

export function problemOf({ code, entry, message, options }: Fault): FileFinding {
  const isOfValue = (code === 'yaml/bad-value' || code === 'yaml/rounded') && entry.value.kind === 'scalar';
  const span = (isOfValue && entry.value.text ? entry.value.span : undefined) ?? entry.span;
  const problem = yamlProblem(code, message(), span);
  const nearest = options && nearestKey(entry, options());
  if (!nearest || !span) return problem;
  return { ...problem, fixes: () => [{ title: `Change to "${nearest}"`, changes: [{ ...span, text: nearest }] }] };
}
