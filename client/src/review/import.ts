import * as vscode from 'vscode';
import type { FieldChange } from '../../../server/src/protocol/values';
import { listed, messageOf, plural, UserError } from '../../../server/src/shared';
import {
  draftWithSources,
  isOpen,
  labelOf,
  namesModel,
  outcomeText,
  planUpdate,
  sheetKindOf,
  SOURCES_START,
  type FigureChange,
  type ImportedSheet,
  type Update,
} from '../../../server/src/shared/review';
import type { ChangesView } from '../commands/changes-view';
import { plain } from '../commands/prompts';
import { fileName, readIfThere } from '../editor/disk';
import { askForFolder, exists, folderOf, mayReplace, refuseUnsaved, writeAll } from '../spec/new-files';
import type { Notes } from '../spec/notes';
import { editorOf } from '../spec/sources';
import { linkTo, readSheet, type SheetFile, type Sheets } from './sheets';
import { rangeOf, reloaded, replaceText, reviewIn } from './spec-text';
import type { ReviewView } from './view';

function asFieldChange(change: FigureChange): FieldChange {
  const { key, before, after } = change;
  const side = (text: string): FieldChange['after'] => ({ path: key, offset: 0, length: 0, text });
  return {
    kind: before === undefined ? 'added' : after === undefined ? 'removed' : 'changed',
    path: key,
    name: labelOf(key).replace(/.*\./, ''),
    trail: ['Spec'],
    derived: false,
    before: before === undefined ? undefined : side(before),
    after: side(outcomeText(change)),
  };
}

/** The notes on a figure are in the review. */
function otherNotes({ notes, figures, leftOut }: ImportedSheet): string[] {
  const doubts = [...figures, ...leftOut].flatMap(({ doubt }) => doubt ?? []);
  return notes
    .filter(
      ({ severity, message }) =>
        severity === 'error' || (severity === 'warning' && !doubts.some((doubt) => message.includes(doubt))),
    )
    .map(({ page, severity, message }) => `${page ? `Page ${page}, ` : ''}${severity}: ${message}`);
}

/** Imports a PDF or a picture, for the first time or as a new revision. */
export class SheetImport {
  private readonly busy = new Set<string>();

  constructor(
    private readonly sheets: Sheets,
    private readonly view: ReviewView,
    private readonly changes: ChangesView,
    private readonly notes: Notes,
  ) {}

  /** Without `into`, the sheet's model says which spec it is for. A second call for a file that is being read does nothing. */
  async run(uri: vscode.Uri, into?: vscode.Uri): Promise<void> {
    this.sheets.requireEngine();
    if (this.busy.has(`${uri}`)) return;
    this.busy.add(`${uri}`);
    const read = await this.read(uri).finally(() => this.busy.delete(`${uri}`));
    if (!read) return;
    const { file, imported } = read;
    const folder = into ? undefined : (folderOf(uri) ?? (await askForFolder()));
    const spec = into ?? (folder && vscode.Uri.joinPath(folder, `${imported.model}.panel.yaml`));
    if (!spec) return;
    const isRevision = into ?? (namesModel(imported) && (await exists(spec)));
    const done = await (isRevision ? this.update(spec, file, imported) : this.draft(spec, file, imported));
    if (!done) return;
    await this.show(spec, done.text);
    this.notes.show(plain(done.title), [...done.notes, ...otherNotes(imported)]);
  }

  /** Undefined where the user cancels. */
  private async read(uri: vscode.Uri): Promise<{ file: SheetFile; imported: ImportedSheet } | undefined> {
    const file = await readSheet(uri);
    if (!file || !sheetKindOf(file.bytes))
      throw new UserError(`${fileName(uri)} is not ${file ? 'a PDF, a PNG or a JPEG' : 'there'}.`);
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: plain(`Importing ${fileName(uri)}`),
      cancellable: true,
    };
    return vscode.window.withProgress(options, async (progress, token) => {
      const abort = new AbortController();
      token.onCancellationRequested(() => abort.abort());
      let reported = 0;
      const onProgress = ({ message, share }: { message: string; share: number }): void => {
        progress.report({ message, increment: Math.max(0, share - reported) * 100 });
        reported = Math.max(reported, share);
      };
      try {
        const imported = await this.sheets.import(file, { signal: abort.signal, onProgress });
        return abort.signal.aborted ? undefined : { file, imported };
      } catch (error) {
        if (abort.signal.aborted) return undefined;
        throw new UserError(`${fileName(uri)} was not imported: ${messageOf(error)}`);
      }
    });
  }

  private async draft(spec: vscode.Uri, file: SheetFile, imported: ImportedSheet): Promise<Done | undefined> {
    const text = await draftWithSources(imported, linkTo(spec, file));
    const files = new Map([[spec, text]]);
    if (imported.edidText) files.set(vscode.Uri.joinPath(spec, '..', `${imported.model}.edid`), imported.edidText);
    if (!(await mayReplace([...files.keys()]))) return undefined;
    await writeAll(files);
    return { title: `Imported ${listed([...files.keys()].map(fileName))}`, notes: [], text };
  }

  private async update(spec: vscode.Uri, file: SheetFile, imported: ImportedSheet): Promise<Done | undefined> {
    const document = await vscode.workspace.openTextDocument(spec);
    const beside = (path: string): vscode.Uri => vscode.Uri.joinPath(spec, '..', path);
    const plan = (text: string): Promise<Update> =>
      planUpdate(text, imported, linkTo(spec, file), (path) => readIfThere(beside(path)));
    const shown = await plan(document.getText());
    const hasNews = shown.changes.length || shown.edidChanges.length || shown.edidFile;
    if (shown.edidFile) refuseUnsaved([beside(shown.edidFile.path)]);
    if (hasNews && !(await this.agrees(document, file, shown))) return undefined;

    // The user may have gone on typing while the changes were shown.
    const current = await vscode.workspace.openTextDocument(spec);
    const before = current.getText();
    const { specText, edidFile, changes, notes } = await plan(before);
    if (current.getText() !== before)
      throw new UserError(`${fileName(spec)} has just changed, so it was left as it is.`);
    // Only the preview asks whether unsaved edits may be saved.
    const maySave = hasNews || !current.isDirty;
    if (specText !== before || edidFile) {
      await replaceText(current, specText);
      const files = new Map(edidFile ? [[beside(edidFile.path), edidFile.text]] : []);
      await writeAll(files, async () => {
        if (maySave && current.isDirty && !(await current.save()))
          throw new UserError(`${fileName(spec)} cannot be saved, so nothing was changed.`);
      }).catch(async (error) => {
        await replaceText(current, before);
        throw error;
      });
    }
    if (!hasNews)
      void vscode.window.showInformationMessage(plain(`${fileName(file.uri)} changes no figure of ${fileName(spec)}.`));
    return { title: `Updated ${fileName(spec)}, with ${plural(changes.length, 'change')} in the datasheet`, notes };
  }

  private agrees(
    document: vscode.TextDocument,
    file: SheetFile,
    { changes, edidChanges, edidFile, notes }: Update,
  ): Promise<boolean> {
    return this.changes.confirm({
      title: `Update ${fileName(document.uri)}`,
      lead: `Your edits stay. Apply ${document.isDirty ? 'also saves your unsaved ones' : 'saves the spec'}${edidFile ? `, and writes ${edidFile.path}` : ''}.`,
      sides: [{ name: 'Imported before' }, { name: 'Now', about: fileName(file.uri) }],
      notes,
      changes: [
        ...changes.map(asFieldChange),
        ...edidChanges.map((change) => ({ ...change, trail: ['EDID', ...change.trail] })),
      ],
    });
  }

  private async show(spec: vscode.Uri, written: string | undefined): Promise<void> {
    const viewColumn = editorOf(spec)?.viewColumn ?? vscode.ViewColumn.One;
    const editor = await vscode.window.showTextDocument(spec, { viewColumn, preview: false });
    const { document } = editor;
    if (written !== undefined && document.getText() !== written) await reloaded(document);
    const start = document.getText().indexOf(SOURCES_START);
    if (start >= 0)
      await vscode.commands.executeCommand('editor.fold', {
        selectionLines: [document.positionAt(start).line],
        direction: 'down',
        levels: 1,
      });
    const figures = reviewIn(document)?.figures ?? [];
    const first =
      figures.find((figure) => isOpen(figure) && figure.box) ?? figures.find(({ key }) => key === 'display.resolution');
    if (first?.span) {
      const { start: key } = rangeOf(document, first.span);
      editor.selection = new vscode.Selection(key, key);
      editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
    this.view.open(spec, first?.key, true);
  }
}

interface Done {
  readonly title: string;
  readonly notes: readonly string[];
  /** Of a spec that was written as a file, and not through its editor. */
  readonly text?: string;
}
