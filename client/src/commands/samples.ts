import * as vscode from 'vscode';
import { TITLES } from '../../../server/src/protocol/commands';
import { fromBase64 } from '../../../server/src/protocol/documents';
import { TEMPLATE } from '../../../server/src/protocol/offers';
import { BLOCK_SIZE } from '../../../server/src/shared';
import { EdidDocument, exportEdid } from '../../../server/src/shared/document';
import { fileOf } from '../editor/tabs';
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
  readonly thenRun?: readonly [command: string, options?: Options];
}

function template(id: string, form: string): Sample['content'] {
  return async (server) => exportEdid(fromBase64(await server.ask(TEMPLATE, { id })), form).content;
}

function shipped(path: string): Sample['content'] {
  return (_, root) => vscode.workspace.fs.readFile(vscode.Uri.joinPath(root, path));
}

async function wrongChecksum(server: Server): Promise<Uint8Array> {
  const bytes = fromBase64(await server.ask(TEMPLATE, { id: 'laptop' }));
  bytes[CHECKSUM] ^= 1;
  return exportEdid(bytes, 'hex').content;
}

const DUMP = { file: 'television.edid', content: template('hdmi-4k-hdr', 'hex') };

/** What the walkthrough's links open. */
const SAMPLES: readonly Sample[] = [
  { id: 'hover', ...DUMP, cursor: PIXEL_CLOCK, thenRun: ['editor.action.showHover'] },
  { id: 'fix', file: 'laptop.edid', content: wrongChecksum, cursor: CHECKSUM, thenRun: ['editor.action.quickFix'] },
  {
    id: 'hex',
    file: 'television.bin',
    content: template('hdmi-4k-hdr', 'bin'),
    opensWith: 'edid.openHexEditor',
  },
  {
    id: 'why',
    file: 'no-144-hz.bin',
    content: shipped('examples/monitors/no-144-hz.bin'),
    opensWith: 'edid.openHexEditor',
    thenRun: ['edid.why', { topic: '1920x1080@144' }],
  },
  { id: 'job', ...DUMP, thenRun: ['edid.job.forceRgb'] },
  {
    id: 'addHdr',
    file: 'monitor.edid',
    content: template('hdmi-1080p', 'hex'),
    thenRun: ['edid.job.addHdr', { max: 600 }],
  },
  {
    id: 'spec',
    file: 'sample.panel.yaml',
    content: shipped('media/sample.panel.yaml'),
    thenRun: ['edid.spec.preview'],
  },
];

async function showText(uri: vscode.Uri, cursor: number | undefined): Promise<void> {
  const editor = await vscode.window.showTextDocument(uri, { preview: false });
  const span =
    cursor === undefined ? undefined : new EdidDocument(editor.document.getText()).dumps.at(0)?.spanOf(cursor);
  if (!span) return;
  const position = editor.document.positionAt(span.start);
  editor.selection = new vscode.Selection(position, position);
}

/** Samples live in the extension's own storage, so they can be edited and saved without touching the workspace. */
export async function openSample(context: vscode.ExtensionContext, server: Server, options: Options): Promise<void> {
  const { id, file, content, cursor, opensWith, thenRun } = named(SAMPLES, options.sample ?? 'hover', 'sample');
  const uri = vscode.Uri.joinPath(context.globalStorageUri, 'samples', file);
  if (!(await exists(uri))) await write(uri, await content(server, context.extensionUri));
  await (opensWith ? vscode.commands.executeCommand(opensWith, uri) : showText(uri, cursor));
  // This ticks the walkthrough's step. A link to a command does not.
  void vscode.commands.executeCommand('setContext', `edid.sampleOpened.${id}`, true);
  // Hover and quick fixes have nothing to show until the server answers.
  await server.ask(TITLES, { hexes: [] });
  const isStillShown = `${fileOf(vscode.window.tabGroups.activeTabGroup.activeTab)}` === `${uri}`;
  if (thenRun && isStillShown) void vscode.commands.executeCommand(...thenRun);
}
