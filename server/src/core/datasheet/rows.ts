import type { Cell } from './page/lines';
import type { Place } from './place';

/** One line of a datasheet, or one row of an HTML table, as plain text. Tabs separate cells where the source had cells. */
export interface Row extends Place {
  readonly text: string;
  /** The headings that it stands under, outermost first, in lower case. */
  readonly section: string;
  readonly isHeading: boolean;
  /** On a page: what stands between the tabs. */
  readonly cells?: readonly Cell[];
  /** The number of the ruled table that it is in. */
  readonly grid?: number;
}

/** Longer lines are prose or damage. Cutting them keeps the time of every search linear. */
const LONGEST_ROW = 2000;
const LONGEST_HEADING = 80;

const LOOK_ALIKES = 'АВЕКМНОРСТУХІаеорсухівнмктΑΒΕΖΗΙΚΜΝΟΡΤΥΧο';
const LATIN = 'ABEKMHOPCTYXIaeopcyxiBHMKTABEZHIKMNOPTYXo';
const SYMBOLS: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  nbsp: ' ',
  deg: '°',
  circ: '°',
  times: '×',
  plusmn: '±',
  pm: '±',
  le: '≤',
  leq: '≤',
  ge: '≥',
  geq: '≥',
  micro: 'μ',
  mu: 'μ',
  theta: 'θ',
  sim: '~',
};

function withoutMarkup(line: string): string {
  return line
    .replace(/<(del|s|strike)>[^<]*<\/\1>/gi, '')
    .replace(/ ?<sub>/gi, '')
    .replace(/(?<=m) <sup>/gi, '')
    .replace(/<sup>(?=\d\)?<)(?<!m<sup>)\d\)?/gi, '')
    .replace(/<br ?\/?>/gi, ' ')
    .replace(/<\/?(b|i|u|p|em|strong|span|div|font|su[bp]|math|table|thead|tbody|caption|h\d)( [^<>]*)?>/gi, '')
    .replace(/\$([^$\t]*)\$/g, (_, formula: string) =>
      formula
        .replace(/\\[ ,;]/g, ' ')
        .replace(/\\([a-z]+)/gi, (_whole, name: string) => SYMBOLS[name] ?? '')
        .replace(/[{}_^]/g, ''),
    )
    .replace(/&([a-z]+);/g, (whole, name: string) => SYMBOLS[name] ?? whole)
    .replace(/\*\*/g, '')
    .replace(/\\([_*#|[\]~-])/g, '$1');
}

export function plain(line: string): string {
  const text = withoutMarkup(line.slice(0, LONGEST_ROW))
    .replace(/[”“″]/g, '"')
    .normalize('NFKC')
    .replace(/[\u0391-\u0456]/g, (letter) => LATIN[LOOK_ALIKES.indexOf(letter)] ?? letter)
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[≦⩽]/g, '≤')
    .replace(/[≧⩾]/g, '≥')
    .replace(/[^\P{C}\t]/gu, '')
    .replace(/\[[A-Z] [a-z]{2,4}\]/g, (unit) => unit.replace(' ', ''))
    .replace(/cd ?\/ ?m ?\^?2(?: (?=]))?/gi, 'cd/m2')
    .replace(/(?<![\d,.])0,(?=\d\d)/g, '0.')
    .replace(/(?<=\d) K(?=\s|$)/g, 'K');
  const isPiped = /^\s*\|/.test(text) || text.split('|').length > 3;
  if (!isPiped) return text.includes('\t') ? text.replace(/ *\t */g, '\t') : text;
  const cells = text.trim().replace(/^\|/, '').replace(/\|$/, '').split('|');
  return cells.every((cell) => /^\s*:?-{3,}:?\s*$/.test(cell)) ? '' : cells.map((cell) => cell.trim()).join('\t');
}

/** Lines with their numbers. Each row of an HTML table becomes one line, however its source is broken. */
function linesOf(source: string): { line: number; text: string }[] {
  const lines: { line: number; text: string }[] = [];
  let [line, start, text, inRow, cells] = [1, 1, '', false, 0];
  const flush = (): void => {
    if (text.trim()) lines.push({ line: start, text });
    [start, text, cells] = [line, '', 0];
  };
  for (const part of source.split(/(\r\n|\r|\n|<\/?t[rdh](?: [^<>\n]{0,200})?>|<\/table>)/i)) {
    if (/^[\r\n]/.test(part)) {
      line++;
      if (inRow) text += ' ';
      else flush();
    } else if (/^<\/?(tr|table)\b[^<>]*>$/i.test(part)) {
      flush();
      inRow = /^<tr/i.test(part);
    } else if (/^<t[dh]\b[^<>]*>$/i.test(part)) {
      text += '\t'.repeat(cells);
      cells = Number(/colspan="?(\d)/i.exec(part)?.[1] ?? 1);
    } else if (!/^<\/t[dh]>$/i.test(part)) text += inRow ? part.trim() : part;
  }
  flush();
  return lines;
}

interface Heading {
  readonly number: string;
  readonly title: string;
  /** It has no number to give its level, and stays within the numbered headings above it. */
  readonly isMinor?: boolean;
}

/** What a heading must speak of to count without a number, since OCR marks page headers and captions alike. */
const TOPICS = /absolute|characteristic|specification|timing|sequence|back ?light/i;
const NOT_THE_PANEL = /revision|reliability|packing|packag|shipping|edid|precaution/;

function headingOf(text: string): Heading | undefined {
  const line = text.trim().replace(/\s+/g, ' ');
  if (line.length > LONGEST_HEADING || /\S\t+\S.*\t\S/.test(text)) return undefined;
  const numbered = /^(?:#+ )?(\d{1,2}(?:[.-]\d{1,2})+\.?|\d{1,2}\.) ?([A-Z]\D*)$/.exec(line);
  if (numbered && /^[A-Z][A-Za-z]{2}/.test(numbered[2]) && !/^(typ|min|max)\b/i.test(numbered[2])) {
    return { number: numbered[1].replace(/-/g, '.').replace(/(\.0)?\.?$/, '.'), title: numbered[2] };
  }
  const known =
    /^(?:#+ )?(?:\d{1,2} )?((?:records? of revisions?|revision (?:history|record)|general (?:description|specifications?|features|information)|absolute max\D*|(?:electrical|optical|timing|mechanical) (?:characteristics?|specifications?)))$/i.exec(
      line,
    );
  if (known) return { number: '', title: known[1] };
  const marked = /^#+ ((?!product|note)[a-z][^\d]*)$/i.exec(line)?.[1] ?? '';
  return TOPICS.test(marked) ? { number: '', title: marked, isMinor: !/absolute/i.test(marked) } : undefined;
}

export function rowsOfText(source: string): Row[] {
  return withSections(linesOf(source).map(({ line, text }) => ({ line, text: plain(text) })));
}

export function withSections(lines: readonly Omit<Row, 'section' | 'isHeading'>[]): Row[] {
  let open: Heading[] = [];
  let section = '';
  const rows: Row[] = [];
  for (const line of lines) {
    const { text } = line;
    if (!text.trim()) continue;
    const heading = headingOf(text);
    if (heading) {
      const isWithin = (outer: string): boolean =>
        outer !== '' && outer !== heading.number && heading.number.startsWith(outer);
      const staysOpen = (outer: Heading): boolean =>
        heading.isMinor
          ? (outer.number !== '' || /absolute/i.test(outer.title)) &&
            !NOT_THE_PANEL.test(outer.title.toLowerCase()) &&
            !(/absolute/i.test(outer.title) && /characteristic|specification|timing/i.test(heading.title))
          : isWithin(outer.number);
      open = [...open.filter(staysOpen), heading];
      section = open.map((each) => each.title.toLowerCase()).join(' / ');
    }
    rows.push({ ...line, section, isHeading: heading !== undefined && !heading.isMinor });
  }
  return rows;
}

/** Whether a row is about the panel as it is now, and not its history, its tests, its packing or its EDID table. */
export function statesFigures(row: Row): boolean {
  return !NOT_THE_PANEL.test(row.section) && !/\b(19|20)\d\d[/.-]\d\d?[/.-]\d\d?\b/.test(row.text);
}
