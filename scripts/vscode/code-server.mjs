// Runs code-server on loopback with a profile of its own, and headless Chromium as its window.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { findChromium, findCodeServer } from './programs.mjs';

const SETTINGS = {
  'files.autoSave': 'off', // as on the desktop
  'telemetry.telemetryLevel': 'off', // the flag alone does not reach the built-in extensions
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
};

/** Resolves once it listens. All that it writes goes into the folder `profile`. */
export async function startCodeServer({
  profile,
  vsix,
  settings = {},
  flags = ['--auth', 'none', '--disable-workspace-trust'],
  env = {},
}) {
  const program = findCodeServer();
  if (!program) throw new Error('code-server was not found. Set CODE_SERVER, or install it or micromamba.');
  const settingsFile = join(profile, 'data', 'User', 'settings.json');
  mkdirSync(dirname(settingsFile), { recursive: true });
  if (!existsSync(settingsFile)) writeFileSync(settingsFile, JSON.stringify({ ...SETTINGS, ...settings }, null, 2));

  const folders = [
    '--config',
    join(profile, 'config.yaml'),
    '--user-data-dir',
    join(profile, 'data'),
    '--extensions-dir',
    join(profile, 'extensions'),
  ];
  // conda's wrapper takes `node` from PATH and needs its own: on Node 20 the extension host hangs.
  const PATH = dirname(program) + delimiter + process.env.PATH;
  const environment = { ...process.env, ...env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: profile, PATH };
  if (vsix)
    execFileSync(program, [...folders, '--install-extension', vsix, '--force'], { env: environment, stdio: 'pipe' });

  const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  const child = spawn(program, [...folders, '--bind-addr', '127.0.0.1:0', ...quiet, ...flags], {
    detached: true, // a process group, so that one signal ends the extension host too
    stdio: ['ignore', 'pipe', 'pipe'],
    env: environment,
  });
  const isRunning = () => child.pid && child.exitCode === null && child.signalCode === null;
  const kill = () => isRunning() && process.kill(-child.pid, 'SIGKILL');
  process.on('exit', kill);

  let errors = '';
  child.stderr.on('data', (chunk) => (errors = (errors + chunk).slice(-2000)));
  const host = await new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', () => reject(new Error(`code-server exited.\n${errors}`)));
    child.stdout.on('data', (chunk) => {
      const address = /listening on http:\/\/([\d.:]+)/.exec(chunk)?.[1];
      if (address) resolve(address);
    });
  });
  return {
    host,
    child,
    /** Of a window on a folder, with a file open if one is given. */
    address(folder, file) {
      const payload = file && { payload: JSON.stringify([['openFile', `vscode-remote://${encodeURI(file)}`]]) };
      return `http://${host}/?${new URLSearchParams({ folder, ...payload })}`;
    },
    async stop() {
      process.off('exit', kill);
      if (kill()) await once(child, 'exit');
    },
  };
}

export async function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Chromium was not found. Set CHROMIUM, or install it.');
  const { chromium } = await import('playwright-core');
  const args = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--no-first-run',
    '--disable-quic',
  ];
  return chromium.launch({ executablePath, args });
}
