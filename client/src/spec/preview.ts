import * as vscode from 'vscode';
import { CLOCK_EDITS, CLOCK_REFIT, type ClockChoice, type ClockRequest } from '../../../server/src/protocol/board';
import { SPEC_PREVIEW } from '../../../server/src/protocol/spec';
import { messageOf, UserError } from '../../../server/src/shared';
import { plain } from '../commands/prompts';
import { fileName } from '../editor/disk';
import type { Server } from '../server';
import { webviewHtml } from '../webview-page';
import type { FromPreview, RefitAnswer, ToPreview } from './messages';
import { isSpec, setFocusedPreview } from './sources';

export const PREVIEW_VIEW = 'edid.specPreview';
const PAUSE_MS = 80;

/** One side panel, which follows whichever spec is being edited. */
export class SpecPreview implements vscode.WebviewPanelSerializer, vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private spec: vscode.Uri | undefined;
  private clock: ClockRequest | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts questions, so that an answer that was overtaken is dropped. */
  private asked = 0;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly server: Server,
  ) {}

  open(spec: vscode.Uri): void {
    if (this.panel) this.panel.reveal(undefined, true);
    else
      this.adopt(
        vscode.window.createWebviewPanel(PREVIEW_VIEW, 'Panel Preview', {
          viewColumn: vscode.ViewColumn.Beside,
          preserveFocus: true,
        }),
      );
    this.follow(spec);
  }

  async deserializeWebviewPanel(panel: vscode.WebviewPanel, state: { uri?: string } | undefined): Promise<void> {
    if (this.panel || !state?.uri) return void panel.dispose();
    this.adopt(panel);
    this.follow(vscode.Uri.parse(state.uri));
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    panel.webview.options = {
      enableScripts: true,
      localResourceRoots: [vscode.Uri.joinPath(this.extensionUri, 'dist', 'webview')],
    };
    panel.webview.html = webviewHtml(panel.webview, this.extensionUri, 'preview', 'Panel Preview');
    const isShown = (uri: vscode.Uri): boolean => uri.toString() === this.spec?.toString();
    const listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPreview) => this.receive(message)),
      panel.onDidChangeViewState(() => this.tellFocus()),
      vscode.window.onDidChangeActiveTextEditor(
        (editor) => editor && isSpec(editor.document.uri) && this.follow(editor.document.uri),
      ),
      vscode.workspace.onDidChangeTextDocument(({ document }) => isShown(document.uri) && this.refreshSoon()),
      // The server checks a spec again whenever its EDID changes, saved or not.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.some(isShown) && this.refreshSoon()),
      this.server.onDidStart(() => this.refreshSoon()),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.panel = this.clock = undefined;
      this.tellFocus();
    });
  }

  private async receive(message: FromPreview): Promise<void> {
    if (message.type === 'reveal') return this.reveal(message.line);
    if (message.type === 'refit') this.clock = message.request;
    if (message.type === 'apply')
      await this.apply(message.request, message.choice).catch(
        (error) => void vscode.window.showErrorMessage(plain(messageOf(error))),
      );
    this.refreshSoon();
  }

  private tellFocus(): void {
    setFocusedPreview(this.panel?.active ? this.spec : undefined);
  }

  private follow(spec: vscode.Uri): void {
    this.spec = spec;
    if (this.panel) this.panel.title = `Preview ${fileName(spec)}`;
    this.tellFocus();
    this.refreshSoon();
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), PAUSE_MS);
  }

  private async refresh(): Promise<void> {
    const uri = this.spec?.toString();
    if (!uri || !this.panel) return;
    const question = ++this.asked;
    const refit = this.clock && (await this.refit(uri, this.clock));
    const message: ToPreview = await this.server.ask(SPEC_PREVIEW, { uri }).then(
      (preview) => ({ uri, preview, refit }),
      (error) => ({ uri, error: messageOf(error) }),
    );
    if (question === this.asked) await this.panel?.webview.postMessage(message);
  }

  private refit(uri: string, request: ClockRequest): Promise<RefitAnswer> {
    return this.server.ask(CLOCK_REFIT, { uri, request }).then(
      (refit) => ({ request, ...refit }),
      (error) => ({ request, error: messageOf(error) }),
    );
  }

  /** As an edit that shows, is unsaved and can be undone. */
  private async apply(request: ClockRequest, choice: ClockChoice): Promise<void> {
    if (!this.spec) return;
    const document = await vscode.workspace.openTextDocument(this.spec);
    const { version, edits } = await this.server.ask(CLOCK_EDITS, { uri: document.uri.toString(), request, choice });
    const edit = new vscode.WorkspaceEdit();
    for (const { range, newText } of edits) {
      const { start, end } = range;
      edit.replace(document.uri, new vscode.Range(start.line, start.character, end.line, end.character), newText);
    }
    if (version !== document.version || !(await vscode.workspace.applyEdit(edit)))
      throw new UserError('The spec is read-only or has just changed, so the choice was not applied.');
    if (edits.length) await this.reveal(edits[0].range.start.line, true);
  }

  private async reveal(line: number, preserveFocus = false): Promise<void> {
    const { spec } = this;
    if (!spec) return;
    const shown = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === spec.toString());
    const viewColumn = shown?.viewColumn ?? vscode.ViewColumn.One;
    await vscode.window.showTextDocument(spec, {
      viewColumn,
      preserveFocus,
      selection: new vscode.Range(line, 0, line, 0),
    });
  }
}
