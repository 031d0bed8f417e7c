import type { Edid } from '../edid';
import { listed } from '../text';
import { timingName, type Timing } from '../timing/timing';
import { linuxView, type LinuxMode, type LinuxView } from './index';
import { wholeHz } from './signal';

const MOST_MODES_NAMED = 6;

const yesOrNo = (source: unknown): string => (source ? 'yes' : 'no');

/** What Linux knows of a display besides its list of modes: a name, and the value in words. */
const ASPECTS = {
  preferred: ['the mode that it starts in', ({ modes }) => modes[0] && roundedName(modes[0].timing)],
  size: ['the size', ({ sizeMm }) => sizeMm && `${sizeMm.value.join(' × ')} mm`],
  depth: ['the colour depth', ({ bitsPerColor }) => bitsPerColor && `${bitsPerColor.value} bits`],
  encodings: [
    'the choice of encodings',
    ({ colorFormats }) => listed(colorFormats.map(({ value }) => encodingName(value))),
  ],
  hdmi: ['HDMI', ({ hdmi }) => yesOrNo(hdmi)],
  audio: ['sound', ({ audio }) => yesOrNo(audio)],
  link: ['the highest TMDS clock', ({ maxTmdsMHz }) => maxTmdsMHz && `${maxTmdsMHz.value} MHz`],
  vrr: ['the VRR range', ({ vrrHz }) => vrrHz && `${vrrHz.value.join('–')} Hz`],
  hdr: ['the choice of HDR curves', ({ hdrCurves }) => hdrCurves && listed(hdrCurves.value)],
  desktop: ['use as a desktop', ({ nonDesktop }) => yesOrNo(!nonDesktop)],
} satisfies Record<string, readonly [string, (view: LinuxView) => string | undefined]>;

export type Aspect = keyof typeof ASPECTS;

/** The changes that the user asked for, and that need no word. */
export interface Asked {
  readonly aspects?: readonly Aspect[];
  readonly gained?: (timing: Timing) => boolean;
  readonly lost?: (timing: Timing) => boolean;
}

function encodingName(format: string): string {
  return format === 'rgb' ? 'RGB' : [...format.slice(-3)].join(':');
}

/** As the EDID names it. Linux counts a repeated pixel once. */
export function sentTiming({ timing, doubled }: LinuxMode): Timing {
  if (!doubled) return timing;
  const { front, sync, back } = timing.horizontal;
  const horizontal = { ...timing.horizontal, front: 2 * front, sync: 2 * sync, back: 2 * back };
  return { ...timing, width: 2 * timing.width, clockKHz: 2 * timing.clockKHz, horizontal };
}

/** The same for 59.94 and 60 Hz. */
export function roundedName(timing: Timing): string {
  return `${timing.width}×${timing.height}${timing.interlaced ? 'i' : ''} at ${wholeHz(timing)} Hz`;
}

function some(names: readonly string[]): string {
  const rest = names.length - MOST_MODES_NAMED;
  return listed(rest > 1 ? [...names.slice(0, MOST_MODES_NAMED), `${rest} more`] : names);
}

/** The modes of one view that the other has nothing like. A twin comes and goes with its mode. */
function onlyIn(view: LinuxView, other: LinuxView, nameOf: (timing: Timing) => string): Timing[] {
  const known = new Set(other.modes.map(({ timing }) => nameOf(timing)));
  return view.modes
    .filter(({ origin, timing }) => origin !== 'twin' && !known.has(nameOf(timing)) && known.add(nameOf(timing)))
    .map(sentTiming);
}

function modeChanges(before: LinuxView, after: LinuxView, asked: Asked): string[] {
  const gained = onlyIn(after, before, roundedName).filter((timing) => !asked.gained?.(timing));
  const lost = onlyIn(before, after, roundedName).filter((timing) => !asked.lost?.(timing));
  const fresh = onlyIn(after, before, timingName).filter((timing) => !asked.gained?.(timing));
  const retimed = onlyIn(before, after, timingName).flatMap((old) => {
    const now = fresh.find((timing) => roundedName(timing) === roundedName(old));
    return now ? `${timingName(old)} becomes ${timingName(now)}` : [];
  });
  return [
    ...(gained.length ? [`it gains ${some(gained.map(timingName))}`] : []),
    ...(lost.length ? [`it loses ${some(lost.map(timingName))}`] : []),
    ...(retimed.length ? [some(retimed)] : []),
  ];
}

/** One sentence on what Linux makes of an EDID after a change that it did not before; undefined where that is nothing. */
export function linuxChanges(before: LinuxView, after: LinuxView, asked: Asked = {}): string | undefined {
  const aspects = (Object.keys(ASPECTS) as Aspect[]).flatMap((aspect) => {
    const [name, read] = ASPECTS[aspect];
    const [old, now] = [before, after].map((view) => read(view) || 'none');
    return old === now || asked.aspects?.includes(aspect) ? [] : `${name} goes from ${old} to ${now}`;
  });
  const changes = [...modeChanges(before, after, asked), ...aspects];
  return changes.length ? `For Linux, ${changes.join('; ')}.` : undefined;
}

/** That sentence, for a change that is not about Linux. To mend an EDID that it could not read at all is no side effect. */
export function linuxNotes(before: Edid, after: Edid): string[] {
  const old = linuxView(before);
  const changes = old.failure ? undefined : linuxChanges(old, linuxView(after));
  return changes ? [changes] : [];
}
