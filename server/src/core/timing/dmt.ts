import { rowFinder } from './rows';
import type { Timing } from './timing';

/** One mode of VESA's Display Monitor Timing standard. */
export interface Dmt {
  readonly id: number;
  readonly timing: Timing;
  readonly reducedBlanking: boolean;
  /** The two bytes that name it as a standard timing, the first in the high byte. */
  readonly standardCode?: number;
}

const BORDER = 8;

/** DMT 1.13: id, standard code, width, height, kHz; then front, sync, back and polarity across and down. */
const TABLE = `\
01 ---- 640 350 31500 32 64 96 + 32 3 60 -
02 3119 640 400 31500 32 64 96 - 1 3 41 +
03 ---- 720 400 35500 36 72 108 - 1 3 42 +
04 3140 640 480 25175 8 96 40 - 2 2 25 - border
05 314c 640 480 31500 16 40 120 - 1 3 20 - border
06 314f 640 480 31500 16 64 120 - 1 3 16 -
07 3159 640 480 36000 56 56 80 - 1 3 25 -
08 ---- 800 600 36000 24 72 128 + 1 2 22 +
09 4540 800 600 40000 40 128 88 + 1 4 23 +
0a 454c 800 600 50000 56 120 64 + 37 6 23 +
0b 454f 800 600 49500 16 80 160 + 1 3 21 +
0c 4559 800 600 56250 32 64 152 + 1 3 27 +
0d ---- 800 600 73250 48 32 80 + 3 4 29 - rb
0e ---- 848 480 33750 16 112 112 + 6 8 23 +
0f ---- 1024 768 44900 8 176 56 + 0 4 20 + interlaced
10 6140 1024 768 65000 24 136 160 - 3 6 29 -
11 614a 1024 768 75000 24 136 144 - 3 6 29 -
12 614f 1024 768 78750 16 96 176 + 1 3 28 +
13 6159 1024 768 94500 48 96 208 + 1 3 36 +
14 ---- 1024 768 115500 48 32 80 + 3 4 38 - rb
15 714f 1152 864 108000 64 128 256 + 1 3 32 +
16 ---- 1280 768 68250 48 32 80 + 3 7 12 - rb
17 ---- 1280 768 79500 64 128 192 - 3 7 20 +
18 ---- 1280 768 102250 80 128 208 - 3 7 27 +
19 ---- 1280 768 117500 80 136 216 - 3 7 31 +
1a ---- 1280 768 140250 48 32 80 + 3 7 35 - rb
1b ---- 1280 800 71000 48 32 80 + 3 6 14 - rb
1c 8100 1280 800 83500 72 128 200 - 3 6 22 +
1d 810f 1280 800 106500 80 128 208 - 3 6 29 +
1e 8119 1280 800 122500 80 136 216 - 3 6 34 +
1f ---- 1280 800 146250 48 32 80 + 3 6 38 - rb
20 8140 1280 960 108000 96 112 312 + 1 3 36 +
21 8159 1280 960 148500 64 160 224 + 1 3 47 +
22 ---- 1280 960 175500 48 32 80 + 3 4 50 - rb
23 8180 1280 1024 108000 48 112 248 + 1 3 38 +
24 818f 1280 1024 135000 16 144 248 + 1 3 38 +
25 8199 1280 1024 157500 64 160 224 + 1 3 44 +
26 ---- 1280 1024 187250 48 32 80 + 3 7 50 - rb
27 ---- 1360 768 85500 64 112 256 + 3 6 18 +
28 ---- 1360 768 148250 48 32 80 + 3 5 37 - rb
29 ---- 1400 1050 101000 48 32 80 + 3 4 23 - rb
2a 9040 1400 1050 121750 88 144 232 - 3 4 32 +
2b 904f 1400 1050 156000 104 144 248 - 3 4 42 +
2c 9059 1400 1050 179500 104 152 256 - 3 4 48 +
2d ---- 1400 1050 208000 48 32 80 + 3 4 55 - rb
2e ---- 1440 900 88750 48 32 80 + 3 6 17 - rb
2f 9500 1440 900 106500 80 152 232 - 3 6 25 +
30 950f 1440 900 136750 96 152 248 - 3 6 33 +
31 9519 1440 900 157000 104 152 256 - 3 6 39 +
32 ---- 1440 900 182750 48 32 80 + 3 6 44 - rb
33 a940 1600 1200 162000 64 192 304 + 1 3 46 +
34 a945 1600 1200 175500 64 192 304 + 1 3 46 +
35 a94a 1600 1200 189000 64 192 304 + 1 3 46 +
36 a94f 1600 1200 202500 64 192 304 + 1 3 46 +
37 a959 1600 1200 229500 64 192 304 + 1 3 46 +
38 ---- 1600 1200 268250 48 32 80 + 3 4 64 - rb
39 ---- 1680 1050 119000 48 32 80 + 3 6 21 - rb
3a b300 1680 1050 146250 104 176 280 - 3 6 30 +
3b b30f 1680 1050 187000 120 176 296 - 3 6 40 +
3c b319 1680 1050 214750 128 176 304 - 3 6 46 +
3d ---- 1680 1050 245500 48 32 80 + 3 6 53 - rb
3e c140 1792 1344 204750 128 200 328 - 1 3 46 +
3f c14f 1792 1344 261000 96 216 352 - 1 3 69 +
40 ---- 1792 1344 333250 48 32 80 + 3 4 72 - rb
41 c940 1856 1392 218250 96 224 352 - 1 3 43 +
42 c94f 1856 1392 288000 128 224 352 - 1 3 104 +
43 ---- 1856 1392 356500 48 32 80 + 3 4 74 - rb
44 ---- 1920 1200 154000 48 32 80 + 3 6 26 - rb
45 d100 1920 1200 193250 136 200 336 - 3 6 36 +
46 d10f 1920 1200 245250 136 208 344 - 3 6 46 +
47 d119 1920 1200 281250 144 208 352 - 3 6 53 +
48 ---- 1920 1200 317000 48 32 80 + 3 6 62 - rb
49 d140 1920 1440 234000 128 208 344 - 1 3 56 +
4a d14f 1920 1440 297000 144 224 352 - 1 3 56 +
4b ---- 1920 1440 380500 48 32 80 + 3 4 78 - rb
4c ---- 2560 1600 268500 48 32 80 + 3 6 37 - rb
4d ---- 2560 1600 348500 192 280 472 - 3 6 49 +
4e ---- 2560 1600 443250 208 280 488 - 3 6 63 +
4f ---- 2560 1600 505250 208 280 488 - 3 6 73 +
50 ---- 2560 1600 552750 48 32 80 + 3 6 85 - rb
51 ---- 1366 768 85500 70 143 213 + 3 3 24 +
52 d1c0 1920 1080 148500 88 44 148 + 4 5 36 +
53 a9c0 1600 900 108000 24 80 96 + 1 3 96 + rb
54 e1c0 2048 1152 162000 26 80 96 + 1 3 44 + rb
55 81c0 1280 720 74250 110 40 220 + 5 5 20 +
56 ---- 1366 768 72000 14 56 64 + 1 3 28 + rb
57 ---- 4096 2160 556744 8 32 40 + 48 8 6 - rb
58 ---- 4096 2160 556188 8 32 40 + 48 8 6 - rb`;

function parseRow(row: string): Dmt {
  const cells = row.split(' ');
  const [width, height, clockKHz] = cells.slice(2, 5).map(Number);
  const border = cells.includes('border') ? BORDER : 0;
  const blankingAt = (at: number): Timing['horizontal'] => {
    const [front, sync, back] = cells.slice(at, at + 3).map(Number);
    return { front, sync, back, border, positiveSync: cells[at + 3] === '+' };
  };
  const interlaced = cells.includes('interlaced');
  return {
    id: parseInt(cells[0], 16),
    timing: {
      width,
      height,
      interlaced,
      clockKHz,
      horizontal: blankingAt(5),
      vertical: blankingAt(9),
      wholeLineFields: false,
    },
    reducedBlanking: cells.includes('rb'),
    standardCode: parseInt(cells[1], 16) || undefined,
  };
}

/** In the order of their ids, which run from 1 without a gap. Each is read when it is first asked for. */
const ROWS = TABLE.split('\n');
const read = new Map<string, Dmt>();

function dmtOf(row: string): Dmt {
  let dmt = read.get(row);
  if (!dmt) read.set(row, (dmt = parseRow(row)));
  return dmt;
}

export function allDmts(): readonly Dmt[] {
  return ROWS.map(dmtOf);
}

export function dmtById(id: number): Dmt | undefined {
  return ROWS[id - 1] ? dmtOf(ROWS[id - 1]) : undefined;
}

const rowsWithCode = rowFinder(TABLE, 1, 16);
const rowsWithClock = rowFinder(TABLE, 4);

export function dmtByStandardCode(code: number): Dmt | undefined {
  const rows = rowsWithCode(code);
  return rows.length ? dmtOf(rows[rows.length - 1]) : undefined;
}

export function dmtsWithClock(clockKHz: number): readonly Dmt[] {
  return rowsWithClock(clockKHz).map(dmtOf);
}
