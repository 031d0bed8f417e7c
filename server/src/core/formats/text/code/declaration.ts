import type { Span } from '../../../finding';
import type { Source } from '../source';
import { Names, blankComments } from './names';

/** An expression that gives an array's length. */
export interface Size extends Span {
  /** What the length has more than its value: 1 in `0 to 255`. */
  readonly more: number;
  readonly isRange: boolean;
}

/** The statement that leads up to an array's first element, in any language. Its span ends before `opening`. */
export interface Declaration extends Span {
  /** Without comments. */
  readonly text: string;
  /** The brackets, calls and quotes just before the first element. */
  readonly opening: string;
  readonly name?: string;
  readonly sizes: readonly Size[];
}

const OPENING =
  /(?:[\s{[(<"']|(?<= )_(?=[\r\n])|(?<=[\r\n] {0,8})>|\(\w+(?: \w+)?\)|\b[a-z][\w.]{0,30}(?:<[\w: ]+>)?\(|(?<=\{\s{0,40})\[0\] ?=|\bb(?=["']))*$/i;
/** The end of the statement before. A semicolon within `[u8; 256]` is none. */
const BOUNDARY = /[{}]|;(?![^[\r\n]*\])|\n\s*\n|^[ \t]*#.*[^\\\s][ \t]*$|=.*$(?=[^]*=)/gm;
const NAMES = [
  /(\w+)\s*:(?!:)[^=]*=/,
  /(\w+)(?:\[\w+\])\s*<?=\s*$/,
  /\b([a-zA-Z_][\w-]*)(?:\s*\[[^\]]*\]|\(\w*\) As \w+|\s+[A-Z_]+|\s+_at_ \w+|\s*__attribute__\s*\(.*\))*\s*:?=/,
  />\s+(\w+)$/,
  /(?:^|,)\s*(\w+)\s*:\s*(?:\[\w*\]\w+)?$/,
  /(\w+):?\s+(?:\.byte|\.?db|defb|dcb)\s*$/i,
];
/** `[256]`, `[u8; 256]`, `<uint8_t, 256>` or `(0 to 255)`, but no key in quotes, log prefix or attribute. */
const DIMENSION =
  /(?<=[\w\]=:&(]\s*)\[(?:[^[\];]*;)?\s*([^[\];"']*?)\s*\](?!:)|<[\w: ]+,\s*([^<>]+?)\s*>|\(\s*([^()]*?(?:\s(?:down)?to\s|\.\.)[^()]*?)\s*\)/dgi;
const NO_SIZE = /^(?:|_|\.\.\.|u?int\d*|[ui]8|s?byte|char|number)$/i;
const RANGE = /^(?:([01])\s*(?:to\s|:|\.\.)\s*(.+)|(.+?)\s*(?:\sdownto|:)\s*0)$/di;
/** The bits of one element. */
const WIDTH = /^(?:7|15|31|63|\w*W(?:IDTH)? ?- ?1)\s*(?:downto|:)\s*0$/i;

/** The sizes in some code that starts at `start`. */
export function sizesIn(code: string, start: number): Size[] {
  return [...code.matchAll(DIMENSION)].flatMap(({ indices }) => {
    const [from, to] = indices?.slice(1).find(Boolean) ?? [0, 0];
    const text = code.slice(from, to);
    if (NO_SIZE.test(text) || WIDTH.test(text)) return [];
    const range = RANGE.exec(text);
    const [first, last] = range?.indices?.slice(2).find(Boolean) ?? [0, text.length];
    // `SIZE - 1` as a last index is SIZE as a length.
    const lessOne = range && range[1] !== '1' ? /\s*-\s*1$/.exec(text.slice(first, last))?.[0] : '';
    const end = start + from + last - (lessOne?.length ?? 0);
    return [{ start: start + from + first, end, more: lessOne === undefined ? 1 : 0, isRange: range !== null }];
  });
}

/** NaN where it cannot be worked out. */
export function lengthOf(source: Source, size: Size): number {
  return (Names.of(source).valuesOf(source.slice(size))?.[0] ?? NaN) + size.more;
}

/** Nothing where the bytes at `first` are not the value of anything, as in a dump or a log. */
export function declarationBefore(source: Source, first: number): Declaration | undefined {
  const lead = blankComments(source.before(first, 3000));
  const opening = OPENING.exec(lead.slice(-600))?.[0] ?? '';
  const head = lead.slice(0, lead.length - opening.length).slice(-400);
  if (!/\S/.test(opening) && !/(?:=|\.byte|\b(?:db|defb|dcb))$/i.test(head)) return undefined;
  const boundary = [...head.matchAll(BOUNDARY)].at(-1);
  const text = head.slice(boundary ? boundary.index + boundary[0].length : 0);
  const end = first - opening.length;
  const start = end - text.length;
  // `rom[0] = 0` gives one element its value.
  const isElement = !/\S/.test(opening) && /\[\w+\]\s*<?=$/.test(text);
  const name = NAMES.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  return { start, end, text, opening, name, sizes: isElement ? [] : sizesIn(text, start) };
}
