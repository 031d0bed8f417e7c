import type { ModeName } from './calculator';
import { refreshHz, type Timing } from './timing';

/** A whole rate takes in its neighbours, such as 59.94 for 60. A size alone takes in interlaced modes too. */
export function isNamed(timing: Timing | undefined, { width, height, interlaced, rateHz }: ModeName): boolean {
  if (timing?.width !== width || timing.height !== height) return false;
  if (rateHz === undefined) return timing.interlaced || !interlaced;
  return (
    timing.interlaced === interlaced && Math.abs(refreshHz(timing) - rateHz) < (Number.isInteger(rateHz) ? 0.5 : 0.011)
  );
}
