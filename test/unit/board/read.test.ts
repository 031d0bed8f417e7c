import assert from 'node:assert/strict';
import { frameTiming } from '../../../server/src/core/board/model';
import { pickTiming, readBoard, withHeaders } from '../../../server/src/core/board/read';
import { mayHoldTiming } from '../../../server/src/core/board/sniff';
import { checkSpec, exportPanel, linkBoard, parseSpec } from '../../../server/src/core/spec';
import { draftBoardSpec } from '../../../server/src/core/spec/draft-board';
import { modeline } from '../../../server/src/core/timing/modeline';
import { edited, OTHER_PANELS } from '../spec/support';
import { MODE, MODELINE, RANGES, TREE } from './samples';

const LINE = '33.3 800 1010 1030 1056 480 502 512 525 -HSync +VSync';
const read = (text, files = {}) => readBoard(withHeaders(text, (path) => files[path]));
const picked = (text, name?, files?) => pickTiming(read(text, files), name, 'pick one');
const lineOf = (...args) => modeline(frameTiming(picked(...args))).replace(/^.*" /, '');
const draft = (text) => draftBoardSpec(read(text), picked(text), 'board');
const node = (name, width) =>
  `${name} { clock-frequency = <9000000>; hactive = <${width}>; vactive = <272>; hfront-porch = <2>; hsync-len = <41>;
  hback-porch = <2>; vfront-porch = <2>; vsync-len = <10>; vback-porch = <2>; };`;

describe("reading a board's timing", () => {
  it('gives the same from each form, however it is saved', () => {
    const others = [
      'const struct drm_display_mode m[] = { [A] = { DRM_MODE("x", 0, 33300, 800, 1010, 1030, 1056, 0, 480, 502, 512, 525, 0, 6) } };',
      `xrandr --newmode 800x480_60 ${LINE}`,
      `[ 5.1] (II) modeset(0): Modeline "800x480"x60.1   ${LINE} (31.5 kHz eP)`,
    ];
    for (const text of [TREE, MODE, RANGES, MODELINE, ...others]) {
      assert.ok(mayHoldTiming(text));
      for (const end of ['\n', '\r\n', '\r']) assert.equal(lineOf(text.replaceAll('\n', end)), LINE);
    }
    assert.equal(lineOf(`${LINE}\n`), LINE);
  });

  it('drafts a spec that agrees with the file, with what it says of the panel', () => {
    for (const text of [TREE, MODE, RANGES, MODELINE]) {
      const spec = parseSpec(draft(text).text);
      assert.deepEqual(checkSpec(spec, undefined, linkBoard(spec.panel, { text, headers: new Map() })), []);
    }
    const [tree, driver, ranges] = [TREE, MODE, RANGES].map((text) => parseSpec(draft(text).text).panel);
    for (const panel of [tree, driver]) {
      assert.deepEqual([panel.manufacturer, panel.model, panel.display?.active_area_mm], ['acme', 'wv70', [154, 86]]);
      assert.deepEqual(panel.interface, { type: 'lvds', data_mapping: 'vesa-24', de_polarity: 'positive' });
    }
    assert.deepEqual(driver.power_sequence?.meanings, { enable: 'video-to-backlight' });
    assert.deepEqual(ranges.timing?.clock_mhz, { min: 30, typ: 33.3, max: 40 });
  });

  it('counts one of two LVDS channels', () => {
    const ports = 'ports { port@0 { dual-lvds-odd-pixels; }; port@1 { dual-lvds-even-pixels; }; };';
    const { panel } = parseSpec(draft(`${TREE}&{/panel} { ${ports} panel-timing { hsync-len = <20>; }; };`).text);
    assert.deepEqual(
      [panel.interface?.channels, panel.timing?.clock_mhz, panel.timing?.horizontal?.total],
      [2, { typ: 16.65 }, { typ: 528 }],
    );
  });

  it("drafts the start-up of a vendor's DSI node", () => {
    const tree = (list) => `panel@0 { dsi,lanes = <4>; dsi,format = <MIPI_DSI_FMT_RGB888>;
      dsi,flags = <(MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_SYNC_PULSE)>;
      reset-delay-ms = <10>; init-delay-ms = <20>; enable-delay-ms = <30>;
      panel-init-sequence = [ ${list} ]; ${node('timing0', 400)} };`;
    const spec = parseSpec(
      draft(tree('39 00 03 B9 1E 3a /* unlock */\n#if 0\n05 00 01 21\n#endif\n05780111 05 00 01 29')).text,
    );
    const { interface: link, display, power_sequence: sequence } = spec.panel;
    assert.deepEqual([link, display?.bits_per_color], [{ type: 'dsi', lanes: 4, dsi_mode: 'sync-pulse' }, 8]);
    assert.deepEqual(sequence, {
      steps_ms: { enable: { min: 30 } },
      meanings: { enable: 'video-to-backlight' },
      reset: { pulse_ms: { typ: 10 }, wait_ms: { typ: 20 } },
      init_commands: '[\n39 00 03 B9 1E 3a\n05 78 01 11\n05 00 01 29\n]\n',
    });
    assert.match(exportPanel('dsi-driver', { spec }).text, /0xb9, 0x1e, 0x3a\);\n.*EXIT_SLEEP_MODE\);\n.*, 120\);/);
    assert.match(draft(tree('39 00 09 B9')).notes.join(), /init_commands are left out/);
  });

  it('reads the link of a DSI driver from its code', () => {
    const { text } = exportPanel('dsi-driver', { spec: parseSpec(edited(OTHER_PANELS.dsi, 'burst', 'sync-event')) });
    assert.deepEqual(parseSpec(draft(text).text).panel.interface, { type: 'dsi', lanes: 4, dsi_mode: 'sync-event' });
  });

  it('reads back what is exported', () => {
    const spec = parseSpec(OTHER_PANELS.rgb);
    for (const target of ['devicetree', 'drm-mode', 'overlay', 'display-timing', 'u-boot', 'zephyr', 'modeline']) {
      const { text } = exportPanel(target, { spec });
      assert.equal(lineOf(text), LINE, target);
      assert.deepEqual(checkSpec(spec, undefined, linkBoard(spec.panel, { text, headers: new Map() })), [], target);
    }
  });

  it('takes the native timing, or the one that is named', () => {
    const timings = `display-timings { native-mode = <&b>; ${node('timing0', 400)} ${node('b: timing1', 480)} };`;
    assert.deepEqual([picked(timings).name, picked(timings, 'timing1').name], ['b', 'b']);
    assert.match(lineOf(timings, 'timing0'), /^9 400/);
    assert.match(lineOf(`${timings} /delete-node/ &b;`), /^9 400/);
    assert.throws(() => picked(timings, 'c'), /no timing "c", only timing0 and b/);
    assert.throws(() => picked(MODE + RANGES), /2 timings, wv70_mode and wv70_timing; pick one/);
    assert.equal(picked(MODE + RANGES, 'acme,wv70').name, 'wv70_mode');
    const names = read(`Modeline "../a" ${LINE}\nModeline "../A" ${LINE}`).entries.map(({ name }) => name);
    assert.deepEqual(names, ['_._a', '_._A-2']);
    assert.doesNotMatch(read('Modeline 9 490 500').entries[0].name, /undefined/);
  });

  it('takes macros from included files, and tells what it assumes', () => {
    const files = { 'inc/a.h': '#include "b.h"\n#include "a.h"', 'inc/b.h': '#define HFP 210', 'lcd.dtsi': TREE };
    assert.equal(lineOf(edited(TREE, '#define HFP 210', '#include "inc/a.h"'), undefined, files), LINE);
    assert.throws(() => read('#include "lcd.dtsi"', files), /Name lcd.dtsi/);
    const branched = edited(TREE, '#define HFP 210', '#ifdef SLOW\n#define HFP 9\n#else\n#define HFP 210\n#endif');
    assert.deepEqual([lineOf(branched), draft(branched).notes], [LINE, ['SLOW is taken to be undefined.']]);
  });

  it('tells where a timing disagrees with itself', () => {
    assert.match(draft(edited(RANGES, '16, 210', '300, 210')).notes[0], /front porch are out of order: 300, 210, 354/);
    assert.match(draft(edited(MODE, '33300', '3330')).notes[0], /6.01 Hz is over 5% from any usual/);
    assert.match(draft(edited(MODE, '525', '511')).notes[0], /vertical back porch comes to -1/);
    assert.match(draft(edited(RANGES, '30000000', '0')).notes[0], /^Mend .* timing.clock_mhz.min must be/);
  });

  it('refuses what it cannot work out, at its place', () => {
    for (const [text, marked, message] of [
      [edited(TREE, '#define HFP 210', ''), 'HFP', /"HFP" is not defined/],
      [edited(TREE, '<480>;', '<480>'), 'vactive', /lacks its semicolon/],
      [edited(TREE, '<1 20 40>', '<1 20>'), 'hsync-len', /2 values/],
      [edited(TREE, 'vsync-len = <10>;', ''), 'panel-timing', /vsync-len is missing/],
      [edited(TREE, '<480>', '<480000>'), '480000', /more than the 65535/],
      [edited(MODE, '33300', 'clk->rate'), 'clk', /"clk" is not defined/],
      [edited(MODE, 'PVSYNC', 'DBLSCAN'), 'DRM_MODE_FLAG_DBLSCAN', /each line twice/],
      [`#if 0\n${MODE}#endif`, 'hdisplay', /branch that is left out/],
      [edited(MODELINE, ' 525 -', ' -'), '-HSync', /eight whole numbers/],
    ])
      assert.throws(
        () => picked(text),
        (error) => message.test(error.message) && text.startsWith(marked, error.span.start),
        String(message),
      );
  });

  it('ends a node with the text, where its brace is never closed', () => {
    const text = node('panel-timing', 480).slice(0, -3);
    assert.deepEqual(picked(text).span, { start: 0, end: text.length });
  });
});
