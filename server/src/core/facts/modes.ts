import type { Facts, Mode } from '../structures/facts';
import { refreshHz, type Timing } from '../timing/timing';

/** The mode that a source picks by itself: the first one marked as preferred, or else the first detailed one. */
export function preferredMode(facts: Facts): Mode | undefined {
  return facts.modes.find((mode) => mode.preferred) ?? facts.modes.find((mode) => mode.kind === 'detailed');
}

function greatest(modes: readonly Mode[], ...measures: ((timing: Timing) => number)[]): Mode | undefined {
  const lead = (a: Mode, b: Mode): number =>
    measures.reduce((difference, measure) => difference || measure(a.timing) - measure(b.timing), 0);
  return modes.reduce<Mode | undefined>((best, mode) => (!best || lead(mode, best) > 0 ? mode : best), undefined);
}

const pixels = (timing: Timing): number => timing.width * timing.height;
const frameRate = (timing: Timing): number => Math.round(refreshHz(timing) / (timing.interlaced ? 2 : 1));

export function largestMode(facts: Facts): Mode | undefined {
  return greatest(facts.modes, pixels, frameRate);
}

/** Not counting the small modes of the CRT era, which nearly every display lists at 75 Hz or more. */
export function fastestMode(facts: Facts): Mode | undefined {
  const modern = facts.modes.filter(({ kind }) => kind !== 'established' && kind !== 'standard');
  return greatest(modern, frameRate, pixels);
}
