import * as vscode from 'vscode';
import { isBinaryEdid } from '../../../server/src/shared';
import { allTabs, offsetIn, tabsOf } from './tabs';

export const HEX_EDITOR = 'edid.hexEditor';
/** The largest EEPROM that holds nothing but an EDID. Larger files are never read unasked. */
const LARGEST_DUMP = 64 * 1024;

/** An open text whose file became binary is reloaded as garbage, and saving that would destroy the file. */
function isGarbled(text: vscode.TextDocument): boolean {
  return text.getText(new vscode.Range(0, 0, 0, 8)).includes('\0');
}

async function holdsBinaryEdid(uri: vscode.Uri): Promise<boolean> {
  const text = vscode.workspace.textDocuments.find((open) => `${open.uri}` === `${uri}`);
  if (text && !isGarbled(text)) return false;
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

/**
 * Puts the hex editor in the place of a text tab, and never takes the focus from elsewhere, where keys meant for a file
 * name or a terminal would overwrite bytes. No API tells where the focus is, but a tab that closes passes on the
 * focus just if it had it. A preview tab is replaced without closing, and comes from a click that keeps the focus.
 */
export async function replaceTextTab(uri: vscode.Uri, viewColumn: vscode.ViewColumn): Promise<void> {
  // Tabs are made anew on every change, so the one to replace is looked up each time.
  const findTab = (): vscode.Tab | undefined =>
    tabsOf(uri).find((tab) => tab.group.viewColumn === viewColumn && textUri(tab));
  const shown = findTab();
  if (!shown?.isActive) return;
  const options = { viewColumn, preview: shown.isPreview, background: !shown.isPreview, preserveFocus: true };
  await vscode.commands.executeCommand('vscode.openWith', uri, HEX_EDITOR, options);
  const leftOver = findTab();
  if (leftOver && tabsOf(uri).some(({ input }) => input instanceof vscode.TabInputCustom))
    await vscode.window.tabGroups.close(leftOver, !leftOver.group.isActive);
}

/** Reopens in the hex editor each binary EDID that VS Code shows as text. A tab in the background waits its turn. */
export function watchForBinaryEdids(context: vscode.ExtensionContext): void {
  const busy = new Set<string>();
  const look = (tabs: readonly vscode.Tab[]): void => {
    for (const tab of tabs) {
      const uri = tab.isActive && textUri(tab);
      const { viewColumn } = tab.group;
      const key = `${viewColumn} ${uri}`;
      if (!uri || offsetIn(uri) !== undefined || busy.has(key)) continue;
      busy.add(key);
      void holdsBinaryEdid(uri)
        .then((isEdid) => (isEdid ? replaceTextTab(uri, viewColumn) : undefined))
        .finally(() => busy.delete(key));
    }
  };
  context.subscriptions.push(
    vscode.window.tabGroups.onDidChangeTabs(({ opened, changed }) => look([...opened, ...changed])),
    vscode.workspace.onDidChangeTextDocument(({ document }) => isGarbled(document) && look(tabsOf(document.uri))),
  );
  look(allTabs());
}
