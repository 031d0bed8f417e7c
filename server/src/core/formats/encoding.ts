import { concatBytes } from '../bytes';
import { latin1Bytes, textOfUnits } from './changes';

/** A file's text, and the way back to the very same bytes. */
export interface DecodedText {
  readonly text: string;
  encode(text: string): Uint8Array;
}

const SAMPLE_SIZE = 4096;
const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Nothing for a binary. A byte order mark is left out of the text, as editors leave it out. */
export function decodeText(content: Uint8Array): DecodedText | undefined {
  const order = utf16Order(content);
  if (order) return decodeUtf16(content, order === 'little');
  if (looksBinary(content)) return undefined;
  const mark = content.subarray(0, content[0] === 0xef && content[1] === 0xbb && content[2] === 0xbf ? 3 : 0);
  const body = content.subarray(mark.length);
  try {
    return { text: UTF8.decode(body), encode: (text) => concatBytes(mark, new TextEncoder().encode(text)) };
  } catch {
    // Latin-1 keeps every byte of any other 8-bit encoding as it is.
    return { text: textOfUnits(body), encode: (text) => concatBytes(mark, latin1Bytes(text)) };
  }
}

function isControl(code: number): boolean {
  return code < 8 || (code > 13 && code < 26) || (code > 27 && code < 32);
}

/** A log may hold a few control characters, and a dump's ASCII column some more. */
function looksBinary(content: Uint8Array): boolean {
  const size = Math.min(content.length, SAMPLE_SIZE);
  let controls = 0;
  let ones = 0;
  for (let at = 0; at < size; at++) {
    const code = content[at];
    if (code === 0xff) ones++;
    else if (code < 32 && isControl(code)) controls++;
  }
  return controls * 10 > size || ones * 4 > size;
}

function utf16Order(content: Uint8Array): 'little' | 'big' | undefined {
  const units = Math.min(content.length, SAMPLE_SIZE) >> 1;
  for (const low of [0, 1]) {
    const marked = content[low] === 0xff && content[1 - low] === 0xfe;
    if (!marked && (units < 4 || content[1 - low] !== 0)) continue;
    let plain = 0;
    for (let at = 0; at < units * 2; at += 2) {
      if (content[at + 1 - low] === 0 && content[at + low] < 0x7f && !isControl(content[at + low])) plain++;
    }
    if (plain >= (units - 1) * (marked ? 0.3 : 0.8)) return low ? 'big' : 'little';
  }
  return undefined;
}

function decodeUtf16(content: Uint8Array, little: boolean): DecodedText {
  const view = new DataView(content.buffer, content.byteOffset, content.length);
  const units = new Uint16Array(content.length >> 1);
  for (let at = 0; at < units.length; at++) units[at] = view.getUint16(at * 2, little);
  const mark = units[0] === 0xfeff ? '\ufeff' : '';
  return {
    text: textOfUnits(units.subarray(mark.length)),
    encode: (text) => concatBytes(encodeUtf16(mark + text, little), content.subarray(units.length * 2)),
  };
}

function encodeUtf16(text: string, little: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), little);
  return new Uint8Array(view.buffer);
}
