import { UserError } from '../../errors';
import type { Span, Change } from '../../finding';
import type { Source } from './source';

const NUMBER = '0x[\\da-f]+|\\d+';
/** Each finds the size, or the last index, in the declaration that ends where the bytes start. */
const COUNTS = /(?<=[[;,(]\s*|\b(?:DEPTH|length)\s*=\s*"?)(0x[\da-f]+|[a-z_]\w*|\d+)(?=u?\s*[\]>)";])/gi;
const LAST_INDICES = /(?<=\b0\s*(?:to|:|\.\.)\s*)\d+|\d+(?=\s*(?:downto|:)\s*0\b)/gi;
const LENGTH_AFTER = new RegExp(`^[^=]{0,200}_(?:len|length|size)\\s*=\\s*(${NUMBER})`, 'i');

/** The changes to the declared size of an array whose elements, at `span`, go from `old` in number to `count`. */
export function sizeChanges(source: Source, span: Span, old: number, count: number): Change[] {
  const blanked = source
    .before(span.start, 1000)
    .replace(/\/\*[^]*?\*\/|(?:\/\/|--|#).*/g, (comment) => ' '.repeat(comment.length));
  const declaration =
    /(?:\btype\b[^;]*;\s*)?(?:[^;{}]|;(?= ?\w+\]))*(?:[{[(]|=)[^;\w]*(?:\(byte\) ?|\w+\()?$/i.exec(blanked)?.[0] ?? '';
  const base = span.start - declaration.length;
  const changes: Change[] = [];
  const change = (start: number, digits: string, value: number): void => {
    const text = /^0x/i.test(digits) ? `0x${value.toString(16)}` : String(value);
    changes.push({ start, end: start + digits.length, text });
  };

  for (const { 0: size, index } of declaration.matchAll(COUNTS)) {
    if (/^\d/.test(size)) {
      if (Number(size) === old) change(base + index, size, count);
    } else if (/^[A-Z][A-Z\d_]+$/.test(size) && declaration[index - 1] !== '(') {
      const definition = new RegExp(
        `\\b${size}\\b(?:[ \\t]+\\(?|[^=\\r\\n\\]]{0,20}= *)(${NUMBER})u?\\)?[ \\t]*(?:[;/\\r\\n])`,
        'id',
      ).exec(source.text);
      const start = definition?.indices?.[1]?.[0];
      const uses = source.text.split(`[${size}]`).length - 1;
      if (!definition || start === undefined || uses > 1) {
        throw new UserError(
          `The array's size is ${size}, which is defined elsewhere or sizes other arrays too. Write its size as a number first.`,
        );
      }
      if (Number(definition[1]) === old) change(start, definition[1], count);
    }
  }
  for (const { 0: last, index } of declaration.matchAll(LAST_INDICES)) {
    if (Number(last) === old - 1) change(base + index, last, count - 1);
  }
  const after = LENGTH_AFTER.exec(source.text.slice(span.end, span.end + 300));
  if (after && Number(after[1]) === old) change(span.end + after[0].length - after[1].length, after[1], count);
  return changes;
}
