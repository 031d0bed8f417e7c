import * as vscode from 'vscode';
import { kindOf } from '../../../server/src/protocol/documents';
import { UserError } from '../../../server/src/shared';

export function isSpec(uri: vscode.Uri): boolean {
  return kindOf(uri.toString(), '') === 'spec';
}

export function editorOf(spec: vscode.Uri): vscode.TextEditor | undefined {
  return vscode.window.visibleTextEditors.find(({ document }) => `${document.uri}` === `${spec}`);
}

let previewed: vscode.Uri | undefined;

/** While the preview has the focus, commands are for its spec. */
export function setFocusedPreview(spec: vscode.Uri | undefined): void {
  previewed = spec;
}

export function isPreviewFocused(): boolean {
  return previewed !== undefined;
}

/** A menu passes its file; the palette means the active one. */
export function chosenUri(given: unknown): vscode.Uri | undefined {
  if (given instanceof vscode.Uri && given.scheme !== 'webview-panel') return given;
  if (previewed) return previewed;
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof vscode.TabInputCustom ? input.uri : vscode.window.activeTextEditor?.document.uri;
}

export function chosenSpec(given: unknown): vscode.Uri {
  const uri = chosenUri(given);
  if (!uri || !isSpec(uri)) throw new UserError('Open a panel spec first: a file whose name ends in .panel.yaml.');
  return uri;
}
