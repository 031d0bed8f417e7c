import type { Edid } from '../edid';
import type { RecordNode } from '../layout';
import { wholeHz, type LinuxMode, type LinuxView } from '../linux';
import { addDataBlockFix } from '../rules/cta/fixes';
import { fixIfPossible, patchFix, setStoredFix } from '../rules/fixes';
import { insertRecord } from '../edits/structure';
import { isDigital } from '../structures/base/features';
import * as cta from '../structures/cta';
import { decimal } from '../text';
import { frlDataRateGbps } from '../timing/link';
import { isNamed } from '../timing/named';
import { horizontalTotal, type Timing } from '../timing/timing';
import { allVics, vicTiming } from '../timing/vic';
import { cause, ctaPlace, fixOfRule, isDisplayPort, job, type Cause } from './cause';

const { HDMI_FORUM, MOST_HDMI_1_MHZ } = cta;
const [MOST_DVI_MHZ, MOST_TMDS_MHZ, STEP_MHZ] = [165, 600, 5];
const [RGB_BITS, LEAST_DSC_BITS] = [24, 8];
const LINK_RISK = 'If the stated limit is the true one, the screen stays black in this mode.';
const AS_HDMI = job('Make it an HDMI 1.4 display', 'link', '--link hdmi1.4', { rate: 'hdmi1.4' });

/** How a mode gets to the display, or what keeps it from that. */
export interface Carriage {
  /** "over FRL with DSC"; empty where there is nothing to say. */
  readonly how: string;
  readonly causes: readonly Cause[];
  readonly cautions: readonly Cause[];
  readonly overDvi?: string;
}

const carried = (how = '', ...cautions: Cause[]): Carriage => ({ how, causes: [], cautions });
const blocked = (...causes: Cause[]): Carriage => ({ how: '', causes, cautions: [] });

/** Where an EDID speaks of HDMI but has no HDMI data block, by which alone Linux knows HDMI from DVI. */
export function missingHdmiBlock(edid: Edid, view: LinuxView, effect: string): Cause | undefined {
  const isStatedOtherwise =
    edid.facts.identity?.version === '1.4' && !/HDMI|DVI/.test(edid.facts.identity.connector ?? '');
  if (view.hdmi || isDisplayPort(edid) || (isStatedOtherwise && !view.forum)) return undefined;
  const [title, bytes] = ['Add an HDMI data block', cta.newDataBlock(cta.HDMI_BLOCK)];
  const forum = view.forum;
  const parent = forum?.parent;
  const [fix] = parent
    ? fixIfPossible(title, 'unsafe', () => insertRecord(edid, parent, parent.records.indexOf(forum), bytes))
    : addDataBlockFix(title, 'unsafe', edid, bytes);
  const message = `There is no HDMI data block, so Linux takes the display for DVI, ${effect}.`;
  return cause('no-hdmi-block', ctaPlace(edid), message, {
    fix,
    suggestion: fix ? undefined : AS_HDMI,
    risk: 'A display with a true DVI input may show a wrong picture, or none.',
  });
}

function forumRateFix(forum: RecordNode, megahertz: number): Cause['fix'] {
  const rate = forum.stored(HDMI_FORUM.maxFrl) ? MOST_TMDS_MHZ : megahertz;
  return patchFix(`Raise the HDMI Forum block's rate to ${rate} MHz`, 'unsafe', (copy) =>
    forum.field(HDMI_FORUM.maxTmds)?.writeStored(copy, rate / STEP_MHZ),
  );
}

function tooSlow(edid: Edid, { hdmi, forum, maxTmdsMHz }: LinuxView, mode: LinuxMode, neededMHz: number): Cause {
  const limit = maxTmdsMHz?.value ?? MOST_HDMI_1_MHZ;
  const rate = Math.ceil(neededMHz / STEP_MHZ) * STEP_MHZ;
  const fallsBack = mode.ycbcr420 === 'also' && neededMHz / 2 <= limit;
  const effect = fallsBack ? 'Only a driver that falls back to YCbCr 4:2:0 offers it' : 'Drivers drop it';
  const message = `The mode needs a TMDS clock of ${decimal(neededMHz, 2)} MHz, but the display states ${limit} MHz at most. ${effect}.`;
  const stated = maxTmdsMHz?.source ?? hdmi ?? edid.root;
  if (forum && forum.number(HDMI_FORUM.maxTmds) >= Math.max(rate, MOST_HDMI_1_MHZ + 1)) {
    const order = 'The HDMI Forum block comes before the HDMI data block, whose lower TMDS limit Linux then takes.';
    return cause('forum-block-order', forum, `${order} ${effect}.`, { fix: fixOfRule(edid, 'hdmi/forum-block-place') });
  }
  if (rate <= MOST_HDMI_1_MHZ && stated.kind === 'field') {
    const fix = setStoredFix(`Raise the TMDS limit to ${rate} MHz`, 'unsafe', stated, rate / STEP_MHZ);
    return cause('tmds-limit', stated, message, { fix, risk: LINK_RISK });
  }
  if (forum)
    return cause('tmds-limit', forum.at(HDMI_FORUM.maxTmds), message, {
      fix: forumRateFix(forum, rate),
      risk: LINK_RISK,
    });
  return cause(
    'tmds-limit',
    stated,
    `${message} There is no HDMI Forum block, which more than ${MOST_HDMI_1_MHZ} MHz needs.`,
    {
      suggestion: job('Raise the link to HDMI 2.0', 'link', '--link hdmi2.0', { rate: 'hdmi2.0' }),
      risk: `${LINK_RISK} Many displays state HDMI 2.0 only once it is switched on in their menu.`,
    },
  );
}

function overTmds(edid: Edid, view: LinuxView, mode: LinuxMode, neededMHz: number): Carriage {
  const { forum, maxTmdsMHz } = view;
  // With no limit stated, drivers go by their own.
  if (neededMHz > (maxTmdsMHz?.value ?? (forum ? MOST_HDMI_1_MHZ : Infinity)))
    return blocked(tooSlow(edid, view, mode, neededMHz));
  const scdc = forum?.field(HDMI_FORUM.scdc);
  if (neededMHz <= MOST_HDMI_1_MHZ || !scdc || scdc.stored) return carried();
  const message = `More than ${MOST_HDMI_1_MHZ} MHz needs scrambling, which Linux switches on only where the SCDC flag is set. The screen stays black.`;
  return blocked(cause('no-scdc', scdc, message, { fix: setStoredFix('Set the SCDC flag', 'unsafe', scdc, 1) }));
}

/** A fixed-rate link sends next to nothing for the horizontal blanking. */
function overFrl({ hdmi, forum, maxTmdsMHz }: LinuxView, { timing, ycbcr420 }: LinuxMode, edid: Edid): Carriage {
  const gigapixels = ((timing.clockKHz / 1e6) * timing.width) / horizontalTotal(timing);
  const fits = (bits: number, gbps = 0): boolean => gigapixels * bits <= frlDataRateGbps(gbps);
  const gbps = forum?.number(HDMI_FORUM.maxFrl) ?? 0;
  const dscGbps = forum?.stored(HDMI_FORUM.dsc) ? Math.min(gbps, forum.number(HDMI_FORUM.dscMaxFrl) || gbps) : 0;
  const where = forum?.at(HDMI_FORUM.maxFrl) ?? maxTmdsMHz?.source ?? hdmi ?? edid.root;
  const driver = cause(
    'needs-frl',
    where,
    "It needs HDMI 2.1's fixed-rate link (FRL), which the open drivers of Linux 6.12 use only through a DisplayPort adapter.",
  );
  if (fits(ycbcr420 === 'only' ? RGB_BITS / 2 : RGB_BITS, gbps)) return carried('over FRL', driver);
  if (fits(LEAST_DSC_BITS, dscGbps)) return carried('over FRL with DSC', driver);
  if (ycbcr420 && fits(RGB_BITS / 2, gbps)) return carried('over FRL in YCbCr 4:2:0', driver);
  const dsc = forum?.field(HDMI_FORUM.dsc);
  const unusedDscGbps = Math.min(gbps, forum?.number(HDMI_FORUM.dscMaxFrl) ?? 0);
  if (dsc && !dsc.stored && fits(LEAST_DSC_BITS, unusedDscGbps)) {
    const unflagged =
      'The mode fits the link only with DSC. The display states a rate for DSC, but its DSC flag is clear.';
    const fix = setStoredFix('Set the DSC flag', 'unsafe', dsc, 1);
    return blocked(
      cause('no-dsc', dsc, unflagged, { fix, risk: `${LINK_RISK} DSC may be off in the display's menu.` }),
    );
  }
  const stated = gbps ? `a fixed-rate link of ${gbps} Gbit/s${dscGbps ? '' : ' and no DSC'}` : 'no fixed-rate link';
  const message = `The mode is too fast for TMDS and needs ${decimal(gigapixels * RGB_BITS, 1)} Gbit/s, but the display states ${stated}. It may be meant for another input.`;
  const suggestion = job('Raise the link to HDMI 2.1', 'link', '--link hdmi2.1', { rate: 'hdmi2.1' });
  return blocked(cause('frl-limit', where, message, { suggestion, risk: LINK_RISK }));
}

/** With no sign of HDMI, the display may well have dual-link DVI or DisplayPort, which carry the mode. */
function pastDvi(edid: Edid, view: LinuxView): Carriage {
  const overDvi = `which ends at ${MOST_DVI_MHZ} MHz on an HDMI port`;
  const missing = missingHdmiBlock(edid, view, overDvi);
  if (!missing) return { ...carried(), overDvi };
  if (view.forum || /HDMI/.test(edid.facts.identity?.connector ?? '')) return { ...blocked(missing), overDvi };
  const message = `${missing.message} Dual-link DVI and DisplayPort carry the mode.`;
  const caution = cause(missing.code, missing, message, { suggestion: AS_HDMI, risk: missing.risk });
  return { ...carried('', ...(isDigital(edid.bytes) ? [caution] : [])), overDvi };
}

/** By its size and rate, whatever its blanking. */
function isTelevisionFormat(timing: Timing): boolean {
  const name = { ...timing, rateHz: wholeHz(timing), rest: '' };
  return allVics().some((vic) => isNamed(vicTiming(vic), name));
}

/** Whether the link that the EDID states carries a mode, in the encoding that it is listed for. */
export function carriageOf(edid: Edid, view: LinuxView, mode: LinuxMode): Carriage {
  const neededMHz = (mode.timing.clockKHz / 1000) * (mode.doubled ? 2 : 1) * (mode.ycbcr420 === 'only' ? 0.5 : 1);
  if (!view.hdmi) return neededMHz > MOST_DVI_MHZ && !isDisplayPort(edid) ? pastDvi(edid, view) : carried();
  const overHdmi = neededMHz > MOST_TMDS_MHZ ? overFrl(view, mode, edid) : overTmds(edid, view, mode, neededMHz);
  if (!isDisplayPort(edid)) return overHdmi;
  // One EDID for both inputs: its HDMI limits bind only the television formats that any HDMI link could carry.
  if (neededMHz <= MOST_HDMI_1_MHZ && isTelevisionFormat(mode.timing)) {
    const shared = ' The EDID also names DisplayPort, where this limit does not apply.';
    return { ...overHdmi, causes: overHdmi.causes.map((found) => ({ ...found, message: found.message + shared })) };
  }
  const notOverHdmi = overHdmi.causes.map(({ code, message, ...where }) => cause(code, where, `Over HDMI: ${message}`));
  return carried(notOverHdmi.length ? 'over DisplayPort' : '', ...notOverHdmi);
}
