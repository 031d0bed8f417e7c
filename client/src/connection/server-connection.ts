import { Disposable, EventEmitter, window, type ExtensionContext } from 'vscode';
import {
  CloseAction,
  ErrorAction,
  LSPErrorCodes,
  ResponseError,
  RevealOutputChannelOn,
  type BaseLanguageClient,
  type LanguageClientOptions,
} from 'vscode-languageclient';
import { toBase64, UNSAVED_BYTES, type ClientOptions } from '../../../server/src/protocol/documents';
import type { Request } from '../../../server/src/protocol/request';
import { FIX_BINARY_COMMAND } from '../../../server/src/protocol/spec';
import { messageOf } from '../../../server/src/shared';
import type { EdidDocuments } from '../activation/documents';
import type { Server } from '../server';
import { serveLinkedFiles } from './linked-files';
import { linkToRenderedRule, rulesPage } from './rule-links';
import { registerProviders, sendDocuments, skipUnsentDocuments } from './text-features';

export type CreateClient = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;

const NAME = 'EDID Workbench';
/** After this many crashes within the period, a restart waits for the user. */
const MOST_CRASHES = 5;
const CRASH_PERIOD_MS = 180_000;

export class ServerConnection implements Server {
  private readonly started = new EventEmitter<void>();
  readonly onDidStart = this.started.event;
  private readonly log = window.createOutputChannel(NAME, { log: true });
  private readonly unsavedBytes = new Map<string, Uint8Array>();
  private running: Promise<BaseLanguageClient> | undefined;
  private listeners: Disposable[] = [];
  private crashTimes: number[] = [];

  constructor(
    private readonly context: ExtensionContext,
    private readonly documents: EdidDocuments,
    private readonly createClient: CreateClient,
  ) {
    context.subscriptions.push(
      this.started,
      this.log,
      documents.onDidAdd(() => this.wake()),
    );
    if (documents.all.size) this.wake();
  }

  async ask<Params, Result>(request: Request<Params, Result>, params: Params): Promise<Result> {
    try {
      return await (await this.client()).sendRequest<Result>(request.method, params);
    } catch (error) {
      const isRefusal = error instanceof ResponseError && error.code === LSPErrorCodes.RequestFailed;
      throw new Error(isRefusal ? error.message : `The EDID language server did not answer: ${messageOf(error)}`, {
        cause: error,
      });
    }
  }

  setUnsavedBytes(uri: string, bytes: Uint8Array | undefined): void {
    if (bytes) this.unsavedBytes.set(uri, bytes);
    else this.unsavedBytes.delete(uri);
    this.running?.then((client) => this.sendUnsavedBytes(client, uri)).catch(() => undefined);
  }

  async stop(): Promise<void> {
    const { running } = this;
    this.forgetClient();
    await running?.then((client) => client.dispose()).catch(() => undefined);
  }

  private wake(): void {
    if (this.running) return;
    this.client().catch((error) =>
      window.showErrorMessage(`The EDID language server did not start: ${messageOf(error)}`),
    );
  }

  private client(): Promise<BaseLanguageClient> {
    if (!this.running) {
      const starting = (this.running = this.start());
      starting.catch(() => this.running === starting && this.forgetClient());
    }
    return this.running;
  }

  private async start(): Promise<BaseLanguageClient> {
    const initializationOptions: ClientOptions = {
      readsFiles: true,
      rulesPage: rulesPage(this.context).toString(),
      lensCommand: 'edid.openHexEditor',
      fixCommands: [FIX_BINARY_COMMAND],
    };
    const client = this.createClient('edid', NAME, {
      initializationOptions,
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: {
        sendRequest: skipUnsentDocuments(this.documents),
        handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(linkToRenderedRule)),
      },
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          this.crashed();
          return { action: CloseAction.DoNotRestart, handled: true, message: 'The server stopped.' };
        },
      },
    });
    this.listeners.push(serveLinkedFiles(client));
    await client.start();
    for (const uri of this.unsavedBytes.keys()) await this.sendUnsavedBytes(client, uri);
    this.listeners.push(sendDocuments(client, this.documents));
    registerProviders(client);
    this.started.fire();
    return client;
  }

  private sendUnsavedBytes(client: BaseLanguageClient, uri: string): Promise<void> {
    const bytes = this.unsavedBytes.get(uri);
    return client.sendNotification(UNSAVED_BYTES.method, { uri, base64: bytes ? toBase64(bytes) : null });
  }

  private forgetClient(): void {
    this.running = undefined;
    Disposable.from(...this.listeners).dispose();
    this.listeners = [];
  }

  private crashed(): void {
    this.forgetClient();
    const now = Date.now();
    this.crashTimes = [...this.crashTimes.filter((time) => now - time < CRASH_PERIOD_MS), now];
    if (this.crashTimes.length < MOST_CRASHES) {
      void window.showWarningMessage('The EDID language server stopped, and is starting again. Your edits are kept.');
      return this.wake();
    }
    const message =
      'The EDID language server keeps stopping. You can still edit and save, but no checksum is set on save.';
    void window.showErrorMessage(message, 'Restart', 'Show Log').then((choice) => {
      if (choice === 'Restart') this.wake();
      else if (choice) this.log.show();
    });
  }
}
