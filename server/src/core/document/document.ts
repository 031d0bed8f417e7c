import { BLOCK_SIZE, toHex } from '../bytes';
import { Edid } from '../edid';
import { UserError } from '../errors';
import { isError, type Change, type FileFinding } from '../finding';
import { readBinary } from '../formats/binary';
import { applyChanges } from '../formats/changes';
import type { Dump, FileReading, Reading } from '../formats/dump';
import { needsAbsentBlocks } from '../formats/overrides';
import { readFile, readText, type ReadOptions } from '../formats/read';
import { lineFinder, type LineAndColumn } from '../lines';
import { plural } from '../text';

/** A file that cannot be read, with the place in it where that is known. */
export class Unreadable extends UserError {
  constructor(
    message: string,
    readonly at?: LineAndColumn,
    readonly holdsNoEdid = false,
    /** The finding that an editor shows for it. */
    readonly finding?: string,
  ) {
    super(message);
  }
}

/**
 * A file, opened once: its EDIDs, its problems and what lies around them. It never changes; `changeEdids` gives the
 * content of the next one.
 */
export class EdidDocument implements Reading {
  readonly dumps: readonly Dump[];
  readonly problems: readonly FileFinding[];
  readonly isHost: boolean;
  /** The decoded text that spans count in; absent for a binary. */
  readonly text: string | undefined;
  private readonly reading: FileReading;
  private lines: ((position: number) => LineAndColumn) | undefined;

  /** Takes a file's bytes, or the text that an editor holds. */
  constructor(
    private readonly source: Uint8Array | string,
    private readonly options: ReadOptions = {},
  ) {
    this.reading =
      typeof source === 'string'
        ? {
            ...readText(source, options),
            text: source,
            withChanges: (changes) => new TextEncoder().encode(applyChanges(source, changes)),
          }
        : readFile(source, options);
    ({ dumps: this.dumps, problems: this.problems, isHost: this.isHost, text: this.text } = this.reading);
  }

  get content(): Uint8Array {
    return this.contentAfter([]);
  }

  /** Its EDIDs, with identical copies counted once. */
  get distinctDumps(): Dump[] {
    const seen = new Set<string>();
    return this.dumps.filter(({ bytes }) => seen.size < seen.add(toHex(bytes)).size);
  }

  /** Why each EDID that is there cannot be read. Where none is there at all, why not. */
  get failures(): Unreadable[] {
    const faults = [...this.problems, ...this.dumps.flatMap(({ problems }) => problems)].filter(isError);
    if (!this.dumps.length && !faults.length) return [new Unreadable('it holds no EDID', undefined, true)];
    return faults.map(({ code, message, span }) => {
      const at = span.end > 0 ? this.lineAndColumn(span.start) : undefined;
      return new Unreadable(message, at, !this.dumps.length && /no-edid|empty/.test(code), code);
    });
  }

  /** Nothing for a binary. */
  lineAndColumn(position: number): LineAndColumn | undefined {
    return this.text === undefined ? undefined : (this.lines ??= lineFinder(this.text))(position);
  }

  /** All of its EDIDs, or the one with that index. */
  chosen(index: number | undefined): readonly Dump[] {
    if (index === undefined) return this.dumps;
    if (this.dumps[index]) return [this.dumps[index]];
    throw new UserError(`index ${index} is past its ${plural(this.dumps.length, 'EDID')}; the first is 0`);
  }

  /** For work on one EDID. `how` says how the user picks one. */
  only(index: number | undefined, how: string): Dump {
    const dumps = index === undefined ? this.distinctDumps : this.chosen(index);
    if (dumps.length === 1) return dumps[0];
    if (!dumps.length) throw this.failures[0];
    throw new UserError(`it holds ${this.dumps.length} EDIDs; pick one with ${how} 0 to ${this.dumps.length - 1}`);
  }

  /** The file's bytes after some changes, in its own encoding. Changes to an EDID come from `changeEdids`. */
  contentAfter(changes: readonly Change[]): Uint8Array {
    return changes.length || typeof this.source === 'string' ? this.reading.withChanges(changes) : this.source;
  }

  /** What it would hold after some changes. A lone binary is still the EDID, whatever is typed over its header. */
  readingAfter(changes: readonly Change[]): Reading {
    if (this.text !== undefined) return readText(applyChanges(this.text, changes), this.options);
    return readBinary(this.contentAfter(changes), Boolean(this.options.dedicated) || this.dumps[0]?.span.start === 0);
  }
}

export function edidOf({ bytes, absentBlocks }: Dump): Edid {
  return new Edid(bytes, absentBlocks);
}

/** For work that a partial override cannot answer. */
export function wholeBytes({ bytes, absentBlocks }: Pick<Dump, 'bytes' | 'absentBlocks'>): Uint8Array {
  if (absentBlocks?.length) throw needsAbsentBlocks(absentBlocks);
  return bytes;
}

/** The zeros that stand for an override's absent blocks must not pass for the display's bytes. */
export function withoutGaps(dump: Dump): Dump {
  if (dump.absentBlocks?.some((block) => block * BLOCK_SIZE < dump.bytes.length)) wholeBytes(dump);
  return dump;
}
