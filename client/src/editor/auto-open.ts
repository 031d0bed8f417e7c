import * as vscode from 'vscode';
import { isBinaryEdid } from '../../../server/src/shared';

export const HEX_EDITOR = 'edid.hexEditor';
/** The largest EEPROM that holds nothing but an EDID. Larger files are never read unasked. */
const LARGEST_DUMP = 64 * 1024;

async function holdsBinaryEdid(uri: vscode.Uri): Promise<boolean> {
  if (vscode.workspace.textDocuments.some((text) => text.uri.toString() === uri.toString())) return false;
  try {
    const { size } = await vscode.workspace.fs.stat(uri);
    return size <= LARGEST_DUMP && isBinaryEdid(await vscode.workspace.fs.readFile(uri));
  } catch {
    return false; // The text editor tells the user why a file cannot be read.
  }
}

function textUri(tab: vscode.Tab): vscode.Uri | undefined {
  return tab.input instanceof vscode.TabInputText && !tab.isDirty ? tab.input.uri : undefined;
}

async function reopenIfEdid(tab: vscode.Tab): Promise<void> {
  const uri = textUri(tab);
  if (!uri || !(await holdsBinaryEdid(uri))) return;
  // Tabs are made anew on every change, so the one to replace is looked up each time.
  const { viewColumn } = tab.group;
  const findTab = (): vscode.Tab | undefined =>
    vscode.window.tabGroups.all
      .find((group) => group.viewColumn === viewColumn)
      ?.tabs.find((other) => textUri(other)?.toString() === uri.toString());
  const shown = findTab();
  if (!shown?.isActive) return;
  const options = { viewColumn, preview: shown.isPreview, preserveFocus: !shown.group.isActive };
  await vscode.commands.executeCommand('vscode.openWith', uri, HEX_EDITOR, options);
  const leftOver = findTab();
  if (leftOver) await vscode.window.tabGroups.close(leftOver, true);
}

/** Reopens in the hex editor each binary EDID that VS Code shows as text. A tab in the background waits its turn. */
export function watchForBinaryEdids(context: vscode.ExtensionContext): void {
  const busy = new Set<string>();
  const look = (tabs: readonly vscode.Tab[]): void => {
    for (const tab of tabs) {
      const uri = tab.isActive && textUri(tab);
      const key = uri && `${tab.group.viewColumn} ${uri.toString()}`;
      if (!key || busy.has(key)) continue;
      busy.add(key);
      void reopenIfEdid(tab).finally(() => busy.delete(key));
    }
  };
  context.subscriptions.push(
    vscode.window.tabGroups.onDidChangeTabs(({ opened, changed }) => look([...opened, ...changed])),
  );
  look(vscode.window.tabGroups.all.flatMap((group) => group.tabs));
}
