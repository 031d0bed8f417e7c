import * as vscode from 'vscode';
import { TITLES } from '../../../server/src/protocol/commands';
import { BLOCK_SIZE, toHex, UserError } from '../../../server/src/shared';
import { EdidDocument, type Dump } from '../../../server/src/shared/document';
import type { Server } from '../server';
import { pick } from './prompts';

/** A log may repeat an EDID thousands of times. */
const MOST_OFFERED = 200;

export async function readClipboard(): Promise<EdidDocument> {
  const text = await vscode.env.clipboard.readText();
  if (!text.trim()) throw new UserError('The clipboard holds no text. Copy an EDID first, in any form.');
  return new EdidDocument(text);
}

/** What the reader had to assume or to skip. */
export function assumptions(document: EdidDocument, dump: Dump): string[] {
  return [...document.problems, ...dump.problems].map(({ message }) => message);
}

async function askWhich(
  server: Server,
  { dumps }: EdidDocument,
  choices: readonly Dump[],
  name: string,
): Promise<Dump | undefined> {
  if (choices.length === 1) return choices[0];
  const offered = choices.slice(0, MOST_OFFERED);
  const titles = await server.ask(TITLES, { hexes: offered.map(({ bytes }) => toHex(bytes)) });
  const items = offered.map((dump, at) => ({
    dump,
    label: `${dumps.indexOf(dump) + 1}. ${titles[at]}`,
    description: dump.label,
  }));
  return (await pick(items, `${name} holds ${choices.length} EDIDs`, 'Choose one'))?.dump;
}

/** One whole EDID of a file: the one at `index`, the only one of `choices`, or the user's choice. */
export async function chooseDump(
  server: Server,
  document: EdidDocument,
  name: string,
  index?: unknown,
  choices: readonly Dump[] = document.distinctDumps,
): Promise<Dump | undefined> {
  const { dumps, problems } = document;
  if (!dumps.length) throw new UserError(`${name}: ${problems.at(0)?.message ?? 'It holds no EDID.'}`);
  if (index !== undefined && !dumps[Number(index)])
    throw new UserError(`${name} has no EDID at index ${String(index)}. The last is ${dumps.length - 1}.`);
  const dump = index === undefined ? await askWhich(server, document, choices, name) : dumps[Number(index)];
  if (!dump || (dump.sound && dump.bytes.length >= BLOCK_SIZE)) return dump;
  const cause = [...dump.problems, ...problems].at(0)?.message ?? 'It is cut short or damaged.';
  throw new UserError(`${name} holds no whole EDID. ${cause}`);
}
