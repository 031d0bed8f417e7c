import assert from 'node:assert/strict';
import { eventually } from './eventually';
import type { Workbench } from './workbench';

/** Puts a sheet into the folder, and imports it by its menu in the Explorer. */
export async function importFromExplorer(workbench: Workbench, name: string, sheet: Uint8Array): Promise<void> {
  const { page } = workbench;
  workbench.write(name, sheet);
  await workbench.runCommand('Refresh Explorer');
  await page.locator('.explorer-folders-view').getByText(name).click({ button: 'right' });
  const item = page.getByRole('menuitem', { name: 'Import Datasheet…' });
  await item.waitFor();
  await eventually(async () => {
    // A menu ignores a click that comes right after it opens.
    if (await item.count()) await item.click({ timeout: 2000 });
    assert.equal(await item.count(), 0);
  });
}
