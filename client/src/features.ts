import type { ExtensionContext } from 'vscode';
import type { EdidDocuments } from './activation/documents';
import type { Features } from './activation/lazy';
import { registerCommands } from './commands';
import type { NodeHost } from './commands/host';
import { registerIgnoreAction } from './connection/ignore-action';
import { catchUpOnSaves } from './connection/missed-saves';
import { registerRuleLinks } from './connection/rule-links';
import { ServerConnection, type CreateClient } from './connection/server-connection';
import { registerHexEditor } from './editor';
import { registerSpecFeatures } from './spec';
import { keepNewFilesOutOf } from './spec/new-files';

/** Everything that waits until an EDID is opened or a command is run. */
export function registerFeatures(
  context: ExtensionContext,
  documents: EdidDocuments,
  createClient: CreateClient,
  node?: NodeHost,
): Features {
  const server = new ServerConnection(context, documents, createClient);
  context.subscriptions.push(catchUpOnSaves(server, documents));
  keepNewFilesOutOf(context);
  registerRuleLinks(context);
  registerIgnoreAction(context);
  const hexEditors = registerHexEditor(context, server);
  registerSpecFeatures(context, server, hexEditors, node);
  registerCommands(context, { server, hexEditors, documents, node });
  return server;
}
