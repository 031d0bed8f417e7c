import type { Fix } from '../../finding';
import { RecordNode, type NumberField } from '../../layout';
import * as cta from '../../structures/cta';
import { hdmiVicToVic } from '../../timing/vic';
import { patchFix } from '../fixes';
import type { Rule } from '../rule';
import { ctaView, isCut } from './view';

const { HDMI, HDMI_BLOCK, HDMI_VIDEO, ENTRY_3D } = cta;

function endsEarly(node: RecordNode): boolean {
  return node.has(HDMI.hasLatency) && cta.hdmiNeededSize(node) > node.length && !isCut(node);
}

/** The flags and counts that describe just the bytes that are there. */
function truthfulValues(node: RecordNode): [NumberField, number][] {
  const start = cta.hdmiVideoDetailsOffset(node);
  const room = node.length - start - 2;
  if (room >= 0) {
    const codes = Math.min(node.stored(HDMI_VIDEO.hdmiVicCount), room);
    return [
      [HDMI_VIDEO.hdmiVicCount, codes],
      [HDMI_VIDEO.length3d, room - codes],
    ];
  }
  const absent = [HDMI.hasVideoDetails];
  if (node.length < start) absent.push(HDMI.hasInterlacedLatency);
  if (!node.has(cta.LATENCY.audioLatency)) absent.push(HDMI.hasLatency);
  return absent.map((flag) => [flag, 0]);
}

function truthfulFix(node: RecordNode): Fix[] {
  const patch = (copy: Uint8Array): void =>
    truthfulValues(node).forEach(([field, stored]) => node.field(field)?.writeStored(copy, stored));
  return [patchFix('Make the flags and counts match the length', 'safe', patch)];
}

/** The block as a source reads it that goes by the flags and not by the length. */
function readOnFrom(node: RecordNode): RecordNode {
  return new RecordNode(HDMI_BLOCK, node.bytes, node.offset, node.bytes.length - node.offset, node.parent);
}

/** What reading on does to lip sync, where the latencies are among the missing fields. */
function falseLatencies(node: RecordNode): string {
  if (!node.stored(HDMI.hasLatency) || node.has(cta.LATENCY.audioLatency)) return '';
  const readOn = readOnFrom(node);
  const [video, audio] = Object.values(cta.LATENCY).map((latency) => readOn.field(latency)?.text);
  return video && audio ? ` and find false latencies (video: ${video}, audio: ${audio})` : '';
}

/** The formats that cannot be, which such a source finds in the following bytes. */
function misreadings(node: RecordNode, svdCount: number): Set<string> {
  const readOn = readOnFrom(node);
  const found = new Set<string>();
  const pastTheList = '3D for a format that is not listed';
  if (!node.has(cta.HDMI_3D_MASK.mask3d) && readOn.stored(cta.HDMI_3D_MASK.mask3d) >= 2 ** svdCount)
    found.add(pastTheList);
  for (const entry of readOn.records) {
    if (entry.offset + entry.length <= node.offset + node.length) continue;
    if (entry.type === cta.HDMI_VIC) {
      if (!hdmiVicToVic(entry.byte(0))) found.add('an HDMI VIC that does not exist');
      continue;
    }
    const structure = entry.stored(ENTRY_3D.structure);
    const subsampling = structure === cta.SIDE_BY_SIDE_HALF ? entry.stored(ENTRY_3D.subsampling) : 0;
    if (!(structure in cta.STRUCTURE_3D_NAMES)) found.add('a reserved 3D structure');
    if (!(subsampling in cta.SUBSAMPLING_NAMES)) found.add('a reserved 3D subsampling');
    if (entry.stored(ENTRY_3D.svdIndex) >= svdCount) found.add(pastTheList);
  }
  return found;
}

export const HDMI_LENGTH_RULES: readonly Rule[] = [
  {
    code: 'hdmi/fields-missing',
    severity: 'info',
    effect: 'conformance',
    title: 'The HDMI data block ends before the fields that its flags promise',
    reason:
      'A careful source reads only what is there, but others take the next data block for latencies, HDMI VICs or 3D formats.',
    fix: 'Clears the flags and lowers the counts of what is not there (safe).',
    on: HDMI_BLOCK,
    check(node, report) {
      if (!endsEarly(node)) return;
      report(
        node.at(cta.HEADER.length),
        `The flags and counts of this block call for a length of ${cta.hdmiNeededSize(node) - 1}, but it is ${node.length - 1}, so some sources read on into what follows${falseLatencies(node)}. They should promise only what is there.`,
        {
          related: [{ node: node.at(HDMI.hasLatency), message: 'The flags' }],
          fixes: () => truthfulFix(node),
        },
      );
    },
  },
  {
    code: 'hdmi/fields-misread',
    severity: 'warning',
    effect: 'conformance',
    title: 'The bytes after a short HDMI data block read as invalid formats',
    reason:
      'The block promises HDMI VICs or 3D formats that it does not hold. A source that reads on finds ones that cannot be, and may reject the block.',
    fix: 'Clears the flags and lowers the counts of what is not there (safe).',
    on: HDMI_BLOCK,
    check(node, report, edid) {
      if (!endsEarly(node) || !node.stored(HDMI.hasVideoDetails)) return;
      for (const misreading of misreadings(node, ctaView(edid).svds.length)) {
        report(
          node.at(HDMI.hasVideoDetails),
          `The video details run past the end of this block, and a source that reads on finds ${misreading}. The flags and counts should promise only what is there.`,
          {
            fixes: () => truthfulFix(node),
          },
        );
      }
    },
  },
];
