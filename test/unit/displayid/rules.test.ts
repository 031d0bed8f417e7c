import assert from 'node:assert/strict';
import { checksumOf } from '../../../server/src/core/checksums';
import { Edid } from '../../../server/src/core/edid';
import { DISPLAYID_RULES } from '../../../server/src/core/rules/displayid';
import { applyFix } from '../../../server/src/core/rules/side-effects';
import { timingName } from '../../../server/src/core/timing/timing';
import { panelEdid, patched } from '../../support/edids';
import { assertFixes, findingsOf, valueAt } from '../../support/tree';
import { block, changed, edidWith, SAMPLES, section, TIMING_I, TIMING_VII, v1, v2 } from './sections';

const {
  productV1,
  productV2,
  parametersV1,
  parametersV2,
  typeI,
  typeVII,
  features,
  tiled,
  dynamicRange,
  adaptiveSync,
  device,
  vesa,
  headset,
  layer,
} = SAMPLES;
const typeIWith = (flags) => block(0x03, 1, changed(TIMING_I, 3, flags));
const firstOfTwo = section(0x13, [parametersV1, typeI], { count: 1 });

function withWrongSectionChecksum() {
  const bytes = v1(typeI);
  bytes[128 + 28] ^= 0x55;
  bytes[255] = checksumOf(bytes, 128, 255);
  return bytes;
}

/** For each code, EDIDs with that fault. */
const FAULTS = {
  checksum: [withWrongSectionChecksum()],
  'section-length': [edidWith(section(0x13, [typeI], { length: 122 }))],
  'block-overrun': [edidWith(section(0x13, [typeI], { length: 20 })), v1(typeI, '0300ff')],
  filler: [v1(typeI, '00000007')],
  padding: [patched(v1(typeI), { 250: '01' })],
  'no-product-type': [edidWith(section(0x13, [typeI], { type: 0 }))],
  'reserved-product-type': [
    edidWith(section(0x13, [typeI], { type: 7 })),
    edidWith(section(0x20, [typeVII], { type: 9 })),
  ],
  'extension-product-type': [edidWith(firstOfTwo, section(0x13, []))],
  'extension-count': [edidWith(firstOfTwo), edidWith(firstOfTwo, section(0x13, [], { type: 0, count: 1 }))],
  'version-mismatch': [edidWith(firstOfTwo, section(0x12, [], { type: 0 }))],
  'tag-version': [v2(typeI), v1(typeVII)],
  'block-revision': [v1(changed(typeI, 1, '03')), v1(block(0x06, 0, '04'))],
  'block-flags': [v1(changed(typeI, 1, '81'))],
  'payload-length': [
    v2(block(0x26, 0, '06 00 00 00 00 00 01 00')),
    v2(block(0x29, 0, '11'.repeat(17))),
    v2(changed(features, 11, '01')),
  ],
  'partial-entry': [v1(block(0x03, 1, `${TIMING_I}00`)), v2(block(0x2b, 0, '05 08 30 8f00 0c 00'))],
  'no-preferred-timing': [v1(typeIWith('04')), v2(block(0x22, 2, TIMING_VII))],
  'missing-detailed-timing': [v1(parametersV1), v2(parametersV2)],
  'missing-parameters': [v1(typeI), v2(typeVII)],
  'missing-product': [v1(tiled)],
  'missing-interface': [v2(block(0x22, 2, TIMING_VII))],
  'missing-stereo': [v1(typeIWith('a4'))],
  'product-not-first': [v1(typeI, productV1)],
  'duplicate-parameters': [v1(parametersV1, parametersV1)],
  'reserved-aspect-ratio': [v1(typeIWith('89'))],
  'unknown-stereo-code': ['01 00', '41 dc', '81 05'].map((codes) => v2(block(0x27, 0x41, `02 00 00 ${codes}`))),
  'reserved-stereo': [v1(typeIWith('e4')), v2(block(0x24, 0, '62 7f07 3704 3b'))],
  'pixel-clock': [v1(changed(typeI, 3, '00001a'))],
  'custom-blanking': [v1(block(0x11, 0, '01 00 7f07 3704 3b'))],
  'formula-option': [v2(block(0x2a, 0, '11 7f07 3704 3b')), v2(block(0x2a, 0x10, '02 7f07 3704 3b 20'))],
  'entry-size': [v2(block(0x2a, 0x30, '02 7f07 3704 3b 000000'))],
  'range-order': [v2(changed(dynamicRange, 3, 'ffffff')), v2(changed(adaptiveSync, 5, 'f0'))],
  'linux-ignores-modes': [v1(block(0x06, 1, '04'))],
  'oui-byte-order': [v2(changed(vesa, 3, '92023a'))],
  'oui-for-pnp-id': [v1(changed(productV1, 3, '0010fa'))],
  'pnp-id-for-oui': [v2(changed(productV2, 3, '414243'))],
  'no-vendor': [v2(block(0x7e, 0, '000000'))],
  week: [v1(changed(productV1, 12, '35'))],
  'model-year': [v1(changed(productV1, 12, 'ff0e'))],
  'name-length': [v1(changed(productV1, 14, '05'))],
  'text-ending': ['414200', '410a42', '4120', '41ff'].map((text) => v1(block(0x0b, 0, text))),
  'text-not-ascii': [v1(block(0x0a, 0, '41e9'))],
  'tile-serial': [v1(changed(tiled, 21, '00'))],
  'tile-bezel': [v1(changed(tiled, 3, 'c2')), v1(changed(tiled, 11, '01'))],
  'size-mismatch': [v1(changed(parametersV1, 3, '8c0a')), patched(v1(parametersV1), { 21: '0000' })],
  'native-incomplete': [v1(changed(parametersV1, 9, '0000'))],
  'native-mismatch': [v1(parametersV1, changed(device, 5, '7f07'))],
  'luminance-guidance': [v2(changed(changed(parametersV2, 11, '88'), 24, '0080'))],
  'transfer-id': [v1(block(0x02, 0x09, '00 00')), v1(block(0x0e, 0x11, '00 01'))],
  'curve-samples': [v1(block(0x0e, 1, '00 00')), v1(block(0x0e, 1, '20 04 01020304 78'))],
  'reserved-value': [v1(changed(device, 10, '03')), v2(changed(adaptiveSync, 3, '0d')), v2(changed(headset, 4, '04'))],
  'reserved-bits': [v2(changed(headset, 81, '01')), v2(changed(layer, 12, '80'))],
  'vesa-reserved-bits': [v2(changed(vesa, 6, '08'))],
  'multi-sst-mode': [v2(changed(vesa, 7, '60'))],
  'segment-overlap': [v2(changed(vesa, 7, '29'))],
  'headset-in-extension': [edidWith(section(0x20, [layer], { type: 7 }))],
  'headset-option': [v2(changed(headset, 80, '05')), v2(changed(layer, 15, '02')), v2(changed(layer, 16, '0d'))],
  'headset-idle-option': [v2(changed(headset, 5, '20'))],
  'headset-missing-value': [v2(changed(headset, 38, '0000')), v2(changed(layer, 6, '00'))],
  'headset-scale-factors': [v2(changed(layer, 17, '40'))],
  'headset-angle': [v2(changed(headset, 23, '0030'))],
};

/** Between them, these have a sound record of every kind that a rule checks. */
const SOUND = [
  edidWith(
    section(0x13, [productV1, parametersV1, typeIWith('a4'), tiled, device, block(0x10, 1, '02 00 00')], { count: 1 }),
    section(
      0x13,
      [
        block(0x0a, 0, '41420a20'),
        block(0x02, 0x09, '00 00'),
        block(0x0e, 0x11, '00 03 4040'),
        block(0x0e, 1, '20 05 01020304 78'),
        block(0x11, 0, '00 00 7f07 3704 3b'),
      ],
      { type: 0 },
    ),
  ),
  v2(productV2, parametersV2, typeVII, features, dynamicRange, block(0x2a, 0x10, '9b 7f07 3704 3b 24')),
  edidWith(
    section(0x20, [parametersV2, typeVII, adaptiveSync, vesa], { count: 1 }),
    section(0x20, [headset, layer], { type: 0 }),
  ),
];

const errorsOf = (bytes) =>
  findingsOf(bytes)
    .filter(({ severity }) => severity === 'error')
    .map(({ code }) => code);
const fixesOf = (bytes, code) => findingsOf(bytes, `displayid/${code}`)[0].fixes();
const modeSet = (bytes) => new Set(new Edid(bytes).facts.modes.map((mode) => timingName(mode.timing)));

describe('the DisplayID rules', () => {
  it('are quiet on sound sections', () => {
    for (const bytes of SOUND)
      assert.deepEqual(
        findingsOf(bytes)
          .map(({ code }) => code)
          .filter((code) => code.startsWith('displayid/')),
        [],
      );
  });

  for (const { code, fix: hasFix } of DISPLAYID_RULES) {
    it(`report ${code}${hasFix ? ' and fix it' : ''}`, () => {
      for (const bytes of FAULTS[code.replace('displayid/', '')]) {
        const [finding] = findingsOf(bytes, code);
        assert.ok(finding, `${code} is not reported`);
        assert.equal(finding.fixes().length > 0, hasFix !== undefined);
        if (hasFix) assertFixes(bytes, code);
        for (const fix of finding.fixes()) {
          const fixed = applyFix(bytes, fix);
          assert.deepEqual(
            errorsOf(fixed).filter((error) => !errorsOf(bytes).includes(error)),
            [],
          );
          if (fix.safe) assert.deepEqual(modeSet(fixed), modeSet(bytes));
        }
      }
    });
  }

  it('accept stereo codes from each of the three tables', () => {
    const bytes = v2(block(0x27, 0x41, '02 00 00 01 52 41 10 81 04'));
    assert.deepEqual(findingsOf(bytes, 'displayid/unknown-stereo-code'), []);
  });

  it('change only the two checksums to fix the inner one', () => {
    assert.deepEqual(assertFixes(FAULTS.checksum[0], 'displayid/checksum'), v1(typeI));
  });

  it('keep the clock when they change the type of a timing', () => {
    assert.deepEqual(assertFixes(v2(typeI), 'displayid/tag-version'), v2(typeVII));
  });

  it("prefer the base block's mode, not a faster one that is listed already", () => {
    const fixed = assertFixes(v1(typeIWith('04')), 'displayid/no-preferred-timing');
    const preferred = new Edid(fixed).facts.modes
      .filter((mode) => mode.preferred)
      .map((mode) => timingName(mode.timing));
    assert.deepEqual(new Set(preferred), modeSet(panelEdid()));
  });

  it('offer either size where two disagree', () => {
    const [bytes] = FAULTS['size-mismatch'];
    const [inDisplayId, inBase] = fixesOf(bytes, 'size-mismatch').map((fix) => applyFix(bytes, fix));
    assert.deepEqual([valueAt(inDisplayId, 'displayid.parameters.widthMm'), inBase[21]], [260, 27]);
  });
});
