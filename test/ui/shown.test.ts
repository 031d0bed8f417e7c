import assert from 'node:assert/strict';
import { templateEdid } from '../../server/src/core/edits/templates';
import { applyEdit } from '../../server/src/core/jobs/apply';
import { hexRows } from '../support/dump-text';
import { panelEdid, patched } from '../support/edids';
import { eventually } from './support/eventually';
import { holds, openBinary, openText } from './support/hex-editor';
import { useWorkbench } from './support/suite';

const [panel, monitor, television] = [panelEdid(), templateEdid('hdmi-1080p'), templateEdid('hdmi-4k-hdr')];
const afterJob = (bytes, job, values) => applyEdit(bytes, { op: 'job', job, values }).bytes;

describe('what the hex editor shows is what it stores', () => {
  const workbench = useWorkbench({
    'calculated.bin': television,
    'lacking.bin': monitor,
    'typed.bin': panel,
    'eeprom.bin': Buffer.concat([panel, Buffer.alloc(128, 'calibration')]),
    'two.log': `First:\n${hexRows(panel)}\nSecond:\n${hexRows(television)}`,
  });
  const choose = (text) =>
    workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();

  it('shows the porches that it stores, and undoes a mode that was added by keyboard', async () => {
    const { keyboard } = workbench.page;
    const { view } = await openBinary(workbench, 'calculated.bin');
    await view.getByRole('tab', { name: 'Calculator' }).click();
    await view.getByRole('textbox', { name: 'Mode' }).fill('2560x1440 at 144 Hz');
    await view.locator('.modeline', { hasText: '1440 1503 1511 1543' }).waitFor();
    await workbench.screenshots('calculator');
    await view.getByRole('textbox', { name: 'Mode' }).press('Enter');
    await view.locator('.preview[aria-busy=false] .change').first().waitFor();
    await keyboard.press('Enter');
    await view.getByText('is listed already').last().waitFor();
    await view.getByRole('dialog').waitFor({ state: 'detached' });
    await workbench.page.locator('.tab.active.dirty').waitFor();
    await keyboard.press('Control+z');
    await workbench.page.locator('.tab.active:not(.dirty)').waitFor();
  });

  it('offers the job that adds what a search misses, and takes nits', async () => {
    const editor = await openBinary(workbench, 'lacking.bin');
    const { view } = editor;
    await view.getByLabel('Search fields').fill('hdr');
    await view.getByRole('button', { name: 'Add HDR…' }).click();
    await view.getByRole('dialog').getByRole('textbox').fill('600 nits');
    await view.locator('.preview[aria-busy=false] .change').first().waitFor();
    await workbench.screenshots('add-hdr');
    await view.getByRole('button', { name: 'Apply' }).click();
    await editor.find('maximum luminance', 'cta.hdrStatic.maxLuminance');
    await view.locator('.inspector .control').fill('1000 nits');
    await view.locator('.inspector .control').press('Enter');
    await view.locator('.inspector').getByText('stored as 993.5 cd/m²').waitFor();
    assert.equal(await view.locator('.inspector .control').inputValue(), '993.5');
  });

  it('offers to store a value that was being typed when the editor closed', async () => {
    const { page } = workbench;
    const editor = await openBinary(workbench, 'typed.bin');
    await editor.find('gamma', 'base.gamma');
    await editor.view.locator('.inspector .control').fill('2.4');
    // As with Ctrl+W, which a browser keeps to itself, the focus stays in the box.
    await page.locator('.tab.active .codicon-close').dispatchEvent('click');
    await page.getByRole('button', { name: 'Reopen and Store' }).click();
    await page.locator('.tab.active.dirty').waitFor();
    await workbench.runCommand('File: Save');
    await holds(workbench, 'typed.bin', patched(panel, { 23: '8c' }));
  });

  it('refuses in the preview what the file has no room for', async () => {
    const { view } = await openBinary(workbench, 'eeprom.bin');
    await view.getByRole('button', { name: 'Jobs' }).click();
    await view.getByRole('menuitem', { name: 'Add an audio format' }).click();
    await view.getByRole('dialog').getByRole('textbox').fill('lpcm');
    await view
      .getByRole('dialog')
      .getByRole('alert')
      .getByText(/grow|room/)
      .waitFor();
    await view.locator('[type=submit][aria-disabled=true]').waitFor();
  });

  it('fits a narrow column, in the high-contrast themes too', async () => {
    const { page } = workbench;
    const editor = await openBinary(workbench, 'calculated.bin');
    await editor.find('maximum luminance', 'cta.hdrStatic.maxLuminance');
    try {
      for (const width of [1280, 700]) {
        await page.setViewportSize({ width, height: 720 });
        await eventually(async () => {
          const jobs = (await editor.view.getByRole('button', { name: 'Jobs' }).boundingBox())!;
          assert.ok(jobs.x + jobs.width <= width);
        });
        await workbench.screenshots(`width-${width}`, ['highContrast', 'highContrastLight']);
      }
    } finally {
      await page.setViewportSize({ width: 1280, height: 720 });
    }
  });

  it('names the displays of a file, and copies from another EDID', async () => {
    const { page } = workbench;
    const { view } = await openText(workbench, 'two.log');
    await view.getByRole('option', { name: /2 of 2.*HDMI 4K HDR/ }).waitFor({ state: 'attached' });
    await view.getByRole('button', { name: 'Jobs' }).click();
    await view.getByRole('menuitem', { name: 'Copy from another EDID' }).click();
    await choose('Another file');
    await workbench.chooseFile('calculated.bin');
    await choose('identity');
    await workbench.webview(1).locator('#apply:focus').waitFor();
    await workbench.screenshots('copy');
    await workbench.webview(1).locator('#apply').click();
    await page.locator('.tab.active.dirty').waitFor();
    await workbench.runCommand('File: Save');
    const copied = afterJob(panel, 'copy', { from: Buffer.from(television).toString('hex'), part: 'identity' });
    await holds(workbench, 'two.log', `First:\n${hexRows(copied)}\nSecond:\n${hexRows(television)}`);
  });
});
