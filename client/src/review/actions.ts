import * as vscode from 'vscode';
import { UserError } from '../../../server/src/shared';
import {
  promptFor,
  proposalFor,
  withPicked,
  withSheetPath,
  type Review,
  type SheetCell,
} from '../../../server/src/shared/review';
import { askText } from '../commands/prompts';
import { fileName } from '../editor/disk';
import { folderOf } from '../spec/new-files';
import { linkTo, readSheet, type Sheets } from './sheets';
import { changeSpec } from './spec-text';

export async function askForSheet(title: string, near: vscode.Uri): Promise<vscode.Uri | undefined> {
  const filters = { Datasheets: ['pdf', 'png', 'jpg', 'jpeg'] };
  return (await vscode.window.showOpenDialog({ title, filters, defaultUri: folderOf(near) }))?.[0];
}

/** The user sees the value before it is written, and can mend it. Gives whether they took it. */
export async function fillFromCell(
  document: vscode.TextDocument,
  key: string,
  cell: SheetCell,
  cells: readonly SheetCell[],
): Promise<boolean> {
  const options = {
    title: `${key}, from page ${cell.page}`,
    value: proposalFor(key, cell, cells),
    placeHolder: 'The cell does not read as a value of this key. Type what it says',
    prompt: `${promptFor(key)}${cell.isFromOcr ? ' This was read by OCR: compare it with the page.' : ''}`,
  };
  const value = await askText(
    options,
    async (typed) => void (typed.trim() && withPicked(document.getText(), key, typed.trim(), cell)),
  );
  if (!value?.trim()) return false;
  await changeSpec(document.uri, (text) => withPicked(text, key, value.trim(), cell));
  return true;
}

/** Asks where a sheet has moved to, and notes that in the spec. */
export async function locateSheet(sheets: Sheets, spec: vscode.Uri, { sheet }: Review): Promise<void> {
  const uri = await askForSheet('The datasheet that was imported', spec);
  if (!uri) return;
  const file = await readSheet(uri);
  if (file?.digest !== sheet.digest)
    throw new UserError(
      `${fileName(uri)} is not the file that was imported. Use "Import New Revision" to take its figures.`,
    );
  sheets.remember(file);
  await changeSpec(spec, (text) => withSheetPath(text, linkTo(spec, file).path));
}
