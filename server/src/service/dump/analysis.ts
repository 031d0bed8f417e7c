import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Position, Range, TextEdit } from 'vscode-languageserver-types';
import type { ByteRange } from '../../core/bytes';
import { EdidDocument } from '../../core/document';
import type { Edid } from '../../core/edid';
import type { Span, Change } from '../../core/finding';
import { WIDEST_WORD, type Dump } from '../../core/formats/dump';
import type { TreeNode } from '../../core/layout';
import { kindOf, type DocumentKind } from '../../protocol/documents';
import { CheckedEdid } from './checked-edid';

/** A log may repeat an EDID thousands of times. Only so many get findings and a code lens; all get hover. */
export const MOST_DUMPS_LISTED = 200;

/** One EDID in one version of a document. */
export class PlacedEdid {
  readonly span: Span;

  constructor(
    readonly dump: Dump,
    private readonly document: TextDocument,
    readonly checked: CheckedEdid = new CheckedEdid(dump),
  ) {
    this.span = dump.span;
  }

  get edid(): Edid {
    return this.checked.edid;
  }

  /** From the first character of these bytes to the last. YAML gives each field of a byte a line, so there `node` counts. */
  rangeOf(bytes: ByteRange | TreeNode, node = 'kind' in bytes ? bytes : undefined): Range {
    const own = node?.parent && this.dump.spanOfNode?.(node);
    if (own) return toRange(this.document, own);
    const { offset, length } = bytes;
    const last = Math.min(offset + Math.max(length, 1), this.dump.bytes.length) - 1;
    let { start, end } = this.dump.spanOf(last);
    for (let step = 0; step < WIDEST_WORD && offset + step <= last; step++) {
      start = Math.min(start, this.dump.spanOf(offset + step).start);
      end = Math.max(end, this.dump.spanOf(last - step).end);
    }
    return toRange(this.document, { start, end });
  }

  lineOf(offset: number): number {
    return this.document.positionAt(this.dump.spanOf(offset).start).line;
  }
}

export interface Analysis {
  readonly version: number;
  readonly kind: DocumentKind;
  readonly reading: EdidDocument;
  readonly edids: readonly PlacedEdid[];
  /** The file is not simply an EDID, so its bytes are never changed on save without the user's opt-in. */
  readonly isHost: boolean;
}

const analyses = new WeakMap<TextDocument, Analysis>();

/** An edit moves the EDIDs after it by as many places as it adds or removes, and those before it not at all. */
function placeAll(document: TextDocument, dumps: readonly Dump[], before: readonly PlacedEdid[]): PlacedEdid[] {
  return dumps.map((dump, index) => {
    const same = [before.at(index), before.at(index - dumps.length)].find((old) => old?.checked.isOf(dump));
    return new PlacedEdid(dump, document, same?.checked);
  });
}

/** Reads each version of a document once. */
export function analyze(document: TextDocument): Analysis {
  const known = analyses.get(document);
  if (known?.version === document.version) return known;
  const kind = kindOf(document.uri, document.languageId);
  const reading = new EdidDocument(document.getText(), { dedicated: kind === 'dump' });
  const isEdidByName = kind === 'dump' || /\.hex$/i.test(document.uri);
  const analysis = {
    version: document.version,
    kind,
    reading,
    edids: placeAll(
      document,
      reading.dumps.filter((dump) => dump.bytes.length),
      known?.edids ?? [],
    ),
    isHost: reading.isHost || !isEdidByName,
  };
  analyses.set(document, analysis);
  return analysis;
}

/** The byte under a position, or the one that ends there. */
export function byteAt(
  document: TextDocument,
  position: Position,
  edids = analyze(document).edids,
): { placed: PlacedEdid; offset: number } | undefined {
  const at = document.offsetAt(position);
  for (const placed of edids) {
    if (at < placed.span.start || at > placed.span.end) continue;
    const offset = placed.dump.offsetAt(at) ?? placed.dump.offsetAt(at - 1);
    if (offset !== undefined && offset < placed.dump.bytes.length) return { placed, offset };
  }
  return undefined;
}

export function toRange(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function toEdits(document: TextDocument, changes: readonly Change[]): TextEdit[] {
  return changes.map((change) => ({ range: toRange(document, change), newText: change.text }));
}
