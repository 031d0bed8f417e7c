import { keyAt, type ParsedSpec } from '../spec';
import { figureText } from '../spec/format/notation';
import { keyInside, type Figure, type Key } from '../spec/format/shapes';
import type { Place } from '../spec/format/validate';
import { yamlText } from '../spec/spec-lines';

export const PINS = 'connector.pins';

/** What is reviewed as one: a figure with its columns, a pair, a word, a pin or a further list. */
export interface Entry {
  /** Its path. A pin goes by its number, as `connector.pins#7`, which stays when pins are added before it. */
  readonly key: string;
  readonly path: string;
  readonly place: Place;
  /** On one line and in one form, however it is typed. */
  readonly value: string;
  readonly isValid: boolean;
}

export function pinNumberOf(key: string): number | undefined {
  return key.startsWith(`${PINS}#`) ? parseInt(key.slice(PINS.length + 1), 10) : undefined;
}

export function definitionOf(key: string): Key | undefined {
  return keyAt(pinNumberOf(key) === undefined ? key : `${PINS}[0]`);
}

export function isEntryKey(key: string): boolean {
  const kind = definitionOf(key)?.shape.kind;
  return pinNumberOf(key) !== undefined || (kind !== undefined && key !== PINS && kind !== 'group' && kind !== 'table');
}

export function labelOf(key: string): string {
  const pin = pinNumberOf(key);
  return pin === undefined ? key : `pin ${pin}`;
}

function flowText(definition: Key | undefined, value: unknown): string {
  if (typeof value === 'string') return yamlText(value);
  if (!definition || typeof value !== 'object' || !value) return String(value);
  if (definition.shape.kind === 'figure') return figureText(value as Figure);
  if (Array.isArray(value)) return `[${value.map((item) => flowText(keyInside(definition, 0), item)).join(', ')}]`;
  const pairs = Object.entries(value).map(([name, inner]) => `${name}: ${flowText(keyInside(definition, name), inner)}`);
  return `{ ${pairs.join(', ')} }`;
}

/** By key, in the order of the text. */
export function entriesOf({ panel, places, text }: ParsedSpec): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  let last = 'panel_spec';
  for (const [path, place] of places) {
    if (path === last || path.startsWith(`${last}.`) || path.startsWith(`${last}[`)) continue;
    const read = path
      .split(/[.[\]]+/)
      .filter(Boolean)
      .reduce<unknown>((outer, name) => (outer as Record<string, unknown> | undefined)?.[name], panel);
    const isPin = path.startsWith(`${PINS}[`);
    if (!isPin && !isEntryKey(path)) continue;
    let key = isPin ? `${PINS}#${(read as { pin?: number } | undefined)?.pin ?? 0}` : path;
    // A sheet may print a pin's number twice.
    while (entries.has(key)) key += '+';
    const typed = text.slice(place.value.start, place.value.end).replace(/\s+/g, ' ');
    const isValid = read !== undefined;
    entries.set(key, { key, path, place, isValid, value: isValid ? flowText(keyAt(path), read) : typed });
    last = path;
  }
  return entries;
}
