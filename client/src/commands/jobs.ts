import { COMPARE, JOB_CHOICES } from '../../../server/src/protocol/commands';
import { OFFERS } from '../../../server/src/protocol/offers';
import type { JobDescription } from '../../../server/src/protocol/values';
import { messageOf, sameBytes, sentence, toHex, UserError } from '../../../server/src/shared';
import { fileName } from '../editor/disk';
import type { Options } from './options';
import { askText, pick, pickUnlessNamed, tell } from './prompts';
import type { Target } from './targets';
import { tryEdit, type Tools } from './tools';

type Values = Record<string, string>;

async function askValues({ server }: Tools, job: JobDescription, target: Target): Promise<Values | undefined> {
  const values: Values = {};
  const suggested = await server.ask(JOB_CHOICES, { hex: toHex(target.bytes), job: job.id, values });
  for (const [at, { key, label, example, optional, choices }] of job.inputs.entries()) {
    const title = job.inputs.length > 1 ? `${job.title} (${at + 1}/${job.inputs.length})` : job.title;
    const offered = choices?.map((value) => ({ value, label: value })) ?? suggested[key] ?? [];
    const prompt = optional ? `${label}. Leave it empty to keep what is there.` : label;
    // Earlier answers may make sense only together with later ones, as the ends of a range do.
    const attempt = async (text: string): Promise<undefined> => {
      if (at < job.inputs.length - 1 || !text.trim()) return;
      await tryEdit(server, target, { op: 'job', job: job.id, values: { ...values, [key]: text } });
    };
    const value = offered.length
      ? (await pick(offered, title, job.description))?.value
      : await askText({ title, prompt, placeHolder: `such as ${example}` }, attempt);
    if (value === undefined) return undefined;
    values[key] = value;
  }
  return values;
}

function givenValues(job: JobDescription, options: Options): Values | undefined {
  const given = job.inputs.filter(({ key }) => options[key] !== undefined);
  return given.length ? Object.fromEntries(given.map(({ key }) => [key, String(options[key])])) : undefined;
}

/** Gives whether the EDID was changed. */
async function runJob(tools: Tools, job: JobDescription, options: Options): Promise<boolean> {
  const target = await tools.targets.toEdit(options);
  const values = target && (givenValues(job, options) ?? (await askValues(tools, job, target)));
  if (!target || !values) return false;
  const name = fileName(target.uri);
  const { bytes, notes } = await tryEdit(tools.server, target, { op: 'job', job: job.id, values }).catch((error) => {
    throw new UserError(`${job.title}: ${sentence(messageOf(error))} ${name} is unchanged.`);
  });
  if (sameBytes(bytes, target.bytes)) {
    tell(job.title, notes);
    return false;
  }
  const isPreviewed = options.preview !== false;
  if (isPreviewed) {
    const { titles, changes } = await tools.server.ask(COMPARE, { before: toHex(target.bytes), after: toHex(bytes) });
    const lead = `${name} · ${titles[0]}`;
    const sides = [{ name: 'Now' }, { name: 'After' }];
    if (!(await tools.view.confirm({ title: job.title, lead, sides, notes, changes }))) return false;
  }
  await target.replace(bytes, job.title);
  tell(`${job.title}: done`, isPreviewed ? [] : notes);
  return true;
}

export async function chooseJob(tools: Tools, options: Options): Promise<boolean> {
  const { jobs } = await tools.server.ask(OFFERS, {});
  const items = jobs.map((job) => ({ id: job.id, label: job.title, detail: job.description, job }));
  const chosen = await pickUnlessNamed(items, options.job, { what: 'job', title: 'Run a Job' });
  return chosen ? runJob(tools, chosen.job, options) : false;
}
