import * as vscode from 'vscode';
import { TITLES } from '../../../server/src/protocol/commands';
import { fromBase64 } from '../../../server/src/protocol/documents';
import { TEMPLATE } from '../../../server/src/protocol/offers';
import { BLOCK_SIZE } from '../../../server/src/shared';
import { EdidDocument, exportEdid } from '../../../server/src/shared/document';
import type { Server } from '../server';
import { exists, write } from '../spec/new-files';
import { named, type Options } from './options';

const PIXEL_CLOCK = 54;
const CHECKSUM = BLOCK_SIZE - 1;

interface Sample {
  readonly id: string;
  readonly file: string;
  content(server: Server, extensionUri: vscode.Uri): Thenable<Uint8Array>;
  /** The byte that gets the cursor. */
  readonly cursor?: number;
  readonly opensWith?: string;
  readonly thenRun?: string;
}

async function television(server: Server, form: string): Promise<Uint8Array> {
  return exportEdid(fromBase64(await server.ask(TEMPLATE, { id: 'hdmi-4k-hdr' })), form).content;
}

async function wrongChecksum(server: Server): Promise<Uint8Array> {
  const bytes = fromBase64(await server.ask(TEMPLATE, { id: 'laptop' }));
  bytes[CHECKSUM] ^= 1;
  return exportEdid(bytes, 'hex').content;
}

const DUMP = { file: 'television.edid', content: (server: Server) => television(server, 'hex') };

/** One for each step of the walkthrough. */
const SAMPLES: readonly Sample[] = [
  { id: 'hover', ...DUMP, cursor: PIXEL_CLOCK, thenRun: 'editor.action.showHover' },
  { id: 'fix', file: 'laptop.edid', content: wrongChecksum, cursor: CHECKSUM, thenRun: 'editor.action.quickFix' },
  {
    id: 'hex',
    file: 'television.bin',
    content: (server) => television(server, 'bin'),
    opensWith: 'edid.openHexEditor',
  },
  { id: 'job', ...DUMP, thenRun: 'edid.job.forceRgb' },
  {
    id: 'spec',
    file: 'sample.panel.yaml',
    content: (_, root) => vscode.workspace.fs.readFile(vscode.Uri.joinPath(root, 'media', 'sample.panel.yaml')),
    thenRun: 'edid.spec.preview',
  },
];

/** Samples live in the extension's own storage, so they can be edited and saved without touching the workspace. */
export async function openSample(context: vscode.ExtensionContext, server: Server, options: Options): Promise<void> {
  const { file, content, cursor, opensWith, thenRun } = named(SAMPLES, options.sample ?? 'hover', 'sample');
  const uri = vscode.Uri.joinPath(context.globalStorageUri, 'samples', file);
  if (!(await exists(uri))) await write(uri, await content(server, context.extensionUri));
  if (opensWith) return vscode.commands.executeCommand(opensWith, uri);
  const editor = await vscode.window.showTextDocument(uri, { preview: false });
  const span =
    cursor === undefined ? undefined : new EdidDocument(editor.document.getText()).dumps.at(0)?.spanOf(cursor);
  if (span) {
    const position = editor.document.positionAt(span.start);
    editor.selection = new vscode.Selection(position, position);
  }
  // Hover and quick fixes have nothing to show until the server answers.
  await server.ask(TITLES, { hexes: [] });
  if (thenRun && vscode.window.activeTextEditor === editor) void vscode.commands.executeCommand(thenRun);
}
