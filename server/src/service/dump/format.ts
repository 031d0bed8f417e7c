import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { TextEdit } from 'vscode-languageserver-types';
import { BLOCK_SIZE, sameBytes, type ByteRange } from '../../core/bytes';
import type { Edid } from '../../core/edid';
import { UserError } from '../../core/errors';
import type { Span, Change } from '../../core/finding';
import { applyChanges } from '../../core/formats/changes';
import type { Reading } from '../../core/formats/dump';
import { readText } from '../../core/formats/read';
import { printable } from '../../core/text';
import type { Layout } from '../settings';
import { analyze, toEdits, type PlacedEdid } from './analysis';
import { generatedComment, takeApart, type PlainDump } from './plain-dump';
import { describeNode, describeSegment, segmentsOf } from './segments';

const ROW = 16;
/** Comments line up after this many bytes. */
const BYTES_BEFORE_COMMENT = 4;

interface Line extends ByteRange {
  /** Lines that go before it: a blank one, a heading. */
  readonly above: readonly string[];
  readonly comment?: string;
}

function rowsOf({ offset, length }: ByteRange): ByteRange[] {
  return Array.from({ length: Math.ceil(length / ROW) }, (_, row) => ({
    offset: offset + row * ROW,
    length: Math.min(ROW, length - row * ROW),
  }));
}

function rowLines(edid: Edid): Line[] {
  return rowsOf(edid.root).map((row) => ({ ...row, above: row.offset && row.offset % BLOCK_SIZE === 0 ? [''] : [] }));
}

function fieldLines(edid: Edid): Line[] {
  return edid.blocks.flatMap((block) => {
    const segments = segmentsOf(block);
    const isOneLine = ({ offset, length }: ByteRange): boolean =>
      segments.some((segment) => segment.offset === offset && segment.length === length);
    const sections = [block, ...block.records].filter((record) => record.offset > 0 && !isOneLine(record));
    return segments.flatMap((segment): Line[] => {
      const heading = sections.find(({ offset }) => offset === segment.offset);
      const followsSection = sections.some(({ offset, length }) => offset + length === segment.offset);
      const above = heading
        ? ['', generatedComment(heading.offset, describeNode(heading))]
        : followsSection
          ? ['']
          : [];
      const comment = generatedComment(segment.offset, describeSegment(segment));
      return rowsOf(segment).map((row, index) => (index ? { ...row, above: [] } : { ...row, above, comment }));
    });
  });
}

function layOut(plain: PlainDump, lines: readonly Line[]): string[] {
  const cellWidth = plain.cells[0].length + 1;
  return lines.flatMap(({ offset, length, above, comment }) => {
    const within = <T>(list: readonly T[]): T[] => list.slice(offset, offset + length);
    const bytes = within(plain.cells)
      .join(' ')
      .padEnd(comment ? BYTES_BEFORE_COMMENT * cellWidth - 1 : 0);
    const comments = [...(comment ? [comment] : []), ...within(plain.commentsAfter).flat()];
    const line = [plain.offsetLabel(offset) + bytes, ...comments].join('  ');
    return [...above, ...within(plain.commentsAbove).flat(), line];
  });
}

function formatDump(text: string, placed: PlacedEdid, layout: Layout): Change {
  const plain = takeApart(text, placed.dump);
  const lines = layOut(plain, layout === 'fields' ? fieldLines(placed.edid) : rowLines(placed.edid));
  const lineEnd = /\r\n|\n|\r/.exec(text)?.[0] ?? '\n';
  return { ...plain.span, text: lines.join(lineEnd) + (plain.endsItsLine ? '' : lineEnd) };
}

function readsTheSame(before: Reading, after: Reading): boolean {
  return (
    before.isHost === after.isHost &&
    before.dumps.length === after.dumps.length &&
    before.dumps.every(
      (dump, index) => sameBytes(dump.bytes, after.dumps[index].bytes) && dump.sound === after.dumps[index].sound,
    )
  );
}

/** All text around the bytes' digits. With only this replaced, the cursor stays on its byte. */
function gapsOf({ dumps }: Reading, text: string): Span[] {
  const ends = dumps.flatMap((dump) => Array.from(dump.bytes, (_, offset) => dump.spanOf(offset).end));
  return [0, ...ends].map((start, index) => ({ start, end: index < ends.length ? ends[index] - 2 : text.length }));
}

/** Throws a UserError rather than lose a comment or change a byte. */
export function format(document: TextDocument, layout: Layout): TextEdit[] {
  const { reading, edids, isHost } = analyze(document);
  if (isHost) return [];
  const slip = reading.dumps.flatMap((dump) => dump.problems).find(({ severity }) => severity === 'error');
  if (slip)
    throw new UserError(
      `Not formatted. Mend line ${document.positionAt(slip.span.start).line + 1} first: ${printable(slip.message)}`,
    );
  const text = document.getText();
  const laidOut = applyChanges(
    text,
    edids.map((placed) => formatDump(text, placed, layout)),
  );
  const after = readText(laidOut, { dedicated: true });
  if (!readsTheSame(reading, after)) {
    throw new UserError('Not formatted: in the new layout, the file would not read as the same bytes.');
  }
  const [oldGaps, newGaps] = [gapsOf(reading, text), gapsOf(after, laidOut)];
  const changes = oldGaps.map((gap, index) => ({
    ...gap,
    text: laidOut.slice(newGaps[index].start, newGaps[index].end),
  }));
  return toEdits(
    document,
    changes.filter((change) => change.text !== text.slice(change.start, change.end)),
  );
}
