import type { Edid } from '../edid';
import { largestStored, type RecordNode } from '../layout';
import { wholeHz, type LinuxView } from '../linux';
import { rateRange, vrrFaults } from '../linux/limits';
import { setStoredFix } from '../rules/fixes';
import { statedVrrRange, vrrRangeFix } from '../rules/general/linux';
import { RANGE_LIMITS } from '../structures/base/range-limits';
import { DESCRIPTOR_OFFSETS, DESCRIPTOR_SIZE, revisionOf } from '../structures/base/version';
import { FREESYNC, HDMI_FORUM } from '../structures/cta';
import { VRR_NAMES, type VrrRange } from '../structures/facts';
import { absent, cause, ctaPlace, HARDWARE_RISK, hidden, isDisplayPort, isHdmi, job } from './cause';
import type { Cause, Examination, Suggestion, Topic } from './cause';
import { missingHdmiBlock } from './link';

type Range = readonly [min: number, max: number];

/** The drivers of AMD and Intel want a range that is wider than this. */
const NARROW_HZ = 10;
/** Displays with a fixed rate state limits such as 50 to 76 Hz. */
const WIDEST_FIXED_HZ = 30;
const USUAL_MIN_HZ = 48;

const isUsable = ([min, max]: Range): boolean => min > 0 && max - min > NARROW_HZ;
const text = ([min, max]: Range): string => `${min}–${max} Hz`;
const rangeOf = ({ minHz, maxHz }: VrrRange): Range => [minHz, maxHz];

/** Of the size that the display prefers. */
function fastestHz({ modes }: LinuxView): number {
  const full = modes.filter(({ timing }) => timing.width >= modes[0].timing.width && !timing.interlaced);
  return Math.max(60, ...full.map(({ timing }) => wholeHz(timing)));
}

function addition(id: 'addVrr' | 'addFreeSync', [min, max]: Range): Suggestion {
  const [name, flag] = id === 'addVrr' ? ['VRR', '--add-vrr'] : ['FreeSync', '--add-freesync'];
  return job(`Add ${name} at ${text([min, max])}`, id, `${flag} ${min}-${max}`, { range: `${min}-${max}` });
}

/** The range that the display means, where anything in the EDID speaks of variable refresh. */
function claimedRange(edid: Edid, view: LinuxView, limits: RecordNode): Range | undefined {
  const stated = statedVrrRange(edid.facts);
  if (stated && isUsable(rangeOf(stated))) return rangeOf(stated);
  const [min, max] = rateRange(limits, 0);
  const faults = vrrFaults(limits).length;
  // Adaptive-Sync keeps one line rate, and its displays state that as both limits.
  const [lineMin, lineMax] = rateRange(limits, 1);
  const keepsLineRate = lineMin > 0 && lineMin === lineMax;
  if (isUsable([min, max]))
    return keepsLineRate || (faults === 1 && max - min > WIDEST_FIXED_HZ) ? [min, max] : undefined;
  if (isUsable([max, min])) return [max, min];
  const fastest = fastestHz(view);
  if (faults || !(keepsLineRate || !min || !max || max < fastest)) return undefined;
  return isUsable([min, fastest]) ? [min, fastest] : [USUAL_MIN_HZ, Math.max(max, fastest)];
}

function limitsCauses(edid: Edid, view: LinuxView): Cause[] {
  const stated = statedVrrRange(edid.facts);
  const suggestion = addition('addVrr', stated ? rangeOf(stated) : [USUAL_MIN_HZ, fastestHz(view)]);
  const known = edid.root.findAll(RANGE_LIMITS).filter((node) => !view.whyUnread(node) && !node.byte(2));
  const limits = known.find(({ offset }) => offset === view.vrrHz?.source.offset) ?? known.at(-1);
  const remedy = stated ? { suggestion } : ({ standing: 'absent', suggestion, risk: HARDWARE_RISK } as const);
  if (!limits) {
    const descriptors = { offset: DESCRIPTOR_OFFSETS[0], length: DESCRIPTOR_OFFSETS.length * DESCRIPTOR_SIZE };
    return [
      cause(
        'no-range-limits',
        descriptors,
        'There are no range limits, from which Linux takes the variable refresh range.',
        remedy,
      ),
    ];
  }
  const claimed = revisionOf(edid.bytes) >= 4 ? claimedRange(edid, view, limits) : undefined;
  const risk = stated ? undefined : `The EDID states no range elsewhere. ${HARDWARE_RISK}`;
  const details = claimed ? { fix: vrrRangeFix(limits, claimed), risk } : remedy;
  const causes = vrrFaults(limits).map((fault) => cause(fault.code, fault, fault.message, details));
  const range = rateRange(limits, 0);
  if (isUsable(range)) return causes;
  const message = `The range limits give ${text(range)}, and drivers want a range of more than ${NARROW_HZ} Hz.`;
  return [...causes, cause('narrow-range', { offset: limits.offset + 4, length: 3 }, message, details)];
}

function overDisplayPort(edid: Edid, view: LinuxView): Examination {
  if (!view.vrrHz || !isUsable(view.vrrHz.value)) return { causes: limitsCauses(edid, view) };
  const { value, source } = view.vrrHz;
  const fastest = fastestHz(view);
  const suggestion = job(`Raise the range to ${fastest} Hz`, 'vrr', `--vrr-max ${fastest}`, { max: String(fastest) });
  const message = `The range ends below the fastest mode, so there is no VRR at ${fastest} Hz.`;
  const cautions =
    value[1] < fastest ? [cause('range-below-mode', source, message, { suggestion, risk: HARDWARE_RISK })] : [];
  return { causes: [], cautions, seen: `Linux takes ${text(value)} from the range limits.` };
}

/** Why a range for HDMI does not count; undefined where it does, or where it is all zeros. */
function hdmiRangeFault(edid: Edid, view: LinuxView, range: VrrRange): Cause | undefined {
  const { source, origin, minHz, maxHz, minField, maxField } = range;
  const unread = hidden(view, source);
  if (unread) return unread;
  const flag = source.field(FREESYNC.supported);
  if (flag && !flag.stored) {
    const fix = setStoredFix('Set the FreeSync flag', 'unsafe', flag, 1);
    const risk = 'Some displays clear it while FreeSync is off in their menu: look there first.';
    return cause('freesync-off', flag, `The FreeSync block states ${text(rangeOf(range))}, but its flag is clear.`, {
      fix,
      risk,
    });
  }
  // To HDMI, a maximum of 0 is the rate of the mode in use.
  if (isUsable([minHz, maxHz || (origin === 'hdmi-forum' ? fastestHz(view) : 0)])) return undefined;
  const blamesMin = !minHz || !isUsable([minHz, fastestHz(view)]);
  const [field, value] = blamesMin ? [minField, USUAL_MIN_HZ] : [maxField, fastestHz(view)];
  const node = field && source.field(field);
  const title = `Set the ${blamesMin ? 'lowest' : 'highest'} rate to ${value} Hz`;
  const message = `${VRR_NAMES[origin]} is stated as ${text(rangeOf(range))}, and drivers want a range of more than ${NARROW_HZ} Hz above 0.`;
  const fix =
    node?.field.place && value <= largestStored(node.field) ? setStoredFix(title, 'unsafe', node, value) : undefined;
  return cause('narrow-range', node ?? source, message, { fix, risk: HARDWARE_RISK });
}

function overHdmi(edid: Edid, view: LinuxView): Examination {
  const ranges = edid.facts.vrrRanges.filter(
    ({ origin, minHz, maxHz }) => (origin === 'hdmi-forum' || origin === 'freesync') && (minHz || maxHz),
  );
  const faults = ranges.map((range) => hdmiRangeFault(edid, view, range));
  const sound = ranges.filter((_, index) => !faults[index]);
  const causes = faults.flatMap((fault) => fault ?? []);
  if (!ranges.length) {
    const message =
      'The EDID states neither HDMI VRR nor FreeSync. Many displays state them only on some inputs, or once they are switched on in their menu.';
    const where = view.forum?.field(HDMI_FORUM.vrrMin) ?? ctaPlace(edid);
    return { causes: [absent('no-vrr', where, message, addition('addVrr', [USUAL_MIN_HZ, fastestHz(view)]))] };
  }
  if (!sound.length) return { causes };
  const dvi = missingHdmiBlock(edid, view, 'which has no variable refresh');
  if (dvi) return { causes: [dvi] };
  const stated = sound.map(({ origin, minHz, maxHz }) => ({
    origin,
    range: [minHz, maxHz || fastestHz(view)] as const,
  }));
  if (!ranges.some(({ origin }) => origin === 'freesync')) {
    const message =
      "Over HDMI, AMD's driver in Linux 6.12 knows FreeSync alone, and this display states only HDMI VRR.";
    causes.push(
      cause('no-freesync', sound[0].source, message, {
        suggestion: addition('addFreeSync', stated[0].range),
        risk: HARDWARE_RISK,
      }),
    );
  }
  const seen = `The EDID states ${stated.map(({ origin, range }) => `${VRR_NAMES[origin]} at ${text(range)}`).join(' and ')}, which drivers read for themselves.`;
  return { causes: [], cautions: causes, seen };
}

export const VRR: Topic = {
  id: 'vrr',
  name: 'VRR',
  examine(edid, view) {
    const { hdmiLinks, vrrRanges } = edid.facts;
    // DisplayPort's variable refresh came after EDID 1.4, so FreeSync in an older one is meant for HDMI.
    const hasHdmiFreeSync = revisionOf(edid.bytes) < 4 && vrrRanges.some(({ origin }) => origin === 'freesync');
    const speaksOfHdmi = (hdmiLinks.length > 0 || hasHdmiFreeSync) && !isDisplayPort(edid);
    return speaksOfHdmi ? overHdmi(edid, view) : overDisplayPort(edid, view);
  },
  nextSteps: (edid, view) => [
    "The display's menu: Adaptive-Sync, FreeSync or VRR may be off, which the EDID does not always show.",
    isHdmi(edid, view)
      ? "The driver: Intel's has no VRR over HDMI. DisplayPort is the surer way."
      : 'An adapter or a dock: MST hubs and most HDMI adapters do not pass on variable refresh.',
    "The desktop: VRR is off until it is switched on there. drm_info shows the connector's vrr_capable.",
  ],
};
