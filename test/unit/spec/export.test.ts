import assert from 'node:assert/strict';
import { exportPanel, parseSpec } from '../../../server/src/core/spec';
import { hdmiEdid, panelEdid, PANELS } from '../../support/edids';
import { edited, example, HOSTILE, INTERLACED, OTHER_PANELS, run, SEQUENCED, specWith } from './support';

const linked = (model) => ({ spec: parseSpec(example(model)), edid: panelEdid(model) });
const alone = (text) => ({ spec: parseSpec(text) });
const exported = (target, source) => exportPanel(target, source).text;
const warnings = (text) => exportPanel('drm-mode', alone(text)).warnings.join('\n');

const SOURCES = {
  ...Object.fromEntries(PANELS.map((model) => [model, linked(model)])),
  ...Object.fromEntries(Object.entries(OTHER_PANELS).map(([name, text]) => [name, alone(text)])),
  'an EDID alone': { edid: hdmiEdid() },
  'hostile names': alone(edited(OTHER_PANELS.rgb, 'model: Test', `model: ${HOSTILE}\nmanufacturer: ${HOSTILE}`)),
  'hostile eDP names': alone(edited(OTHER_PANELS.fast, 'model: Test', `model: ${HOSTILE}`)),
};

/** The properties of a node as dtc reads them. */
function compiled(test, node) {
  const { status, stdout, stderr } = run(test, 'dtc', ['-q', '-O', 'dts'], `/dts-v1/;\n/ {\n${node}\n};\n`);
  assert.equal(status, 0, stderr);
  const cells = [...stdout.matchAll(/([\w-]+) = <([^>]+)>/g)];
  return Object.fromEntries(cells.map(([, name, values]) => [name, values.split(' ').map(Number)]));
}

describe('exporting', () => {
  it('gives an LVDS panel that dithers the depth of its bus format', () => {
    const text = edited(OTHER_PANELS.wide, 'active_area_mm:', 'bits_per_color: 6, active_area_mm:');
    assert.match(exported('drm-mode', alone(text)), /\.bpc = 8,/);
  });

  for (const [name, source] of Object.entries(SOURCES)) {
    const hasTiming = !['edp', 'dsi'].includes(source.spec?.panel.interface?.type);

    it(`gives ${name} nodes that compile, with a timing unless it is eDP or DSI`, function () {
      assert.equal('clock-frequency' in compiled(this, exported('devicetree', source)), hasTiming);
      assert.equal(run(this, 'dtc', ['-q', '-O', 'dts'], exported('overlay', source)).status, 0);
    });
  }

  it("takes the linked EDID's timing, and marks both LVDS channels", function () {
    const node = exported('devicetree', linked('B156HTN03.3'));
    const cells = compiled(this, node);
    assert.deepEqual(
      ['clock-frequency', 'hactive', 'hfront-porch', 'hsync-len', 'hback-porch'].flatMap((key) => cells[key]),
      [141e6, 1920, 48, 100, 32],
    );
    assert.match(node, /port@0 {[^}]*dual-lvds-odd-pixels[^@]*port@1 {[^}]*dual-lvds-even-pixels/);
  });

  it("doubles a dual-channel spec's clock, limits and horizontal figures", () => {
    const source = alone(example('B156HTN03.3'));
    assert.match(exported('display-timing', source), /pixelclock = { 133200000, 144000000, 160000000 }/);
    assert.match(exported('modeline', source), /^Modeline "\S+" 144 1920 \d+ \d+ 2100 1080 \d+ \d+ 1130 /);
  });

  it("gives a parallel panel its porch limits, and the edge opposite to the panel's", function () {
    const cells = compiled(this, exported('devicetree', SOURCES.rgb));
    assert.deepEqual(
      [cells['hfront-porch'], cells['pixelclk-active'], cells['vsync-active']],
      [[16, 210, 354], [1], [1]],
    );
    assert.match(exported('drm-mode', SOURCES.rgb), /RGB888_1X24[^]*DE_HIGH \| DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE/);
  });

  it('works out the delays of panel-edp, and names the blank steps', () => {
    const entry = exported('panel-edp', linked('B116XAK01.0'));
    for (const part of [
      /'A', 'U', 'O', 0x405c/,
      /hpd_absent = 200,/,
      /unprepare = 500,/,
      /enable = 50,/,
      /T6 min and T8 min blank/,
    ])
      assert.match(entry, part);
    const more = edited(
      example('B116XAK01.0'),
      '    T7:',
      '    T6: { min: 0.5 }\n    T8: { min: 80 }\n    T9: { min: 10 }\n    T7:',
    );
    assert.match(exported('panel-edp', alone(more)), /enable = 81,[^]*disable = 10,/);
  });

  it("takes no delays from a vendor's numbering", () => {
    assert.doesNotMatch(exported('panel-edp', linked('B140XW01-V4')), /\.\w+ = \d/);
  });

  it('names what is missing and invents nothing', () => {
    assert.throws(
      () => exported('drm-mode', alone(specWith())),
      /State timing.clock_mhz, timing.horizontal.blanking and timing.vertical.blanking/,
    );
    assert.throws(() => exported('panel-edp', alone(specWith())), /identity.vendor_id/);
    assert.throws(() => exported('panel-edp', linked('B116XTN02.0')), /for eDP panels/);
    assert.throws(() => exported('pdf', SOURCES.rgb), /Use devicetree, overlay, drm-mode/);
    const node = exported(
      'devicetree',
      alone(
        specWith(
          'interface: { type: lvds }\ntiming: { clock_mhz: 30, horizontal: { total: 928 }, vertical: { total: 525 } }',
        ),
      ),
    );
    assert.doesNotMatch(node, /(width-mm|data-mapping|sync-active) =/);
    assert.match(node, /Missing: the horizontal sync polarity[^]*Missing: width-mm[^]*Missing: data-mapping/);
    const parallel = exportPanel('devicetree', { spec: parseSpec(OTHER_PANELS.slow) }).text;
    assert.match(parallel, /Missing: de-active[^]*Missing: pixelclk-active/);
  });

  it('says whose timing it has, and lists the differences', () => {
    const spec = parseSpec(edited(example('B116XTN02.0'), 'typ: 76.3', 'typ: 77'));
    const [usual, own] = [undefined, 'spec'].map((from) =>
      exportPanel('modeline', { spec, edid: panelEdid('B116XTN02.0'), from }),
    );
    assert.match(
      usual.text,
      / 76.3 1366 1404 1426 1592 [^]*EDID's timing[^]*clock: 77 MHz in the spec, 76.3 MHz in the EDID/,
    );
    assert.match(own.text, / 77 1366 1404 1426 1592 [^]*has the spec's timing/);
    assert.equal(usual.warnings.length, 2);
    assert.deepEqual(exportPanel('modeline', linked('B116XTN02.0')).warnings, []);
    assert.throws(() => exportPanel('modeline', { edid: hdmiEdid(), from: 'spec' }), /no spec's timing/);
  });

  it("warns of the spec's own contradictions", () => {
    const { rgb, slow } = OTHER_PANELS;
    assert.equal(warnings(rgb), '');
    assert.match(warnings(edited(rgb, 'max: 46.8', 'max: 30')), /^Warning: .*typ 33.3, max 30.$/);
    assert.match(warnings(edited(rgb, 'sync: 20', 'sync: 20, total: 1000')), /porches and sync make 256/);
    assert.match(
      warnings(edited(rgb, 'sync: 20', 'sync: 20, total: { max: 1000 }')),
      /total comes to 1056 clocks, past/,
    );
    assert.match(warnings(edited(slow, 'diagonal_mm: 109.2', 'pixel_pitch_mm: [0.066, 0.198]')), /far from square/);
    assert.match(warnings(edited(slow, 'clock_mhz: 9', 'clock_mhz: 4.5')), /totals give 29.97 Hz/);
  });

  it('keeps stated porches, even of 0, and an interlaced frame', () => {
    assert.match(
      exported('modeline', alone(edited(OTHER_PANELS.rgb, 'back_porch: 26', 'back_porch: 0'))),
      / 1010 1030 1030 /,
    );
    assert.match(exported('modeline', alone(INTERLACED)), / 74.25 .* 1080 1084 1094 1125 .*Interlace/);
  });

  it("works out delays from a maker's steps, for the driver or for the board", function () {
    const source = alone(SEQUENCED.lvds);
    assert.match(exported('drm-mode', source), /prepare = 11,[^]*enable = 200,[^]*disable = 100,[^]*unprepare = 500,/);
    const overlay = exported('overlay', source);
    assert.match(
      overlay,
      /startup-delay-us = <11000>[^]*off-on-delay-us = <500000>[^]*BACKLIGHT_PWM 0 500000 0[^]*post-pwm-on-delay-ms = <200>/,
    );
    const placeholders = (pattern) => [...new Set(overlay.match(pattern))].sort();
    assert.deepEqual(placeholders(/(?<=&)[A-Z_]+/g), placeholders(/(?<= - )[A-Z_]+/g));
  });

  it('starts a DSI panel in the order of its spec', () => {
    const driver = exported('dsi-driver', alone(SEQUENCED.commanded));
    assert.match(
      driver,
      /generic_write_seq_multi\(&dsi, 0xb0, 0x04\)[^]*0x07,\s+0x08, 0x09\)[^]*EXIT_SLEEP_MODE\);\s+mipi_dsi_msleep\(&dsi, 120\)/,
    );
    assert.match(
      driver,
      /enable\(ctx->iovcc[^]*1000, 2000[^]*enable\(ctx->vsn_5[^]*msleep\(20\)[^]*reset_gpio, 1\);\s+usleep_range\(10,[^]*msleep\(50\)/,
    );
    assert.throws(
      () => exported('dsi-driver', alone(edited(SEQUENCED.commanded, 'B0 04', 'B0 4'))),
      /Line 13 of the spec: "4" is not a byte/,
    );
    assert.throws(
      () => exported('dsi-driver', alone(edited(SEQUENCED.commanded, 'VSN_5', 'iovcc'))),
      /has iovcc twice/,
    );
    assert.throws(() => exported('dsi-driver', SOURCES.rgb), /for DSI panels/);
  });

  it('gives U-Boot and Zephyr single cells, and Zephyr every level', function () {
    assert.deepEqual(compiled(this, exported('u-boot', SOURCES.rgb))['hfront-porch'], [210]);
    const cells = compiled(this, exported('zephyr', SOURCES.slow));
    assert.deepEqual(
      [cells.width, cells.hactive, cells['de-active'], cells['vsync-active']],
      [[480], undefined, [1], [0]],
    );
  });

  it('warns where the exported timing breaks the spec', () => {
    const spec = parseSpec(edited(example('B116XTN02.0'), 'typ: 76.3, max: 80', 'max: 70'));
    assert.match(exported('devicetree', { spec, edid: panelEdid('B116XTN02.0') }), /Warning: .*76.3 MHz/);
  });
});
