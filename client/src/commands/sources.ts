import * as vscode from 'vscode';
import { TITLES } from '../../../server/src/protocol/commands';
import { BLOCK_SIZE, toHex, UserError } from '../../../server/src/shared';
import { readText, type Dump, type Reading } from '../../../server/src/shared/document';
import type { Server } from '../server';
import { pick } from './prompts';

/** A log may repeat an EDID thousands of times. */
const MOST_OFFERED = 200;

export async function readClipboard(): Promise<Reading> {
  const text = await vscode.env.clipboard.readText();
  if (!text.trim()) throw new UserError('The clipboard holds no text. Copy an EDID first, in any form.');
  return readText(text);
}

/** What the reader had to assume or to skip. */
export function assumptions(reading: Reading, dump: Dump): string[] {
  return [...reading.problems, ...dump.problems].map(({ message }) => message);
}

async function askWhich(server: Server, dumps: readonly Dump[], name: string): Promise<Dump | undefined> {
  const offered = dumps.slice(0, MOST_OFFERED);
  const titles = await server.ask(TITLES, { hexes: offered.map(({ bytes }) => toHex(bytes)) });
  const items = offered.map((dump, at) => ({ dump, label: `${at + 1}. ${titles[at]}`, description: dump.label }));
  return (await pick(items, `${name} holds ${dumps.length} EDIDs`, 'Choose one'))?.dump;
}

/** One whole EDID of a reading: the one at `index`, the only one, or the user's choice. */
export async function chooseDump(
  server: Server,
  { dumps, problems }: Reading,
  name: string,
  index?: unknown,
): Promise<Dump | undefined> {
  if (!dumps.length) throw new UserError(`${name}: ${problems.at(0)?.message ?? 'It holds no EDID.'}`);
  if (index !== undefined && !dumps[Number(index)])
    throw new UserError(`${name} has no EDID at index ${String(index)}. The last is ${dumps.length - 1}.`);
  const dump =
    index === undefined && dumps.length > 1 ? await askWhich(server, dumps, name) : dumps[Number(index ?? 0)];
  if (!dump || (dump.sound && dump.bytes.length >= BLOCK_SIZE)) return dump;
  const cause = [...dump.problems, ...problems].at(0)?.message ?? 'It is cut short or damaged.';
  throw new UserError(`${name} holds no whole EDID. ${cause}`);
}
