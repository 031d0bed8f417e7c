// The package ships the types of this file and of `public` alone, so its signatures name no others.
import { requireKnownCode } from '../core/catalog';
import { edidOf, exportEdid, wholeBytes, withoutGaps } from '../core/document';
import { editDump } from '../core/document/change';
import { diffEdids } from '../core/present/diff';
import { decodedJson, findingJson } from '../core/present/json';
import { checkEdid } from '../core/rules/check';
import { repair } from '../core/rules/repair';
import type { AppliedFix, Edit, EditResult, RepairOptions } from '../public/edits';
import type { ConvertOptions, EdidFile, Form, Source } from '../public/file';
import type { DecodedJson, FieldChange, FindingJson } from '../public/json';
import { UserError } from '../public/user-error';
import { documentOf, fileOf, onlyDump, requireReadable } from './file';

export type * from '../public/edits';
export type * from '../public/file';
export type * from '../public/job-inputs';
export type * from '../public/json';
export type * from '../public/linux';
export { UserError };

/** A whole file of any form, with every EDID in it and every problem. What cannot be read is among those problems, and is not thrown. */
export function open(source: Source): EdidFile {
  return fileOf(documentOf(source));
}

/** The bytes of every EDID in a source. Like the functions below, it throws a UserError that names the cause. */
export function read(source: Source): Uint8Array[] {
  return requireReadable(documentOf(source)).dumps.map((dump) => withoutGaps(dump).bytes);
}

/** What an EDID says, as `edid decode --json` prints it. */
export function decode(source: Source, options: { readonly fields?: boolean } = {}): DecodedJson {
  return decodedJson(edidOf(onlyDump(source)), options.fields ?? false);
}

/** The faults of an EDID's bytes, as `edid check --json` prints them. */
export function check(source: Source, options: { readonly ignored?: readonly string[] } = {}): FindingJson[] {
  return checkEdid(edidOf(onlyDump(source)), options.ignored).map((finding) => findingJson(finding));
}

/** The EDID with its checksums set, and any other fixes that are asked for. */
export function fix(
  source: Source,
  options: RepairOptions = {},
): { bytes: Uint8Array; applied: readonly AppliedFix[]; notes: readonly string[] } {
  options.rules?.forEach(requireKnownCode);
  const dump = withoutGaps(onlyDump(source));
  const { bytes, applied, notes, damage } = repair(dump.bytes, options, dump.absentBlocks);
  if (damage) throw new UserError(damage);
  return { bytes, applied, notes };
}

/** The EDID after all of the edits. The source is not changed. */
export function edit(source: Source, ...edits: readonly Edit[]): EditResult {
  const { bytes, notes } = editDump(withoutGaps(onlyDump(source)), edits);
  return { bytes, notes };
}

export function diff(before: Source, after: Source): FieldChange[] {
  return diffEdids(edidOf(onlyDump(before)), edidOf(onlyDump(after)));
}

/** The content of a file that holds the EDID in a form. */
export function convert(source: Source, form: Form, options: ConvertOptions = {}): Uint8Array {
  return exportEdid(wholeBytes(onlyDump(source)), form, options).content;
}
