import { say } from './say';

export type Axis = 'horizontal' | 'vertical';
/** `to_picture` runs from the start of the sync pulse to the picture: the pulse and the back porch together. */
export type Part = 'total' | 'active' | 'blanking' | 'front_porch' | 'back_porch' | 'sync' | 'to_picture';

/** In the order in which they are tried: an "active blanking period" is blanking. */
export const PART_NAMES: readonly (readonly [Part, RegExp])[] = [
  ['blanking', say(/back porch \+ front porch|front porch \+.*back porch/)],
  [
    'to_picture',
    say(
      /(width|sync|pw|pulse) (\+|and|&) (\w+ )?(back|t?[hv]bp)/,
      /to (1st|first) data|start (position|point)|\b[hv]s(ync)? (to )?den? time/,
    ),
  ],
  ['front_porch', say(/front|fornt/)],
  ['back_porch', say(/b[al]{1,2}ck porch|back proch|\bback\b/)],
  ['blanking', say(/blank|invalid|inactive|\bporch/)],
  ['total', say(/total(?! (active|display))/)],
  ['active', say(/active|display|valid|address|\(high\)|effective|resolution|visible/)],
  ['sync', say(/pulse|width|\bplus\b/)],
  ['total', say(/period|cycle|scanning|(one|\b1) .*(line|field|frame)|(line|frame) (time|length)/)],
];

/** What follows the H or V of a symbol such as tHBP, Thdisp, HFP or VSA. */
export const PART_SYMBOLS: readonly (readonly [Part, RegExp])[] = [
  ['front_porch', /^(fp|fpd|f)$/],
  ['back_porch', /^(bp|bpd)$/],
  ['active', /^(d|a|disp|act|adr|active)$/],
  ['sync', /^(pw|spw|sw|sa|lw|w|wh|sl)$/],
  ['blanking', /^(b|bl|bk|blk|blank)$/],
  ['total', /^(|p|t|tot|total|tt)$/],
];

/** The periods as a driver's source names them, by their keys. */
export const LISTED_SYMBOLS: readonly (readonly [string, RegExp])[] = [
  ['horizontal.front_porch', /^(LCD_)?H_?FPD?$/i],
  ['horizontal.sync', /^(LCD_)?H_?(SA|SW|S?PW|SYNC)$/i],
  ['horizontal.back_porch', /^(LCD_)?H_?BPD?$/i],
  ['vertical.front_porch', /^(LCD_)?V_?FPD?$/i],
  ['vertical.sync', /^(LCD_)?V_?(SA|SW|S?PW|SYNC)$/i],
  ['vertical.back_porch', /^(LCD_)?V_?BPD?$/i],
];

/** What spans all the rows of an axis, and names none of its periods. */
export const GROUP_NAME = say(/(active )?display term/);

/** Sums that are a whole blanking or a whole line, where any other is of some periods only. */
export const WHOLE_SUMS: Readonly<Partial<Record<Part, RegExp>>> = {
  blanking: say(/t?[hv]bp? \+ t?[hv]fp?|t?[hv]fp? \+ t?[hv]bp?/, /back porch \+ front|front porch \+.*back/),
  total: say(/period t de h \+ t de l/),
};

/** A row with no other name than this is the sync pulse. */
export const BARE_SYNC = say(/^(horizontal|vertical|[hv]) sync\w*( time)?( [a-z]{1,6})?$/);

export const AXIS_NAMES: readonly (readonly [Axis, RegExp])[] = [
  [
    'horizontal',
    say(
      /horizon|\bhor\b|\bh (sync|s|sd|total|active|blank|back|front|period|pulse|display)|\b(de )?h\b|(one|\b1) (scanning )?line|^line/,
    ),
  ],
  [
    'vertical',
    say(/vertica|\bver\b|\bv (sync|s|sd|total|active|blank|back|front|period|pulse|display)|\b(de )?v\b|frame|field/),
  ],
];

/** With no other word of an axis, the period and the pulse of DE are those of a line. */
export const DE_OF_A_LINE = say(/^de (period|pulse width|width)/);

/** Rows of a timing table that are about edges or another bus. */
export const NOT_A_PERIOD = say(
  /setup|set up|hold|angle|duty|skew|delay|reset|\bris(e|ing)\b|\bfall|pitch|phase|^(d|p|dot )?cl(oc)?k/,
);

/** A timing that is not that of the parallel bus. */
export const OTHER_BUS = say(/serial|\b8 bit rgb|itu|ccir|bt\.? 6(01|56)|yuv/);

export const CLOCK = {
  name: say(
    /(clock|clk\w{0,3}|main|dot|pixel) (freq|rate)|(pixel|dot) cl(oc)?k|\b1\/ t (c|clk)|\bf [dp]?cl?k|\b[dp]clk|^(clock|frequency|clk)\b/,
  ),
  period: say(/cl(oc)?k(in)? (period|cycle|freq)/),
  unless: say(/spread|modulat|i2c|spi\b|scl|aux|link|deviation|maximum|<|\bosc|mipi|dsi|lane|bit rate|serial/),
};

export const FRAME_RATE = say(/(frame|refresh|vertical|v sync|vs) (ra te|freq)|\bf v(sync)?\b|\bfps\b/);

export const DE_ONLY = say(/\bDE (mode only|only mode)|only (support )?DE mode|data enable (signal )?(only )?mode/);
