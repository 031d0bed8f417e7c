import type { Change } from '../../finding';
import { type Row, bytesOfRows } from './grid';
import type { Source } from './source';

/** The column that shows each row's bytes as characters. */
export class AsciiColumn {
  /** What the tool prints for bytes that it cannot show. i2cdump has one mark for 00 and FF and another for the rest. */
  private readonly marks = new Map<number, string>();
  private otherMark = '.';
  private showsLatin1 = false;
  private readonly places = new Map<Row, number[]>();

  constructor(
    private readonly source: Source,
    rows: readonly Row[],
  ) {
    for (const row of rows) {
      const bytes = bytesOfRows([{ ...row, repeat: undefined }]);
      const places = row.width > 1 && row.width <= 64 ? this.find(row, bytes) : undefined;
      if (!places) continue;
      this.places.set(row, places);
      places.forEach((place, at) => place < row.end && this.learn(bytes[at], source.text[place]));
    }
    // A comment that happens to fit is no such column.
    if (this.places.size < rows.length * 0.75) this.places.clear();
  }

  get exists(): boolean {
    return this.places.size > 0;
  }

  /** The changes that make a row show other bytes. */
  changes(row: Row, old: Uint8Array, bytes: Uint8Array): Change[] {
    const places = this.places.get(row) ?? [];
    const changes: Change[] = [];
    let lost = '';
    places.forEach((start, at) => {
      if (start >= row.end) lost += this.characterFor(bytes[at]);
      else if (old[at] !== bytes[at]) changes.push({ start, end: start + 1, text: this.characterFor(bytes[at]) });
    });
    // Spaces at the end of the line may have been trimmed.
    return lost.trim() ? [...changes, { start: row.end, end: row.end, text: lost.trimEnd() }] : changes;
  }

  private characterFor(byte: number): string {
    if ((byte >= 0x20 && byte < 0x7f) || (this.showsLatin1 && byte > 0xa0)) return String.fromCharCode(byte);
    return this.marks.get(byte) ?? this.otherMark;
  }

  private learn(byte: number, character: string): void {
    if (byte >= 0x20 && byte < 0x7f) return;
    if (character.charCodeAt(0) === byte) this.showsLatin1 ||= byte > 0xa0;
    else if (byte === 0 || byte === 0xff) this.marks.set(byte, character);
    else if (character !== ' ') this.otherMark = character;
  }

  private find(row: Row, bytes: Uint8Array): number[] | undefined {
    const { text } = this.source;
    const after = row.words[row.words.length - 1].to;
    if (row.end - after > row.width * 4 + 40) return undefined;
    const shows = (byte: number, place: number): boolean => {
      if (place >= row.end) return byte === 0x20;
      const isPrintable = byte >= 0x20 && byte < 0x7f;
      return isPrintable
        ? text.charCodeAt(place) === byte || (text[place] === '.' && !/\w/.test(String.fromCharCode(byte)))
        : !/[\w |<>/*│┊]/.test(text[place]);
    };
    const end = after + text.slice(after, row.end).trimEnd().length;
    // Some tools split the column in halves.
    for (const gap of [0, 1]) {
      for (let start = after + 1; start < row.end; start++) {
        const places = Array.from(bytes, (_, at) => start + at + (at >= 8 ? gap : 0));
        if (places.every((place, at) => shows(bytes[at], place)) && places[places.length - 1] >= end - 5) return places;
      }
    }
    return undefined;
  }
}
