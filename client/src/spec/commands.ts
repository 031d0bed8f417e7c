import * as vscode from 'vscode';
import { fromBase64, toBase64 } from '../../../server/src/protocol/documents';
import { OFFERS } from '../../../server/src/protocol/offers';
import { SPEC_BUILD, SPEC_DRAFT, SPEC_EXPORT, type BinaryFix } from '../../../server/src/protocol/spec';
import { listed, sameBytes, UserError } from '../../../server/src/shared';
import { exportEdid, formOfFileName, FORMS } from '../../../server/src/shared/document';
import { Targets, type Subject } from '../commands/targets';
import type { HexEditors } from '../editor';
import { fileName } from '../editor/disk';
import type { Server } from '../server';
import { folderOf, freeFile, isInUsersFolder, openNewSpec, write } from './new-files';
import type { Notes } from './notes';
import { chosenSpec, chosenUri, isPreviewFocused, isSpec } from './sources';
import { withChosenTiming } from './whose-timing';

export class SpecCommands {
  constructor(
    private readonly server: Server,
    private readonly hexEditors: HexEditors,
    private readonly notes: Notes,
  ) {}

  /** The save dialog asks before it replaces a file. */
  async build(given: unknown): Promise<void> {
    const spec = chosenSpec(given);
    const built = await withChosenTiming((choice) => this.server.ask(SPEC_BUILD, { uri: spec.toString(), ...choice }));
    if (!built) return;
    const { base64, model, notes } = built;
    const folder = folderOf(spec);
    const defaultUri = folder && (await freeFile(folder, fileName(spec).replace(/\.panel\.ya?ml$/i, ''), '.edid'));
    const target = await vscode.window.showSaveDialog({
      defaultUri,
      title: 'Save the EDID; the extension picks the form',
    });
    if (!target) return;
    const form = isSpec(target) ? undefined : formOfFileName(target.path);
    if (!form)
      throw new UserError(
        `${fileName(target)} names no form. End it in ${listed(
          FORMS.map(({ extension }) => extension),
          'or',
        )}.`,
      );
    await write(target, exportEdid(fromBase64(base64), form, { name: model, fileName: fileName(target) }).content);
    await vscode.commands.executeCommand('vscode.open', target);
    this.notes.show(`Built ${fileName(target)}`, notes);
  }

  /** `targetId` and `from` let a key binding skip the questions. */
  async export(given: unknown, targetId: unknown, from: unknown): Promise<void> {
    const uri = chosenUri(given);
    const edid = uri && isSpec(uri) ? undefined : await this.chosenEdid(given);
    if (!uri || (!edid && !isSpec(uri))) return;
    const source = edid ? { base64: toBase64(edid.bytes) } : { uri: uri.toString() };
    const { exportTargets } = await this.server.ask(OFFERS, {});
    const choices = exportTargets.map((target) => ({ ...target, description: target.id }));
    const target =
      choices.find(({ id }) => id === targetId) ??
      (await vscode.window.showQuickPick(choices, { title: 'Export Panel for Linux' }));
    if (!target) return;
    const exported = await withChosenTiming(
      (choice) => this.server.ask(SPEC_EXPORT, { ...source, ...choice, target: target.id }),
      from,
    );
    if (!exported) return;
    const language = (await vscode.languages.getLanguages()).includes(target.language) ? target.language : 'c';
    await vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument({ content: exported.text, language }),
      isPreviewFocused() ? vscode.ViewColumn.Active : vscode.ViewColumn.Beside,
    );
  }

  async fromEdid(given: unknown): Promise<void> {
    const edid = await this.chosenEdid(given);
    if (!edid) return;
    const { uri, bytes, index } = edid;
    // A link means a file's first EDID, and counts from the spec's folder.
    const canLink = index === 0 && isInUsersFolder(uri);
    const text = await this.server.ask(SPEC_DRAFT, {
      base64: toBase64(bytes),
      edidPath: canLink ? fileName(uri) : undefined,
    });
    await openNewSpec(uri, fileName(uri).replace(/(?<=.)(\.edid)?\.\w+$/, ''), text);
  }

  async newSpec(): Promise<void> {
    const { newPanelSnippet } = await this.server.ask(OFFERS, {});
    const editor = await openNewSpec(chosenUri(undefined), 'new', '');
    await editor?.insertSnippet(new vscode.SnippetString(newPanelSnippet));
  }

  /** Through the hex editor, so that the change shows, is unsaved and can be undone. */
  async fixBinary({ uri, title, before, after }: BinaryFix): Promise<void> {
    await vscode.commands.executeCommand('edid.openHexEditor', uri);
    const shown = this.hexEditors.active();
    if (shown?.uri.toString() !== uri || !sameBytes(shown.bytes, fromBase64(before)))
      throw new UserError('The EDID has changed since this fix was offered, so it was not applied.');
    shown.replace(fromBase64(after), title);
  }

  /** Undefined where the user cancels. */
  private chosenEdid(given: unknown): Promise<Subject | undefined> {
    return new Targets(this.server, this.hexEditors).toRead({ uri: given });
  }
}
