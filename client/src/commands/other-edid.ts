import * as vscode from 'vscode';
import { wholeBytes, type EdidDocument } from '../../../server/src/shared/document';
import type { EdidDocuments } from '../activation/documents';
import { HEX_EDITOR } from '../editor/auto-open';
import { fileName } from '../editor/disk';
import { allTabs } from '../editor/tabs';
import { folderOf } from '../spec/new-files';
import { uriOption } from './options';
import { pick } from './prompts';
import { assumptions, chooseDump, readClipboard } from './sources';
import type { Subject } from './targets';
import type { Tools } from './tools';

export interface Side {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly notes?: readonly string[];
}

type Other = vscode.Uri | 'clipboard';

export function sideOf({ uri, bytes, index }: Subject): Side {
  return { name: index ? `${fileName(uri)}, EDID ${index + 1}` : fileName(uri), bytes };
}

export async function sideIn(
  { server }: Tools,
  reading: EdidDocument,
  name: string,
  index: unknown,
): Promise<Side | undefined> {
  const dump = await chooseDump(server, reading, name, index);
  return dump && { name, bytes: wholeBytes(dump), notes: assumptions(reading, dump).map((note) => `${name}: ${note}`) };
}

function openEdidFiles(documents: EdidDocuments): vscode.Uri[] {
  const inHexEditors = allTabs().flatMap(({ input }) =>
    input instanceof vscode.TabInputCustom && input.viewType === HEX_EDITOR ? input.uri : [],
  );
  const uris = [...documents.withEdid.map(({ uri }) => uri), ...inHexEditors];
  return [...new Map(uris.map((uri) => [uri.toString(), uri])).values()];
}

async function askOther(own: vscode.Uri, documents: EdidDocuments, title: string): Promise<Other | undefined> {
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
  const chosen = await pick(items, title, 'An EDID in any form');
  return chosen && (chosen.other ?? (await vscode.window.showOpenDialog({ title, defaultUri: folderOf(own) }))?.[0]);
}

/** A second EDID: from the file or "clipboard" that is `given`, or else the user's choice. */
export async function otherEdid(
  tools: Tools,
  own: vscode.Uri,
  title: string,
  given: unknown,
  index?: unknown,
): Promise<Side | undefined> {
  const other = given === 'clipboard' ? given : (uriOption(given) ?? (await askOther(own, tools.documents, title)));
  if (other === 'clipboard') return sideIn(tools, await readClipboard(), 'The clipboard', index);
  const subject =
    other && (await tools.targets.toRead({ uri: other, index }, { followsCursor: `${other}` !== `${own}` }));
  return subject && sideOf(subject);
}
