import type { Edid } from '../edid';
import type { LinuxView } from '../linux';
import { flagFix } from '../rules/cta/fixes';
import * as cta from '../structures/cta';
import { listed } from '../text';
import { absent, cause, ctaPlace, flagSetting, hidden, isDisplayPort, job, type Cause, type Topic } from './cause';
import { missingHdmiBlock } from './link';

const { basicAudio } = cta.CTA_FLAGS;
const STEREO = job('Add stereo sound', 'addAudio', '--add-audio lpcm', { format: 'lpcm' });

function whyNoAudio(edid: Edid, view: LinuxView): Cause {
  const { root, blocks } = edid;
  const unread = hidden(view, root.find(cta.AUDIO_BLOCK) ?? blocks.find((block) => block.stored(basicAudio)));
  if (unread) return unread;
  const flag = blocks.find((block) => block.has(basicAudio))?.field(basicAudio);
  if (flag && (root.find(cta.SPEAKERS_BLOCK) || root.find(cta.HDMI_BLOCK)?.stored(cta.HDMI.audioInfo))) {
    const message =
      'The EDID speaks of sound elsewhere, but its basic audio flag is clear and it lists no audio format.';
    return cause('no-basic-audio', flag, message, { fix: flagFix('Set the basic audio flag', edid, basicAudio, 1) });
  }
  const message =
    'The EDID says nothing of sound: the basic audio flag is not set, and there is no audio data block. The display may have no speakers or headphone socket.';
  return absent('no-audio', flag ?? ctaPlace(edid), message, STEREO);
}

function cautionsOn(edid: Edid, view: LinuxView): Cause[] {
  const cautions: Cause[] = [];
  const flag = edid.blocks.find((block) => block.has(basicAudio))?.field(basicAudio);
  if (flag && !flag.stored) {
    const message = 'The basic audio flag is clear, and sources that go by it alone send no sound.';
    cautions.push(
      cause('no-basic-audio', flag, message, { suggestion: flagSetting('Set the basic audio flag', flag) }),
    );
  }
  const formats = edid.root.findAll(cta.AUDIO_BLOCK).flatMap(({ records }) => records);
  if (!formats.some((format) => format.stored(cta.SAD.format) === cta.LPCM)) {
    const message = 'No LPCM format is listed. Sound drivers that go by that list find nothing to play.';
    cautions.push(cause('no-lpcm', formats.at(0) ?? view.audio ?? edid.root, message, { suggestion: STEREO }));
  }
  if (!view.hdmi && !isDisplayPort(edid)) {
    const message =
      'There is no HDMI data block. That is right for DisplayPort, but over HDMI Linux sends DVI, which has no sound.';
    cautions.push(cause('no-hdmi-block', ctaPlace(edid), message));
  }
  return cautions;
}

export const AUDIO: Topic = {
  id: 'audio',
  name: 'Sound',
  examine(edid, view) {
    if (!view.audio) return { causes: [whyNoAudio(edid, view)] };
    const overDvi = view.hdmi || isDisplayPort(edid) ? undefined : 'which carries no sound';
    const dvi = overDvi && missingHdmiBlock(edid, view, overDvi);
    if (dvi) return { causes: [dvi], overDvi };
    const formats = listed([...new Set(edid.facts.audioFormats.map(({ name }) => name))]);
    return { causes: [], overDvi, cautions: cautionsOn(edid, view), seen: `Linux finds ${formats || 'basic audio'}.` };
  },
  nextSteps: () => [
    "The output: choose the graphics card's HDMI or DisplayPort profile in the sound settings, and unmute the display.",
    'The driver: /proc/asound/card*/eld* has monitor_present 1 and eld_valid 1 once the sound driver knows the display.',
    'The cable or an adapter: one with a DVI or VGA end may carry no sound, and a switch may pass on an EDID of its own.',
  ],
};
