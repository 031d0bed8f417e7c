import { spanOfTokens, type Token } from '../c/tokens';
import type { Span } from '../finding';

export interface Property {
  readonly span: Span;
  readonly value: readonly Token[];
}

/** A device tree's node, with all that the file says of it, however often it is opened. */
export interface DeviceNode {
  readonly name: string;
  readonly labels: string[];
  readonly parent?: DeviceNode;
  readonly children: Map<string, DeviceNode>;
  readonly properties: Map<string, Property>;
  /** Where it is first written. */
  readonly span: { start: number; end: number };
}

const joined = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join('');

function newNode(name: string, span: Span, parent?: DeviceNode): DeviceNode {
  const node = { name, labels: [], parent, children: new Map(), properties: new Map(), span: { ...span } };
  parent?.children.set(name, node);
  return node;
}

class TreeReader {
  readonly top: DeviceNode;
  private readonly labelled = new Map<string, DeviceNode>();
  private readonly open: DeviceNode[];

  constructor(span: Span) {
    this.top = newNode('', span);
    this.open = [this.top];
  }

  private get node(): DeviceNode {
    return this.open[this.open.length - 1];
  }

  /** `&label` and `&{/path}` reach anywhere; any other name is a child's. */
  private find(name: string): DeviceNode | undefined {
    const path = /^&\{\/(.*)\}$/.exec(name)?.[1].split('/').filter(Boolean);
    const found = path
      ? path.reduce((node, part) => node?.children.get(part), this.top.children.get('/'))
      : name.startsWith('&') && this.labelled.get(name.slice(1));
    return found || this.node.children.get(name);
  }

  enter(head: readonly Token[], brace: Token): void {
    const labels = joined(head).split(':');
    const name = labels.pop() ?? '';
    const node = this.find(name) ?? newNode(name, { start: (head.at(0) ?? brace).start, end: Infinity }, this.node);
    for (const label of labels) this.labelled.set(label, node);
    node.labels.push(...labels);
    this.open.push(node);
  }

  /** A text that is cut short ends its open nodes. */
  leaveAll(last: Token): void {
    while (this.open.length > 1) this.leave(last);
  }

  leave(brace: Token): void {
    const node = this.open.length > 1 ? this.open.pop() : undefined;
    if (node?.span.end === Infinity) node.span.end = brace.end;
  }

  state(tokens: readonly Token[]): void {
    const equals = tokens.findIndex(({ text }) => text === '=');
    const name = joined(equals < 0 ? tokens : tokens.slice(0, equals));
    const [, deletes, target] = /^\/delete-(node|property)\/(.*)/.exec(name) ?? [];
    const deleted = deletes === 'node' ? this.find(target) : undefined;
    const value = equals < 0 ? [] : tokens.slice(equals + 1);
    if (deleted) deleted.parent?.children.delete(deleted.name);
    else if (deletes) this.node.properties.delete(target);
    else this.node.properties.set(name.slice(name.lastIndexOf(':') + 1), { span: spanOfTokens(tokens), value });
  }
}

/** The node and all that lie within it, in the order of the text. */
export function nodesWithin(top: DeviceNode): DeviceNode[] {
  const nodes: DeviceNode[] = [];
  for (const waiting = [top]; waiting.length;) {
    const node = waiting.pop() ?? top;
    nodes.push(node);
    for (const child of [...node.children.values()].reverse()) waiting.push(child);
  }
  return nodes;
}

/** Takes a whole tree, an overlay, or nodes and properties pasted alone. They hang below a node without a name. */
export function readNodes(tokens: readonly Token[]): DeviceNode {
  const reader = new TreeReader(spanOfTokens(tokens));
  let pending: Token[] = [];
  let isInPath = false;
  for (const token of tokens) {
    const { text } = token;
    isInPath ||= text === '{' && pending.at(-1)?.text === '&';
    if (token.kind === 'string' && joined(pending.slice(-3)) === '/include/') pending.length -= 3;
    else if (isInPath || !['{', '}', ';'].includes(text)) {
      pending.push(token);
      isInPath &&= text !== '}';
    } else {
      if (text === '{') reader.enter(pending, token);
      else if (pending.length) reader.state(pending);
      if (text === '}') reader.leave(token);
      pending = [];
    }
  }
  if (pending.length) reader.state(pending);
  reader.leaveAll(tokens[tokens.length - 1]);
  return reader.top;
}
