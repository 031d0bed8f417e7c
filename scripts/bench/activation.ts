import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { languageServerIds } from '../../test/ui/support/hex-editor';
import { startWorkbench, VSIX, type Workbench } from '../../test/ui/support/workbench';
import { duration, median, show } from './measure';

const WINDOWS = 5;
const START_UP_MS = 60_000;

/**
 * Has the installed extension write down how long it takes to load and to activate. VS Code's own figure is of no use
 * here: it takes in the time spent waiting for every other extension that starts at the same moment.
 */
function addStopwatch(workbench: Workbench, log: string): void {
  const extensions = workbench.path(join('..', 'extensions'));
  const folder = readdirSync(extensions).find((name) => name.startsWith('edid-workbench.')) ?? '';
  const main = join(extensions, folder, 'dist', 'extension.js');
  const timed = `
    const loadStart = performance.now();
    ${readFileSync(main, 'utf8')}
    const loading = performance.now() - loadStart;
    const real = module.exports;
    module.exports = { ...real, activate(context) {
      const start = performance.now();
      real.activate(context);
      require('node:fs').appendFileSync(${JSON.stringify(log)}, loading + ' ' + (performance.now() - start) + '\\n');
    } };`;
  writeFileSync(main, timed);
}

export async function benchActivation(): Promise<void> {
  const workbench = await startWorkbench({ files: { 'main.c': 'int main(void) {}\n', 'one.edid': '00 ff' } });
  const log = workbench.path(join('..', 'activation.log'));
  const rows = (): number[][] =>
    (existsSync(log) ? readFileSync(log, 'utf8').split('\n').slice(0, -1) : []).map((row) =>
      row.split(' ').map(Number),
    );
  try {
    addStopwatch(workbench, log);
    while (rows().length < WINDOWS) {
      const [before, deadline] = [rows().length, Date.now() + START_UP_MS];
      await workbench.page.reload();
      while (rows().length === before) {
        if (Date.now() > deadline) throw new Error('The extension did not activate.');
        await workbench.page.waitForTimeout(500);
      }
    }
    show(`loading the code, median of ${WINDOWS} windows`, duration(median(rows().map(([loading]) => loading))));
    show('activating', duration(median(rows().map(([, activating]) => activating))));
    await workbench.openFile('main.c');
    show('language servers with a C file open', String(languageServerIds(workbench).length));
    await workbench.openFile('one.edid');
    await workbench.page.locator('.squiggly-error').first().waitFor();
    show('language servers with an EDID open', String(languageServerIds(workbench).length));
  } finally {
    await workbench.stop();
  }
  show('the .vsix', `${(statSync(VSIX).size / 1e6).toFixed(2)} MB`);
}
