import { marksOf } from '../timing/modeline';
import { blankingTotal, type Timing } from '../timing/timing';

// A spec counts whole frames, and a Timing counts the blanking of one field.

/** The progressive timing that has the same frames. */
export function wholeFrames(timing: Timing): Timing {
  if (!timing.interlaced) return timing;
  const [active, start, end, total] = marksOf(timing).vertical;
  const vertical = { ...timing.vertical, front: start - active, sync: end - start, back: total - end, border: 0 };
  return { ...timing, interlaced: false, wholeLineFields: false, vertical };
}

/** Sends each frame as two fields. The total stays; an odd front porch or sync grows by a line. */
export function inFields(frames: Timing): Timing {
  const blanking = blankingTotal(frames.vertical);
  const [front, sync] = [frames.vertical.front, frames.vertical.sync].map((lines) => Math.ceil(lines / 2));
  const vertical = { ...frames.vertical, front, sync, back: Math.floor(blanking / 2) - front - sync };
  return { ...frames, interlaced: true, wholeLineFields: blanking % 2 === 0, vertical };
}
