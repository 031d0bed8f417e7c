import type { Edid } from '../../edid';
import type { Fix } from '../../finding';
import { oncePerTree, type RecordNode, type TreeNode } from '../../layout';
import * as cta from '../../structures/cta';
import { DEVICE } from '../../structures/displayid/device';
import { NATIVE_PIXELS } from '../../structures/displayid/parameters';
import type { Mode } from '../../structures/facts';
import { plural } from '../../text';
import type { Timing } from '../../timing/timing';
import { patchFix } from '../fixes';
import type { Related, Report, Rule } from '../rule';
import { nativeCountFix, storeFlagEverywhere } from './fixes';
import { firstDetailedMode, firstVicMode, referencedTiming } from './preferences';
import { ctaView } from './view';

const { nativeTimings } = cta.CTA_FLAGS;

type Size = Pick<Timing, 'width' | 'height'>;

/** The modes of one kind of scan that the native count and the native flags mark. */
interface Natives {
  readonly scan: 'progressive' | 'interlaced';
  readonly modes: readonly Mode[];
  /** The first whose resolution differs from that of the first. */
  readonly odd: Mode | undefined;
}

const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;
const isLarger = (a: Size, b: Size): boolean => a.height > b.height || (a.height === b.height && a.width > b.width);
const sizeName = ({ width, height }: Size): string => `${width}×${height}`;

function nativesWith(scan: Natives['scan'], modes: readonly Mode[]): Natives {
  return { scan, modes, odd: modes.find(({ timing }) => !sameSize(timing, modes[0].timing)) };
}

const nativesOf = oncePerTree((root, edid: Edid): readonly [progressive: Natives, interlaced: Natives] => {
  const count = (ctaView(edid).firstBlock ?? root).stored(nativeTimings);
  const counted: readonly TreeNode[] = count ? cta.indexedDetailedTimings(root).slice(0, count) : [];
  const progressive: Mode[] = [];
  const interlaced: Mode[] = [];
  for (const mode of edid.facts.detailedModes) {
    if (mode.native && counted.includes(mode.source)) (mode.timing.interlaced ? interlaced : progressive).push(mode);
  }
  for (const mode of edid.facts.vicModes) {
    const { source } = mode;
    // DisplayID's native resolution makes a format native too, but sets no flag of it.
    if (source.kind !== 'record' || source.type !== cta.SVD || !cta.isNativeSvd(source.byte(0))) continue;
    (mode.timing.interlaced ? interlaced : progressive).push(mode);
  }
  return [nativesWith('progressive', progressive), nativesWith('interlaced', interlaced)];
});

/** The flag or the count that makes a mode native. */
function markOf({ source }: Mode, block: RecordNode): TreeNode {
  if (source.kind === 'field' || source.type !== cta.SVD) return block.at(nativeTimings);
  return source.at(cta.SVD_NATIVE);
}

function relatedTo(mode: Mode): Related[] {
  return [{ node: mode.source, message: `Native: ${sizeName(mode.timing)}` }];
}

/** The count marks a leading run of timings, so it ends before the first one that is unmarked. */
function unmarkFix(title: string, modes: readonly Mode[], block: RecordNode, edid: Edid): Fix {
  return patchFix(title, 'unsafe', (copy) => {
    const detailed: readonly TreeNode[] = cta.indexedDetailedTimings(edid.root);
    let count = block.stored(nativeTimings);
    for (const { source, kind } of modes) {
      if (kind === 'vic') copy[source.offset] = cta.svdVic(copy[source.offset]);
      else count = Math.min(count, detailed.indexOf(source));
    }
    if (count !== block.stored(nativeTimings)) storeFlagEverywhere(copy, edid, nativeTimings, count);
  });
}

function preferredTimings(edid: Edid): Timing[] {
  const timings = [firstDetailedMode(edid)?.timing, firstVicMode(edid)?.timing];
  ctaView(edid)
    .first(cta.PREFERENCE_BLOCK)
    ?.records.forEach((svr) => timings.push(referencedTiming(svr.byte(0), edid)));
  return timings.filter((timing) => timing !== undefined);
}

function displayIdResolution(edid: Edid): (Size & { readonly node: TreeNode }) | undefined {
  for (const record of edid.records) {
    if (record.parent?.type.key !== 'displayid') continue;
    const fields = [NATIVE_PIXELS, DEVICE].find(({ nativeWidth }) => record.type.fields?.nativeWidth === nativeWidth);
    if (!fields) continue;
    const [width, height] = [record.number(fields.nativeWidth), record.number(fields.nativeHeight)];
    if (width && height) return { width, height, node: record.at(fields.nativeWidth) };
  }
  return undefined;
}

/** A check of the whole EDID, made once, on its first CTA-861 block. */
function onNatives(
  check: (natives: readonly [Natives, Natives], block: RecordNode, report: Report, edid: Edid) => void,
): Pick<Rule, 'on' | 'check'> {
  return {
    on: cta.CTA_BLOCK,
    check(block, report, edid) {
      if (block === ctaView(edid).firstBlock) check(nativesOf(edid.root, edid), block, report, edid);
    },
  };
}

export const NATIVE_RULES: readonly Rule[] = [
  {
    code: 'cta/native-count',
    severity: 'warning',
    effect: 'conformance',
    title: 'The native count is higher than the number of detailed timings',
    reason:
      'The count marks that many detailed timings, from the first. A source may look for ones that are not there.',
    fix: 'Lowers the count to the timings that are there (safe).',
    ...onNatives((_, block, report, edid) => {
      const count = block.stored(nativeTimings);
      const present = count && cta.indexedDetailedTimings(edid.root).length;
      if (count <= present) return;
      report(
        block.at(nativeTimings),
        `The native count is ${count}, but the EDID has ${plural(present, 'detailed timing')}. It should be ${present} at most.`,
        {
          fixes: () => [nativeCountFix(edid, present, 'safe')],
        },
      );
    }),
  },
  {
    code: 'cta/native-mixed',
    severity: 'warning',
    effect: 'conformance',
    title: 'Formats of different resolutions are marked as native',
    reason:
      'A panel has one native resolution. A source that picks the wrong one sends a picture that the display must scale.',
    fix: 'Keeps the marks of the first native resolution, or of the largest where that is another (unsafe).',
    ...onNatives((natives, block, report, edid) => {
      for (const { scan, modes, odd } of natives) {
        if (!odd) continue;
        const keep = (size: Size): Fix =>
          unmarkFix(
            `Keep only ${sizeName(size)} as native`,
            modes.filter(({ timing }) => !sameSize(timing, size)),
            block,
            edid,
          );
        report(
          markOf(odd, block),
          `Both ${sizeName(modes[0].timing)} and ${sizeName(odd.timing)} are marked as the native ${scan} resolution. Only the panel's own should be.`,
          {
            related: relatedTo(modes[0]),
            fixes() {
              const largest = modes.reduce((best, mode) => (isLarger(mode.timing, best.timing) ? mode : best));
              return largest === modes[0] || largest.kind !== 'vic'
                ? [keep(modes[0].timing)]
                : [keep(modes[0].timing), keep(largest.timing)];
            },
          },
        );
      }
    }),
  },
  {
    code: 'cta/native-several',
    severity: 'info',
    effect: 'conformance',
    title: 'Several formats of one resolution are marked as native',
    reason: 'One mark is enough to give the resolution. With more, sources differ in the rate that they pick.',
    fix: 'Keeps only the first mark (unsafe).',
    ...onNatives((natives, block, report, edid) => {
      for (const { scan, modes, odd } of natives) {
        if (odd || modes.length < 2) continue;
        report(markOf(modes[1], block), `${modes.length} ${scan} formats are marked as native. One mark is enough.`, {
          related: relatedTo(modes[0]),
          fixes: () => [unmarkFix('Keep only the first native mark', modes.slice(1), block, edid)],
        });
      }
    }),
  },
  {
    code: 'cta/native-only-interlaced',
    severity: 'warning',
    effect: 'conformance',
    title: 'Only an interlaced format is marked as native',
    reason:
      'A display with a native interlaced format must have a native progressive one too, or sources may send interlaced video to a flat panel.',
    fix: 'Removes the marks (unsafe).',
    ...onNatives(([progressive, { modes }], block, report, edid) => {
      if (!modes.length || progressive.modes.length) return;
      report(
        markOf(modes[0], block),
        'An interlaced format is native but no progressive one is. Mark a progressive format too, or neither.',
        {
          fixes: () => [unmarkFix('Remove the native marks', modes, block, edid)],
        },
      );
    }),
  },
  {
    code: 'cta/native-below-preferred',
    severity: 'info',
    effect: 'conformance',
    title: 'The native resolution is smaller than a preferred one',
    reason:
      'Sources then send more pixels than the panel is said to have. Most often the native mark was left on 1080p in a larger display.',
    ...onNatives((natives, block, report, edid) => {
      const named = ctaView(edid).first(cta.NATIVE_RESOLUTION_BLOCK);
      for (const { scan, modes, odd } of natives) {
        const overruling = named && scan === 'progressive' ? referencedTiming(named.byte(2), edid) : undefined;
        const native = overruling ?? (odd ? undefined : modes.at(0)?.timing);
        const larger =
          native &&
          preferredTimings(edid).find(
            (timing) => timing.interlaced === (scan === 'interlaced') && isLarger(timing, native),
          );
        if (!larger) continue;
        const where = named && overruling ? named.at(cta.NATIVE_RESOLUTION.code) : markOf(modes[0], block);
        report(
          where,
          `The native ${scan} resolution is ${sizeName(native)}, but ${sizeName(larger)} is preferred. The panel's own resolution should be both.`,
        );
      }
    }),
  },
  {
    code: 'cta/native-differs-from-displayid',
    severity: 'warning',
    effect: 'conformance',
    title: 'CTA-861 and DisplayID give different native resolutions',
    reason: 'A panel has one native resolution, and sources differ in which block they believe.',
    fix: 'Removes the CTA-861 marks (unsafe).',
    ...onNatives(([{ modes, odd }], block, report, edid) => {
      const other = modes.length && !odd && edid.blocks.length > 2 ? displayIdResolution(edid) : undefined;
      if (!other || sameSize(other, modes[0].timing)) return;
      report(
        markOf(modes[0], block),
        `${sizeName(modes[0].timing)} is marked as native, but DisplayID says ${sizeName(other)}, and sources differ in which they believe. They should agree.`,
        {
          related: [{ node: other.node, message: "DisplayID's native resolution" }],
          fixes: () => [unmarkFix('Remove the CTA-861 native marks', modes, block, edid)],
        },
      );
    }),
  },
];
