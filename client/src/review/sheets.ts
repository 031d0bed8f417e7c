import * as vscode from 'vscode';
import { UserError } from '../../../server/src/shared';
import type { Sheet, Watch } from '../../../server/src/shared/node';
import { digestOf, type Box, type ImportedSheet, type PageSize, type Sources } from '../../../server/src/shared/review';
import type { NodeHost } from '../commands/host';
import { fileName, readIfThere } from '../editor/disk';

type SheetLink = Sources['sheet'];

/** After this long without a question, a sheet's worker and its memory are given up. */
const IDLE_MS = 120_000;
const MOST_NAMESAKES = 10;
const MOST_READINGS = 4;

/** Why a spec's sheet cannot be shown. `found` is the file in its place, which is another by now. */
export class SheetProblem extends UserError {
  constructor(
    message: string,
    readonly found?: vscode.Uri,
  ) {
    super(message);
  }
}

export interface SheetFile {
  readonly uri: vscode.Uri;
  readonly bytes: Uint8Array;
  readonly digest: string;
}

export async function readSheet(uri: vscode.Uri): Promise<SheetFile | undefined> {
  const bytes = await readIfThere(uri);
  return bytes && { uri, bytes, digest: await digestOf(bytes) };
}

/** How a spec names a sheet. One on another drive or machine has no path from it, and is looked for by its name. */
export function linkTo(spec: vscode.Uri, { uri, digest }: SheetFile): SheetLink {
  const [from, to] = [spec, uri].map(({ path }) => path.replace(/^\/\w:/, (drive) => drive.toLowerCase()).split('/'));
  const shared = from.slice(0, -1).findIndex((name, at) => name !== to[at]);
  const depth = shared < 0 ? from.length - 1 : shared;
  const isApart = spec.scheme !== uri.scheme || spec.authority !== uri.authority || (depth < 2 && to[1].endsWith(':'));
  const steps = [...from.slice(depth, -1).map(() => '..'), ...to.slice(depth)];
  return { path: isApart ? fileName(uri) : steps.join('/'), digest };
}

export const linkedUri = (spec: vscode.Uri, { path }: SheetLink): vscode.Uri => vscode.Uri.joinPath(spec, '..', path);

/** The sheets behind specs. A file is known by its digest, so a box is never drawn on another than it was found in. */
export class Sheets implements vscode.Disposable {
  private shown: { digest: string; sheet: Sheet; pages: Promise<PageSize[]> } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly places = new Map<string, vscode.Uri>();
  /** Each by its file's place, size and time, so that a hover does not read the file again. */
  private readonly digests = new Map<string, string | undefined>();
  private readonly readings = new Map<string, ImportedSheet>();

  constructor(private readonly node: NodeHost | undefined) {}

  requireEngine(): NodeHost {
    if (this.node) return this.node;
    throw new UserError(
      'PDFs and pictures cannot be read in a browser. Use VS Code on a desktop or a remote machine, or "edid import".',
    );
  }

  /** In a worker of its own, so that pages can be shown meanwhile. */
  async import({ uri, bytes, digest }: SheetFile, watch: Watch): Promise<ImportedSheet> {
    this.places.set(digest, uri);
    const known = this.readings.get(digest);
    if (known) return known;
    const sheet = this.requireEngine().openSheet(bytes);
    const imported = await sheet.import(watch).finally(() => sheet.close());
    this.readings.set(digest, imported);
    for (const old of [...this.readings.keys()].slice(0, -MOST_READINGS)) this.readings.delete(old);
    return imported;
  }

  async file(spec: vscode.Uri, link: SheetLink): Promise<SheetFile> {
    const file = await readSheet(await this.find(spec, link));
    if (file?.digest !== link.digest) throw new SheetProblem('The datasheet has just changed.');
    return file;
  }

  async pages(spec: vscode.Uri, link: SheetLink): Promise<PageSize[]> {
    return (await this.open(spec, link)).pages;
  }

  /** As a data URL. `width` is in pixels. */
  async picture(spec: vscode.Uri, link: SheetLink, page: number, box: Box, width: number): Promise<string> {
    const { sheet } = await this.open(spec, link);
    const png = await sheet.render({ page, box, scale: width / (box.right - box.left) });
    return `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
  }

  remember({ uri, digest }: SheetFile): void {
    this.places.set(digest, uri);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.shown?.sheet.close();
    this.shown = undefined;
  }

  private async open(spec: vscode.Uri, link: SheetLink): Promise<{ sheet: Sheet; pages: Promise<PageSize[]> }> {
    const engine = this.requireEngine();
    await this.find(spec, link);
    const file = this.shown?.digest === link.digest ? undefined : await this.file(spec, link);
    if (file && this.shown?.digest !== link.digest) {
      this.dispose();
      const sheet = engine.openSheet(file.bytes);
      this.shown = { digest: link.digest, sheet, pages: sheet.pages() };
      this.shown.pages.catch(() => this.shown?.sheet === sheet && this.dispose());
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.dispose(), IDLE_MS);
    if (!this.shown) throw new SheetProblem('The datasheet has just been closed.');
    return this.shown;
  }

  /** Undefined where there is no file that could be a sheet. */
  private async digestAt(uri: vscode.Uri): Promise<string | undefined> {
    const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
    if (!stat?.size || !(stat.type & vscode.FileType.File)) return undefined;
    const state = `${uri} ${stat.size} ${stat.mtime}`;
    if (!this.digests.has(state)) this.digests.set(state, (await readSheet(uri))?.digest);
    return this.digests.get(state);
  }

  /** Where the spec says, where it was seen last, or under its name anywhere in the workspace. */
  private async find(spec: vscode.Uri, link: SheetLink): Promise<vscode.Uri> {
    const linked = linkedUri(spec, link);
    const name = fileName(linked);
    const there = await this.digestAt(linked);
    if (there === link.digest) return linked;
    const seen = this.places.get(link.digest);
    if (seen && (await this.digestAt(seen)) === link.digest) return seen;
    const namesakes = await vscode.workspace.findFiles(
      `**/${name.replace(/[[\]{}*,]/g, '?')}`,
      undefined,
      MOST_NAMESAKES,
    );
    for (const uri of namesakes) {
      if ((await this.digestAt(uri)) !== link.digest) continue;
      this.places.set(link.digest, uri);
      return uri;
    }
    throw there
      ? new SheetProblem(`${name} has changed since it was imported, so the figures' places no longer hold.`, linked)
      : new SheetProblem(`The datasheet is no longer at ${link.path}.`);
  }
}
