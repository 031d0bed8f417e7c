import fs from 'node:fs';
import { basename, resolve, sep } from 'node:path';
import { UserError } from '../../core/errors';
import { MAX_FILE_BYTES } from '../../core/formats/read';
import { fail } from './status';

export const STANDARD_STREAM = '-';
/** By these names too, since a socket cannot be opened anew, and a redirected file must not be replaced. */
export const isStandardInput = (path: string): boolean => /^(-|\/dev\/stdin|\/(dev|proc\/self)\/fd\/0)$/.test(path);
export const isStandardOutput = (path: string): boolean => /^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/.test(path);

/** Two names that differ only in case are one file on Windows and macOS. */
export function identity(path: string): string {
  return process.platform === 'linux' ? resolve(path) : resolve(path).toLowerCase();
}

const SKIPPED_FOLDERS = /^(\..+|node_modules)$/;

export interface FoundFile {
  readonly path: string;
  /** Its path below the folder that it was found in; absent for a file that the user named. */
  readonly withinFolder?: string;
}

function addFolder(folder: string, within: string, found: FoundFile[]): void {
  const prefix = folder.endsWith(sep) || folder.endsWith('/') ? folder : folder + sep;
  const entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const entry of entries) {
    const path = prefix + entry.name;
    try {
      if (entry.isDirectory()) {
        if (!SKIPPED_FOLDERS.test(entry.name)) addFolder(path, within + entry.name + sep, found);
      } else if (entry.isFile() || (entry.isSymbolicLink() && fs.statSync(path).isFile())) {
        found.push({ path, withinFolder: within + entry.name });
      }
    } catch (error) {
      fail(path, error);
    }
  }
}

/** Windows' shells leave `*` and `?` to the program. As there, they count in the last part of a path. */
function expanded(path: string): string[] {
  const pattern = basename(path);
  if (process.platform !== 'win32' || !/[*?]/.test(pattern)) return [path];
  const folder = path.slice(0, path.lastIndexOf(pattern));
  const source = pattern.replace(/\*+|\W/g, (sign) => (sign[0] === '*' ? '.*' : sign === '?' ? '.' : `\\${sign}`));
  const names = fs.readdirSync(folder || '.').filter((name) => new RegExp(`^${source}$`, 'i').test(name));
  return names.length ? names.sort().map((name) => folder + name) : [path];
}

/** The files that some PATH arguments stand for. Links to folders are not followed inside a folder. */
export function findFiles(paths: readonly string[]): FoundFile[] {
  const found: FoundFile[] = [];
  for (const given of paths) {
    try {
      for (const path of expanded(given)) {
        if (!isStandardInput(path) && fs.statSync(path).isDirectory()) addFolder(path, '', found);
        else found.push({ path });
      }
    } catch (error) {
      fail(given, error);
    }
  }
  return found;
}

const CHUNK_SIZE = 1 << 14;
/** Small files lie side by side in one allocation, since making one for each costs as much as reading it. */
let slab = new Uint8Array(0);
let slabUsed = 0;

/** Reads into the free part of the slab, and gives how many bytes came. */
function readChunk(descriptor: number): number {
  for (;;) {
    try {
      return fs.readSync(descriptor, slab, slabUsed, slab.length - slabUsed, null);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** Reads to the end whatever size the file reports, since a connected display's EDID reports 0. */
export function readContent(path: string): Uint8Array {
  const descriptor = isStandardInput(path) ? 0 : fs.openSync(path, 'r');
  try {
    for (let start = slabUsed; ;) {
      if (slab.length - slabUsed < CHUNK_SIZE) {
        const soFar = slab.subarray(start, slabUsed);
        slab = new Uint8Array(soFar.length * 2 + CHUNK_SIZE * 4);
        slab.set(soFar);
        [start, slabUsed] = [0, soFar.length];
      }
      const size = readChunk(descriptor);
      if (!size) return slab.subarray(start, slabUsed);
      slabUsed += size;
      if (slabUsed - start > MAX_FILE_BYTES) {
        throw new UserError(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
      }
    }
  } finally {
    if (descriptor) fs.closeSync(descriptor);
  }
}
