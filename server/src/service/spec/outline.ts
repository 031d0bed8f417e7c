import type { TextDocument } from 'vscode-languageserver-textdocument';
import { SymbolKind, type DocumentLink, type DocumentSymbol } from 'vscode-languageserver-types';
import { keyAt } from '../../core/spec';
import { printable } from '../../core/text';
import { toRange } from '../dump/analysis';
import { uriBeside } from '../uris';
import { specOf } from './linked';

const LONGEST_DETAIL = 60;

export function symbols(document: TextDocument): DocumentSymbol[] {
  const { places, text } = specOf(document);
  const top: DocumentSymbol[] = [];
  const childrenOf = new Map([['', top]]);
  const written = (path: string): string => {
    const { start = 0, end = 0 } = places.get(path)?.value ?? {};
    return printable(text.slice(start, Math.min(end, start + LONGEST_DETAIL)).replace(/\s+/g, ' '));
  };
  for (const [path, place] of places) {
    const parent = path.replace(/(^|[.[])[^.[]*$/, '');
    const kind = keyAt(path)?.shape.kind;
    if (!path || !kind) continue;
    const isPin = parent === 'connector.pins';
    const isSection = !isPin && ['group', 'list', 'table'].includes(kind);
    const name = isPin ? `${written(`${path}.pin`)} ${written(`${path}.name`)}`.trim() : '';
    const children: DocumentSymbol[] = [];
    childrenOf.get(parent)?.push({
      name: name || path.slice(parent.length).replace(/^\./, ''),
      detail: isSection ? undefined : written(isPin ? `${path}.description` : path),
      kind: isSection ? (kind === 'list' ? SymbolKind.Array : SymbolKind.Module) : SymbolKind.Property,
      range: toRange(document, { start: place.key.start, end: Math.max(place.key.end, place.value.end) }),
      selectionRange: toRange(document, place.key),
      children,
    });
    if (isSection) childrenOf.set(path, children);
  }
  return top;
}

export function links(document: TextDocument): DocumentLink[] {
  const { places, edidPath, boardPath } = specOf(document);
  return [
    { place: places.get('edid'), path: edidPath, tooltip: 'Open the EDID' },
    { place: places.get('board'), path: boardPath, tooltip: "Open the board's file" },
  ].flatMap(({ place, path, tooltip }) =>
    place && path ? { range: toRange(document, place.value), target: uriBeside(document.uri, path), tooltip } : [],
  );
}
