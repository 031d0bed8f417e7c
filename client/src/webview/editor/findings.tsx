import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { FindingView, Inspection } from '../../../../server/src/protocol/editor';
import { foldedText, hex, isOnlyConformance, plural } from '../../../../server/src/shared';
import { useQuery } from './host';
import { Icon, SeverityIcon } from './widgets';

export type OnFix = (finding: FindingView, title: string) => void;

export function FixButtons({ finding, onFix }: { finding: FindingView; onFix: OnFix }): VNode {
  const [askedFor, setAskedFor] = useState<FindingView>();
  const { code, path, offset } = finding;
  const { result, error } = useQuery(
    'fixes',
    askedFor === finding ? { finding: { code, path, offset } } : undefined,
    0,
  );
  const titles = finding.fixes ?? result;
  return (
    <>
      {!finding.fixes && !result?.length && (
        <button type="button" class="link" onClick={() => setAskedFor(finding)}>
          {error ?? (result ? 'There is no automatic fix' : 'Look for a fix')}
        </button>
      )}
      {titles?.map((title) => (
        <button type="button" class="link fix" onClick={() => onFix(finding, title)}>
          <Icon name="lightbulb" />
          {title}
        </button>
      ))}
    </>
  );
}

export interface FindingsProps {
  readonly inspection: Inspection;
  readonly onFix: OnFix;
  onReveal(path: string, offset?: number): void;
}

function FindingItem({
  finding,
  onFix,
  onReveal,
}: { finding: FindingView } & Omit<FindingsProps, 'inspection'>): VNode {
  return (
    <li class="finding" data-code={finding.code} data-offset={finding.offset}>
      <SeverityIcon severity={finding.severity} />
      <div>
        <button type="button" class="plain" onClick={() => onReveal(finding.path, finding.offset)}>
          {finding.message}{' '}
          <span class="dim">
            {finding.code} at {hex(finding.offset)}
          </span>
        </button>
        <div class="links">
          <FixButtons finding={finding} onFix={onFix} />
          {finding.related.map(({ path, message }) => (
            <button type="button" class="link" onClick={() => onReveal(path)}>
              <Icon name="arrow-small-right" />
              {message}
            </button>
          ))}
        </div>
      </div>
    </li>
  );
}

export function Findings({ inspection, ...handlers }: FindingsProps): VNode {
  const { findings, unlisted } = inspection;
  const [isUnfolded, setUnfolded] = useState(false);
  // Drawn once for each inspection, not on every move of the cursor.
  const latest = useRef(handlers);
  latest.current = handlers;
  return useMemo(() => {
    const itemOf = (finding: FindingView): VNode => (
      <FindingItem
        key={`${finding.code} ${finding.path} ${finding.message}`}
        finding={finding}
        onFix={(...choice) => latest.current.onFix(...choice)}
        onReveal={(...place) => latest.current.onReveal(...place)}
      />
    );
    const folded = findings.filter(isOnlyConformance);
    return (
      <section class="findings" aria-label="Findings">
        <h2 class="pane-title">
          Findings {findings.length > 0 && <span class="badge">{findings.length + unlisted}</span>}
        </h2>
        <ul>
          {findings.filter((finding) => !isOnlyConformance(finding)).map(itemOf)}
          {folded.length > 0 && (
            <li>
              <button
                type="button"
                class="plain finding fold"
                aria-expanded={isUnfolded}
                onClick={() => setUnfolded(!isUnfolded)}
              >
                <Icon name={isUnfolded ? 'chevron-down' : 'chevron-right'} />
                {foldedText(folded.length)}
              </button>
            </li>
          )}
          {isUnfolded && folded.map(itemOf)}
          {unlisted > 0 && (
            <li class="finding dim">And {plural(unlisted, 'more finding')}: the edid check command lists all.</li>
          )}
          {!findings.length && (
            <li class="finding dim">
              <Icon name="pass" /> No faults were found.
            </li>
          )}
        </ul>
      </section>
    );
  }, [inspection, isUnfolded]);
}
