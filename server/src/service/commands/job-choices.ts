import type { Edid } from '../../core/edid';
import type { Mode } from '../../core/structures/facts';
import { decimal } from '../../core/text';
import { refreshHz, timingName } from '../../core/timing/timing';
import type { JobChoice } from '../../protocol/commands';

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

function audioChoices({ facts }: Edid): JobChoice[] {
  const names = new Set(facts.audioFormats.map(({ name }) => name));
  return [...[...names].map((name) => ({ value: name, label: name })), { value: 'all', label: 'All audio' }];
}

/** For the jobs that act on something which the EDID lists. */
export function jobChoices(edid: Edid, job: string): JobChoice[] {
  if (job === 'removeAudio') return audioChoices(edid);
  return ['removeMode', 'preferMode', 'keepMode'].includes(job) ? modeChoices(edid, job === 'removeMode') : [];
}
