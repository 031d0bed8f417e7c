import { OTHER_ASPECT_SYNC_LINES, SYNC_LINES_BY_ASPECT } from '../timing/cvt';
import type { GtfCurve } from '../timing/gtf';
import type { Timing } from '../timing/timing';
import { unsigned } from './bits';
import { blanking, progressive } from './signal';

// Linux works CVT and GTF in whole numbers, so its results stray a little from those of ../timing.
// Line rates under 10 kHz make the blanking negative, which wraps around.

const CELL = 8;
const SYNC_AND_BACK_US = 550;
const REDUCED_BLANK_US = 460;
const { trunc } = Math;
const downTo = (value: number, step: number): number => trunc(value / step) * step;
const nearest = (value: number, step: number): number => downTo(value + step / 2, step);

/** The clock is not rounded to the standard's 250 kHz. */
export function linuxCvt(askedWidth: number, height: number, hz: number, reduced = false): Timing {
  const width = downTo(askedWidth, CELL);
  const shape = SYNC_LINES_BY_ASPECT.find(([wide, high]) => height % high === 0 && height * wide === askedWidth * high);
  const syncLines = shape?.[2] ?? OTHER_ASPECT_SYNC_LINES;
  const blankUs = reduced ? REDUCED_BLANK_US : SYNC_AND_BACK_US;
  const lineNs = trunc(((1e6 - blankUs * hz) * 1000) / ((reduced ? height : height + 3) * hz));
  const blankLines = trunc((blankUs * 1000) / lineNs) + 1;
  const lines = reduced ? Math.max(blankLines, syncLines + 9) : Math.max(blankLines, syncLines + 3) + 3;

  const share = Math.max(unsigned(30_000 - trunc(lineNs * 0.3 + 1e-6)), 20_000);
  const pixels = reduced ? 160 : downTo(unsigned(width * share) / unsigned(100_000 - share), 2 * CELL);
  const front = reduced ? 48 : downTo(width + pixels / 2 - trunc(((width + pixels) * 8) / 100), CELL) + CELL - width;
  const across = blanking(front, pixels / 2 - front, pixels, reduced);
  return progressive(
    width,
    height,
    trunc(((width + pixels) * 1e6) / lineNs),
    across,
    blanking(3, syncLines, lines, !reduced),
  );
}

const USUAL_CURVE: GtfCurve = { c: 40, m: 600, k: 128, j: 20 };

export function linuxGtf(askedWidth: number, height: number, hz: number, curve = USUAL_CURVE): Timing {
  const { c, m, k, j } = curve;
  const width = nearest(askedWidth, CELL);
  const lineHz = trunc(((height + 1) * 2000 * hz) / trunc((1e6 - SYNC_AND_BACK_US * hz) / 500));
  const lines = 1 + Math.round(trunc((SYNC_AND_BACK_US * lineHz) / 1000) / 1000);

  const offset = trunc((trunc((2 * (c - j) * k) / 256) + 2 * j) / 2);
  const share = unsigned(offset * 1000 - trunc(unsigned(trunc((k * m) / 256) * 1e6) / lineHz));
  const pixels = nearest(trunc(unsigned(width * share) / unsigned(100_000 - share)), 2 * CELL);
  const sync = nearest(trunc(((width + pixels) * 8) / 100), CELL);
  const isUsual = c === USUAL_CURVE.c && m === USUAL_CURVE.m && k === USUAL_CURVE.k && j === USUAL_CURVE.j;
  const clockKHz = trunc(unsigned((width + pixels) * lineHz) / 1000);
  return progressive(
    width,
    height,
    clockKHz,
    blanking(pixels / 2 - sync, sync, pixels, !isUsual),
    blanking(1, 3, lines, isUsual),
  );
}

/** Formulas give widths in cells of 8, and this one panel size lies between two. The sync moves a pixel earlier. */
export function at1366(timing: Timing): Timing {
  const { front, sync, back, positiveSync } = timing.horizontal;
  const gained = timing.width - 1366;
  const horizontal = blanking(front + gained - 1, sync, front + sync + back + gained, positiveSync);
  return { ...timing, width: 1366, horizontal };
}
