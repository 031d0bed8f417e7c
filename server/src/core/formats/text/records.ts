import { concatBytes, fromHex, hex, sameBytes, toHex } from '../../bytes';
import { UserError } from '../../errors';
import type { FileFinding, Span, Change } from '../../finding';
import { problem } from '../problems';
import type { Run } from '../run';
import { bareHexBytes } from './plain';
import type { Source } from './source';

// Intel HEX and Motorola S-records.

const RECORD = /(?<![\w:.])(?::[\da-f]{2}\w{8,600}|S\d[\da-f]{2}\w{6,600})(?!\w)/gi;
const SREC_ADDRESS_SIZES = [2, 2, 3, 4, 0, 2, 3, 4, 3, 2];

interface DataRecord extends Span {
  readonly address: number;
  readonly length: number;
  /** Where the digits of its data start. */
  readonly data: number;
}

function sumOf(bytes: ArrayLike<number>): number {
  return Array.from(bytes).reduce((sum, byte) => sum + byte, 0);
}

function bigEndian(value: number, size: number): number[] {
  return Array.from({ length: size }, (_, at) => Math.floor(value / 256 ** (size - 1 - at)) % 256);
}

export function intelRecord(type: number, address: number, data: ArrayLike<number>): string {
  const body = concatBytes([data.length], bigEndian(address, 2), [type], data);
  return `:${toHex(concatBytes(body, [-sumOf(body)]))}`.toUpperCase();
}

export function motorolaRecord(type: number, address: number, data: ArrayLike<number>): string {
  const size = SREC_ADDRESS_SIZES[type];
  const body = concatBytes([size + data.length + 1], bigEndian(address, size), data);
  return `S${type}${toHex(concatBytes(body, [~sumOf(body)]))}`.toUpperCase();
}

/** One run for each stretch of addresses, and the part of the text that the records take. */
export function readRecords(source: Source): { runs: Run[]; span: Span; form: string } | undefined {
  const files: DataRecord[][] = [[]];
  const problems: FileFinding[] = [];
  const span = { start: Infinity, end: 0 };
  let [valid, base, form] = [0, 0, ''];
  let count: Span | undefined;
  for (const { 0: line, index: start } of source.text.matchAll(RECORD)) {
    const isIntel = line[0] === ':';
    const end = start + line.length;
    const bytes = bareHexBytes(line.slice(isIntel ? 1 : 2));
    if (!bytes || bytes.length !== bytes[0] + (isIntel ? 5 : 1)) {
      const message = bytes
        ? `This record announces ${bytes[0]} bytes but has another number.`
        : 'This record has a missing digit, or a character that is no hex digit.';
      if (problems.length < 100) problems.push(problem('dump/bad-record', message, { start, end }));
      continue;
    }
    const right = ((isIntel ? 0 : 0xff) - sumOf(bytes.subarray(0, -1))) & 0xff;
    if (right === bytes.at(-1)) valid++;
    else if (problems.length < 100) problems.push(wrongChecksum(bytes[bytes.length - 1], right, end));
    form = isIntel ? 'Intel HEX' : 'S-record';
    span.start = Math.min(span.start, start);
    span.end = end;

    const type = isIntel ? bytes[3] : Number(line[1]);
    const size = isIntel ? 2 : SREC_ADDRESS_SIZES[type];
    const address = bytes.subarray(1, 1 + size).reduce((sum, byte) => sum * 256 + byte, 0) + (isIntel ? base : 0);
    const length = isIntel ? bytes[0] : bytes[0] - size - 1;
    if (isIntel ? type === 0 : type >= 1 && type <= 3) {
      if (length > 0) files[files.length - 1].push({ start, end, address, length, data: end - 2 - length * 2 });
    } else if (isIntel && (type === 2 || type === 4)) base = (bytes[4] * 256 + bytes[5]) * (type === 2 ? 16 : 65536);
    else if (!isIntel && type === 5) count = { start, end };
    else if (isIntel ? type === 1 : type >= 7) {
      base = 0;
      files.push([]);
    }
  }
  if (valid < 2 && !(valid && files[0][0]?.length >= 128)) return undefined;
  const runs = files.flatMap((records) =>
    stretchesOf(records).map((stretch, at, all) =>
      recordRun(source, form, stretch, followingAddress(all, at), problems, count),
    ),
  );
  return { runs, span, form };
}

function wrongChecksum(found: number, right: number, end: number): FileFinding {
  const span = { start: end - 2, end };
  const message = `This record's checksum is ${hex(found)}, but its bytes give ${hex(right)}, so the line is damaged or was edited by hand.`;
  return problem('dump/bad-record', message, span, {
    title: `Set the record checksum to ${hex(right)}`,
    changes: [{ ...span, text: hex(right).slice(2) }],
  });
}

function stretchesOf(records: readonly DataRecord[]): DataRecord[][] {
  const stretches: DataRecord[][] = [];
  let next = NaN;
  for (const record of [...records].sort((a, b) => a.address - b.address)) {
    if (record.address === next) stretches[stretches.length - 1].push(record);
    else stretches.push([record]);
    next = record.address + record.length;
  }
  return stretches;
}

/** Where the next data after a stretch lies. */
function followingAddress(stretches: readonly DataRecord[][], index: number): number {
  return stretches.at(index + 1)?.[0].address ?? Infinity;
}

function recordRun(
  source: Source,
  form: string,
  records: readonly DataRecord[],
  following: number,
  problems: readonly FileFinding[],
  count: Span | undefined,
): Run {
  const origin = records[0].address;
  const last = records[records.length - 1];
  const bytes = new Uint8Array(last.address + last.length - origin);
  for (const { address, data, length } of records)
    bytes.set(bareHexBytes(source.text.slice(data, data + length * 2)) ?? [], address - origin);
  const inCase = (text: string): string =>
    records.slice(0, 8).some((record) => /[a-f]/.test(source.slice(record)))
      ? text[0] + text.slice(1).toLowerCase()
      : text;
  /** A record like another, `distance` bytes after it. */
  const recordLike = (model: DataRecord, distance: number, data: Uint8Array): string => {
    if (form === 'S-record')
      return inCase(motorolaRecord(Number(source.text[model.start + 1]), model.address + distance, data));
    const address = parseInt(source.text.slice(model.start + 3, model.start + 7), 16) + distance;
    if (address + data.length > 0x10000) throw new UserError('The EDID would grow past the end of its 64 KB segment.');
    return inCase(intelRecord(0, address, data));
  };

  function rewrite(next: Uint8Array): Change[] {
    const changes: Change[] = [];
    let added = 0;
    for (const record of records) {
      const [old, fresh] = [bytes, next].map((data) =>
        data.subarray(record.address - origin, record.address - origin + record.length),
      );
      if (!fresh.length) {
        changes.push({
          start: source.lineBefore(source.lineAt(record.start))?.end ?? record.start,
          end: record.end,
          text: '',
        });
        added--;
      } else if (!sameBytes(old, fresh))
        changes.push({ start: record.start, end: record.end, text: recordLike(record, 0, fresh) });
    }
    if (next.length > bytes.length && following < origin + next.length) {
      throw new UserError('The EDID would grow into other data of the image.');
    }
    const lead = source.lineEnd + source.text.slice(source.lineAt(last.start).start, last.start);
    let text = '';
    for (let at = bytes.length; at < next.length; at += records[0].length, added++) {
      text += lead + recordLike(last, origin + at - last.address, next.subarray(at, at + records[0].length));
    }
    if (text) changes.push({ start: last.end, end: last.end, text });
    if (count && added) {
      const counted = fromHex(source.text.slice(count.start + 4, count.start + 8)) ?? [0, 0];
      changes.push({ ...count, text: inCase(motorolaRecord(5, counted[0] * 256 + counted[1] + added, [])) });
    }
    return changes;
  }

  function spanOf(index: number): Span {
    let [low, high] = [0, records.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (records[middle].address - origin <= index) low = middle;
      else high = middle - 1;
    }
    const start = records[low].data + (origin + index - records[low].address) * 2;
    return { start, end: start + 2 };
  }

  return { form, bytes, problems, spanOf, rewrite };
}
