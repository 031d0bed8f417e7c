import assert from 'node:assert/strict';
import { readdirSync, renameSync, rmSync } from 'node:fs';
import { drawPdf, drawSheet, LIMITS, pictureOf, SUMMARY, table, TIMING } from '../support/pdf';
import { importFromExplorer } from './support/datasheet';
import { eventually } from './support/eventually';
import { useWorkbench } from './support/suite';

const SPEC = 'ZX070QA1.panel.yaml';

describe('the packaged review of a datasheet', () => {
  const workbench = useWorkbench();
  const view = () => workbench.webview();
  const cell = (name) => view().getByRole('region', { name: 'Datasheet' }).getByRole('button', { name, exact: true });
  const row = (name) => view().getByRole('option', { name });
  const line = (text) => workbench.page.locator('.view-line', { hasText: text }).first();
  const word = (text) => workbench.page.locator('.view-line').getByText(text, { exact: true }).first();
  const spec = () => workbench.read(SPEC).toString();

  beforeEach(() => readdirSync(workbench.path('.')).forEach((name) => rmSync(workbench.path(name))));

  async function imported(pdf) {
    await importFromExplorer(workbench, 'sheet.pdf', pdf);
    await view().locator('.page img').first().waitFor();
  }

  async function saved() {
    await workbench.runCommand('File: Save All Files');
    await workbench.page.locator('.tab.dirty').waitFor({ state: 'detached' });
    return spec();
  }

  it('imports a pictured table, follows a figure to its cell and back, and confirms it', async () => {
    const { page } = workbench;
    await imported(await drawSheet({ pictured: true }));
    assert.match(spec(), /clock_mhz: { min: 28, typ: 31.5, max: 40 } # page 2, OCR\n/);
    await page.locator('.squiggly-info').first().waitFor();

    await word('active_area_mm').click();
    await cell('display.active_area_mm').and(view().locator('.marked')).waitFor();
    await word('clock_mhz').click();
    await view().getByRole('group', { name: 'Page 2' }).locator('.marked[aria-label="timing.clock_mhz"]').waitFor();
    await workbench.screenshots('review');
    await word('31.5').hover();
    const cutOut = page.locator('.monaco-hover').getByRole('img', { name: 'Cut-out of page 2' });
    await eventually(async () => assert.ok(await cutOut.evaluate((image: HTMLImageElement) => image.naturalWidth)));
    await page.keyboard.press('Escape');

    await cell('timing.vertical.total').click();
    await page.locator('.statusbar', { hasText: '(5 selected)' }).waitFor();
    await page.locator('.editor-instance .monaco-editor.focused').waitFor();
    await page.keyboard.press('End');
    await page.keyboard.insertText(', seen');
    await line('OCR, seen').waitFor();
    await view().getByRole('button', { name: 'Confirm', exact: true }).dblclick();
    await row('timing.vertical.total').waitFor({ state: 'detached' });
    const text = await saved();
    assert.match(text, /total: { min: 500, typ: 525, max: 650 } # page 2, seen\n/);
    assert.equal(text.match(/ confirmed /g)!.length, 1);

    await view().getByRole('button', { name: 'Confirm All 4 on Page 2' }).click();
    await page.locator('.squiggly-info').first().waitFor({ state: 'detached' });
    await word('panel_spec').click();
    await page.keyboard.press('Control+Z');
    await row('timing.clock_mhz').waitFor();
    assert.equal(await saved(), text);
  });

  it('fills a missing figure from a cell, by keyboard', async () => {
    const { page } = workbench;
    const timing = [LIMITS, 'Beat|b|28000|31500|40000|kHz', ...TIMING.slice(2)];
    await imported(await drawSheet({}, timing));
    await workbench.runCommand('EDID: Review Beside the Datasheet');
    await view().locator('.rows:focus').waitFor();
    await page.keyboard.press('Home');
    await row('timing.clock_mhz').and(view().locator('.selected')).waitFor();
    await page.keyboard.press('Enter');
    await view().locator('.find:focus').waitFor();
    await page.keyboard.type('beat');
    await view().getByText('1 of 1').waitFor();
    await cell('Beat').and(view().locator('.marked')).waitFor();
    for (const key of ['ArrowDown', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
    await cell('28000').and(view().locator(':focus')).waitFor();
    await page.keyboard.press('Enter');
    await page.locator('.quick-input-title', { hasText: 'timing.clock_mhz, from page 2' }).waitFor();
    await page.locator('.quick-input-widget input[type=text]').press('Enter');
    await row('timing.clock_mhz').waitFor({ state: 'detached' });
    assert.match(await saved(), /clock_mhz: { min: 28, typ: 31.5, max: 40 } # page 2, picked\n/);
  });

  it('finds a sheet that has moved, and takes a changed one as a revision that keeps an unsaved edit', async () => {
    const { page } = workbench;
    await imported(await drawSheet());
    renameSync(workbench.path('sheet.pdf'), workbench.path('moved.pdf'));
    await view().getByRole('button', { name: 'Locate the Imported File…' }).click();
    await workbench.chooseFile('moved.pdf');
    await view().getByRole('heading', { name: 'moved.pdf' }).waitFor();

    await word('650').dblclick();
    await page.keyboard.insertText('600');
    const timing = TIMING.map((text) => text.replace('|40|', '|45|').replace('|650|', '|700|'));
    workbench.write('moved.pdf', await drawPdf([SUMMARY, ['Notes'], ['2. Timing Characteristics', table(timing)]]));
    await view().getByRole('button', { name: 'Import as New Revision' }).click();
    await page.locator('.tab.active', { hasText: 'Preview: Update' }).waitFor();
    const changes = await eventually(async () => {
      for (const frame of page.frames()) if (await frame.locator('#apply').count()) return frame;
      throw new Error('The changes are not shown yet.');
    });
    await changes.getByRole('row', { name: /total.*max: 700.*the spec keeps.*max: 600/ }).waitFor();
    await changes.locator('#apply').click();
    await line('max: 45 } # page 3').waitFor();
    await row(/timing\.vertical\.total.*Revised, p\. 3/).waitFor();
    assert.match(spec(), /max: 45 } # page 3\n[^]*max: 600 } # page 3\n/);
  });

  it('shows progress, writes nothing once cancelled, and then imports a picture', async () => {
    const rows = Array.from(
      { length: 40 },
      (_, at) => `Horizontal figure number ${at} of the timing|t${at}|1|2|3|clocks`,
    );
    await importFromExplorer(workbench, 'long.png', await pictureOf(await drawPdf([[table([...TIMING, ...rows])]])));
    const progress = workbench.page.locator('.notification-toast', { hasText: /Importing long\.png: \w/ });
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await progress.waitFor({ state: 'detached' });

    await importFromExplorer(workbench, 'short.png', await pictureOf(await drawPdf([SUMMARY])));
    await row(/display\.resolution.*\[800, 480\].*OCR/).waitFor();
    await view().locator('.page img').waitFor();
    assert.deepEqual(readdirSync(workbench.path('.')).sort(), [SPEC, 'long.png', 'short.png']);
  });

  it('names the cause where a PDF cannot be read, and writes nothing', async () => {
    await importFromExplorer(workbench, 'letter.pdf', await drawPdf([['Dear customer, thank you for your order.']]));
    await workbench.told(/letter\.pdf was not imported: .*no panel's datasheet/);
    assert.deepEqual(readdirSync(workbench.path('.')), ['letter.pdf']);
  });
});
