import * as vscode from 'vscode';
import type { EdidDocuments } from '../activation/documents';
import type { HexEditors } from '../editor';
import type { Server } from '../server';
import { ChangesView } from './changes-view';
import { compareWith, compareWithHead } from './compare';
import { editField } from './edit-field';
import { FormCommands, warnOfTextNamedBinary } from './forms';
import { getStarted, openManual } from './help';
import type { NodeHost } from './host';
import { chooseJob } from './jobs';
import { newFromClipboard, newFromTemplate, readDisplays } from './new-edid';
import { optionsOf, type Options } from './options';
import { command } from './register';
import { openSample } from './samples';
import { Targets } from './targets';
import type { Tools } from './tools';
import { why } from './why';

export interface CommandNeeds {
  readonly server: Server;
  readonly hexEditors: HexEditors;
  readonly documents: EdidDocuments;
  readonly node: NodeHost | undefined;
}

function register(id: string, run: (options: Options) => Promise<unknown>): vscode.Disposable {
  return command(id, (first, selected) => run(optionsOf(first, selected)));
}

const JOB_COMMAND = 'edid.job.';

function jobIds({ extension }: vscode.ExtensionContext): string[] {
  const declared: { command: string }[] = extension.packageJSON.contributes.commands;
  return declared.flatMap(({ command }) => (command.startsWith(JOB_COMMAND) ? command.slice(JOB_COMMAND.length) : []));
}

export function registerCommands(context: vscode.ExtensionContext, needs: CommandNeeds): void {
  const { server, hexEditors, documents, node } = needs;
  const targets = new Targets(server, hexEditors);
  const tools: Tools = { server, targets, documents, node, view: new ChangesView(context.extensionUri) };
  const forms = new FormCommands(targets);
  const isRemote = context.extension.extensionKind === vscode.ExtensionKind.Workspace && !!vscode.env.remoteName;
  context.subscriptions.push(
    forms,
    vscode.workspace.onDidSaveTextDocument(warnOfTextNamedBinary),
    ...jobIds(context).map((job) => register(JOB_COMMAND + job, (options) => chooseJob(tools, { ...options, job }))),
    register('edid.runJob', (options) => chooseJob(tools, options)),
    register('edid.editField', (options) => editField(tools, options)),
    register('edid.why', (options) => why(tools, hexEditors, options)),
    register('edid.copyAs', (options) => forms.copy(options)),
    register('edid.exportAs', (options) => forms.export(options)),
    register('edid.newFromClipboard', (options) => newFromClipboard(tools, options)),
    register('edid.newFromTemplate', (options) => newFromTemplate(tools, options)),
    register('edid.readDisplays', (options) => readDisplays(tools, isRemote, options)),
    register('edid.compareWith', (options) => compareWith(tools, options)),
    register('edid.compareWithHead', (options) => compareWithHead(tools, options)),
    register('edid.getStarted', () => getStarted(context)),
    register('edid.openManual', () => openManual(context)),
    register('edid.openSample', (options) => openSample(context, server, options)),
  );
}
