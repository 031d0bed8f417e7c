import fc from 'fast-check';
import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { DiagnosticSeverity } from 'vscode-languageserver-types';
import { concatBytes, toHex } from '../../../server/src/core/bytes';
import { withChecksums } from '../../../server/src/core/checksums';
import { isError } from '../../../server/src/core/finding';
import { readText } from '../../../server/src/core/formats/read';
import { dumpService, hostService } from '../../../server/src/service/dump';
import { fieldsAtCursor } from '../../../server/src/service/editor/cursor';
import { settingsFrom } from '../../../server/src/service/settings';
import { cSource, hexRows, withByte } from '../../support/dump-text';
import { hdmiEdid, panelEdid, patched, SEED } from '../../support/edids';

const service = dumpService as Required<typeof dumpService>;
const workspace = { read: async () => undefined, ignoredFindings: async () => [] };
const DEFAULTS = settingsFrom({});
const dump = (text) => TextDocument.create('file:///a.edid', 'edid', 1, text);
const everywhere = (document) => ({ start: document.positionAt(0), end: document.positionAt(Infinity) });
const hoverAt = async (document, offset) =>
  (await service.hover(document, document.positionAt(offset * 3), workspace))!;
const findings = async (document) => (await service.findings(document, workspace)).get(document.uri)!;
const saved = (document, settings = DEFAULTS) =>
  TextDocument.applyEdits(document, service.beforeSave(document, settings));
const formatted = (text, layout) =>
  TextDocument.applyEdits(dump(text), service.format(dump(text), settingsFrom({ format: { layout } })));
const bytesIn = (text) => readText(text, { dedicated: true }).dumps.map(({ bytes }) => toHex(bytes));
const edited = withByte(panelEdid(), 54, 0x13);

describe('hover in a dump', () => {
  it('gives the value, its bits, its derivation, the mode and the standard', async () => {
    const document = dump(hexRows(panelEdid()));
    const { contents, range } = await hoverAt(document, 55);
    for (const part of ['**Pixel clock**: 69.30 MHz', '0001 1011', '0x1B12 = 6930', '1366×768', '§3.10']) {
      assert.ok(contents.value.includes(part), `${part} in ${contents.value}`);
    }
    assert.equal(document.getText(range), '12 1b');
  });

  it('highlights the bytes of a value that lie apart', () => {
    const document = dump(hexRows(panelEdid()));
    const ranges = service
      .highlights(document, document.positionAt(56 * 3))!
      .map(({ range }) => document.getText(range));
    assert.deepEqual(ranges, ['56', '50']);
  });

  for (const name of ['[a](b) <i>*x*', '![](http://a)', '`|$(bug)&lt;', 'www.a.io ```']) {
    it(`keeps the name ${name} as text`, async () => {
      const document = dump(
        hexRows(patched(panelEdid(), { 111: 'fc', 113: toHex(Buffer.from(name.padEnd(13, '\n'))) })),
      );
      const prose = (await hoverAt(document, 114)).contents.value.replace(/^```text\n[^`]*\n```$/gm, '');
      const markup = prose.replace(/\\./g, '').replace(/^\*\*\w+\*\*|`base\.[\w.[\]]+`/gm, '');
      assert.doesNotMatch(markup, /[[\]<>*`|&$]|:\/\/|www\./);
      assert.ok(prose.replaceAll('\\', '').includes(name));
      assert.ok(!service.lenses(document, '')[0].command!.title.includes('$('));
    });
  }
});

describe('findings and fixes in a dump', () => {
  it('marks a stray character, and none of what it throws out of place', async () => {
    const document = dump(hexRows(panelEdid()).replace('95 1a', '95 1g'));
    const found = await findings(document);
    assert.equal(found[0].code, 'dump/stray-character');
    assert.match(document.getText(found[0].range), /^1?g$/);
    assert.deepEqual(
      found.filter(({ code }) => !/^(dump|edid)\//.test(String(code))),
      [],
    );
  });

  it('keeps case, spacing, comments and line ends', async () => {
    const style = (bytes) => hexRows(bytes).toUpperCase().replaceAll(' ', ',  ').replaceAll('\n', ' // row\r\n');
    const document = dump(style(edited));
    const { range } = (await findings(document)).find(({ code }) => code === 'checksum')!;
    const [fix] = await service.actions(document, { uri: document.uri, range }, workspace);
    assert.equal(TextDocument.applyEdits(document, fix.edit!.changes![document.uri]), style(withChecksums(edited)));
  });

  it('sets checksums on save, unless that is turned off', () => {
    assert.equal(saved(dump(hexRows(edited))), hexRows(withChecksums(edited)));
    assert.equal(saved(dump(hexRows(edited)), settingsFrom({ fixChecksumsOnSave: false })), hexRows(edited));
  });

  const twoBlocks = hexRows(withByte(hdmiEdid(), 54, 0));
  for (const [what, text] of Object.entries({
    'a digit is missing': twoBlocks.replace('2a 39', '2a 3'),
    'a byte is missing': twoBlocks.replace('2a 39', '2a'),
    'there is a byte too many': twoBlocks.replace('2a 39', '2a 39 39'),
    'a character is stray': twoBlocks.replace('2a 39', '2a 3z'),
    'the header is damaged': twoBlocks.replace('00 ff', '00 fe'),
  })) {
    it(`changes nothing on save while ${what}`, () => assert.equal(saved(dump(text)), text));
  }

  it('changes a host on save only after the opt-in, by either route', () => {
    const document = TextDocument.create('file:///panel.c', 'c', 1, cSource(edited));
    const optedIn = settingsFrom({ fixChecksumsOnSaveInHostFiles: true });
    assert.deepEqual(hostService.beforeSave!(document, DEFAULTS), []);
    assert.deepEqual(hostService.fixAll!(document, DEFAULTS, true), []);
    assert.equal(saved(document, optedIn), cSource(withChecksums(edited)));
    assert.equal(
      TextDocument.applyEdits(document, hostService.fixAll!(document, settingsFrom({ ignoredFindings: ['*'] }), false)),
      cSource(withChecksums(edited)),
    );
  });

  it('reports a byte that is missing from an array', async () => {
    const [{ code }] = await findings(
      TextDocument.create('file:///panel.c', 'c', 1, cSource(panelEdid().subarray(0, 127))),
    );
    assert.equal(code, 'dump/cut-short');
  });

  it('finds no fault in source code that has only the header', async () => {
    assert.deepEqual(
      await findings(TextDocument.create('file:///parse.c', 'c', 1, cSource(panelEdid().subarray(0, 8)))),
      [],
    );
  });
});

describe('an EDID in another file', () => {
  it('has hover and a field to edit on the 0x of a byte', async () => {
    const text = cSource(panelEdid());
    const document = TextDocument.create('file:///a.c', 'c', 1, text);
    const hover = await hostService.hover!(document, document.positionAt(text.indexOf('0x12, 0x1B')), workspace);
    assert.match(hover!.contents.value, /Pixel clock/);
    assert.match(fieldsAtCursor({ text, dedicated: false, cursor: text.indexOf('0x12, 0x1B') }).join(), /clock/i);
  });

  it('shows no error for a slip in a datasheet that imports well', async () => {
    const pair = (value) => toHex(Uint8Array.of(value)).toUpperCase();
    const row = (byte, at) => `${at === 0x3e ? 'BE' : pair(at)}\tName\t${pair(byte)}\t${byte}\n`;
    const severitiesOf = async (bytes) => {
      const document = TextDocument.create('file:///sheet.txt', 'plaintext', 1, Array.from(bytes, row).join(''));
      return (await hostService.findings!(document, workspace)).get(document.uri)!.map(({ severity }) => severity);
    };
    assert.deepEqual(await severitiesOf(panelEdid()), [DiagnosticSeverity.Information]);
    assert.deepEqual(await severitiesOf(edited), [DiagnosticSeverity.Error]);
  });
});

describe('the structure of a dump', () => {
  const document = dump(hexRows(hdmiEdid()));

  it('colours every byte, and neighbouring fields differently', () => {
    const types = service.colors(document)!.data.filter((_, index) => index % 5 === 3);
    assert.equal(types.length, 256);
    assert.equal(types[54], types[55]);
    for (const start of [8, 10, 12, 16, 17, 54, 56, 57, 127, 128])
      assert.notEqual(types[start], types[start - 1], `byte ${start}`);
  });

  it('outlines and folds the blocks', () => {
    const [base, cta] = service.symbols(document);
    assert.deepEqual([base.name, cta.range.start.line], ['Base block', 8]);
    assert.ok(base.children!.some(({ name, detail }) => name === 'Detailed timing' && detail!.includes('1920×1080')));
    assert.deepEqual(service.folding(document), [
      { startLine: 0, endLine: 7 },
      { startLine: 8, endLine: 15 },
    ]);
  });

  it('says what each line holds', async () => {
    const hints = await service.inlayHints(document, everywhere(document), workspace);
    assert.equal(hints.length, 16);
    assert.deepEqual(hints[5].position, { line: 5, character: 47 });
    assert.match(String(hints[5].label), /Vantry 25A/);
  });

  it('answers everything for any bytes', async () => {
    const bytes = fc.uint8Array({ maxLength: 400, size: 'max' });
    const property = fc.asyncProperty(bytes, fc.constantFrom(8, 128, 133), fc.nat(), async (tail, kept, spot) => {
      const all = concatBytes(hdmiEdid().subarray(0, kept), tail);
      const any = dump(hexRows(all));
      const { dumps, isHost } = readText(any.getText(), { dedicated: true });
      const [{ bytes: read, problems }] = dumps;
      const { length } = read;
      assert.ok((await hoverAt(any, spot % length)).contents.value);
      assert.ok(service.colors(any)!.data.length >= length * 5);
      assert.ok(service.symbols(any).length && service.lenses(any, '').length && service.folding(any));
      assert.ok((await service.inlayHints(any, everywhere(any), workspace)).every(({ label }) => label));
      await service.actions(any, { uri: any.uri, range: everywhere(any) }, workspace);
      // Another layout would hide the line that has a byte too many or too few.
      if (problems.some(isError) && !isHost) assert.throws(() => formatted(any.getText(), 'fields'), /Not formatted/);
      else assert.deepEqual(bytesIn(formatted(any.getText(), 'fields')), bytesIn(any.getText()));
    });
    await fc.assert(property, { seed: SEED, numRuns: 60, endOnFailure: true });
  });
});

describe('the formatter', () => {
  const rows = hexRows(panelEdid());

  it('lays out one commented field a line, and back', () => {
    const fields = formatted(rows, 'fields');
    assert.match(fields, /^12 1b +# \[0x36 · Pixel clock: 69.30 MHz\]$/m);
    assert.equal(formatted(fields, 'rows'), rows);
  });

  it('shows and then renews a comment that an edit has outdated, keeping what the user added', async () => {
    const text = formatted(rows, 'fields').replace('12 1b', '13 1b').replace('69.30 MHz]', '69.30 MHz] per rev. B');
    const hints = await service.inlayHints(dump(text), everywhere(dump(text)), workspace);
    assert.ok(hints.some(({ label }) => label === ' now Pixel clock: 69.31 MHz'));
    assert.match(formatted(text, 'fields'), /69.31 MHz\] {2}# per rev. B$/m);
  });

  for (const [style, text] of Object.entries({
    'prefixes, commas and CRLF': rows.replace(/\w\w/g, '0x$&,').replaceAll('\n', '\r\n'),
    offsets: rows
      .split('\n', 8)
      .map((row, index) => `00${index}0: ${row}\n`)
      .join(''),
    'blank blocks after the EDID': rows + hexRows(new Uint8Array(128).fill(0xff)),
    'a second EDID': `${rows}\n# The other panel\n${hexRows(panelEdid('B156HTN03.3'))}`,
  })) {
    it(`keeps ${style}`, () => assert.equal(formatted(formatted(text, 'fields'), 'rows'), text));
  }

  it('breaks one long line into rows', () => assert.equal(formatted(`${toHex(panelEdid())}\n`, 'rows'), rows));

  it('refuses a dump with a slip or a text column', () => {
    assert.throws(() => formatted(rows.replace('95 1a', '95 1g'), 'rows'), /line 2/);
    const withColumn = rows
      .split('\n', 8)
      .map((row, index) => `000000${index}0  ${row}  |................|\n`)
      .join('');
    assert.throws(() => formatted(withColumn, 'fields'), /Not formatted/);
  });

  it('loses no comment, changes no byte, and settles at once', () => {
    const gap = fc.oneof(
      { arbitrary: fc.constantFrom(' ', ' ', '  ', '\n'), weight: 12 },
      fc.constantFrom(' # NOTE\n', ' // NOTE ab 12\n', '\n; NOTE\n', ' /* NOTE */ ', '\n/* NOTE\n NOTE */\n'),
    );
    const property = fc.property(
      fc.array(gap, { minLength: 128, maxLength: 128 }),
      fc.constantFrom('rows', 'fields'),
      (gaps, layout) => {
        let count = 0;
        const text = rows
          .trim()
          .split(/\s/)
          .map((pair, at) => pair + gaps[at])
          .join('')
          .replace(/NOTE/g, () => `note${count++}.`);
        const after = formatted(text, layout);
        assert.deepEqual(bytesIn(after), [toHex(panelEdid())]);
        assert.deepEqual(after.match(/note\d+\./g)?.sort(), text.match(/note\d+\./g)?.sort());
        assert.equal(formatted(after, layout), after);
      },
    );
    fc.assert(property, { seed: SEED, numRuns: 60 });
  });
});
