import type { Span } from '../../../finding';
import { type Row, rowOf } from '../grid';
import { type Notation, type Style, type Word, characterAt, hexLiteral, literalAt, wordsOf } from '../literal';
import type { Source } from '../source';
import { Names } from './names';

// What arrays and assembler directives have in common: a list of numbers and expressions.

/** A number in code is decimal unless it says otherwise. */
export function inCode(size = 1): Notation {
  return { radix: 10, size, little: size > 1, fewest: 1, most: 12 };
}

/** Bytes that the text gives other than as one number. `spell` writes others in the place of the whole span. */
export function computed({ start, end }: Span, bytes: readonly number[], spell: Word['spell']): Word {
  return { start, end, from: start, to: end, radix: 0, bytes, spell };
}

export function listOf(bytes: ArrayLike<number>, style: Style): string {
  return Array.from(bytes, (byte) => hexLiteral([byte], style)).join(', ');
}

/**
 * One element of `size` bytes, the lowest first. A change to an expression puts a number in its place and leaves
 * its macros alone, since other code may use them.
 */
export function elementAt(source: Source, span: Span, expression: string, size = 1): Word | undefined {
  const literal = literalAt(source, span.start);
  const plain = literal ? wordsOf(literal, inCode(size))?.[0] : size === 1 && characterAt(source, span.start);
  if (plain && plain.to === span.end) return plain;
  const values = Names.of(source).valuesOf(expression);
  if (!values?.every((value) => value >= -(256 ** size) / 2 && value < 256 ** size)) return undefined;
  if (size > 1 && values.length > 1) return undefined;
  const bytes = values.flatMap((value) => Array.from({ length: size }, (_, at) => (value >> (at * 8)) & 0xff));
  return computed(span, bytes, size > 1 ? (fresh, style) => hexLiteral(Array.from(fresh).reverse(), style) : listOf);
}

/** One row for each line on which words start. */
export function rowsOfWords(source: Source, words: readonly Word[]): Row[] {
  const rows: Row[] = [];
  for (let first = 0, next = 0; first < words.length; first = next) {
    const line = source.lineAt(words[first].start);
    while (next < words.length && words[next].start <= line.end) next++;
    rows.push(rowOf(line, words.slice(first, next)));
  }
  return rows;
}
