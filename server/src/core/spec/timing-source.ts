import type { Edid } from '../edid';
import { UserError } from '../errors';
import type { Timing } from '../timing/timing';
import { preferredMode } from './edid-view';
import { withUnit } from './figures';
import type { Panel } from './format/keys';
import { specModes } from './modes';
import { isOffTypical, timingReadings } from './timing-readings';

/** Whose timing an export or a build takes. */
export type TimingSource = 'spec' | 'edid';

export function requireSource(from: TimingSource | undefined, has: Record<TimingSource, unknown>): void {
  if (from === 'spec' && !has.spec) throw new UserError("This is an EDID, so there is no spec's timing to take.");
  if (from === 'edid' && !has.edid)
    throw new UserError("The spec links no EDID, so there is no EDID's timing to take.");
}

function statedPairs(panel: Panel, timing: Timing): [name: string, inSpec: string | undefined, inEdid: string][] {
  const [mode] = specModes(panel);
  const scan = (interlaced: boolean): string => (interlaced ? 'interlaced' : 'progressive');
  const readings = timingReadings(mode, timing).filter(
    (reading) => isOffTypical(reading) && !(reading.path.endsWith('.total') && reading.axis?.figures.blanking?.typ),
  );
  return [
    ['resolution', panel.display?.resolution?.join('×'), `${timing.width}×${timing.height}`],
    ['scan', scan(mode.figures.interlaced ?? false), scan(timing.interlaced)],
    ...readings.map(({ name, kind, axis, figure, value, unit }): [string, string, string] => {
      const scale = (kind === 'clock' ? mode.horizontal : axis)?.scale ?? 1;
      return [scale > 1 ? `${name} of a channel` : name, withUnit(figure?.typ ?? 0, unit), withUnit(value, unit, 2)];
    }),
    ...[mode.horizontal, mode.vertical].map(({ direction, figures }): [string, string | undefined, string] => [
      `${direction} sync polarity`,
      figures.polarity,
      timing[direction].positiveSync ? 'positive' : 'negative',
    ]),
  ];
}

/** Each typical figure of the main mode that is not that of the EDID's preferred timing. */
export function timingDifferences(panel: Panel, edid: Edid | undefined): string[] {
  const timing = edid && preferredMode(edid)?.timing;
  return (timing ? statedPairs(panel, timing) : [])
    .filter(([, inSpec, inEdid]) => inSpec !== undefined && inSpec !== inEdid)
    .map(([name, inSpec, inEdid]) => `${name}: ${inSpec} in the spec, ${inEdid} in the EDID`);
}

/** Says whose timing was taken, and lists the differences. Nothing where there are none. */
export function differenceNotes(differences: readonly string[], taken: TimingSource): string[] {
  const [ours, theirs, other] = taken === 'spec' ? ['spec', 'EDID', 'edid'] : ['EDID', 'spec', 'spec'];
  const heading = `The spec and its EDID differ. This has the ${ours}'s timing; --from ${other} gives the ${theirs}'s.`;
  return differences.length ? [heading, ...differences.map((difference) => `- ${difference}`)] : [];
}
