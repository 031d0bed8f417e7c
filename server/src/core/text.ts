/** At most `digits` decimals, without trailing zeros. */
export function decimal(value: number, digits = 3): string {
  if (Number.isInteger(value)) return String(value);
  const scale = 10 ** digits;
  const scaled = value * scale;
  const rounded = Math.round(scaled);
  // toFixed is slow, and only needed where the error of the product could tip the rounding.
  const isClear = Math.abs(scaled) < 1e9 && Math.abs(scaled - rounded) < 0.499;
  return String(isClear ? rounded / scale : Number(value.toFixed(digits)));
}

export function plural(count: number, noun: string, many = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : many}`;
}

/** "a, b and c" */
export function listed(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** Matching this from the start takes a fraction of the time that a search for the others does. */
const PLAIN = /^[ -~\xa0-\u200d\u2010-\u2027]*$/;

/** Untrusted text on one line, with control and direction characters spelled out. */
export function printable(text: string): string {
  if (PLAIN.test(text)) return text;
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`;
  });
}
