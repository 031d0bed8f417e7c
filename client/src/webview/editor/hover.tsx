import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { FindingView } from '../../../../server/src/protocol/editor';
import type { ByteExplanation, FieldExplanation } from '../../../../server/src/protocol/values';
import { hex } from '../../../../server/src/shared';
import { cellId, type Column } from './byte-row';
import { FixButtons, type OnFix } from './findings';
import { placeBeside } from './menu';
import { TimingTable } from './timing-table';
import { SeverityIcon } from './widgets';

const DELAY_MS = 300;
/** With more fields in one byte, each gets a single line. */
const MOST_FIELDS_IN_FULL = 2;

export interface Cell {
  readonly offset: number;
  readonly column: Column;
}

export interface HoverTarget {
  readonly cell: Cell | undefined;
  /** At once. */
  show(cell: Cell | undefined): void;
  /** If the pointer stays there. The delay also lets it travel into the hover. */
  rest(cell: Cell | undefined): void;
}

export function useHoverTarget(): HoverTarget {
  const [cell, setCell] = useState<Cell>();
  const pending = useRef<{ offset?: number; timer?: number }>({});
  return {
    cell,
    show(next) {
      clearTimeout(pending.current.timer);
      pending.current = {};
      setCell(next);
    },
    rest(next) {
      if (next && next.offset === pending.current.offset) return;
      clearTimeout(pending.current.timer);
      pending.current = { offset: next?.offset, timer: window.setTimeout(() => setCell(next), DELAY_MS) };
    },
  };
}

function Heading({ field }: { field: FieldExplanation }): VNode {
  return (
    <span>
      {field.name}: <strong>{field.text}</strong>
    </span>
  );
}

function FullField({ field }: { field: FieldExplanation }): VNode {
  return (
    <div class="hover-part">
      <Heading field={field} />
      {field.help && <p>{field.help}</p>}
      <div class="code">
        {field.bits.map(({ offset, byte, pattern }) => (
          <div>
            <span class="dim">{hex(offset)}</span> {hex(byte).slice(2)} <span class="bits">{pattern}</span>
          </div>
        ))}
        {field.derivation}
      </div>
    </div>
  );
}

export interface HoverProps {
  readonly explanation: ByteExplanation;
  readonly findings: readonly FindingView[];
  readonly target: HoverTarget;
  readonly onFix: OnFix;
}

export function Hover({ explanation, findings, target, onFix }: HoverProps): VNode {
  const { offset, fields, trail, mode } = explanation;
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const cell = document.getElementById(cellId(target.cell?.column ?? 'hex', offset));
    // It stays over the bytes, and leaves the tree to be read.
    const rightEdge = cell?.closest('.byte-grid')?.getBoundingClientRect().right;
    if (box.current && cell) placeBeside(box.current, cell.getBoundingClientRect(), rightEdge);
  });
  const standards = new Set(fields.map((field) => field.standard));
  const fix: OnFix = (finding, title) => {
    target.show(undefined);
    onFix(finding, title);
  };
  return (
    <div
      ref={box}
      class="hover"
      role="tooltip"
      aria-live="polite"
      onMouseDown={(event) => (event.target as HTMLElement).closest('button') && event.preventDefault()}
      onMouseEnter={() => target.show(target.cell)}
      onMouseLeave={() => target.rest(undefined)}
    >
      {findings.map((finding) => (
        <div class="hover-part finding">
          <SeverityIcon severity={finding.severity} />
          <div>
            {finding.message} <span class="dim">{finding.code}</span>
            <div class="links">
              <FixButtons finding={finding} onFix={fix} />
            </div>
          </div>
        </div>
      ))}
      {fields.length <= MOST_FIELDS_IN_FULL ? (
        fields.map((field) => <FullField field={field} />)
      ) : (
        <div class="hover-part">
          {fields.map((field) => (
            <div>
              <span class="code bits">{field.bits.find((row) => row.offset === offset)?.pattern}</span>{' '}
              <Heading field={field} />
            </div>
          ))}
        </div>
      )}
      {mode && (
        <div class="hover-part">
          <TimingTable mode={mode} />
        </div>
      )}
      <div class="hover-part dim">
        {[`Byte ${hex(offset)}`, trail.map(({ name }) => name).join(' › '), ...standards].filter(Boolean).join(' · ')}
      </div>
    </div>
  );
}
