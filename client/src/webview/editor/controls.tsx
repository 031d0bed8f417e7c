import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Choice, Control, FieldValue } from '../../../../server/src/protocol/values';
import { decimal } from '../../../../server/src/shared';
import { chordOf, consume } from './widgets';

export interface ControlProps {
  readonly name: string;
  readonly value: FieldValue;
  /** The value as people read it. */
  readonly text: string;
  readonly control: Control;
  /** Gives whether the value was taken. */
  onSet(value: FieldValue): Promise<boolean>;
  onLeave(): void;
}

export function allowedBy(control: Control): string | undefined {
  if (control.kind === 'text' && control.maxLength) return `Up to ${control.maxLength} characters`;
  if (control.kind === 'hex') return control.length === 1 ? 'One hex pair' : `${control.length} hex pairs`;
  if (control.kind !== 'number') return undefined;
  const steps = control.step && control.step !== 1 ? ` in steps of ${decimal(control.step, 4)}` : '';
  return `${decimal(control.min, 4)} to ${decimal(control.max, 4)}${steps}`;
}

function Flag({ name, value, text, onSet }: ControlProps): VNode {
  return (
    <label class="flag">
      <input
        class="control"
        type="checkbox"
        aria-label={name}
        checked={value === true}
        onChange={(event) => void onSet(event.currentTarget.checked)}
      />
      {text}
    </label>
  );
}

function Choices({ name, value, text, onSet, choices }: ControlProps & { choices: readonly Choice[] }): VNode {
  const all = choices.some((choice) => choice.value === value) ? choices : [{ value, label: text }, ...choices];
  return (
    <select
      class="control"
      aria-label={name}
      value={all.findIndex((choice) => choice.value === value)}
      onChange={(event) => void onSet(all[Number(event.currentTarget.value)].value)}
    >
      {all.map((choice, at) => (
        <option value={at}>{choice.label}</option>
      ))}
    </select>
  );
}

/** Text that is stored on Enter, on leaving the box and before a save. What was refused stays there to be mended. */
function Typed({ name, value, text, control, onSet, onLeave }: ControlProps): VNode {
  const [draft, setDraft] = useState<{ text: string; sent: boolean }>();
  const readsBestInHex = typeof value === 'number' && /^0x[0-9a-f]+$/i.test(text);
  const stored = readsBestInHex ? text : String(value);
  const named = (control.kind === 'number' && control.choices) || [];
  const send = (): void => {
    if (!draft || draft.sent) return;
    const sent = { text: draft.text, sent: true };
    setDraft(sent);
    void onSet(draft.text).then((taken) => taken && setDraft((now) => (now === sent ? undefined : now)));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const chord = chordOf(event);
    if (chord === 'Enter' || chord === 'Ctrl+s') send();
    else if (draft && (chord === 'Escape' || chord === 'Ctrl+z')) {
      setDraft(undefined);
      consume(event);
    } else if (chord === 'Escape') onLeave();
  };
  return (
    <>
      <input
        class={`control ${control.kind}-input`}
        type="text"
        aria-label={name}
        spellcheck={false}
        list={named.length ? 'named-values' : undefined}
        value={draft?.text ?? stored}
        onInput={(event) => setDraft({ text: event.currentTarget.value, sent: false })}
        onKeyDown={onKeyDown}
        onBlur={send}
      />
      {control.kind === 'number' && control.unit && <span>{control.unit}</span>}
      <datalist id="named-values">
        {named.map((choice) => (
          <option value={String(choice.value)} />
        ))}
      </datalist>
    </>
  );
}

export function FieldControl(props: ControlProps): VNode {
  const { control } = props;
  if (control.kind === 'flag') return <Flag {...props} />;
  return control.kind === 'choice' ? <Choices {...props} choices={control.choices} /> : <Typed {...props} />;
}
