import * as cta from '../../structures/cta';
import type { NumberField } from '../../layout';
import type { Rule } from '../rule';
import { storeFix } from './fixes';

const { rate32, rate88, rate176, rate192 } = cta.SAMPLE_RATES;
const ABOVE_96_KHZ = [rate176, rate192];

/** The sample rates that an extended audio format does not have. */
const FORBIDDEN_RATES: Readonly<Partial<Record<number, readonly NumberField[]>>> = {
  4: ABOVE_96_KHZ,
  5: ABOVE_96_KHZ,
  6: ABOVE_96_KHZ,
  8: ABOVE_96_KHZ,
  10: ABOVE_96_KHZ,
  [cta.AC_4]: [rate32, rate88, rate176],
  15: ABOVE_96_KHZ,
};

export const AUDIO_RATE_RULE: Rule = {
  code: 'cta/audio-sample-rate',
  severity: 'warning',
  effect: 'sound',
  title: 'An audio descriptor offers a sample rate that its format does not have',
  reason:
    'The MPEG-4 AAC formats and USAC stop at 96 kHz, and AC-4 has no 32, 88.2 or 176.4 kHz. A source that picks such a rate may get no sound.',
  fix: 'Clears the flag (unsafe).',
  on: cta.AUDIO_FORMAT,
  check(node, report) {
    const format = cta.extendedFormatOf(node) ?? 0;
    const forbidden = FORBIDDEN_RATES[format];
    if (!forbidden || cta.isStrayAudio(node)) return;
    for (const rate of forbidden) {
      if (!node.stored(rate)) continue;
      report(
        node.at(rate),
        `${cta.EXTENDED_FORMAT_NAMES[format]} has no sample rate of ${rate.name}, so a source that picks it may get no sound. This flag should be clear.`,
        { fixes: () => storeFix(`Stop offering ${rate.name}`, 'unsafe', node, rate, 0) },
      );
    }
  },
};
