import { toHex } from '../bytes';
import type { Edid } from '../edid';
import { UserError } from '../errors';
import { listed, printable } from '../text';
import type { Edit, JobChoice, JobDescription } from '../edits/edit';
import { ADD_HDR } from './add-hdr';
import { ADD_MODE } from './add-mode';
import { ADD_PART } from './add-part';
import { ADD_FREESYNC, ADD_VRR } from './add-vrr';
import { ADD_AUDIO, REMOVE_AUDIO } from './audio';
import { MAX_CLOCK, MAX_MODE } from './caps';
import { DROP_420, FORCE_RGB } from './color';
import { COPY } from './copy';
import { COPY_HDR, SET_HDR } from './hdr';
import { SET_NAME, SET_SERIAL, SET_SIZE, STRIP_SERIAL } from './identity';
import { otherEdid } from './inputs';
import type { Job } from './job';
import { SET_LINK } from './link';
import { PREFER_MODE } from './prefer-mode';
import { KEEP_MODE, REMOVE_MODE } from './remove-mode';
import { SET_CONNECTOR } from './set-connector';
import { SET_VRR } from './vrr';

/** In the order of the menus. */
export const ALL_JOBS: readonly Job[] = [
  FORCE_RGB,
  DROP_420,
  ADD_MODE,
  REMOVE_MODE,
  PREFER_MODE,
  KEEP_MODE,
  MAX_MODE,
  MAX_CLOCK,
  ADD_VRR,
  ADD_FREESYNC,
  SET_VRR,
  ADD_HDR,
  SET_HDR,
  COPY_HDR,
  ADD_AUDIO,
  REMOVE_AUDIO,
  SET_LINK,
  SET_CONNECTOR,
  SET_SIZE,
  SET_NAME,
  SET_SERIAL,
  STRIP_SERIAL,
  COPY,
  ADD_PART,
];

/** The jobs as plain data, for menus and forms. */
export const JOBS: readonly JobDescription[] = ALL_JOBS.map(({ id, title, description, inputs }) => ({
  id,
  title,
  description,
  inputs: Object.entries(inputs).map(([key, { label, example, optional, choices, isEdid }]) => ({
    key,
    label,
    example,
    optional,
    choices,
    isEdid,
  })),
}));

export function requireJob(id: string): Job {
  const found = ALL_JOBS.find((known) => known.id === id);
  if (found) return found;
  throw new UserError(`there is no job "${printable(id)}"; there are ${listed(ALL_JOBS.map((known) => known.id))}`);
}

/** The edit that runs a job on typed inputs: texts, numbers, and a source from which `read` gets another EDID. */
export function jobEdit(id: string, inputs: object, read: (source: unknown) => Uint8Array): Edit {
  const described = requireJob(id).inputs;
  const asText = (key: string, value: unknown): string =>
    value && described[key]?.isEdid ? toHex(read(value)) : String(value ?? '');
  const values = Object.entries(inputs ?? {}).map(([key, value]) => [key, asText(key, value)]);
  return { op: 'job', job: id, values: Object.fromEntries(values) };
}

/** The answers that an EDID suggests, for each input that has any. */
export function jobChoices(
  edid: Edid,
  id: string,
  typed: Readonly<Record<string, string>> = {},
): Record<string, JobChoice[]> {
  const inputs = Object.entries(requireJob(id).inputs);
  const other = inputs.find(([, { isEdid }]) => isEdid)?.[0];
  if (other && !typed[other]) return {};
  const subject = other ? otherEdid(typed[other]) : edid;
  return Object.fromEntries(inputs.flatMap(([key, input]) => (input.suggest ? [[key, input.suggest(subject)]] : [])));
}
