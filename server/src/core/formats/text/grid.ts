import type { FileFinding, Span } from '../../finding';
import { MAX_EDID_BYTES } from '../extent';
import type { Word } from './literal';

/** An EDID that starts in the first half of this is read whole. */
export const MOST_RUN_BYTES = MAX_EDID_BYTES * 2;

/** The bytes of one line. Its span is the line's. */
export interface Row extends Span {
  readonly words: readonly Word[];
  /** How many bytes the words hold. */
  readonly width: number;
  /** Its offset column, once that is known. */
  offset?: Offset;
  /** Other columns with the same byte: binary, decimal. */
  readonly mirrors?: readonly Word[];
  /** A line with `*` after it, and how many more times that stands for the row. */
  repeat?: { readonly line: Span; count: number };
}

export interface Offset extends Span {
  readonly radix: number;
  readonly value: number;
  /** Bytes for each step of its value. */
  readonly unit: number;
}

/** Rows of text that hold one run of bytes. */
export interface Grid {
  readonly rows: Row[];
  readonly problems: FileFinding[];
  /** A last line with nothing but the total length. */
  endOffset?: Offset;
  /** The rows at which another statement or value takes the bytes up again. */
  parts?: number[];
  /** Why it can neither grow nor shrink, if so. */
  readonly fixed?: string;
  /** Reading stopped at the limit, not at the end of the dump. */
  readonly cut?: boolean;
  /** The rows are uneven because they were wrapped. */
  readonly wraps?: true;
}

export function widthOf(words: readonly Word[]): number {
  return words.reduce((sum, word) => sum + word.bytes.length, 0);
}

export function rowOf(line: Span, words: readonly Word[]): Row {
  return { start: line.start, end: line.end, words, width: widthOf(words) };
}

/** The width of the rows that hold most of the bytes. */
export function usualWidth(rows: readonly Row[]): number {
  const bytesByWidth = new Map<number, number>();
  for (const { width } of rows) bytesByWidth.set(width, (bytesByWidth.get(width) ?? 0) + width);
  return [...bytesByWidth].sort((a, b) => b[1] - a[1])[0][0];
}

/** With its repeats. */
export function lengthOf(row: Row): number {
  return row.width * (1 + (row.repeat?.count ?? 0));
}

export function bytesOfRows(rows: readonly Row[]): Uint8Array {
  const bytes = new Uint8Array(rows.reduce((sum, row) => sum + lengthOf(row), 0));
  let at = 0;
  for (const row of rows) {
    for (let pass = row.repeat?.count ?? 0; pass >= 0; pass--) {
      for (const word of row.words) {
        for (let index = 0; index < word.bytes.length; index++) bytes[at++] = word.bytes[index];
      }
    }
  }
  return bytes;
}
