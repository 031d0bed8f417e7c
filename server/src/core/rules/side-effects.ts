import { copyOf } from '../bytes';
import { sealChangedBlocks } from '../checksums';
import { damageOf } from '../damage';
import { Edid } from '../edid';
import { ifPossible } from '../errors';
import type { Fix } from '../finding';
import { linuxView } from '../linux';
import { decimal } from '../text';
import { refreshHz, timingName, type Timing } from '../timing/timing';

/** The bytes after a fix, with the checksums of the blocks that it changed set. */
export function applyFix(bytes: Uint8Array, fix: Fix): Uint8Array {
  const copy = copyOf(bytes);
  return sealChangedBlocks(bytes, fix.apply(copy) ?? copy);
}

function timingsOnlyIn(edid: Edid, other: Edid): Timing[] {
  const [own, others] = [edid, other].map(({ facts }) => facts.detailedModes.map(({ timing }) => timing));
  const rest = others.map(timingName);
  return own.filter((timing) => {
    const twin = rest.indexOf(timingName(timing));
    if (twin >= 0) rest.splice(twin, 1);
    return twin < 0;
  });
}

function newRates(before: Edid, after: Edid): string[] {
  const fresh = timingsOnlyIn(after, before);
  return timingsOnlyIn(before, after).flatMap((old) => {
    const now = fresh.find(({ width, height }) => width === old.width && height === old.height);
    return now ? `${timingName(old)} becomes ${decimal(refreshHz(now), 2)} Hz` : [];
  });
}

function newVrrRange(before: Edid, after: Edid): string[] {
  const [old, now] = [before, after].map((edid) => linuxView(edid).vrrHz?.value.join('–'));
  if (old === now) return [];
  return [now ? `Linux's VRR range becomes ${now} Hz` : 'Linux loses its VRR range'];
}

/** An unsafe fix whose title also names the refresh rates that it changes. That is worked out when the title is read. */
function withSideEffects(fix: Fix, edid: Edid): Fix {
  let title: string | undefined;
  const describe = (): string => {
    const after = new Edid(applyFix(edid.bytes, fix));
    const changes = [...newRates(edid, after), ...newVrrRange(edid, after)];
    return changes.length ? `${fix.title} (${changes.join('; ')})` : fix.title;
  };
  return {
    ...fix,
    get title() {
      return (title ??= describe());
    },
  };
}

function leavesLinuxNoMode(fix: Fix, edid: Edid): boolean {
  // No fix removes the last sound timing, so only an EDID that has none needs the trial.
  if (linuxView(edid).modes.some(({ preferred }) => preferred) || !linuxView(edid).modes.length) return false;
  return !linuxView(new Edid(applyFix(edid.bytes, fix))).modes.length;
}

/** It would give a damaged read a good checksum. */
function isRefused(fix: Fix, { bytes }: Edid): boolean {
  return damageOf(bytes).length > 0 && !ifPossible(() => applyFix(bytes, fix));
}

/** A rule's fixes as the user is offered them. */
export function offered(fixes: readonly Fix[], edid: Edid): Fix[] {
  return fixes
    .filter((fix) => !isRefused(fix, edid) && !leavesLinuxNoMode(fix, edid))
    .map((fix) => (fix.safe ? fix : withSideEffects(fix, edid)));
}
