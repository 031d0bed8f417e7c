import * as vscode from 'vscode';
import { TITLES } from '../../../server/src/protocol/commands';
import { EDID_LANGUAGE, fromBase64 } from '../../../server/src/protocol/documents';
import { OFFERS, TEMPLATE } from '../../../server/src/protocol/offers';
import { messageOf, printable, sentence, toHex, UserError } from '../../../server/src/shared';
import { exportEdid, wholeBytes } from '../../../server/src/shared/document';
import type { Options } from './options';
import { pickUnlessNamed, tell } from './prompts';
import { assumptions, chooseDump, readClipboard } from './sources';
import type { Tools } from './tools';

/** As a dump that is not saved yet, with its bytes as they came. VS Code proposes the first line's words as its name. */
async function openNew(bytes: Uint8Array, comment: string): Promise<void> {
  const content = `#\n# ${printable(comment)}\n#\n${new TextDecoder().decode(exportEdid(bytes, 'hex').content)}`;
  const document = await vscode.workspace.openTextDocument({ language: EDID_LANGUAGE, content });
  await vscode.window.showTextDocument(document, { preview: false });
}

export async function newFromClipboard({ server }: Tools, options: Options): Promise<void> {
  const reading = await readClipboard();
  const dump = await chooseDump(server, reading, 'The clipboard', options.index);
  if (!dump) return;
  await openNew(wholeBytes(dump), `Read from the clipboard as ${dump.form}`);
  tell(`Read from the clipboard as ${dump.form}`, assumptions(reading, dump));
}

export async function newFromTemplate({ server }: Tools, options: Options): Promise<void> {
  const { templates } = await server.ask(OFFERS, {});
  const items = templates.map(({ id, description }) => ({ id, label: description, description: id }));
  const chosen = await pickUnlessNamed(items, options.template, { what: 'template', title: 'New EDID from Template' });
  if (chosen) await openNew(fromBase64(await server.ask(TEMPLATE, { id: chosen.id })), chosen.label);
}

/** In a remote window the extension usually runs on the other machine, whose displays are not the ones in sight. */
export async function readDisplays({ server, node }: Tools, isRemote: boolean, options: Options): Promise<void> {
  if (!node)
    throw new UserError(
      'A browser cannot read displays. Use VS Code on the desktop, or run "edid displays" on that machine.',
    );
  const where = isRemote ? `the remote machine ${node.machineName()}` : 'this machine';
  const displays = await node.readConnectedDisplays().catch((error) => {
    throw new UserError(`The displays of ${where} could not be read. ${sentence(messageOf(error))}`);
  });
  if (!displays.length) throw new UserError(`No display of ${where} gives an EDID.`);
  const titles = await server.ask(TITLES, { hexes: displays.map(({ bytes }) => toHex(bytes)) });
  const items = displays.map(({ connector, bytes }, at) => ({
    id: connector,
    label: titles[at],
    description: connector,
    bytes,
  }));
  const chosen = await pickUnlessNamed(items, options.connector, { what: 'display', title: `Displays of ${where}` });
  if (chosen) await openNew(chosen.bytes, `Read from ${chosen.id} of ${where}`);
}
