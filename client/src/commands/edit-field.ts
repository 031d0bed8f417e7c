import * as vscode from 'vscode';
import { FIELDS, type FieldEntry } from '../../../server/src/protocol/commands';
import { QUERIES, type JobOffer, type NodeDetails, type Structure } from '../../../server/src/protocol/editor';
import type { Edit, FieldValue } from '../../../server/src/protocol/values';
import { plural, sameBytes, UserError } from '../../../server/src/shared';
import type { Server } from '../server';
import { runJob } from './jobs';
import type { Options } from './options';
import { askText, pick, tell } from './prompts';
import type { Target } from './targets';
import { onBytes, tryEdit, type Tools } from './tools';

interface Step {
  readonly label: string;
  readonly edit: Edit;
}

/** A row of the list. It may have more to ask. */
interface Action extends vscode.QuickPickItem {
  step?(): Step | JobOffer | Promise<Step | undefined>;
}

const YES_OR_NO = [
  { value: true, label: 'yes' },
  { value: false, label: 'no' },
];

function detailsAt(server: Server, target: Target, path: string): Promise<NodeDetails | null> {
  return server.ask(QUERIES.details, { ...onBytes(target), target: { path } });
}

async function askValue(server: Server, target: Target, details: NodeDetails): Promise<FieldValue | undefined> {
  const { path, name, text, help, field } = details;
  if (!field) throw new UserError(`${path} is a group of fields. Name one of them.`);
  const { control, value, allowed } = field;
  const title = `${name}: ${text}`;
  if (control.kind === 'choice' || control.kind === 'flag') {
    const choices = control.kind === 'flag' ? YES_OR_NO : control.choices;
    const items = choices.map((choice) => ({ ...choice, description: choice.value === value ? 'now' : undefined }));
    return (await pick(items, title, help))?.value;
  }
  const prompt = [allowed && `${allowed}.`, help].filter(Boolean).join(' ');
  return askText({ title, prompt, value: field.typed }, async (typed) => {
    if (typed === field.typed) return undefined;
    const edit: Edit = { op: 'set', path, value: typed };
    const { changes, notes } = await tryEdit(server, target, edit);
    const stored = changes.find((change) => change.path === path)?.after?.text;
    return notes.join(' ') || (stored && `Stored as ${stored}.`);
  });
}

async function setStep(server: Server, target: Target, path: string, given?: unknown): Promise<Step | undefined> {
  const details = await detailsAt(server, target, path);
  if (!details) throw new UserError(`This EDID has no field "${path}".`);
  const value = given === undefined ? await askValue(server, target, details) : (given as FieldValue);
  return value === undefined ? undefined : { label: `Set ${details.name}`, edit: { op: 'set', path, value } };
}

async function addStep({ path, name, addable }: Structure): Promise<Step | undefined> {
  const chosen = await pick(
    addable.map(({ kind, label }) => ({ id: kind, label })),
    `Add to ${name}`,
  );
  return chosen && { label: `Add ${chosen.label}`, edit: { op: 'add', parent: path, kind: chosen.id } };
}

function structureActions(record: Structure): Action[] {
  const { path, name, canRemove, canMoveUp, canMoveDown, addable, freeBytes } = record;
  const action = (icon: string, label: string, edit: Edit): Action => ({
    label,
    iconPath: new vscode.ThemeIcon(icon),
    step: () => ({ label, edit }),
  });
  const add: Action = {
    label: `Add to ${name}…`,
    description: freeBytes === undefined ? undefined : `${plural(freeBytes, 'byte')} free`,
    iconPath: new vscode.ThemeIcon('add'),
    step: () => addStep(record),
  };
  return [
    addable.length > 0 && add,
    canMoveUp && action('arrow-up', `Move ${name} up`, { op: 'move', path, by: -1 }),
    canMoveDown && action('arrow-down', `Move ${name} down`, { op: 'move', path, by: 1 }),
    canRemove && action('trash', `Remove ${name}`, { op: 'remove', path }),
  ].filter((offered) => offered !== false);
}

function section(label: string, actions: readonly Action[]): Action[] {
  return actions.length ? [{ label, kind: vscode.QuickPickItemKind.Separator }, ...actions] : [];
}

function offerAction(offer: JobOffer): Action {
  return {
    label: `${offer.job.title}…`,
    description: offer.about,
    iconPath: new vscode.ThemeIcon('add'),
    step: () => offer,
  };
}

async function askStep(server: Server, target: Target): Promise<Step | JobOffer | undefined> {
  const fields = await server.ask(FIELDS, onBytes(target));
  const atCursor = await target.atCursor();
  const isHere = ({ path }: FieldEntry): boolean => atCursor.includes(path);
  const fieldAction = ({ path, name, text, trail }: FieldEntry): Action => ({
    label: name,
    description: `${text} · ${trail.at(-1)} · ${path}`,
    iconPath: new vscode.ThemeIcon('edit'),
    step: () => setStep(server, target, path),
  });
  const around = atCursor.length ? await detailsAt(server, target, atCursor[0]) : null;
  const lacking = await server.ask(QUERIES.lacking, { ...onBytes(target), search: '' });
  const actions = [
    ...section('at the cursor', fields.filter(isHere).map(fieldAction)),
    ...section('around the cursor', (around?.structures ?? []).toReversed().flatMap(structureActions)),
    ...section('all fields', fields.filter((field) => !isHere(field)).map(fieldAction)),
    ...section('not in this EDID', lacking.map(offerAction)),
  ];
  return (await pick(actions, 'Edit Field', 'Search by name, value or path'))?.step?.();
}

/** Gives whether the EDID was changed. */
export async function editField(tools: Tools, options: Options): Promise<boolean> {
  const { server, targets } = tools;
  const target = await targets.toEdit(options);
  if (!target) return false;
  const step = await (options.path === undefined
    ? askStep(server, target)
    : setStep(server, target, String(options.path), options.value));
  if (!step) return false;
  if ('job' in step) return runJob(tools, step.job, target, step.values);
  const { bytes, notes } = await tryEdit(server, target, step.edit);
  const isChanged = !sameBytes(bytes, target.bytes);
  if (isChanged) await target.replace(bytes, step.label);
  tell(isChanged ? `${step.label}: done` : 'Nothing has changed', notes);
  return isChanged;
}
