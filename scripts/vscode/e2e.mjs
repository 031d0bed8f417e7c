// Runs test/e2e/*.test.ts in a real extension host, on the built extension. Arguments pick files by part of their name.
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { hasBrowserVsCode } from './programs.mjs';

const OUT = resolve('.cache', 'e2e');
const wanted = process.argv.slice(2);
const files = readdirSync('test/e2e').filter(
  (name) => name.endsWith('.test.ts') && (!wanted.length || wanted.some((part) => name.includes(part))),
);
if (!files.length) throw new Error(`No file in test/e2e matches ${wanted.join(' or ')}`);

rmSync(OUT, { recursive: true, force: true });
await build({
  entryPoints: [...files, 'support/run.ts'].map((name) => `test/e2e/${name}`),
  entryNames: '[name]',
  outdir: OUT,
  bundle: true,
  platform: 'node',
  external: ['vscode', 'mocha'],
  logLevel: 'warning',
});

const folder = mkdtempSync(join(tmpdir(), 'edid-e2e-'));
try {
  await runTests({
    // Without a path, test-electron downloads the desktop VS Code.
    vscodeExecutablePath: hasBrowserVsCode() ? resolve('scripts/vscode/launcher.mjs') : undefined,
    extensionDevelopmentPath: resolve('.'),
    extensionTestsPath: join(OUT, 'run.js'),
    launchArgs: [folder, '--disable-extensions'],
  });
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
