import { TYPE_VII_BLOCK } from '../../structures/cta';
import { ASPECT_RATIOS } from '../../structures/displayid/timing-fields';
import type { Mode } from '../../structures/facts';
import { cvtTiming, type CvtOptions } from '../../timing/cvt';
import { refreshHz, type Blanking, type Timing } from '../../timing/timing';
import type { Rule } from '../rule';

const DETAILED_LIMITS = { side: 4095, clockKHz: 655_360 };
/** Stereo and 4:2:0, in byte 3 of a Type VII timing. */
const EXTRA_FLAGS = 0xe0;
const TYPE_X_RATES = { least: 1, most: 1024 };
const FORMULAS: readonly CvtOptions[] = [
  { reducedBlanking: 0 },
  { reducedBlanking: 1 },
  { reducedBlanking: 2 },
  { reducedBlanking: 3 },
  { reducedBlanking: 3, hBlank: 160 },
];

function sameBlanking(a: Blanking, b: Blanking): boolean {
  return a.front === b.front && a.sync === b.sync && a.back === b.back && a.positiveSync === b.positiveSync;
}

export function sameSignal(a: Timing, b: Timing): boolean {
  const samePicture = a.width === b.width && a.height === b.height && a.interlaced === b.interlaced;
  return (
    samePicture &&
    a.clockKHz === b.clockKHz &&
    sameBlanking(a.horizontal, b.horizontal) &&
    sameBlanking(a.vertical, b.vertical)
  );
}

/** A formula gives square pixels, so it cannot stand for a timing that states another shape. */
function hasOwnShape({ width, height }: Timing, flags: number): boolean {
  const [across, down] = ASPECT_RATIOS[flags & 0x0f] ?? [width, height];
  return width * down !== height * across;
}

function shorterForm({ timing, source }: Mode): string | undefined {
  const { width, height, clockKHz } = timing;
  const isSmall = Math.max(width, height) <= DETAILED_LIMITS.side && clockKHz <= DETAILED_LIMITS.clockKHz;
  if (isSmall && !(source.slice[3] & EXTRA_FLAGS)) return 'an 18-byte detailed timing';
  const rate = Math.round(refreshHz(timing));
  if (hasOwnShape(timing, source.slice[3]) || rate < TYPE_X_RATES.least || rate > TYPE_X_RATES.most) return undefined;
  return FORMULAS.some((options) => sameSignal(timing, cvtTiming(width, height, rate, options)))
    ? 'a Type X timing'
    : undefined;
}

export const TIMING_RULES: readonly Rule[] = [
  {
    code: 'cta/needless-type-vii',
    severity: 'warning',
    effect: 'conformance',
    title: 'A Type VII block holds a timing that a shorter form can state',
    reason:
      'CTA-861 keeps Type VII for what fits neither an 18-byte detailed timing nor a Type X one. Fewer sources read it, and it takes more room.',
    on: TYPE_VII_BLOCK,
    check(node, report, edid) {
      const mode = edid.facts.modes.find(({ source }) => source.parent === node);
      const form = mode && shorterForm(mode);
      if (form)
        report(
          mode.source,
          `This timing fits ${form}, which takes less room. CTA-861 wants that form, and sources that lack Type VII miss the mode.`,
        );
    },
  },
];
