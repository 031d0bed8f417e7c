import assert from 'node:assert/strict';
import { CTA_RULES } from '../../../server/src/core/rules/cta';
import { applyFix } from '../../../server/src/core/rules/side-effects';
import { patched, withExtensions } from '../../support/edids';
import { assertFixes, findingsOf } from '../../support/tree';
import { base, ctaHex, DTD_1080I, DTD_1080P, withCta } from './support';

const HDMI = '65 030c00 1000';
const hdmi = (rest) => `${(0x65 + rest.replace(/ /g, '').length / 2).toString(16)} 030c00 1000 ${rest}`;
const forum = (rest) => `${HDMI} ${(0x64 + rest.replace(/ /g, '').length / 2).toString(16)} d85dc4 01 ${rest}`;
const two = (first, second) => withExtensions(base(), first, second);
const displayId = (width, height) => `70 12 0f 03 00 01 00 0c 0000 0000 ${width} ${height} 00 78 4e 77`;
const typeVII = (clock, width) => `f6 22 02 ${clock} 04 ${width} 1701 5780 2b00 3704 2c00 0380 0400`;
const DTD_4K = '08e80030f2705a80b0588a00 009010 0000 1e';
const SERIAL = { 72: '000000ff00 41420a20202020202020202020' };
const NOT_SRGB = { base: { 24: '0a' } };

/** For each rule: an EDID that breaks it, and a near one that does not. Hex stands for the data blocks of one. */
const CASES = {
  'cta/revision': [withCta('', { revision: '02' }), withCta('', { revision: '01', flags: '00' })],
  'cta/future-revision': [withCta('', { revision: '04' }), ''],
  'cta/data-before-revision-3': [withCta(`41 10 ${HDMI}`, { revision: '01' }), `41 10 ${HDMI}`],
  'cta/descriptor-offset': [withExtensions(base(), '02 03 02'), withExtensions(base(), '02 03 00')],
  'cta/padding': [patched(withCta(''), { 250: '01' }), withCta('', { descriptors: DTD_1080P })],
  'cta/flags-differ': [two(ctaHex(''), ctaHex('', { flags: '81' })), two(ctaHex(''), ctaHex(''))],
  'cta/no-vga-mode': [withCta('41 10', { base: { 35: '00' } }), withCta('41 01', { base: { 35: '00' } })],
  'cta/two-serials': [withCta('', { base: { ...SERIAL, 12: '07' } }), withCta('', { base: SERIAL })],
  'cta/data-block-overrun': ['43 10 04', '42 10 04'],
  'cta/empty-data-block': ['40', '41 10'],
  'cta/data-block-short': ['e2 05 00', 'e3 05 00 00'],
  'cta/data-block-length': ['24 090701 00', '23 090701'],
  'cta/duplicate-data-block': ['e2 00 ca e2 00 4a', '41 10 41 04'],
  'cta/unknown-data-block': ['00', 'e2 10 00'],
  'cta/vendor-id-reversed': ['65 000c03 1000', HDMI],
  'cta/vendor-id-invalid': ['64 000000 01', '64 123456 01'],
  'cta/reserved-bits': ['23 098701', '23 f98769'],
  'cta/audio-sample-rate': ['23 790760', '23 795660'],
  'cta/reserved-value': [`41 10 ${hdmi('00 00 20 80 01 07')}`, `41 10 ${hdmi('00 00 20 80 01 06')}`],
  'cta/timing-block-header': ['e3 23 00 52', 'e3 23 01 52'],
  'cta/infoframe-payload': ['e5 20 00 00 22 04', 'e5 20 00 00 02 04'],
  'cta/product-version': ['e6 21 123456 01 41', 'e6 21 123456 00 41'],
  'cta/product-name': ['e7 21 123456 00 1b41', 'e7 21 123456 00 4141'],
  'cta/unknown-vic': ['42 10 dc', '42 10 db'],
  'cta/blank-video-descriptor': ['42 10 00', '42 10 04'],
  'cta/duplicate-vic': ['42 90 04 41 10', '41 10 e2 0e 61'],
  'cta/vics-sorted': ['43 01 04 10', '43 04 01 10'],
  'cta/ycbcr420-only-conflict': ['42 10 61 e3 0e 61 60', '42 10 5f e3 0e 61 60'],
  'cta/ycbcr420-map-conflict': ['42 10 61 e3 0e 61 60 e2 0f 02', '42 10 61 e2 0e 60 e2 0f 02'],
  'cta/ycbcr420-map-empty': ['41 61 e2 0f 00', '41 61 e1 0f'],
  'cta/ycbcr420-map-index': ['41 61 e2 0f 03', '42 61 60 e2 0f 03'],
  'cta/unknown-rid': ['c3 00 1d 08', 'c3 00 1c 08'],
  'cta/format-has-vic': ['c2 00 04', 'c2 00 08'],
  'cta/needless-type-vii': [typeVII('134402', '7f07'), typeVII('134402', 'ff13')],
  'cta/first-vic-differs': ['42 04 10', '42 10 04'],
  'cta/large-mode-needs-preference': ['41 66', '41 66 e2 0d 66'],
  'cta/large-mode-needs-native': ['41 66 e2 0d 66', '41 66 e2 0d 66 e2 08 66'],
  'cta/native-count-zero': [withCta('41 10', { flags: 'c0' }), '41 10'],
  'cta/dangling-reference': ['e3 0d 81 82', withCta('e3 0d 81 82', { descriptors: DTD_1080I })],
  'cta/native-resolution-interlaced': ['e2 08 05', 'e2 08 10'],
  'cta/native-size-zero': ['e7 08 81 81 b80b 0000', 'e7 08 81 81 b80b 9806'],
  'cta/native-size-needless': ['e7 08 81 01 b80b 9806', 'e7 08 81 81 b80b 9806'],
  'cta/native-count': [withCta('', { flags: 'c2' }), withCta('', { flags: 'c2', descriptors: DTD_1080I })],
  'cta/native-mixed': ['41 84', '41 85'],
  'cta/native-several': ['41 90', '41 10'],
  'cta/native-only-interlaced': [withCta('41 85', { flags: 'c0' }), '41 85'],
  'cta/native-below-preferred': ['41 61', '42 10 61'],
  'cta/native-differs-from-displayid': [
    two(ctaHex(''), displayId('000a', 'a005')),
    two(ctaHex(''), displayId('8007', '3804')),
  ],
  'cta/no-video-capability': ['41 10', two(ctaHex(''), ctaHex('e2 00 ca'))],
  'cta/rgb-range-fixed': ['e2 00 8a', 'e2 00 4a'],
  'cta/ycbcr-range-fixed': [withCta('e2 00 4a', { flags: 'e1' }), 'e2 00 4a'],
  'cta/overscan-by-default': [withCta('', { flags: '41' }), ''],
  'cta/scan-conflict': ['e2 00 c6', 'e2 00 ce'],
  'cta/no-underscan': ['e2 00 c2', 'e2 00 ca'],
  'cta/no-television-scan': ['e2 00 c8', 'e2 00 c9'],
  'cta/needless-preferred-scan': ['e2 00 ea', 'e2 00 eb'],
  'cta/no-colorimetry': [withCta('', NOT_SRGB), ''],
  'cta/no-srgb': [withCta('e3 05 c000', NOT_SRGB), withCta('e3 05 c020', NOT_SRGB)],
  'cta/no-basic-audio': [withCta('23 090701', { flags: '81' }), withCta('41 10', { flags: '81' })],
  'cta/audio-without-hdmi': ['23 090701', `23 090701 ${HDMI}`],
  'cta/audio-format': ['26 090701 790708', '26 090701 790720'],
  'cta/withdrawn-speakers': ['83 0f 01 00', '83 4f 00 00'],
  'cta/room-locations-flag': ['e5 13 40 010000 e3 14 2000', 'e5 13 60 010000 e3 14 2000'],
  'cta/room-flag-dependency': ['e5 13 c1 010000', 'e5 13 41 010000'],
  'cta/room-unused-fields': ['e8 13 60 010000 202020 e3 14 2000', 'e8 13 60 010000 202020 e6 14 6000 c04000'],
  'cta/speaker-channel-repeated': ['e5 14 2000 2001', 'e5 14 2000 0001'],
  'cta/speaker-count': ['e5 13 62 010000 e5 14 2000 2101', 'e5 13 61 010000 e5 14 2000 2101'],
  'cta/hdmi-audio-streams': ['e3 12 04 00', 'e3 12 05 00'],
  'cta/hdmi-3d-audio': ['eb 12 00 01 010b0701 0f000010', 'e3 12 01 00'],
  'hdmi/edid-version': [withCta(HDMI, { base: { 19: '04' } }), withCta('', { base: { 19: '04' } })],
  'hdmi/first-extension': [two(displayId('8007', '3804'), ctaHex(HDMI)), two('f0 02', ctaHex(HDMI))],
  'hdmi/fields-missing': [hdmi('00 00 80'), hdmi('00 00 80 00 00')],
  'hdmi/fields-misread': [`${hdmi('00 00 20 00 40 01')} e2 00 ca`, hdmi('00 00 80')],
  'hdmi/no-scdc': [forum('78 00 00'), forum('00 00 00')],
  'hdmi/latency-value': [hdmi('00 00 80 fc 00'), hdmi('00 00 80 fb ff')],
  'hdmi/latency-mismatch': [hdmi('00 00 80 10 08'), hdmi('00 00 80 10 10')],
  'hdmi/latency-repeated': [hdmi('00 00 e0 1010 1010 00 20 01'), hdmi('00 00 c0 1010 2020')],
  'hdmi/size-unit': [hdmi('00 00 20 18 00'), withCta(hdmi('00 00 20 18 00'), { base: { 21: '3c' } })],
  'hdmi/unknown-vic': [hdmi('00 00 20 00 40 04 05'), hdmi('00 00 20 00 20 04')],
  'hdmi/vic-not-listed': [`41 10 ${hdmi('00 00 20 00 20 01')}`, `41 5f ${hdmi('00 00 20 00 20 01')}`],
  'hdmi/3d-index': [`41 10 ${hdmi('00 00 20 c0 04 0001 0003')}`, `42 10 04 ${hdmi('00 00 20 c0 04 0001 0003')}`],
  'hdmi/tmds-too-high': [hdmi('00 45'), hdmi('00 44')],
  'hdmi/forum-tmds-range': [forum('44 80 00'), forum('45 80 00')],
  'hdmi/forum-tmds-lower': [`${hdmi('00 78')} 67 d85dc4 01 77 80 00`, `${hdmi('00 44')} 67 d85dc4 01 77 80 00`],
  'hdmi/frl-needs-tmds': [forum('77 80 30'), forum('78 80 30')],
  'hdmi/mode-too-fast': [`41 5f ${hdmi('00 1e')}`, `e2 0e 61 ${hdmi('00 3c')}`],
  'hdmi/leftover-fast-timing': [withCta('41 5f', { descriptors: DTD_4K }), withCta('41 61', { descriptors: DTD_4K })],
  'hdmi/forum-block-place': [`67 d85dc4 01 78 80 00 41 10 ${HDMI}`, forum('78 80 00')],
  'hdmi/uhd-vic-flag': [forum('78 80 08'), `41 5f ${hdmi('00 00 20 00 20 01')} 67 d85dc4 01 78 80 08`],
  'hdmi/cinema-vrr': [forum('78 80 00 10'), forum('78 80 00 02')],
  'hdmi/vrr-min': [forum('78 80 00 00 31 78'), forum('78 80 00 00 30 78')],
  'hdmi/vrr-max': [forum('78 80 00 00 30 63'), forum('78 80 00 00 30 64')],
  'hdmi/dsc-slices': [forum('78 80 00 00 00 00 80 08'), forum('78 80 00 00 00 00 80 07')],
  'hdmi/override-place': [two(ctaHex('41 10 e2 78 02'), ctaHex('')), two(ctaHex('e2 78 02 41 10'), ctaHex(''))],
  'hdmi/override-count': ['e2 78 01', two(ctaHex('e2 78 02'), ctaHex(''))],
};

const edidOf = (given) => (typeof given === 'string' ? withCta(given) : given);
const errorsOf = (bytes) => findingsOf(bytes).filter(({ severity }) => severity === 'error');
const firstFix = (given, code) => findingsOf(edidOf(given), code)[0].fixes()[0];

describe('CTA-861 and HDMI rules', () => {
  for (const { code, fix } of CTA_RULES) {
    it(code, () => {
      const [broken, sound] = CASES[code].map(edidOf);
      assert.deepEqual(
        findingsOf(sound, code).map(({ message }) => message),
        [],
      );
      const [finding] = findingsOf(broken, code);
      assert.ok(finding, 'it does not fire');
      if (!fix) return assert.deepEqual(finding.fixes(), []);
      assertFixes(broken, code);
      for (const each of finding.fixes())
        assert.deepEqual(
          errorsOf(applyFix(broken, each)).map((error) => error.code),
          [],
        );
    });
  }

  it('say which latencies a source finds past the end of a short HDMI data block', () => {
    const [{ message }] = findingsOf(withCta(`${hdmi('00 00 80')} 41 10`), 'hdmi/fields-missing');
    assert.match(message, /video: 128 ms, audio: 30 ms/);
  });

  it('are all quiet on a sound television', () => {
    const bytes = withCta(
      `43 10 61 5f 23 090707 83 010000 ${hdmi('00 44 20 00 20 01')} 67 d85dc4 01 78 80 08 e2 00 ca e2 0f 02`,
    );
    assert.deepEqual(
      findingsOf(bytes)
        .filter(({ code }) => code in CASES)
        .map(({ code }) => code),
      [],
    );
  });
});

describe('CTA-861 fixes', () => {
  it('renumber the 4:2:0 map when a repeated VIC goes', () => {
    assert.deepEqual(assertFixes(withCta('43 10 10 61 e2 0f 04'), 'cta/duplicate-vic'), withCta('42 10 61 e2 0f 02'));
  });

  it('call the removal of a repeat safe only where it says nothing more', () => {
    assert.equal(firstFix('42 90 10', 'cta/duplicate-vic').safe, true);
    assert.equal(firstFix('42 10 90', 'cta/duplicate-vic').safe, false);
    assert.equal(firstFix('42 61 61 e2 0f 02', 'cta/duplicate-vic').safe, false);
  });

  it('keep the fields after the latencies that they remove', () => {
    const fixed = assertFixes(withCta(hdmi('00 00 e0 1010 1010 00 20 01')), 'hdmi/latency-repeated');
    assert.deepEqual(fixed, withCta(hdmi('00 00 a0 1010 00 20 01')));
  });

  it('move the HDMI Forum block from either side', () => {
    const block = '67 d85dc4 01 78 80 00';
    assert.deepEqual(
      assertFixes(withCta(`${block} ${HDMI} 41 10`), 'hdmi/forum-block-place'),
      withCta(`${HDMI} ${block} 41 10`),
    );
    assert.deepEqual(
      assertFixes(withCta(`${HDMI} 41 10 ${block}`), 'hdmi/forum-block-place'),
      withCta(`${HDMI} ${block} 41 10`),
    );
  });

  it('change a flag in every CTA-861 block', () => {
    const both = (flags) => two(ctaHex('', { flags }), ctaHex('', { flags }));
    assert.deepEqual(assertFixes(both('41'), 'cta/overscan-by-default'), both('c1'));
  });

  it("take no format for flagged that only DisplayID's resolution makes native", () => {
    assert.deepEqual(findingsOf(two(ctaHex('41 04'), displayId('0005', 'd002')), 'cta/native-mixed'), []);
    assert.equal(findingsOf(two(ctaHex('41 84'), displayId('0005', 'd002')), 'cta/native-mixed').length, 1);
  });

  it('offer no new data block where there is no room', () => {
    const full = withCta(`7f 123456 ${'00'.repeat(28)}`.repeat(3) + `7a 123456 ${'00'.repeat(23)}`);
    assert.deepEqual(findingsOf(full, 'cta/no-video-capability')[0].fixes(), []);
  });
});
