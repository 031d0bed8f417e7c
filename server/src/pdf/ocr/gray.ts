import type { Box } from '../../core/datasheet/page/page';
import type { OpenPage } from '../document';
import { withPixels } from '../render';

/** A region of a page as shades, from 0 for black to 255. */
export interface Gray {
  readonly width: number;
  readonly height: number;
  readonly shades: Uint8Array;
  /** Red, green, blue and alpha. */
  readonly colors: Uint8Array;
  readonly region: Box;
  /** Pixels to the point. */
  readonly scale: number;
}

export const WHITE = 255;

export function grayOf(page: OpenPage, region: Box, scale: number, slant = 0): Gray {
  return withPixels(page, { box: region, scale, slant }, ({ address, ...size }) => {
    const shades = new Uint8Array(size.width * size.height);
    const colors = page.pdfium.heaps.HEAPU8.slice(address, address + shades.length * 4);
    for (let at = 0, from = 0; at < shades.length; at++, from += 4) {
      shades[at] = (colors[from] * 77 + colors[from + 1] * 150 + colors[from + 2] * 29) >> 8;
    }
    return { ...size, shades, colors, region };
  });
}

/** A box of the page in whole pixels, without what lies outside the picture. Right and bottom are just past it. */
export function inPixels({ region, scale, width, height }: Gray, box: Box): Box {
  const x = (points: number): number => Math.min(Math.max(Math.round((points - region.left) * scale), 0), width);
  const y = (points: number): number => Math.min(Math.max(Math.round((points - region.top) * scale), 0), height);
  return { left: x(box.left), top: y(box.top), right: x(box.right), bottom: y(box.bottom) };
}

export function inPoints({ region, scale }: Gray, { left, top, right, bottom }: Box): Box {
  const [x, y] = [region.left, region.top];
  return { left: x + left / scale, top: y + top / scale, right: x + right / scale, bottom: y + bottom / scale };
}

export function erase({ shades, width }: Gray, { left, top, right, bottom }: Box): void {
  for (let y = top; y < bottom; y++) shades.fill(WHITE, y * width + left, y * width + right);
}

/** The shade that a share of the box's pixels is as dark as, for each of the shares. */
export function shadesAt({ shades, width }: Gray, box: Box, shares: readonly number[]): number[] {
  const counts = new Uint32Array(WHITE + 1);
  for (let y = box.top; y < box.bottom; y++) for (let x = box.left; x < box.right; x++) counts[shades[y * width + x]]++;
  for (let shade = 1; shade <= WHITE; shade++) counts[shade] += counts[shade - 1];
  return shares.map((share) => counts.findIndex((count) => count > 0 && count >= share * counts[WHITE]));
}

const STEEPEST_SLANT = 0.05;
const SLANT_STEP = 0.001;

/** How far a scan's lines sink for each pixel to the right: the slant along which its ink gathers in the fewest rows. */
export function slantOf({ shades, width, height }: Gray): number {
  const [xs, ys]: number[][] = [[], []];
  shades.forEach((shade, at) => {
    if (shade > WHITE * 0.7) return;
    xs.push(at % width);
    ys.push(Math.floor(at / width));
  });
  const margin = Math.ceil(width * STEEPEST_SLANT) + 1;
  const sharpness = (slant: number): number => {
    const rows = new Float64Array(height + 2 * margin);
    for (let at = 0; at < xs.length; at++) rows[Math.round(ys[at] - xs[at] * slant) + margin]++;
    return rows.reduce((sum, count) => sum + count * count, 0);
  };
  let best = { slant: 0, sharpness: sharpness(0) * 1.02 };
  for (let slant = -STEEPEST_SLANT; slant <= STEEPEST_SLANT; slant += SLANT_STEP) {
    const tried = { slant, sharpness: sharpness(slant) };
    if (tried.sharpness > best.sharpness) best = tried;
  }
  return best.slant;
}
