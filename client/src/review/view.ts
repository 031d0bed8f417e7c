import * as vscode from 'vscode';
import { messageOf, sentence, UserError } from '../../../server/src/shared';
import { withConfirmed, withSheetValue, type Review, type SheetCell } from '../../../server/src/shared/review';
import { fileName } from '../editor/disk';
import { SidePanel } from '../spec/side-panel';
import { editorOf } from '../spec/sources';
import { fillFromCell, locateSheet } from './actions';
import type { FromReview, ShownSpec, ToReview } from './messages';
import { linkedUri, SheetProblem, type Sheets } from './sheets';
import { changeSpec, figuresAt, rangeOf, reviewIn } from './spec-text';

export const REVIEW_VIEW = 'edid.sheetReview';
export const REVISION_COMMAND = 'edid.spec.importRevision';
/** Sharp on a dense screen, or at twice the width. */
const PAGE_PIXELS = 1800;

/** The sheet of an imported spec. */
export class ReviewView extends SidePanel<FromReview, ToReview> {
  private selected: string | undefined;
  private cells: readonly SheetCell[] = [];
  private reading: AbortController | undefined;

  constructor(
    extensionUri: vscode.Uri,
    private readonly sheets: Sheets,
  ) {
    super(extensionUri, { view: REVIEW_VIEW, bundle: 'review', title: 'Review' });
  }

  open(spec: vscode.Uri, key: string | undefined, preserveFocus: boolean): void {
    const isCovering = this.panel?.viewColumn === editorOf(spec)?.viewColumn;
    if (this.panel) this.panel.reveal(isCovering ? vscode.ViewColumn.Beside : undefined, preserveFocus);
    else this.create(preserveFocus);
    this.follow(spec);
    this.select(key);
  }

  override dispose(): void {
    super.dispose();
    this.reading?.abort();
  }

  protected listen(panel: vscode.WebviewPanel): vscode.Disposable[] {
    const files = vscode.workspace.createFileSystemWatcher('**/*.{pdf,PDF,png,PNG,jpg,JPG,jpeg,JPEG}');
    return [
      files,
      ...[files.onDidChange, files.onDidCreate, files.onDidDelete].map((on) => on(() => this.refreshSoon())),
      panel.onDidChangeViewState(() => this.refreshSoon()),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.followCursor(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.followCursor(textEditor)),
    ];
  }

  protected override follow(spec: vscode.Uri): void {
    if (!this.isShown(spec)) this.reading?.abort();
    super.follow(spec);
  }

  private followCursor(editor: vscode.TextEditor | undefined): void {
    // While the panel has the focus it leads, and the cursor follows.
    if (!editor || editor !== vscode.window.activeTextEditor || this.panel?.active) return;
    const { document, selection } = editor;
    const review = reviewIn(document);
    if (!review || review.isBroken) return;
    if (!this.isShown(document.uri)) this.follow(document.uri);
    this.select(figuresAt(document, new vscode.Range(selection.active, selection.active)).at(0)?.key);
  }

  private select(key: string | undefined): void {
    this.selected = key;
    this.post({ type: 'select', key });
  }

  protected async contentOf(spec: vscode.Uri): Promise<ToReview> {
    return { type: 'spec', spec: await this.shownSpec(spec) };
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

  protected async receive(message: FromReview, spec: vscode.Uri): Promise<unknown> {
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
