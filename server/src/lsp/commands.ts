import {
  MessageType,
  ShowMessageNotification,
  type Connection,
  type ExecuteCommandParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { UserError } from '../core/errors';
import { blockSummaries } from '../service/dump/outline';
import type { EditorWorkspace } from './workspace';

// What the server does for an editor that cannot do it by itself.

/** A quick fix, with its title and its edit, where code actions can only be commands. */
export const APPLY_EDIT = 'edid.server.applyEdit';
/** A click on a code lens, where there is no hex editor to open. */
export const SUMMARIZE = 'edid.server.summarize';

export async function runCommand(
  connection: Connection,
  workspace: EditorWorkspace,
  { command, arguments: given = [] }: ExecuteCommandParams,
): Promise<void> {
  if (command === APPLY_EDIT) {
    const [label, edit] = given as [string, WorkspaceEdit];
    const { applied, failureReason } = await connection.workspace.applyEdit({ label, edit });
    if (!applied) throw new UserError(`The editor did not apply the fix${failureReason ? `: ${failureReason}` : '.'}`);
  } else if (command === SUMMARIZE) {
    const [uri, index] = given as [string, number];
    const document = workspace.openDocument(uri);
    const message = document && blockSummaries(document, index);
    if (!message) throw new UserError('That EDID is no longer open.');
    await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
  } else throw new UserError(`There is no command "${command}".`);
}
