import assert from 'node:assert/strict';
import fc from 'fast-check';
import { toHex } from '../../../server/src/core/bytes';
import { Edid } from '../../../server/src/core/edid';
import { leavesOf } from '../../../server/src/core/layout';
import { CTA_DATA_BLOCKS, newDataBlock } from '../../../server/src/core/structures/cta';
import { SEED, withExtensions } from '../../support/edids';
import { assertSoundTree, findingsOf } from '../../support/tree';
import { base, withCta } from './support';

function assertReadable(bytes) {
  assertSoundTree(bytes);
  for (const finding of findingsOf(bytes, undefined))
    assert.doesNotMatch(finding.message, /undefined|NaN/, finding.code);
}

describe('CTA-861 trees', () => {
  for (const type of CTA_DATA_BLOCKS.kinds.filter(({ starter }) => starter)) {
    it(`${type.key}: a new one is read back with no unknown byte`, () => {
      const [block] = new Edid(withCta(toHex(newDataBlock(type)))).blocks[1].records;
      assert.equal(block.type, type);
      assert.deepEqual(
        leavesOf(block)
          .filter((leaf) => leaf.role === 'raw')
          .map((leaf) => leaf.path),
        [],
      );
    });

    it(`${type.key}: any content gives a sound tree`, () => {
      const room = 32 - newDataBlock(type, []).length;
      fc.assert(
        fc.property(fc.uint8Array({ maxLength: room, size: 'max' }), (content) =>
          assertReadable(withCta(toHex(newDataBlock(type, content)))),
        ),
        { seed: SEED, numRuns: 40 },
      );
    });
  }

  it('any block, whole or cut short, gives a sound tree', () => {
    const content = fc.uint8Array({ minLength: 125, maxLength: 125 });
    fc.assert(
      fc.property(fc.nat(4), content, fc.integer({ min: 129, max: 300 }), (revision, rest, length) =>
        assertReadable(withExtensions(base(), `02 0${revision} ${toHex(rest)}`).subarray(0, length)),
      ),
      { seed: SEED, numRuns: 150 },
    );
  });
});
