import { UserError } from '../errors';
import { FEATURE_SUPPORT, FEATURES } from '../structures/base/features';
import { FREESYNC_WIDE_RATE } from '../structures/cta';
import { refreshHz } from '../timing/timing';
import type { Draft } from '../edits/draft';
import type { VrrRange } from '../structures/facts';
import { job } from './job';
import { changeLimits } from './limits';

const HIGHEST_BYTE = 255;

function requireOrder(min: number, max: number, where: string): void {
  if (min >= max)
    throw new UserError(
      `${where} would have a VRR range of ${min} to ${max} Hz; the minimum must be below the maximum`,
    );
}

function setRange(draft: Draft, range: VrrRange, min: number, max: number): void {
  const { source, minField, maxField } = range;
  if (max) requireOrder(min, max, source.path);
  draft.set(minField && source.field(minField), min);
  draft.set(maxField && source.field(maxField), max);
  const legacy = source.field(FREESYNC_WIDE_RATE.legacyMaxRefresh);
  const wasCopy = legacy?.stored === Math.min(range.maxHz, HIGHEST_BYTE);
  if (legacy && max !== range.maxHz && (wasCopy || legacy.stored > max)) draft.set(legacy, Math.min(max, HIGHEST_BYTE));
}

/**
 * DisplayPort sources take the range from the range limits. An end of those moves with the VRR range
 * where it was a copy of it, and otherwise only widens. It never shuts out a listed mode that it held.
 */
function moveLimits(draft: Draft, stated: readonly VrrRange[], min: number | undefined, max: number | undefined): void {
  const rates = draft.facts.modes.map(({ timing }) => Math.round(refreshHz(timing)));
  changeLimits(draft, (limits) => {
    const [oldMin, oldMax] = limits.verticalHz;
    const held = rates.filter((rate) => rate >= oldMin && rate <= oldMax);
    const minIsCopy = !stated.length || stated.some((range) => range.minHz === oldMin);
    const maxIsCopy = !stated.length || stated.some((range) => range.maxHz === oldMax);
    const low = min === undefined ? oldMin : Math.min(min, ...(minIsCopy ? held : [oldMin]));
    const high = max === undefined ? oldMax : Math.max(max, ...(maxIsCopy ? held : [oldMax]));
    if (!stated.length) requireOrder(min ?? low, max ?? high, 'the display');
    if ((minIsCopy && low !== (min ?? low)) || (maxIsCopy && high !== (max ?? high))) {
      draft.note(
        `The range limits stay at ${low}–${high} Hz in order to hold the listed modes; remove those to narrow them.`,
      );
    }
    return { ...limits, verticalHz: [low, high] };
  });
}

function wholeHertz(rate: number | undefined): number | undefined {
  if (rate === undefined || (Number.isInteger(rate) && rate > 0)) return rate;
  throw new UserError(`a VRR range has whole rates from 1 Hz, not ${rate}`);
}

export const SET_VRR = job({
  id: 'vrr',
  title: 'Set the VRR range',
  description: 'Set the variable refresh range for HDMI VRR, FreeSync, Adaptive-Sync and the range limits.',
  details: 'HDMI VRR, FreeSync, Adaptive-Sync and the range limits. The limits never shut out a listed mode.',
  inputs: {
    min: { flag: '--vrr-min <hz>', label: 'Lowest rate, in Hz', example: '40', units: ['Hz'], optional: true },
    max: { flag: '--vrr-max <hz>', label: 'Highest rate, in Hz', example: '144', units: ['Hz'], optional: true },
  },
  run(draft, values) {
    const [min, max] = [wholeHertz(values.min), wholeHertz(values.max)];
    const stated = draft.facts.vrrRanges.filter((range) => range.minHz);
    if (!stated.length && !draft.facts.rangeLimits.length)
      throw new UserError('the EDID has no VRR range and no range limits');
    for (const range of stated) {
      // Adaptive-Sync has one range for each base rate. Only the fastest has the display's maximum.
      const siblings = stated.filter(({ origin }) => origin === range.origin);
      const isFastest = siblings.every(({ maxHz }) => maxHz <= range.maxHz);
      const newMax = max === undefined ? range.maxHz : isFastest ? max : Math.min(max, range.maxHz);
      setRange(draft, range, min === undefined || (!isFastest && min >= newMax) ? range.minHz : min, newMax);
    }
    moveLimits(draft, stated, min, max);
    if (stated.length) return;
    const isContinuous = draft.edid.root.find(FEATURE_SUPPORT)?.stored(FEATURES.continuousFrequency);
    const needs = isContinuous ? '' : ', and only where base.features.continuousFrequency is set';
    draft.note(`The EDID has no VRR block. Only DisplayPort sources take a VRR range from the range limits${needs}.`);
  },
});
