import { UserError } from '../../core/errors';
import type { FileFinding } from '../../core/finding';
import type { Dump, FileReading } from '../../core/formats/dump';
import { readFile } from '../../core/formats/read';
import { lineFinder, type LineAndColumn } from '../../core/lines';
import { isPanelSpec } from '../../core/spec/sniff';
import { plural } from '../../core/text';
import { findFiles, readContent, type FoundFile } from './files';
import { showProgress } from './output';
import type { ReadAhead } from './read-ahead';
import { fail } from './status';

export interface EdidInput extends FoundFile {
  readonly kind: 'edid';
  readonly content: Uint8Array;
  /** It has at least one dump, and all of them are sound. */
  readonly reading: FileReading;
}

export interface SpecInput extends FoundFile {
  readonly kind: 'spec';
  readonly text: string;
}

export type Input = EdidInput | SpecInput;

const SPEC_NAME = /\.panel\.ya?ml$/i;
const EDID_NAME = /(^|[./\\])edid(\.(hex|txt|bin|ya?ml))?$/i;
const PROGRESS_EVERY_MS = 200;
const FILES_WORTH_PROGRESS = 64;
const FILES_IN_A_BATCH = 32;
const BYTES_IN_A_BATCH = 1 << 16;

/** A file that cannot be read, with the place in it where that is known. */
export class Unreadable extends UserError {
  constructor(
    message: string,
    readonly at?: LineAndColumn,
    readonly holdsNoEdid = false,
  ) {
    super(message);
  }
}

function unreadable(reading: FileReading, problem: FileFinding | undefined): Unreadable {
  const isPlaced = reading.text !== undefined && problem && problem.span.end > 0;
  const at = isPlaced ? lineFinder(reading.text)(problem.span.start) : undefined;
  const holdsNoEdid = !reading.dumps.length && (!problem || /no-edid|empty/.test(problem.code));
  return new Unreadable(problem?.message ?? 'it holds no EDID', at, holdsNoEdid);
}

export function readInput({ path, withinFolder }: FoundFile, content = readContent(path)): Input {
  const reading = readFile(content);
  if (SPEC_NAME.test(path) || (reading.text !== undefined && isPanelSpec(reading.text))) {
    return { kind: 'spec', path, withinFolder, text: reading.text ?? new TextDecoder().decode(content) };
  }
  if (!reading.dumps.length) throw unreadable(reading, reading.problems[0]);
  const unsound = reading.dumps.find((dump) => !dump.sound);
  if (unsound) {
    throw unreadable(reading, unsound.problems.find(({ severity }) => severity === 'error') ?? unsound.problems[0]);
  }
  return { kind: 'edid', path, withinFolder, content, reading };
}

function failOn(path: string, error: unknown): void {
  const at = error instanceof Unreadable ? error.at : undefined;
  fail(at ? `${path}:${at.line}:${at.column}` : path, error);
}

/** A file may hold a damaged EDID beside sound ones. That is a failure, though the others can still be done. */
function failOnDamaged({ path, reading }: EdidInput): void {
  for (const problem of reading.problems) if (problem.severity === 'error') failOn(path, unreadable(reading, problem));
}

/** A folder may hold other things. Only a file whose name promises an EDID must have one. */
function isBystander(file: FoundFile, error: unknown): boolean {
  return (
    file.withinFolder !== undefined && error instanceof Unreadable && error.holdsNoEdid && !EDID_NAME.test(file.path)
  );
}

export interface InputCounts {
  read: number;
  failed: number;
  passedOver: number;
}

export interface InputOptions {
  /** Where the caller has found them already. */
  readonly files?: readonly FoundFile[];
  /** Has a few files read at a time, and shown to this before they are visited. Not for a command that writes. */
  readonly preview?: (inputs: readonly Input[]) => void;
  /** Gives the contents that another thread has read. Not for a command that writes. */
  readonly readAhead?: ReadAhead;
  /** The command itself tells of a damaged EDID beside sound ones. */
  readonly reportsProblems?: boolean;
}

type Attempt = Input | { readonly kind: 'failed'; readonly error: unknown };

/** Reads up to `most` files, and fewer where they are large. */
function readSome(files: readonly FoundFile[], start: number, most: number, readAhead?: ReadAhead): Attempt[] {
  const attempts: Attempt[] = [];
  for (let size = 0; attempts.length < most && start + attempts.length < files.length && size < BYTES_IN_A_BATCH;) {
    try {
      const index = start + attempts.length;
      const input = readInput(files[index], readAhead?.(index));
      size += input.kind === 'edid' ? input.content.length : input.text.length;
      attempts.push(input);
    } catch (error) {
      attempts.push({ kind: 'failed', error });
    }
  }
  return attempts;
}

/** Visits the files one by one. One that fails is named, and does not stop the others. */
async function forEachFile(
  files: readonly FoundFile[],
  visit: (input: Input) => Promise<void> | void,
  { preview, readAhead, reportsProblems }: InputOptions = {},
): Promise<InputCounts> {
  const counts = { read: 0, failed: 0, passedOver: 0 };
  let nextProgress = Date.now() + PROGRESS_EVERY_MS * 2;
  for (let index = 0; index < files.length;) {
    const attempts = readSome(files, index, preview ? FILES_IN_A_BATCH : 1, readAhead);
    preview?.(attempts.filter((attempt) => attempt.kind !== 'failed'));
    for (const attempt of attempts) {
      const file = files[index++];
      try {
        if (attempt.kind === 'failed') throw attempt.error;
        if (attempt.kind === 'edid' && !reportsProblems) failOnDamaged(attempt);
        const working = visit(attempt);
        if (working) await working;
        counts.read++;
      } catch (error) {
        if (isBystander(file, error)) counts.passedOver++;
        else {
          counts.failed++;
          failOn(file.path, error);
        }
      }
    }
    if (index >= FILES_WORTH_PROGRESS && Date.now() > nextProgress) {
      showProgress(`${index} of ${files.length} files`);
      nextProgress = Date.now() + PROGRESS_EVERY_MS;
    }
  }
  return counts;
}

export async function forEachInput(
  paths: readonly string[],
  visit: (input: Input) => Promise<void> | void,
  options: InputOptions = {},
): Promise<InputCounts> {
  const counts = await forEachFile(options.files ?? findFiles(paths), visit, options);
  if (!counts.read && !process.exitCode) fail(paths.join(', '), 'no EDID or panel spec is there');
  return counts;
}

/** Runs `use` on one named file. */
export async function withInput(path: string, use: (input: Input) => Promise<void> | void): Promise<void> {
  await forEachFile([{ path }], use);
}

export function edidInput(input: Input): EdidInput {
  if (input.kind === 'edid') return input;
  throw new UserError('it is a panel spec, not an EDID; "edid build" makes an EDID from it');
}

/** All EDIDs of a file, or the one that `--index` picks. */
export function chosenDumps({ reading: { dumps } }: EdidInput, index: number | undefined): readonly Dump[] {
  if (index === undefined) return dumps;
  if (index < dumps.length) return [dumps[index]];
  throw new UserError(`--index ${index} is past its ${plural(dumps.length, 'EDID')}; the first is 0`);
}

export function onlyDump(input: EdidInput, index: number | undefined): Dump {
  const dumps = chosenDumps(input, index);
  if (dumps.length > 1)
    throw new UserError(`it holds ${dumps.length} EDIDs; pick one with --index 0 to ${dumps.length - 1}`);
  return dumps[0];
}

/** The file, and which of its EDIDs where it has several. */
export function dumpName({ path, reading: { dumps } }: EdidInput, dump: Dump): string {
  return dumps.length > 1 ? `${path} [${dumps.indexOf(dump)}]` : path;
}
