import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { applyEdit, applyEdits } from '../../server/src/core/jobs/apply';
import { templateEdid } from '../../server/src/core/edits/templates';
import { hexRows } from '../support/dump-text';
import { panelEdid } from '../support/edids';
import { openText } from './support/hex-editor';
import { useWorkbench } from './support/suite';

const television = templateEdid('hdmi-4k-hdr');
const job = (id, values = {}) => ({ op: 'job', job: id, values }) as const;

describe("the editor's commands, by hand", () => {
  const dumps = ['rgb.edid', 'stale.edid'].map((name) => [name, hexRows(television)]);
  const workbench = useWorkbench({
    ...Object.fromEntries(dumps),
    'panel.edid': hexRows(panelEdid()),
    'tv.bin': television,
  });
  let page;
  before(() => ({ page } = workbench));

  const input = () => page.locator('.quick-input-widget input[type=text]');
  const asked = (text) => page.locator('.quick-input-widget', { hasText: text }).waitFor();
  const choose = (text) => page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
  const applyButton = (index = 0) => workbench.webview(index).getByRole('button', { name: 'Apply' });

  async function openDump(name) {
    await workbench.openFile(name);
    await page.locator('.codelens-decoration').first().waitFor();
  }

  async function savedContent(name) {
    await page.locator('.tab.active.dirty', { hasText: name }).waitFor();
    await workbench.runCommand('File: Save');
    await page.locator('.tab.active:not(.dirty)', { hasText: name }).waitFor();
    return workbench.read(name);
  }

  it('previews a job and applies it', async () => {
    await openDump('rgb.edid');
    await workbench.runCommand('EDID: Force RGB');
    await workbench
      .webview()
      .getByRole('row', { name: /4:4:4.* yes no/ })
      .first()
      .waitFor();
    await workbench.webview().locator('#apply:focus').waitFor();
    await page.keyboard.press('Enter');
    assert.equal(String(await savedContent('rgb.edid')), hexRows(applyEdit(television, job('forceRgb')).bytes));
  });

  it('does not apply a job to a text that has changed since the preview', async () => {
    await openDump('stale.edid');
    await workbench.runCommand('EDID: Force RGB');
    await workbench.webview().locator('#apply:focus').waitFor();
    await workbench.screenshots('preview');
    await page.locator('.view-line').first().click();
    await workbench.runCommand('Insert Line Above');
    await page.locator('.tab.dirty').waitFor();
    await applyButton().click();
    await workbench.told('has changed meanwhile');
    assert.equal(String(await savedContent('stale.edid')), `\n${hexRows(television)}`);
  });

  it('edits the field at the cursor, and says what will be stored', async () => {
    await openDump('panel.edid');
    await page.locator('.view-line').getByText('12', { exact: true }).click();
    await workbench.runCommand('EDID: Edit Field…');
    await asked('at the cursor');
    await page.keyboard.press('Enter');
    await asked('Pixel clock: 69.30 MHz');
    await input().fill('700');
    await asked('cannot be stored');
    await input().fill('70.004');
    await asked('stored as 70.00 MHz');
    await page.keyboard.press('Enter');
    const edit = { op: 'set', path: 'base.timing[0].pixelClock', value: 70 } as const;
    assert.equal(String(await savedContent('panel.edid')), hexRows(applyEdit(panelEdid(), edit).bytes));
  });

  it('finds the name under "name"', async () => {
    await openDump('rgb.edid');
    await workbench.runCommand('EDID: Edit Field…');
    await page.getByPlaceholder('Search by name, value or path').fill('name');
    await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: 'HDMI 4K HDR' }).waitFor();
  });

  it("removes a listed mode in the hex editor, and compares with git's HEAD despite a textconv", async () => {
    const git = (...args) => execFileSync('git', args, { cwd: workbench.path(''), stdio: 'pipe' });
    workbench.write('.gitattributes', '*.bin diff=edid\n');
    git('init');
    git('config', 'diff.edid.textconv', 'echo');
    git('add', 'tv.bin');
    git('-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '--no-gpg-sign', '-m', 'Add');
    const edits = [job('name', { name: '<b>TV</b>' }), { op: 'move', path: 'cta.video', by: 1 } as const];
    const edited = applyEdits(television, edits).bytes;
    workbench.write('tv.bin', edited);

    await workbench.openFile('tv.bin');
    await workbench.webview().getByText('<b>TV</b>').first().waitFor();
    await workbench.runCommand('EDID: Remove a Mode…');
    await choose('1280x720');
    await applyButton(1).click();
    const saved = await savedContent('tv.bin');
    assert.deepEqual(new Uint8Array(saved), applyEdit(edited, job('removeMode', { mode: '1280x720' })).bytes);

    await workbench.runCommand('EDID: Compare with Git HEAD');
    await page.locator('.tab.active', { hasText: 'tv.bin (HEAD) ↔ tv.bin' }).waitFor();
    await workbench.webview().getByRole('cell', { name: '"<b>TV</b>"' }).waitFor();
    await workbench.webview().getByRole('img', { name: 'moved', exact: true }).waitFor();
    await workbench.screenshots('comparison');
  });

  it("compares the EDID that is shown with its own in git's HEAD", async () => {
    const git = (...args) => execFileSync('git', args, { cwd: workbench.path(''), stdio: 'pipe' });
    const renamed = applyEdit(television, job('name', { name: 'Lobby' })).bytes;
    const other = applyEdit(television, job('serial', { number: '7' })).bytes;
    workbench.write('kept.log', `TV:\n${hexRows(television)}\nOther:\n${hexRows(other)}`);
    git('init');
    git('add', 'kept.log');
    git('-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '--no-gpg-sign', '-m', 'Log');
    workbench.write('kept.log', `Panel:\n${hexRows(panelEdid())}\nTV:\n${hexRows(renamed)}\nOther:\n${hexRows(other)}`);
    const { view, byte } = await openText(workbench, 'kept.log');
    await view.getByLabel('EDID of this file').selectOption({ index: 1 });
    await byte(128).waitFor();
    await workbench.runCommand('EDID: Compare with Git HEAD');
    await page.locator('.tab.active', { hasText: 'kept.log (HEAD)' }).waitFor();
    await workbench.webview().getByText('2 differences').waitFor();
  });
});
