import * as vscode from 'vscode';
import { messageOf, printable, sentence } from '../../../server/src/shared';
import { plain } from '../commands/prompts';
import { fileName } from '../editor/disk';
import { webviewHtml } from '../webview-page';
import { setFocusedPreview } from './sources';

const PAUSE_MS = 80;

interface PanelKind {
  readonly view: string;
  readonly bundle: string;
  readonly title: string;
}

/** The one panel of its kind, which stands beside whichever spec is being edited. */
export abstract class SidePanel<From, To> implements vscode.WebviewPanelSerializer, vscode.Disposable {
  protected panel: vscode.WebviewPanel | undefined;
  private spec: vscode.Uri | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts refreshes, so that one that was overtaken is dropped. */
  private asked = 0;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly kind: PanelKind,
  ) {}

  /** What else to listen to while the panel is open. */
  protected abstract listen(panel: vscode.WebviewPanel): vscode.Disposable[];
  protected abstract receive(message: From, spec: vscode.Uri): Promise<unknown>;
  protected abstract contentOf(spec: vscode.Uri): Promise<To>;

  async deserializeWebviewPanel(panel: vscode.WebviewPanel, state: { uri?: string } | undefined): Promise<void> {
    if (this.panel || !state?.uri) return void panel.dispose();
    this.adopt(panel);
    this.follow(vscode.Uri.parse(state.uri));
  }

  /** Also called when the panel closes. */
  dispose(): void {
    clearTimeout(this.timer);
  }

  protected create(preserveFocus: boolean): void {
    const { view, title } = this.kind;
    this.adopt(vscode.window.createWebviewPanel(view, title, { viewColumn: vscode.ViewColumn.Beside, preserveFocus }));
  }

  protected isShown(uri: vscode.Uri): boolean {
    return `${uri}` === `${this.spec}`;
  }

  protected follow(spec: vscode.Uri): void {
    this.spec = spec;
    if (this.panel) this.panel.title = printable(`${this.kind.title} ${fileName(spec)}`);
    if (this.panel?.active) setFocusedPreview(spec);
    this.refreshSoon();
  }

  protected post(message: To): void {
    void this.panel?.webview.postMessage(message);
  }

  protected refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), PAUSE_MS);
  }

  protected async refresh(): Promise<void> {
    const asked = ++this.asked;
    const content = this.spec && (await this.contentOf(this.spec));
    if (content && asked === this.asked) this.post(content);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    panel.webview.options = {
      enableScripts: true,
      localResourceRoots: [vscode.Uri.joinPath(this.extensionUri, 'dist', 'webview')],
    };
    panel.webview.html = webviewHtml(panel.webview, this.extensionUri, this.kind.bundle, this.kind.title);
    const showError = (error: unknown): unknown => vscode.window.showErrorMessage(plain(sentence(messageOf(error))));
    const listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage(
        (message: From) => this.spec && this.receive(message, this.spec).catch(showError),
      ),
      panel.onDidChangeViewState(() => setFocusedPreview(panel.active ? this.spec : undefined)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.isShown(document.uri) && this.refreshSoon()),
      vscode.workspace.onDidRenameFiles(({ files }) =>
        files.forEach(({ oldUri, newUri }) => this.isShown(oldUri) && this.follow(newUri)),
      ),
      ...this.listen(panel),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.dispose();
      this.panel = this.spec = undefined;
      setFocusedPreview(undefined);
    });
  }
}
