import * as vscode from 'vscode';
import type { FindingView } from '../../../server/src/protocol/editor';
import { hex, ruleAnchor } from '../../../server/src/shared';
import type { Span } from '../../../server/src/shared/document';
import { linkToRenderedRule } from '../connection/rule-links';
import { openTextOf } from './disk';
import type { HexDocument } from './document';

const BYTES_PER_ROW = 16;
const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

/** Takes spans in rising order, so that a long text is walked once. */
function textRanges(text: string): (span: Span) => vscode.Range {
  let [line, lineStart] = [0, 0];
  return ({ start, end }) => {
    if (start < lineStart) [line, lineStart] = [0, 0];
    for (let at = text.indexOf('\n', lineStart); at >= 0 && at < start; at = text.indexOf('\n', lineStart)) {
      [line, lineStart] = [line + 1, at + 1];
    }
    return new vscode.Range(line, start - lineStart, line, end - lineStart);
  };
}

/** The findings as Problems lists them. A binary's lines and columns are the rows and columns of the editor. */
function diagnosticsOf(
  rulesPage: vscode.Uri,
  document: HexDocument,
  findings: readonly FindingView[],
): vscode.Diagnostic[] {
  const { text, dumps } = document.file.reading;
  const dump = dumps.at(document.index);
  // The server already lists what an open text holds.
  if (!dump || (openTextOf(document.uri) && !document.file.isEdited)) return [];
  const rangeOf = textRanges(text ?? '');
  return findings.map(({ offset, message, severity, code }) => {
    const cell = new vscode.Position(Math.floor(offset / BYTES_PER_ROW), offset % BYTES_PER_ROW);
    const range =
      text === undefined
        ? new vscode.Range(cell, cell.translate(0, 1))
        : rangeOf(dump.spanOf(Math.max(0, Math.min(offset, dump.bytes.length - 1))));
    const diagnostic = new vscode.Diagnostic(range, `Byte ${hex(offset)}: ${message}`, SEVERITIES[severity]);
    const target = rulesPage.with({ fragment: ruleAnchor(code) });
    return linkToRenderedRule(Object.assign(diagnostic, { code: { value: code, target }, source: 'edid' }));
  });
}

export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('edid-hex');

  constructor(private readonly rulesPage: vscode.Uri) {}

  show(document: HexDocument, findings: readonly FindingView[]): void {
    this.collection.set(document.uri, diagnosticsOf(this.rulesPage, document, findings));
  }

  clear(document: HexDocument): void {
    this.collection.delete(document.uri);
  }

  dispose(): void {
    this.collection.dispose();
  }
}
