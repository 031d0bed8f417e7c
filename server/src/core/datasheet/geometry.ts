import { isNear, tidy, type Draft } from './draft';
import { statesFigures, type Row } from './rows';
import { statements, type Statement } from './statements';
import type { TableRow } from './tables';
import { numberOf, unitOf } from './units';

const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
const PAIR = new RegExp(String.raw`(?<![\d.,])(${NUMBER}) ?(?:[x×*]|by) ?(${NUMBER})(?![\d.,]*\d)`, 'i');
const LARGEST_MM = 2500;

/** "A × B", whatever axis names, units, tolerances and subpixels stand between the two. */
function pairOf(text: string, isLength = false): number[] | undefined {
  const bare = text
    .replace(/(\d\.) (?=\d)/g, '$1')
    .replace(/[[(](\d[\d.,]*)[\])]/g, '$1')
    .replace(/[x×*] ?3 ?(\([^()]*\)|RGB)?(?= ?[x×*])|[x×*]? ?\(?R\.? ?G\.? ?B\.?\)?(?= ?[x×*(])/gi, ' ')
    .replace(/± ?[\d.]+|\([^()]*\)|(?<=[\d ])([muμ]m|horiz\w*\.?|pixels?|dots?|[HW])(?![a-wyz])/gi, ' ')
    .replace(/\s+/g, ' ');
  const match = PAIR.exec(bare);
  // No panel is a thousand millimetres wide, so a comma in a length is a decimal one.
  return match?.slice(1).map((digits) => numberOf(isLength ? digits.replace(',', '.') : digits) ?? NaN);
}

function inMillimetres(pair: readonly number[], text: string): number[] {
  const unit = /(?<![a-z])(mm|cm|[uμ]m)(?![a-wyz])/i.exec(text)?.[1] ?? 'mm';
  return pair.map((value) => tidy(value * (unitOf(unit)?.size ?? NaN) * 1000));
}

function addPair(key: string, found: readonly Statement[], bounds: readonly [number, number], draft: Draft): void {
  for (const row of found) {
    const { text } = row;
    const printed = pairOf(text, key.endsWith('_mm'));
    const pair = printed && (key.endsWith('_mm') ? inMillimetres(printed, text) : printed.filter(Number.isInteger));
    if (pair?.length === 2 && pair.every((value) => value >= bounds[0] && value <= bounds[1])) {
      draft.add(key, pair, row);
    } else if (pair) draft.doubt(key, row, `${printed.join(' × ')} is not plausible`);
    else if (/\d/.test(text)) draft.doubt(key, row, 'its row does not read as width × height');
  }
}

/** An active area given as two rows of a mechanical table. The name spans both, and so may stand on either. */
function addAreaFromTable(rows: readonly TableRow[], draft: Draft): void {
  rows.forEach((row, index) => {
    const next = rows[index + 1];
    if (!next || !/horizontal|width/i.test(row.label) || !/vertical|height/i.test(next.label)) return;
    if (!/(active|display) area/i.test(`${row.label} ${next.above} ${next.label}`)) return;
    const [width, height] = [row, next].map((each) => (each.isLone ? each.numbers[0] : each.range?.typ));
    if (width && height && width < LARGEST_MM && row.unit?.size === 1e-3)
      draft.add('display.active_area_mm', [width, height], row);
  });
}

/** The same in a table without columns for limits: "Horizontal 344.16 ± 0.3 mm" over "Vertical 193.59 mm". */
function addAreaFromLines(rows: readonly Row[], draft: Draft): void {
  const sizeIn = (row: Row | undefined, axis: string): number =>
    Number(new RegExp(String.raw`${axis}\D{0,8}(\d+\.?\d*)( ?± ?[\d.]+)?\s*mm`, 'i').exec(row?.text ?? '')?.[1]);
  rows.forEach((row, index) => {
    const area = [sizeIn(row, 'horizontal'), sizeIn(rows[index + 1], 'vertical')];
    if (area.every(Boolean) && /active (display )?area/i.test(`${row.text} ${rows[index + 1].text}`)) {
      draft.add('display.active_area_mm', area, row);
    }
  });
}

/** Leaves out a pitch or an area that is too far from the rest to be a slip of the maker's. */
function crossCheckSizes(draft: Draft): void {
  const [pixels, area] = [draft.pair('display.resolution'), draft.pair('display.active_area_mm')];
  const pitch = draft.pair('display.pixel_pitch_mm');
  if (pitch && (isNear(pitch[0] * 3, pitch[1], 0.12) || isNear(pitch[0], pitch[1] * 3, 0.12))) {
    const place = draft.figures.get('display.pixel_pitch_mm')?.place;
    const whole = pitch.map((value) => (value === Math.min(...pitch) ? tidy(value * 3) : value));
    draft.figures.set('display.pixel_pitch_mm', { value: whole, place, how: 'three subpixels' });
  }
  const fits = (value: number, axis: number): boolean =>
    !pixels || !area || isNear(value * pixels[axis], area[axis], 0.1);
  if (pixels && area && !pitch && !isNear(area[0] / pixels[0], area[1] / pixels[1], 0.25)) {
    draft.withdraw('display.active_area_mm', 'its shape is far from that of the resolution');
  }
  if (draft.pair('display.pixel_pitch_mm')?.every(fits) === false) {
    const isAreaSound = pixels && area && isNear(area[0] / pixels[0], area[1] / pixels[1], 0.1);
    draft.withdraw('display.pixel_pitch_mm', 'it is far from the active area divided by the resolution');
    if (!isAreaSound) draft.withdraw('display.active_area_mm', 'it fits neither the pixel pitch nor the resolution');
  }
}

function addDiagonal(rows: readonly Row[], draft: Draft): void {
  const area = draft.pair('display.active_area_mm');
  for (const row of statements(rows, /diagonal|(screen|display|panel) size/i)) {
    const { text } = row;
    const unit = /(?<![a-z])(mm|cm)\b/.exec(text)?.[1];
    if (!unit || pairOf(text)) continue;
    const sizes = [...text.matchAll(/\d+(\.\d+)?(?![\d.]|W?"| ?inch)/g)].map((match) => Number(match[0]));
    const size = inMillimetres(sizes, unit).find((value) =>
      area ? isNear(value, Math.hypot(area[0], area[1]), 0.03) : value > 100,
    );
    if (size) draft.add('display.diagonal_mm', size, row);
    else draft.doubt('display.diagonal_mm', row, `its row gives no plausible size in ${unit}`);
  }
}

function addColorDepth(rows: readonly Row[], draft: Draft): void {
  const key = 'display.bits_per_color';
  for (const row of statements(rows, /(support(ed)?|display|number of) colou?rs?|colou?r (depth|number|support)/i)) {
    const { text } = row;
    const depths = new Set<number>();
    for (const [, bits] of text.matchAll(/\b(6|8|10|12) ?-? ?bits?/gi)) depths.add(Number(bits));
    if (/262[, ]?144|262 ?K/i.test(text)) depths.add(6);
    if (/16[.,][78]\d* ?M|16,?777,?216/i.test(text)) depths.add(8);
    if (/1\.0[67]\d* ?B|1,?073,?741,?824/i.test(text)) depths.add(10);
    if (/FRC|dither|16\.2 ?M/i.test(text)) draft.doubt(key, row, 'the panel dithers, so its input may have more bits');
    else if (depths.size === 1) draft.add(key, [...depths][0], row);
    else if (depths.size) draft.doubt(key, row, 'its row gives several depths');
  }
}

/** For a summary without a row for the colors. */
function addColorDepthFromProse(rows: readonly Row[], draft: Draft): void {
  const key = 'display.bits_per_color';
  if (draft.doubts.some((doubt) => doubt.key === key) || rows.some((row) => /FRC|dither/.test(row.text))) return;
  const found = rows.flatMap((row) => {
    const { text } = row;
    const isAboutColor = /colou?rs\b|\bRGB\b|^\W*interface/i.test(text) && !/touch/i.test(text);
    const depths = [...text.matchAll(/\b(6|8|10) ?-? ?bits?\b/gi)].map((match) => Number(match[1]));
    if (/\b(262,?144|262 ?K) colou?rs/i.test(text)) depths.push(6);
    return isAboutColor ? depths.map((bits) => ({ ...row, bits })) : [];
  });
  if (found.every(({ bits }) => bits === found[0].bits)) draft.add(key, found[0]?.bits, found[0]);
}

function addLooks(rows: readonly Row[], draft: Draft): void {
  for (const row of rows) {
    const { text } = row;
    const mode = /^(?:display|operat)[a-z]*mode.*normally-?(black|white)/i.exec(text.replace(/\s/g, ''))?.[1];
    draft.add('display.mode', mode && `normally-${mode.toLowerCase()}`, row);
    const finish = /^\W*surface treatment(.*)/i.exec(text)?.[1] ?? '';
    if (/anti[ -]*glare|\bAG\b|matte?\b/i.test(finish)) draft.add('display.surface', 'anti-glare', row);
    else if (/(?<!non.?)(glare|glossy)/i.test(finish)) draft.add('display.surface', 'glare', row);
  }
}

export function readGeometry(rows: readonly Row[], tableRows: readonly TableRow[], draft: Draft): void {
  const stating = rows.filter(statesFigures);
  const pixels = /resolution|pixels? (h ?x ?v|number|format|count)|number of (pixels?|dots?)|^pixels\b/i;
  addPair('display.resolution', statements(stating, pixels), [64, 16_384], draft);
  const inProse = stating.flatMap((row) =>
    (row.text.match(/\d{3,4} ?(\(H\)|horizontal) ?(x|×|by) ?\d{3,4} ?(\(V\)|vertical)(?! ?mm)/i) ?? [])
      .slice(0, 1)
      .map((match) => ({ ...row, text: match })),
  );
  addPair('display.resolution', inProse, [400, 16_384], draft);
  addAreaFromTable(tableRows, draft);
  const area = statements(stating, /(active|display|effective)( display| screen| viewing)? area/i);
  addPair('display.active_area_mm', area, [10, LARGEST_MM], draft);
  addAreaFromLines(stating, draft);
  addPair('display.pixel_pitch_mm', statements(stating, /(pixel|dot) (pitch|size)/i), [0.01, 1.5], draft);
  crossCheckSizes(draft);
  addDiagonal(stating, draft);
  addColorDepth(stating, draft);
  addColorDepthFromProse(stating, draft);
  addLooks(stating, draft);
}
