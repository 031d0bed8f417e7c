import { sameBytes } from '../../core/bytes';
import { edidOf } from '../../core/document';
import type { Edid } from '../../core/edid';
import type { EdidFinding } from '../../core/finding';
import type { Dump } from '../../core/formats/dump';
import { checkEdid } from '../../core/rules/check';

/** All that follows from an EDID's bytes alone, and so outlasts any typing that leaves them as they are. */
export class CheckedEdid {
  readonly edid: Edid;
  private known: { readonly ignored: string; readonly findings: readonly EdidFinding[] } | undefined;

  constructor(dump: Dump) {
    this.edid = edidOf(dump);
  }

  isOf({ bytes, absentBlocks = [] }: Dump): boolean {
    return sameBytes(bytes, this.edid.bytes) && absentBlocks.join() === this.edid.absentBlocks.join();
  }

  findings(ignored: readonly string[]): readonly EdidFinding[] {
    if (this.known?.ignored !== ignored.join())
      this.known = { ignored: ignored.join(), findings: checkEdid(this.edid, ignored) };
    return this.known.findings;
  }
}
