import { BLOCK_SIZE, MAX_BLOCKS, copyOf, sameBytes } from '../bytes';
import { UserError } from '../errors';
import { declaredExtensions } from '../extension-count';
import type { Change, FileFinding, Span } from '../finding';
import { listed } from '../text';
import type { Dump } from './dump';
import { problem } from './problems';

// Windows takes an override as one value for each block, named by its number, and reads the others from the display.

const SEPARATOR = String.raw`[ \t]*,(?:[ \t]*\\[ \t]*(?:;.*)?\r?\n)?[ \t]*`;
const BYTES = String.raw`(?:0x)?[\da-f]{1,2}(?:${SEPARATOR}(?:0x)?[\da-f]{1,2}){127}(?!\w|[ \t]*,[ \t\\]*\w)`;
const VALUES: readonly (readonly [form: string, pattern: RegExp])[] = [
  [
    'INF file',
    new RegExp(
      String.raw`^[ \t]*HKR *, *"?EDID_OVERRIDE"? *, *"?(\d+)"? *, *(?:(?:0x)?0*1|%\w+%)${SEPARATOR}(${BYTES})`,
      'gim',
    ),
  ],
  ['registry value', new RegExp(String.raw`^[ \t]*"(\d+)"=hex(?:\(3\))?:(?:\\\s+)?(${BYTES})`, 'gim')],
  ['registry value', /^[ \t]*(\d+)[ \t]+REG_BINARY[ \t]+([\da-f]{256})(?!\w)/gim],
  ['registry value', /\/v +"?(\d+)"? +\/t +REG_BINARY +(?:\/f +)?\/d +"?([\da-f]{256})(?!\w)/gi],
];
const NEW_SECTION = /^[ \t]*(?:\[|HKEY_)/m;

/** One block's value: its number, and the digits of each byte. */
interface Value {
  readonly block: number;
  readonly digits: readonly Span[];
}

function valuesIn(text: string, pattern: RegExp): Value[][] {
  const groups: Value[][] = [];
  let lastEnd = 0;
  for (const { 0: whole, 1: number, 2: list, index } of text.matchAll(pattern)) {
    const from = index + whole.length - list.length;
    const digits = [...list.matchAll(/;.*|(?:0x)?([\da-f]{1,2})/gi)].flatMap(({ 0: word, 1: own, index: at }) =>
      own ? { start: from + at + word.length - own.length, end: from + at + word.length } : [],
    );
    const [block, group] = [Number(number), groups.at(-1)];
    const goesOn = !NEW_SECTION.test(text.slice(lastEnd, index)) && !group?.some((value) => value.block === block);
    if (block >= MAX_BLOCKS) continue;
    if (group && goesOn) group.push({ block, digits });
    else groups.push([{ block, digits }]);
    lastEnd = index + whole.length;
  }
  return groups;
}

class PartialOverride implements Dump {
  readonly bytes: Uint8Array;
  readonly absentBlocks: readonly number[];
  readonly span: Span;
  readonly problems: readonly FileFinding[];
  readonly sound = true;
  /** By the byte's offset, with gaps. */
  private readonly digits: (Span | undefined)[] = [];

  constructor(
    readonly form: string,
    private readonly text: string,
    values: readonly Value[],
  ) {
    for (const { block, digits } of values) digits.forEach((span, at) => (this.digits[block * BLOCK_SIZE + at] = span));
    this.bytes = Uint8Array.from(this.digits, (span) => (span ? parseInt(text.slice(span.start, span.end), 16) : 0));
    const blocks = Math.max(this.bytes.length / BLOCK_SIZE, declaredExtensions(this.bytes) + 1);
    this.absentBlocks = [...Array(blocks).keys()].filter((block) => !this.digits[block * BLOCK_SIZE]);
    this.span = { start: values[0].digits[0].start, end: values[values.length - 1].digits[BLOCK_SIZE - 1].end };
    const message = `This override leaves ${blockNames(this.absentBlocks)} to the display itself.`;
    this.problems = this.absentBlocks.length ? [problem('dump/partial-override', message, values[0].digits[0])] : [];
  }

  spanOf(offset: number): Span {
    return this.digits[offset] ?? { start: this.span.start, end: this.span.start };
  }

  offsetAt(position: number): number | undefined {
    const from = ({ start }: Span): number => (/x/i.test(this.text[start - 1]) ? start - 2 : start);
    const offset = this.digits.findIndex((span) => span && position >= from(span) && position < span.end);
    return offset < 0 ? undefined : offset;
  }

  rewrite(bytes: Uint8Array): Change[] {
    const kept = copyOf(bytes).map((byte, at) => (this.digits[at] ? byte : 0));
    if (bytes.length !== this.bytes.length || !sameBytes(kept, bytes)) throw needsAbsentBlocks(this.absentBlocks);
    const isUpper = this.digits.some((span) => span && /[A-F]/.test(this.text.slice(span.start, span.end)));
    return this.digits.flatMap((span, at) => {
      const text = bytes[at].toString(16).padStart(2, '0');
      return span && bytes[at] !== this.bytes[at] ? { ...span, text: isUpper ? text.toUpperCase() : text } : [];
    });
  }
}

function blockNames(blocks: readonly number[]): string {
  return `block${blocks.length > 1 ? 's' : ''} ${listed(blocks.map(String))}`;
}

export function needsAbsentBlocks(absent: readonly number[]): UserError {
  const why = absent.length ? `leaves ${blockNames(absent)} to the display` : 'lists its blocks out of order';
  return new UserError(
    `this needs the whole EDID, and the override ${why}. Read the display's EDID with "edid displays", change that, and write a new override from it`,
  );
}

/** The overrides that do not list every block in order. The others are plain runs of bytes. */
export function readPartialOverrides(text: string): Dump[] {
  if (!/EDID_OVERRIDE/i.test(text)) return [];
  return VALUES.flatMap(([form, pattern]) =>
    valuesIn(text, pattern).flatMap((values) => {
      const dump = new PartialOverride(form, text, values);
      return dump.absentBlocks.length || values.some(({ block }, at) => block !== at) ? dump : [];
    }),
  ).sort((a, b) => a.span.start - b.span.start);
}
