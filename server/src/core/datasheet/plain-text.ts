/** A line of a text, numbered from 1. Tabs separate cells where the source had cells. */
interface Line {
  readonly line: number;
  readonly text: string;
}

/** Longer lines are prose or damage. Cutting them keeps the time of every search linear. */
const LONGEST_ROW = 2000;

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
    .replace(/˚/g, '°')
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
function linesOf(source: string): Line[] {
  const lines: Line[] = [];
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

export function linesOfText(source: string): Line[] {
  return linesOf(source).map(({ line, text }) => ({ line, text: plain(text) }));
}
