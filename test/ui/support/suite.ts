import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/edids';
import { startWorkbench, type Workbench } from './workbench';

let shared: Promise<Workbench> | undefined;
after(async () => (await shared)?.stop());

/**
 * Gives a suite a VS Code whose folder holds just `files`, with no editor open at the start of each test. Suites
 * share one, unless they need `options` of their own. A test that fails leaves a picture in .cache/failures.
 */
export function useWorkbench(files = {}, options?) {
  const workbench = {} as Workbench;
  before(async () => {
    Object.assign(workbench, await (options ? startWorkbench(options) : (shared ??= startWorkbench())));
    for (const name of readdirSync(workbench.path('.'))) rmSync(workbench.path(name), { recursive: true });
    for (const [name, content] of Object.entries(files)) workbench.write(name, content);
  });
  afterEach(async function () {
    const { state, title } = this.currentTest!;
    const path = join(ROOT, '.cache', 'failures', `${title.replace(/\W+/g, '-')}.png`);
    if (state === 'failed') await workbench.page.screenshot({ path });
    await workbench.closeEditors();
  });
  if (options) after(() => workbench.stop?.());
  return workbench;
}
