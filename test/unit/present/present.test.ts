import assert from 'node:assert/strict';
import { Edid } from '../../../server/src/core/edid';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { changeText, diffEdids } from '../../../server/src/core/present/diff';
import { explainByte } from '../../../server/src/core/present/explain';
import { displayTitle, overview } from '../../../server/src/core/present/overview';
import { calculateTiming } from '../../../server/src/core/timing/calculator';
import { modeline, parseModeline } from '../../../server/src/core/timing/modeline';
import { panelEdid, patched } from '../../support/edids';
import { afterJob, edited } from '../../support/edits';

const television = templateEdid('hdmi-4k-hdr');
const changes = (a, b) =>
  diffEdids(new Edid(a), new Edid(b))
    .filter(({ derived }) => !derived)
    .map(changeText);

describe('explaining a byte', () => {
  const edid = new Edid(panelEdid());

  it('derives a value from its bytes, and shows the whole mode', () => {
    const { fields, mode } = explainByte(edid, 54);
    assert.equal(fields[0].derivation, 'low byte first: 0x1B12 = 6930; 6930 ÷ 100 = 69.30 MHz');
    assert.deepEqual(mode.rows[0], ['Horizontal', '1366', '48', '32', '10', '1456', '−']);
  });

  it('gives each field of a shared byte its bits, and all their bytes', () => {
    const { fields, ranges } = explainByte(edid, 58);
    assert.deepEqual(
      fields.map(({ bits }) => bits.map(({ pattern }) => pattern)),
      [
        ['0101 ····', '0101 0110'],
        ['···· 0000', '0101 1010'],
      ],
    );
    assert.deepEqual(ranges, [{ offset: 56, length: 3 }]);
    assert.deepEqual(explainByte(edid, 56).ranges, [
      { offset: 56, length: 1 },
      { offset: 58, length: 1 },
    ]);
  });
});

describe('the overview', () => {
  it('names a panel by its text strings', () => {
    assert.equal(displayTitle(new Edid(panelEdid())), 'AUO B116XAK01.0 · 1366×768 at 60.02 Hz');
  });

  it('says what a television can do', () => {
    const lines = Object.fromEntries(overview(new Edid(television)).map(({ label, text }) => [label, text]));
    assert.equal(lines.HDR, 'HDR10 and HLG, up to 993 cd/m²');
    assert.match(lines.Link, /^14\.26 Gbit\/s .* needs HDMI 2\.0; it takes 600 MHz/);
  });
});

describe('the diff', () => {
  it('shows a changed field', () => {
    assert.deepEqual(changes(panelEdid(), patched(panelEdid(), { 23: '8c' })), ['~ base.gamma  Gamma: 2.20 → 2.40']);
  });

  it('shows a removed entry alone, though all after it have shifted', () => {
    const lines = changes(television, edited(television, { op: 'remove', path: 'cta.video.svd[6]' }));
    assert.equal(lines.length, 1);
    assert.match(lines[0], /^- cta\.video\.svd\[6\] .*VIC 31/);
  });

  it('says which mode a changed field belongs to', () => {
    assert.deepEqual(changes(panelEdid(), patched(panelEdid(), { 62: '20' })), [
      '~ base.timing[0].hFront  Horizontal front porch (1366×768 at 60.02 Hz): 48 pixels → 32 pixels',
    ]);
  });

  it("names the 4:2:0 map's flags by their modes, and lists none that merely shifted", () => {
    const unmarked = edited(television, { op: 'set', path: 'cta.ycbcr420Map.svd1', value: false });
    assert.match(changes(television, unmarked).join(), /^[^,]*4:2:0 for VIC 96: 3840×2160 at 50 Hz, 16:9: yes → no$/);
    const moved = changes(television, edited(television, { op: 'move', path: 'cta.video.svd[1]', by: 1 }));
    assert.deepEqual(
      moved.filter((line) => line.includes('420')),
      [],
    );
  });

  it('matches moved data blocks and extension blocks', () => {
    assert.match(
      changes(television, edited(television, { op: 'move', path: 'cta.hdmi', by: -1 })).join('\n'),
      /^> [^\n]+$/,
    );
    const two = afterJob(afterJob(templateEdid('virtual'), 'addAudio', { format: 'lpcm' }), 'addMode', {
      mode: '5120x1440@60',
    });
    assert.match(changes(two, edited(two, { op: 'move', path: 'displayid', by: -1 })).join('\n'), /^> [^\n]+$/);
  });

  it('misses no changed bit', () => {
    for (let offset = 0; offset < television.length; offset++) {
      const other = new Uint8Array(television);
      other[offset] ^= 1 << (offset % 8);
      assert.ok(diffEdids(new Edid(television), new Edid(other)).length, `byte ${offset}`);
    }
  });
});

describe('the timing calculator', () => {
  it("gives the standards' figures", () => {
    const lines = ['1920x1080@60', '1920x1080@60 cvt', '1920x1080@60 CVT-RB', '1920×1080i@60'].map((text) =>
      modeline(calculateTiming(text)),
    );
    assert.deepEqual(lines, [
      'Modeline "1920x1080_60.00" 148.5 1920 2008 2052 2200 1080 1084 1089 1125 +HSync +VSync',
      'Modeline "1920x1080_59.96" 173 1920 2048 2248 2576 1080 1083 1088 1120 -HSync +VSync',
      'Modeline "1920x1080_59.93" 138.5 1920 1968 2000 2080 1080 1083 1088 1111 +HSync -VSync',
      'Modeline "1920x1080i_60.00" 74.25 1920 2008 2052 2200 1080 1084 1094 1125 +HSync +VSync Interlace',
    ]);
    for (const line of lines) assert.equal(modeline(parseModeline(line)), line);
  });

  it('refuses a modeline that an EDID cannot hold', () => {
    assert.throws(() => calculateTiming('148.5 1920 1900 2052 2200 1080 1084 1089 1125'), /must rise/);
    assert.throws(() => calculateTiming('12.5 320 336 384 400 200 204 205 225 doublescan'), /doublescan/);
  });
});

describe('the link in the overview', () => {
  const linkOf = (bytes) => overview(new Edid(bytes)).find(({ label }) => label === 'Link').text;

  it('names HDMI alone for a television', () => {
    assert.match(linkOf(television), /needs HDMI [\d.]+; it takes 600 MHz TMDS/);
  });

  it('names DisplayPort too where the base block states it', () => {
    const monitor = patched(television, { 19: '04 a5' });
    assert.match(linkOf(monitor), /needs HDMI [\d.]+ or DisplayPort HBR2; over HDMI it takes 600 MHz TMDS/);
  });
});
