import { checksumOf, withChecksums } from '../../../server/src/core/checksums';
import type { Edid } from '../../../server/src/core/edid';
import { removeRecord } from '../../../server/src/core/edits/structure';
import { nodeAt, type RecordNode } from '../../../server/src/core/layout';
import { linuxView, wholeHz } from '../../../server/src/core/linux';
import type { Timing } from '../../../server/src/core/timing/timing';

/** A spoiled EDID, and the byte that its first cause must cover, if there is one. */
export type Planted = { bytes: Uint8Array; offset?: number } | undefined;

export interface Fault {
  name: string;
  /** "first", "video" and "displayid" stand for a mode that is listed only there. */
  topics: string[];
  code: string;
  plant(edid: Edid): Planted;
}

type Sealing = 'all' | 'outer' | 'none';

/** Changes the byte `at` bytes into the node at a path. */
function byte(path: string, at: number, change: (old: number) => number, sealing: Sealing = 'all'): Fault['plant'] {
  return (edid) => {
    const node = nodeAt(edid.root, path);
    if (!node || at >= node.length) return undefined;
    const offset = node.offset + at;
    const bytes = Uint8Array.from(edid.bytes);
    bytes[offset] = change(bytes[offset]);
    const last = offset | 127;
    if (sealing === 'outer') bytes[last] = checksumOf(bytes, last - 127, last);
    return { bytes: sealing === 'all' ? withChecksums(bytes) : bytes, offset };
  };
}

function without(path: string): Fault['plant'] {
  return (edid) => {
    const record = nodeAt(edid.root, path) as RecordNode | undefined;
    return record && { bytes: withChecksums(removeRecord(edid, record)) };
  };
}

function zeros(path: string, length: number): Fault['plant'] {
  return ({ root, bytes }) => {
    const offset = nodeAt(root, path)?.offset;
    return offset === undefined
      ? undefined
      : { bytes: withChecksums(Uint8Array.from(bytes).fill(0, offset, offset + length)), offset };
  };
}

const forumFirst: Fault['plant'] = (edid) => {
  const { hdmi, forum } = linuxView(edid);
  if (hdmi?.kind !== 'record' || forum?.offset !== hdmi.offset + hdmi.length) return undefined;
  const bytes = Uint8Array.from(edid.bytes);
  bytes.set([...forum.slice, ...hdmi.slice], hdmi.offset);
  return { bytes: withChecksums(bytes), offset: hdmi.offset };
};

const to = (value: number) => () => value;
const flip = (mask: number) => (old: number) => old ^ mask;
const clear = (mask: number) => (old: number) => old & ~mask;
const plus = (step: number) => (old: number) => old + step;

const IN_CTA = ['video', 'hdr', 'audio'];
const UHD = ['3840x2160@60'];
const LIMITS = 'base.rangeLimits';

// prettier-ignore
export const FAULTS: Fault[] = ([
  ['a header byte', ['first', 'hdr'], 'header', byte('base', 3, to(0))],
  ['the version', ['first', 'audio'], 'version', byte('base', 18, to(2))],
  ['the base checksum', ['first', 'vrr', 'colors'], 'checksum', byte('base', 127, plus(1), 'none')],
  ['no extensions counted', [...IN_CTA, 'displayid'], 'extension-count', byte('base', 126, to(0))],
  ['one extension too few', ['displayid'], 'extension-count', byte('base', 126, plus(-1))],
  ['one extension too many', ['first', 'hdr'], 'missing-block', byte('base', 126, plus(1))],
  ['the analog bit', [...IN_CTA, 'colors'], 'analog-input', byte('base', 20, clear(0x80))],
  ['EDID 1.2', IN_CTA, 'old-revision', byte('base', 19, to(2))],
  ['EDID 1.3 on DisplayPort', ['vrr'], 'old-revision', byte('base', 19, to(3))],
  ['the CTA tag', IN_CTA, 'extension-tag', byte('cta', 0, to(3))],
  ['CTA revision 1', ['video', 'hdr'], 'cta-revision', byte('cta', 1, to(1))],
  ['a descriptor offset of 0', ['video', 'hdr'], 'cta-offset', byte('cta', 2, to(0))],
  ['a descriptor offset of 4', ['video', 'hdr'], 'cta-offset', byte('cta', 2, to(4))],
  ['a descriptor offset past the block', ['video', 'hdr'], 'cta-offset', byte('cta', 2, flip(0x80))],
  ['a descriptor offset one short', ['hdr'], 'cta-offset', byte('cta', 2, plus(-1))],
  ['a longer video block', ['hdr', 'audio'], 'data-block-length', byte('cta.video', 0, plus(1))],
  ['a longer HDR block', ['hdr'], 'data-block-length', byte('cta.hdrStatic', 0, (old) => old | 0x1f)],
  ['the video tag', ['video'], 'data-block-tag', byte('cta.video', 0, clear(0xe0))],
  ['the HDR tag', ['hdr'], 'data-block-tag', byte('cta.hdrStatic', 1, to(0x66))],
  ['the PQ flag', ['hdr'], 'no-pq', byte('cta.hdrStatic', 2, to(1))],
  ["HDMI's vendor id", ['audio'], 'vendor-id', byte('cta.hdmi', 2, flip(0x10))],
  ["the Forum's vendor id", UHD, 'vendor-id', byte('cta.hdmiForum', 1, flip(1))],
  ['no HDMI block', ['audio', 'hdr', 'vrr', ...UHD], 'no-hdmi-block', without('cta.hdmi')],
  ['no Forum block', UHD, 'tmds-limit', without('cta.hdmiForum')],
  ['the Forum block first', UHD, 'forum-block-order', forumFirst],
  ["the Forum's rate at 0", UHD, 'tmds-limit', byte('cta.hdmiForum', 5, to(0))],
  ["the Forum's rate at 400 MHz", UHD, 'tmds-limit', byte('cta.hdmiForum', 5, to(80))],
  ['the SCDC flag', UHD, 'no-scdc', byte('cta.hdmiForum', 6, clear(0x80))],
  ["HDMI's rate at 75 MHz", ['1920x1080@60'], 'tmds-limit', byte('cta.hdmi', 7, to(15))],
  ['the stereo bit', ['first'], 'stereo', byte('base.timing', 17, flip(0x20))],
  ['the interlace bit', ['first'], 'interlaced', byte('base.timing', 17, flip(0x80))],
  ['no horizontal sync', ['first'], 'no-sync', byte('base.timing', 9, to(0))],
  ['no vertical sync', ['first'], 'no-sync', byte('base.timing', 10, clear(0x0f))],
  ['a front porch past the blanking', ['first'], 'impossible-timing', byte('base.timing', 11, flip(0xc0))],
  ['no pixel clock', ['first'], 'pixel-clock', zeros('base.timing', 2)],
  ['the DisplayID tag', ['displayid'], 'extension-tag', byte('displayid', 0, to(0x71), 'outer')],
  ["DisplayID's block checksum", ['displayid'], 'checksum', byte('displayid', 127, plus(1), 'none')],
  ["DisplayID's own checksum", ['displayid'], 'displayid-checksum', byte('displayid.sectionChecksum', 0, flip(0x40), 'outer')],
  ['a section past its block', ['displayid'], 'displayid-length', byte('displayid', 2, to(125), 'outer')],
  ['a shorter section', ['displayid'], 'displayid-length', byte('displayid', 2, plus(-7), 'outer')],
  ['a timing list a byte short', ['displayid'], 'data-block-length', byte('displayid.typeI', 2, plus(-1))],
  ['a timing list past its section', ['displayid'], 'data-block-length', byte('displayid.typeI', 2, to(140), 'outer')],
  ["the timing list's tag", ['displayid'], 'data-block-tag', byte('displayid.typeI', 0, to(0x55))],
  ["the timing list's tag, with stale checksums", ['displayid'], 'data-block-tag', byte('displayid.typeI', 0, to(0x55), 'none')],
  ['the count, with a stale checksum', IN_CTA, 'extension-count', byte('base', 126, to(0), 'none')],
  ["the limits' tag", ['vrr'], 'descriptor-tag', byte(LIMITS, 3, to(0xfe))],
  ['the continuous flag', ['vrr'], 'not-continuous', byte('base', 24, clear(1))],
  ['the timing support', ['vrr'], 'timing-support', byte(LIMITS, 10, to(0))],
  ['a lowest rate of 0', ['vrr'], 'narrow-range', byte(LIMITS, 5, to(0))],
  ['a highest rate of 50', ['vrr'], 'narrow-range', byte(LIMITS, 6, to(50))],
  ["the limits' third byte", ['vrr'], 'descriptor-header', byte(LIMITS, 2, to(1))],
  ['the FreeSync flag', ['vrr'], 'freesync-off', byte('cta.freeSync', 5, clear(1))],
  ["FreeSync's lowest rate at 0", ['vrr'], 'narrow-range', byte('cta.freeSync', 6, to(0))],
  ['the selectable range', ['colors'], 'rgb-range', byte('cta.videoCapability', 2, clear(0x40))],
  ['no video capability block', ['colors'], 'rgb-range', without('cta.videoCapability')],
  ['six bits a colour', ['colors'], 'shallow-color', byte('base', 20, (old) => (old & 0x8f) | 0x10)],
] as const).map(([name, topics, code, plant]) => ({ name, topics: [...topics], code, plant }));

/** The topic's text, with a mode of this EDID in the place of a stand-in. */
export function topicFor(topic: string, edid: Edid): string | undefined {
  const place = { first: /^base\.timing\[0]/, video: /^cta\.video\./, displayid: /^displayid\./ }[topic];
  if (!place) return topic;
  const nameOf = ({ timing }: { timing: Timing }) => `${timing.width}x${timing.height}@${wholeHz(timing)}`;
  const modes = linuxView(edid).modes.filter(({ timing }) => !timing.interlaced);
  const elsewhere = modes.filter(({ sources }) => !sources.every(({ path }) => place.test(path))).map(nameOf);
  return modes.map(nameOf).find((name) => !elsewhere.includes(name));
}
