import { Edid } from './core/edid';
import { applyEdits } from './core/jobs/apply';
import type { Edit, EditResult } from './core/edits/edit';
import { UserError } from './core/errors';
import type { Dump } from './core/formats/dump';
import { readFile, readText } from './core/formats/read';
import { writeForm } from './core/formats/write';
import { lineFinder } from './core/lines';
import { diffEdids, type FieldChange } from './core/present/diff';
import { decodedJson, findingJson, type DecodedJson, type FindingJson } from './core/present/json';
import { checkEdid } from './core/rules/check';
import { repair, type AppliedFix, type RepairOptions } from './core/rules/repair';

export { UserError };
export type { AppliedFix, DecodedJson, Edit, EditResult, FieldChange, FindingJson, RepairOptions };
export type { FieldJson, ModeJson } from './core/present/json';
export type { Summary } from './core/facts/summary';

/** A file's content in any form that the command reads: its bytes, or its text. */
export type Source = Uint8Array | string;

export type Form =
  'bin' | 'hex' | 'c' | 'dts' | 'ihex' | 'srec' | 'reg' | 'inf' | 'base64' | 'mem' | 'coe' | 'mif' | 'table' | 'yaml';

function dumpsOf(source: Source): readonly Dump[] {
  const reading = typeof source === 'string' ? { ...readText(source), text: source } : readFile(source);
  const unsound = reading.dumps.find(({ sound }) => !sound);
  if (reading.dumps.length && !unsound) return reading.dumps;
  const problem = (unsound ?? reading).problems.find(({ severity }) => severity === 'error');
  const line =
    problem?.span.end && reading.text !== undefined ? lineFinder(reading.text)(problem.span.start).line : undefined;
  throw new UserError(`${line ? `Line ${line}: ` : ''}${problem?.message ?? 'It holds no EDID.'}`);
}

function onlyEdid(source: Source): Uint8Array {
  const dumps = dumpsOf(source);
  if (dumps.length > 1) throw new UserError(`It holds ${dumps.length} EDIDs. Pick one of those that read() gives.`);
  return dumps[0].bytes;
}

/** The bytes of every EDID in a source. Like all functions here, it throws a UserError that names the cause. */
export function read(source: Source): Uint8Array[] {
  return dumpsOf(source).map(({ bytes }) => bytes);
}

/** What an EDID says, as `edid decode --json` prints it. */
export function decode(source: Source, options: { readonly fields?: boolean } = {}): DecodedJson {
  return decodedJson(new Edid(onlyEdid(source)), options.fields ?? false);
}

/** The faults of an EDID's bytes, as `edid check --json` prints them. */
export function check(source: Source, options: { readonly ignored?: readonly string[] } = {}): FindingJson[] {
  return checkEdid(new Edid(onlyEdid(source)), options.ignored).map((finding) => findingJson(finding));
}

/** The EDID with its checksums set, and any other fixes that are asked for. */
export function fix(
  source: Source,
  options: RepairOptions = {},
): { bytes: Uint8Array; applied: readonly AppliedFix[] } {
  const { bytes, applied } = repair(onlyEdid(source), options);
  return { bytes, applied };
}

/** The EDID after all of the edits. The source is not changed. */
export function edit(source: Source, ...edits: readonly Edit[]): EditResult {
  return applyEdits(onlyEdid(source), edits);
}

export function diff(before: Source, after: Source): FieldChange[] {
  return diffEdids(new Edid(onlyEdid(before)), new Edid(onlyEdid(after)));
}

/** The content of a file that holds the EDID in a form. `name` names it where the form does, as in C. */
export function convert(
  source: Source,
  form: Form,
  options: { readonly name?: string; readonly csv?: boolean } = {},
): Uint8Array {
  return writeForm(form, onlyEdid(source), options);
}
