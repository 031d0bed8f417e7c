import * as vscode from 'vscode';
import { BOARD_DRAFT, BOARD_TIMINGS, type ListedTiming } from '../../../server/src/protocol/board';
import { printable, UserError } from '../../../server/src/shared';
import { fileName } from '../editor/disk';
import type { Server } from '../server';
import { isInUsersFolder, openNewSpec } from './new-files';
import { chosenUri } from './sources';

/** The only one, the one under the cursor, or the one that the user picks. */
async function chosenTiming(uri: vscode.Uri, timings: readonly ListedTiming[]): Promise<string | undefined> {
  const editor = vscode.window.activeTextEditor;
  const line = editor?.document.uri.toString() === uri.toString() ? editor.selection.active.line : -1;
  const here = timings.length > 1 ? timings.filter(({ lines }) => line >= lines[0] && line <= lines[1]) : timings;
  if (here.length === 1) return here[0].name;
  const items = timings.map(({ name, summary, aliases }) => ({
    label: name,
    description: summary,
    detail: printable(aliases.join(', ')),
  }));
  const options = { title: 'Draft a Panel Spec from Which Timing?', matchOnDescription: true, matchOnDetail: true };
  return (await vscode.window.showQuickPick(items, options))?.label;
}

/** `timingName` lets a key binding skip the question. The draft's notes are comments at its top. */
export async function draftFromBoard(server: Server, given: unknown, timingName: unknown): Promise<void> {
  const file = chosenUri(given);
  if (!file) throw new UserError('Open a device tree, a panel driver or a modeline first.');
  const uri = file.toString();
  const timings = await server.ask(BOARD_TIMINGS, { uri });
  const name = typeof timingName === 'string' ? timingName : await chosenTiming(file, timings);
  if (name === undefined) return;
  const boardPath = isInUsersFolder(file) ? fileName(file) : undefined;
  const { text, name: own } = await server.ask(BOARD_DRAFT, { uri, name, boardPath });
  await openNewSpec(file, timings.length > 1 || !boardPath ? own : boardPath.replace(/(?<=.)\.\w+$/, ''), text);
}
