import type { Edid } from '../edid';
import type { LinuxView } from '../linux';
import { ENCODING_NAMES } from '../linux/display';
import { setStoredFix } from '../rules/fixes';
import { CHROMATICITY } from '../structures/base/chromaticity';
import { CTA_BLOCK, VIDEO_CAPABILITY, VIDEO_CAPABILITY_BLOCK } from '../structures/cta';
import { listed } from '../text';
import { timingName } from '../timing/timing';
import { cause, ctaPlace, fixOfRule, isDisplayPort, isHdmi, job, type Cause, type Topic } from './cause';
import { carriageOf } from './link';

/** Twice the area of sRGB's triangle. The dullest laptop panels have over half of it. */
const SRGB_AREA = 0.224;
const LEAST_PLAUSIBLE_SHARE = 0.3;
const EIGHT_BITS = 2;
const CAPABILITY_PATH = 'cta.videoCapability';
const MAKE_ROOM = job('Make room for a video capability data block', 'add', `--add ${CAPABILITY_PATH}`, {
  path: CAPABILITY_PATH,
});

/** By default, drivers send every CTA-861 format but VGA in the range of television, 16 to 235. */
function rangeCause(edid: Edid, view: LinuxView): Cause | undefined {
  const [first] = view.modes;
  if (!isHdmi(edid, view) || !first || (first.vic ?? 0) <= 1 || view.selectableRgbRange) return undefined;
  const flag = edid.root.find(VIDEO_CAPABILITY_BLOCK)?.field(VIDEO_CAPABILITY.selectableRgbRange);
  const message = `${timingName(first.timing)} is a television format, and the RGB range is not selectable, so source and display each guess it. Where one takes 16–235 and the other 0–255, black is grey or shadows are lost.`;
  const fix = fixOfRule(edid, 'cta/no-video-capability', 'cta/rgb-range-fixed');
  return cause('rgb-range', flag ?? ctaPlace(edid), message, {
    fix,
    suggestion: fix || flag ? undefined : MAKE_ROOM,
    risk: "A display that does not obey the source's word stays as it is. Then set its black level, or the driver's Broadcast RGB.",
  });
}

/** Six bits are the truth for many laptop panels, but not for a display with an extension that speaks of more. */
function depthCause(edid: Edid, { bitsPerColor, quirk, hdmi, hdrCurves }: LinuxView): Cause | undefined {
  if (bitsPerColor?.value !== 6) return undefined;
  const { source } = bitsPerColor;
  const isBelied = !quirk?.bitsPerColor && (hdmi || hdrCurves || edid.blocks.some(({ type }) => type === CTA_BLOCK));
  const fix =
    isBelied && source.kind === 'field'
      ? setStoredFix('Set the depth to 8 bits', 'unsafe', source, EIGHT_BITS)
      : undefined;
  return cause('shallow-color', source, 'Linux sends this display 6 bits a colour, so gradients show bands.', { fix });
}

function subsamplingCauses(edid: Edid, view: LinuxView): readonly Cause[] {
  const [first] = view.modes;
  if (first?.ycbcr420 === 'also') return carriageOf(edid, view, first).causes;
  if (first?.ycbcr420 !== 'only') return [];
  const message = `Linux sends ${timingName(first.timing)} only in YCbCr 4:2:0, which blurs the colours of text. Many displays take it in RGB once "enhanced" HDMI is switched on in their menu.`;
  const fix = fixOfRule(edid, 'cta/ycbcr420-only-conflict');
  const code = edid.facts.modes.find(({ vic, ycbcr420 }) => vic === first.vic && ycbcr420 === 'only');
  return [cause('only-ycbcr420', code?.source ?? first.sources[0], message, { fix })];
}

function encodingCaution(edid: Edid, view: LinuxView): Cause | undefined {
  const offer = view.colorFormats.find(({ value }) => value === 'ycbcr444' || value === 'ycbcr422');
  if (!offer || !isHdmi(edid, view)) return undefined;
  const message =
    "The display offers YCbCr, which AMD's driver and macOS then send in place of RGB. Some displays show that washed out or tinted.";
  return cause('ycbcr-offered', offer.source, message, { suggestion: job('Force RGB', 'forceRgb', '--force-rgb') });
}

function primariesCaution({ facts, root }: Edid): Cause | undefined {
  const stated = facts.chromaticities.find(({ origin }) => origin === 'base');
  if (!stated) return undefined;
  const { red, green, blue } = stated;
  const area = (green[0] - red[0]) * (blue[1] - red[1]) - (blue[0] - red[0]) * (green[1] - red[1]);
  if (area >= SRGB_AREA * LEAST_PLAUSIBLE_SHARE) return undefined;
  const message =
    'The primaries cannot be those of a real display. A desktop that makes a colour profile of them shows wrong colours: choose sRGB there.';
  return cause('chromaticity', root.find(CHROMATICITY) ?? stated.source, message);
}

export const COLORS: Topic = {
  id: 'colors',
  name: 'Full colour',
  examine(edid, view) {
    const depth = depthCause(edid, view);
    const causes = [depth?.fix && depth, subsamplingCauses(edid, view), rangeCause(edid, view)];
    const cautions = [depth?.fix ? undefined : depth, encodingCaution(edid, view), primariesCaution(edid)];
    const encodings = listed(view.colorFormats.map(({ value }) => ENCODING_NAMES[value])) || 'RGB';
    return {
      causes: causes.flatMap((found) => found ?? []),
      cautions: cautions.flatMap((found) => found ?? []),
      overDvi: view.hdmi || isDisplayPort(edid) ? undefined : 'which has 8-bit RGB alone and cannot signal its range',
      seen: `Linux may send ${encodings}${view.bitsPerColor ? `, with up to ${view.bitsPerColor.value} bits a colour` : ''}.`,
    };
  },
  nextSteps: () => [
    "The range: set the connector's Broadcast RGB to Full, and the display's black level or HDMI range to match.",
    'The desktop: HDR that is on for SDR content, a colour profile or a night light.',
    'An adapter or a slow cable: with too little bandwidth, drivers fall back to YCbCr or to 6 bits a colour.',
  ],
};
