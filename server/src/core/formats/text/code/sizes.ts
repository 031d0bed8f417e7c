import { BLOCK_SIZE } from '../../../bytes';
import { UserError } from '../../../errors';
import type { Change, Span } from '../../../finding';
import { lineFinder } from '../../../lines';
import type { Source } from '../source';
import { quoted } from '../stray';
import { type Declaration, type Size, declarationBefore, lengthOf, sizesIn } from './declaration';
import { Names, blankComments } from './names';

// An array's size changes only where it is plainly this array's alone.

const NUMBER = /^([\s(]*)(0x[\da-f]+|[1-9]\d*)(?:ul?)?[\s)]*$/i;
/** Braces that hold as much as they are given. In any others, a type or a table has a say. */
const OPEN_ENDED =
  /\[(?:_|\.\.\.)?\](?!\s*\[)|\(\) As|\bBuffer \(\)$|\b(?:vector|List|initializer_list)\s*<[^<]*$|^\s*(?:(?:local|auto)\s+)?\$?\w+\s*=$|\$\d+ =$/;
/** It may have its elements in two pairs of braces. */
const STD_ARRAY = /^[^<]*\barray\s*<[^<>]*>[^<>]*$/;
/** The value of a designated member, perhaps as a compound literal, or one that follows another. */
const MEMBER = /(?:^|[{,])\s*\.\w+\s*=(?:\s*\([^()]*\))?$|[\])]\s*,$/;
/** What shows that other files may use the constants of this one. */
const SHARES_CONSTANTS =
  /^[ \t]*(?:#[ \t]*(?:pragma once|ifndef \w+_H\w*)|(?:pub|public|export) .*\b(?:const|final)\b)/m;
const TYPE_NAME = /:\s*&?(\w+)\s*:?=$/;
const OPEN_ENDED_TYPE = /^(?:bytes|u?bytearray|list|tuple|uint8array|buffer|data|str|string)$/i;
/** A length beside the bytes in JSON or XML, or a memory's depth. */
const LENGTH_BESIDE = /(?:len|length|size|count)(?:"\s*:\s*|=")(\d+)|\bdepth\s*=\s*(\d+)\s*;/gi;
/** As `xxd -i` writes it. */
const LENGTH_AFTER = /[\s,]*\};\s*(?:\w+ )+(\w+)_len = (\d+);/dy;
/** A count of blocks beside their size: `2 * 128`, `EDID_LENGTH * 2`. */
const PRODUCT = /^[\s(]*(\w+)\s*\*\s*(\w+)[\s)]*$/d;
/** The rest of a call that the bytes are an argument of. */
const ARGUMENTS_AFTER = /[\s,]*["'}\])]+((?:\s*,[ \t]*[\w.= ]+)+)\)/y;
const LOOP = /\b(?:for|while)\b/;
/** A line with more numbers is another array's data. */
const FEW_VALUES = 8;
const MOST_MENTIONS = 200;
const MOST_LINES_IN_A_CALL = 4;

export function refuseResize(reason: string, advice = 'Convert the EDID to a file of its own and change that'): never {
  throw new UserError(`The number of blocks cannot change here, since ${reason}. ${advice}.`);
}

/** The changes to the declared size of an array whose elements, at `span`, go from `old` in number to `count`. */
export function sizeChanges(source: Source, span: Span, old: number, count: number): Change[] {
  const beside = source.before(span.start, 400) + source.text.slice(span.end, span.end + 200);
  for (const [found, length, depth] of beside.matchAll(LENGTH_BESIDE)) {
    if (Number(length ?? depth) === old || Number(depth) < count) refuseResize(`${quoted(found)} would no longer hold`);
  }
  if (isInMacro(source, span.start)) refuseResize('the bytes are a macro, whose uses may count on their number');
  const declaration = declarationBefore(source, span.start);
  const endsInBrace = /^\)?[\s,]*\}/.test(blankComments(source.text.slice(span.end, span.end + 400)));
  if (endsInBrace && !declaration?.opening.includes('{'))
    refuseResize('the braces hold more than the EDID', 'Declare it as an array of its own first');
  if (!declaration) return [];
  const size = ownSize(source, declaration);
  const statement = `${declaration.text} ${declaration.opening} ${source.match(ARGUMENTS_AFTER, span.end)?.[1] ?? ''}`;
  if (!size && valuesIn(source, statement).includes(old))
    refuseResize('the statement also gives their number', 'Take that from the array first');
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

function isInMacro(source: Source, position: number): boolean {
  return /#[ \t]*define\b(?:.*\\[ \t]*(?:\r\n?|\n))*.*$/.test(source.before(position, 1000));
}

/** The numbers and constants in some code, but for indices. */
function valuesIn(source: Source, code: string): number[] {
  return code.match(/\b(?<!\[)\w+\b(?<!\w['#]\w*)/g)?.flatMap((word) => Names.of(source).valuesOf(word) ?? []) ?? [];
}

/** Nothing where the array takes its size from its elements. */
function ownSize(source: Source, { text, opening, sizes }: Declaration): Size | undefined {
  const brackets = STD_ARRAY.test(text) ? opening.replace('{', '') : opening;
  const isInner = /\{[^]*\{|\[\s*\[/.test(brackets) || MEMBER.test(text);
  if (isInner || sizes.length > 1 || /\[\]\s*\[/.test(text))
    refuseResize('the array is part of a table or a structure, whose size is not its alone');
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
  const blocks = isOwn && !size.more && !spare ? blockCountIn(source, size) : undefined;
  if (blocks && count % BLOCK_SIZE === 0) return [{ ...blocks, text: `${count / BLOCK_SIZE}` }];
  const number = isOwn ? numberOf(source, size) : undefined;
  if (!number) {
    const reason = `the array's size, ${quoted(expression)}, is not a number that serves this array alone`;
    refuseResize(reason, 'Write the number of its elements there first');
  }
  const value = count + spare - size.more;
  return [{ ...number, text: /^0x/i.test(source.slice(number)) ? `0x${value.toString(16)}` : `${value}` }];
}

function blockCountIn(source: Source, size: Span): Span | undefined {
  const places = PRODUCT.exec(source.slice(size))?.indices?.slice(1) ?? [];
  const factors = places.flatMap((place) =>
    place ? { start: size.start + place[0], end: size.start + place[1] } : [],
  );
  const isBlock = (factor: Span): boolean => Names.of(source).valuesOf(source.slice(factor))?.[0] === BLOCK_SIZE;
  return factors.find((factor, at) => /^[1-9]\d*$/.test(source.slice(factor)) && isBlock(factors[1 - at]));
}

/** The digits of a size: in its place, or in a constant that nothing else uses. */
function numberOf(source: Source, size: Span): Span | undefined {
  const names = Names.of(source);
  const name = source.slice(size);
  const uses = names
    .placesOf(name)
    .filter((at) => names.code.startsWith(name, at) && !/\w/.test(names.code[at + name.length]));
  const isOwn = uses.length === 2 && (/edid/i.test(name) || !SHARES_CONSTANTS.test(source.text));
  const definition = isOwn ? names.definitionOf(name) : undefined;
  // The next member of an enum counts on from it.
  const { start, end } = definition && names.code[definition.end] !== ',' ? definition : size;
  const [, before, digits] = NUMBER.exec(names.code.slice(start, end)) ?? [];
  return digits ? { start: start + before.length, end: start + before.length + digits.length } : undefined;
}

/** A prototype, a member, a call or a loop that names the array with its old size would be left behind. */
function refuseOtherSizes(source: Source, name: string, own: readonly Span[], old: number, count: number): void {
  const names = Names.of(source);
  const declares = new RegExp(`(?<!\\b(?:return|else|do|begin|assign|sizeof))(?<=[\\w\\]])[ \\t]+${name}\\s*(?=\\[)`);
  for (const at of names.placesOf(name).slice(0, MOST_MENTIONS)) {
    const line = source.lineAt(at);
    const isOwn = ({ start, end }: Span): boolean => (at >= start && at < end) || (start > at && start < line.end);
    if (own.some(isOwn) || line.end - line.start > 200) continue;
    const code = names.code.slice(line.start, line.end);
    const sizes = declares.test(code) ? sizesIn(code, line.start).map((size) => lengthOf(source, size)) : [];
    const values = valuesIn(source, callAround(source, line));
    const isLeftBehind =
      !sizes.every((length) => length > old && length >= count) ||
      (values.length <= FEW_VALUES && values.includes(old));
    const place = isLeftBehind ? line : loopOver(source, line, name, old);
    if (!place) continue;
    const where = source.once(lineFinder)(place.start).line;
    refuseResize(
      `line ${where} also gives the size of ${quoted(name)}`,
      'Leave the size out there, or take it from the array',
    );
  }
}

/** The code of a line, with the lines over which the arguments of its call are wrapped. */
function callAround(source: Source, line: Span): string {
  const codeOf = ({ start, end }: Span): string => Names.of(source).code.slice(start, Math.min(end, start + 200));
  const isWrapped = (span: Span | undefined): span is Span => span !== undefined && /[,(]\s*$/.test(codeOf(span));
  const lines = [line];
  for (let above; lines.length < MOST_LINES_IN_A_CALL && isWrapped((above = source.lineBefore(lines[0])));)
    lines.unshift(above);
  for (let last = line, below; lines.length < MOST_LINES_IN_A_CALL && isWrapped(last); last = below) {
    below = source.lineAfter(last);
    if (!below) break;
    lines.push(below);
  }
  const call = lines.map(codeOf).join('\n');
  return call.includes('(') && valuesIn(source, call).length <= FEW_VALUES ? call : codeOf(line);
}

/** The head of a loop that counts to the old size, just above a line that reads an element. */
function loopOver(source: Source, line: Span, name: string, old: number): Span | undefined {
  const { code } = Names.of(source);
  if (!new RegExp(`\\b${name}\\s*[[(+]`).test(code.slice(line.start, line.end))) return undefined;
  for (let above: Span | undefined = line, seen = 0; above && seen < 4; above = source.lineBefore(above), seen++) {
    const head = code.slice(above.start, Math.min(above.end, above.start + 200));
    if (LOOP.test(head) && valuesIn(source, head).some((value) => value === old || value === old - 1)) return above;
  }
  return undefined;
}
