import type { Column, Range } from './draft';
import type { Place } from './place';
import type { Unit } from './units';

/** A row with figures, under a heading of minimum, typical and maximum columns. */
export interface TableRow extends Place {
  readonly section: string;
  /** The line of the table's heading. */
  readonly table: number;
  /** The words of that heading, which a new page repeats. */
  readonly heading: string;
  /** The lines just above that heading. */
  readonly caption?: string;
  /** The words before its figures: name, symbol and conditions. */
  readonly label: string;
  /** The lines without figures just above it, where a broken row has its name. */
  readonly above: string;
  /** The words after its figures and their unit. */
  readonly remark: string;
  readonly numbers: readonly number[];
  /** Undefined where it cannot be told which columns the numbers stand in. */
  readonly range: Range | undefined;
  /** One number and no dashes: it may span all the columns. */
  readonly isLone: boolean;
  /** The column that a cell of its name gives its one number. */
  readonly limit?: Column;
  /** Ruling lines show which column each number is in. */
  readonly isRuled?: boolean;
  /** From 0, where the table has a set of columns for each of several modes or models. */
  readonly variant?: number;
  readonly hasMixedUnits?: boolean;
  readonly unit: Unit | undefined;
}
