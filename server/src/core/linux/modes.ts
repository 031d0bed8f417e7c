import type { Mode } from '../structures/facts';
import type { TreeNode } from '../layout';
import { VIDEO_BLOCK } from '../structures/cta/video';
import type { Timing } from '../timing/timing';
import type { LinuxDisplay } from './display';
import { Gathering, type Candidate, type ModeOrigin } from './gather';
import type { Reading } from './reading';
import { reason, type Reason } from './reason';
import { isPossible, pixelPicoseconds, rasterKey, wholeHz, type Signal } from './signal';
import { formatLike } from './tables';

export interface LinuxMode extends Signal {
  readonly origin: ModeOrigin;
  /** Every listing that gives or names it, as `Mode.source` has them. For an inferred mode, the range limits. */
  readonly sources: readonly TreeNode[];
  readonly preferred: boolean;
  /** The CTA-861 format that it is, however it was listed. */
  readonly vic: number | undefined;
  readonly ycbcr420: 'also' | 'only' | undefined;
}

/** A listing that Linux makes no mode of. Another listing may still give the same mode. */
export interface DroppedListing {
  readonly listing: Mode;
  readonly reason: Reason;
}

const area = ({ width, height }: Timing): number => width * height;

function preferLargest(candidates: readonly Candidate[], hz: number): void {
  const miss = ({ timing }: Candidate): number => Math.abs(wholeHz(timing) - hz);
  const [best] = [...candidates].sort((a, b) => area(b.timing) - area(a.timing) || miss(a) - miss(b));
  for (const candidate of candidates) candidate.preferred = candidate === best;
}

/** One mode for all that are alike, in the place of the first. A preferred one gives it its clock. */
function merged(candidates: readonly Candidate[]): Candidate[] {
  const modes = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const key = `${rasterKey(candidate)} ${candidate.aspect} ${pixelPicoseconds(candidate.timing.clockKHz)}`;
    const first = modes.get(key) ?? candidate;
    const sources = [...new Set([...first.sources, ...candidate.sources])];
    modes.set(key, { ...(candidate.preferred && !first.preferred ? candidate : first), sources });
  }
  return [...modes.values()];
}

function byRank(a: Candidate, b: Candidate): number {
  return (
    Number(b.preferred) - Number(a.preferred) ||
    area(b.timing) - area(a.timing) ||
    wholeHz(b.timing) - wholeHz(a.timing) ||
    b.timing.clockKHz - a.timing.clockKHz
  );
}

function whyDropped({ source, kind }: Mode, reading: Reading, { refused, candidates }: Gathering): Reason {
  let known = reading.whyUnread(source);
  for (let node: TreeNode | undefined = source; node; node = node.parent) known ??= refused.get(node);
  if (source.parent?.type === VIDEO_BLOCK) known ??= reading.capabilityFaults.at(0);
  if (known) return known;
  if (candidates.some(({ sources }) => sources.includes(source))) {
    return reason(
      'impossible-timing',
      source,
      'Linux drops this timing, as its sync does not lie within its blanking.',
    );
  }
  const holder = kind === 'established' ? source.parent?.parent : source.parent;
  return reason('unread-kind', source, `Linux takes no such listing from this place (${holder?.name}).`);
}

export function linuxModes(reading: Reading, display: LinuxDisplay): { modes: LinuxMode[]; dropped: DroppedListing[] } {
  const gathering = new Gathering(reading, display);
  const preferredHz = reading.quirk?.prefersLargestAtHz;
  if (preferredHz) preferLargest(gathering.candidates, preferredHz);
  const modes = merged(gathering.candidates)
    .filter(({ timing }) => isPossible(timing))
    .sort(byRank)
    .map((mode): LinuxMode => {
      const pixel = pixelPicoseconds(mode.timing.clockKHz);
      const vic = formatLike(mode, (clockKHz) => pixelPicoseconds(clockKHz) === pixel)?.vic;
      return { ...mode, vic, ycbcr420: vic ? display.ycbcr420.get(vic) : undefined };
    });
  const used = new Set(modes.flatMap(({ sources }) => sources));
  const dropped = reading.edid.facts.modes
    .filter(({ source }) => !used.has(source))
    .map((listing) => ({ listing, reason: whyDropped(listing, reading, gathering) }));
  return { modes, dropped };
}
