import assert from 'node:assert/strict';
import { toHex } from '../../../server/src/core/bytes';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { FORMS } from '../../../server/src/core/formats/write';
import { check, convert, decode, edit, fix, open, read, UserError } from '../../../server/src/library';
import { panelEdid } from '../../support/edids';

const TV = templateEdid('hdmi-4k-hdr');
const listing = (...edids) =>
  edids.map((hex, at) => `HDMI-${at} connected\nEDID:\n${hex.replace(/(.{47}) ?/g, '\t$1\n')}`).join('\n');
const SOUND = toHex(TV, ' ');
const BESIDE_DAMAGE = listing(SOUND.replace(/^(.{90})../, '$1zq'), SOUND);

describe('the library', () => {
  it('gives the whole file back in its own form and encoding', () => {
    const utf16 = (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'));
    const file = open(utf16(listing(SOUND, toHex(panelEdid(), ' '))));
    const edited = file.job('serial', { number: 7 }, { index: 1 });
    const { bytes } = edit(panelEdid(), { op: 'job', job: 'serial', values: { number: '7' } });
    assert.deepEqual(edited.content, utf16(listing(SOUND, toHex(bytes, ' '))));
    assert.deepEqual(
      edited.edids.map(({ label }) => label),
      ['HDMI-0', 'HDMI-1'],
    );
  });

  it('places a finding in the file, and lists the fixes so far', () => {
    const file = open(listing(toHex(panelEdid().with(127, 0), ' ')));
    const { code, line, column } = file.edids[0].check().find(({ severity }) => severity === 'error');
    assert.deepEqual([code, line, column], ['checksum', 10, 47]);
    assert.deepEqual(
      file.fix().applied.map((applied) => applied.code),
      ['checksum'],
    );
  });

  it('never passes over a damaged EDID beside a sound one', () => {
    const file = open(BESIDE_DAMAGE);
    assert.deepEqual([file.edids.length, file.problems.map(({ line }) => line)], [1, [4]]);
    for (const call of [read, decode, check, fix, edit, () => file.fix()])
      assert.throws(() => call(BESIDE_DAMAGE), /Line 4/);
    assert.equal(file.job('name', { name: 'Bench' }, { index: 0 }).problems.length, 1);
  });

  it('counts identical copies as one', () => {
    assert.equal(decode(listing(SOUND, SOUND)).hex, toHex(TV));
    assert.throws(() => decode(listing(SOUND, toHex(panelEdid(), ' '))), /2 EDIDs/);
  });

  it('refuses an unknown rule, a misspelt input and a source that is none', () => {
    assert.throws(() => fix(TV, { rules: ['chekcsum'] }), /nearest is "checksum"/);
    assert.throws(() => open(TV).fix({ rules: ['no/such-rule'] }), UserError);
    assert.throws(() => open(TV).job('serial', { number: 7, txet: 'A' }), /txet/);
    assert.throws(() => open(undefined), UserError);
  });

  it('writes every form so that it reads back', () => {
    for (const { id } of FORMS) assert.deepEqual(read(convert(TV, id)), [TV], id);
  });
});
