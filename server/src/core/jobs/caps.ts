import { UserError } from '../errors';
import { roundedName, sentTiming, type Asked } from '../linux/changes';
import { HDMI, HDMI_BLOCK } from '../structures/cta';
import { printable } from '../text';
import { parseModeName } from '../timing/calculator';
import { refreshHz, timingName, type Timing } from '../timing/timing';
import { fastestRate } from './add-vrr';
import { BASIC_TMDS_MHZ, MOST_TMDS_MHZ, neededTmdsMHz, statedLink, stateLink, tmdsStepAbove } from './hdmi';
import { job } from './job';
import type { JobDraft } from './job-draft';
import { changeLimits, stopInferring } from './limits';
import { placeWithin } from './place-timing';
import { handOver, removeListings } from './remove-mode';
import { capVrr } from './vrr';

/** What is not capped is infinite. */
interface Cap {
  readonly width: number;
  readonly height: number;
  readonly rateHz: number;
  readonly clockMHz: number;
}

const NO_CAP: Cap = { width: Infinity, height: Infinity, rateHz: Infinity, clockMHz: Infinity };
const LIMITS_STEP_MHZ = 10;

function exceeds({ width, height, rateHz, clockMHz }: Cap, timing: Timing): boolean {
  const rate = refreshHz(timing);
  const isFaster = Number.isInteger(rateHz) ? Math.round(rate) > rateHz : rate > rateHz + 0.011;
  return timing.width > width || timing.height > height || isFaster || timing.clockKHz > clockMHz * 1000;
}

function lowerLimits(draft: JobDraft, cap: Cap, kept: readonly Timing[]): void {
  const timings = [...kept, ...draft.facts.modes.map(({ timing }) => timing)];
  const fastestMHz =
    Math.ceil(Math.max(...timings.map(({ clockKHz }) => clockKHz)) / 1000 / LIMITS_STEP_MHZ) * LIMITS_STEP_MHZ;
  changeLimits(draft, ({ verticalHz: [min, max], horizontalKHz, maxClockMHz }) => {
    const highest = Math.min(max, Math.ceil(cap.rateHz));
    return {
      verticalHz: [Math.min(min, highest), highest],
      horizontalKHz,
      maxClockMHz: Math.min(maxClockMHz || Infinity, fastestMHz),
    };
  });
}

/** A cap on the clock is one on the cable. A cap on the mode leaves room for the deep colour that is offered. */
function lowerLink(draft: JobDraft, { clockMHz }: Cap): void {
  const hdmi = draft.all(HDMI_BLOCK).at(0);
  if (!hdmi) return;
  const depth = hdmi.stored(HDMI.deepColor36) ? 12 : hdmi.stored(HDMI.deepColor30) ? 10 : 8;
  const forModes = Math.max(BASIC_TMDS_MHZ, (neededTmdsMHz(draft.facts.modes) * depth) / 8);
  const needed = tmdsStepAbove(Number.isFinite(clockMHz) ? clockMHz : forModes);
  const { tmdsMHz, frlGbps } = statedLink(draft.edid);
  if (needed > MOST_TMDS_MHZ || (needed >= tmdsMHz && !frlGbps)) return;
  stateLink(draft, { tmdsMHz: Math.min(needed, tmdsMHz), frlGbps: 0 });
  draft.note(`The stated link is now ${Math.min(needed, tmdsMHz)} MHz${frlGbps ? ', with no fixed-rate link' : ''}.`);
}

/** A mode within the cap may have gone with a listing that other sources time faster, or with what it was inferred from. */
function relist(draft: JobDraft, kept: readonly Timing[]): void {
  for (const timing of kept) {
    if (draft.linux.modes.some((mode) => roundedName(sentTiming(mode)) === roundedName(timing))) continue;
    const place = placeWithin(draft, { timing, prefersShort: true });
    if (place) draft.note(`${timingName(timing)} is within the cap, and is now ${place}.`);
  }
}

function applyCap(draft: JobDraft, cap: Cap): Asked {
  const isOver = (timing: Timing): boolean => exceeds(cap, timing);
  const seen = draft.linux.modes.filter(({ origin }) => origin !== 'twin').map(sentTiming);
  const kept = seen.filter((timing) => !isOver(timing));
  const all = [...seen, ...draft.facts.modes.map(({ timing }) => timing)];
  if (all.every(isOver)) throw new UserError('none of its modes is within that cap; add one first');
  const oldRate = fastestRate(draft);
  if (all.some(isOver)) {
    removeListings(draft, isOver);
    lowerLimits(draft, cap, kept);
    stopInferring(draft, isOver);
    relist(draft, kept);
    if (fastestRate(draft) < oldRate) capVrr(draft, fastestRate(draft));
  }
  if (all.some(isOver) || Number.isFinite(cap.clockMHz)) lowerLink(draft, cap);
  const { aspects = [], gained } = handOver(draft, seen.slice(0, 1).some(isOver));
  return { aspects: [...aspects, 'link'], gained, lost: isOver };
}

const DETAILS =
  'Listed modes beyond it go, and the largest one left becomes the preferred mode if need be. The range limits, the VRR range and the HDMI link are lowered to match, so sources infer nothing beyond it.';

export const MAX_CLOCK = job({
  id: 'maxClock',
  title: 'Cap the pixel clock',
  description: 'Offer nothing above a pixel clock, as for a long cable or a KVM switch.',
  details: DETAILS,
  inputs: {
    clock: { flag: '--max-clock <mhz>', label: 'Highest pixel clock, in MHz', example: '165', units: ['MHz'] },
  },
  needless: 'nothing in the EDID is above that clock',
  run: (draft, { clock }) => applyCap(draft, { ...NO_CAP, clockMHz: clock }),
});

export const MAX_MODE = job({
  id: 'maxMode',
  title: 'Cap the size and rate',
  description: 'Offer nothing above a size, a rate or both, as for a capture chip.',
  details: DETAILS,
  inputs: {
    mode: {
      flag: '--max-mode <WxH[@HZ]>',
      label: 'Largest mode, as a size, a size@rate or @rate',
      example: '1920x1080@60',
    },
  },
  needless: 'no mode of the EDID is above that',
  run(draft, { mode }) {
    const isRateAlone = mode.startsWith('@');
    const name = parseModeName(isRateAlone ? `0x0${mode}` : mode);
    if (!name || name.rest)
      throw new UserError(`"${printable(mode)}" is not a cap; write it like 1920x1080@60, 1920x1080 or @60`);
    const size = isRateAlone ? {} : { width: name.width, height: name.height };
    return applyCap(draft, { ...NO_CAP, ...size, rateHz: name.rateHz ?? Infinity });
  },
});
