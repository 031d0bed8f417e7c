import type { ByteRange } from '../bytes';
import type { Edid } from '../edid';
import { linuxDisplay, type LinuxDisplay } from './display';
import { linuxModes, type DroppedListing, type LinuxMode } from './modes';
import type { Quirk } from './quirks';
import { Reading, type Unread } from './reading';
import type { Reason } from './reason';

export type { ColorFormat, LinuxDisplay, Sourced } from './display';
export type { ModeOrigin } from './gather';
export type { DroppedListing, LinuxMode } from './modes';
export type { Reason, ReasonCode } from './reason';
export { modelineOf, wholeHz } from './signal';

export const LINUX_VERSION = '6.12';

/** What the kernel's common code makes of an EDID, before a driver prunes the modes that its hardware cannot send. */
export interface LinuxView extends LinuxDisplay {
  readonly edid: Edid;
  /** Why the bytes do not load as an override. Where they do not, the rest tells of reading them from a display. */
  readonly refusal: Reason | undefined;
  /** Why a display that sent them would count as having no EDID. */
  readonly failure: Reason | undefined;
  readonly quirk: Quirk | undefined;
  /** In the kernel's order. Two may differ in `aspect` alone. */
  readonly modes: readonly LinuxMode[];
  readonly dropped: readonly DroppedListing[];
  readonly unread: readonly Unread[];
  /** Why it takes no video data block, HDMI, audio or HDR from any extension; empty where it does. */
  readonly capabilityFaults: readonly Reason[];
  whyUnread(bytes: ByteRange): Reason | undefined;
}

const views = new WeakMap<Edid, LinuxView>();

/** `tail` is what follows the EDID in its file, which Linux would be handed too. */
export function linuxView(edid: Edid, tail: Uint8Array = new Uint8Array()): LinuxView {
  const known = !tail.length && views.get(edid);
  if (known) return known;
  const reading = new Reading(edid, tail);
  const display = linuxDisplay(reading);
  const { verdicts, quirk, unread, capabilityFaults } = reading;
  const view: LinuxView = {
    edid,
    ...display,
    ...linuxModes(reading, display),
    refusal: verdicts.refusal,
    failure: verdicts.failure,
    quirk,
    unread,
    capabilityFaults,
    whyUnread: (bytes) => reading.whyUnread(bytes),
  };
  if (!tail.length) views.set(edid, view);
  return view;
}
