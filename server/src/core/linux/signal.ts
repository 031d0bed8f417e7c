import { marksOf } from '../timing/modeline';
import { refreshHz, type Blanking, type Timing } from '../timing/timing';

/** A timing with all else that tells two of Linux's modes apart. */
export interface Signal {
  readonly timing: Timing;
  /** The picture's shape, which only a mode from a video code has. */
  readonly aspect?: string;
  /** Each pixel is sent twice, and the timing counts it once. */
  readonly doubled?: boolean;
}

/** Linux knows no borders: its porches take them in. */
export function blanking(front: number, sync: number, total: number, positiveSync: boolean): Blanking {
  return { front, sync, back: total - front - sync, border: 0, positiveSync };
}

export function progressive(width: number, height: number, clockKHz: number, across: Blanking, down: Blanking): Timing {
  return { width, height, clockKHz, interlaced: false, horizontal: across, vertical: down, wholeLineFields: false };
}

/** The clock in kHz, and the four marks of each direction. */
export function modelineOf(timing: Timing): number[] {
  const { horizontal, vertical } = marksOf(timing);
  return [timing.clockKHz, ...horizontal, ...vertical];
}

/** The same for two signals that differ at most in their clock and their picture's shape. */
export function rasterKey({ timing, doubled = false }: Signal): string {
  const { interlaced, horizontal, vertical } = timing;
  return [...modelineOf(timing).slice(1), interlaced, horizontal.positiveSync, vertical.positiveSync, doubled].join();
}

/** Linux compares clocks by the whole picoseconds that a pixel lasts. */
export const pixelPicoseconds = (clockKHz: number): number => Math.floor(1e9 / clockKHz);

/** The rate that Linux sorts and compares by. */
export const wholeHz = (timing: Timing): number => Math.round(refreshHz(timing));

export function isPossible(timing: Timing): boolean {
  const rises = ({ front, sync, back }: Blanking): boolean => front >= 0 && sync >= 0 && back >= 0;
  return timing.clockKHz > 0 && rises(timing.horizontal) && rises(timing.vertical);
}

/** Linux tells reduced blanking by the porches of its first version. */
export function hasReducedBlanking({ horizontal: { front, sync, back }, vertical }: Timing): boolean {
  return front === 48 && sync === 32 && back === 80 && vertical.front === 3;
}
