import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { ModeRow } from '../../../../server/src/protocol/values';
import { plural } from '../../../../server/src/shared';
import { classes, consume, Icon } from './widgets';

interface Column {
  readonly title: string;
  readonly isNumber?: boolean;
  text(mode: ModeRow): string;
  /** What it sorts by, where that is not its text. */
  rank?(mode: ModeRow): number;
}

/** A page of the table: an EDID of many blocks can list thousands of modes. */
const ROWS_AT_ONCE = 300;
const SUBSAMPLING = { also: 'also 4:2:0', only: '4:2:0 only' };

const COLUMNS: readonly Column[] = [
  {
    title: 'Resolution',
    text: ({ timing }) => `${timing.width}×${timing.height}${timing.interlaced ? 'i' : ''}`,
    rank: ({ timing }) => timing.width * timing.height,
  },
  { title: 'Hz', isNumber: true, text: (mode) => mode.refreshHz.toFixed(2), rank: (mode) => mode.refreshHz },
  {
    title: 'MHz',
    isNumber: true,
    text: ({ timing }) => (timing.clockKHz / 1000).toFixed(2),
    rank: ({ timing }) => timing.clockKHz,
  },
  { title: 'Gbit/s', isNumber: true, text: (mode) => mode.dataRateGbps.toFixed(2), rank: (mode) => mode.dataRateGbps },
  {
    title: 'Needs',
    text: ({ links }) => `${links.hdmi.replace('2.1 FRL', 'FRL')}, ${links.displayPort.replace('DisplayPort', 'DP')}`,
    rank: (mode) => mode.dataRateGbps,
  },
  { title: 'Source', text: (mode) => mode.label },
  {
    title: 'Notes',
    text: ({ preferred, native, ycbcr420 }) =>
      [preferred && 'preferred', native && 'native', ycbcr420 && SUBSAMPLING[ycbcr420]].filter(Boolean).join(', '),
  },
];

function compare({ rank, text }: Column, a: ModeRow, b: ModeRow): number {
  const order = rank ? rank(a) - rank(b) : text(a).localeCompare(text(b), 'en', { numeric: true });
  return order || a.refreshHz - b.refreshHz;
}

export interface ModeTableProps {
  readonly modes: readonly ModeRow[];
  /** The mode that the timing diagram shows. */
  readonly drawn: ModeRow | undefined;
  onDraw(mode: ModeRow): void;
  onReveal(path: string): void;
}

export function ModeTable({ modes, drawn, onDraw, onReveal }: ModeTableProps): VNode {
  const [sort, setSort] = useState({ column: COLUMNS[0], direction: -1 });
  const [limit, setLimit] = useState(ROWS_AT_ONCE);
  const sorted = useMemo(() => [...modes].sort((a, b) => sort.direction * compare(sort.column, a, b)), [modes, sort]);
  const shown = sorted.slice(0, limit);
  const tabStop = drawn && shown.includes(drawn) ? drawn : shown[0];

  const heading = (column: Column): VNode => {
    const direction = column === sort.column ? sort.direction : 0;
    return (
      <th
        scope="col"
        class={classes(column.isNumber && 'number')}
        aria-sort={direction ? (direction > 0 ? 'ascending' : 'descending') : undefined}
      >
        <button type="button" class="plain" onClick={() => setSort({ column, direction: -direction || -1 })}>
          {column.title}
          {direction !== 0 && <Icon name={direction > 0 ? 'arrow-small-up' : 'arrow-small-down'} />}
        </button>
      </th>
    );
  };
  const onKeyDown = (event: KeyboardEvent, mode: ModeRow): void => {
    const row = event.currentTarget as HTMLElement;
    if (event.key === 'ArrowDown') (row.nextElementSibling as HTMLElement | null)?.focus();
    else if (event.key === 'ArrowUp') (row.previousElementSibling as HTMLElement | null)?.focus();
    else if (event.key === 'Enter') onReveal(mode.path);
    else return;
    consume(event);
  };

  return (
    <div class="modes">
      <table aria-label="Modes">
        <thead>
          <tr>{COLUMNS.map(heading)}</tr>
        </thead>
        <tbody>
          {shown.map((mode) => (
            <tr
              class={classes(mode === drawn && 'selected')}
              tabIndex={mode === tabStop ? 0 : -1}
              onFocus={() => onDraw(mode)}
              onDblClick={() => onReveal(mode.path)}
              onKeyDown={(event) => onKeyDown(event, mode)}
            >
              {COLUMNS.map(({ title, isNumber, text }) => (
                <td class={classes(isNumber && 'number', title === 'Notes' && 'wraps')}>
                  {title === 'Source' ? (
                    <button
                      type="button"
                      class="link"
                      tabIndex={-1}
                      title={`Show its bytes in ${mode.block}`}
                      onClick={() => onReveal(mode.path)}
                    >
                      {text(mode)}
                    </button>
                  ) : (
                    text(mode)
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {modes.length > limit && (
        <button type="button" class="link" onClick={() => setLimit(limit + ROWS_AT_ONCE)}>
          Show more of {plural(modes.length, 'mode')}
        </button>
      )}
    </div>
  );
}
