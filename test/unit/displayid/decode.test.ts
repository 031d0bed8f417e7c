import fc from 'fast-check';
import assert from 'node:assert/strict';
import { toHex } from '../../../server/src/core/bytes';
import { Edid } from '../../../server/src/core/edid';
import { leavesOf, nodeAt } from '../../../server/src/core/layout';
import { halfFloatNits } from '../../../server/src/core/structures/displayid/codecs';
import { DISPLAYID_DATA_BLOCKS } from '../../../server/src/core/structures/displayid/data-blocks';
import { encodeDisplayIdTiming } from '../../../server/src/core/structures/displayid/timings';
import { blankingTotal, timingName } from '../../../server/src/core/timing/timing';
import { vicTiming } from '../../../server/src/core/timing/vic';
import { bytesOf, SEED } from '../../support/edids';
import { assertSoundTree, findingsOf, valueAt } from '../../support/tree';
import { block, edidWith, SAMPLES, section, TIMING_I, TIMING_VII, v1, v2 } from './sections';

const inDisplayId = (stated) => stated.filter((fact) => fact.source.offset >= 128);
const factsOf = (bytes, kind) => inDisplayId(new Edid(bytes).facts[kind]);
const modeNames = (bytes) => factsOf(bytes, 'modes').map((mode) => timingName(mode.timing));

function assertValues(bytes, record, values) {
  for (const [key, value] of Object.entries(values))
    assert.equal(valueAt(bytes, `displayid.${record}${key}`), value, key);
}

describe('a DisplayID section', () => {
  it('has a header, filler, a checksum of its own and padding', () => {
    const bytes = edidWith(section(0x20, [SAMPLES.typeVII], { type: 5, length: 30 }));
    assertValues(bytes, '', { version: '2.0', length: 30, productType: 'gaming monitor', extensionCount: 0 });
    const offsets = ['filler', 'sectionChecksum', 'padding'].map(
      (key) => nodeAt(new Edid(bytes).root, `displayid.${key}`)!.offset - 128,
    );
    assert.deepEqual(offsets, [28, 35, 36]);
  });

  it('reads no mode from a data block that overruns it', () => {
    assert.deepEqual(modeNames(edidWith(section(0x13, [SAMPLES.typeI], { length: 22 }))), []);
  });

  it('leaves no byte of a known data block raw', () => {
    for (const sample of Object.values(SAMPLES)) {
      assert.deepEqual(
        leavesOf(new Edid(v2(sample)).blocks[1])
          .filter((leaf) => leaf.role === 'raw')
          .map((leaf) => leaf.path),
        [],
      );
    }
  });

  it('gives a sound tree and findings for any payload of any data block', function () {
    this.timeout(60000);
    const payloads = fc.uint8Array({ maxLength: 110, size: 'max' });
    for (const start of [
      ...DISPLAYID_DATA_BLOCKS.kinds.map(({ tags }) => [tags?.tag ?? 0x55, '']),
      [0x7e, '3a0292'],
      [0x7f, 'fa1000'],
    ]) {
      const property = fc.property(fc.nat(255), payloads, (second, payload) => {
        const bytes = v2(block(start[0], second, start[1] + toHex(payload)));
        assertSoundTree(bytes);
        for (const finding of findingsOf(bytes)) assert.doesNotMatch(finding.message, /undefined|NaN/);
      });
      fc.assert(property, { seed: SEED, numRuns: 12 });
    }
  });

  it('gives a sound tree when it is cut short', () => {
    const bytes = v2(SAMPLES.productV2, SAMPLES.parametersV2, SAMPLES.typeVII);
    for (let length = 129; length < 256; length += 3) assertSoundTree(bytes.subarray(0, length));
  });
});

describe('DisplayID timings', () => {
  const FULL_HD = '1920×1080 at 60 Hz';
  const cases = {
    'Type I': [SAMPLES.typeI, FULL_HD],
    'Type II': [block(0x04, 0, '013a00 0c ef44 a4 3704 2c 34'), FULL_HD],
    'Type III': [block(0x05, 0, '14 ef 3b'), '1920×1080 at 59.93 Hz'],
    'Type IV': [block(0x06, 0x41, '10'), FULL_HD],
    'Type V': [block(0x11, 0, '00 00 7f07 3704 3b'), FULL_HD],
    'Type VI': [block(0x13, 0, '134402 7f87 3784 17 57 01 2b 2c 03 04'), FULL_HD],
    'Type VII': [SAMPLES.typeVII, FULL_HD],
    'Type VIII': [block(0x23, 0x08, '5200'), FULL_HD],
    'Type IX': [block(0x24, 0, '02 7f07 3704 3b'), FULL_HD],
    'Type X': [block(0x2a, 0x10, '02 7f07 3704 67 01'), '1920×1080 at 360 Hz'],
    'a DMT bit': [block(0x07, 0, '08'), '640×480 at 59.94 Hz'],
    'a VIC bit': [block(0x08, 0, '0080'), FULL_HD],
    'a stereo code': [block(0x10, 0xc1, '02 01 00 41 10'), FULL_HD],
  };
  for (const [name, [dataBlock, mode]] of Object.entries(cases)) {
    it(`reads ${name}`, () => assert.deepEqual(modeNames(v1(dataBlock)), [mode]));
  }

  it("reads Type VII's top flag as preferred, and from revision 2 as YCbCr 4:2:0", () => {
    const flags = (revision) =>
      factsOf(v2(block(0x22, revision, TIMING_VII)), 'modes').map((mode) => [mode.preferred, mode.ycbcr420]);
    assert.deepEqual([flags(1), flags(2)], [[[true, undefined]], [[false, 'also']]]);
  });

  it('reads the blanking options of Type X', () => {
    const blankOf = (hex) => blankingTotal(factsOf(v2(block(0x2a, 0x10, hex)), 'modes')[0].timing.horizontal);
    assert.deepEqual(['03 7f07 3704 3b 08', '13 7f07 3704 3b 08', '13 7f07 3704 3b 1c'].map(blankOf), [96, 176, 144]);
  });

  it('encodes a timing as it reads one', () => {
    assert.deepEqual(encodeDisplayIdTiming(vicTiming(16)!, 'I', true), bytesOf(TIMING_I));
    for (const vic of [5, 39, 97]) {
      const [mode] = factsOf(v2(block(0x22, 0, toHex(encodeDisplayIdTiming(vicTiming(vic)!, 'VII', false)))), 'modes');
      assert.deepEqual(
        [timingName(mode.timing), mode.timing.vertical],
        [timingName(vicTiming(vic)!), vicTiming(vic)!.vertical],
      );
    }
  });

  it('refuses a timing that does not fit', () => {
    assert.throws(() => encodeDisplayIdTiming({ ...vicTiming(16)!, width: 70000 }, 'I', false), /Horizontal active/);
  });
});

describe('DisplayID data blocks', () => {
  it('name the product and the unit', () => {
    const bytes = v1(
      SAMPLES.productV1,
      SAMPLES.tiled,
      block(0x0a, 0, '5831'),
      block(0x29, 0, '00112233445566778899aabbccddeeff'),
    );
    assertValues(bytes, 'product.', { vendor: 'ABC', productCode: 0x1234, week: 5, year: 2024 });
    assert.deepEqual(
      factsOf(bytes, 'names').map((name) => name.text),
      ['Demo'],
    );
    assert.deepEqual(
      factsOf(bytes, 'serials').map((serial) => serial.source.field(serial.field).value),
      [7, 7, 'X1', '00112233-4455-6677-8899-aabbccddeeff'],
    );
  });

  it("count the panel serial in Apple's block, and only in the layout that is known", () => {
    const apple = (type) => v1(block(0x7f, 0x81, `fa1000 ${type} 01 ${'00'.repeat(35)} 58310a${'20'.repeat(20)}`));
    assert.deepEqual(
      ['03', '02'].map((type) => factsOf(apple(type), 'serials').map((serial) => serial.text)),
      [['X1'], []],
    );
  });

  it('state size, colours and luminances', () => {
    const bytes = v2(SAMPLES.parametersV2);
    assert.deepEqual(
      factsOf(bytes, 'sizes').map((size) => [size.widthMm, size.heightMm]),
      [[256, 144]],
    );
    assert.deepEqual(
      factsOf(bytes, 'luminances').map(({ of, nits }) => [of, nits]),
      [
        ['frame-average', 400],
        ['max', 1000],
        ['min', 0.05],
      ],
    );
    assert.deepEqual(
      factsOf(bytes, 'chromaticities')[0].red.map((value) => value.toFixed(2)),
      ['0.64', '0.33'],
    );
  });

  it('store every half-precision luminance back', () => {
    for (let stored = 0; stored < 0x7c00; stored += 7)
      assert.equal(halfFloatNits.encode(halfFloatNits.decode(stored), 0xffff), stored);
  });

  it('state variable refresh ranges', () => {
    const ranges = factsOf(v2(SAMPLES.dynamicRange, SAMPLES.adaptiveSync), 'vrrRanges');
    assert.deepEqual(
      ranges.map(({ origin, minHz, maxHz }) => [origin, minHz, maxHz]),
      [
        ['displayid-range', 48, 360],
        ['adaptive-sync', 48, 144],
      ],
    );
  });

  it('place a tile', () =>
    assertValues(v1(SAMPLES.tiled), 'tiled.', {
      columns: 2,
      rows: 1,
      column: 1,
      row: 0,
      tileWidth: 2560,
      tileHeight: 2880,
    }));

  it('describe a segmented panel', () =>
    assertValues(v2(SAMPLES.vesa), 'vesa.', { multiSst: 'two streams', overlap: 2, dscBitsPerPixel: 8.5 }));

  it('describe a headset', () =>
    assertValues(v2(SAMPLES.headset), 'headset.', {
      displays: 2,
      rightLensDiameter: 4,
      ipdOffset: -0.5,
      horizontalFov: 1.5,
      leftFocalLength: 800,
      rightCenterY: 0.5,
    }));
});
