import * as vscode from 'vscode';
import type { Clip } from '../../../server/src/protocol/values';
import { messageOf } from '../../../server/src/shared';
import { plain } from '../commands/prompts';
import type { Server } from '../server';
import { webviewHtml } from '../webview-page';
import { fileName, openTextOf } from './disk';
import { HexDocument } from './document';
import type { FromView, NoticeAction, ToView, Typing } from './messages';
import { Presenter } from './presenter';
import type { Problems } from './problems';

/** VS Code's side of the hex editor. */
export class HexEditorProvider implements vscode.CustomEditorProvider<HexDocument>, vscode.Disposable {
  private readonly edited = new vscode.EventEmitter<vscode.CustomDocumentEditEvent<HexDocument>>();
  readonly onDidChangeCustomDocument = this.edited.event;
  private readonly presenters = new Map<string, Presenter>();
  /** What was last copied, in any file. */
  private clip: Clip | undefined;

  constructor(
    private readonly extension: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly problems: Problems,
  ) {}

  get documents(): HexDocument[] {
    return [...this.presenters.values()].map(({ document }) => document);
  }

  documentAt(uri: vscode.Uri): HexDocument | undefined {
    return this.presenters.get(uri.toString())?.document;
  }

  post(uri: vscode.Uri, message: ToView): void {
    this.presenters.get(uri.toString())?.steer(message);
  }

  async openCustomDocument(uri: vscode.Uri, context: vscode.CustomDocumentOpenContext): Promise<HexDocument> {
    const document = await HexDocument.open(uri, context, this.extension.globalStorageUri);
    this.presenters.set(uri.toString(), new Presenter(document, this.server, this.problems));
    document.onDidEdit((step) => this.edited.fire({ document, ...step }));
    document.onDidDispose(() => this.documentAt(uri) === document && this.presenters.delete(uri.toString()));
    return document;
  }

  resolveCustomEditor(document: HexDocument, panel: vscode.WebviewPanel): void {
    const presenter = this.presenters.get(document.uri.toString());
    if (!presenter) return;
    let typing: Typing | undefined;
    panel.onDidDispose(() => {
      presenter.panels.delete(panel);
      if (typing) void offerToStore(document, typing);
    });
    panel.onDidChangeViewState(() => panel.active && document.lookAtDisk());
    const { webview } = panel;
    const reply = (message: ToView): void => void (presenter.panels.has(panel) && webview.postMessage(message));
    webview.onDidReceiveMessage((message: FromView) => {
      if (message.type === 'ready') presenter.welcome(panel);
      if (message.type === 'typing') ({ typing } = message);
      else this.receive(presenter, message, reply);
    });
    const { extensionUri } = this.extension;
    webview.options = { enableScripts: true, localResourceRoots: [vscode.Uri.joinPath(extensionUri, 'dist')] };
    webview.html = webviewHtml(webview, extensionUri, 'editor', 'EDID Hex Editor');
  }

  async saveCustomDocument(document: HexDocument): Promise<void> {
    await this.presenters.get(document.uri.toString())?.settle();
    await document.save();
  }

  async saveCustomDocumentAs(document: HexDocument, target: vscode.Uri): Promise<void> {
    await this.presenters.get(document.uri.toString())?.settle();
    await document.saveAs(target);
  }

  revertCustomDocument(document: HexDocument): Promise<void> {
    return document.revert();
  }

  backupCustomDocument(
    document: HexDocument,
    context: vscode.CustomDocumentBackupContext,
  ): Promise<vscode.CustomDocumentBackup> {
    return document.backup(context.destination);
  }

  dispose(): void {
    this.edited.dispose();
  }

  private receive(presenter: Presenter, message: FromView, reply: (message: ToView) => void): void {
    switch (message.type) {
      case 'ready':
        return this.clip && reply({ type: 'clip', clip: this.clip });
      case 'call':
        return void presenter.answer(message.call).then(
          (result) => reply({ type: 'answer', id: message.id, result }),
          (error) => reply({ type: 'answer', id: message.id, error: messageOf(error) }),
        );
      case 'saveKey':
        return presenter.document.expectSaveByHand();
      case 'runJob':
        return void vscode.commands.executeCommand('edid.runJob', { job: message.job, uri: presenter.document.uri });
      case 'choose':
        return presenter.document.choose(message.index);
      case 'copy':
        this.clip = message.clip;
        return this.presenters.forEach((other) => other.post({ type: 'clip', clip: message.clip }));
      case 'act':
        return void act(presenter, message.action).catch((error) => vscode.window.showErrorMessage(messageOf(error)));
    }
  }
}

/** VS Code closes an editor without asking it, and what is only typed has not made it dirty. */
async function offerToStore({ uri, index }: HexDocument, { path, name, value }: Typing): Promise<void> {
  const message = `${fileName(uri)} was closed before "${value}" was stored as ${name}.`;
  if (!(await vscode.window.showWarningMessage(plain(message), 'Reopen and Store'))) return;
  await vscode.commands.executeCommand('edid.openHexEditor', uri, index);
  await vscode.commands.executeCommand('edid.editField', { uri, path, value });
}

async function act(presenter: Presenter, action: NoticeAction): Promise<unknown> {
  const { document } = presenter;
  switch (action) {
    case 'overwrite':
      await document.keepEdits();
      document.expectSaveByHand();
      return vscode.commands.executeCommand('workbench.action.files.save');
    case 'revert':
      return vscode.commands.executeCommand('workbench.action.files.revert');
    case 'saveAs':
      return vscode.commands.executeCommand('workbench.action.files.saveAs');
    case 'saveText':
      return openTextOf(document.uri)?.save();
    case 'openText':
      return vscode.commands.executeCommand('edid.openTextEditor', document.uri);
    case 'restore':
    case 'discard':
      return document.settleStrandedEdits(action === 'restore');
    case 'retry':
      return presenter.refresh();
  }
}
