import type { Cell } from './page/lines';
import type { Place } from './place';
import { inEnglish } from './wording/glossary';
import { SECTIONS } from './wording/layout';

/** A line of a text, or a row of a page. Tabs separate cells where the source had cells. */
export interface SourceRow extends Place {
  readonly text: string;
  /** On a page: what stands between the tabs, as it is printed. */
  readonly cells?: readonly Cell[];
  /** The number of the ruled table that it is in. */
  readonly grid?: number;
  /** It is part of the head or foot that the pages repeat. */
  readonly isFurniture?: boolean;
}

/** Its text has the names that the glossary knows in English. */
export interface Row extends SourceRow {
  readonly printed: string;
  /** The headings that it stands under, outermost first, in lower case. */
  readonly section: string;
  readonly isHeading: boolean;
}

interface Heading {
  readonly number: string;
  readonly title: string;
  /** It has no number to give its level, and stays within the numbered headings above it. */
  readonly isMinor?: boolean;
}

const LONGEST_HEADING = 80;
const KNOWN_HEADING = new RegExp(String.raw`^[^\p{L}\d]{0,4}(?:[IVX]{1,4}\. ?)?(${SECTIONS.known.source})[ :]*$`, 'iu');

function headingOf({ text, grid, isFurniture }: SourceRow): Heading | undefined {
  const line = text.trim().replace(/\s+/g, ' ');
  if (isFurniture || line.length > LONGEST_HEADING || (/\S\t+\S.*\t\S/.test(text) && (grid || /\t[-\d]/.test(text))))
    return undefined;
  const [, number, title = ''] =
    /^(?:#+ )?(\d{1,2}(?: ?[.-] ?\d{1,2})* ?[.、]?) ?([A-Za-z]\D*(?:\(.*\))?)$/.exec(line) ?? [];
  const isSentence = title.split(' ').length > 5 && /[,.]|\b(shall|should|must|is|are)\b/.test(title);
  const isTitle =
    /[.-]/.test(number) &&
    /^(?!typ\b|min\b|max\b)(?:[A-Z][A-Za-z]{2}|[AD]C\b|DE\b|eDP)/i.test(title) &&
    /^[A-Z]|^eDP/.test(title);
  if (
    !isSentence &&
    (isTitle || (SECTIONS.topics.test(title) && !(grid && text.includes('\t'))) || KNOWN_HEADING.test(title))
  ) {
    return {
      number: number
        .replace(/[ 、]/g, '')
        .replace(/-/g, '.')
        .replace(/(\.0)?\.?$/, '.'),
      title,
    };
  }
  const known = KNOWN_HEADING.exec(line)?.[1];
  if (known)
    return { number: '', title: known, isMinor: /^(timing|dc|ac|back)/i.test(known) && !/^timing ./i.test(known) };
  const marked = /^(?:#+|[■●◆]) ?((?!product|note)[a-z][^\d]*)$/i.exec(line)?.[1] ?? '';
  return SECTIONS.topics.test(marked) ? { number: '', title: marked, isMinor: !/absolute/i.test(marked) } : undefined;
}

function staysOpen(outer: Heading, heading: Heading): boolean {
  const isAbsolute = /absolute/i.test(outer.title);
  if (!heading.isMinor)
    return (
      outer.number !== '' &&
      outer.number !== heading.number &&
      heading.number.startsWith(outer.number) &&
      !(isAbsolute && /typical|recommended|characteristic/i.test(heading.title))
    );
  return (
    (outer.number !== '' || isAbsolute) &&
    !SECTIONS.notThePanel.test(outer.title) &&
    !(isAbsolute && /characteristic|specification|timing/i.test(heading.title))
  );
}

export function rowsOf(source: readonly SourceRow[]): Row[] {
  let open: Heading[] = [];
  let section = '';
  let contentsPage: number | undefined;
  const rows: Row[] = [];
  for (const each of source.filter(({ text }) => text.trim())) {
    const row = { ...each, printed: each.text, text: inEnglish(each.text) };
    if (row.page && SECTIONS.contents.test(row.text)) [contentsPage, open, section] = [row.page, [], ''];
    const heading = row.page && row.page === contentsPage ? undefined : headingOf(row);
    if (heading) {
      open = [...open.filter((outer) => staysOpen(outer, heading)), heading];
      section = open.map(({ title }) => title.toLowerCase()).join(' / ');
    }
    rows.push({ ...row, section, isHeading: heading !== undefined && !heading.isMinor });
  }
  return rows;
}

/** Whether a row is about the panel as it is now, and not its history, its tests, its packing or its EDID table. */
export function statesFigures(row: Row): boolean {
  return (
    !row.isFurniture && !SECTIONS.notThePanel.test(row.section) && !/\b(19|20)\d\d[/.-]\d\d?[/.-]\d\d?\b/.test(row.text)
  );
}
