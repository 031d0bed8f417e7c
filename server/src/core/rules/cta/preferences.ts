import { BLOCK_SIZE } from '../../bytes';
import type { Edid } from '../../edid';
import type { Fix } from '../../finding';
import type { RecordNode } from '../../layout';
import * as cta from '../../structures/cta';
import type { Mode } from '../../structures/facts';
import { timingName, type Timing } from '../../timing/timing';
import { vicTiming } from '../../timing/vic';
import type { Rule } from '../rule';
import { addDataBlockFix, leadFix, nativeCountFix, removalFix, storeFix, trimFix } from './fixes';
import { sameSignal } from './timings';
import { ctaView } from './view';

const LARGEST_DETAILED_SIDE = 4095;
const LARGEST_BASE_SIZE_MM = 2550;

const isLarge = (timing: Timing): boolean => Math.max(timing.width, timing.height) > LARGEST_DETAILED_SIDE;

export function firstDetailedMode(edid: Edid): Mode | undefined {
  const mode = edid.facts.detailedModes.find(({ kind }) => kind === 'detailed');
  return mode && mode.source.offset < BLOCK_SIZE ? mode : undefined;
}

export function firstVicMode(edid: Edid): Mode | undefined {
  return edid.facts.vicModes.find(({ source }) => source.parent?.type === cta.VIDEO_BLOCK);
}

/** A VIC has its timing even where no descriptor lists it. */
export function referencedTiming(svr: number, edid: Edid): Timing | undefined {
  return cta.referenceOf(svr).to === 'vic' ? vicTiming(svr) : cta.referencedMode(svr, edid.root, edid.facts)?.timing;
}

/** The two modes that both claim to be the best, where `block` lists the VIC. */
function rivals(block: RecordNode, edid: Edid): { vic: Mode; detailed: Mode } | undefined {
  const vic = firstVicMode(edid);
  const detailed = firstDetailedMode(edid);
  return vic?.source.parent === block && detailed && ctaView(edid).firstBlock ? { vic, detailed } : undefined;
}

/** Puts first the descriptor that has the signal of the first detailed timing, if `block` has one. */
export function preferredVicFirstFix(block: RecordNode, edid: Edid): Fix[] {
  const preferred = firstDetailedMode(edid)?.timing;
  const match =
    preferred &&
    edid.facts.modes.find(({ source, timing }) => source.parent === block && sameSignal(timing, preferred));
  const svd = match?.source;
  return match && svd?.kind === 'record' && svd.byte(0) !== block.byte(1)
    ? leadFix(`Put ${match.label} first`, edid, svd)
    : [];
}

export const PREFERENCE_RULES: readonly Rule[] = [
  {
    code: 'cta/first-vic-differs',
    severity: 'info',
    effect: 'conformance',
    title: 'The first VIC is not the first detailed timing',
    reason:
      'Computers start with the first detailed timing, and players often with the first VIC. That is right for a panel whose mode has no VIC, and else worth a look.',
    fix: 'Moves the VIC of the first detailed timing to the front, where it is listed (unsafe).',
    on: cta.VIDEO_BLOCK,
    check(node, report, edid) {
      const { vic, detailed } = rivals(node, edid) ?? {};
      if (!vic || !detailed || isLarge(vic.timing) || sameSignal(vic.timing, detailed.timing)) return;
      report(
        vic.source,
        `The first format, ${vic.label}, is not the same signal as the first detailed timing. Put the same one first if it has a VIC.`,
        {
          related: [{ node: detailed.source, message: 'The first detailed timing' }],
          fixes: () => preferredVicFirstFix(node, edid),
        },
      );
    },
  },
  {
    code: 'cta/large-mode-needs-preference',
    severity: 'info',
    effect: 'picture',
    title: 'The first VIC is too large for a detailed timing, and nothing says that it is preferred',
    reason:
      'Sources prefer the first detailed timing, which ends at 4095 pixels, unless a preference block names another format.',
    fix: 'Adds a preference block with this VIC (unsafe).',
    on: cta.VIDEO_BLOCK,
    check(node, report, edid) {
      const { vic } = rivals(node, edid) ?? {};
      if (!vic || !isLarge(vic.timing) || ctaView(edid).first(cta.PREFERENCE_BLOCK)) return;
      report(
        vic.source,
        `${vic.label} comes first but is too large for a detailed timing, so sources start in a smaller mode. A preference block and a native resolution block should name it.`,
        {
          fixes: () =>
            addDataBlockFix(
              `Add a preference block with ${vic.label}`,
              'unsafe',
              edid,
              cta.newDataBlock(cta.PREFERENCE_BLOCK, [vic.vic ?? 0]),
            ),
        },
      );
    },
  },
  {
    code: 'cta/large-mode-needs-native',
    severity: 'info',
    effect: 'conformance',
    title: 'A preferred format is too large for a detailed timing, and no block gives the native resolution',
    reason:
      'Neither the native count nor the native flag can mark so large a format, so sources take a smaller one for native.',
    fix: 'Adds a native resolution block with this format (unsafe).',
    on: cta.PREFERENCE_BLOCK,
    check(node, report, edid) {
      if (ctaView(edid).first(cta.NATIVE_RESOLUTION_BLOCK)) return;
      const large = node.records.find((svr) => {
        const timing = referencedTiming(svr.byte(0), edid);
        return timing && isLarge(timing);
      });
      if (!large) return;
      report(
        large,
        'This format is too large for the native flags, so sources take a smaller one for native. A native resolution block should name it.',
        {
          fixes: () =>
            addDataBlockFix(
              'Add a native resolution block with this format',
              'unsafe',
              edid,
              cta.newDataBlock(cta.NATIVE_RESOLUTION_BLOCK, large.slice),
            ),
        },
      );
    },
  },
  {
    code: 'cta/native-count-zero',
    severity: 'info',
    effect: 'conformance',
    title: 'The first detailed timing is also the first VIC, but is not counted as native',
    reason: 'With a native count of 0, sources differ in which of the two lists they prefer. A count of 1 settles it.',
    fix: 'Sets the native count to 1 (unsafe).',
    on: cta.VIDEO_BLOCK,
    check(node, report, edid) {
      const view = ctaView(edid);
      const { nativeTimings } = cta.CTA_FLAGS;
      if (
        !view.firstBlock?.has(nativeTimings) ||
        view.firstBlock.stored(nativeTimings) ||
        view.first(cta.PREFERENCE_BLOCK)
      )
        return;
      const { vic, detailed } = rivals(node, edid) ?? {};
      if (!vic || !detailed || !sameSignal(vic.timing, detailed.timing)) return;
      report(
        view.firstBlock.at(nativeTimings),
        `No detailed timing is counted as native, though the first is ${vic.label}, which leads its list too. Sources agree better on the preferred mode with a count of 1.`,
        {
          related: [{ node: detailed.source, message: 'The first detailed timing' }],
          fixes: () => [nativeCountFix(edid, 1, 'unsafe')],
        },
      );
    },
  },
  {
    code: 'cta/dangling-reference',
    severity: 'warning',
    effect: 'picture',
    title: 'A video reference points at a timing that is not there',
    reason:
      'Sources ignore the reference, and so miss the preferred or native format. Most often a timing was removed after the reference was written.',
    fix: 'Removes the reference (safe).',
    on: [cta.SVR, cta.NATIVE_RESOLUTION_BLOCK],
    check(node, report, edid) {
      const isEntry = node.type === cta.SVR;
      const code = node.field(isEntry ? cta.SVR_CODE.code : cta.NATIVE_RESOLUTION.code);
      const { to } = cta.referenceOf(code?.stored ?? 0);
      if (!code || to === 'reserved' || (to === 'vic' && isEntry) || referencedTiming(code.stored, edid)) return;
      const holdsMore = node.stored(cta.NATIVE_RESOLUTION.hasSize) === 1;
      report(
        code,
        `This points at ${cta.referenceName(code.stored)}, which the EDID does not have, so sources ignore it. It should name a format that is listed.`,
        {
          fixes: () => (holdsMore ? [] : removalFix('Remove the reference', 'safe', edid, node)),
        },
      );
    },
  },
  {
    code: 'cta/native-resolution-interlaced',
    severity: 'warning',
    effect: 'conformance',
    title: 'The native resolution block names an interlaced format',
    reason: 'It must name a progressive one, or sources cannot tell the pixels of the panel.',
    on: cta.NATIVE_RESOLUTION_BLOCK,
    check(node, report, edid) {
      const timing = referencedTiming(node.byte(2), edid);
      if (!timing?.interlaced) return;
      report(
        node.at(cta.NATIVE_RESOLUTION.code),
        `${timingName(timing)} is interlaced, so sources may ignore this block. It should name a progressive format.`,
      );
    },
  },
  {
    code: 'cta/native-size-zero',
    severity: 'warning',
    effect: 'conformance',
    title: 'The native resolution block gives an image size of 0',
    reason: 'A source that believes it works out a senseless pixel density.',
    fix: 'Marks the size as not given (safe).',
    on: cta.NATIVE_RESOLUTION_BLOCK,
    check(node, report) {
      const { hasSize } = cta.NATIVE_RESOLUTION;
      const zero = Object.values(cta.nativeSizeFields(node)).find((side) => node.has(side) && !node.stored(side));
      if (!node.stored(hasSize) || !zero) return;
      report(node.at(zero), `${zero.name} is 0, which gives a senseless pixel density. State both sides, or no size.`, {
        fixes: () => storeFix('Mark the size as not given', 'safe', node, hasSize, 0),
      });
    },
  },
  {
    code: 'cta/native-size-needless',
    severity: 'info',
    effect: 'conformance',
    title: 'The native resolution block gives a size that the base block can hold',
    reason: 'This size is meant for screens over 255 cm. For smaller ones it is one more copy that can disagree.',
    fix: 'Removes the size from the block (unsafe).',
    on: cta.NATIVE_RESOLUTION_BLOCK,
    check(node, report, edid) {
      const size = edid.facts.sizes.find(({ source }) => source === node);
      if (!size || Math.max(size.widthMm, size.heightMm) > LARGEST_BASE_SIZE_MM) return;
      report(
        node.at(size.widthField),
        'The base block can hold this size, so it is only one more copy that can disagree. It is meant for screens over 255 cm.',
        {
          fixes: () => trimFix('Remove the size', 'unsafe', edid, node, 3),
        },
      );
    },
  },
];
