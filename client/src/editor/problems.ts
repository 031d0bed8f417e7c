import * as vscode from 'vscode';
import type { FindingView } from '../../../server/src/protocol/editor';
import { hex, ruleAnchor } from '../../../server/src/shared';
import { linkToRenderedRule } from '../connection/rule-links';
import { openTextOf } from './disk';
import type { HexDocument } from './document';
import { byteUri } from './tabs';

const BYTES_PER_ROW = 16;
const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

/** Its line and column are the row and column of the editor. */
function diagnosticOf({ offset, message, severity, code }: FindingView, rulesPage: vscode.Uri): vscode.Diagnostic {
  const cell = new vscode.Position(Math.floor(offset / BYTES_PER_ROW), offset % BYTES_PER_ROW);
  const range = new vscode.Range(cell, cell.translate(0, 1));
  const diagnostic = new vscode.Diagnostic(range, `Byte ${hex(offset)}: ${message}`, SEVERITIES[severity]);
  const target = rulesPage.with({ fragment: ruleAnchor(code) });
  return linkToRenderedRule(Object.assign(diagnostic, { code: { value: code, target }, source: 'edid' }));
}

/** The findings of the hex editors, as Problems lists them. */
export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('edid-hex');
  private readonly listed = new Map<HexDocument, vscode.Uri[]>();

  constructor(private readonly rulesPage: vscode.Uri) {}

  show(document: HexDocument, findings: readonly FindingView[]): void {
    // The server already lists what an open text holds.
    const own = openTextOf(document.uri) && !document.file.isEdited ? [] : findings;
    const placeOf = ({ offset }: FindingView): vscode.Uri => byteUri(document.uri, offset);
    const gone = this.listed.get(document) ?? [];
    this.listed.set(document, own.map(placeOf));
    this.collection.set([
      ...gone.map((uri): [vscode.Uri, undefined] => [uri, undefined]),
      ...own.map((finding): [vscode.Uri, vscode.Diagnostic[]] => [
        placeOf(finding),
        [diagnosticOf(finding, this.rulesPage)],
      ]),
    ]);
  }

  clear(document: HexDocument): void {
    this.show(document, []);
    this.listed.delete(document);
  }

  dispose(): void {
    this.collection.dispose();
  }
}
