import type { VNode } from 'preact';
import type { Calculation } from '../../../../server/src/protocol/editor';
import { sentence } from '../../../../server/src/shared';
import { describeTiming } from '../../../../server/src/shared/diagrams';
import { TimingDiagram } from '../diagrams';
import { useKept, useQuery } from './host';
import { TimingTable } from './timing-table';
import { Facts, Message } from './widgets';

const FORMULAS = {
  '': 'Standard timing, or else CVT-RB2',
  cvt: 'CVT',
  rb: 'CVT, reduced blanking',
  rb2: 'CVT, reduced blanking 2',
  rb3: 'CVT, reduced blanking 3',
  gtf: 'GTF',
  ovt: 'OVT',
};
/** A size and a rate, with no formula after them. */
const BARE_MODE = /^\s*\d+\s*[x×]\s*\d+[ip]?\s*@\s*[\d.]+\s*(hz)?\s*$/i;

function Results({ timing, modeline, facts }: Calculation): VNode {
  return (
    <>
      <TimingTable mode={describeTiming(timing)} />
      <TimingDiagram timing={timing} />
      <Facts facts={facts} />
      <p class="code modeline">{modeline}</p>
    </>
  );
}

export function CalculatorPage({ onAdd }: { onAdd: ((mode: string) => void) | undefined }): VNode {
  const [mode, setMode] = useKept('mode', '1920x1080@75');
  const [formula, setFormula] = useKept('formula', '');
  const takesFormula = BARE_MODE.test(mode);
  const text = (takesFormula ? `${mode} ${formula}` : mode).trim();
  const { result, error, isCurrent } = useQuery('calculate', text ? { text } : undefined, 0);
  const submit = (event: Event): void => {
    event.preventDefault();
    if (text && !(isCurrent && error)) onAdd?.(text);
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
        <button type="submit" class="button primary" disabled={!onAdd} aria-disabled={!text || !!error}>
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
