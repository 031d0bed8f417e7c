import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { toHex } from '../../../server/src/core/bytes';
import { mayHoldEdid } from '../../../server/src/core/formats/sniff';
import { FIXTURES, SEED, hdmiEdid, panelEdid, patched, withExtensions } from '../../support/edids';
import { FIXED, RESIZABLE } from './samples';
import { anyEdid, assertHolds, fileOf, hexOfDumps, rewritten } from './support';

const RUNS = { seed: SEED, numRuns: Number(process.env.RUNS ?? 6), endOnFailure: true };

describe('files as people keep them', () => {
  const folder = join(FIXTURES, 'forms');
  const files = ['open', 'source'].flatMap((kind) => readdirSync(join(folder, kind)).map((name) => join(kind, name)));
  for (const answer of files.filter((name) => name.endsWith('.expected'))) {
    const name = answer.replace('.expected', '');
    it(`reads ${name}, and an edit that is taken back restores it`, () => {
      const content = readFileSync(join(folder, name));
      assert.deepEqual(hexOfDumps(content), readFileSync(join(folder, answer), 'utf8').trim().split('\n'));
      const { dumps, text } = fileOf(content);
      assert.ok(text === undefined || mayHoldEdid(text));
      const edited = rewritten(content, dumps[0].bytes.with(13, 0xa7));
      assert.equal(fileOf(edited).dumps[0].bytes[13], 0xa7);
      assert.deepEqual(rewritten(edited, dumps[0].bytes), content);
    });
  }
});

describe('output of other tools', () => {
  for (const [name, write] of Object.entries({ ...RESIZABLE, ...FIXED })) {
    it(`reads and edits ${name}`, () => {
      fc.assert(
        fc.property(anyEdid, fc.nat(), fc.nat(255), (bytes, place, value) => {
          const text = write(bytes);
          assertHolds(text, bytes);
          assert.ok(mayHoldEdid(text));
          const offset = 20 + (place % (bytes.length - 20));
          const edited =
            offset % 128 > 1 && offset !== 126 ? patched(bytes, { [offset]: toHex(Uint8Array.of(value)) }) : bytes;
          assertHolds(rewritten(text, edited), edited);
        }),
        RUNS,
      );
    });

    it(`finds each byte of ${name} from its place in the text`, () => {
      const [dump] = fileOf(write(hdmiEdid())).dumps;
      for (const offset of dump.bytes.keys()) {
        // In base64 two bytes share a character.
        const last = dump.spanOf(offset).end - 1;
        const { start, end } = dump.spanOf(dump.offsetAt(last));
        assert.ok(start <= last && last < end, `byte ${offset}`);
      }
    });

    it(`reads ${name} with wrong checksums, other line ends and in the editor`, () => {
      const bytes = hdmiEdid().with(127, 1).with(255, 2);
      for (const lineEnd of ['\r\n', '\r']) assertHolds(write(bytes).replace(/\r?\n/g, lineEnd), bytes);
      const [dump] = fileOf(write(bytes), { dedicated: true }).dumps;
      assert.deepEqual([toHex(dump.bytes), dump.sound], [toHex(bytes), true]);
    });
  }

  for (const [name, write] of Object.entries(RESIZABLE)) {
    it(`adds and removes blocks in ${name}`, () => {
      const grown = withExtensions(panelEdid(), '02 03 04 c0 91', '70 12 03');
      assertHolds(rewritten(write(panelEdid()), grown), grown);
      const shrunk = withExtensions(hdmiEdid());
      assertHolds(rewritten(write(hdmiEdid()), shrunk), shrunk);
    });

    // A memory has one content.
    if (/MIF|S3/.test(name)) continue;
    it(`tells two EDIDs apart in ${name}`, () => {
      assertHolds(`${write(hdmiEdid())}\n\nThe other one:\n${write(panelEdid())}\n`, hdmiEdid(), panelEdid());
    });
  }

  it('reads the context lines of a diff, and refuses to change them', () => {
    const text = FIXED['changed in a diff'](panelEdid());
    assertHolds(text, panelEdid());
    assert.throws(() => rewritten(text, patched(panelEdid(), { 12: '78' })), /Line 2 is not one that this diff adds/);
  });

  const ALL = { ...RESIZABLE, ...FIXED };
  const EXACT = [
    'hexdump -C',
    'xxd -e',
    'od -Ad -tu1',
    'Format-Hex',
    'hexyl',
    'Java',
    'Kotlin',
    'Java toString',
    'Intel assembler',
    'JSON numbers',
    'datasheet over pages',
    'S3 records',
    'base64 in a mail',
    'firmware as hexdump -C',
  ];
  for (const name of EXACT) {
    it(`leaves ${name} as its tool would write the new bytes`, () => {
      const edited = patched(panelEdid(), { 12: '78 56 a4 92' });
      assert.equal(rewritten(ALL[name](panelEdid()), edited).toString(), ALL[name](edited));
    });
  }

  for (const name of [
    'xxd -i',
    'sized C array',
    'C array of words',
    'Rust',
    'Pascal',
    'SystemVerilog',
    'MIF with ranges',
  ]) {
    it(`keeps the declared size of ${name} right`, () => {
      const grown = withExtensions(panelEdid(), '02 03 04 c0 91');
      assert.equal(rewritten(ALL[name](panelEdid()), grown).toString(), ALL[name](grown));
    });
  }

  it('changes the macro that sizes an array, or refuses where it cannot', () => {
    const text = RESIZABLE['C array with a macro'](panelEdid());
    const grown = withExtensions(panelEdid(), '02 03 04');
    assert.match(rewritten(text, grown).toString(), /^#define EDID_LEN 256\n/);
    assert.throws(() => rewritten(text.replace(/^.*\n/, ''), grown), /UserError: .*EDID_LEN/);
  });

  it('expands a repeat that an edit breaks', () => {
    const bytes = withExtensions(panelEdid(), '02 03 04');
    const edited = patched(bytes, { 200: '41' });
    assert.match(rewritten(RESIZABLE['hexdump -C'](bytes), edited).toString(), /^000000c0 .* 41 .*\|\.{8}A\.{7}\|$/m);
  });
});
