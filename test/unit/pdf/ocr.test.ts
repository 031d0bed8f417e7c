import assert from 'node:assert/strict';
import { withNamesMended } from '../../../server/src/core/datasheet/misreadings';
import { findRules } from '../../../server/src/pdf/ocr/find-rules';
import { drawPdf, drawSheet, pictureOf, scanOf, SUMMARY, table, TIMING } from '../../support/pdf';
import { imported, range } from './support';

const WHOLE = {
  clock_mhz: range(28, 31.5, 40),
  horizontal: { total: range(900, 1000, 1200), active: 800 },
  vertical: { total: range(500, 525, 650), active: 480 },
};

describe('OCR of a datasheet', function () {
  this.timeout(240_000);

  it('reads a table that is a picture, and marks only its figures', async () => {
    const { spec, figure } = await imported(await drawSheet({ pictured: true }));
    assert.deepEqual(spec.timing, WHOLE);
    assert.deepEqual(
      ['timing.clock_mhz', 'display.resolution'].map((key) => [figure(key).page, figure(key).isFromOcr]),
      [
        [2, true],
        [1, false],
      ],
    );
  });

  it('leaves a picture alone where the text has its figures', async () => {
    const other = TIMING.with(2, 'Horizontal total|th|910|1010|1210|clocks');
    const pages = [
      SUMMARY,
      ['2. Timing Characteristics', table(TIMING), '2.1 Timing', table(other, { pictured: true })],
    ];
    const { spec, cells } = await imported(await drawPdf(pages));
    assert.deepEqual([spec.timing, cells.filter(({ isFromOcr }) => isFromOcr)], [WHOLE, []]);
  });

  it('sees through a red watermark in the picture', async () => {
    const { spec } = await imported(await drawSheet({ pictured: true, hatched: true }));
    assert.deepEqual(spec.timing, WHOLE);
  });

  it("follows a rule through the double line under a table's head", () => {
    const [width, scale] = [300, 3];
    const shades = new Uint8Array(width * width).fill(255);
    for (const y of [30, 63, 68, 270]) shades.fill(0, y * width + 30, y * width + 270);
    for (let y = 30; y <= 270; y++) if (y <= 63 || y >= 68) shades[y * width + 150] = 0;
    const gray = { shades, width, height: width, scale, region: { left: 0, top: 0, right: 100, bottom: 100 } };
    const down = findRules(gray).filter(({ left }) => left === 50);
    assert.deepEqual(down.map(({ top }) => Math.floor(top)).sort(), [10, 23]);
  });

  it('mends a name with a misread letter, and nothing else', () => {
    assert.equal(
      withNamesMended('Actlve Horzonta Conlrast Black Block Write Inactive 1080 VDDIO'),
      'Active Horizontal Contrast Black Block Write Inactive 1080 VDDIO',
    );
  });

  it('reads a scan that lies askew', async () => {
    const { spec } = await imported(await scanOf(await drawPdf([[table(TIMING)]]), 1));
    assert.deepEqual(spec.timing, WHOLE);
  });

  it('reads a font whose character map is useless', async () => {
    const { spec } = await imported(await drawPdf([SUMMARY], { garbled: true }));
    assert.deepEqual(
      [spec.display.resolution, spec.display.active_area_mm],
      [
        [800, 480],
        [152.4, 91.44],
      ],
    );
  });

  it('reads a PNG of a table, and leaves out a row that is out of order', async () => {
    const pdf = await drawPdf([[table(TIMING.with(1, 'Clock frequency|fclk|28|315|40|MHz'))]]);
    const { spec, figure } = await imported(
      await pictureOf(pdf, { box: { left: 30, top: 40, right: 400, bottom: 160 } }),
    );
    assert.deepEqual(spec.timing, { horizontal: WHOLE.horizontal, vertical: WHOLE.vertical });
    assert.match(figure('timing.clock_mhz').doubt, /not in the order/);
  });
});
