import type { VNode } from 'preact';
import { WHY_TITLE, type DroppedGroup, type LinuxLine, type LinuxModeRow } from '../../../../server/src/protocol/linux';
import { sentence } from '../../../../server/src/shared';
import { BytesLink, type OnReveal } from './bytes-link';
import { useQuery } from './host';
import './styles/linux.css';
import { Icon, Message } from './widgets';

function Lines({ lines, onReveal }: { lines: readonly LinuxLine[]; onReveal: OnReveal }): VNode {
  return (
    <dl class="facts">
      {lines.map(({ label, text, bytes }) => (
        <>
          <dt>{label}</dt>
          <dd>
            {text} {bytes && <BytesLink bytes={bytes} onReveal={onReveal} />}
          </dd>
        </>
      ))}
    </dl>
  );
}

function Dropped({ dropped, onReveal }: { dropped: readonly DroppedGroup[]; onReveal: OnReveal }): VNode {
  return (
    <section aria-label="Listings that give no mode">
      <h2 class="pane-title">Listings that give no mode</h2>
      {dropped.map(({ reason, bytes, listings }) => (
        <div class="dropped">
          <Message severity="warning">
            {reason} <BytesLink bytes={bytes} onReveal={onReveal} />
          </Message>
          <p class="dim">{listings.join(', ')}</p>
        </div>
      ))}
    </section>
  );
}

function Modes({ modes, onReveal }: { modes: readonly LinuxModeRow[]; onReveal: OnReveal }): VNode {
  return (
    <table aria-label="Modes, in the kernel's order">
      <thead>
        <tr>
          <th scope="col">Modes, in the kernel's order</th>
          <th scope="col" class="number">
            MHz
          </th>
          <th scope="col">Notes</th>
          <th scope="col">From</th>
        </tr>
      </thead>
      <tbody>
        {modes.map(({ title, clockMHz, marks, tags, from, bytes }) => (
          <tr>
            <td title={marks}>{title}</td>
            <td class="number">{clockMHz.toFixed(3)}</td>
            <td class="wraps">{tags.join(', ')}</td>
            <td class="wraps">
              <button type="button" class="link" title="Show its bytes" onClick={() => onReveal(bytes.offset)}>
                {from}
              </button>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function LinuxPage(props: { revision: number; onReveal: OnReveal; onWhy(): void }): VNode {
  const { revision, onReveal, onWhy } = props;
  const { result, error, isCurrent } = useQuery('linux', {}, revision);
  return (
    <div class="page linux" role="tabpanel" aria-label="Linux" aria-busy={!isCurrent}>
      <div class="linux-facts">
        {error && <Message severity="error">{sentence(error)}</Message>}
        {result && !error && (
          <>
            <section>
              <h2 class="pane-title">{result.title}</h2>
              <p class="dim">{result.caveat}</p>
              <Lines lines={result.lines} onReveal={onReveal} />
              <button type="button" class="link" onClick={onWhy}>
                <Icon name="question" />
                {WHY_TITLE}…
              </button>
            </section>
            {result.dropped.length > 0 && <Dropped dropped={result.dropped} onReveal={onReveal} />}
          </>
        )}
      </div>
      {result && !error && (
        <div class="modes">
          {result.modes.length ? (
            <Modes modes={result.modes} onReveal={onReveal} />
          ) : (
            <p class="empty">{result.withoutModes}</p>
          )}
        </div>
      )}
    </div>
  );
}
