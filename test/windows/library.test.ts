import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { hexRows } from '../support/dump-text';
import { panelEdid, patched, ROOT } from '../support/edids';

describe('the library on Windows', () => {
  it('loads from a file URL, and edits a text with CRLF in its own style', async () => {
    const library = await import(pathToFileURL(join(ROOT, 'dist', 'library.js')).href);
    const textOf = (bytes) => hexRows(bytes).replaceAll('\n', '\r\n');
    const edited = library.open(textOf(panelEdid())).edit({ op: 'set', path: 'base.gamma', value: 1.8 });
    assert.equal(edited.text, textOf(patched(panelEdid(), { 23: '50' })));
  });
});
