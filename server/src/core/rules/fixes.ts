import { copyOf, type ByteRange } from '../bytes';
import { ifPossible } from '../errors';
import type { Fix } from '../finding';
import type { FieldNode } from '../layout';

export type Safety = 'safe' | 'unsafe';

/** A fix that changes the copy in place. */
export function patchFix(title: string, safety: Safety, patch: (copy: Uint8Array) => void): Fix {
  return {
    title,
    safe: safety === 'safe',
    apply(copy) {
      patch(copy);
      return undefined;
    },
  };
}

export function setStoredFix(title: string, safety: Safety, node: FieldNode, stored: number): Fix {
  return patchFix(title, safety, (copy) => node.writeStored(copy, stored));
}

export function fillFix(title: string, safety: Safety, range: ByteRange, value = 0): Fix {
  return patchFix(title, safety, (copy) => copy.fill(value, range.offset, range.offset + range.length));
}

/** The fix that gives the bytes of `edit`, or none where that cannot be done. */
export function fixIfPossible(title: string, safety: Safety, edit: () => Uint8Array): Fix[] {
  const edited = ifPossible(edit);
  return edited ? [{ title, safe: safety === 'safe', apply: () => copyOf(edited) }] : [];
}
