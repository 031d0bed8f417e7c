import { UserError } from '../errors';
import { listed, printable } from '../text';
import type { Draft } from '../edits/draft';
import type { JobDescription } from '../edits/edit';
import { ADD_MODE } from './add-mode';
import { ADD_AUDIO, REMOVE_AUDIO } from './audio';
import { DROP_420, FORCE_RGB } from './color';
import { COPY_HDR, SET_HDR } from './hdr';
import { SET_NAME, SET_SERIAL, SET_SIZE, STRIP_SERIAL } from './identity';
import type { Job } from './job';
import { PREFER_MODE } from './prefer-mode';
import { KEEP_MODE, REMOVE_MODE } from './remove-mode';
import { SET_VRR } from './vrr';

const ALL_JOBS: readonly Job[] = [
  FORCE_RGB,
  DROP_420,
  ADD_MODE,
  REMOVE_MODE,
  PREFER_MODE,
  KEEP_MODE,
  SET_VRR,
  SET_HDR,
  COPY_HDR,
  SET_SIZE,
  SET_NAME,
  SET_SERIAL,
  STRIP_SERIAL,
  ADD_AUDIO,
  REMOVE_AUDIO,
];

export const JOBS: readonly JobDescription[] = ALL_JOBS.map(({ run: _run, ...description }) => description);

export function runJob(draft: Draft, id: string, typed: Readonly<Record<string, string>>): void {
  const job = ALL_JOBS.find((known) => known.id === id);
  if (!job)
    throw new UserError(`there is no job "${printable(id)}"; there are ${listed(ALL_JOBS.map((known) => known.id))}`);
  const given = job.inputs.filter(({ key }) => String(typed[key] ?? '').trim());
  const missing = job.inputs.filter((input) => !given.includes(input) && (!input.optional || !given.length));
  if (missing.length) {
    throw new UserError(
      `${job.title} needs: ${listed(
        missing.map(({ label }) => label),
        missing[0].optional ? 'or' : 'and',
      )}`,
    );
  }
  job.run(draft, Object.fromEntries(given.map(({ key }) => [key, String(typed[key]).trim()])));
}
