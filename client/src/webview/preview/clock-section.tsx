import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ClockChoice, ClockRequest, ShownRefit } from '../../../../server/src/protocol/board';
import { decimal } from '../../../../server/src/shared';
import { choiceCells, CHOICE_COLUMNS } from '../../../../server/src/shared/diagrams';
import type { RefitAnswer } from '../../spec/messages';
import { applyChoice, askForRefit, keepClockForm, keptClockForm, type ClockForm } from './host';
import { PreviewSection } from './section';

const FIELDS = [
  ['clock', 'Clock, MHz', '74.25'],
  ['dividers', 'Divided by', 'none, or 2-16'],
  ['rate', 'Frame rate, Hz', "the spec's"],
] as const;

function requestOf({ clock, dividers, rate }: ClockForm): ClockRequest | undefined {
  return clock.trim() ? { clock, dividers: dividers.trim() || undefined, rate } : undefined;
}

function Choices({ request, choices, applied, wantedHz, notes }: ShownRefit & { request: ClockRequest }): VNode {
  const row = (choice: ClockChoice, index: number): VNode => (
    <tr>
      {choiceCells(choice).map((cell) => (
        <td class="wraps">{cell}</td>
      ))}
      <td>
        <button type="button" class="link" disabled={index === applied} onClick={() => applyChoice(request, choice)}>
          {index === applied ? 'In the spec' : 'Apply'}
        </button>
      </td>
    </tr>
  );
  return (
    <>
      <table class="refit" aria-label={`Choices for ${decimal(wantedHz)} Hz`}>
        <thead>
          <tr>
            {CHOICE_COLUMNS.map((name) => (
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
