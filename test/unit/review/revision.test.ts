import assert from 'node:assert/strict';
import { figureChangeText, withConfirmed, withPicked } from '../../../server/src/core/review';
import { hexRows } from '../../support/dump-text';
import { panelEdid, patched } from '../../support/edids';
import { body, BOX, draft, figure, SHEET, update } from './support';

const [CLOCK, TOTAL] = ['timing.clock_mhz', 'timing.horizontal.total'];

describe('a new revision', () => {
  it('changes what the user has not, and keeps their edits, keys and comments', async () => {
    const edit = (text) => `${text.replace('model: AB070', 'model: Mine').replace('the sync\n', 'the sync; asked Sales\n')}notes: mine\n`;
    const { specText, changes } = await update(edit(await draft()), { total: '1000', page: 5 });
    assert.equal(body(specText), body(edit(await draft({ total: '1000', page: 5 }))));
    assert.deepEqual(changes.map(figureChangeText), [`~ ${TOTAL}: 1056 → 1000`]);
    assert.match(figure(specText, TOTAL).remark, /^The revision before gave 1056/);
  });

  it('keeps the value of the user where both have changed it, and lists it', async () => {
    const { specText, changes } = await update((await draft()).replace('total: 1056', 'total: 928'), { total: '1000' });
    assert.deepEqual(changes.map(figureChangeText), [`! ${TOTAL}: 1056 → 1000 (the spec keeps 928)`]);
    const { state, value, sheetValue } = figure(specText, TOTAL);
    assert.deepEqual([state, value, sheetValue], ['revised', '928', '1000']);
  });

  it('does not bring back what the user has removed', async () => {
    const text = (await draft()).replace(/^ {2}clock_mhz.*\n/m, '');
    for (const options of [{}, { clock: '40' }]) assert.equal(body((await update(text, options)).specText), body(text));
  });

  it('removes nothing, and says once what it no longer finds', async () => {
    const first = await update(await draft(), { clock: '' });
    assert.match(first.specText, /^ {2}clock_mhz: { min: 26, typ: 33.3, max: 46 }$/m);
    assert.deepEqual([figure(first.specText, CLOCK).state, figure(first.specText, CLOCK).page], ['revised', undefined]);
    const second = await update(first.specText, { clock: '' });
    assert.deepEqual([second.changes, second.specText], [[], first.specText]);
  });

  it('goes by the numbers of pins', async () => {
    const pins = ['{ pin: 1, name: GND }', '{ pin: 2, name: NC }', '{ pin: 3, name: VCC }'];
    const { specText, changes } = await update(await draft(), { pins });
    assert.equal(body(specText), body(await draft({ pins })));
    assert.deepEqual(changes.map(({ key }) => key), ['connector.pins#2', 'connector.pins#3']);
  });

  it('keeps a confirmation only while the value stays', async () => {
    const { specText } = await update(withConfirmed(await draft(), [CLOCK, TOTAL]), { total: '1000' });
    assert.deepEqual([figure(specText, CLOCK).state, figure(specText, TOTAL).state], ['confirmed', 'revised']);
  });

  it('keeps a picked value, and its cell only in the same file', async () => {
    const text = withPicked(await draft(), 'power.vdd_v', '3.3', { page: 9, box: BOX });
    assert.equal((await update(text, {}, {}, SHEET)).specText, text);
    const { value, page } = figure((await update(text)).specText, 'power.vdd_v');
    assert.deepEqual([value, page], ['3.3', undefined]);
  });

  it('fills the gaps of a spec that was typed, and overrules none of it', async () => {
    const { specText } = await update('panel_spec: 1\nmodel: Mine\ntiming: { clock_mhz: 30 }\n');
    assert.deepEqual(['model', CLOCK, TOTAL].map((key) => figure(specText, key).value), ['Mine', '30', '1056']);
  });

  describe('with an EDID', () => {
    const [first, second] = [panelEdid(), patched(panelEdid(), { 54: '581b' })].map((bytes) => hexRows(bytes));
    const revise = async (file, edidText) => update(await draft({ edidText: first }), { edidText }, { 'AB070.edid': file });

    it('replaces the one that was imported, and shows how they differ', async () => {
      const { edidFile, edidChanges } = await revise(first.replaceAll('\n', '\r\n'), second);
      assert.deepEqual([edidFile!.path, edidFile!.text], ['AB070.edid', second]);
      assert.equal(edidChanges[0].path, 'base.timing[0].pixelClock');
    });

    it('leaves an edited one, and writes beside it only what is new', async () => {
      assert.equal((await revise(`# mine\n${first}`, first)).edidFile, undefined);
      const { edidFile, notes, specText } = await revise(`# mine\n${first}`, second);
      assert.deepEqual([edidFile!.path, figure(specText, 'edid').value], ['AB070-2.edid', 'AB070.edid']);
      assert.match(notes[0], /AB070\.edid is not as it was imported/);
    });

    it('links one that the revision brings', async () => {
      const { edidFile, specText } = await update(await draft(), { edidText: first }, { 'AB070.edid': second });
      assert.deepEqual([edidFile!.path, figure(specText, 'edid').value], ['AB070-2.edid', 'AB070-2.edid']);
    });
  });
});
