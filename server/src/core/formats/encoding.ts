import { concatBytes } from '../bytes';
import { latin1Bytes, textOfUnits } from './changes';

/** A file's text, and the way back to the very same bytes. */
export interface DecodedText {
  readonly text: string;
  encode(text: string): Uint8Array;
}

const SAMPLE_SIZE = 4096;

/** Nothing for a binary. A byte order mark is left out of the text, as editors leave it out. */
export function decodeText(content: Uint8Array): DecodedText | undefined {
  const encoding = encodingOf(content);
  const isUtf8 = encoding === 'utf-8';
  if (isUtf8 && looksBinary(content)) return undefined;
  // A shell may have put a one-byte line end after UTF-16.
  const end = isUtf8 ? content.length : content.length & ~1;
  try {
    const whole = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(content.subarray(0, end));
    const mark = whole.startsWith('\ufeff') ? '\ufeff' : '';
    const encode = (text: string): Uint8Array => concatBytes(encodeAs(encoding, mark + text), content.subarray(end));
    return { text: whole.slice(mark.length), encode };
  } catch {
    // One character for each byte keeps any 8-bit encoding as it is.
    return isUtf8 ? { text: textOfUnits(content), encode: latin1Bytes } : undefined;
  }
}

/** By the byte order mark. UTF-16 that has lost it, as a piece of a `.reg` file has, shows in its first characters. */
function encodingOf(content: Uint8Array): string {
  const start = textOfUnits(content.subarray(0, 16));
  if (/^(?:\xff\xfe|(?:[\s!-\xfe]\0){8})/.test(start)) return 'utf-16le';
  return /^(?:\xfe\xff|(?:\0[\s!-\xfe]){8})/.test(start) ? 'utf-16be' : 'utf-8';
}

/** A log may hold a few control characters, and a dump's ASCII column some more. */
function looksBinary(content: Uint8Array): boolean {
  const size = Math.min(content.length, SAMPLE_SIZE);
  let [controls, ones] = [0, 0];
  for (let at = 0; at < size; at++) {
    const code = content[at];
    if (code === 0xff) ones++;
    else if (code < 8 || (code > 13 && code < 26) || (code > 27 && code < 32)) controls++;
  }
  return controls * 10 > size || ones * 4 > size;
}

/** The platform encodes UTF-8 alone. */
function encodeAs(encoding: string, text: string): Uint8Array {
  if (encoding === 'utf-8') return new TextEncoder().encode(text);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}
