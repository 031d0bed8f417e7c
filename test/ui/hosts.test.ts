import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { withChecksums } from '../../server/src/core/checksums';
import { hexRows, withByte } from '../support/dump-text';
import { panelEdid, patched } from '../support/edids';
import { drawSheet } from '../support/pdf';
import { importFromExplorer } from './support/datasheet';
import { holds, openBinary } from './support/hex-editor';
import { useWorkbench } from './support/suite';

const HOSTS = {
  'in an untrusted workspace': {
    options: { trusted: false },
    readsPdfs: true,
    confirm: ({ page }) => page.locator('.statusbar', { hasText: 'Restricted Mode' }).waitFor(),
  },
  'as a web extension': {
    options: { settings: { 'remote.extensionKind': { 'edid-workbench.edid-workbench': ['web'] } } },
    readsPdfs: false,
    async confirm({ page, runCommand }) {
      await runCommand('Developer: Show Running Extensions');
      const row = page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'EDID Workbench' });
      // The list makes only the rows that are in view.
      await page.setViewportSize({ width: 1280, height: 2000 });
      await row.getByText('web worker').waitFor();
    },
  },
};

for (const [where, { options, readsPdfs, confirm }] of Object.entries(HOSTS)) {
  describe(`the packaged editors ${where}`, () => {
    const workbench = useWorkbench({ 'panel.edid': hexRows(panelEdid()), 'raw.bin': panelEdid() }, options);

    it('explains a byte, marks the checksum and sets it on save', async () => {
      const { page } = workbench;
      await workbench.openFile('panel.edid');
      await page.locator('.codelens-decoration', { hasText: 'B116XAK01.0' }).waitFor();
      const clock = page.locator('.view-line').getByText('12', { exact: true });
      await clock.hover();
      await page.locator('.monaco-hover', { hasText: 'Pixel clock: 69.30 MHz' }).waitFor();

      await clock.dblclick();
      await page.keyboard.type('13');
      await page.locator('.squiggly-error').waitFor();
      await page.keyboard.press('Control+S');
      await page.locator('.tab.active:not(.dirty)').waitFor();
      assert.equal(workbench.read('panel.edid').toString(), hexRows(withChecksums(withByte(panelEdid(), 54, 0x13))));
    });

    it('edits a binary by meaning in the hex editor, and saves it', async () => {
      const editor = await openBinary(workbench, 'raw.bin');
      await editor.find('0x37', 'base.timing[0].pixelClock');
      await editor.view.locator('.inspector .control').fill('70');
      await workbench.page.keyboard.press('Enter');
      await editor.shows(54, '58');
      await editor.save();
      await holds(workbench, 'raw.bin', patched(panelEdid(), { 54: '581b' }));
    });

    it(readsPdfs ? 'imports a PDF' : 'says that it cannot import a PDF', async () => {
      await importFromExplorer(workbench, 'sheet.pdf', await drawSheet());
      if (readsPdfs) await workbench.webview().locator('.page img').first().waitFor();
      else await workbench.told(/cannot be read in a browser\. Use VS Code on a desktop/);
      assert.equal(existsSync(workbench.path('ZX070QA1.panel.yaml')), readsPdfs);
    });

    it('runs where it was meant to', () => confirm(workbench));
  });
}
