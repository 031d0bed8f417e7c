import { heightOf, widthOf, type Box } from '../../core/datasheet/page/page';
import { shadesAt, WHITE, type Gray } from './gray';

/** Ink that may be a stretch of one line of text. All is in pixels. */
export interface Scrap {
  readonly box: Box;
  readonly paper: number;
  readonly ink: number;
  /** Too flat to be anything but a dash. */
  readonly isDash: boolean;
}

type Span = [from: number, to: number];

/** In points. */
const TALLEST_LINE = 30;
const LOWEST_LINE = 2.6;
const WIDEST_DASH = 24;
const SHORTEST_DASH = 1.2;
const WIDEST_SPACE = 12;
/** Fainter marks are a watermark, or the noise of a JPEG. */
const LEAST_CONTRAST = 80;
const DEEPEST_CUT = 5;

/** The stretches that have ink, with gaps of up to `bridge` closed. */
function spansOf(counts: Uint16Array, offset: number, bridge: number): Span[] {
  const spans: Span[] = [];
  counts.forEach((count, at) => {
    if (!count) return;
    const last = spans.at(-1);
    if (last && offset + at - last[1] <= bridge) last[1] = offset + at + 1;
    else spans.push([offset + at, offset + at + 1]);
  });
  return spans;
}

/** Lines that touch have a row between them with little ink. */
function cutAtValley(counts: Uint16Array, offset: number, [from, to]: Span, lowest: number): Span[] {
  const inside = [...counts.subarray(from - offset, to - offset)];
  const middle = inside.slice(lowest, -lowest);
  if (!middle.length) return [[from, to]];
  const at = lowest + middle.indexOf(Math.min(...middle));
  const peak = Math.min(Math.max(...inside.slice(0, at)), Math.max(...inside.slice(at)));
  if (inside[at] > peak * 0.12) return [[from, to]];
  const halves: Span[] = [
    [from, from + at],
    [from + at + 1, to],
  ];
  return halves.flatMap((half) => cutAtValley(counts, offset, half, lowest));
}

/** A cell without the edges into which a thick or blurred rule reaches. */
function withoutRules({ shades, width, scale }: Gray, cell: Box, paper: number): Box {
  const box = { ...cell };
  const isRule = (from: number, step: number, count: number): boolean => {
    let dark = 0;
    for (let at = 0; at < count; at++) if (shades[from + at * step] < paper - LEAST_CONTRAST / 3) dark++;
    return dark > count * 0.8;
  };
  const reach = Math.min(LOWEST_LINE * scale, widthOf(cell) / 4, heightOf(cell) / 4);
  for (let inset = 0; inset < reach; inset++) {
    const [top, bottom, left, right] = [
      cell.top + inset,
      cell.bottom - inset - 1,
      cell.left + inset,
      cell.right - inset - 1,
    ];
    if (isRule(top * width + cell.left, 1, widthOf(cell))) box.top = top + 1;
    if (isRule(bottom * width + cell.left, 1, widthOf(cell))) box.bottom = bottom;
    if (isRule(cell.top * width + left, width, heightOf(cell))) box.left = left + 1;
    if (isRule(cell.top * width + right, width, heightOf(cell))) box.right = right;
  }
  return box;
}

/** Cuts a box along its white rows and columns, until each part is a stretch of a line. */
export function findText(gray: Gray, cell: Box): Scrap[] {
  const { shades, width, scale } = gray;
  if (widthOf(cell) < 2 || heightOf(cell) < 2) return [];
  const room = withoutRules(gray, cell, shadesAt(gray, cell, [0.6])[0]);
  const few = Math.min(0.004, (scale * scale) / (widthOf(room) * heightOf(room)));
  const [darkest, paper, lightest] = shadesAt(gray, room, [few, 0.6, 1 - few]);
  const ink = paper < WHITE / 2 && lightest - paper > paper - darkest ? lightest : darkest;
  if (Math.abs(paper - ink) < LEAST_CONTRAST) return [];
  const [limit, sign] = [ink + (paper - ink) * 0.55, Math.sign(paper - ink)];
  const countsOf = (box: Box, isByRow: boolean): Uint16Array => {
    const counts = new Uint16Array(isByRow ? heightOf(box) : widthOf(box));
    for (let y = box.top; y < box.bottom; y++) {
      for (let x = box.left; x < box.right; x++) {
        if ((limit - shades[y * width + x]) * sign > 0) counts[isByRow ? y - box.top : x - box.left]++;
      }
    }
    return counts;
  };
  const cut = (box: Box, depth: number): Box[] => {
    const rows = countsOf(box, true);
    const bands = spansOf(rows, box.top, 0).flatMap((span) =>
      cutAtValley(rows, box.top, span, Math.round(5.5 * scale)),
    );
    return bands.flatMap(([top, bottom]) => {
      const band = { ...box, top, bottom };
      const bridge = Math.min(Math.max(bottom - top, 4 * scale) * 1.1, WIDEST_SPACE * scale);
      const parts = spansOf(countsOf(band, false), box.left, bridge).map(([left, right]) => ({ ...band, left, right }));
      const isWhole = parts.length === 1 && (bands.length === 1 || depth > 0);
      return isWhole || depth === DEEPEST_CUT ? parts : parts.flatMap((part) => cut(part, depth + 1));
    });
  };
  // What is left of a rule lies along the edge.
  const isSliver = (box: Box): boolean =>
    ((box.left === room.left || box.right === room.right) && widthOf(box) < LOWEST_LINE * scale) ||
    ((box.top === room.top || box.bottom === room.bottom) && heightOf(box) < LOWEST_LINE * scale);
  const boxes = cut(room, 0).filter((box) => heightOf(box) <= TALLEST_LINE * scale && !isSliver(box));
  const lines = boxes.filter((box) => heightOf(box) >= LOWEST_LINE * scale);
  const isDash = (box: Box): boolean =>
    widthOf(box) >= Math.max(SHORTEST_DASH * scale, heightOf(box) * 1.3) &&
    widthOf(box) <= WIDEST_DASH * scale &&
    // The dot of an i and an underscore lie close to their line.
    lines.every(
      (line) =>
        line.left > box.right ||
        line.right < box.left ||
        Math.max(line.top - box.bottom, box.top - line.bottom) > 2 * scale,
    );
  return boxes.flatMap((box) =>
    lines.includes(box) || isDash(box) ? { box, paper, ink, isDash: !lines.includes(box) } : [],
  );
}
