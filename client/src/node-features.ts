import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { writeAtomically } from '../../server/src/shared/node';
import type { StartFeatures } from './activation/lazy';
import { NODE_HOST } from './commands/node-host';
import { writeLocalFilesWith } from './editor/disk';
import { registerFeatures } from './features';

writeLocalFilesWith(writeAtomically);

export const startFeatures: StartFeatures = (context, documents) =>
  registerFeatures(
    context,
    documents,
    (id, name, options) => {
      const module = context.asAbsolutePath('dist/server.js');
      const run = { module, transport: TransportKind.ipc };
      const debug = { ...run, options: { execArgv: ['--inspect=6009'] } };
      return new LanguageClient(id, name, { run, debug }, options);
    },
    NODE_HOST,
  );
