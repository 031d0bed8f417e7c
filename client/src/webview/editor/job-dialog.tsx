import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Preview } from '../../../../server/src/protocol/editor';
import type { Edit, FieldChange, JobChoice, JobDescription, JobInput } from '../../../../server/src/protocol/values';
import { messageOf, plural, sentence } from '../../../../server/src/shared';
import { change, useQuery } from './host';
import { Icon, Message } from './widgets';

type Values = Readonly<Record<string, string>>;

export interface JobDialogProps {
  readonly job: JobDescription;
  readonly given: Values;
  readonly revision: number;
  onClose(): void;
}

const MOST_CHANGES_LISTED = 200;
const ICONS = { changed: 'diff-modified', added: 'diff-added', removed: 'diff-removed', moved: 'diff-renamed' };

interface InputProps {
  readonly input: JobInput;
  readonly value: string;
  readonly suggestions: readonly JobChoice[];
  onInput(value: string): void;
}

function Input({ input, value, suggestions, onInput }: InputProps): VNode {
  const { label, optional, choices, example } = input;
  return (
    <label>
      <span>
        {label} {optional && <span class="dim">(optional)</span>}
      </span>
      {choices ? (
        <select value={value} onChange={(event) => onInput(event.currentTarget.value)}>
          {(optional ? ['', ...choices] : choices).map((choice) => (
            <option value={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <input
          type="text"
          spellcheck={false}
          list={suggestions.length ? 'suggestions' : undefined}
          placeholder={`such as ${example}`}
          value={value}
          onInput={(event) => onInput(event.currentTarget.value)}
        />
      )}
      {suggestions.length > 0 && (
        <datalist id="suggestions">
          {suggestions.map(({ value, label }) => (
            <option value={value} label={label} />
          ))}
        </datalist>
      )}
    </label>
  );
}

function Change({ kind, name, trail, before, after }: FieldChange): VNode {
  return (
    <li class={`change ${kind}`}>
      <span role="img" aria-label={kind}>
        <Icon name={ICONS[kind]} />
      </span>
      <span>
        {name} <strong>{kind === 'changed' ? `${before?.text} → ${after?.text}` : (after ?? before)?.text}</strong>{' '}
        <span class="dim">{(after ?? before)?.entry ?? trail.at(-1)}</span>
      </span>
    </li>
  );
}

export function Changes({ changes, notes }: Omit<Preview, 'hex'>): VNode {
  const meant = changes.filter(({ derived }) => !derived);
  const listed = meant.length ? meant : changes;
  const [derived, unlisted] = [changes.length - listed.length, listed.length - MOST_CHANGES_LISTED];
  return (
    <>
      <ul>
        {listed.slice(0, MOST_CHANGES_LISTED).map((one) => (
          <Change {...one} />
        ))}
      </ul>
      {unlisted > 0 && <p class="dim">And {plural(unlisted, 'more change')}.</p>}
      {derived > 0 && <p class="dim">Lengths, counts and checksums follow.</p>}
      {!changes.length && !notes.length && <p class="dim">Nothing would change.</p>}
      {notes.map((note) => (
        <Message severity="info">{sentence(note)}</Message>
      ))}
    </>
  );
}

/** A job's form, with what it would change. */
export function JobDialog({ job, given, revision, onClose }: JobDialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const firstChoices = job.inputs.map(({ key, optional, choices }) => [key, optional ? '' : (choices?.[0] ?? '')]);
  const [typed, setTyped] = useState<Values>({ ...Object.fromEntries(firstChoices), ...given });
  const [failure, setFailure] = useState<string>();
  const values = Object.fromEntries(Object.entries(typed).filter(([, value]) => value.trim()));
  const isComplete =
    job.inputs.every(({ key, optional }) => optional || key in values) &&
    (!job.inputs.length || Object.keys(values).length > 0);
  const edit: Edit = { op: 'job', job: job.id, values };
  const preview = useQuery('preview', isComplete ? { edit } : undefined, revision);
  const choices = useQuery('choices', { job: job.id, values: {} }, revision).result;
  const error = failure ?? (isComplete ? preview.error : undefined);
  const canApply = preview.isCurrent && !preview.error && !!preview.result?.changes.length;
  const applying = useRef(false);

  useLayoutEffect(() => dialog.current?.showModal(), []);

  const apply = (event: Event): void => {
    event.preventDefault();
    if (!canApply || applying.current) return;
    applying.current = true;
    change({ type: 'edit', edit, label: job.title }).then(
      () => dialog.current?.close(),
      (refusal) => {
        applying.current = false;
        setFailure(messageOf(refusal));
      },
    );
  };
  const set = (key: string, value: string): void => {
    setTyped({ ...typed, [key]: value });
    setFailure(undefined);
  };

  return (
    <dialog ref={dialog} class="job" aria-label={job.title} onClose={onClose}>
      <form onSubmit={apply}>
        <h2>{job.title}</h2>
        <p>{job.description}</p>
        {job.inputs.map((input) => (
          <Input
            input={input}
            value={typed[input.key]}
            suggestions={choices?.[input.key] ?? []}
            onInput={(value) => set(input.key, value)}
          />
        ))}
        <h3 class="pane-title">What will change</h3>
        <div class="preview" aria-live="polite" aria-busy={!preview.isCurrent}>
          {error && <Message severity="error">{sentence(error)}</Message>}
          {!error && isComplete && preview.result && <Changes {...preview.result} />}
          {!isComplete && <p class="dim">Fill in the form to see.</p>}
        </div>
        <div class="buttons">
          <button type="submit" class="button primary" aria-disabled={!canApply} autofocus={!job.inputs.length}>
            Apply
          </button>
          <button type="button" class="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
        </div>
      </form>
    </dialog>
  );
}
