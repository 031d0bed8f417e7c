import { heightOf, widthOf, type Box } from '../../core/datasheet/page/page';
import { WHITE, type Gray } from './gray';

/** In points: what of a cell may be its rules. */
const EDGE = 1.5;
/** By how many shades one primary must lighten a cell on average. The fringes of a screenshot's type cancel out. */
const LEAST_TINT = 1;
/** A JPEG keeps only about half of a thin line's color. */
const BLEACH = 2;
const BLACK = WHITE * 0.45;

/**
 * A table copied from a controller's datasheet often has a colored watermark across it. Seen in the primary that is
 * nearest to that color, a cell shows only its black type. One without black type is left, as its figure may be colored.
 */
export function fadeWatermark({ shades, colors, width, scale }: Gray, cell: Box): void {
  const forPixels = (inset: number, visit: (at: number) => void): void => {
    for (let y = cell.top + inset; y < cell.bottom - inset; y++)
      for (let x = cell.left + inset; x < cell.right - inset; x++) visit(y * width + x);
  };
  const [tints, blacks] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  forPixels(Math.round(EDGE * scale), (at) => {
    for (let primary = 0; primary < tints.length && shades[at] < WHITE; primary++) {
      tints[primary] += colors[at * 4 + primary] - shades[at];
      if (colors[at * 4 + primary] < BLACK) blacks[primary]++;
    }
  });
  const primary = tints.indexOf(Math.max(...tints));
  if (tints[primary] < widthOf(cell) * heightOf(cell) * LEAST_TINT || blacks[primary] < scale * scale) return;
  forPixels(
    0,
    (at) => (shades[at] = Math.min(shades[at] + Math.max(colors[at * 4 + primary] - shades[at], 0) * BLEACH, WHITE)),
  );
}
