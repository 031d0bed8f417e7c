import type { ByteRange } from '../bytes';
import type { Edid } from '../edid';
import { LINUX_VERSION, modelineOf, type LinuxMode, type LinuxView } from '../linux';
import { ENCODING_NAMES } from '../linux/display';
import type { ModeKind } from '../structures/facts';
import { decimal, listed } from '../text';
import { timingName } from '../timing/timing';
import { columns } from './columns';

/** One result, with the bytes that it comes from. */
export interface LinuxLine {
  readonly label: string;
  readonly text: string;
  readonly bytes?: ByteRange;
}

export interface LinuxModeRow {
  readonly title: string;
  readonly clockMHz: number;
  /** The four marks across, and the four down. */
  readonly marks: string;
  /** "preferred", "4:2:0 only", "16:9" */
  readonly tags: readonly string[];
  /** The listing that gives it, or why Linux adds it. */
  readonly from: string;
  readonly bytes: ByteRange;
}

/** The listings that give no mode for one reason, on the bytes that make it so. */
export interface DroppedGroup {
  readonly reason: string;
  readonly bytes: ByteRange;
  readonly listings: string[];
}

/** What Linux sees, as plain data for a page or a terminal. */
export interface LinuxReport {
  readonly title: string;
  readonly caveat: string;
  readonly lines: readonly LinuxLine[];
  readonly modes: readonly LinuxModeRow[];
  /** What to say where there are none. */
  readonly withoutModes: string;
  readonly dropped: readonly DroppedGroup[];
}

/** Their own labels name the formula that the standard gives them, which is not always Linux's. */
const SHORT_LISTINGS: Readonly<Partial<Record<ModeKind, string>>> = {
  standard: 'Standard timing',
  established: 'Established timing',
};

const rangeOf = ({ offset, length }: ByteRange): ByteRange => ({ offset, length });

function line(label: string, text: string, bytes?: ByteRange): LinuxLine {
  return { label, text, bytes: bytes && rangeOf(bytes) };
}

function overrideLines({ refusal, failure }: LinuxView): LinuxLine[] {
  if (!refusal) return [line('Override', 'loads with drm.edid_firmware')];
  const fromDisplay = failure ? `no EDID at all. ${failure.message}` : 'read as follows';
  return [line('Override', `refused. ${refusal.message}`, refusal), line('From a display', fromDisplay, failure)];
}

function displayLines(view: LinuxView): LinuxLine[] {
  const { edid, sizeMm, bitsPerColor, maxTmdsMHz, vrrHz, hdrCurves, hdmi, audio, quirk, nonDesktop } = view;
  const unread = new Map(
    [...view.unread.map(({ reason }) => reason), ...(edid.blocks.length > 1 ? view.capabilityFaults : [])].map(
      (reason) => [reason.message, reason],
    ),
  );
  const withoutHdmi =
    edid.facts.identity?.connector === 'DisplayPort'
      ? 'no, as is right for DisplayPort'
      : 'no: an HDMI port sends DVI, without sound';
  return [
    ...[...unread.values()].map((reason) => line('Not read', reason.message, reason)),
    ...(quirk ? [line('Quirk', `for this model, Linux ${quirk.description}`, { offset: 8, length: 4 })] : []),
    ...(nonDesktop ? [line('Desktop', 'none: it is marked as a headset or the like', nonDesktop)] : []),
    line('Size', sizeMm ? `${sizeMm.value.join(' × ')} mm` : 'unknown', sizeMm?.source),
    line('Depth', bitsPerColor ? `${bitsPerColor.value} bits a colour` : 'unknown', bitsPerColor?.source),
    line(
      'Encodings',
      listed(view.colorFormats.map(({ value }) => ENCODING_NAMES[value])) || 'none stated',
      view.colorFormats.at(-1)?.source,
    ),
    line(
      'HDMI',
      hdmi ? `yes${maxTmdsMHz ? `, up to ${maxTmdsMHz.value} MHz` : ''}` : withoutHdmi,
      maxTmdsMHz?.source ?? hdmi,
    ),
    line('Audio', audio ? 'yes' : 'no', audio),
    line('HDR', hdrCurves ? listed(hdrCurves.value) : 'no', hdrCurves?.source),
    line('VRR range', vrrHz ? `${vrrHz.value.join('–')} Hz` : 'none from the range limits', vrrHz?.source),
  ];
}

function originOf({ facts }: Edid, { origin, sources: [source], timing, doubled }: LinuxMode): string {
  if (origin === 'inferred') return 'Inferred from the range limits';
  const listing = facts.modeFrom(source);
  const name = listing ? (SHORT_LISTINGS[listing.kind] ?? listing.label) : source.name;
  if (origin === 'twin') return `${name}, its 1000/1001 twin`;
  if (doubled) return `${name}, each pixel sent twice`;
  const isResized = listing && (listing.timing.width !== timing.width || listing.timing.height !== timing.height);
  return isResized ? `${name} of ${listing.timing.width}×${listing.timing.height}` : name;
}

function modeRow(edid: Edid, mode: LinuxMode): LinuxModeRow {
  const { timing, preferred, ycbcr420, aspect, sources } = mode;
  return {
    title: timingName(timing),
    clockMHz: timing.clockKHz / 1000,
    marks: modelineOf(timing).slice(1).join(' '),
    tags: [preferred && 'preferred', ycbcr420 && `4:2:0 ${ycbcr420}`, aspect].flatMap((tag) => tag || []),
    from: originOf(edid, mode),
    bytes: rangeOf(sources[0]),
  };
}

function droppedGroups({ dropped }: LinuxView): DroppedGroup[] {
  const groups = new Map<string, DroppedGroup>();
  for (const { listing, reason } of dropped) {
    const key = `${reason.code === 'unread-kind' || reason.offset} ${reason.message}`;
    const group = groups.get(key) ?? { reason: reason.message, bytes: rangeOf(reason), listings: [] };
    group.listings.push(`${timingName(listing.timing)} (${listing.label})`);
    groups.set(key, group);
  }
  return [...groups.values()];
}

export function linuxReport(view: LinuxView): LinuxReport {
  return {
    title: `What Linux ${LINUX_VERSION} sees`,
    caveat:
      "This is the kernel's common code. A driver may prune more modes, and reads HDMI VRR and FreeSync for itself.",
    lines: [...overrideLines(view), ...(view.failure ? [] : displayLines(view))],
    modes: view.modes.map((mode) => modeRow(view.edid, mode)),
    withoutModes: 'No modes: drivers fall back on a few of up to 1024×768.',
    dropped: view.failure ? [] : droppedGroups(view),
  };
}

/** "byte 126", "bytes 54–71" */
export function bytesName({ offset, length }: ByteRange): string {
  return length > 1 ? `bytes ${offset}–${offset + length - 1}` : `byte ${offset}`;
}

export function linuxLines(view: LinuxView): string[] {
  const { title, caveat, lines, modes, withoutModes, dropped } = linuxReport(view);
  const placed = ({ label, text, bytes }: LinuxLine): string[] => [
    label,
    bytes ? `${text} (${bytesName(bytes)})` : text,
  ];
  const modeCells = modes.map(({ title, clockMHz, tags, from, bytes }) => [
    title,
    `${decimal(clockMHz)} MHz`,
    tags.join(', '),
    `${from} (${bytesName(bytes)})`,
  ]);
  return [
    `${title}. ${caveat}`,
    '',
    ...columns(lines.map(placed)),
    '',
    modes.length ? "Modes, in the kernel's order" : withoutModes,
    ...columns(modeCells, '  '),
    ...(dropped.length ? ['', 'Listings that give no mode'] : []),
    ...dropped.flatMap(({ reason, bytes, listings }) => [
      `  ${reason} (${bytesName(bytes)})`,
      ...listings.map((listing) => `    ${listing}`),
    ]),
  ];
}
