import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Diagnostic, Location } from 'vscode-languageserver-types';
import { BLOCK_SIZE, type ByteRange } from '../core/bytes';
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
  const { code, severity, message } = finding;
  const range = locate(finding)?.range ?? toRange(document, { start: 0, end: 0 });
  const relatedInformation = finding.related.flatMap((other) => {
    const location = locate(other);
    return location ? { location, message: other.message } : [];
  });
  const diagnostic = { range, severity: SEVERITIES[severity], code, source: 'edid', message };
  return relatedInformation.length ? { ...diagnostic, relatedInformation } : diagnostic;
}
