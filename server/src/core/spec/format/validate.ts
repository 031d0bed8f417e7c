import { distance } from 'fastest-levenshtein';
import { isAlias, isCollection, isMap, isNode, isScalar, isSeq, type Document, type YAMLMap } from 'yaml';
import { isError, type FileFinding, type Span, type TextFix } from '../../finding';
import { hex } from '../../bytes';
import { listed, printable } from '../../text';
import { specFinding } from '../finding';
import { PANEL_SPEC } from './keys';
import { typedCode, typedValue, type Typed } from './notation';
import { expectation, keyInside, namedKeys, type Figure, type Key, type NumberRange } from './shapes';

/** Where a key or list entry is written. */
export interface Place {
  /** For a list entry, the same as its value. */
  readonly key: Span;
  readonly value: Span;
  /** A mapping or list that is laid out by indentation. */
  readonly block: boolean;
  /** A figure with limits that is typed as one word, such as `60~70`. Its columns have no places. */
  readonly typed?: Figure;
}

const MAX_FINDINGS = 100;
const PRODUCT_CODE = 'identity.product_code';
const UNIT = /_([km]?hz|[mcu]m|in(ch)?|m?[vaw]|[mu]?s|k?g|[gm]bps)$/;

const quoted = (text: string): string => `"${printable(text.length > 40 ? `${text.slice(0, 40)}…` : text)}"`;
const inside = (path: string, name: string): string => (path ? `${path}.${name}` : name);

const changeTo = (span: Span, text: string): TextFix => ({ title: `Change to ${text}`, changes: [{ ...span, text }] });

function nearest(word: string, candidates: readonly string[]): string | undefined {
  const plain = (name: string): string =>
    name
      .slice(0, 60)
      .toLowerCase()
      .replace(/[^a-z0-9]/g, '')
      .replace('colour', 'color');
  const scored = candidates.map((name) => {
    const [a, b] = [plain(word), plain(name)];
    const isStart = Math.min(a.length, b.length) > 2 && (a.startsWith(b) || b.startsWith(a));
    return { name, cost: Math.min(distance(a, b), isStart ? 1.5 : Infinity) };
  });
  const best = scored.sort((a, b) => a.cost - b.cost).at(0);
  return best && best.cost <= Math.max(word.length > 3 ? 2 : 1, word.length / 3) ? best.name : undefined;
}

/** The sections in which a key of this name belongs. */
function homesOf(name: string, key: Key = PANEL_SPEC, path = ''): string[] {
  if (key.shape.kind !== 'group') return [];
  return Object.entries(key.shape.keys).flatMap(([own, inner]) =>
    own === name ? [path ? `under ${path}` : 'at the top level'] : homesOf(name, inner, inside(path, own)),
  );
}

function numberHint(written: string, unit: string | undefined): string {
  if (/^-?\d+,\d+$/.test(written)) return ' Use a point for decimals, and no separator for thousands.';
  if (/^[-–—]*$/.test(written)) return ' Leave out what the datasheet leaves blank.';
  return /^[+-]?[\d.]+ ?[^\d.]+$/.test(written) ? ` Write the number alone${unit ? `, in ${unit}` : ''}.` : '';
}

/** Reads a document against the keys, keeping what is valid and where it is. */
export class Validator {
  readonly places = new Map<string, Place>();
  readonly findings: FileFinding[] = [];

  constructor(
    private readonly yaml: Document,
    private readonly text: string,
  ) {}

  read(key: Key, written: unknown, path: string, keySpan?: Span): unknown {
    const span = this.spanOf(written) ?? keySpan ?? { start: 0, end: 0 };
    const at = span.end > span.start ? span : (keySpan ?? span);
    this.places.set(path, { key: keySpan ?? span, value: span, block: isCollection(written) && !written.flow });
    const node = isAlias(written) ? written.resolve(this.yaml) : written;
    const scalar = isScalar(node) ? node.value : undefined;
    const source = isScalar(node) && scalar !== null ? (node.source ?? String(scalar)) : undefined;
    const { shape } = key;
    const code = path === PRODUCT_CODE && source !== undefined ? this.readCode(source, at) : undefined;
    if (code !== undefined) return code;
    const isProper = typeof scalar !== 'string' || (shape.kind === 'choice' && shape.choices.has(scalar));
    const typed = isProper ? undefined : typedValue(key, scalar);
    if (typed) return this.take(key, typed, path, at, source ?? '');
    let hint = '';
    switch (shape.kind) {
      case 'group':
      case 'table':
        if (isMap(node)) return this.readMap(key, node, path);
        break;
      case 'list':
        if (isSeq(node)) return node.items.map((item, index) => this.read(shape.item, item, `${path}[${index}]`) ?? {});
        break;
      case 'pair':
        if (isSeq(node) && node.items.length === 2) {
          const half: Key = { ...key, shape: { kind: 'number', range: shape.range } };
          const halves = node.items.map((item, index) => this.read(half, item, `${path}[${index}]`));
          return halves.includes(undefined) ? undefined : halves;
        }
        if (isSeq(node)) hint = ` It needs 2 values and has ${node.items.length}.`;
        break;
      case 'figure':
      case 'number':
        if (shape.kind === 'figure' && isMap(node) && node.items.length) return this.readMap(key, node, path);
        if (typeof scalar === 'number') {
          if (!this.isInRange(scalar, shape.range, path, at)) return undefined;
          return shape.kind === 'figure' ? { typ: scalar } : scalar;
        }
        hint = source === undefined ? '' : numberHint(source, key.unit);
        break;
      case 'text':
        if (source?.trim() && (shape.pattern?.test.test(source) ?? true)) return source;
        break;
      case 'choice': {
        if (shape.choices.has(scalar as string)) return scalar;
        const near = typeof scalar === 'string' ? nearest(scalar, [...shape.choices.keys()].map(String)) : undefined;
        if (!near) break;
        this.report(path, at, `${path} must be ${expectation(key)}. Did you mean ${near}?`, near);
        return undefined;
      }
      case 'flag':
        if (typeof scalar === 'boolean') return scalar;
    }
    const found = source !== undefined ? `, not ${quoted(source)}` : isCollection(node) ? '' : ', but it is empty';
    const where = isCollection(node) && keySpan ? keySpan : at;
    this.report(path, where, `${path || 'A panel spec'} must be ${expectation(key)}${found}.${hint}`);
    return undefined;
  }

  /** Takes a figure as it is typed, and offers the proper form. */
  private take({ shape }: Key, { value, proper, numbers }: Typed, path: string, span: Span, source: string): unknown {
    if ('range' in shape && !numbers.every((number) => this.isInRange(number, shape.range, path, span)))
      return undefined;
    const place = this.places.get(path);
    if (place && proper.startsWith('{')) this.places.set(path, { ...place, typed: value as Figure });
    this.add(
      specFinding('spec/notation', path, span, `${quoted(source)} is read as ${proper}.`, [changeTo(span, proper)]),
    );
    return value;
  }

  /** Datasheets print a product code in hex, without saying so. Undefined where YAML's reading leaves no doubt. */
  private readCode(source: string, span: Span): number | undefined {
    const isPadded = /^0\d{2,3}$/.test(source);
    const code = isPadded ? parseInt(source, 16) : typedCode(source);
    if (code === undefined) return undefined;
    const proper = hex(code, 4).toLowerCase();
    const message = isPadded
      ? `${source} is read as the decimal number ${Number(source)}, but looks like the hex ${proper}.`
      : `${source} is read as the hex ${proper}. Other YAML tools need the 0x.`;
    const fixes = [proper, ...(isPadded ? [String(Number(source))] : [])].map((text) => changeTo(span, text));
    this.add(specFinding('spec/product-code', PRODUCT_CODE, span, message, fixes));
    return isPadded ? Number(source) : code;
  }

  private readMap(key: Key, map: YAMLMap, path: string): Record<string, unknown> {
    const values: Record<string, unknown> = Object.create(null);
    const seen = new Set<string>();
    const misspelt = new Set<string>();
    for (const { key: keyNode, value } of map.items) {
      const span = this.spanOf(keyNode) ?? this.spanOf(map) ?? { start: 0, end: 0 };
      const name = isScalar(keyNode) ? String(keyNode.value) : this.text.slice(span.start, span.end);
      const inner = keyInside(key, name);
      if (seen.has(name)) {
        this.add(specFinding('spec/syntax', path, span, `${quoted(name)} is given twice. Keep one.`));
      } else if (key.shape.kind === 'table' && !key.shape.names.test(name)) {
        this.report(path, span, `A key of ${path} must be ${key.shape.namesHelp}, not ${quoted(name)}.`);
      } else if (inner) {
        const read = this.read(inner, value, inside(path, name), span);
        if (read !== undefined) values[name] = read;
      } else if (this.findings.filter(isError).length < MAX_FINDINGS) {
        misspelt.add(this.reportUnknown(key, name, path, span) ?? '');
      }
      seen.add(name);
    }
    const owner = this.places.get(path)?.key ?? { start: 0, end: 0 };
    for (const [name, inner] of Object.entries(namedKeys(key))) {
      if (!inner.required || seen.has(name) || misspelt.has(name)) continue;
      this.report(inside(path, name), this.firstLineOf(owner), `${inside(path, name)} is missing. ${inner.help}`);
    }
    return { ...values };
  }

  /** Gives the key that was probably meant. */
  private reportUnknown(parent: Key, name: string, path: string, span: Span): string | undefined {
    const known = Object.keys(namedKeys(parent));
    const homes = homesOf(name);
    const isFraction = /^\d+$/.test(name);
    const near = homes.length || isFraction ? undefined : nearest(name, known);
    const isOtherUnit =
      near !== undefined && UNIT.test(name) && near.replace(UNIT, '') === name.replace(UNIT, '') && UNIT.test(near);
    const advice = near
      ? `Did you mean ${near}?${isOtherUnit ? ' Then convert the value to that unit.' : ''}`
      : isFraction
        ? 'A comma parts values here: use a point for decimals, and no separator for thousands.'
        : homes.length
          ? `It belongs ${listed(homes, 'or')}.`
          : `The keys here are ${listed(known)}.`;
    this.report(
      inside(path, printable(name)),
      span,
      `${quoted(name)} is not a key of ${path || 'a panel spec'}. ${advice}`,
      isOtherUnit ? undefined : near,
    );
    return near;
  }

  private isInRange(value: number, { whole, least, most }: NumberRange, path: string, span: Span): boolean {
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return true;
    this.report(path, span, `${path} must be a ${whole ? 'whole ' : ''}number from ${least} to ${most}, not ${value}.`);
    return false;
  }

  private report(path: string, span: Span, message: string, replacement?: string): void {
    this.add(specFinding('spec/schema', path, span, message, replacement ? [changeTo(span, replacement)] : []));
  }

  private add(finding: FileFinding): void {
    // Advice must not crowd out an error, which stops a build.
    if (this.findings.filter(({ code }) => code === finding.code).length < MAX_FINDINGS) this.findings.push(finding);
  }

  private firstLineOf({ start, end }: Span): Span {
    return { start, end: start + this.text.slice(start, end).search(/[\r\n]|$/) };
  }

  /** Without the line ends that a block runs on to. */
  private spanOf(node: unknown): Span | undefined {
    if (!isNode(node) || !node.range) return undefined;
    const [start, end] = node.range;
    return { start, end: start + this.text.slice(start, end).trimEnd().length };
  }
}
