import assert from 'node:assert/strict';
import { Edid } from '../../../server/src/core/edid';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { JOBS } from '../../../server/src/core/jobs';
import { leavesOf } from '../../../server/src/core/layout';
import { modeline } from '../../../server/src/core/timing/modeline';
import { FIELDS } from '../../../server/src/protocol/commands';
import { EDIT, QUERIES } from '../../../server/src/protocol/editor';
import { typedValue } from '../../../server/src/service/editor/field-input';
import { bytesOf, panelEdid } from '../../support/edids';
import { afterJob, edited } from '../../support/edits';
import { ask } from './ask';

const PEAK = 'cta.hdrStatic.maxLuminance';
const [panel, monitor, television] = [panelEdid(), templateEdid('hdmi-1080p'), templateEdid('hdmi-4k-hdr')];

describe('the calculator', () => {
  const calculate = (bytes, text, formula = '') => ask(QUERIES.calculate, bytes, { text, formula });

  it('applies the formula however a size and a rate are written, and to nothing else', () => {
    for (const text of ['1920x1200@60', '1920x1200 at 60 Hz', '1920×1200p @ 60hz'])
      assert.match(calculate(monitor, text, 'cvt').modeline, / 193.25 1920 /);
    assert.equal(calculate(monitor, 'vic 97', 'cvt').takesFormula, false);
  });

  it('shows the very timing that adding it stores', () => {
    const asked = [
      [television, '2560x1440 at 144 Hz', ''],
      [television, '2560x1440 at 144 Hz', 'rb2'],
      [monitor, '1920x1080@75', 'rb'],
      [panel, '1366x768@90', ''],
      [panel, '@48', 'vblank'],
    ] as const;
    for (const [bytes, text, formula] of asked) {
      const shown = calculate(bytes, text, formula);
      const { detailedModes } = new Edid(afterJob(bytes, 'addMode', { mode: shown.mode })).facts;
      assert.ok(detailedModes.map(({ timing }) => modeline(timing)).includes(shown.modeline), text);
    }
  });

  it('gives the calculated figures too, where they cannot be stored', () => {
    const { timing, exact, notes } = calculate(television, '2560x1440@144');
    assert.deepEqual([timing.vertical.front, timing.vertical.back], [63, 32]);
    assert.match(exact, /1440 1529 1537 1543/);
    assert.match(notes.join(), /in place of 89 and 6/);
  });
});

describe('the inspector', () => {
  const set = (bytes, path, value) => ask(EDIT, bytes, { edit: { op: 'set', path, value } });

  it('takes nits, and says what moves with a value', () => {
    const { hex, notes } = set(television, PEAK, '4000 nits');
    assert.equal(ask(QUERIES.details, bytesOf(hex), { target: { path: PEAK } }).field.typed, '3974');
    assert.match(notes.at(-1), /^Minimum luminance \([\d.]+ cd\/m² → [\d.]+ cd\/m²\) moves with it\.$/);
    assert.deepEqual(set(panel, 'base.timing[0].hFront', 40).notes, [
      'Horizontal back porch (10 pixels → 18 pixels) moves with it.',
    ]);
    assert.deepEqual(set(panel, 'base.gamma', 2.4).notes, []);
  });

  it('starts with few digits, which store the same again', () => {
    assert.equal(ask(QUERIES.details, television, { target: { path: PEAK } }).field.typed, '993.5');
    assert.deepEqual(set(television, PEAK, '993.5').notes, []);
    for (const field of leavesOf(new Edid(television).root).filter(({ control }) => control.kind === 'number'))
      assert.deepEqual(edited(television, { op: 'set', path: field.path, value: typedValue(field) }), television);
  });
});

describe('what the editor offers', () => {
  const offers = (bytes, search) => ask(QUERIES.lacking, bytes, { search }).map(({ job, values }) => [job.id, values]);

  it('is the job that adds what a search misses', () => {
    assert.deepEqual(offers(monitor, 'HDR'), [['addHdr', {}]]);
    assert.deepEqual(offers(television, 'freesync'), [['addFreeSync', {}]]);
    assert.deepEqual(offers(panel, 'sound'), [['addAudio', {}]]);
    assert.deepEqual(offers(television, 'Dolby Atmos'), [['addAudio', { format: 'atmos' }]]);
    assert.deepEqual(offers(monitor, '144 Hz'), [['addMode', { mode: '@144' }]]);
    assert.deepEqual(offers(panel, 'range limits'), [['add', { path: 'base.rangeLimits' }]]);
  });

  it('is nothing for what is there', () => {
    for (const search of ['hdr static', 'range limits', 'audio data', '3840x2160', '60 hz', 'gamma', '0x36'])
      assert.deepEqual(offers(television, search), [], search);
  });

  it('is each job that applies, in groups', () => {
    const ids = (bytes) => ask(QUERIES.jobs, bytes).flatMap(({ id, applies }) => (applies ? id : []));
    assert.deepEqual(ids(afterJob(television, 'add', { path: 'displayid' })).sort(), JOBS.map(({ id }) => id).sort());
    assert.ok(ids(panel).includes('addHdr') && !ids(panel).includes('removeAudio'));
    const ungrouped = ask(QUERIES.jobs, television).filter(({ group }) => group === 'Parts');
    assert.deepEqual(
      ungrouped.map(({ id }) => id),
      ['copy', 'add'],
    );
  });

  it('is the name under "name"', () => {
    assert.equal(ask(FIELDS, television).find(({ path }) => path === 'base.productName.text').name, 'Product name');
  });
});
