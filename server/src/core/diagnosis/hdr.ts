import type { Edid } from '../edid';
import type { RecordNode } from '../layout';
import type { LinuxView } from '../linux';
import { hasKnownSize } from '../linux/display';
import { patchFix } from '../rules/fixes';
import { COLORIMETRY, COLORIMETRY_BLOCK, CTA_BLOCK, HDR_STATIC, HDR_STATIC_BLOCK } from '../structures/cta';
import { listed } from '../text';
import {
  absent,
  cause,
  ctaPlace,
  flagSetting,
  HARDWARE_RISK,
  hidden,
  isHdmi,
  job,
  type Cause,
  type Topic,
} from './cause';
import { missingHdmiBlock } from './link';

const USUAL_PEAK_NITS = 400;
const COPY = job('Copy the HDR metadata to CTA-861', 'copyHdr', '--copy-hdr');

const takesBt2020 = (block: RecordNode): boolean =>
  !!(block.stored(COLORIMETRY.bt2020Rgb) || block.stored(COLORIMETRY.bt2020Ycc));

function addition({ facts }: Edid): NonNullable<Cause['suggestion']> {
  const stated = facts.luminances.find(({ of, nits }) => of === 'max' && nits)?.nits;
  const max = String(Math.round(stated ?? USUAL_PEAK_NITS));
  return job(`Add HDR with a peak of ${max} cd/m²`, 'addHdr', `--add-hdr ${max}`, { max });
}

/** The block that Linux goes by leaves out PQ, the curve that desktops use. */
function withoutPq(edid: Edid, block: RecordNode): Cause {
  const where = block.at(HDR_STATIC.pq);
  const message = 'The HDR metadata does not name the PQ curve (ST 2084), which HDR10 and every desktop use.';
  const speaksOfHdr =
    [HDR_STATIC.hlg, HDR_STATIC.metadataType1, HDR_STATIC.maxLuminance].some((field) => block.stored(field)) ||
    edid.root.findAll(COLORIMETRY_BLOCK).some(takesBt2020);
  if (!speaksOfHdr) return absent('no-pq', where, message, addition(edid));
  const fix = patchFix('Set the PQ flag', 'unsafe', (copy) => block.field(HDR_STATIC.pq)?.writeStored(copy, 1));
  return cause('no-pq', where, message, {
    fix,
    risk: `${HARDWARE_RISK} Some clear the flag while HDR is off in their menu.`,
  });
}

function whyNoPq(edid: Edid, view: LinuxView): Cause {
  const blocks = edid.root.findAll(HDR_STATIC_BLOCK);
  const unread = hidden(
    view,
    blocks.find((block) => block.stored(HDR_STATIC.pq)),
  );
  if (unread) return unread;
  const read = blocks.findLast((block) => hasKnownSize(block) && !hidden(view, block));
  if (read) return withoutPq(edid, read);
  const [short] = blocks.filter((block) => !hasKnownSize(block));
  if (short) {
    const message = 'The HDR metadata block is too short, so Linux skips it.';
    return cause('data-block-length', short, message, { standing: 'hidden', suggestion: addition(edid) });
  }
  const formats = [...new Set(edid.facts.hdrFormats)];
  const own = edid.facts.luminances.find(({ origin }) => origin === 'displayid');
  if (formats.includes('HDR10') && own) {
    const message = "HDR is stated only in DisplayID's own terms, which Linux does not read.";
    return cause('hdr-in-displayid', own.source, message, { standing: 'hidden', suggestion: COPY });
  }
  const message = formats.length
    ? `The EDID states ${listed(formats)}, but has no HDR static metadata block, by which alone Linux knows HDR.`
    : 'The EDID says nothing of HDR. Many displays state it only on some inputs, or once HDR or "enhanced" HDMI is switched on in their menu.';
  return absent('no-hdr', ctaPlace(edid), message, addition(edid));
}

function cautionsOn(edid: Edid, view: LinuxView, block: RecordNode): Cause[] {
  const cautions: Cause[] = [];
  if (!edid.root.findAll(HDR_STATIC_BLOCK).some(({ parent }) => parent?.type === CTA_BLOCK)) {
    const message = 'HDR is stated only inside DisplayID, where some compositors do not look.';
    cautions.push(cause('hdr-in-displayid', block, message, { suggestion: COPY }));
  }
  const colorimetry = edid.root.findAll(COLORIMETRY_BLOCK);
  if (!colorimetry.some((node) => node.stored(COLORIMETRY.bt2020Rgb))) {
    const flag = colorimetry.at(0)?.field(COLORIMETRY.bt2020Rgb);
    const suggestion = flagSetting('Offer BT.2020 RGB', flag) ?? addition(edid);
    const message = 'The EDID does not offer BT.2020 RGB colours, without which most desktops show no HDR switch.';
    cautions.push(cause('no-bt2020', flag ?? block, message, { suggestion, risk: HARDWARE_RISK }));
  }
  if (!block.stored(HDR_STATIC.metadataType1)) {
    const suggestion = flagSetting('Offer static metadata type 1', block.field(HDR_STATIC.metadataType1));
    const message = 'The display takes no static metadata of type 1, which is all that a source can send with HDR10.';
    cautions.push(cause('no-static-metadata', block.at(HDR_STATIC.metadataType1), message, { suggestion }));
  }
  const depth = view.bitsPerColor;
  if (depth && depth.value < 10) {
    const message = `Linux sends this display ${depth.value} bits a colour at most, so HDR shows bands, or is not offered.`;
    cautions.push(cause('shallow-color', depth.source, message));
  }
  return cautions;
}

export const HDR: Topic = {
  id: 'hdr',
  name: 'HDR',
  examine(edid, view) {
    const { value: curves = [], source } = view.hdrCurves ?? {};
    if (!curves.includes('PQ') || source?.kind !== 'record') return { causes: [whyNoPq(edid, view)] };
    const dvi = missingHdmiBlock(edid, view, 'which cannot signal HDR');
    return {
      causes: dvi ? [dvi] : [],
      cautions: cautionsOn(edid, view, source),
      seen: `Linux finds ${listed(curves)}.`,
    };
  },
  nextSteps: (edid, view) => [
    'The desktop: HDR needs a Wayland compositor that has it, and is off until it is switched on there. X11 has none.',
    'The driver: drm_info shows whether the connector has the properties HDR_OUTPUT_METADATA and Colorspace.',
    isHdmi(edid, view)
      ? 'The cable and the port: 10 bits a colour take a quarter more of the link, so try a lower refresh rate.'
      : 'An adapter or a dock: many do not pass on HDR metadata.',
  ],
};
