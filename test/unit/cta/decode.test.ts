import assert from 'node:assert/strict';
import { Edid } from '../../../server/src/core/edid';
import { UserError } from '../../../server/src/core/errors';
import { nodeAt } from '../../../server/src/core/layout';
import { ovtTiming } from '../../../server/src/core/timing/ovt';
import { ridVic } from '../../../server/src/core/timing/rid';
import { horizontalTotal, refreshHz, timingName, verticalTotal } from '../../../server/src/core/timing/timing';
import { allVics, hdmiVicToVic, vicTiming } from '../../../server/src/core/timing/vic';
import { withExtensions } from '../../support/edids';
import { valueAt } from '../../support/tree';
import { base, DTD_1080I, factsOf, withCta } from './support';

function assertValues(dataBlocks, path, expected) {
  const bytes = withCta(dataBlocks);
  const rounded = (value) => (typeof value === 'number' ? Number(value.toFixed(4)) : value);
  const found = Object.keys(expected).map((key) => [key, rounded(valueAt(bytes, `cta.${path}.${key}`))]);
  assert.deepEqual(Object.fromEntries(found), expected);
}

function written(dataBlocks, path, value) {
  const bytes = withCta(dataBlocks);
  const field = nodeAt(new Edid(bytes).root, path);
  field.write(bytes, value);
  return bytes[field.offset];
}

const ctaModes = (dataBlocks, options?) =>
  factsOf(dataBlocks, options).modes.filter(({ source }) => source.offset >= 128);

describe('CTA-861 timings', () => {
  it('every VIC has a rate of the standard', () => {
    assert.equal(allVics().length, 154);
    for (const vic of allVics()) {
      const rate = refreshHz(vicTiming(vic));
      assert.ok(
        [24, 25, 30, 48, 50, 60, 100, 120, 200, 240].some((nominal) => Math.abs(rate / nominal - 1) < 0.002),
        `VIC ${vic}`,
      );
    }
  });

  it('keep pixel repetition and the whole-line fields of VIC 39', () => {
    assert.equal(timingName(vicTiming(21)), '1440×576i at 50 Hz');
    assert.equal(refreshHz(vicTiming(39)), 50);
    assert.deepEqual([0, 128, 192, 220].map(vicTiming), [undefined, undefined, undefined, undefined]);
    assert.deepEqual([0, 1, 4, 5].map(hdmiVicToVic), [undefined, 95, 98, undefined]);
  });

  it('match a resolution id to its VIC by shape and rate', () => {
    assert.deepEqual([ridVic(11, 60), ridVic(12, 60), ridVic(11, 144), ridVic(8, 60)], [97, 107, undefined, undefined]);
  });

  it('follow the OVT formula', () => {
    const totals = (timing) => [horizontalTotal(timing), verticalTotal(timing), timing.clockKHz];
    assert.deepEqual(totals(ovtTiming(3840, 2160, 144)), [4000, 2314, 1_332_864]);
    assert.deepEqual(totals(ovtTiming(2560, 1440, 24)), [2760, 1850, 122_544]);
    assert.throws(() => ovtTiming(1920, 1080, 59.94), UserError);
  });
});

describe('CTA-861 fields', () => {
  it('take bit 7 of a video descriptor as native only for VICs 1 to 64', () => {
    const modes = ctaModes('44 90 c0 c1 61').map(({ vic, native }) => [vic, !!native]);
    assert.deepEqual(modes, [
      [16, true],
      [64, true],
      [193, false],
      [97, false],
    ]);
  });

  it('refuse a VIC that would read back as another', () => {
    assert.equal(written('41 90', 'cta.video.svd[0].vic', 4), 0x84);
    assert.throws(() => written('41 90', 'cta.video.svd[0].vic', 97), /clear that flag/);
    assert.throws(() => written('41 61', 'cta.video.svd[0].vic', 144), /no VICs from 129/);
  });

  it('read the third byte of an audio descriptor by its format', () => {
    const audio = '2c 0f7f07 150750 570601 ff8469';
    assertValues(audio, 'audio.format[0]', { format: 'LPCM', channels: 8, rate192: true, bits24: true });
    assertValues(audio, 'audio.format[1]', { format: 'AC-3', channels: 6, maxBitRate: 640 });
    assertValues(audio, 'audio.format[2]', { format: 'Enhanced AC-3', atmos: true });
    assertValues(audio, 'audio.format[3]', { extendedFormat: 'LPCM 3D Audio', channels: 32, bits16: true });
  });

  it("find HDMI's video details behind the latencies", () => {
    const hdmi = '76 030c00 1200 b8 3c e0 0b0b 1515 d0 27 03 0141 0005 18 10 26';
    assertValues(hdmi, 'hdmi', {
      physicalAddress: '1.2.0.0',
      maxTmds: 300,
      videoLatency: 20,
      interlacedAudioLatency: 40,
      'hdmiVic[0].code': 3,
      topAndBottom: true,
      mask3d: 5,
      'entry3d[0].subsampling': 'horizontal',
      'entry3d[1].svdIndex': 2,
    });
  });

  it('read both forms of the HDMI Forum block alike', () => {
    const expected = { maxTmds: 600, maxFrl: 48, allm: true, vrrMin: 40, vrrMax: 360, dsc: true, dscChunkSize: 36 };
    assertValues('6d d85dc4 01 78 80 60 02 68 68 80 65 23', 'hdmiForum', expected);
    assertValues('ed 79 0000 01 78 80 60 02 68 68 80 65 23', 'hdmiForumSink', expected);
  });

  it('give luminances in cd/m², the minimum as a share of the maximum', () => {
    assertValues('e6 06 05 01 60 40 33', 'hdrStatic', { maxLuminance: 400, maxFrameAverage: 200, minLuminance: 0.16 });
    assert.equal(written('e6 06 05 01 80 40 33', 'cta.hdrStatic.minLuminance', 0.32), 0x33);
  });

  it('read Dolby Vision by its version', () => {
    assertValues('eb 01 46d000 26 10 03 25 7e 73 a4', 'dolbyVision', { maxLuminance: 500, redX: 0.7031, redY: 0.3203 });
    assertValues('eb 01 46d000 48 03 76 82 5e 6d 95', 'dolbyVision', {
      minLuminance: 0,
      greenX: 0.2539,
      blueY: 0.0508,
    });
  });

  it('leave no raw bytes in a Dolby Vision block of version 0', () => {
    const { root } = new Edid(withCta(`f9 01 46d000 ${'00'.repeat(21)}`));
    assert.equal(nodeAt(root, 'cta.dolbyVision.reserved')?.length, 4);
  });

  it("read speaker positions in two's complement", () => {
    assertValues('e8 14 60 00 c0 40 20 21 01', 'speakerLocations', {
      'location[0].x': -1,
      'location[0].z': 0.5,
      'location[1].speaker': 'front right',
    });
  });
});

describe('CTA-861 facts', () => {
  it('count the 4:2:0 map over all video blocks, wherever it stands', () => {
    const marks = (dataBlocks) => ctaModes(dataBlocks).map(({ ycbcr420 }) => ycbcr420);
    assert.deepEqual(marks('e2 0f 04 42 10 00 41 61 e2 0e 66'), [undefined, 'also', 'only']);
    assert.deepEqual(marks('42 60 61 e1 0f'), ['also', 'also']);
  });

  it('count native timings and references from the base block', () => {
    const [vic, detailed] = ctaModes('41 04 e3 0d 82 04', { flags: 'c2', descriptors: DTD_1080I });
    assert.deepEqual([!!vic.preferred, detailed.preferred, detailed.native], [false, true, true]);
  });

  it('expand a video format into its rates', () => {
    const rates = (dataBlocks) => ctaModes(dataBlocks).map(({ timing }) => Math.round(refreshHz(timing)));
    assert.deepEqual(rates('c2 00 08'), [30, 60]);
    assert.deepEqual(rates('c4 02 c8 c6 01'), [24, 48, 50, 60, 100, 120, 144]);
  });

  it("take FreeSync's top rate from the wide field of version 3", () => {
    const range = (dataBlocks) => factsOf(dataBlocks).vrrRanges.map(({ minHz, maxHz }) => [minHz, maxHz]);
    assert.deepEqual(range('68 1a0000 01 01 30 90 00'), [[48, 144]]);
    assert.deepEqual(range('6f 1a0000 03 01 30 f0 00 00 00000000 6801'), [[48, 360]]);
  });

  it('name the HDR formats and the container id', () => {
    assert.deepEqual(factsOf('e3 06 0d 01 e5 01 8b8490 01').hdrFormats, ['HDR10', 'HLG', 'HDR10+']);
    assert.equal(factsOf(`75 5c12ca 03 07 ${'ab'.repeat(16)}`).serials[0].field.key, 'containerId');
  });

  it('include data blocks nested in DisplayID', () => {
    const { facts } = new Edid(withExtensions(base(), '70 20 07 02 00 81 00 04 23 0d0701'));
    assert.deepEqual(
      facts.audioFormats.map(({ name, channels }) => [name, channels]),
      [['LPCM', 6]],
    );
  });
});
