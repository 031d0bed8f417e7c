import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { templateEdid } from '../../server/src/core/edits/templates';
import { applyEdit } from '../../server/src/core/jobs/apply';
import { hexRows } from '../support/dump-text';
import { panelEdid, patched, withExtensions } from '../support/edids';
import { hexEditor, holds, languageServerId, openBinary } from './support/hex-editor';
import { useWorkbench } from './support/suite';

const CLOCK = 54;
const panel = panelEdid();
const twoTimings = applyEdit(templateEdid('laptop'), {
  op: 'job',
  job: 'addMode',
  values: { mode: '1600x900@50 rb' },
}).bytes;

describe('hands that are quicker than the editor', () => {
  const workbench = useWorkbench({
    'clicked.bin': panel,
    'fixed.bin': panel.with(127, 0),
    'timings.bin': twoTimings,
    'hdr.bin': withExtensions(panel, '02 03 0c 00 e3 06 05 01 e3 05 c0 00'),
    'early.edid': hexRows(panel),
    'slow.edid': hexRows(panel),
  });

  async function retimeText(name) {
    const { page } = workbench;
    await workbench.openFile(name);
    await page.locator('.codelens-decoration').first().waitFor();
    await page.locator('.view-line').getByText('12', { exact: true }).dblclick();
    await page.keyboard.insertText('4c');
    await page.locator('.tab.active.dirty').waitFor();
  }

  it('leaves the focus in the Explorer after one click, so that F2 renames', async () => {
    const { page } = workbench;
    await page.locator('.explorer-folders-view').getByText('clicked.bin').click();
    await (await hexEditor(workbench)).inspects('base.header');
    await page.keyboard.press('F2');
    await page.locator('.explorer-folders-view input:focus').waitFor();
    await page.keyboard.type('face');
    await page.keyboard.press('Enter');
    await page.locator('.tab.active:not(.dirty)', { hasText: 'face.bin' }).waitFor();
    await holds(workbench, 'face.bin', panel);
    assert.ok(!existsSync(workbench.path('clicked.bin')));
  });

  it('applies one fix for a double click', async () => {
    const { mouse } = workbench.page;
    const editor = await openBinary(workbench, 'fixed.bin');
    const fold = editor.view.getByRole('button', { name: /only (a matter|matters) of conformance/ });
    await fold.waitFor();
    assert.equal(await editor.finding('text/trailing-spaces').count(), 0);
    await fold.click();
    await editor
      .finding('checksum')
      .locator('.fix')
      .click({ position: { x: 40, y: 8 } });
    await editor.finding('checksum').waitFor({ state: 'detached' });
    await editor.finding('text/trailing-spaces').locator('.fix').hover();
    await mouse.down({ clickCount: 2 });
    await mouse.up({ clickCount: 2 });
    await editor.save();
    await holds(workbench, 'fixed.bin', panel);
  });

  it('stays on the bytes of a timing whose clock is set to 0, and follows one that moves', async () => {
    const { keyboard } = workbench.page;
    const editor = await openBinary(workbench, 'timings.bin');
    const control = editor.view.locator('.inspector .control');
    await editor.find('0x36', 'base.timing[0].pixelClock');
    await control.fill('0');
    await control.press('Enter');
    await editor.view.getByText('no longer read as "Detailed timing"').waitFor();
    await editor.view.locator('.inspector[aria-busy=false]:not([data-path*=pixelClock])').waitFor();
    await editor.view.locator(`#hex-${CLOCK}.cursor.selected`).waitFor();
    await workbench.screenshots('clock-0');

    await editor.find('0x48', 'base.timing[0].pixelClock');
    await keyboard.press('Control+z');
    await editor.inspects('base.timing[1].pixelClock');
    await editor.view.locator('#hex-72.cursor.selected').waitFor();
  });

  it('says so when a paste makes the EDID invalid, and removes one block for a double click', async () => {
    const editor = await openBinary(workbench, 'hdr.bin');
    await editor.find('hdr static', 'cta.hdrStatic');
    await editor.view.getByRole('button', { name: 'Copy HDR' }).click();
    await editor.view.getByRole('button', { name: 'Paste HDR' }).click();
    await editor.view.locator('.notice', { hasText: /HDR/ }).waitFor();
    await workbench.screenshots('paste');
    await editor.inspects('cta.hdrStatic[1]');
    await editor.view.getByRole('button', { name: 'Remove HDR' }).click();
    await editor.shows(130, '0C');
    await editor.view
      .locator('.inspector[aria-busy=false]')
      .getByRole('button', { name: /^Remove/ })
      .hover();
    await workbench.page.mouse.down({ clickCount: 2 });
    await workbench.page.mouse.up({ clickCount: 2 });
    await editor.save();
    assert.equal(workbench.read('hdr.bin')[130], 0x0c);
  });

  it('sets the checksum of a save that the server was too slow for', async () => {
    await retimeText('slow.edid');
    const server = languageServerId(workbench);
    process.kill(server, 'SIGSTOP');
    try {
      await workbench.page.keyboard.press('Control+s');
      await holds(workbench, 'slow.edid', hexRows(panel.with(CLOCK, 0x4c)));
    } finally {
      process.kill(server, 'SIGCONT');
    }
    await holds(workbench, 'slow.edid', hexRows(patched(panel, { [CLOCK]: '4c' })));
  });

  it('tells of a wrong checksum that was saved before the extension started', async () => {
    const { page } = workbench;
    await workbench.openFile('early.edid');
    await page.locator('.codelens-decoration').first().waitFor();
    // To the extension, this is the same as a save in the first moments of the new window.
    await Promise.all([page.waitForEvent('load'), workbench.runCommand('Developer: Reload Window')]);
    workbench.write('early.edid', hexRows(panel.with(CLOCK, 0x4c)));
    await workbench.told('saved before EDID Workbench had started');
    await page.getByRole('button', { name: 'Set It and Save' }).click();
    await holds(workbench, 'early.edid', hexRows(patched(panel, { [CLOCK]: '4c' })));
  });
});
