import type { Span, Change } from '../../finding';
import { aligned } from './align';
import { sameValue, type Entry, type List, type Mapping, type Value } from './model';
import { commentOf, entryText, flowText, isLongHex, meaningOf, scalarText } from './print';

const NOWHERE: Span = { start: 0, end: 0 };
const startOf = (entry: Entry): number => (entry.span ?? NOWHERE).start;
const endOf = (entry: Entry): number => Math.max((entry.value.span ?? NOWHERE).end, (entry.span ?? NOWHERE).end);

/** Which of the generated comments this is, if any. A stored file may have meanings where a new one has only units. */
function styleOf(comment: string, entry: Entry): typeof commentOf | undefined {
  return [commentOf, meaningOf].find((style) => comment === (style(entry) && `# ${style(entry)}`));
}

/**
 * The changes that carry the difference between two descriptions of an EDID into a file. In each method `own` is from
 * the file, `old` describes the bytes that it holds, and `next` those that it shall hold.
 */
export class Rewriter {
  private readonly newline: string;

  constructor(private readonly text: string) {
    this.newline = text.includes('\r\n') ? '\r\n' : '\n';
  }

  entry(own: Entry, old: Entry | undefined, next: Entry): Change[] {
    if (sameValue(old?.value, next.value)) return [];
    const inner = this.value(own.value, old?.value.kind === own.value.kind ? old.value : own.value, next.value);
    if (inner) return [...(old ? this.comment(own, old, next) : []), ...inner];
    const [start, end] = [startOf(own), endOf(own)];
    const comment = own.value.kind === 'scalar' ? this.tailOf(end).text.trim() : '';
    const hasOwnComment = comment !== '' && !(old && styleOf(comment, old));
    const printed = this.lines(entryText(hasOwnComment ? { ...next, node: undefined } : next, this.indentAt(start)));
    if (!hasOwnComment) return [{ start, end: this.tailOf(end).end, text: printed }];
    // The user's comment goes on the first line, where it cannot fall into a block of hex.
    const tail = this.tailOf(end);
    return [{ start, end: tail.end, text: printed.replace(/(?=\r?\n|$)/, () => tail.text) }];
  }

  /** The rest of the line on which an entry's comment stands. */
  tailAfter(own: Entry): Change {
    const isBlock = own.value.kind !== 'scalar' && !own.value.isFlow;
    return this.tailOf(!isBlock ? endOf(own) : own.key ? (own.span ?? NOWHERE).end + 1 : this.dashOf(own) + 1);
  }

  /** Undefined where the whole entry must be written anew. */
  private value(own: Value, old: Value, next: Value): Change[] | undefined {
    const span = own.span ?? NOWHERE;
    if (sameValue(own, next)) return [];
    if (own.kind === 'scalar') {
      const isOneLine = span.end > span.start && !this.text.slice(span.start, span.end).includes('\n');
      return next.kind === 'scalar' && isOneLine && !isLongHex(next)
        ? [{ ...span, text: scalarText(next) }]
        : undefined;
    }
    if (own.isFlow) return [{ ...span, text: flowText(next) }];
    if (own.kind === 'map' && old.kind === 'map' && next.kind === 'map') return this.map(own, old, next);
    if (own.kind === 'list' && old.kind === 'list' && next.kind === 'list') return this.list(own, old, next);
    return undefined;
  }

  private map(own: Mapping, old: Mapping, next: Mapping): Change[] | undefined {
    const isFalse = ({ value }: Entry): boolean => value.kind === 'scalar' && value.text === 'false';
    const changes: Change[] = [];
    const first = [...own.entries.values()].find((entry) => next.entries.has(entry.key));
    if (!first) return undefined;
    const indent = this.indentAt(startOf(first));
    let previous: Entry | undefined;
    for (const entry of next.entries.values()) {
      const [there, was] = [own.entries.get(entry.key), old.entries.get(entry.key)];
      if (there) changes.push(...this.entry((previous = there), was, entry));
      else if (!sameValue(was?.value, entry.value)) {
        const printed = entryText(entry, indent);
        const start = previous ? this.tailOf(endOf(previous)).end : startOf(first);
        changes.push({
          start,
          end: start,
          text: this.lines(previous ? `\n${indent}${printed}` : `${printed}\n${indent}`),
        });
      }
    }
    for (const entry of own.entries.values()) {
      // A false flag that the user wrote out is as good as none.
      if (next.entries.has(entry.key) || (isFalse(entry) && !old.entries.has(entry.key))) continue;
      if (this.text.slice(this.lineStartOf(startOf(entry)), startOf(entry)).trim()) return undefined;
      changes.push(this.removal(startOf(entry), endOf(entry)));
    }
    return changes;
  }

  private list(own: List, described: List, next: List): Change[] | undefined {
    if (!next.items.length) return undefined;
    const old = described.items.length === own.items.length ? described.items : own.items;
    const indent = this.indentAt(this.dashOf(own.items[0]));
    let end = this.lineStartOf(this.dashOf(own.items[0])) - this.newline.length;
    return aligned(old, next.items).flatMap(({ from, to }): Change[] => {
      if (from === undefined) {
        return [{ start: end, end, text: this.lines(`\n${indent}- ${entryText(next.items[to], `${indent}  `)}`) }];
      }
      const item = own.items[from];
      end = this.tailOf(endOf(item)).end;
      return to === undefined
        ? [this.removal(this.dashOf(item), endOf(item))]
        : this.entry(item, old[from], next.items[to]);
    });
  }

  /** Keeps a comment that the writer made in step with its entry. One that the user changed stays. */
  private comment(own: Entry, old: Entry, next: Entry): Change[] {
    const { start, end, text } = this.tailAfter(own);
    const style = styleOf(text.trim(), old);
    if (!style || style(old) === style(next)) return [];
    return [{ start, end, text: style(next) && ` # ${style(next)}` }];
  }

  /** Takes the line break before, so that it never meets an insertion after the line above. */
  private removal(start: number, end: number): Change {
    const from = Math.max(0, this.lineStartOf(start) - this.newline.length);
    return { start: from, end: this.tailOf(end).end, text: '' };
  }

  private dashOf(item: Entry): number {
    for (let start = startOf(item); ;) {
      const line = this.lineStartOf(start);
      const dash = /^ *-(?= |\r?\n|$)/.exec(this.text.slice(line, start + 1));
      if (dash || !line) return line + (dash?.[0].length ?? 1) - 1;
      start = line - 1;
    }
  }

  private tailOf(start: number): Change {
    const lineEnd = /\r?\n|$/g;
    lineEnd.lastIndex = start;
    const end = lineEnd.exec(this.text)?.index ?? start;
    return { start, end, text: this.text.slice(start, end) };
  }

  private lineStartOf(position: number): number {
    return position ? this.text.lastIndexOf('\n', position - 1) + 1 : 0;
  }

  private indentAt(position: number): string {
    return ' '.repeat(this.text.slice(this.lineStartOf(position), position).replace('\ufeff', '').length);
  }

  private lines(printed: string): string {
    return printed.replaceAll('\n', this.newline);
  }
}
