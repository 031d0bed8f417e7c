import * as vscode from 'vscode';
import { UserError } from '../../../server/src/shared';
import { fileName, openTextOf, readIfThere, writeContent } from '../editor/disk';

/** The folder of a file, or else of the workspace. */
export function folderOf(file: vscode.Uri | undefined): vscode.Uri | undefined {
  const isStored = file && vscode.workspace.fs.isWritableFileSystem(file.scheme);
  return isStored ? vscode.Uri.joinPath(file, '..') : vscode.workspace.workspaceFolders?.[0]?.uri;
}

export async function exists(uri: vscode.Uri): Promise<boolean> {
  try {
    await vscode.workspace.fs.stat(uri);
    return true;
  } catch (error) {
    if (error instanceof vscode.FileSystemError && error.code === 'FileNotFound') return false;
    throw error;
  }
}

/** The first of NAME.EXT, NAME-2.EXT and so on that is not taken. */
export async function freeFile(folder: vscode.Uri, stem: string, extension: string): Promise<vscode.Uri> {
  for (let count = 1; ; count++) {
    const uri = vscode.Uri.joinPath(folder, `${stem}${count > 1 ? `-${count}` : ''}${extension}`);
    if (!(await exists(uri))) return uri;
  }
}

/** For a file that is new, or that the user has agreed to replace. */
export async function write(uri: vscode.Uri, content: Uint8Array | string): Promise<void> {
  if (openTextOf(uri)?.isDirty) throw new UserError(`${fileName(uri)} has unsaved changes. Save or revert it first.`);
  await writeContent(
    uri,
    typeof content === 'string' ? new TextEncoder().encode(content) : content,
    await readIfThere(uri),
  );
}

/** Makes a spec beside a file, under a name that is free, and opens it. Without a folder it asks for one. */
export async function openNewSpec(
  beside: vscode.Uri | undefined,
  stem: string,
  text: string,
): Promise<vscode.TextEditor | undefined> {
  const folder = folderOf(beside) ?? (await askForFolder());
  if (!folder) return undefined;
  const uri = await freeFile(folder, stem, '.panel.yaml');
  await write(uri, text);
  return vscode.window.showTextDocument(uri, { preview: false });
}

export async function askForFolder(): Promise<vscode.Uri | undefined> {
  const options = { canSelectFiles: false, canSelectFolders: true, title: 'Folder for the panel spec' };
  return (await vscode.window.showOpenDialog(options))?.[0];
}
