import { UserError } from '../errors';
import type { Timing } from './timing';

// CTA-861-I's Optimized Video Timing.
const MIN_BLANK_MICROSECONDS = 460;
const MIN_BLANK_LINES = 20;
const MIN_SYNC_TO_ACTIVE_MICROSECONDS = 400;
const MIN_SYNC_TO_ACTIVE_LINES = 14;
const MAX_CHUNK_RATE = 650e6;
const MIN_CLOCK_FOR_420 = 590e6;
const AUDIO_PACKET_RATE = 195_000;
const [H_SYNC, H_BACK, V_SYNC] = [32, 32, 8];
/** Twice that of the largest CTA-861 format. Far beyond it the search for a frame takes long, or never ends. */
const MAX_LINE_RATE = 11e6;
const [LARGEST_SIDE, HIGHEST_RATE] = [65_535, 2000];

/** Rates that share a pixel clock, the highest last, and the step of their line count. */
const RATE_FAMILIES: readonly (readonly [rates: readonly number[], lineStep: number])[] = [
  [[24, 25, 30], 20],
  [[48, 50, 60], 20],
  [[100, 120], 5],
  [[200, 240], 5],
  [[300, 360], 5],
  [[400, 480], 5],
];

interface Totals {
  readonly pixels: number;
  readonly lines: number;
}

function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

/** The smallest frame whose clock is whole kHz, and whose lines split into chunks that are slow enough. */
function smallestFrame(least: Totals, step: Totals, rate: number): Totals {
  const fits = (pixels: number, lines: number): boolean => {
    const clock = rate * pixels * lines;
    return clock % 1000 === 0 && Math.floor(clock / (pixels & -pixels)) <= MAX_CHUNK_RATE;
  };
  let best: Totals = { pixels: Infinity, lines: Infinity };
  for (let { lines } = least; least.pixels * lines <= best.pixels * best.lines; lines += step.lines) {
    const most = best.pixels * best.lines;
    let { pixels } = least;
    while (pixels * lines < most && !fits(pixels, lines)) pixels += step.pixels;
    if (pixels * lines < most) best = { pixels, lines };
  }
  return best;
}

export function ovtTiming(width: number, height: number, refreshHz: number): Timing {
  const within = (value: number, most: number): boolean => Number.isInteger(value) && value >= 1 && value <= most;
  if (!within(width, LARGEST_SIDE) || !within(height, LARGEST_SIDE) || !within(refreshHz, HIGHEST_RATE)) {
    throw new UserError(`OVT takes whole numbers: sides of 1 to ${LARGEST_SIDE} pixels, and 1 to ${HIGHEST_RATE} Hz`);
  }
  const [family, lineStep] = RATE_FAMILIES.find(([rates]) => rates.includes(refreshHz)) ?? [[refreshHz], 1];
  const rate = Math.max(...family);
  const lineTime = (1e6 / rate - MIN_BLANK_MICROSECONDS) / height;
  const lines = roundUp(height + Math.max(MIN_BLANK_LINES, Math.ceil(MIN_BLANK_MICROSECONDS / lineTime)), lineStep);
  if (rate * lines > MAX_LINE_RATE) throw new UserError(`OVT has no timing for ${height} lines at ${rate} Hz`);
  const audioBlank = 32 + 32 * Math.ceil(AUDIO_PACKET_RATE / (rate * lines));
  const shortestLine = width + Math.max(80, audioBlank);
  const chunks = Math.ceil((rate * shortestLine * lines) / MAX_CHUNK_RATE);
  const step = { pixels: Math.max(8, 2 ** Math.ceil(Math.log2(chunks))), lines: lineStep };

  let frame = smallestFrame({ pixels: roundUp(shortestLine, step.pixels), lines }, step, rate);
  const shortest420Line = width + Math.max(128, 2 * audioBlank);
  if (rate * frame.pixels * frame.lines >= MIN_CLOCK_FOR_420 && frame.pixels < shortest420Line) {
    frame = smallestFrame({ pixels: roundUp(shortest420Line, step.pixels), lines }, step, rate);
  }

  const clock = rate * frame.pixels * frame.lines;
  const blankLines = Math.floor((frame.lines * rate) / refreshHz) - height;
  const syncToActive = Math.max(
    MIN_SYNC_TO_ACTIVE_LINES,
    Math.ceil((MIN_SYNC_TO_ACTIVE_MICROSECONDS * clock) / (1e6 * frame.pixels)),
  );
  // These are whole already. Rounding has V8 store them as integers; else it would box them in every timing.
  const front = Math.round(frame.pixels - width - H_SYNC - H_BACK);
  return {
    width,
    height,
    interlaced: false,
    clockKHz: Math.round(clock / 1000),
    horizontal: { front, sync: H_SYNC, back: H_BACK, border: 0, positiveSync: true },
    vertical: {
      front: blankLines - syncToActive,
      sync: V_SYNC,
      back: syncToActive - V_SYNC,
      border: 0,
      positiveSync: true,
    },
    wholeLineFields: false,
  };
}
