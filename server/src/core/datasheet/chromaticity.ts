import { tidy, type Draft } from './draft';
import { placeName, type Place } from './place';
import { measure } from './quantities';
import { statesFigures, type Row } from './rows';
import type { TableRow } from './table-row';

interface Found {
  readonly coordinate: string;
  readonly row: TableRow;
}

const WIDEST_SPREAD = 0.15;
const ABOUT_BACKLIGHT = /back ?light[^/]*$/;
const COLORS = ['red', 'green', 'blue', 'white'];
/** Around the x and y of each color, wide enough for any panel and narrow enough to catch a row out of place. */
const COORDINATE_BOUNDS: Readonly<Record<string, readonly [number, number]>> = {
  'red.x': [0.48, 0.75],
  'red.y': [0.24, 0.43],
  'green.x': [0.1, 0.43],
  'green.y': [0.46, 0.85],
  'blue.x': [0.07, 0.23],
  'blue.y': [0, 0.23],
  'white.x': [0.21, 0.4],
  'white.y': [0.22, 0.42],
};

/** From a symbol such as Rx or xR, or from a color and an axis. A bare "y" continues the row above. */
function coordinateOf(row: TableRow, previous: string | undefined): string | undefined {
  const label = row.label
    .toLowerCase()
    .replace(/\b([rgbw])v\b/, '$1y')
    .replace('×', 'x');
  const symbol = /\b(?:([rgbw]) ?_?([xy])|([xy]) ?_?([rgbw]))\b/i.exec(label);
  if (symbol) return `${COLORS.find((color) => color[0] === (symbol[1] ?? symbol[4]))}.${symbol[2] ?? symbol[3]}`;
  const colors = COLORS.filter((color) => new RegExp(`\\b${color}`).test(label));
  const axis = /(?:\b|(?<=red|green|blue|white))[xy]\b/.exec(label.replace(/\bx ?[,/] ?y\b/, ''))?.[0];
  if (colors.length === 1 && axis) return `${colors[0]}.${axis}`;
  return axis === 'y' && previous?.endsWith('x') ? previous.replace(/x$/, 'y') : undefined;
}

/** "Typ − 0.03 … Typ + 0.03", printed once in cells that span the coordinates' rows. */
function toleranceOf(lines: readonly Row[], first: number, last: number): (Place & { size: number }) | undefined {
  const near = lines.filter((row) => row.line >= first - 1 && row.line <= last + 1);
  const signed = near.flatMap((row) =>
    [...row.text.matchAll(/([-+±]) ?(0\.0[1-5]\d?)(?!\d)/g)]
      .filter((match) => match[1] !== '-' || match[0][1] !== ' ' || /typ/i.test(row.text))
      .map((match) => ({ ...row, sign: match[1], size: Number(match[2]) })),
  );
  // The cell may be broken over two rows, with "Typ −" in one and the size in the next.
  const sizes = near.flatMap((row) =>
    (row.text.match(/(?<![\d.])0\.0[1-5]\d?(?!\d)/g) ?? []).map((size) => ({ ...row, size: Number(size) })),
  );
  const isBroken = near.some((row) => /typ\.? ?-\s.*typ\.? ?\+(\s|$)/i.test(row.text));
  if (isBroken && sizes.length === 2 && sizes[0].size === sizes[1].size) return sizes[0];
  const isBothWays = ['-', '+'].every((sign) => signed.some((each) => each.sign === sign || each.sign === '±'));
  return isBothWays && signed.every((each) => each.size === signed[0].size) ? signed[0] : undefined;
}

/** Three values close together. Limits are even, so uneven ones beside a stray number have lost digits to it. */
function isSpread(numbers: readonly number[], row: TableRow): boolean {
  const [min, typ, max] = numbers;
  const isEven = Math.abs(min + max - 2 * typ) < 0.0015;
  return numbers.length === 3 && Math.abs(max - min) <= WIDEST_SPREAD && (isEven || row.numbers.length === 3);
}

/** Rows whose small indexes OCR has garbled. An x over a y can be one color only, where a whole set stands together. */
function knownByValue(rows: readonly TableRow[], named: readonly Found[]): Found[] {
  const isCoordinate = (row: TableRow): boolean => row.isRuled === true && !row.unit && (row.range?.typ ?? 1) < 1;
  const table = (named[0]?.row ?? rows.find((row) => isCoordinate(row) && /chromatic|\bCIE/i.test(row.label)))?.table;
  const set = rows.filter((row) => row.table === table && isCoordinate(row));
  const fits = (coordinate: string, row?: TableRow): boolean => {
    const [least, most] = COORDINATE_BOUNDS[coordinate];
    return row?.range?.typ !== undefined && row.range.typ >= least && row.range.typ <= most;
  };
  const guessed = set.flatMap((row, at) => {
    const [x, y] = set.slice(at - (at % 2));
    const colors = COLORS.filter((color) => fits(`${color}.x`, x) && fits(`${color}.y`, y));
    return colors.length === 1 ? { row, coordinate: `${colors[0]}.${'xy'[at % 2]}` } : [];
  });
  const isSound =
    new Set(guessed.map(({ coordinate }) => coordinate)).size === set.length &&
    guessed.every(({ row, coordinate }) =>
      named.every((each) => (each.row === row) === (each.coordinate === coordinate)),
    );
  return isSound ? guessed.filter(({ row }) => named.every((each) => each.row !== row)) : [];
}

/** "White chromaticity 0.313 ± 0.03, 0.329 ± 0.03", outside any table of limits. */
function addPoints(lines: readonly Row[], draft: Draft): void {
  const coordinate = String.raw`(0\.\d{2,4})(?: ?(?:±|\+/-) ?(0\.0\d\d?))?`;
  const point = new RegExp(
    String.raw`\b(${COLORS.join('|')})\b[^\d]{0,40}${coordinate} ?, ?${coordinate}(?!.*0\.\d\d)`,
    'i',
  );
  for (const row of lines.filter((each) => statesFigures(each) && !ABOUT_BACKLIGHT.test(each.section))) {
    const [, color, ...digits] = point.exec(row.text) ?? [];
    ['x', 'y'].forEach((axis, at) => {
      if (!color || /\bmin|\bmax/i.test(row.text)) return;
      const [typ, size] = digits.slice(at * 2).map(Number);
      const name = `${color.toLowerCase()}.${axis}`;
      const range = size ? { min: tidy(typ - size), typ, max: tidy(typ + size) } : { typ };
      const quantity = { key: `optical.chromaticity.${name}`, bounds: COORDINATE_BOUNDS[name] };
      draft.add(
        quantity.key,
        measure({ ...row, range, numbers: [typ], isLone: false, unit: undefined }, quantity, draft),
        row,
      );
    });
  }
}

export function readChromaticity(allRows: readonly TableRow[], lines: readonly Row[], draft: Draft): void {
  const hasOptics = allRows.some((row) => /optic/.test(row.section) && !ABOUT_BACKLIGHT.test(row.section));
  const rows = allRows.filter((row) => !hasOptics || !ABOUT_BACKLIGHT.test(row.section));
  const found: Found[] = [];
  for (const row of rows) {
    if (!row.numbers.some((number) => number > 0 && number < 1)) continue;
    const coordinate = coordinateOf(row, found.at(-1)?.coordinate);
    if (coordinate && !found.some((each) => each.coordinate === coordinate)) found.push({ coordinate, row });
  }
  // A row whose symbol was lost is the coordinate that is missing between its neighbours.
  const order = Object.keys(COORDINATE_BOUNDS);
  for (const { coordinate, row } of [...found]) {
    const [at, place] = [rows.indexOf(row), order.indexOf(coordinate)];
    const after = found.find((each) => each.row === rows[at + 2]);
    if (after && after.coordinate === order[place + 2] && !found.some((each) => each.coordinate === order[place + 1])) {
      found.push({ coordinate: order[place + 1], row: rows[at + 1] });
    }
  }
  found.push(...knownByValue(rows, found));
  found.sort((a, b) => a.row.line - b.row.line);
  const tolerance = found.length ? toleranceOf(lines, found[0].row.line, found[found.length - 1].row.line) : undefined;
  // Where most rows give limits, one with fewer numbers has lost some, and nothing says which.
  const hasLimits = found.filter(({ row }) => row.numbers.length >= 3).length > found.length / 2;
  for (const { coordinate, row } of found) {
    const key = `optical.chromaticity.${coordinate}`;
    const numbers = row.numbers.filter((number) => number > 0 && number < 1 && number !== tolerance?.size);
    const [min, typ, max] = numbers;
    const isTypical =
      numbers.length === 1 && (tolerance !== undefined || !hasLimits || (row.isRuled && row.range?.typ === min));
    const byCount =
      row.isRuled && row.range?.typ && numbers.length > 1
        ? row.range
        : isTypical
          ? { typ: min }
          : isSpread(numbers, row)
            ? { min, typ, max }
            : undefined;
    const quantity = { key, bounds: COORDINATE_BOUNDS[coordinate] };
    const range = measure({ ...row, range: byCount, isLone: false, unit: undefined }, quantity, draft);
    if (tolerance && numbers.length === 1 && range?.typ !== undefined) {
      const spread = { min: tidy(range.typ - tolerance.size), typ: range.typ, max: tidy(range.typ + tolerance.size) };
      draft.add(key, spread, row, `±${tolerance.size} from ${placeName(tolerance)}`);
    } else draft.add(key, range, row);
  }
  if (!found.length) addPoints(lines, draft);
  // A sheet that gives white alone lacks nothing.
  for (const coordinate of found.some((each) => !each.coordinate.startsWith('white')) ? order : []) {
    draft.doubt(`optical.chromaticity.${coordinate}`, found[0].row, 'no row of this table names it legibly');
  }
}
