import assert from 'node:assert/strict';
import { textFixes } from '../../../server/src/core/finding';
import { buildEdid, parseSpec } from '../../../server/src/core/spec';
import { check, codes, specWith, withFix } from './support';

const block = (path, value) =>
  path
    .split('.')
    .map((key, depth) => `${'  '.repeat(depth)}${key}:`)
    .join('\n') + ` ${value}`;

describe('figures as people type them', () => {
  it('count as their proper form, which the fix writes', () => {
    for (const [path, typed, proper] of [
      ['timing.clock_mhz', '69.3 MHz', '69.3'],
      ['timing.clock_mhz', '69,3', '69.3'],
      ['timing.clock_mhz', '69300kHz', '69.3'],
      ['timing.clock_mhz', '"69.3"', '69.3'],
      ['timing.clock_mhz', '60~70', '{ min: 60, max: 70 }'],
      ['timing.clock_mhz', '60 – 70 MHz', '{ min: 60, max: 70 }'],
      ['timing.clock_mhz', '60 / 65 / 70', '{ min: 60, typ: 65, max: 70 }'],
      ['timing.clock_mhz.max', '80 MHz', '80'],
      ['backlight.pwm_hz', '200Hz～20kHz', '{ min: 200, max: 20000 }'],
      ['environment.operating_c', '-20 to -5℃', '{ min: -20, max: -5 }'],
      ['power.vdd_v', '3.3V ± 10%', '{ min: 2.97, typ: 3.3, max: 3.63 }'],
      ['power.vdd_v', '3.3 +/- 0.3', '{ min: 3, typ: 3.3, max: 3.6 }'],
      ['power_sequence.steps_ms.T12', '≥ 0.5 s', '{ min: 500 }'],
      ['power.inrush_ma', '1.5A (max.)', '{ max: 1500 }'],
      ['optical.contrast_ratio', '800:1', '800'],
      ['optical.luminance_nits', '220 cd/m²', '220'],
      ['touch.active_area_mm', '1366x768', '[1366, 768]'],
      ['touch.active_area_mm', '34.4 (H) × 19.4 (V) cm', '[344, 194]'],
      ['interface.type', 'eDP', 'edp'],
      ['interface.bus_width', '24-bit', '24'],
      ['interface.lanes', '2 lanes', '2'],
    ]) {
      const [text, clean] = [typed, proper].map((value) => specWith(block(path, value)));
      const { panel, problems } = parseSpec(text);
      assert.deepEqual(panel, parseSpec(clean).panel, typed);
      assert.deepEqual([problems.length, problems[0].code], [1, 'spec/notation'], typed);
      assert.equal(withFix(text, textFixes(problems[0])[0]), clean);
    }
  });

  it('are refused where they leave a doubt', () => {
    for (const typed of ['69,300', '69.3 V', '60~', '60/70', '1 GHz min max', '9999 GHz', '60 constructor'])
      assert.deepEqual(codes(specWith(block('timing.clock_mhz', typed))), ['spec/schema'], typed);
  });

  it('build, with a product code in hex', () => {
    const built = (code) => {
      const text = `panel_spec: 1\nmodel: A\nidentity: { product_code: ${code} }\ndisplay: { resolution: 1366x768 }`;
      const { bytes } = buildEdid(parseSpec(text));
      const finding = check(text).find(({ path }) => path === 'identity.product_code');
      return [bytes[10] + bytes[11] * 256, ...(finding ? textFixes(finding) : []).map(({ title }) => title)];
    };
    assert.deepEqual(built('10E2'), [0x10e2, 'Change to 0x10e2']);
    assert.deepEqual(built('405Ch'), [0x405c, 'Change to 0x405c']);
    assert.deepEqual(built('0605'), [605, 'Change to 0x0605', 'Change to 605']);
    assert.deepEqual([built('0x10E2'), built('1000')], [[0x10e2], [1000]]);
  });

  it('never hide an error behind their number', () => {
    const steps = Array.from({ length: 150 }, (_, at) => `T${at}: 1 ms`).join(', ');
    assert.throws(() => buildEdid(parseSpec(specWith(`power_sequence: { steps_ms: { ${steps} } }\nx: 1`))), /"x"/);
  });
});
