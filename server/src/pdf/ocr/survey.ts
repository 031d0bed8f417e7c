import { tablesOf } from '../../core/datasheet/page/grid';
import { boxAround, heightOf, holdsMiddle, widthOf, type Box, type Page } from '../../core/datasheet/page/page';
import { Ruling, type Frame } from '../../core/datasheet/page/ruling';
import { findRules } from './find-rules';
import { findText, type Scrap } from './find-text';
import { erase, inPixels, inPoints, type Gray } from './gray';
import { fadeWatermark } from './watermark';

export interface PicturedCell {
  readonly frame: Frame;
  readonly scraps: readonly Scrap[];
}

export interface PicturedTable {
  readonly box: Box;
  readonly cells: readonly PicturedCell[];
}

/** Where a picture has tables and other text, before any of it is read. */
export interface Survey {
  readonly rules: readonly Box[];
  /** From top to bottom. */
  readonly tables: readonly PicturedTable[];
  readonly loose: readonly Scrap[];
}

/** In points: what of a cell belongs to its rules. */
const RULE_MARGIN = 1;
const CRUMB_REACH = 3;
const SMALLEST_CELL = 5;
const FEWEST_CELLS = 6;
/** More rules than any table has. */
const MOST_PLACES = 20_000;

function grown({ left, top, right, bottom }: Box, by: number): Box {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}

function framesOf(ruling: Ruling, page: Page): Frame[] {
  const middles = (edges: number[]): number[] => {
    const sorted = [...new Set(edges)].sort((a, b) => a - b);
    return sorted.slice(1).flatMap((edge, at) => (edge - sorted[at] > 3 ? (edge + sorted[at]) / 2 : []));
  };
  const xs = middles([...ruling.down.map(({ at }) => at), ...ruling.across.flatMap(({ from, to }) => [from, to])]);
  const ys = middles(ruling.across.map(({ at }) => at));
  if (xs.length * ys.length > MOST_PLACES) return [];
  const frames: Frame[] = [];
  for (const y of ys) {
    for (const x of xs) {
      const isKnown = frames.some((frame) => holdsMiddle(frame, { left: x, right: x, top: y, bottom: y }));
      const frame = isKnown ? undefined : ruling.cellAt(x, y, page);
      if (frame && Math.min(widthOf(frame), heightOf(frame)) >= SMALLEST_CELL) frames.push(frame);
    }
  }
  return frames;
}

/** Wipes from the picture what the page has as text already, and its rules. */
export function surveyOf(gray: Gray, page: Page): Survey {
  const rules = findRules(gray);
  for (const { box } of page.words) erase(gray, inPixels(gray, box));
  const ruled = tablesOf(framesOf(new Ruling(rules), page).map((frame) => ({ frame })));
  // Wiping a word may leave the tail of a letter.
  const isCrumb = ({ box, isDash }: Scrap): boolean =>
    isDash && page.words.some((word) => holdsMiddle(grown(word.box, CRUMB_REACH), inPoints(gray, box)));
  const scrapsIn = (picture: Gray, box: Box): Scrap[] =>
    findText(picture, inPixels(gray, box)).filter((scrap) => !isCrumb(scrap));
  for (const { frame } of ruled.flat()) fadeWatermark(gray, inPixels(gray, frame));
  const tables = ruled
    .filter((cells) => cells.length >= FEWEST_CELLS)
    .map((cells) => ({
      box: boxAround(cells.map(({ frame }) => ({ box: frame }))),
      cells: cells.map(({ frame }) => ({
        frame,
        scraps: scrapsIn(gray, grown(frame, -RULE_MARGIN / 2)),
      })),
    }))
    .sort((a, b) => a.box.top - b.box.top);
  const around = { ...gray, shades: gray.shades.slice() };
  for (const box of [...rules, ...tables.map((table) => table.box)])
    erase(around, inPixels(gray, grown(box, RULE_MARGIN)));
  return { rules, tables, loose: scrapsIn(around, gray.region) };
}
