import type { Box } from '../core/datasheet/page/page';

/** PDF's a, b, c, d, e and f. */
export type Matrix = readonly [number, number, number, number, number, number];

export function pointThrough([a, b, c, d, e, f]: Matrix, x: number, y: number): [number, number] {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** The first, and then the second. */
export function chained([a, b, c, d, e, f]: Matrix, second: Matrix): Matrix {
  const [g, h, i, j] = second;
  return [a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, ...pointThrough(second, e, f)];
}

export function boxThrough(matrix: Matrix, x1: number, y1: number, x2: number, y2: number): Box {
  const [[xa, ya], [xb, yb]] = [pointThrough(matrix, x1, y1), pointThrough(matrix, x2, y2)];
  return { left: Math.min(xa, xb), top: Math.min(ya, yb), right: Math.max(xa, xb), bottom: Math.max(ya, yb) };
}
