import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { JobOffer, Outcome } from '../../../../server/src/protocol/editor';
import { messageOf, sentence } from '../../../../server/src/shared';
import type { Notice } from '../../editor/messages';
import { ByteGrid } from './byte-grid';
import { FieldTree } from './field-tree';
import { Findings, type OnFix } from './findings';
import { change, latestHex } from './host';
import { Inspector } from './inspector';
import { covers, type Model } from './model';
import type { Selection } from './selection';
import { structureActions, type MakeEdit } from './structure-actions';
import { chordOf, consume, focusOn, Message } from './widgets';

export interface BytesPageProps {
  readonly model: Model;
  readonly selection: Selection;
  readonly hidden: boolean;
  write(offset: number, typed: Uint8Array): Promise<Outcome>;
  /** Shows above the page what has no place of its own, or with undefined clears it. */
  onTell(remark: Remark | undefined): void;
  onJob(offer: JobOffer): void;
}

/** What came of an edit. */
export type Remark = Pick<Notice, 'severity' | 'message'>;

export function BytesPage({ model, selection, hidden, write, onTell, onJob }: BytesPageProps): VNode {
  const { details, select } = selection;
  const [feedback, setFeedback] = useState<Remark & { offset?: number; hex?: string }>();
  const restructuring = useRef(false);
  const [entering, setEntering] = useState(false);
  const cameFrom = useRef('.byte-grid');

  // Enter may come before the server has said what the field is.
  useLayoutEffect(() => {
    if (!entering || !selection.isCurrent) return;
    focusOn('.inspector .control');
    setEntering(false);
  }, [entering, selection.isCurrent]);
  const enterFrom = (selector: string): void => {
    cameFrom.current = selector;
    setEntering(true);
  };

  const make: MakeEdit = async (edit, label, next) => {
    // Until the last move or removal has been made, a path may name another record than the one meant.
    const isSet = edit.op === 'set';
    if (!isSet && (restructuring.current || !selection.isCurrent)) return false;
    const tell = (remark: Remark): void => {
      if (isSet && document.activeElement?.closest('.inspector')) {
        setFeedback({ ...remark, offset: details?.ranges[0].offset, hex: latestHex() });
      } else onTell(remark);
    };
    setFeedback(undefined);
    onTell(undefined);
    restructuring.current ||= !isSet;
    try {
      const { notes, added } = await change({ type: 'edit', edit, label, since: selection.seenIn });
      const target = added ? { path: added } : next;
      if (target) select(target);
      if (notes.length) tell({ severity: 'info', message: notes.map(sentence).join(' ') });
      return true;
    } catch (error) {
      tell({ severity: 'error', message: sentence(messageOf(error)) });
      return false;
    } finally {
      if (!isSet) restructuring.current = false;
    }
  };
  const refuse = (error: unknown): void => onTell({ severity: 'error', message: sentence(messageOf(error)) });
  const fix: OnFix = ({ code, path, offset }, title) => {
    change({ type: 'fix', fix: { code, path, offset, title }, foundIn: model.inspected }).catch(refuse);
    select({ offset });
    focusOn('.byte-grid');
  };

  const reveal = (path: string, offset?: number): void => {
    select({ path }, offset);
    focusOn('.byte-grid');
  };

  const actions = details ? structureActions(details, model.clip, make) : [];
  const runChord = (chord: string): boolean => {
    const action = actions.find((candidate) => candidate.chord === chord);
    if (chord !== 'Delete' || !details?.field) action?.run?.();
    return action !== undefined;
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const isBack = chordOf(event) === 'Shift+F8';
    if (!isBack && chordOf(event) !== 'F8') return;
    const findings = model.inspection?.findings.toSorted((a, b) => a.offset - b.offset) ?? [];
    const next = isBack
      ? (findings.findLast(({ offset }) => offset < selection.cursor) ?? findings.at(-1))
      : (findings.find(({ offset }) => offset > selection.cursor) ?? findings.at(0));
    if (next) {
      reveal(next.path, next.offset);
      document.querySelector(`.finding[data-offset="${next.offset}"]`)?.scrollIntoView();
    }
    consume(event);
  };

  return (
    <div class="bytes-page" role="tabpanel" aria-label="Bytes" hidden={hidden} onKeyDown={onKeyDown}>
      <ByteGrid
        model={model}
        cursor={selection.cursor}
        selected={details?.ranges ?? []}
        onCursor={(offset) => select({ offset })}
        onWrite={(offset, typed) => void write(offset, typed).catch(refuse)}
        onFix={fix}
        onRefuse={refuse}
        onEnter={() => enterFrom('.byte-grid')}
      />
      <FieldTree
        model={model}
        selected={selection.path}
        details={details}
        onSelect={({ path, offset }) => select({ path }, offset)}
        onEnter={() => enterFrom('.tree')}
        onChord={runChord}
        onJob={onJob}
      />
      {details && (
        <Inspector
          details={details}
          isCurrent={selection.isCurrent}
          actions={actions}
          make={make}
          onLeave={() => focusOn(cameFrom.current)}
        >
          {feedback && covers(details.ranges, feedback.offset ?? -1) && feedback.hex === model.state?.hex && (
            <Message severity={feedback.severity}>{feedback.message}</Message>
          )}
        </Inspector>
      )}
      {model.inspection && <Findings inspection={model.inspection} onFix={fix} onReveal={reveal} />}
    </div>
  );
}
