import { sameBytes } from '../bytes';
import type { Edid } from '../edid';
import { ancestorsOf, type FieldNode, type RecordNode, type TreeNode } from '../layout';
import type { ChangeSide, FieldChange } from '../../public/json';
import { ycbcr420MapIndexOf } from '../structures/cta';
import { entryAround, markedFormat, nameAlone } from './names';

export type { ChangeSide, FieldChange };

type Pair = readonly [before: RecordNode, after: RecordNode];

const DERIVED_ROLES = new Set<string | undefined>(['checksum', 'length', 'count', 'padding']);

function side(node: TreeNode): ChangeSide {
  const { path, offset, length } = node;
  const entry = entryAround(node);
  return { path, offset, length, text: node.kind === 'field' ? node.text : node.summary, ...(entry && { entry }) };
}

function change(kind: FieldChange['kind'], node: TreeNode, before?: TreeNode, after?: TreeNode): FieldChange {
  return {
    kind,
    path: node.path,
    name: nameAlone(node),
    trail: ancestorsOf(node).map((record) => record.name),
    derived: node.kind === 'field' && DERIVED_ROLES.has(node.role),
    before: before && side(before),
    after: after && side(after),
  };
}

function likeness(a: RecordNode, b: RecordNode): number {
  let same = 0;
  for (let at = 0; at < Math.min(a.length, b.length); at++) if (a.byte(at) === b.byte(at)) same++;
  return same / Math.max(a.length, b.length);
}

/** Pairs records of one kind: identical ones first, wherever they sit, and then the most alike. */
export function pairUp(before: readonly RecordNode[], after: readonly RecordNode[]): Pair[] {
  const candidates = before.flatMap((a, from) =>
    after.flatMap((b, to) => {
      if (a.type.key !== b.type.key) return [];
      const alike = likeness(a, b);
      // List entries with no byte in common are two entries, unless one took the other's place.
      return a.type.repeats && !alike && from !== to ? [] : [{ a, b, alike, distance: Math.abs(from - to) }];
    }),
  );
  candidates.sort((x, y) => y.alike - x.alike || x.distance - y.distance);
  const taken = new Set<RecordNode>();
  const pairs: Pair[] = [];
  for (const { a, b } of candidates) {
    if (taken.has(a) || taken.has(b)) continue;
    taken.add(a).add(b);
    pairs.push([a, b]);
  }
  return pairs.sort((x, y) => x[1].offset - y[1].offset);
}

/** The most pairs that kept their order; the rest have moved. */
function inOrder(pairs: readonly Pair[]): Set<Pair> {
  const chains: Pair[][] = [];
  const longest = (candidates: Pair[][]): Pair[] =>
    candidates.reduce((best, chain) => (chain.length > best.length ? chain : best), []);
  for (const pair of pairs) {
    chains.push([...longest(chains.filter((chain) => chain[chain.length - 1][0].offset < pair[0].offset)), pair]);
  }
  return new Set(longest(chains));
}

/** By what they mean: the flags of the 4:2:0 map shift when a mode before theirs comes or goes. */
function fieldsOf(record: RecordNode): Map<string, FieldNode> {
  const fields = new Map<string, FieldNode>();
  for (const child of record.children) {
    if (child.kind !== 'field') continue;
    let key = markedFormat(child)?.summary ?? child.key;
    while (fields.has(key)) key += ' again';
    fields.set(key, child);
  }
  return fields;
}

/** An unset flag of the 4:2:0 map comes and goes with its mode, and says nothing. */
function isWorthListing(node: TreeNode): boolean {
  return node.kind !== 'field' || node.stored !== 0 || ycbcr420MapIndexOf(node) === undefined;
}

function sameField(a: FieldNode, b: FieldNode): boolean {
  return a.field.place && b.field.place ? a.stored === b.stored && a.text === b.text : sameBytes(a.slice, b.slice);
}

function compare(before: RecordNode, after: RecordNode): FieldChange[] {
  if (sameBytes(before.slice, after.slice)) return [];
  const oldFields = fieldsOf(before);
  const formerly = new Map([...fieldsOf(after)].map(([key, field]) => [field, oldFields.get(key)]));
  const kept = new Set<TreeNode | undefined>([...formerly.values()]);
  const pairs = pairUp(before.records, after.records);
  const settled = inOrder(pairs);
  for (const [old] of pairs) kept.add(old);
  const changes = after.children.flatMap((child): FieldChange[] => {
    if (child.kind === 'field') {
      const old = formerly.get(child);
      if (!old) return isWorthListing(child) ? [change('added', child, undefined, child)] : [];
      return sameField(old, child) ? [] : [change('changed', child, old, child)];
    }
    const pair = pairs.find(([, b]) => b === child);
    if (!pair) return [change('added', child, undefined, child)];
    return [...(settled.has(pair) ? [] : [change('moved', child, ...pair)]), ...compare(...pair)];
  });
  const gone = before.children.filter((child) => !kept.has(child) && isWorthListing(child));
  return [...gone.map((child) => change('removed', child, child)), ...changes];
}

/** What differs, by field. */
export function diffEdids(before: Edid, after: Edid): FieldChange[] {
  return compare(before.root, after.root);
}

/** A change on one line. */
export function changeText({ kind, path, name, before, after }: FieldChange): string {
  const { text: shown, entry } = after ?? before ?? {};
  const what = `${path}  ${name}${entry ? ` (${entry})` : ''}${shown && kind !== 'changed' ? `: ${shown}` : ''}`;
  if (kind === 'changed') return `~ ${what}: ${before?.text} → ${after?.text}`;
  if (kind === 'moved') return `> ${what}, moved from byte ${before?.offset} to ${after?.offset}`;
  return `${kind === 'added' ? '+' : '-'} ${what}`;
}
