import assert from 'node:assert/strict';
import { toHex } from '../../../server/src/core/bytes';
import { Edid } from '../../../server/src/core/edid';
import { applyEdit } from '../../../server/src/core/jobs/apply';
import { repair } from '../../../server/src/core/rules/repair';
import { refreshHz } from '../../../server/src/core/timing/timing';
import { patched } from '../../support/edids';
import { afterJob, modeNames, notesOfJob } from '../../support/edits';
import { valueAt } from '../../support/tree';
import { cleanly, crowded, has, laptop, linuxModes, linuxOf, monitor, television, virtual } from './support';

const addMode = (bytes, mode) => cleanly(bytes, 'addMode', { mode });
const notesOn = (bytes, mode) => notesOfJob(bytes, 'addMode', { mode });
const timings = (bytes) => new Edid(bytes).facts.detailedModes.map(({ timing }) => timing);

describe('the timing of a new mode', () => {
  it("is a built-in panel's own at another clock, unless a formula is named", () => {
    for (const mode of ['@90 native', '@90', '1920x1080@90']) {
      const [own, added] = timings(addMode(laptop, mode));
      assert.deepEqual(added, { ...own, clockKHz: 207980 }, mode);
    }
    assert.equal(timings(addMode(laptop, '1920x1080@90 rb2'))[1].horizontal.front, 8);
  });

  it('keeps the clock with vblank, says where the lines went, and is added once', () => {
    const bytes = addMode(laptop, '@48 vblank');
    const [own, added] = timings(bytes);
    assert.deepEqual(
      [added.clockKHz, added.horizontal, Math.round(refreshHz(added))],
      [own.clockKHz, own.horizontal, 48],
    );
    assert.match(notesOn(laptop, '@48 vblank'), /porches are 63 and/);
    assert.deepEqual(addMode(bytes, '@48 vblank'), bytes);
    assert.throws(() => addMode(laptop, '@90 vblank'), /only make .* slower/);
  });

  it('has the very rate with exact', () => {
    for (const display of [laptop, virtual]) assert.equal(refreshHz(timings(addMode(display, '@75 exact'))[1]), 75);
  });

  it("is CTA-861's for 23.976 and 59.94", () => {
    assert.match(notesOn(afterJob(monitor, 'removeMode', { mode: '1920x1080@24' }), '1920x1080@23.976'), /as VIC 32/);
    const added = timings(addMode(virtual, '3840x2160@59.94'))[1];
    assert.deepEqual([added.clockKHz, added.horizontal.front], [593410, 176]);
  });
});

describe('the place of a new mode', () => {
  it('is that of a timing which only repeats a code, before the EDID grows', () => {
    const before = crowded({ repeatsVic: true });
    const bytes = addMode(before, '1280x800@90');
    assert.equal(bytes.length, 256);
    assert.deepEqual(modeNames(bytes), [...modeNames(before), '1280×800 at 90 Hz'].sort());
    assert.match(notesOn(before, '1280x800@90'), /To make room, the detailed timing of 1280×720 at 60 Hz went/);
  });

  it('is not that of a timing with repeated pixels, which Linux tells from its code', () => {
    const before = patched(crowded(), { 134: '06', 237: '8c0aa01451f01600267c4300132b21000098' });
    assert.ok(linuxOf(addMode(before, '1280x800@90')).modes.some(({ timing }) => timing.width === 1440));
  });

  it('is a further block with HDMI left in block 1, and the note says why and how to avoid it', () => {
    const bytes = addMode(crowded(), '1280x800@90');
    assert.deepEqual([bytes.length, bytes[128]], [384, 2]);
    assert.ok(linuxModes(bytes).includes('1280×800 at 90 Hz'));
    const notes = notesOn(crowded(), '1280x800@90');
    assert.match(notes, /grew from 256 to 384 bytes, as block 1 .* has 0 free bytes and this needs 18/);
    const smaller = applyEdit(crowded(), { op: 'remove', path: /--remove "(.*)"/.exec(notes)[1] }).bytes;
    assert.equal(addMode(smaller, '1280x800@90').length, 256);
  });

  it('stays a code where 18 bytes cannot hold it, as consoles read no DisplayID', () => {
    const bytes = afterJob(crowded(), 'addMode', { mode: '3840x2160@120' });
    assert.deepEqual([valueAt(bytes, 'cta.video.svd[3].vic'), has(bytes, 'displayid')], [118, false]);
    assert.ok(linuxModes(bytes).includes('3840×2160 at 120 Hz'));
  });

  it('is one that Linux reads, even where an unread one lists the mode', () => {
    const analog = patched(monitor, { 20: '0e' });
    assert.ok(!linuxModes(analog).includes('1280×720 at 50 Hz'));
    assert.ok(linuxModes(addMode(analog, '1280x720@50')).includes('1280×720 at 50 Hz'));
  });
});

describe('what else changes for Linux', () => {
  const continuous = patched(monitor, { 24: '0f' });
  const adaptive = afterJob(laptop, 'addVrr', { range: '40-60' });

  it('is not spoken of where it is nothing', () => {
    assert.doesNotMatch(notesOn(television, '2560x1440@60'), /Linux/);
    assert.doesNotMatch(notesOfJob(monitor, 'removeMode', { mode: '1280x720' }), /Linux/);
  });

  it('is named where the VRR range widens with the limits', () => {
    assert.match(notesOn(adaptive, '@90'), /For Linux, the VRR range goes from 40–60 Hz to 40–90 Hz\./);
  });

  it('leaves no inferred mode after keeping one, nor one of a size that was removed', () => {
    assert.ok(linuxModes(continuous).includes('1024×768 at 60 Hz'));
    assert.deepEqual(linuxModes(afterJob(continuous, 'keepMode', { mode: '1920x1080@60' })), ['1920×1080 at 60 Hz']);
    assert.ok(!linuxModes(afterJob(continuous, 'removeMode', { mode: '1024x768' })).includes('1024×768 at 60 Hz'));
  });

  it('leaves Linux a mode where the one to keep was in a listing that it ignores', () => {
    const kept = afterJob(patched(monitor, { 20: '0e' }), 'keepMode', { mode: '1280x720@50' });
    assert.deepEqual(linuxModes(kept), ['1280×720 at 50 Hz']);
  });

  it('starts in the kept mode where texts fill the base block ahead of its timing', () => {
    const name = `000000fc00${'41'.repeat(13)}`;
    const backwards = patched(monitor, { 54: name.repeat(3) + toHex(monitor.subarray(54, 72)) });
    assert.deepEqual(linuxModes(afterJob(backwards, 'keepMode', { mode: '1280x720@50' })), ['1280×720 at 50 Hz']);
  });

  it('keeps the stated VRR range through all fixes, though a slower mode is listed', () => {
    const freeSync = afterJob(afterJob(virtual, 'addFreeSync', { range: '48-60' }), 'addMode', {
      mode: '1920x1080@24',
    });
    const ignored = applyEdit(freeSync, { op: 'set', path: 'base.features.continuousFrequency', value: false }).bytes;
    assert.deepEqual(linuxOf(repair(ignored, { all: true, unsafe: true }).bytes).vrrHz.value, [48, 60]);
  });

  it('is named for the removal of a block', () => {
    assert.match(
      applyEdit(monitor, { op: 'remove', path: 'cta.hdmi' }).notes.join(),
      /For Linux, .*HDMI goes from yes to no/,
    );
  });

  it('is named for fixes, but not for a checksum', () => {
    const uncounted = patched(monitor, { 126: '00' });
    const { bytes, notes } = repair(uncounted, { rules: ['edid/extension-count'], choice: 1 });
    assert.ok(linuxOf(bytes).hdmi);
    assert.match(notes.join(), /^For Linux, it gains .*HDMI goes from no to yes/);
    assert.deepEqual(repair(monitor.with(255, monitor[255] ^ 1), { all: true }).notes, []);
  });
});
