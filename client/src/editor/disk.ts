import * as vscode from 'vscode';
import { UserError } from '../../../server/src/shared';
import { MAX_FILE_BYTES } from '../../../server/src/shared/document';
import { writeSafely, type Storage } from './safe-write';

export function fileName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

export function openTextOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((text) => text.uri.toString() === uri.toString());
}

export function readOnly(uri: vscode.Uri): UserError {
  return new UserError(`${fileName(uri)} is read-only here, so nothing was changed. "EDID: Export As…" makes a copy.`);
}

export function requireWritable(uri: vscode.Uri): void {
  if (vscode.workspace.fs.isWritableFileSystem(uri.scheme) === false) throw readOnly(uri);
}

export async function readContent(uri: vscode.Uri): Promise<Uint8Array> {
  if (uri.scheme === 'untitled') return new TextEncoder().encode(openTextOf(uri)?.getText() ?? '');
  if ((await vscode.workspace.fs.stat(uri)).size > MAX_FILE_BYTES) {
    throw new UserError(`${fileName(uri)} is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`);
  }
  return new Uint8Array(await vscode.workspace.fs.readFile(uri));
}

/** Undefined where there is no such file. */
export async function readIfThere(uri: vscode.Uri): Promise<Uint8Array | undefined> {
  try {
    return await readContent(uri);
  } catch (error) {
    if (error instanceof vscode.FileSystemError && error.code === 'FileNotFound') return undefined;
    throw error;
  }
}

function storageAt(uri: vscode.Uri): Storage {
  return {
    name: fileName(uri),
    write: (content) => vscode.workspace.fs.writeFile(uri, content),
    remove: () => vscode.workspace.fs.delete(uri),
  };
}

type LocalWriter = (path: string, content: Uint8Array, expected: Uint8Array | undefined) => void;
let writeLocally: LocalWriter | undefined;

/** Only Node can rename over a file, so the Node build lends its writer. */
export function writeLocalFilesWith(writer: LocalWriter): void {
  writeLocally = writer;
}

/** `previous` is what the file held when it was read, if it was there. */
export async function writeContent(
  uri: vscode.Uri,
  content: Uint8Array,
  previous: Uint8Array | undefined,
): Promise<void> {
  const folder = vscode.Uri.joinPath(uri, '..');
  if (!writeLocally || uri.scheme !== 'file') {
    const spare = vscode.Uri.joinPath(folder, `.${fileName(uri)}.${Math.random().toString(36).slice(2, 10)}.tmp`);
    return writeSafely(storageAt(uri), storageAt(spare), content, previous);
  }
  if (!previous) await vscode.workspace.fs.createDirectory(folder);
  writeLocally(uri.fsPath, content, previous);
}

export function watchFile(uri: vscode.Uri, changed: () => void): vscode.Disposable {
  // A pattern cannot quote a name, so characters with a meaning of their own match any character.
  const name = fileName(uri).replace(/[[\]{}*,]/g, '?');
  const watcher = vscode.workspace.createFileSystemWatcher(
    new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), name),
  );
  watcher.onDidChange(changed);
  watcher.onDidCreate(changed);
  return watcher;
}
