import { UserError } from '../../../errors';
import type { Change, Span } from '../../../finding';
import { lineFinder } from '../../../lines';
import type { Source } from '../source';
import { quoted } from '../stray';
import { type Declaration, type Size, declarationBefore, lengthOf, sizesIn } from './declaration';
import { Names } from './names';

// An array's size changes only where it is plainly this array's alone.

const NUMBER = /^([\s(]*)(0x[\da-f]+|[1-9]\d*)(?:ul?)?[\s)]*$/i;
/** Braces that hold as much as they are given. In any others, a type or a table has a say. */
const OPEN_ENDED =
  /\[(?:_|\.\.\.)?\](?!\s*\[)|\(\) As|\b(?:vector|List|initializer_list)\s*<[^<]*$|^\s*(?:(?:local|auto)\s+)?\$?\w+\s*=$|\$\d+ =$/;
const TYPE_NAME = /:\s*&?(\w+)\s*:?=$/;
const OPEN_ENDED_TYPE = /^(?:bytes|u?bytearray|list|tuple|uint8array|buffer|data|str|string)$/i;
/** A length beside the bytes in JSON or XML, or a memory's depth. */
const LENGTH_BESIDE = /(?:len|length|size|count)(?:"\s*:\s*|=")(\d+)|\bdepth\s*=\s*(\d+)\s*;/gi;
/** As `xxd -i` writes it. */
const LENGTH_AFTER = /[\s,]*\};\s*(?:\w+ )+(\w+)_len = (\d+);/dy;
const MOST_MENTIONS = 200;

export function refuseResize(reason: string, advice = 'Convert the EDID to a file of its own and change that'): never {
  throw new UserError(`The number of blocks cannot change here, since ${reason}. ${advice}.`);
}

/** The changes to the declared size of an array whose elements, at `span`, go from `old` in number to `count`. */
export function sizeChanges(source: Source, span: Span, old: number, count: number): Change[] {
  const beside = source.before(span.start, 400) + source.text.slice(span.end, span.end + 200);
  for (const [found, length, depth] of beside.matchAll(LENGTH_BESIDE)) {
    if (Number(length ?? depth) === old || Number(depth) < count) refuseResize(`${quoted(found)} would no longer hold`);
  }
  const declaration = declarationBefore(source, span.start);
  if (!declaration) return [];
  const size = ownSize(source, declaration);
  const changes = size ? resized(source, size, old, count, declaration.opening.includes('"')) : [];
  const after = source.match(LENGTH_AFTER, span.end);
  const [start, end] = after?.indices?.[2] ?? [0, 0];
  if (after && after[1] === declaration.name && Number(after[2]) === old)
    changes.push({ start, end, text: `${count}` });
  if (declaration.name) {
    const own = [{ start: declaration.start, end: span.end }, ...changes];
    refuseOtherSizes(source, declaration.name, own, old, count);
  }
  return changes;
}

/** Nothing where the array takes its size from its elements. */
function ownSize(source: Source, { text, opening, sizes }: Declaration): Size | undefined {
  const isInner = /\{[^]*\{|\[\s*\[/.test(opening) || /(?:^|[{,])\s*\.\w+\s*=$|[\])]\s*,$|#\s*define/.test(text);
  if (isInner || sizes.length > 1 || /\[\]\s*\[/.test(text))
    refuseResize('the array is part of a table, a structure or a macro, whose size is not its alone');
  if (sizes.length) return sizes[0];
  const type = TYPE_NAME.exec(text)?.[1];
  if (type && !OPEN_ENDED_TYPE.test(type)) return sizeOfType(source, type);
  if (opening.includes('{') && !OPEN_ENDED.test(text))
    refuseResize(
      "the array's size is set by a type, a structure or a table",
      'Declare it as an array of its own first',
    );
  return undefined;
}

/** `type rom is array (0 to 255)`, which this array alone may use. */
function sizeOfType(source: Source, type: string): Size | undefined {
  const names = Names.of(source);
  const places = names.placesOf(type);
  const definition = /^\w+\s*(?:is\b|=)(?:[^;]|;(?=\s*\w+\]))*/i.exec(
    names.code.slice(places[0], places[0] + 300),
  )?.[0];
  const sizes = sizesIn(definition ?? '', places[0]);
  if (definition?.includes('<>')) return undefined;
  if (sizes.length !== 1 || places.length > 2)
    refuseResize(`its type ${quoted(type)} is defined elsewhere or has other uses`, 'Give it a type of its own first');
  return sizes[0];
}

function resized(source: Source, size: Size, old: number, count: number, isString: boolean): Change[] {
  const length = lengthOf(source, size);
  // A string may have room for its closing zero.
  const spare = isString && length === old + 1 ? 1 : 0;
  if (!spare && !size.isRange && length > old && length >= count) return [];
  const expression = source.slice(size);
  const isOwn = length === old + spare || (!size.isRange && length > old);
  const number = isOwn ? numberOf(source, size) : undefined;
  if (!number) {
    const reason = `the array's size, ${quoted(expression)}, is not a number that serves this array alone`;
    refuseResize(reason, 'Write the number of its elements there first');
  }
  const value = count + spare - size.more;
  return [{ ...number, text: /^0x/i.test(source.slice(number)) ? `0x${value.toString(16)}` : `${value}` }];
}

/** The digits of a size: in its place, or in a constant that nothing else uses. */
function numberOf(source: Source, size: Span): Span | undefined {
  const names = Names.of(source);
  const name = source.slice(size);
  const uses = names
    .placesOf(name)
    .filter((at) => names.code.startsWith(name, at) && !/\w/.test(names.code[at + name.length]));
  const definition = uses.length === 2 ? names.definitionOf(name) : undefined;
  // The next member of an enum counts on from it.
  const { start, end } = definition && names.code[definition.end] !== ',' ? definition : size;
  const [, before, digits] = NUMBER.exec(names.code.slice(start, end)) ?? [];
  return digits ? { start: start + before.length, end: start + before.length + digits.length } : undefined;
}

/** A prototype, a member or a call that names the array with its old size would be left behind. */
function refuseOtherSizes(source: Source, name: string, own: readonly Span[], old: number, count: number): void {
  const names = Names.of(source);
  const declares = new RegExp(`(?<!\\b(?:return|else|do|begin|assign|sizeof))(?<=[\\w\\]])[ \\t]+${name}\\s*(?=\\[)`);
  for (const at of names.placesOf(name).slice(0, MOST_MENTIONS)) {
    const line = source.lineAt(at);
    const isOwn = ({ start, end }: Span): boolean => (at >= start && at < end) || (start > at && start < line.end);
    if (own.some(isOwn) || line.end - line.start > 200) continue;
    const code = names.code.slice(line.start, line.end);
    const sizes = declares.test(code) ? sizesIn(code, line.start).map((size) => lengthOf(source, size)) : [];
    const values = code.match(/\b(?<!\[)\w+\b(?<!\w['#]\w*)/g)?.flatMap((word) => names.valuesOf(word) ?? []) ?? [];
    // A line with many numbers is another array's data.
    if (sizes.every((length) => length > old && length >= count) && (values.length > 8 || !values.includes(old)))
      continue;
    const where = source.once(lineFinder)(at).line;
    refuseResize(
      `line ${where} also gives the size of ${quoted(name)}`,
      'Leave the size out there, or take it from the array',
    );
  }
}
