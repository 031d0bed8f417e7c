import fc from 'fast-check';
import assert from 'node:assert/strict';
import { copyOf, toHex } from '../../../server/src/core/bytes';
import { Edid } from '../../../server/src/core/edid';
import { nodeAt } from '../../../server/src/core/layout';
import { encodeDetailedTiming } from '../../../server/src/core/structures/base/detailed-timing';
import { RANGE_LIMITS, writeRangeLimits } from '../../../server/src/core/structures/base/range-limits';
import { dmtById } from '../../../server/src/core/timing/dmt';
import { timingName } from '../../../server/src/core/timing/timing';
import { describeNode } from '../../../server/src/service/dump/segments';
import { panelEdid, patched, SEED, withExtensions } from '../../support/edids';
import { assertSoundTree, findingsOf, valueAt } from '../../support/tree';
import { cta, displayInfo, extended, sample, sample13, spwg, TIMING_1080P } from './samples';

const factsOf = (bytes) => new Edid(bytes).facts;
const modesOf = (bytes, kind) =>
  factsOf(bytes)
    .modes.filter((mode) => mode.kind === kind)
    .map(({ timing, label }) => `${timingName(timing)} ${label}`);
const descriptorKeys = (bytes) => new Edid(bytes).blocks[0].records.slice(-4).map(({ type }) => type.key);

function assertValues(bytes, values) {
  assert.deepEqual(Object.fromEntries(Object.keys(values).map((path) => [path, valueAt(bytes, path)])), values);
}

function withValue(bytes, path, value) {
  const copy = copyOf(bytes);
  const node = nodeAt(new Edid(bytes).root, path);
  assert.equal(node?.kind, 'field');
  node.write(copy, value);
  return copy;
}

describe('the base block', () => {
  it('names its fields by their lasting paths', () => {
    assertValues(sample(), {
      'base.manufacturer': 'ABC',
      'base.productCode': 0x1234,
      'base.week': 10,
      'base.year': 2020,
      'base.widthCm': 53,
      'base.gamma': 2.2,
      'base.input.bitsPerColor': 8,
      'base.input.interface': 'DisplayPort',
      'base.features.preferredIsNative': true,
      'base.chromaticity.redX': 0.6396,
      'base.established.mode640x480at60': true,
      'base.standard[7].width': 'unused',
      'base.timing[0].pixelClock': 148.5,
      'base.timing[0].hSyncPolarity': 'positive',
      'base.rangeLimits.maxVertical': 76,
      'base.productName.text': 'Sample',
    });
  });

  it('reads the input and feature bits by the revision and the kind of input', () => {
    assertValues(sample13({ 20: '81', 24: '0b' }), {
      'base.input.dfp': true,
      'base.features.gtf': true,
      'base.features.colorType': 'RGB',
    });
    assertValues(sample({ 24: '0b' }), { 'base.features.continuousFrequency': true, 'base.features.ycbcr444': true });
    assertValues(sample({ 20: '2a' }), { 'base.input.levels': '0.714/0.286 V', 'base.input.syncOnGreen': true });
  });

  it('reads one side of the size alone as a shape, and a size in fives where HDMI says so', () => {
    const shaped = new Edid(sample({ 21: '4f 00' }));
    assert.deepEqual([nodeAt(shaped.root, 'base.widthCm')?.name, shaped.facts.sizes], ['Aspect ratio, landscape', []]);
    assert.equal(factsOf(extended(cta('6a 03 0c 00 10 00 00 00 20 18 00'))).sizes[0].widthMm, 2650);
  });

  it('writes a shape as width to height', () => {
    const textAt = (size, path) => nodeAt(new Edid(sample({ 21: size })).root, path).text;
    assert.deepEqual([textAt('4f 00', 'base.widthCm'), textAt('00 4f', 'base.heightCm')], ['1.78 : 1', '1 : 1.78']);
  });

  it('takes a standard timing from DMT, or from the formula that the EDID calls for', () => {
    assert.deepEqual(modesOf(sample({ 38: 'd1 c0 81 4f' }), 'standard'), [
      '1920×1080 at 60 Hz DMT 0x52',
      '1280×960 at 75 Hz GTF',
    ]);
    assert.deepEqual(modesOf(sample({ 38: '81 4f', 82: '04' }), 'standard'), ['1280×960 at 74.86 Hz CVT']);
    assert.deepEqual(modesOf(sample({ 19: '02', 38: '81 05' }), 'standard'), ['1280×1280 at 65 Hz GTF']);
    assert.deepEqual(modesOf(sample({ 19: '01', 38: '81 4f' }), 'standard'), []);
  });

  it('lists the modes of established timings III and CVT codes', () => {
    assert.equal(
      modesOf(sample({ 108: '00 00 00 f7 00 0a 00 00 00 00 00 10' }), 'established')[1],
      '1920×1440 at 75 Hz DMT 0x4A',
    );
    assert.deepEqual(modesOf(sample({ 108: '00 00 00 f8 00 01 57 28 29' }), 'cvt-code'), [
      '1920×1200 at 59.88 Hz CVT',
      '1920×1200 at 59.95 Hz CVT RB',
    ]);
  });

  it('reads colour points and signed colour management data', () => {
    assertValues(sample({ 108: '00 00 00 fb 00 02 01 50 54 78' }), { 'base.colorPoints.point[0].whiteY': 0.3291 });
    assertValues(sample({ 108: '00 00 00 f9 00 03 9c ff c8 00' }), {
      'base.colorManagement.redA3': -1,
      'base.colorManagement.redA2': 2,
    });
  });
});

describe('a detailed timing', () => {
  it('is the preferred mode in the first descriptor, and no mode under 10 MHz', () => {
    const detailed = (bytes) => factsOf(bytes).modes.filter(({ kind }) => kind === 'detailed');
    const [mode] = detailed(sample());
    assert.deepEqual([mode.preferred, mode.native, mode.sizeMm], [true, true, [531, 299]]);
    assert.equal(detailed(sample13({ 24: '00' }))[0].preferred, false);
    assert.deepEqual(detailed(sample({ 54: 'e7 03' })), []);
  });

  it('is encoded as it is read', () => {
    assert.equal(toHex(encodeDetailedTiming(dmtById(0x52)!.timing, [531, 299]), ' '), TIMING_1080P);
    for (const id of [0x05, 0x0f, 0x50]) {
      const { timing } = dmtById(id)!;
      assert.deepEqual(factsOf(sample({ 54: toHex(encodeDetailedTiming(timing)) })).modes.at(-1)?.timing, timing);
    }
  });

  it('names the figure that does not fit', () => {
    assert.throws(() => encodeDetailedTiming(dmtById(0x57)!.timing), /horizontal active is 4096 pixels.*4095/);
  });
});

describe('range limits', () => {
  function written(bytes, limits) {
    const copy = copyOf(bytes);
    writeRangeLimits(copy, new Edid(bytes).root.find(RANGE_LIMITS)!, limits);
    return copy;
  }

  it('store rates above 255 with their offset bits, and rounded outwards', () => {
    const bytes = written(sample(), { verticalHz: [47.9, 360], horizontalKHz: [300, 400.1], maxClockMHz: 594 });
    assert.equal(toHex(bytes.subarray(76, 82), ' '), '0e 2f 69 2d 92 3c');
    assertValues(bytes, { 'base.rangeLimits.maxVertical': 360, 'base.rangeLimits.minHorizontal': 300 });
    assert.equal(written(bytes, { verticalHz: [48, 255] })[76], 0x0c);
  });

  it('take a rate above 255 by its path', () => {
    assert.deepEqual(
      factsOf(withValue(sample(), 'base.rangeLimits.maxVertical', 256)).rangeLimits[0].verticalHz,
      [48, 256],
    );
  });

  it('refuse what the revision cannot state', () => {
    assert.throws(() => written(sample13(), { verticalHz: [48, 360] }), /EDID 1.3 they end at 255 Hz/);
  });
});

describe('laptop descriptors', () => {
  it('show a byte that has no known scale as a code, under a name without a unit', () => {
    const { root } = new Edid(panelEdid('B140XW01-V4'));
    const shown = ['pwmStep10', 'nitsStep10'].map((key) => describeNode(nodeAt(root, `base.brightnessTable.${key}`)!));
    assert.deepEqual(shown, ['PWM duty at step 10: code 232', 'Brightness at step 10: code 100']);
  });

  it('are named where the bytes fit', () => {
    assertValues(panelEdid('B140XW01-V4'), {
      'base.brightnessTable.pwmStep10': 232,
      'base.brightnessTable.nitsFullDuty': 110,
    });
    assertValues(panelEdid('B116XTN04.0'), {
      'base.dellParts.dellPart': '0MMWN',
      'base.dellParts.stage': 'A-rev',
      'base.dellParts.manufacturerPart': 'B116XTN',
      'base.dellFeatures.panelStructure': 0x41,
    });
    assertValues(spwg(), {
      'base.spwgTiming.moduleRevision': 7,
      'base.spwgParts.manufacturerPart': 'PANEL',
      'base.spwgPanel.lvdsChannels': 2,
    });
    assert.equal(factsOf(spwg()).modes.at(-1)?.timing.vertical.positiveSync, true);
  });

  it('stay plain text or raw where they do not', () => {
    assert.deepEqual(descriptorKeys(panelEdid('B116XAK01.0')), ['timing', 'manufacturerData', 'string', 'string']);
    assert.equal(descriptorKeys(patched(panelEdid('B140XW01-V4'), { 113: 'ff' }))[3], 'manufacturerData');
    assert.deepEqual(descriptorKeys(patched(panelEdid('B116XTN04.0'), { 123: '00' })).slice(2), [
      'string',
      'manufacturerData',
    ]);
  });
});

describe("VESA's older extensions", () => {
  it('list the modes of a video timing block', () => {
    const sources = factsOf(extended(`10 01 01 01 01 ${TIMING_1080P} 57 28 28 81 4f`)).modes.slice(2);
    assert.deepEqual(
      sources.map(({ source }) => source.path),
      ['vtb.timing[0]', 'vtb.cvtCode[0].at60Hz', 'vtb.standard[0]'],
    );
  });

  it('read and write localized strings in each encoding', () => {
    for (const table of [
      '0b 00 00 00 00 00 00 02 c3 a9 00',
      '0b 01 00 00 00 00 00 02 00 e9 00',
      '0d 02 00 00 00 00 00 04 00 00 00 e9 00',
    ]) {
      const [bytes, path] = [extended(`50 01 00 30 00 ${table}`), 'localized.table[0].modelName.text'];
      assert.equal(valueAt(bytes, path), 'é');
      assert.equal(valueAt(withValue(bytes, path, 'ß'), path), 'ß');
      assert.throws(() => withValue(bytes, path, 'long'), /does not fit/);
    }
  });

  it('read a block map and display information', () => {
    assert.equal(valueAt(extended('f0 40', '40 01'), 'blockMap.entry[0].blockTag'), 0x40);
    assertValues(displayInfo({ 17: '19', 81: '42 10 ff' }), {
      'displayInfo.device.horizontalPitch': 0.25,
      'displayInfo.transfer.white': '10 ff',
    });
  });
});

describe('any bytes in a descriptor or an older extension', () => {
  // Small numbers reach the branches that counts, lengths and kinds choose.
  const hexOf = (length) =>
    fc
      .array(fc.oneof(fc.nat(4), fc.nat(24), fc.nat(255)), { minLength: length, maxLength: length })
      .map((bytes) => toHex(Uint8Array.from(bytes)));

  function assertSound(arbitrary) {
    const property = fc.property(arbitrary, (bytes) => {
      assertSoundTree(bytes);
      for (const finding of findingsOf(bytes)) {
        assert.doesNotMatch(finding.message, /undefined|NaN|Infinity|\p{Cc}/u);
        for (const fix of finding.fixes()) fix.apply(copyOf(bytes));
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 150 });
  }

  it('give a sound tree, findings and fixes', function () {
    this.timeout(60_000);
    const tag = fc.constantFrom('00', '02', '0e', '10', 'f7', 'f8', 'f9', 'fa', 'fb', 'fc', 'fd', 'fe', 'ff');
    assertSound(
      fc
        .tuple(hexOf(35), tag, hexOf(14))
        .map(([start, kind, data]) => sample({ 19: start, 72: `000000${kind}${data}` })),
    );
    const block = fc.tuple(fc.constantFrom('10', '40', '50', 'f0'), hexOf(126));
    assertSound(block.map((parts) => withExtensions(sample(), parts.join(''))));
  });

  it('give a sound tree and only the framing findings when cut short', () => {
    for (let length = 0; length < 128; length++) {
      const bytes = sample().slice(0, length);
      assertSoundTree(bytes);
      assert.deepEqual(
        findingsOf(bytes).map(({ code }) => code),
        length ? ['edid/short-block'] : [],
      );
    }
  });
});
