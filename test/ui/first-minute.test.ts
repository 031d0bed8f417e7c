import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/edids';
import { eventually } from './support/eventually';
import { hexEditor } from './support/hex-editor';
import { useWorkbench } from './support/suite';

describe('the first minute', () => {
  const workbench = useWorkbench({ 'first.bin': readFileSync(join(ROOT, 'examples/monitors/no-144-hz.bin')) });

  // Before any reload, while the profile is still new.
  it('opens a sample for each step of the walkthrough, and ticks the step', async () => {
    const { page } = workbench;
    const steps = page.locator('.getting-started-step');
    async function step(title, button) {
      await workbench.closeEditors();
      await workbench.runCommand('EDID: Get Started');
      await steps.locator('.step-title', { hasText: title }).click();
      await page.locator('.getting-started-step.expanded').getByText(button, { exact: true }).click();
    }
    await step('See what a byte means', 'Open a Sample');
    await page.locator('.monaco-hover', { hasText: 'Pixel clock' }).waitFor();
    await step('Save with the checksum right', 'Fix a Checksum');
    await page.locator('.action-widget', { hasText: /checksum/i }).waitFor();
    await page.keyboard.press('Escape');
    await step('Find out why', 'Ask Why There Is No 144 Hz');
    await workbench.webview().getByText('Drivers drop it').first().waitFor();
    await step('Add what a display lacks', 'Preview Adding HDR');
    await page.locator('.tab.active', { hasText: 'Preview: Add HDR' }).waitFor();
    await step('Go from a PDF', 'Open a Panel Spec');
    await page.locator('.tab', { hasText: 'Preview sample.panel.yaml' }).waitFor();
    await workbench.closeEditors();
    await workbench.runCommand('EDID: Get Started');
    await steps.locator('.codicon.complete').nth(4).waitFor();
    await steps.locator('.step-title', { hasText: 'Find out why' }).click();
    await workbench.screenshots('walkthrough');
  });

  it('starts on an EDID in the hex editor, with its fault', async () => {
    await workbench.startWith('first.bin');
    await (await hexEditor(workbench)).finding('hdmi/mode-too-fast').waitFor();
    await workbench.screenshots('start');
  });

  it('offers only the ways to begin while nothing is open', async () => {
    const { page } = workbench;
    await page.locator('.command-center-quick-pick').dispatchEvent('click');
    await page.locator('.quick-input-widget input[type=text]').fill('>EDID: ');
    await eventually(async () => {
      const labels = await page.locator('.quick-input-list .label-name').allInnerTexts();
      assert.deepEqual(labels.filter((label) => label.startsWith('EDID: ')).sort(), [
        'EDID: Get Started',
        'EDID: Import Datasheet from Clipboard',
        'EDID: Import Datasheet…',
        'EDID: New EDID from Clipboard',
        'EDID: New EDID from Template…',
        'EDID: New Panel Spec',
        'EDID: Open in Hex Editor',
        'EDID: Open the Manual…',
        'EDID: Read Connected Displays',
      ]);
    });
  });

  it('has a page with no picture or link that VS Code would drop', async () => {
    await workbench.runCommand('Extensions: Show Installed Extensions');
    await workbench.page.locator('.extension-list-item', { hasText: 'EDID Workbench' }).first().click();
    const page = workbench.webview();
    await page.getByRole('heading', { name: 'Find out why a mode is missing' }).waitFor();
    assert.equal(await page.locator('img, a:not(#scroll-to-top)').count(), 0);
    await workbench.screenshots('extension-page');
    await workbench.runCommand('View: Show Explorer');
  });

  it('opens a page of the manual', async () => {
    await workbench.runCommand('EDID: Open the Manual…');
    await workbench.page.locator('.quick-input-list .label-name').getByText('Architecture', { exact: true }).click();
    await workbench.webview().getByRole('heading', { name: 'Principles' }).waitFor();
  });
});
