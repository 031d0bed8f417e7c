import { EDID_HEADER } from '../bytes';
import { sealChangedBlocks, withChecksums } from '../checksums';
import { Edid } from '../edid';
import { Draft } from '../edits/draft';
import { ifPossible } from '../errors';
import { linuxView, type LinuxMode, type LinuxView } from '../linux';
import { VERSION_OFFSET } from '../structures/base/version';
import type { Mode } from '../structures/facts';

export const HARDWARE_WARNING = 'An EDID cannot give a display an ability that its hardware lacks.';

/** An EDID that Linux rejects as a whole can still be edited. It is judged as it will be once that is mended. */
function viewOf(bytes: Uint8Array): LinuxView {
  const view = linuxView(new Edid(bytes));
  if (!view.failure) return view;
  bytes.set(EDID_HEADER);
  bytes[VERSION_OFFSET] = 1;
  return linuxView(new Edid(withChecksums(bytes)));
}

/** A draft that can ask Linux, and try a step out. */
export class JobDraft extends Draft {
  /** It now claims more than it did, and the user gets `HARDWARE_WARNING`. */
  claimsAbility = false;
  /** Why the EDID first had to grow. */
  grewAs: string | undefined;
  private readonly original = this.edid.bytes;
  private seen: { readonly edid: Edid; readonly view: LinuxView } | undefined;

  /** The bytes as they would be saved. */
  sealed(): Uint8Array {
    return sealChangedBlocks(this.original, this.copy());
  }

  get linux(): LinuxView {
    if (this.seen?.edid !== this.edid) this.seen = { edid: this.edid, view: viewOf(this.sealed()) };
    return this.seen.view;
  }

  /** What Linux makes of a listing: nothing, or not always the timing that the standard gives it. */
  linuxModesOf({ source }: Mode): LinuxMode[] {
    return this.linux.modes.filter(
      ({ origin, sources }) =>
        origin === 'listed' && sources.some(({ offset, key }) => offset === source.offset && key === source.key),
    );
  }

  /** Takes a step back again where it gives false or is refused. */
  attempt(step: () => unknown): boolean {
    const {
      edid,
      grewAs,
      notes: { length },
    } = this;
    if (ifPossible(() => step() !== false)) return true;
    this.edid = edid;
    this.grewAs = grewAs;
    this.notes.length = length;
    return false;
  }
}
