import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Edid } from '../../../server/src/core/edid';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { summarize } from '../../../server/src/core/facts/summary';
import { displayTitle, overview } from '../../../server/src/core/present/overview';
import { reportLines } from '../../../server/src/core/present/report';
import { bytesOf, FIXTURES, panelEdid, PANELS, patched, withExtensions } from '../../support/edids';
import { ctaHex } from '../../support/edits';

const fixture = (name) => bytesOf(readFileSync(join(FIXTURES, 'summary', `${name}.edid`), 'utf8'));
const linesOf = (bytes) => Object.fromEntries(overview(new Edid(bytes)).map(({ label, text }) => [label, text]));
const withDataBlocks = (flags, ...blocks) => withExtensions(templateEdid('hdmi-1080p'), ctaHex(flags, blocks));

describe('the summary', () => {
  it("gives a DisplayPort display's range limits as its VRR range", () => {
    assert.equal(linesOf(fixture('vrr-summary')).VRR, '40–120 Hz (range limits)');
    assert.match(displayTitle(new Edid(fixture('vrr-summary'))), /VRR 40–120 Hz/);
  });

  it('promises no VRR for limits that a display with a fixed rate would state too', () => {
    const fixed = patched(templateEdid('virtual'), { 24: '07', 95: '38 4c' });
    assert.equal(linesOf(fixed).VRR, '56–76 Hz (range limits), if the display has Adaptive-Sync');
    assert.doesNotMatch(displayTitle(new Edid(fixed)), /VRR/);
    assert.equal(linesOf(templateEdid('virtual')).VRR, 'no range stated');
  });

  it('gives HDMI VRR that has no upper end', () => {
    assert.equal(linesOf(withDataBlocks('00', [3, 'd85dc4 01 78 80 00 00 30 00'])).VRR, 'from 48 Hz (HDMI VRR)');
  });

  it('says that a mode is 4:2:0 only', () => {
    const lines = linesOf(fixture('only-420'));
    assert.equal(lines['Best mode'], '3840×2160 at 60 Hz in YCbCr 4:2:0 only');
    assert.match(lines.Link, /^7\.13 Gbit\/s at 8 bits a colour in 4:2:0,/);
  });

  it('knows that compression saves a faster link', () => {
    assert.match(linesOf(fixture('link-ignores-dsc')).Link, /UHBR10, or DisplayPort 1\.4 \(HBR3\) with DSC$/);
  });

  it('tells a tile from the whole', () => {
    assert.match(linesOf(fixture('tiled-summary')).Screen, /one of 2×1 tiles, 5120×2880 in all$/);
  });

  it('says that HDR is only in DisplayID', () => {
    assert.match(linesOf(fixture('hdr-only-in-displayid')).HDR, /^HDR10, up to 617 cd\/m²; only in DisplayID/);
  });

  it("does not give FreeSync's peak as HDR10's", () => {
    const freeSync = [3, '1a0000 02 07 30 90 00 04 74 02 74 02'];
    assert.equal(linesOf(withDataBlocks('00', freeSync, [7, '06 05 01 9a'])).HDR, 'HDR10, up to 1405 cd/m²');
    assert.equal(linesOf(withDataBlocks('00', freeSync, [7, '06 05 01'])).HDR, 'HDR10, up to 617 cd/m² by FreeSync');
  });

  it('counts basic audio as sound', () => {
    assert.match(linesOf(withDataBlocks('40')).Audio, /^basic audio/);
  });

  for (const model of PANELS) {
    it(`rounds the white point of ${model} once`, () => {
      const edid = new Edid(panelEdid(model));
      assert.match(reportLines(edid).join('\n'), /white at 0\.313, 0\.329/);
      assert.equal(summarize(edid).chromaticity.white[0], 0.3135);
    });
  }
});
