// The client bundles this file to decide whether to start the server, so it imports nothing.

const SIGNS: readonly RegExp[] = [
  // Half of the header, in hex bytes or words.
  /00[\W_]{0,4}(?:0x)?ff[\W_]{0,4}(?:0x)?ff[\W_]{0,4}(?:0x)?ff[\W_]{0,4}(?:0x)?ff/i,
  /ff[\W_]{0,4}(?:0x)?ff[\W_]{0,4}(?:0x)?ff[\W_]{0,4}(?:0x)?ff[\W_]{1,4}(?:0x)?00\b/i,
  /ffffff00\W{1,12}(?:0x)?(?:00)?ffffff\b|ffffffff00(?!0000)|0{8}\W1{8}\W1{8}\W1{8}|00ff\Wffff\b|ff\W{1,4}\d\]? ?=>? ?\S{0,3}ff\b|177400\s+177777|(?:char|8_t)>\(0xff\)|65280\W+65535/i,
  // Six equal all-ones bytes in any notation, evenly spaced.
  /(ff|255|-1|377|1{8})([^\dA-Fa-f][^]{0,39}?|\s?)\1(?<!f{4}|1{9})(?:\2\1){4}/i,
  // The header in base64, at each of its three alignments.
  /AP(?:\\?[/_]){7}w|D(?:\\?[/_]){7}8A|[AQgw](?:\\?[/_]){8}A/,
  // Writes of FF to the registers 1, 2 and 3.
  /1(,\s{0,4}(?:0x|0x00|8'h)?(?:ff|255)|_?ff)\b[^]{1,160}?2\1\b[^]{1,160}?3\1\b/i,
  // Six FF as an assembler's fill.
  /(?:\.(?:fill|space|skip)\s{1,8}6(?:, ?1)?, ?|\b6 {1,8}(?:db {1,8}|dup ?\())(?:0xff|0ffh|255)\b/i,
  /^edid_yaml *:|\bCONTENT\s+BEGIN\b|\[00\] BAD /m,
];
const ALL_ONES = /(?<![\da-wyz])(?:0?ffh?|255|1{8})(?![\da-z])|'(?:hff|b1{8}|d255)\b/gi;
const ROWS_OF_ONES = 6;

/** A quick look. It may say yes to a text that holds none. */
export function mayHoldEdid(text: string): boolean {
  return SIGNS.some((sign) => sign.test(text)) || hasColumnOfOnes(text);
}

/** A table has the header's FF bytes on six lines in a row. */
function hasColumnOfOnes(text: string): boolean {
  let rows = 0;
  let last = -Infinity;
  for (const { index } of text.matchAll(ALL_ONES)) {
    const breaks = index - last > 400 ? Infinity : (text.slice(last, index).match(/[\r\n]+/g)?.length ?? 0);
    rows = breaks > 2 ? 1 : rows + Math.min(breaks, 1);
    if (rows === ROWS_OF_ONES) return true;
    last = index;
  }
  return false;
}

/** Whether a file that starts so is a raw EDID. With 20 bytes or more, a slightly damaged header passes too. */
export function isBinaryEdid(start: Uint8Array): boolean {
  let right = 0;
  for (let at = 0; at < 8; at++) if (start[at] === (at % 7 ? 0xff : 0)) right++;
  return right === 8 || (right >= 5 && start[18] === 1 && start[19] <= 4);
}
