import { concatBytes, fromHex, isBinaryEdid, sameBytes, toHex, UserError } from '../../../server/src/shared';
import { readFile, type Dump, type FileReading } from '../../../server/src/shared/document';

const NEWLINE = 0x0a;

interface BackupHeader {
  readonly saved: readonly string[];
  readonly current: readonly string[];
}

/**
 * A file and the edited bytes of its EDIDs. Its content is always the file as it was read plus the smallest changes,
 * so undoing every edit gives back the very same file, and bytes that no longer look like an EDID can still be saved.
 */
export class EdidFile {
  readonly reading: FileReading;
  /** Each EDID as the editor shows it. */
  private current: Uint8Array[];
  /** Each EDID as the disk holds it. */
  private saved: Uint8Array[];
  private written: Uint8Array;

  constructor(private readonly original: Uint8Array) {
    const reading = readFile(original);
    // A binary that is cut short still has bytes to explain.
    this.reading = !reading.dumps.length && isBinaryEdid(original) ? readFile(original, { dedicated: true }) : reading;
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
    return this.reading.dumps;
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

  /** Throws a UserError, and changes nothing, where the file's form cannot take the bytes. */
  set(index: number, bytes: Uint8Array): void {
    const dump = this.dumps.at(index);
    if (!dump) throw new UserError('The file holds no EDID to change.');
    dump.rewrite(bytes);
    this.current[index] = bytes;
  }

  /** The file's content now, and a way to note that just this has reached the disk. */
  snapshot(): { content: Uint8Array; markSaved(): void } {
    const edids = [...this.current];
    const changes = this.dumps.flatMap((dump, at) => (sameBytes(dump.bytes, edids[at]) ? [] : dump.rewrite(edids[at])));
    const content = changes.length ? this.reading.withChanges(changes) : this.original;
    return {
      content,
      markSaved: () => {
        this.saved = edids;
        this.written = content;
      },
    };
  }

  /** For Save As. A hex dump that is named `.bin` would be taken for the bytes, so it becomes them. */
  contentNamed(name: string): Uint8Array {
    const isLoneDump = !this.reading.isHost && this.dumps.length === 1 && this.dumps[0].sound;
    const wantsBytes = /\.bin$/i.test(name) && this.reading.text !== undefined && isLoneDump;
    return wantsBytes ? this.bytesAt(0) : this.snapshot().content;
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
}
