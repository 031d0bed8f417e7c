import assert from 'node:assert/strict';
import { textFixes } from '../../../server/src/core/finding';
import { checkSpec, linkBoard, parseSpec, SPEC_RULES } from '../../../server/src/core/spec';
import { edited, withFix } from '../spec/support';
import { MODE, MODELINE, RANGES, SPEC, TREE } from './samples';

function check(text, specText = SPEC) {
  const spec = parseSpec(specText);
  const findings = checkSpec(spec, undefined, linkBoard(spec.panel, { text, headers: new Map() }));
  return findings.filter(({ code }) => code.startsWith('spec/board-'));
}

/** The code, the file, what is right there, what is wrong, and what the board's first fix puts in its place. */
const FAULTS = [
  ['resolution', TREE, '<0x320>', '<804>', '<800>'],
  ['clock', RANGES, '40000000', '50000000', '46800000'],
  ['frame-rate', MODE, '33300', '40000', '36036'],
  ['frame-rate', MODELINE, '33.30', '40.00', '36.036'],
  ['blanking', TREE, '<1 20 40>', '<1 20 41>', '<1 20 40>'],
  ['blanking', TREE, '<22>', '<2>', '<7>'],
  ['typical', TREE, '<13>', '<14>', '<13>'],
  ['polarity', TREE, 'hsync-active = <0>', 'hsync-active = <1>', 'hsync-active = <0>'],
  ['polarity', MODE, 'NHSYNC', 'PHSYNC', 'NHSYNC'],
  ['polarity', MODE, 'DE_HIGH', 'DE_LOW', 'DE_HIGH'],
  ['polarity', MODELINE, '-HSync', '+HSync', '-hsync'],
  ['interface', TREE, 'vesa-24', 'jeida-24', 'vesa-24'],
  ['interface', MODE, '1X7X4_SPWG', '1X7X4_JEIDA', '1X7X4_SPWG'],
  ['delay', MODE, '= 200', '= 20', '= 200'],
  ['size', MODE, '= 154', '= 150', '= 154'],
];

describe('a spec that names a board', () => {
  it('agrees with each form', () => {
    for (const text of [TREE, MODE, RANGES, MODELINE]) assert.deepEqual(check(text), []);
  });

  it('points at each fault, and mends it on either side', () => {
    for (const [code, clean, right, wrong, mended] of FAULTS) {
      const text = edited(clean, right, wrong);
      const [finding, ...others] = check(text);
      assert.deepEqual([finding?.code, others], [`spec/board-${code}`, []], wrong);
      const [at, { span }] = [clean.indexOf(right), finding.board!];
      assert.ok(span.start < at + wrong.length && span.end > at, wrong);
      assert.equal(withFix(text, finding.board!.fixes()[0]), edited(clean, right, mended));
      if (code !== 'delay') assert.deepEqual(check(text, withFix(SPEC, textFixes(finding)[0])), [], wrong);
    }
    const tested = ['missing', ...FAULTS.map(([code]) => code)].map((code) => `spec/board-${code}`);
    assert.deepEqual(
      SPEC_RULES.filter(({ code }) => code.includes('board-') && !tested.includes(code)),
      [],
    );
  });

  it('keeps sums and macros, but leaves a macro that another timing uses', () => {
    const spec = edited(SPEC, 'min: 16, typ: 210', 'min: 220, typ: 230');
    const fixed = (text) => withFix(text, check(text, `${spec}board_timing: acme,wv70`)[0].board!.fixes()[0]);
    assert.equal(fixed(MODE), MODE.replaceAll('+ 210', '+ 220'));
    assert.equal(fixed(TREE), edited(TREE, 'HFP 210', 'HFP 220'));
    const shared = `#define HFP 210\n${(MODE + RANGES).replaceAll('210', 'HFP')}`;
    assert.equal(fixed(shared), shared.replaceAll('800 + HFP', '800 + 220'));
  });

  it('offers a whole timing where one figure at its limit would break another', () => {
    const text = edited(MODE, '33300', '50000');
    const fixes = check(text)
      .find(({ code }) => code === 'spec/board-clock')!
      .board!.fixes();
    assert.match(fixes.at(-1)!.title, /Bring the board's timing within the limits/);
    assert.deepEqual(check(withFix(text, fixes.at(-1))), []);
  });

  it("takes the only timing of the panel's resolution, and says why there is none", () => {
    assert.deepEqual(check(MODE + RANGES.replace('(800)', '(640)')), []);
    assert.match(check(MODE + RANGES)[0].message, /2 timings.*name one with board_timing/);
    assert.match(check('secret words')[0].message, /^No timing can be read from board.dts: it holds no panel-timing/);
    const [{ message, board }] = check(edited(TREE, '<HFP>', '<HFQ>'));
    assert.deepEqual([message.match(/line \d+/)?.[0], board?.span.start], ['line 15', TREE.indexOf('HFP>')]);
  });
});
