import { UserError } from '../errors';
import { listed, printable } from '../text';
import { parseModeName, type ModeName } from '../timing/calculator';
import { refreshHz, timingName } from '../timing/timing';
import type { JobInput } from '../edits/edit';
import type { Facts, Mode } from '../structures/facts';

export const MODE_INPUT: JobInput = { key: 'mode', label: 'Mode, as a size or a size@rate', example: '3840x2160@60' };

/** A whole rate takes in its neighbours, such as 59.94 for 60. A size alone takes in interlaced modes too. */
export function modesNamed({ modes }: Facts, { width, height, interlaced, rateHz }: ModeName): Mode[] {
  return modes.filter(({ timing }) => {
    if (timing.width !== width || timing.height !== height) return false;
    if (rateHz === undefined) return timing.interlaced || !interlaced;
    return (
      timing.interlaced === interlaced &&
      Math.abs(refreshHz(timing) - rateHz) < (Number.isInteger(rateHz) ? 0.5 : 0.011)
    );
  });
}

/** The name that a user typed, which must stand for at least one listed mode. */
export function requireListedName(facts: Facts, text: string): ModeName {
  const name = parseModeName(text);
  if (!name || name.rest)
    throw new UserError(`"${printable(text)}" is not a mode; write it like 4096x2160 or 1920x1080@60`);
  if (modesNamed(facts, name).length) return name;
  const ofSize = modesNamed(facts, { ...name, rateHz: undefined, interlaced: false }).map(({ timing }) =>
    timingName(timing),
  );
  const hint = ofSize.length ? `; it has ${listed([...new Set(ofSize)])}` : '';
  throw new UserError(`the EDID does not list ${printable(text)}${hint}`);
}
