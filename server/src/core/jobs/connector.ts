import type { Edid } from '../edid';
import { listIn } from '../edits/lists';
import { addMember, moveRecord } from '../edits/structure';
import { emptyBlockMap } from '../edits/block-counts';
import { UserError } from '../errors';
import type { Field, FieldValue } from '../layout';
import type { Aspect } from '../linux/changes';
import { BASE } from '../structures/base/base-block';
import { FEATURE_SUPPORT, FEATURES, INPUT, VIDEO_INPUT } from '../structures/base/features';
import { LIMITS, RANGE_LIMITS, SUPPORT } from '../structures/base/range-limits';
import { PRODUCT_NAME } from '../structures/base/text-descriptors';
import { INPUT_OFFSET, revisionOf } from '../structures/base/version';
import * as cta from '../structures/cta';
import { FAMILY } from '../structures/lists';
import { BLOCK_MAP } from '../structures/vesa/block-map';
import { addCtaDataBlock, provideCta, requireCapabilitiesRead, setCtaFlag } from './cta-room';
import { BASIC_TMDS_MHZ, MOST_TMDS_MHZ, neededTmdsMHz, offerDeepColor, stateLink, tmdsStepAbove } from './hdmi';
import { fitWeekToRevision, setName } from './identity';
import type { JobDraft } from './job-draft';
import { changeLimits, makeLimitsPlain, provideLimits, setContinuous, widenLimits } from './limits';
import { placeTiming } from './place-timing';
import { ctaBlocks, keepHdmiInBlock1 } from './room';

/** What changes for Linux where a display becomes an HDMI one. */
export const HDMI_ASPECTS: readonly Aspect[] = ['hdmi', 'link', 'depth'];

const DIGITAL_INPUT = 0x80;
const FULL_FRL_GBPS = 48;

/** A built-in panel often names no connector in its EDID 1.4. It is not HDMI either. */
export function isDisplayPort({ facts: { identity, hdmiLinks }, bytes }: Edid): boolean {
  const connector = identity?.connector;
  return (
    connector === 'DisplayPort' || (!!identity?.digital && revisionOf(bytes) >= 4 && !connector && !hdmiLinks.length)
  );
}

function setFeature(draft: JobDraft, described: Field, value: FieldValue): void {
  draft.set(draft.edid.root.find(FEATURE_SUPPORT)?.field(described), value);
}

export function setInput(draft: JobDraft, described: Field, value: FieldValue): void {
  draft.set(draft.edid.root.find(VIDEO_INPUT)?.field(described), value);
}

/** The other bits of the input byte mean something else in each revision. */
function setRevision(draft: JobDraft, revision: 3 | 4): void {
  draft.set(draft.edid.blocks[0].field(BASE.revision), revision);
  draft.patch((copy) => (copy[INPUT_OFFSET] = DIGITAL_INPUT));
}

/** HDMI requires EDID 1.3. What only 1.4 can state moves to CTA-861, or is cut to fit. */
function becomeRevision3(draft: JobDraft): void {
  const features = draft.edid.root.find(FEATURE_SUPPORT);
  if (features?.stored(FEATURES.ycbcr444)) setCtaFlag(draft, cta.CTA_FLAGS.ycbcr444, true);
  if (features?.stored(FEATURES.ycbcr422)) setCtaFlag(draft, cta.CTA_FLAGS.ycbcr422, true);
  const cut = ([min, max]: readonly [number, number]): [number, number] => [Math.min(min, 255), Math.min(max, 255)];
  provideLimits(draft);
  changeLimits(draft, (limits) => ({
    ...limits,
    verticalHz: cut(limits.verticalHz),
    horizontalKHz: cut(limits.horizontalKHz),
  }));
  const keepsFormula = draft.all(RANGE_LIMITS).every((limits) => limits.stored(LIMITS.timingSupport) === SUPPORT.gtf);
  setRevision(draft, 3);
  if (!keepsFormula) {
    makeLimitsPlain(draft);
    setContinuous(draft, false);
    // The limits were a VRR range, which need not hold the modes.
    for (const { timing } of draft.facts.modes) widenLimits(draft, timing);
  }
  setFeature(draft, FEATURES.colorType, 'RGB');
  setFeature(draft, FEATURES.preferredTiming, true);
  fitWeekToRevision(draft);
  if (!draft.all(PRODUCT_NAME).length) draft.attempt(() => setName(draft, 'Display'));
  draft.note('HDMI requires EDID 1.3, so that is now the version.');
}

/** HDMI wants its CTA-861 block to come first, and EDID 1.3 a count for more than one extension. */
function orderBlocks(draft: JobDraft): void {
  const hasMap = draft.edid.blocks[1].type === BLOCK_MAP;
  draft.take(moveRecord(draft.edid, ctaBlocks(draft)[0], hasMap ? 1 : 0));
  const blocks = listIn(draft.edid.root, FAMILY.block);
  if (!blocks || blocks.members.length < 2 || draft.all(cta.EXTENSION_OVERRIDE_BLOCK).length) return;
  if (!hasMap) draft.take(addMember(draft.edid, blocks, emptyBlockMap(), 0));
  keepHdmiInBlock1(draft);
}

/** Sees to it that the EDID is an HDMI one, with a link that carries its modes. */
export function provideHdmi(draft: JobDraft): void {
  requireCapabilitiesRead(draft);
  if (draft.facts.hdmiLinks.some(({ origin }) => origin === 'hdmi')) return;
  const isDeep = (draft.facts.identity?.bitsPerColor ?? 0) > 8;
  provideCta(draft);
  addCtaDataBlock(draft, cta.newDataBlock(cta.HDMI_BLOCK));
  draft.note('An HDMI data block was added. Without one, sources treat the display as DVI.');
  const needed = tmdsStepAbove(neededTmdsMHz(draft.facts.modes));
  if (needed > BASIC_TMDS_MHZ)
    stateLink(draft, { tmdsMHz: Math.min(needed, MOST_TMDS_MHZ), frlGbps: needed > MOST_TMDS_MHZ ? FULL_FRL_GBPS : 0 });
  if (isDeep) offerDeepColor(draft);
  if (revisionOf(draft.edid.bytes) >= 4) becomeRevision3(draft);
  orderBlocks(draft);
}

/** Sound and HDR travel in packets, which DisplayPort and HDMI have and DVI has not. */
export function providePackets(draft: JobDraft): void {
  requireCapabilitiesRead(draft);
  if (isDisplayPort(draft.edid)) provideCta(draft);
  else provideHdmi(draft);
}

export function becomeHdmi(draft: JobDraft): void {
  provideHdmi(draft);
  if (draft.facts.identity?.connector !== 'DisplayPort') return;
  becomeRevision3(draft);
  orderBlocks(draft);
}

export function becomeDisplayPort(draft: JobDraft): void {
  if (!draft.facts.identity?.digital)
    throw new UserError("its input is analog; start from the EDID of the display's digital input");
  const hdmi = draft.all(cta.HDMI_BLOCK).at(0);
  const isDeep = hdmi && (hdmi.stored(cta.HDMI.deepColor30) || hdmi.stored(cta.HDMI.deepColor36));
  const depth = draft.facts.identity.bitsPerColor ?? (isDeep ? 10 : 8);
  const hdmiOnly = draft.facts.modes.filter(
    ({ kind, vic }) => kind === 'hdmi-vic' && !draft.facts.vicModes.some((mode) => mode.vic === vic),
  );
  const types = [cta.HDMI_BLOCK, ...cta.FORUM_BLOCKS, cta.HDMI_AUDIO_BLOCK, cta.EXTENSION_OVERRIDE_BLOCK];
  if (revisionOf(draft.edid.bytes) < 4) {
    setRevision(draft, 4);
    const block = ctaBlocks(draft).at(0);
    setFeature(draft, FEATURES.ycbcr444, !!block?.stored(cta.CTA_FLAGS.ycbcr444));
    setFeature(draft, FEATURES.ycbcr422, !!block?.stored(cta.CTA_FLAGS.ycbcr422));
    if (!draft.edid.root.find(FEATURE_SUPPORT)?.stored(FEATURES.continuousFrequency)) makeLimitsPlain(draft);
    // EDID 1.4 requires a highest clock.
    const fastestMHz = neededTmdsMHz(draft.facts.modes);
    changeLimits(draft, (limits) => ({ ...limits, maxClockMHz: limits.maxClockMHz || fastestMHz }));
  }
  setInput(draft, INPUT.interface, 'DisplayPort');
  setInput(draft, INPUT.bitsPerColor, depth);
  draft.removeWhere(({ type }) => types.includes(type));
  for (const { timing, vic } of hdmiOnly) placeTiming(draft, { timing, vic });
}
