import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { SheetCell } from '../../../../server/src/shared/review';
import { consume, focusOn, Icon } from '../editor/widgets';

const folded = (text: string): string => text.toLowerCase().replace(/\s/g, '');

/** Says what a cell is wanted for, and finds cells by their text. OCR drops spaces, so they do not count. */
export function PickBar(props: {
  label: string;
  cells: readonly SheetCell[] | undefined;
  progress: string | undefined;
  onFound(cell: number | undefined): void;
  onCancel(): void;
}): VNode {
  const { label, cells, progress, onFound, onCancel } = props;
  const [{ words, count }, setSearch] = useState({ words: '', count: 0 });
  const hits =
    folded(words) && cells ? cells.flatMap(({ text }, at) => (folded(text).includes(folded(words)) ? at : [])) : [];
  const nth = ((count % hits.length) + hits.length) % hits.length;
  useEffect(() => onFound(hits[nth]), [hits[nth]]);
  useEffect(() => {
    focusOn('.find');
    return () => {
      onFound(undefined);
      if (document.hasFocus()) focusOn('.rows');
    };
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') setSearch({ words, count: count + (event.shiftKey ? -1 : 1) });
    else if (event.key === 'ArrowDown') focusOn(document.querySelector('.marked') ? '.marked' : '.pages');
    else return;
    consume(event);
  }

  return (
    <section class="detail" aria-label="Picking a cell">
      <p class="statement" role="status">
        <Icon name={cells ? 'inspect' : 'loading codicon-modifier-spin'} />
        <span>
          {cells ? 'Pick the cell that states ' : `${progress ?? 'Reading the sheet'}, to pick `}
          <strong class="code">{label}</strong>
        </span>
      </p>
      <div class="buttons">
        <input
          type="text"
          class="find"
          aria-label="Find in the sheet"
          placeholder="Find (Enter for the next, ↓ to go there)"
          value={words}
          onInput={({ currentTarget }) => setSearch({ words: currentTarget.value, count: 0 })}
          onKeyDown={onKeyDown}
        />
        {words && cells && <span class="dim">{hits.length ? `${nth + 1} of ${hits.length}` : 'No results'}</span>}
        <button type="button" class="button" onClick={onCancel}>
          Cancel
        </button>
      </div>
    </section>
  );
}
