import type { TextDocument } from 'vscode-languageserver-textdocument';
import { SymbolKind, type CodeLens, type DocumentSymbol, type FoldingRange } from 'vscode-languageserver-types';
import type { RecordNode, TreeNode } from '../../core/layout';
import { displayTitle } from '../../core/present/overview';
import { printable } from '../../core/text';
import { analyze, MOST_DUMPS_LISTED, toRange, type PlacedEdid } from './analysis';
import { describeNode, isUnused } from './segments';

/** In a longer document the outline stops at data blocks and descriptors. */
const MOST_BLOCKS_WITH_FIELDS = 16;

function titleOf({ dump, edid }: PlacedEdid): string {
  return printable([dump.label, displayTitle(edid)].filter(Boolean).join(': ')) || 'EDID';
}

function symbolOf(placed: PlacedEdid, node: TreeNode, inFull: boolean): DocumentSymbol {
  const range = placed.rangeOf(node);
  const symbol = { name: node.name, range, selectionRange: range };
  if (node.kind === 'field') return { ...symbol, kind: SymbolKind.Field, detail: node.text };
  const isBlock = node.parent === placed.edid.root;
  const parts = inFull
    ? node.children.filter((child) => child.kind === 'record' || !isUnused(child))
    : isBlock
      ? node.records
      : [];
  const children = parts.map((child) => symbolOf(placed, child, inFull));
  return { ...symbol, kind: isBlock ? SymbolKind.Module : SymbolKind.Struct, detail: node.summary, children };
}

export function symbols(document: TextDocument): DocumentSymbol[] {
  const edids = analyze(document).edids.slice(0, MOST_DUMPS_LISTED);
  const inFull = edids.reduce((count, { edid }) => count + edid.blocks.length, 0) <= MOST_BLOCKS_WITH_FIELDS;
  return edids.flatMap((placed) => {
    const children = placed.edid.blocks.map((block) => symbolOf(placed, block, inFull));
    const range = toRange(document, placed.span);
    return edids.length === 1
      ? children
      : { name: titleOf(placed), kind: SymbolKind.File, range, selectionRange: range, children };
  });
}

/** Blocks, and the records that have lines to themselves. */
export function folding(document: TextDocument): FoldingRange[] {
  const foldOf = (placed: PlacedEdid, { offset, length, parent }: RecordNode): FoldingRange[] => {
    const end = offset + length;
    const [startLine, endLine] = [placed.lineOf(offset), placed.lineOf(end - 1)];
    const sharesALine =
      (offset > 0 && placed.lineOf(offset - 1) === startLine) ||
      (end < placed.dump.bytes.length && placed.lineOf(end) === endLine);
    return parent && endLine > startLine && !sharesALine ? [{ startLine, endLine }] : [];
  };
  return analyze(document)
    .edids.slice(0, MOST_DUMPS_LISTED)
    .flatMap((placed) => placed.edid.records.flatMap((record) => foldOf(placed, record)));
}

export function lenses(document: TextDocument, command: string): CodeLens[] {
  return analyze(document)
    .edids.slice(0, MOST_DUMPS_LISTED)
    .map((placed, index) => ({
      range: toRange(document, { start: placed.span.start, end: placed.span.start }),
      // VS Code would draw "$(name)" as an icon.
      command: { title: titleOf(placed).replaceAll('$(', '$\u200b('), command, arguments: [document.uri, index] },
    }));
}

/** A line for each block of a document's EDID. */
export function blockSummaries(document: TextDocument, index: number): string | undefined {
  const blocks = analyze(document).edids.at(index)?.edid.blocks;
  return blocks?.map((block) => printable(describeNode(block))).join('\n');
}
