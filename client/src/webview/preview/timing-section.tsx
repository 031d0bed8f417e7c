import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Preview } from '../../../../server/src/protocol/spec';
import { describeTiming } from '../../../../server/src/shared/diagrams';
import { TimingDiagram } from '../diagrams';
import { PreviewSection } from './section';

export function TimingSection({ section }: { section: Preview['timing'] }): VNode {
  const [chosen, choose] = useState(0);
  const { modes, facts } = section;
  const mode = modes.at(chosen) ?? modes.at(0);
  const lacks = !mode && 'State the clock and the totals under timing, or link an EDID.';
  // The other facts are those of the typical timing, which need not be the one that is drawn.
  const load = mode === modes[0] ? facts.filter(({ label }) => label === 'Link load') : [];
  return (
    <PreviewSection title="Timing" section={{ ...section, facts: load }} lacks={lacks}>
      {modes.length > 1 && (
        <div class="choices" role="group" aria-label="Mode">
          {modes.map((each, index) => (
            <button type="button" aria-pressed={each === mode} onClick={() => choose(index)}>
              {each.label}
            </button>
          ))}
        </div>
      )}
      {mode && (
        <>
          <TimingDiagram timing={mode.timing} />
          <p>{describeTiming(mode.timing).rates}</p>
          {mode.notes.length > 0 && (
            <details class="quiet">
              <summary>Some of this is chosen, not stated in the spec</summary>
              {mode.notes.map((note) => (
                <p>{note}</p>
              ))}
            </details>
          )}
        </>
      )}
    </PreviewSection>
  );
}
