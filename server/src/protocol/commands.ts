import type { JobChoice } from '../core/edits/edit';
import type { FieldChange } from '../core/present/diff';
import type { OnBytes } from './editor';
import { request } from './request';

export interface FieldEntry {
  readonly path: string;
  readonly name: string;
  readonly text: string;
  /** The names of the records around it, from its block inwards. */
  readonly trail: readonly string[];
}

export interface Comparison {
  readonly titles: readonly [before: string, after: string];
  readonly changes: readonly FieldChange[];
}

export const TITLES = request<{ readonly hexes: readonly string[] }, string[]>('commands/titles');
export const FIELDS = request<OnBytes, FieldEntry[]>('commands/fields');
/** By input. One that takes free text has none. */
export const JOB_CHOICES = request<
  OnBytes & { readonly job: string; readonly values: Readonly<Record<string, string>> },
  Partial<Record<string, JobChoice[]>>
>('commands/jobChoices');
export const COMPARE = request<{ readonly before: string; readonly after: string }, Comparison>('commands/compare');
