import { ifPossible } from '../../errors';
import { decimal } from '../../text';
import { refreshHz } from '../../timing/timing';
import { chooseTiming, missingTimingKeys } from '../choose-timing';
import { brokenLimit, differsBy, limitsText } from '../figures';
import { wholeFrames } from '../interlace';
import { channelsOf, specModes, typicalTotal } from '../modes';
import { activeAreaOf } from '../panel-facts';
import type { Context } from './context';
import { sizeText } from './picture';

const LEAST_USUAL_RATE_HZ = 40;
const RATE_TOLERANCE = 0.02;
/** The least square pixels of real panels, as on 480×234, are a fifth off. */
const MOST_PIXEL_ASPECT = 1.3;

/** The rate of the timing that is built and exported, which limits may have pushed away from the stated one. */
function checkRate({ panel, report }: Context): void {
  const [mode] = specModes(panel);
  const { frame_rate_hz: stated, clock_mhz: clock } = mode.figures;
  const isClockMismatch = stated?.typ && clock?.typ && typicalTotal(mode.horizontal) && typicalTotal(mode.vertical);
  if (!clock || isClockMismatch || missingTimingKeys(mode).length) return;
  const timing = ifPossible(() => chooseTiming(mode).timing);
  if (!timing?.width || !timing.height) return;
  const rate = refreshHz(wholeFrames(timing));
  const isOdd = stated
    ? differsBy(rate, stated.typ ?? rate, RATE_TOLERANCE) || brokenLimit(stated, rate, rate * RATE_TOLERANCE)
    : refreshHz(timing) < LEAST_USUAL_RATE_HZ;
  if (!isOdd) return;
  const wanted = stated ? `, not ${limitsText(stated.typ ? { typ: stated.typ } : stated, 'Hz')}` : '';
  const advice =
    channelsOf(panel) > 1
      ? ' The clock and the horizontal figures must both be those of one channel.'
      : stated
        ? ''
        : ' If that is meant, state frame_rate_hz.';
  const used = decimal(timing.clockKHz / 1000 / mode.horizontal.scale);
  report(
    'spec/odd-frame-rate',
    'timing.clock_mhz',
    `At ${used} MHz the totals give ${decimal(rate, 2)} Hz${wanted}.${advice}`,
    {
      related: { 'timing.frame_rate_hz': 'The frame rate', 'interface.channels': 'The channels' },
    },
  );
}

/** With an active area, spec/size-mismatch finds a wrong pitch. */
function checkPitch({ panel, report }: Context): void {
  const { pixel_pitch_mm: pitch, active_area_mm } = panel.display ?? {};
  const size = activeAreaOf(panel);
  if (!pitch || !size || active_area_mm || Math.max(...pitch) / Math.min(...pitch) <= MOST_PIXEL_ASPECT) return;
  report(
    'spec/pixel-shape',
    'display.pixel_pitch_mm',
    `A pitch of ${pitch.join(' × ')} mm is far from square, and gives a size of ${sizeText(size)}. Give the pitch of a whole pixel, or state active_area_mm.`,
  );
}

export function checkPlausible(context: Context): void {
  checkRate(context);
  checkPitch(context);
}
