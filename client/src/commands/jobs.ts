import * as vscode from 'vscode';
import { JOB_CHOICES, TITLES } from '../../../server/src/protocol/commands';
import { QUERIES } from '../../../server/src/protocol/editor';
import { OFFERS } from '../../../server/src/protocol/offers';
import type { JobDescription, JobInput } from '../../../server/src/protocol/values';
import { messageOf, sameBytes, sentence, toHex, UserError } from '../../../server/src/shared';
import { fileName } from '../editor/disk';
import { named, type Options } from './options';
import { otherEdid } from './other-edid';
import { askText, pick, tell } from './prompts';
import type { Target } from './targets';
import { onBytes, tryEdit, type Tools } from './tools';

type Values = Record<string, string>;

async function askValue(
  { server }: Tools,
  job: JobDescription,
  input: JobInput,
  target: Target,
  values: Values,
): Promise<string | undefined> {
  const { key, label, example, optional, choices } = input;
  const [step, steps] = [job.inputs.indexOf(input) + 1, job.inputs.length];
  const title = steps > 1 ? `${job.title} (${step}/${steps})` : job.title;
  const offered =
    choices?.map((value) => ({ value, label: value })) ??
    (await server.ask(JOB_CHOICES, { ...onBytes(target), job: job.id, values }))[key];
  if (offered?.length) return (await pick(offered, title, job.description))?.value;
  const prompt = optional ? `${label}. Leave it empty to keep what is there.` : label;
  return askText({ title, prompt, placeHolder: `such as ${example}` }, async (text) => {
    // Earlier answers may make sense only together with later ones, as the ends of a range do.
    if (step === steps && text.trim())
      await tryEdit(server, target, { op: 'job', job: job.id, values: { ...values, [key]: text } });
    return undefined;
  });
}

/** Takes what the options give, and asks for the rest. Once one is given, the optional ones are left out. */
async function valuesFor(
  tools: Tools,
  job: JobDescription,
  target: Target,
  options: Options,
): Promise<Values | undefined> {
  const values: Values = {};
  const isAnyGiven = job.inputs.some(({ key }) => options[key] !== undefined);
  for (const input of job.inputs) {
    const given = options[input.key];
    let value: string | undefined;
    if (input.isEdid) {
      const other = await otherEdid(tools, target.uri, job.title, given, options.fromIndex);
      value = other && toHex(other.bytes);
    } else if (given !== undefined) value = String(given);
    else value = isAnyGiven && input.optional ? '' : await askValue(tools, job, input, target, values);
    if (value === undefined) return undefined;
    values[input.key] = value;
  }
  return values;
}

/** Gives whether the EDID was changed. */
export async function runJob(tools: Tools, job: JobDescription, target: Target, options: Options): Promise<boolean> {
  const values = await valuesFor(tools, job, target, options);
  if (!values) return false;
  const name = fileName(target.uri);
  const tried = await tryEdit(tools.server, target, { op: 'job', job: job.id, values }).catch((error) => {
    throw new UserError(`${job.title}: ${sentence(messageOf(error))} ${name} is unchanged.`);
  });
  const { bytes, changes, notes, fileNotes } = tried;
  if (sameBytes(bytes, target.bytes)) {
    tell(job.title, notes);
    return false;
  }
  const isPreviewed = options.preview !== false;
  if (isPreviewed) {
    const [title] = await tools.server.ask(TITLES, { hexes: [toHex(target.bytes)] });
    const page = { title: job.title, lead: `${name} · ${title}`, sides: [{ name: 'Now' }, { name: 'After' }] };
    if (!(await tools.view.confirm({ ...page, notes: [...notes, ...fileNotes], changes }))) return false;
  }
  await target.replace(bytes, job.title);
  tell(`${job.title}: done`, isPreviewed ? [] : notes);
  return true;
}

async function askJob({ server }: Tools, target: Target): Promise<JobDescription | undefined> {
  const jobs = (await server.ask(QUERIES.jobs, onBytes(target))).filter(({ applies }) => applies);
  const items = jobs.flatMap((job, at): (vscode.QuickPickItem & { job?: JobDescription })[] => [
    ...(job.group === jobs[at - 1]?.group ? [] : [{ label: job.group, kind: vscode.QuickPickItemKind.Separator }]),
    { label: job.title, description: job.description, job },
  ]);
  return (await pick(items, 'Run a Job', 'Choose a job'))?.job;
}

export async function chooseJob(tools: Tools, options: Options): Promise<boolean> {
  const given =
    options.job === undefined ? undefined : named((await tools.server.ask(OFFERS, {})).jobs, options.job, 'job');
  const target = await tools.targets.toEdit(options);
  const job = target && (given ?? (await askJob(tools, target)));
  return target && job ? runJob(tools, job, target, options) : false;
}
