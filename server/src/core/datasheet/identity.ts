import type { Draft } from './draft';
import type { Place } from './place';
import type { Row } from './rows';

const MAKERS: readonly (readonly [string, RegExp])[] = [
  ['AUO', /\bAU ?Optronics|\bAUO\b/i],
  ['BOE', /\bBOE\b/],
  ['LGD', /\bLG[ .]?Display\b/i],
  ['LPL', /\bLG[ .]{0,2}Philips\b/i],
  ['CMN', /\bInnolux\b/i],
  ['CMO', /\bChi ?Mei Opto/i],
  ['SDC', /\bSamsung Display\b/i],
  ['SEC', /\bSamsung Electronics\b/i],
  ['SHP', /\bSHARP\b|\bSharp Corp/],
  ['IVO', /\bInfoVision\b/i],
  ['HSD', /\bHannStar\b/i],
  ['CPT', /\bChunghwa Picture\b/i],
  ['TMA', /\bTianma\b/i],
];

/** Letters, the size in digits, then the series: LP156WF6-SPB1, B140XW01 V4. */
const MODEL = String.raw`[A-Z]{1,5}\d{2,4}[A-Z][A-Z\d]{1,10}(?:[-.][A-Z\d]{1,6}){0,2}(?: V\.?\d\b)?`;
const NAMED_MODEL =
  /\b(?:[Mm]odel|MODEL|[Pp]roduct|PRODUCT|[Pp]art|PART)(?: ?(?:[Nn]ame|NAME|N[Oo]\.?|[Nn]umber|NUMBER))?[\s:.]+((?=[A-Z.-]*\d)[A-Z][A-Z\d.-]{3,30}[A-Z\d](?: V\.?\d\b)?)/;
const COVER_ROWS = 80;

function mostFrequent<Found extends { name: string }>(found: readonly Found[]): Found | undefined {
  const counts = new Map<string, number>();
  for (const { name } of found) counts.set(name, (counts.get(name) ?? 0) + 1);
  const most = [...counts.values()].reduce((a, b) => Math.max(a, b), 0);
  return found.find(({ name }) => counts.get(name) === most);
}

function modelOf(rows: readonly Row[]): (Place & { name: string }) | undefined {
  const cover = rows.slice(0, COVER_ROWS);
  for (const row of cover) {
    const name = NAMED_MODEL.exec(row.text)?.[1];
    if (!name) continue;
    const suffix = cover.map((row) => /\b(?:Suffix|SUFFIX)[\s:]+([A-Z\d]{2,5})\b/.exec(row.text)?.[1]).find(Boolean);
    return { ...row, name: suffix && !name.endsWith(suffix) ? `${name}-${suffix}` : name };
  }
  const pattern = new RegExp(`\\b${MODEL}`, 'g');
  const isPart = (row: Row): boolean => /connector|or (compatible|equivalent)|mating/i.test(row.text + row.section);
  return mostFrequent(
    rows.flatMap((row) => (isPart(row) ? [] : (row.text.match(pattern) ?? []).map((name) => ({ ...row, name })))),
  );
}

export function readIdentity(rows: readonly Row[], draft: Draft): void {
  const maker = mostFrequent(
    rows.flatMap((row) => MAKERS.flatMap(([name, words]) => (words.test(row.text) ? [{ ...row, name }] : []))),
  );
  draft.add('manufacturer', maker?.name, maker);
  const model = modelOf(rows);
  draft.add('model', model?.name, model);
}
