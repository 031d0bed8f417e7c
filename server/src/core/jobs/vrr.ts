import { UserError } from '../errors';
import { roundedName, sentTiming, type Asked } from '../linux/changes';
import { FREESYNC_WIDE_RATE } from '../structures/cta';
import { refreshHz } from '../timing/timing';
import type { VrrRange } from '../structures/facts';
import { addVrr, LEAST_HDMI_VRR_MAX } from './add-vrr';
import { isDisplayPort } from './connector';
import { job } from './job';
import type { JobDraft } from './job-draft';
import { changeLimits, stopInferring } from './limits';

const HIGHEST_BYTE = 255;
const ASKED: Asked = { aspects: ['vrr'] };

function requireOrder(min: number, max: number, where: string): void {
  if (min >= max)
    throw new UserError(
      `${where} would have a VRR range of ${min} to ${max} Hz; the minimum must be below the maximum`,
    );
}

function setRange(draft: JobDraft, range: VrrRange, min: number, max: number): void {
  const { source, minField, maxField } = range;
  if (max) requireOrder(min, max, source.path);
  draft.set(minField && source.field(minField), min);
  draft.set(maxField && source.field(maxField), max);
  const legacy = source.field(FREESYNC_WIDE_RATE.legacyMaxRefresh);
  const wasCopy = legacy?.stored === Math.min(range.maxHz, HIGHEST_BYTE);
  if (legacy && max !== range.maxHz && (wasCopy || legacy.stored > max)) draft.set(legacy, Math.min(max, HIGHEST_BYTE));
}

/**
 * Where Linux takes the VRR range from the range limits, they become that range. Elsewhere an end of them moves with
 * it where it was a copy of it, and otherwise only widens; it never shuts out a listed mode that it held.
 */
function moveLimits(
  draft: JobDraft,
  stated: readonly VrrRange[],
  min: number | undefined,
  max: number | undefined,
): void {
  const rates = draft.facts.modes.map(({ timing }) => Math.round(refreshHz(timing)));
  const areTheRange = isDisplayPort(draft.edid) && draft.linux.vrrHz !== undefined;
  changeLimits(draft, (limits) => {
    const [oldMin, oldMax] = limits.verticalHz;
    if (areTheRange || !stated.length) {
      requireOrder(min ?? oldMin, max ?? oldMax, 'the display');
      return { ...limits, verticalHz: [min ?? oldMin, max ?? oldMax] };
    }
    const held = rates.filter((rate) => rate >= oldMin && rate <= oldMax);
    const minIsCopy = stated.some((range) => range.minHz === oldMin);
    const maxIsCopy = stated.some((range) => range.maxHz === oldMax);
    const low = min === undefined ? oldMin : Math.min(min, ...(minIsCopy ? held : [oldMin]));
    const high = max === undefined ? oldMax : Math.max(max, ...(maxIsCopy ? held : [oldMax]));
    if ((minIsCopy && low !== (min ?? low)) || (maxIsCopy && high !== (max ?? high))) {
      draft.note(
        `The range limits stay at ${low}–${high} Hz in order to hold the listed modes; remove those to narrow them.`,
      );
    }
    return { ...limits, verticalHz: [low, high] };
  });
}

/** Ends every stated range at the rate of the fastest mode. One that starts there or above has no effect, and stays. */
export function capVrr(draft: JobDraft, rateHz: number): void {
  for (const range of draft.facts.vrrRanges.filter(({ minHz, maxHz }) => minHz && minHz < rateHz && maxHz > rateHz)) {
    setRange(draft, range, range.minHz, range.origin === 'hdmi-forum' && rateHz < LEAST_HDMI_VRR_MAX ? 0 : rateHz);
  }
}

/** A display without VRR gets it, as changing its range limits alone would do nothing. */
function startVrr(draft: JobDraft, min: number | undefined, max: number | undefined): void {
  const limits = isDisplayPort(draft.edid) ? draft.facts.rangeLimits.at(0)?.verticalHz : undefined;
  const [low, high] = [min ?? limits?.[0], max ?? limits?.[1]];
  if (!low || !high) throw new UserError('the EDID has no VRR range; give both ends to add one');
  addVrr(draft, [low, high]);
  draft.claimsAbility = true;
}

function wholeHertz(rate: number | undefined): number | undefined {
  if (rate === undefined || (Number.isInteger(rate) && rate > 0)) return rate;
  throw new UserError(`a VRR range has whole rates from 1 Hz, not ${rate}`);
}

export const SET_VRR = job({
  id: 'vrr',
  title: 'Set the VRR range',
  description: 'Set the variable refresh range for HDMI VRR, FreeSync, Adaptive-Sync and the range limits.',
  details:
    'On DisplayPort the range limits become the range; elsewhere they never shut out a listed mode. A display without VRR gets it, as from Add VRR.',
  inputs: {
    min: { flag: '--vrr-min <hz>', label: 'Lowest rate, in Hz', example: '40', units: ['Hz'], optional: true },
    max: { flag: '--vrr-max <hz>', label: 'Highest rate, in Hz', example: '144', units: ['Hz'], optional: true },
  },
  run(draft, values) {
    const [min, max] = [wholeHertz(values.min), wholeHertz(values.max)];
    const stated = draft.facts.vrrRanges.filter((range) => range.minHz);
    const known = new Set(draft.linux.modes.map((mode) => roundedName(sentTiming(mode))));
    if (!stated.length && !draft.linux.vrrHz) {
      startVrr(draft, min, max);
      return ASKED;
    }
    for (const range of stated) {
      // Adaptive-Sync has one range for each base rate. Only the fastest has the display's maximum.
      const siblings = stated.filter(({ origin }) => origin === range.origin);
      const isFastest = siblings.every(({ maxHz }) => maxHz <= range.maxHz);
      const newMax = max === undefined ? range.maxHz : isFastest ? max : Math.min(max, range.maxHz);
      setRange(draft, range, min === undefined || (!isFastest && min >= newMax) ? range.minHz : min, newMax);
    }
    moveLimits(draft, stated, min, max);
    if (draft.linux.vrrHz) stopInferring(draft, (timing) => !known.has(roundedName(timing)));
    return ASKED;
  },
});
