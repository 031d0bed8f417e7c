import type { Point } from '../structures/facts';
import { typical } from './figures';
import type { Colour, Panel } from './format/keys';

export type Triangle = readonly [Point, Point, Point];

export const SRGB: Triangle = [
  [0.64, 0.33],
  [0.3, 0.6],
  [0.15, 0.06],
];
export const NTSC: Triangle = [
  [0.67, 0.33],
  [0.21, 0.71],
  [0.14, 0.08],
];
export const D65: Point = [0.3127, 0.329];

export function typicalPoint(panel: Panel, colour: Colour): Point | undefined {
  const point = panel.optical?.chromaticity?.[colour];
  const [x, y] = [typical(point?.x), typical(point?.y)];
  return x === undefined || y === undefined ? undefined : [x, y];
}

export function typicalTriangle(panel: Panel): Triangle | undefined {
  const [red, green, blue] = (['red', 'green', 'blue'] as const).map((colour) => typicalPoint(panel, colour));
  return red && green && blue && [red, green, blue];
}

function area([a, b, c]: Triangle): number {
  return Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
}

export function areaPercent(triangle: Triangle, reference: Triangle): number {
  return (100 * area(triangle)) / area(reference);
}
