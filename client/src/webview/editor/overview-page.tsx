import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { SRGB } from '../../../../server/src/shared/diagrams';
import { GamutDiagram, TimingDiagram, type GamutTriangle } from '../diagrams';
import { useQuery } from './host';
import { ModeTable } from './mode-table';
import { Facts, Message } from './widgets';

const POINTS = ['red', 'green', 'blue', 'white'] as const;
// prettier-ignore
const STANDARD_GAMUTS: readonly GamutTriangle[] = [
  { label: 'sRGB', role: 'reference', corners: SRGB },
  { label: 'DCI-P3', role: 'reference', corners: [[0.68, 0.32], [0.265, 0.69], [0.15, 0.06]] },
  { label: 'BT.2020', role: 'reference', corners: [[0.708, 0.292], [0.17, 0.797], [0.131, 0.046]] },
];

export function OverviewPage({ revision, onReveal }: { revision: number; onReveal(path: string): void }): VNode {
  const { result, error } = useQuery('overview', {}, revision);
  const [chosen, setChosen] = useState<string>();
  const { summary = [], modes = [], gamut } = result ?? {};
  // One record may list several modes.
  const drawn =
    modes.find(({ path, title }) => path + title === chosen) ?? modes.find((mode) => mode.preferred) ?? modes.at(0);
  const bytesLink = (path: string, what: string): VNode => (
    <button type="button" class="link" aria-label={`Show the bytes of ${what}`} onClick={() => onReveal(path)}>
      Show bytes
    </button>
  );
  return (
    <div class="page overview" role="tabpanel" aria-label="Overview">
      <div class="overview-main">
        {error && <Message severity="error">{error}</Message>}
        <Facts facts={summary} />
        {modes.length > 0 && (
          <ModeTable
            modes={modes}
            drawn={drawn}
            onDraw={({ path, title }) => setChosen(path + title)}
            onReveal={onReveal}
          />
        )}
      </div>
      <div class="overview-side">
        {gamut && (
          <section aria-label="Gamut">
            <div class="heading">
              <h2 class="pane-title">Gamut</h2>
              {bytesLink(gamut.path, 'the gamut')}
            </div>
            <GamutDiagram
              triangles={[
                { label: 'Display', role: 'main', corners: [gamut.red, gamut.green, gamut.blue] },
                ...STANDARD_GAMUTS,
              ]}
              points={POINTS.map((label) => ({ label, role: 'main', at: gamut[label] }))}
            />
          </section>
        )}
        {drawn && (
          <section aria-label="Timing">
            <div class="heading">
              <h2 class="pane-title">
                Timing <span class="dim detail">{drawn.title}</span>
              </h2>
              {bytesLink(drawn.path, drawn.title)}
            </div>
            <TimingDiagram timing={drawn.timing} />
          </section>
        )}
      </div>
    </div>
  );
}
