import type { Edid } from '../edid';
import { roundedName } from '../linux/changes';
import type { Mode } from '../structures/facts';
import { decimal } from '../text';
import { dataRateGbps, linksFor } from '../timing/link';
import { timingName, type Timing } from '../timing/timing';
import { askedTiming, type AskedTiming } from './asked-timing';
import { carries, linkName, statedLink } from './hdmi';
import { job } from './job';
import type { JobDraft } from './job-draft';
import { stopInferring, widenLimits } from './limits';
import { modesNamed } from './named-modes';
import { offerOfRoom, placeTiming } from './place-timing';
import { detailedTimingOf, sameTiming, withShortFrontPorch, type Wish } from './places';
import { mark420, withoutOnly420 } from './ycbcr420';

function linkWarning(edid: Edid, timing: Timing): string | undefined {
  const { facts } = edid;
  const [clockMHz, gbps] = [timing.clockKHz / 1000, dataRateGbps(timing)];
  if (facts.modes.some((mode) => mode.ycbcr420 !== 'only' && mode.timing.clockKHz >= timing.clockKHz)) return undefined;
  if (!facts.hdmiLinks.length) {
    const link = facts.identity?.connector === 'DisplayPort' ? ` (${linksFor(gbps).displayPort} on four lanes)` : '';
    return `It needs ${decimal(gbps, 2)} Gbit/s${link}, more than any mode that the display listed; its link may not carry that.`;
  }
  const link = statedLink(edid);
  if (carries(link, timing)) return undefined;
  return `It needs ${decimal(clockMHz, 2)} MHz and the display's HDMI input takes ${linkName(link)}, so drivers may not offer it. "Set the HDMI link" (--link) can raise that.`;
}

/** A listing that Linux ignores does not count. */
export function listingOf(
  draft: JobDraft,
  { timing, name, vic, model }: AskedTiming,
  isVicAsked = false,
): Mode | undefined {
  const forms = model ? [timing, withShortFrontPorch(timing)] : [timing];
  const alike = name
    ? modesNamed(draft.facts, name)
    : draft.facts.modes.filter((known) =>
        isVicAsked ? known.vic === vic : forms.some((form) => sameTiming(known.timing, form)),
      );
  return alike.find(
    (known) => known.ycbcr420 !== 'only' && draft.linuxModesOf(known).some(({ ycbcr420 }) => ycbcr420 !== 'only'),
  );
}

/** Lists a mode in full colour, with range limits that hold it, and says where. */
export function addTiming(draft: JobDraft, wish: Wish): string {
  const { vrrHz, modes } = draft.linux;
  const was420 = withoutOnly420(draft, wish.timing);
  const place = placeTiming(draft, wish);
  if (was420) mark420(draft, wish.timing);
  widenLimits(draft, wish.timing);
  // Limits that served only as a VRR range must not start to give modes.
  if (vrrHz && !modes.some(({ origin }) => origin === 'inferred')) {
    draft.attempt(() => {
      stopInferring(draft, () => true);
      return draft.linux.vrrHz !== undefined;
    });
  }
  return place;
}

function porchNote(draft: JobDraft, { timing }: Wish): void {
  const stored = draft.facts.modes.findLast(
    (mode) => timingName(mode.timing) === timingName(timing) && mode.kind === 'detailed',
  );
  const { front, back } = stored?.timing.vertical ?? timing.vertical;
  if (front < timing.vertical.front && !detailedTimingOf(draft.edid, { timing }))
    draft.note(
      `A detailed timing's vertical front porch ends at ${front} lines, so the porches are ${front} and ${back} in place of ${timing.vertical.front} and ${timing.vertical.back}.`,
    );
}

export const ADD_MODE = job({
  id: 'addMode',
  title: 'Add a mode',
  description: 'List a mode where Linux and Windows read it, and widen the range limits to fit.',
  details: 'See [adding a mode](jobs.md#adding-a-mode).',
  inputs: {
    mode: {
      flag: '--add-mode <mode>',
      label: 'Mode, as size@rate, "@90 native", "vic 97", "dmt 0x52" or a modeline',
      example: '2560x1440@75',
    },
  },
  run(draft, { mode }) {
    const wish = askedTiming(draft.edid, mode);
    const { timing, model } = wish;
    const listed = listingOf(draft, wish, /^vic/i.test(mode));
    if (listed) return draft.note(`${timingName(listed.timing)} is listed already, at ${listed.source.path}.`);
    const warning = linkWarning(draft.edid, timing);
    const before = draft.edid;
    const place = addTiming(draft, wish);
    const from = model ? `, made from ${timingName(model)}` : '';
    draft.notes.unshift(`Added ${timingName(timing)}, ${decimal(timing.clockKHz / 1000, 2)} MHz${from}, as ${place}.`);
    porchNote(draft, wish);
    for (const note of [warning, draft.grewAs && offerOfRoom(before, wish)]) if (note) draft.note(note);
    draft.claimsAbility = true;
    return { gained: (other) => roundedName(other) === roundedName(timing) };
  },
});
