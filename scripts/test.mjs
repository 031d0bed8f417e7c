// Installs, builds and runs the suites named as arguments, or all of them. The last line gives the counts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { installIfNeeded, runScript } from './install.mjs';
import { findOnPath, hasBrowserVsCode } from './vscode/programs.mjs';

const MOCHA = 'node_modules/mocha/bin/mocha.js';
const SUITES = {
  unit: [MOCHA, 'test/unit/**/*.test.ts'],
  lsp: [MOCHA, 'test/lsp/*.test.ts'],
  package: [MOCHA, '--reporter', 'spec', '--timeout', '600000', 'test/package/*.test.ts'],
  linux: [MOCHA, '--reporter', 'spec', '--timeout', '300000', 'test/linux/*.test.ts'],
  windows: ['scripts/windows.mjs'],
  e2e: ['scripts/vscode/e2e.mjs'],
  ui: [MOCHA, '--config', 'test/ui/mocharc.json', 'test/ui/*.test.ts'],
};

const VS_CODE = { isThere: hasBrowserVsCode, what: 'Chromium, and code-server or micromamba' };
const WINE = { isThere: () => findOnPath('wine') && findOnPath('micromamba'), what: 'Wine and micromamba' };
const NEEDS = { windows: WINE, e2e: VS_CODE, ui: VS_CODE };

/** Under CI a missing program is a failure. */
function lacksProgram(name) {
  return name in NEEDS && !process.env.CI && !NEEDS[name].isThere();
}

function skip(name) {
  const sources = readdirSync(`test/${name}`)
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => readFileSync(`test/${name}/${file}`, 'utf8'));
  const skipped = sources.join('\n').match(/^ *it\(/gm).length;
  const reason = `Skipped the ${skipped} ${name} tests: they need ${NEEDS[name].what}.`;
  return { passed: 0, failed: 0, skipped, reasons: [reason] };
}

async function run(name) {
  console.log(`\n== ${name} tests`);
  const child = spawn(process.execPath, SUITES[name], { stdio: ['ignore', 'pipe', 'inherit'] });
  let printed = '';
  child.stdout.on('data', (chunk) => (printed += chunk)).pipe(process.stdout, { end: false });
  const [status] = await once(child, 'close');
  const output = stripVTControlCharacters(printed);
  const count = (word) => Number([...output.matchAll(new RegExp(`^ +(\\d+) ${word}`, 'gm'))].at(-1)?.[1] ?? 0);
  const [passed, skipped] = [count('passing'), count('pending')];
  // A suite that dies or runs nothing reports no failure of its own.
  const failed = count('failing') || (status === 0 && passed + skipped ? 0 : 1);
  // test/support/skip.ts prints these.
  return { passed, failed, skipped, reasons: output.match(/^Skipped ".*/gm) ?? [] };
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
if (wanted.some((name) => !SUITES[name])) {
  console.error(`The suites are ${Object.keys(SUITES).join(', ')}.`);
  process.exit(2);
}
installIfNeeded();
runScript(wanted.includes('ui') && !lacksProgram('ui') ? 'scripts/package.mjs' : 'scripts/build.mjs');

const results = [];
for (const name of wanted) results.push(lacksProgram(name) ? skip(name) : await run(name));
const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
for (const reason of results.flatMap(({ reasons }) => reasons)) console.log(reason);
console.log(`${total('passed')} passed, ${total('failed')} failed, ${total('skipped')} skipped`);
process.exitCode = total('failed') ? 1 : 0;
