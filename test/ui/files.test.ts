import assert from 'node:assert/strict';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toHex } from '../../server/src/core/bytes';
import { EdidDocument } from '../../server/src/core/document';
import { hexRows } from '../support/dump-text';
import { FIXTURES, panelEdid } from '../support/edids';
import { hexEditor, holds } from './support/hex-editor';
import { useWorkbench } from './support/suite';

const panel = panelEdid();
const sheet = (width) => `Model Name\tXY116AB02\nPixels H x V\t${width} x 768\n\nEDID\n${hexRows(panel)}`;

describe('files that the editor writes', () => {
  const workbench = useWorkbench({ 'open.edid': hexRows(panel), 'first.txt': sheet(1366), 'second.txt': sheet(1360) });
  const choose = (text) =>
    workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();

  it('exports a binary over the open text, and a save then leaves it whole', async () => {
    const { page } = workbench;
    await workbench.openFile('open.edid');
    await page.locator('.codelens-decoration').first().waitFor();
    await workbench.runCommand('EDID: Export As…');
    await choose('Binary');
    await workbench.chooseFile('open.edid');
    await page.locator('.quick-input-title', { hasText: 'overwrite' }).waitFor();
    await page.locator('.quick-input-action').getByRole('button', { name: 'OK' }).click();
    await hexEditor(workbench);
    await workbench.runCommand('File: Save');
    await workbench.closeEditors();
    await holds(workbench, 'open.edid', panel);
  });

  it('saves one monitor of pasted xrandr output as a binary, and says so', async () => {
    const { page } = workbench;
    const xrandr = readFileSync(join(FIXTURES, 'forms', 'open', 'xrandr-verbose-two-monitors.txt'), 'utf8');
    await workbench.runCommand('File: New Untitled Text File');
    await page.locator('.monaco-editor.focused').waitFor();
    await page.evaluate((text) => navigator.clipboard.writeText(text), xrandr);
    await page.keyboard.press('Control+v');
    await page.locator('.tab.active.dirty').waitFor();
    await workbench.runCommand('EDID: Open in Hex Editor');
    const editor = await hexEditor(workbench);
    await editor.view.getByLabel('EDID of this file').selectOption({ index: 1 });
    const { bytes } = new EdidDocument(xrandr).dumps[1];
    await editor.shows(127, toHex(bytes.subarray(127, 128)).toUpperCase());
    await workbench.runCommand('File: Save As...');
    await workbench.chooseFile('mon.bin');
    await holds(workbench, 'mon.bin', bytes);
    await workbench.told('the EDID alone');
    await workbench.screenshots('saved-alone');
  });

  it('asks for the datasheet while a spec is active, and writes both files or neither', async () => {
    const { page } = workbench;
    await workbench.openFile('first.txt');
    await workbench.runCommand('EDID: Import Datasheet…');
    await page.locator('.tab.active', { hasText: '.panel.yaml' }).waitFor();
    const spec = readdirSync(workbench.path('.')).find((name) => name.endsWith('.panel.yaml'))!;
    const imported = workbench.read(spec);

    chmodSync(workbench.path(spec.replace('.panel.yaml', '.edid')), 0o444);
    await workbench.runCommand('EDID: Import Datasheet…');
    await workbench.chooseFile('second.txt');
    await page.locator('.monaco-dialog-box').getByRole('button', { name: 'Replace' }).click();
    await workbench.told('read-only');
    assert.deepEqual(workbench.read(spec), imported);
  });
});
