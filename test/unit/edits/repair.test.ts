import fc from 'fast-check';
import assert from 'node:assert/strict';
import { innerChecksumOffset, withSoundChecksums } from '../../../server/src/core/checksums';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { repair } from '../../../server/src/core/rules/repair';
import { panelEdid, patched, SEED } from '../../support/edids';
import { afterJob, changedOffsets, modeNames } from '../../support/edits';
import { findingsOf } from '../../support/tree';

const sound = afterJob(templateEdid('hdmi-4k-hdr'), 'addMode', { mode: '5120x1440@120' });
const damaged = fc
  .array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { minLength: 1, maxLength: 6 })
  .map((damage) => {
    const bytes = new Uint8Array(sound);
    for (const [offset, value] of damage) bytes[offset] = value;
    return bytes;
  });

describe('repair', () => {
  it('touches only checksums by default, and is idempotent', () => {
    fc.assert(
      fc.property(damaged, (bytes) => {
        const fixed = repair(bytes).bytes;
        for (const offset of changedOffsets(bytes, fixed)) {
          assert.ok(offset % 128 === 127 || offset === innerChecksumOffset(bytes, offset & ~127), `byte ${offset}`);
        }
        assert.deepEqual(
          findingsOf(fixed).filter(({ code }) => /^(displayid\/)?checksum$/.test(code)),
          [],
        );
        assert.deepEqual(repair(fixed).applied, []);
      }),
      { seed: SEED, numRuns: 300 },
    );
  });

  it('is idempotent with all safe fixes too', () => {
    fc.assert(
      fc.property(damaged, (bytes) => {
        const fixed = repair(bytes, { all: true }).bytes;
        assert.deepEqual(fixed, withSoundChecksums(fixed));
        assert.deepEqual(repair(fixed, { all: true }).applied, []);
      }),
      { seed: SEED, numRuns: 300 },
    );
  });

  it('applies a named fix and no other', () => {
    const bytes = patched(panelEdid(), { 1: 'fe' });
    const fixed = repair(bytes, { rules: ['edid/header'] }).bytes;
    assert.deepEqual(fixed, panelEdid());
    assert.deepEqual(modeNames(repair(bytes, { all: true }).bytes), modeNames(bytes));
  });
});
