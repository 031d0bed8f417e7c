import * as vscode from 'vscode';

export function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

export function fileOf(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const input = tab?.input;
  return input instanceof vscode.TabInputCustom || input instanceof vscode.TabInputText ? input.uri : undefined;
}

/** The tabs that show a file, as text or in the hex editor. */
export function tabsOf(uri: vscode.Uri): vscode.Tab[] {
  return allTabs().filter((tab) => `${fileOf(tab)}` === `${uri}`);
}

/**
 * VS Code does not tell a custom editor which line of Problems was clicked. But it lists URIs that differ only in
 * their fragment under one file, and opens the one that is clicked as text. That tab tells which byte is wanted.
 */
export function byteUri(file: vscode.Uri, offset: number): vscode.Uri {
  return file.scheme === 'untitled' ? file : file.with({ fragment: `edid-byte-${offset}` });
}

export function offsetIn({ fragment }: vscode.Uri): number | undefined {
  const digits = /^edid-byte-(\d+)$/.exec(fragment)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
