import type * as vscode from 'vscode';
import { COMPARE, type Comparison } from '../../../server/src/protocol/commands';
import { plural, sameBytes, toHex } from '../../../server/src/shared';
import { EdidDocument } from '../../../server/src/shared/document';
import { fileName } from '../editor/disk';
import { contentAtHead } from './git';
import type { Options } from './options';
import { otherEdid, sideIn, sideOf, type Side } from './other-edid';
import type { Subject } from './targets';
import type { Tools } from './tools';

/** The maker, product code, serial number and date. */
const IDENTITY = [8, 18] as const;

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

export async function compareWith(tools: Tools, options: Options): Promise<Comparison | undefined> {
  const own = await tools.targets.toRead(options);
  if (!own) return undefined;
  const selected = (options.selected as vscode.Uri[] | undefined)?.find((uri) => `${uri}` !== `${own.uri}`);
  const title = `Compare ${fileName(own.uri)} with`;
  const other = await otherEdid(tools, own.uri, title, options.with ?? selected, options.withIndex);
  return other && show(tools, sideOf(own), other);
}

/** Where the shown EDID was in an earlier version of its file, to which others may have been added since. */
function indexIn({ dumps }: EdidDocument, { bytes, index, from }: Subject): number | undefined {
  const identity = bytes.subarray(...IDENTITY);
  const alike = dumps.flatMap((dump, at) => (sameBytes(dump.bytes.subarray(...IDENTITY), identity) ? [at] : []));
  if (alike.length === 1) return alike[0];
  return dumps.length === from.document.dumps.length ? index : undefined;
}

export async function compareWithHead(tools: Tools, options: Options): Promise<Comparison | undefined> {
  const own = await tools.targets.toRead(options);
  if (!own) return undefined;
  const earlier = new EdidDocument(await contentAtHead(own.uri, tools.node));
  const committed = await sideIn(tools, earlier, `${fileName(own.uri)} (HEAD)`, indexIn(earlier, own));
  return committed && show(tools, committed, sideOf(own));
}
