import type { Timing } from './timing';

export interface CvtOptions {
  /** 0 for standard (CRT) blanking, else the version of reduced blanking. */
  readonly reducedBlanking?: 0 | 1 | 2 | 3;
  readonly interlaced?: boolean;
  /** Adds borders of 1.8% on each side. */
  readonly margins?: boolean;
  /** Version 2: runs at 1000/1001 of the rate. */
  readonly videoOptimized?: boolean;
  /** Version 3: 80 (the default) to 200 pixels, in steps of 8. */
  readonly hBlank?: number;
  /** Version 3: the least vertical blanking in µs, 460 by default. */
  readonly vBlankUs?: number;
  /** Version 3: puts the vertical sync in the middle of the blanking. */
  readonly earlyVSync?: boolean;
}

const CELL = 8;
const MARGIN = 0.018;
const FRONT_LINES = 3;
const LEAST_BACK_LINES = 7;
const SYNC_AND_BACK_US = 550;
const COARSE_CLOCK_KHZ = 250;
const REDUCED_BLANK_US = 460;
const REDUCED_SYNC_PIXELS = 32;

/** Up to reduced blanking 1, the length of the vertical sync tells the display the aspect ratio. */
export const SYNC_LINES_BY_ASPECT = [
  [4, 3, 4],
  [16, 9, 5],
  [16, 10, 6],
  [5, 4, 7],
  [15, 9, 7],
] as const;
export const OTHER_ASPECT_SYNC_LINES = 10;

/** The picture with its borders, and the time of one field. */
interface Picture {
  readonly pixels: number;
  readonly lines: number;
  readonly halfLine: number;
  readonly rate: number;
  readonly aspectSync: number;
}

type Porches = readonly [front: number, sync: number, back: number];

interface Solution {
  readonly clockKHz: number;
  readonly across: Porches;
  readonly down: Porches;
}

/** Keeps a quotient that is whole on paper from rounding the wrong way. */
const EPSILON = 1e-7;
const floorTo = (value: number, step: number): number => Math.floor(value / step + EPSILON) * step;

function standardBlanking({ pixels, lines, halfLine, rate, aspectSync }: Picture): Solution {
  const lineUs = (1e6 / rate - SYNC_AND_BACK_US) / (lines + FRONT_LINES + halfLine);
  const back = Math.max(Math.floor(SYNC_AND_BACK_US / lineUs) + 1 - aspectSync, LEAST_BACK_LINES);
  const blankPercent = Math.max(30 - 0.3 * lineUs, 20);
  const blank = floorTo((pixels * blankPercent) / (100 - blankPercent), 2 * CELL);
  const sync = floorTo((pixels + blank) * 0.08, CELL);
  return {
    clockKHz: floorTo(((pixels + blank) / lineUs) * 1000, COARSE_CLOCK_KHZ),
    across: [blank / 2 - sync, sync, blank / 2],
    down: [FRONT_LINES, aspectSync, back],
  };
}

function linesLasting(blankUs: number, { lines, rate }: Picture): number {
  return Math.floor(blankUs / ((1e6 / rate - blankUs) / lines)) + 1;
}

function exactClockKHz(picture: Picture, hBlank: number, vBlank: number): number {
  return (picture.rate * (picture.pixels + hBlank) * (picture.lines + vBlank + picture.halfLine)) / 1000;
}

function firstReducedBlanking(picture: Picture): Solution {
  const { aspectSync } = picture;
  const back = Math.max(linesLasting(REDUCED_BLANK_US, picture) - FRONT_LINES - aspectSync, LEAST_BACK_LINES);
  return {
    clockKHz: floorTo(exactClockKHz(picture, 160, FRONT_LINES + aspectSync + back), COARSE_CLOCK_KHZ),
    across: [48, REDUCED_SYNC_PIXELS, 80],
    down: [FRONT_LINES, aspectSync, back],
  };
}

function laterReducedBlanking(picture: Picture, options: CvtOptions): Solution {
  const [leastFront, sync, usualBack] = [1, 8, 6];
  const third = options.reducedBlanking === 3;
  const hBlank = third ? Math.min(Math.max(floorTo(options.hBlank ?? 80, CELL), 80), 200) : 80;
  const needed = linesLasting(third ? Math.max(options.vBlankUs ?? REDUCED_BLANK_US, 300) : REDUCED_BLANK_US, picture);
  const vBlank = Math.max(needed, leastFront + sync + usualBack);
  const back = third && options.earlyVSync ? Math.min(Math.floor(needed / 2), vBlank - sync - leastFront) : usualBack;
  const exact = exactClockKHz(picture, hBlank, vBlank);
  return {
    clockKHz: third ? Math.ceil(exact - EPSILON) : floorTo(options.videoOptimized ? exact / 1.001 : exact, 1),
    across: [8, REDUCED_SYNC_PIXELS, hBlank - 8 - REDUCED_SYNC_PIXELS],
    down: [vBlank - sync - back, sync, back],
  };
}

/**
 * VESA's Coordinated Video Timings 2.1. `height` is the frame's and `refreshHz` the field rate.
 * A width between two cells of 8 pixels is kept, with the blanking and the clock of the lower.
 */
export function cvtTiming(width: number, height: number, refreshHz: number, options: CvtOptions = {}): Timing {
  const { reducedBlanking = 0, interlaced = false, margins = false } = options;
  const cell = reducedBlanking === 2 ? 1 : CELL;
  const pixels = floorTo(width, cell);
  const lines = interlaced ? Math.floor(height / 2) : height;
  const hBorder = margins ? floorTo(pixels * MARGIN, cell) : 0;
  const vBorder = margins ? Math.floor(lines * MARGIN) : 0;
  const aspect = SYNC_LINES_BY_ASPECT.find(([wide, high]) => Math.floor((height * wide) / high) === width);
  const picture: Picture = {
    pixels: pixels + 2 * hBorder,
    lines: lines + 2 * vBorder,
    halfLine: interlaced ? 0.5 : 0,
    rate: refreshHz,
    aspectSync: aspect?.[2] ?? OTHER_ASPECT_SYNC_LINES,
  };
  const solve = [standardBlanking, firstReducedBlanking][reducedBlanking] as typeof laterReducedBlanking | undefined;
  const { clockKHz, across, down } = (solve ?? laterReducedBlanking)(picture, options);
  const reduced = reducedBlanking > 0;
  return {
    width,
    height,
    interlaced,
    clockKHz,
    horizontal: { front: across[0], sync: across[1], back: across[2], border: hBorder, positiveSync: reduced },
    vertical: { front: down[0], sync: down[1], back: down[2], border: vBorder, positiveSync: !reduced },
    wholeLineFields: false,
  };
}
