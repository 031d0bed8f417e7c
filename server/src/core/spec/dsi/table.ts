import { SourceError } from '../../c/tokens';
import type { Span } from '../../finding';
import { printable } from '../../text';
import { command, packet, wait, type Step } from './steps';

const WAIT =
  /^(?:\d+\s+)?(?:delay|wait|sleep)(?:[\s:=,.>≥]|min(?:imum)?|for|at least)*(\d+(?:\.\d+)?)\s*(ms|[uµμ]s|s|frames?)?(?:\s+(\D*))?$/i;
const MARKED_BYTE = /^(?:0x([\da-f]{1,2})|([\da-f]{2})h)$/i;
const BARE_BYTE = /^[\da-f]{2}$/i;
const KIND = /^(dcs|generic)$/i;

function waitOf([, amount, unit = 'ms', rest]: string[], frameHz: number | undefined, span: Span): Step[] {
  if (rest && /^(sec|micro|usec|vs|frame|line)/i.test(rest))
    throw new SourceError('give this wait in ms, us, s or frames', span);
  if (!/^f/i.test(unit)) return wait(Number(amount) * ({ ms: 1, s: 1000 }[unit.toLowerCase()] ?? 0.001), span);
  if (!frameHz) throw new SourceError('a wait in frames needs timing.frame_rate_hz', span);
  return wait(Math.ceil((Number(amount) * 1000) / frameHz), span);
}

/**
 * Bytes are all bare (B9 FF) or all marked (0xB9, FFh). Beside marked ones a datasheet's other columns can be told
 * apart: a step number before them, and a data type and a name after them.
 */
function commandOf(line: string, span: Span): Step {
  const words = line.split(/[\s,;|]+/).filter((word) => !/^[-–—]*$/.test(word));
  const isMarked = words.some((word) => MARKED_BYTE.test(word));
  if (isMarked && /^\d+$/.test(words[0]) && MARKED_BYTE.test(words[1])) words.shift();
  const takeKind = (): string | undefined => (KIND.test(words[0] ?? '') ? words.shift()?.toLowerCase() : undefined);
  const takeBytes = (): number[] => {
    const end = words.findIndex((word) => !(isMarked ? MARKED_BYTE : BARE_BYTE).test(word));
    return words.splice(0, end < 0 ? words.length : end).map((word) => parseInt(word, 16));
  };
  const kindBefore = takeKind();
  const bytes = takeBytes();
  const kindAfter = isMarked ? takeKind() : undefined;
  const types = kindAfter ? takeBytes() : [];
  const stray = words.find(
    (word) => !isMarked || !bytes.length || /\d/.test(word) || MARKED_BYTE.test(word) || BARE_BYTE.test(word),
  );
  if (stray !== undefined || types.length > 1)
    throw new SourceError(
      `"${printable((stray ?? line).slice(0, 40))}" is not a byte here. A line is a command such as B9 FF 83 94, or a wait such as delay 120; put # before any other text`,
      span,
    );
  if (types.length) return packet(types[0], bytes, span);
  return command((kindBefore ?? kindAfter) === 'generic' ? 'generic' : 'dcs', bytes, span);
}

/** A command or a wait on each line of a text that has no comments. */
export function readTable(text: string, frameHz: number | undefined): Step[] {
  return [...text.matchAll(/\S(?:.*\S)?/g)].flatMap(({ 0: line, index }) => {
    const span = { start: index, end: index + line.length };
    const waiting = WAIT.exec(line);
    return waiting ? waitOf(waiting, frameHz, span) : commandOf(line, span);
  });
}
