import * as vscode from 'vscode';
import { COMPARE } from '../../../server/src/protocol/commands';
import {
  LINUX_QUERIES,
  MEND,
  MODE_EXAMPLES,
  SYMPTOMS,
  WHY_TITLE,
  type CauseView,
  type Suggestion,
  type WhyAnswer,
} from '../../../server/src/protocol/linux';
import { fromHex, hex, toHex } from '../../../server/src/shared';
import type { HexEditors } from '../editor';
import { fileName } from '../editor/disk';
import type { Options } from './options';
import { askText, pick, plain, tell } from './prompts';
import type { Target } from './targets';
import { onBytes, tryEdit, type Tools } from './tools';

const MOST_SUGGESTIONS = 2;

async function askTopic({ server }: Tools, target: Target): Promise<string | undefined> {
  const symptom = await pick(SYMPTOMS, WHY_TITLE, 'Choose what is wrong');
  if (symptom?.id !== 'mode') return symptom?.id;
  const [value] = await server.ask(LINUX_QUERIES.modeTopics, onBytes(target));
  return askText(
    { title: WHY_TITLE, prompt: `The mode, such as ${MODE_EXAMPLES}`, value },
    async (topic) => (await server.ask(LINUX_QUERIES.why, { ...onBytes(target), topic })).summary,
  );
}

function answerText({ causes, cautions, nextSteps, refusal }: WhyAnswer): string {
  const described = ({ message, offset, fix, risk }: CauseView): string =>
    [`Byte ${hex(offset)}: ${message}`, fix && `Fix: ${fix}.`, risk].filter(Boolean).join(' ');
  const section = (heading: string, items: readonly string[]): string[] =>
    items.length ? [[heading, ...items.map((item) => `• ${plain(item)}`)].join('\n')] : [];
  return [
    ...section('Causes, the surest first:', causes.map(described)),
    ...(refusal ? [plain(`It cannot be mended here: ${refusal}.`)] : []),
    ...section('What may still be in the way:', cautions.map(described)),
    ...section('Beyond the EDID, look at:', nextSteps),
  ].join('\n\n');
}

async function selectBytes({ uri, from: { dump } }: Target, { offset, length }: CauseView): Promise<void> {
  const text = await vscode.workspace.openTextDocument(uri);
  const [first, last] = [offset, offset + length - 1].map((at) => dump.spanOf(Math.min(at, dump.bytes.length - 1)));
  const selection = new vscode.Range(text.positionAt(first.start), text.positionAt(last.end));
  await vscode.window.showTextDocument(text, { selection });
}

/** Gives whether the user applied it. */
async function offer(
  tools: Tools,
  target: Target,
  title: string,
  bytes: Uint8Array,
  notes: readonly string[],
): Promise<boolean> {
  const { titles, changes } = await tools.server.ask(COMPARE, { before: toHex(target.bytes), after: toHex(bytes) });
  const [lead, sides] = [`${fileName(target.uri)} · ${titles[0]}`, [{ name: 'Now' }, { name: 'After' }]];
  if (!(await tools.view.confirm({ title, lead, sides, notes: [...notes, ...target.vet(bytes)], changes })))
    return false;
  await target.replace(bytes, title);
  tell(`${title}: done`);
  return true;
}

/** A text has no page for the answer, so a dialog gives it, with the first cause's bytes selected behind it. */
async function answerInText(tools: Tools, target: Target, topic: string): Promise<void> {
  const question = { ...onBytes(target), topic };
  const answer = await tools.server.ask(LINUX_QUERIES.why, question);
  const { summary, causes, cautions, mending } = answer;
  if (causes.length) await selectBytes(target, causes[0]);
  const mend = async (): Promise<boolean> => {
    const { hex, notes } = await tools.server.ask(MEND, question);
    return offer(tools, target, 'Mend the Causes', fromHex(hex) ?? target.bytes, notes);
  };
  const follow = async ({ title, edit }: Suggestion, risk: string | undefined): Promise<boolean> => {
    const { bytes, notes } = await tryEdit(tools.server, target, edit);
    return offer(tools, target, title, bytes, risk ? [risk, ...notes] : notes);
  };
  const suggested = [...causes, ...cautions].flatMap(({ suggestion, risk }) =>
    suggestion ? { title: `${suggestion.title}…`, run: () => follow(suggestion, risk) } : [],
  );
  const actions = mending ? [{ title: 'Fix…', run: mend }] : suggested.slice(0, MOST_SUGGESTIONS);
  const close = { title: 'Close', isCloseAffordance: true, run: async () => false };
  const dialog = { modal: true, detail: answerText(answer) };
  await (await vscode.window.showInformationMessage(plain(summary), dialog, ...actions, close))?.run();
}

export async function why(tools: Tools, hexEditors: HexEditors, options: Options): Promise<void> {
  const target = await tools.targets.toEdit(options);
  if (!target) return;
  const isInHexEditor = `${hexEditors.active()?.uri}` === `${target.uri}`;
  const topic = options.topic === undefined ? await askTopic(tools, target) : String(options.topic);
  if (topic === undefined) return;
  if (isInHexEditor) hexEditors.post(target.uri, { type: 'why', topic });
  else await answerInText(tools, target, topic);
}
