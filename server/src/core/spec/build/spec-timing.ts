import { copyOf } from '../../bytes';
import { withChecksums } from '../../checksums';
import { Edid } from '../../edid';
import { ifPossible, UserError } from '../../errors';
import { decimal } from '../../text';
import { modeline } from '../../timing/modeline';
import { timingName } from '../../timing/timing';
import { chooseTiming, EDID_LEAST_PORCH } from '../choose-timing';
import { preferredMode } from '../edid-view';
import type { Panel } from '../format/keys';
import { specModes } from '../modes';
import type { BuiltEdid } from '.';
import { withEdidClock, writeTiming } from './retime';

/** The linked EDID with the spec's typical timing in place of its preferred one, wherever it lists that. */
export function withSpecTiming(panel: Panel, linked: Uint8Array): BuiltEdid {
  const edid = new Edid(linked);
  const old = preferredMode(edid)?.timing;
  const alone = 'To build from the spec alone, take out its edid key.';
  if (!old) throw new UserError(`The linked EDID has no detailed timing to replace. ${alone}`);
  const chosen = chooseTiming(specModes(panel)[0], old, EDID_LEAST_PORCH);
  const timing = withEdidClock(chosen.timing);
  if (modeline(timing) === modeline(old)) return { bytes: linked, notes: [] };

  const bytes = ifPossible(() => {
    const copy = copyOf(linked);
    for (const { source, timing: listed } of edid.facts.detailedModes)
      if (source.kind === 'record' && modeline(listed) === modeline(old)) writeTiming(copy, source, listed, timing);
    return withChecksums(copy);
  });
  const written = bytes && preferredMode(new Edid(bytes))?.timing;
  const name = `${timingName(timing)} with a clock of ${decimal(timing.clockKHz / 1000)} MHz`;
  if (!bytes || !written || modeline(written) !== modeline(timing))
    throw new UserError(`The linked EDID's preferred timing cannot hold the spec's ${name}. ${alone}`);
  return { bytes, notes: [`Made the preferred timing the spec's ${name}.`, ...chosen.notes] };
}
