import { BLOCK_SIZE } from '../../bytes';
import { addsUp, headerMatches } from '../../damage';
import { slipOf } from '../../damage';
import { isError } from '../../finding';
import { hasKnownVersion, startsWithBaseBlock } from '../extent';
import { type Grid, bytesOfRows } from './grid';

/** A candidate need not be read past this to be ranked. */
export const TRIAL_BYTES = 5 * BLOCK_SIZE;

/** One way to read some text as bytes. */
export interface Candidate {
  /** For whoever asks why it won: "rows of 1-byte numbers in radix 16". */
  readonly name: string;
  readonly grid: Grid;
  /** What to call it for people, if the text before it does not say. */
  readonly form?: string;
  /** It was read by a known syntax, and not by guessing where the bytes are. */
  readonly hasSyntax?: boolean;
  /** The bytes that it continues, if it starts with an extension block. */
  readonly after?: Uint8Array;
}

interface Merit {
  readonly weight: number;
  /** `bytes` start at the header. */
  holds(bytes: Uint8Array, candidate: Candidate): boolean;
}

/** A byte too many or too few in the first row moves the version along. */
function hasVersionDespiteSlip(bytes: Uint8Array): boolean {
  const slip = slipOf(bytes.length);
  return hasKnownVersion(bytes) || (Math.abs(slip) === 1 && hasKnownVersion(bytes, slip));
}

/** What speaks for a reading. Each has a text in the tests that is misread without it. */
export const MERITS = {
  version: { weight: 5, holds: (bytes, { after }) => after !== undefined || hasVersionDespiteSlip(bytes) },
  block: { weight: 3, holds: (bytes) => bytes.length >= BLOCK_SIZE },
  checksum: { weight: 3, holds: (bytes) => addsUp(bytes, 0) },
  wholeBlocks: {
    weight: 3,
    holds: (bytes, { grid }) =>
      grid.cut === true || bytes.length % BLOCK_SIZE === 0 || bytesOfRows(grid.rows).length % BLOCK_SIZE === 0,
  },
  offsets: { weight: 3, holds: (_, { grid }) => grid.rows.slice(0, 2).some((row) => row.offset) },
  evenRows: {
    weight: 2,
    holds: (_, { grid: { rows, wraps } }) => wraps ?? rows.slice(0, -1).every((row) => row.width === rows[0].width),
  },
  syntax: { weight: 2, holds: (_, { hasSyntax }) => hasSyntax === true },
  columns: {
    weight: 0.5,
    holds: (_, { grid: { rows } }) => Boolean(rows[0].mirrors?.length || (rows[0].mirrors && rows[0].offset)),
  },
} satisfies Record<string, Merit>;

type MeritName = keyof typeof MERITS;
const NAMES = Object.keys(MERITS) as MeritName[];
/** A reading can be right without these. */
const EXTRAS: readonly MeritName[] = ['offsets', 'syntax', 'columns'];

export interface Ranked<Kind extends Candidate = Candidate> {
  readonly candidate: Kind;
  readonly bytes: Uint8Array;
  /** Without a base block it is ranked last, and only serves to say what is wrong. */
  readonly isEdid: boolean;
  readonly merits: readonly MeritName[];
  readonly score: number;
  /** How many errors it came upon. */
  readonly faults: number;
}

function judge<Kind extends Candidate>(candidate: Kind): Ranked<Kind> {
  const { grid, after } = candidate;
  const all = bytesOfRows(grid.rows);
  // In a dump of firmware, the header may start within its row.
  const start = after
    ? 0
    : all.subarray(0, Math.min(grid.rows[0].width, 256)).findIndex((_, at) => headerMatches(all, at) === 8);
  const bytes = all.subarray(Math.max(0, start));
  const merits = NAMES.filter((name) => MERITS[name].holds(bytes, candidate));
  const score = merits.reduce((sum, name) => sum + MERITS[name].weight, 0);
  const faults = grid.problems.filter(isError).length;
  return { candidate, bytes, isEdid: after !== undefined || startsWithBaseBlock(bytes), merits, score, faults };
}

/** No other reading need be tried. */
export function isProven({ isEdid, merits, faults }: Ranked): boolean {
  return isEdid && merits.includes('syntax') && !faults;
}

function isFlawless({ isEdid, merits, faults }: Ranked): boolean {
  return isEdid && !faults && NAMES.every((name) => merits.includes(name) || EXTRAS.includes(name));
}

/** Of equal scores the one that got further into its first block wins, a fault costing four bytes; then the earlier. */
export function bestFirst(a: Ranked, b: Ranked): number {
  const reach = ({ bytes, faults }: Ranked): number => Math.min(bytes.length, BLOCK_SIZE) - 4 * faults;
  return Number(b.isEdid) - Number(a.isEdid) || b.score - a.score || reach(b) - reach(a);
}

/** The candidates of some readers, best first. Each reader is asked for more until it gives a flawless one. */
export function rank<Kind extends Candidate>(...readers: Iterable<Kind>[]): Ranked<Kind>[] {
  const ranking: Ranked<Kind>[] = [];
  for (const reader of readers) {
    for (const candidate of reader) {
      if (!candidate.grid.rows.length) continue;
      const ranked = judge(candidate);
      if (isProven(ranked)) return [ranked, ...ranking.sort(bestFirst)];
      ranking.push(ranked);
      if (isFlawless(ranked)) break;
    }
  }
  return ranking.sort(bestFirst);
}
