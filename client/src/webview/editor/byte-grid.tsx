import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { FindingView } from '../../../../server/src/protocol/editor';
import type { Severity } from '../../../../server/src/protocol/values';
import { BLOCK_SIZE, fromHex, toHex, type ByteRange } from '../../../../server/src/shared';
import { ByteRow, BYTES_PER_ROW, cellId, COLUMNS, type Column, type Look } from './byte-row';
import { useQuery } from './host';
import { Hover, useHoverTarget, type Cell } from './hover';
import { covers, type Model } from './model';
import { ROW_HEIGHT, topOf, useDetailedRows, useVirtualRows } from './virtual-rows';
import { chordOf, classes, consume } from './widgets';

/** A block's heading and its bytes. */
const ROWS_PER_BLOCK = 1 + BLOCK_SIZE / BYTES_PER_ROW;

export interface ByteGridProps {
  readonly model: Model;
  readonly cursor: number;
  /** The bytes of the field or record that is selected. */
  readonly selected: readonly ByteRange[];
  onCursor(offset: number): void;
  onWrite(offset: number, typed: Uint8Array): void;
  onFix(finding: FindingView, title: string): void;
  onRefuse(message: string): void;
  /** The user wants to edit the field at the cursor by its meaning. */
  onEnter(): void;
}

function rowOf(offset: number): number {
  return Math.floor(offset / BYTES_PER_ROW) + Math.floor(offset / BLOCK_SIZE) + 1;
}

function marksOf(findings: readonly FindingView[]): Map<number, Severity> {
  const marks = new Map<number, Severity>();
  for (const { ranges, severity } of findings.toReversed()) {
    for (const { offset, length } of ranges) for (let at = 0; at < length; at++) marks.set(offset + at, severity);
  }
  return marks;
}

function cellOf(event: Event): Cell | undefined {
  const { offset, column } = (event.target as HTMLElement).dataset;
  return offset === undefined ? undefined : { offset: Number(offset), column: column as Column };
}

function destination(key: string, cursor: number, size: number, page: number): number | undefined {
  const rowStart = cursor - (cursor % BYTES_PER_ROW);
  const within = (offset: number): number => (offset >= 0 && offset < size ? offset : cursor);
  const places: Partial<Record<string, number>> = {
    ArrowLeft: cursor - 1,
    Backspace: cursor - 1,
    ArrowRight: cursor + 1,
    ArrowUp: within(cursor - BYTES_PER_ROW),
    ArrowDown: within(cursor + BYTES_PER_ROW),
    Home: rowStart,
    End: rowStart + BYTES_PER_ROW - 1,
    PageUp: cursor - page,
    PageDown: cursor + page,
    'Ctrl+Home': 0,
    'Ctrl+End': size - 1,
  };
  return places[key];
}

export function ByteGrid(props: ByteGridProps): VNode {
  const { model, cursor } = props;
  const { bytes, inspection } = model;
  const rows = useVirtualRows(rowOf(bytes.length - 1) + 1, ROW_HEIGHT);
  const detailed = useDetailedRows(rows.shown);
  const [column, setColumn] = useState<Column>('hex');
  const [half, setHalf] = useState<string>();
  const [anchor, setAnchor] = useState<{ from: number; to: number }>();
  const dragging = useRef(false);
  const hover = useHoverTarget();
  const explained = useQuery('explain', hover.cell && { offset: hover.cell.offset }, model.revision);
  const explanation = explained.result?.offset === hover.cell?.offset ? explained.result : undefined;
  const findings = inspection?.findings ?? [];
  const marks = useMemo(() => marksOf(findings), [inspection]);
  const stretch =
    anchor?.to === cursor && anchor.from !== cursor
      ? { offset: Math.min(anchor.from, cursor), length: Math.abs(anchor.from - cursor) + 1 }
      : undefined;
  const selected = stretch ? [stretch] : props.selected;

  useLayoutEffect(() => rows.reveal(cursor < BYTES_PER_ROW ? 0 : rowOf(cursor)), [cursor]);

  const moveTo = (wanted: number, extend = false): void => {
    const to = Math.max(0, Math.min(bytes.length - 1, wanted));
    setAnchor(extend ? { from: anchor?.to === cursor ? anchor.from : cursor, to } : undefined);
    props.onCursor(to);
  };
  const write = (offset: number, typed: Uint8Array): void => {
    setHalf(undefined);
    props.onWrite(offset, typed);
    moveTo(offset + typed.length);
  };
  /** A lone digit is kept, as the high one. */
  const finishHalf = (): void => {
    if (half) props.onWrite(cursor, Uint8Array.of((parseInt(half, 16) << 4) | (bytes[cursor] & 0x0f)));
    setHalf(undefined);
  };

  const type = (character: string): boolean => {
    if (column === 'text' && /^[ -~]$/.test(character)) write(cursor, Uint8Array.of(character.charCodeAt(0)));
    else if (column === 'text' || !/^[0-9a-f]$/i.test(character)) return false;
    else if (half) write(cursor, Uint8Array.of(parseInt(half + character, 16)));
    else setHalf(character);
    return true;
  };

  const command = (chord: string): boolean => {
    const page = Math.max(1, rows.rowsPerPage - 2) * BYTES_PER_ROW;
    const to = destination(chord.replace('Shift+', ''), cursor, bytes.length, page);
    if (to !== undefined) moveTo(to, chord.includes('Shift+'));
    else if (chord === 'Tab' && column === 'hex') setColumn('text');
    else if (chord === 'Shift+Tab' && column === 'text') setColumn('hex');
    else if (chord === 'Enter') props.onEnter();
    else if (chord === ' ') hover.show(hover.cell?.offset === cursor ? undefined : { offset: cursor, column });
    else if (chord === 'Escape') setAnchor(undefined);
    else if (chord === 'Ctrl+a') {
      setAnchor({ from: bytes.length - 1, to: 0 });
      props.onCursor(0);
    } else return false;
    return true;
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (['Shift', 'Control', 'Alt', 'Meta', 'CapsLock', 'AltGraph'].includes(event.key)) return;
    const chord = chordOf(event);
    if (chord !== ' ') hover.show(undefined);
    const isPlain = event.getModifierState('AltGraph') || !(event.ctrlKey || event.metaKey || event.altKey);
    if (isPlain && type(event.key)) return consume(event);
    if (half && ['Escape', 'Backspace', 'Ctrl+z'].includes(chord)) {
      setHalf(undefined);
      return consume(event);
    }
    if (half && isPlain && event.key.length === 1) return consume(event);
    finishHalf();
    if (command(chord)) consume(event);
  };

  // Clipboard events go to the page, not to an element that holds no text selection.
  useLayoutEffect(() => {
    const copy = (event: ClipboardEvent): void => {
      if (document.activeElement !== rows.scroller.current) return;
      const { offset, length } = selected.find((range) => covers([range], cursor)) ?? { offset: cursor, length: 1 };
      const copied = bytes.subarray(offset, offset + length);
      event.clipboardData?.setData(
        'text/plain',
        column === 'hex' ? toHex(copied, ' ') : String.fromCharCode(...copied),
      );
      event.preventDefault();
    };
    const paste = (event: ClipboardEvent): void => {
      if (document.activeElement !== rows.scroller.current) return;
      event.preventDefault();
      const text = event.clipboardData?.getData('text/plain') ?? '';
      const ascii = /^[ -~]+$/.test(text) ? new TextEncoder().encode(text) : undefined;
      const pasted = column === 'hex' ? fromHex(text.replace(/\b0x(?=[0-9a-f]{2}\b)|,/gi, ' ')) : ascii;
      if (pasted?.length) write(stretch?.offset ?? cursor, pasted);
      else props.onRefuse(`The clipboard does not hold ${column === 'hex' ? 'hex pairs' : 'printable ASCII'}.`);
    };
    document.addEventListener('copy', copy);
    document.addEventListener('paste', paste);
    return () => {
      document.removeEventListener('copy', copy);
      document.removeEventListener('paste', paste);
    };
  });

  const onMouseDown = (event: MouseEvent): void => {
    const cell = cellOf(event);
    if (!cell || event.button) return;
    finishHalf();
    hover.show(undefined);
    dragging.current = true;
    setColumn(cell.column);
    moveTo(cell.offset, event.shiftKey);
  };
  const onMouseMove = (event: MouseEvent): void => {
    const cell = cellOf(event);
    dragging.current &&= event.buttons === 1;
    if (!dragging.current) hover.rest(cell);
    else if (cell && cell.offset !== cursor) moveTo(cell.offset, true);
  };

  const hovered = explanation?.ranges ?? [];
  // While it stays the same, as in a scroll, only new rows are drawn.
  const look = useMemo<Look>(
    () => ({
      bytes,
      saved: model.saved,
      paint: inspection?.paint ?? '',
      marks,
      selected,
      hovered,
      cursor,
      column,
      half,
    }),
    [model, cursor, column, half, JSON.stringify([selected, hovered])],
  );
  const drawRow = (row: number): VNode => {
    const block = Math.floor(row / ROWS_PER_BLOCK);
    const start = (row - block - 1) * BYTES_PER_ROW;
    if (row % ROWS_PER_BLOCK)
      return <ByteRow key={row} look={look} row={row} start={start} isDetailed={detailed.has(row)} />;
    return (
      <div key={row} class="row block-heading" role="row" aria-rowindex={row + 1} style={{ top: topOf(row) }}>
        <span role="rowheader">Block {block}</span>
        <span class="dim" role="gridcell">
          {inspection?.blocks[block]}
        </span>
      </div>
    );
  };

  return (
    <>
      <div
        ref={rows.scroller}
        class="byte-grid"
        role="grid"
        aria-label="Bytes"
        aria-rowcount={rowOf(bytes.length - 1) + 1}
        aria-activedescendant={cellId(column, cursor)}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onMouseDown={onMouseDown}
        onMouseMove={onMouseMove}
        onMouseLeave={() => hover.rest(undefined)}
        onDblClick={(event) => cellOf(event) && props.onEnter()}
        onWheel={() => hover.show(undefined)}
        onBlur={finishHalf}
      >
        <div class="row ruler" aria-hidden="true">
          <span class="address" />
          <span class="hex">
            {COLUMNS.map((at) => (
              <span class={classes('cell', at === cursor % BYTES_PER_ROW && 'current')}>
                {at.toString(16).toUpperCase()}
              </span>
            ))}
          </span>
        </div>
        <div class="rows" style={{ height: rows.height }}>
          {rows.shown.map(drawRow)}
        </div>
      </div>
      {explanation && (
        <Hover
          explanation={explanation}
          findings={findings.filter(({ ranges }) => covers(ranges, explanation.offset))}
          target={hover}
          onFix={props.onFix}
        />
      )}
    </>
  );
}
