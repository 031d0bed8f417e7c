import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { toHex } from '../../../server/src/core/bytes';
import { applyChanges } from '../../../server/src/core/formats/changes';
import { MAX_FILE_BYTES, readText } from '../../../server/src/core/formats/read';
import { mayHoldEdid } from '../../../server/src/core/formats/sniff';
import { FIXTURES, SEED, hdmiEdid, panelEdid, patched, withExtensions } from '../../support/edids';
import { FIXED, RESIZABLE } from './samples';
import { anyEdid, assertHolds, fileOf, rewritten, rowsOf } from './support';

const [panel, hdmi] = [panelEdid(), hdmiEdid()];
const joined = (...parts) => Buffer.concat(parts);
const filled = (value, length = 128) => Buffer.alloc(length, value);
const codesOf = ({ problems }) => problems.map((problem) => problem.code);
const typed = (text) => readText(text, { dedicated: true }).dumps[0];
const marked = (text, { span }) => text.slice(span.start, span.end);

function assertRefused(content, code, message?) {
  const { dumps, problems } = fileOf(content);
  assert.deepEqual([dumps.length, problems[0].code], [0, code]);
  if (message) assert.match(problems[0].message, message);
}

describe('where an EDID ends', () => {
  for (const [name, write] of Object.entries({
    binary: (bytes) => bytes,
    hex: rowsOf,
    xxd: RESIZABLE['xxd -g1 -u'],
    log: RESIZABLE.journalctl,
  })) {
    it(`leaves out blank and repeated blocks in ${name}, and says so once`, () => {
      const content = write(joined(hdmi, hdmi, filled(0xff), filled(0)));
      assertHolds(content, hdmi);
      assert.deepEqual(codesOf(fileOf(content).dumps[0]), ['dump/ignored-blocks']);
    });

    it(`keeps undeclared blocks, and what there is of declared ones, in ${name}`, () => {
      assertHolds(write(joined(panel, hdmi.subarray(128))), joined(panel, hdmi.subarray(128)));
      assertHolds(write(hdmi.subarray(0, 128)), hdmi.subarray(0, 128));
      assertHolds(write(joined(hdmi.subarray(0, 128), filled(0xff))), joined(hdmi.subarray(0, 128), filled(0xff)));
    });

    it(`ends at the next EDID in ${name}`, () => assertHolds(write(joined(hdmi, panel)), hdmi, panel));

    it(`keeps a repeat a repeat through an edit in ${name}`, () => {
      const edited = patched(panel, { 12: '01' });
      assertHolds(rewritten(write(joined(panel, panel)), edited), edited);
    });
  }

  it('counts the same monitor twice where a log lists it twice', () => {
    const listing = RESIZABLE.journalctl(panel);
    assertHolds(`${listing}\nDec 24 10:16:00 host-01 kernel: EDID is invalid:\n${listing}`, panel, panel);
    assertHolds(`${toHex(panel)}\n${toHex(panel)}\n`, panel, panel);
  });

  it('grows into padding, but never shifts an image', () => {
    const grown = withExtensions(panel, '02 03 04');
    assert.deepEqual(rewritten(joined(panel, filled(0xff, 384)), grown), joined(grown, filled(0xff, 256)));
    const code = Buffer.from('some firmware, '.repeat(20));
    assert.deepEqual(rewritten(joined(code, panel, filled(0xff), code), grown), joined(code, grown, code));
    assert.throws(() => rewritten(joined(code, panel, code), grown), /UserError: .*other data follows after 128/);
    assert.deepEqual(rewritten(joined(code, grown, code), panel), joined(code, panel, filled(0xff), code));
  });

  it('does not take a bare header in firmware for an EDID', () => {
    assertHolds(joined(filled(3, 50), panel.subarray(0, 8), filled(7, 300), hdmi, filled(9, 40000)), hdmi);
  });
});

describe('a dump in its editor', () => {
  const text = rowsOf(panel);

  it('reads any layout of the formatter back exactly', () => {
    const comment = fc.constantFrom(
      '',
      '  # Header',
      ' # 00 ff ff ff ff ff ff 00',
      ' // 60 Hz: face',
      ' ; 0x10',
      ' /* 12\n34 */',
      '\n\n# ab cd',
    );
    fc.assert(
      fc.property(
        anyEdid,
        fc.array(fc.tuple(fc.integer({ min: 1, max: 18 }), comment), { minLength: 1 }),
        (bytes, layout) => {
          let laidOut = '';
          for (let at = 0, line = 0; at < bytes.length; line++) {
            const [width, tail] = layout[line % layout.length];
            laidOut += `${toHex(bytes.subarray(at, (at += width)), ' ')}${tail}\n`;
          }
          assertHolds(laidOut, bytes);
          const dump = typed(laidOut);
          assert.deepEqual([toHex(dump.bytes), dump.sound, dump.problems], [toHex(bytes), true, []]);
          bytes.forEach((byte, at) => assert.equal(parseInt(marked(laidOut, { span: dump.spanOf(at) }), 16), byte));
          assert.equal(dump.offsetAt(dump.spanOf(77).start + 1), 77);
        },
      ),
      { seed: SEED, numRuns: 40 },
    );
  });

  for (const [wrong, code, characters, fixed] of [
    ['O6', 'dump/stray-character', 'O', '06'],
    ['06!', 'dump/stray-character', '!', '06'],
    ['06 zz', 'dump/stray-character', 'zz', '06 '],
    ['6', 'dump/odd-digits', '6', '06'],
  ]) {
    it(`marks "${wrong}", offers a fix and still explains the bytes around it`, () => {
      const mistyped = text.replace('06', wrong);
      const dump = typed(mistyped);
      assert.deepEqual([dump.sound, codesOf(dump), marked(mistyped, dump.problems[0])], [false, [code], characters]);
      assert.equal(toHex(dump.bytes), toHex(panel));
      assert.equal(applyChanges(mistyped, dump.problems[0].fixes()[0].changes), text.replace('06', fixed));
      assertRefused(mistyped, code);
    });
  }

  it('gives a dump for a damaged header and for a few bytes', () => {
    assert.equal(typed(text.replace('00 ff ff ff', '12 34 56 78')).sound, true);
    const short = typed('00 ff ff');
    assert.deepEqual([short.bytes.length, short.sound], [3, false]);
  });

  it('never throws, whatever is typed into any form', () => {
    const texts = Object.values({ ...RESIZABLE, ...FIXED }).map((write) => write(panel));
    fc.assert(
      fc.property(
        fc.constantFrom(...texts),
        fc.nat(),
        fc.nat(40),
        fc.string({ maxLength: 3 }),
        fc.boolean(),
        (whole, place, cut, added, dedicated) => {
          const at = place % whole.length;
          const changed = whole.slice(0, at) + added + whole.slice(at + cut);
          const { dumps, problems } = readText(changed, { dedicated });
          assert.ok(dumps.length || problems.length);
          for (const { span } of [...dumps, ...problems])
            assert.ok(span.start <= span.end && span.end <= changed.length);
        },
      ),
      { seed: SEED, numRuns: Number(process.env.RUNS ?? 60) * 10, endOnFailure: true },
    );
  });
});

describe('encodings', () => {
  const text = `# Gerät\r\n${rowsOf(panel)}`;
  const edited = patched(panel, { 12: '7b' });
  for (const [name, encode] of Object.entries({
    'UTF-8 with a mark': (plain) => Buffer.from(`\ufeff${plain}`),
    'Latin-1': (plain) => Buffer.from(plain, 'latin1'),
    'UTF-16': (plain) => Buffer.from(`\ufeff${plain}`, 'utf16le'),
    'UTF-16 without a mark': (plain) => Buffer.from(plain, 'utf16le'),
    'big-endian UTF-16': (plain) => Buffer.from(`\ufeff${plain}`, 'utf16le').swap16(),
  })) {
    it(`edits a file in ${name}`, () =>
      assert.deepEqual(rewritten(encode(text), edited), encode(`# Gerät\r\n${rowsOf(edited)}`)));
  }
});

describe('what is refused', () => {
  for (const [name, code, message] of [
    ['drm-info-blob-id-only.txt', 'dump/no-edid', /none of its bytes/],
    ['empty.bin', 'dump/no-edid', /empty/],
    ['failed-read-00ffffff-repeated.txt', 'dump/failed-read', /00 FF FF FF repeat/],
    ['failed-read-all-00.bin', 'dump/failed-read', /Every byte is 00/],
    ['failed-read-all-ff.txt', 'dump/failed-read', /blank/],
    ['intel-hex-bad-record-checksum.hex', 'dump/bad-record', /0x5C.*0x4C/],
    ['intel-hex-firmware.hex', 'dump/no-edid', /512 bytes/],
    ['letter-o-for-zero.txt', 'dump/stray-character', /"O"/],
    ['odd-digit-count.txt', 'dump/odd-digits', /255/],
    ['only-100-bytes.bin', 'dump/cut-short', /100 bytes/],
    ['screenshot.png', 'dump/no-edid', /PNG/],
  ]) {
    it(`refuses ${name}`, () => assertRefused(readFileSync(join(FIXTURES, 'forms', 'refuse', name)), code, message));
  }

  const without = (text, line) => text.split('\n').toSpliced(line, 1).join('\n');
  it('refuses a dump or a table that lacks a row', () => {
    assertRefused(without(RESIZABLE['xxd -g1 -u'](hdmi), 3), 'dump/offset-mismatch');
    assertRefused(without(RESIZABLE['table with notes'](hdmi), 150), 'dump/offset-mismatch');
    assertRefused(without(RESIZABLE.journalctl(hdmi), 3), 'dump/uneven-length');
  });

  it('refuses an array with a name among its bytes', () => {
    assertRefused(RESIZABLE.Go(hdmi).replace('0x78', 'GAMMA'), 'dump/stray-character', /GAMMA/);
  });

  it('refuses offsets that claim gigabytes, and a file over the limit', () => {
    const rows = RESIZABLE['hexdump -C'](panel).split('\n').slice(0, 8);
    assertRefused([...rows, '*', 'f0000000'].join('\n'), 'dump/too-large');
    assertRefused(
      `${rows[0]}\n*\n7ffffff0  00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 01  |................|`,
      'dump/too-large',
    );
    assertRefused('WIDTH=8;\nCONTENT BEGIN\n[0..FFFFFFFF] : 00;\nEND;', 'dump/too-large');
    assertRefused(new Uint8Array(MAX_FILE_BYTES + 1), 'dump/too-large');
  });

  it('says what it assumed', () => {
    assert.deepEqual(codesOf(fileOf(RESIZABLE.hexdump(panel)).dumps[0]), ['dump/assumed']);
    const bytes = withExtensions(panel, '02 03 04');
    const withoutOffsets = RESIZABLE['od -tx1'](bytes).replace(/^\d{7}/gm, '');
    assertHolds(withoutOffsets, bytes);
    assert.deepEqual(codesOf(fileOf(withoutOffsets).dumps[0]), ['dump/assumed']);
    const table = RESIZABLE['table with semicolons'](panel).replace(';78;120', ';78;121');
    assert.deepEqual(codesOf(fileOf(table).dumps[0]), ['dump/columns-disagree']);
  });

  it('finds an EDID after a long log and at the end of a long line', () => {
    const log = '[ 1.0] mask 0xff 0xff 0xff 0x00 at ffffffff81a00000\n'.repeat(20_000);
    assertHolds(log + RESIZABLE.logcat(hdmi), hdmi);
    assertHolds('word 12 ab, '.repeat(100_000) + toHex(hdmi), hdmi);
  });

  it('sees no sign of an EDID in ordinary text', () => {
    assert.equal(mayHoldEdid('int mask = 0xffffffff; // ffffffff81a00000 255.255.255.0 #ffffff EDID\n'), false);
  });
});
