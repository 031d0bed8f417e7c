import { BLOCK_SIZE, fromHex } from '../bytes';
import { Edid } from '../edid';
import { UserError } from '../errors';
import { parseNumber } from '../layout';
import { listed, printable } from '../text';
import type { Input, Job } from './job';

/** A name without its case and punctuation, so that "E-AC-3" is "eac3". */
export function plainName(text: string): string {
  return text.toLowerCase().replace(/[^a-z0-9]/g, '');
}

function figure(text: string, units: readonly string[]): number {
  const value = ['', ...units].map((unit) => parseNumber(text, unit)).find((parsed) => parsed !== undefined);
  if (value !== undefined && value >= 0) return value;
  throw new UserError(`"${printable(text)}" is not a number${units.length ? ` of ${units[0]}` : ' from 0 up'}`);
}

export function otherEdid(hex: string): Edid {
  const bytes = fromHex(hex);
  if (bytes?.length && bytes.length % BLOCK_SIZE === 0) return new Edid(bytes);
  throw new UserError(`the other EDID must be whole blocks of ${BLOCK_SIZE} bytes`);
}

function valueOf({ units, isEdid, choices }: Input, text: string): Edid | number | string {
  if (units) return figure(text, units);
  if (isEdid) return otherEdid(text);
  const choice = choices ? choices.find((known) => plainName(known) === plainName(text)) : text;
  if (choice === undefined) throw new UserError(`"${printable(text)}" is not one of ${listed(choices ?? [], 'or')}`);
  return choice;
}

/** What was typed, as the job's `run` takes it. A blank counts as not given. */
export function readInputs({ id, title, inputs }: Job, typed: Readonly<Record<string, unknown>> = {}): object {
  const keys = Object.keys(inputs);
  const unknown = Object.keys(typed).find((key) => !keys.includes(key));
  if (unknown !== undefined)
    throw new UserError(`the job ${id} has no input "${printable(unknown)}"; it takes ${listed(keys) || 'none'}`);
  const textOf = (key: string): string => String(typed[key] ?? '').trim();
  const given = keys.filter(textOf);
  const missing = keys.filter((key) => !given.includes(key) && (!inputs[key].optional || !given.length));
  if (missing.length) {
    const labels = missing.map((key) => inputs[key].label);
    throw new UserError(`${title} needs: ${listed(labels, inputs[missing[0]].optional ? 'or' : 'and')}`);
  }
  return Object.fromEntries(given.map((key) => [key, valueOf(inputs[key], textOf(key))]));
}
