import { say } from './say';

/** The makers that have a PNP ID, which a built EDID takes. Any other is named as its sheet names it. */
export const MAKERS: readonly (readonly [string, RegExp])[] = [
  ['AUO', /\bAU ?Optronics|\bAUO\b|友達光電|友达光电/i],
  ['BOE', /\bBOE\b|京东方/],
  ['LGD', /\bLG[ .]?Display\b/i],
  ['LPL', /\bLG[ .]{0,2}Philips\b/i],
  ['CMN', /\bInnolux\b|群創|群创/i],
  ['CMO', /\bChi ?Mei Opto|奇美電子/i],
  ['SDC', /\bSamsung Display\b/i],
  ['SEC', /\bSamsung Electronics\b/i],
  ['SHP', /\bSHARP\b|\bSharp Corp|シャープ/],
  ['IVO', /\bInfoVision\b|龙腾光电/i],
  ['HSD', /\bHannStar\b|瀚宇彩晶/i],
  ['CPT', /\bChunghwa Picture\b|中華映管/i],
  ['TMA', /\bTianma\b|天马微电子/i],
  ['JDI', /\bJapan Display\b/i],
];

/** The name before a company's legal form. */
export const COMPANY =
  /^((?:[A-Z][\w&.-]* ){1,6}?)(?:CO|Co)\b[.,\s]*(?:LTD|Ltd)|^((?:[A-Z][\w&-]* ){1,4})(?:Corporation|CORPORATION|Inc\b|INC\b)/;

/** What is left of a name whose first part is a logo. */
export const NO_COMPANY = say(/^((technology|electronics?|display|opto\w*|industrial) )+$/);

/** A maker in such a row made a part of the module, buys it, or is named in its terms. */
export const NOT_THE_MAKER = say(
  /warrant|liab|responsib|customer|glass|\bcell\b|\bIC\b|connector|equivalent|compatible|trademark/,
);

export const MODEL_NAME = say(/\b(model|module|product|part|type|item)( (name|no\b|number|code|p\/n))?|\bp\/n/);
