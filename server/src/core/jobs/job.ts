import { UserError } from '../errors';
import { parseNumber } from '../layout';
import { printable } from '../text';
import type { Draft } from '../edits/draft';
import type { JobDescription } from '../edits/edit';

/** What the user typed for each input. An optional one that was left blank is absent. */
export type JobValues = Readonly<Partial<Record<string, string>>>;

export interface Job extends JobDescription {
  /** Throws a UserError where it cannot be done. */
  run(draft: Draft, values: JobValues): void;
}

/** A figure that a user typed, or undefined where they gave none. */
export function figure(text: string | undefined, unit: string): number | undefined {
  if (text === undefined) return undefined;
  const value = parseNumber(text, unit);
  if (value === undefined || value < 0) throw new UserError(`"${printable(text)}" is not a number of ${unit}`);
  return value;
}
