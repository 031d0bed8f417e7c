import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Calculation } from '../../../../server/src/protocol/editor';
import { sentence } from '../../../../server/src/shared';
import { describeTiming } from '../../../../server/src/shared/diagrams';
import { TimingDiagram } from '../diagrams';
import { useKept, useQuery } from './host';
import { TimingTable } from './timing-table';
import { Facts, Message } from './widgets';

const FORMULAS = {
  '': 'Automatic',
  cvt: 'CVT',
  rb: 'CVT, reduced blanking',
  rb2: 'CVT, reduced blanking 2',
  rb3: 'CVT, reduced blanking 3',
  gtf: 'GTF',
  ovt: 'OVT',
  native: "The display's porches, at another clock",
  vblank: "The display's clock, with a longer blanking",
  exact: 'An exact rate',
};

function Results({ timing, modeline, exact, facts, notes }: Calculation): VNode {
  return (
    <>
      <TimingTable mode={describeTiming(timing)} />
      <TimingDiagram timing={timing} />
      <Facts facts={facts} />
      <p class="code modeline">{modeline}</p>
      {exact && (
        <p class="dim">
          That is what this EDID would store. As calculated: <span class="code">{exact}</span>
        </p>
      )}
      {notes.length > 0 && <Message severity="info">If you add it: {notes.map(sentence).join(' ')}</Message>}
    </>
  );
}

export interface CalculatorProps {
  readonly revision: number;
  onAdd(mode: string): void;
}

export function CalculatorPage({ revision, onAdd }: CalculatorProps): VNode {
  const [mode, setMode] = useKept('mode', '1920x1080@75');
  const [formula, setFormula] = useKept('formula', '');
  const [isSubmitted, setSubmitted] = useState(false);
  const text = mode.trim();
  const { result, error, isCurrent } = useQuery('calculate', text ? { text, formula } : undefined, revision);
  const takesFormula = !!error || result?.takesFormula !== false;
  // Enter may come before the answer.
  useLayoutEffect(() => {
    if (!isSubmitted || !isCurrent) return;
    setSubmitted(false);
    if (result && !error) onAdd(result.mode);
  }, [isSubmitted, isCurrent]);
  const submit = (event: Event): void => {
    event.preventDefault();
    setSubmitted(true);
  };
  return (
    <div class="page calculator" role="tabpanel" aria-label="Calculator">
      <form onSubmit={submit}>
        <label>
          Mode
          <input type="text" spellcheck={false} value={mode} onInput={(event) => setMode(event.currentTarget.value)} />
        </label>
        <label>
          Formula
          <select value={formula} disabled={!takesFormula} onChange={(event) => setFormula(event.currentTarget.value)}>
            {Object.entries(FORMULAS).map(([value, label]) => (
              <option value={value}>{label}</option>
            ))}
          </select>
        </label>
        <button type="submit" class="button primary" aria-disabled={!text || !!error}>
          Add This Mode…
        </button>
      </form>
      <p class="dim">A size and rate such as 2560x1440@144, or vic 97, dmt 0x52 or a modeline.</p>
      <div class="results" aria-live="polite" aria-busy={!isCurrent}>
        {error ? <Message severity="error">{sentence(error)}</Message> : result && <Results {...result} />}
      </div>
    </div>
  );
}
