import { becomeDisplayPort, becomeHdmi, HDMI_ASPECTS } from './connector';
import { job } from './job';
import { fastestRate, hdmiVrrRange, offerAdaptiveSync, offerHdmiVrr, MOST_HDMI_VRR_MIN } from './add-vrr';

export const SET_CONNECTOR = job({
  id: 'connector',
  title: 'Change the connector',
  description: 'Turn the EDID into an hdmi or a displayport one.',
  details:
    'HDMI gets EDID 1.3 and the HDMI blocks, with a link that carries the modes. DisplayPort gets EDID 1.4 and loses those blocks. Modes, sound, HDR, the colour depth and the VRR range carry over.',
  inputs: { to: { flag: '--connector <kind>', label: 'Connector', example: 'hdmi', choices: ['hdmi', 'displayport'] } },
  needless: 'the EDID is for that connector already',
  run(draft, { to }) {
    const range = to === 'hdmi' ? draft.linux.vrrHz?.value : hdmiVrrRange(draft);
    (to === 'hdmi' ? becomeHdmi : becomeDisplayPort)(draft);
    // Many displays without VRR state limits that Linux reads as a range.
    const isVrr =
      range &&
      (to !== 'hdmi' ||
        (range[0] <= MOST_HDMI_VRR_MIN && (draft.facts.vrrRanges.length > 0 || fastestRate(draft) >= 100)));
    const offer = to === 'hdmi' ? offerHdmiVrr : offerAdaptiveSync;
    if (isVrr && !draft.attempt(() => offer(draft, range)))
      draft.note(`The VRR range of ${range.join('–')} Hz could not be carried over.`);
    draft.claimsAbility = true;
    return { aspects: HDMI_ASPECTS };
  },
});
