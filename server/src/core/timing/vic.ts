import { rowFinder } from './rows';
import type { Blanking, Timing } from './timing';

/**
 * CTA-861-I tables 1 to 3. A row is one signal: width, height, scan, clock in kHz, front porch, sync and back porch
 * across and then down, the two sync polarities, and the codes that name it, each with its picture's shape.
 */
const SIGNALS = `
640 480 p 25175 16 96 48 10 2 33 -- 1=4:3
720 480 p 27000 16 62 60 9 6 30 -- 2=4:3 3=16:9
1280 720 p 74250 110 40 220 5 5 20 ++ 4=16:9 69=64:27
1920 1080 i 74250 88 44 148 2 5 15 ++ 5=16:9
1440 480 i 27000 38 124 114 4 3 15 -- 6=4:3 7=16:9
1440 240 p 27000 38 124 114 4 3 15 -- 8=4:3 9=16:9
2880 480 i 54000 76 248 228 4 3 15 -- 10=4:3 11=16:9
2880 240 p 54000 76 248 228 4 3 15 -- 12=4:3 13=16:9
1440 480 p 54000 32 124 120 9 6 30 -- 14=4:3 15=16:9
1920 1080 p 148500 88 44 148 4 5 36 ++ 16=16:9 76=64:27
720 576 p 27000 12 64 68 5 5 39 -- 17=4:3 18=16:9
1280 720 p 74250 440 40 220 5 5 20 ++ 19=16:9 68=64:27
1920 1080 i 74250 528 44 148 2 5 15 ++ 20=16:9
1440 576 i 27000 24 126 138 2 3 19 -- 21=4:3 22=16:9
1440 288 p 27000 24 126 138 2 3 19 -- 23=4:3 24=16:9
2880 576 i 54000 48 252 276 2 3 19 -- 25=4:3 26=16:9
2880 288 p 54000 48 252 276 2 3 19 -- 27=4:3 28=16:9
1440 576 p 54000 24 128 136 5 5 39 -- 29=4:3 30=16:9
1920 1080 p 148500 528 44 148 4 5 36 ++ 31=16:9 75=64:27
1920 1080 p 74250 638 44 148 4 5 36 ++ 32=16:9 72=64:27
1920 1080 p 74250 528 44 148 4 5 36 ++ 33=16:9 73=64:27
1920 1080 p 74250 88 44 148 4 5 36 ++ 34=16:9 74=64:27
2880 480 p 108000 64 248 240 9 6 30 -- 35=4:3 36=16:9
2880 576 p 108000 48 256 272 5 5 39 -- 37=4:3 38=16:9
1920 1080 i 72000 32 168 184 23 5 57 +- 39=16:9
1920 1080 i 148500 528 44 148 2 5 15 ++ 40=16:9
1280 720 p 148500 440 40 220 5 5 20 ++ 41=16:9 70=64:27
720 576 p 54000 12 64 68 5 5 39 -- 42=4:3 43=16:9
1440 576 i 54000 24 126 138 2 3 19 -- 44=4:3 45=16:9
1920 1080 i 148500 88 44 148 2 5 15 ++ 46=16:9
1280 720 p 148500 110 40 220 5 5 20 ++ 47=16:9 71=64:27
720 480 p 54000 16 62 60 9 6 30 -- 48=4:3 49=16:9
1440 480 i 54000 38 124 114 4 3 15 -- 50=4:3 51=16:9
720 576 p 108000 12 64 68 5 5 39 -- 52=4:3 53=16:9
1440 576 i 108000 24 126 138 2 3 19 -- 54=4:3 55=16:9
720 480 p 108000 16 62 60 9 6 30 -- 56=4:3 57=16:9
1440 480 i 108000 38 124 114 4 3 15 -- 58=4:3 59=16:9
1280 720 p 59400 1760 40 220 5 5 20 ++ 60=16:9 65=64:27
1280 720 p 74250 2420 40 220 5 5 20 ++ 61=16:9 66=64:27
1280 720 p 74250 1760 40 220 5 5 20 ++ 62=16:9 67=64:27
1920 1080 p 297000 88 44 148 4 5 36 ++ 63=16:9 78=64:27
1920 1080 p 297000 528 44 148 4 5 36 ++ 64=16:9 77=64:27
1680 720 p 59400 1360 40 220 5 5 20 ++ 79=64:27
1680 720 p 59400 1228 40 220 5 5 20 ++ 80=64:27
1680 720 p 59400 700 40 220 5 5 20 ++ 81=64:27
1680 720 p 82500 260 40 220 5 5 20 ++ 82=64:27
1680 720 p 99000 260 40 220 5 5 20 ++ 83=64:27
1680 720 p 165000 60 40 220 5 5 95 ++ 84=64:27
1680 720 p 198000 60 40 220 5 5 95 ++ 85=64:27
2560 1080 p 99000 998 44 148 4 5 11 ++ 86=64:27
2560 1080 p 90000 448 44 148 4 5 36 ++ 87=64:27
2560 1080 p 118800 768 44 148 4 5 36 ++ 88=64:27
2560 1080 p 185625 548 44 148 4 5 36 ++ 89=64:27
2560 1080 p 198000 248 44 148 4 5 11 ++ 90=64:27
2560 1080 p 371250 218 44 148 4 5 161 ++ 91=64:27
2560 1080 p 495000 548 44 148 4 5 161 ++ 92=64:27
3840 2160 p 297000 1276 88 296 8 10 72 ++ 93=16:9 103=64:27
3840 2160 p 297000 1056 88 296 8 10 72 ++ 94=16:9 104=64:27
3840 2160 p 297000 176 88 296 8 10 72 ++ 95=16:9 105=64:27
3840 2160 p 594000 1056 88 296 8 10 72 ++ 96=16:9 106=64:27
3840 2160 p 594000 176 88 296 8 10 72 ++ 97=16:9 107=64:27
4096 2160 p 297000 1020 88 296 8 10 72 ++ 98=256:135
4096 2160 p 297000 968 88 128 8 10 72 ++ 99=256:135
4096 2160 p 297000 88 88 128 8 10 72 ++ 100=256:135
4096 2160 p 594000 968 88 128 8 10 72 ++ 101=256:135
4096 2160 p 594000 88 88 128 8 10 72 ++ 102=256:135
1280 720 p 90000 960 40 220 5 5 20 ++ 108=16:9 109=64:27
1680 720 p 99000 810 40 220 5 5 20 ++ 110=64:27
1920 1080 p 148500 638 44 148 4 5 36 ++ 111=16:9 112=64:27
2560 1080 p 198000 998 44 148 4 5 11 ++ 113=64:27
3840 2160 p 594000 1276 88 296 8 10 72 ++ 114=16:9 116=64:27
4096 2160 p 594000 1020 88 296 8 10 72 ++ 115=256:135
3840 2160 p 1188000 1056 88 296 8 10 72 ++ 117=16:9 119=64:27
3840 2160 p 1188000 176 88 296 8 10 72 ++ 118=16:9 120=64:27
5120 2160 p 396000 1996 88 296 8 10 22 ++ 121=64:27
5120 2160 p 396000 1696 88 296 8 10 22 ++ 122=64:27
5120 2160 p 396000 664 88 128 8 10 22 ++ 123=64:27
5120 2160 p 742500 746 88 296 8 10 297 ++ 124=64:27
5120 2160 p 742500 1096 88 296 8 10 72 ++ 125=64:27
5120 2160 p 742500 164 88 128 8 10 72 ++ 126=64:27
5120 2160 p 1485000 1096 88 296 8 10 72 ++ 127=64:27
5120 2160 p 1485000 164 88 128 8 10 72 ++ 193=64:27
7680 4320 p 1188000 2552 176 592 16 20 144 ++ 194=16:9 202=64:27
7680 4320 p 1188000 2352 176 592 16 20 44 ++ 195=16:9 203=64:27
7680 4320 p 1188000 552 176 592 16 20 44 ++ 196=16:9 204=64:27
7680 4320 p 2376000 2552 176 592 16 20 144 ++ 197=16:9 205=64:27
7680 4320 p 2376000 2352 176 592 16 20 44 ++ 198=16:9 206=64:27
7680 4320 p 2376000 552 176 592 16 20 44 ++ 199=16:9 207=64:27
7680 4320 p 4752000 2112 176 592 16 20 144 ++ 200=16:9 208=64:27
7680 4320 p 4752000 352 176 592 16 20 144 ++ 201=16:9 209=64:27
10240 4320 p 1485000 1492 176 592 16 20 594 ++ 210=64:27
10240 4320 p 1485000 2492 176 592 16 20 44 ++ 211=64:27
10240 4320 p 1485000 288 176 296 16 20 144 ++ 212=64:27
10240 4320 p 2970000 1492 176 592 16 20 594 ++ 213=64:27
10240 4320 p 2970000 2492 176 592 16 20 44 ++ 214=64:27
10240 4320 p 2970000 288 176 296 16 20 144 ++ 215=64:27
10240 4320 p 5940000 2192 176 592 16 20 144 ++ 216=64:27
10240 4320 p 5940000 288 176 296 16 20 144 ++ 217=64:27
4096 2160 p 1188000 800 88 296 8 10 72 ++ 218=256:135
4096 2160 p 1188000 88 88 128 8 10 72 ++ 219=256:135`;

const VIC_WITH_WHOLE_LINE_FIELDS = 39;
/** HDMI 1.4b §8.2.3.1, from HDMI VIC 1. */
const HDMI_VICS: readonly number[] = [95, 94, 93, 98];

interface Format {
  readonly timing: Timing;
  readonly aspect: string;
}

/** Rows are read as their codes are asked for, since one EDID names few. Null stands for a code with no format. */
const formats = new Array<Format | null | undefined>(0x100);

function readRow(row: string): void {
  const cells = row.split(' ');
  const blankingAt = (at: number, polarity: string): Blanking => ({
    front: Number(cells[at]),
    sync: Number(cells[at + 1]),
    back: Number(cells[at + 2]),
    border: 0,
    positiveSync: polarity === '+',
  });
  const timing: Timing = {
    width: Number(cells[0]),
    height: Number(cells[1]),
    interlaced: cells[2] === 'i',
    clockKHz: Number(cells[3]),
    horizontal: blankingAt(4, cells[10][0]),
    vertical: blankingAt(7, cells[10][1]),
    wholeLineFields: parseInt(cells[11]) === VIC_WITH_WHOLE_LINE_FIELDS,
  };
  for (const cell of cells.slice(11)) formats[parseInt(cell)] = { timing, aspect: cell.slice(cell.indexOf('=') + 1) };
}

function findFormat(vic: number): Format | null | undefined {
  const at = SIGNALS.indexOf(` ${vic}=`);
  if (at >= 0) readRow(SIGNALS.slice(SIGNALS.lastIndexOf('\n', at) + 1).split('\n', 1)[0]);
  else if (vic === (vic & 0xff)) formats[vic] = null;
  return formats[vic];
}

function formatOf(vic: number): Format | null | undefined {
  return formats[vic] === undefined ? findFormat(vic) : formats[vic];
}

/** Codes that differ only in the picture's shape share one object. */
export function vicTiming(vic: number): Timing | undefined {
  return formatOf(vic)?.timing;
}

/** The picture's shape, as "16:9". Pixels need not be square. */
export function vicAspect(vic: number): string | undefined {
  return formatOf(vic)?.aspect;
}

function codesIn(rows: string): number[] {
  return (rows.match(/\d+(?==)/g) ?? []).map(Number).sort((a, b) => a - b);
}

let vics: readonly number[] | undefined;

export function allVics(): readonly number[] {
  return (vics ??= codesIn(SIGNALS));
}

const rowsWithClock = rowFinder(SIGNALS, 3);
const codesByRows = new Map<readonly string[], readonly number[]>();

/** A quick first cut when looking for the VIC of a timing. */
export function vicsWithClock(clockKHz: number): readonly number[] {
  const rows = rowsWithClock(clockKHz);
  let codes = codesByRows.get(rows);
  if (!codes) codesByRows.set(rows, (codes = codesIn(rows.join(' '))));
  return codes;
}

export function hdmiVicToVic(code: number): number | undefined {
  return HDMI_VICS[code - 1];
}
