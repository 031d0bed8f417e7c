import { UNIT_SPELLINGS } from './wording/units';

export type Dimension =
  | 'voltage'
  | 'current'
  | 'power'
  | 'frequency'
  | 'time'
  | 'length'
  | 'mass'
  | 'luminance'
  | 'share'
  | 'count'
  | 'bytes'
  | 'angle'
  | 'temperature';

export interface Unit {
  readonly dimension: Dimension;
  /** In volts, amperes, watts, hertz, seconds, metres or grams. */
  readonly size: number;
}

/** The unit that a word names, with or without brackets around it. */
export function unitOf(word: string): Unit | undefined {
  const bare = word.replace(/^[[(]|[\]).,]+$/g, '');
  const found = UNIT_SPELLINGS.find(([spelling]) => spelling.test(bare));
  return found && { dimension: found[1], size: found[2] };
}

/** A number as datasheets print it: 3.3, +4.0, 10,000, 0,313, 20K. */
export function numberOf(word: string): number | undefined {
  const match = /^([-+]?)(\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+(?:[.,]\d+)?|\.\d+)([kK]?)$/.exec(word);
  if (!match) return undefined;
  const isGrouped = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(match[2]);
  const digits = isGrouped ? match[2].replace(/,/g, '') : match[2].replace(',', '.');
  return Number(match[1] + digits) * (match[3] ? 1000 : 1);
}
