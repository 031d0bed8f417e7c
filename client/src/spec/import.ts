import * as vscode from 'vscode';
import { kindOf } from '../../../server/src/protocol/documents';
import { IMPORT_DATASHEET } from '../../../server/src/protocol/spec';
import { listed, UserError } from '../../../server/src/shared';
import { fileName } from '../editor/disk';
import type { Server } from '../server';
import { askForFolder, exists, folderOf, refuseUnsaved, writeAll } from './new-files';
import type { Notes } from './notes';
import { chosenUri } from './sources';

/** Specs and EDIDs are what an import makes, so neither is a datasheet. */
function mayBeDatasheet(uri: vscode.Uri): boolean {
  return kindOf(uri.toString(), '') === 'host';
}

/** The text of the active tab. The active text editor may be an output channel. */
function activeText(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof vscode.TabInputText ? input.uri : undefined;
}

export class DatasheetImport {
  constructor(
    private readonly server: Server,
    private readonly notes: Notes,
  ) {}

  async fromDocument(): Promise<void> {
    const active = activeText();
    const options = { title: "A datasheet's text", defaultUri: folderOf(active) };
    const picked = active && mayBeDatasheet(active) ? active : (await vscode.window.showOpenDialog(options))?.[0];
    if (!picked) return;
    if (!mayBeDatasheet(picked))
      throw new UserError(`${fileName(picked)} is a panel spec or an EDID. Choose the text of a datasheet.`);
    await this.fromText((await vscode.workspace.openTextDocument(picked)).getText(), picked);
  }

  async fromClipboard(): Promise<void> {
    const text = await vscode.env.clipboard.readText();
    if (!text.trim()) throw new UserError("The clipboard holds no text. Copy the datasheet's tables first.");
    await this.fromText(text, chosenUri(undefined));
  }

  private async fromText(text: string, beside: vscode.Uri | undefined): Promise<void> {
    const { model, edidText, specText, notes } = await this.server.ask(IMPORT_DATASHEET, { text });
    const folder = folderOf(beside) ?? (await askForFolder());
    if (!folder) return;
    const spec = vscode.Uri.joinPath(folder, `${model}.panel.yaml`);
    const files = new Map([[spec, specText]]);
    if (edidText) files.set(vscode.Uri.joinPath(folder, `${model}.edid`), edidText);
    refuseUnsaved(files.keys());
    const taken: string[] = [];
    for (const uri of files.keys()) if (await exists(uri)) taken.push(fileName(uri));
    if (
      taken.length &&
      !(await vscode.window.showWarningMessage(`Replace ${listed(taken)}?`, { modal: true }, 'Replace'))
    )
      return;
    await writeAll(files);
    await vscode.window.showTextDocument(spec, { preview: false });
    const lines = notes.map(({ line, severity, message }) => `${line ? `Line ${line}, ` : ''}${severity}: ${message}`);
    this.notes.show(`Imported ${listed([...files.keys()].map(fileName))}`, lines);
  }
}
