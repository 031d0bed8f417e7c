import { sameBytes } from '../../bytes';
import type { Edid } from '../../edid';
import { UserError } from '../../errors';
import type { FileFinding, Span, Change } from '../../finding';
import type { TreeNode } from '../../layout';
import { applyChanges } from '../changes';
import type { Dump } from '../dump';
import { buildEdid, type Built } from './build';
import { problemOf, type Fault } from './faults';
import type { Source } from './fill';
import type { Entry } from './model';
import { parseYaml } from './parse';
import { remarksOn, type Remark } from './remarks';
import { Rewriter } from './rewrite';
import { wasRounded } from './values';
import { describeEdid } from './write';

const MOST_WARNINGS = 100;

function roundings(sources: readonly Source[]): Fault[] {
  return sources.flatMap(({ node, entry }) => {
    if (node.kind !== 'field' || node.role || !wasRounded(node, entry)) return [];
    const message = (): string => `${node.name} is stored as ${node.text}, the nearest that it can hold.`;
    return [{ code: 'yaml/rounded', entry, message }];
  });
}

/** A field from its key to its value; a record by its key alone, or by its first line where it has none. */
function spanOfSource({ node, entry }: Source, text: string): Span {
  const { start, end } = entry.span ?? { start: 0, end: 0 };
  if (node.kind === 'field' || entry.value.kind === 'scalar')
    return { start, end: Math.max(end, entry.value.span?.end ?? 0) };
  const lineBreak = text.slice(start, end).search(/\r?\n/);
  return { start, end: lineBreak < 0 ? end : start + lineBreak };
}

/** Changes that start at one place are joined in the order in which they were made, insertions first. */
function merged(changes: readonly Change[]): Change[] {
  const joined: Change[] = [];
  for (const change of [...changes].sort((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (last?.end === change.start)
      joined[joined.length - 1] = { ...last, end: change.end, text: last.text + change.text };
    else joined.push(change);
  }
  return joined;
}

export class YamlDump implements Dump {
  readonly form = 'EDID YAML';
  readonly sound = true;
  readonly bytes: Uint8Array;
  readonly span: Span;
  readonly problems: readonly FileFinding[];
  private owners: (Source | undefined)[] | undefined = undefined;

  /** `index` is the place of `root` among the documents of `text`. */
  constructor(
    private readonly text: string,
    private readonly root: Entry,
    private readonly index: number,
    private readonly built: Built,
  ) {
    this.bytes = built.bytes;
    this.span = root.value.span ?? { start: 0, end: 0 };
    this.problems = [...built.warnings, ...roundings(built.sources)].slice(0, MOST_WARNINGS).map(problemOf);
  }

  /** The field that has the most bits of the byte, or else the innermost record around it. */
  spanOf(offset: number): Span {
    const owner = (this.owners ??= this.findOwners())[offset];
    return owner ? spanOfSource(owner, this.text) : { start: this.span.start, end: this.span.start + 1 };
  }

  spanOfNode(node: TreeNode): Span {
    for (let wanted: TreeNode | undefined = node; wanted?.parent; wanted = wanted.parent) {
      const { kind, offset, length } = wanted;
      const key = wanted.kind === 'field' ? wanted.key : undefined;
      const source = this.built.sources.find(
        ({ node: own }) =>
          own.kind === kind && own.offset === offset && own.length === length && (!key || own.key === key),
      );
      if (source) return spanOfSource(source, this.text);
    }
    return this.spanOf(node.offset);
  }

  offsetAt(position: number): number | undefined {
    let found: { node: TreeNode; size: number } | undefined;
    for (const source of this.built.sources) {
      const { start, end } = spanOfSource(source, this.text);
      const isInside = position >= start && position < end && source.node.length > 0;
      if (isInside && end - start <= (found?.size ?? Infinity)) found = { node: source.node, size: end - start };
    }
    const node = found?.node;
    if (node?.kind !== 'field') return node?.offset;
    const whole = node.field.place?.filter((run) => run.width === 8).map((run) => node.origin + run.at) ?? [];
    return whole.length ? Math.min(...whole) : node.offset;
  }

  /** `edid` is the view of its bytes. */
  remarks(edid: Edid, within: Span): Remark[] {
    return remarksOn(this.text, this.built.sources, edid, within);
  }

  rewrite(bytes: Uint8Array): Change[] {
    if (sameBytes(bytes, this.bytes)) return [];
    const next = describeEdid(bytes);
    // Comparing with the old bytes spares what the user wrote in another way. Comparing with the file is the surer.
    for (const old of [describeEdid(this.bytes), this.root]) {
      const changes = merged(new Rewriter(this.text).entry(this.root, old, next));
      const overlap = changes.some((change, at) => change.start < changes[at - 1]?.end);
      const root = overlap ? undefined : parseYaml(applyChanges(this.text, changes)).documents.at(this.index);
      const built = root && buildEdid(root);
      if (built && !built.faults.length && sameBytes(built.bytes, bytes)) return changes;
    }
    throw new UserError('The YAML is laid out in a way that cannot take this change. Convert it to YAML anew first.');
  }

  private findOwners(): (Source | undefined)[] {
    const owners = new Array<Source | undefined>(this.bytes.length);
    const weights = new Array<number>(this.bytes.length).fill(-Infinity);
    for (const source of this.built.sources) {
      const { node } = source;
      for (let at = node.offset; at < node.offset + node.length; at++) {
        const bits = node.kind === 'field' ? node.maskAt(at).toString(2).replaceAll('0', '').length : 0;
        const weight = node.kind === 'field' ? bits || -Infinity : -node.length;
        if (weight > weights[at]) [owners[at], weights[at]] = [source, weight];
      }
    }
    return owners;
  }
}
