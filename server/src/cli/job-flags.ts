import { InvalidArgumentError, type Command } from 'commander';
import { toHex } from '../core/bytes';
import type { Edit } from '../core/edits/edit';
import { UserError } from '../core/errors';
import { ALL_JOBS, requireJob } from '../core/jobs';
import { printable } from '../core/text';
import { causeOf } from '../disk/causes';

function asHelp(text: string): string {
  return text.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase()).replace(/\.$/, '');
}

/** Flags of one job that stand side by side are one change: alone, one end of a range might cross the other. */
function addInput(edits: Edit[], id: string, key: string, value: string): void {
  const last = edits.at(-1);
  if (last?.op === 'job' && last.job === id && !(key in last.values))
    edits[edits.length - 1] = { ...last, values: { ...last.values, [key]: value } };
  else edits.push({ op: 'job', job: id, values: { [key]: value } });
}

async function hexOfFile(path: string): Promise<string> {
  const { edidInput, onlyDump, readInput } = await import('./io/inputs');
  try {
    return toHex(onlyDump(edidInput(readInput({ path })), undefined).bytes);
  } catch (error) {
    throw new UserError(printable(`${path}: ${causeOf(error)}`));
  }
}

/** Puts the EDID in the place of its file's name. A job that names none takes the next one named, or else the last. */
async function withOtherEdids(edits: readonly Edit[]): Promise<Edit[]> {
  const hexes = new Map<string, string>();
  const result: Edit[] = [];
  for (const [at, edit] of edits.entries()) {
    const key = edit.op === 'job' && Object.entries(requireJob(edit.job).inputs).find(([, { isEdid }]) => isEdid)?.[0];
    if (!key) {
      result.push(edit);
      continue;
    }
    const alike = (others: readonly Edit[]): Readonly<Record<string, string>>[] =>
      others.flatMap((other) => (other.op === 'job' && other.job === edit.job ? [other.values] : []));
    const path = [...alike(edits.slice(at)), ...alike(edits).reverse()].find((values) => key in values)?.[key];
    if (path === undefined) throw new UserError(`name the other EDID with ${requireJob(edit.job).inputs[key].flag}`);
    if (!hexes.has(path)) hexes.set(path, await hexOfFile(path));
    const isFileAlone = (values: object): boolean => Object.keys(values).join() === key;
    if (isFileAlone(edit.values) && !alike(edits).every(isFileAlone)) continue;
    result.push({ ...edit, values: { ...edit.values, [key]: hexes.get(path) ?? '' } });
  }
  return result;
}

/** Adds the jobs' flags to a command. The list that it gives fills with edits in the order of the flags. */
export function addJobFlags(command: Command): readonly Edit[] {
  const edits: Edit[] = [];
  command.optionsGroup('Jobs, done in the order given:');
  command.option('--set <path=value>', 'set a field; "edid decode --fields" lists the paths', (assignment) => {
    const at = assignment.indexOf('=');
    if (at < 1) throw new InvalidArgumentError('Write it as PATH=VALUE, such as base.gamma=2.2.');
    edits.push({ op: 'set', path: assignment.slice(0, at).trim(), value: assignment.slice(at + 1) });
  });
  command.option('--remove <path>', 'remove a descriptor, data block, list entry or block', (path) => {
    edits.push({ op: 'remove', path });
  });
  for (const job of ALL_JOBS) {
    const { id, title, description } = job;
    const inputs = Object.entries(job.inputs);
    if (job.flag)
      command.option(job.flag, asHelp(description), () => void edits.push({ op: 'job', job: id, values: {} }));
    for (const [key, { flag, label }] of inputs) {
      const help = inputs.length > 1 ? `${asHelp(title)}: ${asHelp(label)}` : asHelp(description);
      command.option(flag, help, (value) => addInput(edits, id, key, value));
    }
  }
  command.hook('preAction', async () => void edits.splice(0, Infinity, ...(await withOtherEdids(edits))));
  return edits;
}
