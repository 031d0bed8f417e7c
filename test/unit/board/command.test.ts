import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { useCommand } from '../../support/command';
import { panelEdid } from '../../support/edids';
import { edited, example } from '../spec/support';
import { MODE, RANGES, SPEC, TREE } from './samples';

describe('the edid command, for a board', () => {
  const { edid, write, path } = useCommand();
  const read = (name) => readFileSync(path(name), 'utf8');

  it("drafts each timing, linked from the spec's folder, and replaces no file unasked", () => {
    write('driver.c', MODE + RANGES);
    assert.match(edid('draft', 'driver.c').error, /2 timings.*--timing/);
    assert.equal(edid('draft', 'driver.c', '--out-dir', 'specs').status, 0);
    assert.deepEqual(readdirSync(path('specs')), ['wv70_mode.panel.yaml', 'wv70_timing.panel.yaml']);
    assert.match(read('specs/wv70_mode.panel.yaml'), /^board: "?\.\.\/driver\.c"?$/m);
    assert.equal(edid('check', '--strict', 'specs').status, 0);
    assert.match(edid('draft', 'driver.c', '--out-dir', 'specs').error, /would be overwritten/);
  });

  it('names the place of a figure that cannot be worked out', () => {
    const { status, error } = edid('draft', write('board.dts', edited(TREE, '<HFP>', '<HFQ>')));
    assert.equal(status, 2);
    assert.match(error, /^board\.dts:15:20: "HFQ" is not defined/);
  });

  it('tells a mismatch in both files', () => {
    write('board.dts', edited(TREE, '<22>', '<2>'));
    const { out } = edid('check', write('lcd.panel.yaml', SPEC));
    assert.match(out, /^lcd\.panel\.yaml:16:5: warning spec\/board-blanking: .* See board\.dts:18\.$/m);
    assert.match(out, /^board\.dts:18:\d+: warning spec\/board-blanking: .* to 7 lines.* See lcd\.panel\.yaml:16\.$/m);
  });

  it('lists the choices for a clock, and changes the spec only to apply one', () => {
    const call = ['clock', write('lcd.panel.yaml', SPEC), '--parent', '594', '--dividers', '2-20'];
    assert.match(edid(...call).out, /^1 +33 MHz \(÷18\) +60 Hz +0% +1000 \(154\+20\+26\) +550 \(47\+10\+13\)$/m);
    assert.equal(edid(...call, '--apply', '9').status, 2);
    assert.equal(read('lcd.panel.yaml'), SPEC);
    assert.equal(edid(...call, '--apply', '1').status, 0);
    assert.match(edid('export', '--to', 'modeline', call[1]).out, / 33(\.0+)? +800 954 974 1000 +480 527 537 550 /);
  });

  it("exports the EDID's timing or the spec's, and says how they differ", () => {
    write('B116XAK01.0.edid', panelEdid('B116XAK01.0'));
    const spec = write('x.panel.yaml', edited(example('B116XAK01.0'), 'typ: 69.3', 'typ: 72.4'));
    for (const [from, clock] of [
      [[], 69300],
      [['--from', 'spec'], 72400],
    ]) {
      const { out, error } = edid('export', '--to', 'drm-mode', ...from, spec);
      assert.ok(out.includes(`.clock = ${clock},`), out);
      for (const text of [out, error]) assert.match(text, /clock: 72.4 MHz in the spec, 69.3 MHz in the EDID/);
    }
  });
});
