import { heightOf, middleX, middleY, widthOf, type Box, type Page } from './page';

/** A whole ruling line: where it lies, and from where to where it runs. */
export interface Rule {
  readonly at: number;
  readonly from: number;
  to: number;
}

/** The rules around a point. A table may lack its outer ones at the sides. */
export interface Frame extends Box {
  readonly over: Rule;
  readonly under: Rule;
}

/** Pieces this close are one line: it is dashed or doubled, or was drawn cell by cell. */
const SAME_LINE = 2.2;
const WIDEST_BREAK = 3;
const SHORTEST_RULE = 7;
/** A frame that takes this share of the page's width and more than a few lines is the page's own, or a figure's. */
const PAGE_FRAME = { width: 0.72, height: 45 };

function wholeRules(pieces: readonly Rule[]): Rule[] {
  const lanes: Rule[][] = [];
  for (const piece of pieces.toSorted((a, b) => a.at - b.at)) {
    const lane = lanes.at(-1);
    if (lane && piece.at - lane[0].at <= SAME_LINE) lane.push(piece);
    else lanes.push([piece]);
  }
  return lanes.flatMap((lane) => {
    const rules: Rule[] = [];
    const { at } = lane[lane.length >> 1];
    for (const piece of lane.toSorted((a, b) => a.from - b.from)) {
      const last = rules.at(-1);
      if (last && piece.from - last.to <= WIDEST_BREAK) last.to = Math.max(last.to, piece.to);
      else rules.push({ ...piece, at });
    }
    return rules.filter(({ from, to }) => to - from >= SHORTEST_RULE);
  });
}

const passes = (rule: Rule, place: number): boolean => rule.from <= place && place <= rule.to;
const hasEnd = (rule: Rule, other: Rule): boolean =>
  rule.from <= other.at + WIDEST_BREAK && rule.to >= other.at - WIDEST_BREAK;

export class Ruling {
  readonly across: readonly Rule[];
  readonly down: readonly Rule[];

  constructor(pieces: readonly Box[]) {
    const isFlat = (box: Box): boolean => widthOf(box) >= heightOf(box);
    const across = wholeRules(
      pieces.filter(isFlat).map((box) => ({ at: middleY(box), from: box.left, to: box.right })),
    );
    const down = wholeRules(
      pieces.filter((box) => !isFlat(box)).map((box) => ({ at: middleX(box), from: box.top, to: box.bottom })),
    );
    // A line that meets no other is an underline, or part of a drawing.
    const meet = (a: Rule, b: Rule): boolean => hasEnd(a, b) && hasEnd(b, a);
    this.across = across.filter((rule) => down.some((other) => meet(rule, other)));
    this.down = down.filter((rule) => this.across.some((other) => meet(rule, other)));
  }

  cellAt(x: number, y: number, page: Page): Frame | undefined {
    const over = this.across.findLast((rule) => rule.at < y && passes(rule, x));
    const under = this.across.find((rule) => rule.at >= y && passes(rule, x));
    if (!over || !under) return undefined;
    const [from, to] = [Math.max(over.from, under.from), Math.min(over.to, under.to)];
    const isSide = (rule: Rule): boolean =>
      passes(rule, y) && rule.at > from - WIDEST_BREAK && rule.at < to + WIDEST_BREAK;
    const left = this.down.findLast((rule) => rule.at < x && isSide(rule));
    const right = this.down.find((rule) => rule.at >= x && isSide(rule));
    const runsAlong = (side?: Rule): boolean =>
      !side || Math.min(side.to, under.at) - Math.max(side.from, over.at) > (under.at - over.at) / 2;
    if ((!left && !right) || !runsAlong(left) || !runsAlong(right)) return undefined;
    const box = { left: left?.at ?? from, top: over.at, right: right?.at ?? to, bottom: under.at };
    const isPageFrame = widthOf(box) > page.width * PAGE_FRAME.width && heightOf(box) > PAGE_FRAME.height;
    return isPageFrame ? undefined : { ...box, over, under };
  }
}
