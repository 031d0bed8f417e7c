import type { TextDocument } from 'vscode-languageserver-textdocument';
import { DiagnosticSeverity, type Diagnostic, type Location } from 'vscode-languageserver-types';
import { BLOCK_SIZE, type ByteRange } from '../core/bytes';
import { foldedText, isOnlyConformance } from '../core/effects';
import type { Finding, Related } from '../core/finding';
import type { TreeNode } from '../core/layout';
import { toRange } from './dump/analysis';
import { SEVERITIES } from './presentation';

/** Where some bytes of an EDID stand: in the document itself, or in a file that it links. */
export type EdidLocator = (bytes: ByteRange, node: TreeNode) => Location;

export function diagnosticOf(document: TextDocument, finding: Finding, inEdid?: EdidLocator): Diagnostic {
  const locate = ({ span, node, offset, length }: Related & Partial<ByteRange>): Location | undefined => {
    if (span) return { uri: document.uri, range: toRange(document, span) };
    if (!node || offset === undefined || length === undefined) return node && inEdid?.(node, node);
    // A mark under a whole block would hide the marks within it.
    return inEdid?.({ offset, length: length < BLOCK_SIZE ? length : 1 }, node);
  };
  const { code, severity, effect, message } = finding;
  const range = locate(finding)?.range ?? toRange(document, { start: 0, end: 0 });
  const relatedInformation = finding.related.flatMap((other) => {
    const location = locate(other);
    return location ? { location, message: other.message } : [];
  });
  const diagnostic: Diagnostic = {
    range,
    severity: SEVERITIES[severity],
    code,
    source: 'edid',
    message,
    data: { effect },
  };
  if (relatedInformation.length) diagnostic.relatedInformation = relatedInformation;
  return diagnostic;
}

/** With those that are only matters of conformance as one, which lists them. */
export function folded(uri: string, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const isFolded = ({ data }: Diagnostic): boolean => isOnlyConformance(data ?? {});
  const [rest, shown] = [diagnostics.filter(isFolded), diagnostics.filter((diagnostic) => !isFolded(diagnostic))];
  if (!rest.length) return shown;
  const relatedInformation = rest.map(({ range, code, message }) => ({
    location: { uri, range },
    message: `${code}: ${message}`,
  }));
  const message = `${foldedText(rest.length)}.`;
  const severity = DiagnosticSeverity.Information;
  return [...shown, { range: rest[0].range, severity, source: 'edid', message, relatedInformation }];
}
