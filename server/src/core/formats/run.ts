import { BLOCK_SIZE, blockAt, concatBytes, copyOf, hex, isFilledWith } from '../bytes';
import { headerMatches } from '../damage';
import { UserError } from '../errors';
import { type FileFinding, isError, type Span, type Change } from '../finding';
import { plural } from '../text';
import { WIDEST_WORD, type Dump } from './dump';
import { isBlank, originalOf, type Extent } from './extent';
import { problem } from './problems';
import { HEX_DUMP, SOURCE_FORMS } from './text/describe';

const ECHO_NOTE =
  'The blocks after the EDID repeat it, and were changed alike. Linux rejects such a file as an override; "-o NAME.bin" writes one that it takes.';

/** Bytes that follow one another in a file, whatever they mean. Every reader gives runs, and dumps are cut from them. */
export interface Run {
  readonly form: string;
  readonly label?: string;
  readonly bytes: Uint8Array;
  readonly problems: readonly FileFinding[];
  /** Lines cannot be added or removed. */
  readonly isFixedLength?: boolean;
  /** Why no EDID in it may grow, even into blank space. */
  readonly noGrowth?: string;
  spanOf(index: number): Span;
  /** A byte's span with what marks its radix, such as `0x`. */
  literalOf?(index: number): Span;
  /** The changes after which the run holds `bytes`. It grows or shrinks at its end. */
  rewrite(bytes: Uint8Array): Change[];
}

export class RunDump implements Dump {
  readonly bytes: Uint8Array;
  readonly problems: FileFinding[];
  readonly sound: boolean;

  constructor(
    readonly run: Run,
    readonly extent: Extent,
    problems: readonly FileFinding[],
    halfTyped = false,
  ) {
    const { start, end, spareEnd, embedded } = extent;
    this.bytes = copyOf(run.bytes.subarray(start, end));
    this.problems = [...problems];
    this.sound = !halfTyped && !problems.some(isError);
    if (start === 0 && embedded) {
      const message = `The EDID ends after ${end} bytes. What follows (${plural(run.bytes.length - end, 'byte')}) is the file's own, and is left alone.`;
      this.problems.push(problem('dump/other-data', message, this.spanBetween(end, end + 1)));
    } else if (spareEnd > end && !embedded) {
      const blocks = plural(Math.ceil((spareEnd - end) / BLOCK_SIZE), 'blank or repeated block');
      const message = `Ignored ${blocks} after the EDID's ${end - start} bytes, as the rest of the EEPROM. They stay in the file.`;
      this.problems.push(problem('dump/ignored-blocks', message, this.spanBetween(end, spareEnd)));
    }
    // Lesser damage leaves no doubt of the start, and `edid/header` tells of it.
    if (end - start >= BLOCK_SIZE && headerMatches(this.bytes) < 6) {
      const message = 'The header is damaged. The EDID is assumed to start here.';
      this.problems.push(problem('dump/assumed', message, this.spanBetween(start, start + 8)));
    }
  }

  get spare(): Uint8Array {
    return this.run.bytes.subarray(this.extent.end, this.extent.spareEnd);
  }

  get form(): string {
    return this.run.form;
  }

  get label(): string | undefined {
    return this.run.label;
  }

  get span(): Span {
    return this.spanBetween(this.extent.start, this.extent.end);
  }

  spanOf(offset: number): Span {
    const { start, end } = this.run.spanOf(this.extent.start + Math.max(0, Math.min(offset, this.bytes.length - 1)));
    return { start, end };
  }

  offsetAt(position: number): number | undefined {
    let [low, high] = [0, this.bytes.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.run.spanOf(this.extent.start + middle).start <= position) low = middle;
      else high = middle;
    }
    // Bisection finds the place wherever the rows are in order, which records need not be.
    return this.offsetAmong(position, low - WIDEST_WORD, low + WIDEST_WORD) ?? this.offsetAmong(position, 0, Infinity);
  }

  rewrite(bytes: Uint8Array): Change[] {
    return rewriteDumps(new Map([[this, bytes]])).changes;
  }

  private literalOf(offset: number): Span {
    const index = this.extent.start + offset;
    return this.run.literalOf?.(index) ?? this.run.spanOf(index);
  }

  private offsetAmong(position: number, from: number, to: number): number | undefined {
    for (let offset = Math.max(0, from); offset < Math.min(to, this.bytes.length); offset++) {
      const { start, end } = this.literalOf(offset);
      if (position >= start && position < end) return offset;
    }
    return undefined;
  }

  /** What is to stand in the run from this EDID's start to the end of its spare blocks. */
  areaWith(bytes: Uint8Array, notes: string[]): Uint8Array {
    const { bytes: all, form, isFixedLength, noGrowth } = this.run;
    const { start, end, spareEnd, embedded } = this.extent;
    const [growth, room] = [bytes.length - this.bytes.length, spareEnd - start];
    // Only a listing has no addresses that something else may rely on.
    const isPinned = embedded || (spareEnd < all.length && form !== HEX_DUMP);
    const instead = 'Convert the EDID to a file of its own and change that.';
    if (growth && isFixedLength && (spareEnd === end || bytes.length > room))
      throw new UserError(`The number of blocks cannot change in a ${form}.`);
    if (growth > 0 && noGrowth) throw new UserError(noGrowth);
    if (isPinned && bytes.length > room) {
      throw new UserError(
        `The EDID would grow to ${bytes.length} bytes, but other data follows after ${room}. ${instead}`,
      );
    }
    if (growth && !isPinned && (SOURCE_FORMS.test(form) || form === 'memory file'))
      notes.push(`The EDID now has ${bytes.length} bytes, not ${this.bytes.length}. Check the code that uses it.`);
    if (!isPinned && spareEnd === end) return bytes;

    const area = new Uint8Array(Math.max(room, bytes.length));
    const filler = spareEnd > end && isFilledWith(blockAt(all, end), 0) ? 0 : 0xff;
    area.fill(filler).set(this.spare, end - start);
    if (growth > 0) notes.push(`The EDID grew into ${Math.min(growth, spareEnd - end)} spare bytes that followed it.`);
    if (growth < 0) notes.push(`The ${-growth} bytes that the EDID no longer fills were set to ${hex(filler)}.`);
    // A repeat follows its original, or it would turn into a block of the EDID or into a second EDID.
    for (let at = end; at < spareEnd; at += BLOCK_SIZE) {
      if (isBlank(blockAt(all, at))) continue;
      const original = blockAt(bytes, originalOf(all, at, start, end) - start);
      area.fill(0xff, at - start, at - start + BLOCK_SIZE).set(original, at - start);
      if (at - start >= bytes.length) notes.push(ECHO_NOTE);
    }
    area.set(bytes);
    return area;
  }

  private spanBetween(start: number, end: number): Span {
    const span = { start: this.run.spanOf(start).start, end: 0 };
    for (let step = 0; step < Math.min(WIDEST_WORD, end - start); step++) {
      span.start = Math.min(span.start, this.run.spanOf(start + step).start);
      span.end = Math.max(span.end, this.run.spanOf(end - 1 - step).end);
    }
    return span;
  }
}

/** The changes that put other bytes into some dumps. Each run is rewritten once, however many EDIDs it holds. */
export function rewriteDumps(edited: ReadonlyMap<Dump, Uint8Array>): { changes: Change[]; notes: string[] } {
  const notes: string[] = [];
  const changes: Change[][] = [];
  const areas = new Map<Run, (Extent & { area: Uint8Array })[]>();
  for (const [dump, bytes] of edited) {
    if (dump instanceof RunDump) {
      const ofRun = areas.get(dump.run) ?? [];
      ofRun.push({ ...dump.extent, area: dump.areaWith(bytes, notes) });
      areas.set(dump.run, ofRun);
    } else changes.push(dump.rewrite(bytes));
  }
  for (const [run, ofRun] of areas) {
    ofRun.sort((a, b) => a.start - b.start);
    const parts = ofRun.flatMap(({ spareEnd, area }, at) => [area, run.bytes.subarray(spareEnd, ofRun[at + 1]?.start)]);
    changes.push(run.rewrite(concatBytes(run.bytes.subarray(0, ofRun[0].start), ...parts)));
  }
  return { changes: changes.flat(), notes };
}

/** A run that keeps only its bytes until their places are asked for. */
export function lazyRun(known: Pick<Run, 'form' | 'label' | 'bytes' | 'problems'>, read: () => Run): Run {
  let run: Run | undefined;
  return {
    form: known.form,
    label: known.label,
    bytes: known.bytes,
    problems: known.problems,
    spanOf: (index) => (run ??= read()).spanOf(index),
    literalOf: (index) => (run ??= read()).literalOf?.(index) ?? run.spanOf(index),
    rewrite: (bytes) => (run ??= read()).rewrite(bytes),
  };
}
