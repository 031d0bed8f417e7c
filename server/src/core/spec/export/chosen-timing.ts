import type { Edid } from '../../edid';
import { UserError } from '../../errors';
import { nodeOf } from '../../finding';
import { listed } from '../../text';
import { timingName, type Timing } from '../../timing/timing';
import { checkSpec } from '../check';
import { COLUMN_NAMES } from '../checks/context';
import { chooseTiming, missingTimingKeys } from '../choose-timing';
import { specContradictions } from '../contradictions';
import { preferredMode } from '../edid-view';
import { withUnit } from '../figures';
import { specModes, type Direction, type SpecMode } from '../modes';
import type { ParsedSpec } from '../parse';
import { breaksLimit, timingReadings } from '../timing-readings';
import type { TimingSource } from '../timing-source';
import type { Subject } from './subject';

export interface SubjectTiming {
  /** Of the whole panel. */
  readonly timing: Timing;
  /** The spec's limits for it. */
  readonly mode: SpecMode;
  /** Whose it is. */
  readonly origin: string;
  /** What was chosen. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** Undefined where nothing states the polarity. */
  isPositive(direction: Direction): boolean | undefined;
}

/** The spec's contradictions in its main mode. */
function timingFaults(spec: ParsedSpec | undefined): ReturnType<typeof specContradictions> {
  return spec ? specContradictions(spec).filter(({ path }) => /^timing(?!\.modes)/.test(path ?? '')) : [];
}

function edidTiming({ spec, panel }: Subject, edid: Edid): SubjectTiming {
  const preferred = preferredMode(edid);
  if (!preferred) throw new UserError('The EDID has no detailed timing to export.');
  const { timing, source } = preferred;
  if (timing.horizontal.back < 0 || timing.vertical.back < 0)
    throw new UserError(
      "The EDID's preferred timing has a front porch and sync longer than its blanking. Mend it first.",
    );
  const against = (spec ? checkSpec(spec, edid) : []).filter(
    (finding) =>
      finding.severity !== 'info' &&
      finding.path?.startsWith('timing') &&
      nodeOf(finding)?.parent?.path === source.path,
  );
  return {
    timing,
    mode: specModes(panel)[0],
    origin: `The EDID's preferred timing: ${timingName(timing)}.`,
    notes: [],
    warnings: [...timingFaults(spec), ...against].map(({ message }) => message),
    isPositive: (direction) => timing[direction].positiveSync,
  };
}

function brokenLimits(mode: SpecMode, timing: Timing, reported: readonly (string | undefined)[]): string[] {
  return timingReadings(mode, timing).flatMap((reading) => {
    const { name, value, unit, figure, path, kind } = reading;
    const limit = breaksLimit(reading);
    // The spec's own checks tell of the frame rate.
    if (!limit || kind === 'frame-rate' || reported.includes(path)) return [];
    return `The ${name} comes to ${withUnit(value, unit, 2)}, past the spec's ${COLUMN_NAMES[limit]} of ${withUnit(figure?.[limit] ?? 0, unit)}.`;
  });
}

/** What the spec leaves open follows its EDID, as in a build. */
function specTiming(subject: Subject): SubjectTiming {
  const { spec, panel, edid } = subject;
  const [mode] = specModes(panel);
  const like = edid && preferredMode(edid)?.timing;
  const lacking = missingTimingKeys(mode);
  if (lacking.length && !like)
    throw new UserError(`There is no timing to export. State ${listed(lacking)}, or link an EDID.`);
  const { timing, notes } = chooseTiming(mode, like);
  const isStated = (direction: Direction): boolean => Boolean(mode[direction].figures.polarity ?? like);
  const unstated = [mode.horizontal, mode.vertical].filter(
    ({ direction }) => !isStated(direction) && !panel.timing?.de_only && subject.interface !== 'dsi',
  );
  const faults = timingFaults(spec);
  return {
    timing,
    mode,
    origin: `The spec's typical timing: ${timingName(timing)}.`,
    notes: [
      ...(like
        ? ['What the spec leaves open follows its EDID.']
        : spec?.edidPath
          ? ['The linked EDID gave no timing.']
          : []),
      ...notes,
      ...unstated.map(({ direction, path }) => subject.missing(`the ${direction} sync polarity`, `${path}.polarity`)),
    ],
    warnings: [
      ...faults.map(({ message }) => message),
      ...brokenLimits(
        mode,
        timing,
        faults.map(({ path }) => path),
      ),
    ],
    isPositive: (direction) => (isStated(direction) ? timing[direction].positiveSync : undefined),
  };
}

/** Unless told whose: the EDID's preferred timing, or else the spec's typical one. Throws rather than make one up. */
export function subjectTiming(subject: Subject, from: TimingSource | undefined): SubjectTiming {
  const { spec, edid } = subject;
  const isEdids = edid && from !== 'spec' && (from === 'edid' || !spec || preferredMode(edid));
  return isEdids ? edidTiming(subject, edid) : specTiming(subject);
}
