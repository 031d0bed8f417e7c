import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/edids';
import { useWorkbench } from './support/suite';

const NAMES = ['B116XAK01.0.panel.yaml', 'B116XAK01.0.edid', 'B140XW01-V4.panel.yaml', 'B140XW01-V4.edid'];
const files = Object.fromEntries(NAMES.map((name) => [name, readFileSync(join(ROOT, 'examples', 'panels', name))]));

describe('the packaged panel preview', () => {
  const workbench = useWorkbench(files);
  const section = (name) => workbench.webview().getByRole('region', { name });

  async function preview(name) {
    await workbench.openFile(name);
    await workbench.runCommand('EDID: Open Panel Preview to the Side');
    await section('Timing').waitFor();
  }

  it('draws the timing, gamut, power sequence and pins', async () => {
    await preview(NAMES[0]);
    await workbench.webview().getByRole('heading', { name: 'AUO B116XAK01.0' }).waitFor();
    await section('Timing').getByRole('button', { name: 'EDID, 60 Hz' }).click();
    await section('Timing')
      .getByRole('img', { name: /front porch 48, sync 32, back porch 10/ })
      .waitFor();
    assert.equal(await section('Gamut').locator('polygon.box').count(), 4);
    await section('Power sequence')
      .getByRole('row', { name: /T12 at least 500 ms/ })
      .waitFor();
    assert.equal(await section('Pin-out').getByRole('listitem').count(), 40);
  });

  it('leads to the line of a pin, and follows the typing there', async () => {
    const { page } = workbench;
    await preview(NAMES[0]);
    await section('Pin-out').getByRole('button', { name: '7 Lane0_P' }).click();
    const name = page.locator('.view-line').getByText('Lane0_P');
    await name.dblclick();
    await page.keyboard.insertText('<b>Lane1</b>+');
    await section('Pin-out').getByRole('button', { name: '7 <b>Lane1</b>+ !' }).waitFor();
    await section('Pin-out').getByRole('button', { name: '6 Lane0_N !' }).waitFor();
  });

  it('follows the active spec', async () => {
    await preview(NAMES[0]);
    await workbench.openFile(NAMES[2]);
    await workbench.webview().getByRole('heading', { name: 'AUO B140XW01 V4' }).waitFor();
    assert.equal(await section('Gamut').locator('.marker.wrong').count(), 1);
  });

  it('builds an EDID under a name that is free, and tells what it changed', async () => {
    const { page } = workbench;
    await workbench.openFile(NAMES[2]);
    await workbench.runCommand('EDID: Build EDID from Panel Spec');
    await page.locator('.quick-input-list-entry', { hasText: "The EDID's preferred timing" }).click();
    await page.locator('.quick-input-title', { hasText: 'Save the EDID' }).waitFor();
    await page.locator('.quick-input-action').getByRole('button', { name: 'OK' }).click();
    await page.locator('.panel .view-line', { hasText: 'green y to 0.57' }).waitFor();
    assert.match(workbench.read('B140XW01-V4-2.edid').toString(), /^00 ff ff ff ff ff ff 00/im);
    assert.deepEqual(workbench.read(NAMES[3]), files[NAMES[3]]);
  });
});
