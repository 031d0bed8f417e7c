import { UserError } from '../errors';
import { decimal } from '../text';
import { horizontalTotal, refreshHz, timingName, verticalTotal, type Timing } from './timing';

/** The step of a detailed timing's pixel clock. */
const CLOCK_STEP_KHZ = 10;
const [MOST_EXTRA_PIXELS, MOST_EXTRA_LINES] = [200, 100];

function clockFor(timing: Timing, rateHz: number): number {
  return (horizontalTotal(timing) * verticalTotal(timing) * rateHz) / 1000;
}

/** The same porches at another clock. */
export function atAnotherClock(timing: Timing, rateHz: number): Timing {
  return { ...timing, clockKHz: Math.round(clockFor(timing, rateHz) / CLOCK_STEP_KHZ) * CLOCK_STEP_KHZ };
}

/** The same clock and line rate, with a longer vertical front porch, as variable refresh makes it. */
export function withLongerBlanking(timing: Timing, rateHz: number): Timing {
  const lines = Math.round(verticalTotal(timing) * (refreshHz(timing) / rateHz - 1));
  if (lines < 0) throw new UserError(`a longer blanking can only make ${timingName(timing)} slower; ask for "native"`);
  return { ...timing, vertical: { ...timing.vertical, front: timing.vertical.front + lines } };
}

/** The least longer back porches with which a clock that an EDID can store gives the very rate. */
export function withExactRate(timing: Timing, rateHz: number): Timing {
  let best: Timing | undefined;
  for (let lines = 0; lines <= MOST_EXTRA_LINES; lines++) {
    for (let pixels = 0; pixels <= MOST_EXTRA_PIXELS; pixels += 2) {
      const horizontal = { ...timing.horizontal, back: timing.horizontal.back + pixels };
      const vertical = { ...timing.vertical, back: timing.vertical.back + lines };
      const longer = atAnotherClock({ ...timing, horizontal, vertical }, rateHz);
      if (best && longer.clockKHz >= best.clockKHz) break;
      if (Math.abs(refreshHz(longer) - rateHz) < 5e-7 * rateHz) best = longer;
    }
  }
  if (best) return best;
  throw new UserError(`no blanking near that of ${timingName(timing)} gives exactly ${decimal(rateHz, 6)} Hz`);
}
