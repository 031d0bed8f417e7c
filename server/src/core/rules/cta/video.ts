import type { Edid } from '../../edid';
import type { RecordNode } from '../../layout';
import * as cta from '../../structures/cta';
import { plural } from '../../text';
import { ridResolution, ridVic } from '../../timing/rid';
import { vicTiming } from '../../timing/vic';
import { patchFix } from '../fixes';
import type { Rule } from '../rule';
import { removalFix, safeIf, storeFix } from './fixes';
import { preferredVicFirstFix } from './preferences';
import { ctaView, findVic, isCut } from './view';

const { svdVic } = cta;
const SVD_BLOCKS = [cta.VIDEO_BLOCK, cta.YCBCR420_VIDEO_BLOCK];
const LAST_SMALL_VIC = 4;

const isBlank = (svd: RecordNode): boolean => (svd.byte(0) & 0x7f) === 0;

function isRepeated(svd: RecordNode, list: readonly RecordNode[]): boolean {
  return list.some((other) => other !== svd && svdVic(other.byte(0)) === svdVic(svd.byte(0)));
}

/** Whether HDMI's 3D fields speak of descriptors by their position. */
function has3dPositions(edid: Edid): boolean {
  const hdmi = ctaView(edid).first(cta.HDMI_BLOCK);
  return hdmi !== undefined && hdmi.stored(cta.HDMI_VIDEO.length3d) > 0;
}

/** Whether a repeated descriptor says nothing that the first one does not. */
function addsNothing(repeat: RecordNode, first: RecordNode, edid: Edid): boolean {
  const [again, once] = [repeat, first].map((svd) => edid.facts.modes.find((mode) => mode.source === svd));
  return !has3dPositions(edid) && (!again?.native || !!once?.native) && (!again?.ycbcr420 || !!once?.ycbcr420);
}

export const VIDEO_RULES: readonly Rule[] = [
  {
    code: 'cta/unknown-vic',
    severity: 'warning',
    effect: 'conformance',
    title: 'A video descriptor or reference names a VIC that does not exist',
    reason: 'CTA-861 defines VICs 1 to 127 and 193 to 219. Sources ignore any other.',
    fix: 'Removes the entry (safe).',
    on: [...SVD_BLOCKS, cta.PREFERENCE_BLOCK],
    check(node, report, edid) {
      for (const entry of node.records) {
        const code = entry.byte(0);
        const namesVic = node.type === cta.PREFERENCE_BLOCK ? cta.referenceOf(code).to === 'vic' : !isBlank(entry);
        if (!namesVic || vicTiming(svdVic(code))) continue;
        report(
          entry.children[0],
          `There is no VIC ${code}, so sources ignore this entry. VICs run from 1 to 127 and from 193 to 219.`,
          {
            fixes: () => removalFix('Remove the entry', safeIf(!has3dPositions(edid)), edid, entry),
          },
        );
      }
    },
  },
  {
    code: 'cta/blank-video-descriptor',
    severity: 'info',
    effect: 'conformance',
    title: 'A short video descriptor names no format',
    reason:
      'The codes 0 and 128 are reserved. Firmware leaves them where it has switched a format off; they only take room.',
    fix: 'Removes the entry (safe).',
    on: SVD_BLOCKS,
    check(node, report, edid) {
      for (const svd of node.records) {
        if (!isBlank(svd)) continue;
        report(svd, 'This descriptor names no format and only takes room. It can be left out.', {
          fixes: () => removalFix('Remove the entry', safeIf(!has3dPositions(edid)), edid, svd),
        });
      }
    },
  },
  {
    code: 'cta/duplicate-vic',
    severity: 'warning',
    effect: 'conformance',
    title: 'A VIC is listed twice',
    reason: 'Each format may be listed once. A repeat only takes room.',
    fix: 'Removes the repeat (safe unless it alone is native, or marked for 4:2:0 or 3D).',
    on: SVD_BLOCKS,
    check(node, report, edid) {
      const view = ctaView(edid);
      const all = node.type === cta.VIDEO_BLOCK ? view.svds : view.ycbcr420Svds;
      const kind = node.type === cta.VIDEO_BLOCK ? 'VIC' : '4:2:0-only VIC';
      for (const svd of node.records) {
        const vic = svdVic(svd.byte(0));
        const first = findVic(all, vic);
        if (!first || first === svd || isBlank(svd)) continue;
        report(svd, `${kind} ${vic} is already listed. It should be there once.`, {
          related: [{ node: first, message: 'The first entry' }],
          fixes: () => removalFix(`Remove the repeat of VIC ${vic}`, safeIf(addsNothing(svd, first, edid)), edid, svd),
        });
      }
    },
  },
  {
    code: 'cta/vics-sorted',
    severity: 'info',
    effect: 'conformance',
    title: 'The VICs are sorted by number, with a small format first',
    reason:
      'The order is one of preference, so sources that follow it start at 480p or 720p. List the best format first.',
    fix: 'Moves the VIC of the first detailed timing to the front, where it is listed (unsafe).',
    on: cta.VIDEO_BLOCK,
    check(node, report, edid) {
      const first = svdVic(node.byte(1));
      if (!first || first > LAST_SMALL_VIC) return;
      const vics = node.records.filter((svd) => !isBlank(svd)).map((svd) => svdVic(svd.byte(0)));
      if (vics.some((vic, index) => index > 0 && vic < vics[index - 1]) || vics[vics.length - 1] <= LAST_SMALL_VIC)
        return;
      report(
        node.records[0],
        `The formats are sorted by number, which makes VIC ${first} the favourite. The best one should come first.`,
        { fixes: () => preferredVicFirstFix(node, edid) },
      );
    },
  },
  {
    code: 'cta/ycbcr420-only-conflict',
    severity: 'warning',
    effect: 'colors',
    title: 'A VIC is listed both as an ordinary format and as 4:2:0 only',
    reason:
      'It cannot be both. Linux believes "only", and never sends the format as RGB. A format that takes either belongs in the 4:2:0 map.',
    fix: 'Removes either entry (unsafe).',
    on: cta.YCBCR420_VIDEO_BLOCK,
    check(node, report, edid) {
      for (const svd of node.records) {
        const vic = svdVic(svd.byte(0));
        const ordinary = isBlank(svd) ? undefined : findVic(ctaView(edid).svds, vic);
        if (!ordinary) continue;
        report(
          svd,
          `VIC ${vic} is said to work only in 4:2:0, but is also listed for RGB, so sources differ in what they send. It should be in one list.`,
          {
            related: [{ node: ordinary, message: 'The ordinary entry' }],
            fixes: () => [
              ...removalFix(`Keep VIC ${vic} as an ordinary format`, 'unsafe', edid, svd),
              ...(isRepeated(ordinary, ctaView(edid).svds)
                ? []
                : removalFix(`Keep VIC ${vic} as 4:2:0 only`, 'unsafe', edid, ordinary)),
            ],
          },
        );
      }
    },
  },
  {
    code: 'cta/ycbcr420-map-conflict',
    severity: 'warning',
    effect: 'colors',
    title: 'The 4:2:0 map marks a VIC that is also listed as 4:2:0 only',
    reason: 'The map says that 4:2:0 is a choice, and the list says that it is the only way.',
    fix: 'Removes the 4:2:0-only entry, or clears the bit (both unsafe).',
    on: cta.YCBCR420_MAP_BLOCK,
    check(node, report, edid) {
      const { svds, ycbcr420Svds } = ctaView(edid);
      for (const index of (ycbcr420Svds.length && cta.ycbcr420MapIndexes(node)) || []) {
        const only = index < svds.length ? findVic(ycbcr420Svds, svdVic(svds[index].byte(0))) : undefined;
        if (!only) continue;
        const flag = cta.ycbcr420MapField(index);
        report(
          node.at(flag),
          `The map makes 4:2:0 a choice for ${cta.svdLabel(svds, index)}, which is also listed as 4:2:0 only, so sources differ in what they send. One of the two should go.`,
          {
            related: [{ node: only, message: 'The 4:2:0-only entry' }],
            fixes: () => [
              ...(isRepeated(only, ycbcr420Svds)
                ? []
                : removalFix('Remove the 4:2:0-only entry', 'unsafe', edid, only)),
              ...storeFix('Clear the bit', 'unsafe', node, flag, 0),
            ],
          },
        );
      }
    },
  },
  {
    code: 'cta/ycbcr420-map-empty',
    severity: 'warning',
    effect: 'conformance',
    title: 'The 4:2:0 map marks no format',
    reason: 'A map of zeros says nothing, and should be left out.',
    fix: 'Removes the data block (safe).',
    on: cta.YCBCR420_MAP_BLOCK,
    check(node, report, edid) {
      if (cta.ycbcr420MapIndexes(node)?.length !== 0 || isCut(node)) return;
      report(node, 'No bit of this map is set, so it offers 4:2:0 for nothing. Mark a format, or leave the map out.', {
        fixes: () => removalFix('Remove the empty map', 'safe', edid, node),
      });
    },
  },
  {
    code: 'cta/ycbcr420-map-index',
    severity: 'warning',
    effect: 'modes',
    title: 'The 4:2:0 map marks a video descriptor that is not there',
    reason:
      'Most often descriptors were removed and the map was not renumbered, so its other bits may mark the wrong formats too.',
    fix: 'Clears the bits past the last descriptor (safe).',
    on: cta.YCBCR420_MAP_BLOCK,
    check(node, report, edid) {
      const count = ctaView(edid).svds.length;
      const stray = cta.ycbcr420MapIndexes(node)?.filter((index) => index >= count) ?? [];
      if (!stray.length) return;
      const clear = (copy: Uint8Array): void =>
        stray.forEach((index) => node.field(cta.ycbcr420MapField(index))?.writeStored(copy, 0));
      report(
        node.at(cta.ycbcr420MapField(stray[0])),
        `The map marks svd[${stray[0]}], but the list has ${plural(count, 'entry', 'entries')}, so the format that was meant gets no 4:2:0. Each bit should match a descriptor.`,
        {
          fixes: () => [patchFix('Clear the bits past the last descriptor', 'safe', clear)],
        },
      );
    },
  },
  {
    code: 'cta/unknown-rid',
    severity: 'warning',
    effect: 'conformance',
    title: 'A video format descriptor names a resolution id that does not exist',
    reason: 'CTA-861 defines the ids 1 to 28. Sources ignore any other.',
    fix: 'Removes the entry (safe).',
    on: cta.VIDEO_FORMAT,
    check(node, report, edid) {
      const rid = node.stored(cta.VFD.rid);
      if (ridResolution(rid)) return;
      report(
        node.at(cta.VFD.rid),
        `There is no resolution id ${rid}, so sources ignore this entry. The ids run from 1 to 28.`,
        {
          fixes: () => removalFix('Remove the entry', 'safe', edid, node),
        },
      );
    },
  },
  {
    code: 'cta/format-has-vic',
    severity: 'warning',
    effect: 'conformance',
    title: 'A video format descriptor lists a format that has a VIC',
    reason:
      "Such a format must be listed by its VIC. The OVT formula gives another timing than the VIC's, so source and display may disagree.",
    on: cta.VIDEO_FORMAT,
    check(node, report) {
      const rid = node.stored(cta.VFD.rid);
      for (const rate of cta.videoFormatRates(node)) {
        const vic = ridVic(rid, rate);
        if (vic)
          report(
            node,
            `${cta.videoFormatLabel(rid, rate)} is VIC ${vic}, whose timing differs from the formula's, so sources skip or mistime it. List the VIC in its place.`,
          );
      }
    },
  },
];
