import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Edid } from '../../../server/src/core/edid';
import { applyEdit } from '../../../server/src/core/jobs/apply';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { UserError } from '../../../server/src/core/errors';
import { leavesOf } from '../../../server/src/core/layout';
import { formEdid, hdmiEdid, panelEdid, PANELS, patched, SEED } from '../../support/edids';
import { afterJob, changedOffsets } from '../../support/edits';
import { valueAt } from '../../support/tree';

const SAMPLES = [
  ...PANELS.map((model) => panelEdid(model)),
  hdmiEdid(),
  formEdid('raw-512-extension-count-override.bin'),
  afterJob(templateEdid('hdmi-4k-hdr'), 'addMode', { mode: '5120x1440@120' }),
];
const LEAVES = SAMPLES.flatMap((bytes) => leavesOf(new Edid(bytes).root));
const set = (bytes, path, value) => applyEdit(bytes, { op: 'set', path, value });

function anyValueFor({ control }) {
  if (control.kind === 'flag') return fc.boolean();
  if (control.kind === 'choice') return fc.constantFrom(...control.choices.map(({ value }) => value));
  if (control.kind === 'number') return fc.double({ min: control.min, max: control.max, noNaN: true });
  if (control.kind === 'text') return fc.string({ maxLength: control.maxLength });
  return fc
    .uint8Array({ minLength: control.length, maxLength: control.length })
    .map((bytes) => Buffer.from(bytes).toString('hex'));
}

describe('setting a field', () => {
  it('changes only its bits and the checksums of its block, and never the bytes it was given', () => {
    let stored = 0;
    const anyAssignment = fc.constantFrom(...LEAVES).chain((leaf) => fc.tuple(fc.constant(leaf), anyValueFor(leaf)));
    fc.assert(
      fc.property(anyAssignment, ([leaf, value]) => {
        const before = leaf.parent.bytes;
        const untouched = new Uint8Array(before);
        let after;
        try {
          after = set(before, leaf.path, value).bytes;
        } catch (error) {
          return assert.ok(error instanceof UserError, error);
        }
        stored++;
        assert.deepEqual(before, untouched);
        const checksums = leavesOf(new Edid(after).blocks[leaf.offset >> 7]).filter(({ role }) => role === 'checksum');
        for (const offset of changedOffsets(before, after)) {
          if (checksums.some((checksum) => checksum.offset === offset)) continue;
          assert.equal(
            (before[offset] ^ after[offset]) & ~leaf.maskAt(offset),
            0,
            `${leaf.path} changed byte ${offset}`,
          );
        }
      }),
      { seed: SEED, numRuns: 3000 },
    );
    assert.ok(stored > 2500, `only ${stored} values were stored`);
  });

  it('changes nothing when given its present value', () => {
    for (const leaf of LEAVES)
      assert.deepEqual(set(leaf.parent.bytes, leaf.path, leaf.value).bytes, leaf.parent.bytes, leaf.path);
  });

  it('keeps the odd ending of a text that is set to itself, and a wrong checksum elsewhere', () => {
    const bytes = patched(hdmiEdid(), { 107: '00' });
    bytes[255] ^= 1;
    assert.deepEqual(set(bytes, 'base.productName.text', 'Vantry 25A').bytes, bytes);
    assert.deepEqual(changedOffsets(bytes, set(bytes, 'base.gamma', 2.4).bytes), [23, 127]);
  });

  it('takes a number with its unit, and says what was stored after rounding', () => {
    const { bytes, notes } = set(panelEdid(), 'base.timing[0].pixelClock', '72.456 MHz');
    assert.equal(valueAt(bytes, 'base.timing[0].pixelClock'), 72.46);
    assert.match(notes[0], /stored as 72\.46 MHz/);
    assert.deepEqual(set(panelEdid(), 'base.timing.pixelClock', '72.45').notes, []);
  });

  it('refuses a value with the allowed range, and a path with the nearest one', () => {
    assert.throws(() => set(panelEdid(), 'base.timing[0].pixelClock', 700), /0\.00 to 655\.35 MHz/);
    assert.throws(() => set(panelEdid(), 'base.gamma', ''), /cannot be stored/);
    assert.throws(() => set(panelEdid(), 'base.gama', 2), /nearest is base\.gamma/);
    assert.throws(() => set(panelEdid(), 'base.timing[0]', 2), /group of fields/);
  });
});
