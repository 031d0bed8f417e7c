import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Outcome } from '../../../../server/src/protocol/editor';
import {
  MODE_EXAMPLES,
  SYMPTOMS,
  WHY_TITLE,
  type CauseView,
  type Suggestion,
  type WhyAnswer,
} from '../../../../server/src/protocol/linux';
import { messageOf, sentence } from '../../../../server/src/shared';
import { BytesLink, type OnReveal } from './bytes-link';
import type { Remark } from './bytes-page';
import { change, useQuery } from './host';
import { Changes } from './job-dialog';
import './styles/linux.css';
import { Icon, Message } from './widgets';

const [MODE, ...FEATURES] = SYMPTOMS;
const VERDICT_ICONS = { offered: 'pass', blocked: 'error', absent: 'info' };

interface Handlers {
  readonly onReveal: OnReveal;
  onSuggestion(suggestion: Suggestion): void;
}

function Section({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section aria-label={title}>
      <h3 class="pane-title">{title}</h3>
      {children}
    </section>
  );
}

function Causes({ causes, onReveal, onSuggestion }: { causes: readonly CauseView[] } & Handlers): VNode {
  return (
    <ol class="causes">
      {causes.map(({ code, message, fix, suggestion, risk, ...bytes }) => (
        <li data-code={code}>
          <p>
            {message} <BytesLink bytes={bytes} onReveal={onReveal} />
          </p>
          {fix && <p>Fix: {fix}.</p>}
          {suggestion && (
            <button type="button" class="link" onClick={() => onSuggestion(suggestion)}>
              <Icon name="lightbulb" />
              {suggestion.title}
              {suggestion.edit.op === 'job' && '…'}
            </button>
          )}
          {risk && <p class="dim">{risk}</p>}
        </li>
      ))}
    </ol>
  );
}

function Answer({ answer, onMend, ...handlers }: { answer: WhyAnswer; onMend(): void } & Handlers): VNode {
  const { verdict, summary, causes, cautions, nextSteps, mending, refusal } = answer;
  const unsaidRisks = mending?.notes.filter((note) => !causes.some(({ risk }) => risk === note));
  return (
    <>
      <p class={`message verdict ${verdict}`} role="status">
        <Icon name={VERDICT_ICONS[verdict]} />
        <strong>{summary}</strong>
      </p>
      {causes.length > 0 && (
        <Section title="Causes, the surest first">
          <Causes causes={causes} {...handlers} />
        </Section>
      )}
      {mending && (
        <Section title="What the fix will change">
          <div class="preview">
            <Changes changes={mending.changes} notes={unsaidRisks ?? []} />
          </div>
          <button type="button" class="button primary" onClick={onMend}>
            Apply the Fix
          </button>
        </Section>
      )}
      {refusal && <Message severity="info">It cannot be mended here: {refusal}.</Message>}
      {cautions.length > 0 && (
        <Section title="What may still be in the way">
          <Causes causes={cautions} {...handlers} />
        </Section>
      )}
      {nextSteps.length > 0 && (
        <Section title="Beyond the EDID, look at">
          <ul class="causes">
            {nextSteps.map((step) => (
              <li>{step}</li>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}

export interface WhyPageProps {
  readonly revision: number;
  /** As `edid why` takes it; undefined until the user has asked. */
  readonly topic: string | undefined;
  readonly onReveal: OnReveal;
  onAsk(topic: string): void;
  onJob(id: string, values: Readonly<Record<string, string>>): void;
  onTell(remark: Remark | undefined): void;
}

export function WhyPage({ revision, topic: asked, onAsk, onReveal, onJob, onTell }: WhyPageProps): VNode {
  const modes = useQuery('modeTopics', {}, revision).result ?? [];
  const [lastMode, setLastMode] = useState<string>();
  const topic = asked ?? modes.at(0) ?? '';
  const feature = FEATURES.find(({ id }) => id === topic);
  const mode = feature ? (lastMode ?? modes.at(0) ?? '') : topic;
  const { result, about, error, isCurrent } = useQuery('why', topic.trim() ? { topic } : undefined, revision);

  const report = (changing: Promise<Outcome>): void =>
    void changing.then(
      ({ notes }) => onTell(notes.length ? { severity: 'info', message: notes.map(sentence).join(' ') } : undefined),
      (refusal) => onTell({ severity: 'error', message: sentence(messageOf(refusal)) }),
    );
  const onMend = (): void => void (isCurrent && report(change({ type: 'mend', topic, foundIn: about })));
  const onSuggestion = ({ edit, title }: Suggestion): void => {
    if (edit.op === 'job') onJob(edit.job, edit.values ?? {});
    else report(change({ type: 'edit', edit, label: title, since: about }));
  };
  const choice = ({ id, label }: (typeof SYMPTOMS)[number]): VNode => (
    <label>
      <input
        type="radio"
        name="symptom"
        checked={id === (feature ?? MODE).id}
        onChange={() => {
          setLastMode(mode);
          onAsk(id === MODE.id ? mode : id);
        }}
      />
      {label}
    </label>
  );

  return (
    <div class="page why" role="tabpanel" aria-label={WHY_TITLE}>
      <div class="symptoms" role="radiogroup" aria-label="Symptom">
        <h2 class="pane-title">{WHY_TITLE}</h2>
        {choice(MODE)}
        <input
          type="text"
          aria-label="Mode"
          list="mode-topics"
          spellcheck={false}
          placeholder={MODE_EXAMPLES}
          value={mode}
          onInput={(event) => onAsk(event.currentTarget.value)}
        />
        <datalist id="mode-topics">
          {modes.map((name) => (
            <option value={name} />
          ))}
        </datalist>
        {FEATURES.map(choice)}
      </div>
      <div class="answer" aria-live="polite" aria-busy={!isCurrent}>
        {error && <Message severity="error">{sentence(error)}</Message>}
        {!error && result && <Answer answer={result} onMend={onMend} onReveal={onReveal} onSuggestion={onSuggestion} />}
        {!topic.trim() && <p class="dim">Name the mode, such as {MODE_EXAMPLES}.</p>}
      </div>
    </div>
  );
}
