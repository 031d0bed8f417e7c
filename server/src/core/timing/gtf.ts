import type { Timing } from './timing';

/** The blanking formula's offset C (%), gradient M (%/kHz), scaling K and weighting J (%). */
export interface GtfCurve {
  readonly c: number;
  readonly m: number;
  readonly k: number;
  readonly j: number;
}

export interface GtfOptions {
  readonly interlaced?: boolean;
  /** Adds borders of 1.8% on each side. */
  readonly margins?: boolean;
  /** A display's own curve, which the sync polarities then announce. */
  readonly secondary?: GtfCurve;
}

const DEFAULT_GTF_CURVE: GtfCurve = { c: 40, m: 600, k: 128, j: 20 };

const CELL = 8;
const MARGIN = 0.018;
const FRONT_LINES = 1;
const SYNC_LINES = 3;
const SYNC_SHARE = 0.08;
const SYNC_AND_BACK_US = 550;

const nearest = (value: number, step: number): number => Math.round(value / step) * step;

/** VESA's Generalized Timing Formula 1.1. `height` is the frame's and `refreshHz` the field rate. */
export function gtfTiming(width: number, height: number, refreshHz: number, options: GtfOptions = {}): Timing {
  const { interlaced = false, margins = false, secondary } = options;
  const { c, m, k, j } = secondary ?? DEFAULT_GTF_CURVE;
  const pixels = nearest(width, CELL);
  const lines = interlaced ? Math.round(height / 2) : height;
  const hBorder = margins ? nearest(pixels * MARGIN, CELL) : 0;
  const vBorder = margins ? Math.round(lines * MARGIN) : 0;

  const fieldUs = 1e6 / refreshHz;
  const linesBeforeSync = lines + 2 * vBorder + FRONT_LINES + (interlaced ? 0.5 : 0);
  const syncAndBack = Math.round((SYNC_AND_BACK_US * linesBeforeSync) / (fieldUs - SYNC_AND_BACK_US));
  const lineUs = fieldUs / (linesBeforeSync + syncAndBack);

  const blankPercent = ((c - j) * k) / 256 + j - ((k / 256) * m * lineUs) / 1000;
  const shown = pixels + 2 * hBorder;
  const blank = nearest((shown * blankPercent) / (100 - blankPercent), 2 * CELL);
  const sync = nearest((shown + blank) * SYNC_SHARE, CELL);
  return {
    width: pixels,
    height,
    interlaced,
    clockKHz: Math.round(((shown + blank) / lineUs) * 1000),
    horizontal: { front: blank / 2 - sync, sync, back: blank / 2, border: hBorder, positiveSync: !!secondary },
    vertical: {
      front: FRONT_LINES,
      sync: SYNC_LINES,
      back: syncAndBack - SYNC_LINES,
      border: vBorder,
      positiveSync: !secondary,
    },
    wholeLineFields: false,
  };
}
