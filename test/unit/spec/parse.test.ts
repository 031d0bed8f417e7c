import Ajv from 'ajv';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { textFixes } from '../../../server/src/core/finding';
import { isPanelSpec, parseSpec } from '../../../server/src/core/spec';
import { panelEdid, PANELS, ROOT, SEED } from '../../support/edids';
import { check, edited, example, OTHER_PANELS, specWith, withFix } from './support';

const WRONG = [
  ['timing: { clock_mzh: 60 }', 'clock_mzh', /Did you mean clock_mhz\?/],
  ['timing: { clock_khz: 60000 }', 'clock_khz', /clock_mhz\? Then convert the value/],
  ['clock_mhz: 60', 'clock_mhz', /belongs under timing/],
  ['timing:\n  clock_mhz: 69,300', '69,300', /point for decimals/],
  ['power: { vdd_v: { min: 3,1 } }', '1', /point for decimals/],
  ['timing: { clock_mhz: 69 ms }', '69 ms', /number alone, in MHz/],
  ['timing: { clock_mhz: .nan }', '.nan', /must be a number from/],
  ['timing: { clock_mhz: {} }', 'clock_mhz', /min, typ, max/],
  ['timing: { horizontal: { total: 10.5 } }', '10.5', /whole number/],
  ['interface: { type: lvsd }', 'lvsd', /Did you mean lvds\?/],
  ['optical:', 'optical', /empty/],
  ['touch: { active_area_mm: [1, 2, 3] }', 'active_area_mm', /needs 2 values and has 3/],
  ['connector: { pins: [{ pin: 1 }] }', '{ pin: 1 }', /name is missing/],
  ['constructor: 1', 'constructor', /not a key/],
  ['power_sequence: { steps_ms: { __proto__: 1 } }', '__proto__', /short name/],
] as const;

describe('reading a panel spec', () => {
  it('takes a link that was written on Windows', () => {
    assert.equal(parseSpec(specWith('edid: ..\\edids\\x.bin')).edidPath, '../edids/x.bin');
  });

  it('offers no rename that would change the unit of a value', () => {
    assert.deepEqual(textFixes(check(specWith('timing: { clock_khz: 60000 }'))[0]), []);
  });

  it("says what to do with a datasheet's dash", () => {
    const [{ code, message }] = check(specWith('timing: { frame_rate_hz: { min: -, typ: 60, max: - } }'));
    assert.equal(code, 'spec/syntax');
    assert.match(message, /Leave out what the datasheet leaves blank/);
  });

  it('keeps the keys as written, and reads a bare number as the typical value', () => {
    const { data, panel, edidPath, problems } = parseSpec(example('B116XAK01.0'));
    assert.deepEqual(problems, []);
    assert.equal(edidPath, 'B116XAK01.0.edid');
    assert.equal(Object(data).timing.horizontal.active, 1366);
    assert.deepEqual(panel.timing?.horizontal?.active, { typ: 1366 });
  });

  it('keeps a name that looks like a number', () => {
    assert.equal(parseSpec(edited(specWith(), 'Test', '1.10')).panel.model, '1.10');
  });

  it('reads a byte order mark, CRLF, CR, no-break spaces, JSON and aliases alike', () => {
    const text = example('B156HTN03.3');
    for (const form of [
      `\uFEFF${text}`,
      text.replaceAll('\n', '\r\n'),
      text.replaceAll('\n', '\r'),
      text.replaceAll(': ', ':\u00a0'),
      JSON.stringify(parseSpec(text).data),
    ]) {
      assert.ok(isPanelSpec(form));
      assert.deepEqual(parseSpec(form).panel, parseSpec(text).panel);
    }
    const { panel } = parseSpec(specWith('power: { vdd_v: &v { max: 3.6 } }\ntouch: { supply_v: *v }'));
    assert.deepEqual(panel.touch, { supply_v: { max: 3.6 } });
    assert.ok(!isPanelSpec('display: 1\n# panel_spec: 1\n'));
  });

  for (const [rest, marked, message] of WRONG) {
    it(`marks ${marked} in ${JSON.stringify(rest)}`, () => {
      const text = specWith(rest);
      const [finding, ...others] = check(text);
      assert.deepEqual(
        [finding.code, text.slice(finding.span.start, finding.span.end), others],
        ['spec/schema', marked, []],
      );
      assert.match(finding.message, message);
      for (const fix of textFixes(finding)) assert.deepEqual(check(withFix(text, fix)), []);
    });
  }

  it('names the required keys, but not one that is only misspelt', () => {
    assert.deepEqual(
      check('panel_spec: 1\n').map(({ path }) => path),
      ['model', 'display'],
    );
    assert.equal(check(edited(specWith(), 'model', 'modle')).length, 1);
  });

  it('gives one syntax finding, at the open bracket or the repeated key', () => {
    const text = edited(example('B116XAK01.0'), '[1366, 768]', '[1366, 768');
    assert.deepEqual(
      check(text).map(({ code, span }) => [code, span.start]),
      [['spec/syntax', text.indexOf('[1366')]],
    );
    assert.match(check(specWith('model: Other'))[0].message, /given twice/);
  });

  it('refuses bombs and huge files', () => {
    const laughs = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`);
    const bombs = {
      aliases: `a0: &a0 x\n${laughs.join('\n')}`,
      cycle: 'a: &a [*a]',
      brackets: `a: ${'['.repeat(100_000)}`,
      dashes: '- '.repeat(50_000),
      size: '#'.repeat(300_000),
    };
    for (const [name, text] of Object.entries(bombs)) {
      assert.equal(parseSpec(text).data, undefined, name);
      assert.match(check(text)[0].message, /far larger|far deeper|too large/, name);
    }
  });

  it('takes any damage, and keeps its findings within the text', () => {
    const text = example('B140XW01-V4');
    const piece = fc.constantFrom(
      '',
      ':',
      '- ',
      '[',
      '}',
      '\n',
      '\t',
      '*x',
      '&x ',
      '"',
      '0',
      '-1',
      '1e9',
      '? ',
      '!!set ',
      '---\n',
    );
    fc.assert(
      fc.property(fc.nat(2200), fc.nat(12), piece, (at, length, put) => {
        const damaged = text.slice(0, at) + put + text.slice(at + length);
        return check(damaged, panelEdid('B140XW01-V4')).every(
          ({ span }) => span.start <= span.end && span.end <= damaged.length,
        );
      }),
      { seed: SEED, numRuns: 120 },
    );
  }).timeout(120_000);
});

describe('the JSON Schema', () => {
  it('accept and refuse what the parser does', () => {
    const schema = JSON.parse(readFileSync(join(ROOT, 'schemas', 'panel-spec.schema.json'), 'utf8'));
    const isValid = new Ajv({ strict: false }).compile(schema);
    for (const text of [...PANELS.map(example), ...Object.values(OTHER_PANELS)])
      assert.ok(isValid(parseSpec(text).data), text);
    for (const [rest] of WRONG) assert.ok(!isValid(parseSpec(specWith(rest)).data), rest);
  });
});
