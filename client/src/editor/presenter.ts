import * as vscode from 'vscode';
import { TITLES } from '../../../server/src/protocol/commands';
import {
  EDIT,
  FIX,
  INSPECT,
  QUERIES,
  type Edited,
  type OnBytes,
  type Outcome,
  type Preview,
  type QueryName,
} from '../../../server/src/protocol/editor';
import { MEND, type WhyAnswer } from '../../../server/src/protocol/linux';
import type { Request } from '../../../server/src/protocol/request';
import { copyOf, fromHex, messageOf, sameBytes, toHex, UserError } from '../../../server/src/shared';
import { tailOf } from '../../../server/src/shared/document';
import type { Server } from '../server';
import { ignoredFindings, type HexDocument } from './document';
import type { Call, ToView } from './messages';
import type { Problems } from './problems';
import { stateOf } from './state';

/** How long a save waits for an edit that the server has not answered. */
const EDIT_PATIENCE_MS = 3000;

function changedMeanwhile(): UserError {
  return new UserError('The bytes changed meanwhile, so nothing was done. Try again.');
}

/** Stands between one document, the views that show it and the server. */
export class Presenter {
  /** Those whose page listens. VS Code drops what is sent to one that is slow to load. */
  readonly panels = new Set<vscode.WebviewPanel>();
  private unheard: ToView | undefined;
  private readonly titles = new WeakMap<Uint8Array, string>();
  private serverFault: string | undefined;
  private inspecting = false;
  private stale = false;
  private edits: Promise<unknown> = Promise.resolve();
  private hadUnsavedText = false;
  private closed = false;

  constructor(
    readonly document: HexDocument,
    private readonly server: Server,
    private readonly problems: Problems,
  ) {
    const { uri } = document;
    const textChanged = (text: vscode.TextDocument): void => {
      if (text.uri.toString() !== uri.toString()) return;
      if (!text.isDirty) document.lookAtDisk();
      if (!text.isDirty || !this.hadUnsavedText) this.refresh();
    };
    const listeners = vscode.Disposable.from(
      document.onDidChange(() => {
        this.shareUnsavedBytes();
        this.refresh();
      }),
      server.onDidStart(() => this.refresh()),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('edid', uri) && this.refresh()),
      vscode.workspace.onDidChangeTextDocument((event) => textChanged(event.document)),
      vscode.workspace.onDidOpenTextDocument(textChanged),
      vscode.workspace.onDidSaveTextDocument(textChanged),
      vscode.workspace.onDidCloseTextDocument(textChanged),
    );
    document.onDidDispose(() => {
      this.closed = true;
      listeners.dispose();
      problems.clear(document);
      server.setUnsavedBytes(uri.toString(), undefined);
    });
    this.shareUnsavedBytes();
  }

  post(message: ToView): void {
    for (const panel of this.panels) void panel.webview.postMessage(message);
  }

  /** Turns the views to a byte or a question, or the first view once it listens. */
  steer(message: ToView): void {
    if (this.panels.size) this.post(message);
    else this.unheard = message;
  }

  welcome(panel: vscode.WebviewPanel): void {
    this.panels.add(panel);
    this.refresh();
    if (this.unheard) this.post(this.unheard);
    this.unheard = undefined;
  }

  refresh(): void {
    this.postState();
    this.stale = true;
    if (!this.inspecting) void this.inspect();
  }

  async answer(call: Call): Promise<unknown> {
    switch (call.type) {
      case 'query': {
        const query = QUERIES[call.name] as Request<object, unknown>;
        const hex = toHex(this.document.bytes);
        const { file, dump } = this.document;
        const tail = ['linux', 'why'].includes(call.name) && dump ? toHex(tailOf(file.document, dump)) : undefined;
        const result = await this.server.ask(query, { ...call.params, ...this.onBytes(hex), tail });
        return { result: this.vettedAnswer(call.name, result), about: hex };
      }
      case 'write':
        return this.write(call.offset, fromHex(call.hex) ?? new Uint8Array());
      case 'edit':
        return this.change(call.label, (hex) =>
          this.server.ask(EDIT, { ...this.onBytes(hex), edit: call.edit, since: call.since }),
        );
      case 'mend':
        return this.change('Mend the causes', (hex) => {
          if (hex !== call.foundIn) throw changedMeanwhile();
          return this.server.ask(MEND, { ...this.onBytes(hex), topic: call.topic });
        });
      case 'fix':
        return this.change(call.fix.title, (hex) => {
          // The next finding may have the same code, path and offset as one that was just fixed.
          if (hex !== call.foundIn) throw changedMeanwhile();
          return this.server.ask(FIX, { ...this.onBytes(hex), fix: call.fix });
        });
    }
  }

  /** Lets an edit that is under way get into a save, unless the server hangs. */
  async settle(): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await Promise.race([this.edits, new Promise((resolve) => (timer = setTimeout(resolve, EDIT_PATIENCE_MS)))]);
    clearTimeout(timer);
  }

  private onBytes(hex: string): OnBytes {
    return { hex, absentBlocks: this.document.dump?.absentBlocks };
  }

  /** The server knows the bytes that it previews, but not whether the file can take them. */
  private vettedAnswer(name: QueryName, result: unknown): unknown {
    if (name === 'preview') return this.vetted(result as Preview);
    if (name !== 'why') return result;
    const { mending, ...answer } = result as WhyAnswer;
    try {
      return { ...answer, mending: mending && this.vetted(mending) };
    } catch (error) {
      return { ...answer, refusal: messageOf(error).replace(/\.$/, '') };
    }
  }

  private vetted(preview: Preview): Preview {
    return { ...preview, notes: [...preview.notes, ...this.document.vet(fromHex(preview.hex) ?? new Uint8Array())] };
  }

  /** Keeps the list of a file's EDIDs up to date. Each is asked about once, and again when it is edited. */
  private async nameDisplays(): Promise<void> {
    const { file } = this.document;
    const unnamed = file.dumps.map((_, index) => file.bytesAt(index)).filter((bytes) => !this.titles.has(bytes));
    if (file.dumps.length < 2 || !unnamed.length) return;
    const titles = await this.server.ask(TITLES, { hexes: unnamed.map((bytes) => toHex(bytes)) });
    unnamed.forEach((bytes, at) => this.titles.set(bytes, titles[at]));
    this.postState();
  }

  private postState(): void {
    this.hadUnsavedText = this.document.hasUnsavedText;
    this.post({ type: 'document', state: stateOf(this.document, this.titles, this.serverFault) });
  }

  private shareUnsavedBytes(): void {
    const { file, uri } = this.document;
    this.server.setUnsavedBytes(uri.toString(), file.isEditedAt(0) ? file.bytesAt(0) : undefined);
  }

  private write(offset: number, typed: Uint8Array): Outcome {
    const bytes = copyOf(this.document.bytes);
    try {
      if (offset + typed.length > bytes.length) {
        throw new UserError(`${typed.length} bytes do not fit: the EDID ends ${bytes.length - offset} bytes on.`);
      }
      bytes.set(typed, offset);
      this.document.replace(bytes, 'Type over bytes');
    } catch (error) {
      this.postState(); // The view already shows what was typed.
      throw error;
    }
    return { notes: [] };
  }

  private change(label: string, compute: (hex: string) => Promise<Edited>): Promise<Outcome> {
    const done = this.edits.then(async () => {
      const { bytes, index } = this.document;
      const { hex, ...outcome } = await compute(toHex(bytes));
      if (!sameBytes(bytes, this.document.file.bytesAt(index))) throw changedMeanwhile();
      const notes = this.document.replace(fromHex(hex) ?? bytes, label, index);
      return { ...outcome, notes: [...outcome.notes, ...notes] };
    });
    this.edits = done.catch(() => undefined);
    return done;
  }

  /** One request at a time, so that fast typing never queues work. */
  private async inspect(): Promise<void> {
    const { document } = this;
    this.inspecting = true;
    while (this.stale && !this.closed) {
      this.stale = false;
      const hex = toHex(document.bytes);
      const knownFault = this.serverFault;
      try {
        const inspection =
          hex && (await this.server.ask(INSPECT, { ...this.onBytes(hex), ignored: ignoredFindings(document.uri) }));
        this.serverFault = undefined;
        if (inspection) this.post({ type: 'inspection', hex, inspection });
        if (!this.stale && !this.closed) {
          this.problems.show(document, inspection ? inspection.findings : []);
        }
        await this.nameDisplays();
      } catch (error) {
        this.serverFault = messageOf(error);
      }
      if (this.serverFault !== knownFault) this.postState();
    }
    this.inspecting = false;
  }
}
