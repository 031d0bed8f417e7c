import { EdidDocument, Unreadable } from '../../core/document/document';
import { UserError } from '../../core/errors';
import type { Dump } from '../../core/formats/dump';
import { isPanelSpec } from '../../core/spec/sniff';
import { findFiles, readContent, type FoundFile } from './files';
import { showProgress } from './output';
import { fail } from './status';

export interface EdidInput extends FoundFile {
  readonly kind: 'edid';
  /** It has at least one EDID, and all of them are sound. */
  readonly document: EdidDocument;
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

export function readInput({ path, withinFolder }: FoundFile, content = readContent(path)): Input {
  const document = new EdidDocument(content);
  const { text, dumps } = document;
  if (SPEC_NAME.test(path) || (text !== undefined && isPanelSpec(text))) {
    return { kind: 'spec', path, withinFolder, text: text ?? new TextDecoder().decode(content) };
  }
  if (!dumps.length || dumps.some(({ sound }) => !sound)) throw document.failures[0];
  return { kind: 'edid', path, withinFolder, document };
}

export function failOn(path: string, error: unknown): void {
  fail(path, error, error instanceof Unreadable ? error.at : undefined);
}

/** A file may hold a damaged EDID beside sound ones. That is a failure, though the others can still be done. */
export function failOnDamaged({ path, document }: EdidInput): void {
  for (const failure of document.failures) failOn(path, failure);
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
  /** The command itself tells of a damaged EDID beside sound ones. */
  readonly reportsProblems?: boolean;
}

type Attempt = Input | { readonly kind: 'failed'; readonly error: unknown };

/** Reads up to `most` files, and fewer where they are large. */
function readSome(files: readonly FoundFile[], start: number, most: number): Attempt[] {
  const attempts: Attempt[] = [];
  for (let size = 0; attempts.length < most && start + attempts.length < files.length && size < BYTES_IN_A_BATCH;) {
    try {
      const input = readInput(files[start + attempts.length]);
      size += input.kind === 'edid' ? input.document.content.length : input.text.length;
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
  { preview, reportsProblems }: InputOptions = {},
): Promise<InputCounts> {
  const counts = { read: 0, failed: 0, passedOver: 0 };
  let nextProgress = Date.now() + PROGRESS_EVERY_MS * 2;
  for (let index = 0; index < files.length;) {
    const attempts = readSome(files, index, preview ? FILES_IN_A_BATCH : 1);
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
  if (!counts.read && !process.exitCode) for (const path of paths) fail(path, 'no EDID or panel spec is there');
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

/** The one EDID of a file, where identical copies count as one, or the one that `--index` picks. */
export function onlyDump({ document }: EdidInput, index: number | undefined): Dump {
  return document.only(index, '--index');
}

/** The file, and which of its EDIDs where it has several. */
export function dumpName({ path, document: { dumps } }: EdidInput, dump: Dump): string {
  return dumps.length > 1 ? `${path} [${dumps.indexOf(dump)}]` : path;
}
