import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { analyze } from '../../../server/src/service/dump/analysis';
import { findingsOf } from '../../../server/src/service/dump/findings';
import { quickFixes } from '../../../server/src/service/dump/fixes';
import { hexRows, withByte } from '../../support/dump-text';
import { hdmiEdid, panelEdid, SEED } from '../../support/edids';

const [PANEL, TELEVISION] = [withByte(panelEdid(), 127, 0), hdmiEdid()].map((bytes) => hexRows(bytes));
const TEXT = `# panel\n${PANEL}\n# television\n${TELEVISION}`;
const open = (text) => TextDocument.create('file:///a.edid', 'edid', 1, text);

function type(document, start, removed, text) {
  const range = { start: document.positionAt(start), end: document.positionAt(start + removed) };
  TextDocument.update(document, [{ range, text }], document.version + 1);
}

describe('findings while typing', () => {
  it("equal a fresh run's after every keystroke, and so do their fixes", () => {
    const keystroke = fc.tuple(
      fc.oneof(fc.constant(0), fc.nat(TEXT.length)),
      fc.nat(1),
      fc.constantFrom('', '0', 'f', ' ', '\n', '# a\n', PANEL),
      fc.constantFrom([], [], ['checksum']),
    );
    const shown = (document, ignored) => [
      findingsOf(document, ignored).map(({ diagnostic }) => diagnostic),
      quickFixes(document, { start: document.positionAt(0), end: document.positionAt(500) }, ignored),
    ];
    fc.assert(
      fc.property(fc.array(keystroke, { maxLength: 6 }), (keystrokes) => {
        const document = open(TEXT);
        shown(document, []);
        for (const [start, removed, text, ignored] of keystrokes) {
          type(document, start, removed, text);
          assert.deepEqual(shown(document, ignored), shown(open(document.getText()), ignored));
        }
      }),
      { seed: SEED, numRuns: 40 },
    );
  });

  it('are found again only for an EDID whose bytes have changed', () => {
    const document = open(TEXT);
    const found = () => analyze(document).edids.map(({ checked }) => checked.findings([]));
    const before = found();
    const kept = () => found().map((findings) => before.includes(findings));
    type(document, 2, 0, 'my ');
    assert.deepEqual(kept(), [true, true]);
    type(document, document.getText().indexOf('00 ff') + 36, 1, '7');
    assert.deepEqual(kept(), [false, true]);
    type(document, 0, 0, `${PANEL}\n`);
    assert.deepEqual(kept(), [false, false, true]);
  });
});
