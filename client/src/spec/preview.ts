import * as vscode from 'vscode';
import { CLOCK_EDITS, CLOCK_REFIT, type ClockChoice, type ClockRequest } from '../../../server/src/protocol/board';
import { SPEC_PREVIEW } from '../../../server/src/protocol/spec';
import { messageOf, UserError } from '../../../server/src/shared';
import type { Server } from '../server';
import type { FromPreview, RefitAnswer, ToPreview } from './messages';
import { SidePanel } from './side-panel';
import { editorOf, isSpec } from './sources';

export const PREVIEW_VIEW = 'edid.specPreview';

export class SpecPreview extends SidePanel<FromPreview, ToPreview> {
  private clock: ClockRequest | undefined;

  constructor(
    extensionUri: vscode.Uri,
    private readonly server: Server,
  ) {
    super(extensionUri, { view: PREVIEW_VIEW, bundle: 'preview', title: 'Preview' });
  }

  open(spec: vscode.Uri): void {
    if (this.panel) this.panel.reveal(undefined, true);
    else this.create(true);
    this.follow(spec);
  }

  override dispose(): void {
    super.dispose();
    this.clock = undefined;
  }

  protected listen(): vscode.Disposable[] {
    return [
      vscode.window.onDidChangeActiveTextEditor(
        (editor) => editor && isSpec(editor.document.uri) && this.follow(editor.document.uri),
      ),
      // The server checks a spec again whenever its EDID changes, saved or not.
      vscode.languages.onDidChangeDiagnostics(
        ({ uris }) => uris.some((uri) => this.isShown(uri)) && this.refreshSoon(),
      ),
      this.server.onDidStart(() => this.refreshSoon()),
    ];
  }

  protected async receive(message: FromPreview, spec: vscode.Uri): Promise<void> {
    if (message.type === 'reveal') return this.reveal(spec, message.line);
    if (message.type === 'refit') this.clock = message.request;
    if (message.type !== 'apply') return this.refreshSoon();
    await this.apply(spec, message.request, message.choice).finally(() => this.refreshSoon());
  }

  protected async contentOf(spec: vscode.Uri): Promise<ToPreview> {
    const uri = spec.toString();
    const refit = this.clock && (await this.refit(uri, this.clock));
    return this.server.ask(SPEC_PREVIEW, { uri }).then(
      (preview) => ({ uri, preview, refit }),
      (error) => ({ uri, error: messageOf(error) }),
    );
  }

  private refit(uri: string, request: ClockRequest): Promise<RefitAnswer> {
    return this.server.ask(CLOCK_REFIT, { uri, request }).then(
      (refit) => ({ request, ...refit }),
      (error) => ({ request, error: messageOf(error) }),
    );
  }

  /** As an edit that shows, is unsaved and can be undone. */
  private async apply(spec: vscode.Uri, request: ClockRequest, choice: ClockChoice): Promise<void> {
    const document = await vscode.workspace.openTextDocument(spec);
    const { version, edits } = await this.server.ask(CLOCK_EDITS, { uri: document.uri.toString(), request, choice });
    const edit = new vscode.WorkspaceEdit();
    for (const { range, newText } of edits) {
      const { start, end } = range;
      edit.replace(document.uri, new vscode.Range(start.line, start.character, end.line, end.character), newText);
    }
    if (version !== document.version || !(await vscode.workspace.applyEdit(edit)))
      throw new UserError('The spec is read-only or has just changed, so the choice was not applied.');
    if (edits.length) await this.reveal(spec, edits[0].range.start.line, true);
  }

  private async reveal(spec: vscode.Uri, line: number, preserveFocus = false): Promise<void> {
    const viewColumn = editorOf(spec)?.viewColumn ?? vscode.ViewColumn.One;
    await vscode.window.showTextDocument(spec, {
      viewColumn,
      preserveFocus,
      selection: new vscode.Range(line, 0, line, 0),
    });
  }
}
