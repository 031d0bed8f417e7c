import type { Point } from '../../../../server/src/protocol/values';

/** CIE 1931 x and y of pure light, from 380 to 700 nm. */
export const SPECTRAL_LOCUS: readonly Point[] = [
  [0.1741, 0.005],
  [0.1644, 0.0109],
  [0.1566, 0.0177],
  [0.144, 0.0297],
  [0.1241, 0.0578],
  [0.1096, 0.0868],
  [0.0913, 0.1327],
  [0.0687, 0.2007],
  [0.0454, 0.295],
  [0.0235, 0.4127],
  [0.0082, 0.5384],
  [0.0039, 0.6548],
  [0.0139, 0.7502],
  [0.0389, 0.812],
  [0.0743, 0.8338],
  [0.1142, 0.8262],
  [0.1547, 0.8059],
  [0.2296, 0.7543],
  [0.3016, 0.6923],
  [0.3731, 0.6245],
  [0.4441, 0.5547],
  [0.5125, 0.4866],
  [0.5752, 0.4242],
  [0.627, 0.3725],
  [0.6915, 0.3083],
  [0.7347, 0.2653],
];

/** The nearest bright sRGB colour to a chromaticity. */
export function colourAt([x, y]: Point): string {
  const z = 1 - x - y;
  const linear = [
    3.2406 * x - 1.5372 * y - 0.4986 * z,
    -0.9689 * x + 1.8758 * y + 0.0415 * z,
    0.0557 * x - 0.204 * y + 1.057 * z,
  ];
  const brightest = Math.max(...linear);
  return `rgb(${linear.map((part) => Math.round(255 * (Math.max(0, part) / brightest) ** (1 / 2.2))).join(' ')})`;
}
