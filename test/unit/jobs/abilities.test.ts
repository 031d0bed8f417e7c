import assert from 'node:assert/strict';
import { sealChangedBlocks } from '../../../server/src/core/checksums';
import { toHex } from '../../../server/src/core/bytes';
import { applyEdits } from '../../../server/src/core/jobs/apply';
import { HARDWARE_WARNING } from '../../../server/src/core/jobs/job-draft';
import { open } from '../../../server/src/library';
import { patched } from '../../support/edids';
import { afterJob, edited, modeNames, notesOfJob } from '../../support/edits';
import { valueAt } from '../../support/tree';
import { cleanly, dvi, has, laptop, linuxModes, linuxOf, monitor, summaryOf, television, virtual } from './support';

const analog = patched(monitor, { 20: '0e' });

describe('adding HDR', () => {
  it('gives PQ, BT.2020 and 10 bits on each connector', () => {
    for (const display of [monitor, dvi, virtual]) {
      const bytes = cleanly(display, 'addHdr', { max: '800' });
      assert.deepEqual(linuxOf(bytes).hdrCurves.value, ['PQ']);
      assert.ok(linuxOf(bytes).bitsPerColor.value >= 10);
      assert.equal(valueAt(bytes, 'cta.colorimetry.bt2020Rgb'), true);
      assert.equal(!!linuxOf(bytes).hdmi, display !== virtual);
      assert.deepEqual(linuxModes(bytes), linuxModes(display));
    }
  });

  it('states the luminances that Linux needs, and keeps a full-frame one of the display', () => {
    const figures = (bytes) => ['maxLuminance', 'maxFrameAverage'].map((key) => valueAt(bytes, `cta.hdrStatic.${key}`));
    const bytes = afterJob(monitor, 'addHdr', { max: '400' });
    assert.deepEqual(figures(bytes), [400, 400]);
    assert.ok(has(bytes, 'cta.hdrStatic.minLuminance'));
    assert.deepEqual(figures(afterJob(bytes, 'addHdr', { max: '800' })), [800, 800]);
    assert.deepEqual(figures(afterJob(television, 'addHdr', { max: '1600' })), [1600, 400]);
    assert.match(notesOfJob(television, 'addHdr', { max: '1600' }), /full-frame luminance stays at 400/);
  });

  it('is refused where it has no effect', () => {
    assert.throws(() => afterJob(analog, 'addHdr', { max: '800' }), /no effect.*analog/);
    assert.throws(() => afterJob(afterJob(monitor, 'addHdr', { max: '800' }), 'addHdr', { max: '800' }), /already/);
  });
});

describe('adding VRR', () => {
  it('uses the HDMI Forum block on HDMI, which it adds or lengthens', () => {
    for (const display of [monitor, television]) {
      assert.deepEqual(summaryOf(cleanly(display, 'addVrr', { range: '40-120' })).vrrHz, [40, 120]);
      assert.deepEqual(summaryOf(cleanly(display, 'vrr', { min: '48', max: '120' })).vrrHz, [48, 120]);
    }
  });

  it('uses the range limits on DisplayPort, and lets Linux infer no mode from them', () => {
    for (const display of [laptop, virtual]) {
      const bytes = cleanly(display, 'addVrr', { range: '40 to 60 Hz' });
      assert.deepEqual(linuxOf(bytes).vrrHz.value, [40, 60]);
      assert.deepEqual(linuxModes(bytes), linuxModes(display));
    }
  });

  it('is refused where no source would use the range', () => {
    assert.throws(() => afterJob(dvi, 'addVrr', { range: '40-60' }), /DVI or LVDS/);
    assert.throws(() => afterJob(laptop, 'addVrr', { range: '55-60' }), /over 10 Hz/);
    assert.throws(() => afterJob(laptop, 'addVrr', { range: '90-120' }), /add a faster mode first/);
    assert.throws(() => afterJob(television, 'addVrr', { range: '50-120' }), /48 Hz or below/);
    assert.throws(() => afterJob(television, 'addVrr', { range: 'fast' }), /not a range/);
  });

  it('offers FreeSync over a range, past 255 Hz too, or over that of HDMI VRR', () => {
    const rangeOf = (bytes, range) => summaryOf(cleanly(bytes, 'addFreeSync', { range })).freeSyncHz;
    assert.deepEqual(rangeOf(television, '48-60'), [48, 60]);
    assert.deepEqual(rangeOf(virtual, '48-360'), [48, 360]);
    assert.deepEqual(rangeOf(afterJob(television, 'addVrr', { range: '40-120' }), 'hdmi'), [40, 120]);
    assert.throws(() => rangeOf(television, 'hdmi'), /no HDMI VRR range/);
  });
});

describe('adding sound', () => {
  it('makes a DVI display an HDMI one, and leaves DisplayPort as it is', () => {
    const [hdmi, displayPort] = [dvi, virtual].map((bytes) => linuxOf(cleanly(bytes, 'addAudio', { format: 'lpcm' })));
    assert.deepEqual([hdmi.hdmi, hdmi.audio, displayPort.hdmi, displayPort.audio].map(Boolean), [
      true,
      true,
      false,
      true,
    ]);
  });

  it('offers Atmos and DTS:X in the formats that carry them', () => {
    assert.match(toHex(cleanly(monitor, 'addAudio', { format: 'Dolby Atmos' })), /090707150750570601677f01/);
    assert.match(toHex(cleanly(monitor, 'addAudio', { format: 'DTS:X' })), /0907073d06c05f7e03/);
  });
});

describe('the link', () => {
  it('is raised with the HDMI Forum block and scrambling, and no mode is added', () => {
    const bytes = cleanly(monitor, 'link', { rate: 'HDMI 2.1' });
    assert.equal(linuxOf(bytes).maxTmdsMHz.value, 600);
    assert.deepEqual([valueAt(bytes, 'cta.hdmiForum.scdc'), valueAt(bytes, 'cta.hdmiForum.maxFrl')], [true, 48]);
    assert.deepEqual(modeNames(bytes), modeNames(monitor));
  });

  it('is lowered with 4K60 left in 4:2:0, and a first timing that fits', () => {
    const { maxTmdsMHz, modes } = linuxOf(cleanly(television, 'link', { rate: 'hdmi1.4' }));
    assert.equal(maxTmdsMHz.value, 340);
    assert.equal(modes[0].timing.clockKHz, 297000);
    const tooFast = modes.filter(({ timing }) => timing.clockKHz > 340000);
    assert.deepEqual([...new Set(tooFast.map(({ ycbcr420 }) => ycbcr420))], ['only']);
  });

  it('is refused for DisplayPort, and where it is stated already', () => {
    assert.throws(() => afterJob(virtual, 'link', { rate: 'hdmi2.0' }), /outside the EDID/);
    assert.throws(() => afterJob(television, 'link', { rate: 'hdmi2.0' }), /already/);
  });

  it('changes connector and back with its modes, HDR, sound and VRR', () => {
    const before = afterJob(afterJob(television, 'addMode', { mode: '1920x1080@120' }), 'addVrr', { range: '40-120' });
    const displayPort = cleanly(before, 'connector', { to: 'displayport' });
    assert.deepEqual([linuxOf(displayPort).hdmi, linuxOf(displayPort).vrrHz.value], [undefined, [40, 120]]);
    const hdmi = cleanly(displayPort, 'connector', { to: 'hdmi' });
    for (const key of ['version', 'vrrHz', 'hdrMaxNits', 'audioChannels'])
      assert.deepEqual(summaryOf(hdmi)[key], summaryOf(before)[key], key);
    assert.equal(linuxOf(hdmi).maxTmdsMHz.value, 595);
    assert.deepEqual(modeNames(hdmi), modeNames(before));
  });
});

describe('caps', () => {
  it('leave just the modes within them, and lower the limits and the link', () => {
    const bytes = cleanly(television, 'maxMode', { mode: '1920x1080@60' });
    const within = linuxModes(television).filter((name) => !name.startsWith('3840'));
    assert.deepEqual(linuxModes(bytes).sort(), within.sort());
    assert.deepEqual([summaryOf(bytes).rangeLimits.maxClockMHz, linuxOf(bytes).maxTmdsMHz.value], [150, 225]);
  });

  it('take a clock or a rate alone', () => {
    const bytes = cleanly(television, 'maxClock', { clock: '165' });
    assert.deepEqual([linuxModes(bytes)[0], linuxOf(bytes).maxTmdsMHz.value], ['1920×1080 at 60 Hz', 165]);
    assert.equal(summaryOf(bytes).rangeLimits.maxClockMHz, 150);
    assert.equal(linuxModes(afterJob(television, 'maxMode', { mode: '@30' }))[0], '3840×2160 at 30 Hz');
  });

  it('hold for the modes that Linux infers', () => {
    const continuous = edited(patched(monitor, { 24: '0f' }), {
      op: 'set',
      path: 'base.rangeLimits.maxVertical',
      value: 76,
    });
    const isFast = (name) => /at 7\d Hz/.test(name);
    assert.ok(linuxModes(continuous).some(isFast));
    assert.ok(!linuxModes(cleanly(continuous, 'maxMode', { mode: '@60' })).some(isFast));
  });

  it('leave DisplayID with a timing', () => {
    const wide = afterJob(virtual, 'addMode', { mode: '5120x1440@60' });
    const unmarked = applyEdits(wide, [{ op: 'remove', path: 'displayid.typeI.timing[0]' }]).bytes;
    assert.ok(has(cleanly(unmarked, 'maxMode', { mode: '1920x1080' }), 'displayid.typeI.timing[0]'));
  });

  it('are refused where they would change nothing, or leave nothing', () => {
    assert.throws(() => afterJob(monitor, 'maxMode', { mode: '3840x2160' }), /no mode of the EDID is above/);
    assert.throws(() => afterJob(laptop, 'maxClock', { clock: '50' }), /none of its modes/);
  });
});

describe('a short or odd block', () => {
  it('is named as the cause where a field to be set lies past its end', () => {
    const edit = { op: 'set', path: 'cta.hdmiForum.vrrMin', value: '48' };
    assert.throws(() => edited(television, edit), /HDMI Forum data block ends before the field/);
  });

  it('gets the highest clock that EDID 1.4 requires', () => {
    const unstated = edited(monitor, { op: 'set', path: 'base.rangeLimits.maxClock', value: 'code 0' });
    assert.equal(valueAt(cleanly(unstated, 'connector', { to: 'displayport' }), 'base.rangeLimits.maxClock'), 150);
  });

  it('keeps the sign of a read that broke off, though it moves', () => {
    const broken = Uint8Array.from(monitor).fill(0xff, 240);
    const moved = Uint8Array.of(...monitor, ...broken.subarray(128).with(3, 0));
    assert.throws(() => sealChangedBlocks(broken, moved), /the read broke off/);
  });
});

describe('copying from another EDID', () => {
  const copy = (bytes, part, from) => cleanly(bytes, 'copy', { part, from: toHex(from) });
  const receiver = afterJob(afterJob(monitor, 'addAudio', { format: 'lpcm:8' }), 'addAudio', { format: 'atmos' });

  it('takes sound and leaves the picture', () => {
    const bytes = copy(television, 'audio', receiver);
    assert.equal(summaryOf(bytes).audioChannels, 8);
    assert.deepEqual(copy(bytes, 'audio', television), television);
    assert.throws(() => copy(television, 'audio', laptop), /offers no sound/);
    assert.throws(() => copy(bytes, 'audio', receiver), /already/);
  });

  it('takes modes into one new block, where the fastest has no code', () => {
    const donor = afterJob(monitor, 'addMode', { mode: '2560x1440@60' });
    assert.equal(copy(afterJob(dvi, 'serial', { text: 'A' }), 'modes', donor).length, 256);
  });

  it('takes HDR with the depth that it needs, and modes with the link that they need', () => {
    const bytes = copy(monitor, 'hdr, modes', television);
    assert.equal(linuxOf(bytes).maxTmdsMHz.value, 600);
    assert.deepEqual(linuxOf(bytes).hdrCurves.value, ['PQ', 'HLG']);
    assert.equal(valueAt(bytes, 'cta.hdmi.deepColor30'), true);
    assert.deepEqual(modeNames(bytes), modeNames(television));
  });

  it('takes an identity, without a mark that its own version lacks', () => {
    const bytes = copy(monitor, 'identity', patched(virtual, { 8: '0443 3412', 16: 'ff' }));
    const { manufacturer, productCode, name } = summaryOf(bytes);
    assert.deepEqual([manufacturer, productCode, name, bytes[16]], ['ABC', 0x1234, 'Virtual', 0]);
  });

  it('takes a block by its path', () => {
    assert.equal(summaryOf(copy(virtual, 'cta.hdrStatic', television)).hdrMaxNits, summaryOf(television).hdrMaxNits);
    assert.throws(() => copy(virtual, 'cta.nothing', television), /neither a block/);
  });

  it('takes a file in any form, in the library', () => {
    const expected = copy(television, 'audio', receiver);
    for (const from of [receiver, toHex(receiver, ' '), Buffer.from(toHex(receiver))])
      assert.deepEqual(open(television).job('copy', { part: 'audio', from }).edids[0].bytes, expected);
    assert.throws(() => open(television).job('copy', { part: 'audio', from: new Uint8Array(256) }), /Every byte is 00/);
  });
});

describe('adding a block by its path', () => {
  it('makes the CTA-861 block that it needs, and is undone by removing it', () => {
    assert.ok(has(cleanly(virtual, 'add', { path: 'cta.hdrStatic' }), 'cta.hdrStatic'));
    const added = cleanly(monitor, 'add', { path: 'cta.freeSync' });
    assert.deepEqual(applyEdits(added, [{ op: 'remove', path: 'cta.freeSync' }]).bytes, monitor);
  });

  it('refuses a second of a kind, and names what there is', () => {
    assert.throws(() => afterJob(television, 'add', { path: 'cta.hdrStatic' }), /only one/);
    assert.throws(() => afterJob(television, 'add', { path: 'cta.hdr' }), /cta takes .*hdrStatic/);
  });
});

describe('the warning about hardware', () => {
  it('comes once for several jobs, and not for a cap', () => {
    const { notes } = applyEdits(monitor, [
      { op: 'job', job: 'addHdr', values: { max: '800' } },
      { op: 'job', job: 'addMode', values: { mode: '1920x1080@50 rb' } },
    ]);
    assert.equal(notes.filter((note) => note === HARDWARE_WARNING).length, 1);
    assert.ok(!notesOfJob(television, 'maxClock', { clock: '165' }).includes(HARDWARE_WARNING));
  });
});
