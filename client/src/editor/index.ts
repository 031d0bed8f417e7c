import * as vscode from 'vscode';
import { damageOf, withSoundChecksums, type Dump, type EdidDocument } from '../../../server/src/shared/document';
import { warn } from '../commands/prompts';
import { command } from '../commands/register';
import { rulesPage } from '../connection/rule-links';
import type { Server } from '../server';
import { HEX_EDITOR } from './auto-open';
import { fileName } from './disk';
import type { ToView } from './messages';
import { Problems } from './problems';
import { HexEditorProvider } from './provider';
import { carryEditsOverRenames } from './renames';
import { fileOf, offsetIn, tabsOf } from './tabs';

/** The EDID that a hex editor shows. */
export interface ShownEdid {
  readonly uri: vscode.Uri;
  readonly bytes: Uint8Array;
  /** Where it lies in the file as that was read. */
  readonly from: { readonly document: EdidDocument; readonly dump: Dump };
  /** The gate's notes on the bytes, or its refusal. It changes nothing. */
  vet(bytes: Uint8Array): readonly string[];
  /** One undo step, which shows the gate's notes. Throws a UserError where the file cannot take the bytes. */
  replace(bytes: Uint8Array, label: string): void;
}

export interface HexEditors {
  active(): ShownEdid | undefined;
  post(uri: vscode.Uri, message: ToView): void;
}

/**
 * Takes the place of the file's other editor, unless that has unsaved changes. VS Code keeps one undo history for
 * both, in which a text that is open would record each save of the hex editor as a step of its own.
 */
async function switchEditor(uri: vscode.Uri, viewType: string): Promise<void> {
  await vscode.commands.executeCommand('vscode.openWith', uri, viewType, { preview: false });
  const isWanted = ({ input }: vscode.Tab): boolean =>
    (input instanceof vscode.TabInputCustom ? input.viewType : 'default') === viewType;
  const others = vscode.window.tabGroups.activeTabGroup.tabs.filter(
    (tab) => fileOf(tab)?.toString() === uri.toString() && !isWanted(tab) && !tab.isDirty && !tab.isPinned,
  );
  await vscode.window.tabGroups.close(others, true);
}

/** A code lens passes a string, a menu a Uri, and the palette nothing. */
function uriOf(given: unknown): vscode.Uri | undefined {
  if (typeof given === 'string') return vscode.Uri.parse(given);
  return given instanceof vscode.Uri ? given : fileOf(vscode.window.tabGroups.activeTabGroup.activeTab);
}

function shownEdid(provider: HexEditorProvider): ShownEdid | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const isHex = input instanceof vscode.TabInputCustom && input.viewType === HEX_EDITOR;
  const document = isHex ? provider.documentAt(input.uri) : undefined;
  if (!document?.dump) return undefined;
  const { uri, bytes, index, file, dump } = document;
  const replace: ShownEdid['replace'] = (next, label) => warn(label, document.replace(next, label, index));
  return { uri, bytes, from: { document: file.document, dump }, vet: (next) => document.vet(next), replace };
}

/** Takes a click in Problems to its byte. */
async function revealByte(provider: HexEditorProvider, tab: vscode.Tab): Promise<void> {
  const clicked = fileOf(tab);
  const offset = clicked && offsetIn(clicked);
  if (!clicked || offset === undefined) return;
  const uri = clicked.with({ fragment: '' });
  const { viewColumn } = (tabsOf(uri).find(({ input }) => input instanceof vscode.TabInputCustom) ?? tab).group;
  await vscode.commands.executeCommand('vscode.openWith', uri, HEX_EDITOR, { viewColumn, preserveFocus: true });
  provider.post(uri, { type: 'reveal', offset });
  await vscode.window.tabGroups.close(tabsOf(clicked), true);
}

export function registerHexEditor(context: vscode.ExtensionContext, server: Server): HexEditors {
  const problems = new Problems(rulesPage(context));
  const provider = new HexEditorProvider(context, server, problems);

  const openHexEditor = async (given?: unknown, index?: unknown): Promise<void> => {
    const uri = uriOf(given) ?? (await vscode.window.showOpenDialog({ title: 'Open in Hex Editor' }))?.[0];
    if (!uri) return;
    await switchEditor(uri, HEX_EDITOR);
    if (typeof index === 'number') provider.documentAt(uri)?.choose(index);
  };

  const openTextEditor = async (given?: unknown): Promise<void> => {
    const uri = uriOf(given);
    if (!uri) return;
    const document = provider.documentAt(uri);
    if (document && document.file.document.text === undefined) {
      const message = `${fileName(uri)} is a binary file. "EDID: Export As" makes a text of it.`;
      return void vscode.window.showInformationMessage(message);
    }
    if (document && uri.scheme === 'untitled') {
      return void vscode.window.showInformationMessage('Save the EDID first, and then open it as text.');
    }
    await switchEditor(uri, 'default');
  };

  const editors: HexEditors = {
    active: () => shownEdid(provider),
    post: (uri, message) => provider.post(uri, message),
  };

  const fixChecksums = (): void => {
    const shown = editors.active();
    if (!shown) return;
    shown.replace(withSoundChecksums(shown.bytes), 'Fix checksums');
    warn(
      'A damaged block keeps its checksum',
      damageOf(shown.bytes).map(({ message }) => message),
    );
  };

  context.subscriptions.push(
    provider,
    problems,
    carryEditsOverRenames(provider, context.globalStorageUri, openHexEditor),
    vscode.window.tabGroups.onDidChangeTabs(({ opened, changed }) =>
      [...opened, ...changed].forEach((tab) => void revealByte(provider, tab)),
    ),
    vscode.window.registerCustomEditorProvider(HEX_EDITOR, provider, {
      supportsMultipleEditorsPerDocument: true,
      webviewOptions: { retainContextWhenHidden: true },
    }),
    vscode.commands.registerCommand('edid.openHexEditor', openHexEditor),
    vscode.commands.registerCommand('edid.openTextEditor', openTextEditor),
    command('edid.hexEditor.fixChecksums', fixChecksums),
  );
  return editors;
}
