import type { Dump } from '../formats/dump';
import type { EdidDocument } from './document';

/** What Linux would be handed after an EDID. A binary that starts with its one EDID is loaded whole. */
export function tailOf({ text, dumps, content }: EdidDocument, dump: Dump): Uint8Array {
  const isLoneBinary = text === undefined && dumps.length === 1 && dump.span.start === 0;
  return isLoneBinary ? content.subarray(dump.bytes.length) : (dump.spare ?? new Uint8Array());
}
