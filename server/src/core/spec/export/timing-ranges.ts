import { marksOf } from '../../timing/modeline';
import { brokenLimit } from '../figures';
import type { Figure } from '../format/shapes';
import { PORCHES, type Direction } from '../modes';
import type { SubjectTiming } from './chosen-timing';

export type Range = readonly [min: number, typ: number, max: number];

/** A limit that is not stated, or that the value breaks, is the value itself. */
function rangeAround(value: number, figure: Figure | undefined, scale: number): Range {
  if (brokenLimit(figure, value / scale)) return [value, value, value];
  const limit = (stated: number | undefined): number => (stated === undefined ? value : Math.round(stated * scale));
  return [limit(figure?.min), value, limit(figure?.max)];
}

export function clockRangeHz({ timing, mode }: SubjectTiming): Range {
  return rangeAround(Math.round(timing.clockKHz * 1000), mode.figures.clock_mhz, mode.horizontal.scale * 1e6);
}

/** Active, front porch, sync and back porch, as Linux counts them: borders in the porches, and lines of a whole frame. */
export function axisRanges({ timing, mode }: SubjectTiming, direction: Direction): Range[] {
  const [active, start, end, total] = marksOf(timing)[direction];
  const { figures, scale } = mode[direction];
  const porches = [start - active, end - start, total - end].map((size, index) =>
    rangeAround(size, figures[PORCHES[index]], scale),
  );
  return [[active, active, active], ...porches];
}
