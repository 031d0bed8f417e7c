import { concatBytes } from '../bytes';
import { UserError } from '../errors';
import type { Change } from '../finding';

/** In the order of the file. Changes that overlap cannot both be made. */
function inOrder(changes: readonly Change[]): Change[] {
  const sorted = [...changes].sort((a, b) => a.start - b.start || a.end - b.end);
  if (sorted.some((change, at) => at > 0 && change.start < sorted[at - 1].end)) {
    throw new UserError('Two changes touch the same place in the file. Change one EDID at a time.');
  }
  return sorted;
}

/** Every span counts in `text` as it was before any change. */
export function applyChanges(text: string, changes: readonly Change[]): string {
  let changed = '';
  let at = 0;
  for (const change of inOrder(changes)) {
    changed += text.slice(at, change.start) + change.text;
    at = change.end;
  }
  return changed + text.slice(at);
}

export function applyBinaryChanges(content: Uint8Array, changes: readonly Change[]): Uint8Array {
  const parts: Uint8Array[] = [];
  let at = 0;
  for (const change of inOrder(changes)) {
    parts.push(content.subarray(at, change.start), latin1Bytes(change.text));
    at = change.end;
  }
  return concatBytes(...parts, content.subarray(at));
}

export function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** One character for each unit, whatever its value. */
export function textOfUnits(units: Uint8Array | Uint16Array): string {
  const parts: string[] = [];
  for (let at = 0; at < units.length; at += 8192) {
    parts.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + 8192)) as string);
  }
  return parts.join('');
}
