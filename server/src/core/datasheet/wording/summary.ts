// What the table of general specifications calls its rows, and how it words their values.
import type { InterfaceType } from '../../spec/format/keys';
import { say } from './say';

export const SUMMARY = {
  resolution: say(
    /resolution|pixels? (h x v|number|format|count|matrix|configuration)|(number|no\.?) of (pixels?|dots?)|^pixels\b/,
    /dots? (matrix|number|arrangement|format)|display (format|dots|content)/,
  ),
  activeArea: say(/(active|effective display)( display| screen)? (area|size)|\bA\.A\b|^AA\b|lcd aa\b/),
  /** Taken only where no row has the name above, as some makers mean the bezel's opening by them. */
  displayArea: say(/(?<!(horizontal|vertical) )(display|effective)( screen| viewing)? area/),
  pitch: say(/(pixel|dot) (pitch|size)/),
  diagonal: say(/diagonal|(screen|display|panel) size/),
  mode: say(/(display|operat\w*|lcd)( \w+)? mode/),
  surface: say(/surface treatment/),
  colors: say(
    /(support(ed)?|display|number of) colou?rs?|colou?r (depth|number|support)|^colou?rs?\b(?! (arr|chr|fil|gam|coo|of|conf|pix|sat|temp))/,
  ),
  interface: say(/^\W*(\d+\W+)?((?!touch|c?tp)\w+ )?(interface|input signals?|i\/f)\b/),
  /** Before a name, these make it another thing's. */
  other: say(/\b(c?tp|touch|view|bezel|the|lens|cover)\b/),
};

export const INTERFACES: readonly (readonly [InterfaceType, RegExp])[] = [
  ['edp', /(\b|(?<=lanes?))e-?DP|\bDisplay ?Port/i],
  ['lvds', /(?<!mini.?)LVDS/i],
  ['dsi', /MIPI(?! ?-?D[BP]I)|\bDSI\b/i],
  [
    'rgb',
    say(/(parallel|TTL|digital|bits?) RGB|\bRGB (parallel|interface|i\/f|\d\d bit)|\bTTL (interface|level|input)/),
  ],
];

/** Enough for parallel RGB in the summary's own row, though not in a sentence. */
export const RGB_IN_SUMMARY = say(/RGB|\bTTL\b|\bC MOS\b|\bDPI\b/);

/** Buses of a controller with its own memory, which a spec cannot describe. */
export const COMMAND_BUS = say(/\b(MCU|MPU|CPU)|80(80|\b)|6800/);

/** How many bits a color has, by the count of all colors. */
export const COLOR_COUNTS: readonly (readonly [number, RegExp])[] = [
  [6, /262[, ]?(144|000)|262 ?K|\b18 ?-?bits?|RGB ?666/i],
  [8, /\b16([.,][78]\d*)? ?M|16,?777,?216|\b24 ?-?bits?|RGB ?888/i],
  [10, /1\.0[67]\d* ?[BG]|1,?073,?741,?824/i],
];

export const DITHERING = /FRC|dither|16\.2 ?M/i;
