import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { FindingView, JobOffer, NodeDetails, TreeRow } from '../../../../server/src/protocol/editor';
import type { Severity } from '../../../../server/src/protocol/values';
import { useKept, useQuery } from './host';
import { type Model } from './model';
import { topOf, useVirtualRows } from './virtual-rows';
import { chordOf, classes, consume, Icon, SeverityIcon } from './widgets';

const INDENT = 12;
const CONTEXT_ROWS = 3;

export interface FieldTreeProps {
  readonly model: Model;
  /** The path that is selected, known before its details are. */
  readonly selected: string | undefined;
  readonly details: NodeDetails | undefined;
  onSelect(row: TreeRow): void;
  onEnter(): void;
  onJob(offer: JobOffer): void;
  /** Gives whether the chord means something for the selected record. */
  onChord(chord: string): boolean;
}

/** The worst finding on each path, or below it. */
function severitiesOf(findings: readonly FindingView[]): Map<string, Severity> {
  const severities = new Map<string, Severity>();
  for (const { path, severity } of findings.toReversed()) {
    path.split('.').forEach((_, at, keys) => severities.set(keys.slice(0, at + 1).join('.'), severity));
  }
  return severities;
}

export function FieldTree(props: FieldTreeProps): VNode {
  const { model, selected, details } = props;
  /** Records that the user has unfolded. Those around the selection are open only while it is there. */
  const [unfolded, setUnfolded] = useKept<readonly string[]>('unfolded', []);
  const [search, setSearch] = useState('');
  const around = (details?.structures ?? []).map(({ path }) => path).filter((path) => path && path !== details?.path);
  const open = [...new Set([...unfolded, ...around])].sort();
  const answer = useQuery('tree', model.revision ? { open, search } : undefined, model.revision);
  const items = answer.result ?? [];
  const offers = useQuery('lacking', search.trim() ? { search } : undefined, model.revision).result ?? [];
  const rows = useVirtualRows(items.length);
  const severities = useMemo(() => severitiesOf(model.inspection?.findings ?? []), [model.inspection]);
  const at = items.findIndex((row) => row.path === selected);
  const wantsFirstResult = useRef(false);

  useLayoutEffect(() => {
    const isInUse = document.activeElement === rows.scroller.current;
    rows.reveal(search && at < 0 ? 0 : at, isInUse ? 0 : CONTEXT_ROWS);
  }, [at, selected, search]);

  const enterResults = (): void => {
    wantsFirstResult.current = !answer.isCurrent;
    if (!answer.isCurrent || !items.length) return;
    rows.scroller.current?.focus();
    if (search || at < 0) props.onSelect(items[0]);
  };
  useLayoutEffect(() => void (wantsFirstResult.current && enterResults()), [answer.isCurrent]);

  const isOpen = (row: TreeRow): boolean => !search && open.includes(row.path);
  /** Nothing folds by itself under a user who is working in the tree. */
  const select = (row: TreeRow | undefined, toggle = false): void => {
    if (!row) return;
    const others = open.filter((path) => path !== row.path);
    if (!search) setUnfolded(row.isRecord && isOpen(row) !== toggle ? [...others, row.path] : others);
    props.onSelect(row);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const row = items[at] as TreeRow | undefined;
    const step = (by: number): void => select(items[Math.max(0, Math.min(items.length - 1, at + by))]);
    const parent = (): TreeRow | undefined => items.slice(0, at).findLast((other) => other.depth < (row?.depth ?? 0));
    const keys: Partial<Record<string, () => void>> = {
      ArrowDown: () => step(1),
      ArrowUp: () => step(-1),
      PageDown: () => step(rows.rowsPerPage),
      PageUp: () => step(-rows.rowsPerPage),
      Home: () => step(-items.length),
      End: () => step(items.length),
      ArrowRight: () => row?.isRecord && (isOpen(row) ? step(1) : select(row, true)),
      ArrowLeft: () => (row && isOpen(row) ? select(row, true) : select(parent())),
      ' ': () => select(row, true),
      Enter: () => (row?.isRecord ? select(row, true) : props.onEnter()),
      Escape: () => setSearch(''),
    };
    const chord = chordOf(event);
    keys[chord]?.();
    if (keys[chord] || props.onChord(chord)) consume(event);
  };

  const onSearchKey = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') setSearch('');
    else if (event.key === 'Enter' || event.key === 'ArrowDown') enterResults();
    else return;
    consume(event);
  };

  const drawRow = (index: number): VNode => {
    const row = items[index];
    const severity = severities.get(row.path);
    return (
      <div
        key={row.path}
        id={`node-${index}`}
        role="treeitem"
        aria-level={row.depth + 1}
        aria-selected={index === at}
        aria-expanded={row.isRecord && !search ? isOpen(row) : undefined}
        data-path={row.path}
        title={[row.within, `${row.name}: ${row.text}`].filter(Boolean).join(' › ')}
        class={classes(
          'row node',
          index === at && 'selected',
          row.isUnused && 'unused',
          !row.depth && !search && 'top',
        )}
        style={{ top: topOf(index), paddingLeft: `${4 + row.depth * INDENT}px` }}
        onClick={() => select(row, true)}
        onDblClick={() => row.isRecord || props.onEnter()}
      >
        <span class="twistie">
          {row.isRecord && !search && <Icon name={isOpen(row) ? 'chevron-down' : 'chevron-right'} />}
        </span>
        <span class={classes('name', row.isEntry && 'whole')}>{row.isEntry ? row.text : row.name}</span>
        <span class={classes('value', row.isRecord && 'dim')}>{!row.isEntry && row.text}</span>
        {row.within && <span class="within dim">{row.within}</span>}
        {severity && !(row.isRecord && isOpen(row)) && <SeverityIcon severity={severity} />}
      </div>
    );
  };

  return (
    <section class="fields" aria-label="Fields">
      <input
        class="search"
        type="text"
        placeholder="Search fields, or an offset such as 0x36"
        aria-label="Search fields"
        spellcheck={false}
        value={search}
        onInput={(event) => setSearch(event.currentTarget.value)}
        onKeyDown={onSearchKey}
      />
      {search && answer.isCurrent && !items.length && <p class="empty">No field matches.</p>}
      {offers.map((offer) => (
        <button type="button" class="link offer" title={offer.job.description} onClick={() => props.onJob(offer)}>
          <Icon name="add" />
          {offer.job.title}…{Object.keys(offer.values).length > 0 && <span class="dim">{offer.about}</span>}
        </button>
      ))}
      <div
        ref={rows.scroller}
        class="tree"
        role="tree"
        aria-label="Fields"
        aria-busy={!answer.isCurrent}
        aria-activedescendant={at < 0 ? undefined : `node-${at}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div class="rows" style={{ height: rows.height }}>
          {rows.shown.map(drawRow)}
        </div>
      </div>
    </section>
  );
}
