import type { Quantity } from '../quantities';

export interface Rating extends Quantity {
  /** Matches the row's name or symbol. */
  readonly name: RegExp;
  /** A name that is only enough under a certain heading. */
  readonly nameInSection?: readonly [RegExp, RegExp];
  /** Its unit is used for nothing else, so that a row with a garbled name is still known. */
  readonly isKnownByUnit?: boolean;
  /** Words in the row's name, or in its headings, that make it something else. */
  readonly unless?: RegExp;
  /** The same under a certain heading only. */
  readonly unlessInSection?: readonly [RegExp, RegExp];
  /** Where several rows have the name, those that have these words too, or else this heading, are meant. */
  readonly preferred?: RegExp;
  readonly preferredSection?: RegExp;
  /** It is not meant where its table has a row of its unit with this name. */
  readonly unlessBeside?: RegExp;
  readonly outside?: RegExp;
  readonly within?: RegExp;
  /** A row of the same name without a typical value is an absolute rating whose heading was lost. */
  readonly hasTypical?: boolean;
}

const NOT_LOGIC =
  /\bled|led\b|back ?light|\bb\/?lu?\b|\bpb?l\b|lamp|ccfl|converter|ripple|rush|touch|edid|total|rp\b|standby|sleep|analog|gate|forward|\b[vi] ?f\b|\bc?tp\b|\bi?av ?dd|\bv ?(g[hl]|com|s[pn]|[io][hl])\b|io ?vcc|v(dd|cc) ?_?io?\b|\bI\/O\b|\b(high|low)\b/i;
const NOT_OPERATING = /absolute|touch/;
const NOT_PANEL_SUPPLY = /absolute|touch|(back ?light|led|converter)[^/]*$/;

export const RATINGS: readonly Rating[] = [
  {
    key: 'optical.luminance_nits',
    name: /lumi|brightness/i,
    isKnownByUnit: true,
    unless: /unifor|variation|black|ratio|control|freq|duty|half|life/i,
    unlessInSection: [/(back ?light|\bled\b|\bb\/?lu?\b)[^/]*$/, /^(?!.*(lcm|module|with ?(lcd|panel|tft)|\btft\b))/i],
    preferredSection: /optic/,
    unit: 'nits',
    unitIsImplied: true,
    bounds: [40, 2500],
  },
  {
    key: 'power.total_w',
    name: /\bp_?total\b|total power|power.*total/i,
    unit: 'W',
    unitIsImplied: true,
    bounds: [0.05, 90],
    outside: NOT_OPERATING,
  },
  {
    key: 'power.vdd_v',
    name: /\b(lcd_?|d)?v[ _]?(dd|cc|ci|lcd)s?\b|(supply|logic|drive|power|digital|operating)( ?input| ?drive)? ?voltage|voltage of power supply/i,
    preferred: /\b(lcd_?|d)?v[ _]?(dd|cc)s?\b/i,
    unless: NOT_LOGIC,
    unit: 'V',
    unitIsImplied: true,
    bounds: [1.5, 14],
    hasTypical: true,
    outside: NOT_PANEL_SUPPLY,
  },
  {
    // Some panels have no other logic supply than that of their interface.
    key: 'power.vdd_v',
    name: /\b(v(dd|cc) ?_?io?|io ?vcc)\b/i,
    unless: /\b(high|low|level|v ?[io][hl])\b|touch|ripple/i,
    unlessBeside: /\b(vdd[pa]?|vcc|vci|vbat)\b(?! ?_?io?\b)/i,
    unit: 'V',
    bounds: [1.5, 3.7],
    hasTypical: true,
    outside: NOT_PANEL_SUPPLY,
  },
  {
    key: 'power.logic_w',
    name: /\bp_?(dd|cc|d|c|lcd|logic)\b|(vdd|vcc|logic|lcd) power|power consumption/i,
    unless: NOT_LOGIC,
    unit: 'W',
    bounds: [0.01, 30],
    outside: NOT_PANEL_SUPPLY,
  },
  {
    key: 'power.logic_ma',
    name: /\b(i_?v?|l_?)(dd|cc)\b|(supply|vdd|vcc|logic)( input)? current|current (of power supply|consumption|dissipation)/i,
    unless: NOT_LOGIC,
    unit: 'mA',
    bounds: [1, 5000],
    outside: NOT_PANEL_SUPPLY,
  },
  {
    key: 'backlight.power_w',
    name: /\bp_?(led|blu?|l)\b|(led|back ?light|blu?|ccfl|lamp) (input )?power/i,
    nameInSection: [/(back ?light|led|converter)[^/]*$/, /^(total |input )?power( consumption)?\b/i],
    unless: /supply|current|voltage/i,
    unit: 'W',
    unitIsImplied: true,
    bounds: [0.2, 90],
    outside: NOT_OPERATING,
  },
  {
    key: 'backlight.pwm_hz',
    name: /(pwm|dimming|brightness).*freq|\bf ?_?(pwm|dim)\b/i,
    unit: 'Hz',
    bounds: [50, 200_000],
    outside: NOT_OPERATING,
  },
  {
    key: 'backlight.duty_percent',
    name: /\bduty\b/i,
    unless: /clock|clk|resolution|step/i,
    pairIsLimits: true,
    unit: '%',
    bounds: [0, 100],
    outside: /absolute|touch|timing/,
  },
  {
    key: 'power.inrush_ma',
    name: /rush/i,
    unless: /\bled|led\b/i,
    unit: 'mA',
    bounds: [100, 10_000],
    outside: NOT_PANEL_SUPPLY,
  },
  {
    key: 'power.ripple_mv',
    name: /ripple|\bv(dd|cc)?_?r[pf]\b/i,
    unless: /\bled|touch/i,
    unit: 'mV',
    bounds: [10, 1000],
    outside: NOT_PANEL_SUPPLY,
  },
  {
    key: 'backlight.supply_v',
    name: /\bv_?(led|bl)\b(?! ?_?en)|\bled_?vcc|(led|converter|back ?light).*(supply|input voltage)|supply voltage for (led|back ?light)/i,
    unless: /enable|level|forward|pwm|ripple|^(led voltage|voltage for led)/i,
    unit: 'V',
    bounds: [2.5, 60],
    hasTypical: true,
    outside: NOT_OPERATING,
  },
  {
    key: 'backlight.led_forward_v',
    name: /forward ?voltage|\bv ?f\b|led ?voltage|(?<!supply )voltage for led/i,
    unit: 'V',
    bounds: [2, 100],
    outside: NOT_OPERATING,
  },
  {
    key: 'backlight.led_current_ma',
    name: /forward ?current|\bI ?f$|led ?current|current for led/i,
    unit: 'mA',
    bounds: [2, 2000],
    outside: NOT_OPERATING,
  },
  { key: 'backlight.life_hours', name: /life/i, unit: 'hours', bounds: [1000, 200_000], loneMayBeMinimum: true },
  {
    key: 'backlight.enable_high_v',
    name: /(led|back ?light).*enable.*high/i,
    unit: 'V',
    bounds: [1, 6],
    outside: NOT_OPERATING,
  },
  {
    key: 'backlight.enable_low_v',
    name: /(led|back ?light).*enable.*low/i,
    unit: 'V',
    bounds: [-0.5, 1.5],
    outside: NOT_OPERATING,
  },
  { key: 'backlight.pwm_high_v', name: /pwm.*high/i, unit: 'V', bounds: [1, 6], outside: NOT_OPERATING },
  { key: 'backlight.pwm_low_v', name: /pwm.*low/i, unit: 'V', bounds: [-0.5, 1.5], outside: NOT_OPERATING },
  {
    key: 'interface.hpd_v',
    name: /\bhpd (high )?(level )?voltage|hpd.*high/i,
    unit: 'V',
    bounds: [1, 6],
    outside: NOT_OPERATING,
  },
  {
    key: 'optical.contrast_ratio',
    name: /contrast|\bC\/?R$/i,
    unless: /^(?!contrast).*(view|angle)|horizontal|vertical/i,
    bounds: [100, 2_000_000],
  },
  {
    key: 'optical.response_time_ms',
    name: /response|ris(e|ing)( time)? ?\+ ?(fall|decay)|\bt_?rt\b|\bt_?r ?\+ ?t_?[fd]/i,
    unless: /(?<!\+ ?)\b(t_?[rfd]|rising|falling|rise|fall)\b(?!( time)? ?\+)|gr[ae]y|gtg/i,
    unit: 'ms',
    unitIsImplied: true,
    bounds: [0.5, 100],
    outside: /touch|electrical|interface/,
  },
  { key: 'optical.ntsc_percent', name: /\bNTSC\b/i, unit: '%', unitIsImplied: true, bounds: [30, 130] },
  { key: 'optical.crosstalk_percent', name: /cross ?ta ?lk/i, unit: '%', unitIsImplied: true, bounds: [0, 10] },
  {
    key: 'environment.operating_c',
    name: /operati.*temp|temp.*operati|\bT_?OP[RA]?\b/i,
    unless: /non|humid|angle|view/i,
    outside: /optic/,
    unit: '°C',
    unitIsImplied: true,
    bounds: [-60, 125],
  },
  {
    key: 'environment.storage_c',
    name: /storage.*temp|temp.*storage|\b[TH]_?STG?\b/i,
    unless: /humid/i,
    unit: '°C',
    unitIsImplied: true,
    bounds: [-60, 125],
  },
  {
    key: 'environment.operating_humidity_percent',
    name: /operati.*humid|humid.*operati/i,
    unless: /non/i,
    unit: '%',
    bounds: [0, 100],
  },
  { key: 'environment.storage_humidity_percent', name: /storage.*humid|humid.*storage/i, unit: '%', bounds: [0, 100] },
  {
    key: 'absolute_ratings.vdd_v',
    name: /\bd?v_?(dd|cc)s?\b|(supply|power)( input)? voltage|lcd drive/i,
    preferred: /\bd?v_?(dd|cc)s?\b/i,
    unless: /\bled|led\b|back ?light|converter|touch|analog|signal|logic input/i,
    unit: 'V',
    bounds: [-1, 20],
    within: /absolute/,
    outside: /touch|(back ?light|led)[^/]*$/,
  },
];
