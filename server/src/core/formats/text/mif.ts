import type { FileFinding, Span, Change } from '../../finding';
import { problem } from '../problems';
import type { Run } from '../run';
import { refuseResize } from './code/sizes';
import { MOST_RUN_BYTES } from './grid';
import { digitsLike, styleOf } from './literal';
import type { Source } from './source';
import { quoted } from './stray';

const RADIXES: Readonly<Record<string, number>> = { BIN: 2, OCT: 8, DEC: 10, UNS: 10, HEX: 16 };
const ENTRY = /(?<![\w.])(?:\[ *(\w{1,32}) *\.\. *(\w{1,32}) *\]|(\w{1,32}))\s{0,40}:([^;:]{1,100000});/g;

/** `address : values;` or `[first..last] : values;`. */
interface Entry extends Span {
  readonly first: number;
  readonly count: number;
  readonly addressDigits: string;
  readonly values: readonly Span[];
}

/** A Quartus memory initialisation file with 8-bit words. Later entries overwrite earlier ones. */
export function readMif(source: Source): Run | undefined {
  if (!/\bADDRESS_RADIX\b|\bCONTENT\s+BEGIN\b/i.test(source.text.slice(0, 8192))) return undefined;
  const text = source.text.replace(/--.*|%[^%]{0,4000}%/g, (comment) => ' '.repeat(comment.length));
  const begin = /\bBEGIN\b/i.exec(text)?.index ?? -1;
  const setting = (name: string): RegExpExecArray | null =>
    new RegExp(`\\b${name}\\s*=\\s*(\\w+)`, 'i').exec(text.slice(0, begin));
  if (begin < 0 || setting('WIDTH')?.[1] !== '8') return undefined;
  const [addressRadix, radix] = ['ADDRESS_RADIX', 'DATA_RADIX'].map(
    (name) => RADIXES[setting(name)?.[1].toUpperCase() ?? ''] ?? 16,
  );
  const numberOf = (digits: string, base: number): number =>
    [...digits.replace(/^-/, '')].every((digit) => parseInt(digit, base) < base) ? parseInt(digits, base) : NaN;

  const owners: (Entry | undefined)[] = [];
  const problems: FileFinding[] = [];
  let work = 0;
  for (const match of text.matchAll(ENTRY)) {
    const span = { start: match.index, end: match.index + match[0].length };
    if (span.start < begin) continue;
    const valuesStart = span.end - 1 - match[4].length;
    const values = [...match[4].matchAll(/\S+/g)].map(({ 0: digits, index }) => ({
      start: valuesStart + index,
      end: valuesStart + index + digits.length,
    }));
    const first = numberOf(match[1] ?? match[3], addressRadix);
    const count = match[2] ? numberOf(match[2], addressRadix) - first + 1 : values.length;
    const wrong =
      values.find((value) => !(Math.abs(numberOf(source.slice(value), radix)) < 256)) ??
      (count > 0 && first >= 0 && values.length ? undefined : span);
    if (wrong && problems.length < 20)
      problems.push(
        problem(
          'dump/stray-character',
          `${quoted(source.slice(wrong))} is not a byte or an address in this file's radix.`,
          wrong,
        ),
      );
    work += count || 0;
    if (first + count > MOST_RUN_BYTES * 16 || work > MOST_RUN_BYTES * 64) {
      problems.push(
        problem(
          'dump/too-large',
          `This address lies past the first ${MOST_RUN_BYTES * 16} bytes, which are all that is read of a memory.`,
          span,
        ),
      );
      break;
    }
    const entry = { ...span, first, count, values, addressDigits: match[1] ?? match[3] };
    for (let at = first; values.length && at < first + count; at++) owners[at] = entry;
  }
  const origin = owners.findIndex(Boolean);
  const entries: Entry[] = [];
  for (let entry = owners[origin]; entry; entry = owners[origin + entries.length]) entries.push(entry);
  if (!entries.length && !problems.length) return undefined;
  const spanOf = (index: number): Span =>
    entries[index].values[(origin + index - entries[index].first) % entries[index].values.length];
  const bytes = Uint8Array.from(entries, (_, index) => parseInt(source.slice(spanOf(index)), radix));

  function rewrite(next: Uint8Array): Change[] {
    const style = {
      ...styleOf(source, []),
      upper: !entries.slice(0, 128).some((entry) => /[a-f]/.test(source.slice(entry))),
    };
    const linesLike = (entry: Entry, indices: readonly number[]): string => {
      const between = /\]?(\s*:\s*)/.exec(source.slice(entry))?.[1] ?? ' : ';
      const indent = /^[ \t]*/.exec(source.slice(source.lineAt(entry.start)))?.[0] ?? '';
      const lineOf = (index: number): string =>
        `${digitsLike(entry.addressDigits, origin + index, addressRadix, style)}${between}${digitsLike(source.slice(entry.values[0]), next[index], radix, style)};`;
      return indices.map(lineOf).join(source.lineEnd + indent);
    };
    const owned = new Map<Entry, number[]>();
    entries.forEach((entry, index) => owned.get(entry)?.push(index) ?? owned.set(entry, [index]));
    const changes: Change[] = [];
    for (const [entry, indices] of owned) {
      const changed = indices.filter((index) => next[index] !== bytes[index]);
      const kept = indices.filter((index) => index < next.length);
      if (!kept.length)
        changes.push({
          start: entry.start - (/\s*$/.exec(source.before(entry.start, 80))?.[0].length ?? 0),
          end: entry.end,
          text: '',
        });
      else if (changed.length && (entry.count > entry.values.length || kept.length < indices.length))
        changes.push({ start: entry.start, end: entry.end, text: linesLike(entry, kept) });
      else
        changes.push(
          ...changed.map((index) => ({
            ...spanOf(index),
            text: digitsLike(source.slice(spanOf(index)), next[index], radix, style),
          })),
        );
    }
    if (next.length === bytes.length) return changes;
    const depth = setting('DEPTH');
    const last = [...owned.keys()].reduce((a, b) => (a.end > b.end ? a : b));
    if (!depth || owners.length > origin + bytes.length) refuseResize('the memory holds other data after the EDID');
    const isEdidAlone = origin === 0 && Number(depth[1]) === bytes.length;
    if (!isEdidAlone && origin + next.length > Number(depth[1]))
      refuseResize(`the memory's DEPTH of ${depth[1]} has no room for them`, 'Raise it first');
    if (work > bytes.length && next.length < bytes.length) refuseResize('some of its addresses are set twice');
    if (next.length > bytes.length) {
      const lead = source.lineEnd + (/^[ \t]*/.exec(source.slice(source.lineAt(last.start)))?.[0] ?? '');
      changes.push({
        start: last.end,
        end: last.end,
        text:
          lead +
          linesLike(
            last,
            Array.from(next.subarray(bytes.length), (_, at) => bytes.length + at),
          ),
      });
    }
    const depthEnd = depth.index + depth[0].length;
    return isEdidAlone
      ? [...changes, { start: depthEnd - depth[1].length, end: depthEnd, text: `${next.length}` }]
      : changes;
  }
  return { form: 'memory file', bytes, problems, spanOf, rewrite };
}
