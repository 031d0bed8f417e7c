import { SourceError } from '../../c/tokens';
import type { Span } from '../../finding';
import { plural } from '../../text';

export interface Command {
  /** The packets that carry it. A DCS command is its first byte. */
  readonly kind: 'dcs' | 'generic';
  readonly bytes: readonly number[];
  readonly span: Span;
}

export interface Wait {
  readonly kind: 'wait';
  readonly ms: number;
  readonly span: Span;
}

/** One step of what a DSI panel is sent, with its place in the text that it was read from. */
export type Step = Command | Wait;

const LONGEST_WAIT_MS = 10_000;

/** The DSI data types that write to a panel, with the bytes that a short packet holds. */
export const WRITE_TYPES: ReadonlyMap<number, { readonly kind: Command['kind']; readonly short?: number }> = new Map([
  [0x05, { kind: 'dcs', short: 1 }],
  [0x15, { kind: 'dcs', short: 2 }],
  [0x39, { kind: 'dcs' }],
  [0x13, { kind: 'generic', short: 1 }],
  [0x23, { kind: 'generic', short: 2 }],
  [0x29, { kind: 'generic' }],
]);

export function command(kind: Command['kind'], bytes: readonly number[], span: Span): Command {
  if (!bytes.length) throw new SourceError('this command has no bytes', span);
  const odd = bytes.find((byte) => !(byte >= 0 && byte <= 0xff));
  if (odd !== undefined) throw new SourceError(`${odd} is not a byte`, span);
  return { kind, bytes, span };
}

/** A command with its DSI data type. The 00 that pads a short packet is no parameter. */
export function packet(type: number, bytes: readonly number[], span: Span): Command {
  const found = WRITE_TYPES.get(type);
  if (!found)
    throw new SourceError('this is no packet that writes a command: its type must be 05, 15, 39, 13, 23 or 29', span);
  return command(found.kind, found.short === 1 && bytes[1] === 0 && bytes.length === 2 ? [bytes[0]] : bytes, span);
}

export function wait(ms: number, span: Span): Wait[] {
  if (!(ms >= 0 && ms <= LONGEST_WAIT_MS))
    throw new SourceError(`a wait must be of 0 to ${LONGEST_WAIT_MS} ms, not ${ms}`, span);
  return ms ? [{ kind: 'wait', ms, span }] : [];
}

export function commandsOf(steps: readonly Step[]): Command[] {
  return steps.filter((step) => step.kind !== 'wait');
}

/** The time that the waits among some steps add up to. */
export function waitedMs(steps: readonly Step[]): number {
  return steps.reduce((sum, step) => sum + (step.kind === 'wait' ? step.ms : 0), 0);
}

/** Where a notation has no place for a count, one that stands among the bytes would be sent as data. */
export function refuseCounts(steps: readonly Step[]): void {
  const commands = commandsOf(steps).filter(({ bytes }) => bytes.length > 1);
  if (new Set(commands.map(({ bytes }) => bytes.length)).size < 2 || commands.length < 3) return;
  for (const at of [0, 1]) {
    if (new Set(commands.map(({ bytes }) => bytes.length - bytes[at])).size > 1) continue;
    const place = `the ${at ? 'second' : 'first'} byte of all ${plural(commands.length, 'command')}`;
    throw new SourceError(`${place} seems to count the others. Take the counts out`, commands[0].span);
  }
}
