import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toHex } from '../../server/src/core/bytes';
import { EdidDocument } from '../../server/src/core/document';
import { FIXTURES, hdmiEdid, panelEdid, patched, withExtensions } from '../support/edids';
import { eventually } from './support/eventually';
import { hexEditor, holds, openBinary, openText } from './support/hex-editor';
import { useWorkbench } from './support/suite';

const CLOCK = 54;
const CHECKSUM = 127;
const panel = panelEdid();
const retimed = patched(panel, { [CLOCK]: '4c' });
const form = (name) => readFileSync(join(FIXTURES, 'forms', 'open', name));
const pairAt = (bytes, offset) => toHex(bytes.subarray(offset, offset + 1)).toUpperCase();
const commented = (bytes) => `# From the bench\r\n${toHex(bytes, ' ').replace(/(.{47}) ?/g, '$1\r\n')}`;
const MARKUP = '<b id=x>&lt;a';

describe('the hex editor', () => {
  const workbench = useWorkbench({
    ...Object.fromEntries(['mouse', 'keys', 'undo', 'paste', 'copy', 'kept'].map((name) => [`${name}.bin`, panel])),
    'text.edid': commented(panel),
    'two.txt': form('xrandr-verbose-two-monitors.txt'),
    'other.bin': Uint8Array.from({ length: 128 }, (_, at) => at % 7),
    'short.bin': panel.subarray(0, 100),
    'markup.bin': patched(hdmiEdid(), { 95: Buffer.from(MARKUP).toString('hex') }),
    'huge.bin': withExtensions(panel, ...Array(255).fill('02 03 04 00')),
  });

  it('explains a byte, marks the checksum after an edit, fixes it with a click and saves', async () => {
    const { page } = workbench;
    const editor = await openBinary(workbench, 'mouse.bin');
    await editor.byte(CLOCK).hover();
    const hover = editor.view.getByRole('tooltip');
    await hover.getByText(/Pixel clock: 69\.30? MHz/).waitFor();
    await hover.getByText('1366×768').first().waitFor();
    assert.equal(await editor.view.locator('.hex .hovered').count(), 2);

    await editor.type(CLOCK, '4c');
    await editor.byte(CHECKSUM).and(editor.view.locator('.mark-error')).waitFor();
    await workbench.runCommand('View: Toggle Problems');
    await page.locator('.markers-panel').getByText('Byte 0x7F').click();
    await editor.view.locator(`#hex-${CHECKSUM}.cursor`).waitFor();
    await eventually(async () => assert.equal(await page.locator('.tabs-container .tab').count(), 1));
    await workbench.screenshots('problems');
    await workbench.runCommand('View: Toggle Problems');

    await editor.finding('checksum').locator('.fix').click();
    await editor.finding('checksum').waitFor({ state: 'detached' });
    await editor.shows(CHECKSUM, pairAt(retimed, CHECKSUM));
    await editor.save();
    await holds(workbench, 'mouse.bin', retimed);
    assert.equal(await page.locator('.tabs-container .tab').count(), 1);
  });

  it('does the same by keyboard alone, and sets the checksum on save', async () => {
    const { keyboard } = workbench.page;
    const editor = await openBinary(workbench, 'keys.bin');
    await editor.view.locator('.byte-grid:focus').waitFor();
    for (const key of [...Array(3).fill('ArrowDown'), ...Array(6).fill('ArrowRight'), 'Space'])
      await keyboard.press(key);
    await editor.view.getByRole('tooltip').getByText('Pixel clock:').waitFor();
    await editor.view.locator('[data-path="base.timing[0].pixelClock"][aria-selected=true]').waitFor();
    await keyboard.type('4c');
    await editor.finding('checksum').waitFor();
    await editor.save();
    await holds(workbench, 'keys.bin', retimed);
    await editor.finding('checksum').waitFor({ state: 'detached' });

    await keyboard.press('Control+f');
    await keyboard.type('gamma');
    await keyboard.press('Enter');
    await editor.inspects('base.gamma');
    await editor.view.locator('#hex-23.cursor.selected').waitFor();
  });

  it('undoes, redoes and reverts', async () => {
    const { keyboard } = workbench.page;
    const editor = await openBinary(workbench, 'undo.bin');
    await editor.type(CLOCK, '4c');
    await keyboard.press('Control+z');
    await editor.shows(CLOCK, pairAt(panel, CLOCK));
    await workbench.page.locator('.tab.dirty').waitFor({ state: 'detached' });
    await keyboard.press('Control+y');
    await editor.shows(CLOCK, '4C');
    await workbench.runCommand('File: Revert File');
    await editor.shows(CLOCK, pairAt(panel, CLOCK));
    await holds(workbench, 'undo.bin', panel);
  });

  it('copies and pastes bytes, and types text in the ASCII column', async () => {
    const { keyboard } = workbench.page;
    const editor = await openBinary(workbench, 'paste.bin');
    await editor.byte(8).click();
    await keyboard.press('Shift+ArrowRight');
    await keyboard.press('Control+c');
    await editor.byte(12).click();
    await keyboard.press('Control+v');
    await editor.shows(13, pairAt(panel, 9));
    await keyboard.press('Tab');
    await keyboard.type('Hi');
    await editor.shows(15, '69');
    await editor.save();
    await holds(workbench, 'paste.bin', patched(panel, { 12: `${toHex(panel.subarray(8, 10))}4869` }));
  });

  it('saves under another name, and leaves the first file alone', async () => {
    const editor = await openBinary(workbench, 'copy.bin');
    await editor.type(CLOCK, '4c');
    await workbench.runCommand('File: Save As...');
    await workbench.chooseFile('copied.bin');
    await holds(workbench, 'copied.bin', retimed);
    await holds(workbench, 'copy.bin', panel);
    await workbench.page.locator('.tab.active', { hasText: 'copied.bin' }).waitFor();
  });

  it('keeps unsaved bytes when the window is reloaded', async () => {
    const { page } = workbench;
    await (await openBinary(workbench, 'kept.bin')).type(CLOCK, '4c');
    const backups = () => readdirSync(workbench.path('../data/User/Backups'), { recursive: true, withFileTypes: true });
    const isOurs = (entry) => entry.isFile() && readFileSync(join(entry.parentPath, entry.name)).includes('kept.bin');
    await eventually(() => assert.ok(backups().some(isOurs)));
    page.once('dialog', (dialog) => dialog.accept());
    await Promise.all([page.waitForEvent('load'), workbench.runCommand('Developer: Reload Window')]);
    const editor = await hexEditor(workbench);
    await editor.shows(CLOCK, '4C');
    await holds(workbench, 'kept.bin', panel);
    await editor.byte(0).click();
    await editor.save();
    await holds(workbench, 'kept.bin', retimed);
  });

  it('opens a text on request, and rewrites only the changed pairs', async () => {
    const editor = await openText(workbench, 'text.edid');
    await editor.type(CLOCK, '4c');
    await editor.save();
    await holds(workbench, 'text.edid', commented(retimed));
    await workbench.page.keyboard.press('Control+z');
    await editor.shows(CHECKSUM, pairAt(panel, CHECKSUM));
    await workbench.page.keyboard.press('Control+y');
    await workbench.page.locator('.tab.dirty').waitFor({ state: 'detached' });
    await workbench.runCommand('EDID: Open in Text Editor');
    await workbench.page.locator('.view-line', { hasText: 'bench' }).waitFor();
  });

  it('edits the chosen EDID of a log, and does not set its checksum unasked', async () => {
    const before = form('xrandr-verbose-two-monitors.txt').toString();
    const editor = await openText(workbench, 'two.txt');
    await editor.view.getByLabel('EDID of this file').selectOption({ index: 1 });
    const { bytes } = new EdidDocument(before).dumps[1];
    await editor.shows(CHECKSUM, pairAt(bytes, CHECKSUM));
    await editor.type(8, '7e');
    await editor.save();
    const at = before.lastIndexOf('00ffffffffffff00') + 16;
    await holds(workbench, 'two.txt', `${before.slice(0, at)}7e${before.slice(at + 2)}`);
    await editor.finding('checksum').waitFor();
  });

  it('leaves other binaries alone, and explains one that is cut short', async () => {
    const { page } = workbench;
    await workbench.openFile('other.bin');
    await page.getByText('either binary or uses an unsupported text encoding').waitFor();
    const editor = await openBinary(workbench, 'short.bin');
    await editor.byte(23).click();
    await editor.inspects('base.gamma');
    await page.locator('.tab', { hasText: 'other.bin' }).click();
    await page.getByText('either binary or uses an unsupported text encoding').waitFor();
  });

  it("shows markup in a display's name as text", async () => {
    const editor = await openBinary(workbench, 'markup.bin');
    await editor.view.locator('h1').getByText(MARKUP).waitFor();
    await editor.byte(96).click();
    await editor.view.getByRole('tree').getByText(MARKUP).first().waitFor();
    await workbench.page.keyboard.press('Space');
    await editor.view.getByRole('tooltip').getByText(MARKUP).waitFor();
    assert.equal(await editor.view.locator('b, #x').count(), 0);
    await editor.view.getByRole('tab', { name: 'Overview' }).click();
    await editor.view.locator('.facts').getByText(MARKUP).waitFor();
    assert.equal(await editor.view.locator('b, #x').count(), 0);
  });

  it('draws only the rows in view of 256 blocks', async () => {
    const editor = await openBinary(workbench, 'huge.bin');
    await editor.byte(0).click();
    await workbench.page.keyboard.press('Control+End');
    await editor.inspects('cta[254].checksum');
    await editor.view.locator('.tree [data-path="cta[254].checksum"]').waitFor();
    await editor.byte(256 * 128 - 1).waitFor();
    assert.ok((await editor.view.locator('.row').count()) < 100);
  });
});
