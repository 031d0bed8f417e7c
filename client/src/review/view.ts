import * as vscode from 'vscode';
import { messageOf, printable, sentence, UserError } from '../../../server/src/shared';
import { withConfirmed, withSheetValue, type Review, type SheetCell } from '../../../server/src/shared/review';
import { plain } from '../commands/prompts';
import { fileName } from '../editor/disk';
import { setFocusedPreview } from '../spec/sources';
import { webviewHtml } from '../webview-page';
import { fillFromCell, locateSheet } from './actions';
import type { FromReview, ShownSpec, ToReview } from './messages';
import { linkedUri, SheetProblem, type Sheets } from './sheets';
import { changeSpec, editorOf, figuresAt, rangeOf, reviewIn } from './spec-text';

export const REVIEW_VIEW = 'edid.sheetReview';
export const REVISION_COMMAND = 'edid.spec.importRevision';
const PAUSE_MS = 100;
/** Sharp on a dense screen, or at twice the width. */
const PAGE_PIXELS = 1800;

/** One side panel with the sheet of whichever imported spec is being edited. */
export class ReviewView implements vscode.WebviewPanelSerializer, vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private spec: vscode.Uri | undefined;
  private selected: string | undefined;
  private cells: readonly SheetCell[] = [];
  private reading: AbortController | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts refreshes, so that one that was overtaken is dropped. */
  private asked = 0;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly sheets: Sheets,
  ) {}

  open(spec: vscode.Uri, key: string | undefined, preserveFocus: boolean): void {
    const isCovering = this.panel?.viewColumn === editorOf(spec)?.viewColumn;
    const viewColumn = vscode.ViewColumn.Beside;
    if (this.panel) this.panel.reveal(isCovering ? viewColumn : undefined, preserveFocus);
    else this.adopt(vscode.window.createWebviewPanel(REVIEW_VIEW, 'Review', { viewColumn, preserveFocus }));
    this.follow(spec);
    this.select(key);
  }

  async deserializeWebviewPanel(panel: vscode.WebviewPanel, state: { uri?: string } | undefined): Promise<void> {
    if (this.panel || !state?.uri) return void panel.dispose();
    this.adopt(panel);
    this.follow(vscode.Uri.parse(state.uri));
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.reading?.abort();
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    panel.webview.options = {
      enableScripts: true,
      localResourceRoots: [vscode.Uri.joinPath(this.extensionUri, 'dist', 'webview')],
    };
    panel.webview.html = webviewHtml(panel.webview, this.extensionUri, 'review', 'Review');
    const isShown = (uri: vscode.Uri): boolean => `${uri}` === `${this.spec}`;
    const files = vscode.workspace.createFileSystemWatcher('**/*.{pdf,PDF,png,PNG,jpg,JPG,jpeg,JPEG}');
    const listeners = vscode.Disposable.from(
      files,
      ...[files.onDidChange, files.onDidCreate, files.onDidDelete].map((on) => on(() => this.refreshSoon())),
      panel.webview.onDidReceiveMessage((message: FromReview) =>
        this.receive(message).catch((error) => vscode.window.showErrorMessage(plain(sentence(messageOf(error))))),
      ),
      panel.onDidChangeViewState(() => {
        setFocusedPreview(panel.active ? this.spec : undefined);
        this.refreshSoon();
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.followCursor(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.followCursor(textEditor)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => isShown(document.uri) && this.refreshSoon()),
      vscode.workspace.onDidRenameFiles(({ files }) =>
        files.forEach(({ oldUri, newUri }) => isShown(oldUri) && this.follow(newUri)),
      ),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.dispose();
      this.panel = this.spec = undefined;
      setFocusedPreview(undefined);
    });
  }

  private post(message: ToReview): void {
    void this.panel?.webview.postMessage(message);
  }

  private follow(spec: vscode.Uri): void {
    if (`${spec}` !== `${this.spec}`) this.reading?.abort();
    this.spec = spec;
    if (this.panel) this.panel.title = printable(`Review ${fileName(spec)}`);
    this.refreshSoon();
  }

  private followCursor(editor: vscode.TextEditor | undefined): void {
    // While the panel has the focus it leads, and the cursor follows.
    if (!editor || editor !== vscode.window.activeTextEditor || this.panel?.active) return;
    const { document, selection } = editor;
    const review = reviewIn(document);
    if (!review || review.isBroken) return;
    if (`${document.uri}` !== `${this.spec}`) this.follow(document.uri);
    this.select(figuresAt(document, new vscode.Range(selection.active, selection.active)).at(0)?.key);
  }

  private select(key: string | undefined): void {
    this.selected = key;
    this.post({ type: 'select', key });
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), PAUSE_MS);
  }

  private async refresh(): Promise<void> {
    const { spec } = this;
    const asked = ++this.asked;
    if (!spec) return;
    const shown = await this.shownSpec(spec);
    if (asked === this.asked) this.post({ type: 'spec', spec: shown });
  }

  private async shownSpec(spec: vscode.Uri): Promise<ShownSpec> {
    let shown: ShownSpec = { uri: `${spec}`, sheetName: '', digest: '', figures: [], isBroken: false, pages: [] };
    try {
      const { sheet, figures, isBroken } = await reviewAt(spec);
      shown = { ...shown, sheetName: fileName(linkedUri(spec, sheet)), digest: sheet.digest, figures, isBroken };
      return { ...shown, pages: await this.sheets.pages(spec, sheet) };
    } catch (error) {
      const canLocate = error instanceof SheetProblem;
      return {
        ...shown,
        problem: { message: sentence(messageOf(error)), canLocate, hasChanged: canLocate && Boolean(error.found) },
      };
    }
  }

  private async receive(message: FromReview): Promise<unknown> {
    const { spec } = this;
    if (!spec) return undefined;
    switch (message.type) {
      case 'ready':
        this.select(this.selected);
        return this.refresh();
      case 'picture':
        // Whatever is wrong with the sheet shows in place of its pages.
        return this.sendPicture(spec, message.page).catch(() => this.refreshSoon());
      case 'goTo':
        return this.goTo(spec, message.key, message.focus);
      case 'confirm':
        return changeSpec(spec, (text) => withConfirmed(text, message.keys));
      case 'restore':
        return changeSpec(spec, (text) => withSheetValue(text, message.key));
      case 'cells':
        return this.sendCells(spec);
      case 'stopReading':
        return this.reading?.abort();
      case 'pick':
        return this.pick(spec, message.key, this.cells[message.cell]);
      case 'locate':
        return locateSheet(this.sheets, spec, await reviewAt(spec)).finally(() => this.refreshSoon());
      case 'revision':
        return vscode.commands.executeCommand(REVISION_COMMAND, spec);
      case 'changedSheet':
        return vscode.commands.executeCommand(REVISION_COMMAND, spec, linkedUri(spec, (await reviewAt(spec)).sheet));
    }
  }

  private async sendPicture(spec: vscode.Uri, page: number): Promise<void> {
    const { sheet } = await reviewAt(spec);
    const { width, height } = (await this.sheets.pages(spec, sheet))[page - 1];
    const url = await this.sheets.picture(
      spec,
      sheet,
      page,
      { left: 0, top: 0, right: width, bottom: height },
      PAGE_PIXELS,
    );
    this.post({ type: 'picture', digest: sheet.digest, page, url });
  }

  /** The spec keeps none of the sheet's text, so cells that this window has not read yet are read now. */
  private async sendCells(spec: vscode.Uri): Promise<void> {
    this.reading?.abort();
    const { signal } = (this.reading = new AbortController());
    try {
      const file = await this.sheets.file(spec, (await reviewAt(spec)).sheet);
      const onProgress = ({ message }: { message: string }): void => this.post({ type: 'reading', message });
      this.cells = (await this.sheets.import(file, { signal, onProgress })).cells;
      this.post({ type: 'cells', digest: file.digest, cells: this.cells });
    } catch (error) {
      if (signal.aborted) return;
      this.post({ type: 'stopPicking' });
      throw error;
    }
  }

  private async pick(spec: vscode.Uri, key: string, cell: SheetCell): Promise<void> {
    if (!(await fillFromCell(await vscode.workspace.openTextDocument(spec), key, cell, this.cells))) return;
    this.post({ type: 'stopPicking' });
    await this.goTo(spec, key, false);
  }

  private async goTo(spec: vscode.Uri, key: string, focus: boolean): Promise<void> {
    this.selected = key;
    const document = await vscode.workspace.openTextDocument(spec);
    const span = reviewIn(document)?.figures.find((figure) => figure.key === key)?.span;
    if (!span) return;
    const { start } = rangeOf(document, span);
    const elsewhere = this.panel?.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
    const selection = document.getWordRangeAtPosition(start, /[\w-]+/) ?? new vscode.Range(start, start);
    await vscode.window.showTextDocument(document, {
      viewColumn: editorOf(spec)?.viewColumn ?? elsewhere,
      preserveFocus: !focus,
      selection,
    });
  }
}

export async function reviewAt(spec: vscode.Uri): Promise<Review> {
  const review = reviewIn(await vscode.workspace.openTextDocument(spec));
  if (review) return review;
  throw new UserError(
    `${fileName(spec)} was not imported from a PDF or a picture. "EDID: Import New Revision of Datasheet…" ties it to one.`,
  );
}
