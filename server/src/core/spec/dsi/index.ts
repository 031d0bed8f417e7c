import { SourceError } from '../../c/tokens';
import type { Span } from '../../finding';
import { typical } from '../figures';
import type { Panel } from '../format/keys';
import { spanAt, type ParsedSpec } from '../parse';
import { readByteList } from './byte-list';
import { commandsOf, refuseCounts, type Step } from './steps';
import { readTable } from './table';
import { readVendorC } from './vendor-c';

export const COMMAND_KEYS = ['init_commands', 'exit_commands'] as const;
export type CommandKey = (typeof COMMAND_KEYS)[number];

const MAX_LINE = 16_384;
const SIGN_OF_C = /\{|\) *[;,]|\w\(/;
const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*|#(?!(?:define|if|ifn?def|elif|else|endif)\b).*/g;

/** Reads a table, a device tree's byte list or a vendor's C. Throws a SourceError rather than guess. */
export function readCommands(written: string, panel: Panel): Step[] {
  const rate = panel.timing?.frame_rate_hz;
  const text = written.replace(COMMENT, (comment) => comment.replace(/[^\r\n]/g, ' '));
  const whole = { start: text.length - text.trimStart().length, end: text.trimEnd().length };
  if (text.split(/[\r\n]/).some(({ length }) => length > MAX_LINE))
    throw new SourceError(`a line may have ${MAX_LINE} characters`, whole);
  const steps = SIGN_OF_C.test(text)
    ? readVendorC(text)
    : (readByteList(text) ?? readPlainTable(text, rate?.min ?? typical(rate)));
  if (!commandsOf(steps).length) throw new SourceError('there is no command', { start: 0, end: written.length });
  return steps;
}

function readPlainTable(text: string, frameHz: number | undefined): Step[] {
  const steps = readTable(text, frameHz);
  refuseCounts(steps);
  return steps;
}

/** A spec's commands, with spans in the spec's own text. Throws a SourceError. */
export function specCommands(spec: ParsedSpec, key: CommandKey): Step[] | undefined {
  const path = `power_sequence.${key}`;
  const [value, place] = [spec.panel.power_sequence?.[key], spec.places.get(path)?.value];
  if (value === undefined || !place) return undefined;
  const written = spec.text.slice(place.start, place.end);
  const firstLineEnd = written.search(/[\r\n]/);
  const isBlock = written.startsWith('|');
  if (!isBlock && firstLineEnd >= 0)
    throw new SourceError(
      `YAML would join these lines. Write "${key}: |", and the commands below it`,
      spanAt(spec, path),
    );
  const offset = place.start + firstLineEnd;
  const placed = ({ start, end }: Span): Span => (isBlock ? { start: offset + start, end: offset + end } : place);
  try {
    const steps = readCommands(isBlock ? written.slice(firstLineEnd) : value, spec.panel);
    return steps.map((step) => ({ ...step, span: placed(step.span) }));
  } catch (error) {
    throw error instanceof SourceError ? new SourceError(error.message, placed(error.span)) : error;
  }
}
