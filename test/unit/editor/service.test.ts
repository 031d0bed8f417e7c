import fc from 'fast-check';
import assert from 'node:assert/strict';
import { toHex } from '../../../server/src/core/bytes';
import { EDIT, FIX, INSPECT, QUERIES } from '../../../server/src/protocol/editor';
import { bytesOf, hdmiEdid, panelEdid, patched, SEED, withExtensions } from '../../support/edids';
import { ask } from './ask';

const CLOCK = 'base.timing[0].pixelClock';
const panel = panelEdid();
const broken = panel.with(54, 0x4c);

describe("the hex editor's requests", () => {
  it('paints each field as one shape, and neighbouring parts in different colours', () => {
    const { paint } = ask(INSPECT, panel);
    assert.equal(paint.length, 128);
    assert.equal(paint.slice(0, 16), 'AaaaaaaaBbCcDddd');
    assert.notEqual(paint[54].toLowerCase(), paint[72].toLowerCase());
  });

  it('lists a finding with its fix, unless it is ignored, and applies the fix', () => {
    const checksum = (params) => ask(INSPECT, broken, params).findings.find(({ code }) => code === 'checksum');
    const finding = checksum({});
    assert.deepEqual(finding.ranges, [{ offset: 127, length: 1 }]);
    assert.equal(checksum({ ignored: ['checksum'] }), undefined);
    const fix = { ...finding, title: finding.fixes[0] };
    assert.equal(ask(FIX, broken, { fix }).hex, toHex(patched(panel, { 54: '4c' })));
    assert.throws(() => ask(FIX, panel, { fix }), /no longer applies/);
  });

  it('follows a path to where its bytes have gone, and edits nothing once they are something else', () => {
    const two = patched(panel, { 72: toHex(panel.subarray(54, 72).with(0, 0x4c)) });
    const { hex, notes } = ask(EDIT, two, { edit: { op: 'set', path: CLOCK, value: 0 } });
    assert.match(notes.join(), /no longer read as "Detailed timing"/);
    const [after, since] = [bytesOf(hex), toHex(two)];
    const second = ask(QUERIES.details, after, { since, target: { path: 'base.timing[1].pixelClock' } });
    assert.deepEqual([second.path, second.ranges[0].offset], [CLOCK, 72]);
    assert.equal(ask(QUERIES.details, after, { since, target: { path: CLOCK } }).ranges[0].offset, 54);
    assert.throws(() => ask(EDIT, after, { since, edit: { op: 'set', path: CLOCK, value: 70 } }), /no longer there/);
  });

  it('misses no block of a partial override, and refuses a job that needs one', () => {
    const [base, absentBlocks] = [hdmiEdid().subarray(0, 128), [1]];
    const errors = (params) => ask(INSPECT, base, params).findings.filter(({ severity }) => severity === 'error');
    assert.ok(errors({}).length);
    assert.deepEqual(errors({ absentBlocks }), []);
    const edit = { op: 'job', job: 'forceRgb', values: {} };
    assert.throws(() => ask(EDIT, base, { absentBlocks, edit }), /needs the whole EDID/);
  });

  it('finds the field at an offset that is searched for', () => {
    const [first] = ask(QUERIES.tree, panel, { open: [], search: '0x37' });
    assert.deepEqual([first.path, first.offset], [CLOCK, 0x37]);
    assert.deepEqual(ask(QUERIES.tree, panel, { open: [], search: '0x7fff' }), []);
  });

  it('works out the fixes of a huge EDID only when asked', () => {
    const huge = withExtensions(hdmiEdid(), ...Array(255).fill('02 03 07 00 42 04 04'));
    const { findings, unlisted } = ask(INSPECT, huge);
    assert.ok(unlisted > 0 && findings.every(({ fixes }) => fixes === undefined));
    const finding = findings.find(({ code }) => code === 'cta/duplicate-vic');
    assert.equal(ask(QUERIES.fixes, huge, { finding }).length, 1);
  });

  it('gives only the rows of unfolded records', () => {
    const paths = (open) => ask(QUERIES.tree, hdmiEdid(), { open, search: '' }).map(({ path }) => path);
    assert.deepEqual(paths(['base.timing[0]']), ['base', 'cta']);
    assert.ok(!paths(['base']).includes(CLOCK));
    assert.ok(paths(['base', 'base.timing[0]']).includes(CLOCK));
  });

  it('finds fields by name first, and also by value', () => {
    const found = (search) => ask(QUERIES.tree, panel, { open: [], search }).map(({ path }) => path);
    assert.equal(found('CLOCK pixel')[0], CLOCK);
    assert.ok(found('1366x768').includes('base.timing[0]'));
    assert.deepEqual(found('no such thing'), []);
  });

  it('describes a field alike by byte and by path', () => {
    const details = ask(QUERIES.details, panel, { target: { offset: 55 } });
    assert.deepEqual(details, ask(QUERIES.details, panel, { target: { path: CLOCK } }));
    assert.deepEqual([details.field.value, details.field.control.unit], [69.3, 'MHz']);
    assert.deepEqual(
      details.structures.map(({ path }) => path),
      ['', 'base', 'base.timing[0]'],
    );
    assert.equal(ask(QUERIES.details, panel, { target: { path: 'base.gone' } }), null);
  });

  it('previews just what the edit then does', () => {
    const edit = { op: 'set', path: CLOCK, value: '70.004' };
    const { changes, notes } = ask(QUERIES.preview, panel, { edit });
    assert.deepEqual(
      changes.map(({ path }) => path),
      [CLOCK, 'base.checksum'],
    );
    assert.deepEqual(ask(EDIT, panel, { edit }), { hex: toHex(patched(panel, { 54: '581b' })), notes });
    assert.match(notes[0], /70(\.00)? MHz/);
  });

  it('selects the record that was added, and knows where a moved one goes', () => {
    const audio = ask(QUERIES.details, hdmiEdid(), { target: { path: 'cta.audio' } }).structures.at(-1);
    for (const [by, offset] of [
      [-1, audio.movesTo[0]],
      [1, audio.movesTo[1]],
    ]) {
      const moved = bytesOf(ask(EDIT, hdmiEdid(), { edit: { op: 'move', path: audio.path, by } }).hex);
      assert.equal(ask(QUERIES.details, moved, { target: { offset, depth: 2 } }).path, audio.path);
    }
    assert.match(
      ask(EDIT, hdmiEdid(), { edit: { op: 'paste', parent: 'cta', clip: audio.clip } }).added,
      /^cta\.audio/,
    );
  });

  it('answers on any bytes', () => {
    const damage = fc.array(fc.tuple(fc.nat(255), fc.nat(255)), { maxLength: 40 });
    fc.assert(
      fc.property(damage, fc.integer({ min: 1, max: 256 }), fc.nat(), (changes, length, pick) => {
        const bytes = changes.reduce((all, [at, value]) => all.with(at, value), hdmiEdid()).subarray(0, length);
        const offset = pick % length;
        assert.match(ask(INSPECT, bytes).paint, new RegExp(`^[a-eur]{${length}}$`, 'i'));
        assert.equal(ask(QUERIES.explain, bytes, { offset }).byte, bytes[offset]);
        assert.equal(ask(QUERIES.explain, bytes, { offset: length }), null);
        const { path, ranges } = ask(QUERIES.details, bytes, { target: { offset } });
        assert.deepEqual(ask(QUERIES.details, bytes, { target: { path } }).ranges, ranges);
        assert.ok(ask(QUERIES.overview, bytes).summary.length);
      }),
      { seed: SEED, numRuns: 200 },
    );
  });
});
