import { heightOf, widthOf, type Box } from '../../core/datasheet/page/page';
import type { Scrap } from './find-text';
import type { Gray } from './gray';

/** One way of showing a scrap to the model. */
export interface Look {
  /** The paper around it, as a share of its height. */
  readonly margin: number;
  /** The share of the way from paper to ink that counts as paper, which hides a watermark. */
  readonly bleach: number;
}

/** Rows of `length` shades, from -1 for ink to 1 for paper. */
export interface LinePicture {
  readonly shades: Float32Array;
  readonly length: number;
}

/** The model takes a line of this height, and gives a character or none for each step along it. */
export const LINE_HEIGHT = 48;
export const STEP = 8;
const LONGEST_LINE = 1600;
const INK = 0.2;
/** Of the line's height. */
const NARROWEST_SPACE = 0.225;
const MINUS = { length: 0.13, thickness: 0.2 };

export function linePictureOf(
  { shades, width }: Gray,
  { box, paper, ink }: Scrap,
  { margin, bleach }: Look,
): LinePicture {
  const pad = heightOf(box) * margin;
  const side = Math.max(pad * 1.5, (heightOf(box) * 1.6 - widthOf(box)) / 2);
  const view: Box = { left: box.left - side, top: box.top - pad, right: box.right + side, bottom: box.bottom + pad };
  const length = Math.min(Math.ceil((widthOf(view) * LINE_HEIGHT) / heightOf(view) / STEP) * STEP, LONGEST_LINE);
  // The soft edge of the letters lies just outside their box. All else there belongs to other lines.
  const isOutside = (x: number, y: number): boolean =>
    x < Math.max(box.left - 2, 0) || x > Math.min(box.right + 1, width - 1) || y < box.top - 1 || y > box.bottom;
  const shadeAt = (x: number, y: number): number => (isOutside(x, y) ? paper : (shades[y * width + x] ?? paper));
  const line = new Float32Array(LINE_HEIGHT * length);
  for (let row = 0; row < LINE_HEIGHT; row++) {
    const y = view.top + ((row + 0.5) * heightOf(view)) / LINE_HEIGHT - 0.5;
    for (let column = 0; column < length; column++) {
      const x = view.left + ((column + 0.5) * widthOf(view)) / length - 0.5;
      const [left, top] = [Math.floor(x), Math.floor(y)];
      const along = (at: number): number => shadeAt(left, at) * (left + 1 - x) + shadeAt(left + 1, at) * (x - left);
      const shade = along(top) * (top + 1 - y) + along(top + 1) * (y - top);
      const lightness = (shade - ink) / (paper - ink) / (1 - bleach);
      line[row * length + column] = Math.min(Math.max(lightness * 2 - 1, -1), 1);
    }
  }
  return { shades: line, length };
}

/** The rows that have ink, for each column. */
function inkOf({ shades, length }: LinePicture): number[][] {
  const rows = Array.from({ length: LINE_HEIGHT }, (_, row) => row);
  return Array.from({ length }, (_, column) => rows.filter((row) => shades[row * length + column] < INK));
}

/** The model seldom gives a space, and often drops a minus sign, so those are told by their shapes. */
export function marksOf(picture: LinePicture): { spaces: number[]; startsWithMinus: boolean } {
  const ink = inkOf(picture);
  const inked = ink.flatMap((rows, column) => (rows.length ? column : []));
  const spaces = inked.flatMap((column, at) =>
    column - inked[at - 1] > LINE_HEIGHT * NARROWEST_SPACE ? (column + inked[at - 1]) / 2 / STEP : [],
  );
  const first = ink.slice(
    inked[0],
    inked.find((column, at) => inked[at + 1] !== column + 1),
  );
  const [top, bottom] = [Math.min(...first.flat()) / LINE_HEIGHT, Math.max(...first.flat()) / LINE_HEIGHT];
  const isMinus = first.length >= LINE_HEIGHT * MINUS.length && bottom - top <= MINUS.thickness;
  return { spaces, startsWithMinus: isMinus && top > 0.35 && bottom < 0.72 };
}
