// Installs, builds, and opens VS Code on examples/, with an EDID in the hex editor.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { installIfNeeded, runScript } from './install.mjs';
import { startCodeServer } from './vscode/code-server.mjs';
import { findCodeServer, findOnPath } from './vscode/programs.mjs';

const EXAMPLES = resolve('examples');
const FIRST_FILE = join(EXAMPLES, 'monitors', 'no-144-hz.bin');
const MAC_CODE = '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';

function findDesktop() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return undefined;
  return findOnPath('code', 'code-insiders', 'codium') ?? [MAC_CODE].find((path) => existsSync(path));
}

function openDesktop(program) {
  runScript('scripts/build.mjs');
  const command = [program, '--new-window', `--extensionDevelopmentPath=${resolve('.')}`, EXAMPLES, FIRST_FILE];
  // Windows runs a .cmd only through its shell.
  const { status, error } = program.endsWith('.cmd')
    ? spawnSync(command.map((part) => `"${part}"`).join(' '), { stdio: 'inherit', shell: true })
    : spawnSync(program, command.slice(1), { stdio: 'inherit' });
  if (error) console.error(`${program} did not start: ${error.message}`);
  process.exitCode = status ?? 1;
}

async function serve() {
  runScript('scripts/package.mjs');
  const server = await startCodeServer({
    profile: resolve('.cache', 'code-server'),
    vsix: resolve('edid-workbench.vsix'),
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());
  console.log(`\nOpen ${server.address(EXAMPLES, FIRST_FILE)}`);
  console.log('It listens on this machine alone, without a password. Ctrl+C stops it.');
}

installIfNeeded();
const desktop = findDesktop();
if (desktop) openDesktop(desktop);
else if (findCodeServer()) await serve();
else openDesktop(await (await import('@vscode/test-electron')).downloadAndUnzipVSCode());
