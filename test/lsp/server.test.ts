import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeEdidYaml } from '../../server/src/core/formats/yaml';
import { toBase64, UNSAVED_BYTES } from '../../server/src/protocol/documents';
import { cSource, hexRows, withByte } from '../support/dump-text';
import { FIXTURES, panelEdid, patched, withExtensions } from '../support/edids';
import { startSession } from './support/session';

const at = (line, character) => ({ line, character });
const CHECKSUM = { start: at(7, 45), end: at(7, 47) };
const edited = withByte(panelEdid(), 54, 0x13);

describe('the language server over stdio', () => {
  let editor;
  beforeEach(async () => (editor = await startSession()));
  afterEach(async () => {
    assert.deepEqual(editor.messages, []);
    assert.equal(await editor.stop(), 0);
  });

  it('follows typing with hover, the finding and its fix', async () => {
    await editor.open('a.edid', hexRows(panelEdid()));
    await editor.findingGone('a.edid', 'checksum');
    await editor.change('a.edid', '13', { start: at(3, 18), end: at(3, 20) });
    assert.match((await editor.ask('hover', 'a.edid', { position: at(3, 18) })).contents.value, /69\.31 MHz/);
    const finding = await editor.finding('a.edid', 'checksum');
    assert.deepEqual(finding.range, CHECKSUM);
    assert.match(finding.message, /0xCB.*damaged/);
    assert.match(finding.codeDescription.href, /docs\/rules\.md#checksum$/);
    const [fix] = await editor.ask('codeAction', 'a.edid', { range: CHECKSUM, context: { diagnostics: [] } });
    assert.deepEqual(fix.edit.changes[editor.uri('a.edid')], [{ range: CHECKSUM, newText: 'cb' }]);
    await editor.close('a.edid');
    await editor.findings('a.edid', (all) => !all.length);
  });

  it('offers source.fixAll.edid to a request for any fixAll', async () => {
    await editor.open('a.edid', hexRows(edited));
    const actions = await editor.ask('codeAction', 'a.edid', {
      range: CHECKSUM,
      context: { diagnostics: [], only: ['source.fixAll'] },
    });
    assert.deepEqual(
      actions.map(({ kind }) => kind),
      ['source.fixAll.edid'],
    );
  });

  it('sets checksums on a manual save and on a change of focus, but not after a delay', async () => {
    await editor.open('a.edid', hexRows(edited));
    const edits = await Promise.all([1, 2, 3].map((reason) => editor.ask('willSaveWaitUntil', 'a.edid', { reason })));
    assert.deepEqual(
      edits.map(({ length }) => length),
      [1, 0, 1],
    );
  });

  it('follows the ignored findings, and survives settings of the wrong type', async () => {
    await editor.open('a.edid', hexRows(edited));
    await editor.finding('a.edid', 'checksum');
    await editor.configure({ ignoredFindings: ['check*'] });
    await editor.findingGone('a.edid', 'checksum');
    await editor.configure({ ignoredFindings: 7, format: null });
    await editor.finding('a.edid', 'checksum');
  });

  it('folds what is only a matter of conformance, where a setting asks for that', async () => {
    await editor.open('a.edid', hexRows(patched(panelEdid(), { 16: '3c' }).with(127, 0)));
    const { range } = await editor.finding('a.edid', 'base/week');
    await editor.configure({ foldConformance: true });
    await editor.findingGone('a.edid', 'base/week');
    await editor.finding('a.edid', 'checksum');
    const { message, relatedInformation } = await editor.finding('a.edid', undefined);
    assert.match(message, /only (a matter|matters) of conformance/);
    assert.deepEqual(relatedInformation.find((other) => other.message.startsWith('base/week')).location.range, range);
  });

  it("names an EDID in C, and leaves the file's formatting, colours and outline alone", async () => {
    await editor.open('panel.c', cSource(edited), 'c');
    assert.equal((await editor.finding('panel.c', 'checksum')).range.start.line, 10);
    assert.match((await editor.ask('codeLens', 'panel.c'))[0].command.title, /B116XAK01\.0/);
    assert.equal(await editor.ask('formatting', 'panel.c', { options: {} }), null);
    assert.equal(await editor.ask('documentSymbol', 'panel.c'), null);
    assert.deepEqual((await editor.ask('semanticTokens/full', 'panel.c')).data, []);
  });

  it('explains, checks and completes EDID YAML on its own lines', async () => {
    const text = writeEdidYaml(patched(panelEdid(), { 16: '3c' }));
    const lineOf = (key) => text.split('\n').findIndex((line) => line.trimStart().startsWith(`${key}:`));
    await editor.open('a.edid.yaml', text, 'yaml');
    await editor.findings('a.edid.yaml', (all) => all.some(({ range }) => range.start.line === lineOf('week')));
    const position = at(lineOf('pixelClock'), 12);
    assert.match((await editor.ask('hover', 'a.edid.yaml', { position })).contents.value, /69\.30 MHz/);
    await editor.change('a.edid.yaml', '  gam', { start: at(lineOf('gamma'), 0), end: at(lineOf('gamma'), 99) });
    const items = await editor.ask('completion', 'a.edid.yaml', { position: at(lineOf('gamma'), 5) });
    assert.ok(items.some(({ label }) => label === 'gamma'));
  });

  it('turns a refusal into a message', async () => {
    await editor.open('a.edid', hexRows(edited).replace('95 1a', '95 1g'));
    assert.equal(await editor.ask('formatting', 'a.edid', { options: {} }), null);
    assert.match(editor.messages.pop(), /Not formatted.*line 2/);
    assert.equal(await editor.ask('hover', 'never-opened.edid', { position: at(0, 0) }), null);
  });

  it('serves 256 blocks', async () => {
    const blocks = Array.from(
      { length: 255 },
      (_, index) => `0203060041${((index % 64) + 1).toString(16).padStart(2, '0')}`,
    );
    await editor.open('long.edid', hexRows(withByte(withExtensions(panelEdid(), ...blocks), 32767, 1)));
    assert.equal((await editor.finding('long.edid', 'checksum')).range.start.line, 2047);
    assert.equal((await editor.ask('semanticTokens/full', 'long.edid')).data.length, 32768 * 5);
    assert.equal((await editor.ask('documentSymbol', 'long.edid')).length, 256);
  });

  it('finds an EDID at the end of a 20 MB log', async () => {
    const noise = '[   12.345678] usb 1-1: new high-speed USB device number 2\n'.repeat(350_000);
    await editor.open('boot.log', noise + hexRows(edited).replace(/^\w/gm, '[   13.000000] $&'));
    assert.equal((await editor.finding('boot.log', 'checksum')).range.start.line, 350_007);
  });

  describe('with a spec and its EDID', () => {
    const [SPEC, EDID] = ['p.panel.yaml', 'B116XAK01.0.edid'];
    const MISMATCH = 'spec/edid-resolution';
    const spec = readFileSync(join(FIXTURES, 'panels', 'B116XAK01.0.panel.yaml'), 'utf8');
    const narrower = patched(panelEdid(), { 56: '00' });

    it('follows the file on disk', async () => {
      await editor.open(SPEC, spec, 'yaml');
      await editor.finding(SPEC, 'spec/edid-missing');
      writeFileSync(editor.path(EDID), narrower);
      await editor.finding(SPEC, MISMATCH);
      rmSync(editor.path(EDID));
      await editor.finding(SPEC, 'spec/edid-missing');
    });

    it("follows unsaved edits on both sides, and merges findings with the EDID's own", async () => {
      writeFileSync(editor.path(EDID), hexRows(panelEdid()));
      await editor.open(SPEC, spec, 'yaml');
      await editor.open(EDID, hexRows(withByte(panelEdid(), 56, 0)));
      await editor.finding(SPEC, MISMATCH);
      await editor.findings(EDID, (all) =>
        ['checksum', MISMATCH].every((code) => all.some((one) => one.code === code)),
      );
      await editor.change(SPEC, spec.replace('[1366,', '[1280,'));
      assert.ok((await editor.findingGone(EDID, MISMATCH)).some(({ code }) => code === 'checksum'));
      await editor.close(EDID);
      await editor.finding(SPEC, MISMATCH);
      await editor.close(SPEC);
      await editor.findings(EDID, (all) => !all.length);
    });

    it('follows unsaved bytes of the hex editor', async () => {
      writeFileSync(editor.path(EDID), panelEdid());
      await editor.open(SPEC, spec, 'yaml');
      await editor.connection.sendNotification(UNSAVED_BYTES.method, {
        uri: editor.uri(EDID),
        base64: toBase64(narrower),
      });
      await editor.finding(SPEC, MISMATCH);
      await editor.connection.sendNotification(UNSAVED_BYTES.method, { uri: editor.uri(EDID), base64: null });
      await editor.findingGone(SPEC, MISMATCH);
    });
  });
});
