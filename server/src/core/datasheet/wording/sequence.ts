import type { StepMeaning } from '../../spec/format/keys';
import { say } from './say';

const POWER = '(?:power(?! off time)|supply|\\b(?:lcd|d)?v(?:dd|cc|in)s?\\b)';
const VIDEO = '(?:video|data|signal|lvds|\\brgb\\b)';
const LIGHT = '(?:back light|\\bb/?lu?\\b|\\bled\\b|lamp)';
const OFF = '(?:\\boff\\b|disabl|\\bend\\b|stop|invalid|fall)';
/** Words that do not turn the step into one of switching off. */
const ON = `(?:(?!${OFF}).)*`;
const TO = '(?:\\bto\\b|until|->|→)';

const ended = (what: string): string => `(?:${what}.*${OFF}|${OFF}.*${what})`;
const step = (...parts: string[]): RegExp => say(new RegExp(parts.join('')));

/** The first that fits a step's description counts. Anything less plain is left to the user. */
export const STEP_WORDING: readonly (readonly [StepMeaning, RegExp])[] = [
  ['power-to-hpd', step('^', ON, POWER, ON, TO, ON, 'HPD')],
  // eDP's own steps, and those of the backlight's supply and dimming.
  ['other', say(/black video|\baux\b|link training|link idle|\bHPD\b|\bPWM\b|\bvled\b|led (vcc|power|supply)/)],
  ['backlight-off-to-video-off', step(ended(LIGHT), '.*', TO, '.*', ended(VIDEO))],
  ['backlight-off-to-power-off', step(ended(LIGHT), '.*', TO, '.*', ended(POWER))],
  ['video-off-to-power-off', step(ended(VIDEO), '.*', TO, '.*', ended(POWER))],
  ['video-to-backlight', step('^', ON, VIDEO, ON, TO, ON, LIGHT, ON, '$')],
  ['video-to-picture', step('^', ON, VIDEO, ON, TO, ON, '(?:on display|picture|image)', ON, '$')],
  ['power-to-backlight', step('^', ON, POWER, ON, TO, ON, LIGHT, ON, '$')],
  ['power-to-video', step('^', ON, POWER, ON, TO, ON, VIDEO, ON, '$')],
  ['power-rise', step(POWER, '.*\\bris(?:e|ing)')],
  ['power-fall', step(POWER, '.*\\bfall')],
  ['power-off', step('power off time|', POWER, ' off (?:time|period|duration)|', POWER, ' off ', TO, '.*\\bon\\b')],
];
