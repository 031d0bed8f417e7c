import { BLOCK_SIZE, EDID_HEADER, hex } from '../bytes';
import { EXTENSION_COUNT_OFFSET } from '../extension-count';
import { listed, printable } from '../text';
import { tableLinesOf } from './edid-lines';
import { byteRowsOf, type ByteRow } from './edid-rows';
import type { ImportNote } from './result';
import type { Row } from './rows';

export interface EdidTable {
  readonly line: number;
  /** The lines that hold its bytes. */
  readonly lines: ReadonlySet<number>;
  /** Undefined where a byte could not be read. */
  readonly values: readonly (number | undefined)[];
  readonly labels: readonly string[];
}

const LONGEST_JUMP = 24;
const LOOKAHEAD = 40;
const MOST_DISPUTES_TRIED = 6;
const LONGEST_LABEL = 100;

const isAt = (row: ByteRow | undefined, offset: number): boolean =>
  row?.addresses.some((address) => address % BLOCK_SIZE === offset % BLOCK_SIZE) ?? false;

/** Where the rows from `index` on belong, if their addresses agree that rows were lost or repeated before them. */
function jumpOf(rows: readonly ByteRow[], index: number, expected: number): number | undefined {
  const ahead = rows.slice(index, index + LOOKAHEAD);
  if (ahead.filter((row, step) => isAt(row, expected + step)).length > 1) return undefined;
  for (let offset = Math.max(expected - LONGEST_JUMP, 0); offset <= expected + LONGEST_JUMP; offset++) {
    const isLast = offset % BLOCK_SIZE === BLOCK_SIZE - 1;
    const isBorneOut = isLast || [1, 2].some((step) => isAt(ahead[step], offset + step));
    if (isAt(ahead[0], offset) && isBorneOut) return offset;
  }
  return undefined;
}

/** Rows go by their order. Addresses only show where the order was broken. */
function placeRows(rows: readonly ByteRow[]): (ByteRow | undefined)[] {
  const placed: (ByteRow | undefined)[] = [];
  let [offset, confirmed] = [0, 0];
  for (let index = 0; index < rows.length; index++, offset++) {
    const count = placed[EXTENSION_COUNT_OFFSET]?.votes[0].value ?? 0;
    const jump = isAt(rows[index], offset) ? undefined : jumpOf(rows, index, offset);
    if (jump !== undefined) {
      // Nothing says on which side of the rows without an address the break lies.
      placed.length = Math.min(confirmed, placed.length);
      offset = jump;
    }
    if (offset >= BLOCK_SIZE * (count + 1) && isAt(placed[offset - 1], offset - 1)) break;
    placed[offset] = rows[index];
    if (isAt(rows[index], offset)) confirmed = offset + 1;
  }
  const blocks = 1 + (placed[EXTENSION_COUNT_OFFSET]?.votes[0].value ?? 0);
  const length = Math.min(blocks, Math.max(Math.round(placed.length / BLOCK_SIZE), 1)) * BLOCK_SIZE;
  // In a table that is short of rows, those after the last sure address may all have slipped.
  if (placed.length < length && confirmed) placed.length = Math.min(confirmed, placed.length);
  return Array.from({ length }, (_, at) => placed[at]);
}

/** The values that a row's columns give, the best backed first. */
function readingsOf(row: ByteRow | undefined): number[] {
  const values = row?.votes.map((vote) => vote.value) ?? [];
  const backers = (value: number): number => values.filter((each) => each === value).length;
  return [...new Set(values)].sort((a, b) => backers(b) - backers(a));
}

function hasMajority(row: ByteRow | undefined): boolean {
  const [likeliest] = readingsOf(row);
  return !row || row.votes.filter((vote) => vote.value === likeliest).length * 2 > row.votes.length;
}

const sumOf = (values: readonly (number | undefined)[]): number =>
  values.reduce<number>((sum, value) => sum + (value ?? 0), 0) & 0xff;

/** The one choice among disputed readings that makes a block add up, if there is just one. */
function settledByChecksum(readings: readonly number[][]): number[] | undefined {
  if (readings.filter((each) => each.length > 1).length > MOST_DISPUTES_TRIED) return undefined;
  const choices = readings.reduce<number[][]>(
    (starts, values) => starts.flatMap((start) => values.map((value) => [...start, value])),
    [[]],
  );
  const sound = choices.filter((choice) => sumOf(choice) === 0);
  return sound.length === 1 ? sound[0] : undefined;
}

function readBlock(
  rows: readonly (ByteRow | undefined)[],
  start: number,
  isFromOcr: boolean,
  notes: ImportNote[],
): (number | undefined)[] {
  const readings = rows.map((row, at) =>
    row || start + at >= EDID_HEADER.length ? readingsOf(row) : [EDID_HEADER[at]],
  );
  const likeliest = readings.map((each) => each.at(0));
  const missing = likeliest.flatMap((value, at) => (value === undefined ? [at] : []));
  const values = (missing.length || sumOf(likeliest) === 0 ? undefined : settledByChecksum(readings)) ?? likeliest;
  const addsUp = !missing.length && sumOf(values) === 0;
  const lineNear = (at: number): number | undefined => rows.findLast((row, index) => row && index <= at)?.line;

  rows.forEach((row, at) => {
    if (!row || readings[at].length < 2) return;
    const columns = listed(row.votes.map((vote) => `${vote.radix} ${hex(vote.value)}`));
    const ground = addsUp ? 'which the checksum bears out' : 'but the checksum does not bear it out';
    const message = `The columns of EDID byte ${hex(start + at)} disagree: ${columns}. Took ${hex(values[at] ?? 0)}, ${ground}.`;
    notes.push({ line: row.line, severity: 'warning', message });
  });
  const isPlaced = (at: number): boolean => isAt(rows[at - 1], at - 1) || isAt(rows[at + 1], at + 1);
  // A checksum that gives a lost byte guards no other, so OCR's need a second column to bear them out.
  const isGuarded = !isFromOcr || rows.every((row) => !row || row.votes.length > 1);
  if (missing.length === 1 && isPlaced(missing[0]) && rows.every(hasMajority) && isGuarded) {
    const [at] = missing;
    values[at] = -sumOf(values) & 0xff;
    const message = `The row of EDID byte ${hex(start + at)} cannot be read. Took ${hex(values[at])}, which makes the block add up; compare it with the datasheet.`;
    notes.push({ line: lineNear(at), severity: 'warning', message });
  } else if (missing.length) {
    const shown = missing.slice(0, 12).map((at) => hex(start + at));
    const bytes = listed(missing.length > shown.length ? [...shown, `${missing.length - shown.length} more`] : shown);
    const message = `The rows of EDID bytes ${bytes} cannot be read. They are written as ??; fill them in from the datasheet.`;
    notes.push({ line: lineNear(missing[0]), severity: 'error', message });
  } else if (!addsUp) {
    const right = hex(-sumOf(values.slice(0, -1)) & 0xff);
    const message = `The EDID table does not add up: its checksum is ${hex(values.at(-1) ?? 0)}, and its bytes need ${right}. It is written as printed; a row is misread or misprinted.`;
    notes.push({ line: lineNear(BLOCK_SIZE), severity: 'error', message });
  }
  return values;
}

/** An EDID printed as a dump, eight or more bytes to a line. */
function gridRowsOf(rows: readonly Row[]): ByteRow[] {
  const bytesOf = (row: Row): string[] => row.text.match(/(?<=^|[\s,:]|0x)[\dA-F]{2}(?=$|[\s,])/gi) ?? [];
  const start = rows.findIndex((row) => /00( FF){6} 00/i.test(bytesOf(row).join(' ')));
  if (start < 0) return [];
  const first = bytesOf(rows[start]);
  const width = first.length - first.findIndex((pair) => /ff/i.test(pair)) + 1;
  return rows
    .slice(start)
    .filter((row) => [width, width + 1].includes(bytesOf(row).length))
    .flatMap((row) =>
      bytesOf(row)
        .slice(-width)
        .map((pair) => ({ line: row.line, pair })),
    )
    .map(({ line, pair }) => ({
      line,
      addresses: [],
      label: '',
      votes: [{ radix: 'hex', value: parseInt(pair, 16) }],
    }));
}

export function readEdidTable(rows: readonly Row[], notes: ImportNote[]): EdidTable | undefined {
  const byteRows = byteRowsOf(tableLinesOf(rows));
  const found = byteRows.length ? byteRows : gridRowsOf(rows);
  if (!found.length) return undefined;
  const placed = placeRows(found);
  const lines = new Set(placed.flatMap((row) => row?.line ?? []));
  const isFromOcr = rows.some((row) => lines.has(row.line) && row.confidence !== undefined);
  const values: (number | undefined)[] = [];
  for (let start = 0; start < placed.length; start += BLOCK_SIZE) {
    values.push(...readBlock(placed.slice(start, start + BLOCK_SIZE), start, isFromOcr, notes));
  }
  return { line: found[0].line, lines, values, labels: placed.map((row) => row?.label ?? '') };
}

/** Hex text with each label as a comment. Rows without a label of their own join the row above. */
export function edidTextOf(table: EdidTable, model: string, where: string): string {
  const lines: { pairs: string[]; label: string }[] = [];
  table.values.forEach((value, at) => {
    const pair = value === undefined ? '??' : hex(value).slice(2).toLowerCase();
    const label = table.labels[at];
    const last = lines.at(-1);
    const continues = last && (!label || label === last.label) && last.pairs.length < 8 && at % BLOCK_SIZE !== 0;
    if (continues) last.pairs.push(pair);
    else lines.push({ pairs: [pair], label });
  });
  const rows = lines.map(({ pairs, label }) =>
    label ? `${pairs.join(' ').padEnd(24)} # ${printable(label.slice(0, LONGEST_LABEL))}` : pairs.join(' '),
  );
  return `# ${model}, from the table at ${where} of its datasheet\n${rows.join('\n')}\n`;
}
