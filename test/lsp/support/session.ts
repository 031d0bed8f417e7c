import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { ROOT } from '../../support/edids';

/** What an editor of today declares. */
export const CAPABLE = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    completion: {
      completionItem: { snippetSupport: true, documentationFormat: ['markdown'], insertTextModeSupport: { valueSet: [1, 2] } },
      completionItemKind: { valueSet: [1, 25] },
    },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } }, isPreferredSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    documentLink: { tooltipSupport: true },
    publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true, versionSupport: true },
  },
};

/** The built `edid lsp --stdio`, driven as a plain editor would, with a folder of its own. */
export async function startSession(capabilities: object = CAPABLE, uriOf = (file) => URI.file(file).toString()) {
  const folder = mkdtempSync(join(tmpdir(), 'edid-lsp-'));
  const child = spawn(process.execPath, [join(ROOT, 'dist', 'edid.js'), 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const published = new Map();
  const messages: string[] = [];
  connection.onNotification(
    'textDocument/publishDiagnostics',
    ({ uri, diagnostics }) => void published.set(uri, diagnostics),
  );
  connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  connection.listen();
  const offered = await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities });
  await connection.sendNotification('initialized', {});

  const path = (name) => join(folder, name);
  const uri = (name) => uriOf(path(name));
  const notify = (method, name, document = {}, rest = {}) =>
    connection.sendNotification(`textDocument/${method}`, { textDocument: { uri: uri(name), ...document }, ...rest });
  let version = 0;

  /** Waits until a file's findings are as wanted, and gives them. */
  async function findings(name, wanted) {
    for (const deadline = Date.now() + 40_000; !published.has(uri(name)) || !wanted(published.get(uri(name)));) {
      if (Date.now() > deadline) throw new Error(`${name} has ${JSON.stringify(published.get(uri(name)))}`);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    return published.get(uri(name));
  }

  return {
    connection,
    offered,
    messages,
    path,
    uri,
    findings,
    finding: async (name, code) =>
      (await findings(name, (all) => all.some((one) => one.code === code))).find((one) => one.code === code),
    findingGone: (name, code) => findings(name, (all) => all.every((one) => one.code !== code)),
    open: (name, text, languageId = 'plaintext') => notify('didOpen', name, { text, languageId, version: ++version }),
    change: (name, text, range?) =>
      notify('didChange', name, { version: ++version }, { contentChanges: [{ text, range }] }),
    close: (name) => notify('didClose', name),
    configure: (edid) => connection.sendNotification('workspace/didChangeConfiguration', { settings: { edid } }),
    ask: (method, name, params = {}) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(name) }, ...params }),
    async stop() {
      const exited = once(child, 'exit');
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      const [status] = await exited;
      connection.dispose();
      rmSync(folder, { recursive: true, force: true });
      return status;
    },
  };
}
