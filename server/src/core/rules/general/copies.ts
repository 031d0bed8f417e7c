import { ifPossible } from '../../errors';
import type { Fix } from '../../finding';
import { largestStored, type Field, type TreeNode } from '../../layout';
import { TIMING } from '../../structures/base/detailed-timing';
import { rateField, writeRangeLimits } from '../../structures/base/range-limits';
import { EDID } from '../../structures/blocks';
import { VRR_NAMES, type Luminance, type Mode, type VrrRange } from '../../structures/facts';
import { decimal } from '../../text';
import { setFieldsFix, thatFit } from '../base/support';
import { patchFix } from '../fixes';
import type { Rule } from '../rule';
import { partOf } from './mode-parts';
import { imageSizeFix, sizeText } from './sizes';

const LUMINANCE_NAMES: Readonly<Record<Luminance['origin'], string>> = {
  cta: 'the HDR static metadata',
  displayid: 'DisplayID',
  freesync: 'FreeSync',
  'dolby-vision': 'Dolby Vision',
  'hdr10-plus': 'HDR10+',
};

/** The standards store luminance in steps of up to this share. */
const LUMINANCE_SLACK = 0.2;
const SIZE_SLACK_MM = 2;

const rangeText = ({ minHz, maxHz }: VrrRange): string => `${minHz}–${maxHz} Hz`;
const sameRange = (a: VrrRange, b: VrrRange): boolean => a.minHz === b.minHz && a.maxHz === b.maxHz;

/** The widest range of each kind: Adaptive-Sync lists one for each top refresh rate. */
function widestRanges(ranges: readonly VrrRange[]): VrrRange[] {
  const widest = new Map<VrrRange['origin'], VrrRange>();
  for (const range of ranges) {
    if (range.minHz && range.maxHz > (widest.get(range.origin)?.maxHz ?? range.minHz)) widest.set(range.origin, range);
  }
  return [...widest.values()];
}

function copyRangeFix(target: VrrRange, model: VrrRange): Fix | undefined {
  const { source, minField, maxField } = target;
  const title = `Set ${VRR_NAMES[target.origin]} to ${rangeText(model)}`;
  return (
    minField && maxField && setFieldsFix(title, 'unsafe', source, [minField, model.minHz], [maxField, model.maxHz])
  );
}

/** Changing only one of several copies that agree would move the disagreement. */
function copyRangeToAllFix(ranges: readonly VrrRange[], model: VrrRange): Fix | undefined {
  const fixes = ranges.filter((range) => !sameRange(range, model)).map((range) => copyRangeFix(range, model));
  if (fixes.length === 1 || fixes.includes(undefined)) return fixes[0];
  const title = `Set the other ${fixes.length} ranges to ${rangeText(model)}`;
  return patchFix(title, 'unsafe', (copy) => fixes.forEach((fix) => fix?.apply(copy)));
}

const nitsAgree = (a: number, b: number): boolean => Math.abs(a - b) <= LUMINANCE_SLACK * Math.max(a, b);

function canHold(described: Field, nits: number): boolean {
  if (!described.place) return false;
  const { codec } = described;
  const held = ifPossible(() => Number(codec.decode(codec.encode(nits, largestStored(described)))));
  return held !== undefined && nitsAgree(held, nits);
}

function copyLuminanceFix(target: Luminance, { nits }: Luminance): Fix | false {
  const title = `Set ${LUMINANCE_NAMES[target.origin]} to ${decimal(nits, 0)} cd/m²`;
  return canHold(target.field, nits) && setFieldsFix(title, 'unsafe', target.source, [target.field, nits]);
}

const hasImageSize = ({ sizeMm }: Mode): boolean => sizeMm !== undefined && sizeMm[0] > 0 && sizeMm[1] > 0;

/** The first mode with an image size that has the resolution and scan of `mode`. */
function firstSizedLike(mode: Mode, modes: readonly Mode[]): Mode {
  const { width, height, interlaced } = mode.timing;
  for (const other of modes) {
    const { timing } = other;
    const isAlike = timing.width === width && timing.height === height && timing.interlaced === interlaced;
    if (isAlike && hasImageSize(other)) return other;
  }
  return mode;
}

export const COPY_RULES: readonly Rule[] = [
  {
    code: 'copies/vrr-range',
    severity: 'info',
    effect: 'vrr',
    title: 'Two blocks state different variable refresh ranges',
    reason:
      'Each graphics driver reads its own copy, so the range depends on the source. After an edit, one copy is often forgotten.',
    fix: 'Copies the first range to this one, or this one to all others (unsafe).',
    on: EDID,
    check(root, report, edid) {
      if (edid.facts.vrrRanges.length < 2) return;
      const [first, ...others] = widestRanges(edid.facts.vrrRanges);
      for (const other of others) {
        if (sameRange(other, first)) continue;
        const differing = other.minHz === first.minHz ? 'maxField' : 'minField';
        const placeOf = (range: VrrRange): TreeNode =>
          range[differing] ? range.source.at(range[differing]) : range.source;
        const message =
          `${VRR_NAMES[other.origin]} runs over ${rangeText(other)} but ${VRR_NAMES[first.origin]} over ${rangeText(first)}, ` +
          'so the range depends on the source. Unless that is meant, make them the same.';
        report(placeOf(other), message, {
          related: [{ node: placeOf(first), message: VRR_NAMES[first.origin] }],
          fixes: () => thatFit(root.bytes, copyRangeFix(other, first), copyRangeToAllFix([first, ...others], other)),
        });
      }
    },
  },
  {
    code: 'copies/vrr-limits',
    severity: 'info',
    effect: 'vrr',
    title: 'A variable refresh range reaches beyond the range limits',
    reason:
      'Drivers that take the range from the limits, as for DisplayPort, use less of it than those that read the other block.',
    fix: 'Widens the vertical limits (unsafe).',
    on: EDID,
    check(root, report, edid) {
      const limits = edid.facts.vrrRanges.length
        ? edid.facts.rangeLimits.find(({ origin }) => origin === 'base')
        : undefined;
      if (!limits) return;
      const [min, max] = limits.verticalHz;
      // Before EDID 1.4 the limits end at 255 Hz.
      const range = widestRanges(edid.facts.vrrRanges).find(
        ({ minHz, maxHz }) => minHz < min || (maxHz > max && max !== 255),
      );
      if (!range) return;
      const { source } = limits;
      const message =
        `${VRR_NAMES[range.origin]} runs over ${rangeText(range)}, but the range limits allow ${min}–${max} Hz, ` +
        'so some drivers use less of it. The limits should cover it.';
      report(source.at(rateField(source, range.minHz < min ? 'minVertical' : 'maxVertical')), message, {
        related: [{ node: range.source, message: VRR_NAMES[range.origin] }],
        fixes() {
          const stated = widestRanges(edid.facts.vrrRanges);
          const verticalHz = [
            Math.min(min, ...stated.map(({ minHz }) => minHz)),
            Math.max(max, ...stated.map(({ maxHz }) => maxHz)),
          ] as const;
          return thatFit(
            root.bytes,
            patchFix('Widen the vertical limits', 'unsafe', (copy) => writeRangeLimits(copy, source, { verticalHz })),
          );
        },
      });
    },
  },
  {
    code: 'copies/luminance',
    severity: 'info',
    effect: 'hdr',
    title: 'Two blocks state peak luminances that are over 20% apart',
    reason: 'A source tone-maps HDR to the copy that it reads, so highlights clip on one and look dull on another.',
    fix: 'Copies either figure to the other, where it can be stored there (unsafe).',
    on: EDID,
    check(root, report, edid) {
      if (edid.facts.luminances.length < 2) return;
      const peaks = edid.facts.luminances.filter(({ of, nits }) => of === 'max' && nits > 0);
      const first = peaks.find(({ origin }) => origin === 'cta') ?? peaks[0];
      for (const origin of new Set(peaks.map((peak) => peak.origin))) {
        // A block may state several peaks, such as with and without local dimming; one that agrees is enough.
        const kin = peaks.filter((peak) => peak.origin === origin);
        if (origin === first.origin || kin.some(({ nits }) => nitsAgree(nits, first.nits))) continue;
        const [other] = kin;
        const message =
          `The peak luminance is ${decimal(other.nits, 0)} cd/m² in ${LUMINANCE_NAMES[other.origin]} but ${decimal(first.nits, 0)} in ` +
          `${LUMINANCE_NAMES[first.origin]}, so HDR looks different from one source to the next. They should agree.`;
        report(other.source.at(other.field), message, {
          related: [{ node: first.source.at(first.field), message: 'The other figure' }],
          fixes: () => thatFit(root.bytes, copyLuminanceFix(other, first), copyLuminanceFix(first, other)),
        });
      }
    },
  },
  {
    code: 'copies/screen-size',
    severity: 'info',
    effect: 'conformance',
    title: "CTA-861's native resolution block and the base block state different screen sizes",
    reason: 'Sources that know the newer block use its size, and all others that of the base block.',
    fix: "Copies the base block's size to the other (unsafe).",
    on: EDID,
    check(root, report, { facts: { sizes } }) {
      const base = sizes.find(({ origin }) => origin === 'base');
      const other = base && sizes.find(({ origin }) => origin === 'native-resolution');
      // The base block ends at 255 steps, and the newer block is there for what lies beyond.
      if (!base || !other || Math.max(other.widthMm, other.heightMm) > 255 * base.stepMm) return;
      if (
        Math.abs(base.widthMm - other.widthMm) < base.stepMm &&
        Math.abs(base.heightMm - other.heightMm) < base.stepMm
      )
        return;
      const size = sizeText([base.widthMm, base.heightMm]);
      const message = `The screen is ${sizeText([other.widthMm, other.heightMm])} here but ${size} in the base block. They should agree.`;
      report(other.source.at(other.widthField), message, {
        related: [{ node: base.source.at(base.widthField), message: "The base block's size" }],
        fixes: () =>
          thatFit(
            root.bytes,
            setFieldsFix(
              `Set it to ${size}`,
              'unsafe',
              other.source,
              [other.widthField, base.widthMm],
              [other.heightField, base.heightMm],
            ),
          ),
      });
    },
  },
  {
    code: 'copies/image-size',
    severity: 'info',
    effect: 'conformance',
    title: 'Two timings of one resolution state different image sizes',
    reason: 'A desktop that takes the size from the current mode changes its scaling with the refresh rate.',
    fix: 'Gives the later timing the size of the first (unsafe).',
    on: EDID,
    check(root, report, edid) {
      const modes = edid.facts.detailedModes;
      for (let index = 1; index < modes.length; index++) {
        const mode = modes[index];
        const { width, height } = mode.timing;
        // SD video comes in two shapes with the same pixels.
        const first = height > 576 && hasImageSize(mode) ? firstSizedLike(mode, modes) : mode;
        const size = mode.sizeMm;
        const model = first.sizeMm;
        if (!size || !model || first === mode) continue;
        if (Math.abs(size[0] - model[0]) <= SIZE_SLACK_MM && Math.abs(size[1] - model[1]) <= SIZE_SLACK_MM) continue;
        const message = `${width}×${height} has an image of ${sizeText(size)} here but ${sizeText(model)} in an earlier timing. They should agree.`;
        report(partOf(mode, TIMING.widthMm), message, {
          related: [{ node: partOf(first, TIMING.widthMm), message: 'The earlier size' }],
          fixes: () => thatFit(root.bytes, imageSizeFix(mode, model)),
        });
      }
    },
  },
];
