import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isOpen, OPEN_STATES } from '../../../../server/src/shared/figure-states';
import type { ReviewedFigure, SheetCell } from '../../../../server/src/shared/review';
import type { ShownSpec } from '../../review/messages';
import { consume, IconButton, Message } from '../editor/widgets';
import { Detail, OpenList, type FigureActions } from './figures';
import { keep, kept, send, useReview } from './host';
import { Pages, type Region } from './pages';
import { PickBar } from './picking';

const ZOOMS = [1, 1.25, 1.5, 2, 3];

/** One for each cell. Where a cell gives several figures, each press goes to the next. */
function figureRegions(
  figures: readonly ReviewedFigure[],
  selected: string | undefined,
  actions: FigureActions,
): Region[] {
  const byPlace = new Map<string, ReviewedFigure[]>();
  for (const figure of figures) {
    const id = JSON.stringify([figure.page, figure.box]);
    byPlace.set(id, [...(byPlace.get(id) ?? []), figure]);
  }
  return [...byPlace].flatMap(([id, shared]) => {
    const [{ page, box }] = shared;
    const at = shared.findIndex(({ key }) => key === selected);
    const label = shared.map((figure) => figure.label).join(', ');
    const look = shared.some(isOpen) ? 'waiting' : 'figure';
    const onPress = (): void => actions.select(shared[(at + 1) % shared.length].key, true);
    return page && box ? { id, page, box, label, look, isMarked: at >= 0, onPress } : [];
  });
}

function cellRegions(cells: readonly SheetCell[], key: string, found: number | undefined): Region[] {
  return cells.map(({ page, box, text }, cell) => {
    const onPress = (): void => send({ type: 'pick', key, cell });
    return { id: `${cell}`, page, box, label: text, look: 'cell', isMarked: cell === found, onPress };
  });
}

function Problem({ problem }: Required<Pick<ShownSpec, 'problem'>>): VNode {
  return (
    <div class="problem">
      <Message severity="warning">{problem.message}</Message>
      <div class="buttons">
        {problem.hasChanged && (
          <button type="button" class="button primary" onClick={() => send({ type: 'changedSheet' })}>
            Import as New Revision
          </button>
        )}
        {problem.canLocate && (
          <button
            type="button"
            class={problem.hasChanged ? 'button' : 'button primary'}
            onClick={() => send({ type: 'locate' })}
          >
            Locate the Imported File…
          </button>
        )}
      </div>
    </div>
  );
}

export function App(): VNode {
  const [{ spec, selected, pictures, picking, cells, progress }, dispatch] = useReview();
  const [zoom, setZoom] = useState(kept().zoom ?? 0);
  const [pageInView, setPageInView] = useState(1);
  const [found, setFound] = useState<number | undefined>(undefined);
  if (!spec)
    return (
      <p class="empty" role="status">
        Opening the datasheet…
      </p>
    );

  const { figures, pages, problem } = spec;
  const open = OPEN_STATES.flatMap((state) => figures.filter((figure) => figure.state === state));
  const figure = figures.find(({ key }) => key === selected);
  const actions: FigureActions = {
    select(key, focus = false) {
      dispatch({ type: 'select', key });
      send({ type: 'goTo', key, focus });
    },
    confirm(keys) {
      send({ type: 'confirm', keys });
      const at = open.findIndex(({ key }) => key === selected);
      const following = [...open.slice(at), ...open].find(({ key }) => !keys.includes(key));
      if (following) actions.select(following.key);
    },
    pick: (key) => dispatch({ type: 'startPicking', key }),
    restore: (key) => send({ type: 'restore', key }),
  };
  const stopPicking = (): void => dispatch({ type: 'stopPicking' });
  const zoomBy = (step: number): void => {
    const level = Math.max(0, Math.min(ZOOMS.length - 1, zoom + step));
    keep({ zoom: level });
    setZoom(level);
  };

  function onKeyDown(event: KeyboardEvent): void {
    const isPlain = !(event.target instanceof HTMLInputElement || event.ctrlKey || event.metaKey || event.altKey);
    if (event.key === 'Escape' && picking) stopPicking();
    else if (isPlain && ['+', '=', '-'].includes(event.key)) zoomBy(event.key === '-' ? -1 : 1);
    else return;
    consume(event);
  }

  return (
    <div class="app" onKeyDown={onKeyDown}>
      <header>
        <h1>{spec.sheetName}</h1>
        {!problem && (
          <>
            <span class="dim">{`Page ${pageInView} of ${pages.length}`}</span>
            <IconButton icon="zoom-out" label="Zoom Out (-)" repeats disabled={!zoom} onClick={() => zoomBy(-1)} />
            <IconButton
              icon="zoom-in"
              label="Zoom In (+)"
              repeats
              disabled={zoom === ZOOMS.length - 1}
              onClick={() => zoomBy(1)}
            />
          </>
        )}
        <IconButton icon="git-compare" label="Import New Revision…" onClick={() => send({ type: 'revision' })} />
      </header>
      {spec.isBroken && (
        <div class="notice">
          <Message severity="warning">The spec's YAML is broken, so this may be out of date.</Message>
        </div>
      )}
      {problem ? (
        <Problem problem={problem} />
      ) : (
        <Pages
          key={spec.digest}
          sizes={pages}
          pictures={pictures}
          zoom={ZOOMS[zoom]}
          regions={picking && cells ? cellRegions(cells, picking, found) : figureRegions(figures, selected, actions)}
          onPageInView={setPageInView}
        />
      )}
      {picking ? (
        <PickBar label={picking} cells={cells} progress={progress} onFound={setFound} onCancel={stopPicking} />
      ) : figure ? (
        <Detail figure={figure} open={open} canPick={!problem} actions={actions} />
      ) : (
        <p class="detail dim">Put the cursor on a figure of the spec, or click a shaded cell.</p>
      )}
      <OpenList open={open} selected={selected} canPick={!problem} actions={actions} />
    </div>
  );
}
