import type { Connection, TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { fromBase64, READ_FILE } from '../protocol/documents';
import type { Workspace } from '../service/language';
import { settingsFrom, type Settings } from '../service/settings';
import { keyOf } from '../service/uris';

/** Reads a saved file, and from then on calls `changed` whenever it changes. */
export type ReadSaved = (uri: string, changed: () => void) => Promise<Uint8Array | undefined>;

export function readThroughClient(connection: Connection): ReadSaved {
  return async (uri) => {
    const base64 = await connection.sendRequest<string | null>(READ_FILE.method, { uri });
    return base64 === null ? undefined : fromBase64(base64);
  };
}

/** The files and settings as the user sees them. */
export class EditorWorkspace implements Workspace {
  readSaved: ReadSaved | undefined;
  /** False for an editor that only pushes its settings. */
  asksForSettings = false;
  private pushedSettings = settingsFrom(undefined);
  private readonly knownSettings = new Map<string, Promise<Settings>>();
  private readonly unsavedBytes = new Map<string, Uint8Array>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: TextDocuments<TextDocument>,
    private readonly changed: (uri: string) => void,
  ) {}

  openDocument(uri: string): TextDocument | undefined {
    const key = keyOf(uri);
    return this.documents.get(uri) ?? this.documents.all().find((document) => keyOf(document.uri) === key);
  }

  async read(uri: string): Promise<TextDocument | Uint8Array | undefined> {
    return (
      this.unsavedBytes.get(keyOf(uri)) ?? this.openDocument(uri) ?? this.readSaved?.(uri, () => this.changed(uri))
    );
  }

  setUnsavedBytes(uri: string, bytes: Uint8Array | undefined): void {
    if (bytes) this.unsavedBytes.set(keyOf(uri), bytes);
    else this.unsavedBytes.delete(keyOf(uri));
    this.changed(uri);
  }

  async ignoredFindings(uri: string): Promise<readonly string[]> {
    return (await this.settings(uri)).ignoredFindings;
  }

  async settings(uri: string): Promise<Settings> {
    if (!this.asksForSettings) return this.pushedSettings;
    let settings = this.knownSettings.get(uri);
    if (!settings) {
      settings = this.connection.workspace
        .getConfiguration({ scopeUri: uri, section: 'edid' })
        .then(settingsFrom, () => this.pushedSettings);
      this.knownSettings.set(uri, settings);
    }
    return settings;
  }

  settingsChanged(pushed: unknown): void {
    this.pushedSettings = settingsFrom(pushed);
    this.knownSettings.clear();
  }
}
