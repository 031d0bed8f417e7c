import assert from 'node:assert/strict';
import { Edid } from '../../../server/src/core/edid';
import { templateEdid, TEMPLATES } from '../../../server/src/core/edits/templates';
import { preferredMode } from '../../../server/src/core/facts/modes';
import { nodeAt } from '../../../server/src/core/layout';
import { timingName } from '../../../server/src/core/timing/timing';
import { hdmiEdid, panelEdid, withExtensions } from '../../support/edids';
import { afterJob, changedOffsets, ctaHex, edited, modeNames, notesOfJob } from '../../support/edits';
import { valueAt } from '../../support/tree';
import { faults, has, monitor, summaryOf, television, virtual } from './support';

const preferred = (bytes) => timingName(preferredMode(new Edid(bytes).facts).timing);
const addMode = (bytes, mode) => afterJob(bytes, 'addMode', { mode });

describe('templates', () => {
  for (const { id } of TEMPLATES) it(`${id} breaks no rule`, () => assert.deepEqual(faults(templateEdid(id)), []));
});

describe('colour jobs', () => {
  it('force RGB in every block, and leave the modes', () => {
    const bytes = afterJob(television, 'forceRgb');
    for (const path of [
      'cta.ycbcr444',
      'cta.ycbcr422',
      'cta.hdmi.deepColorYcbcr444',
      'cta.hdmiForum.deepColor30Ycbcr420',
    ]) {
      assert.deepEqual([valueAt(television, path), valueAt(bytes, path)], [true, false], path);
    }
    assert.ok(!has(bytes, 'cta.ycbcr420Map'));
    assert.deepEqual(modeNames(bytes), modeNames(television));
    assert.deepEqual(bytes.subarray(0, 128), television.subarray(0, 128));
    assert.match(notesOfJob(bytes, 'forceRgb'), /^Force RGB: it is so already/);
  });

  it('drop 4:2:0 alone, and name the modes that go with it', () => {
    const only420 = withExtensions(monitor, ctaHex('30', [[7, '0e 61']]));
    assert.equal(valueAt(afterJob(only420, 'drop420'), 'cta.ycbcr444'), true);
    assert.match(notesOfJob(only420, 'drop420'), /3840×2160 at 60 Hz/);
  });
});

describe('adding a mode', () => {
  it('uses a free descriptor, and widens the range limits just enough', () => {
    const bytes = addMode(monitor, '1920x1080@72');
    assert.equal(valueAt(bytes, 'base.timing[1].hActive'), 1920);
    assert.deepEqual(summaryOf(bytes).rangeLimits, { verticalHz: [23, 72], horizontalKHz: [26, 81], maxClockMHz: 170 });
    assert.equal(preferred(bytes), '1920×1080 at 60 Hz');
  });

  it('uses a VIC where there is one', () => {
    assert.equal(valueAt(addMode(monitor, '1920x1080@25'), 'cta.video.svd[9].vic'), 33);
  });

  it('stores a modeline exactly', () => {
    const bytes = addMode(
      virtual,
      'Modeline "1600x1200_50" 132.25 1600 1704 1872 2144 1200 1203 1207 1238 -hsync +vsync',
    );
    const values = ['pixelClock', 'hFront', 'hSync', 'hBlank', 'vFront', 'vSync', 'vBlank', 'vSyncPolarity'];
    assert.deepEqual(
      values.map((key) => valueAt(bytes, `base.timing[1].${key}`)),
      [132.25, 104, 168, 544, 3, 4, 38, 'positive'],
    );
  });

  it('makes a conformant DisplayID block past 4095 pixels or 655.35 MHz', () => {
    for (const mode of ['5120x1440@60', '2560x1440@200']) {
      const bytes = addMode(virtual, mode);
      assert.ok(has(bytes, 'displayid.typeI.timing[1]'), mode);
      assert.deepEqual(faults(bytes), [], mode);
    }
  });

  it('continues a full DisplayID block in another, without describing the product twice', () => {
    const modes = [60, 61, 62, 63, 64, 65].map((rate) => `5120x1440@${rate}`);
    const bytes = modes.reduce(addMode, virtual);
    assert.ok(has(bytes, 'displayid[1]'));
    assert.deepEqual(faults(bytes), []);
    assert.equal(modeNames(bytes).filter((name) => name.startsWith('5120')).length, modes.length);
  });

  it('warns where the link is too slow, and adds nothing twice', () => {
    assert.match(notesOfJob(monitor, 'addMode', { mode: '2560x1440@60' }), /HDMI input takes 150 MHz/);
    assert.deepEqual(addMode(monitor, '1280x720@60'), monitor);
  });

  it('refuses what is no mode', () => {
    assert.throws(() => addMode(monitor, '1920x1080'), /needs a refresh rate/);
    assert.throws(() => addMode(monitor, '1920x1080@60 fast'), /no timing formula/);
    assert.throws(() => addMode(monitor, 'vic 150'), /not defined/);
  });
});

describe('removing and preferring modes', () => {
  it('removes a mode from every list', () => {
    const bytes = afterJob(television, 'removeMode', { mode: '3840x2160@30' });
    assert.deepEqual(
      modeNames(bytes),
      modeNames(television).filter((name) => name !== '3840×2160 at 30 Hz'),
    );
    assert.equal(valueAt(bytes, 'cta.hdmi.hdmiVicCount'), 2);
  });

  it('hands the first timing to the largest mode left, and never leaves none', () => {
    assert.equal(preferred(afterJob(television, 'removeMode', { mode: '3840x2160' })), '1920×1080 at 60 Hz');
    assert.throws(() => afterJob(panelEdid(), 'removeMode', { mode: '1366x768' }), /no other can take its place/);
  });

  it('names the rates that there are when the one asked for is not', () => {
    assert.throws(
      () => afterJob(monitor, 'removeMode', { mode: '1280x720@75' }),
      /1280×720 at 60 Hz and 1280×720 at 50 Hz/,
    );
  });

  it('makes a mode preferred and loses none', () => {
    const bytes = afterJob(virtual, 'preferMode', { mode: '1920x1080@60' });
    assert.equal(preferred(bytes), '1920×1080 at 60 Hz');
    assert.deepEqual(modeNames(bytes), modeNames(virtual));
    assert.equal(valueAt(bytes, 'base.features.preferredIsNative'), false);
  });

  it('leaves DisplayID with a preferred timing', () => {
    const wide = addMode(virtual, '5120x1440@60');
    for (const [job, mode] of [
      ['preferMode', '1920x1080@60'],
      ['keepMode', '1920x1080@60'],
      ['removeMode', '2560x1440'],
    ]) {
      assert.ok(!faults(afterJob(wide, job, { mode })).includes('displayid/no-preferred-timing'), job);
    }
  });

  it('keeps a single mode', () => {
    assert.deepEqual(modeNames(afterJob(television, 'keepMode', { mode: '1280x720@50' })), ['1280×720 at 50 Hz']);
  });
});

describe('facts with several copies', () => {
  const gaming = withExtensions(
    virtual,
    ctaHex('00', [
      [3, 'd85dc4 01 78 80 00 00 30 90'],
      [3, '1a0000 02 03 30 90 00 04 60 20 60 20'],
      [7, '06 05 01 60 60 20'],
    ]),
  );

  it('sets the VRR range in each', () => {
    const { vrrHz, freeSyncHz, rangeLimits } = summaryOf(afterJob(gaming, 'vrr', { min: '40', max: '165' }));
    assert.deepEqual(
      [vrrHz, freeSyncHz, rangeLimits.verticalHz],
      [
        [40, 165],
        [40, 165],
        [40, 165],
      ],
    );
    assert.throws(() => afterJob(gaming, 'vrr', { max: '30' }), /minimum must be below the maximum/);
    assert.throws(() => afterJob(panelEdid(), 'vrr', { min: '40' }), /no VRR range/);
  });

  it('sets the peak luminance in each, and keeps the black level', () => {
    const bytes = afterJob(gaming, 'hdr', { max: '800' });
    assert.deepEqual(
      [valueAt(bytes, 'cta.hdrStatic.maxLuminance'), valueAt(bytes, 'cta.freeSync.maxLuminance')],
      [800, 800],
    );
    const blacks = [gaming, bytes].map((of) => valueAt(of, 'cta.hdrStatic.minLuminance'));
    assert.ok(Math.abs(blacks[1] / blacks[0] - 1) < 0.05, String(blacks));
  });

  it('lengthens an HDR block that has no luminance, moving a timing out of a full block', () => {
    const timings = [
      '1280x720@51',
      '1280x720@52',
      '1280x720@53',
      '1280x720@54',
      '1280x720@55',
      '1280x720@56',
      '1280x720@57',
    ];
    const full = timings.reduce(
      addMode,
      withExtensions(
        virtual,
        ctaHex('00', [
          [7, '06 05 01'],
          [2, '01 02 03 04 05 06 07 10 11 12'],
        ]),
      ),
    );
    const bytes = afterJob(full, 'hdr', { max: '400' });
    assert.equal(summaryOf(bytes).hdrMaxNits, 400);
    assert.deepEqual(modeNames(bytes), modeNames(full));
  });

  it('copies HDR metadata out of DisplayID', () => {
    const nested = withExtensions(virtual, '70 20 0e 02 00 81 00 0b e3058000 e6060501606020');
    const bytes = afterJob(nested, 'copyHdr');
    assert.deepEqual(
      [valueAt(bytes, 'cta.hdrStatic.maxLuminance'), valueAt(bytes, 'cta.colorimetry.bt2020Rgb')],
      [400, true],
    );
    assert.throws(() => afterJob(virtual, 'copyHdr'), /no DisplayID block/);
  });

  it('sets the size and the name in the base block and in DisplayID', () => {
    const both = addMode(virtual, '5120x1440@60');
    const bytes = afterJob(afterJob(both, 'size', { size: '708x398' }), 'name', { name: 'A longer name' });
    const { sizes, names } = new Edid(bytes).facts;
    assert.deepEqual(
      sizes.map(({ widthMm }) => widthMm),
      [710, 708],
    );
    assert.equal(valueAt(bytes, 'base.timing[0].heightMm'), 398);
    assert.deepEqual(new Set(names.map(({ text }) => text)), new Set(['A longer name']));
    assert.deepEqual(faults(bytes), []);
    assert.throws(() => afterJob(both, 'name', { name: 'Far too long a name' }), /up to 13/);
  });
});

describe('serial numbers', () => {
  it('sets bytes 12 to 15 alone', () => {
    assert.deepEqual(
      changedOffsets(hdmiEdid(), afterJob(hdmiEdid(), 'serial', { number: '0x12345678' })),
      [12, 13, 14, 15, 127],
    );
  });

  it('strips numbers, strings and container ids', () => {
    const withId = edited(afterJob(hdmiEdid(), 'serial', { number: '7' }), {
      op: 'paste',
      parent: 'cta',
      clip: { family: 'cta-data-block', name: 'Microsoft', hex: `755c12ca0342${'ab'.repeat(16)}` },
    });
    assert.equal(new Edid(withId).facts.serials.length, 3);
    assert.deepEqual(new Edid(afterJob(withId, 'stripSerial')).facts.serials, []);
  });
});

describe('audio', () => {
  it('adds surround LPCM with its speakers', () => {
    const bytes = afterJob(monitor, 'addAudio', { format: 'LPCM:8' });
    assert.equal(summaryOf(bytes).audioChannels, 8);
    assert.equal(nodeAt(new Edid(bytes).root, 'cta.speakers').byte(1), 0x4f);
  });

  it('removes what it added, or all audio', () => {
    assert.deepEqual(
      afterJob(afterJob(monitor, 'addAudio', { format: 'E-AC3' }), 'removeAudio', { format: 'eac3' }),
      monitor,
    );
    const silent = afterJob(monitor, 'removeAudio', { format: 'all' });
    assert.deepEqual([summaryOf(silent).audioChannels, valueAt(silent, 'cta.basicAudio')], [null, false]);
  });
});
