import { UserError } from '../errors';
import type { RecordNode } from '../layout';
import { roundedName, sentTiming } from '../linux/changes';
import * as cta from '../structures/cta';
import { printable } from '../text';
import { refreshHz } from '../timing/timing';
import { HDMI_ASPECTS, isDisplayPort, provideHdmi } from './connector';
import { addCtaDataBlock, lengthen, requireCapabilitiesRead, setInDataBlocks } from './cta-room';
import { provideForumBlock } from './hdmi';
import { plainName } from './inputs';
import { job } from './job';
import type { JobDraft } from './job-draft';
import { changeLimits, makeLimitsPlain, provideLimits, setContinuous, stopInferring, type Range } from './limits';

export const [MOST_HDMI_VRR_MIN, LEAST_HDMI_VRR_MAX] = [48, 100];
/** Linux's drivers take a narrower range for none. */
const LEAST_SPAN_HZ = 11;
const HIGHEST_BYTE = 255;
/** Version 3 has the two bytes of a rate above 255 Hz at its end. */
const WIDE_FREESYNC_SIZE = 16;

export function fastestRate({ facts }: JobDraft): number {
  return Math.round(Math.max(0, ...facts.modes.map(({ timing }) => refreshHz(timing))));
}

/** A highest rate of 0 stands for that of the mode. */
export function hdmiVrrRange(draft: JobDraft): Range | undefined {
  const range = draft.facts.vrrRanges.find(({ origin, minHz }) => origin === 'hdmi-forum' && minHz);
  return range && [range.minHz, range.maxHz || fastestRate(draft)];
}

function parseRange(text: string): Range {
  const [min, max] = /^(\d+)\s*(?:-|–|to|\.\.)\s*(\d+)\s*(?:hz)?$/i.exec(text)?.slice(1).map(Number) ?? [];
  if (!min || !max) throw new UserError(`"${printable(text)}" is not a range; write it in whole Hz, like 48-120`);
  return [min, max];
}

function requireUseful(draft: JobDraft, [min, max]: Range): void {
  if (max - min < LEAST_SPAN_HZ)
    throw new UserError(`${min} to ${max} Hz is no VRR range: drivers want the maximum over 10 Hz above the minimum`);
  const fastest = fastestRate(draft);
  if (fastest <= min)
    throw new UserError(
      `its fastest mode has ${fastest} Hz, so VRR from ${min} Hz would have no effect; add a faster mode first`,
    );
  if (fastest < max)
    draft.note(`VRR only slows a mode down, and the fastest has ${fastest} Hz. Add a mode to reach ${max} Hz.`);
}

function widenLimitsTo(draft: JobDraft, [min, max]: Range): void {
  changeLimits(draft, (limits) => ({
    ...limits,
    verticalHz: [Math.min(min, limits.verticalHz[0]), Math.max(max, limits.verticalHz[1])],
  }));
}

/** On DisplayPort the range limits are the VRR range, if they are plain and the frequency is continuous. */
export function offerAdaptiveSync(draft: JobDraft, range: Range): void {
  const known = new Set(draft.linux.modes.map((mode) => roundedName(sentTiming(mode))));
  provideLimits(draft);
  makeLimitsPlain(draft);
  setContinuous(draft, true);
  changeLimits(draft, (limits) => ({ ...limits, verticalHz: range }));
  stopInferring(draft, (timing) => !known.has(roundedName(timing)));
  if (draft.linux.vrrHz?.value.join() !== range.join())
    throw new UserError(`its range limits cannot state ${range.join(' to ')} Hz so that Linux reads it`);
}

export function offerHdmiVrr(draft: JobDraft, [min, max]: Range): void {
  if (min > MOST_HDMI_VRR_MIN)
    throw new UserError(
      `HDMI VRR starts at ${MOST_HDMI_VRR_MIN} Hz or below; FreeSync (--add-freesync) can start higher`,
    );
  provideForumBlock(draft);
  const stored = max < LEAST_HDMI_VRR_MAX ? 0 : max;
  setInDataBlocks(draft, cta.FORUM_BLOCKS, [cta.HDMI_FORUM.vrrMin, min], [cta.HDMI_FORUM.vrrMax, stored || 'code 0']);
  if (!stored)
    draft.note(
      `HDMI cannot state a highest rate under ${LEAST_HDMI_VRR_MAX} Hz, so VRR ends at the rate of the mode in use.`,
    );
  widenLimitsTo(draft, [min, max]);
}

export function addVrr(draft: JobDraft, range: Range): void {
  requireCapabilitiesRead(draft);
  requireUseful(draft, range);
  draft.notes.unshift(
    `It now offers ${isDisplayPort(draft.edid) ? 'Adaptive-Sync' : 'HDMI VRR'} from ${range.join(' to ')} Hz.`,
  );
  if (isDisplayPort(draft.edid)) return offerAdaptiveSync(draft, range);
  if (!draft.facts.hdmiLinks.length)
    throw new UserError(
      'it is the EDID of a DVI or LVDS input, which has no VRR; first change its connector (--connector hdmi or displayport)',
    );
  offerHdmiVrr(draft, range);
}

export const ADD_VRR = job({
  id: 'addVrr',
  title: 'Add VRR',
  description: 'Offer a variable refresh rate, in the way that fits the connector.',
  details:
    'On HDMI the range goes into the HDMI Forum block. On DisplayPort and built-in panels it goes into the range limits, with the continuous frequency flag; no further modes come of that.',
  inputs: { range: { flag: '--add-vrr <min-max>', label: 'Range, in Hz', example: '48-120' } },
  needless: 'the EDID offers that VRR range already',
  run(draft, { range }) {
    addVrr(draft, parseRange(range));
    draft.claimsAbility = true;
    return { aspects: ['vrr'] };
  },
});

function offerFreeSync(draft: JobDraft, [min, max]: Range): void {
  const { FREESYNC, FREESYNC_BLOCK, FREESYNC_WIDE_RATE } = cta;
  if (!draft.all(FREESYNC_BLOCK).length) addCtaDataBlock(draft, cta.newDataBlock(FREESYNC_BLOCK));
  const block = (): RecordNode => draft.all(FREESYNC_BLOCK)[0];
  lengthen(draft, block, max > HIGHEST_BYTE ? WIDE_FREESYNC_SIZE : FREESYNC.vcpCode.end);
  if (max > HIGHEST_BYTE) draft.set(block().field(FREESYNC.version), Math.max(3, block().stored(FREESYNC.version)));
  setInDataBlocks(draft, [FREESYNC_BLOCK], [FREESYNC.supported, true], [FREESYNC.minRefresh, min]);
  for (const { origin, source, maxField } of draft.facts.vrrRanges) {
    if (origin !== 'freesync') continue;
    draft.set(maxField && source.field(maxField), max);
    draft.set(source.field(FREESYNC_WIDE_RATE.legacyMaxRefresh), Math.min(max, HIGHEST_BYTE));
  }
}

export const ADD_FREESYNC = job({
  id: 'addFreeSync',
  title: 'Add FreeSync',
  description: 'Offer AMD FreeSync over a range of rates, or with "hdmi" over that of HDMI VRR.',
  details:
    "It adds AMD's data block. On DisplayPort, FreeSync is Adaptive-Sync, so the range limits get the range too.",
  inputs: {
    range: {
      flag: '--add-freesync <min-max>',
      label: 'Range in Hz, or hdmi to copy that of HDMI VRR',
      example: '48-120',
    },
  },
  needless: 'the EDID offers that FreeSync range already',
  run(draft, values) {
    const range = /^(hdmi|hdmivrr|vrr)$/.test(plainName(values.range)) ? hdmiVrrRange(draft) : parseRange(values.range);
    if (!range) throw new UserError('the EDID has no HDMI VRR range to copy; give one, like 48-120');
    requireCapabilitiesRead(draft);
    requireUseful(draft, range);
    if (isDisplayPort(draft.edid)) offerAdaptiveSync(draft, range);
    else {
      provideHdmi(draft);
      widenLimitsTo(draft, range);
    }
    offerFreeSync(draft, range);
    draft.notes.unshift(`It now offers FreeSync from ${range.join(' to ')} Hz.`);
    draft.claimsAbility = true;
    return { aspects: isDisplayPort(draft.edid) ? ['vrr'] : HDMI_ASPECTS };
  },
});
