import assert from 'node:assert/strict';
import { byteFixes, nodeOf, textFixes } from '../../../server/src/core/finding';
import { Edid } from '../../../server/src/core/edid';
import { checkEdid } from '../../../server/src/core/rules/check';
import { applyFix } from '../../../server/src/core/rules/side-effects';
import { checkSpec, parseSpec, SPEC_RULES } from '../../../server/src/core/spec';
import { pairHalf, pinKind } from '../../../server/src/core/spec/pins';
import { panelEdid } from '../../support/edids';
import { check, codes, edited, example, OTHER_PANELS, specWith, withFix } from './support';

const PUBLISHED_FAULTS = {
  'B116XAK01.0': ['total-mismatch timing.vertical.total'],
  'B116XTN02.0': ['edid-clock timing.clock_mhz', 'power-current power.logic_ma'],
  'B116XTN04.0': ['edid-clock timing.clock_mhz', 'total-mismatch timing.vertical.total'],
  'B140XW01-V4': [
    'edid-frame-rate timing.frame_rate_hz',
    'clock-mismatch timing.clock_mhz',
    'edid-chromaticity optical.chromaticity.green.y',
    'power-current power.logic_ma',
  ],
  'B156HTN03.3': ['edid-clock timing.clock_mhz'],
};

const pins = (...names) =>
  `connector:\n  pins:\n${names.map((name, index) => `    - { pin: ${index + 1}, name: ${name} }`).join('\n')}`;

/** Code, path, and a spec with that fault alone. */
const OWN_FAULTS = [
  [
    'odd-frame-rate',
    'timing.clock_mhz',
    specWith(
      'interface: { channels: 2 }\ntiming: { clock_mhz: 16.6, horizontal: { total: 1056 }, vertical: { total: 525 } }',
    ),
  ],
  [
    'odd-frame-rate',
    'timing.clock_mhz',
    specWith(
      'timing: { frame_rate_hz: 60, clock_mhz: { max: 30 }, horizontal: { total: 1056 }, vertical: { total: 525 } }',
    ),
  ],
  ['pixel-shape', 'display.pixel_pitch_mm', specWith('', 'pixel_pitch_mm: [0.0642, 0.179]')],
  ['step-meaning', 'power_sequence.meanings.T2', specWith('power_sequence: { meanings: { T2: power-off } }')],
  ['dsi-commands', 'power_sequence.exit_commands', specWith('power_sequence: { exit_commands: off }')],
  ['dsi-delay', 'power_sequence.exit_commands', specWith('power_sequence: { exit_commands: "01\\n28" }')],
  ['dsi-wake', 'power_sequence.init_commands', specWith('power_sequence: { init_commands: 29 }')],
  ['range-order', 'power.vdd_v', specWith('power: { vdd_v: { min: 3.6, max: 3 } }')],
  ['range-order', 'timing.modes[0].clock_mhz', specWith('timing: { modes: [{ clock_mhz: { typ: 30, max: 20 } }] }')],
  ['total-mismatch', 'timing.horizontal.total', specWith('timing: { horizontal: { total: 1000, blanking: 256 } }')],
  [
    'porch-mismatch',
    'timing.horizontal.back_porch',
    specWith('timing: { horizontal: { total: 1056, front_porch: 210, sync: 20, back_porch: 46 } }'),
  ],
  [
    'active-mismatch',
    'timing.horizontal.active',
    specWith('interface: { type: lvds, channels: 2 }\ntiming: { horizontal: { active: 800 } }'),
  ],
  [
    'clock-mismatch',
    'timing.clock_mhz',
    specWith('timing: { frame_rate_hz: 60, clock_mhz: 34, horizontal: { total: 1056 }, vertical: { blanking: 45 } }'),
  ],
  ['size-mismatch', 'display.pixel_pitch_mm', specWith('', 'active_area_mm: [160, 96], pixel_pitch_mm: [0.0667, 0.2]')],
  [
    'size-mismatch',
    'display.active_area_mm',
    specWith('', 'active_area_mm: [106, 96], pixel_pitch_mm: [0.2, 0.2], diagonal_mm: 186.6'),
  ],
  ['size-mismatch', 'display.diagonal_mm', specWith('', 'pixel_pitch_mm: [0.2, 0.2], diagonal_mm: 7')],
  [
    'outline',
    'mechanical.width_mm',
    specWith('mechanical: { width_mm: 104, height_mm: 165 }', 'active_area_mm: [160, 96]'),
  ],
  [
    'gamut',
    'optical.ntsc_percent',
    specWith(
      'optical: { ntsc_percent: 45, chromaticity: { red: { x: 0.64, y: 0.33 }, green: { x: 0.3, y: 0.6 }, blue: { x: 0.15, y: 0.06 } } }',
    ),
  ],
  ['interface', 'interface.lanes', specWith('interface: { type: lvds, lanes: 4 }')],
  [
    'interface',
    'interface.data_mapping',
    specWith('interface: { type: lvds, data_mapping: vesa-24 }', 'bits_per_color: 6'),
  ],
  [
    'link-bandwidth',
    'interface.lanes',
    specWith(
      'interface: { type: edp, lanes: 1, lane_rate_gbps: 2.7 }\ntiming: { clock_mhz: 121 }',
      'bits_per_color: 6',
    ),
  ],
  [
    'link-bandwidth',
    'interface.channels',
    specWith('interface: { type: lvds, channels: 1 }\ntiming: { clock_mhz: 148.5 }'),
  ],
  ['power-current', 'power.logic_ma', specWith('power: { vdd_v: 3.3, logic_w: 1, logic_ma: 600 }')],
  ['power-sum', 'power.total_w', specWith('power: { total_w: 2, logic_w: 1 }\nbacklight: { power_w: 1.5 }')],
  [
    'absolute-rating',
    'power.vdd_v',
    specWith('power: { vdd_v: { typ: 3.3, max: 4.2 } }\nabsolute_ratings: { vdd_v: 4 }'),
  ],
  [
    'temperature',
    'environment.operating_c',
    specWith('environment: { operating_c: { min: -30 }, storage_c: { min: -20 } }'),
  ],
  ['pin-duplicate', 'connector.pins[1]', specWith(edited(pins('VDD', 'GND'), 'pin: 2', 'pin: 1'))],
  ['pin-missing', 'connector.pins', specWith(`${pins('VDD', 'GND')}\n  pin_count: 4`)],
  ['pin-unpaired', 'connector.pins[2]', specWith(pins('D0P', 'D0N', 'D1P', 'RESET_N'))],
  [
    'pin-lanes',
    'connector.pins',
    specWith(`interface: { type: edp, lanes: 2 }\n${pins('Lane0_P', 'Lane0_N', 'AUX_P', 'AUX_N')}`),
  ],
];

const panel = (rest, display = '') => specWith(rest, display, '1366, 768');

/** Against the EDID of B116XAK01.0. */
const MISMATCHES = [
  ['edid-identity', 'base.productCode', panel('identity: { product_code: 0x1234 }')],
  ['edid-identity', 'base.manufacturer', panel('identity: { vendor_id: BOE }')],
  ['edid-interface', 'base.input.interface', panel('interface: { type: lvds }')],
  ['edid-resolution', 'base.timing[0].hActive', specWith()],
  ['edid-color-depth', 'base.input.bitsPerColor', panel('', 'bits_per_color: 8')],
  ['edid-size', 'base.timing[0].widthMm', panel('', 'active_area_mm: [309.4, 173.95]')],
  ['edid-clock', 'base.timing[0].pixelClock', panel('timing: { clock_mhz: { min: 72, max: 80 } }')],
  ['edid-frame-rate', 'base.timing[0].pixelClock', panel('timing: { frame_rate_hz: { max: 50 } }')],
  [
    'edid-blanking',
    'base.timing[0].hBlank',
    panel('timing: { horizontal: { total: { min: 1466 }, blanking: { min: 100 } } }'),
  ],
  ['edid-blanking', 'base.timing[0].vSync', panel('timing: { vertical: { sync: { max: 4 } } }')],
  ['edid-polarity', 'base.timing[0].vSyncPolarity', panel('timing: { vertical: { polarity: positive } }')],
  ['edid-typical', 'base.timing[0].pixelClock', panel('timing: { clock_mhz: 76 }')],
  ['edid-typical', 'base.timing[0].pixelClock', panel('timing: { clock_mhz: { min: 60, typ: 69.5, max: 80 } }')],
  ['edid-typical', 'base.timing[0].pixelClock', panel('timing: { frame_rate_hz: { min: 50, typ: 59 } }')],
  [
    'edid-chromaticity',
    'base.chromaticity.redX',
    panel('optical: { chromaticity: { red: { x: { min: 0.6, max: 0.66 } } } }'),
  ],
  ['edid-gamma', 'base.gamma', panel('optical: { gamma: { min: 2.3, max: 2.5 } }')],
];

describe('checking a panel spec', () => {
  for (const [model, faults] of Object.entries(PUBLISHED_FAULTS)) {
    it(`finds the published faults of ${model}, and no others`, () => {
      const found = check(example(model), panelEdid(model)).filter(({ severity }) => severity !== 'info');
      assert.deepEqual(
        found.map(({ code, path }) => `${code.slice(5)} ${path}`),
        faults,
      );
    });
  }

  it('finds nothing in sound specs of other interfaces', () => {
    for (const text of Object.values(OTHER_PANELS)) assert.deepEqual(codes(text), [], text);
  });

  for (const [code, path, text] of OWN_FAULTS) {
    it(`reports ${code} on ${path}, and each fix removes it`, () => {
      const found = check(text);
      assert.deepEqual(
        found.map((finding) => [finding.code, finding.path]),
        [[`spec/${code}`, path]],
      );
      for (const fix of textFixes(found[0])) assert.deepEqual(codes(withFix(text, fix)), [], fix.title);
    });
  }

  for (const [code, path, text] of MISMATCHES) {
    it(`reports ${code} at ${path}, and mends it from either side`, () => {
      const bytes = panelEdid();
      const [finding, ...others] = check(text, bytes);
      assert.deepEqual([finding.code, nodeOf(finding)?.path, others], [`spec/${code}`, path, []]);
      assert.ok(byteFixes(finding).length && (textFixes(finding).length || code === 'edid-interface'));
      for (const fix of textFixes(finding)) assert.deepEqual(codes(withFix(text, fix), bytes), [], fix.title);
      for (const fix of byteFixes(finding)) {
        const fixed = applyFix(bytes, fix);
        assert.deepEqual(codes(text, fixed), [], fix.title);
        assert.deepEqual(
          checkEdid(new Edid(fixed)).filter(({ severity }) => severity === 'error'),
          [],
        );
      }
    });
  }

  it('has a case here for every code', () => {
    const hasOwnTests = /board-|notation|product-code/;
    const tested = ['syntax', 'schema', 'edid-missing', ...[...OWN_FAULTS, ...MISMATCHES].map(([code]) => code)];
    assert.deepEqual(
      SPEC_RULES.filter(({ code }) => !tested.includes(code.slice(5)) && !hasOwnTests.test(code)),
      [],
    );
  });

  it("turns a whole line into one channel's, with or without the clock", () => {
    const spec = (clock, line) =>
      specWith(`interface: { type: lvds, channels: 2 }
timing: { clock_mhz: ${clock}, horizontal: { ${line} }, vertical: { total: 525 } }`);
    const [whole, half] = ['total: { min: 900, typ: 1056 }, active: 800', 'total: { min: 450, typ: 528 }, active: 400'];
    const fixed = (text) =>
      textFixes(check(text).find(({ code }) => code === 'spec/active-mismatch')).map((fix) => withFix(text, fix));
    assert.deepEqual(fixed(spec(33.3, whole)), [spec(33.3, half), spec(16.65, half)]);
    assert.deepEqual(fixed(spec(33.3, whole.replace('900', '901'))), []);
  });

  it('says why the linked file is no EDID', () => {
    const [{ code, message }] = checkSpec(parseSpec(specWith('edid: a.bin')), { missing: 'it is empty' });
    assert.deepEqual([code, message], ['spec/edid-missing', 'No EDID can be read from a.bin: it is empty.']);
  });

  it('lets a rate exceed its limit by rounding alone', () => {
    assert.deepEqual(codes(panel('timing: { frame_rate_hz: { max: 60 } }'), panelEdid()), []);
  });

  it("lists an EDID's slow mode per channel, in the file's line ends, and is then content", () => {
    const [text, bytes] = [example('B156HTN03.3').replaceAll('\n', '\r\n'), panelEdid('B156HTN03.3')];
    const fixed = withFix(text, textFixes(check(text, bytes).find(({ code }) => code === 'spec/edid-clock')!)[0]);
    assert.match(fixed, /\r\n {2}modes:\r\n {4}- frame_rate_hz: 40.25\r\n {6}clock_mhz: 47\r\n/);
    assert.deepEqual(codes(fixed, bytes), ['spec/edid-typical']);
  });
});

describe('pin names', () => {
  it('pair up in the usual spellings', () => {
    const pairs = [
      'RxOIN0+ RxOIN0-',
      'RXCLKIN+ RXCLKIN−',
      'AUX_CH_P AUX_CH_N',
      'MIPI_D0P MIPI_D0N',
      'CLKP CLKN',
      'DP0 DN0',
      'RXO0P RXO0N',
      'LVDS_RX_IN0_P LVDS_RX_IN0_N',
      'RXE0P RXE0N',
    ];
    for (const [positive, negative] of pairs.map((pair) => pair.split(' ').map(pairHalf))) {
      assert.ok(positive?.positive, JSON.stringify(positive));
      assert.deepEqual(negative, { pair: positive.pair, positive: false });
    }
  });

  it('are no halves where a letter or sign merely ends them', () => {
    for (const name of [
      'RESET_N',
      'LED_EN',
      'CLK_EN',
      'SPI_DIN',
      'DEN',
      'DCLKIN',
      'DISP',
      'LED+',
      'VLED-',
      'VSP',
      'VSN',
      'NC',
      'STBYN',
      'PWDN',
      'DATA_EN',
      'AVDD+',
      'CLK_IN',
    ])
      assert.equal(pairHalf(name), undefined, name);
  });

  it('have a kind', () => {
    const kinds = ['LCD_VCC', 'VLED_GND', 'VLED_EN', 'NC', 'Lane0_N', '3V3'].map(pinKind);
    assert.deepEqual(kinds, ['power', 'ground', 'signal', 'unused', 'pair', 'power']);
  });
});
