import assert from 'node:assert/strict';
import { Edid } from '../../server/src/core/edid';
import { applyEdit, applyEdits } from '../../server/src/core/jobs/apply';
import { nodeAt } from '../../server/src/core/layout';
import { timingName } from '../../server/src/core/timing/timing';
import { hdmiEdid, panelEdid, patched, withExtensions } from '../support/edids';
import { eventually } from './support/eventually';
import { holds, openBinary } from './support/hex-editor';
import { useWorkbench } from './support/suite';

const CTA_FLAGS = 131;
const YCBCR_FLAGS = 0x30;
const [panel, tv] = [panelEdid(), hdmiEdid()];
const job = (id, values = {}) => ({ op: 'job', job: id, values }) as const;

describe('editing by meaning in the hex editor', () => {
  const televisions = ['jobs', 'controls', 'blocks', 'source', 'modes', 'calculated'];
  const workbench = useWorkbench({
    ...Object.fromEntries(televisions.map((name) => [`${name}.bin`, tv])),
    'clock.bin': panel,
    'target.bin': withExtensions(panel, '02 03 04 00'),
  });
  const edidOf = (name) => new Edid(new Uint8Array(workbench.read(name)));

  async function applyJob(view) {
    await view.locator('.preview[aria-busy=false] .change').first().waitFor();
    await view.getByRole('button', { name: 'Apply' }).click();
    await view.getByRole('dialog').waitFor({ state: 'detached' });
  }

  it('forces RGB, adds a mode, edits a field, undoes that and saves', async () => {
    const { keyboard } = workbench.page;
    const editor = await openBinary(workbench, 'jobs.bin');
    const { view } = editor;
    await view.getByRole('button', { name: 'Jobs' }).click();
    await view.getByRole('menuitem', { name: 'Force RGB' }).click();
    await view.locator('.change', { hasText: 'YCbCr 4:2:2' }).getByText('yes → no').waitFor();
    assert.equal(await view.locator('.edited').count(), 0);
    await applyJob(view);

    await view.getByRole('button', { name: 'Jobs' }).click();
    await view.getByRole('menuitem', { name: 'Add a mode' }).click();
    await view.getByRole('dialog').getByRole('textbox').fill('fast');
    await view.getByRole('alert').getByText('is not a mode').waitFor();
    await view.getByRole('dialog').getByRole('textbox').fill('1920x1080@75 rb');
    await applyJob(view);

    await editor.find('gamma', 'base.gamma');
    await view.locator('.inspector .control').fill('2.4');
    await keyboard.press('Enter');
    await editor.shows(23, '8C');
    await keyboard.press('Control+z');
    await editor.shows(23, '78');
    await editor.save();

    await holds(
      workbench,
      'jobs.bin',
      applyEdits(tv, [job('forceRgb'), job('addMode', { mode: '1920x1080@75 rb' })]).bytes,
    );
    const saved = edidOf('jobs.bin');
    assert.equal(saved.bytes[CTA_FLAGS], tv[CTA_FLAGS] & ~YCBCR_FLAGS);
    assert.ok(saved.facts.modes.some(({ timing }) => timingName(timing) === '1920×1080 at 74.97 Hz'));
  });

  it('refuses a value with the allowed range, and shows what a rounded one became', async () => {
    const { keyboard } = workbench.page;
    const editor = await openBinary(workbench, 'clock.bin');
    const inspector = editor.view.getByRole('region', { name: 'Inspector' });
    await editor.byte(54).click();
    await keyboard.press('Enter');
    await inspector.locator('[aria-label="Pixel clock"]:focus').waitFor();
    await keyboard.type('700');
    await keyboard.press('Enter');
    await inspector.getByRole('alert').getByText('to 655.35 MHz').waitFor();
    await keyboard.press('Control+a');
    await keyboard.type('70.004');
    await keyboard.press('Enter');
    await inspector
      .getByRole('status')
      .getByText(/70(\.00)? MHz/)
      .waitFor();
    await eventually(async () => assert.equal(await inspector.getByLabel('Pixel clock').inputValue(), '70'));
    await keyboard.press('Escape');
    await editor.view.locator('.byte-grid:focus').waitFor();
    await editor.save();
    await holds(workbench, 'clock.bin', patched(panel, { 54: '581b' }));
  });

  it('edits a flag, a choice, and a text that is still being typed at the save', async () => {
    const editor = await openBinary(workbench, 'controls.bin');
    const control = editor.view.locator('.inspector .control');
    await editor.find('standby', 'base.features.standby');
    await control.click();
    await editor.shows(24, '6E');
    await editor.find('type', 'base.features.colorType');
    await control.selectOption({ index: 0 });
    await editor.shows(24, '66');
    await editor.byte(95).click();
    await editor.view.locator('.inspector[aria-busy=false] .text-input').fill('Bench');
    await editor.save();
    await holds(
      workbench,
      'controls.bin',
      patched(tv, { 24: '66', 95: Buffer.from('Bench\n       ').toString('hex') }),
    );
  });

  it('moves, removes and adds data blocks, each as one undo step', async () => {
    const { keyboard } = workbench.page;
    const editor = await openBinary(workbench, 'blocks.bin');
    await editor.find('audio data block', 'cta.audio');
    await editor.view.getByText('67 bytes free').waitFor();
    await keyboard.press('Alt+ArrowUp');
    await editor.view.locator('#hex-132.cursor').waitFor();
    await editor.inspects('cta.audio');
    await keyboard.press('Delete');
    await editor.view.getByText('71 bytes free').waitFor();
    await editor.inspects('cta.video');
    await editor.view.getByRole('button', { name: 'Add', exact: true }).click();
    await editor.view.getByRole('menuitem', { name: 'DisplayID extension' }).click();
    await editor.inspects('displayid');
    await keyboard.press('Control+z');
    await editor.shows(126, '01');
    await editor.save();
    await holds(workbench, 'blocks.bin', applyEdit(tv, { op: 'remove', path: 'cta.audio' }).bytes);
  });

  it('copies a data block into another file', async () => {
    const source = await openBinary(workbench, 'source.bin');
    await source.find('audio data block', 'cta.audio');
    await source.view.getByRole('button', { name: 'Copy Audio' }).click();
    await source.view.getByRole('button', { name: 'Paste Audio' }).waitFor();
    await workbench.closeEditors();
    const target = await openBinary(workbench, 'target.bin');
    await target.byte(128).click();
    await target.inspects('cta.tag');
    await target.view.getByRole('button', { name: 'Paste Audio' }).click();
    await target.inspects('cta.audio');
    await target.save();
    await holds(workbench, 'target.bin', withExtensions(panel, '02 03 08 00 23 09 07 07'));
  });

  it('sorts the modes, draws one, and goes to its bytes', async () => {
    const editor = await openBinary(workbench, 'modes.bin');
    const { view } = editor;
    await view.getByRole('tab', { name: 'Overview' }).click();
    await view.getByRole('region', { name: 'Gamut' }).getByText('DCI-P3').waitFor();
    await view.getByRole('button', { name: 'Resolution' }).click();
    await view.locator('.modes tbody tr').first().getByText('640×480').click();
    await view.getByRole('img', { name: /^640×480/ }).waitFor();
    await view.getByRole('button', { name: 'VIC 31' }).click();
    await editor.inspects('cta.video.svd[2]');
    await view.locator(`#hex-${nodeAt(new Edid(tv).root, 'cta.video.svd[2]')!.offset}.cursor`).waitFor();
  });

  it('calculates a timing as it is typed, and adds it', async () => {
    const editor = await openBinary(workbench, 'calculated.bin');
    const { view } = editor;
    await view.getByRole('tab', { name: 'Calculator' }).click();
    await view.getByRole('textbox', { name: 'Mode' }).fill('1920x1200@60');
    await view.getByLabel('Formula').selectOption('rb');
    await view.getByText('154 1920 1968 2000 2080 1200 1203 1209 1235').waitFor();
    await view.getByRole('button', { name: 'Add This Mode' }).click();
    await applyJob(view);
    await editor.save();
    await eventually(() =>
      assert.ok(edidOf('calculated.bin').facts.modes.some(({ timing }) => timing.clockKHz === 154_000)),
    );
  });
});
