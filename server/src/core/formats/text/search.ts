import { BLOCK_SIZE } from '../../bytes';
import { type FileFinding, isError, type Span } from '../../finding';
import { type Extent, MAX_EDID_BYTES, findExtents, startsWithBaseBlock, whyNoEdid } from '../extent';
import { problem } from '../problems';
import { type Run, lazyRun } from '../run';
import { readBase64 } from './base64';
import { directivesFrom } from './code/assembler';
import { initialiserAt } from './code/initialiser';
import { registersAt } from './code/registers';
import { HEX_DUMP, describe } from './describe';
import { readEscaped } from './escaped';
import { type Grid, MOST_RUN_BYTES, rowOf } from './grid';
import { GridRun } from './grid-run';
import { type Hint, Hints } from './hints';
import { type Guess, guessesFrom, hasRowBefore, readGuess } from './layouts';
import { type Literal, literalAt, literalsIn, pairsOf } from './literal';
import { readMif } from './mif';
import { type Seed, probe } from './probe';
import { type Candidate, type Ranked, rank } from './ranking';
import { readRecords } from './records';
import type { Source } from './source';
import { badToken } from './stray';
import { tablesFrom } from './table';

/** A run, with the EDIDs in it. */
export interface Found {
  readonly run: Run;
  readonly extents: readonly Extent[];
}

export interface Findings {
  readonly found: Found[];
  /** Why something that looked like an EDID is none. */
  readonly failures: FileFinding[];
  /** The ways to read the first find, best first. None where its form leaves no doubt, as base64 does. */
  ranking?: readonly Ranked[];
}

interface Find {
  readonly ranking?: readonly Ranked[];
  readonly run: Run;
  readonly end: number;
  /** Other bytes come before it. */
  readonly inner?: boolean;
}

/** A text full of near misses must not take for ever. */
const MOST_FALSE_STARTS = 1500;
const KEPT_IN_FULL = 16;
/** A comment after a zero, whose own numbers are no bytes: `0x00, // 0: header`. */
const REMARK = /0,[ \t]*(?:\/\/.*|\/\*(?:(?!\*\/).)*)$/;
const MISTYPED_RUN = /00f{12}00(?=\w{200})[\da-f]*[g-z]\w{0,70000}/gi;
const ANY_ROW =
  /(?<![\w.:])(?:(?:0x)?[\da-f]{2}[ ,\t]{1,3}){7}(?:0x)?[\da-f]{2}\b|\b[\da-f]{32}|(?:\b[\da-f]{4} ){7}[\da-f]{4}\b/gi;

/** Finds the EDIDs in any text. */
export function search(source: Source): Findings {
  return new Search(source).run();
}

class Search implements Findings {
  readonly found: Found[] = [];
  readonly failures: FileFinding[] = [];
  ranking?: readonly Ranked[];
  /** Where the last dump ends. */
  private covered = 0;
  private falseStarts = 0;

  constructor(private readonly source: Source) {}

  run(): Findings {
    const { source } = this;
    const mif = readMif(source);
    if (mif) return this.addImage([mif], 'memory file', { start: 0, end: 0 });
    const records = readRecords(source);
    if (records)
      this.addImage(records.runs, `${records.form} file`, { start: records.span.start, end: records.span.start });

    const hints = new Hints(source);
    for (let hint = hints.next(0); hint; hint = hints.next(this.covered)) {
      if (records && hint.at >= records.span.start && hint.at < records.span.end) this.covered = records.span.end;
      else this.follow(hint);
      if (this.falseStarts > MOST_FALSE_STARTS) {
        const message = `The search ends here, after ${MOST_FALSE_STARTS} places that start like an EDID but are none. Cut out the part that matters.`;
        this.failures.unshift(problem('dump/too-large', message, { start: hint.at, end: hint.at }));
        return this;
      }
    }
    if (!this.found.length && !this.failures.length) this.tryWithoutHeader();
    return this;
  }

  /** A memory, which is known to be one, whether it holds an EDID or not. */
  private addImage(runs: readonly Run[], holder: string, span: Span): Findings {
    for (const run of runs) {
      const extents = findExtents(run.bytes).filter(({ start, end }) => end - start >= BLOCK_SIZE);
      if (extents.length) this.found.push({ run, extents });
    }
    const largest = runs.reduce<Run | undefined>(
      (best, run) => (run.bytes.length > (best?.bytes.length ?? -1) ? run : best),
      undefined,
    );
    const likeliest = runs.find((run) => startsWithBaseBlock(run.bytes)) ?? largest;
    if (!this.found.length && likeliest)
      this.failures.push(likeliest.problems.find(isError) ?? whyNoEdid(likeliest.bytes, span, holder));
    return this;
  }

  private follow(hint: Hint): void {
    const since = this.covered;
    const read = (): Find | undefined => this.findAt(hint, since);
    const find = read();
    if (find) this.add(find, read);
    else this.falseStarts++;
  }

  private add({ run, end, inner, ranking }: Find, read: () => Find | undefined): void {
    const { bytes } = run;
    const isCut = bytes.length >= MOST_RUN_BYTES;
    const extents = findExtents(bytes, !inner && startsWithBaseBlock(bytes)).filter(
      ({ start }) => !isCut || start < MAX_EDID_BYTES,
    );
    const last = extents.at(-1);
    this.covered = Math.max(this.covered, isCut ? run.spanOf(Math.max(MAX_EDID_BYTES, last?.end ?? 0) - 1).end : end);
    if (!last || extents[0].end - extents[0].start < BLOCK_SIZE) this.falseStarts++;
    if (!last) return;
    if (!this.found.length) this.ranking = ranking;
    // Thousands of dumps in one log cannot all keep the place of each byte.
    this.found.push({
      run: this.found.length < KEPT_IN_FULL ? run : lazyRun(run, () => read()?.run ?? assertRead()),
      extents,
    });
  }

  private findAt({ kind, at }: Hint, since: number): Find | undefined {
    const { source } = this;
    if (kind === 'base64' || kind === 'string') {
      const found = kind === 'base64' ? readBase64(source, at) : readEscaped(source, at);
      return found && { ...found, run: { ...found.run, label: describe(source, at, since).label } };
    }
    const deep = kind === 'row' ? this.withinDigits(at, since) : undefined;
    if (deep) return deep;
    const line = source.lineAt(at);
    const lines = [line];
    for (
      let before = source.lineBefore(line), seen = 0;
      before && before.end > since && seen < 6 && lines.length < (kind === 'row' ? 2 : 4);
      before = source.lineBefore(before), seen++
    ) {
      if (before.end > before.start) lines.push(before);
    }
    const ranking = rank<Candidate | Guess>(
      initialiserAt(source, at),
      ...lines.map((first) => directivesFrom(source, first)),
      ...(kind === 'code'
        ? [registersAt(source, at)]
        : this.seedsNear(at, lines, since).map((seed) => guessesFrom(source, seed))),
      ...(kind === 'column' ? lines.map((first) => tablesFrom(source, first)) : []),
    );
    if (!ranking.at(0)?.isEdid) return undefined;
    const best = ranking[0].candidate;
    if (!('layout' in best)) return { ...this.findOf(best.grid, since, best.form), ranking };
    return { ...this.findOf(readGuess(source, best), since), inner: hasRowBefore(source, best, since), ranking };
  }

  /** The likeliest places for a header to start, on a hint's line and those before it. */
  private seedsNear(at: number, lines: readonly Span[], since: number): Seed[] {
    const { source } = this;
    const seedsIn = (literals: readonly Literal[]): Seed[] => {
      const seeds: Seed[] = [];
      for (const literal of literals.toReversed()) {
        const seed = literal.from >= since ? probe(source, literal) : undefined;
        if (seed?.matches === 8) return [seed];
        if (seed) seeds.push(seed);
      }
      return seeds;
    };
    const seeds = seedsIn(literalsIn(source, { start: Math.max(lines[0].start, at - 260), end: at + 1 }).slice(-6));
    if (seeds.at(0)?.matches === 8) return seeds;
    // The header may start on an earlier line, with its 00.
    const earlier = lines
      .slice(1)
      .flatMap((line) => literalsIn(source, { start: Math.max(line.start, line.end - 400), end: line.end }))
      .filter(({ digits, from }) => /^0+$|00(?:ff)*$|^ff00$/i.test(digits) && !REMARK.test(source.before(from, 80)));
    seeds.push(...seedsIn(earlier.slice(-12)).filter((seed) => seed.matches < 4));
    return seeds.sort((a, b) => b.matches - a.matches).slice(0, 4);
  }

  /** A header far inside one long run of hex digits. */
  private withinDigits(at: number, since: number): Find | undefined {
    const { source } = this;
    if (!/^[\da-f]{200}00$/i.test(source.before(at, 202))) return undefined;
    const start = at - 2;
    const digits = /^00f{12}00(?:[\da-f]{2})+/i.exec(source.text.slice(start, start + MOST_RUN_BYTES * 2))?.[0] ?? '';
    const words = pairsOf(digits, start, start, start + digits.length);
    return words?.length
      ? { ...this.findOf({ rows: [rowOf(source.lineAt(at), words)], problems: [] }, since), inner: true }
      : undefined;
  }

  private findOf(grid: Grid, since: number, otherwise = HEX_DUMP): Find {
    const { form, label } = describe(this.source, grid.rows[0].words[0].from, since);
    const last = grid.rows[grid.rows.length - 1];
    const run = new GridRun(this.source, grid, form === HEX_DUMP ? otherwise : form, label);
    return { run, end: last.repeat?.line.end ?? Math.max(...last.words.slice(-32).map((word) => word.end)) };
  }

  /** The first rows of bytes may be an EDID whose header is gone, or tell of a failed read. */
  private tryWithoutHeader(): void {
    const { source } = this;
    const mistyped = source.match(MISTYPED_RUN, 0);
    if (mistyped)
      return void this.failures.push(
        badToken(source, { start: mistyped.index, end: mistyped.index + mistyped[0].length }, 16),
      );
    for (let tries = 0, from = 0; tries < 8; tries++) {
      const match = source.match(ANY_ROW, from);
      const first = match && literalAt(source, match.index);
      if (!first) return;
      const notation = {
        radix: 16,
        size: first.digits.length > 2 ? 0 : 1,
        little: false,
        fewest: 2,
        most: first.digits.length,
      };
      const ranking = rank(guessesFrom(source, { first, notations: [notation], separators: ' ,', matches: 0 }));
      from = source.lineAt(match.index).end;
      if (!ranking.length) continue;
      const [{ candidate, bytes, isEdid }] = ranking;
      if (isEdid) return this.add({ ...this.findOf(candidate.grid, 0), ranking }, () => undefined);
      // A program's tables are no read of anything.
      const isCode = first.radix === 16 && source.text[first.to] === ',';
      if (bytes.length >= BLOCK_SIZE / 2 && !isCode) return void this.failures.push(whyNoEdid(bytes, first, 'dump'));
    }
  }
}

function assertRead(): never {
  throw new Error('A dump could not be read a second time.');
}
