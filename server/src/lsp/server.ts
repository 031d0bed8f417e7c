import {
  CodeActionKind,
  CodeActionTriggerKind,
  DidChangeConfigurationNotification,
  TextDocuments,
  TextDocumentSaveReason,
  TextDocumentSyncKind,
  type CodeAction,
  type CodeActionParams,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { FIX_ALL, TOKEN_TYPES } from '../protocol/capabilities';
import { fromBase64, UNSAVED_BYTES, type ClientOptions } from '../protocol/documents';
import type { Awaitable, LanguageService } from '../service/language';
import { APPLY_EDIT, runCommand, SUMMARIZE } from './commands';
import { Editor } from './editor';
import { Failures } from './failures';
import { Findings } from './findings';
import { HANDLERS, serviceFor } from './services';
import { EditorWorkspace, readThroughClient, type ReadSaved } from './workspace';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, willSaveWaitUntil: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: [' '] },
  codeLensProvider: {},
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  documentLinkProvider: {},
  documentFormattingProvider: true,
  foldingRangeProvider: true,
  inlayHintProvider: true,
  semanticTokensProvider: { legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [] }, full: true },
};

function capabilitiesFor({ takesActionLiterals, options }: Editor): ServerCapabilities {
  const commands = [...(takesActionLiterals ? [] : [APPLY_EDIT]), ...(options.lensCommand ? [] : [SUMMARIZE])];
  return {
    ...CAPABILITIES,
    codeActionProvider: takesActionLiterals ? { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] } : true,
    executeCommandProvider: commands.length ? { commands } : undefined,
  };
}

/** What the server can do by itself for an editor that is not our own client. */
export interface Surroundings {
  readonly readSaved?: ReadSaved;
  readonly rulesPage?: string;
}

export function startServer(connection: Connection, surroundings: Surroundings = {}): void {
  const documents = new TextDocuments(TextDocument);
  const failures = new Failures(connection);
  const workspace: EditorWorkspace = new EditorWorkspace(connection, documents, (uri) => findings.changed(uri));
  const findings = new Findings(connection, workspace, failures);
  let editor = new Editor();

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    const client = Object(initializationOptions) as ClientOptions;
    editor = findings.editor = new Editor(capabilities, client);
    workspace.readSaved = client.readsFiles ? readThroughClient(connection) : surroundings.readSaved;
    workspace.asksForSettings = capabilities.workspace?.configuration === true;
    findings.rulesPage = client.rulesPage ?? surroundings.rulesPage;
    // An editor asks for a spec's hints again only when the spec itself changes.
    if (capabilities.workspace?.inlayHint?.refreshSupport)
      findings.onLinkedChange = () => void failures.orNull('hints', () => connection.languages.inlayHint.refresh());
    connection.onInitialized(() => {
      if (!capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) return;
      void failures.orNull('following the settings', () =>
        connection.client.register(DidChangeConfigurationNotification.type, { section: 'edid' }),
      );
    });
    return { capabilities: capabilitiesFor(editor), serverInfo: { name: 'EDID Workbench' } };
  });

  documents.onDidChangeContent(({ document }) => findings.edited(document));
  documents.onDidClose(({ document }) => findings.closed(document.uri));
  connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach(({ uri }) => findings.changed(uri)));
  connection.onDidChangeConfiguration(({ settings }) => {
    workspace.settingsChanged((settings as { edid?: unknown } | null)?.edid);
    findings.checkAll();
  });
  connection.onNotification(UNSAVED_BYTES.method, ({ uri, base64 }: { uri: string; base64: string | null }) =>
    workspace.setUnsavedBytes(uri, base64 === null ? undefined : fromBase64(base64)),
  );
  connection.onExecuteCommand((params) =>
    failures.orReject(params.command, () => runCommand(connection, workspace, params)),
  );
  for (const { method, answer } of HANDLERS) {
    connection.onRequest(method, (params: unknown) => failures.orReject(method, () => answer(params, workspace)));
  }

  function feature<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    task: string,
    answer: (service: LanguageService, document: TextDocument, params: Params) => Awaitable<Result | undefined>,
  ): (params: Params) => Promise<Result | null> {
    return (params) =>
      failures.orNull(task, () => {
        const document = documents.get(params.textDocument.uri);
        const service = document && serviceFor(document);
        return document && service && answer(service, document, params);
      });
  }

  async function actions(
    service: LanguageService,
    document: TextDocument,
    params: CodeActionParams,
  ): Promise<CodeAction[]> {
    const { uri } = document;
    const { only, triggerKind } = params.context;
    const wants = (kind: string): boolean => !!only?.some((asked) => `${kind}.`.startsWith(`${asked}.`));
    const found: CodeAction[] = [];
    if (wants(FIX_ALL)) {
      const edits = service.fixAll?.(
        document,
        await workspace.settings(uri),
        triggerKind === CodeActionTriggerKind.Automatic,
      );
      if (edits?.length)
        found.push({ title: 'Apply all safe EDID fixes', kind: FIX_ALL, edit: { changes: { [uri]: edits } } });
    }
    if (only && !wants(CodeActionKind.QuickFix)) return found;
    for (const owner of [document, ...findings.documentsReportingOn(uri)]) {
      found.push(...((await serviceFor(owner)?.actions?.(owner, { uri, range: params.range }, workspace)) ?? []));
    }
    return found;
  }

  connection.onHover(
    feature('hover', async (service, document, { position }) => {
      const hover = await service.hover?.(document, position, workspace);
      return hover && editor.hover(hover);
    }),
  );
  connection.onCompletion(
    feature('completion', async (service, document, { position }) => {
      const items = await service.completion?.(document, position, workspace);
      return items && editor.completions(items, document);
    }),
  );
  connection.onCodeAction(feature('quick fixes', async (service, document, params) => editor.actions(await actions(service, document, params))));
  connection.onCodeLens(
    feature('code lenses', (service, document) => service.lenses?.(document, editor.options.lensCommand ?? SUMMARIZE)),
  );
  connection.onDocumentHighlight(
    feature('highlights', (service, document, { position }) => service.highlights?.(document, position)),
  );
  connection.onDocumentSymbol(feature('the outline', (service, document) => service.symbols && editor.symbols(service.symbols(document), document.uri)));
  connection.onDocumentLinks(feature('links', (service, document) => service.links && editor.links(service.links(document))));
  connection.onFoldingRanges(feature('folding', (service, document) => service.folding && editor.folding(service.folding(document))));
  connection.languages.inlayHint.on(
    feature('inlay hints', (service, document, { range }) => service.inlayHints?.(document, range, workspace)),
  );
  const colors = feature('colours', (service, document) => service.colors?.(document));
  connection.languages.semanticTokens.on(async (params) => (await colors(params)) ?? { data: [] });
  connection.onDocumentFormatting(
    feature('formatting', async (service, document) =>
      service.format?.(document, await workspace.settings(document.uri)),
    ),
  );
  documents.listen(connection);
  // After `listen`, which claims this request too.
  connection.onWillSaveTextDocumentWaitUntil(
    feature('setting checksums', async (service, document, { reason }) =>
      // An edit in the midst of typing would fight undo.
      reason === TextDocumentSaveReason.AfterDelay
        ? []
        : service.beforeSave?.(document, await workspace.settings(document.uri)),
    ),
  );
  connection.listen();
}
