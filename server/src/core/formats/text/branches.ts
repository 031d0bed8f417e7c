import type { FileFinding, Span } from '../../finding';
import { problem } from '../problems';
import type { Source } from './source';
import { quoted } from './stray';

const DIRECTIVE = /[\s>+]{0,40}[#`][ \t]*(if|ifn?def|elif|elsif|else|endif)\b[ \t]*([^\r\n/]{0,100})/y;
const MOST_LINES_LEFT_OUT = 400;

/** Follows the preprocessor's conditions within an array, so that only one branch of each is read. */
export class Branches {
  private readonly open: { isRead: boolean; wasRead: boolean }[] = [];

  constructor(
    private readonly source: Source,
    private readonly problems: FileFinding[],
  ) {}

  /** The first line from this one on that is neither a condition nor in a branch left out. To be asked line by line. */
  firstRead(from: Span | undefined): Span | undefined {
    let line = from;
    for (let count = 0; line && this.leavesOut(line); count++)
      line = count < MOST_LINES_LEFT_OUT ? this.source.lineAfter(line) : undefined;
    return line;
  }

  private leavesOut(line: Span): boolean {
    const { open } = this;
    const match = this.source.match(DIRECTIVE, line.start);
    if (!match || match.index + match[0].length > line.end) return open.some(({ isRead }) => !isRead);
    const [, keyword, condition] = match;
    if (keyword === 'endif') {
      open.pop();
      return true;
    }
    // The array may have started within a branch.
    if (keyword.startsWith('if') || !open.length) open.push({ isRead: false, wasRead: !keyword.startsWith('if') });
    const branch = open[open.length - 1];
    const constant = keyword === 'else' ? '1' : /^\(?([01])\)?\s*$/.exec(condition)?.[1];
    branch.isRead = !branch.wasRead && constant !== '0';
    branch.wasRead ||= branch.isRead;
    if (!constant && open.every(({ isRead }) => isRead) && this.problems.length < 20) {
      const message = `${quoted(match[0].trim())} is assumed to hold. Its other branches are neither read nor changed.`;
      this.problems.push(problem('dump/assumed', message, line));
    }
    return true;
  }
}
