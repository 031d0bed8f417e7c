import type { RecordNode } from '../layout';
import { FEATURE_SUPPORT, FEATURES, isDigital } from '../structures/base/features';
import { CVT_SUPPORT, LIMITS, RANGE_LIMITS, SECONDARY_GTF, SUPPORT } from '../structures/base/range-limits';
import { FEATURES_OFFSET, revisionOf, VERSION_OFFSET } from '../structures/base/version';
import { lineRateKHz, type Timing } from '../timing/timing';
import { at1366, linuxCvt, linuxGtf } from './formulas';
import type { Reading } from './reading';
import { byteAt, reason, type Reason } from './reason';
import { hasReducedBlanking, wholeHz } from './signal';
import { findDmt, linuxDmts } from './tables';

type Formula = (width: number, height: number, hz: number) => Timing;

/** The sizes that Linux also tries at 60 Hz where the range limits name a formula. */
// prettier-ignore
const FORMULA_SIZES = [[1024, 576], [1366, 768], [1600, 900], [1680, 945], [1920, 1080], [2048, 1152], [2048, 1536]];

const supportOf = (limits: RecordNode): number => limits.stored(LIMITS.timingSupport);

/** Linux goes by this bit in every revision, though before 1.4 it means "default GTF". */
export const isContinuous = (bytes: Uint8Array): boolean => (bytes[FEATURES_OFFSET] & 1) !== 0;

/** The vertical range is pair 0. Unlike the standard, Linux adds a minimum's offset even without the maximum's. */
export function rateRange(limits: RecordNode, pair: 0 | 1): [number, number] {
  const offsets = revisionOf(limits.bytes) < 4 ? 0 : limits.byte(4);
  const rate = (index: number): number => limits.byte(5 + index) + ((offsets >> index) & 1) * 255;
  return [rate(2 * pair), rate(2 * pair + 1)];
}

/** Why Linux takes no variable refresh range from a range limits descriptor. */
export function vrrFaults(limits: RecordNode): Reason[] {
  const lead = 'Linux takes a variable refresh range from the range limits only';
  if (revisionOf(limits.bytes) < 4) return [reason('old-revision', byteAt(VERSION_OFFSET + 1), `${lead} in EDID 1.4.`)];
  const faults: Reason[] = [];
  if (!isContinuous(limits.bytes)) {
    const flag = limits.root.find(FEATURE_SUPPORT)?.field(FEATURES.continuousFrequency);
    faults.push(
      reason('not-continuous', flag ?? byteAt(FEATURES_OFFSET), `${lead} with the continuous frequency flag set.`),
    );
  }
  if (supportOf(limits) !== SUPPORT.limitsOnly) {
    faults.push(
      reason('timing-support', limits.at(LIMITS.timingSupport), `${lead} when they say "range limits only".`),
    );
  }
  return faults;
}

/** How Linux times the modes that an EDID gives no figures for, which the range limits decide. */
export class Timer {
  readonly limits: readonly RecordNode[];
  private readonly revision: number;
  private readonly takesReducedBlanking: boolean;

  constructor(reading: Reading) {
    this.limits = reading.descriptorsOf(RANGE_LIMITS);
    this.revision = reading.revision;
    this.takesReducedBlanking =
      this.revision < 4
        ? isDigital(reading.edid.bytes)
        : this.limits.some((limits) => limits.stored(CVT_SUPPORT.reducedBlanking));
  }

  /** Undefined for a size that is no DMT mode, in an EDID from before the formulas. */
  standard(width: number, height: number, hz: number): Timing | undefined {
    if (width === 1366) return at1366(linuxCvt(width, height, hz));
    const reduced = this.takesReducedBlanking ? findDmt(width, height, hz, true) : undefined;
    return reduced ?? findDmt(width, height, hz, false) ?? this.standardFormula()?.(width, height, hz);
  }

  /** The modes that Linux tries for a display that takes anything within these limits. */
  within(limits: RecordNode): Timing[] {
    const named = this.revision >= (supportOf(limits) === SUPPORT.cvt ? 4 : 2);
    const formula = named ? this.formula(supportOf(limits), this.takesReducedBlanking) : undefined;
    const computed = formula ? FORMULA_SIZES.map(([width, height]) => formula(width, height, 60)) : [];
    const tried = [...linuxDmts(), ...computed.map((timing) => (timing.width === 1368 ? at1366(timing) : timing))];
    return tried.filter((timing) => this.fits(timing, limits));
  }

  private fits(timing: Timing, limits: RecordNode): boolean {
    const between = (value: number, [least, most]: [number, number]): boolean => value >= least && value <= most;
    const precise = this.revision >= 4 && supportOf(limits) === SUPPORT.cvt;
    const clock = limits.stored(LIMITS.maxClock);
    const slackKHz = precise ? -1000 * limits.number(CVT_SUPPORT.clockReduction) : 5001;
    const hasWidthLimit = precise && limits.stored(CVT_SUPPORT.maxWidth) % 256 !== 0;
    return (
      between(wholeHz(timing), rateRange(limits, 0)) &&
      between(Math.round(lineRateKHz(timing)), rateRange(limits, 1)) &&
      (clock === 0 || clock === 255 || timing.clockKHz <= clock * 10_000 + slackKHz) &&
      (!hasWidthLimit || timing.width <= limits.number(CVT_SUPPORT.maxWidth)) &&
      (this.takesReducedBlanking || !hasReducedBlanking(timing))
    );
  }

  private standardFormula(): Formula | undefined {
    if (this.revision < 2) return undefined;
    if (this.revision === 3 && this.secondaryCurve()?.stored(SECONDARY_GTF.startFrequency)) return this.secondaryGtf;
    if (this.revision < 4) return linuxGtf;
    const named = this.limits.map((limits) => this.formula(supportOf(limits), false));
    return named.findLast(Boolean) ?? linuxCvt;
  }

  private formula(support: number, reduced: boolean): Formula | undefined {
    if (support === SUPPORT.gtf) return linuxGtf;
    if (support === SUPPORT.secondaryGtf) return this.secondaryGtf;
    return support === SUPPORT.cvt ? (width, height, hz) => linuxCvt(width, height, hz, reduced) : undefined;
  }

  private secondaryCurve(): RecordNode | undefined {
    return this.limits.findLast((limits) => supportOf(limits) === SUPPORT.secondaryGtf);
  }

  private readonly secondaryGtf: Formula = (width, height, hz) => {
    const usual = linuxGtf(width, height, hz);
    const curve = this.secondaryCurve();
    if (!curve || Math.round(lineRateKHz(usual)) <= curve.number(SECONDARY_GTF.startFrequency)) return usual;
    const [c, m, k, j] = (['c', 'm', 'k', 'j'] as const).map((key) => curve.number(SECONDARY_GTF[key]));
    return linuxGtf(width, height, hz, { c, m, k, j });
  };
}
