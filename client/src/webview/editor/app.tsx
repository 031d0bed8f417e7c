import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { JobDescription } from '../../../../server/src/protocol/values';
import { BytesPage, type Remark } from './bytes-page';
import { CalculatorPage } from './calculator-page';
import { listen, post, useKept, useQuery } from './host';
import { JobDialog } from './job-dialog';
import { LinuxPage } from './linux-page';
import { Menu } from './menu';
import { useModel } from './model';
import { NoticeBar } from './notices';
import { OverviewPage } from './overview-page';
import { useSelection } from './selection';
import { WhyPage } from './why-page';
import { chordOf, consume, focusOn, Icon } from './widgets';

const PAGES = ['Bytes', 'Overview', 'Linux', 'Why', 'Calculator'] as const;
type Page = (typeof PAGES)[number];

function Tabs({ page, onShow }: { page: Page; onShow(page: Page): void }): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = PAGES[(PAGES.indexOf(page) + step + PAGES.length) % PAGES.length];
    onShow(next);
    focusOn(`#tab-${next}`);
    consume(event);
  };
  return (
    <div role="tablist" onKeyDown={onKeyDown}>
      {PAGES.map((name) => (
        <button
          id={`tab-${name}`}
          type="button"
          role="tab"
          aria-selected={name === page}
          tabIndex={name === page ? 0 : -1}
          onClick={() => onShow(name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

export function App(): VNode | null {
  const [model, write] = useModel();
  const { state, revision } = model;
  const selection = useSelection(model);
  const [page, setPage] = useKept<Page>('page', 'Bytes');
  const [topic, setTopic] = useKept<string | undefined>('topic', undefined);
  const [wantedFocus, setWantedFocus] = useState<string>();
  const [remark, setRemark] = useState<Remark>();
  const [running, setRunning] = useState<{ job: JobDescription; given: Readonly<Record<string, string>> }>();
  const jobs = useQuery('jobs', revision ? {} : undefined, revision).result ?? [];
  const hasBytes = model.bytes.length > 0;

  const showBytes = (focus: string): void => {
    setPage('Bytes');
    setWantedFocus(focus);
  };
  useLayoutEffect(() => {
    if (wantedFocus) focusOn(wantedFocus);
    setWantedFocus(undefined);
  }, [wantedFocus]);

  useLayoutEffect(
    () =>
      listen((message) => {
        if (message.type === 'why') {
          setTopic(message.topic);
          setPage('Why');
        }
        if (message.type !== 'reveal') return;
        selection.select({ offset: message.offset });
        setPage('Bytes');
      }),
    [],
  );

  /** Ctrl+Z belongs to a text box only if typing there is the last thing that was done. */
  const typedIn = useRef<EventTarget | null>(null);
  useLayoutEffect(() => void (typedIn.current = null), [state?.hex]);

  // When VS Code gives the editor the focus, keys go to the bytes.
  useLayoutEffect(() => {
    const takeFocus = (): void => {
      if (document.hasFocus() && document.activeElement === document.body) focusOn('.byte-grid');
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const chord = chordOf(event);
      const isFormText = event.target === typedIn.current;
      if (chord === 'Ctrl+s') post({ type: 'saveKey' });
      else if (isFormText && ['Ctrl+z', 'Ctrl+y', 'Ctrl+Shift+z'].includes(chord)) event.stopPropagation();
      else if (chord === 'Ctrl+a' && event.target instanceof HTMLInputElement) {
        // VS Code would select all once more a moment later, and what was typed by then would be overtyped.
        event.target.select();
        consume(event);
      } else if (chord === 'Ctrl+f' || chord === 'Ctrl+g') {
        showBytes('.search');
        consume(event);
      }
    };
    takeFocus();
    window.addEventListener('focus', takeFocus);
    document.addEventListener('keydown', onKeyDown);
    return () => {
      window.removeEventListener('focus', takeFocus);
      document.removeEventListener('keydown', onKeyDown);
    };
  }, [hasBytes]);

  if (!state) return null;
  const notices = state.notices.map((notice) => <NoticeBar notice={notice} />);
  if (!hasBytes) return <div class="app">{notices}</div>;
  const reveal = (path: string): void => {
    selection.select({ path });
    showBytes('.byte-grid');
  };
  const revealByte = (offset: number): void => {
    selection.select({ offset });
    showBytes('.byte-grid');
  };
  const runJob = (id: string, given: Readonly<Record<string, string>> = {}): void => {
    const job = jobs.find((known) => known.id === id);
    // Only VS Code can ask for a file.
    if (job?.inputs.some(({ isEdid }) => isEdid)) post({ type: 'runJob', job: id });
    else if (job) setRunning({ job, given });
  };
  const onInput = ({ target }: Event): void => {
    if (target instanceof HTMLInputElement && !target.closest('.inspector')) typedIn.current = target;
  };

  return (
    <div class="app" onInput={onInput}>
      <header>
        <Tabs page={page} onShow={setPage} />
        {state.dumps.length < 2 ? (
          <h1 title={model.inspection?.title}>{model.inspection?.title}</h1>
        ) : (
          <select
            aria-label="EDID of this file"
            value={state.index}
            onChange={(event) => post({ type: 'choose', index: Number(event.currentTarget.value) })}
          >
            {state.dumps.map((label, at) => (
              <option value={at}>{`${at + 1} of ${state.dumps.length}: ${label}`}</option>
            ))}
          </select>
        )}
        <Menu
          label="Jobs"
          items={jobs
            .filter(({ applies }) => applies)
            .map((job) => ({
              label: job.title,
              hint: job.description,
              group: job.group,
              run: () => runJob(job.id),
            }))}
        >
          <Icon name="tools" /> Jobs
        </Menu>
      </header>
      {notices}
      {remark && <NoticeBar notice={{ ...remark, actions: [] }} onDismiss={() => setRemark(undefined)} />}
      <BytesPage
        model={model}
        selection={selection}
        hidden={page !== 'Bytes'}
        write={write}
        onTell={setRemark}
        onJob={({ job, values }) => runJob(job.id, values)}
      />
      {page === 'Overview' && <OverviewPage revision={revision} onReveal={reveal} />}
      {page === 'Linux' && <LinuxPage revision={revision} onReveal={revealByte} onWhy={() => setPage('Why')} />}
      {page === 'Why' && (
        <WhyPage
          revision={revision}
          topic={topic}
          onAsk={setTopic}
          onReveal={revealByte}
          onJob={runJob}
          onTell={setRemark}
        />
      )}
      {page === 'Calculator' && <CalculatorPage revision={revision} onAdd={(mode) => runJob('addMode', { mode })} />}
      {running && <JobDialog {...running} revision={revision} onClose={() => setRunning(undefined)} />}
    </div>
  );
}
