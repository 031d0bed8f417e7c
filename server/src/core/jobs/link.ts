import { UserError } from '../errors';
import { roundedName } from '../linux/changes';
import { listed } from '../text';
import { timingName, type Timing } from '../timing/timing';
import { HDMI_ASPECTS, isDisplayPort, provideHdmi } from './connector';
import { carries, linkName, MOST_TMDS_MHZ, statedLink, stateLink, type Link } from './hdmi';
import { job } from './job';
import type { JobDraft } from './job-draft';
import { removeListings } from './remove-mode';
import { listOnly420 } from './ycbcr420';

const withFrl = (frlGbps: number): Link => ({ tmdsMHz: MOST_TMDS_MHZ, frlGbps });

const LINKS: Readonly<Record<string, Link>> = {
  'hdmi1.4': { tmdsMHz: 340, frlGbps: 0 },
  'hdmi2.0': withFrl(0),
  'hdmi2.1': withFrl(48),
  frl24: withFrl(24),
  frl32: withFrl(32),
  frl40: withFrl(40),
  frl48: withFrl(48),
};

/** Modes that are too fast go. Those that the display also takes in 4:2:0 stay as that, where it is slow enough. */
function fitModes(draft: JobDraft, link: Link): (timing: Timing) => boolean {
  const tooFast = draft.facts.modes.filter(({ timing, ycbcr420 }) => !carries(link, timing, ycbcr420 === 'only'));
  const halved = tooFast.filter(({ timing, ycbcr420 }) => ycbcr420 === 'also' && carries(link, timing, true));
  removeListings(draft, (timing, listing) => !carries(link, timing, listing?.ycbcr420 === 'only'));
  for (const { vic } of halved) if (vic) listOnly420(draft, vic);
  const names = (modes: readonly { timing: Timing }[]): string[] => [
    ...new Set(modes.map(({ timing }) => timingName(timing))),
  ];
  const gone = names(tooFast).filter((name) => !names(draft.facts.modes).includes(name));
  if (gone.length) draft.note(`Gone, as too fast for that link: ${listed(gone)}.`);
  if (halved.length) draft.note(`Now in 4:2:0 only: ${listed(names(halved))}.`);
  return (timing) => tooFast.some((mode) => roundedName(mode.timing) === roundedName(timing));
}

export const SET_LINK = job({
  id: 'link',
  title: 'Set the HDMI link',
  description: 'Raise or lower the stated link to hdmi1.4, hdmi2.0 or hdmi2.1, or to frl24, frl32, frl40 or frl48.',
  details:
    'HDMI 1.4 is 340 MHz, 2.0 is 600 MHz, and 2.1 adds a fixed-rate link (FRL) of 48 Gbit/s. Raising it adds no mode. Lowering it removes the modes that no longer fit, or leaves them in 4:2:0 where the display takes that, and removes DSC with FRL.',
  inputs: { rate: { flag: '--link <rate>', label: 'Link', example: 'hdmi2.0', choices: Object.keys(LINKS) } },
  needless: 'the EDID states that link already',
  run(draft, { rate }) {
    if (isDisplayPort(draft.edid))
      throw new UserError(
        'a DisplayPort display states its link outside the EDID; cap the pixel clock (--max-clock), or make it an HDMI one (--connector hdmi)',
      );
    provideHdmi(draft);
    const [old, link] = [statedLink(draft.edid), LINKS[rate]];
    stateLink(draft, link);
    if (linkName(old) !== linkName(link)) draft.notes.unshift(`The stated link is now ${linkName(link)}.`);
    const isLower = link.tmdsMHz < old.tmdsMHz || link.frlGbps < old.frlGbps;
    if (!isLower) draft.claimsAbility = true;
    const isCompressed = draft.facts.hdmiLinks.some(({ dsc }) => dsc);
    const lost = isLower && !isCompressed ? fitModes(draft, link) : undefined;
    return { aspects: HDMI_ASPECTS, lost };
  },
});
