import { hex } from '../../bytes';
import type { Edid } from '../../edid';
import { insertRecord } from '../../edits/structure';
import type { Fix } from '../../finding';
import { oncePerTree, type RecordNode } from '../../layout';
import { DETAILED_TIMING, encodeDetailedTiming, TIMING } from '../../structures/base/detailed-timing';
import { EDID } from '../../structures/blocks';
import { VIDEO_BLOCK } from '../../structures/cta/video';
import type { Mode } from '../../structures/facts';
import { dmtsWithClock } from '../../timing/dmt';
import { blankingTotal, type Blanking, type Timing } from '../../timing/timing';
import { vicAspect, vicsWithClock, vicTiming } from '../../timing/vic';
import { thatFit } from '../base/support';
import { patchFix } from '../fixes';
import type { Report, Rule } from '../rule';
import { descriptorOf } from './mode-parts';

function sameFrame(a: Timing, b: Timing): boolean {
  return (
    a.width === b.width &&
    a.height === b.height &&
    a.interlaced === b.interlaced &&
    blankingTotal(a.horizontal) === blankingTotal(b.horizontal) &&
    blankingTotal(a.vertical) === blankingTotal(b.vertical) &&
    a.horizontal.border + a.vertical.border + b.horizontal.border + b.vertical.border === 0
  );
}

const samePulse = (a: Blanking, b: Blanking): boolean =>
  a.front === b.front && a.sync === b.sync && a.positiveSync === b.positiveSync;
const samePulses = (a: Timing, b: Timing): boolean =>
  samePulse(a.horizontal, b.horizontal) && samePulse(a.vertical, b.vertical);

interface Named {
  readonly label: string;
  readonly timing: Timing;
}

interface NamedVic extends Named {
  readonly vic: number;
  readonly hasSquarePixels: boolean;
}

const NONE: readonly never[] = [];

/** The entries that have a timing's size and totals. */
function framedLike<Entry extends Named>(timing: Timing, entries: readonly Entry[]): readonly Entry[] {
  let like: Entry[] | undefined;
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index];
    if (entry.timing.width === timing.width && sameFrame(timing, entry.timing)) (like ??= []).push(entry);
  }
  return like ?? NONE;
}

function namedVic(vic: number): NamedVic[] {
  const timing = vicTiming(vic);
  if (!timing) return [];
  const shape = (vicAspect(vic) ?? '').split(':');
  const hasSquarePixels = Number(shape[0]) * timing.height === Number(shape[1]) * timing.width;
  return [{ label: `VIC ${vic}`, timing, vic, hasSquarePixels }];
}

interface Known {
  readonly vics: readonly NamedVic[];
  readonly dmts: readonly Named[];
}

const knownByClock = new Map<number, Known>();

function knownWithClock(clockKHz: number): Known | undefined {
  let known = knownByClock.get(clockKHz);
  if (known) return known;
  const vics = vicsWithClock(clockKHz);
  const dmts = dmtsWithClock(clockKHz);
  if (!vics.length && !dmts.length) return undefined;
  known = { vics: vics.flatMap(namedVic), dmts: dmts.map(({ id, timing }) => ({ label: `DMT ${hex(id)}`, timing })) };
  knownByClock.set(clockKHz, known);
  return known;
}

/** A detailed timing with the size, totals and clock of some VICs or DMT modes. */
interface Lookalike extends Known {
  readonly mode: Mode;
}

const lookalikesOf = oncePerTree((_root, edid: Edid): readonly Lookalike[] => {
  const lookalikes: Lookalike[] = [];
  for (const mode of edid.facts.detailedModes) {
    const known = knownWithClock(mode.timing.clockKHz);
    if (!known) continue;
    const vics = framedLike(mode.timing, known.vics);
    lookalikes.push({ mode, vics, dmts: vics.length ? NONE : framedLike(mode.timing, known.dmts) });
  }
  return lookalikes;
});

function pulseText({ front, sync, back, positiveSync }: Blanking): string {
  return `${front}/${sync}/${back} ${positiveSync ? 'positive' : 'negative'}`;
}

function matchFix(node: RecordNode, { label, timing }: Named): Fix {
  return patchFix(`Use the porches and polarities of ${label}`, 'unsafe', (copy) => {
    const encoded = encodeDetailedTiming(timing);
    copy.set(encoded.subarray(0, TIMING.widthMm.start), node.offset);
    const [flags, syncBits] = [TIMING.syncKind.start, 0x1e];
    copy[node.offset + flags] = (node.byte(flags) & ~syncBits) | (encoded[flags] & syncBits);
  });
}

function reportNearMiss(mode: Mode, like: readonly Named[], report: Report): void {
  for (const { timing } of like) if (samePulses(mode.timing, timing)) return;
  const known = like[0];
  const axis = samePulse(mode.timing.horizontal, known.timing.horizontal) ? 'vertical' : 'horizontal';
  const message =
    `This timing has the size and clock of ${known.label}, but its ${axis} front porch, sync and back porch are ` +
    `${pulseText(mode.timing[axis])}, not ${pulseText(known.timing[axis])}. Sources treat it as another mode.`;
  const node = descriptorOf(mode);
  report(mode.source, message, {
    fixes: () => (node?.type === DETAILED_TIMING ? thatFit(node.bytes, matchFix(node, known)) : []),
  });
}

function isListed(vic: number, modes: readonly Mode[]): boolean {
  return modes.some((mode) => mode.vic === vic && mode.ycbcr420 !== 'only');
}

function unlistedAmong(vics: readonly NamedVic[], timing: Timing, modes: readonly Mode[]): NamedVic | undefined {
  for (const named of vics) {
    if (named.hasSquarePixels && samePulses(timing, named.timing) && !isListed(named.vic, modes)) return named;
  }
  return undefined;
}

/** At the end of the last list, where it changes neither the preferred format nor the number of any entry. */
function addVicFix(edid: Edid, vic: number): Fix | undefined {
  const list = edid.root.findAll(VIDEO_BLOCK).at(-1);
  const apply = (block: RecordNode): Uint8Array => insertRecord(edid, block, block.records.length, Uint8Array.of(vic));
  return list && { title: `Add VIC ${vic} to the video data block`, safe: false, apply: () => apply(list) };
}

/** Detailed timings held against the tables of CTA-861 and DMT. */
export const KNOWN_TIMING_RULES: readonly Rule[] = [
  {
    code: 'timing/almost-vic',
    severity: 'info',
    effect: 'conformance',
    title: 'A detailed timing differs from a CTA-861 format only in its sync',
    reason:
      'The format was probably meant. As it is, a source sends no VIC with the mode, and may choose another colour range.',
    fix: 'Uses the porches and polarities of the format (unsafe).',
    on: EDID,
    check(root, report, edid) {
      for (const { mode, vics } of lookalikesOf(root, edid)) if (vics.length) reportNearMiss(mode, vics, report);
    },
  },
  {
    code: 'timing/almost-dmt',
    severity: 'info',
    effect: 'conformance',
    title: 'A detailed timing differs from a DMT mode only in its sync',
    reason: 'The DMT mode was probably meant. As it is, a source may list both.',
    fix: 'Uses the porches and polarities of the DMT mode (unsafe).',
    on: EDID,
    check(root, report, edid) {
      for (const { mode, dmts } of lookalikesOf(root, edid)) if (dmts.length) reportNearMiss(mode, dmts, report);
    },
  },
  {
    code: 'timing/unlisted-vic',
    severity: 'info',
    effect: 'conformance',
    title: 'A detailed timing is a CTA-861 format whose VIC is not listed',
    reason: 'A source that goes by the list of VICs alone, as many players and consoles do, misses the mode.',
    fix: 'Adds the VIC to the video data block, where there is room (unsafe).',
    on: EDID,
    check(root, report, edid) {
      if (!edid.blocks.some(({ type }) => type.key === 'cta')) return;
      for (const { mode, vics } of lookalikesOf(root, edid)) {
        const same = unlistedAmong(vics, mode.timing, edid.facts.vicModes);
        if (!same) continue;
        report(
          mode.source,
          `This timing is exactly ${same.label}, which no video data block lists. Add the VIC, for sources that read no detailed timings.`,
          { fixes: () => thatFit(edid.bytes, addVicFix(edid, same.vic)) },
        );
      }
    },
  },
];
