import * as vscode from 'vscode';
import { kindOf } from '../../../server/src/protocol/documents';
import { IMPORT_DATASHEET } from '../../../server/src/protocol/spec';
import { listed, UserError } from '../../../server/src/shared';
import { sheetKindOf } from '../../../server/src/shared/review';
import { uriOption } from '../commands/options';
import { fileName, openTextOf, readContent } from '../editor/disk';
import { fileOf } from '../editor/tabs';
import type { SheetImport } from '../review';
import type { Server } from '../server';
import { askForFolder, folderOf, mayReplace, writeAll } from './new-files';
import type { Notes } from './notes';
import { chosenUri } from './sources';

/** Specs and EDIDs are what an import makes, so neither is a datasheet. */
function mayBeDatasheet(uri: vscode.Uri): boolean {
  return kindOf(uri.toString(), '') === 'host';
}

/** By its content. One that is named as a sheet and is none is not read as text either. */
async function isSheet(uri: vscode.Uri): Promise<boolean> {
  if (/\.(pdf|png|jpe?g)$/i.test(uri.path)) return true;
  return !openTextOf(uri) && sheetKindOf(await readContent(uri)) !== undefined;
}

export class DatasheetImport {
  constructor(
    private readonly server: Server,
    private readonly notes: Notes,
    private readonly sheets: SheetImport,
  ) {}

  /** The palette means the active tab. The active text editor may be an output channel. */
  async fromFile(given: unknown): Promise<void> {
    const active = uriOption(given) ?? fileOf(vscode.window.tabGroups.activeTabGroup.activeTab);
    const options = { title: 'A datasheet, as a PDF, a picture or text', defaultUri: folderOf(active) };
    const picked = active && mayBeDatasheet(active) ? active : (await vscode.window.showOpenDialog(options))?.[0];
    if (!picked) return;
    if (!mayBeDatasheet(picked))
      throw new UserError(`${fileName(picked)} is a panel spec or an EDID. Choose a datasheet.`);
    if (await isSheet(picked)) return this.sheets.run(picked);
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
    if (!(await mayReplace([...files.keys()]))) return;
    await writeAll(files);
    await vscode.window.showTextDocument(spec, { preview: false });
    const lines = notes.map(({ line, severity, message }) => `${line ? `Line ${line}, ` : ''}${severity}: ${message}`);
    this.notes.show(`Imported ${listed([...files.keys()].map(fileName))}`, lines);
  }
}
