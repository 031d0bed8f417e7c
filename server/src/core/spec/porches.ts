import { hasLimits } from './figures';
import { PORCHES, type SpecAxis } from './modes';

/** A panel that follows the sync pulses places its picture by the back porch, so the front porch gives way first. */
const GIVES_WAY = [0, 2, 1];

/**
 * Front porch, sync and back porch that add up to a blanking, with as little change to `from` as their limits
 * allow. One that the spec gives only a typical value for moves last. Undefined where they cannot add up.
 */
export function porchesFor({ figures }: SpecAxis, from: readonly number[], blanking: number): number[] | undefined {
  const parts = [...from];
  const lack = (): number => parts.reduce((left, part) => left - part, blanking);
  const isFixed = (index: number): boolean => {
    const figure = figures[PORCHES[index]];
    return figure !== undefined && !hasLimits(figure);
  };
  for (const index of GIVES_WAY.toSorted((a, b) => Number(isFixed(a)) - Number(isFixed(b)))) {
    const { min = Math.min(1, parts[index]), max = Infinity } = figures[PORCHES[index]] ?? {};
    if (lack()) parts[index] = Math.min(max, Math.max(min, parts[index] + lack()));
  }
  return lack() ? undefined : parts;
}
