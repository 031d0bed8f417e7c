import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ClockChoice, ClockRequest, ShownRefit } from '../../../../server/src/protocol/board';
import { decimal } from '../../../../server/src/shared';
import { choiceCells } from '../../../../server/src/shared/diagrams';
import type { RefitAnswer } from '../../spec/messages';
import { applyChoice, askForRefit, keepClockForm, keptClockForm, type ClockForm } from './host';
import { PreviewSection } from './section';

const FIELDS = [
  ['clock', 'Clock, MHz', '74.25'],
  ['dividers', 'Divided by', 'none, or 2-16'],
  ['rate', 'Frame rate, Hz', "the spec's"],
] as const;

const COLUMNS = ['', 'Clock', 'Rate, error', 'Horizontal', 'Vertical'];

function requestOf({ clock, dividers, rate }: ClockForm): ClockRequest | undefined {
  return clock.trim() ? { clock, dividers: dividers.trim() || undefined, rate } : undefined;
}

/** On two lines each, so that the table fits half a window. */
function cellsOf(choice: ClockChoice): VNode[] {
  const [clock, rate, error, across, down] = choiceCells(choice);
  return [clock, `${rate} (${error})`, across, down].map((cell) => {
    const [figure, detail] = cell.split(/ \((.*)\)/);
    return (
      <td>
        {figure}
        <div class="quiet">{detail}</div>
      </td>
    );
  });
}

function Choices({ request, choices, applied, wantedHz, notes }: ShownRefit & { request: ClockRequest }): VNode {
  const row = (choice: ClockChoice, index: number): VNode => (
    <tr>
      <td>
        <button type="button" class="link" disabled={index === applied} onClick={() => applyChoice(request, choice)}>
          {index === applied ? 'Applied' : 'Apply'}
        </button>
      </td>
      {cellsOf(choice)}
    </tr>
  );
  return (
    <>
      <table class="refit" aria-label={`Choices for ${decimal(wantedHz)} Hz`}>
        <thead>
          <tr>
            {COLUMNS.map((name) => (
              <th>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>{choices.map(row)}</tbody>
      </table>
      {notes.map((note) => (
        <p class="quiet">{note}</p>
      ))}
    </>
  );
}

export function ClockSection({ answer }: { answer: RefitAnswer | undefined }): VNode {
  const [form, setForm] = useState(keptClockForm);
  useEffect(() => {
    keepClockForm(form);
    askForRefit(requestOf(form));
  }, [form]);
  return (
    <PreviewSection title="The board's clock" section={{ line: undefined, facts: [] }} lacks={false}>
      <div class="fields">
        {FIELDS.map(([key, label, placeholder]) => (
          <label>
            {label}
            <input
              value={form[key]}
              placeholder={placeholder}
              onInput={({ currentTarget: { value } }) => setForm((last) => ({ ...last, [key]: value }))}
            />
          </label>
        ))}
      </div>
      {!answer ? (
        <p class="quiet">
          Give a pixel clock, or a parent clock and its dividers, to refit the blanking within the limits.
        </p>
      ) : 'error' in answer ? (
        <p class="warning" role="status">
          {answer.error}
        </p>
      ) : (
        <Choices {...answer} />
      )}
    </PreviewSection>
  );
}
