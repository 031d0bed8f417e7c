import { InvalidArgumentError, type Command } from 'commander';
import type { Edit } from '../core/edits/edit';
import { ALL_JOBS } from '../core/jobs';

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
  return edits;
}
