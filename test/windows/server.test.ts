import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CAPABLE, startSession } from '../lsp/support/session';
import { hexRows, withByte } from '../support/dump-text';
import { FIXTURES, panelEdid, patched } from '../support/edids';

const crlf = (text) => text.replaceAll('\n', '\r\n');
const SPEC = readFileSync(join(FIXTURES, 'panels', 'B116XAK01.0.panel.yaml'), 'utf8');
const linking = (path) => crlf(SPEC.replace(/^edid: .*/m, () => `edid: ${path}`));
const NARROWER = patched(panelEdid(), { 56: '00' });
const MISMATCH = 'spec/edid-resolution';

for (const [spelling, uriOf] of [
  ['file:///c%3A/', undefined],
  ['file:///C:/', (path) => pathToFileURL(path).href],
] as const) {
  describe(`the language server on Windows, for an editor that writes ${spelling}`, () => {
    let editor;
    before(async () => {
      editor = await startSession(CAPABLE, uriOf);
      assert.ok(editor.uri('a').startsWith(spelling));
      mkdirSync(editor.path('My Dumps'));
    });
    after(async () => assert.deepEqual([editor.messages, await editor.stop()], [[], 0]));

    it('places a finding and its fix in a text with CRLF, and links to its rule', async () => {
      await editor.open('a.edid', crlf(hexRows(withByte(panelEdid(), 54, 0x13))));
      const { range, codeDescription } = await editor.finding('a.edid', 'checksum');
      assert.deepEqual(range.start, { line: 7, character: 45 });
      assert.match(readFileSync(fileURLToPath(codeDescription.href), 'utf8'), /checksum/);
      const [fix] = await editor.ask('codeAction', 'a.edid', { range, context: { diagnostics: [] } });
      assert.deepEqual(fix.edit.changes, { [editor.uri('a.edid')]: [{ range, newText: 'cb' }] });
    });

    it("follows a spec's link by backslashes, from a drive and from its root, as the file changes", async () => {
      const target = editor.path('My Dumps\\b.bin');
      for (const [index, link] of ['My Dumps\\b.bin', target, target.toLowerCase(), target.slice(2)].entries()) {
        const name = `${index}.panel.yaml`;
        writeFileSync(target, NARROWER);
        await editor.open(name, linking(link), 'yaml');
        await editor.finding(name, MISMATCH);
        const [{ target: uri }] = await editor.ask('documentLink', name);
        assert.equal(fileURLToPath(uri).toLowerCase(), target.toLowerCase());
      }
      writeFileSync(target, panelEdid());
      for (const index of [0, 1, 2, 3]) await editor.findingGone(`${index}.panel.yaml`, MISMATCH);
    });

    it('takes an open file for the linked one, whatever the case of its name', async () => {
      const name = 'My Dumps\\Panel.edid';
      writeFileSync(editor.path(name), hexRows(panelEdid()));
      await editor.open(name, crlf(hexRows(NARROWER)));
      await editor.open('p.panel.yaml', linking('my dumps\\PANEL.edid'), 'yaml');
      const { range } = await editor.finding(name, MISMATCH);
      const actions = await editor.ask('codeAction', name, { range, context: { diagnostics: [] } });
      const changed = actions.flatMap(({ edit }) => Object.keys(edit.changes));
      assert.deepEqual(new Set(changed), new Set([editor.uri(name), editor.uri('p.panel.yaml')]));
    });
  });
}
