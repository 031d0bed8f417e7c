import type { Connection, Diagnostic } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { ruleAnchor } from '../core/rules/links';
import { folded } from '../service/diagnostics';
import type { FindingsByUri, Workspace } from '../service/language';
import { keyOf } from '../service/uris';
import { Editor } from './editor';
import type { Failures } from './failures';
import { serviceFor } from './services';
import type { EditorWorkspace } from './workspace';

/** A small document is checked at every keystroke; a long log, once the typing pauses. */
const LARGE_DOCUMENT = 200_000;
const PAUSE_MS = 300;

interface Owner {
  readonly document: TextDocument;
  findings: FindingsByUri;
  readonly filesRead: Set<string>;
  /** Counts checks, so that one that was overtaken is dropped. */
  run: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** Checks the open documents, and publishes for each file what all of them found in it. */
export class Findings {
  editor = new Editor();
  rulesPage: string | undefined;
  /** Called when a file changes that another document links. */
  onLinkedChange: (() => void) | undefined;
  private readonly owners = new Map<string, Owner>();
  /** By key: the URI as the editor wrote it, or else as it was linked. */
  private readonly spellings = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: EditorWorkspace,
    private readonly failures: Failures,
  ) {}

  edited(document: TextDocument): void {
    const key = keyOf(document.uri);
    if (this.owners.get(key)?.document !== document) {
      this.closed(key);
      this.spellings.set(key, document.uri);
      this.owners.set(key, { document, findings: new Map(), filesRead: new Set(), run: 0 });
    }
    this.changed(key);
  }

  closed(uri: string): void {
    const owner = this.owners.get(keyOf(uri));
    if (!owner) return;
    this.owners.delete(keyOf(uri));
    clearTimeout(owner.timer);
    owner.run++;
    this.publish(owner.findings.keys());
    this.changed(uri);
  }

  /** A file's content has changed, in an editor or on disk. */
  changed(uri: string): void {
    const key = keyOf(uri);
    for (const [ownKey, owner] of this.owners) {
      if (owner.filesRead.has(key)) this.onLinkedChange?.();
      if (ownKey === key || owner.filesRead.has(key)) this.schedule(owner);
    }
  }

  checkAll(): void {
    for (const owner of this.owners.values()) this.schedule(owner);
  }

  /** The other open documents that have findings in a file. */
  documentsReportingOn(uri: string): TextDocument[] {
    const key = keyOf(uri);
    return [...this.owners]
      .filter(([ownKey, owner]) => ownKey !== key && owner.findings.get(key)?.length)
      .map(([, owner]) => owner.document);
  }

  private schedule(owner: Owner): void {
    clearTimeout(owner.timer);
    const run = ++owner.run;
    const delay = owner.document.getText().length > LARGE_DOCUMENT ? PAUSE_MS : 0;
    owner.timer = setTimeout(() => void this.failures.orNull('checking', () => this.check(owner, run)), delay);
  }

  private async check(owner: Owner, run: number): Promise<void> {
    const noting: Workspace = {
      ignoredFindings: (uri) => this.workspace.ignoredFindings(uri),
      read: (uri) => {
        owner.filesRead.add(keyOf(uri));
        return this.workspace.read(uri);
      },
    };
    owner.filesRead.clear();
    const found = await this.failures.orNull('checking', () =>
      serviceFor(owner.document)?.findings(owner.document, noting),
    );
    const { foldConformance } = await this.workspace.settings(owner.document.uri);
    if (run !== owner.run) return;
    const before = owner.findings;
    owner.findings = new Map([[keyOf(owner.document.uri), []]]);
    for (const [uri, all] of found ?? []) {
      const key = keyOf(uri);
      owner.findings.set(key, foldConformance ? folded(uri, all) : all);
      if (!this.spellings.has(key)) this.spellings.set(key, uri);
    }
    this.publish(new Set([...before.keys(), ...owner.findings.keys()]));
  }

  private publish(keys: Iterable<string>): void {
    for (const key of keys) {
      const diagnostics = [...this.owners.values()].flatMap((owner) => owner.findings.get(key) ?? []);
      const document = this.owners.get(key)?.document;
      void this.connection.sendDiagnostics({
        uri: this.spellings.get(key) ?? key,
        version: this.editor.version(document),
        diagnostics: diagnostics.map((diagnostic) => this.editor.diagnostic(diagnostic, this.pageOn(diagnostic))),
      });
    }
  }

  private pageOn({ code }: Diagnostic): string | undefined {
    return this.rulesPage && code ? `${this.rulesPage}#${ruleAnchor(String(code))}` : undefined;
  }
}
