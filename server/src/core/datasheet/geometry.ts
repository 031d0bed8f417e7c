import { isNear, tidy, type Draft } from './draft';
import { statesFigures, type Row } from './rows';
import { statements, type Statement } from './statements';
import type { TableRow } from './table-row';
import { numberOf, unitOf } from './units';
import { SUMMARY } from './wording/summary';

const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
const PAIR = new RegExp(String.raw`(?<![\d.,])(${NUMBER}) ?(?:[x×*]|by) ?(${NUMBER})(?![\d.,]*\d)`, 'i');
const LARGEST_MM = 2500;

/** "A × B", whatever axis names, units, tolerances and subpixels stand between the two. */
function pairOf(text: string, isLength = false): number[] | undefined {
  const bare = text
    .replace(/(\d\.) (?=\d)/g, '$1')
    .replace(/\bR ?[,./+-] ?G ?[,./+-] ?B\b\.?/g, 'RGB')
    .replace(/(?<=RGB\)?) ?\([HW]\)/g, '')
    // The sign between them is often in a font without a character map.
    .replace(
      /(?<=\d ?(?:mm)? ?\([HWV]\)) *(?:RGB *)?(?=\d[\d.]* ?(mm)? ?\([HVL]\))|(?<=\d{3}) *\(?RGB\)? *(?=\d{3})|(?<=\dmm) +(?=\d[\d.]*mm)/g,
      ' x ',
    )
    .replace(/[x×*] ?3 ?RGB|\(\s*(\d+) ?[x×*] ?(3|RGB)\s*\)/gi, ' $1 ')
    .replace(/[[(](\d[\d.,]*)[\])]/g, '$1')
    .replace(/[x×*] ?3 ?(\([^()]*\)|RGB)?(?= ?[x×*])|[x×*]? ?\(?R\.? ?G\.? ?B\.?\)?(?= ?[x×*(])/gi, ' ')
    .replace(/± ?[\d.]+|\([^()]*\)|(?<=[\d ])([muμ]m|horiz\w*\.?|pixels?|dots?|[HWV])(?![a-wyz])/gi, ' ')
    .replace(/\s+/g, ' ');
  const match = PAIR.exec(bare);
  // No panel is a thousand millimetres wide, so a comma in a length is a decimal one.
  return match?.slice(1).map((digits) => numberOf(isLength ? digits.replace(',', '.') : digits) ?? NaN);
}

function inMillimetres(pair: readonly number[], text: string): number[] {
  // Brackets with a number hold another figure, such as the diagonal in centimetres.
  const unitIn = (some: string): string | undefined => /(?<![a-z])(mm|cm|[uμ]m)(?![a-wyz])/i.exec(some)?.[1];
  const unit = unitIn(text.replace(/\([^()]*\d[^()]*(\([^()]*\))?\)/g, ' ')) ?? 'mm';
  return pair.map((value) => tidy(value * (unitOf(unit)?.size ?? NaN) * 1000));
}

function addPair(key: string, found: readonly Statement[], bounds: readonly [number, number], draft: Draft): void {
  const isLength = key.endsWith('_mm');
  for (const row of found) {
    const { text } = row;
    const printed = pairOf(text, isLength);
    const pair = printed && (isLength ? inMillimetres(printed, text) : printed.filter(Number.isInteger));
    if (isLength && pair && pair.join() === draft.pair('display.resolution')?.join()) continue;
    if (pair?.length === 2 && pair.every((value) => value >= bounds[0] && value <= bounds[1])) {
      draft.add(key, pair, row);
    } else if (pair) draft.doubt(key, row, `${printed.join(' × ')} is not plausible`);
    else if (/\d/.test(text) && !/inch|diagonal/i.test(text))
      draft.doubt(key, row, 'its row does not read as width × height');
  }
}

/** Width and height given as two rows of a table. Their name spans both, and so may stand on either. */
function pairsInTwoRows(rows: readonly TableRow[], name: RegExp): (TableRow & { pair: number[] })[] {
  return rows.flatMap((row, index) => {
    const next = rows[index + 1];
    if (!next || !/horizontal|width|\b[HWX]\b/i.test(row.label) || !/vertical|height|\b[VHY]\b/i.test(next.label))
      return [];
    const [width, height] = [row, next].map((each) => (each.isLone ? each.numbers[0] : each.range?.typ));
    const isNamed = name.test(`${row.label} ${next.above} ${next.label}`);
    return isNamed && width && height ? { ...row, pair: [width, height] } : [];
  });
}

function addFromTwoRows(rows: readonly TableRow[], draft: Draft): void {
  const area = pairsInTwoRows(rows, /(active|display) ?area/i).find(
    ({ pair, unit }) => pair[0] < LARGEST_MM && unit?.dimension === 'length' && unit.size === 1e-3,
  );
  draft.add('display.active_area_mm', area?.pair, area);
  const pixels = pairsInTwoRows(rows, SUMMARY.resolution).find(
    ({ pair, section }) => !/timing|touch/.test(section) && pair.every((size) => Number.isInteger(size) && size >= 64),
  );
  draft.add('display.resolution', pixels?.pair, pixels);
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
    const whole = pitch.map((value) => (value === Math.min(...pitch) ? tidy(value * 3) : value));
    draft.revise('display.pixel_pitch_mm', whole, 'three subpixels');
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
  for (const row of statements(rows, SUMMARY.diagonal)) {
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

function addLooks(rows: readonly Row[], draft: Draft): void {
  for (const row of statements(rows, SUMMARY.mode)) {
    const mode = /normally-?(black|white)/i.exec(row.text.replace(/\s/g, ''))?.[1];
    draft.add('display.mode', mode && `normally-${mode.toLowerCase()}`, row);
  }
  for (const row of statements(rows, SUMMARY.surface)) {
    if (/anti[ -]*glare|\bAG\b|matte?\b/i.test(row.text)) draft.add('display.surface', 'anti-glare', row);
    else if (/(?<!non.?)(glare|glossy)/i.test(row.text)) draft.add('display.surface', 'glare', row);
  }
}

/** A size in a sentence or a list of features. */
function resolutionsInProse(rows: readonly Row[]): Statement[] {
  const marked = /\d{3,4} ?(\(H\)|horizontal) ?(x|×|by) ?\d{3,4} ?(\(V\)|vertical)(?! ?mm)/i;
  const counted = /(?<![\d.])\d{3,4} ?[x×*]? ?(3? ?\(?RGB\)? ?)?[x×*] ?\d{3,4}(?= ?(pixels?|dots?|resolution))/i;
  return rows.flatMap((row) => {
    const text = (marked.exec(row.text) ?? counted.exec(row.text))?.[0];
    return text && !/touch/.test(row.section) ? { ...row, text } : [];
  });
}

/** Some makers count the three dots of each pixel, or give the sides of the area the other way round. */
function fitResolutionToArea(draft: Draft): void {
  const [pixels, area] = [draft.pair('display.resolution'), draft.pair('display.active_area_mm')];
  if (!pixels || !area) return;
  const stretch = area[1] / pixels[1] / (area[0] / pixels[0]);
  if (isNear(stretch, 3, 0.1) && pixels[0] % 3 === 0) {
    draft.revise('display.resolution', [pixels[0] / 3, pixels[1]], 'three dots to the pixel');
  } else if (!isNear(stretch, 1, 0.2) && isNear(area[1] / pixels[0], area[0] / pixels[1], 0.03)) {
    draft.revise('display.active_area_mm', [area[1], area[0]], 'turned to match the resolution');
  }
}

export function readGeometry(rows: readonly Row[], tableRows: readonly TableRow[], draft: Draft): void {
  const stating = rows.filter(statesFigures);
  addPair('display.resolution', statements(stating, SUMMARY.resolution), [64, 16_384], draft);
  addPair('display.resolution', resolutionsInProse(stating), [200, 16_384], draft);
  addFromTwoRows(tableRows, draft);
  addPair('display.active_area_mm', statements(stating, SUMMARY.activeArea), [10, LARGEST_MM], draft);
  addAreaFromLines(stating, draft);
  addPair('display.active_area_mm', statements(stating, SUMMARY.displayArea), [10, LARGEST_MM], draft);
  addPair('display.pixel_pitch_mm', statements(stating, SUMMARY.pitch), [0.01, 1.5], draft);
  fitResolutionToArea(draft);
  crossCheckSizes(draft);
  addDiagonal(stating, draft);
  addLooks(stating, draft);
}
