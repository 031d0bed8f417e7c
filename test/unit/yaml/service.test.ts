import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { applyChanges } from '../../../server/src/core/formats/changes';
import { edidYamlService as service } from '../../../server/src/service/edid-yaml';
import { settingsFrom } from '../../../server/src/service/settings';
import { FIXTURES, patched } from '../../support/edids';
import { dumpOf, edited, TV_YAML } from './support';

const workspace = { read: async () => undefined, ignoredFindings: async () => [] };
const STORED = readFileSync(join(FIXTURES, 'yaml', 'television.edid.yaml'), 'utf8');
const everywhere = (document) => ({ start: document.positionAt(0), end: document.positionAt(Infinity) });

function open(text) {
  const document = TextDocument.create('file:///a.edid.yaml', 'yaml', 1, text);
  const findings = async () => (await service.findings(document, workspace)).get(document.uri)!;
  const set = (next) => TextDocument.update(document, [{ text: next }], document.version + 1).getText();
  const placeOf = (part) => document.positionAt(document.getText().indexOf(part));
  void findings();
  return {
    document,
    findings,
    set,
    type: (from, to) => set(edited(document.getText(), from, to)),
    save: () => set(TextDocument.applyEdits(document, service.beforeSave(document, settingsFrom({})))),
    hover: (part) => (service.hover(document, placeOf(part))?.contents as { value: string } | undefined)?.value,
    hint: (part) =>
      service.inlayHints(document, everywhere(document)).find(({ position }) => position.line === placeOf(part).line)?.label,
  };
}

describe('EDID YAML in the editor', () => {
  for (const [from, to] of [
    ['gamma: 2.2', 'gamma: 9'],
    ['gamma: 2.2', 'gama: 2.2'],
    ['gamma: 2.2', 'gamma:2.4'],
    ['gamma: 2.2', 'gam'],
    ['gamma: 2.2', 'gamma: "2'],
    ['gamma: 2.2', 'gamma: 2.2\n  gamma: 2'],
    ['  gamma', '     gamma'],
    ['  gamma', ' gamma'],
    ['  gamma', '\tgamma'],
    ['{ vic: 4 }', '{ vic: 4'],
    ['- audio:', '- audoi:'],
    ['edid_yaml', 'edid_ymal'],
  ]) {
    it(`keeps the hover of other lines beside ${JSON.stringify(to)}`, () => {
      const editor = open(edited(TV_YAML, from, to));
      assert.match(editor.hover('year')!, /2016[^]*lines with an error/);
      assert.match(editor.hover('maxTmds')!, /225 MHz/);
    });
  }

  it('explains no value for the line that is wrong', () => {
    assert.equal(open(edited(TV_YAML, 'gamma: 2.2', 'gamma: 9')).hover('gamma'), undefined);
  });

  it('writes only units as comments, and gives meanings as hints that follow the typing', () => {
    assert.deepEqual(new Set(TV_YAML.match(/(?<=# ).*/g)), new Set(['cm', 'MHz', 'pixels', 'lines', 'mm']));
    const editor = open(TV_YAML);
    const typed = editor.type('vic: 31', 'vic: 97');
    assert.match(String(editor.hint('vic: 97')), /^VIC 97: 3840×2160/);
    assert.match(String(editor.hint('- timing')), /^1366×768/);
    assert.equal(editor.hint('pixelClock'), undefined);
    assert.equal(editor.save(), typed);
  });

  it("renews a stored file's generated comments on each save, and leaves the user's", () => {
    const [line] = /manufacturer: .*/.exec(STORED)!;
    const text = edited(STORED, /(- timing:) # .*/, '$1 # 1366×768 at 50 Hz, we hope');
    const editor = open(text);
    assert.equal(editor.save(), text);
    editor.type(/pixelClock: [\d.]+/, 'pixelClock: 100');
    editor.type(/manufacturer: \w+/, 'manufacturer: LNX');
    assert.equal(editor.hint('manufacturer'), 'now The Linux Foundation');
    assert.match(editor.save(), /^base: # LNX [^]*LNX # The Linux Foundation\n[^]*50 Hz, we hope\n/m);
    editor.type('LNX #', `${line.split(' ')[1]} #`);
    assert.equal(editor.save(), text.replace(/pixelClock: [\d.]+/, 'pixelClock: 100'));
  });

  it("keeps a stored file's generated comments true through an edit", () => {
    const dump = dumpOf(STORED);
    const text = applyChanges(STORED, dump.rewrite(patched(dump.bytes, { 8: '31 d8' })));
    assert.match(text, /manufacturer: LNX # The Linux Foundation\n/);
  });

  it('reports a data block that was added without its last field, and adds that as a fix', async () => {
    const added = '- freeSync: { version: 1, supported: true, minRefresh: 48, maxRefresh: 120 }\n        - audio:';
    const editor = open(edited(TV_YAML, '- audio:', added));
    const short = async () => (await editor.findings()).find(({ code }) => code === 'cta/data-block-short');
    const { uri } = editor.document;
    const actions = await service.actions!(editor.document, { uri, range: (await short())!.range }, workspace);
    const fix = actions.find(({ title }) => title === 'Add 1 byte of 0')!;
    assert.match(editor.set(TextDocument.applyEdits(editor.document, fix.edit!.changes![uri])), /vcpCode: 0x00/);
    assert.equal(await short(), undefined);
  });
});
