// Finds the programs that run a real VS Code.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';

const CODE_SERVER_VERSION = '4.114.0';

/** Where programs that the tests install are kept. */
export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'edid-workbench');

export function findOnPath(...names) {
  const endings = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => resolve(folder, name + ending))))
    .find((path) => existsSync(path));
}

/** From CODE_SERVER or PATH, or else installed into the user's cache where micromamba exists. */
export function findCodeServer() {
  const found = process.env.CODE_SERVER || findOnPath('code-server');
  if (found) return found;
  const prefix = join(CACHE, `code-server-${CODE_SERVER_VERSION}`);
  const installed = join(prefix, 'bin', 'code-server');
  if (existsSync(installed)) return installed;
  const micromamba = findOnPath('micromamba');
  if (!micromamba || process.platform === 'win32') return undefined;
  console.log(`Installing code-server into ${prefix}`);
  const wanted = `code-server=${CODE_SERVER_VERSION}`;
  execFileSync(micromamba, ['create', '-y', '-q', '-p', prefix, '-c', 'conda-forge', wanted], { stdio: 'inherit' });
  return installed;
}

export function findChromium() {
  return process.env.CHROMIUM || findOnPath('chromium', 'chromium-browser', 'google-chrome');
}

/** Whether VS Code can run here without a download or a screen. */
export function hasBrowserVsCode() {
  return Boolean(findChromium() && findCodeServer());
}
