import { maxTmdsMHz } from '../facts/summary';
import { decimal } from '../text';
import { calculateTiming, parseModeName } from '../timing/calculator';
import { dataRateGbps, frlDataRateGbps, linksFor } from '../timing/link';
import { marksOf } from '../timing/modeline';
import { lineRateKHz, refreshHz, timingName, type Timing } from '../timing/timing';
import { allVics, vicTiming } from '../timing/vic';
import type { Draft } from '../edits/draft';
import type { Facts } from '../structures/facts';
import { job } from './job';
import { changeLimits, raiseDynamicClock, widened } from './limits';
import { modesNamed } from './named-modes';
import { placeTiming } from './place-timing';

/** What HDMI guarantees where a display states no rate. */
const BASIC_TMDS_MHZ = 165;

export function sameTiming(a: Timing | undefined, b: Timing): boolean {
  if (a?.width !== b.width || a.interlaced !== b.interlaced || Math.abs(a.clockKHz - b.clockKHz) >= 10) return false;
  return JSON.stringify(marksOf(a)) === JSON.stringify(marksOf(b));
}

function linkWarning(facts: Facts, timing: Timing): string | undefined {
  const [clockMHz, gbps] = [timing.clockKHz / 1000, dataRateGbps(timing)];
  if (
    clockMHz * 1000 <=
    Math.max(0, ...facts.modes.map((mode) => (mode.ycbcr420 === 'only' ? 0 : mode.timing.clockKHz)))
  ) {
    return undefined;
  }
  if (!facts.hdmiLinks.length) {
    const link = facts.identity?.connector === 'DisplayPort' ? ` (${linksFor(gbps).displayPort} on four lanes)` : '';
    return `It needs ${decimal(gbps, 2)} Gbit/s${link}, more than any mode that the display listed; its link may not carry that.`;
  }
  const tmds = maxTmdsMHz(facts) || BASIC_TMDS_MHZ;
  const frl = Math.max(...facts.hdmiLinks.map((link) => link.maxFrlGbps));
  if (clockMHz <= tmds || gbps <= frlDataRateGbps(frl)) return undefined;
  const takes = `${tmds} MHz${frl ? ` or ${frl} Gbit/s` : ''}`;
  return `It needs ${decimal(clockMHz, 2)} MHz and the display's HDMI input takes ${takes}, so drivers may not offer it.`;
}

function widenLimits(draft: Draft, timing: Timing): void {
  const clockMHz = timing.clockKHz / 1000;
  changeLimits(draft, ({ verticalHz, horizontalKHz, maxClockMHz }) => ({
    verticalHz: widened(verticalHz, refreshHz(timing)),
    horizontalKHz: widened(horizontalKHz, lineRateKHz(timing)),
    maxClockMHz: maxClockMHz && Math.max(maxClockMHz, clockMHz),
  }));
  raiseDynamicClock(draft, clockMHz);
}

export const ADD_MODE = job({
  id: 'addMode',
  title: 'Add a mode',
  description:
    'List a mode where Linux and Windows read it, and widen the range limits to fit. To choose the formula, put cvt, rb, rb2, rb3, gtf or ovt after the rate.',
  details: 'See [adding a mode](jobs.md#adding-a-mode).',
  inputs: {
    mode: {
      flag: '--add-mode <mode>',
      label: 'Mode, as size@rate, "vic 97", "dmt 0x52" or a modeline',
      example: '2560x1440@75',
    },
  },
  run(draft, { mode }) {
    const timing = calculateTiming(mode);
    const name = parseModeName(mode);
    const isLoose = name?.rest === '';
    const askedVic = Number(/^vic[\s:]*(\w+)$/i.exec(mode)?.[1]) || undefined;
    const alike = isLoose
      ? modesNamed(draft.facts, name)
      : draft.facts.modes.filter((known) => sameTiming(known.timing, timing));
    const listed = alike.find(
      (known) =>
        known.ycbcr420 !== 'only' &&
        known.timing.interlaced === timing.interlaced &&
        (!askedVic || known.vic === askedVic),
    );
    if (listed) return draft.note(`${timingName(listed.timing)} is listed already, at ${listed.source.path}.`);
    const warning = linkWarning(draft.facts, timing);
    const vic = askedVic ?? allVics().find((code) => sameTiming(vicTiming(code), timing));
    const place = placeTiming(draft, { timing, vic, isLoose });
    draft.notes.unshift(`Added ${timingName(timing)}, ${decimal(timing.clockKHz / 1000, 2)} MHz, as ${place}.`);
    widenLimits(draft, timing);
    if (warning) draft.note(warning);
  },
});
