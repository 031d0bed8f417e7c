import type { Draft } from './draft';
import type { Place } from './place';
import type { Row } from './rows';
import { COMPANY, MAKERS, MODEL_NAME, NO_COMPANY, NOT_THE_MAKER } from './wording/makers';

/** Letters, the size in digits, then the series: LP156WF6-SPB1, B140XW01 V4. */
const MODEL = String.raw`(?!PAGE)[A-Z]{1,5}\d{2,4}[A-Z][A-Z\d]{1,10}(?:[-.][A-Z\d]{1,6}){0,2}(?: V\.?\d\b)?`;
const NAMED_MODEL = new RegExp(`(?:${MODEL_NAME.source})(?: ?\\([a-z ]+\\))?[\\s:.]+(?<rest>.*)`, 'i');
const CODE = /^(?=[A-Z.-]*\d)(?:\d{3,}(?=[A-Z]))?[A-Z][A-Z\d._-]{3,30}[A-Z\d](?: V\.?\d\b)?/;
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
    const name = CODE.exec(
      NAMED_MODEL.exec(row.text.replace(/customer\W+(model|part|p\/n)[^\t]*/i, ''))?.groups?.rest ?? '',
    )?.[0];
    if (!name) continue;
    const suffix = cover.map((row) => /\b(?:Suffix|SUFFIX)[\s:]+([A-Z\d]{2,5})\b/.exec(row.text)?.[1]).find(Boolean);
    return { ...row, name: suffix && !name.endsWith(suffix) ? `${name}-${suffix}` : name };
  }
  const pattern = new RegExp(`\\b${MODEL}`, 'g');
  const isPart = (row: Row): boolean =>
    /connector|or (compatible|equivalent)|mating|\bIC\b|driver|controller|drawing|dimension/i.test(
      row.text + row.section,
    );
  return mostFrequent(
    rows.flatMap((row) => (isPart(row) ? [] : (row.text.match(pattern) ?? []).map((name) => ({ ...row, name })))),
  );
}

/** The cover and the heads of the pages name the maker. Sentences name those of the parts too. */
function makerOf(rows: readonly Row[]): (Place & { name: string }) | undefined {
  const naming = rows.filter((row) => !NOT_THE_MAKER.test(row.text));
  const prominent = naming.filter((row, at) => row.isFurniture || (row.page ? row.page === 1 : at < COVER_ROWS));
  const knownIn = (some: readonly Row[]): (Place & { name: string })[] =>
    some.flatMap((row) => MAKERS.flatMap(([name, words]) => (words.test(row.printed) ? { ...row, name } : [])));
  const companies = prominent.flatMap((row) =>
    row.text.split(/\t| {2,}/).flatMap((cell) => {
      const [, name, other] = COMPANY.exec(cell) ?? [];
      const company = (name ?? other)?.trim();
      return company && !NO_COMPANY.test(company) ? { ...row, name: company } : [];
    }),
  );
  return (
    mostFrequent(knownIn(prominent)) ??
    mostFrequent(companies) ??
    mostFrequent(knownIn(naming.filter((row) => !row.grid)))
  );
}

export function readIdentity(rows: readonly Row[], draft: Draft): void {
  const maker = makerOf(rows);
  draft.add('manufacturer', maker?.name, maker);
  const model = modelOf(rows);
  draft.add('model', model?.name, model);
}
