import type { Edid } from '../edid';
import { ifPossible } from '../errors';
import { encodeDetailedTiming } from '../structures/base/detailed-timing';
import type { Mode } from '../structures/facts';
import type { Timing } from '../timing/timing';

export function fitsDetailedTiming(timing: Timing): boolean {
  return ifPossible(() => encodeDetailedTiming(timing)) !== undefined;
}

/** The first detailed timing, unless it only stands in for a preferred DisplayID one that 18 bytes cannot hold. */
export function preferredMode(edid: Edid): Mode | undefined {
  const modes = edid.facts.detailedModes;
  const marked = modes.find(({ kind, preferred }) => kind === 'displayid-detailed' && preferred);
  return marked && !fitsDetailedTiming(marked.timing) ? marked : modes.at(0);
}

/** The preferred timing's image size, or that of the first timing where it has none. */
export function sizedMode(edid: Edid): Mode | undefined {
  const preferred = preferredMode(edid);
  return preferred?.sizeMm ? preferred : (edid.facts.detailedModes.find((mode) => mode.sizeMm) ?? preferred);
}

/** The picture's size as exactly as the EDID gives it. Some timings hold an aspect ratio in its place. */
export function pictureSizeMm(edid: Edid): readonly [number, number] | undefined {
  const size = sizedMode(edid)?.sizeMm;
  const screen = [...edid.facts.sizes].sort((a, b) => a.stepMm - b.stepMm).at(0);
  const isPlausible = size && size[0] > 0 && size[1] > 0 && (!screen || size[0] > screen.widthMm / 2);
  return isPlausible ? size : screen && [screen.widthMm, screen.heightMm];
}

/** Laptop panels keep their model in the last free-text descriptor, and have no name. */
export function edidModelName(edid: Edid): string | undefined {
  const name = edid.facts.names.at(0)?.text.trim();
  if (name) return name;
  const texts = (edid.blocks.at(0)?.records ?? [])
    .filter((record) => record.length === 18 && !record.byte(0) && !record.byte(1) && record.byte(3) === 0xfe)
    .map((record) =>
      String.fromCharCode(...record.slice.subarray(5))
        .split('\n')[0]
        .trim(),
    );
  return texts.findLast((text) => /^[ -~]+$/.test(text) && /\d/.test(text));
}

export function sameResolution(a: Timing, b: Timing): boolean {
  return a.width === b.width && a.height === b.height;
}
