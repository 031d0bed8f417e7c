import { concatBytes, fromHex, isBinaryEdid, sameBytes, toHex, UserError } from '../../../server/src/shared';
import { changeEdids, EdidDocument, saveAs, type Dump, type Output } from '../../../server/src/shared/document';

const NEWLINE = 0x0a;

interface BackupHeader {
  readonly saved: readonly string[];
  readonly current: readonly string[];
}

/**
 * A file and the edited bytes of its EDIDs. Its content is always the file as it was read plus the smallest changes,
 * so undoing every edit gives back the very same file.
 */
export class EdidFile {
  readonly document: EdidDocument;
  /** Each EDID as the editor shows it. */
  private current: Uint8Array[];
  /** Each EDID as the disk holds it. */
  private saved: Uint8Array[];
  private written: Uint8Array;
  private notes: readonly string[] = [];

  constructor(private readonly original: Uint8Array) {
    const document = new EdidDocument(original);
    // A file that is the EDID's own has bytes to explain even while it is cut short.
    const isOwn = document.dumps.length ? !document.isHost && document.dumps.length === 1 : isBinaryEdid(original);
    this.document = isOwn ? new EdidDocument(original, { dedicated: true }) : document;
    this.saved = this.dumps.map((dump) => dump.bytes);
    this.current = [...this.saved];
    this.written = original;
  }

  static fromBackup(backup: Uint8Array): EdidFile {
    const end = backup.indexOf(NEWLINE);
    const header = JSON.parse(new TextDecoder().decode(backup.subarray(0, end))) as BackupHeader;
    const parse = (edids: readonly string[]): Uint8Array[] => edids.map((hex) => fromHex(hex) ?? new Uint8Array());
    const file = new EdidFile(backup.subarray(end + 1));
    file.current = parse(header.saved);
    file.snapshot().markSaved();
    file.current = parse(header.current);
    return file;
  }

  get dumps(): readonly Dump[] {
    return this.document.dumps;
  }

  get isEdited(): boolean {
    return this.current.some((_, index) => this.isEditedAt(index));
  }

  bytesAt(index: number): Uint8Array {
    return this.current[index] ?? new Uint8Array();
  }

  savedBytesAt(index: number): Uint8Array {
    return this.saved[index] ?? new Uint8Array();
  }

  isEditedAt(index: number): boolean {
    return !sameBytes(this.bytesAt(index), this.savedBytesAt(index));
  }

  /** What the gate would newly have to say. Throws a UserError where it refuses the bytes. */
  vet(index: number, bytes: Uint8Array): readonly string[] {
    return this.notesWith(index, bytes).filter((note) => !this.notes.includes(note));
  }

  /** Gives and throws as `vet` does. */
  set(index: number, bytes: Uint8Array): readonly string[] {
    const known = this.notes;
    this.notes = this.notesWith(index, bytes);
    this.current = this.current.with(index, bytes);
    return this.notes.filter((note) => !known.includes(note));
  }

  /** The file's content now, and a way to note that just this has reached the disk. */
  snapshot(): { content: Uint8Array; markSaved(): void } {
    const edids = [...this.current];
    const { content } = changeEdids(this.document, this.edited(edids));
    return {
      content,
      markSaved: () => {
        this.saved = edids;
        this.written = content;
      },
    };
  }

  /** For Save As: the whole file where the new name suits it, and else the EDID at `index`. */
  named(oldName: string, newName: string, index: number): Output {
    const dump = this.dumps.at(index);
    if (!dump) return { content: this.original, notes: [] };
    const meant = new Map([[dump, this.current[index]], ...this.edited(this.current)]);
    return saveAs(this.document, meant, oldName, newName, 'export each, or keep the form of the file');
  }

  /** Whether this is what was last read or written. */
  matches(onDisk: Uint8Array): boolean {
    return sameBytes(onDisk, this.written);
  }

  /**
   * The file that someone else wrote, with the edits carried over. Undefined where both changed one EDID, unless
   * `insist` lets the edits win.
   */
  carriedOnto(onDisk: Uint8Array, insist = false): EdidFile | undefined {
    const next = new EdidFile(onDisk);
    for (const [index, bytes] of this.current.entries()) {
      if (!this.isEditedAt(index)) continue;
      const theirs = next.bytesAt(index);
      if (!insist && !sameBytes(theirs, this.saved[index]) && !sameBytes(theirs, bytes)) return undefined;
      try {
        next.set(index, bytes);
      } catch (error) {
        if (error instanceof UserError) return undefined;
        throw error;
      }
    }
    return next;
  }

  toBackup(): Uint8Array {
    const hex = (edids: readonly Uint8Array[]): string[] => edids.map((bytes) => toHex(bytes));
    const header: BackupHeader = { saved: hex(this.saved), current: hex(this.current) };
    return concatBytes(new TextEncoder().encode(JSON.stringify(header)), [NEWLINE], this.original);
  }

  private notesWith(index: number, bytes: Uint8Array): readonly string[] {
    if (!this.dumps[index]) throw new UserError('The file holds no EDID to change.');
    return changeEdids(this.document, this.edited(this.current.with(index, bytes))).notes;
  }

  private edited(edids: readonly Uint8Array[]): Map<Dump, Uint8Array> {
    return new Map(this.dumps.flatMap((dump, at) => (sameBytes(dump.bytes, edids[at]) ? [] : [[dump, edids[at]]])));
  }
}
