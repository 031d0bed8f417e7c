// Runs test/windows/*.test.ts in the Windows build of Node, under Wine. Arguments go to Mocha.
import { build } from 'esbuild';
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, findOnPath } from './vscode/programs.mjs';

const NODE = join(CACHE, 'node-20-win-64', 'node.exe');
const OUT = '.cache/windows';

const env = {
  ...process.env,
  WINEPREFIX: join(CACHE, 'wine'),
  WINEDEBUG: '-all',
  // No offer to download Mono or Gecko, and no entries in the user's menus.
  WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
};

if (!findOnPath('wine')) throw new Error('Wine was not found.');
mkdirSync(CACHE, { recursive: true });
if (!existsSync(NODE)) {
  const wanted = ['--platform', 'win-64', '--override-channels', '-c', 'conda-forge', 'nodejs=20'];
  execFileSync('micromamba', ['create', '-y', '-q', '-p', join(NODE, '..'), ...wanted], { stdio: 'inherit' });
}
// Node refuses the Windows 7 that Wine claims to be at first.
execFileSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });

rmSync(OUT, { recursive: true, force: true });
const names = readdirSync('test/windows').filter((name) => name.endsWith('.test.ts'));
const entryPoints = names.map((name) => `test/windows/${name}`);
await build({ entryPoints, outdir: OUT, bundle: true, platform: 'node', logLevel: 'warning' });

// Node's output fails on a Unix pipe there.
const logFile = join(OUT, 'log.txt');
const log = openSync(logFile, 'w');
const mocha = ['node_modules/mocha/bin/mocha.js', '--no-config', '--no-color', '--exit', '--timeout', '120000'];
const { status } = spawnSync('wine', [NODE, ...mocha, ...process.argv.slice(2), OUT], { env, stdio: ['ignore', log, log] });
closeSync(log);
process.stdout.write(readFileSync(logFile));
process.exitCode = status ?? 1;
