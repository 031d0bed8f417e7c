import { decimal } from '../text';
import { refreshHz } from '../timing/timing';
import { frameTiming, type BoardTiming } from './model';

export const PART_NAMES = ['active size', 'front porch', 'sync', 'back porch'];
const USUAL_RATES_HZ = [24, 25, 30, 40, 48, 50, 60, 72, 75, 90, 100, 120, 144, 165, 240];
/** Panels run a few hertz off, to suit a PLL. */
const RATE_TOLERANCE = 0.05;

export interface Doubt {
  readonly kind: 'limits' | 'marks' | 'rate';
  readonly message: string;
}

/** Where a timing disagrees with itself. */
export function doubtsOf(timing: BoardTiming): Doubt[] {
  const parts = (['horizontal', 'vertical'] as const).flatMap((direction) =>
    timing[direction].parts.map((figure, index) => ({ ...figure, name: `${direction} ${PART_NAMES[index]}` })),
  );
  const doubts = [{ ...timing.clock, name: 'clock' }, ...parts].flatMap(({ name, min, typ, max }): Doubt | [] => {
    if (typ < 0) return { kind: 'marks', message: `The ${name} comes to ${typ}, so Linux rejects the mode.` };
    if (min <= typ && typ <= max) return [];
    return { kind: 'limits', message: `The limits of the ${name} are out of order: ${min}, ${typ}, ${max}.` };
  });
  const rate = refreshHz(frameTiming(timing));
  if (!rate || USUAL_RATES_HZ.some((usual) => Math.abs(rate / usual - 1) <= RATE_TOLERANCE)) return doubts;
  return [
    ...doubts,
    {
      kind: 'rate',
      message: `The frame rate of ${decimal(rate, 2)} Hz is over ${RATE_TOLERANCE * 100}% from any usual one.`,
    },
  ];
}
