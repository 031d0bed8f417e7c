import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Edid } from '../../../server/src/core/edid';
import { checkEdid } from '../../../server/src/core/rules/check';
import { buildEdid, draftSpec, parseSpec } from '../../../server/src/core/spec';
import { preferredMode } from '../../../server/src/core/spec/edid-view';
import { modeline } from '../../../server/src/core/timing/modeline';
import { horizontalTotal, refreshHz, verticalTotal } from '../../../server/src/core/timing/timing';
import { hdmiEdid, panelEdid, PANELS, patched, SEED } from '../../support/edids';
import { check, codes, edited, example, INTERLACED, OTHER_PANELS, run, specWith } from './support';

const build = (text, linked?, from?) => buildEdid(parseSpec(text), linked, from);
const timingOf = (bytes) => preferredMode(new Edid(bytes))!.timing;
const totals = (timing) => [timing.clockKHz, horizontalTotal(timing), verticalTotal(timing)];
const faults = (bytes) =>
  checkEdid(new Edid(bytes)).flatMap(({ severity, message }) => (severity === 'info' ? [] : message));
const changedOffsets = (before, after) => [...after.keys()].filter((at) => before[at] !== after[at]);

const SPECS = {
  ...Object.fromEntries(PANELS.map((model) => [model, example(model)])),
  ...OTHER_PANELS,
  least: specWith(),
};
const TYPICAL = {
  'B116XAK01.0': [69300, 1456, 793],
  'B156HTN03.3': [144000, 2100, 1130],
  rgb: [33300, 1056, 525],
  slow: [9000, 525, 286],
  dsi: [169720, 1328, 2130],
  fast: [1301760, 4000, 2260],
  wide: [469180, 5280, 1481],
};

describe('building a new EDID', () => {
  for (const [name, text] of Object.entries(SPECS)) {
    it(`gives ${name} one that conforms`, function () {
      const { bytes } = build(text);
      assert.deepEqual(faults(bytes), []);
      if (TYPICAL[name]) assert.deepEqual(totals(timingOf(bytes)), TYPICAL[name]);
      assert.match(run(this, 'edid-decode', ['--check'], bytes).stdout, /conformity: PASS/);
    });
  }

  it('keeps stated porches and polarities, and says only what it chose', () => {
    const { bytes, notes } = build(OTHER_PANELS.rgb);
    assert.deepEqual(timingOf(bytes).vertical, { front: 22, sync: 10, back: 13, border: 0, positiveSync: true });
    assert.doesNotMatch(notes.join(), /split|sync/);
    assert.match(
      build(example('B116XAK01.0')).notes.join(),
      /blanking of 90 pixels into front porch 27, sync 18 and back porch 45/,
    );
  });

  it('gives a further mode the blanking of the main one', () => {
    const [main, slow] = new Edid(
      build(edited(example('B156HTN03.3'), '  de_only: true', '  modes: [{ frame_rate_hz: 40 }]')).bytes,
    ).facts.detailedModes;
    assert.deepEqual(slow.timing, { ...main.timing, clockKHz: 94920 });
  });

  it('works out the blanking from a clock and a frame rate', () => {
    const timing = timingOf(build(specWith('timing: { clock_mhz: 33.3, frame_rate_hz: 60 }')).bytes);
    assert.deepEqual([timing.clockKHz, Math.round(refreshHz(timing))], [33300, 60]);
  });

  it('takes a whole number of lines from limits without a typical value', () => {
    const { vertical } = timingOf(build(specWith('timing: { vertical: { back_porch: { min: 2, max: 21 } } }')).bytes);
    assert.deepEqual([vertical.front, vertical.sync, vertical.back], [3, 6, 12]);
  });

  it('gives an interlaced spec two fields, and then agrees with them', () => {
    const { bytes } = build(INTERLACED);
    assert.equal(
      modeline(timingOf(bytes)),
      'Modeline "1920x1080i_60.00" 74.25 1920 2008 2052 2200 1080 1084 1094 1125 -HSync -VSync Interlace',
    );
    assert.deepEqual(codes(INTERLACED, bytes), []);
    assert.ok(
      codes(edited(INTERLACED, 'interlaced: true', 'interlaced: false'), bytes).includes('spec/edid-resolution'),
    );
  });

  it('refuses a spec with an error, or with no room for a sync pulse', () => {
    assert.throws(() => build(specWith('timing: { clock_mzh: 1 }')), /Line 4 of the spec: "clock_mzh"/);
    assert.throws(
      () => build(specWith('timing: { vertical: { total: 400 } }')),
      /timing.vertical leaves a blanking of -80/,
    );
  });

  it('keeps any totals, whether or not 18 bytes hold them', () => {
    const between = (min, max) => fc.integer({ min, max });
    fc.assert(
      fc.property(
        between(240, 7680),
        between(240, 4320),
        between(3, 900),
        between(3, 900),
        between(30, 240),
        (width, height, across, down, rate) => {
          const timing = `timing: { frame_rate_hz: ${rate}, horizontal: { blanking: ${across} }, vertical: { blanking: ${down} } }`;
          const { bytes } = build(specWith(timing, 'pixel_pitch_mm: [0.1, 0.1]', `${width}, ${height}`));
          assert.deepEqual(faults(bytes), []);
          assert.deepEqual(totals(timingOf(bytes)).slice(1), [width + across, height + down]);
        },
      ),
      { seed: SEED, numRuns: 100 },
    );
  });
});

describe('building from a linked EDID', () => {
  it('changes no byte where nothing is contradicted', () => {
    assert.deepEqual(build(example('B116XAK01.0'), panelEdid()).bytes, panelEdid());
  });

  it('changes just the contradicted field and the checksum', () => {
    const { bytes } = build(edited(example('B116XAK01.0'), 'bits_per_color: 6', 'bits_per_color: 8'), panelEdid());
    assert.deepEqual(changedOffsets(panelEdid(), bytes), [20, 127]);
  });

  it("lists the differences, and takes the spec's timing when asked", () => {
    const text = specWith(
      'timing: { clock_mhz: 72.4, horizontal: { front_porch: 40, sync: 20, back_porch: 90 } }',
      '',
      '1366, 768',
    );
    const [kept, changed] = [build(text, panelEdid()), build(text, panelEdid(), 'spec')];
    assert.deepEqual(kept.bytes, panelEdid());
    assert.match(kept.notes.join('\n'), /has the EDID's timing.*\n- clock: 72.4 MHz in the spec, 69.3 MHz in the EDID/);
    assert.deepEqual(totals(timingOf(changed.bytes)), [72400, 1516, 793]);
    assert.deepEqual(changedOffsets(panelEdid(), changed.bytes), [54, 55, 57, 62, 63, 127]);
    assert.throws(() => build(edited(text, '72.4', '700'), panelEdid(), 'spec'), /cannot hold the spec's/);
    assert.throws(() => build(text, undefined, 'edid'), /links no EDID/);
  });

  it('keeps a slow mode by lengthening its lines, where the spec allows that', () => {
    const [, slow] = new Edid(build(example('B116XTN04.0'), panelEdid('B116XTN04.0')).bytes).facts.detailedModes;
    assert.deepEqual([slow.timing.clockKHz, Math.round(refreshHz(slow.timing))], [65000, 48]);
  });

  it('removes a mode that the spec cannot allow, and says so', () => {
    const linked = panelEdid('B116XTN02.0');
    const { bytes, notes } = build(example('B116XTN02.0'), linked);
    assert.ok(changedOffsets(linked, bytes).every((at) => (at >= 72 && at < 90) || at === 127));
    assert.match(notes[0], /^Remove 1366×768 at 40.04 Hz/);
  });

  it("leaves no mismatch, even from another panel's EDID", () => {
    for (const model of PANELS) {
      for (const other of PANELS) {
        const left = check(example(model), build(example(model), panelEdid(other)).bytes).filter(
          ({ edid, severity }) => edid && severity !== 'info',
        );
        assert.deepEqual(
          left.map(({ message }) => message),
          [],
          `${model} from ${other}`,
        );
      }
    }
  }).timeout(120_000);
});

describe('drafting a spec', () => {
  it('agrees with its EDID, and builds the same timing', () => {
    for (const bytes of [...PANELS.map((model) => panelEdid(model)), hdmiEdid(), build(OTHER_PANELS.fast).bytes]) {
      const text = draftSpec(bytes);
      assert.deepEqual(codes(text, bytes), [], text);
      assert.deepEqual(timingOf(build(text).bytes), timingOf(bytes));
    }
  });

  it('keeps names as text', () => {
    const named = patched(panelEdid(), { 108: '000000fc00 613a205b2a23220a2020202020' });
    const { panel, problems } = parseSpec(draftSpec(named, 'my: file.bin'));
    assert.deepEqual([panel.model, panel.edid, problems], ['a: [*#"', 'my: file.bin', []]);
  });
});
