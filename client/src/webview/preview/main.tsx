import { render, type VNode } from 'preact';
import type { Preview } from '../../../../server/src/protocol/spec';
import { listed, plural } from '../../../../server/src/shared';
import { ClockSection } from './clock-section';
import { GamutSection } from './gamut-section';
import { reveal, usePreview } from './host';
import { PinSection } from './pin-section';
import './preview.css';
import { SequenceSection } from './sequence-section';
import { TimingSection } from './timing-section';

const NOUNS = { error: 'error', warning: 'warning', info: 'note' };

function Findings({ findings, isBroken }: Preview): VNode {
  if (!findings.length) return <p class="quiet">No findings.</p>;
  const counts = Object.entries(NOUNS).flatMap(([severity, noun]) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count ? [{ severity, text: plural(count, noun) }] : [];
  });
  return (
    <details class="findings">
      <summary class={counts[0].severity}>
        {isBroken ? 'The YAML is broken, so this may be out of date' : listed(counts.map(({ text }) => text))}
      </summary>
      {findings.map(({ severity, message, line }) => (
        <p>
          <button type="button" class="link" onClick={() => reveal(line)}>
            Line {line + 1}
          </button>{' '}
          <span class={severity}>{NOUNS[severity]}:</span> {message}
        </p>
      ))}
    </details>
  );
}

function App(): VNode {
  const { uri, preview, refit, error } = usePreview();
  if (!preview)
    return (
      <p class={error ? 'error' : 'quiet'} role="status">
        {error ?? 'Reading the spec…'}
      </p>
    );
  return (
    <>
      <header>
        <h1>{preview.title}</h1>
        <p class="quiet">{preview.summary}</p>
        <Findings {...preview} />
      </header>
      <main key={uri} class={preview.isBroken ? 'stale' : undefined}>
        <TimingSection section={preview.timing} />
        <ClockSection answer={refit} />
        <GamutSection section={preview.gamut} />
        <SequenceSection section={preview.sequence} />
        <PinSection section={preview.connector} />
      </main>
    </>
  );
}

render(<App />, document.getElementById('root') ?? document.body);
