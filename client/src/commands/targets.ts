import * as vscode from 'vscode';
import { kindOf } from '../../../server/src/protocol/documents';
import { FIELDS_AT_CURSOR } from '../../../server/src/protocol/editor';
import { sameBytes, UserError } from '../../../server/src/shared';
import { changeEdids, EdidDocument, wholeBytes, type Dump, type Rewritten } from '../../../server/src/shared/document';
import type { HexEditors, ShownEdid } from '../editor';
import { HEX_EDITOR } from '../editor/auto-open';
import { fileName, openTextOf, readContent, readOnly, requireWritable } from '../editor/disk';
import { tabsOf } from '../editor/tabs';
import type { Server } from '../server';
import { chosenUri, isSpec } from '../spec/sources';
import { uriOption, type Options } from './options';
import { warn } from './prompts';
import { chooseDump } from './sources';

/** The EDID that a command is about, as the user sees it, unsaved edits included. */
export interface Subject extends Omit<ShownEdid, 'vet' | 'replace'> {
  /** Which of the file's EDIDs it is. */
  readonly index: number;
}

export interface Target extends Subject, Pick<ShownEdid, 'vet'> {
  /** The paths of the fields at the text cursor. */
  atCursor(): Promise<readonly string[]>;
  /** One undo step, in an editor that it brings to the front. Refuses if the file has changed since `bytes`. */
  replace(bytes: Uint8Array, label: string): Promise<void>;
}

function changedMeanwhile(uri: vscode.Uri): UserError {
  return new UserError(`${fileName(uri)} has changed meanwhile, so nothing was applied. Run the command again.`);
}

function subjectOf(uri: vscode.Uri, document: EdidDocument, dump: Dump): Subject {
  return { uri, bytes: dump.bytes, from: { document, dump }, index: document.dumps.indexOf(dump) };
}

/** Finds the EDID that a command is about, in a hex editor, a text or a file that is not open. */
export class Targets {
  constructor(
    private readonly server: Server,
    private readonly hexEditors: HexEditors,
  ) {}

  /** Opens no file. Undefined where the user cancels. */
  async toRead(options: Options, { followsCursor = true } = {}): Promise<Subject | undefined> {
    const uri = this.uriOf(options);
    const text = openTextOf(uri);
    const subject =
      (await this.inHexEditor(uri, options.index)) ??
      (await (text ? this.inText(text, options.index, followsCursor) : this.onDisk(uri, options.index)));
    if (subject) wholeBytes(subject.from.dump);
    return subject;
  }

  /** Opens the file if need be, so that a change shows, is unsaved and can be undone. */
  async toEdit(options: Options): Promise<Target | undefined> {
    const uri = this.uriOf(options);
    const opened = await this.inHexEditor(uri, options.index);
    if (opened) return opened;
    const file = openTextOf(uri) ? undefined : new EdidDocument(await readContent(uri));
    if (!file || file.text !== undefined)
      return this.inText(await vscode.workspace.openTextDocument(uri), options.index);
    // The hex editor changes one place at a time, so identical copies are told apart.
    const dump = await chooseDump(this.server, file, fileName(uri), options.index, file.dumps);
    if (!dump) return undefined;
    await vscode.commands.executeCommand('edid.openHexEditor', uri, file.dumps.indexOf(dump));
    return this.hexTarget(uri);
  }

  private uriOf(options: Options): vscode.Uri {
    const uri = chosenUri(uriOption(options.uri));
    if (!uri) throw new UserError('Open a file that holds an EDID first.');
    if (isSpec(uri)) throw new UserError(`${fileName(uri)} is a panel spec. Open its EDID, or build one from it.`);
    return uri;
  }

  private async onDisk(uri: vscode.Uri, index: unknown): Promise<Subject | undefined> {
    const file = new EdidDocument(await readContent(uri));
    const dump = await chooseDump(this.server, file, fileName(uri), index);
    return dump && subjectOf(uri, file, dump);
  }

  /** A hex editor counts while it is the active one, or holds edits that are not on disk. */
  private async inHexEditor(uri: vscode.Uri, index: unknown): Promise<Target | undefined> {
    const isActive = `${this.hexEditors.active()?.uri}` === `${uri}`;
    const edited = tabsOf(uri).find(({ input, isDirty }) => isDirty && input instanceof vscode.TabInputCustom);
    if (!isActive && !edited) return undefined;
    if (!isActive) await vscode.commands.executeCommand('vscode.openWith', uri, HEX_EDITOR, edited?.group.viewColumn);
    const wanted = index === undefined ? undefined : await this.onDisk(uri, index);
    if (wanted) await vscode.commands.executeCommand('edid.openHexEditor', uri, wanted.index);
    return this.hexTarget(uri);
  }

  private hexTarget(uri: vscode.Uri): Target {
    const shown = this.hexEditors.active();
    if (!shown || `${shown.uri}` !== `${uri}`) throw new UserError(`${fileName(uri)} holds no EDID.`);
    const { viewColumn } = vscode.window.tabGroups.activeTabGroup;
    const replace: Target['replace'] = async (bytes, label) => {
      await vscode.commands.executeCommand('vscode.openWith', uri, HEX_EDITOR, viewColumn);
      const now = this.hexEditors.active();
      // Every edit, reload and choice of another EDID gives the editor another array.
      if (now?.bytes !== shown.bytes) throw changedMeanwhile(uri);
      now.replace(bytes, label);
    };
    const { document, dump } = shown.from;
    return { ...subjectOf(uri, document, dump), bytes: shown.bytes, vet: shown.vet, atCursor: async () => [], replace };
  }

  private async inText(
    document: vscode.TextDocument,
    index: unknown,
    followsCursor = true,
  ): Promise<Target | undefined> {
    const { uri, version } = document;
    const active = vscode.window.activeTextEditor;
    const editor = followsCursor && active?.document === document ? active : undefined;
    const cursor = editor ? document.offsetAt(editor.selection.active) : -1;
    const text = document.getText();
    const dedicated = kindOf(`${uri}`, document.languageId) === 'dump';
    const file = new EdidDocument(text, { dedicated });
    const lineAt = (position: number): number => document.positionAt(position).line;
    const line = editor?.selection.active.line ?? -1;
    const onLine = file.dumps.filter(({ span }) => line >= lineAt(span.start) && line <= lineAt(span.end));
    const here = onLine.find(({ span }) => cursor <= span.end) ?? onLine.at(-1);
    const named = index ?? (here && file.dumps.indexOf(here));
    const dump = await chooseDump(this.server, file, fileName(uri), named);
    if (!dump) return undefined;

    const copies = named === undefined ? file.dumps.filter((other) => sameBytes(other.bytes, dump.bytes)) : [dump];
    const rewritten = (bytes: Uint8Array): Pick<Rewritten, 'changes' | 'notes'> => {
      requireWritable(uri);
      const { changes, notes } = changeEdids(file, new Map(copies.map((copy) => [copy, bytes])));
      return {
        changes,
        notes: copies.length > 1 ? [`All ${copies.length} identical copies change.`, ...notes] : notes,
      };
    };
    const replace: Target['replace'] = async (bytes, label) => {
      if (document.isClosed) throw changedMeanwhile(uri);
      const shown = await vscode.window.showTextDocument(document, editor?.viewColumn);
      if (document.version !== version) throw changedMeanwhile(uri);
      const { changes, notes } = rewritten(bytes);
      // A workspace edit would change even a read-only text, which is then never saved. An editor drops the edit.
      const isTaken = await shown.edit((edit) => {
        for (const { start, end, text } of changes)
          edit.replace(new vscode.Range(document.positionAt(start), document.positionAt(end)), text);
      });
      if (!isTaken) throw changedMeanwhile(uri);
      if (document.version === version) throw readOnly(uri);
      warn(label, notes);
    };
    const atCursor = async (): Promise<string[]> =>
      dump === here ? this.server.ask(FIELDS_AT_CURSOR, { text, dedicated, cursor }) : [];
    return { ...subjectOf(uri, file, dump), atCursor, vet: (bytes) => rewritten(bytes).notes, replace };
  }
}
