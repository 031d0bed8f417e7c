import * as vscode from 'vscode';
import { FIX_BINARY_COMMAND, type BinaryFix } from '../../../server/src/protocol/spec';
import type { NodeHost } from '../commands/host';
import { command } from '../commands/register';
import type { HexEditors } from '../editor';
import { registerReview } from '../review';
import type { Server } from '../server';
import { SpecCommands } from './commands';
import { draftFromBoard } from './from-board';
import { DatasheetImport } from './import';
import { Notes } from './notes';
import { PREVIEW_VIEW, SpecPreview } from './preview';
import { chosenSpec } from './sources';

export function registerSpecFeatures(
  context: vscode.ExtensionContext,
  server: Server,
  hexEditors: HexEditors,
  node: NodeHost | undefined,
): void {
  const notes = new Notes();
  const preview = new SpecPreview(context.extensionUri, server);
  const commands = new SpecCommands(server, hexEditors, notes);
  const datasheets = new DatasheetImport(server, notes, registerReview(context, notes, node));
  context.subscriptions.push(
    notes,
    preview,
    vscode.window.registerWebviewPanelSerializer(PREVIEW_VIEW, preview),
    command('edid.spec.preview', (given) => preview.open(chosenSpec(given))),
    command('edid.spec.build', (given) => commands.build(given)),
    command('edid.spec.export', (given, target, from) => commands.export(given, target, from)),
    command('edid.spec.fromEdid', (given) => commands.fromEdid(given)),
    command('edid.spec.fromBoard', (given, timing) => draftFromBoard(server, given, timing)),
    command('edid.spec.new', () => commands.newSpec()),
    command('edid.importDatasheet', (given) => datasheets.fromFile(given)),
    command('edid.importDatasheetFromClipboard', () => datasheets.fromClipboard()),
    command(FIX_BINARY_COMMAND, (fix) => commands.fixBinary(fix as BinaryFix)),
  );
}
