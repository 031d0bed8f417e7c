import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/edids';
import { MODE, SPEC, TREE } from '../unit/board/samples';
import { eventually } from './support/eventually';
import { useWorkbench } from './support/suite';

const example = (name) => readFileSync(join(ROOT, 'examples', 'panels', name), 'utf8');
const files = {
  'board.dts': TREE.replace('<26>', '<26>; vfront-porch = <2>'),
  'lcd.panel.yaml': SPEC,
  'driver.c': MODE + MODE.replaceAll('wv70', 'wv71').replace('33300', '30000'),
  'clock.panel.yaml': SPEC.replace('board: board.dts\n', ''),
  'typed.panel.yaml': 'panel_spec: 1\nmodel: A\ndisplay:\n  resolution: 1366x768\n  bits_per_color: 6\n',
  'linked.panel.yaml': example('B116XAK01.0.panel.yaml').replace('typ: 69.3', 'typ: 72.4'),
  'B116XAK01.0.edid': example('B116XAK01.0.edid'),
};

describe('a panel on a board', () => {
  const workbench = useWorkbench(files);
  const line = (hasText) => workbench.page.locator('.editor-instance .view-line', { hasText }).first();
  const row = (hasText) => workbench.page.locator('.quick-input-list-entry', { hasText });
  const hover = () => workbench.page.locator('.monaco-hover:visible');

  async function goTo(place) {
    await workbench.runCommand('Go to Line/Column...');
    await workbench.page.keyboard.insertText(place);
    await workbench.page.keyboard.press('Enter');
  }

  const showHover = (text) =>
    eventually(async () => {
      await workbench.page.keyboard.press('Escape');
      await workbench.runCommand('Show or Focus Hover');
      await hover().getByText(text).first().waitFor({ timeout: 3000 });
    });

  async function quickFix(title) {
    const action = workbench.page.locator('.action-widget .monaco-list-row', { hasText: title });
    await eventually(async () => {
      await workbench.page.keyboard.press('Escape');
      await workbench.page.keyboard.press('Control+.');
      await action.waitFor({ timeout: 3000 });
    });
    // The list takes no click until the pointer has moved over it.
    const { x, y } = (await action.boundingBox())!;
    await workbench.page.mouse.move(x + 40, y + 8, { steps: 3 });
    await action.click();
  }

  it("explains a driver's timing, and drafts the one that is picked", async () => {
    await workbench.openFile('driver.c');
    await goTo('4:4');
    await showHover('Real frame rate: 60.065 Hz');
    await hover().getByText('Link load').waitFor();
    await workbench.page.keyboard.press('Escape');
    await goTo('1');
    await workbench.runCommand('EDID: Draft Panel Spec from Device Tree, Driver or Modeline');
    await row('wv71_mode').click();
    await line('board_timing: wv71_mode').waitFor();
    assert.match(workbench.read('wv71_mode.panel.yaml').toString(), /^board: driver.c$[^]*clock_mhz: 30$/m);
    await workbench.screenshots('board-draft');
  });

  it('leads from a limit of the spec to the board, and mends it there', async () => {
    await workbench.openFile('lcd.panel.yaml');
    await line('Board: 2').waitFor();
    await workbench.runCommand('View: Focus Problems (Errors, Warnings, Infos)');
    const problems = workbench.page.locator('.markers-panel');
    await problems.getByText('On the board:').first().waitFor();
    await workbench.screenshots('board-findings');
    await problems.locator('.related-info-resource', { hasText: 'board.dts' }).first().click();
    await workbench.page.locator('.tab.active', { hasText: 'board.dts' }).waitFor();
    await workbench.runCommand('View: Focus Active Editor Group');
    await quickFix("Set the board's vertical front porch to 7");
    await line('vfront-porch = <7>').waitFor();
    await problems.getByText('No problems have been detected').waitFor();
    assert.equal(workbench.read('board.dts').toString(), files['board.dts']);
  });

  it('refits the blanking in the preview, and applies a choice', async () => {
    await workbench.openFile('clock.panel.yaml');
    await workbench.runCommand('EDID: Open Panel Preview to the Side');
    const section = workbench.webview().getByRole('region', { name: "The board's clock" });
    await section.getByLabel('Clock, MHz').fill('594');
    await section.getByText('The panel takes 26.4').waitFor();
    await section.getByLabel('Divided by').fill('2-20');
    const choice = section.getByRole('row', { name: /33 MHz ÷18/ }).first();
    await choice.getByRole('button', { name: 'Apply', exact: true }).click();
    await choice.getByRole('button', { name: 'Applied' }).waitFor();
    await line('min: 26.4, typ: 33, max: 46.8').waitFor();
    await section.getByRole('row').last().scrollIntoViewIfNeeded();
    await workbench.screenshots('clock-refit');
  });

  it('exports from the preview, and asks whose timing', async () => {
    await workbench.openFile('linked.panel.yaml');
    await workbench.runCommand('EDID: Open Panel Preview to the Side');
    await workbench.webview().getByRole('heading', { name: 'AUO B116XAK01.0' }).click();
    await workbench.runCommand('EDID: Export Panel for Linux…');
    await row('modeline').click();
    await row("The EDID's preferred timing").getByText('69.3 MHz').waitFor();
    await row("The spec's typical timing").click();
    await line(/Modeline.*72\.4/).waitFor();
    await workbench.screenshots('export');
  });

  it("renews the EDID's hints when its file changes", async () => {
    await workbench.openFile('linked.panel.yaml');
    await line(/product_code.*EDID:\s0x405c/i).waitFor();
    workbench.write('B116XAK01.0.edid', example('B116XTN02.0.edid'));
    await line(/product_code.*EDID:\s0x(?!405c)/i).waitFor();
  });

  it('leaves a typed name alone, and offers the proper form of a figure', async () => {
    const { keyboard } = workbench.page;
    await workbench.openFile('typed.panel.yaml');
    await goTo('4:16');
    await quickFix('Change to [1366, 768]');
    await line('resolution: [1366, 768]').waitFor();
    await goTo('6');
    await keyboard.insertText('manufacturer: ');
    await keyboard.type('BOE', { delay: 400 });
    await keyboard.press('Tab');
    await keyboard.insertText('# typed');
    await line(/^manufacturer:\sBOE\s+#\styped$/).waitFor();
  });
});
