import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { consume, Icon } from './widgets';

export interface MenuItem {
  readonly label: string;
  readonly hint?: string;
  /** The heading that it is listed under. */
  readonly group?: string;
  run(): void;
}

const MARGIN = 4;

/** Puts a floating box under its anchor, or over it where there is more room, and inside the page. */
export function placeBeside(box: HTMLElement, anchor: DOMRect, rightEdge = innerWidth): void {
  const [below, above] = [innerHeight - anchor.bottom - MARGIN, anchor.top - MARGIN];
  box.style.maxHeight = '';
  box.style.left = '0';
  const isBelow = box.offsetHeight <= below || below >= above;
  box.style.maxHeight = `${isBelow ? below : above}px`;
  box.style.top = `${isBelow ? anchor.bottom : anchor.top - box.offsetHeight}px`;
  box.style.left = `${Math.max(MARGIN, Math.min(anchor.left, rightEdge - box.offsetWidth - MARGIN))}px`;
}

export function Menu(props: { label: string; items: readonly MenuItem[]; children: ComponentChildren }): VNode {
  const { label, items, children } = props;
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const entries = (): HTMLElement[] => [...(list.current?.querySelectorAll('button') ?? [])];
  const close = (): void => {
    button.current?.focus();
    setOpen(false);
  };

  useLayoutEffect(() => {
    if (!list.current || !button.current) return;
    placeBeside(list.current, button.current.getBoundingClientRect());
    entries()[0]?.focus();
  }, [isOpen, items.length]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const all = entries();
    const at = all.indexOf(document.activeElement as HTMLElement);
    const startsWithKey = (entry: HTMLElement): boolean =>
      event.key.length === 1 && !!entry.textContent?.toLowerCase().startsWith(event.key.toLowerCase());
    const moves: Record<string, number> = { ArrowDown: (at + 1) % all.length, ArrowUp: at - 1, Home: 0, End: -1 };
    const next = event.key in moves ? all.at(moves[event.key]) : [...all.slice(at + 1), ...all].find(startsWithKey);
    if (event.key === 'Escape') close();
    else if (next && !event.ctrlKey && !event.metaKey) next.focus();
    else return;
    consume(event);
  };

  return (
    <span
      class="menu-anchor"
      onFocusOut={(event) => event.currentTarget.contains(event.relatedTarget as Node | null) || setOpen(false)}
    >
      <button
        ref={button}
        type="button"
        class="flat-button"
        aria-label={label}
        aria-haspopup="menu"
        aria-expanded={isOpen}
        disabled={!items.length}
        onClick={() => setOpen(!isOpen)}
      >
        {children}
        <Icon name="chevron-down" />
      </button>
      {isOpen && (
        <div ref={list} class="menu" role="menu" tabIndex={-1} aria-label={label} onKeyDown={onKeyDown}>
          {items.map((item, at) => (
            <>
              {item.group !== items[at - 1]?.group && (
                <div class="menu-heading" role="separator" aria-label={item.group}>
                  {item.group}
                </div>
              )}
              <button
                type="button"
                role="menuitem"
                tabIndex={-1}
                title={item.hint}
                onMouseMove={(event) => event.currentTarget.focus({ preventScroll: true })}
                onClick={() => {
                  close();
                  item.run();
                }}
              >
                {item.label}
              </button>
            </>
          ))}
        </div>
      )}
    </span>
  );
}
