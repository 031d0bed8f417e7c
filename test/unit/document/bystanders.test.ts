import fc from 'fast-check';
import assert from 'node:assert/strict';
import { concatBytes, toHex } from '../../../server/src/core/bytes';
import { withChecksums } from '../../../server/src/core/checksums';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { ifPossible } from '../../../server/src/core/errors';
import { convert, open } from '../../../server/src/library';
import { panelEdid, SEED } from '../../support/edids';

const TV = templateEdid('hdmi-4k-hdr');
const GROW = (file) => file.job('addMode', { mode: '5120x2880@60' });
const ff = (length) => new Uint8Array(length).fill(0xff);
const text = (words, length) => concatBytes(Buffer.from(words), ff(length - words.length));
const held = (file) => file.edids.map(({ bytes }) => toHex(bytes));
const codes = (file) => file.edids[0].check().map(({ code }) => code);
const errors = (file) => file.edids[0].check().filter(({ severity }) => severity === 'error');

describe('what lies around an EDID', () => {
  it('is no block of it, and is told of once', () => {
    const content = concatBytes(TV, ff(256), text('CAL 0012 0345', 128), ff(128));
    const file = open(content);
    assert.deepEqual(held(file), [toHex(TV)]);
    assert.deepEqual(
      codes(file).filter((code) => /^(dump|edid)\//.test(code)),
      ['dump/other-data'],
    );
    assert.deepEqual(file.fix({ all: true, unsafe: true }).content.subarray(256), content.subarray(256));
  });

  it('is not taken for a block that the EDID declares and lacks', () => {
    const content = concatBytes(TV.subarray(0, 128), text('SN 0001', 128), text('CAL 0012', 128));
    assert.deepEqual(
      errors(open(content)).map(({ code }) => code),
      ['edid/missing-blocks'],
    );
    assert.deepEqual(open(content).fix().content, content);
  });

  it('counts an undeclared block that adds up or has a sound header, but not after a gap', () => {
    const uncounted = withChecksums(TV.with(126, 0));
    const length = (...parts) => open(concatBytes(...parts)).edids[0].bytes.length;
    assert.equal(length(uncounted), 256);
    assert.equal(length(uncounted, new Uint8Array(128).fill(0xaa)), 256);
    assert.equal(length(uncounted.with(255, uncounted[255] ^ 1)), 256);
    assert.equal(length(uncounted.subarray(0, 128), ff(128), uncounted.subarray(128)), 128);
    assert.equal(length(uncounted.subarray(0, 128), text('\x02 is a tag, but no header follows', 128)), 128);
  });

  it('lets it grow into blank space, and says so', () => {
    const grown = GROW(open(concatBytes(panelEdid(), ff(256), text('SN 0001', 128))));
    assert.equal(grown.content.length, 512);
    assert.match(grown.notes.join(), /grew into \d+ spare bytes/);
  });

  it('never lets it grow over data, push another EDID along, or grow in a program', () => {
    assert.throws(() => GROW(open(concatBytes(panelEdid(), text('SN 0001', 128)))), /other data follows/);
    assert.throws(
      () => open(concatBytes(panelEdid(), TV)).job('addMode', { mode: '5120x2880@60' }, { index: 0 }),
      /other data follows/,
    );
    const program = concatBytes(Buffer.from('\x7fELF'), new Uint8Array(60), panelEdid(), new Uint8Array(1024));
    assert.throws(() => GROW(open(program)), /compiled file/);
    assert.equal(open(program).job('serial', { number: 7 }).content.length, program.length);
  });

  it('keeps a declared repeat of the base block a repeat', () => {
    const counted = withChecksums(TV.with(126, 2));
    const [edid, ...others] = open(concatBytes(counted, counted.subarray(0, 128))).job('name', { name: 'Bench' }).edids;
    assert.deepEqual([edid.bytes.subarray(256), others], [edid.bytes.subarray(0, 128), []]);
    assert.match(edid.check().at(-1).message, /Block 2 repeats the base block/);
  });

  const noise = fc.uint8Array({ maxLength: 700, size: 'max' });
  const commands = fc.constantFrom(
    GROW,
    (file) => file.fix(),
    (file) => file.fix({ all: true, unsafe: true }),
    (file) => file.edit({ op: 'remove', path: 'cta' }),
    (file) => file.edit({ op: 'set', path: 'base.gamma', value: 1.8 }),
    (file) => file.job('name', { name: 'Bench' }),
    (file) => file.job('stripSerial', {}),
    (file) => file.job('forceRgb', {}),
    (file) => file.job('addAudio', { format: 'lpcm' }),
  );
  const edids = fc.constantFrom(TV, panelEdid(), TV.with(127, TV[127] ^ 1), TV.with(255, TV[255] ^ 1));

  it('stays as it was among random bytes, whatever is run', () => {
    let changed = 0;
    const blanks = fc.tuple(fc.nat(3), fc.constantFrom(0, 0xff));
    fc.assert(
      fc.property(
        fc.oneof(fc.constant([]), noise),
        edids,
        blanks,
        noise,
        fc.array(commands, { minLength: 1, maxLength: 3 }),
        (before, edid, [count, filler], noisy, steps) => {
          // Data that passes for a block, or for a few bytes pushed out of one, is the EDID's by the rule.
          const after = concatBytes(Buffer.from('not a block of it'), noisy, [1]);
          fc.pre(after.length < 128 || after.subarray(0, 128).reduce((sum, byte) => sum + byte) % 256 !== 0);
          const content = concatBytes(before, edid, new Uint8Array(count * 128).fill(filler), after);
          let [file, alone] = [open(content), open(edid)];
          for (const step of steps) {
            const next = ifPossible(() => step(file));
            if (next) [file, alone] = [next, step(alone)];
          }
          assert.deepEqual(held(file), held(alone));
          assert.deepEqual(file.content.subarray(0, before.length), content.subarray(0, before.length));
          assert.deepEqual([file.content.length, file.content.subarray(-after.length)], [content.length, after]);
          if (held(file)[0] !== toHex(edid)) changed++;
        },
      ),
      { seed: SEED, numRuns: 120 },
    );
    assert.ok(changed > 45, `only ${changed} runs changed anything`);
  });
});

describe('a damaged read', () => {
  const DAMAGED = {
    'a header byte': [panelEdid().with(0, 0x50), 'edid/header', /header is damaged/],
    'a tail of FF': [panelEdid().fill(0xff, 112), 'edid/damaged-read', /ends in 16 bytes of FF/],
    'a blank extension': [TV.slice().fill(0xff, 128), 'edid/damaged-read', /Block 1 is all FF/],
    'several blank extensions': [
      concatBytes(withChecksums(TV.with(126, 3)).subarray(0, 128), ff(384)),
      'edid/damaged-read',
      /Block \d is all FF/,
    ],
    'a byte too many': [
      concatBytes(TV.subarray(0, 80), [0x0d], TV.subarray(80)),
      'edid/damaged-read',
      /1 byte too many/,
    ],
    'a byte too few': [concatBytes(TV.subarray(0, 80), TV.subarray(81)), 'edid/damaged-read', /1 byte too few/],
  };
  for (const [name, [bytes, code, cause]] of Object.entries(DAMAGED)) {
    it(`with ${name} has one error, and gets no good checksum`, () => {
      const file = open(bytes);
      assert.deepEqual(
        errors(file).map((finding) => finding.code),
        [code],
      );
      assert.throws(() => file.fix(), cause);
      if (code !== 'edid/header') assert.throws(() => file.fix({ all: true, unsafe: true, rules: ['*'] }), cause);
      assert.match(file.edids[0].convert('bin').notes.join(), cause);
    });
  }

  it('with a byte lost in its last extension has one finding there, and no fix for what has moved', () => {
    const file = open(concatBytes(TV.subarray(0, 140), TV.subarray(141)));
    const found = file.edids[0].check().filter(({ offset }) => offset >= 128);
    assert.deepEqual(
      found.map(({ code }) => code),
      ['edid/short-block'],
    );
    assert.deepEqual(file.fix({ all: true, unsafe: true }).content.subarray(128), file.content.subarray(128));
  });

  it('without its first byte is refused with that cause', () => {
    assert.match(open(TV.subarray(1)).problems[0].message, /first byte, 00, is missing/);
  });

  it('is reported on the first part that is lost', () => {
    const { offset } = open(TV)
      .edids[0].decode({ fields: true })
      .fields.find(({ path }) => path === 'cta.hdmi.length');
    const [{ path, message }] = errors(open(TV.slice().fill(0xff, offset + 6)));
    assert.equal(path, 'cta.hdmi');
    assert.match(message, /lost: HDMI data block\.$/);
  });

  it('cannot be edited until it is mended', () => {
    const file = open(DAMAGED['a header byte'][0]);
    assert.throws(() => file.job('serial', { number: 7 }), /header is damaged/);
    assert.deepEqual(file.fix({ rules: ['edid/header'] }).content, panelEdid());
  });

  it('gets a checksum from whoever names the very code', () => {
    const sealed = open(DAMAGED['a blank extension'][0]).fix({ rules: ['edid/damaged-read'] });
    assert.equal(sealed.content[255], 0x7f);
  });
});

describe('a Windows override that lists only some blocks', () => {
  const THREE = withChecksums(concatBytes(TV.with(126, 2), TV.subarray(128)));
  const override = (form, blocks) =>
    Buffer.from(convert(THREE, form))
      .toString()
      .replace(/^(?:HKR,EDID_OVERRIDE,)?"(\d)".*(?:\r\n {2}.*)*\r\n/gm, (value, block) =>
        blocks.includes(Number(block)) ? value : '',
      );

  for (const form of ['inf', 'reg']) {
    for (const [blocks, absent] of [
      [[0], [1, 2]],
      [[0, 2], [1]],
      [[1], [0]],
    ]) {
      it(`keeps blocks ${blocks} of a .${form} where they are`, () => {
        const file = open(override(form, blocks));
        const { absentBlocks, fields } = file.edids[0].decode({ fields: true });
        assert.deepEqual([absentBlocks, errors(file), file.problems], [absent, [], []]);
        assert.deepEqual([...new Set(fields.map(({ offset }) => offset >> 7))], blocks);
        assert.throws(() => GROW(file), /needs the whole EDID/);
        assert.throws(() => file.edids[0].convert('bin'), /needs the whole EDID/);

        const field = fields.findLast(({ path }) => /^base\.serial|^cta(\[\d\])?\.underscan/.test(path));
        const value = typeof field.value === 'boolean' ? !field.value : 7;
        const edited = file.edit({ op: 'set', path: field.path, value });
        const read = edited.edids[0].decode({ fields: true });
        assert.deepEqual(
          [read.fields.find(({ path }) => path === field.path).value, read.absentBlocks],
          [value, absent],
        );
        assert.deepEqual([edited.text.length, errors(edited)], [file.text.length, []]);
      });
    }
  }

  it('is known in a script, and with its flag by name', () => {
    const script = `reg add "HKLM\\X\\EDID_OVERRIDE" /v 1 /t REG_BINARY /d ${toHex(TV.subarray(128))} /f`;
    const inf = override('inf', [1]).replace(/(?<="1",)\w+/, '%REG_BINARY%');
    for (const source of [script, inf]) assert.deepEqual(open(source).edids[0].decode().absentBlocks, [0]);
  });

  it('misses no block map in a block that is absent', () => {
    const old = withChecksums(THREE.with(19, 3));
    const source = Buffer.from(convert(old, 'inf')).toString();
    assert.ok(codes(open(source)).includes('block-map/missing'));
    assert.ok(!codes(open(source.replace(/^HKR,EDID_OVERRIDE,"1".*/m, ''))).includes('block-map/missing'));
  });

  it('refuses a field of a block that is absent', () => {
    assert.throws(
      () => open(override('inf', [1])).edit({ op: 'set', path: 'base.gamma', value: 2.4 }),
      /needs the whole EDID/,
    );
  });
});
