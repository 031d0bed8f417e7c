import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Severity } from '../../../../server/src/protocol/values';
import { toHex, type ByteRange } from '../../../../server/src/shared';
import { covers } from './model';
import { topOf } from './virtual-rows';
import { classes } from './widgets';

export const BYTES_PER_ROW = 16;
export const COLUMNS: readonly number[] = Array.from({ length: BYTES_PER_ROW }, (_, column) => column);
const UNPRINTABLE = '·';

export type Column = 'hex' | 'text';

/** What decides how each byte looks. */
export interface Look {
  readonly bytes: Uint8Array;
  readonly saved: Uint8Array;
  readonly paint: string;
  readonly marks: ReadonlyMap<number, Severity>;
  readonly selected: readonly ByteRange[];
  readonly hovered: readonly ByteRange[];
  readonly cursor: number;
  readonly column: Column;
  /** The first digit of a byte that is being typed. */
  readonly half: string | undefined;
}

export function cellId(column: Column, offset: number): string {
  return `${column}-${offset}`;
}

function characterOf(value: number): string {
  return value >= 0x20 && value < 0x7f ? String.fromCharCode(value) : UNPRINTABLE;
}

function drawCell(look: Look, offset: number, column: Column): VNode {
  const { bytes, paint, half } = look;
  if (offset >= bytes.length) return <span class="cell" />;
  const value = bytes[offset];
  const isCursor = offset === look.cursor;
  const startsField = (at: number): boolean => !(paint[at] >= 'a');
  const mark = look.marks.get(offset);
  const isSelected = covers(look.selected, offset);
  const pair = isCursor && half ? `${half}_` : toHex(bytes.subarray(offset, offset + 1));
  const shape =
    column === 'text'
      ? characterOf(value) === UNPRINTABLE && 'unprintable'
      : classes(
          paint[offset] && `paint-${paint[offset].toLowerCase()}`,
          startsField(offset) && 'first',
          startsField(offset + 1) && 'last',
          mark && `mark-${mark}`,
          value !== look.saved[offset] && 'edited',
        );
  return (
    <span
      id={cellId(column, offset)}
      role="gridcell"
      aria-selected={isSelected}
      data-offset={offset}
      data-column={column}
      class={classes(
        'cell',
        shape,
        isSelected && 'selected',
        covers(look.hovered, offset) && 'hovered',
        isCursor && (column === look.column ? 'cursor' : 'twin'),
      )}
    >
      {column === 'hex' ? pair.toUpperCase() : characterOf(value)}
    </span>
  );
}

export function ByteRow(props: { look: Look; row: number; start: number; isDetailed: boolean }): VNode {
  const { look, row, start } = props;
  const isCurrent = look.cursor >= start && look.cursor < start + BYTES_PER_ROW;
  const isDetailed = props.isDetailed || isCurrent;
  const cells = (column: Column): VNode[] | string => {
    if (isDetailed) return COLUMNS.map((at) => drawCell(look, start + at, column));
    const bytes = look.bytes.subarray(start, start + BYTES_PER_ROW);
    return column === 'hex' ? toHex(bytes, ' ').toUpperCase() : Array.from(bytes, characterOf).join('');
  };
  return useMemo(
    () => (
      <div
        class={classes('row', !isDetailed && 'sketch')}
        role="row"
        aria-rowindex={row + 1}
        style={{ top: topOf(row) }}
      >
        <span class={classes('address', isCurrent && 'current')} role="rowheader">
          {start.toString(16).toUpperCase().padStart(4, '0')}
        </span>
        <span class="hex">{cells('hex')}</span>
        <span class="text">{cells('text')}</span>
      </div>
    ),
    [look, row, isDetailed],
  );
}
