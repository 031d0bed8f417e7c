import type { Edid } from '../edid';
import { UserError } from '../errors';
import { preferredMode } from '../facts/modes';
import { roundedName } from '../linux/changes';
import { DETAILED_TIMING, TIMING } from '../structures/base/detailed-timing';
import type { Mode } from '../structures/facts';
import { calculateTiming, parseModeName, requireSensible, slowerTwin, type ModeName } from '../timing/calculator';
import { atAnotherClock, withExactRate, withLongerBlanking } from '../timing/retime';
import { refreshHz, type Timing } from '../timing/timing';
import { allVics, vicTiming } from '../timing/vic';
import { detailedTimingOf, sameTiming, type Wish } from './places';

export interface AskedTiming extends Wish {
  /** Where only a size and a rate were given, any listing of those will do. */
  readonly name?: ModeName;
  /** The display's own mode that it was made from. */
  readonly model?: Timing;
}

const FROM_OWN_MODE: Readonly<Record<string, (timing: Timing, rateHz: number) => Timing>> = {
  native: atAnotherClock,
  vblank: withLongerBlanking,
  exact: withExactRate,
};

/** A panel with no scaler behind it lists one size, and spells out each rate. CTA-861 may have made it add 640×480. */
function isBuiltIn({ facts }: Edid): boolean {
  const modes = facts.modes.filter(({ timing }) => roundedName(timing) !== '640×480 at 60 Hz');
  const sizes = new Set(modes.map(({ timing }) => `${timing.width}x${timing.height}`));
  return (
    !!facts.identity?.digital &&
    !facts.hdmiLinks.length &&
    sizes.size === 1 &&
    modes.every((mode) => facts.detailedModes.includes(mode))
  );
}

/** The preferred mode where it has that size. A longer blanking needs a faster one: the nearest that there is. */
function modelFor({ facts }: Edid, { width, height, interlaced }: ModeName, rateHz: number, way: string): Mode {
  const ofSize = [preferredMode(facts) ?? [], facts.detailedModes, facts.modes]
    .flat()
    .filter(({ timing }) => timing.width === width && timing.height === height && timing.interlaced === interlaced);
  const faster = ofSize.filter(({ timing }) => way === 'vblank' && refreshHz(timing) > rateHz);
  const model = faster.sort((a, b) => refreshHz(a.timing) - refreshHz(b.timing)).at(0) ?? ofSize.at(0);
  if (model) return model;
  throw new UserError(`"${way}" starts from a mode of ${width}x${height}, and the EDID lists none`);
}

function fromOwnMode(edid: Edid, name: ModeName, rateHz: number, way: string): AskedTiming {
  const { timing: model, source, sizeMm } = modelFor(edid, name, rateHz, way);
  const timing = FROM_OWN_MODE[way](model, rateHz);
  const descriptor = detailedTimingOf(edid, { timing, isLoose: true }, sizeMm);
  const { start } = TIMING.syncKind;
  // The kind of sync is the panel's own too, but not a stereo mode, which Linux would drop.
  if (descriptor && source.kind === 'record' && source.type === DETAILED_TIMING)
    descriptor[start] = source.byte(start) & ~0x61;
  return { timing, descriptor, model };
}

/** The code of a CTA-861 format. Each also stands for the rate that is 1000/1001 apart. */
export function vicOf(timing: Timing): number | undefined {
  return allVics().find((vic) => {
    const format = vicTiming(vic);
    return format && (sameTiming(format, timing) || sameTiming(slowerTwin(format), timing));
  });
}

/** The timing that a user's words stand for on this display. "@90" has the size of the preferred mode. */
export function askedTiming(edid: Edid, words: string): AskedTiming {
  const preferred = preferredMode(edid.facts)?.timing;
  if (words.startsWith('@') && !preferred) throw new UserError('the EDID has no preferred mode, so name a size too');
  const text = words.startsWith('@')
    ? `${preferred?.width}x${preferred?.height}${preferred?.interlaced ? 'i' : ''}${words}`
    : words;
  const name = parseModeName(text);
  const looseName = name?.rest === '' ? name : undefined;
  const isOwnPanel =
    isBuiltIn(edid) && name?.width === preferred?.width && name?.height === preferred?.height && !name?.interlaced;
  const way = name?.rest || (isOwnPanel ? 'native' : '');
  if (name?.rateHz !== undefined && (way === 'exact' ? isOwnPanel : Object.hasOwn(FROM_OWN_MODE, way))) {
    requireSensible(name, name.rateHz);
    return { ...fromOwnMode(edid, name, name.rateHz, way), name: looseName };
  }
  const timing = calculateTiming(text);
  const vic = Number(/^vic[\s:]*(\w+)$/i.exec(text)?.[1]) || vicOf(timing);
  return { timing, vic, isLoose: !!looseName, name: looseName };
}
