// Small datasheets, drawn as PDFs.
import { join } from 'node:path';
import { degrees, grayscale, PDFDocument, PDFName, rgb, StandardFonts } from 'pdf-lib';
import { Sheet } from '../../server/src/pdf';
import { ROOT } from './edids';

export const DIST = join(ROOT, 'dist');
export const PAGE = { width: 595, height: 842 };
const [MARGIN, SIZE, LEADING, PADDING] = [40, 9, 12, 4];
const FIRST_STAND_IN = 0xc0;

/**
 * Rows with a bar between cells. A cell of `^` joins the one above, `<` the one to its left, and `\n` breaks a line.
 * Options: `left`; `ruled: false`; `beside`, for the height of the table before; `pictured`, for a PNG of it,
 * and `hatched` for red strokes across that.
 */
export const table = (rows, options = {}) => ({ rows: rows.map((row) => row.split('|')), ...options });

export const watermark = (text) => ({ watermark: text });

/** A line that is drawn twice, as some programs make bold type. */
export const overprinted = (text) => ({ overprinted: text });

/** Helvetica has no other scripts, so a character of theirs is drawn as an accented letter that the font maps to it. */
class Type {
  foreign = [];

  constructor(font) {
    this.font = font;
  }

  shown(text) {
    return text.replace(/[^\n -~°±×]/gu, (character) => {
      if (!this.foreign.includes(character)) this.foreign.push(character);
      const code = FIRST_STAND_IN + this.foreign.indexOf(character);
      return String.fromCharCode(code < '×'.charCodeAt(0) ? code : code + 1);
    });
  }

  widthOf(text) {
    return Math.max(...text.split('\n').map((line) => this.font.widthOfTextAtSize(this.shown(line), SIZE)));
  }

  draw(page, text, x, top, options = {}) {
    const y = PAGE.height - top - SIZE;
    page.drawText(this.shown(text), { x, y, font: this.font, size: SIZE, lineHeight: LEADING, ...options });
  }

  async writeMap({ context }, isGarbled) {
    const hex = (code, digits) => `<${code.toString(16).padStart(digits, '0')}>`;
    const ascii = Array.from({ length: 0x5e }, (_, at) => [0x21 + at, isGarbled ? 1 + (at % 8) : 0x21 + at]);
    const foreign = this.foreign.map((character) => [this.shown(character).charCodeAt(0), character.charCodeAt(0)]);
    const pairs = [...ascii, ...foreign].map(([code, meant]) => `${hex(code, 2)} ${hex(meant, 4)}`);
    const map = `begincmap 1 begincodespacerange <00> <ff> endcodespacerange
      ${pairs.length} beginbfchar ${pairs.join('\n')} endbfchar endcmap`;
    await this.font.embed();
    context.lookup(this.font.ref).set(PDFName.of('ToUnicode'), context.register(context.stream(map)));
  }
}

const edgesOf = (start, sizes) => sizes.reduce((edges, size) => [...edges, edges.at(-1) + size], [start]);

/** Gives the table's box. */
function drawTable(page, type, { rows, left = MARGIN, ruled = true }, top) {
  const spans = (row, column) => [
    1 + [...rows[row].slice(column + 1), ''].findIndex((text) => text !== '<'),
    1 + [...rows.slice(row + 1), []].findIndex((below) => below[column] !== '^'),
  ];
  const widths = rows[0].map((_, column) =>
    Math.max(...rows.map((cells, row) => type.widthOf(cells[column] ?? '') / spans(row, column)[0])),
  );
  const xs = edgesOf(
    left,
    widths.map((width) => width + 4 * PADDING),
  );
  const lineCounts = rows.map((cells) => Math.max(...cells.map((text) => text.split('\n').length)));
  const ys = edgesOf(
    top,
    lineCounts.map((count) => count * LEADING + PADDING),
  );
  rows.forEach((cells, row) =>
    cells.forEach((text, column) => {
      if (text === '^' || text === '<') return;
      const [across, down] = spans(row, column);
      const [x, width, height] = [xs[column], xs[column + across] - xs[column], ys[row + down] - ys[row]];
      if (ruled)
        page.drawRectangle({
          x,
          y: PAGE.height - ys[row + down],
          width,
          height,
          borderWidth: 0.6,
          borderColor: grayscale(0),
        });
      const inset = column ? (width - type.widthOf(text)) / 2 : PADDING;
      type.draw(page, text, x + inset, ys[row] + (height - text.split('\n').length * LEADING) / 2 + 1);
    }),
  );
  return { left, top, right: xs.at(-1), bottom: ys.at(-1) };
}

/** A page of a PDF, or a box of it, as a PNG. It needs the built worker. */
export async function pictureOf(pdf, request = {}) {
  const sheet = new Sheet(pdf, DIST);
  return sheet.render({ page: 1, scale: 2.5, ...request }).finally(() => sheet.close());
}

async function drawPictured(document, page, item, top) {
  const alone = await PDFDocument.create();
  const type = new Type(await alone.embedFont(StandardFonts.Helvetica));
  const sheet = alone.addPage([PAGE.width, PAGE.height]);
  for (let x = -PAGE.height; item.hatched && x < PAGE.width; x += 17)
    sheet.drawLine({ start: { x, y: 0 }, end: { x: x + PAGE.height, y: PAGE.height }, color: rgb(1, 0, 0) });
  const { left, right, bottom } = drawTable(sheet, type, item, top + PADDING);
  const box = { left: left - PADDING, top, right: right + PADDING, bottom: bottom + PADDING };
  const picture = await document.embedPng(await pictureOf(await alone.save(), { box }));
  page.drawImage(picture, {
    x: box.left,
    y: PAGE.height - box.bottom,
    width: box.right - box.left,
    height: box.bottom - top,
  });
  return box;
}

/** Each page is a list of lines of text and tables, from the top. `garbled`: the font's character map is useless. */
export async function drawPdf(pages, { garbled = false } = {}) {
  const document = await PDFDocument.create();
  const type = new Type(await document.embedFont(StandardFonts.Helvetica));
  for (const items of pages) {
    const page = document.addPage([PAGE.width, PAGE.height]);
    let last = { top: MARGIN, bottom: MARGIN };
    for (const item of items) {
      const top = item.beside ? last.top : last.bottom + LEADING;
      if (item.watermark) {
        type.draw(page, item.watermark, 100, 330, { size: 50, rotate: degrees(40), color: grayscale(0.8) });
      } else if (item.pictured) last = await drawPictured(document, page, item, top);
      else if (item.rows) last = drawTable(page, type, item, top);
      else {
        for (const shift of item.overprinted ? [0, 0.3] : [0])
          type.draw(page, item.overprinted ?? item, MARGIN + shift, top);
        last = { top, bottom: top + SIZE };
      }
    }
  }
  await type.writeMap(document, garbled);
  return document.save();
}

/** The first page of a PDF as a scanner would give it, turned by some degrees. */
export async function scanOf(pdf, turn = 0) {
  const document = await PDFDocument.create();
  const picture = await document.embedPng(await pictureOf(pdf));
  document.addPage([PAGE.width, PAGE.height]).drawImage(picture, { ...PAGE, rotate: degrees(turn) });
  return document.save();
}

export const LIMITS = 'Item|Symbol|Min.|Typ.|Max.|Unit';

export const SUMMARY = [
  'Model Name: ZX070QA1',
  '1. General Specifications',
  table([
    'Item|Specification|Unit',
    'Resolution|800 x 480|pixels',
    'Active Area|152.4 x 91.44|mm',
    'Interface|Parallel RGB|-',
  ]),
];

/** 31.5 MHz over 1000 by 525 is 60 Hz. */
export const TIMING = [
  LIMITS,
  'Clock frequency|fclk|28|31.5|40|MHz',
  'Horizontal total|th|900|1000|1200|clocks',
  'Horizontal active|thd|800|<|<|clocks',
  'Vertical total|tv|500|525|650|lines',
  'Vertical active|tvd|480|<|<|lines',
];

/** A sheet of two pages. The options are those of its timing table, on the second. */
export const drawSheet = (options = {}, timing = TIMING) =>
  drawPdf([SUMMARY, ['2. Timing Characteristics', table(timing, options)]]);
