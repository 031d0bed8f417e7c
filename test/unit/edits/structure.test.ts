import fc from 'fast-check';
import assert from 'node:assert/strict';
import { toHex } from '../../../server/src/core/bytes';
import { Edid } from '../../../server/src/core/edid';
import { structureOptions } from '../../../server/src/core/jobs/apply';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { UserError } from '../../../server/src/core/errors';
import { nodeAt } from '../../../server/src/core/layout';
import { formEdid, hdmiEdid, panelEdid, patched, SEED, withExtensions } from '../../support/edids';
import { afterJob, ctaHex, edited } from '../../support/edits';
import { assertSoundTree, findingsOf, valueAt } from '../../support/tree';

const base = templateEdid('hdmi-1080p');
const remove = (bytes, path) => edited(bytes, { op: 'remove', path });
const move = (bytes, path, by) => edited(bytes, { op: 'move', path, by });
const add = (bytes, parent, kind) => edited(bytes, { op: 'add', parent, kind });
const node = (bytes, path) => nodeAt(new Edid(bytes).root, path);
const optionsAt = (bytes, path) => structureOptions(node(bytes, path));
const also420 = (bytes) =>
  new Edid(bytes).facts.modes.filter((mode) => mode.ycbcr420 === 'also').map((mode) => mode.vic);
const TIMING_720P = '011d007251d01e206e285500132b2100001e';

describe('references by position', () => {
  // VICs 16, 102, 97 and 4. The map marks 102 and 97; the 3D mask 16 and 4; one 3D entry each for 102 and 4.
  const television = withExtensions(
    base,
    ctaHex('00', [
      [2, '10 66 61 04'],
      [3, '030c00 1000 00 3c 20 c0 06 0001 0009 16 30'],
      [7, '0f 06'],
      [7, '0d 66 61'],
    ]),
  );

  it('follow when an entry is removed', () => {
    const bytes = remove(television, 'cta.video.svd[1]');
    assert.deepEqual(also420(bytes), [97]);
    assert.equal(valueAt(bytes, 'cta.hdmi.mask3d'), 0b101);
    assert.equal(node(bytes, 'cta.hdmi.entry3d[0]').summary, 'VIC 4, frame packing');
    assert.equal(node(bytes, 'cta.hdmi.entry3d[1]'), undefined);
    assert.equal(valueAt(bytes, 'cta.hdmi.length3d'), 5);
    assert.equal(toHex(node(bytes, 'cta.preference').slice), 'e20d61');
  });

  it('follow when an entry moves, and come back with it', () => {
    const bytes = move(television, 'cta.video.svd[1]', -1);
    assert.deepEqual(also420(bytes), [102, 97]);
    assert.equal(valueAt(bytes, 'cta.hdmi.mask3d'), 0b1010);
    assert.deepEqual(move(bytes, 'cta.video.svd[0]', 1), television);
  });

  it('drop a 4:2:0 map that marks nothing any more', () => {
    const bytes = remove(remove(television, 'cta.video.svd[1]'), 'cta.video.svd[1]');
    assert.equal(node(bytes, 'cta.ycbcr420Map'), undefined);
  });

  it('spell out a map that meant all formats, so that a new one is not taken in', () => {
    const bytes = add(
      withExtensions(
        base,
        ctaHex('00', [
          [2, '61 60'],
          [7, '0f'],
        ]),
      ),
      'cta.video',
      'svd',
    );
    assert.deepEqual(also420(bytes), [97, 96]);
  });

  it('turn 3D for the first 16 formats into a mask when a 17th would move up', () => {
    const vics = Array.from({ length: 17 }, (_, index) => (index + 1).toString(16).padStart(2, '0')).join('');
    const bytes = remove(
      withExtensions(
        base,
        ctaHex('00', [
          [2, vics],
          [3, '030c00 1000 00 3c 20 a0 02 0001'],
        ]),
      ),
      'cta.video.svd[0]',
    );
    assert.equal(valueAt(bytes, 'cta.hdmi.mask3d'), 0x7fff);
  });

  it('keep the native count and the preferences on their timings', () => {
    const twoNative = withExtensions(base, ctaHex('02', [[7, '0d 83 82']], toHex(base.subarray(54, 72)) + TIMING_720P));
    const bytes = remove(twoNative, 'cta.timing[0]');
    assert.equal(valueAt(bytes, 'cta.nativeTimings'), 1);
    assert.equal(toHex(node(bytes, 'cta.preference').slice), 'e20d82');
  });
});

describe('adding, removing and moving', () => {
  it('keeps the descriptor offset, and what follows, when a data block comes and goes', () => {
    const bytes = add(hdmiEdid(), 'cta', 'freeSync');
    assert.equal(bytes[130], hdmiEdid()[130] + 9);
    assert.deepEqual(node(bytes, 'cta.timing[0]').slice, node(hdmiEdid(), 'cta.timing[0]').slice);
    assert.equal(optionsAt(bytes, 'cta').freeBytes, optionsAt(hdmiEdid(), 'cta').freeBytes - 9);
    assert.deepEqual(remove(bytes, 'cta.freeSync'), hdmiEdid());
  });

  it('never takes padding that holds data, nor lets it become a timing', () => {
    const bytes = patched(withExtensions(base, ctaHex('00', [[2, '10']])), { 156: 'aa' });
    assert.equal(optionsAt(bytes, 'cta').freeBytes, 4);
    assert.throws(() => add(bytes, 'cta', 'freeSync'), /padding holds data/);
    assert.equal(remove(bytes, 'cta.video')[156], 0xaa);
  });

  it('puts a timing before the other descriptors, and a dummy where one was', () => {
    const bytes = add(base, 'base', 'timing');
    const keys = (of) => new Edid(of).blocks[0].records.slice(-4).map(({ type }) => type.key);
    assert.deepEqual(keys(bytes), ['timing', 'timing', 'productName', 'rangeLimits']);
    assert.deepEqual(keys(remove(bytes, 'base.timing[0]')), ['timing', 'dummy', 'productName', 'rangeLimits']);
    assert.throws(() => add(bytes, 'base', 'string'), /no unused slot/);
  });

  it('counts blocks, and gives EDID 1.3 its block map', () => {
    const bytes = add(base, '', 'displayid');
    assert.deepEqual([bytes[126], ...bytes.subarray(128, 132)], [3, 0xf0, 0x02, 0x70, 0]);
    assert.deepEqual([...move(bytes, 'displayid', -1).subarray(129, 131)], [0x70, 0x02]);
    assert.deepEqual(remove(remove(bytes, 'displayid'), 'blockMap'), base);
  });

  it("counts blocks in the HDMI Forum's override where there is one", () => {
    const bytes = add(formEdid('raw-512-extension-count-override.bin'), '', 'cta');
    assert.deepEqual([bytes[126], bytes[134]], [1, 4]);
    assert.equal(remove(bytes, 'cta.extensionOverride')[126], 4);
  });

  it('moves the end of a DisplayID section with its content', () => {
    const before = add(panelEdid(), '', 'displayid');
    const bytes = add(before, 'displayid.typeI', 'timing');
    assert.equal(bytes[130], before[130] + 20);
    assert.deepEqual(remove(bytes, 'displayid.typeI.timing[1]'), before);
  });

  it('pastes between files, and only where the part belongs', () => {
    const { clip } = optionsAt(hdmiEdid(), 'cta.hdrStatic');
    const bytes = edited(base, { op: 'paste', parent: 'cta', clip });
    assert.equal(valueAt(bytes, 'cta.hdrStatic.pq'), true);
    assert.throws(() => edited(base, { op: 'paste', parent: 'base', clip }), /cannot hold/);
  });

  it('leaves a sound EDID with no error after any run of such edits', () => {
    const step = (bytes, [place, action, pick]) => {
      const edid = new Edid(bytes);
      const record = edid.records[place % edid.records.length];
      const { canRemove, canMoveUp, addable } = structureOptions(record);
      const kinds = addable.filter(({ kind }) => kind !== 'extensionOverride');
      try {
        if (kinds.length && action) return add(bytes, record.path, kinds[pick % kinds.length].kind);
        if (canMoveUp && pick % 2 && record.length < 18) return move(bytes, record.path, -1);
        return canRemove && record.path !== 'base.timing[0]' ? remove(bytes, record.path) : bytes;
      } catch (error) {
        assert.ok(error instanceof UserError, error);
        return bytes;
      }
    };
    const start = afterJob(templateEdid('hdmi-4k-hdr'), 'addMode', { mode: '5120x1440@120' });
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(), fc.boolean(), fc.nat()), { minLength: 4, maxLength: 12 }), (steps) => {
        const bytes = steps.reduce(step, start);
        assertSoundTree(bytes);
        assert.deepEqual(
          findingsOf(bytes)
            .filter(({ severity }) => severity === 'error')
            .map(({ code }) => code),
          [],
        );
      }),
      { seed: SEED, numRuns: 150 },
    );
  });
});
