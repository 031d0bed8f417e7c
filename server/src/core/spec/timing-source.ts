import type { Edid } from '../edid';
import { UserError } from '../errors';
import { preferredMode } from './edid-view';
import { withUnit } from './figures';
import type { Panel } from './format/keys';
import { specModes } from './modes';
import { isOffTypical, timingReadings } from './timing-readings';

/** Whose timing an export or a build takes. */
export type TimingSource = 'spec' | 'edid';

export interface Difference {
  readonly name: string;
  readonly inSpec: string;
  readonly inEdid: string;
}

export function requireSource(from: TimingSource | undefined, has: Record<TimingSource, unknown>): void {
  if (from === 'spec' && !has.spec) throw new UserError("This is an EDID, so there is no spec's timing to take.");
  if (from === 'edid' && !has.edid)
    throw new UserError("The spec links no EDID, so there is no EDID's timing to take.");
}

/** Each typical figure of the main mode that is not that of the EDID's preferred timing. */
export function timingDifferences(panel: Panel, edid: Edid | undefined): Difference[] {
  const timing = edid && preferredMode(edid)?.timing;
  if (!timing) return [];
  const [mode] = specModes(panel);
  const compared = (name: string, inSpec: string | undefined, inEdid: string): Difference[] =>
    inSpec === undefined || inSpec === inEdid ? [] : [{ name, inSpec, inEdid }];
  const scan = (interlaced?: boolean): string => (interlaced ? 'interlaced' : 'progressive');
  const readings = timingReadings(mode, timing).filter(
    (reading) => isOffTypical(reading) && !(reading.path.endsWith('.total') && reading.axis?.figures.blanking?.typ),
  );
  return [
    ...compared('resolution', panel.display?.resolution?.join('×'), `${timing.width}×${timing.height}`),
    ...compared('scan', scan(mode.figures.interlaced), scan(timing.interlaced)),
    ...readings.flatMap(({ name, kind, axis, figure, value, unit }) => {
      const scale = (kind === 'clock' ? mode.horizontal : axis)?.scale ?? 1;
      return compared(
        scale > 1 ? `${name} of a channel` : name,
        withUnit(figure?.typ ?? 0, unit),
        withUnit(value, unit, 2),
      );
    }),
    ...[mode.horizontal, mode.vertical].flatMap(({ direction, figures }) =>
      compared(
        `${direction} sync polarity`,
        figures.polarity,
        timing[direction].positiveSync ? 'positive' : 'negative',
      ),
    ),
  ];
}

/** Says whose timing was taken, and lists the differences. Nothing where there are none. */
export function differenceNotes(differences: readonly Difference[], taken: TimingSource): string[] {
  const [ours, theirs, other] = taken === 'spec' ? ['spec', 'EDID', 'edid'] : ['EDID', 'spec', 'spec'];
  const heading = `The spec and its EDID differ. This has the ${ours}'s timing; --from ${other} gives the ${theirs}'s.`;
  return differences.length
    ? [
        heading,
        ...differences.map(({ name, inSpec, inEdid }) => `- ${name}: ${inSpec} in the spec, ${inEdid} in the EDID`),
      ]
    : [];
}
