import * as vscode from 'vscode';
import { printable } from '../../../server/src/shared';
import { changesHtml, type ChangesPage } from './changes-page';

/** Shows changes by field, in a tab of their own. */
export class ChangesView {
  private question: vscode.WebviewPanel | undefined;

  constructor(private readonly extensionUri: vscode.Uri) {}

  show(page: Omit<ChangesPage, 'asks'>): void {
    this.open('edid.comparison', page.title, vscode.ViewColumn.Active, { ...page, asks: false });
  }

  /** Gives whether the user chose Apply. Closing the tab, or a newer question, is Cancel. */
  confirm(page: Omit<ChangesPage, 'asks'>): Promise<boolean> {
    this.question?.dispose();
    const tabTitle = `Preview: ${page.title}`;
    const panel = this.open('edid.jobPreview', tabTitle, vscode.ViewColumn.Beside, { ...page, asks: true });
    this.question = panel;
    return new Promise((resolve) => {
      panel.onDidDispose(() => resolve(false));
      panel.webview.onDidReceiveMessage((button: unknown) => {
        resolve(button === 'apply');
        panel.dispose();
      });
    });
  }

  private open(type: string, title: string, column: vscode.ViewColumn, page: ChangesPage): vscode.WebviewPanel {
    const media = vscode.Uri.joinPath(this.extensionUri, 'media');
    const panel = vscode.window.createWebviewPanel(type, printable(title), column, {
      enableScripts: page.asks,
      enableFindWidget: true,
      localResourceRoots: [media],
    });
    panel.webview.html = changesHtml(page, {
      stylesheet: panel.webview.asWebviewUri(vscode.Uri.joinPath(media, 'changes.css')).toString(),
      cspSource: panel.webview.cspSource,
      nonce: crypto.randomUUID(),
    });
    return panel;
  }
}
