import { SourceError, spanOfTokens } from '../../c/tokens';
import { ifPossible } from '../../errors';
import type { Span } from '../../finding';
import { plural, printable } from '../../text';
import { packet, wait, WRITE_TYPES, type Step } from './steps';

export interface PlacedByte extends Span {
  readonly value: number;
}

/** What stands before the bytes of each packet. It starts with the data type and ends with the length. */
interface Framing {
  readonly size: number;
  readonly waitAt: number;
  lengthOf(header: readonly number[]): number;
}

/** Type, wait, length. */
const ROCKCHIP: Framing = { size: 3, waitAt: 1, lengthOf: (header) => header[2] };
/** Type, last, channel, acknowledge, wait, and two bytes of length. */
const QUALCOMM: Framing = { size: 7, waitAt: 4, lengthOf: (header) => header[5] * 256 + header[6] };

/** Qualcomm's third byte is the channel, 0, where Rockchip's is a length. */
export function readPackets(bytes: readonly PlacedByte[]): Step[] {
  const { size, waitAt, lengthOf } = bytes.at(2)?.value === 0 ? QUALCOMM : ROCKCHIP;
  const steps: Step[] = [];
  for (let at = 0; at < bytes.length;) {
    const header = bytes.slice(at, at + size).map(({ value }) => value);
    if (!WRITE_TYPES.has(header[0]))
      throw new SourceError(
        `a packet should start here, with the type 05, 15, 39, 13, 23 or 29${at ? '. Check the length of the one before' : ", as in Rockchip's and Qualcomm's lists"}`,
        bytes[at],
      );
    const length = header.length < size ? Infinity : lengthOf(header);
    const whole = bytes.slice(at, at + size + length);
    const span = spanOfTokens(whole);
    if (whole.length < size + length)
      throw new SourceError(`the list ends within this packet, after ${plural(whole.length, 'byte')}`, span);
    const payload = whole.slice(size).map(({ value }) => value);
    steps.push(packet(header[0], payload, span), ...wait(header[waitAt], span));
    at += whole.length;
  }
  return steps;
}

/** A device tree's bytes need no spaces between them. */
function bytesIn(text: string, offset: number): PlacedByte[] {
  return [...text.matchAll(/(?:0x)?([\da-f]{2})|[^\s,]+/gi)].map(({ 0: word, 1: digits, index }) => {
    const span = { start: offset + index, end: offset + index + word.length };
    if (!digits) throw new SourceError(`"${printable(word.slice(0, 40))}" is not a byte of two hex digits`, span);
    return { ...span, value: parseInt(digits, 16) };
  });
}

/**
 * A device tree's property, or its bytes alone. Undefined where the text, which has no comments, is neither.
 * One line that is a whole packet is enough: read as a table, its header would be sent to the panel.
 */
export function readByteList(text: string): Step[] | undefined {
  const opening = /^\s*(?:[\w,.-]+\s*=\s*)?\[/.exec(text)?.[0];
  if (opening === undefined) {
    const hasPacket = text.split(/[\r\n]/).some((line) => ifPossible(() => readPackets(bytesIn(line, 0)))?.length);
    return hasPacket ? readPackets(bytesIn(text, 0)) : undefined;
  }
  const end = text.indexOf(']');
  if (end < 0) throw new SourceError('this [ is never closed', { start: opening.length - 1, end: opening.length });
  const after = /[^\s;].*/.exec(text.slice(end + 1));
  if (after) {
    const start = end + 1 + after.index;
    throw new SourceError('only one list may stand here', { start, end: start + after[0].length });
  }
  return readPackets(bytesIn(text.slice(opening.length, end), opening.length));
}
