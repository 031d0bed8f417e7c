// What OCR should read. It is slow, so it looks only where a figure may stand that the sheet's own text lacks.
import { boxKey, overlapX, widthOf, type Box, type Page } from './page/page';
import type { Reading } from './reading';
import { ABOUT_DISPLAYS, columnNamed, HEADS, SECTIONS } from './wording/layout';

export type Topic = 'general' | 'timing' | 'optical' | 'electrical' | 'pins' | 'edid';

export interface Region {
  readonly page: number;
  readonly box: Box;
  readonly wanted: ReadonlySet<Topic>;
  /** All of its text is wanted, and not only its tables. */
  readonly isWhole: boolean;
}

/** A page with fewer rows of text says nothing of its pictures. */
const FEWEST_TELLING_ROWS = 3;
const ROWS_ABOVE = 2;
/** The page by which even a sheet that opens with precautions has its summary. */
const FIRST_FIGURE_BY = 14;

function missingTopics({ draft, pins, edid }: Reading): Topic[] {
  const has = (key: string): boolean => draft.figures.has(key);
  const hasAxis = (axis: string): boolean =>
    ['total', 'blanking', 'front_porch'].some((part) => has(`timing.${axis}.${part}`));
  const found: Record<Topic, boolean> = {
    general: has('display.resolution') && has('display.active_area_mm'),
    timing: hasAxis('horizontal') && hasAxis('vertical') && (has('timing.clock_mhz') || has('timing.frame_rate_hz')),
    optical: has('optical.chromaticity.white.x') || has('optical.contrast_ratio'),
    electrical: has('power.vdd_v'),
    pins: pins.length > 0 && !draft.doubts.some(({ key }) => key === 'connector.pins'),
    edid: edid ? !edid.values.includes(undefined) : /rgb|dsi/.test(String(draft.figures.get('interface.type')?.value)),
  };
  return (Object.keys(found) as Topic[]).filter((topic) => !found[topic]);
}

function repeatedPlaces(pages: readonly Page[]): Set<string> {
  const keys = pages.flatMap(({ unread }) => unread.map(boxKey));
  return new Set(keys.filter((key) => keys.filter((other) => other === key).length >= Math.max(3, pages.length / 3)));
}

/** Text without a word about displays, or many pages without a figure, are no panel's datasheet. */
function isHopeless(pages: readonly Page[], { rows, isOfPanel }: Reading): boolean {
  if (isOfPanel) return false;
  const isText =
    rows.filter((row) => row.confidence === undefined && !row.isFurniture).length > pages.length * FEWEST_TELLING_ROWS;
  if (isText && pages.length > 1) return !rows.some(({ printed }) => ABOUT_DISPLAYS.test(printed));
  return pages.length > FIRST_FIGURE_BY && pages.slice(0, FIRST_FIGURE_BY).every(({ unread }) => !unread.length);
}

/** Those under a heading about timing come first, and the rest in the order of the pages. */
export function regionsWorthReading(pages: readonly Page[], reading: Reading): Region[] {
  if (isHopeless(pages, reading)) return [];
  const missing = missingTopics(reading);
  const repeated = repeatedPlaces(pages);
  const lacksModel = !reading.draft.figures.has('model');
  const regions = pages.flatMap(({ number, unread, width, height }) => {
    const own = reading.rows.filter((row) => row.page === number && !row.isFurniture);
    return unread.flatMap((box) => {
      const isPage = widthOf(box) > width * 0.9 && box.bottom - box.top > height * 0.8;
      if (!isPage && repeated.has(boxKey(box))) return [];
      const above = reading.rows.filter(
        (row) =>
          !row.isFurniture && (row.page === number ? (row.box?.top ?? 0) < box.top + 4 : (row.page ?? 0) < number),
      );
      const titles = above.slice(-ROWS_ABOVE).map((row) => row.text.toLowerCase());
      const about = [above.at(-1)?.section, ...titles].join(' ');
      const isUntold = own.length < FEWEST_TELLING_ROWS ? !own.some((row) => row.isHeading) : isPage && own.length < 20;
      const wanted = new Set(
        missing.filter((topic) => (isUntold && (topic !== 'edid' || isPage)) || SECTIONS[topic].test(about)),
      );
      const isWhole = pages.length === 1 || (number === 1 && lacksModel && isPage);
      return wanted.size ? { page: number, box, wanted, isWhole, isUrgent: !isUntold && wanted.has('timing') } : [];
    });
  });
  return regions.sort((a, b) => Number(b.isUrgent) - Number(a.isUrgent));
}

/** From the first rows of a table: which of its cells to read. Undefined where they show no wanted table. */
export function columnsWorthReading(
  head: readonly (readonly { text: string; box: Box }[])[],
  wanted: ReadonlySet<Topic>,
): ((cell: Box) => boolean) | undefined {
  const cells = head.flat();
  const has = (name: RegExp): boolean => cells.some(({ text }) => name.test(text));
  const without = (name: RegExp): ((cell: Box) => boolean) => {
    const skipped = cells.filter(({ text }) => name.test(text));
    return (cell) => skipped.every(({ box }) => overlapX(box, cell) < widthOf(cell) * 0.8);
  };
  const wantsFigures = (['timing', 'optical', 'electrical'] as const).some((topic) => wanted.has(topic));
  if (new Set(cells.flatMap(({ text }) => columnNamed(text) ?? [])).size > 1) {
    return wantsFigures || wanted.has('general') ? without(HEADS.remark) : undefined;
  }
  if (has(HEADS.pin) && has(HEADS.signal)) return wanted.has('pins') ? without(HEADS.prose) : undefined;
  const [number, name] = head[0];
  const continuesPins = head[0].length > 2 && /^\d\d$/.test(number.text) && /^[\w/+-]{1,10}$/.test(name.text);
  if (continuesPins && wanted.has('pins')) return (cell) => cell.left < name.box.right - 1;
  if (wanted.has('edid') && has(HEADS.edid)) return (cell) => widthOf(cell) < 90;
  if (has(HEADS.test)) return undefined;
  const isSummary = wanted.has('general') && has(HEADS.item) && has(HEADS.value);
  return isSummary || (wanted.has('general') && has(HEADS.summaryRow)) || (wanted.has('timing') && has(HEADS.timingRow))
    ? without(HEADS.remark)
    : undefined;
}
