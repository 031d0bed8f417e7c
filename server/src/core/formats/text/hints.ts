import { type Source, isLineBreak } from './source';

/** A place that may be in a header. Finding these is all that a text without an EDID costs. */
export interface Hint {
  readonly kind: 'row' | 'column' | 'base64' | 'string' | 'code';
  readonly at: number;
}

/** Three all-ones bytes, evenly spaced, with the rest of their stretch; or the header's words in octal or decimal. */
const ROW =
  /(ff|255|(?<!\w)-1|377|1{8})([^\r\n]{0,32}?)\1(?:\2\1){1,4000}|(?<![\da-f])(?:00ff|ff00|ffff)\W{1,6}(?:0x)?ffff\b|ff(?:\W{1,4}|;[ \t]{0,4}[a-z_]\w{0,30}\[)\d{1,3}\]? ?<?=>? ?\S{0,3}ff\b|177400\s+177777|65280\W{1,9}65535|\[00\] (?:BAD|GOOD) /gi;
const ALL_ONES =
  /(?<![\da-gi-wyz])(?:(?:00)?0?ff(?:ff|00)?h?|00ffff(?:ff)?|255|1{8}b?|377)(?![\da-z])|(?<![\w-])-1\b|'[bd](?:1{8}|255)/gi;
/** The header at each of its three alignments. JSON may escape the slashes, and URLs have underscores for them. */
const BASE64 = /AP(?:\\?[/_]){7}w|D(?:\\?[/_]){7}8A|[AQgw](?:\\?[/_]){8}A/g;
/** The header in a string, as Python, Rust, Go, GDB or strace print it. */
const STRING = /\\(?:x00|0{1,3}|u0000)(?:\\(?:xff|377|u00ff)){6}\\/gi;
/** Writes of FF to three registers in a row, a list that opens with a macro for the header, or six FF as a fill. */
const CODE =
  /1(,\s{0,4}(?:0x|0x00|8'h)?(?:ff|255)|_?ff)\b[^]{1,160}?2\1\b[^]{1,160}?3\1\b|[{[]\s{0,40}\w{0,30}edid_?(?:header|hdr|magic)\w{0,30},|(?:\.(?:fill|space|skip)\s{1,8}6(?:, ?1)?, ?|\b6 {1,8}(?:db {1,8}|dup ?\())(?:0xff|0ffh|255)\b/gi;
const PATTERNS = { base64: BASE64, string: STRING, code: CODE };
const LINES_IN_COLUMN = 3;

/** Logs are full of masks and blank memory. After this many, only what has a whole header's shape is looked into. */
const MOST_WEAK_HINTS = 300;
const WORDS =
  /00ff\W+(?:0x)?ffff\W+(?:0x)?ffff\W+(?:0x)?ff00|ff00\W+(?:0x)?ffff\W+(?:0x)?ffff\W+(?:0x)?0*ff|00f{6}\W+(?:0x)?f{6}00|f{6}00\W+(?:0x)?00f{6}/iy;

interface Streak {
  readonly start: number;
  lines: number;
  /** Line ends from one line of it to the next. */
  readonly spacing: number;
}

/** Gives the hints of a text in order. It never looks at any part twice. */
export class Hints {
  private readonly ahead = new Map<Hint['kind'], number>();
  private rowEnd = 0;
  private columnEnd = 0;
  private lastOnes = -Infinity;
  private streak: Streak | undefined;
  private weakHints = 0;

  constructor(private readonly source: Source) {}

  next(from: number): Hint | undefined {
    let first: Hint | undefined;
    for (const kind of ['string', 'base64', 'code', 'row', 'column'] as const) {
      let at = this.ahead.get(kind) ?? -1;
      while (at < from) at = this.find(kind, from);
      this.ahead.set(kind, at);
      if (at < (first?.at ?? Infinity)) first = { kind, at };
    }
    if (first) this.ahead.set(first.kind, this.find(first.kind, first.at + 1));
    return first;
  }

  private find(kind: Hint['kind'], from: number): number {
    if (kind === 'row') return this.findRow(from);
    if (kind === 'column') return this.findColumn(from);
    return this.source.match(PATTERNS[kind], from)?.index ?? Infinity;
  }

  private takesWeakHint(): boolean {
    return this.weakHints++ < MOST_WEAK_HINTS;
  }

  private findRow(from: number): number {
    const { source } = this;
    this.rowEnd = Math.max(from, this.rowEnd);
    for (let match = source.match(ROW, this.rowEnd); match; match = source.match(ROW, this.rowEnd)) {
      const { 0: found, 1: ones, 2: between, index } = match;
      this.rowEnd = index + found.length;
      if (found[0] === '[') {
        if (this.takesWeakHint()) return this.rowEnd + 1;
        continue;
      }
      const isSix = between !== undefined && found.length === ones.length * 6 + between.length * 5;
      if (isSix && source.before(index, between.length + 1) === `0${between}`) return index;
      if (source.match(WORDS, index) ?? source.match(WORDS, Math.max(0, index - 2))) return index;
      // Kernel addresses are runs of f too, but have no 00 beside them.
      const after = source.text.slice(this.rowEnd, this.rowEnd + 4);
      const isHalf =
        found.length <= 14 && (source.before(index, 2) === '00' || (after.startsWith('00') && after !== '0000'));
      if ((between !== '' || isHalf || isSix || ones.length > 2) && this.takesWeakHint()) return index;
    }
    this.rowEnd = source.text.length;
    return Infinity;
  }

  /** The first of some evenly spaced lines that each have an all-ones byte. */
  private findColumn(from: number): number {
    const { source } = this;
    if (from > this.columnEnd) [this.columnEnd, this.lastOnes, this.streak] = [from, -Infinity, undefined];
    for (;;) {
      const match = source.match(ALL_ONES, this.columnEnd);
      const { lastOnes, streak } = this;
      const spacing =
        match && match.index - lastOnes <= 600 ? lineEndsIn(source.text, lastOnes, match.index) : Infinity;
      this.columnEnd = match ? match.index + match[0].length : source.text.length;
      if (spacing === 0) continue;
      this.lastOnes = match?.index ?? -Infinity;
      if (streak?.spacing === spacing) {
        streak.lines++;
        continue;
      }
      this.streak = spacing <= 3 ? { start: lastOnes, lines: 2, spacing } : undefined;
      if (streak && (streak.lines === 6 || (streak.lines >= LINES_IN_COLUMN && this.takesWeakHint())))
        return streak.start;
      if (!match) return Infinity;
    }
  }
}

/** Blank lines are not counted. */
function lineEndsIn(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (isLineBreak(text[at]) && !isLineBreak(text[at + 1])) count++;
  return count;
}
