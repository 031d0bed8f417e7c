import * as vscode from 'vscode';
import { listed, UserError } from '../../../server/src/shared';
import { replaceTextTab } from '../editor/auto-open';
import { fileName, openTextOf, readIfThere, writeContent } from '../editor/disk';
import { tabsOf } from '../editor/tabs';

let hiddenFolders: readonly vscode.Uri[] = [];

/** The walkthrough's samples and the manual lie in folders of VS Code's own, where nobody would find a new file. */
export function keepNewFilesOutOf({ globalStorageUri, extensionUri }: vscode.ExtensionContext): void {
  hiddenFolders = [vscode.Uri.joinPath(globalStorageUri, '..', '..'), extensionUri];
}

/** Whether new files can go beside this one. */
export function isInUsersFolder(file: vscode.Uri): boolean {
  if (!vscode.workspace.fs.isWritableFileSystem(file.scheme)) return false;
  const isHidden = hiddenFolders.some(({ path }) => file.path.toLowerCase().startsWith(`${path.toLowerCase()}/`));
  return !isHidden || vscode.workspace.getWorkspaceFolder(file) !== undefined;
}

/** The folder of a file, or else of the workspace. */
export function folderOf(file: vscode.Uri | undefined): vscode.Uri | undefined {
  return file && isInUsersFolder(file) ? vscode.Uri.joinPath(file, '..') : vscode.workspace.workspaceFolders?.[0]?.uri;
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

export function refuseUnsaved(uris: Iterable<vscode.Uri>): void {
  const unsaved = [...uris].find((uri) => openTextOf(uri)?.isDirty || tabsOf(uri).some(({ isDirty }) => isDirty));
  if (unsaved)
    throw new UserError(`${fileName(unsaved)} has unsaved changes, so nothing was written. Save or revert it first.`);
}

/** Asks where any of the files is there already. */
export async function mayReplace(uris: readonly vscode.Uri[]): Promise<boolean> {
  refuseUnsaved(uris);
  const taken: string[] = [];
  for (const uri of uris) if (await exists(uri)) taken.push(fileName(uri));
  if (!taken.length) return true;
  return Boolean(await vscode.window.showWarningMessage(`Replace ${listed(taken)}?`, { modal: true }, 'Replace'));
}

/**
 * Writes all of the files or none. Each is new, or one that the user has agreed to replace. They are also put back
 * where `lastStep` fails.
 */
export async function writeAll(
  files: ReadonlyMap<vscode.Uri, Uint8Array | string>,
  lastStep?: () => Promise<void>,
): Promise<void> {
  refuseUnsaved(files.keys());
  const undo: (() => Thenable<void>)[] = [];
  try {
    for (const [uri, given] of files) {
      const content = typeof given === 'string' ? new TextEncoder().encode(given) : given;
      const previous = await readIfThere(uri);
      await writeContent(uri, content, previous);
      undo.push(() => (previous ? writeContent(uri, previous, content) : vscode.workspace.fs.delete(uri)));
    }
    await lastStep?.();
  } catch (error) {
    for (const step of undo) await step();
    throw error;
  }
}

export async function write(uri: vscode.Uri, content: Uint8Array | string): Promise<void> {
  await writeAll(new Map([[uri, content]]));
  if (typeof content === 'string' || !content.includes(0)) return;
  // A text editor would save its old text, or garbage, over the binary.
  for (const { group } of tabsOf(uri)) await replaceTextTab(uri, group.viewColumn);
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
