import assert from 'node:assert/strict';
import { concatBytes, toHex } from '../../../server/src/core/bytes';
import { BASE_RULES } from '../../../server/src/core/rules/base';
import { GENERAL_RULES } from '../../../server/src/core/rules/general';
import { applyFix } from '../../../server/src/core/rules/side-effects';
import { panelEdid, patched, withExtensions } from '../../support/edids';
import { assertFixes, findingsOf, valueAt } from '../../support/tree';
import { cta, displayInfo, DUMMY, extended, sample, sample13, spwg, TIMING_1080P } from './samples';

const RULES = [...GENERAL_RULES, ...BASE_RULES];
const CODES = RULES.map(({ code }) => code);

const text = (tag, hex) => `00 00 00 ${tag} 00 ${hex}${' 20'.repeat(13 - hex.split(' ').length)}`;
const last = (hex) => sample({ 108: hex });
const cvtCode = (hex) => last(`00 00 00 f8 00 01 ${hex}`);
const cvtLimits = (hex) => sample({ 24: '03', 82: `04 11 ${hex}` });
const freeSync = (range) => `68 1a 00 00 01 01 ${range} 00`;
const HDMI_VRR_48_TO_75 = '6a d8 5d c4 01 00 00 00 00 30 4b';
const ADAPTIVE_SYNC_48_TO_75 = '70 20 09 03 00 2b 00 06 27 00 30 4a 00 00';
const VTB = '10 01';

/** For each code, an EDID with that fault and the path that it is reported on. */
const FAULTS = {
  checksum: () => [Uint8Array.from(sample()).fill(0, 127), 'base.checksum'],
  'edid/damaged-read': () => [extended(VTB).fill(0xff, 240), 'vtb'],
  'edid/header': () => [sample({ 2: '00' }), 'base.header'],
  'edid/extension-count': () => [patched(extended(VTB), { 126: '00' }), 'base.extensionCount'],
  'edid/missing-blocks': () => [sample({ 126: '01' }), 'base.extensionCount'],
  'edid/short-block': () => [extended(VTB).slice(0, 200), 'vtb'],
  'edid/unknown-block': () => [extended('99', VTB), 'unknown.tag'],
  'edid/obsolete-block': () => [extended('20'), 'unknown.tag'],
  'edid/override-base-count': () => [extended(cta('e2 78 02'), VTB), 'base.extensionCount'],
  'block-map/missing': () => [withExtensions(sample13(), VTB, VTB), 'base.extensionCount'],
  'block-map/position': () => [extended(VTB, 'f0'), 'blockMap.tag'],
  'block-map/too-many-blocks': () => [
    extended(...Array.from({ length: 255 }, (_, at) => (at % 127 || at > 127 ? VTB : 'f0'))),
    'vtb[252]',
  ],
  'block-map/entries': () => [extended('f0 02', VTB), 'blockMap.entry[0]'],
  'timing/slow-clock': () => [sample({ 72: '01'.repeat(18) }), 'base.timing[1].pixelClock'],
  'timing/zero-value': () => [sample({ 63: '00' }), 'base.timing[0].hSync'],
  'timing/front-porch': () => [sample({ 62: '00' }), 'base.timing[0].hFront'],
  'timing/back-porch': () => [sample({ 63: 'f0' }), 'base.timing[0].hBlank'],
  'timing/borders': () => [sample({ 70: '01' }), 'base.timing[0].vBorder'],
  'timing/almost-vic': () => [sample({ 71: '18' }), 'base.timing[0]'],
  'timing/almost-dmt': () => [sample({ 54: '64 19 00 40 41 00 26 30 18 80 36 00' }), 'base.timing[0]'],
  'timing/unlisted-vic': () => [extended(cta('41 04')), 'base.timing[0]'],
  'timing/slow-ycbcr420': () => [extended(cta('e2 0e 04')), /^cta\..*svd\[0\]$/],
  'timing/no-native-resolution': () => [sample({ 24: '00' }), 'base.features.preferredIsNative'],
  'size/image-too-large': () => [sample({ 21: '34' }), 'base.timing[0].widthMm'],
  'size/image-too-small': () => [sample({ 21: '3c 22' }), 'base.timing[0].widthMm'],
  'size/image-missing': () => [sample({ 66: '00 00 00' }), 'base.timing[0].widthMm'],
  'size/screen-missing': () => [sample({ 21: '00 00' }), 'base'],
  'size/tiny-screen': () => [sample({ 21: '10 09' }), 'base.heightCm'],
  'size/tiny-image': () => [sample({ 66: '10 09 00' }), 'base.timing[0].widthMm'],
  'size/image-shape': () => [sample({ 67: '00' }), 'base.timing[0].heightMm'],
  'copies/vrr-range': () => [extended(cta(`${HDMI_VRR_48_TO_75} ${freeSync('32 4b')}`)), /^cta\.free/],
  'copies/vrr-limits': () => [extended(cta(freeSync('28 4b'))), 'base.rangeLimits.minVertical'],
  'copies/luminance': () => [
    extended(cta('e6 06 05 01 60 60 00 6d 1a 00 00 02 03 30 4b 00 04 90 20 90 20')),
    /^cta\.free/,
  ],
  'copies/screen-size': () => [extended(cta('e7 08 81 81 58 02 54 01')), 'cta.nativeResolution.widthMm'],
  'copies/image-size': () => [sample({ 72: TIMING_1080P.replace('13 2b', '0e 28') }), 'base.timing[1].widthMm'],
  'linux/dropped-timing': () => [sample({ 71: '3e' }), 'base.timing[0].stereo'],
  'linux/dropped-standard-timing': () => [sample({ 38: '20 20' }), 'base.standard[0]'],
  'linux/vrr-range-ignored': () => [extended(cta(freeSync('30 4b'))), 'base.features.continuousFrequency'],
  'linux/hdr-only-in-displayid': () => [extended('70 20 07 03 00 81 00 04 e3 06 05 01'), 'displayid.cta.hdrStatic'],
  'base/version': () => [sample({ 18: '02' }), 'base.version'],
  'base/unknown-revision': () => [sample({ 19: '05' }), 'base.revision'],
  'base/old-revision': () => [sample13({ 19: '02' }), 'base.revision'],
  'base/manufacturer': () => [sample({ 8: '00 00' }), 'base.manufacturer'],
  'base/missing-company-id': () => [patched(extended(cta('41 10')), { 8: '0d 24' }), 'base.manufacturer'],
  'base/placeholder-serial': () => [sample({ 12: '01 01 01 01' }), 'base.serialNumber'],
  'base/week': () => [sample13({ 16: 'ff' }), 'base.week'],
  'base/future-year': () => [sample({ 17: 'ff' }), 'base.year'],
  'base/placeholder-serial-text': () => [last(text('ff', '30 30 31 0a')), 'base.productSerial.text'],
  'base/several-serials': () => [
    sample({ 90: text('ff', '41 0a'), 108: text('ff', '42 0a') }),
    'base.productSerial[1]',
  ],
  'base/input-interface': () => [sample13({ 20: 'a5' }), 'base.input'],
  'base/color-depth': () => [sample({ 20: 'f5' }), 'base.input.bitsPerColor'],
  'base/srgb-mismatch': () => [sample({ 24: '06' }), 'base.features.srgb'],
  'base/srgb-not-flagged': () => [sample({ 34: '54' }), 'base.features.srgb'],
  'base/srgb-gamma': () => [sample({ 23: '96 06' }), 'base.gamma'],
  'base/preferred-not-flagged': () => [sample13({ 24: '00' }), 'base.features.preferredTiming'],
  'base/missing-preferred-timing': () => [sample({ 54: DUMMY, 108: TIMING_1080P }), 'base.dummy'],
  'base/name-required': () => [sample13({ 90: DUMMY }), 'base.dummy'],
  'base/name-recommended': () => [sample({ 90: DUMMY }), 'base.dummy'],
  'standard-timing/unused-code': () => [sample({ 40: '00 00' }), 'base.standard[1]'],
  'standard-timing/odd-height': () => [sample({ 38: '8b c0' }), 'base.standard[0]'],
  'standard-timing/empty-descriptor': () => [last(`00 00 00 fa 00 ${'01'.repeat(12)} 0a`), 'base.moreStandard'],
  'cvt-code/version': () => [last('00 00 00 f8 00 02'), 'base.cvtCodes.version'],
  'cvt-code/height': () => [cvtCode('00 28 28'), 'base.cvtCodes.cvtCode[0].height'],
  'cvt-code/reserved-bits': () => [cvtCode('57 29 28'), 'base.cvtCodes.cvtCode[0].reserved1'],
  'cvt-code/no-rate': () => [cvtCode('57 28 20'), 'base.cvtCodes.cvtCode[0]'],
  'cvt-code/preferred-rate': () => [cvtCode('57 28 08'), 'base.cvtCodes.cvtCode[0].preferredRate'],
  'descriptor/order': () => [last(TIMING_1080P), 'base.timing[1]'],
  'descriptor/header': () => [sample({ 94: '01' }), 'base.productName.reserved4'],
  'descriptor/not-in-1-0': () => [sample13({ 19: '00' }), 'base.rangeLimits'],
  'descriptor/needs-1-4': () => [sample13({ 111: 'f7' }), 'base.establishedIII'],
  'descriptor/all-zeros': () => [sample({ 111: '00' }), 'base.empty'],
  'descriptor/dummy-data': () => [sample({ 120: '20' }), 'base.dummy.padding'],
  'descriptor/unknown-tag': () => [sample({ 111: '42' }), 'base.unknownDescriptor'],
  'spwg/part-number': () => [spwg({ 97: '00' }), 'base.spwgParts.pcMakerPart'],
  'spwg/ending': () => [spwg({ 123: '00' }), 'base.spwgPanel.ending'],
  'epi/reserved-value': () => [last('00 00 00 0e 00 03'), 'base.epi.bitsPerPixel'],
  'epi/reserved-bits': () => [last('00 00 00 0e 00 80'), 'base.epi.reserved5'],
  'text/empty': () => [last(text('fe', '0a')), 'base.string[0].text'],
  'text/trailing-spaces': () => [sample({ 101: '20' }), 'base.productName.text'],
  'text/terminator': () => [sample({ 101: '00' }), 'base.productName.text'],
  'text/padding': () => [sample({ 105: '00' }), 'base.productName.text'],
  'text/non-ascii': () => [sample({ 96: 'e4' }), 'base.productName.text'],
  'range/missing': () => [sample13({ 72: DUMMY }), 'base.revision'],
  'range/formula-not-continuous': () => [sample({ 82: '00' }), 'base.rangeLimits.timingSupport'],
  'range/gtf-deprecated': () => [sample({ 24: '03', 82: '00' }), 'base.rangeLimits.timingSupport'],
  'range/needs-1-4': () => [sample13({ 82: '01' }), 'base.rangeLimits.timingSupport'],
  'range/timing-support': () => [sample({ 82: '0a' }), 'base.rangeLimits.timingSupport'],
  'range/order': () => [sample({ 79: '53 1e' }), 'base.rangeLimits.minHorizontal'],
  'range/missing-clock': () => [sample({ 81: '00' }), 'base.rangeLimits.maxClock'],
  'range/ending': () => [sample({ 83: '00' }), 'base.rangeLimits.ending'],
  'range/reserved-bits': () => [cvtLimits('00 00 41 38 00 3c'), 'base.rangeLimits.reserved14'],
  'range/empty-gtf-curve': () => [sample13({ 82: '02 00 00 00 00 00 00 00' }), 'base.rangeLimits.timingSupport'],
  'range/gtf-curve-start': () => [
    sample13({ 64: '43', 71: '1a', 82: '02 00 14 50 58 02 80 28' }),
    'base.rangeLimits.startFrequency',
  ],
  'range/cvt-aspect': () => [cvtLimits('00 00 40 f8 00 3c'), 'base.rangeLimits.preferredAspect'],
  'range/cvt-clock-reduction': () => [cvtLimits('b0 00 40 38 00 3c'), 'base.rangeLimits.clockReduction'],
  'range/cvt-preferred-rate': () => [cvtLimits('00 00 40 38 00 00'), 'base.rangeLimits.preferredRefresh'],
  'range/mode-outside': () => [sample({ 81: '0e' }), 'base.rangeLimits.maxClock'],
  'vtb/version': () => [extended('10 02'), 'vtb.version'],
  'vtb/overrun': () => [extended('10 01 00 29'), 'vtb.cvtCodeCount'],
  'vtb/padding': () => [extended('10 01 00 00 00 ff'), 'vtb.padding'],
  'di/version': () => [displayInfo({ 1: '00' }), 'displayInfo.version'],
  'di/reserved-value': () => [displayInfo({ 16: '1a' }), 'displayInfo.device.subpixelShape'],
  'di/reserved-bits': () => [displayInfo({ 7: '01' }), 'displayInfo.interface.reserved5'],
  'di/out-of-range': () => [displayInfo({ 32: '11' }), 'displayInfo.capabilities.blueDepth'],
  'di/data-enable': () => [displayInfo({ 7: '40' }), 'displayInfo.interface.dataEnableHigh'],
  'di/data-format': () => [displayInfo({ 2: '03' }), 'displayInfo.interface.dataFormat'],
  'di/curve-points': () => [displayInfo({ 81: '90' }), 'displayInfo.transfer.points'],
  'ls/encoding': () => [extended('50 01 00 30 00 09 05'), 'localized.table[0].encoding'],
  'ls/string-length': () => [
    extended('50 01 00 30 00 0a 01 00 00 00 00 01 41'),
    'localized.table[0].manufacturerName.length',
  ],
  'ls/padding': () => [extended('50 01 00 30 00 00 ff'), 'localized.padding'],
};

const ours = (bytes) =>
  findingsOf(bytes)
    .map(({ code }) => code)
    .filter((code) => CODES.includes(code));
const errorCount = (bytes) => findingsOf(bytes).filter(({ severity }) => severity === 'error').length;

describe('the rules of the base block and of the whole EDID', () => {
  it('each have a faulty sample', () => {
    assert.deepEqual(Object.keys(FAULTS).sort(), [...CODES].sort());
  });

  it('are quiet on sound EDIDs', () => {
    const sound = [
      sample(),
      sample13(),
      sample({ 16: 'ff', 24: '06', 34: '54' }),
      cvtLimits('00 00 40 38 00 3c'),
      sample({ 108: '00 00 00 0e 00 01' }),
      patched(cvtCode('1b 24 28'), { 81: '12' }),
      displayInfo({ 81: '42 10 ff' }),
      extended('50 01 00 30 00 0b 01 00 00 00 00 00 02 00 e9 00'),
      withExtensions(sample13(), 'f0 10 10', VTB, VTB),
      patched(extended(cta(`e2 78 02 41 10 ${HDMI_VRR_48_TO_75} ${freeSync('30 4b')}`), VTB), { 24: '03', 126: '01' }),
    ];
    assert.deepEqual(
      sound.map(ours),
      sound.map(() => []),
    );
    assert.deepEqual(ours(spwg()), ['base/name-recommended']);
  });

  for (const { code, fix } of RULES) {
    it(`${code} is reported in its place${fix ? ', and each fix cures it' : ''}`, () => {
      const [bytes, path] = FAULTS[code]();
      const [finding] = findingsOf(bytes, code);
      assert.ok(finding, `found only ${ours(bytes)}`);
      if (path instanceof RegExp) assert.match(finding.node.path, path);
      else assert.equal(finding.node.path, path);
      if (!fix) return assert.deepEqual(finding.fixes(), []);
      assertFixes(bytes, code);
      for (const offered of finding.fixes())
        assert.ok(errorCount(applyFix(bytes, offered)) <= errorCount(bytes), offered.title);
    });
  }
});

describe('a finding', () => {
  it('on one of three refresh ranges has fixes that each leave all three the same', () => {
    const bytes = extended(cta(`${HDMI_VRR_48_TO_75} ${freeSync('32 4b')}`), ADAPTIVE_SYNC_48_TO_75);
    const fixes = findingsOf(bytes, 'copies/vrr-range')[0].fixes();
    assert.equal(fixes[1].title, 'Set the other 2 ranges to 50–75 Hz');
    for (const fix of fixes) assert.deepEqual(findingsOf(applyFix(bytes, fix), 'copies/vrr-range'), []);
  });

  it('on an image size offers to resize the screen only if the other timings would still fit', () => {
    const titles = (size) =>
      findingsOf(sample({ 72: TIMING_1080P.replace('13 2b', size) }), 'size/image-too-large')[0]
        .fixes()
        .map(({ title }) => title);
    assert.deepEqual(titles('13 4b'), ['Set the image size to 530×300 mm', 'Set the screen size to 53×33 cm']);
    assert.deepEqual(titles('00 4b'), ['Set the image size to 530×300 mm']);
  });

  it('on a checksum gives the right value, and warns of damage elsewhere', () => {
    const bytes = panelEdid('B116XAK01.0').fill(0, 127);
    assert.match(findingsOf(bytes, 'checksum')[0].message, /should be 0xCC.*another byte is damaged/);
    assert.deepEqual(assertFixes(bytes, 'checksum'), panelEdid('B116XAK01.0'));
  });

  it("on the count is on the HDMI Forum's override, where there is one", () => {
    const bytes = patched(extended(cta('e2 78 03'), VTB), { 126: '01' });
    assert.equal(findingsOf(bytes, 'edid/missing-blocks')[0].offset, 134);
    assert.deepEqual(
      [126, 134].map((at) => assertFixes(bytes, 'edid/missing-blocks')[at]),
      [1, 2],
    );
  });

  it('on stray bytes offers to remove just those', () => {
    assert.deepEqual(assertFixes(concatBytes(sample(), [1, 2, 3]), 'edid/short-block'), sample());
  });

  it("on Dell's revision byte offers no fix", () => {
    const [finding] = findingsOf(patched(panelEdid('B116XTN04.0'), { 100: '00' }), 'text/terminator');
    assert.deepEqual([finding.node.path, finding.fixes()], ['base.dellParts.revision', []]);
  });
});

describe('a fix', () => {
  it('that clears bytes is safe only where they are filler', () => {
    const isSafe = (hex) => findingsOf(sample({ 105: hex }), 'text/padding')[0].fixes()[0].safe;
    assert.deepEqual([isSafe('00'), isSafe('41')], [true, false]);
  });

  it('of the order keeps every descriptor', () => {
    const fixed = assertFixes(last(TIMING_1080P), 'descriptor/order');
    assert.equal(toHex(fixed.subarray(72, 90), ' '), TIMING_1080P);
    assert.deepEqual(fixed.subarray(90, 126), sample().subarray(72, 108));
  });

  it('that adds range limits covers the listed modes', () => {
    const fixed = assertFixes(sample13({ 72: DUMMY }), 'range/missing');
    assert.deepEqual([ours(fixed), valueAt(fixed, 'base.rangeLimits.maxClock')], [[], 150]);
  });
});
