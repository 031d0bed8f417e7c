import { copyOf, sameBytes } from '../../bytes';
import type { Edid } from '../../edid';
import { ifPossible } from '../../errors';
import type { Fix } from '../../finding';

/** A list of one fix, or of none where the EDID cannot take the change. `change` works on a copy, or gives new bytes. */
export function edidFix(edid: Edid, title: string, change: (copy: Uint8Array) => unknown): Fix[] {
  const copy = copyOf(edid.bytes);
  const bytes = ifPossible(() => {
    const given = change(copy);
    return given instanceof Uint8Array ? given : copy;
  });
  return bytes && !sameBytes(bytes, edid.bytes) ? [{ title, safe: false, apply: () => copyOf(bytes) }] : [];
}
