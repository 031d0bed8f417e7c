import { statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { sameBytes } from '../../core/bytes';
import type { Exported, Output } from '../../core/document';
import { UserError } from '../../core/errors';
import { printable } from '../../core/text';
import { writeAllAtomically, type FileToWrite } from '../../disk/write';
import { isStandardInput, isStandardOutput, STANDARD_STREAM } from './files';
import type { EdidInput } from './inputs';
import { finishOutput, printRaw, say, stdoutIsTerminal } from './output';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function end(signal: NodeJS.Signals): void {
  for (const name of ENDING_SIGNALS) process.off(name, end);
  finishOutput();
  process.kill(process.pid, signal);
}

/** Ctrl+C takes effect once the files are whole and no temporary one is left. */
export async function writeFiles(files: readonly FileToWrite[]): Promise<void> {
  for (const name of ENDING_SIGNALS) process.on(name, end);
  try {
    writeAllAtomically(files);
  } finally {
    // Node hears of a signal only between two turns of its loop.
    await setImmediate();
    await setImmediate();
    for (const name of ENDING_SIGNALS) process.off(name, end);
  }
}

/** By any of its names and links. */
export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }));
  return a !== undefined && b !== undefined && a.isFile() && a.dev === b.dev && a.ino === b.ino;
}

/** Writes a file, or to standard output. It never replaces one of the `inputs` that the result was made from. */
export async function writeResult(
  path: string,
  content: Uint8Array | string,
  inputs: readonly string[],
): Promise<void> {
  if (!isStandardOutput(path)) {
    if (inputs.some((input) => !isStandardInput(input) && isSameFile(input, path)))
      throw new UserError(`${path} is an input, and would be overwritten; name another file`);
    await writeFiles([{ path, content }]);
  } else if (stdoutIsTerminal && typeof content !== 'string' && content.includes(0)) {
    throw new UserError('the result is binary, which a terminal cannot show; name a file with -o, or use a pipe');
  } else printRaw(content);
}

export function sayNotes(name: string, notes: readonly string[]): void {
  for (const note of notes) say(printable(`${name}: ${note}`));
}

/** Writes what `exportEdid` or `saveAs` gave, and tells the user what they said of it. */
export async function writeExported(
  path: string,
  { content, notes }: Exported,
  inputs: readonly string[],
): Promise<void> {
  await writeResult(path, content, inputs);
  sayNotes(isStandardOutput(path) ? (inputs[0] ?? 'edid') : path, notes);
}

/** A file that has not changed is not touched. What came from standard input goes to standard output. */
export async function saveInPlace({ path, document }: EdidInput, { content, notes }: Output): Promise<void> {
  if (isStandardInput(path)) await writeResult(STANDARD_STREAM, content, []);
  else if (!sameBytes(content, document.content)) await writeFiles([{ path, content, expected: document.content }]);
  sayNotes(path, notes);
}
