import type { Span } from '../../finding';
import type { TreeNode } from '../../layout';

export const VERSION_KEY = 'edid_yaml';
export const VERSION = '1';
/** The one key of a record or a field that is given as its bytes. */
export const HEX_KEY = 'hex';

/** Every scalar stays text, as only its field knows whether `10` is a number, a name or a byte. */
export interface Scalar {
  readonly kind: 'scalar';
  readonly text: string;
  readonly style: 'plain' | 'quoted' | 'hex';
  readonly span?: Span;
}

export interface Mapping {
  readonly kind: 'map';
  readonly entries: ReadonlyMap<string, Entry>;
  readonly isFlow?: boolean;
  readonly span?: Span;
}

export interface List {
  readonly kind: 'list';
  readonly items: readonly Entry[];
  readonly isFlow?: boolean;
  readonly span?: Span;
}

export type Value = Scalar | Mapping | List;

/** A key with its value, or an item of a list, whose key is empty. It comes from a file or from an EDID. */
export interface Entry {
  readonly key: string;
  readonly value: Value;
  /** From a file: its key, or the start of an item. */
  readonly span?: Span;
  /** From an EDID: what it describes. */
  readonly node?: TreeNode;
}

const NOTHING: ReadonlyMap<string, Entry> = new Map();

export function mapOf(entries: readonly Entry[], isFlow = false): Mapping {
  return { kind: 'map', entries: new Map(entries.map((entry) => [entry.key, entry])), isFlow };
}

/** A key with nothing after it, which stands for an empty map or list. */
export function isBlank(value: Value): boolean {
  return value.kind === 'scalar' && value.text === '';
}

export function entriesOf(entry: Entry | undefined): ReadonlyMap<string, Entry> {
  return entry?.value.kind === 'map' ? entry.value.entries : NOTHING;
}

export function itemsOf(entry: Entry | undefined): readonly Entry[] {
  return entry?.value.kind === 'list' ? entry.value.items : [];
}

/** The one entry of an item that names its kind, as in `- hdmi: …`. */
export function onlyEntryOf(item: Entry | undefined): Entry | undefined {
  const entries = entriesOf(item);
  return entries.size === 1 ? entries.values().next().value : undefined;
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (a?.kind === 'scalar') return b?.kind === 'scalar' && a.text === b.text;
  if (a?.kind === 'list') {
    if (b?.kind !== 'list' || a.items.length !== b.items.length) return false;
    return a.items.every((item, index) => sameValue(item.value, b.items[index].value));
  }
  if (a?.kind !== 'map' || b?.kind !== 'map' || a.entries.size !== b.entries.size) return false;
  return [...a.entries.values()].every((entry) => sameValue(entry.value, b.entries.get(entry.key)?.value));
}
