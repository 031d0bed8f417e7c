// What datasheets call their sections and the columns of their tables.
import type { Column } from '../draft';
import { say } from './say';

/** With the misreadings that OCR makes of them. */
const COLUMN_NAMES: readonly (readonly [Column, RegExp])[] = [
  ['min', /^(m[il1í]n|mim|mm(?=\.))(i|imum)?$/i],
  ['typ', /^(t[yvu]p(ical|e)?|nom(inal)?|std|standard)$/i],
  ['max', /^m[ae]x(i|imum)?$/i],
];

export function columnNamed(text: string): Column | undefined {
  // The same name may follow in a script that the glossary lacks.
  const latin = text.replace(/[ /(]*[\u3040-\ud7af]+\)?/g, '');
  const bare = latin.replace(/ ?value$| /gi, '').replace(/^\(|[.,]?\)$(?<!\(\w+\))|[.,:]?([[(]\w+[\])])?$/g, '');
  return COLUMN_NAMES.find(([, name]) => name.test(bare))?.[0];
}

/** The other names in the head of a table, and first rows that show what a table without a head is about. */
export const HEADS = {
  item: say(/^(items?|parameters?|features?|characteristics?|description)\b/),
  value: say(/^(spec|contents?|values?|standard|dimensions?|details?|description)/),
  unit: say(/^\W?un[il1]ts?\b/),
  remark: say(/^(remarks?|notes?|comments?|(test )?conditions?)\W*$/),
  pin: say(/^(pin|terminal|no\b|#)/),
  signal: say(/symbol|signal|name|assignment|define|definition/),
  prose: say(/^(descriptions?|function(al|s)?|remarks?|notes?)\W*$/),
  edid: say(/\bhex\b|\bbinary\b|^byte|^address|field name/),
  test: say(/test item|criteri|defect|\brev(ision)?\b|\bdate\b|\bpage\b|inspection/),
  summaryRow: say(/resolution|active area|(lcd|screen|panel|display) (size|type)|display mode|number of (pixels|dots)/),
  timingRow: say(/porch|\b[hv] (bp|fp)\b|\b(horizontal|vertical)|\b[dp]clk|[hv] sync/),
};

export const ABOUT_DISPLAYS = say(/\b(LC[DM]|TFT|(AM)?OLED)|liquid crystal|display|panel|液晶|显示|顯示|表示/);

export const PIN_HEAD = say(/\b(pin|terminal|no\b).*(s y m b o l|signal|name|assignment|defin)/);

/** Each comes twice in the head of a pin table that has two halves side by side. */
export const PIN_COLUMNS = [say(/^(symbol|signal|(pin )?name)$/), say(/^(pin( no\.?| #)?|no\.?)$/)];

/** The headings and captions under which each topic stands. */
export const SECTIONS = {
  general: say(
    /general|feature|overview|summary|physical|basic|(mechanical|module|product) (spec|data|param|char|info)/,
  ),
  timing: say(/timing|\bac char|input signal|(de|sync|hv) mode|porch|video|(rgb|signal|interface) (char|spec)/),
  optical: say(/optic|chromatic/),
  electrical: say(/electrical|\bdc char|operati\w* (cond|spec|range)|power supply|recommended/),
  pins: say(/\bpins?\b|pin (assign|def|desc|conf|func|out)|interface (desc|conn|def|signal)|terminal|connector/),
  edid: say(/edid/),
  contents: say(/^\W*(\d\W*)?((table|list) of )?(contents?|index)\W*$/),
  /** The panel's history, tests and packing, and its EDID table, have figures that are not the panel's. */
  notThePanel: say(/revision|reliability|packing|packag|shipping|edid|precaution|inspection|quality|cosmetic/),
  /** A line of these words alone is a heading, even without a number. */
  known: say(
    /records? of revisions?|revisions? (history|records?|status)|general (description|specifications?|features|information)/,
    /absolute max\D*|(electrical|(electro )?optical|timing|mechanical|back light( unit)?|dc|ac) (characteristics?|specifications?)/,
    /(interface )?pin (assignments?|descriptions?|definitions?|connections?|functions?)|power (on\/off )?sequence|timing/,
    /(recommended|typical) operati(ng|on) conditions?/,
  ),
  /** What a heading with a bare number, or one that only markup shows, must speak of. */
  topics: say(
    /absolute|characteristic|specification|timing|sequence|back light|drawing|reliability|precaution|inspection/,
    /pin (assign|def|desc)|block diagram|operati\w+ condition|touch (panel|screen)|packing|edid/,
  ),
};

/** The words of headings and row names that are mended where OCR misreads a letter. */
export const KEY_WORDS = (
  'absolute active backlight blanking brightness characteristics chromaticity clock colors condition contrast ' +
  'display electrical frame frequency front horizontal interface luminance optical parameter period pitch pixel ' +
  'porch power pulse resolution response specification supply symbol timing total vertical voltage white width'
).split(' ');
