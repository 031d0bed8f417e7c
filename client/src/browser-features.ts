import { BrowserMessageReader, BrowserMessageWriter, LanguageClient } from 'vscode-languageclient/browser';
import { startServerOnPort } from '../../server/src/shared/web';
import type { StartFeatures } from './activation/lazy';
import { registerFeatures } from './features';

export const startFeatures: StartFeatures = (context, documents) =>
  registerFeatures(context, documents, (id, name, options) => {
    // Not every host lets an extension start a worker of its own.
    const { port1, port2 } = new MessageChannel();
    startServerOnPort(port2);
    const transports = { reader: new BrowserMessageReader(port1), writer: new BrowserMessageWriter(port1) };
    return new LanguageClient(id, name, async () => transports, options);
  });
