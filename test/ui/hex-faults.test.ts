import assert from 'node:assert/strict';
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { toHex } from '../../server/src/core/bytes';
import { panelEdid, patched } from '../support/edids';
import { eventually } from './support/eventually';
import { hexEditor, holds, languageServerId, openBinary, openText } from './support/hex-editor';
import { useWorkbench } from './support/suite';

const CLOCK = 54;
const panel = panelEdid();
const mine = patched(panel, { [CLOCK]: '4c' });
const theirs = patched(panel, { 23: '8c' });
const asText = (bytes) => `${toHex(bytes, ' ').replace(/(.{47}) ?/g, '$1\n')}`;

describe('the hex editor, when things go wrong', () => {
  const binaries = ['crash', 'follow', 'clash', 'locked', 'real', 'stranded', 'twice', 'renamed'];
  const workbench = useWorkbench({
    ...Object.fromEntries(binaries.map((name) => [`${name}.bin`, panel])),
    'both.edid': asText(panel),
  });
  const told = (words) => workbench.told(words);
  before(() => symlinkSync('real.bin', workbench.path('link.bin')));

  it('keeps and saves an edit when the server is killed', async () => {
    const editor = await openBinary(workbench, 'crash.bin');
    await editor.type(CLOCK, '4c');
    process.kill(languageServerId(workbench), 'SIGKILL');
    await editor.save();
    await holds(workbench, 'crash.bin', mine);
    await told('language server stopped');
    await editor.type(CLOCK, '4d');
    await editor.finding('checksum').waitFor();
  });

  it('follows a file that changes on disk', async () => {
    const editor = await openBinary(workbench, 'follow.bin');
    // The watcher may start late, so the file is written until it is noticed.
    await eventually(async () => {
      workbench.write('follow.bin', theirs);
      assert.equal(await editor.byte(23).textContent(), '8C');
    });
  });

  it('overwrites a change on disk only when told to', async () => {
    const editor = await openBinary(workbench, 'clash.bin');
    await editor.type(CLOCK, '4c');
    workbench.write('clash.bin', theirs);
    await workbench.page.keyboard.press('Control+s');
    await told('changed on disk');
    await holds(workbench, 'clash.bin', theirs);
    await editor.shows(CLOCK, '4C');
    await editor.view.getByRole('button', { name: 'Save Mine' }).click();
    await holds(workbench, 'clash.bin', mine);
    await editor.view.locator('.notice').waitFor({ state: 'detached' });
  });

  it('keeps the edit when the file cannot be written, and saves once it can', async () => {
    const path = workbench.path('locked.bin');
    const editor = await openBinary(workbench, 'locked.bin');
    await editor.type(CLOCK, '4c');
    chmodSync(path, 0o444);
    await workbench.page.keyboard.press('Control+s');
    await told('it is read-only');
    await holds(workbench, 'locked.bin', panel);
    chmodSync(path, 0o640);
    await editor.byte(0).click();
    await editor.save();
    await holds(workbench, 'locked.bin', mine);
    assert.deepEqual(
      readdirSync(workbench.path('.')).filter((name) => name.endsWith('.tmp')),
      [],
    );
  });

  it('replaces the file behind a link in one step, and keeps its mode', async () => {
    const path = workbench.path('real.bin');
    chmodSync(path, 0o640);
    const before = statSync(path);
    const editor = await openBinary(workbench, 'link.bin');
    await editor.type(CLOCK, '4c');
    await editor.save();
    await holds(workbench, 'real.bin', mine);
    assert.ok(lstatSync(workbench.path('link.bin')).isSymbolicLink());
    assert.equal(statSync(path).mode, before.mode);
    assert.notEqual(statSync(path).ino, before.ino);
  });

  it('offers edits that VS Code did not bring back, and keeps no copy once they are saved or dropped', async () => {
    const folder = workbench.path('../data/User/globalStorage/edid-workbench.edid-workbench/unsaved');
    const copies = () => readdirSync(folder).map((name) => join(folder, name));
    const crashed = await openBinary(workbench, 'stranded.bin');
    await crashed.type(CLOCK, '7e');
    const [path, content] = await eventually(() => {
      const ours = copies().find((copy) => readFileSync(copy, 'latin1').includes(toHex(panel.with(CLOCK, 0x7e))));
      const backup = readFileSync(ours!);
      assert.deepEqual(new Uint8Array(backup.subarray(-panel.length)), panel);
      return [ours!, backup];
    });
    await workbench.closeEditors();
    await eventually(() => assert.ok(!existsSync(path)));

    // As a crash leaves it.
    writeFileSync(path, content);
    const editor = await openBinary(workbench, 'stranded.bin');
    await editor.view.getByRole('button', { name: 'Restore Them' }).click();
    await editor.shows(CLOCK, '7E');
    await editor.byte(0).click();
    await editor.save();
    await holds(workbench, 'stranded.bin', patched(panel, { [CLOCK]: '7e' }));
    await eventually(() => assert.ok(!existsSync(path)));
  });

  it('shows one file in two hex editors', async () => {
    await openBinary(workbench, 'twice.bin');
    await workbench.runCommand('View: Split Editor Right');
    const [one, other] = [await hexEditor(workbench, 0), await hexEditor(workbench, 1)];
    await one.type(CLOCK, '4c');
    await other.shows(CLOCK, '4C');
    await other.type(23, '8c');
    await one.shows(23, '8C');
    await other.save();
    await holds(workbench, 'twice.bin', patched(mine, { 23: '8c' }));
  });

  it("does not save under a text editor's unsaved changes, and then keeps both", async () => {
    const { page } = workbench;
    await workbench.openFile('both.edid');
    await page.locator('.view-line').first().click();
    await page.keyboard.press('Control+Home');
    await page.keyboard.insertText('# note\n');
    await page.locator('.tab.dirty').waitFor();
    const editor = await openText(workbench, 'both.edid');
    await editor.type(CLOCK, '4c');
    await page.keyboard.press('Control+s');
    await told('unsaved changes in a text editor');
    await holds(workbench, 'both.edid', asText(panel));
    await editor.view.getByRole('button', { name: 'Save the Text' }).click();
    await editor.view.locator('.notice').waitFor({ state: 'detached' });
    await editor.byte(0).click();
    await editor.save();
    await holds(workbench, 'both.edid', `# note\n${asText(mine)}`);
  });

  it('takes its edits along when the file is renamed', async () => {
    const { page } = workbench;
    const editor = await openBinary(workbench, 'renamed.bin');
    await editor.type(CLOCK, '4c');
    await page.locator('.explorer-folders-view').getByText('renamed.bin').click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Rename' }).hover();
    await page.keyboard.press('Enter');
    await page.locator('.explorer-folders-view input').fill('moved.bin');
    await page.keyboard.press('Enter');
    await page.locator('.tab.active.dirty', { hasText: 'moved.bin' }).waitFor();
    await holds(workbench, 'moved.bin', panel);
    const moved = await hexEditor(workbench);
    await moved.shows(CLOCK, '4C');
    await moved.byte(0).click();
    await moved.save();
    await holds(workbench, 'moved.bin', mine);
  });
});

// Turning auto-save on saves at once, so this has a window in which it is on from the start.
describe('the hex editor, with auto-save', () => {
  const workbench = useWorkbench({ 'auto.bin': panel }, { settings: { 'files.autoSave': 'afterDelay' } });

  it('leaves the checksum alone after the delay, and sets it on a save by hand', async () => {
    const editor = await openBinary(workbench, 'auto.bin');
    await editor.byte(CLOCK).click();
    await workbench.page.keyboard.type('4c');
    await holds(workbench, 'auto.bin', panel.with(CLOCK, 0x4c));
    await workbench.page.keyboard.press('Control+s');
    await holds(workbench, 'auto.bin', mine);
  });
});
