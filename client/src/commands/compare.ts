import * as vscode from 'vscode';
import { COMPARE, type Comparison } from '../../../server/src/protocol/commands';
import { plural, sameBytes, toHex } from '../../../server/src/shared';
import { EdidDocument, wholeBytes } from '../../../server/src/shared/document';
import type { EdidDocuments } from '../activation/documents';
import { HEX_EDITOR } from '../editor/auto-open';
import { fileName } from '../editor/disk';
import { allTabs } from '../editor/tabs';
import { folderOf } from '../spec/new-files';
import { contentAtHead } from './git';
import { uriOption, type Options } from './options';
import { pick } from './prompts';
import { assumptions, chooseDump, readClipboard } from './sources';
import type { Subject } from './targets';
import type { Tools } from './tools';

interface Side {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly notes?: readonly string[];
}

type Other = vscode.Uri | 'clipboard';

function sideOf({ uri, bytes, index }: Subject): Side {
  return { name: index ? `${fileName(uri)}, EDID ${index + 1}` : fileName(uri), bytes };
}

async function sideIn(
  { server }: Tools,
  reading: EdidDocument,
  name: string,
  index: unknown,
): Promise<Side | undefined> {
  const dump = await chooseDump(server, reading, name, index);
  return dump && { name, bytes: wholeBytes(dump), notes: assumptions(reading, dump).map((note) => `${name}: ${note}`) };
}

async function show({ server, view }: Tools, before: Side, after: Side): Promise<Comparison> {
  const comparison = await server.ask(COMPARE, { before: toHex(before.bytes), after: toHex(after.bytes) });
  const { titles, changes } = comparison;
  const derived = changes.filter((change) => change.derived).length;
  const counted =
    plural(changes.length, 'difference') + (derived ? `, with ${derived} in checksums, lengths or padding` : '');
  view.show({
    title: `${before.name} ↔ ${after.name}`,
    lead: sameBytes(before.bytes, after.bytes) ? 'The two EDIDs are the same, byte for byte.' : `${counted}.`,
    sides: [before, after].map(({ name }, at) => ({ name, about: titles[at] })),
    notes: [before, after].flatMap(({ notes }) => notes ?? []),
    changes,
  });
  return comparison;
}

function openEdidFiles(documents: EdidDocuments): vscode.Uri[] {
  const inHexEditors = allTabs().flatMap(({ input }) =>
    input instanceof vscode.TabInputCustom && input.viewType === HEX_EDITOR ? input.uri : [],
  );
  const uris = [...documents.withEdid.map(({ uri }) => uri), ...inHexEditors];
  return [...new Map(uris.map((uri) => [uri.toString(), uri])).values()];
}

async function askOther(own: vscode.Uri, documents: EdidDocuments): Promise<Other | undefined> {
  const items: (vscode.QuickPickItem & { other?: Other })[] = [
    ...openEdidFiles(documents)
      .filter((uri) => uri.toString() !== own.toString())
      .map((uri) => ({
        other: uri,
        label: fileName(uri),
        description: vscode.workspace.asRelativePath(uri).slice(0, -fileName(uri).length),
        iconPath: new vscode.ThemeIcon('file'),
      })),
    { label: 'Another file…', iconPath: new vscode.ThemeIcon('folder-opened') },
    { label: 'The clipboard', other: 'clipboard', iconPath: new vscode.ThemeIcon('clippy') },
  ];
  const title = `Compare ${fileName(own)} with`;
  const chosen = await pick(items, title, 'An EDID in any form');
  return chosen && (chosen.other ?? (await vscode.window.showOpenDialog({ title, defaultUri: folderOf(own) }))?.[0]);
}

function givenOther(options: Options, own: vscode.Uri): Other | undefined {
  const selected = options.selected as vscode.Uri[] | undefined;
  if (options.with === 'clipboard') return options.with;
  return uriOption(options.with) ?? selected?.find((uri) => uri.toString() !== own.toString());
}

export async function compareWith(
  tools: Tools,
  documents: EdidDocuments,
  options: Options,
): Promise<Comparison | undefined> {
  const own = await tools.targets.toRead(options);
  const other = own && (givenOther(options, own.uri) ?? (await askOther(own.uri, documents)));
  if (!own || !other) return undefined;
  if (other === 'clipboard') {
    const pasted = await sideIn(tools, await readClipboard(), 'The clipboard', options.withIndex);
    return pasted && show(tools, sideOf(own), pasted);
  }
  const isSameFile = other.toString() === own.uri.toString();
  const second = await tools.targets.toRead({ uri: other, index: options.withIndex }, { followsCursor: !isSameFile });
  return second && show(tools, sideOf(own), sideOf(second));
}

export async function compareWithHead(tools: Tools, options: Options): Promise<Comparison | undefined> {
  const own = await tools.targets.toRead(options);
  if (!own) return undefined;
  const reading = new EdidDocument(await contentAtHead(own.uri, tools.node));
  const index = own.index !== undefined && own.index < reading.dumps.length ? own.index : undefined;
  const committed = await sideIn(tools, reading, `${fileName(own.uri)} (HEAD)`, index);
  return committed && show(tools, committed, sideOf(own));
}
