import { BLOCK_SIZE } from '../../bytes';
import type { Span, Change } from '../../finding';
import { refuseResize } from './code/sizes';
import { type Row, lengthOf, usualWidth } from './grid';
import type { RowWriter } from './grid-run';
import { LONGEST_LEAD } from './lead';
import { type Word, literalsIn, spell } from './literal';
import { type Source, withoutComments } from './source';

/** The number of a block in a Windows override, as an INF line or a registry value has it, or in an XML tag. */
const BLOCK_KEY = /(?<=EDID_OVERRIDE"?\s*,\s*"?)\d+|(?<=^\W*")\d+(?="=hex)|(?<=<\/?BLOCK)\d+(?=>)/gi;
const INDEX = /\[\w+\] ?<?=|\d ?=>/;
/** What leads up to a byte that is one entry of a table or of a `case`. */
const ENTRY = /[{(][^})]*,\s*$|(?::|=>)\s*\w+\s*<=\s*$|'[hbd]\w+\s*:\s*\w+\s*=\s*$/;
const CONDITION = /^[\s>+]*[#`][ \t]*(?:if|el|endif)/m;
const CLOSING_TAG = /<\/BLOCK\d+>/iy;

function lastWord(row: Row): Word {
  return row.words[row.words.length - 1];
}

/** The changes that add bytes at the end of some rows or remove them there. */
export function resize(writer: RowWriter, oldLength: number, bytes: Uint8Array): Change[] {
  const { grid, source } = writer;
  const { rows } = grid;
  const reason = grid.fixed ?? whyFixed(source, rows, oldLength, bytes.length);
  if (reason) refuseResize(reason);
  const blocks = keyedBlocks(source, rows, oldLength);
  if (grid.parts && !blocks && !rows[0].offset) refuseResize('each block is a statement of its own');
  const endOffset = writer.moved(grid.endOffset, bytes.length - oldLength);
  if (bytes.length < oldLength) return [removeFrom(writer, bytes.length), ...endOffset];
  const added = bytes.subarray(oldLength);
  if (blocks) return [addKeyedBlocks(writer, blocks, added)];
  const { words } = rows[0];
  if (words.length > 1 && INDEX.test(source.text.slice(words[0].to, words[1].from)))
    refuseResize('each byte has an index of its own');
  const last = rows[rows.length - 1];
  const { to } = lastWord(last);
  const endsInList = /^[\s,]*[\]})>]/.test(
    withoutComments(source.text.slice(to, Math.min(last.end, to + LONGEST_LEAD) + 200)),
  );
  const hasColumns = last.offset || rows[0].mirrors?.length || (writer.ascii.exists && !endsInList);
  return [hasColumns ? addLines(writer, oldLength, added) : addWords(writer, added), ...endOffset];
}

/** What the text around some rows has against another length. */
function whyFixed(source: Source, rows: readonly Row[], oldLength: number, length: number): string | undefined {
  const [first, last] = [rows[0].words[0], lastWord(rows[rows.length - 1])];
  const lead = withoutComments(source.before(first.from, Math.min(first.from - rows[0].start, LONGEST_LEAD)));
  if (rows[0].width === 1 && ENTRY.test(lead)) return 'each byte is an entry of a table';
  if (length > 256 && oldLength <= 256 && isRegisterScript(source, rows[0])) return 'its addresses have 8 bits';
  if (first.from === last.from && /^\d+'/.test(source.text.slice(first.from, first.start)))
    return 'the bytes are one number of a stated width';
  if (CONDITION.test(source.text.slice(first.from, last.to))) return 'some of its bytes are under a condition';
  return length > oldLength && isAddressTaken(source, first, oldLength, length)
    ? 'the memory holds other data after the EDID'
    : undefined;
}

/** A byte a line, whose address of two hex digits does not open the line as a table's does. */
function isRegisterScript(source: Source, { start, width, offset, mirrors }: Row): boolean {
  if (width > 1 || mirrors?.length || offset?.radix !== 16 || offset.end - offset.start !== 2) return false;
  return literalsIn(source, { start, end: offset.start }).some(({ end }) => end < offset.start);
}

function addressesIn(text: string): { at: number; address: number }[] {
  const found = text.matchAll(/(?<!\S)@([\da-f]+)\b/gi);
  return Array.from(found, ({ 1: digits, index }) => ({ at: index, address: parseInt(digits, 16) }));
}

/** Whether an `@80` of a memory file puts something where the EDID would grow. */
function isAddressTaken(source: Source, first: Word, oldLength: number, length: number): boolean {
  const addresses = source.once(addressesIn);
  const base = addresses.findLast(({ at }) => at < first.from)?.address ?? 0;
  const size = first.radix === 16 ? Math.ceil((first.to - first.from) / 2) : first.bytes.length;
  return addresses.some(({ address }) => address >= base + oldLength / size && address < base + length / size);
}

/** What follows a row's digits on its line, without a comment. */
function tailOf(source: Source, row: Row): string {
  const { end, to } = lastWord(row);
  return (
    source.text.slice(end, to) + withoutComments(source.text.slice(to, Math.min(row.end, to + LONGEST_LEAD)))
  ).trimEnd();
}

function withoutNumbers(text: string): string {
  return text.replace(/\d+/g, '');
}

function removeFrom({ source, grid: { rows }, ascii }: RowWriter, length: number): Change {
  const last = rows[rows.length - 1];
  let at = 0;
  const row = rows.find((candidate) => (at += lengthOf(candidate)) >= length) ?? last;
  const kept = length - (at - lengthOf(row));
  const hasColumns = last.offset !== undefined || ascii.exists;
  const [tail, lastTail] = [row, last].map((other) => tailOf(source, other));
  const isLastOfList = lastTail.endsWith(',') !== tail.endsWith(',') && !ascii.exists;
  if (kept % row.width === 0 && (hasColumns ? !isLastOfList : withoutNumbers(tail) === withoutNumbers(lastTail))) {
    const start = row.repeat && kept > row.width ? row.repeat.line.end : row.end;
    return { start, end: last.repeat?.line.end ?? last.end, text: '' };
  }
  if (hasColumns || row.repeat || last.repeat) refuseResize('a row would have to be cut');
  let count = 0;
  const word = row.words.find((candidate) => (count += candidate.bytes.length) >= kept) ?? lastWord(row);
  const [start, end] =
    word.to === lastWord(last).to || word.to - word.end > 20 || /^[\da-f]/i.test(source.text[word.end])
      ? [word.end, lastWord(last).end]
      : [word.to, lastWord(last).to];
  return { start, end, text: '' };
}

function addLines(writer: RowWriter, oldLength: number, added: Uint8Array): Change {
  const { source, grid } = writer;
  const last = grid.rows[grid.rows.length - 1];
  // A table's shortest row has no description, which would be wrong for a new byte.
  const candidates = grid.rows.slice(-BLOCK_SIZE / 2).filter((row) => row.width === last.width);
  const prose = (row: Row): number => source.slice(row).replace(/[\da-f\W]/gi, '').length;
  const model = last.width > 1 ? last : candidates.reduce((best, row) => (prose(row) < prose(best) ? row : best), last);
  if (added.length % last.width || last.width !== grid.rows[0].width)
    refuseResize('its rows do not end where its blocks do');
  const before = grid.rows.at(-2);
  if (before && !writer.ascii.exists && tailOf(source, before).endsWith(',') !== tailOf(source, last).endsWith(','))
    refuseResize('its last row ends a list');
  let distance = oldLength;
  for (const row of grid.rows.slice(0, grid.rows.indexOf(model))) distance -= lengthOf(row);
  const end = writer.ascii.exists || last.width === 1 ? model.end : lastWord(model).end + tailOf(source, model).length;
  const start = last.repeat?.line.end ?? last.end;
  return {
    start,
    end: start,
    text: writer
      .linesLike(model, distance, added, end)
      .map((line) => source.lineEnd + line)
      .join(''),
  };
}

function addWords({ source, grid: { rows }, style }: RowWriter, added: Uint8Array): Change {
  const last = rows[rows.length - 1];
  if (last.repeat) refuseResize('it ends with a repeat');
  const usual = usualWidth(rows);
  const isPlain = (row: Row): boolean => row.words.every((word) => word.radix === row.words[0].radix && word.radix > 0);
  const index = rows.findLastIndex((row, at) => row.width === usual && isPlain(row) && (at > 0 || rows.length < 3));
  const model = rows.at(index) ?? last;
  const between = (before: Word, after: Word): string =>
    source.text.slice(before.end, Math.min(before.to, after.start)) +
    (before.to < after.from ? withoutComments(source.text.slice(before.to, after.from)) : '') +
    (before.from < after.from ? source.text.slice(after.from, after.start) : '');
  const gaps = model.words.map((word, at) => between(model.words.at(at - 1) ?? word, word));

  // What leads from one row to the next is taken from the second, since the first may open the list.
  const tail = rows.length > 1 ? tailOf(source, rows[rows.length - 2]) : '';
  const first = (index > 0 ? model : last).words[0];
  const leadAt = countingLead(source, rows, index > 0 ? index : rows.length - 1);
  let rowCount = rows.length;
  const nextRow = (): string => tail + source.lineEnd + leadAt(rowCount++) + source.text.slice(first.from, first.start);
  const endsLine =
    rows.length > 1 &&
    tailOf(source, last) === tail &&
    (BLOCK_SIZE % usual === 0 || last.end > lastWord(last).to + tail.length);

  let text = '';
  let column = endsLine || last.width > usual ? 0 : last.words.length % model.words.length;
  for (let at = 0; at < added.length; column = (column + 1) % model.words.length) {
    const word = model.words[column];
    const digits = spell(source, word, added.subarray(at, at + word.bytes.length), style);
    const usualGap = column ? gaps[column] : rows.length > 1 ? nextRow() : (gaps.at(-1) ?? '');
    const gap =
      style.cast?.before && added[at] > 127 && !usualGap.includes(style.cast.before)
        ? usualGap.replace(/(?:0x)?$/i, `${style.cast.before}$&`)
        : usualGap;
    const bare = gap.replace(/ +$/, (spaces) => (/[,\r\n]/.test(gap) ? '' : spaces[0]));
    text += style.rightAligned
      ? bare + digits.padStart(gap.length - bare.length + word.end - word.start)
      : gap + digits;
    at += word.bytes.length;
  }
  const start = endsLine ? last.end : lastWord(last).end;
  return { start, end: start, text: endsLine ? text.slice(tail.length) + tail : text };
}

/** The lead of a new row, like that of row `model`. A number that counts the rows, as in `INIT_03`, counts on. */
function countingLead(source: Source, rows: readonly Row[], model: number): (index: number) => string {
  const leads = rows.map((row) =>
    source.text.slice(row.start, Math.min(row.words[0].from, row.start + LONGEST_LEAD)).replace(/\/\*.*?\*\/ ?/g, ''),
  );
  for (const [radix, pattern] of [
    [10, /\d+/g],
    [16, /(?<![a-wyz\d])[\da-f]+\b/gi],
  ] as const) {
    // The lines of a block RAM count in hex, which the first ten do not show.
    if (radix === 10 && leads[model].includes('INIT_')) continue;
    const numbers = leads.map((lead) => [...lead.matchAll(pattern)]);
    for (const [column, { 0: digits, index: at }] of numbers[model].entries()) {
      const values = numbers.map((found) => parseInt(found.at(column)?.[0] ?? '', radix));
      const step = values[1] - values[0];
      if (rows.length < 3 || (step !== 1 && step !== rows[0].width)) continue;
      if (!values.every((value, index) => value === values[0] + index * step)) continue;
      const width = Math.min(...numbers.map((found) => found[column][0].length));
      const [before, after] = [leads[model].slice(0, at), leads[model].slice(at + digits.length)];
      return (index) => {
        const number = (values[0] + index * step).toString(radix).padStart(width, '0');
        return before + (/[a-f]/.test(digits) ? number : number.toUpperCase()) + after;
      };
    }
  }
  return () => leads[model];
}

/** The rows of the last block, where each block is a value under its number. */
function keyedBlocks(source: Source, rows: readonly Row[], length: number): readonly Row[] | undefined {
  let at = 0;
  const index = rows.findIndex((row) => (at += row.width) > length - BLOCK_SIZE);
  return source.text.slice(rows[index].start, rows[index].words[0].from).search(BLOCK_KEY) >= 0
    ? rows.slice(index)
    : undefined;
}

function addKeyedBlocks(writer: RowWriter, rows: readonly Row[], added: Uint8Array): Change {
  const last = rows[rows.length - 1];
  const span: Span = { start: rows[0].start, end: writer.source.skip(CLOSING_TAG, lastWord(last).to) };
  let text = '';
  for (let block = 0; block * BLOCK_SIZE < added.length; block++) {
    let at = block * BLOCK_SIZE;
    const changes = rows.flatMap((row) => writer.overwrite(row, added.subarray(at, (at += row.width))));
    text +=
      writer.source.lineEnd +
      writer.changed(span, changes).replace(BLOCK_KEY, (key) => String(Number(key) + block + 1));
  }
  const start = span.end > lastWord(last).to ? span.end : last.end;
  return { start, end: start, text };
}
