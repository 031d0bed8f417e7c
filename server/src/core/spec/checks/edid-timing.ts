import { Edid } from '../../edid';
import { removeRecord } from '../../edits/structure';
import { ifPossible } from '../../errors';
import type { Fix } from '../../finding';
import type { Mode } from '../../structures/facts';
import { decimal } from '../../text';
import { refreshHz, timingName, type Timing } from '../../timing/timing';
import { timingField, timingWithinLimits, typicalTiming, writeTiming } from '../build/retime';
import { preferredMode, sameResolution } from '../edid-view';
import { hasLimits, withUnit } from '../figures';
import { specModes, typicalRate, type SpecMode } from '../modes';
import { addModeChange, pairChange, specFix, valueChange } from '../spec-edits';
import { breaksLimit, isOffTypical, modeOfTiming, timingReadings } from '../timing-readings';
import type { Context, EdidSide } from './context';
import { edidFix } from './edid-fix';
import { boundText, brokenReadings, columnFix, readingText } from './readings';

/** A real panel has a handful, and each costs some trial edits. */
const MAX_TIMINGS = 32;

/** One timing of the EDID, and the mode of the spec that it is held to. */
interface Pairing extends Context {
  readonly edid: Edid;
  readonly listed: Mode;
  readonly mode: SpecMode;
  readonly isPreferred: boolean;
}

function retimeFix({ edid, listed }: Pairing, timing: Timing | undefined, title?: string): Fix[] {
  const { source } = listed;
  if (!timing || listed.timing.interlaced || source.kind !== 'record') return [];
  const [before, after] = [listed.timing, timing].map(({ horizontal, vertical }) =>
    [horizontal, vertical].map(({ front, sync, back }) => front + sync + back).join('×'),
  );
  const blanking = before === after ? '' : ` and a blanking of ${after}`;
  const change = `Change the EDID's ${timingName(listed.timing)} to ${timingName(timing)} with a clock of ${timing.clockKHz / 1000} MHz${blanking}`;
  return edidFix(edid, title ?? change, (copy) => writeTiming(copy, source, listed.timing, timing));
}

function removeFix({ edid, listed }: Pairing): Fix[] {
  const { source } = listed;
  if (source.kind !== 'record' || listed === edid.facts.detailedModes[0]) return [];
  return edidFix(edid, `Remove ${timingName(listed.timing)} from the EDID`, () => removeRecord(edid, source));
}

/** A further timing exists for its frame rate. Where it cannot keep that, it would only repeat the preferred one. */
function limitFixes(pairing: Pairing): Fix[] {
  const { mode, listed, isPreferred } = pairing;
  const timing = ifPossible(() => timingWithinLimits(mode, listed.timing));
  const keepsRate = timing && Math.abs(refreshHz(timing) - refreshHz(listed.timing)) <= 1;
  return isPreferred
    ? retimeFix(pairing, timing)
    : [...retimeFix(pairing, keepsRate ? timing : undefined), ...removeFix(pairing)];
}

function sideOf({ listed }: Pairing, field: string, says: string, fixes: readonly Fix[]): EdidSide {
  const { source } = listed;
  return { node: (source.kind === 'record' && timingField(source, field)) || source, says, fixes };
}

function checkLimits(pairing: Pairing): void {
  const { spec, report, mode, listed, isPreferred } = pairing;
  const faults = brokenReadings(mode, listed.timing);
  if (!faults.length) return;
  const fixes = limitFixes(pairing);
  const rate = refreshHz(listed.timing);
  const isOtherMode = !isPreferred && Math.abs(rate - (typicalRate(mode) ?? rate)) > 1;
  const listing = isOtherMode ? addModeChange(spec, listed.timing, mode.horizontal.scale) : [];
  for (const reading of faults) {
    const limit = breaksLimit(reading) ?? 'min';
    const has = `${timingName(listed.timing)} has ${readingText(mode, reading)}`;
    report(`spec/edid-${reading.kind}`, reading.path, `The EDID's ${has}, ${boundText(reading, limit)}.`, {
      edid: sideOf(pairing, reading.field, has, fixes),
      fixes: [
        ...specFix(`List the EDID's ${decimal(rate, 0)} Hz mode in the spec`, listing),
        ...columnFix(pairing.spec, reading, limit),
      ],
    });
  }
}

function checkTypicals(pairing: Pairing): void {
  const { report, mode, listed } = pairing;
  for (const reading of timingReadings(mode, listed.timing)) {
    const { figure, path, axis } = reading;
    if (figure?.typ === undefined || !isOffTypical(reading) || breaksLimit(reading)) continue;
    if (axis && (hasLimits(figure) || (path.endsWith('.total') && axis.figures.blanking))) continue;
    const stated = hasLimits(figure) ? "the spec's typical one is" : 'the spec gives only';
    const has = `${timingName(listed.timing)} has ${readingText(mode, reading)}`;
    report('spec/edid-typical', path, `The EDID's ${has}, and ${stated} ${withUnit(figure.typ, reading.unit)}.`, {
      edid: sideOf(
        pairing,
        reading.field,
        has,
        retimeFix(
          pairing,
          ifPossible(() => typicalTiming(mode, listed.timing)),
          "Give the EDID the spec's typical timing",
        ),
      ),
      fixes: columnFix(pairing.spec, reading, 'typ'),
    });
  }
}

function checkPolarities(pairing: Pairing): void {
  const { spec, report, mode, listed } = pairing;
  const { timing } = listed;
  for (const { direction, figures, path } of [mode.horizontal, mode.vertical]) {
    const found = timing[direction].positiveSync ? 'positive' : 'negative';
    if (!figures.polarity || figures.polarity === found) continue;
    const flipped = { ...timing, [direction]: { ...timing[direction], positiveSync: found === 'negative' } };
    const has = `${timingName(timing)} has a ${found} ${direction} sync`;
    const title = `Make the ${direction} sync of the EDID's ${timingName(timing)} ${figures.polarity}`;
    report('spec/edid-polarity', `${path}.polarity`, `The EDID's ${has}, but the spec's is ${figures.polarity}.`, {
      edid: sideOf(pairing, `${direction[0]}SyncPolarity`, has, retimeFix(pairing, flipped, title)),
      fixes: specFix(`Set the spec's polarity to ${found}`, valueChange(spec, `${path}.polarity`, found)),
    });
  }
}

/** The other timings of the wrong resolution go with it, from the last so that offsets hold. */
function resolutionFix({ edid, listed, mode }: Pairing, name: string): Fix[] {
  return edidFix(
    edid,
    `Give the EDID the spec's ${name} timing, in place of all at ${listed.timing.width}×${listed.timing.height}`,
    (copy) => {
      if (listed.source.kind !== 'record' || listed.timing.interlaced) return undefined;
      writeTiming(copy, listed.source, listed.timing, typicalTiming(mode, listed.timing));
      let changed = new Edid(copy);
      for (let round = 0; round < MAX_TIMINGS; round++) {
        const stale = changed.facts.detailedModes
          .slice(1)
          .findLast(({ timing }) => sameResolution(timing, listed.timing));
        if (stale?.source.kind !== 'record') break;
        changed = new Edid(removeRecord(changed, stale.source));
      }
      return changed.bytes;
    },
  );
}

function checkResolution(pairing: Pairing): void {
  const { spec, panel, report, listed } = pairing;
  const { width, height } = listed.timing;
  const stated = panel.display?.resolution;
  if (!stated || (stated[0] === width && stated[1] === height)) return;
  const [found, name] = [`${width}×${height}`, stated.join('×')];
  report(
    'spec/edid-resolution',
    'display.resolution',
    `The EDID's preferred timing is ${found}, but the spec says ${name}.`,
    {
      edid: sideOf(pairing, stated[0] === width ? 'vActive' : 'hActive', found, resolutionFix(pairing, name)),
      fixes: specFix(
        `Set the spec's resolution to ${found}`,
        width && height ? pairChange(spec, 'display.resolution', [width, height]) : [],
      ),
    },
  );
}

function checkInterlace(pairing: Pairing): void {
  const { spec, report, mode, listed } = pairing;
  const { interlaced } = listed.timing;
  if (mode.figures.interlaced !== !interlaced) return;
  const [found, stated] = interlaced ? ['interlaced', 'progressive'] : ['progressive', 'interlaced'];
  const path = `${mode.path}.interlaced`;
  report('spec/edid-resolution', path, `The EDID's preferred timing is ${found}, but the spec's is ${stated}.`, {
    edid: sideOf(pairing, 'interlaced', found, []),
    fixes: specFix(`Make the spec's timing ${found}`, valueChange(spec, path, String(interlaced))),
  });
}

export function checkEdidTimings(context: Context, edid: Edid): void {
  const modes = specModes(context.panel);
  const preferred = preferredMode(edid);
  if (!preferred) {
    context.report(
      'spec/edid-resolution',
      'display.resolution',
      'The EDID has no detailed timing, so it gives no resolution.',
    );
    return;
  }
  for (const check of [checkResolution, checkInterlace])
    check({ ...context, edid, listed: preferred, mode: modes[0], isPreferred: true });
  for (const listed of edid.facts.detailedModes.slice(0, MAX_TIMINGS)) {
    const pairing = {
      ...context,
      edid,
      listed,
      mode: modeOfTiming(modes, listed.timing),
      isPreferred: listed === preferred,
    };
    const isDescribed =
      pairing.isPreferred || (pairing.mode !== modes[0] && sameResolution(listed.timing, preferred.timing));
    checkLimits(pairing);
    if (isDescribed) checkPolarities(pairing);
    if (isDescribed) checkTypicals(pairing);
  }
}
