import * as vscode from 'vscode';
import { WillSaveTextDocumentWaitUntilRequest, type TextEdit } from 'vscode-languageclient';
import type { Request } from '../../../server/src/protocol/request';
import type { EdidDocuments } from '../activation/documents';
import { plain, tell } from '../commands/prompts';
import { fileName } from '../editor/disk';
import type { Server } from '../server';

const BEFORE_SAVE: Request<object, TextEdit[] | null> = { method: WillSaveTextDocumentWaitUntilRequest.method };
/** How long a window may have been in use before the extension started. */
const SLOWEST_START_MS = 5 * 60_000;

/** What a save would still change in a text that is saved. */
async function editsLeft(server: Server, document: vscode.TextDocument): Promise<vscode.WorkspaceEdit | undefined> {
  const { uri, version } = document;
  const reason = vscode.TextDocumentSaveReason.Manual;
  const edits = await server.ask(BEFORE_SAVE, { textDocument: { uri: uri.toString() }, reason });
  if (!edits?.length || document.isDirty || document.version !== version) return undefined;
  const edit = new vscode.WorkspaceEdit();
  for (const {
    range: { start, end },
    newText,
  } of edits) {
    edit.replace(uri, new vscode.Range(start.line, start.character, end.line, end.character), newText);
  }
  return edit;
}

async function finishSave(server: Server, document: vscode.TextDocument): Promise<void> {
  const edit = await editsLeft(server, document);
  if (edit && (await vscode.workspace.applyEdit(edit)) && (await document.save()))
    tell(`Set the checksum of ${fileName(document.uri)}, and saved it again`);
}

/** The file may as well be a fresh read from hardware, so its checksum is not set unasked. */
async function askAboutEarlySave(server: Server, document: vscode.TextDocument): Promise<void> {
  const { mtime } = await vscode.workspace.fs.stat(document.uri);
  if (Date.now() - mtime > SLOWEST_START_MS || !(await editsLeft(server, document))) return;
  const message = `${fileName(document.uri)} was saved before EDID Workbench had started, and its checksum is wrong.`;
  if (await vscode.window.showWarningMessage(plain(message), 'Set It and Save')) await finishSave(server, document);
}

/** VS Code saves without waiting for an extension that is starting, or for a server that is slow. */
export function catchUpOnSaves(server: Server, documents: EdidDocuments): vscode.Disposable {
  // A server that does not answer is reported by its connection.
  const quietly = (work: Promise<void>): void => void work.catch(() => undefined);
  for (const document of documents.atStart)
    if (documents.all.has(document)) quietly(askAboutEarlySave(server, document));
  const wantsChecksums = new WeakSet<vscode.TextDocument>();
  return vscode.Disposable.from(
    vscode.workspace.onWillSaveTextDocument(({ document, reason }) => {
      if (reason === vscode.TextDocumentSaveReason.AfterDelay) wantsChecksums.delete(document);
      else if (documents.all.has(document)) wantsChecksums.add(document);
    }),
    vscode.workspace.onDidSaveTextDocument((document) => {
      if (wantsChecksums.delete(document)) quietly(finishSave(server, document));
    }),
  );
}
