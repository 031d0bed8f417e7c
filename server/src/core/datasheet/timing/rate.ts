import type { Draft } from '../draft';
import type { Quantity } from '../quantities';
import type { Axis } from '../wording/timing';

export const RATE: Quantity = { key: 'timing.frame_rate_hz', unit: 'Hz', bounds: [1, 600], loneIsTypical: true };
export const PIXEL_CLOCK: Quantity = { key: 'timing.clock_mhz', unit: 'MHz', bounds: [2, 3000], loneIsTypical: true };
export const USUAL_RATE_HZ = 60;

/** NaN where the typical figures do not give it. */
export function totalOf(axis: Axis, draft: Draft): number {
  const typical = (part: string): number => draft.range(`timing.${axis}.${part}`)?.typ ?? NaN;
  const porches = typical('front_porch') + typical('sync') + typical('back_porch');
  const active = typical('active') || (draft.pair('display.resolution')?.[axis === 'horizontal' ? 0 : 1] ?? NaN);
  return typical('total') || active + (typical('blanking') || porches);
}

export const rateAt = (clockMhz: number, draft: Draft): number =>
  (clockMhz * 1e6) / totalOf('horizontal', draft) / totalOf('vertical', draft);
