import type { Edid } from '../edid';
import { UserError } from '../errors';
import { decimal, listed, printable } from '../text';
import { parseModeName, slowerTwin, type ModeName } from '../timing/calculator';
import { refreshHz, timingName, type Timing } from '../timing/timing';
import type { JobChoice } from '../edits/edit';
import { sentTiming } from '../linux/changes';
import type { Input } from './job';
import type { JobDraft } from './job-draft';
import type { Facts, Mode } from '../structures/facts';

/** A whole rate takes in its neighbours, such as 59.94 for 60. A size alone takes in interlaced modes too. */
export function isNamed(timing: Timing | undefined, { width, height, interlaced, rateHz }: ModeName): boolean {
  if (timing?.width !== width || timing.height !== height) return false;
  if (rateHz === undefined) return timing.interlaced || !interlaced;
  return (
    timing.interlaced === interlaced && Math.abs(refreshHz(timing) - rateHz) < (Number.isInteger(rateHz) ? 0.5 : 0.011)
  );
}

/** A VIC also answers to its rate of 1000/1001. */
export function modesNamed({ modes }: Facts, name: ModeName): Mode[] {
  return modes.filter(({ timing, vic }) => isNamed(timing, name) || (vic && isNamed(slowerTwin(timing), name)));
}

/** The name that a user typed, which must stand for a mode that is listed, or that Linux makes of the EDID. */
export function requireKnownName(draft: JobDraft, text: string): ModeName {
  const name = parseModeName(text);
  if (!name || name.rest)
    throw new UserError(`"${printable(text)}" is not a mode; write it like 4096x2160 or 1920x1080@60`);
  if (modesNamed(draft.facts, name).length || draft.linux.modes.some((mode) => isNamed(sentTiming(mode), name)))
    return name;
  const ofSize = modesNamed(draft.facts, { ...name, rateHz: undefined, interlaced: false }).map(({ timing }) =>
    timingName(timing),
  );
  const hint = ofSize.length ? `; it has ${listed([...new Set(ofSize)])}` : '';
  throw new UserError(`the EDID does not list ${printable(text)}${hint}`);
}

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups];
}

function sizeOf({ timing }: Mode): string {
  return `${timing.width}x${timing.height}`;
}

function nameOf(mode: Mode): string {
  return `${sizeOf(mode)}${mode.timing.interlaced ? 'i' : ''}@${decimal(refreshHz(mode.timing), 2)}`;
}

/** Labels have a plain x, since that is what people type to filter them. */
function modeChoices({ facts }: Edid, withWholeSizes: boolean): JobChoice[] {
  const largestFirst = facts.modes
    .filter(({ timing }) => timing.width && timing.height && Number.isFinite(refreshHz(timing)))
    .sort(({ timing: a }, { timing: b }) => b.width * b.height - a.width * a.height || refreshHz(b) - refreshHz(a));
  return grouped(largestFirst, sizeOf).flatMap(([size, ofSize]) => {
    const rates = grouped(ofSize, nameOf).map(([value, listings]) => ({
      value,
      label: timingName(listings[0].timing).replace('×', 'x'),
      description: [...new Set(listings.map(({ label }) => label))].join(', '),
    }));
    return withWholeSizes && rates.length > 1 ? [{ value: size, label: `${size} at every rate` }, ...rates] : rates;
  });
}

/** The input of a job that acts on a mode which the EDID lists. */
export function listedMode(flag: string, withWholeSizes = false): Input {
  return {
    flag: `${flag} <WxH[@HZ]>`,
    label: 'Mode, as a size or a size@rate',
    example: '3840x2160@60',
    suggest: (edid) => modeChoices(edid, withWholeSizes),
  };
}
