import assert from 'node:assert/strict';
import { gravestFirst } from '../../server/src/core/effects';
import { ALL_RULES } from '../../server/src/core/rules/all-rules';
import { assertFixes, findingsOf } from '../support/tree';
import { DUMMY, sample, sample13 } from './base/samples';
import { withCta } from './cta/support';

const HDMI = '65 030c00 1000';
const titlesOf = (bytes, code) =>
  findingsOf(bytes, code).flatMap((finding) => finding.fixes().map(({ title }) => title));
const effectsOf = (bytes, code) => findingsOf(bytes, code).map(({ effect }) => effect);

describe('the effect of a finding', () => {
  it('is never mere conformance for an error', () => {
    assert.deepEqual(
      ALL_RULES.filter(({ severity, effect }) => severity === 'error' && effect === 'conformance'),
      [],
    );
  });

  it('orders them before the severity does', () => {
    const found = findingsOf(withCta('23 090701', { base: { 35: '00' } })).sort(gravestFirst);
    const codes = found.map(({ code }) => code);
    assert.deepEqual(codes.slice(0, 2), ['cta/audio-without-hdmi', 'cta/no-video-capability']);
    assert.ok(codes.includes('cta/no-vga-mode'));
  });

  it('follows the case at hand', () => {
    const [empty, negative] = [{ 63: 'c0' }, { 63: 'ff' }].map((patches) => sample(patches));
    assert.deepEqual(
      [empty, negative].map((bytes) => effectsOf(bytes, 'timing/back-porch')),
      [['conformance'], ['modes']],
    );
    const [near, far] = [{ 21: '33' }, { 21: '10 09' }].map((patches) => sample(patches));
    assert.deepEqual(
      [near, far].map((bytes) => effectsOf(bytes, 'size/image-too-large')),
      [['conformance'], ['scaling']],
    );
  });

  it('is no lost mode where 4:2:0 carries it', () => {
    const [finding] = findingsOf(withCta('41 61 67 030c00 1000 00 3c e2 0f 01'), 'hdmi/mode-too-fast');
    assert.equal(finding.effect, 'colors');
    assert.match(finding.message, /only in YCbCr 4:2:0/);
  });

  it('is none for a mode outside the range limits, and equal horizontal limits are no finding', () => {
    const [finding] = findingsOf(sample({ 80: '43' }), 'range/mode-outside');
    assert.equal(finding.effect, 'conformance');
    assert.doesNotMatch(finding.message, /drop/);
    assert.deepEqual(findingsOf(sample({ 79: 'a5 a5' }), 'range/mode-outside'), []);
  });
});

describe('the title of a fix', () => {
  it('names a refresh rate that it changes', () => {
    assert.deepEqual(titlesOf(sample({ 63: 'ff' }), 'timing/back-porch').slice(1), [
      'Shorten the horizontal front porch to 24 pixels',
      'Lengthen the horizontal blanking to 344 pixels (1920×1080 at 60 Hz becomes 58.3 Hz)',
    ]);
  });

  it("names Linux's VRR range only where that changes", () => {
    const titles = [{ 24: '03', 77: '46' }, { 77: '46' }].map((patches) =>
      titlesOf(sample(patches), 'range/mode-outside'),
    );
    assert.match(titles[0][0], /\(Linux's VRR range becomes \d+–76 Hz\)$/);
    assert.deepEqual(titles[1], ['Widen the limit to cover the mode']);
  });
});

describe('a fix', () => {
  it('is not offered where it would leave Linux no mode', () => {
    const oneOddMode = { 35: '00', 38: '8f c0' };
    assert.deepEqual(titlesOf(sample13(oneOddMode), 'standard-timing/odd-height'), ['Remove the entry']);
    const bare = sample13({ ...oneOddMode, 54: DUMMY });
    assert.deepEqual(
      [findingsOf(bare, 'standard-timing/odd-height').length, titlesOf(bare, 'standard-timing/odd-height')],
      [1, []],
    );
  });

  it('fills up a FreeSync block that lacks its last byte', () => {
    assert.deepEqual(
      assertFixes(withCta('67 1a0000 01 01 30 78'), 'cta/data-block-short'),
      withCta('68 1a0000 01 01 30 78 00'),
    );
  });

  it('gives audio its HDMI block, which DisplayPort does not need', () => {
    assert.deepEqual(assertFixes(withCta('23 090701'), 'cta/audio-without-hdmi'), withCta(`23 090701 ${HDMI}`));
    assert.deepEqual(findingsOf(withCta('23 090701', { base: { 19: '04 a5' } }), 'cta/audio-without-hdmi'), []);
  });
});
