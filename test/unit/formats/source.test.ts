import assert from 'node:assert/strict';
import { changeEdid } from '../../../server/src/core/document';
import { mayHoldEdid } from '../../../server/src/core/formats/sniff';
import { hdmiEdid, panelEdid, patched, withExtensions } from '../../support/edids';
import { RESIZABLE } from './samples';
import { assertHolds, elements, fileOf, literal, pair, rewritten, rowsOf } from './support';

const [panel, hdmi] = [panelEdid(), hdmiEdid()];
const grown = withExtensions(hdmi, '02 03 04', '70 12 03');
const lines = (bytes, each) => Array.from(bytes, each).join('\n');
/** The elements, with some written otherwise. */
const having = (bytes, others) => elements(bytes, (byte, at) => others[at] ?? literal(byte));

describe('an array as its compiler reads it', () => {
  const WITH_NAMES = `#define WIDTH 1366\n#define LOW(x) ((x) & 0xff)\nenum { ONE = 1 };\nu8 edid[] = {\n`;
  const named = { 18: 'ONE', 56: 'LOW(WIDTH)', 58: '(WIDTH >> 8) << 4', 19: 'BIT(2)' };

  it('works out macros, constants and expressions', () => assertHolds(`${WITH_NAMES}${having(panel, named)}};`, panel));

  it('puts a number in the place of an expression that changes, and leaves its macro alone', () => {
    const edited = patched(panel, { 56: '50' });
    assert.equal(
      rewritten(`${WITH_NAMES}${having(panel, named)}};`, edited).toString(),
      `${WITH_NAMES}${having(edited, { ...named, 56: '0x50' })}};`,
    );
  });

  for (const [at, element] of [
    [18, 'VERSION'],
    [19, 'C'],
    [127, 'SUM(12)'],
  ] as const) {
    it(`refuses ${element}, which has no value in the file`, () => {
      const text = `u8 edid[] = {\n${having(panel, { [at]: element })}};`;
      const { dumps, problems } = fileOf(text);
      assert.deepEqual([dumps, text.slice(problems[0].span.start, problems[0].span.end)], [[], element]);
      assert.match(problems[0].message, /cannot be worked out from this file alone/);
    });
  }

  it('takes no number in a comment for its first byte', () => {
    const text = `u8 edid[] = {\n${lines(panel, (byte, at) => `${literal(byte)}, /* ${at} */`)}\n};`;
    assert.equal(fileOf(text).dumps[0].offsetAt(text.indexOf('0x00')), 0);
  });

  it('writes out the zeros that a short initialiser leaves to the compiler, as far as needed', () => {
    const bytes = withExtensions(panel, '02 03 04');
    const text = (count, edid) => `u8 edid[256] = {\n${elements(edid.subarray(0, count))},\n[255] = ${edid[255]} };`;
    assertHolds(text(131, bytes), bytes);
    const edited = patched(bytes, { 133: '41' });
    assert.equal(rewritten(text(131, bytes), edited).toString(), text(134, edited));
  });

  for (const [name, write] of Object.entries({
    'std::byte': (b) => `const std::byte edid[] = {\n${elements(b, (byte) => `std::byte{${literal(byte)}}`)}};`,
    static_cast: (b) => `char edid[] = {\n${elements(b, (byte) => `static_cast<char>(${literal(byte)})`)}};`,
    'register triples': (b) =>
      `u8 t[][3] = {\n{0x64, 0x77, 0x00},\n${elements(b, (byte, at) => `{0x6c, ${literal(at)}, ${literal(byte)}}`)}};`,
    'flat register pairs': (b) => `u8 t[] = {\n${elements(b, (byte, at) => `${literal(at)},${literal(byte)}`)}};`,
    'calls that write registers': (b) => lines(b, (byte, at) => `  i2c_write(EDID_MAP, ${at}, ${literal(byte)});`),
    'a script with decimal registers and pauses': (b) =>
      lines(b, (byte, at) => `i2cset -y 1 0x50 ${at} ${literal(byte)}\nsleep 0.01`),
    'a header as .fill': (b) => `.byte 0\n.fill 6, 1, 0xff\n${lines(b.subarray(7), (byte) => `.byte ${byte}`)}\n`,
    'a header as times': (b) => `e: db 0\n times 6 db 0FFh\n${lines(b.subarray(7), (byte) => ` db ${byte}`)}\n`,
    'a header as dup': (b) => `e db 0, 6 dup(0FFh)\n${lines(b.subarray(7), (byte) => ` db ${byte}`)}\n`,
    'strings and fills of an assembler': (b) =>
      `edid:\n\t.byte 0, 255, 255, 255, 255, 255, 255\n\t.asciz ""\n${lines(b.subarray(8), (byte, at) => (at === 5 ? '\t.fill 1, 1, 0' : `\t.byte ${byte}`))}\n`,
  })) {
    it(`reads and edits ${name}`, () => {
      assertHolds(write(hdmi), hdmi);
      const edited = patched(hdmi, { 12: 'a1', 200: '07' });
      assert.equal(rewritten(write(hdmi), edited).toString(), write(edited));
      assert.equal(mayHoldEdid(write(hdmi)), true);
    });
  }
});

describe('the size of an array', () => {
  /** `@` stands for the elements. */
  const source = (text, bytes) => text.replace('@', `\n${elements(bytes)}`);

  for (const [before, after] of [
    ['u8 edid[2 * 128] = {@};', 'u8 edid[3 * 128] = {@};'],
    ['#define BLOCK 128\nu8 edid[BLOCK * 2] = {@};', '#define BLOCK 128\nu8 edid[BLOCK * 3] = {@};'],
    ['#define N (256)\nu8 edid[N] = {@};', '#define N (384)\nu8 edid[N] = {@};'],
    ['u8 edid[512] = {@};', 'u8 edid[512] = {@};'],
    ['u8 a[256] = {1}, edid[0x100] = {@};', 'u8 a[256] = {1}, edid[0x180] = {@};'],
    ['std::array<std::uint8_t, 256> edid{@};', 'std::array<std::uint8_t, 384> edid{@};'],
    ['const N: usize = 256;\nstatic E: [u8; N] = [@];', 'const N: usize = 384;\nstatic E: [u8; N] = [@];'],
    ['std::array<u8, 256> edid{{@}};', 'std::array<u8, 384> edid{{@}};'],
    ['var edid = [256]byte{@}', 'var edid = [384]byte{@}'],
    ['byte[] edid = new byte[256] {@};', 'byte[] edid = new byte[384] {@};'],
  ]) {
    it(`follows in ${JSON.stringify(before)}`, () =>
      assert.equal(rewritten(source(before, hdmi), grown).toString(), source(after, grown)));
  }

  for (const [text, reason] of [
    ['typedef u8 edid_t[256];\nconst edid_t edid = {@};', /set by a type/],
    ['struct port port = { .edid = {@}, .id = 3 };', /part of a table or a structure/],
    ['struct port port = { 3, {@} };', /a structure/],
    ['u8 edid[2][256] = {{@}, {0}};', /part of a table/],
    ['extern u8 edid[256];\nu8 edid[256] = {@};', /line 1 also gives the size/],
    [
      '#define PAGE 256\nu8 edid[PAGE] = {@};\nchar ring[PAGE];',
      /"PAGE", is not a number that serves this array alone/,
    ],
    ['#define EDID_SIZE 256\nu8 edid[] = {@};', /line 1 also gives the size/],
    ['u8 rom[] = {@};\nfor (i = 0; i < 256; i++)\n  send(rom[i]);', /line 18 also gives the size/],
    ['u8 rom[] = {@};\nsend(rom,\n     256);', /line 18 also gives the size/],
    ['struct P { rom: [u8; 256] }\nconst E: P = P { rom: [@] };', /line 1 also gives the size/],
    ['struct v4l2_edid e = { .blocks = 2, .edid = (u8[]){@} };', /part of a table or a structure/],
    ['#pragma once\n#define PAGE 256\nu8 edid[PAGE] = {@};', /serves this array alone/],
    ['load((const u8[]){@}, 256);', /statement also gives their number/],
    ['EDID = (c_ubyte * 256)(@)', /statement also gives their number/],
    ['{"size": 256, "edid": [@]}', /would no longer hold/],
  ] as const) {
    it(`is refused in ${JSON.stringify(text)}, whose bytes can still change`, () => {
      for (const bytes of [grown, withExtensions(hdmi)])
        assert.throws(() => rewritten(source(text, hdmi), bytes), reason);
      const edited = patched(hdmi, { 12: 'a1' });
      assert.equal(rewritten(source(text, hdmi), edited).toString(), source(text, edited));
    });
  }

  for (const [name, text, reason] of [
    ['a macro', `#define BYTES \\\n${elements(hdmi).replaceAll('\n', ' \\\n')}\nu8 e[256] = { BYTES };`, /a macro/],
    ['a shared VHDL type', `${RESIZABLE.VHDL(hdmi)}signal other : rom_t;`, /has other uses/],
    ['a memory with other data', `@0\n${rowsOf(hdmi)}@100\n12\n`, /other data/],
    ['a register script', lines(hdmi, (byte, at) => `6c ${pair(at)} ${pair(byte)} ;`), /addresses have 8 bits/],
  ] as const) {
    it(`cannot grow in ${name}`, () => assert.throws(() => rewritten(text, grown), reason));
  }

  it('is told to the user when it changes', () => {
    const document = fileOf(source('u8 edid[] = {@};', hdmi));
    assert.match(changeEdid(document, document.dumps[0], grown).notes.join(), /now has 384 bytes, not 256/);
  });
});

describe('a byte too many or too few', () => {
  for (const [name, write] of Object.entries({
    'plain hex': rowsOf,
    'a C array': RESIZABLE['sized C array'],
    'a log': RESIZABLE.journalctl,
    'rows with offsets': RESIZABLE['offsets without colons'],
  })) {
    for (const [amount, replacement] of [
      ['many', '$&$&'],
      ['few', ''],
    ]) {
      it(`is one finding on its line in ${name}: too ${amount}`, () => {
        const all = write(hdmi).split('\n');
        for (const line of [all.findIndex((row) => /ff\W+(?:0x)?ff/i.test(row)), 3, 11]) {
          const text = all.with(line, all[line].replace(/(?:0x)?\w\w,? (?=(?:0x)?\w\w,?$)/, replacement)).join('\n');
          const document = fileOf(text);
          const found = document.problems.map(({ code, span }) => [code, document.lineAndColumn(span.start)?.line]);
          assert.deepEqual([document.dumps, found], [[], [['dump/uneven-length', line + 1]]]);
          assert.match(document.problems[0].message, new RegExp(`1 byte too ${amount}`));
          assert.deepEqual(document.problems[0].fixes(), []);
        }
      });
    }
  }
});

describe('a line that was copied twice', () => {
  it('is the one finding', () => {
    for (const line of [3, 9]) {
      const all = rowsOf(hdmi).split('\n');
      const document = fileOf(all.toSpliced(line, 0, all[line]).join('\n'));
      assert.deepEqual(
        document.failures.map(({ at, message }) => [at?.line, /repeats the one before/.test(message)]),
        [[line + 2, true]],
      );
    }
  });
});

describe('innocent code', () => {
  const taps = Uint8Array.from({ length: 128 }, (_, at) => [0, 0xff, 0xff, 0xff][at % 4]);
  for (const [name, text] of Object.entries({
    'a header constant': `static const u8 edid_header[] = {\n${elements(panel.subarray(0, 8))}\n};`,
    'a UUID': `u8 id[16] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0x12, 0x34, 1, 2, 3, 4, 5, 6 };`,
    'a font that opens with a box': `u8 font[] = {\n${elements(Uint8Array.from({ length: 256 }, (_, at) => (at < 8 ? panel[at] : at * 5)))}\n};`,
    'UUIDs as text': 'id 00ffffff-ffff-ff00-1234-0123456789ab\nffffffff-ffff-ffff-ffff-ffffffffffff\n',
    'a header in base64': 'if (text.startsWith("AP///////wA")) found();',
    masks: 'u64 mask = 0x00FFFFFFFFFFFF00ULL;\nu32 more[] = {0x00ffffff, 0xffffff00, 0x12345678};',
    'filter taps': `static const u8 taps[] = {\n${elements(taps)}\n};`,
  })) {
    it(`takes ${name} for no broken dump`, () => {
      for (const file of [text, `/* ${'A driver for some device. '.repeat(10)} */\n${text}\n`])
        assert.deepEqual(
          fileOf(file).failures.map(({ holdsNoEdid }) => holdsNoEdid),
          [true],
        );
    });
  }
});
