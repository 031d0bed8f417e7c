import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Box, PageSize } from '../../../../server/src/shared/review';
import { classes, consume } from '../editor/widgets';
import { send } from './host';

/** A place on a page that can be pressed. */
export interface Region {
  readonly id: string;
  readonly page: number;
  readonly box: Box;
  readonly label: string;
  readonly look: string;
  readonly isMarked: boolean;
  onPress(): void;
}

const STEPS: Readonly<Partial<Record<string, readonly [number, number]>>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const areaOf = ({ box }: Region): number => (box.right - box.left) * (box.bottom - box.top);

/** The nearest region in a direction, where a step to the side counts for more than one ahead. */
function neighbour(
  from: Element,
  regions: readonly HTMLElement[],
  [x, y]: readonly [number, number],
): HTMLElement | undefined {
  const a = from.getBoundingClientRect();
  const costs = regions.map((region) => {
    const b = region.getBoundingClientRect();
    const ahead = x ? (x * (b.left + b.right - a.left - a.right)) / 2 : (y * (b.top + b.bottom - a.top - a.bottom)) / 2;
    const aside = x
      ? Math.max(a.top, b.top) - Math.min(a.bottom, b.bottom)
      : Math.max(a.left, b.left) - Math.min(a.right, b.right);
    return { region, cost: ahead > 2 && !(x && aside >= 0) ? ahead + Math.max(0, aside) / 2 : Infinity };
  });
  return costs.filter(({ cost }) => cost < Infinity).sort((p, q) => p.cost - q.cost)[0]?.region;
}

/** The arrows go from region to region, starting at one that is in view. Page Up and Page Down scroll. */
function onKeyDown(event: KeyboardEvent): void {
  const step = STEPS[event.key];
  const pages = event.currentTarget as HTMLElement;
  if (!step || event.ctrlKey || event.altKey || event.metaKey) return;
  const view = pages.getBoundingClientRect();
  const regions = [...pages.querySelectorAll<HTMLElement>('.region')];
  const inView = regions.filter((region) => {
    const { top, bottom } = region.getBoundingClientRect();
    return bottom > view.top && top < view.bottom;
  });
  const from = inView.find((region) => region === document.activeElement);
  const target = from
    ? neighbour(from, regions, step)
    : (inView.find(({ classList }) => classList.contains('marked')) ?? inView.at(0));
  if (!target) return;
  consume(event);
  target.focus();
}

function Page(props: { number: number; size: PageSize; picture?: string; regions: readonly Region[] }): VNode {
  const { number, size, picture, regions } = props;
  const element = useRef<HTMLDivElement>(null);
  const [isNear, setNear] = useState(false);
  useEffect(() => {
    const root = element.current?.closest('.pages');
    const observer = new IntersectionObserver((entries) => setNear(Boolean(entries.at(-1)?.isIntersecting)), {
      root,
      rootMargin: '50%',
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    // Pages that only fly past are not drawn.
    const timer = isNear && !picture ? setTimeout(() => send({ type: 'picture', page: number }), 60) : undefined;
    return () => clearTimeout(timer);
  }, [isNear, picture, number]);
  const share = (length: number, whole: number): string => `${(100 * length) / whole}%`;
  const shown = regions.filter(({ look, isMarked }) => isNear || isMarked || look !== 'cell');
  return (
    <div
      ref={element}
      class="page"
      role="group"
      aria-label={`Page ${number}`}
      style={{ aspectRatio: `${size.width} / ${size.height}` }}
    >
      {picture && <img src={picture} alt="" draggable={false} />}
      {shown.map((region) => (
        <button
          key={region.id}
          type="button"
          tabIndex={-1}
          class={classes('region', region.look, region.isMarked && 'marked')}
          title={region.label}
          aria-label={region.label}
          aria-current={region.isMarked}
          onClick={region.onPress}
          style={{
            left: share(region.box.left, size.width),
            top: share(region.box.top, size.height),
            width: share(region.box.right - region.box.left, size.width),
            height: share(region.box.bottom - region.box.top, size.height),
            // A small region stays on top of one around it.
            zIndex: Math.max(1, Math.round(1e6 - areaOf(region))),
          }}
        />
      ))}
    </div>
  );
}

export function Pages(props: {
  sizes: readonly PageSize[];
  pictures: Readonly<Partial<Record<number, string>>>;
  regions: readonly Region[];
  zoom: number;
  onPageInView(page: number): void;
}): VNode {
  const { sizes, pictures, regions, zoom, onPageInView } = props;
  const element = useRef<HTMLDivElement>(null);
  const marked = regions.find(({ isMarked }) => isMarked);
  useEffect(() => {
    const mark = element.current?.querySelector('.marked');
    const [view, place] = [element.current, mark].map((each) => each?.getBoundingClientRect());
    if (!view || !place) return;
    const isInView =
      place.top > view.top + 8 &&
      place.bottom < view.bottom - 8 &&
      place.left >= view.left &&
      place.right <= view.right;
    if (!isInView) mark?.scrollIntoView({ block: 'center', inline: 'center' });
  }, [marked?.id, zoom]);

  function onScroll(): void {
    const view = element.current?.getBoundingClientRect();
    const pages = [...(element.current?.querySelectorAll('.page') ?? [])];
    if (view)
      onPageInView(
        1 +
          Math.max(
            0,
            pages.findIndex((page) => page.getBoundingClientRect().bottom > (view.top + view.bottom) / 2),
          ),
      );
  }

  return (
    <div
      ref={element}
      class="pages"
      role="region"
      aria-label="Datasheet"
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={onScroll}
    >
      <div class="stack" style={{ width: `${zoom * 100}%` }}>
        {sizes.map((size, at) => (
          <Page
            number={at + 1}
            size={size}
            picture={pictures[at + 1]}
            regions={regions.filter(({ page }) => page === at + 1)}
          />
        ))}
      </div>
    </div>
  );
}
