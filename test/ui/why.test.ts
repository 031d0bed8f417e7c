import assert from 'node:assert/strict';
import { concatBytes } from '../../server/src/core/bytes';
import { templateEdid } from '../../server/src/core/edits/templates';
import { hexRows } from '../support/dump-text';
import { patched } from '../support/edids';
import { holds, openBinary } from './support/hex-editor';
import { useWorkbench } from './support/suite';

const television = templateEdid('hdmi-4k-hdr');
const uncounted = patched(television, { 126: '00' });
const WHY = 'EDID: Why Is It Not Offered?…';

describe('from a symptom to a fix', () => {
  const workbench = useWorkbench({
    'silent.bin': uncounted,
    'plain.bin': television,
    'wrapped.bin': concatBytes(...Array(2).fill(patched(television, { 71: '3e' }))),
    'silent.edid': hexRows(uncounted),
  });
  const choose = (text) => workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).click();

  it('finds the byte that silences a television, and saves the fix', async () => {
    const { view, inspects, save } = await openBinary(workbench, 'silent.bin');
    await workbench.runCommand(WHY);
    await choose('No sound');
    const cause = view.locator('.causes [data-code="extension-count"]');
    await cause.waitFor();
    await workbench.screenshots('why-blocked');
    await cause.getByRole('button', { name: 'byte 0x7E' }).click();
    await inspects('base.extensionCount');
    await view.getByRole('tab', { name: 'Why' }).click();
    await view.getByRole('button', { name: 'Apply the Fix' }).dblclick();
    await view.getByText('Sound is offered').waitFor();
    await workbench.screenshots('why-mended');
    await save();
    await holds(workbench, 'silent.bin', television);
  });

  it('names the job for what the display never claimed', async () => {
    const { view } = await openBinary(workbench, 'plain.bin');
    await view.getByRole('tab', { name: 'Why' }).click();
    await view.getByText('3840×2160 at 60 Hz is offered').waitFor();
    await view.getByLabel('Mode', { exact: true }).fill('1080p120');
    await view.getByText('1920×1080 at 120 Hz is not offered: the display does not claim it').waitFor();
    assert.equal(await view.getByRole('button', { name: 'Apply the Fix' }).count(), 0);
    await workbench.screenshots('why-absent');
    await view.getByRole('button', { name: 'Add the mode…' }).click();
    await view.locator('dialog [type=submit][aria-disabled=false]').click();
    await view.getByText('1920×1080 at 120 Hz is offered').waitFor();
  });

  it('shows what Linux sees of the whole file, and leads to the bytes', async () => {
    const { view, inspects } = await openBinary(workbench, 'wrapped.bin');
    await view.getByRole('tab', { name: 'Linux' }).click();
    await view.getByText('refused. There are 512 bytes').waitFor();
    await view.getByText('marked as stereo. byte 0x47').waitFor();
    await workbench.screenshots('linux');
    await view.getByRole('button', { name: 'VIC 96', exact: true }).click();
    await inspects('cta.video.svd[1].vic');
  });

  it('mends a text in place', async () => {
    const { page } = workbench;
    await workbench.openFile('silent.edid');
    await page.locator('.codelens-decoration').first().waitFor();
    await workbench.runCommand(WHY);
    await choose('No HDR');
    const dialog = page.locator('.monaco-dialog-box', { hasText: 'Byte 0x7E: The extension count is 0' });
    await dialog.waitFor();
    await dialog.getByRole('button', { name: 'Fix…' }).click();
    await workbench.webview().getByRole('button', { name: 'Apply' }).click();
    await page.locator('.tab.active.dirty', { hasText: 'silent.edid' }).waitFor();
    await workbench.runCommand('File: Save');
    await holds(workbench, 'silent.edid', hexRows(television));
  });
});
