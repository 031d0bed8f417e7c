import * as vscode from 'vscode';
import { isIgnored, messageOf, sameBytes, UserError } from '../../../server/src/shared';
import { withRepeatsKept, withSoundChecksums, type Dump } from '../../../server/src/shared/document';
import { warn } from '../commands/prompts';
import { fileName, openTextOf, readContent, readIfThere, requireWritable, watchFile, writeContent } from './disk';
import { EdidFile } from './edid-file';
import { RescueCopy } from './rescue';

/** An undo reaches us a little after VS Code has started its auto-save timer. */
const AUTO_SAVE_SLACK = 0.8;

export interface UndoStep {
  readonly label: string;
  undo(): void;
  redo(): void;
}

export function ignoredFindings(uri: vscode.Uri): string[] {
  return vscode.workspace.getConfiguration('edid', uri).get<string[]>('ignoredFindings', []);
}

/** A file that is open in the hex editor: its bytes, its undo steps and its dealings with the disk. Needs no server. */
export class HexDocument implements vscode.CustomDocument {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly edited = new vscode.EventEmitter<UndoStep>();
  private readonly disposed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  readonly onDidEdit = this.edited.event;
  readonly onDidDispose = this.disposed.event;

  /** Which of the file's EDIDs is shown. */
  index = 0;
  /** Someone else has changed, on disk, an EDID that is edited here. */
  inConflict = false;
  private lastEditAt: number | undefined;
  private diskWork: Promise<unknown> = Promise.resolve();
  private readonly watcher: vscode.Disposable | undefined;

  private constructor(
    readonly uri: vscode.Uri,
    public file: EdidFile,
    private readonly rescue: RescueCopy,
    /** The file as an earlier window left it, where VS Code did not bring that back. */
    private stranded: EdidFile | undefined,
  ) {
    this.watcher = uri.scheme === 'untitled' ? undefined : watchFile(uri, () => this.lookAtDisk());
    this.onDidChange(() => this.file.isEdited || this.strandedEdits.length || rescue.forget());
  }

  static async open(
    uri: vscode.Uri,
    context: vscode.CustomDocumentOpenContext,
    storage: vscode.Uri,
  ): Promise<HexDocument> {
    const rescue = new RescueCopy(storage, uri);
    const stranded = await rescue.read();
    const backup = context.backupId && (await readBackup(context.backupId));
    if (!backup) {
      return new HexDocument(
        uri,
        new EdidFile(context.untitledDocumentData ?? (await readContent(uri))),
        rescue,
        stranded,
      );
    }
    const document = new HexDocument(uri, EdidFile.fromBackup(backup), rescue, undefined);
    const edited = document.file.dumps.findIndex((_, index) => document.file.isEditedAt(index));
    document.index = Math.max(0, edited);
    document.lookAtDisk();
    return document;
  }

  get bytes(): Uint8Array {
    return this.file.bytesAt(this.index);
  }

  get dump(): Dump | undefined {
    return this.file.dumps.at(this.index);
  }

  get hasUnsavedText(): boolean {
    return this.uri.scheme !== 'untitled' && (openTextOf(this.uri)?.isDirty ?? false);
  }

  /** The edits of an earlier window, for each EDID that is still as they found it. */
  get strandedEdits(): { index: number; bytes: Uint8Array }[] {
    const { stranded, file } = this;
    return (stranded?.dumps ?? []).flatMap((_, index) =>
      stranded?.isEditedAt(index) && sameBytes(stranded.savedBytesAt(index), file.bytesAt(index))
        ? [{ index, bytes: stranded.bytesAt(index) }]
        : [],
    );
  }

  settleStrandedEdits(restore: boolean): void {
    for (const { index, bytes } of restore ? this.strandedEdits : []) {
      this.index = index;
      this.replace(bytes, 'Restore unsaved edits');
    }
    this.stranded = undefined;
    this.changed.fire();
  }

  choose(index: number): void {
    if (!this.file.dumps[index]) return;
    this.index = index;
    this.changed.fire();
  }

  /** What `replace` would say or throw, for a preview. */
  vet(bytes: Uint8Array): readonly string[] {
    requireWritable(this.uri);
    return this.file.vet(this.index, bytes);
  }

  /** One undo step, with the gate's notes on it. Throws a UserError where the file cannot take the bytes. */
  replace(bytes: Uint8Array, label: string, index = this.index): readonly string[] {
    const before = this.file.bytesAt(index);
    if (sameBytes(before, bytes)) return [];
    const after = withRepeatsKept(before, bytes);
    requireWritable(this.uri);
    const notes = this.store(index, after);
    this.edited.fire({
      label,
      undo: () => this.replay(index, after, before),
      redo: () => this.replay(index, before, after),
    });
    return notes;
  }

  /** The user pressed the save key, so the save that follows is no auto-save. */
  expectSaveByHand(): void {
    this.lastEditAt = undefined;
  }

  save(): Promise<void> {
    const isAutoSave = this.isDelayedAutoSave();
    return this.inTurn(async () => {
      if (this.hasUnsavedText) {
        throw new UserError('It has unsaved changes in a text editor too. Save or revert those first.');
      }
      const onDisk = await this.takeInDisk();
      if (this.inConflict) {
        throw new UserError('Its EDID was changed on disk. Choose above the bytes which version to keep.');
      }
      if (!isAutoSave) this.fixChecksums();
      // VS Code counts whatever is typed during a save as saved.
      let previous = onDisk;
      do {
        const { content, markSaved } = this.file.snapshot();
        if (!previous || !sameBytes(content, previous)) await writeEdits(this.uri, content, previous);
        markSaved();
        previous = content;
      } while (this.file.isEdited);
      this.lastEditAt = undefined;
      this.changed.fire();
    });
  }

  async saveAs(target: vscode.Uri): Promise<void> {
    if (target.toString() === this.uri.toString()) return this.save();
    this.fixChecksums();
    const { content, notes } = this.file.named(fileName(this.uri), fileName(target), this.index);
    await writeEdits(target, content, await readIfThere(target).catch(() => undefined));
    warn(`Saved ${fileName(target)}`, notes);
    this.rescue.forget();
  }

  revert(): Promise<void> {
    // An editor that closes without saving does not wait for the rest.
    this.rescue.forget();
    return this.inTurn(async () => this.adopt(new EdidFile(await readContent(this.uri))));
  }

  /** Ends a conflict in favour of the editor. What else has changed in the file is kept, where it can be. */
  keepEdits(): Promise<void> {
    return this.inTurn(async () => {
      const onDisk = await readIfThere(this.uri);
      const carried = onDisk && this.file.carriedOnto(onDisk, true);
      if (onDisk && !carried) {
        throw new UserError(`${fileName(this.uri)} no longer has a place for this EDID. Use Save As to keep it.`);
      }
      this.adopt(carried ?? this.file);
    });
  }

  async backup(destination: vscode.Uri): Promise<vscode.CustomDocumentBackup> {
    const backup = this.file.toBackup();
    if (this.file.isEdited) await this.rescue.keep(backup);
    await vscode.workspace.fs.writeFile(destination, backup);
    return {
      id: destination.toString(),
      delete: () => void vscode.workspace.fs.delete(destination).then(undefined, () => undefined),
    };
  }

  /** A file that cannot be read now is reported by the next save. */
  lookAtDisk(): void {
    if (this.uri.scheme !== 'untitled') this.inTurn(() => this.takeInDisk()).catch(() => undefined);
  }

  dispose(): void {
    this.watcher?.dispose();
    this.disposed.fire();
    for (const emitter of [this.changed, this.edited, this.disposed]) emitter.dispose();
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.diskWork.then(work);
    this.diskWork = done.catch(() => undefined);
    return done;
  }

  private async takeInDisk(): Promise<Uint8Array | undefined> {
    const onDisk = await readIfThere(this.uri);
    const next = !onDisk || this.file.matches(onDisk) ? this.file : this.file.carriedOnto(onDisk);
    if (!next) {
      this.inConflict = true;
      this.changed.fire();
    } else if (next !== this.file || this.inConflict) this.adopt(next);
    return onDisk;
  }

  private adopt(file: EdidFile): void {
    this.file = file;
    this.inConflict = false;
    if (this.index >= file.dumps.length && file.dumps.length) this.index = 0;
    this.changed.fire();
  }

  private store(index: number, bytes: Uint8Array): readonly string[] {
    const notes = this.file.set(index, bytes);
    this.lastEditAt = Date.now();
    this.changed.fire();
    return notes;
  }

  private replay(index: number, from: Uint8Array, to: Uint8Array): void {
    if (!sameBytes(this.file.bytesAt(index), from)) {
      void vscode.window.showInformationMessage('That step no longer applies: the EDID has since changed on disk.');
      return;
    }
    this.index = index;
    this.store(index, to);
    if (this.inConflict) this.lookAtDisk();
  }

  /** A custom editor is not told why it saves, but a delayed auto-save comes just when the delay has passed. */
  private isDelayedAutoSave(): boolean {
    const files = vscode.workspace.getConfiguration('files', this.uri);
    if (files.get('autoSave') !== 'afterDelay' || this.lastEditAt === undefined) return false;
    return Date.now() - this.lastEditAt >= files.get('autoSaveDelay', 1000) * AUTO_SAVE_SLACK;
  }

  private fixChecksums(): void {
    const settings = vscode.workspace.getConfiguration('edid', this.uri);
    const wanted =
      settings.get('fixChecksumsOnSave', true) &&
      (!this.file.document.isHost || settings.get('fixChecksumsOnSaveInHostFiles', false)) &&
      !isIgnored('checksum', ignoredFindings(this.uri));
    if (!wanted) return;
    this.file.dumps.forEach((dump, index) => {
      if (dump.sound) this.replace(withSoundChecksums(this.file.bytesAt(index)), 'Fix checksums', index);
    });
  }
}

async function writeEdits(uri: vscode.Uri, content: Uint8Array, previous: Uint8Array | undefined): Promise<void> {
  try {
    await writeContent(uri, content, previous);
  } catch (error) {
    // VS Code names the file itself.
    const cause = messageOf(error)
      .replace(`cannot write ${uri.fsPath}: `, '')
      .replace(`cannot write ${fileName(uri)}: `, '');
    throw new UserError(`${cause}. Your changes are still in the editor; Save As can put them elsewhere.`);
  }
}

async function readBackup(id: string): Promise<Uint8Array | undefined> {
  try {
    return await vscode.workspace.fs.readFile(vscode.Uri.parse(id));
  } catch {
    void vscode.window.showWarningMessage('The backup of unsaved EDID changes could not be read.');
    return undefined;
  }
}
