import type { Dump } from '../formats/dump';
import type { EdidDocument } from './document';

/** What Linux would be handed after an EDID. A binary that starts with this EDID is loaded whole. */
export function tailOf({ text, content }: EdidDocument, dump: Dump): Uint8Array {
  const startsBinary = text === undefined && dump.span.start === 0;
  return startsBinary ? content.subarray(dump.bytes.length) : (dump.spare ?? new Uint8Array());
}
