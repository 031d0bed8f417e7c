import { BLOCK_SIZE, concatBytes, copyOf, sameBytes } from '../bytes';
import { UserError } from '../errors';
import { type FileFinding, isError, type Span, type Change } from '../finding';
import { plural } from '../text';
import { WIDEST_WORD, type Dump } from './dump';
import { type Extent, MAX_EDID_BYTES, blockAt, headerMatches, isBlank, originalOf } from './extent';
import { problem } from './problems';

/** Bytes that follow one another in a file, whatever they mean. Every reader gives runs, and dumps are cut from them. */
export interface Run {
  readonly form: string;
  readonly label?: string;
  readonly bytes: Uint8Array;
  readonly problems: readonly FileFinding[];
  /** Lines cannot be added or removed. */
  readonly isFixedLength?: boolean;
  spanOf(index: number): Span;
  /** The changes after which the run holds `bytes`. It grows or shrinks at its end. */
  rewrite(bytes: Uint8Array): Change[];
}

/** Gives the dumps of the file as it would be after some changes. */
export type ReadBack = (changes: readonly Change[]) => readonly Dump[];

export class RunDump implements Dump {
  readonly bytes: Uint8Array;
  readonly problems: FileFinding[];
  readonly sound: boolean;

  constructor(
    private readonly run: Run,
    private readonly extent: Extent,
    private readonly readBack: ReadBack,
    problems: readonly FileFinding[],
    halfTyped = false,
  ) {
    const { start, end, spareEnd, embedded } = extent;
    this.bytes = copyOf(run.bytes.subarray(start, end));
    this.problems = [...problems];
    this.sound = !halfTyped && !problems.some(isError);
    if (spareEnd > end && !embedded) {
      const blocks = plural(Math.ceil((spareEnd - end) / BLOCK_SIZE), 'blank or repeated block');
      const message = `Ignored ${blocks} after the EDID's ${end - start} bytes, as the rest of the EEPROM. They stay in the file.`;
      this.problems.push(problem('dump/ignored-blocks', message, this.spanBetween(end, spareEnd)));
    }
    if (end - start >= BLOCK_SIZE && headerMatches(this.bytes) < 8) {
      const message = 'The header is damaged. The EDID is assumed to start here.';
      this.problems.push(problem('dump/assumed', message, this.spanBetween(start, start + 8)));
    }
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
    if (sameBytes(bytes, this.bytes)) return [];
    if (bytes.length > MAX_EDID_BYTES) throw new UserError('An EDID cannot have more than 256 blocks.');
    const whole = this.runWith(bytes);
    if (this.run.isFixedLength && whole.length !== this.run.bytes.length) {
      throw new UserError(`The number of blocks cannot change in a ${this.form}.`);
    }
    const changes = this.run.rewrite(whole);
    // A changed extension count may move the end of the EDID within the same bytes.
    const holdsThem = (dump: Dump): boolean => {
      const [shorter, longer] = [dump.bytes, bytes].sort((a, b) => a.length - b.length);
      const rest = longer.subarray(shorter.length);
      const onlySpare = rest.every(
        (_, at) =>
          at % BLOCK_SIZE ||
          isBlank(blockAt(rest, at)) ||
          originalOf(longer, shorter.length + at, 0, shorter.length) >= 0,
      );
      return (
        sameBytes(shorter, longer.subarray(0, shorter.length)) && (onlySpare || bytes.length === this.bytes.length)
      );
    };
    if (!this.readBack(changes).some(holdsThem)) {
      throw new UserError(
        `The change would not read back from this ${this.form}. Convert the EDID to a file of its own and change that.`,
      );
    }
    return changes;
  }

  private offsetAmong(position: number, from: number, to: number): number | undefined {
    for (let offset = Math.max(0, from); offset < Math.min(to, this.bytes.length); offset++) {
      const { start, end } = this.run.spanOf(this.extent.start + offset);
      if (position >= start && position < end) return offset;
    }
    return undefined;
  }

  /** The whole run with other bytes in place of this EDID's. */
  private runWith(bytes: Uint8Array): Uint8Array {
    const all = this.run.bytes;
    const { start, end, spareEnd, embedded } = this.extent;
    const before = all.subarray(0, start);
    if (!embedded && spareEnd === end) return concatBytes(before, bytes, all.subarray(end));

    const room = spareEnd - start;
    if (embedded && bytes.length > room) {
      throw new UserError(
        `The EDID would grow to ${bytes.length} bytes, but the image around it has room for ${room}.`,
      );
    }
    const area = new Uint8Array(Math.max(room, bytes.length));
    area
      .fill(spareEnd > end && all[end] === 0 && all[end + 1] === 0 ? 0 : 0xff)
      .set(all.subarray(end, spareEnd), end - start);
    // A repeat follows its original, or it would turn into a block of the EDID or into a second EDID.
    for (let at = end; at < spareEnd; at += BLOCK_SIZE) {
      if (isBlank(blockAt(all, at))) continue;
      const original = blockAt(bytes, originalOf(all, at, start, end) - start);
      area.fill(0xff, at - start, at - start + BLOCK_SIZE).set(original, at - start);
    }
    area.set(bytes);
    return concatBytes(before, area, all.subarray(spareEnd));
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

/** A run that keeps only its bytes until their places are asked for. */
export function lazyRun(known: Pick<Run, 'form' | 'label' | 'bytes' | 'problems'>, read: () => Run): Run {
  let run: Run | undefined;
  return {
    form: known.form,
    label: known.label,
    bytes: known.bytes,
    problems: known.problems,
    spanOf: (index) => (run ??= read()).spanOf(index),
    rewrite: (bytes) => (run ??= read()).rewrite(bytes),
  };
}
