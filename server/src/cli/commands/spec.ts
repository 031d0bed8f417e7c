import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { changeEdid, EdidDocument, Unreadable } from '../../core/document';
import { UserError } from '../../core/errors';
import { lineFinder } from '../../core/lines';
import { buildEdid, exportPanel, parseSpec, type ParsedSpec, type TimingSource } from '../../core/spec';
import { printable } from '../../core/text';
import { causeOf } from '../../disk/causes';
import { identity, readContent, STANDARD_STREAM } from '../io/files';
import { edidInput, onlyDump, readInput, withInput, type Input, type SpecInput } from '../io/inputs';
import { print, printJson, say } from '../io/output';
import { saveInPlace, writeResult } from '../io/save';
import { writeNewEdid } from './convert';

export interface OutputOptions {
  readonly output?: string;
  readonly index?: number;
}

interface SourceOptions extends OutputOptions {
  readonly from?: TimingSource;
}

type Linked = { bytes: Uint8Array } | { missing: string } | undefined;

/** Tells nothing of the content of a file that is not an EDID. */
export function linkedEdid({ path }: SpecInput, spec: ParsedSpec): Linked {
  if (spec.edidPath === undefined) return undefined;
  try {
    const target = resolve(dirname(path), spec.edidPath);
    const dump = statSync(target).isFile()
      ? new EdidDocument(readContent(target)).dumps.find(({ sound }) => sound)
      : undefined;
    return dump ? { bytes: dump.bytes } : { missing: 'it holds no readable EDID' };
  } catch (error) {
    return { missing: causeOf(error) };
  }
}

/** Going on without an EDID that the spec names would quietly give other bytes. */
function requireLinked(input: SpecInput, spec: ParsedSpec): Uint8Array | undefined {
  const linked = linkedEdid(input, spec);
  if (!linked || 'bytes' in linked) return linked?.bytes;
  throw new UserError(`its EDID, ${spec.edidPath}, cannot be read: ${linked.missing}`);
}

/** A result must not replace these. */
function filesOf({ path }: Input, spec: ParsedSpec | undefined): string[] {
  return spec?.edidPath === undefined ? [path] : [path, resolve(dirname(path), spec.edidPath)];
}

function specInput(input: Input): SpecInput {
  if (input.kind === 'spec') return input;
  throw new UserError('it is an EDID, not a panel spec; "edid draft" makes a spec from it');
}

function keyLines(value: unknown, path: string): string[] {
  const isNested =
    typeof value === 'object' && value !== null && Object.values(value).some((part) => typeof part === 'object');
  if (!isNested && path) return [`${path}: ${typeof value === 'string' ? value : JSON.stringify(value)}`];
  return Object.entries(value ?? {}).flatMap(([key, part]) =>
    keyLines(part, Array.isArray(value) ? `${path}[${key}]` : path ? `${path}.${key}` : key),
  );
}

export function decodeSpec({ path, text }: SpecInput, json: boolean): void {
  const { data, problems } = parseSpec(text);
  if (data === undefined) throw new Unreadable(problems[0].message, lineFinder(text)(problems[0].span.start));
  if (json) printJson({ file: path, index: 0, spec: data });
  else for (const line of keyLines(data, '')) print(printable(line));
}

export async function build(path: string, { output = STANDARD_STREAM, from }: SourceOptions): Promise<void> {
  await withInput(path, async (found) => {
    const input = specInput(found);
    const spec = parseSpec(input.text);
    const linked = linkedEdid(input, spec);
    // The first build of a spec may well make the very file that it links.
    const makesLinked = spec.edidPath !== undefined && identity(resolve(dirname(path), spec.edidPath)) === identity(output);
    const start =
      makesLinked && linked && 'missing' in linked && !existsSync(output) ? undefined : requireLinked(input, spec);
    const { bytes, notes } = buildEdid(spec, start, from);
    if (makesLinked && start) {
      // Its comments and its form stay.
      const target = edidInput(readInput({ path: output }));
      await saveInPlace(target, changeEdid(target.document, target.document.dumps[0], bytes));
    } else await writeNewEdid(bytes, output, makesLinked ? [path] : filesOf(input, spec));
    for (const note of notes) say(printable(`${path}: ${note}`));
  });
}

export async function exportTo(path: string, options: SourceOptions & { readonly to: string }): Promise<void> {
  await withInput(path, async (input) => {
    const spec = input.kind === 'spec' ? parseSpec(input.text) : undefined;
    const edid = input.kind === 'edid' ? onlyDump(input, options.index).bytes : spec && requireLinked(input, spec);
    const { text, warnings } = exportPanel(options.to, { spec, edid, from: options.from });
    await writeResult(options.output ?? STANDARD_STREAM, text, filesOf(input, spec));
    for (const warning of warnings) say(printable(`${path}: ${warning}`));
  });
}
