import { preprocess, type Assumption } from '../c/preprocess';
import { SourceError } from '../c/tokens';
import { UserError } from '../errors';
import type { Span } from '../finding';
import { listed, printable } from '../text';
import { deviceTreeTimings } from './device-tree';
import { driverTimings } from './driver';
import { LINUX_MACROS } from './linux-names';
import { isReadable, type BoardEntry, type BoardTiming } from './model';
import { modelineTimings } from './modelines';
import { mayHoldTiming } from './sniff';

export const MAX_BOARD_LENGTH = 2 * 2 ** 20;
const MOST_HEADERS = 32;
const MOST_TIMINGS = 2000;
const MOST_NAMES_TOLD = 8;
const INCLUDE = /^[ \t]*(?:#[ \t]*include|\/include\/)[ \t]*"([^"\r\n]{1,200})"/gm;

/** A device tree, a driver or a modeline, with the files that it includes in quotes. */
export interface BoardFile {
  readonly text: string;
  /** By their paths from its folder, each after those that it includes itself. */
  readonly headers: ReadonlyMap<string, string>;
}

export interface Board extends BoardFile {
  /** At least one. */
  readonly entries: readonly BoardEntry[];
  readonly assumptions: readonly Assumption[];
}

/** `read` gives the text at a path from the file's folder, if there is one. */
export function withHeaders(text: string, read: (path: string) => string | undefined): BoardFile {
  const [headers, seen] = [new Map<string, string>(), new Set<string>()];
  const follow = (source: string, folder: string): void => {
    for (const [, name] of source.matchAll(INCLUDE)) {
      const path = folder + name;
      if (seen.has(path) || seen.size >= MOST_HEADERS) continue;
      seen.add(path);
      const header = read(path);
      if (header === undefined || header.length > MAX_BOARD_LENGTH / 8) continue;
      follow(header, path.replace(/[^/]*$/, ''));
      headers.set(path, header);
    }
  };
  if (text.length <= MAX_BOARD_LENGTH) follow(text, '');
  return { text, headers };
}

/** Each name also serves as that of a file, on a system that may ignore case. */
function withOwnNames(entries: readonly BoardEntry[]): BoardEntry[] {
  const taken = new Set<string>();
  return entries.map((entry) => {
    const stem = entry.name.replace(/[^\w.@+-]+|^[.-]/g, '_').slice(0, 100);
    let name = stem;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}-${count}`;
    taken.add(name.toLowerCase());
    return { ...entry, name };
  });
}

function whyNone({ text, headers }: BoardFile): UserError {
  const holder = [...headers].find(([, header]) => mayHoldTiming(header))?.[0];
  if (holder) return new UserError(`it holds no timing itself. Name ${printable(holder)}, which it includes`);
  const sign = /\b(hactive|hdisplay|DRM_SIMPLE_MODE)\b/.exec(text);
  if (!sign) return new UserError('it holds no panel-timing, drm_display_mode, display_timing or modeline');
  return new SourceError(
    'no timing can be read here: it has no porches, is set by code, or stands in a comment or a branch that is left out',
    { start: sign.index, end: sign.index + sign[0].length },
  );
}

/** Throws a UserError where the file has no timing: a SourceError if there is a place to show. */
export function readBoard(file: BoardFile): Board {
  const { text, headers } = file;
  if (text.length > MAX_BOARD_LENGTH)
    throw new UserError(`it is larger than the ${MAX_BOARD_LENGTH / 2 ** 20} MB that a board's file may have`);
  const { tokens, assumptions } = preprocess(text, [LINUX_MACROS, ...headers.values()]);
  let entries = deviceTreeTimings(tokens);
  if (!entries.length) entries = driverTimings(tokens);
  if (!entries.length) entries = modelineTimings(text);
  if (!entries.length) throw whyNone(file);
  if (entries.length > MOST_TIMINGS) throw new UserError(`it holds more than ${MOST_TIMINGS} timings`);
  return { text, headers, entries: withOwnNames(entries), assumptions };
}

function namesOf(entries: readonly BoardEntry[]): string {
  const names = entries.slice(0, MOST_NAMES_TOLD).map(({ name }) => name);
  return listed(entries.length > names.length ? [...names, `${entries.length - names.length} more`] : names);
}

export function readable(entry: BoardEntry): BoardTiming {
  if (isReadable(entry)) return entry;
  throw entry.error;
}

/** The timing of a name, or without one the timing that the board starts with. `how` tells the way to name one. */
export function pickTiming({ entries }: Board, name: string | undefined, how: string): BoardTiming {
  const exact = entries.filter((entry) => entry.name === name);
  const named = exact.length ? exact : entries.filter(({ aliases }) => name === undefined || aliases.includes(name));
  if (!named.length) throw new UserError(`it has no timing "${printable(name ?? '')}", only ${namesOf(entries)}`);
  const meant = named.length > 1 ? named.filter(({ isNative }) => isNative) : named;
  if (meant.length === 1) return readable(meant[0]);
  throw new UserError(`it holds ${named.length} timings, ${namesOf(named)}; ${how}`);
}

/** The conditions on unknown names that a timing's figures may hang on. */
export function assumedFor({ assumptions }: Board, { span, clock, horizontal, vertical }: BoardTiming): string[] {
  const cells = [clock, ...horizontal.parts, ...vertical.parts].flatMap((figure) => figure.cells);
  const tokens = [...cells, ...(horizontal.marks ?? []), ...(vertical.marks ?? [])].flatMap((cell) => cell.tokens);
  const spans: Span[] = [span, ...tokens.flatMap(({ written }) => written ?? [])];
  const touching = assumptions.filter(({ start, end }) => spans.some((each) => each.start < end && start < each.end));
  return [...new Set(touching.map(({ name, isDefined }) => `${name} is taken to be ${isDefined ? '' : 'un'}defined.`))];
}
