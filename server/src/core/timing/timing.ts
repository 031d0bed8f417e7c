import { decimal } from '../text';

/** The blanking of one direction, in pixels or lines. */
export interface Blanking {
  readonly front: number;
  readonly sync: number;
  readonly back: number;
  /** On each side of the picture, and not counted in the porches. */
  readonly border: number;
  readonly positiveSync: boolean;
}

export interface Timing {
  /** As sent, so with any pixel repetition. */
  readonly width: number;
  /** Of the whole frame. */
  readonly height: number;
  readonly interlaced: boolean;
  readonly clockKHz: number;
  readonly horizontal: Blanking;
  /** Of one field, when interlaced. */
  readonly vertical: Blanking;
  /** An interlaced field has half a line more, unless this is set (VIC 39). */
  readonly wholeLineFields: boolean;
}

export function blankingTotal(blanking: Blanking): number {
  return blanking.front + blanking.sync + blanking.back + 2 * blanking.border;
}

export function horizontalTotal(timing: Timing): number {
  return timing.width + blankingTotal(timing.horizontal);
}

/** Lines from one vertical sync to the next. */
export function verticalTotal(timing: Timing): number {
  const blanking = blankingTotal(timing.vertical);
  return timing.interlaced
    ? timing.height / 2 + blanking + (timing.wholeLineFields ? 0 : 0.5)
    : timing.height + blanking;
}

export function lineRateKHz(timing: Timing): number {
  const total = horizontalTotal(timing);
  return total > 0 ? timing.clockKHz / total : 0;
}

/** The exact field rate; 0 where the totals make no sense. */
export function refreshHz(timing: Timing): number {
  const pixels = horizontalTotal(timing) * verticalTotal(timing);
  return pixels > 0 ? (timing.clockKHz * 1000) / pixels : 0;
}

/** "1920×1080i at 60 Hz" */
export function timingName(timing: Timing): string {
  return `${timing.width}×${timing.height}${timing.interlaced ? 'i' : ''} at ${decimal(refreshHz(timing), 2)} Hz`;
}
