import {
  commands,
  EventEmitter,
  languages,
  workspace,
  type Disposable,
  type TextDocument,
  type TextDocumentChangeEvent,
} from 'vscode';
import { EDID_LANGUAGE, kindOf } from '../../../server/src/protocol/documents';
import { mayHoldEdid, mayHoldTiming } from '../../../server/src/shared';
import { offsetIn } from '../editor/tabs';

const PAUSE_MS = 400;
/** A longer document is searched again only for an edit that itself looks like an EDID or a timing. */
const LONG_DOCUMENT_LINES = 2000;

/** Not output channels, input boxes, the old side of a diff, or what a click in Problems opens for a moment. */
function isUsersFile({ uri }: TextDocument): boolean {
  const { scheme } = uri;
  if (offsetIn(uri) !== undefined) return false;
  return scheme === 'untitled' || (scheme !== 'git' && workspace.fs.isWritableFileSystem(scheme) !== undefined);
}

/** A `.hex` that no other extension has claimed, and that is not Intel HEX or S-records. */
function isPlainHexFile(document: TextDocument, text: string): boolean {
  return document.languageId === 'plaintext' && /\.hex$/i.test(document.uri.path) && !/^(:[\da-f]{8}|S\d)/im.test(text);
}

/** The open documents that concern us. No other reaches the server. */
export class EdidDocuments implements Disposable {
  readonly all = new Set<TextDocument>();
  /** Those of `all` that are there for a board's timing alone. */
  private readonly withoutEdid = new WeakSet<TextDocument>();
  private readonly withTiming = new WeakSet<TextDocument>();
  /** Those that the window had open before the extension started. */
  atStart: readonly TextDocument[] = [];
  private readonly added = new EventEmitter<TextDocument>();
  private readonly removed = new EventEmitter<TextDocument>();
  readonly onDidAdd = this.added.event;
  readonly onDidRemove = this.removed.event;
  private readonly edited = new Set<TextDocument>();
  /** Each gets our language once, so that the user can choose another. */
  private readonly claimed = new WeakSet<TextDocument>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly subscriptions: Disposable[] = [this.added, this.removed];

  get withEdid(): TextDocument[] {
    const isSpec = ({ uri, languageId }: TextDocument): boolean => kindOf(uri.toString(), languageId) === 'spec';
    return [...this.all].filter((document) => !isSpec(document) && !this.withoutEdid.has(document));
  }

  watch(): void {
    this.subscriptions.push(
      workspace.onDidOpenTextDocument((document) => this.consider(document)),
      workspace.onDidChangeTextDocument((event) => this.considerLater(event)),
      workspace.onDidCloseTextDocument((document) => {
        if (!this.all.delete(document)) return;
        this.removed.fire(document);
        this.updateMenus();
      }),
    );
    for (const document of workspace.textDocuments) this.consider(document);
    this.atStart = workspace.textDocuments;
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private isSettled(document: TextDocument): boolean {
    return (this.all.has(document) && !this.withoutEdid.has(document)) || !isUsersFile(document);
  }

  private consider(document: TextDocument): void {
    if (document.isClosed || this.isSettled(document)) return;
    let hasEdid = true;
    if (kindOf(document.uri.toString(), document.languageId) === 'host') {
      const text = document.getText();
      hasEdid = mayHoldEdid(text);
      if (mayHoldTiming(text)) this.withTiming.add(document);
      else if (!hasEdid) return;
      if (hasEdid && isPlainHexFile(document, text) && !this.claimed.has(document)) {
        this.claimed.add(document);
        // The document closes and opens again in its new language.
        return void languages.setTextDocumentLanguage(document, EDID_LANGUAGE);
      }
    }
    if (hasEdid) this.withoutEdid.delete(document);
    else this.withoutEdid.add(document);
    if (!this.all.has(document)) {
      this.all.add(document);
      this.added.fire(document);
    }
    this.updateMenus();
  }

  /** An EDID or a timing may be pasted into any file. */
  private considerLater({ document, contentChanges }: TextDocumentChangeEvent): void {
    if (this.isSettled(document)) return;
    const isPromising = ({ text }: { text: string }): boolean => mayHoldEdid(text) || mayHoldTiming(text);
    if (document.lineCount > LONG_DOCUMENT_LINES && !contentChanges.some(isPromising)) return;
    this.edited.add(document);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const each of this.edited) this.consider(each);
      this.edited.clear();
    }, PAUSE_MS);
  }

  private updateMenus(): void {
    const withTiming = [...this.all].filter((document) => this.withTiming.has(document));
    for (const [key, documents] of Object.entries({ filesWithEdid: this.withEdid, filesWithTiming: withTiming })) {
      const names = documents.map(({ uri }) => uri.path.split('/').at(-1));
      void commands.executeCommand('setContext', `edid.${key}`, names);
    }
  }
}
