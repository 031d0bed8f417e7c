import * as vscode from 'vscode';
import type { FindingView } from '../../../server/src/protocol/editor';
import { foldedText, hex, isOnlyConformance, ruleAnchor } from '../../../server/src/shared';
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

type Entry = [vscode.Uri, [vscode.Diagnostic]];

function foldedEntry(entries: readonly Entry[]): Entry {
  const [[uri, [{ range }]]] = entries;
  const diagnostic = new vscode.Diagnostic(range, `${foldedText(entries.length)}.`, SEVERITIES.info);
  const relatedInformation = entries.map(([uri, [{ range, message }]]) => ({ location: { uri, range }, message }));
  return [uri, [Object.assign(diagnostic, { source: 'edid', relatedInformation })]];
}

/** The findings of the hex editors, as Problems lists them. */
export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('edid-hex');
  private readonly listed = new Map<HexDocument, vscode.Uri[]>();

  constructor(private readonly rulesPage: vscode.Uri) {}

  show(document: HexDocument, findings: readonly FindingView[]): void {
    // The server already lists what an open text holds.
    const own = openTextOf(document.uri) && !document.file.isEdited ? [] : findings;
    const entryOf = (finding: FindingView): Entry => [
      byteUri(document.uri, finding.offset),
      [diagnosticOf(finding, this.rulesPage)],
    ];
    const folds = vscode.workspace.getConfiguration('edid', document.uri).get('foldConformance');
    const folded = folds ? own.filter(isOnlyConformance) : [];
    const entries = own.filter((finding) => !folded.includes(finding)).map(entryOf);
    if (folded.length) entries.push(foldedEntry(folded.map(entryOf)));
    const gone = this.listed.get(document) ?? [];
    this.listed.set(
      document,
      entries.map(([uri]) => uri),
    );
    this.collection.set([...gone.map((uri): [vscode.Uri, undefined] => [uri, undefined]), ...entries]);
  }

  clear(document: HexDocument): void {
    this.show(document, []);
    this.listed.delete(document);
  }

  dispose(): void {
    this.collection.dispose();
  }
}
