import { sameBytes } from '../../bytes';
import type { FileFinding, Span, Change } from '../../finding';
import { applyChanges } from '../changes';
import type { Run } from '../run';
import { AsciiColumn } from './ascii';
import { sizeChanges } from './code/sizes';
import { type Grid, type Row, bytesOfRows, lengthOf } from './grid';
import { type Style, digitsLike, respell, spanInWord, styleOf } from './literal';
import { resize } from './resize';
import { withSlip } from './slip';
import type { Source } from './source';

/** Writes other bytes into rows, and copies of rows, in their own style. */
export class RowWriter {
  readonly style: Style;
  readonly ascii: AsciiColumn;
  private readonly offsetStyle: Style;

  constructor(
    readonly source: Source,
    readonly grid: Grid,
  ) {
    this.style = styleOf(
      source,
      grid.rows.flatMap((row) => row.words),
    );
    this.ascii = new AsciiColumn(source, grid.rows);
    const offsets = grid.rows.map((row) => (row.offset ? source.slice(row.offset) : '')).join('');
    this.offsetStyle = {
      ...this.style,
      decimalDigits: 1,
      upper: /[a-f]/i.test(offsets) ? /[A-F]/.test(offsets) : this.style.upper,
    };
  }

  /** `bytes` may be fewer than the row has. */
  overwrite(row: Row, bytes: Uint8Array): Change[] {
    const changes: Change[] = [];
    let at = 0;
    for (const word of row.words) {
      const fresh = bytes.subarray(at, (at += word.bytes.length));
      if (fresh.length < word.bytes.length || fresh.every((byte, index) => byte === word.bytes[index])) continue;
      changes.push(respell(this.source, word, fresh, this.style));
      for (const mirror of row.mirrors ?? []) changes.push(respell(this.source, mirror, fresh, this.style));
    }
    if (!changes.length || bytes.length < row.width) return changes;
    return [...changes, ...this.ascii.changes(row, bytesOfRows([{ ...row, repeat: undefined }]), bytes)];
  }

  /** The change that moves an offset on by some bytes. */
  moved(offset: Row['offset'], by: number): Change[] {
    if (!offset) return [];
    const text = digitsLike(this.source.slice(offset), offset.value + by / offset.unit, offset.radix, this.offsetStyle);
    return [{ start: offset.start, end: offset.end, text }];
  }

  /** Lines like a row's that hold `bytes`, the first of them `distance` bytes after it. */
  linesLike(row: Row, distance: number, bytes: Uint8Array, end = row.end): string[] {
    const lines: string[] = [];
    for (let at = 0; at < bytes.length; at += row.width) {
      const changes = [
        ...this.moved(row.offset, distance + at),
        ...this.overwrite(row, bytes.subarray(at, at + row.width)),
      ];
      lines.push(this.changed({ start: row.start, end }, changes));
    }
    return lines;
  }

  /** Part of the text with changes made in it. */
  changed(span: Span, changes: readonly Change[]): string {
    const shifted = changes.map(({ start, end, text }) => ({ start: start - span.start, end: end - span.start, text }));
    return applyChanges(this.source.slice(span), shifted);
  }
}

export class GridRun implements Run {
  readonly bytes: Uint8Array;
  readonly problems: readonly FileFinding[];
  private spans: Span[] | undefined;

  constructor(
    private readonly source: Source,
    private readonly grid: Grid,
    readonly form: string,
    readonly label?: string,
  ) {
    this.bytes = bytesOfRows(grid.rows);
    this.problems = withSlip(grid, this.bytes);
  }

  spanOf(index: number): Span {
    if (!this.spans) {
      const spans: Span[] = (this.spans = []);
      for (const row of this.grid.rows) {
        for (const word of row.words) word.bytes.forEach((_, at) => spans.push(spanInWord(word, at)));
        for (let at = row.width; row.repeat && at < lengthOf(row); at++)
          spans.push({ start: row.repeat.line.end - 1, end: row.repeat.line.end });
      }
    }
    return this.spans[index];
  }

  literalOf(index: number): Span {
    const { start, end } = this.spanOf(index);
    const prefix = /(?:\b0[xbo]|\\x|&h|\$|\b\d*'[hbd]|\bx")$/i.exec(this.source.before(start, 6))?.[0] ?? '';
    return { start: start - prefix.length, end };
  }

  rewrite(bytes: Uint8Array): Change[] {
    const writer = new RowWriter(this.source, this.grid);
    const changes: Change[] = [];
    let at = 0;
    for (const row of this.grid.rows) {
      const [old, fresh] = [this.bytes, bytes].map((all) => all.subarray(at, at + lengthOf(row)));
      at += old.length;
      if (!fresh.length || sameBytes(old, fresh)) continue;
      changes.push(...writer.overwrite(row, fresh.subarray(0, row.width)));
      const stillRepeats =
        fresh.length === old.length && fresh.every((byte, index) => byte === fresh[index % row.width]);
      if (row.repeat && !stillRepeats && fresh.length > row.width) {
        const text = writer.linesLike(row, row.width, fresh.subarray(row.width)).join(this.source.lineEnd);
        changes.push({ start: row.repeat.line.start, end: row.repeat.line.end, text });
      }
    }
    if (bytes.length === this.bytes.length) return changes;
    const { rows } = this.grid;
    const span = { start: rows[0].words[0].from, end: rows[rows.length - 1].words.at(-1)?.to ?? 0 };
    const unit =
      rows[0].words[0].to - span.start > 20
        ? 1
        : rows[0].words.filter((word) => word.from === span.start).flatMap((word) => word.bytes).length;
    const resized = resize(writer, this.bytes.length, bytes);
    const sizes = this.grid.parts ? [] : sizeChanges(this.source, span, this.bytes.length / unit, bytes.length / unit);
    return [...changes, ...resized, ...sizes];
  }
}
