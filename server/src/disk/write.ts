import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { sameBytes } from '../core/bytes';
import { UserError } from '../core/errors';
import { causeOf } from './causes';

export interface FileToWrite {
  readonly path: string;
  readonly content: Uint8Array | string;
  /** What it held when it was read. If it holds anything else by now, nothing is written. */
  readonly expected?: Uint8Array;
}

/** A file whose new content is ready. */
interface Staged {
  readonly temporary?: string;
  commit(): void;
}

/** Where a link leads, even to a file that is not there yet. */
function destinationOf(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return destinationOf(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function writeTemporary(temporary: string, content: Uint8Array | string, old: fs.Stats | undefined): void {
  const descriptor = fs.openSync(temporary, 'wx');
  try {
    fs.writeFileSync(descriptor, content);
    if (!old) return;
    if (process.getuid?.() === 0) fs.fchownSync(descriptor, old.uid, old.gid);
    fs.fchmodSync(descriptor, old.mode);
    fs.fsyncSync(descriptor);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** A rename would part a file from its other names. The whole copy beside it has shown that there is room. */
function overwrite(path: string, content: Uint8Array | string): void {
  fs.writeFileSync(path, content, { flag: 'r+' });
  fs.truncateSync(path, Buffer.byteLength(content));
}

/** Windows renames nothing over a file that is open, though the program that has it may well allow writing. */
function replace(target: string, temporary: string, content: Uint8Array | string): void {
  try {
    fs.renameSync(temporary, target);
  } catch (error) {
    if (process.platform !== 'win32' || !fs.existsSync(target)) throw error;
    overwrite(target, content);
  }
}

/** Node would make such a file, which other programs then cannot open or delete. A colon makes a hidden stream. */
const BARRED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|[<>:"|?*]|[. ]$/i;

function stage({ path, content, expected }: FileToWrite): Staged {
  if (process.platform === 'win32' && BARRED_ON_WINDOWS.test(basename(resolve(path))))
    throw new UserError('Windows does not allow a file of that name');
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw new UserError('it is a folder');
  if (old && !old.isFile()) {
    if (expected)
      throw new UserError('it is a pipe or a device, which cannot be changed in place; name a file with -o');
    return { commit: () => fs.writeFileSync(path, content) };
  }
  if (old) {
    // A rename would replace a read-only file too.
    if (!(old.mode & 0o222)) throw new UserError('it is read-only');
    fs.accessSync(path, fs.constants.W_OK);
  }
  if (expected && !(old && sameBytes(fs.readFileSync(path), expected))) {
    throw new UserError('it has changed since it was read, and was left as it is; try again');
  }
  const target = destinationOf(path);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
  writeTemporary(temporary, content, old);
  return {
    temporary,
    commit: () => (old && old.nlink > 1 ? overwrite(target, content) : replace(target, temporary, content)),
  };
}

/** Each file holds all of its old content or all of the new, and none is touched until all are ready. Modes and links stay. */
export function writeAllAtomically(files: readonly FileToWrite[]): void {
  const staged: Staged[] = [];
  const naming = (path: string, step: () => unknown): void => {
    try {
      step();
    } catch (error) {
      throw new UserError(`cannot write ${path}: ${causeOf(error)}`);
    }
  };
  try {
    for (const file of files) naming(file.path, () => staged.push(stage(file)));
    staged.forEach(({ commit }, at) => naming(files[at].path, commit));
  } finally {
    for (const { temporary } of staged) if (temporary) fs.rmSync(temporary, { force: true });
  }
}

export function writeAtomically(path: string, content: Uint8Array | string, expected?: Uint8Array): void {
  writeAllAtomically([{ path, content, expected }]);
}
