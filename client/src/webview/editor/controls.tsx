import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Choice, Control, FieldValue } from '../../../../server/src/protocol/values';
import { chordOf, consume } from './widgets';

export interface ControlProps {
  readonly name: string;
  readonly value: FieldValue;
  /** The value as people read it. */
  readonly text: string;
  /** The value as it is typed. */
  readonly typed: string;
  readonly control: Control;
  /** Gives whether the value was taken. */
  onSet(value: FieldValue): Promise<boolean>;
  /** Told of text that is typed and not stored yet, and with undefined that there is none. */
  onTyping(text: string | undefined): void;
  onLeave(): void;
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
function Typed({ name, typed, control, onSet, onTyping, onLeave }: ControlProps): VNode {
  const [draft, setDraft] = useState<{ text: string; state: 'typed' | 'sent' | 'refused' }>();
  const unstored = draft?.state === 'refused' || draft?.text === typed ? undefined : draft?.text;
  useLayoutEffect(() => {
    if (unstored === undefined) return;
    onTyping(unstored);
    return () => onTyping(undefined);
  }, [unstored]);
  const named = (control.kind === 'number' && control.choices) || [];
  const send = (): void => {
    if (draft?.state !== 'typed') return;
    const sent = { text: draft.text, state: 'sent' } as const;
    setDraft(sent);
    void onSet(draft.text).then((taken) =>
      setDraft((now) => (now !== sent ? now : taken ? undefined : { ...sent, state: 'refused' })),
    );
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
        value={draft?.text ?? typed}
        onInput={(event) => setDraft({ text: event.currentTarget.value, state: 'typed' })}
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
