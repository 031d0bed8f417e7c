import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ReviewedFigure } from '../../../../server/src/shared/review';
import { classes, consume, Icon } from '../editor/widgets';

type State = ReviewedFigure['state'];

const LOOKS: Readonly<Record<State, { icon: string; word?: string }>> = {
  missing: { icon: 'circle-large', word: 'Missing' },
  revised: { icon: 'diff-modified', word: 'Revised' },
  doubt: { icon: 'warning', word: 'In doubt' },
  ocr: { icon: 'eye', word: 'OCR' },
  read: { icon: 'file' },
  confirmed: { icon: 'pass' },
  picked: { icon: 'pass' },
  own: { icon: 'edit' },
};

export interface FigureActions {
  select(key: string, focusSpec?: boolean): void;
  confirm(keys: readonly string[]): void;
  pick(key: string): void;
  restore(key: string): void;
}

function StateIcon({ state }: { state: State }): VNode {
  return (
    <span class={`state ${state}`}>
      <Icon name={LOOKS[state].icon} />
    </span>
  );
}

/** The selected figure, and what can be done with it. */
export function Detail(props: {
  figure: ReviewedFigure;
  open: readonly ReviewedFigure[];
  canPick: boolean;
  actions: FigureActions;
}): VNode {
  const { figure, open, canPick, actions } = props;
  const { key, label, value, state, remark, sheetValue, page } = figure;
  const onPage = open.filter((other) => other.state === 'ocr' && other.page === page);
  const isAbsent = value === undefined;
  const button = (text: string, onClick: () => void, isPrimary = false): VNode => (
    <button key={text} type="button" class={classes('button', isPrimary && 'primary')} onClick={onClick}>
      {text}
    </button>
  );
  return (
    <section class="detail" aria-label="Selected figure">
      <p class="statement">
        <StateIcon state={state} />
        <span class="code">
          <strong>{label}</strong>
          {!isAbsent && `: ${value}`}
        </span>
      </p>
      <p class="dim" role="status">
        {remark}
      </p>
      <div class="buttons">
        {open.includes(figure) && !isAbsent && button('Confirm', () => actions.confirm([key]), true)}
        {canPick && figure.canBePicked && button('Pick a Cell', () => actions.pick(key), isAbsent)}
        {open.includes(figure) && isAbsent && button('Leave Out', () => actions.confirm([key]))}
        {sheetValue && button("Use the Sheet's Value", () => actions.restore(key))}
        {state === 'ocr' &&
          onPage.length > 1 &&
          button(`Confirm All ${onPage.length} on Page ${page}`, () => actions.confirm(onPage.map((each) => each.key)))}
      </div>
    </section>
  );
}

/** The figures that wait for the user. */
export function OpenList(props: {
  open: readonly ReviewedFigure[];
  selected?: string;
  canPick: boolean;
  actions: FigureActions;
}): VNode {
  const { open, selected, canPick, actions } = props;
  const at = open.findIndex(({ key }) => key === selected);
  useEffect(() => document.querySelector('.row.selected')?.scrollIntoView({ block: 'nearest' }), [at]);

  function onKeyDown(event: KeyboardEvent): void {
    const moves: Partial<Record<string, number>> = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      Home: 0,
      End: open.length - 1,
    };
    const [move, figure] = [moves[event.key], open[at] as ReviewedFigure | undefined];
    if (event.ctrlKey || event.altKey || event.metaKey || !open.length) return;
    if (move !== undefined) actions.select(open[Math.max(0, Math.min(open.length - 1, move))].key);
    else if (figure && event.key === ' ') {
      // A key that is held must not confirm figures unseen.
      if (!event.repeat) actions.confirm([figure.key]);
    } else if (figure && event.key === 'Enter') activate(figure);
    else return;
    consume(event);
  }

  function activate({ key, value, canBePicked }: ReviewedFigure): void {
    if (value !== undefined) actions.select(key, true);
    else if (canPick && canBePicked) actions.pick(key);
  }

  return (
    <section class="open">
      <h2 class="pane-title">
        To review<span class="badge">{open.length}</span>
      </h2>
      <div
        class="rows"
        role="listbox"
        aria-label="To review"
        tabIndex={0}
        aria-activedescendant={at < 0 ? undefined : `open-${at}`}
        onKeyDown={onKeyDown}
      >
        {open.map((figure, index) => (
          <div
            key={figure.key}
            id={`open-${index}`}
            role="option"
            aria-selected={index === at}
            class={classes('row', index === at && 'selected')}
            title={figure.remark}
            onClick={() => actions.select(figure.key)}
            onDblClick={() => activate(figure)}
          >
            <StateIcon state={figure.state} />
            <span class="label">{figure.label}</span>
            <span class="value">{figure.value}</span>
            <span class="where">
              {[LOOKS[figure.state].word, figure.page && `p. ${figure.page}`].filter(Boolean).join(', ')}
            </span>
          </div>
        ))}
        {!open.length && <p class="empty">Nothing waits for you. Put the cursor on a figure to see its cell.</p>}
      </div>
    </section>
  );
}
